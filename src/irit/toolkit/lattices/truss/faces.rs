//! The faces and the trivariates of a node, from the borders of its half-beams.
//!
//! Each band of a half-beam is an exact surface of revolution. It has a face for each run of arcs that stay below its
//! top, bounded below by those arcs or by its own bottom.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, TAU};

use super::border::{Arc, Arm};
use super::network::Node;
use super::profile::{arc_angle, arc_share};
use formats::object::{DMat4, Spline, Trimmed};
use kernel::error::Result;
use kernel::geom::{Break, Curve, Tensor, fit};
use kernel::math::{DVec2, DVec3, Frame, Interval, Order, Rect};

/// The error of a trimming curve in its parameters.
const TRIMMING: f64 = 1e-8;

/// A border this near to the top of a band is at it.
const AT_TOP: f64 = 1e-7;

/// The parameter of [`turn`] has four quarters.
pub const TURN: Interval = Interval::new(0.0, 4.0);

/// The unit circle about z.
fn turn() -> Result<Tensor> {
    let basis = Tensor::checked_basis(3, [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].map(f64::from).into())?;
    let corners = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]].into_iter();
    let control = |(i, [x, y]): (usize, [i32; 2])| [x, y, 0, 1].map(|own| f64::from(own) * [1.0, FRAC_1_SQRT_2][i % 2]);
    Ok(Tensor::new(vec![basis], 3, true, corners.enumerate().flat_map(control).collect()))
}

/// The unit direction from a frame's axis at a parameter of [`turn`].
pub fn outward(frame: &Frame, u: f64) -> DVec3 {
    frame.radial((u.floor() + 0.5) * FRAC_PI_2 + arc_angle(FRAC_PI_4, u - u.floor())).0
}

fn parameter(angle: f64) -> f64 {
    let quarter = (angle / FRAC_PI_2).floor().min(3.0);
    let own = quarter + arc_share(FRAC_PI_4, angle - (quarter + 0.5) * FRAC_PI_2);
    if (own - own.round()).abs() < 1e-10 { own.round() } else { own }
}

/// The knots of [`turn`] within a range.
pub fn quarters(range: Interval) -> Vec<Break> {
    [1.0, 2.0, 3.0]
        .into_iter()
        .filter(|&at| range.grown(-1e-5).contains(at))
        .map(|at| Break { at, continuity: 1 })
        .collect()
}

fn revolved(curve: &Tensor, frame: &Frame) -> Result<Tensor> {
    Ok(curve.revolved(&turn()?).transformed(&DMat4::from(frame.to_world())))
}

pub fn ball(node: &Node) -> Result<Tensor> {
    let upright = DMat4::from_cols(glam::DVec4::NEG_Z, glam::DVec4::X, glam::DVec4::Y, glam::DVec4::W);
    let half = turn()?.part(0, Interval::new(0.0, 2.0)).transformed(&upright).scaled(node.radius, &[]);
    revolved(&half, &Frame::WORLD.at(node.centre))
}

/// One half-beam.
struct Half<'a> {
    node: &'a Node,
    place: usize,
    arm: &'a Arm,
}

impl Half<'_> {
    fn surface(&self, band: usize) -> Result<Tensor> {
        revolved(&self.node.spokes[self.place].profile.curve(band)?, &self.arm.frame)
    }

    fn range(arc: &Arc) -> Interval {
        Interval::new(parameter(arc.angles.lo), parameter(arc.angles.hi))
    }

    fn height(&self, arc: &Arc, u: f64) -> f64 {
        let band = Interval::new(arc.band as f64, arc.band as f64 + 1.0);
        band.clamp(self.node.parting(self.place, arc.neighbour, outward(&self.arm.frame, u)))
    }

    /// The runs of arcs that stay below the top of a band.
    fn runs<'a>(&self, arcs: &'a [Arc], band: usize) -> Vec<&'a [Arc]> {
        let is_below = |a: &Arc, b: &Arc| {
            a.band.max(b.band) <= band && self.height(a, Self::range(a).hi) < band as f64 + 1.0 - AT_TOP
        };
        arcs.chunk_by(is_below).filter(|run| run[0].band <= band).collect()
    }

    /// The parts of the lower border of a band over a run: arcs in the band, and runs below it.
    fn floor<'a>(&self, run: &'a [Arc], band: usize) -> Vec<(Interval, Option<&'a Arc>)> {
        let below = band.checked_sub(1).map_or(Vec::new(), |lower| self.runs(run, lower));
        let whole = |own: &[Arc]| (Interval::new(Self::range(&own[0]).lo, Self::range(&own[own.len() - 1]).hi), None);
        let arcs = run.iter().filter(|arc| arc.band == band).map(|arc| (Self::range(arc), arc.neighbour.map(|_| arc)));
        let mut all: Vec<_> = below.into_iter().map(whole).chain(arcs).collect();
        all.order_by(|own| own.0.lo);
        all
    }

    /// The loop of a band over a run. Its top has a vertex at `mark`, if that is on it.
    fn ring(&self, run: &[Arc], band: usize, mark: Option<f64>) -> Result<Vec<Spline>> {
        let line = |a: DVec2, b: DVec2| Tensor::polyline(&[a.extend(0.0), b.extend(0.0)]);
        let (bottom, top, mut ring) = (band as f64, band as f64 + 1.0, Vec::new());
        for (range, arc) in self.floor(run, band) {
            ring.push(match arc {
                Some(arc) => {
                    let curve: Curve =
                        fit::curve(range, &quarters(range), TRIMMING, |u| DVec3::new(u, self.height(arc, u), 0.0))?;
                    Tensor::from_curve(&curve, range)?
                }
                None => line(DVec2::new(range.lo, bottom), DVec2::new(range.hi, bottom))?,
            });
        }
        let last = &ring[ring.len() - 1];
        let [start, end] =
            [ring[0].point(&[ring[0].range(0).lo]), last.point(&[last.range(0).hi])].map(DVec3::truncate);
        let mark = mark.filter(|&u| start.x + 1e-6 < u && u < end.x - 1e-6).map(|u| DVec2::new(u, top));
        let corner = |own: DVec2| (own.y < top - AT_TOP).then_some(own.with_y(top));
        let path: Vec<DVec2> =
            [Some(end), corner(end), mark, corner(start), Some(start)].into_iter().flatten().collect();
        ring.extend(path.windows(2).map(|side| line(side[0], side[1])).collect::<Result<Vec<_>>>()?);
        Ok(ring.into_iter().map(|curve| curve.coerced(2, false).into()).collect())
    }

    /// Untrimmed patches that cover the half-beam and its end.
    fn patches(&self) -> Result<Vec<Tensor>> {
        let (profile, mut all) = (&self.node.spokes[self.place].profile, Vec::new());
        for band in 0..profile.bands() {
            let (surface, top) = (self.surface(band)?, band as f64 + 1.0);
            for (range, arc) in self.runs(&self.arm.arcs, band).into_iter().flat_map(|run| self.floor(run, band)) {
                let Some(arc) = arc else {
                    all.push(surface.part(0, range));
                    continue;
                };
                let point = |uv: DVec2| {
                    let v = Interval::new(self.height(arc, uv.x), top).at(uv.y);
                    self.node.point(self.place, outward(&self.arm.frame, uv.x), v)
                };
                let rect = Rect::new(range, Interval::UNIT);
                let fitted = fit::surface(rect, [&quarters(range), &[]], 10.0 * TRIMMING * self.node.radius, point)?;
                all.push(Tensor::from_surface(&fitted.into(), rect)?);
            }
        }
        let end = Tensor::polyline(&[profile.radius(), 0.0].map(|x| DVec3::new(x, 0.0, profile.length)))?;
        all.push(revolved(&end, &self.arm.frame)?);
        Ok(all)
    }
}

/// The faces of a half-beam on the sphere, and those above it. `seam` leads to the seam of the beam's other half.
pub fn trimmed(node: &Node, arms: &[Arm], place: usize, seam: Option<DVec3>) -> Result<(Vec<Trimmed>, Vec<Trimmed>)> {
    let (half, bands) = (Half { node, place, arm: &arms[place] }, node.spokes[place].profile.bands());
    let mark =
        seam.map(|way| half.arm.frame.local_vector(way)).map(|way| parameter(way.y.atan2(way.x).rem_euclid(TAU)));
    let mut made = [Vec::new(), Vec::new()];
    for band in 0..bands {
        let surface = Spline::from(half.surface(band)?);
        for run in half.runs(&half.arm.arcs, band) {
            let ring = half.ring(run, band, mark.filter(|_| band + 1 == bands))?;
            made[band.min(1)].push(Trimmed::new(surface.clone(), vec![ring]));
        }
    }
    Ok(made.into())
}

/// The cones from the centre of a node to the patches of its boundary.
pub fn cones(node: &Node, arms: &[Arm]) -> Result<Vec<Tensor>> {
    let mut patches = if arms.is_empty() { vec![ball(node)?] } else { Vec::new() };
    for (place, arm) in arms.iter().enumerate() {
        patches.extend(Half { node, place, arm }.patches()?);
    }
    Ok(patches.iter().map(|patch| patch.scaled(0.0, &node.centre.to_array()).ruled(patch)).collect())
}
