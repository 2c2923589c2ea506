//! The mitred offset of a polygon or a polyline in the XY plane. Loops that it makes are not removed.

use formats::object::Polygon;
use kernel::error::Result;
use kernel::math::tolerance::ANGULAR;
use kernel::math::{DVec2, DVec3};

/// For each of a row of sides, its direction, or else that of the last one before it that has any.
fn carried(ways: impl Iterator<Item = Option<DVec2>> + Clone, is_closed: bool) -> Vec<Option<DVec2>> {
    let start = if is_closed { ways.clone().flatten().last() } else { None };
    let carry = |last: &mut Option<DVec2>, own: Option<DVec2>| {
        *last = own.or(*last);
        Some(*last)
    };
    ways.scan(start, carry).collect()
}

/// Each vertex moves so that its sides are its own `distance` to their right. Heights are kept.
pub fn mitred(own: &Polygon, is_polygon: bool, distance: &mut dyn FnMut(DVec3) -> Result<f64>) -> Result<Polygon> {
    let count = own.vertices.len();
    let is_closed = is_polygon || count > 2 && own.vertices[0].point == own.vertices[count - 1].point;
    let mut ways: Vec<Option<DVec2>> = own.sides().map(|[a, b]| (b - a).truncate().try_normalize()).collect();
    if let (false, Some(closing)) = (is_closed, ways.last_mut()) {
        *closing = None;
    }
    ensure!(ways.iter().any(Option::is_some), Degenerate, "the polygon has no side with a length in the XY plane");
    let arriving = carried((0..count).map(|i| ways[(i + count - 1) % count]), is_closed);
    let leaving = carried(ways.iter().rev().copied(), is_closed).into_iter().rev();
    let mut made = own.clone();
    for (vertex, (before, after)) in made.vertices.iter_mut().zip(arriving.into_iter().zip(leaving)) {
        let [a, b] = [before.or(after), after.or(before)].map(|way| -way.unwrap_or_default().perp());
        // Where it doubles back the mitre would be endless, so the vertex goes with the side that arrives.
        let shift = if 1.0 + a.dot(b) > ANGULAR { (a + b) / (1.0 + a.dot(b)) } else { a };
        vertex.point += (distance(vertex.point)? * shift).extend(0.0);
    }
    if let (true, Some(plane)) = (is_polygon, made.fitted_plane()) {
        made.plane = if plane.truncate().dot(own.normal()) < 0.0 { -plane } else { plane };
    }
    Ok(made)
}
