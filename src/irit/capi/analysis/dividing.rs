//! Dividing surfaces, models and trivariates at given planes, or at the knots of a map that is to bend them.

use super::contours::{coordinate, plane_level};
use super::prelude::*;
use crate::toolkit::surfaces::contours::Level;
use crate::toolkit::surfaces::regions::{between_levels, boxed_above, clipped, divided, level_curves, snapped};
use crate::toolkit::surfaces::solids::{Solid, model_parts, trivariate_parts, volume_parts};
use formats::object::{Model, Trimmed, Volume};

#[repr(C)]
#[derive(Clone, Copy)]
pub union MvarComposedTrivUnion {
    pub TV: *mut TrivTVStruct,
    pub VMdl: *mut VMdlVModelStruct,
}

/// A trivariate or a volumetric model. The caller frees that, and then the struct with `IritFree`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct MvarComposedTrivStruct {
    pub Pnext: *mut MvarComposedTrivStruct,
    pub Attr: *mut IPAttributeStruct,
    pub IsVMdl: CagdBType,
    pub U: MvarComposedTrivUnion,
}

/// The planes on which the product with `plane`'s normal, or else one coordinate, is each of some knots.
unsafe fn levels(
    plane: *const f64,
    axis: c_int,
    dimension: usize,
    knots: *const f64,
    [min, max]: [c_int; 2],
) -> Result<Vec<Level>> {
    let (min, max) = (raw::count(min, "knots to skip")?, raw::count(max, "knots")?);
    let mut values = raw::reals(knots, max, "the knots")?[min.min(max)..].to_vec();
    values.dedup();
    let first = match plane.is_null() {
        true => Level::of_coordinate(coordinate(axis, dimension)?, 0.0),
        false => Level::of_plane(raw::point(plane, "the plane")?.extend(0.0)).coded(USER_ERR_INVALID_PLANE)?,
    };
    Ok(values.into_iter().map(|value| Level { value, ..first.clone() }).collect())
}

/// Offers the first value of a parameter at which a spline lies in one of the planes, and gives that parameter.
unsafe fn offer_iso(splines: &[&Spline], levels: &[Level], value: *mut f64) -> Option<usize> {
    let (axis, t) = splines.iter().find_map(|spline| levels.iter().find_map(|level| level.iso(spline)))?;
    raw::offer(value, t);
    Some(axis)
}

fn all_parts<T, P>(shapes: &[T], map: &Tensor, parts: fn(&T, &[Level]) -> Result<Vec<P>>) -> Result<Vec<P>> {
    let (levels, mut all) = (Level::of_knots(map), Vec::new());
    shapes.iter().try_for_each(|shape| parts(shape, &levels).map(|found| all.extend(found)))?;
    Ok(all)
}

fn surface_parts(surfaces: &[Spline], map: &Tensor) -> Result<*mut TrimSrfStruct> {
    give_chain(all_parts(surfaces, map, |own, levels| between_levels(&Trimmed::whole(own.clone())?, levels))?)
}

fn give_solids(solids: Vec<Solid>) -> Result<*mut MvarComposedTrivStruct> {
    let item = |solid: Solid| {
        let (IsVMdl, U) = match solid {
            Solid::Trivariate(own) => (0, MvarComposedTrivUnion { TV: give(own)? }),
            Solid::Volume(own) => (1, MvarComposedTrivUnion { VMdl: give(own)? }),
        };
        Ok(MvarComposedTrivStruct { Pnext: null_mut(), Attr: null_mut(), IsVMdl, U })
    };
    linked(&solids.into_iter().map(item).collect::<Result<Vec<_>>>()?)
}

/// Returns the parts of a surface on the positive side of a plane; NULL if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserClipSrfAtPlane(Srf: *const CagdSrfStruct, Pln: ConstIrtPlnTypeArg) -> *mut TrimSrfStruct {
    call("UserClipSrfAtPlane", || give_chain(clipped(&Srf.value()?, &plane_level(Pln)?)?))
}

/// Returns the least untrimmed part of a surface that holds all of it on the positive side of a plane, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserConservativeClipSrfByPlane(
    Srf: *const CagdSrfStruct,
    Pln: ConstIrtPlnTypeArg,
) -> *mut CagdSrfStruct {
    call("UserConservativeClipSrfByPlane", || give_chain(boxed_above(&Srf.value()?, &plane_level(Pln)?)?))
}

/// Moves the ends of each open curve of a chain to the nearest side of a domain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSnapInterCrvs2Bndry(
    Crvs: *mut CagdCrvStruct,
    UMin: CagdRType,
    UMax: CagdRType,
    VMin: CagdRType,
    VMax: CagdRType,
) {
    call("UserSnapInterCrvs2Bndry", || {
        [UMin, UMax, VMin, VMax].iter().try_for_each(|&own| raw::real(own, "the domain").map(drop))?;
        ensure!(UMin < UMax && VMin < VMax, Range, "the domain is empty");
        let sides = [Interval::new(UMin, UMax), Interval::new(VMin, VMax)];
        for (node, curve) in Crvs.nodes()?.into_iter().zip(Crvs.chain()?) {
            node.pointer::<CagdCrvStruct>().assign(curve.reshaped(snapped(&curve, sides)))?;
        }
        Ok(())
    })
}

/// Returns the regions into which a chain of curves of (u, v), which may cross or be NULL, cuts a surface.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideSrfAtInterCrvs(
    Srf: *const CagdSrfStruct,
    ICrvs: *const CagdCrvStruct,
) -> *mut TrimSrfStruct {
    call("UserDivideSrfAtInterCrvs", || {
        let cuts: Vec<Tensor> = ICrvs.chain()?.iter().map(|curve| Tensor::clone(curve)).collect();
        give_chain(divided(&Trimmed::whole(Srf.value()?)?, &cuts)?.into_iter().map(|part| part.0))
    })
}

/// Adds the curves of (u, v) in which a surface meets some planes to the object in its attribute "intercrvs". On each
/// plane the product with the first three numbers of `Pln`, or with NULL the coordinate `Axis` (x is 1), is one of
/// `KV[MinKV]` to `KV[MaxKV - 1]`. If a whole line of u or v lies in one, returns which, and sets `Param` to its value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserInterSrfAtAllKnots(
    Srf: *mut CagdSrfStruct,
    Pln: IrtPlnTypeArg,
    Axis: c_int,
    KV: *const CagdRType,
    MinKV: c_int,
    MaxKV: c_int,
    Param: *mut CagdRType,
) -> CagdSrfDirType {
    call_or("UserInterSrfAtAllKnots", CAGD_NO_DIR, || {
        let mut surface = Srf.value()?;
        let levels = levels(Pln, Axis, surface.dimension(), KV, [MinKV, MaxKV])?;
        let before =
            surface.attributes.object("intercrvs").map_or(Ok(&[][..]), |own| own.splines(SplineKind::Curve))?;
        let all: Vec<Spline> =
            before.iter().cloned().chain(level_curves(&surface, &levels)?.into_iter().map(Spline::from)).collect();
        if !all.is_empty() {
            surface.attributes.set("intercrvs", Object::from_splines(SplineKind::Curve, all));
            Srf.assign(surface.clone())?;
        }
        Ok(offer_iso(&[&surface], &levels, Param)
            .map_or(CAGD_NO_DIR, |axis| [CAGD_CONST_U_DIR, CAGD_CONST_V_DIR][axis]))
    })
}

/// Returns the parts of a trimmed surface between the planes of `UserInterSrfAtAllKnots`. The input stays the caller's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDivideTSrfAtAllKnots(
    TSrf: *mut TrimSrfStruct,
    Pln: IrtPlnTypeArg,
    Axis: c_int,
    KV: *const CagdRType,
    MinKV: c_int,
    MaxKV: c_int,
    Param: *mut CagdRType,
) -> *mut TrimSrfStruct {
    call("UserDivideTSrfAtAllKnots", || {
        let face = TSrf.value()?;
        let levels = levels(Pln, Axis, face.surface.dimension(), KV, [MinKV, MaxKV])?;
        offer_iso(&[&face.surface], &levels, Param);
        give_chain(between_levels(&face, &levels)?)
    })
}

/// As `UserDivideTSrfAtAllKnots`, for a model. The parts of a closed one are closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDivideMdlAtAllKnots(
    Model: *mut MdlModelStruct,
    Pln: IrtPlnTypeArg,
    Axis: c_int,
    KV: *const CagdRType,
    MinKV: c_int,
    MaxKV: c_int,
    Param: *mut CagdRType,
) -> *mut MdlModelStruct {
    call("UserDivideMdlAtAllKnots", || {
        let (model, levels): (Model, _) = (Model.value()?, levels(Pln, Axis, 3, KV, [MinKV, MaxKV])?);
        offer_iso(&model.faces.iter().map(|face| &face.surface).collect::<Vec<_>>(), &levels, Param);
        give_chain(model_parts(&model, &levels)?)
    })
}

/// As `UserDivideTSrfAtAllKnots`, for a volumetric model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDivideVMdlAtAllKnots(
    VModel: *mut VMdlVModelStruct,
    Pln: IrtPlnTypeArg,
    Axis: c_int,
    KV: *const CagdRType,
    MinKV: c_int,
    MaxKV: c_int,
    Param: *mut CagdRType,
) -> *mut VMdlVModelStruct {
    call("UserDivideVMdlAtAllKnots", || {
        let (volume, levels): (Volume, _) = (VModel.value()?, levels(Pln, Axis, 3, KV, [MinKV, MaxKV])?);
        offer_iso(&volume.cells.iter().map(|cell| &cell.0).collect::<Vec<_>>(), &levels, Param);
        give_chain(volume_parts(&volume, &levels)?)
    })
}

/// As `UserDivideTSrfAtAllKnots`, for each of a list. A trivariate that is cut along its parameters gives trivariates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDivideTVAtAllKnots(
    CTV: *mut MvarComposedTrivStruct,
    Axis: c_int,
    KV: *const CagdRType,
    MinKV: c_int,
    MaxKV: c_int,
    Param: *mut CagdRType,
) -> *mut MvarComposedTrivStruct {
    call("UserDivideTVAtAllKnots", || {
        read_struct(CTV, "the trivariate")?;
        let (levels, mut all) = (levels(null(), Axis, 3, KV, [MinKV, MaxKV])?, Vec::new());
        for own in structs(CTV)?.into_iter().map(|own| *own) {
            if own.IsVMdl != 0 {
                all.extend(volume_parts(&own.U.VMdl.value()?, &levels)?.into_iter().map(Solid::Volume));
            } else {
                let trivariate = own.U.TV.value()?;
                offer_iso(&[&trivariate], &levels, Param);
                all.extend(trivariate_parts(&trivariate, &levels)?);
            }
        }
        give_solids(all)
    })
}

/// Returns the parts of a surface in the domain of a trivariate that lie in its cells between knots.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideOneSrfAtAllTVInteriorKnot(
    Srf: *mut CagdSrfStruct,
    TV: *const TrivTVStruct,
) -> *mut TrimSrfStruct {
    call("UserDivideOneSrfAtAllTVInteriorKnot", || surface_parts(&[Srf.value()?], &*TV.value()?))
}

/// As `UserDivideOneSrfAtAllTVInteriorKnot`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideSrfsAtAllTVInteriorKnot(
    Srfs: *mut CagdSrfStruct,
    TV: *const TrivTVStruct,
) -> *mut TrimSrfStruct {
    call("UserDivideSrfsAtAllTVInteriorKnot", || surface_parts(&Srfs.chain()?, &*TV.value()?))
}

/// Returns the parts of a surface in the domain of a multivariate that lie in its cells between knots.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideOneSrfAtAllMVInteriorKnot(
    Srf: *mut CagdSrfStruct,
    MV: *const MvarMVStruct,
) -> *mut TrimSrfStruct {
    call("UserDivideOneSrfAtAllMVInteriorKnot", || surface_parts(&[Srf.value()?], &*MV.value()?))
}

/// As `UserDivideOneSrfAtAllMVInteriorKnot`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideSrfsAtAllMVInteriorKnot(
    Srfs: *mut CagdSrfStruct,
    MV: *const MvarMVStruct,
) -> *mut TrimSrfStruct {
    call("UserDivideSrfsAtAllMVInteriorKnot", || surface_parts(&Srfs.chain()?, &*MV.value()?))
}

/// As `UserDivideOneSrfAtAllMVInteriorKnot`, for a trimmed surface.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideOneTSrfAtAllMVInteriorKnot(
    TSrf: *const TrimSrfStruct,
    MV: *const MvarMVStruct,
) -> *mut TrimSrfStruct {
    call("UserDivideOneTSrfAtAllMVInteriorKnot", || {
        give_chain(all_parts(&[TSrf.value()?], &*MV.value()?, between_levels)?)
    })
}

/// As `UserDivideOneTSrfAtAllMVInteriorKnot`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideTSrfsAtAllMVInteriorKnot(
    TSrfs: *const TrimSrfStruct,
    MV: *const MvarMVStruct,
) -> *mut TrimSrfStruct {
    call("UserDivideTSrfsAtAllMVInteriorKnot", || {
        give_chain(all_parts(&TSrfs.chain()?, &*MV.value()?, between_levels)?)
    })
}

/// As `UserDivideOneSrfAtAllMVInteriorKnot`, for a model. The parts of a closed one are closed.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideOneMdlAtAllMVInteriorKnot(
    Model: *const MdlModelStruct,
    MV: *const MvarMVStruct,
) -> *mut MdlModelStruct {
    call("UserDivideOneMdlAtAllMVInteriorKnot", || {
        give_chain(all_parts(&[Model.value()?], &*MV.value()?, model_parts)?)
    })
}

/// As `UserDivideOneMdlAtAllMVInteriorKnot`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideMdlsAtAllMVInteriorKnot(
    Models: *const MdlModelStruct,
    MV: *const MvarMVStruct,
) -> *mut MdlModelStruct {
    call("UserDivideMdlsAtAllMVInteriorKnot", || give_chain(all_parts(&Models.chain()?, &*MV.value()?, model_parts)?))
}

/// As `UserDivideOneSrfAtAllMVInteriorKnot`, for a volumetric model.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideOneVMdlAtAllMVInteriorKnot(
    VModel: *const VMdlVModelStruct,
    MV: *const MvarMVStruct,
) -> *mut VMdlVModelStruct {
    call("UserDivideOneVMdlAtAllMVInteriorKnot", || {
        give_chain(all_parts(&[VModel.value()?], &*MV.value()?, volume_parts)?)
    })
}

/// As `UserDivideOneVMdlAtAllMVInteriorKnot`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideVMdlsAtAllMVInteriorKnot(
    VModels: *const VMdlVModelStruct,
    MV: *const MvarMVStruct,
) -> *mut VMdlVModelStruct {
    call("UserDivideVMdlsAtAllMVInteriorKnot", || {
        give_chain(all_parts(&VModels.chain()?, &*MV.value()?, volume_parts)?)
    })
}

/// As `UserDivideOneSrfAtAllMVInteriorKnot`, for a trivariate. Cuts along its parameters leave trivariates.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideOneTVAtAllMVInteriorKnot(
    TV: *const TrivTVStruct,
    MV: *const MvarMVStruct,
) -> *mut MvarComposedTrivStruct {
    call("UserDivideOneTVAtAllMVInteriorKnot", || {
        give_solids(all_parts(&[TV.value()?], &*MV.value()?, trivariate_parts)?)
    })
}

/// As `UserDivideOneTVAtAllMVInteriorKnot`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserDivideTVsAtAllMVInteriorKnot(
    TVs: *const TrivTVStruct,
    MV: *const MvarMVStruct,
) -> *mut MvarComposedTrivStruct {
    call("UserDivideTVsAtAllMVInteriorKnot", || give_solids(all_parts(&TVs.chain()?, &*MV.value()?, trivariate_parts)?))
}
