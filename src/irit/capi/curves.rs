//! Curves.

use super::prelude::*;
use super::spline_access::{blank, edit_point, evaluate, put_domain};
use formats::object::circle;

/// Makes a Bezier curve with its control points at the origin, and its weights 1.
#[unsafe(no_mangle)]
pub extern "C" fn BzrCrvNew(Length: c_int, PType: CagdPointType) -> *mut CagdCrvStruct {
    call("BzrCrvNew", || give(blank(&[Length], None, &[false], PType)?))
}

/// As `BzrCrvNew`, for a B-spline. Its knots are even and clamped, from 0 to 1.
#[unsafe(no_mangle)]
pub extern "C" fn BspCrvNew(Length: c_int, Order: c_int, PType: CagdPointType) -> *mut CagdCrvStruct {
    call("BspCrvNew", || give(blank(&[Length], Some(&[Order]), &[false], PType)?))
}

/// As `BspCrvNew`; with `Periodic`, the curve closes smoothly on `Length` distinct control points.
#[unsafe(no_mangle)]
pub extern "C" fn BspPeriodicCrvNew(
    Length: c_int,
    Order: c_int,
    Periodic: CagdBType,
    PType: CagdPointType,
) -> *mut CagdCrvStruct {
    call("BspPeriodicCrvNew", || give(blank(&[Length], Some(&[Order]), &[Periodic != 0], PType)?))
}

/// Makes an exact circle parallel to the XY plane, counterclockwise from its +X side. Its domain is 0 to 4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn BspCrvCreateCircle(Center: *const CagdPtStruct, Radius: CagdRType) -> *mut CagdCrvStruct {
    call("BspCrvCreateCircle", || {
        give(circle(read_struct(Center, "the centre")?.read()?, raw::real(Radius, "the radius")?, Interval::TURN)?)
    })
}

/// Makes an exact arc parallel to the XY plane, from one angle to another in degrees. Its domain is 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdCrvCreateArc(
    Center: *const CagdPtStruct,
    Radius: CagdRType,
    StartAngle: CagdRType,
    EndAngle: CagdRType,
) -> *mut CagdCrvStruct {
    call("CagdCrvCreateArc", || {
        let angles = Interval::between(
            raw::real(StartAngle, "the start")?.to_radians(),
            raw::real(EndAngle, "the end")?.to_radians(),
        );
        let arc = circle(read_struct(Center, "the centre")?.read()?, raw::real(Radius, "the radius")?, angles)?;
        give(if EndAngle < StartAngle { arc.reversed(0) } else { arc }.reparametrized(0, Interval::UNIT))
    })
}

/// Makes the segment between two points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdMergePtPt(Pt1: *const CagdPtStruct, Pt2: *const CagdPtStruct) -> *mut CagdCrvStruct {
    call("CagdMergePtPt", || {
        give(Tensor::polyline(&[read_struct(Pt1, "the start")?.read()?, read_struct(Pt2, "the end")?.read()?])?)
    })
}

/// Returns the curve of the derivative.
#[unsafe(no_mangle)]
pub extern "C" fn CagdCrvDerive(Crv: *const CagdCrvStruct) -> *mut CagdCrvStruct {
    call("CagdCrvDerive", || Crv.value().and_then(|own| give(own.reshaped(own.derivative(0)))))
}

/// With `Write`, returns a copy of the curve that has `CtlPt` at `Index`, counted from 0. Otherwise reads that control
/// point into `CtlPt`, and returns NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdEditSingleCrvPt(
    Crv: *const CagdCrvStruct,
    CtlPt: *mut CagdCtlPtStruct,
    Index: c_int,
    Write: CagdBType,
) -> *mut CagdCrvStruct {
    call("CagdEditSingleCrvPt", || give_chain(edit_point(&Crv.value()?, CtlPt, &[Index], Write != 0)?))
}

/// Gives the range of a curve's parameter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdCrvDomain(Crv: *const CagdCrvStruct, TMin: *mut CagdRType, TMax: *mut CagdRType) {
    call("CagdCrvDomain", || put_domain(&Crv.state()?.tensor, &[TMin, TMax]))
}

/// Gives the weight at a parameter in the domain, or 1, and then the coordinates multiplied by it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdCrvEvalToData(Crv: *const CagdCrvStruct, t: CagdRType, R: *mut CagdRType) {
    call("CagdCrvEvalToData", || evaluate(&Crv.state()?.tensor, [t], R))
}

/// Returns a copy of one curve.
#[unsafe(no_mangle)]
pub extern "C" fn CagdCrvCopy(Crv: *const CagdCrvStruct) -> *mut CagdCrvStruct {
    call("CagdCrvCopy", || give(Crv.value()?))
}

/// Frees one curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdCrvFree(Crv: *mut CagdCrvStruct) {
    call("CagdCrvFree", || Crv.free())
}

/// Frees a chain of curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdCrvFreeList(CrvList: *mut CagdCrvStruct) {
    call("CagdCrvFreeList", || CrvList.free_chain())
}
