//! Exact questions about points and segments in the plane.

use glam::DVec2;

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
