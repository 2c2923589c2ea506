//! The planes, cylinders and cones among a loft's surfaces.

use super::section::Slot;
use crate::geom::{CurveKind, SplineSurface, Surface, SurfaceKind};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Dir, Frame, Interval, Rect};

/// The plane of a spline that is flat, with the spline's normal.
pub fn plane(spline: &SplineSurface) -> Option<Surface> {
    let partials = spline.partials::<2>(DVec2::splat(0.5));
    let frame = Frame::from_xy(partials[0][0], partials[1][0], partials[0][1]).ok()?;
    spline.given_points().all(|(point, _)| frame.local(point).z.abs() <= FIT).then(|| Surface::plane(frame))
}

/// The cylinder or cone that a spline between two arcs, or an arc and a point, follows parameter for parameter; and
/// the rectangle of it that stands for the unit square.
pub fn cone(spline: &SplineSurface, slots: [&Slot; 2]) -> Option<(Surface, Rect)> {
    let arc = slots.iter().find_map(|slot| slot.stretch.as_ref())?;
    let &CurveKind::Circle { frame, .. } = arc.curve.kind() else { return None };
    let (x, y) = frame.radial(arc.range.lo);
    let [near, far] = slots.map(|slot| Frame { x, y, ..frame }.local(slot.at(0.0)));
    let (rise, flare) = (far.z - near.z, far.x - near.x);
    let frame = Frame { origin: frame.origin + near.z * frame.z, x, y, z: frame.z * rise.signum() };
    let kind = match flare.abs() <= FIT {
        true => SurfaceKind::Cylinder { frame, radius: near.x },
        false => SurfaceKind::Cone { frame, angle: flare.atan2(rise.abs()), radius: near.x.max(0.0) },
    };
    let surface = Surface::checked(kind).ok().filter(|_| rise.abs() > LINEAR)?;
    let rect = Rect::new(Interval::new(0.0, arc.range.length()), Interval::new(0.0, flare.hypot(rise)));
    let follows = |point: DVec3, u: f64, v: f64| surface.point(rect.at(DVec2::new(u, v))).distance(point) <= FIT;
    let has_ends = Interval::UNIT.steps(11).all(|u| follows(slots[0].at(u), u, 0.0) && follows(slots[1].at(u), u, 1.0));
    let is_ruled = Interval::UNIT.steps(11).all(|v| follows(spline.partials::<1>(DVec2::new(0.0, v))[0][0], 0.0, v));
    // With sections in between, the ends say nothing of the middle.
    (has_ends && is_ruled && spline.basis(Dir::V).len() == 4).then_some((surface, rect))
}
