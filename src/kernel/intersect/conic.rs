//! Sections that turn out to be conics.
//!
//! A plane cuts a cone in a conic, and so do two quadrics that touch at two points, such as cones around one sphere.
//! Which conic it is changes with the least tilt near a parabola or the apex. So the section is traced like any other,
//! and the closed form is taken only if the traced points are on it.

use std::f64::consts::TAU;

use crate::geom::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::{DVec3, Frame, Interval, least_by};

/// The stretch of a conic that passes through some points of both surfaces in order, each within `tolerance`.
pub fn through(surfaces: [&Surface; 2], points: &[DVec3], tolerance: f64) -> Option<(Curve, Interval)> {
    let plane = surfaces.iter().find_map(|surface| surface.as_plane().copied()).or_else(|| plane_of(points))?;
    let conic = surfaces.iter().find_map(|surface| match *surface.kind() {
        SurfaceKind::Cone { ref frame, angle, radius } => {
            on_cone(frame.origin - frame.z * (radius / angle.tan()), frame.z, angle, &plane, points[points.len() / 2])
        }
        SurfaceKind::Cylinder { ref frame, radius } => on_cylinder(frame, radius, &plane),
        _ => None,
    })?;
    let mut ts = parameters(&conic, points)?;
    let conic = if ts[0] < ts[ts.len() - 1] { conic } else { reversed(conic) };
    ts = parameters(&conic, points)?;
    let curve = Curve::from(conic);
    let holds = ts.iter().zip(points).all(|(&t, &point)| curve.point(t).distance(point) <= tolerance);
    let range = Interval::new(ts[0], ts[ts.len() - 1]);
    let is_whole = curve.period().is_some() && points[0].distance(points[points.len() - 1]) <= tolerance;
    holds.then(|| (curve, if is_whole { Interval::new(range.lo, range.lo + TAU) } else { range }))
}

/// The plane through three of the points that are far apart.
fn plane_of(points: &[DVec3]) -> Option<Frame> {
    let first = points[0];
    let chord = least_by(points.iter().map(|&point| point - first), |chord| -chord.length())?;
    let normal = least_by(points.iter().map(|&point| chord.cross(point - first)), |normal| -normal.length())?;
    Some(Frame::around(first, normal.try_normalize()?))
}

/// The ellipse in which a plane cuts a cylinder, unless it is too long to be accurate.
pub fn on_cylinder(frame: &Frame, radius: f64, plane: &Frame) -> Option<CurveKind> {
    const LEAST_COSINE: f64 = 1e-3;
    let (cosine, minor_axis) = (plane.z.dot(frame.z), plane.z.cross(frame.z).try_normalize()?);
    let centre = frame.origin - frame.z * (plane.local(frame.origin).z / cosine);
    let frame =
        Frame::from_xy(centre, minor_axis.cross(plane.z), minor_axis).ok().filter(|_| cosine.abs() > LEAST_COSINE)?;
    Some(CurveKind::Ellipse { frame, major: radius / cosine.abs().min(1.0), minor: radius })
}

/// The conic in which a plane cuts a cone; of a hyperbola, the branch that has the point `on_branch`.
///
/// Take x in the plane along the shadow of the axis, from the foot of the apex. The cone's equation is then
/// `quadratic x² - 2 linear x + cos² y² + constant = 0`, where cos is that of its half angle.
fn on_cone(apex: DVec3, axis: DVec3, angle: f64, plane: &Frame, on_branch: DVec3) -> Option<CurveKind> {
    /// A quadratic term below this is due to rounding. The centre would be too far away to give accurate points.
    const PARABOLIC: f64 = 1e-12;
    let (along, height) = (axis.reject_from_normalized(plane.z).try_normalize()?, -plane.local(apex).z);
    let (in_plane, out_of_plane, cos_squared) = (axis.dot(along), axis.dot(plane.z), angle.cos().powi(2));
    let quadratic = cos_squared - in_plane * in_plane;
    let linear = in_plane * out_of_plane * height;
    let constant = (cos_squared - out_of_plane * out_of_plane) * height * height;
    let frame_at = |x: f64, sense: f64| {
        Frame::from_xy(apex + height * plane.z + x * along, sense * along, plane.z.cross(along)).ok()
    };
    if quadratic.abs() < PARABOLIC {
        let focus = 0.5 * linear.abs() / cos_squared;
        return Some(CurveKind::Parabola { frame: frame_at(0.5 * constant / linear, linear.signum())?, focus });
    }
    let centre = linear / quadratic;
    let size = linear * centre - constant;
    let (major, minor) = ((size / quadratic).sqrt(), (size / cos_squared).abs().sqrt());
    let frame = frame_at(centre, 1.0).filter(|_| major > 0.0 && minor > 0.0)?;
    Some(match quadratic > 0.0 {
        true => CurveKind::Ellipse { frame, major: major.max(minor), minor },
        false => CurveKind::Hyperbola { frame: frame_at(centre, frame.local(on_branch).x.signum())?, major, minor },
    })
}

fn reversed(mut conic: CurveKind) -> CurveKind {
    if let CurveKind::Ellipse { frame, .. } | CurveKind::Parabola { frame, .. } | CurveKind::Hyperbola { frame, .. } =
        &mut conic
    {
        (frame.y, frame.z) = (-frame.y, -frame.z);
    }
    conic
}

/// The parameters of points that follow each other along a conic. Those of an ellipse start in its first turn.
fn parameters(conic: &CurveKind, points: &[DVec3]) -> Option<Vec<f64>> {
    let mut ts: Vec<f64> = Vec::new();
    for &point in points {
        ts.push(match *conic {
            CurveKind::Parabola { ref frame, .. } => frame.local(point).y,
            CurveKind::Hyperbola { ref frame, minor, .. } => (frame.local(point).y / minor).asinh(),
            CurveKind::Ellipse { ref frame, major, minor } => {
                let angle = (frame.local(point).y / minor).atan2(frame.local(point).x / major);
                ts.last().map_or(angle.rem_euclid(TAU), |last| angle + TAU * ((last - angle) / TAU).round())
            }
            _ => return None,
        });
    }
    Some(ts)
}
