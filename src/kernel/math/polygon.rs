//! Exact questions about points and segments in the plane.

use glam::DVec2;

use super::Vector;
use super::tolerance::ROUNDING;

/// Twice the signed area of a triangle, with the sign exact.
pub fn orient(a: DVec2, b: DVec2, c: DVec2) -> f64 {
    let [a, b, c] = [a, b, c].map(|p| robust::Coord { x: p.x, y: p.y });
    robust::orient2d(a, b, c)
}

/// The areas that `point` makes with the side opposite each corner. Divided by their sum, they are its weights.
pub fn corner_areas([a, b, c]: [DVec2; 3], point: DVec2) -> [f64; 3] {
    [orient(point, b, c), orient(a, point, c), orient(a, b, point)]
}

/// Where two segments cross at a point inside both, as a fraction of each.
pub fn crossing([a, b]: [DVec2; 2], [c, d]: [DVec2; 2]) -> Option<[f64; 2]> {
    let fraction = |from: f64, to: f64| (from * to < 0.0).then(|| from / (from - to));
    Some([fraction(orient(c, d, a), orient(c, d, b))?, fraction(orient(a, b, c), orient(a, b, d))?])
}

/// The area of a polygon, positive if it runs counterclockwise.
pub fn area(points: &[DVec2]) -> f64 {
    points.windows(2).map(|side| 0.5 * (side[0] - points[0]).perp_dot(side[1] - points[0])).sum()
}

/// The mean of a closed row of points, and twice its area along the normal about which it runs counterclockwise.
pub fn centre_and_area<V: Vector>(points: &[V]) -> (V, V) {
    let centre = points.iter().copied().sum::<V>() / points.len() as f64;
    (centre, points.iter().zip(points.iter().cycle().skip(1)).map(|(&a, &b)| (a - centre).cross(b - centre)).sum())
}

/// The direction of an area, without the parts that are only rounding.
pub fn unit_normal<V: Vector>(area: V) -> V {
    let unit = area.unit();
    unit - unit.value().map(|part| if part.abs() < ROUNDING { part } else { 0.0 }).into()
}
