//! The parameters of a Surface that one curve has covered.
//!
//! The kernel lays a swept face out as EGADS' clients expect it, which may be from the far end or across a diagonal. But
//! `uvpos` measures from a Surface's origin, so here that is the curve's start. In an extrusion u then follows the curve
//! and v the motion, and in a revolution u follows the motion and v the curve. The normal is u × v.

use std::f64::consts::TAU;

use super::item::curve_of;
use kernel::error::Result;
use kernel::geom::{Curve, CurveKind, Surface, SurfaceKind};
use kernel::math::tolerance::{ANGULAR, LINEAR};
use kernel::math::{DVec2, DVec3, Frame, Interval, Rect, direction};
use kernel::topo::{Body, Coedge, Face, build, check};

/// An edge's curve and range, in the direction of its use.
fn directed(coedge: &Coedge) -> Result<(Curve, Interval)> {
    let (curve, range) = (curve_of(&coedge.edge)?.bare(), coedge.edge.range());
    Ok(if coedge.forward {
        (curve.clone(), range)
    } else {
        (curve.reversed(), range.mapped(-1.0, curve.reversal_sum()))
    })
}

fn sheet(surface: &Surface, rect: Rect) -> Result<Body> {
    let body = Body::sheet(vec![build::patch(surface, rect, false)?]);
    check::require_valid(&body).map(|()| body)
}

pub(super) fn extruded(coedge: &Coedge, by: DVec3) -> Result<Body> {
    let ((profile, range), z) = (directed(coedge)?, direction(by)?);
    let surface = match *profile.kind() {
        CurveKind::Line { origin, direction } if direction.dot(z).abs() <= ANGULAR => {
            Surface::plane(Frame::from_xy(origin, direction, z)?)
        }
        CurveKind::Circle { frame, radius } if frame.x.cross(frame.y).cross(z).length() <= ANGULAR => {
            Surface::checked(SurfaceKind::Cylinder { frame: Frame { z, ..frame }, radius })?
        }
        _ => Surface::checked(SurfaceKind::Extrusion { profile, direction: z })?,
    };
    sheet(&surface, Rect::new(range, Interval::new(0.0, by.length())))
}

/// `face` is the kernel's, whose simpler surface is kept if it is laid out alike.
pub(super) fn revolved(coedge: &Coedge, [from, to]: [DVec3; 2], degrees: f64, face: &Face) -> Result<Body> {
    let ((profile, range), axis) = (directed(coedge)?, direction(to - from)? * degrees.signum());
    let surface = Surface::checked(SurfaceKind::Revolution { profile, origin: from, axis })?;
    let rect = Rect::new(Interval::new(0.0, degrees.abs().to_radians().min(TAU)), range);
    let agrees = |at: DVec2| face.surface().point(face.rect().at(at)).distance(surface.point(rect.at(at))) <= LINEAR;
    match [DVec2::ZERO, DVec2::new(0.2, 0.7), DVec2::new(0.9, 0.4)].into_iter().all(agrees) {
        true => Ok(Body::sheet(vec![face.flipped_if(face.is_reversed())])),
        false => sheet(&surface, rect),
    }
}
