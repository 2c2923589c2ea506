//! The curves of a surface along which one parameter is constant.

use super::{Curve, CurveKind, Surface, SurfaceKind, fit};
use crate::error::Result;
use crate::math::tolerance::{FIT, ROUNDING};
use crate::math::{DVec3, Dir, Frame, Interval, Transform};

/// The circle that is at `centre + arm` when t = 0, and turns right-handed about the unit `axis`.
fn circle(centre: DVec3, arm: DVec3, axis: DVec3) -> Curve {
    let is_point = arm.length() <= ROUNDING * centre.abs().max_element();
    let x =
        arm.reject_from_normalized(axis).try_normalize().filter(|_| !is_point).unwrap_or(axis.any_orthonormal_vector());
    CurveKind::Circle { frame: Frame { origin: centre, x, y: axis.cross(x), z: axis }, radius: arm.length() }.into()
}

impl Surface {
    /// The curve on which the parameter `held` has the given value, and whose t is the other parameter.
    /// It is exact, except on an offset, where it is fitted over `range`.
    pub fn iso(&self, held: Dir, value: f64, range: Interval) -> Result<Curve> {
        use SurfaceKind::*;
        let surface = self.bare();
        let [start, du, dv] = surface.tangents(held.pair(value, 0.0));
        let parallel = |origin: DVec3, axis: DVec3| {
            let centre = origin + (start - origin).project_onto_normalized(axis);
            circle(centre, start - centre, axis)
        };
        Ok(match (surface.kind(), held) {
            (Plane(_), Dir::V) => Curve::line(start, du),
            (Plane(_) | Cylinder { .. } | Cone { .. } | Extrusion { .. }, Dir::U) => Curve::line(start, dv),
            (Sphere { frame, .. } | Cylinder { frame, .. } | Cone { frame, .. } | Torus { frame, .. }, Dir::V) => {
                parallel(frame.origin, frame.x.cross(frame.y))
            }
            (Sphere { frame, radius } | Torus { frame, minor: radius, .. }, Dir::U) => {
                let outward = frame.radial(value).0;
                circle(start - radius * outward, radius * outward, outward.cross(frame.z))
            }
            (Revolution { origin, axis, .. }, Dir::V) => parallel(*origin, *axis),
            (Revolution { profile, origin, axis }, Dir::U) => {
                profile.transformed(&Transform::rotation(*origin, *axis, value))
            }
            (Extrusion { profile, direction }, Dir::V) => profile.shifted(value * direction),
            (Spline(spline), _) => spline.iso(held, value).into(),
            (Offset { base, .. }, Dir::U) if base.is_straight(Dir::V) => Curve::line(start, dv.normalize()),
            (Trimmed { .. } | Offset { .. }, _) => {
                fit::curve(range, &surface.breaks(held.other(), range), FIT, |t| surface.point(held.pair(value, t)))?
            }
        })
    }
}
