//! Points and curves against faces and bodies.

use super::solve::{limits as read_limits, subject};
use handles::prelude::*;
use kernel::solve::{Subject, classify};
use kernel::topo::{Place, Shape};

/// Within the boundary.
pub const LF_INSIDE: c_int = 1;
/// On the boundary, within the tolerance.
pub const LF_ON: c_int = 0;
/// Neither inside nor on the boundary.
pub const LF_OUTSIDE: c_int = 2;

/// A stretch of a curve that has one place against a Face.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct lfStretch {
    /// `LF_INSIDE`, `LF_ON` or `LF_OUTSIDE`.
    pub place: c_int,
    /// The curve's parameters at its ends. They are equal where the curve only touches the boundary or pierces the Face.
    pub range: [f64; 2],
}

fn code(place: Place) -> c_int {
    match place {
        Place::Inside => LF_INSIDE,
        Place::On => LF_ON,
        Place::Outside => LF_OUTSIDE,
    }
}

/// Places parameters against the Loops of a Face. They are on them if their point is within `tolerance` of an Edge, or
/// within the Edge's own. A seam is an Edge like any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_classifyUV(face: ego, uv: *const f64, tolerance: f64, place: *mut c_int) -> c_int {
    entry("LF_classifyUV", face, || {
        let (face, uv) = (Handle::get(face)?.face()?, raw::uv(uv, "the parameters")?);
        raw::put(place, code(classify::uv_on_face(face, uv, raw::size(tolerance, "the tolerance")?)))
    })
}

/// Places a point against topology, within `tolerance` or the topology's own. Against a Face it is on an Edge, inside
/// if it is elsewhere on the Face, and otherwise outside. Against the rest it is on any Face, Edge or Node, and can be
/// inside only a solid or a closed Shell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_classifyPoint(object: ego, xyz: *const f64, tolerance: f64, place: *mut c_int) -> c_int {
    entry("LF_classifyPoint", object, || {
        let (shape, point) = (Handle::get(object)?.shape()?, raw::point(xyz, "the point")?);
        raw::put(place, code(classify::point_in_shape(shape, point, raw::size(tolerance, "the tolerance")?)?))
    })
}

/// Cuts a curve, an Edge or a pcurve into stretches by their place against a Face, in the order of its parameter.
/// `limits` is NULL or 2 parameters. What is off the Face's surface is outside. Free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_classifyCurve(
    face: ego,
    curve: ego,
    limits: *const f64,
    tolerance: f64,
    count: *mut c_int,
    stretches: *mut *mut lfStretch,
) -> c_int {
    super::clear_list(count, stretches);
    entry("LF_classifyCurve", face, || {
        let (on, handle) = (Handle::get(face)?, Handle::get(curve)?);
        let face = on.combine_units(&[handle]).and_then(|()| on.face())?;
        let tolerance = raw::size(tolerance, "the tolerance")?;
        let own = match &handle.object().value {
            Value::Pcurve(pcurve) => Subject::curve(pcurve, read_limits(limits)?.map(|[range]| range))?,
            Value::Curve(_) | Value::Shape(Shape::Edge(_)) => subject(handle, limits)?,
            _ => return Err(handle.is_not(Kind::NotGeometry, "a curve, an Edge or a pcurve")),
        };
        let found = match &own {
            Subject::Curve(pcurve, range) if handle.class() == PCURVE => {
                classify::pcurve_on_face(face, pcurve, *range, tolerance)
            }
            _ => classify::curve_on_face(face, &own, tolerance),
        };
        let stretch = |own: &classify::Stretch| lfStretch { place: code(own.place), range: own.range.finite_ends() };
        super::put_list(count, stretches, &found?.iter().map(stretch).collect::<Vec<_>>())
    })
}
