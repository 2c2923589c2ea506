//! The line or circle on which given points lie, if there is one.

use std::f64::consts::{PI, TAU};

use super::{Curve, CurveKind};
use crate::math::{DVec2, DVec3, Frame, Interval};

/// The stretch of a line or a circle that passes through four or more points in order, each within `tolerance`.
/// Circles of more than the `largest` radius do not count.
pub fn line_or_circle(points: &[DVec3], tolerance: f64, largest: f64) -> Option<(Curve, Interval)> {
    let (start, end) = (points[0], points[points.len() - 1]);
    let line = || {
        let (direction, range) = ((end - start).try_normalize()?, Interval::new(0.0, start.distance(end)));
        let is_on = |&point: &DVec3| {
            (start + range.clamp((point - start).dot(direction)) * direction).distance(point) <= tolerance
        };
        points.iter().all(is_on).then(|| (Curve::line(start, direction), range))
    };
    let circle = || {
        let [a, b] = [1, 2].map(|third| points[third * points.len() / 3] - start);
        let normal = a.cross(b);
        let arm = (a.length_squared() * b - b.length_squared() * a).cross(normal) / (2.0 * normal.length_squared());
        let frame = Frame::from_xy(start + arm, -arm, arm.cross(normal)).ok().filter(|_| arm.length() < largest)?;
        let (radius, last, is_closed) =
            (arm.length(), frame.local(end).truncate(), start.distance(end) <= 20.0 * tolerance);
        let ends = [radius * DVec2::X, radius * last.normalize_or_zero()];
        let is_on = |&point: &DVec3| {
            let local = frame.local(point);
            let (flat, height) = (local.truncate(), local.z);
            // The arc is the part of the circle that is to the right of its chord.
            let is_abreast =
                is_closed || (ends[1] - ends[0]).perp_dot(radius * flat.normalize_or_zero() - ends[0]) < 0.0;
            let off =
                if is_abreast { flat.length() - radius } else { flat.distance(ends[0]).min(flat.distance(ends[1])) };
            DVec2::new(off, height).length() <= tolerance
        };
        let range = Interval::new(0.0, if is_closed { TAU } else { PI + (-last).to_angle() });
        points.iter().all(is_on).then(|| (CurveKind::Circle { frame, radius }.into(), range))
    };
    line().or_else(circle)
}
