//! Surfaces, trivariates and multivariates.

use super::prelude::*;
use super::spline_access::{blank, edit_point, evaluate, inside, put_domain, ruled};
use formats::object::circle;

/// As `BzrCrvNew`.
#[unsafe(no_mangle)]
pub extern "C" fn BzrSrfNew(ULength: c_int, VLength: c_int, PType: CagdPointType) -> *mut CagdSrfStruct {
    call("BzrSrfNew", || give(blank(&[ULength, VLength], None, &[false; 2], PType)?))
}

/// As `BspCrvNew`.
#[unsafe(no_mangle)]
pub extern "C" fn BspSrfNew(
    ULength: c_int,
    VLength: c_int,
    UOrder: c_int,
    VOrder: c_int,
    PType: CagdPointType,
) -> *mut CagdSrfStruct {
    call("BspSrfNew", || give(blank(&[ULength, VLength], Some(&[UOrder, VOrder]), &[false; 2], PType)?))
}

/// Makes the straight lines between two curves. Its u is the first curve's parameter, and its v runs from 0 to 1 with
/// the given order and number of control points.
#[unsafe(no_mangle)]
pub extern "C" fn CagdRuledSrf(
    Crv1: *const CagdCrvStruct,
    Crv2: *const CagdCrvStruct,
    OtherOrder: c_int,
    OtherLen: c_int,
) -> *mut CagdSrfStruct {
    call("CagdRuledSrf", || give(ruled(&Crv1.state()?.tensor, &Crv2.state()?.tensor, OtherOrder, OtherLen)?))
}

/// Sweeps a curve along a vector, over v from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdExtrudeSrf(Crv: *const CagdCrvStruct, Vec: *const CagdVecStruct) -> *mut CagdSrfStruct {
    call("CagdExtrudeSrf", || give(Crv.value()?.extruded(read_struct(Vec, "the vector")?.read()?)))
}

/// Turns a curve once about Z, exactly. Its u runs from 0 to 4 around the axis, and its v is the curve's parameter.
#[unsafe(no_mangle)]
pub extern "C" fn CagdSurfaceRev(Crv: *const CagdCrvStruct) -> *mut CagdSrfStruct {
    call("CagdSurfaceRev", || give(Crv.value()?.revolved(&circle(DVec3::ZERO, 1.0, Interval::TURN)?)))
}

/// Makes a rectangle at the height `ZLevel`, with u along X and v along Y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdPrimPlaneSrf(
    MinX: CagdRType,
    MinY: CagdRType,
    MaxX: CagdRType,
    MaxY: CagdRType,
    ZLevel: CagdRType,
) -> *mut CagdSrfStruct {
    call("CagdPrimPlaneSrf", || {
        raw::reals([MinX, MinY, MaxX, MaxY, ZLevel].as_ptr(), 5, "the rectangle")?;
        let corners = [(MinX, MinY), (MaxX, MinY), (MinX, MaxY), (MaxX, MaxY)].map(|(x, y)| DVec3::new(x, y, ZLevel));
        give(Tensor::from_points(vec![Tensor::open_basis(2, 2)?; 2], corners))
    })
}

/// Returns the surface of the derivative by u for `CAGD_CONST_U_DIR`, or by v for `CAGD_CONST_V_DIR`.
#[unsafe(no_mangle)]
pub extern "C" fn CagdSrfDerive(Srf: *const CagdSrfStruct, Dir: CagdSrfDirType) -> *mut CagdSrfStruct {
    call("CagdSrfDerive", || Srf.value().and_then(|own| give(own.reshaped(own.derivative(read_direction(Dir)?)))))
}

/// As `CagdEditSingleCrvPt`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdEditSingleSrfPt(
    Srf: *const CagdSrfStruct,
    CtlPt: *mut CagdCtlPtStruct,
    UIndex: c_int,
    VIndex: c_int,
    Write: CagdBType,
) -> *mut CagdSrfStruct {
    call("CagdEditSingleSrfPt", || give_chain(edit_point(&Srf.value()?, CtlPt, &[UIndex, VIndex], Write != 0)?))
}

/// Gives the ranges of a surface's parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdSrfDomain(
    Srf: *const CagdSrfStruct,
    UMin: *mut CagdRType,
    UMax: *mut CagdRType,
    VMin: *mut CagdRType,
    VMax: *mut CagdRType,
) {
    call("CagdSrfDomain", || put_domain(&Srf.state()?.tensor, &[UMin, UMax, VMin, VMax]))
}

/// As `CagdCrvEvalToData`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdSrfEvalToData(Srf: *const CagdSrfStruct, u: CagdRType, v: CagdRType, R: *mut CagdRType) {
    call("CagdSrfEvalToData", || evaluate(&Srf.state()?.tensor, [u, v], R))
}

/// Puts dS/dv x dS/du in `Normal`, and returns that. At a pole, the unit normal is the limit from inside the domain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdSrfNormalToData(
    Srf: *const CagdSrfStruct,
    u: CagdRType,
    v: CagdRType,
    Normalize: CagdBType,
    Normal: *mut CagdVecStruct,
) -> *mut CagdVecStruct {
    call("CagdSrfNormalToData", || {
        let surface = &Srf.state()?.tensor;
        let uv = inside(surface, [u, v])?;
        let (_, [du, dv]) = surface.tangents(uv);
        let normal = if Normalize == 0 { dv.cross(du) } else { formats::object::normal(surface, uv.into()) };
        ensure!(Normalize == 0 || normal != DVec3::ZERO, Degenerate, "the surface has no normal at ({u}, {v})");
        normal.write_to_slice(&mut edit_struct(Normal, "the vector")?.Vec);
        Ok(Normal)
    })
}

/// Returns a copy of one surface.
#[unsafe(no_mangle)]
pub extern "C" fn CagdSrfCopy(Srf: *const CagdSrfStruct) -> *mut CagdSrfStruct {
    call("CagdSrfCopy", || give(Srf.value()?))
}

/// Frees one surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdSrfFree(Srf: *mut CagdSrfStruct) {
    call("CagdSrfFree", || Srf.free())
}

/// Frees a chain of surfaces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdSrfFreeList(SrfList: *mut CagdSrfStruct) {
    call("CagdSrfFreeList", || SrfList.free_chain())
}

/// As `BzrCrvNew`.
#[unsafe(no_mangle)]
pub extern "C" fn TrivBzrTVNew(
    ULength: c_int,
    VLength: c_int,
    WLength: c_int,
    PType: CagdPointType,
) -> *mut TrivTVStruct {
    call("TrivBzrTVNew", || give(blank(&[ULength, VLength, WLength], None, &[false; 3], PType)?))
}

/// As `BspCrvNew`.
#[unsafe(no_mangle)]
pub extern "C" fn TrivBspTVNew(
    ULength: c_int,
    VLength: c_int,
    WLength: c_int,
    UOrder: c_int,
    VOrder: c_int,
    WOrder: c_int,
    PType: CagdPointType,
) -> *mut TrivTVStruct {
    call("TrivBspTVNew", || {
        give(blank(&[ULength, VLength, WLength], Some(&[UOrder, VOrder, WOrder]), &[false; 3], PType)?)
    })
}

/// Sweeps a surface along a vector, over w from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TrivExtrudeTV(Srf: *const CagdSrfStruct, Vec: *const CagdVecStruct) -> *mut TrivTVStruct {
    call("TrivExtrudeTV", || give(Srf.value()?.extruded(read_struct(Vec, "the vector")?.read()?)))
}

/// As `CagdRuledSrf`, along w.
#[unsafe(no_mangle)]
pub extern "C" fn TrivRuledTV(
    Srf1: *const CagdSrfStruct,
    Srf2: *const CagdSrfStruct,
    OtherOrder: c_int,
    OtherLen: c_int,
) -> *mut TrivTVStruct {
    call("TrivRuledTV", || give(ruled(&Srf1.state()?.tensor, &Srf2.state()?.tensor, OtherOrder, OtherLen)?))
}

/// Gives the ranges of a trivariate's parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TrivTVDomain(
    TV: *const TrivTVStruct,
    UMin: *mut CagdRType,
    UMax: *mut CagdRType,
    VMin: *mut CagdRType,
    VMax: *mut CagdRType,
    WMin: *mut CagdRType,
    WMax: *mut CagdRType,
) {
    call("TrivTVDomain", || put_domain(&TV.state()?.tensor, &[UMin, UMax, VMin, VMax, WMin, WMax]))
}

/// As `CagdCrvEvalToData`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TrivTVEvalToData(
    TV: *const TrivTVStruct,
    u: CagdRType,
    v: CagdRType,
    w: CagdRType,
    R: *mut CagdRType,
) {
    call("TrivTVEvalToData", || evaluate(&TV.state()?.tensor, [u, v, w], R))
}

/// Frees one trivariate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TrivTVFree(TV: *mut TrivTVStruct) {
    call("TrivTVFree", || TV.free())
}

/// Returns a copy of a curve as a multivariate.
#[unsafe(no_mangle)]
pub extern "C" fn MvarCnvrtCrvToMV(Crv: *const CagdCrvStruct) -> *mut MvarMVStruct {
    call("MvarCnvrtCrvToMV", || give(Crv.value()?))
}

/// Returns a copy of a surface as a multivariate.
#[unsafe(no_mangle)]
pub extern "C" fn MvarCnvrtSrfToMV(Srf: *const CagdSrfStruct) -> *mut MvarMVStruct {
    call("MvarCnvrtSrfToMV", || give(Srf.value()?))
}

/// Returns a copy of a trivariate as a multivariate.
#[unsafe(no_mangle)]
pub extern "C" fn MvarCnvrtTVToMV(TV: *const TrivTVStruct) -> *mut MvarMVStruct {
    call("MvarCnvrtTVToMV", || give(TV.value()?))
}

/// As `CagdCrvEvalToData`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MvarMVEvalToData(MV: *const MvarMVStruct, Params: *const CagdRType, R: *mut CagdRType) {
    call("MvarMVEvalToData", || {
        let (spline, mut at) = (&MV.state()?.tensor, [0.0; Tensor::MOST_PARAMETERS]);
        at[..spline.parameters()].copy_from_slice(raw::reals(Params, spline.parameters(), "the parameters")?);
        evaluate(spline, at, R)
    })
}

/// Frees one multivariate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MvarMVFree(MV: *mut MvarMVStruct) {
    call("MvarMVFree", || MV.free())
}
