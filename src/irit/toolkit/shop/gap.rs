//! Whether two convex sets come within a distance of each other, by Gilbert, Johnson and Keerthi's descent.

use kernel::math::DVec3;

/// A convex set, as its farthest point along any direction.
pub type Support<'a> = &'a dyn Fn(DVec3) -> DVec3;

/// Steps after which the sets are taken to be just at the distance. Polytopes need fewer than ten.
const MOST_STEPS: usize = 48;

/// The support of the hull of some points.
pub fn farthest(points: &[DVec3], way: DVec3) -> DVec3 {
    points.iter().fold(points[0], |best, &point| if (point - best).dot(way) > 0.0 { point } else { best })
}

/// `guess` is roughly the direction from the second set to the first.
pub fn is_within(first: Support, second: Support, guess: DVec3, reach: f64) -> bool {
    let (mut simplex, mut way) = (Vec::with_capacity(4), guess);
    for _ in 0..MOST_STEPS {
        let corner = first(-way) - second(way);
        if corner.dot(way) > reach * way.length() {
            return false;
        }
        way = descend(&mut simplex, corner);
        if way.length() <= reach {
            break;
        }
    }
    true
}

/// Adds a corner, keeps only those of the face that is nearest to the origin, and gives the nearest point.
fn descend(simplex: &mut Vec<DVec3>, corner: DVec3) -> DVec3 {
    let mut best = (corner, 0);
    for subset in 1..1usize << simplex.len() {
        let (mut sides, mut count) = ([DVec3::ZERO; 3], 0);
        for (_, &other) in simplex.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1) {
            sides[count] = other - corner;
            count += 1;
        }
        let nearer = foot(corner, &sides[..count]).filter(|own| own.length_squared() < best.0.length_squared());
        best = nearer.map_or(best, |own| (own, subset));
    }
    let mut kept = (0..).map(|i| best.1 >> i & 1 == 1);
    simplex.retain(|_| kept.next() == Some(true));
    simplex.push(corner);
    best.0
}

/// The foot of the origin on the flat through a corner along some sides, if it is within their simplex.
fn foot(corner: DVec3, sides: &[DVec3]) -> Option<DVec3> {
    let (shares, point) = match *sides {
        [a] => {
            let share = -corner.dot(a) / a.length_squared();
            (DVec3::X * share, corner + share * a)
        }
        [a, b] => {
            let (normal, scale) = (a.cross(b), a.cross(b).length_squared().recip());
            let shares = DVec3::new(b.cross(corner).dot(normal), corner.cross(a).dot(normal), 0.0);
            (shares * scale, normal * (corner.dot(normal) * scale))
        }
        [a, b, c] => {
            let volumes = DVec3::from([b.cross(c), c.cross(a), a.cross(b)].map(|own| -corner.dot(own)));
            (volumes / a.dot(b.cross(c)), DVec3::ZERO)
        }
        _ => return None,
    };
    (shares.cmpge(DVec3::ZERO).all() && shares.element_sum() <= 1.0).then_some(point)
}
