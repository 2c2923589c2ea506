//! Outlines made into flat faces, raised solids and tubes.

use std::f64::consts::FRAC_PI_2;

use super::bevel::Bevel;
use super::letter::{Part, parts, triangles};
use crate::toolkit::shop::regions::{self, FillRule, Ring};
use crate::toolkit::shop::sweeps::{Corner, corner_frames, heading, level_frames, smooth_pieces, swept};
use crate::toolkit::shop::{ends, listed, loops, positive};
use formats::object::{Content, Object, Polygon, SplineKind, Trimmed};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3, Interval};

/// The fewest and the most flat bands of a rounded edge.
const BANDS: (f64, f64) = (3.0, 16.0);

/// An outline raised along z, whose top edge may be cut back.
#[derive(Clone, Copy)]
pub struct Relief {
    pub corner: Corner,
    /// How far the edge is cut back, both inward and downward.
    pub offset: f64,
    pub height: f64,
}

fn level(curves: &[Tensor]) -> f64 {
    curves.first().map_or(0.0, |own| ends(own)[0].z)
}

/// The borders of the filled region, within a tolerance, with the region on their left.
fn rings(curves: &[Tensor], tolerance: f64) -> Result<Vec<Ring>> {
    let tolerance = positive(tolerance, "the tolerance")?;
    let all = parts(curves)?.iter().flatten().map(|own| loops::ring(own, tolerance)).collect::<Result<Vec<_>>>()?;
    Ok(regions::untangled(&all, FillRule::Positive).concat())
}

/// Triangles between the rings of some levels, counterclockwise from above.
fn spanned(levels: &[(&[Ring], f64)]) -> Vec<Polygon> {
    let rings: Vec<Ring> = levels.iter().flat_map(|own| own.0).cloned().collect();
    let points: Vec<DVec3> =
        levels.iter().flat_map(|&(own, z)| own.iter().flatten().map(move |point| point.extend(z))).collect();
    triangles(&rings).iter().map(|corners| Polygon::through(corners.map(|i| points[i]))).collect()
}

pub fn polygons(curves: &[Tensor], tolerance: f64) -> Result<Object> {
    Ok(Object::from_polygons(spanned(&[(&rings(curves, tolerance)?, level(curves))])))
}

/// A level face whose parameters are x and y, and whose IRIT normal points down; or y and x, and up.
fn flat_face(part: &Part, z: f64, is_swapped: bool) -> Result<Trimmed> {
    let bounds = loops::bounds(&part.concat());
    let rect = bounds.grown(0.01 * bounds.diagonal()).rect();
    let basis = |range: Interval| Tensor::checked_basis(2, vec![range.lo, range.lo, range.hi, range.hi]);
    let corners = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::ONE].map(|own| rect.at(own).extend(z));
    let plane = Tensor::from_points(vec![basis(rect.u)?, basis(rect.v)?], corners);
    let flat = |curve: &Tensor| {
        let own = curve.mapped(2, curve.is_rational(), &|point, weight, net| {
            net.extend(if is_swapped { [point[1], point[0]] } else { [point[0], point[1]] });
            net.extend(curve.is_rational().then_some(weight));
        });
        own.into()
    };
    let loops = part.iter().map(|own| own.iter().map(flat).collect()).collect();
    Ok(Trimmed::new(if is_swapped { plane.swapped(0, 1) } else { plane }.into(), loops))
}

/// A list with a trimmed plane for each connected part.
pub fn faces(curves: &[Tensor]) -> Result<Object> {
    let face = |part: &Part| Ok(Content::Trimmed(vec![flat_face(part, level(curves), false)?]).into());
    parts(curves)?.iter().map(face).collect::<Result<Vec<_>>>().map(Object::list)
}

impl Relief {
    pub const NONE: Self = Self { corner: Corner::Sharp, offset: 0.0, height: 0.0 };

    /// How far the edge is really cut back.
    fn cut(&self) -> Result<f64> {
        let (height, offset) =
            (positive(self.height, "the height")?, if self.corner == Corner::Sharp { 0.0 } else { self.offset });
        ensure!(
            (0.0..=height).contains(&offset),
            Range,
            "the edge's offset, {offset}, is not between 0 and the height"
        );
        Ok(offset)
    }

    /// A closed mesh. The edge is bands between insets of the outline, so a stroke that is too thin for it just ends
    /// lower.
    pub fn polygons(&self, curves: &[Tensor], tolerance: f64) -> Result<Object> {
        let (cut, base, outline) = (self.cut()?, level(curves), rings(curves, tolerance)?);
        let (mut all, shoulder) = (spanned(&[(&outline, base)]), base + (self.height - cut));
        for [from, to] in outline.iter().flat_map(|ring| regions::sides(ring)).filter(|_| shoulder > base) {
            all.push(Polygon::through([
                to.extend(base),
                from.extend(base),
                from.extend(shoulder),
                to.extend(shoulder),
            ]));
        }
        let bands = (FRAC_PI_2 * (cut / (8.0 * tolerance)).sqrt()).ceil().clamp(BANDS.0, BANDS.1) as usize;
        let steps: Vec<DVec2> = match self.corner {
            _ if cut == 0.0 => Vec::new(),
            Corner::Round => Interval::new(0.0, FRAC_PI_2)
                .steps(bands)
                .skip(1)
                .map(|at| cut * DVec2::new(1.0 - at.cos(), at.sin()))
                .collect(),
            _ => vec![DVec2::splat(cut)],
        };
        let (mut lower, mut top) = ((outline.clone(), shoulder), Vec::new());
        for step in &steps {
            let upper = (regions::inset(&outline, step.x, tolerance.min(0.25 * steps[0].x)), shoulder + step.y);
            top.extend(spanned(&[(&lower.0, lower.1), (&upper.0, upper.1)]));
            lower = upper;
        }
        top.extend(spanned(&[(&lower.0, lower.1)]));
        all.extend(top.into_iter().map(Polygon::flipped));
        Ok(Object::from_polygons(all))
    }

    /// A list with an object of trimmed surfaces around each connected part.
    pub fn faces(&self, curves: &[Tensor], tolerance: f64) -> Result<Object> {
        let (cut, base, mut solids) = (self.cut()?, level(curves), Vec::new());
        for part in parts(curves)? {
            let mut all = vec![flat_face(&part, base, true)?];
            for curve in part.iter().flatten().filter(|_| cut < self.height) {
                all.push(Trimmed::whole(curve.extruded(DVec3::Z * (self.height - cut)).into())?);
            }
            let mut tops = vec![part];
            if cut > 0.0 {
                let accuracy = positive(tolerance, "the tolerance")?;
                let (edge, inner) = Bevel::new(&tops[0], self, accuracy)?.faces()?;
                all.extend(edge);
                tops = inner;
            }
            for top in &tops {
                all.push(flat_face(top, base + self.height, false)?);
            }
            solids.push(Content::Trimmed(all).into());
        }
        Ok(Object::list(solids))
    }
}

/// A list of the surfaces that a section sweeps along each loop. Its x goes to the left and its y goes up.
pub fn tubes(curves: &[Tensor], section: &Tensor, corner: Corner, tolerance: f64) -> Result<Object> {
    let reach = positive(section.points().map(DVec3::length).fold(0.0, f64::max), "the size of the section")?;
    let (accuracy, mut all) = ((positive(tolerance, "the tolerance")? / reach).clamp(1e-8, 1e-3), Vec::new());
    for own in loops::closed(curves)? {
        let pieces: Vec<Tensor> = own.iter().flat_map(smooth_pieces).collect();
        for (piece, next) in pieces.iter().zip(pieces.iter().cycle().skip(1)) {
            all.push(swept(&level_frames(piece, accuracy)?, section));
            let headings = [heading(piece, piece.range(0).hi), heading(next, next.range(0).lo)];
            if headings[0].distance(headings[1]) > 1e-6 {
                all.push(swept(&corner_frames(ends(piece)[1], headings, corner)?, section));
            }
        }
    }
    Ok(listed(SplineKind::Surface, all))
}
