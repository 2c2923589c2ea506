//! Removing the sides of polygons and polylines that have no length.

use formats::object::Polygon;

/// IRIT's distance within which two points are one, for shapes of size 1 or more. It shrinks with smaller ones.
const SAME: f64 = 1e-5;

/// The polygon or polyline without repeated vertices, unless too few are left of it.
pub fn cleaned(mut own: Polygon, is_closed: bool) -> Option<Polygon> {
    let bounds = own.bounds();
    let slack = (SAME * bounds.diagonal().min(1.0)).max(kernel::math::tolerance::ROUNDING * bounds.magnitude());
    own.vertices.dedup_by(|later, kept| {
        let is_same = later.point.distance(kept.point) <= slack;
        kept.is_internal = if is_same { later.is_internal } else { kept.is_internal };
        is_same
    });
    let first = own.points().next()?;
    while is_closed && own.vertices.pop_if(|last| last.point.distance(first) <= slack).is_some() {}
    (own.vertices.len() >= if is_closed { 3 } else { 2 }).then_some(own)
}
