//! Trimmed surfaces, models and volumetric models.

use super::prelude::*;
use formats::object::{Model, Trimmed, Volume};

/// Makes a trimmed surface that takes over a surface and a chain of closed curves in its parameters, which may be NULL.
/// Unless `HasTopLvlTrim`, the border of the domain is added as a loop.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TrimSrfNew2(
    Srf: *mut CagdSrfStruct,
    TrimCrvList: *mut CagdCrvStruct,
    HasTopLvlTrim: CagdBType,
) -> *mut TrimSrfStruct {
    call("TrimSrfNew2", || {
        let (mut whole, curves) = (Trimmed::whole(Srf.value()?)?, TrimCrvList.nodes()?);
        Node::require_loose(&Srf.nodes()?).and(Node::require_loose(&curves))?;
        whole.loops.truncate(usize::from(HasTopLvlTrim == 0));
        let made = TrimSrfStruct::make(whole)?;
        Node::free(made.swap_part(0, Some(Srf.node()?))?.into_iter().collect())?;
        curves.iter().try_for_each(|curve| curve.set_next(None))?;
        curves.into_iter().try_for_each(|curve| made.push_part(Some(curve))).map(|()| made.pointer())
    })
}

/// Frees one trimmed surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TrimSrfFree(TrimSrf: *mut TrimSrfStruct) {
    call("TrimSrfFree", || TrimSrf.free())
}

/// Frees a chain of trimmed surfaces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TrimSrfFreeList(TrimSrfList: *mut TrimSrfStruct) {
    call("TrimSrfFreeList", || TrimSrfList.free_chain())
}

/// Returns the model of one face. With `StitchModel`, opposite sides that coincide are one segment.
#[unsafe(no_mangle)]
pub extern "C" fn MdlCnvrtSrf2Mdl(Srf: *const CagdSrfStruct, StitchModel: c_int) -> *mut MdlModelStruct {
    call("MdlCnvrtSrf2Mdl", || give(Model::from_surface(Srf.value()?, StitchModel != 0)?))
}

/// Returns the model of one face. With `MergeTCrvsIntoLoops` each loop is one segment, and otherwise each curve is.
#[unsafe(no_mangle)]
pub extern "C" fn MdlCnvrtTrimmedSrf2Mdl(
    TSrf: *const TrimSrfStruct,
    MergeTCrvsIntoLoops: c_int,
) -> *mut MdlModelStruct {
    call("MdlCnvrtTrimmedSrf2Mdl", || {
        let face: Trimmed = TSrf.value()?;
        give(Model::from_faces(&[if MergeTCrvsIntoLoops != 0 { face.merged(f64::INFINITY) } else { face }]))
    })
}

/// Returns the faces of a model as a chain. If `TrimCrvStitchTol` is positive, the curves of a loop that meet
/// within it in (u, v) are made one; otherwise there is a curve for each segment.
#[unsafe(no_mangle)]
pub extern "C" fn MdlCnvrtMdl2TrimmedSrfs(
    Model: *const MdlModelStruct,
    TrimCrvStitchTol: CagdRType,
) -> *mut TrimSrfStruct {
    call("MdlCnvrtMdl2TrimmedSrfs", || {
        let tolerance = raw::real(TrimCrvStitchTol, "the tolerance")?;
        let stitched = |face: Trimmed| if tolerance > 0.0 { face.merged(tolerance) } else { face };
        give_chain(Model.state()?.trimmed()?.into_iter().map(stitched).collect::<Vec<_>>())
    })
}

/// Frees one model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MdlModelFree(Model: *mut MdlModelStruct) {
    call("MdlModelFree", || Model.free())
}

/// Makes a volumetric model with a cell for each of a chain of trivariates, which are copied. Each is bounded by the
/// model at its place in a second chain, if that has one.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritNewVModel(TVs: *const TrivTVStruct, Models: *const MdlModelStruct) -> *mut VMdlVModelStruct {
    call("LF_iritNewVModel", || {
        let (trivariates, mut models) = (TVs.node().and_then(|_| TVs.chain())?, Models.chain()?.into_iter());
        ensure!(models.len() <= trivariates.len(), Range, "there are more models than trivariates");
        give(Volume { cells: trivariates.into_iter().map(|own| (own, models.next())).collect(), ..Volume::default() })
    })
}

/// Frees one volumetric model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn VMdlVModelFree(VMdl: *mut VMdlVModelStruct) {
    call("VMdlVModelFree", || VMdl.free())
}
