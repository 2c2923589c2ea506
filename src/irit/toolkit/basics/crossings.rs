//! Where segments in the plane meet. Candidates come from the box tree, and each is decided by exact signs.

use kernel::math::polygon::orient;
use kernel::math::{Aabb, BoxTree, DVec2};

/// Two segments by their places, and the share of each at which they meet.
pub type Crossing = ([usize; 2], [f64; 2]);

/// Where two segments cross or touch in one point. Segments along one line have no such point.
pub fn meeting([a, b]: [DVec2; 2], [c, d]: [DVec2; 2]) -> Option<[f64; 2]> {
    let share =
        |from: f64, to: f64| (from.min(to) <= 0.0 && 0.0 <= from.max(to) && from != to).then(|| from / (from - to));
    Some([share(orient(c, d, a), orient(c, d, b))?, share(orient(a, b, c), orient(a, b, d))?])
}

/// Each meeting once, among the pairs that `is_wanted` takes.
pub fn all(segments: &[[DVec2; 2]], is_wanted: &dyn Fn(usize, usize) -> bool) -> Vec<Crossing> {
    let bounds = |ends: &[DVec2; 2]| Aabb::of(ends.map(|end| end.extend(0.0)));
    let (tree, mut found) = (BoxTree::new(segments.iter().map(bounds)), Vec::new());
    for (i, own) in segments.iter().enumerate() {
        let others = tree.overlapping(bounds(own)).filter(|&j| i < j && is_wanted(i, j));
        found.extend(others.filter_map(|j| Some(([i, j], meeting(*own, segments[j])?))));
    }
    found
}
