//! The slicer of microstructures within microstructures.

use std::ffi::CStr;

use super::micro::level;
use super::micro_types::*;
use super::prelude::*;
use crate::toolkit::lattices::micro::slicer::{Slicer, Tolerances};

pub struct UserMicroSlicerInfoStruct {}

impl Opaque for UserMicroSlicerInfoStruct {
    const NAME: &'static CStr = c"UserMicroSlicerInfoStruct";
    type State = Slicer;
}

/// Returns a slicer of 1 to 8 levels of a regular tiling of trivariates, each of which is a map of the next level. The
/// parameters are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroSlicerInit(
    MSParam: *const UserMicroParamStruct,
    Levels: c_int,
) -> *mut UserMicroSlicerInfoStruct {
    call("UserMicroSlicerInit", || {
        ensure!((1..=8).contains(&Levels), Range, "the number of levels, {Levels}, is not between 1 and 8");
        let param = read_struct(MSParam, "the parameters")?;
        let map = param.DeformMV.value()?;
        ensure!(map.parameters() == 3, Geometry, "a slicer needs a map of 3 parameters");
        give_state(Slicer {
            levels: vec![level(param, &map)?; Levels as usize],
            map,
            tolerances: Tolerances::default(),
        })
    })
}

/// Sets the parameters of one level, counted from 0. Only level 0 has a map of its own, which NULL leaves as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroSlicerSetLevel(
    Slicer: *mut UserMicroSlicerInfoStruct,
    MSParam: *const UserMicroParamStruct,
    Level: c_int,
) {
    call("UserMicroSlicerSetLevel", || {
        let (slicer, param) = (Slicer.state_mut()?, read_struct(MSParam, "the parameters")?);
        ensure!((0..slicer.levels.len() as c_int).contains(&Level), Range, "the slicer has no level {Level}");
        let map = if Level == 0 { param.DeformMV.optional()? } else { None }.unwrap_or_else(|| slicer.map.clone());
        (slicer.levels[Level as usize], slicer.map) = (level(param, &map)?, map);
        Ok(())
    })
}

/// Points within `NumericTol` (1e-9 at first) are the same. Faces are searched on a grid whose step is the lesser of
/// `SubdivTol` and `TraceTol` (0.05), as a share of each span and at least 0.004. A vertex at which an outline turns
/// by less than `SlopeTol` (1e-6) is dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroSlicerSetTolerances(
    Slicer: *mut UserMicroSlicerInfoStruct,
    NumericTol: CagdRType,
    SubdivTol: CagdRType,
    TraceTol: CagdRType,
    SlopeTol: CagdRType,
) {
    call("UserMicroSlicerSetTolerances", || {
        let step = raw::size(SubdivTol, "SubdivTol")?.min(raw::size(TraceTol, "TraceTol")?).clamp(0.004, 1.0);
        let (same, turn) = (raw::real(NumericTol, "NumericTol")?.abs(), raw::size(SlopeTol, "SlopeTol")?);
        Slicer.state_mut().map(|own| own.tolerances = Tolerances { same, step, turn })
    })
}

/// Returns the chain of the trivariates of the last level.
#[unsafe(no_mangle)]
pub extern "C" fn UserMicroSlicerCreateAll(Slicer: *const UserMicroSlicerInfoStruct) -> *mut TrivTVStruct {
    call("UserMicroSlicerCreateAll", || give_chain(Slicer.state()?.trivariates(None)?))
}

/// Returns a chain of closed polylines around the material just above a height, which is on their left; or NULL if
/// there is none. Only the tiles that reach that height are built.
#[unsafe(no_mangle)]
pub extern "C" fn UserMicroSlicerGetOutline(
    Slicer: *mut UserMicroSlicerInfoStruct,
    z: CagdRType,
) -> *mut IPPolygonStruct {
    call("UserMicroSlicerGetOutline", || {
        let rings = Slicer.state()?.outline(raw::real(z, "the height")?)?;
        give_chain(rings.iter().map(|ring| Polygon::open(ring.iter().chain(&ring[..1]).map(|point| point.extend(z)))))
    })
}

/// Frees a slicer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroSlicerFree(Slicer: *mut UserMicroSlicerInfoStruct) {
    call("UserMicroSlicerFree", || Slicer.free())
}
