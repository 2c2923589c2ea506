//! Moved, scaled, mirrored and reversed copies of curves and surfaces. A copy is always of the same kind.

use super::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::{DVec2, Dir, Frame, Rect, Transform};

impl Curve {
    /// The factor by which the parameter grows when the curve is scaled: `scale` if it is a length, else 1.
    pub fn parameter_scale(&self, scale: f64) -> f64 {
        match self.kind() {
            CurveKind::Line { .. } | CurveKind::Parabola { .. } => scale,
            _ => self.base().map_or(1.0, |base| base.parameter_scale(scale)),
        }
    }

    pub fn transformed(&self, by: &Transform) -> Self {
        use CurveKind::*;
        if by.is_identity() {
            return self.clone();
        }
        let scale = by.scale();
        let planar = |frame: &Frame| right_handed(by.frame(frame));
        Self::from(match self.kind() {
            Line { origin, direction } => Line { origin: by.point(*origin), direction: by.direction(*direction) },
            Circle { frame, radius } => Circle { frame: planar(frame), radius: scale * radius },
            Ellipse { frame, major, minor } => {
                Ellipse { frame: planar(frame), major: scale * major, minor: scale * minor }
            }
            Parabola { frame, focus } => Parabola { frame: planar(frame), focus: scale * focus },
            Hyperbola { frame, major, minor } => {
                Hyperbola { frame: planar(frame), major: scale * major, minor: scale * minor }
            }
            Spline(spline) => Spline(spline.mapped(|point| by.point(point))),
            Trimmed { base, range } => {
                Trimmed { base: base.transformed(by), range: range.mapped(base.parameter_scale(scale), 0.0) }
            }
            Offset { base, axis, distance } => {
                Offset { base: base.transformed(by), axis: by.direction(*axis), distance: distance * scale * by.hand() }
            }
        })
    }

    /// The sum of a point's parameters on this curve and on its reverse.
    pub fn reversal_sum(&self) -> f64 {
        let range = self.range();
        self.base().map_or(if range.is_bounded() { range.lo + range.hi } else { 0.0 }, Self::reversal_sum)
    }

    pub fn reversed(&self) -> Self {
        use CurveKind::*;
        let over = |frame: &Frame| Frame { y: -frame.y, z: -frame.z, ..*frame };
        Self::from(match *self.kind() {
            Line { origin, direction } => Line { origin, direction: -direction },
            Circle { ref frame, radius } => Circle { frame: over(frame), radius },
            Ellipse { ref frame, major, minor } => Ellipse { frame: over(frame), major, minor },
            Parabola { ref frame, focus } => Parabola { frame: over(frame), focus },
            Hyperbola { ref frame, major, minor } => Hyperbola { frame: over(frame), major, minor },
            Spline(ref spline) => Spline(spline.reparametrized(-1.0, self.reversal_sum())),
            Trimmed { ref base, range } => {
                Trimmed { base: base.reversed(), range: range.mapped(-1.0, self.reversal_sum()) }
            }
            Offset { ref base, axis, distance } => Offset { base: base.reversed(), axis, distance: -distance },
        })
    }
}

fn right_handed(frame: Frame) -> Frame {
    Frame { z: frame.x.cross(frame.y), ..frame }
}

impl Surface {
    /// As [`Curve::parameter_scale`], for u and v.
    pub fn parameter_scales(&self, scale: f64) -> DVec2 {
        use SurfaceKind::*;
        match self.kind() {
            Plane(_) => DVec2::splat(scale),
            Cylinder { .. } | Cone { .. } => DVec2::new(1.0, scale),
            Revolution { profile, .. } => DVec2::new(1.0, profile.parameter_scale(scale)),
            Extrusion { profile, .. } => DVec2::new(profile.parameter_scale(scale), scale),
            Sphere { .. } | Torus { .. } | Spline(_) => DVec2::ONE,
            Trimmed { base, .. } | Offset { base, .. } => base.parameter_scales(scale),
        }
    }

    pub fn transformed(&self, by: &Transform) -> Self {
        use SurfaceKind::*;
        if by.is_identity() {
            return self.clone();
        }
        let scale = by.scale();
        Self::from(match self.kind() {
            Plane(frame) => Plane(right_handed(by.frame(frame))),
            Sphere { frame, radius } => Sphere { frame: by.frame(frame), radius: scale * radius },
            Cylinder { frame, radius } => Cylinder { frame: by.frame(frame), radius: scale * radius },
            Cone { frame, angle, radius } => Cone { frame: by.frame(frame), angle: *angle, radius: scale * radius },
            Torus { frame, major, minor } => {
                Torus { frame: by.frame(frame), major: scale * major, minor: scale * minor }
            }
            Revolution { profile, origin, axis } => Revolution {
                profile: profile.transformed(by),
                origin: by.point(*origin),
                axis: by.hand() * by.direction(*axis),
            },
            Extrusion { profile, direction } => {
                Extrusion { profile: profile.transformed(by), direction: by.direction(*direction) }
            }
            Spline(spline) => Spline(spline.mapped(|point| by.point(point))),
            Trimmed { base, range } => {
                let scales = base.parameter_scales(scale);
                Trimmed {
                    base: base.transformed(by),
                    range: Rect::from_fn(|dir| range.along(dir).mapped(dir.of(scales), 0.0)),
                }
            }
            Offset { base, distance } => Offset { base: base.transformed(by), distance: distance * scale * by.hand() },
        })
    }

    /// The sum of a point's u on this surface and on its reverse.
    fn reversal_sum(&self) -> f64 {
        match self.kind() {
            SurfaceKind::Plane(_) => 0.0,
            SurfaceKind::Extrusion { profile, .. } => profile.reversal_sum(),
            _ => self.base().map_or(self.range().u.lo + self.range().u.hi, Self::reversal_sum),
        }
    }

    /// The same points with u running the other way, which turns the normal over.
    pub fn reversed(&self) -> Self {
        use SurfaceKind::*;
        let over = |frame: Frame| Frame { y: -frame.y, ..frame };
        Self::from(match *self.kind() {
            Plane(frame) => Plane(Frame { x: -frame.x, z: -frame.z, ..frame }),
            Sphere { frame, radius } => Sphere { frame: over(frame), radius },
            Cylinder { frame, radius } => Cylinder { frame: over(frame), radius },
            Cone { frame, angle, radius } => Cone { frame: over(frame), angle, radius },
            Torus { frame, major, minor } => Torus { frame: over(frame), major, minor },
            Revolution { ref profile, origin, axis } => Revolution { profile: profile.clone(), origin, axis: -axis },
            Extrusion { ref profile, direction } => Extrusion { profile: profile.reversed(), direction },
            Spline(ref spline) => Spline(spline.reversed()),
            Trimmed { ref base, range } => {
                Trimmed { base: base.reversed(), range: range.with(Dir::U, range.u.mapped(-1.0, self.reversal_sum())) }
            }
            Offset { ref base, distance } => Offset { base: base.reversed(), distance: -distance },
        })
    }
}
