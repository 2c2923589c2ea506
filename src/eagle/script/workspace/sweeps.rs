//! The surfaces, shells and bodies that curves and profiles cover as they move.

use super::profile::joined;
use super::{Item, ItemKind, chart};
use kernel::error::Result;
use kernel::geom::Curve;
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec3, direction};
use kernel::model::sweep::{self, Corners, Profile, Steering};
use kernel::topo::{Body, Face, History, Loop, Shape, build, planar};

pub enum Motion<'a> {
    /// By the vector from one point to another.
    Shift([DVec3; 2]),
    /// By an angle in degrees, right-handed about the axis from one point to another.
    Turn([DVec3; 2], f64),
    /// Along a spine, without twisting about it, and mitred at its kinks.
    Along(&'a Item),
}

impl Motion<'_> {
    fn apply(&self, shape: &Shape) -> Result<Body> {
        let (profile, history) = (&Profile::new(shape)?, &mut History::default());
        match *self {
            Self::Shift([from, to]) | Self::Turn([from, to], _) if from.distance(to) <= LINEAR => {
                bail!(Degenerate, "the two points coincide")
            }
            Self::Shift([from, to]) => sweep::extrude(profile, from.distance(to), to - from, history),
            Self::Turn([from, to], degrees) => sweep::rotate(profile, degrees.to_radians(), from, to - from, history),
            Self::Along(spine) => {
                let path = spine.path().map_err(|error| error.within("the spine"))?;
                sweep::cornered(profile, path, Steering::Untwisted, Corners::Mitre, history)
            }
        }
    }

    /// A closed path, or one that the axis of a turn closes.
    fn closed(&self, path: &Loop) -> Result<Loop> {
        if path.is_closed() {
            return Ok(path.clone());
        }
        let coedges = path.coedges();
        let [start, end] = [coedges[0].start(), coedges[coedges.len() - 1].end()];
        if let Self::Turn([from, to], _) = *self
            && let Ok(axis) = direction(to - from)
            && [start, end].iter().all(|node| (node.point() - from).cross(axis).length() <= node.tolerance())
        {
            return Ok(joined(&[coedges, Item::line(end.point(), start.point())?.path()?.coedges()].concat(), true));
        }
        bail!(Construction, "a solid needs a closed profile")
    }
}

/// The face within a closed path.
fn region(path: &Loop) -> Result<Face> {
    // A face grows the tolerances of its edges, and those of an item must stay.
    let path = joined(path.coedges(), true);
    ensure!(planar::is_planar(&[&Shape::Loop(path.clone())]), Geometry, "a solid needs a profile in one plane");
    build::cap(&path, false)
}

impl Item {
    /// A Surface; or a Shell, if it has several faces.
    pub fn swept_curve(&self, motion: &Motion) -> Result<Self> {
        let (path, swept) = (self.path()?, self.swept_profile(motion, false)?);
        let ([coedge], [face]) = (path.coedges(), swept.part.body.faces()) else { return Ok(swept) };
        let body = match *motion {
            Motion::Shift([from, to]) => chart::extruded(coedge, to - from)?,
            Motion::Turn(axis, degrees) => chart::revolved(coedge, axis, degrees, face)?,
            Motion::Along(spine) => match spine.path()?.coedges() {
                [only] if only.edge.curve().is_some_and(Curve::is_line) => {
                    chart::extruded(coedge, only.point(1.0) - only.point(0.0))?
                }
                _ => swept.part.body.clone(),
            },
        };
        Ok(Self::new(ItemKind::Surface, body))
    }

    pub fn swept_profile(&self, motion: &Motion, is_solid: bool) -> Result<Self> {
        Ok(match is_solid {
            true => Self::new(ItemKind::Body, motion.apply(&Shape::Face(region(&motion.closed(self.path()?)?)?))?),
            false => Self::new(ItemKind::Shell, motion.apply(&Shape::Loop(self.path()?.clone()))?),
        })
    }

    /// The Shell that this item covers as it moves along `path` and turns into `end`.
    pub fn skin(&self, end: &Self, path: &Self) -> Result<Self> {
        Ok(Self::new(ItemKind::Shell, sweep::morph([self.path()?, end.path()?], path.path()?)?))
    }
}
