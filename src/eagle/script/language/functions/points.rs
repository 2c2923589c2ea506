//! Measures of points, and points that follow from others. Lines and planes have no ends.

use super::{Answer, Call, Function, number, numbers, points, row};
use kernel::error::Result;
use kernel::math::tolerance::{ANGULAR, LINEAR, ROUNDING};
use kernel::math::{Aabb, DVec3, angle_between};

pub const ALL: &[Function] = &[
    row("ang", "pp", plan_angle),
    row("ang3", "ppp", |call| {
        let [a, corner, b] = call.points();
        number(angle_between(heading(corner, a)?, heading(corner, b)?).to_degrees())
    }),
    row("cros", "pp", |call| points(&[pair(call, DVec3::cross)])),
    row("dirc", "pp", |call| points(&[pair(call, heading)?])),
    row("dist", "pp", |call| number(pair(call, DVec3::distance))),
    row("dot", "pp", |call| number(pair(call, DVec3::dot))),
    row("drop", "pppp", |call| {
        let [a, b, c, point] = call.points();
        points(&[point - (point - a).project_onto_normalized(normal([a, b, c])?)])
    }),
    row("frst", "ppp", |call| chosen(call, f64::gt)),
    row("hang", "pp", |call| {
        let along = pair(call, heading)?;
        number(along.z.atan2(along.truncate().length()).to_degrees())
    }),
    row("midp", "pp", |call| points(&[pair(call, DVec3::midpoint)])),
    row("norm", "ppp", |call| {
        let (normal, [origin]) = (normal(call.points())?, call.points());
        numbers(&normal.extend(normal.dot(origin)).to_array())
    }),
    row("nrst", "ppp", |call| chosen(call, f64::lt)),
    row("onit", "ppp", |call| {
        let [point, a, b] = call.points();
        let factor = factor(point, a, b)?;
        let is_on = a.lerp(b, factor).distance(point) <= tolerance(&[point, a, b]);
        numbers(&[u8::from(is_on).into(), factor])
    }),
    row("perp", "opp", |call| {
        let [a, b, point] = call.points();
        if !call.circles[0] {
            return points(&[a.lerp(b, factor(point, a, b)?)]);
        }
        let outward = heading(a, point).map_err(|_| error!(Degenerate, "the point is the circle's centre"))?;
        points(&[a + radius(a, b)? * outward])
    }),
];

fn pair<T>(call: &Call, of: fn(DVec3, DVec3) -> T) -> T {
    let [a, b] = call.points();
    of(a, b)
}

/// The distance within which things that were computed from these points coincide.
pub fn tolerance(points: &[DVec3]) -> f64 {
    LINEAR.max(ROUNDING * Aabb::of(points.iter().copied()).magnitude())
}

/// The unit direction from one point to another.
pub fn heading(from: DVec3, to: DVec3) -> Result<DVec3> {
    let length = from.distance(to);
    let is_apart = length > ROUNDING * from.abs().max_element();
    ensure!(is_apart, Degenerate, "two points that should give a direction coincide");
    Ok((to - from) / length)
}

pub fn radius(centre: DVec3, rim: DVec3) -> Result<f64> {
    heading(centre, rim).map(|_| centre.distance(rim)).map_err(|_| error!(Degenerate, "the circle has no radius"))
}

/// The unit normal of the plane through three points, which go round it anticlockwise.
pub fn normal([a, b, c]: [DVec3; 3]) -> Result<DVec3> {
    let normal = (b - a).cross(c - a);
    let spans = normal.length() > ANGULAR * a.distance(b) * a.distance(c);
    ensure!(spans, Degenerate, "three points that should give a plane are in one line");
    Ok(normal / normal.length())
}

/// Where the foot of a point is on a line: 0 at `a` and 1 at `b`.
pub fn factor(point: DVec3, a: DVec3, b: DVec3) -> Result<f64> {
    heading(a, b).map(|_| (point - a).dot(b - a) / a.distance_squared(b))
}

/// Anticlockwise from the east, from 0 to below 360.
fn plan_angle(call: &mut Call) -> Answer {
    let [a, b] = call.points().map(|point| point.with_z(0.0));
    heading(a, b).map_err(|_| error!(Degenerate, "the points coincide in plan"))?;
    number((b.y - a.y).atan2(b.x - a.x).to_degrees().rem_euclid(360.0) % 360.0)
}

/// The first of two points, unless the second's distance from a third beats it.
fn chosen(call: &Call, beats: fn(&f64, &f64) -> bool) -> Answer {
    let [a, b, from] = call.points();
    points(&[if beats(&b.distance(from), &a.distance(from)) { b } else { a }])
}
