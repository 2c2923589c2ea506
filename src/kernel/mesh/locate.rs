//! Finding the triangle that holds given parameters.

use crate::math::polygon::{corner_areas, orient};
use crate::math::{Aabb, BoxTree, DVec2, effort};

/// A tree over triangles in (u, v).
#[derive(Debug)]
pub struct Locator {
    tree: BoxTree,
    /// Makes the triangles' box a unit square, so that "nearest" does not depend on the parameters' units.
    scale: DVec2,
}

fn distance_to_side(from: DVec2, to: DVec2, point: DVec2) -> f64 {
    let share = ((point - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0);
    point.distance(from.lerp(to, if share.is_nan() { 0.0 } else { share }))
}

impl Locator {
    pub fn new(uvs: &[DVec2], triangles: &[[u32; 3]]) -> Self {
        effort::require_memory(256 * triangles.len(), "sorting the triangles");
        let size = Aabb::of(uvs.iter().map(|uv| uv.extend(0.0))).rect().size();
        let scale = size.map(|size| if size > 0.0 { 1.0 / size } else { 1.0 });
        let bounds = |triangle: &[u32; 3]| Aabb::of(triangle.map(|vertex| (uvs[vertex as usize] * scale).extend(0.0)));
        Self { tree: BoxTree::new(triangles.iter().map(bounds)), scale }
    }

    /// The triangle that holds `uv`, or else the nearest, and the weights of its corners. Outside, some are negative.
    /// `None` if no triangle has an area. The lists are those that the locator was made from.
    pub fn find(&self, uvs: &[DVec2], triangles: &[[u32; 3]], uv: DVec2) -> Option<(usize, [f64; 3])> {
        let (point, mut least, mut found) = (uv * self.scale, f64::INFINITY, None);
        // Long triangles have large boxes, so a search that stops at the first to hold the point is much the quicker.
        let holding = |place: usize| {
            let corners @ [a, b, c] = triangles[place].map(|vertex| uvs[vertex as usize] * self.scale);
            let areas =
                [(b - point).perp_dot(c - point), (c - point).perp_dot(a - point), (a - point).perp_dot(b - point)];
            (areas[0] * areas[1] > 0.0 && areas[1] * areas[2] > 0.0).then_some(())?;
            let weights = corner_areas(corners, point).map(|area| area / orient(a, b, c));
            weights.iter().all(|weight| *weight > 0.0 && weight.is_finite()).then_some((place, weights))
        };
        if let Some(held) = self.tree.overlapping(Aabb::point(point.extend(0.0))).find_map(holding) {
            return Some(held);
        }
        self.tree.nearest(point.extend(0.0), least, |place| {
            let corners @ [a, b, c] = triangles[place].map(|vertex| uvs[vertex as usize] * self.scale);
            let whole = orient(a, b, c);
            let weights = corner_areas(corners, point).map(|area| area / whole);
            let distance = match weights.iter().all(|&weight| weight >= 0.0) {
                true => 0.0,
                false => {
                    distance_to_side(a, b, point).min(distance_to_side(b, c, point)).min(distance_to_side(c, a, point))
                }
            };
            if whole != 0.0 && distance < least {
                (least, found) = (distance, Some((place, weights)));
            }
            least
        });
        found
    }
}
