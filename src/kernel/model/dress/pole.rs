//! A corner of three fillets, laid on its sphere with a pole at one of its nodes.
//!
//! The sides are arcs of great circles, so the two at the pole are meridians, and the third is the equator if the corner is
//! square. Their pcurves then need no fit. The price is a fourth, degenerate edge.

use std::f64::consts::FRAC_PI_2;

use crate::error::Result;
use crate::geom::{Surface, SurfaceKind, pcurve};
use crate::math::tolerance::FIT;
use crate::math::{DVec2, DVec3, Dir, Frame, Interval};
use crate::topo::{Coedge, Edge, Face, Loop};

/// The face within three sides, which run counterclockwise on a right-handed sphere. `None` for any other, or if a side is
/// further than `widest` from it. `blend_at` gives the place of the edge whose fillet ends at a side.
pub fn corner_with_pole(
    sphere: &Surface,
    mut sides: [Coedge; 3],
    is_reversed: bool,
    widest: f64,
    blend_at: impl Fn(&Edge) -> Option<usize>,
) -> Result<Option<Face>> {
    let &SurfaceKind::Sphere { frame, radius } = sphere.kind() else { return Ok(None) };
    if frame.hand() < 0.0 || sides.iter().any(|side| side.edge.is_degenerate()) {
        return Ok(None);
    }
    // The third side is the equator if it can be; and among those that can, it is the end of the first fillet. Rounding must
    // not decide, or a body that is built again with a slight change would be numbered anew.
    let arm = |point: DVec3| (point - frame.origin) / radius;
    let off_equator = |&i: &usize| {
        let (pole, opposite) = (arm(sides[i].start().point()), &sides[(i + 1) % 3]);
        pole.dot(arm(opposite.start().point())).abs() + pole.dot(arm(opposite.end().point())).abs()
    };
    let least = (0..3).map(|i| off_equator(&i)).fold(f64::INFINITY, f64::min);
    let choices = (0..3).filter(|i| off_equator(i) <= least + 1e-3);
    let at_pole = choices.min_by_key(|&i| blend_at(&sides[(i + 1) % 3].edge)).unwrap_or(0);
    sides.rotate_left(at_pole);
    let (pole, first) = (arm(sides[0].start().point()), arm(sides[0].end().point()));
    let y = pole.cross(first).normalize();
    let surface =
        Surface::checked(SurfaceKind::Sphere { frame: Frame::from_xy(frame.origin, y.cross(pole), y)?, radius })?;
    // Counterclockwise, the loop leaves the north pole along u = 0.
    let width = arm(sides[2].start().point()).dot(y).atan2(arm(sides[2].start().point()).dot(y.cross(pole)));
    let mut coedges = Vec::new();
    for (side, u) in sides.iter().zip([0.0, 0.5 * width, width]) {
        let Some(curve) = side.edge.curve() else { return Ok(None) };
        let (range, latitude) = (side.edge.range(), arm(side.point(0.5)).dot(pole).asin());
        let pcurve = pcurve::project_through(&surface, curve, range, (range.mid(), DVec2::new(u, latitude)), FIT)?;
        let laid = Coedge { pcurve: Some(pcurve), ..side.clone() };
        let gap = laid.gap(&surface).width;
        if gap > widest.max(4.0 * laid.edge.tolerance()) {
            return Ok(None);
        }
        laid.edge.cover_in_any_order(gap);
        coedges.push(laid);
    }
    let degenerate = Edge::degenerate(sides[0].start().clone(), Interval::new(0.0, width));
    coedges.push(Coedge::on(degenerate, false, pcurve::iso_line(Dir::V, FRAC_PI_2)));
    Ok((width > 0.0).then(|| Face::new(surface.clone(), vec![Loop::on(&surface, coedges)], is_reversed)))
}
