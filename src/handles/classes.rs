//! The class and type codes of the kernel's values.

use std::ffi::c_int;

use super::types::*;
use crate::object::Value;
use kernel::error::Result;
use kernel::geom::{Curve, CurveKind, Surface, SurfaceKind};
use kernel::topo::{Class, Shape};

pub fn of(value: &Value) -> (c_int, c_int) {
    match value {
        Value::Context(_) => (CONTXT, 0),
        Value::Transform(_) => (TRANSFORM, 0),
        Value::Tess(_) | Value::Grid(..) => (TESSELLATION, 0),
        Value::Pcurve(curve) => (PCURVE, curve_type(curve)),
        Value::Curve(curve) => (CURVE, curve_type(curve)),
        Value::Surface(surface) => (SURFACE, surface_type(surface)),
        Value::Shape(shape) => (code(shape.class()), shape_type(shape)),
        Value::Model(_) => (MODEL, 0),
        Value::Assembly(_) => (crate::assembly::LF_ASSEMBLY, 0),
        Value::Effective(_, real) => (EBODY, shape_type(real)),
        Value::EffectivePart(piece) => (crate::effective::code(piece.class), piece.mtype),
    }
}

pub fn code(class: Class) -> c_int {
    NODE + class as c_int
}

/// The class of a body's parts that a code names.
pub fn part(oclass: c_int) -> Result<Class> {
    let found = Class::PARTS.into_iter().find(|&class| code(class) == oclass);
    found.ok_or_else(|| error!(NotTopology, "{oclass} is not a class from NODE to SHELL"))
}

pub fn curve_type(curve: &Curve) -> c_int {
    match curve.kind() {
        CurveKind::Line { .. } => LINE,
        CurveKind::Circle { .. } => CIRCLE,
        CurveKind::Ellipse { .. } => ELLIPSE,
        CurveKind::Parabola { .. } => PARABOLA,
        CurveKind::Hyperbola { .. } => HYPERBOLA,
        CurveKind::Spline(spline) if spline.is_bezier => BEZIER,
        CurveKind::Spline(_) => BSPLINE,
        CurveKind::Trimmed { .. } => TRIMMED,
        CurveKind::Offset { .. } => OFFSET,
    }
}

fn surface_type(surface: &Surface) -> c_int {
    match surface.kind() {
        SurfaceKind::Plane(_) => PLANE,
        SurfaceKind::Sphere { .. } => SPHERICAL,
        SurfaceKind::Cylinder { .. } => CYLINDRICAL,
        SurfaceKind::Cone { .. } => CONICAL,
        SurfaceKind::Torus { .. } => TOROIDAL,
        SurfaceKind::Revolution { .. } => REVOLUTION,
        SurfaceKind::Extrusion { .. } => EXTRUSION,
        SurfaceKind::Spline(spline) if spline.is_bezier => BEZIER,
        SurfaceKind::Spline(_) => BSPLINE,
        SurfaceKind::Trimmed { .. } => TRIMMED,
        SurfaceKind::Offset { .. } => OFFSET,
    }
}

pub fn shape_type(shape: &Shape) -> c_int {
    let closure = |is_closed: bool| if is_closed { CLOSED } else { OPEN };
    match shape {
        Shape::Node(_) => NOMTYPE,
        Shape::Edge(edge) if edge.is_degenerate() => DEGENERATE,
        Shape::Edge(edge) if edge.is_closed() => ONENODE,
        Shape::Edge(_) => TWONODE,
        Shape::Loop(ring) => closure(ring.is_closed()),
        Shape::Face(face) => face.sign() as c_int,
        Shape::Shell(shell) => closure(shell.is_closed()),
        Shape::Body(body) => WIREBODY + body.rank() as c_int,
    }
}
