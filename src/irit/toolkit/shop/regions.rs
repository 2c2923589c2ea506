//! Regions of the plane with straight sides: untangling their borders, and offsetting them.

use i_overlay::float::simplify::SimplifyShape;

pub use i_overlay::core::fill_rule::FillRule;

use kernel::math::{DVec2, Order};

/// The corners of a closed border. The first is not repeated.
pub type Ring = Vec<DVec2>;

/// The connected parts of what some rings fill under a rule. Each is an outer ring, counterclockwise, and then its
/// holes, clockwise.
pub fn untangled(rings: &[Ring], rule: FillRule) -> Vec<Vec<Ring>> {
    let plain: Vec<Vec<[f64; 2]>> = rings.iter().map(|ring| ring.iter().map(DVec2::to_array).collect()).collect();
    let restored = |ring: Vec<[f64; 2]>| ring.into_iter().map(DVec2::from).collect();
    plain.simplify_shape_as::<i64>(rule).into_iter().map(|part| part.into_iter().map(restored).collect()).collect()
}

/// The ends of each side.
pub fn sides(ring: &[DVec2]) -> impl Iterator<Item = [DVec2; 2]> {
    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
}

/// The share of a side at which it is nearest to a point, and the distance.
pub fn nearest_on([from, to]: [DVec2; 2], point: DVec2) -> (f64, f64) {
    let share = (point - from).dot(to - from) / from.distance_squared(to);
    let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
    (share, from.lerp(to, share).distance(point))
}

/// The part of a region that is at least `depth` from its border. The rings have the region on their left.
///
/// Each side is moved, and they are joined by arcs or through the old corners; the result is what that winds around.
/// The arcs are polygons around the true ones, within `sag`, so that no point is too near.
pub fn inset(rings: &[Ring], depth: f64, sag: f64) -> Vec<Ring> {
    if depth == 0.0 {
        return rings.to_vec();
    }
    let step = (2.0 * (depth / (depth + sag)).acos()).clamp(1e-3, 0.5);
    let moved = |ring: &Ring| {
        let sides: Vec<[DVec2; 2]> = sides(ring).filter(|[from, to]| from != to).collect();
        let mut points = Vec::new();
        for (&[from, corner], &[_, to]) in sides.iter().zip(sides.iter().cycle().skip(1)) {
            let [before, after] = [corner - from, to - corner].map(|way| way.normalize().perp() * depth);
            let turn = before.angle_to(after);
            if turn <= 0.0 {
                let count = (-turn / step).ceil().max(1.0);
                let (part, reach) = (turn / count, (0.5 * turn / count).cos().recip());
                let around = |i: usize| corner + DVec2::from_angle(part * (i as f64 + 0.5)).rotate(before) * reach;
                points.extend((0..count as usize).map(around));
            } else if depth * (0.5 * turn).tan() < 0.5 * from.distance(corner).min(corner.distance(to)) {
                points.push(corner + (before + after) / (1.0 + turn.cos()));
            } else {
                points.extend([corner + before, corner, corner + after]);
            }
        }
        points
    };
    untangled(&rings.iter().map(moved).collect::<Vec<_>>(), FillRule::Positive).concat()
}

/// Where the line at the height `y` crosses rings, from left to right: the x, the ring and the side.
pub fn crossings(rings: &[Ring], y: f64) -> Vec<(f64, usize, usize)> {
    let mut all = Vec::new();
    for (index, ring) in rings.iter().enumerate() {
        for (side, [from, to]) in sides(ring).enumerate().filter(|(_, [from, to])| (from.y > y) != (to.y > y)) {
            all.push((from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y), index, side));
        }
    }
    all.order_by(|own| own.0);
    all
}
