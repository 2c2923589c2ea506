//! The rigid motion, if there is one, that carries an edge along itself and each of its faces into itself.
//!
//! Most edges of machined parts have one. All their cuts are then copies of one cut.

use crate::geom::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::{DVec3, Frame, sin_cos};

/// How far a surface may be out of line, in radians or as a share of the circle's radius: rounding and no more.
const TRUE: f64 = 1e-12;

/// Its amount is a step of the edge's parameter.
#[derive(Clone, Copy, Debug)]
pub enum Motion {
    Slide(DVec3),
    Turn(Frame),
}

impl Motion {
    pub fn of(curve: &Curve, surfaces: [&Surface; 2]) -> Option<Self> {
        use SurfaceKind::*;
        let kinds = surfaces.map(|surface| surface.bare().kind());
        match *curve.bare().kind() {
            CurveKind::Line { direction, .. } => {
                let slides = |kind: &&SurfaceKind| match kind {
                    Plane(frame) => frame.z.dot(direction).abs() <= TRUE,
                    Cylinder { frame, .. } => frame.z.cross(direction).length() <= TRUE,
                    _ => false,
                };
                kinds.iter().all(slides).then_some(Self::Slide(direction))
            }
            CurveKind::Circle { frame: own, radius } => {
                let is_along = |frame: &Frame| frame.z.cross(own.z).length() <= TRUE;
                let is_centred = |frame: &Frame| own.local(frame.origin).truncate().length() <= TRUE * radius;
                let turns = |kind: &&SurfaceKind| match kind {
                    Plane(frame) => is_along(frame),
                    Sphere { frame, .. } | Cylinder { frame, .. } | Cone { frame, .. } | Torus { frame, .. } => {
                        is_along(frame) && is_centred(frame)
                    }
                    _ => false,
                };
                kinds.iter().all(turns).then_some(Self::Turn(own))
            }
            _ => None,
        }
    }

    /// The map of points for a step of the parameter.
    pub fn by(self, step: f64) -> impl Fn(DVec3) -> DVec3 {
        let (sine, cosine) = if let Self::Turn(_) = self { sin_cos(step) } else { (0.0, 1.0) };
        move |point| match self {
            Self::Slide(direction) => point + step * direction,
            Self::Turn(frame) => {
                let DVec3 { x, y, z } = frame.local(point);
                frame.origin + (cosine * x - sine * y) * frame.x + (sine * x + cosine * y) * frame.y + z * frame.z
            }
        }
    }
}
