//! The line or circle on which given points lie, if there is one.

use std::f64::consts::{PI, TAU};

use super::{Curve, CurveKind};
use crate::math::{DVec3, Frame, Interval};

/// The stretch of a line or a circle that passes through four or more points in order, each within `tolerance`.
/// Circles of more than the `largest` radius do not count.
pub fn line_or_circle(points: &[DVec3], tolerance: f64, largest: f64) -> Option<(Curve, Interval)> {
    let (start, end) = (points[0], points[points.len() - 1]);
    let holds = |(curve, range): &(Curve, Interval)| {
        let is_on = |&point: &DVec3| {
            curve.exact_nearest(*range, point).is_some_and(|t| curve.point(t).distance(point) <= tolerance)
        };
        points.iter().all(is_on)
    };
    let line = || Some((Curve::line(start, (end - start).try_normalize()?), Interval::new(0.0, start.distance(end))));
    let circle = || {
        let [a, b] = [1, 2].map(|third| points[third * points.len() / 3] - start);
        let normal = a.cross(b);
        let arm = (a.length_squared() * b - b.length_squared() * a).cross(normal) / (2.0 * normal.length_squared());
        let frame = Frame::from_xy(start + arm, -arm, arm.cross(normal)).ok().filter(|_| arm.length() < largest)?;
        let sweep = PI + (-frame.local(end).truncate()).to_angle();
        let range = Interval::new(0.0, if start.distance(end) <= 20.0 * tolerance { TAU } else { sweep });
        Some((CurveKind::Circle { frame, radius: arm.length() }.into(), range))
    };
    line().filter(holds).or_else(|| circle().filter(holds))
}
