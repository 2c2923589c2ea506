//! Where lines, circles and planes meet.
//!
//! A circle is a centre and a point of its rim, which leave its plane open. It is taken to lie in the plane of all the
//! points of the call, and where those are in one line, in the most level plane through them.

use super::super::value::tidy;
use super::points::{factor, heading, normal, radius, tolerance};
use super::{Answer, Call, Function, points, row};
use kernel::error::Result;
use kernel::math::tolerance::ANGULAR;
use kernel::math::{DVec3, least_by};

pub const ALL: &[Function] = &[
    row("crud", "pppp", |call| points(&closest(call.points())?)),
    row("crux", "opop", crossing),
    row("plax", "ppppp", line_and_plane),
    row("surx", "pppppp", two_planes),
];

/// The points at which the line through the first two is nearest to that through the last two.
fn closest([a, b, c, d]: [DVec3; 4]) -> Result<[DVec3; 2]> {
    ensure!(heading(a, b)?.cross(heading(c, d)?).length() > ANGULAR, Geometry, "the lines are parallel");
    let across = (b - a).cross(d - c);
    let share = |other: DVec3| (c - a).cross(other).dot(across) / across.length_squared();
    Ok([a + share(d - c) * (b - a), c + share(b - a) * (d - c)])
}

fn crossing(call: &mut Call) -> Answer {
    let given @ [a, b, c, d] = call.points();
    let tolerance = tolerance(&given);
    match (call.circles[0], call.circles[2]) {
        (false, false) => {
            let [first, second] = closest(given)?;
            let gap = first.distance(second);
            ensure!(gap <= tolerance, Geometry, "the lines pass {} apart; crud gives their nearest points", tidy(gap));
            points(&[first.midpoint(second)])
        }
        (true, false) => points(&line_and_circle([c, d, a, b], tolerance)?),
        (false, true) => points(&line_and_circle(given, tolerance)?),
        (true, true) => points(&two_circles(given, tolerance)?),
    }
}

/// The unit direction square to the line through the first two points, in the plane of all four, and to its left as
/// seen from above. In an upright plane it points up, or failing that to the east or the north.
fn sideways([a, b, c, d]: [DVec3; 4], tolerance: f64) -> Result<DVec3> {
    let along = heading(a, b)?;
    let arms = [c, d].map(|point| (point - a).reject_from_normalized(along));
    let left = DVec3::Z.cross(along);
    let longest = least_by(arms, |arm| -arm.length()).filter(|arm| arm.length() > tolerance);
    let side = longest.unwrap_or(left).normalize_or(DVec3::X);
    let is_flat = arms.iter().all(|arm| arm.reject_from_normalized(side).length() <= tolerance);
    ensure!(is_flat, Geometry, "the four points are not in one plane");
    let leaning =
        [left, DVec3::Z, DVec3::X, DVec3::Y].map(|own| side.dot(own)).into_iter().find(|own| own.abs() > ANGULAR);
    Ok(side * leaning.unwrap_or(1.0).signum())
}

/// Half the chord at a distance from a circle's centre.
fn half_chord(radius: f64, distance: f64) -> f64 {
    ((radius - distance) * (radius + distance)).max(0.0).sqrt()
}

/// The two crossings, in the line's direction. A tangent gives one point twice.
fn line_and_circle(given @ [a, b, centre, rim]: [DVec3; 4], tolerance: f64) -> Result<[DVec3; 2]> {
    sideways(given, tolerance)?;
    let (radius, foot) = (radius(centre, rim)?, a.lerp(b, factor(centre, a, b)?));
    let gap = foot.distance(centre) - radius;
    ensure!(gap <= tolerance, Geometry, "the line misses the circle by {}", tidy(gap));
    let reach = half_chord(radius, foot.distance(centre)) * heading(a, b)?;
    Ok([foot - reach, foot + reach])
}

/// The two crossings; first the one to the left of the way from the first centre to the second.
fn two_circles([a, a_rim, b, b_rim]: [DVec3; 4], tolerance: f64) -> Result<[DVec3; 2]> {
    let (first, second, apart) = (radius(a, a_rim)?, radius(b, b_rim)?, a.distance(b));
    let along = heading(a, b).map_err(|_| error!(Geometry, "the circles have one centre"))?;
    let side = sideways([a, b, a_rim, b_rim], tolerance)?;
    let gap = (apart - first - second).max((first - second).abs() - apart);
    ensure!(gap <= tolerance, Geometry, "the circles miss each other by {}", tidy(gap));
    let reach = (0.5 * (apart + (first - second) * (first + second) / apart)).clamp(-first, first);
    Ok([1.0, -1.0].map(|sign| a + reach * along + sign * half_chord(first, reach) * side))
}

fn line_and_plane(call: &mut Call) -> Answer {
    let [a, b, plane @ ..] = call.points::<5>();
    let normal = normal(plane)?;
    ensure!(heading(a, b)?.dot(normal).abs() > ANGULAR, Geometry, "the line is parallel to the plane");
    points(&[a + (plane[0] - a).dot(normal) / (b - a).dot(normal) * (b - a)])
}

/// The point of the common line that is nearest to the first point given, and the one a unit further along.
fn two_planes(call: &mut Call) -> Answer {
    let [a, b, c, other @ ..] = call.points::<6>();
    let (first, second) = (normal([a, b, c])?, normal(other)?);
    let along = first.cross(second);
    ensure!(along.length() > ANGULAR, Geometry, "the planes are parallel");
    let start = a + (other[0] - a).dot(second) / along.length_squared() * along.cross(first);
    points(&[start, start + along.normalize()])
}
