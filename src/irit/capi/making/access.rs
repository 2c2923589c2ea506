//! Which parts of surfaces a tool or a wire can reach.

use std::f64::consts::PI;

use super::prelude::*;
use super::{read_acute, read_angle};
use crate::toolkit::access::{Limits, LineAccess, LineTest, Survey, View, divided, wire};
use crate::toolkit::shop::positive;

pub const USER_PATCH_ACCESS_NO_TEST: c_int = 0;
pub const USER_PATCH_ACCESS_TEST: c_int = 1;
pub const USER_PATCH_ACCESS_ALL: c_int = -1;

/// A patch is halved while the diagonal of its box exceeds `ReqSize` or its normal turns by more than `Angle`, unless
/// that diagonal is down to `MinSize`. `Angle` is in radians. Above π it would limit nothing, and is taken as degrees.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserPatchAccessSrfParamsStruct {
    pub ReqSize: IrtRType,
    pub MinSize: IrtRType,
    pub Angle: IrtRType,
}

/// A patch: its domain on its surface, its box, and the axis and the half angle of a cone around its normals.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserPatchAccessPatchDataStruct {
    pub PMax: [IrtRType; 2],
    pub PMin: [IrtRType; 2],
    pub EMax: [IrtRType; 3],
    pub EMin: [IrtRType; 3],
    pub Dir: [IrtRType; 3],
    pub Srf: *const CagdSrfStruct,
    pub Angle: IrtRType,
    pub SrfId: c_int,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserLineAccessParamsStruct {
    /// Counted from 0; negative for all. The others are still in the way.
    pub SrfToProcess: c_int,
    pub PatchToProcess: c_int,
    /// A wire may meet the surfaces this near to where it touches.
    pub PatchAdjacencyTolerance: CagdRType,
    /// A wire may cut this deep.
    pub TangentIntersectionTolerance: CagdRType,
    /// Whether the patches are only listed.
    pub CountOnly: CagdBType,
    /// The number of directions that are tried in half a turn, the first along u.
    pub NumDirectionFrustums: c_int,
    pub SubdivParams: UserPatchAccessSrfParamsStruct,
}

/// Surfaces in patches, and which of those can be reached.
pub struct UserPatchAccessInfoStruct {}

impl Opaque for UserPatchAccessInfoStruct {
    const NAME: &'static std::ffi::CStr = c"UserPatchAccessInfoStruct";
    type State = Survey<Owned<CagdSrfStruct>>;
}

/// The free tangent directions of each patch.
pub struct UserLineAccessSrfLineAccessResStruct {}

impl Opaque for UserLineAccessSrfLineAccessResStruct {
    const NAME: &'static std::ffi::CStr = c"UserLineAccessSrfLineAccessResStruct";
    type State = LineAccess;
}

fn limits(given: &UserPatchAccessSrfParamsStruct) -> Result<Limits> {
    let turn = raw::size(given.Angle, "the angle of a patch").coded(USER_ERR_WRONG_ANGLE)?;
    Ok(Limits {
        largest: raw::size(given.ReqSize, "the size of a patch")?,
        smallest: raw::size(given.MinSize, "the least size of a patch")?,
        // Patches that keep to so many degrees keep to as many radians too.
        turn: if turn > PI { turn.to_radians() } else { turn },
    })
}

fn place(id: c_int, count: usize, what: &str) -> Result<usize> {
    let own = usize::try_from(id).ok().filter(|&own| own < count);
    own.ok_or_else(|| error!(Range, "there is no {what} {id} among {count}"))
}

/// Divides copies of surfaces into patches. The one `SrfParams` holds for all of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPatchAccessPrep(
    Srfs: *mut *mut CagdSrfStruct,
    SrfParams: *const UserPatchAccessSrfParamsStruct,
    SrfNum: c_int,
) -> *mut UserPatchAccessInfoStruct {
    call("UserPatchAccessPrep", || {
        let given = raw::slice(Srfs, raw::count(SrfNum, "surfaces")?, "the array of surfaces")?;
        let surfaces = given.iter().map(|own| own.value()).collect::<Result<Vec<_>>>()?;
        let patches = divided(&surfaces, limits(read_struct(SrfParams, "the parameters")?)?)?;
        let surfaces = surfaces.into_iter().map(|own| Owned::new(give(own)?)).collect::<Result<_>>()?;
        give_state(Survey {
            surfaces,
            tested: vec![true; patches.len()].into(),
            reached: vec![false; patches.len()],
            patches,
        })
    })
}

/// Frees the patches, and the surfaces that they lend.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPatchAccessFree(Patches: *mut UserPatchAccessInfoStruct) {
    call("UserPatchAccessFree", || Patches.free())
}

/// Returns the number of patches of all the surfaces.
#[unsafe(no_mangle)]
pub extern "C" fn UserPatchAccessGetNumOfPatches(Patches: *const UserPatchAccessInfoStruct) -> c_int {
    call("UserPatchAccessGetNumOfPatches", || Ok(Patches.state()?.patches.len() as c_int))
}

/// Returns the number of surfaces.
#[unsafe(no_mangle)]
pub extern "C" fn UserPatchAccessGetNumOfSrfs(Patches: *const UserPatchAccessInfoStruct) -> c_int {
    call("UserPatchAccessGetNumOfSrfs", || Ok(Patches.state()?.surfaces.len() as c_int))
}

/// Lends a surface, counted from 0.
#[unsafe(no_mangle)]
pub extern "C" fn UserPatchAccessGetSrf(
    Patches: *const UserPatchAccessInfoStruct,
    SrfId: c_int,
) -> *const CagdSrfStruct {
    call("UserPatchAccessGetSrf", || {
        let surfaces = &Patches.state()?.surfaces;
        Ok(surfaces[place(SrfId, surfaces.len(), "surface")?].lend().cast_const())
    })
}

/// Describes a patch, counted from 0. Its `Srf` is lent, and is the whole surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPatchAccessGetPatchData(
    Patches: *const UserPatchAccessInfoStruct,
    PatchId: c_int,
    Data: *mut UserPatchAccessPatchDataStruct,
) {
    call("UserPatchAccessGetPatchData", || {
        let all = Patches.state()?;
        let own = &all.patches[place(PatchId, all.patches.len(), "patch")?];
        let data = UserPatchAccessPatchDataStruct {
            PMax: [own.rect.u.hi, own.rect.v.hi],
            PMin: [own.rect.u.lo, own.rect.v.lo],
            EMax: own.bounds.max.into(),
            EMin: own.bounds.min.into(),
            Dir: own.axis.into(),
            Srf: all.surfaces[own.surface].lend(),
            Angle: own.spread,
            SrfId: own.surface as c_int,
        };
        raw::put(Data, data)
    })
}

/// Returns whether the last `UserPatchAccessSetDir` found that all of a patch can be reached.
#[unsafe(no_mangle)]
pub extern "C" fn UserPatchAccessGetPatchVisible(Patches: *const UserPatchAccessInfoStruct, PatchId: c_int) -> c_int {
    call("UserPatchAccessGetPatchVisible", || {
        let reached = &Patches.state()?.reached;
        Ok(c_int::from(reached[place(PatchId, reached.len(), "patch")?]))
    })
}

/// Finds the patches that a ball of `ExtraRadius` can touch everywhere, on either side, and leave along every
/// direction within `AccessAngle` of `Dir`. That is in radians, or in degrees if it is above 2π.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPatchAccessSetDir(
    Patches: *mut UserPatchAccessInfoStruct,
    Dir: *const IrtRType,
    AccessAngle: IrtRType,
    ExtraRadius: IrtRType,
) {
    call("UserPatchAccessSetDir", || {
        let up = kernel::math::direction(raw::point(Dir, "the direction")?).coded(USER_ERR_INVALID_DIR)?;
        let view = View {
            up,
            angle: read_acute(AccessAngle, "the angle of access")?,
            radius: raw::size(ExtraRadius, "the radius")?,
        };
        let own = Patches.state_mut()?;
        own.reached = view.reached(&own.patches, own.tested.get_mut());
        Ok(())
    })
}

/// Says whether the patches that have both ids are tested from now on. Either id may be `USER_PATCH_ACCESS_ALL`.
#[unsafe(no_mangle)]
pub extern "C" fn UserPatchAccessSetPatchTest(
    Patches: *const UserPatchAccessInfoStruct,
    PatchId: c_int,
    SrfId: c_int,
    Test: c_int,
) {
    call("UserPatchAccessSetPatchTest", || {
        let own = Patches.state()?;
        let only = |id: c_int, count, what| (id != USER_PATCH_ACCESS_ALL).then(|| place(id, count, what)).transpose();
        let (patch, surface) =
            (only(PatchId, own.patches.len(), "patch")?, only(SrfId, own.surfaces.len(), "surface")?);
        for index in patch.map_or(0..own.patches.len(), |own| own..own + 1) {
            if surface.is_none_or(|surface| surface == own.patches[index].surface) {
                own.tested.borrow_mut()[index] = Test != USER_PATCH_ACCESS_NO_TEST;
            }
        }
        Ok(())
    })
}

/// Makes a surface a clamped B-spline, in place, and returns it. Its attributes "PeriodicU" and "PeriodicV" then say
/// whether it closes, and "CollapsedUMin", "CollapsedUMax", "CollapsedVMin" and "CollapsedVMax" whether a side is a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserLineAccessSrfPreProcess(Srf: *mut *mut CagdSrfStruct) -> *mut CagdSrfStruct {
    call("UserLineAccessSrfPreProcess", || {
        let handle = *read_struct(Srf, "the address of the surface")?;
        let given = handle.value()?;
        let (mut made, noise) =
            (Spline { is_bezier: false, ..given.reshaped(given.clamped()) }, 1e-7 * given.bounds().diagonal());
        for (axis, name) in ["U", "V"].into_iter().enumerate() {
            let [low, high] = made.range(axis).ends().map(|end| made.slice(axis, end));
            let closes = low.points().zip(high.points()).all(|(a, b)| a.distance(b) <= noise);
            made.attributes.set(&format!("Periodic{name}"), i32::from(closes));
            for (side, end) in [(low, "Min"), (high, "Max")] {
                made.attributes.set(&format!("Collapsed{name}{end}"), i32::from(side.bounds().diagonal() <= noise));
            }
        }
        handle.assign(made).map(|()| handle)
    })
}

/// Finds, for each patch of a chain of surfaces, the tangent directions along which an endless wire can lie on it.
/// The wire is on the side away from IRIT's normal, or outside surfaces that close. `ExtraOutObjs` gets a list with an
/// object for each patch, which draws the directions and has them in its attribute "FreeDirs" as + and -.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserLineAccessSrfLineAccessibility(
    InSrfs: *mut CagdSrfStruct,
    Params: *mut UserLineAccessParamsStruct,
    ExtraOutObjs: *mut *mut IPObjectStruct,
) -> *mut UserLineAccessSrfLineAccessResStruct {
    call("UserLineAccessSrfLineAccessibility", || {
        raw::offer(ExtraOutObjs, null_mut());
        let given = read_struct(Params, "the parameters")?;
        let test = LineTest {
            limits: limits(&given.SubdivParams)?,
            surface: given.SrfToProcess.try_into().ok(),
            patch: given.PatchToProcess.try_into().ok(),
            nearby: raw::size(given.PatchAdjacencyTolerance, "the tolerance of adjacency")?,
            depth: raw::size(given.TangentIntersectionTolerance, "the tolerance of intersection")?,
            directions: raw::count(given.NumDirectionFrustums, "directions")?,
            is_count: given.CountOnly != 0,
        };
        let (access, shown) = test.run(&InSrfs.chain()?)?;
        if !ExtraOutObjs.is_null() {
            *ExtraOutObjs = give(shown)?;
        }
        give_state(access)
    })
}

/// Returns the result whose `ExtraOutObjs` an object is, which may have been through a file.
#[unsafe(no_mangle)]
pub extern "C" fn UserLineAcccessSrfLineAccessFromObject(
    Obj: *const IPObjectStruct,
) -> *mut UserLineAccessSrfLineAccessResStruct {
    call("UserLineAcccessSrfLineAccessFromObject", || give_state(LineAccess::read(&Obj.value()?)?))
}

/// Frees a result of line accessibility.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserLineAccessSrfLineAccessResFree(SrfLineAccess: *mut UserLineAccessSrfLineAccessResStruct) {
    call("UserLineAccessSrfLineAccessResFree", || SrfLineAccess.free())
}

/// Returns a vertex at each of even parameters of a path in (u, v), whose normal is a free direction of the wire. The
/// directions turn as little as they can. It fails where there is none. `MinAngleFromPathTan` is in radians, or in
/// degrees if it is above 2π.
#[unsafe(no_mangle)]
pub extern "C" fn UserLineCutPathToCutDirs(
    Srf: *const CagdSrfStruct,
    SrfAccessibility: *const UserLineAccessSrfLineAccessResStruct,
    CuttingCrv: *const CagdCrvStruct,
    MinAngleFromPathTan: CagdRType,
    NumSamples: c_int,
) -> *mut IPVertexStruct {
    call("UserLineCutPathToCutDirs", || {
        let (least, count) = (read_angle(MinAngleFromPathTan, "the least angle")?, raw::count(NumSamples, "samples")?);
        give_chain(wire::directions(&Srf.value()?, SrfAccessibility.state()?, &*CuttingCrv.value()?, least, count)?)
    })
}

/// Returns the surface that a wire sweeps from each vertex of a cut path straight to the next. Its v is along the wire.
#[unsafe(no_mangle)]
pub extern "C" fn UserLineCutRobotPathToRuledSrf(
    CutPath: *const IPVertexStruct,
    HalfWidth: CagdRType,
) -> *mut CagdSrfStruct {
    call("UserLineCutRobotPathToRuledSrf", || {
        give(wire::ruled(&CutPath.chain()?, positive(HalfWidth, "the half width")?)?)
    })
}
