//! The points at which a branch of an intersection leaves an edge that lies on the other operand's face.
//!
//! Along such an edge, its own face sets off to one side of the other face. Where that side changes, the two cross
//! along a curve that starts there. The side shows in the angle between the faces or, if they are tangent all along,
//! in how they bend away from the edge.

use std::cell::Cell;

use crate::geom::Surface;
use crate::intersect::Probe;
use crate::math::tolerance::MARGIN;
use crate::math::{DVec2, DVec3, Interval, bracketed_root, solve_symmetric};
use crate::topo::{Coedge, Face};

/// Sines below this are rounding, or the error of fitted geometry; and so are curvatures, times the face's size.
const LEAST: [f64; 2] = [1e-4, 1e-2];

/// The parameters of the branch points on a stretch of a coedge of `own` that is within `reach` of `other`.
pub fn branch_points(own: &Face, coedge: &Coedge, other: &Face, stretch: Interval, reach: f64) -> Vec<f64> {
    let (Some(curve), sheet, size) = (coedge.edge.curve(), other.sheet(), own.rough_size()) else { return Vec::new() };
    if own.surface().as_plane().is_some() && other.surface().as_plane().is_some() {
        return Vec::new();
    }
    let last = Cell::new(None);
    let departure = |t: f64| {
        let ([point, velocity], uv) = (curve.jet(t), coedge.pcurve().uv(t));
        let is_on = |found: &Probe| found.foot.distance(point) <= MARGIN * reach;
        let onward = last.get().map(|uv| sheet.probe(point, uv)).filter(is_on);
        let found = onward.or_else(|| Some(sheet.locate(point)).filter(is_on))?;
        last.set(Some(found.uv));
        let (normal, tangent) = (own.normal(uv)?, velocity.normalize_or_zero());
        let bends = [(own.surface(), uv), (other.surface(), found.uv)]
            .map(|(surface, uv)| bend(surface, uv, normal.cross(tangent)).dot(found.normal));
        Some([normal.cross(found.normal).dot(tangent), size * (bends[0] - bends[1])])
    };
    // The edge may be on the other face's border, and a branch then needs both faces on the same side of it.
    let leads_over_other = |&t: &f64| {
        let ([point, velocity], step) = (curve.jet(t), (1e-4 * size).max(10.0 * reach));
        let normal = own.surface().jet(coedge.pcurve().uv(t)).normal().unwrap_or_default();
        let inside = point + step * coedge.sign() * normal.cross(velocity).normalize_or_zero();
        let found = sheet.locate(inside);
        found.foot.distance(inside) < 0.5 * step && other.encloses(other.wrap(found.uv))
    };
    let steps = (8 * curve.spans(stretch).len()).clamp(16, 400);
    let readings: Option<Vec<_>> =
        stretch.parts(steps).map(|part| Some((part.mid(), departure(part.mid())?))).collect();
    for (order, least) in LEAST.into_iter().enumerate() {
        let floor = least * (1e6 * reach / size).max(1.0);
        let of_order = readings.iter().flatten().map(|&(t, values)| (t, values[order]));
        let clear: Vec<(f64, f64)> = of_order.filter(|reading| reading.1.abs() > floor).collect();
        if !clear.is_empty() {
            let changes = clear.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
            let value = |t: f64| departure(t).map_or(0.0, |values| values[order]);
            return changes.map(|pair| bracketed_root(value, pair[0], pair[1])).filter(leads_over_other).collect();
        }
    }
    Vec::new()
}

/// The curvature vector of a surface's normal section along a unit tangent; 0 where the surface has no normal.
fn bend(surface: &Surface, uv: DVec2, along: DVec3) -> DVec3 {
    let jet = surface.jet(uv);
    let (Some(normal), Some(step)) = (jet.normal(), solve_symmetric(jet.first_form(), jet.pull(along))) else {
        return DVec3::ZERO;
    };
    let [l, m, n] = jet.second_form(normal);
    normal * (l * step.x * step.x + 2.0 * m * step.x * step.y + n * step.y * step.y)
}
