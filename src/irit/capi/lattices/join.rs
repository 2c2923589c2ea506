//! Microstructures that are joined across the cells of a volumetric model.

use super::prelude::*;
use crate::toolkit::lattices::micro::join::{self, Shaping, TILING};

/// The operands of a Boolean as objects, or NULL. The attribute `MVMSInfo` of each is the tiling of its trivariates.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct VMdlParamsStruct {
    pub Obj1: *const IPObjectStruct,
    pub Obj2: *const IPObjectStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMJTileStrctStruct {
    pub Pnext: *mut UserMJTileStrctStruct,
    pub TileGeoms: *mut IPObjectStruct,
    pub BaseTVRef: *const TrivTVStruct,
    pub UVWPeriodic: [CagdBType; 3],
    pub TVMapPriority: CagdRType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMJTileJointSrfStruct {
    pub Pnext: *mut UserMJTileJointSrfStruct,
    pub JointSrf: *mut IPObjectStruct,
    pub JointTVRef: *const TrivTVStruct,
    pub JointSrfType: c_int,
    pub JointTileRef: *const IPObjectStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMJJoinInterSrfStruct {
    pub Pnext: *mut UserMJJoinInterSrfStruct,
    pub InterSrf: *mut TrimSrfStruct,
    pub InterSrfDistPrep: *mut c_void,
    pub OppoVolElem: *mut c_void,
    pub TileCreated: IrtBType,
    pub TouchingSrfs: *mut UserMJTileJointSrfStruct,
    pub InteriorSrfs: *mut UserMJTileJointSrfStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMJJoinInterSrfRefStruct {
    pub Pnext: *mut UserMJJoinInterSrfRefStruct,
    pub Obj: *mut UserMJJoinInterSrfStruct,
}

unsafe fn free_tiles(own: *mut UserMJTileStrctStruct) -> Result<()> {
    own.as_ref().map_or(Ok(()), |own| own.TileGeoms.free()).map(|()| libc::free(own.cast()))
}

unsafe fn free_joints(first: *mut UserMJTileJointSrfStruct) -> Result<()> {
    structs(first)?.into_iter().try_for_each(|own| (*own).JointSrf.free().map(|()| libc::free(own.cast())))
}

unsafe fn free_interface(pointer: *mut UserMJJoinInterSrfStruct) -> Result<()> {
    let Some(&own) = pointer.as_ref() else { return Ok(()) };
    own.InterSrf.free()?;
    [own.TouchingSrfs, own.InteriorSrfs]
        .into_iter()
        .try_for_each(|first| free_joints(first))
        .map(|()| libc::free(pointer.cast()))
}

/// Returns a struct that refers to a map, and holds a copy of some tiles, which may be NULL. A parameter is periodic
/// if the map's two sides along it are the same.
#[unsafe(no_mangle)]
pub extern "C" fn UserMJTileStrctNew(
    BaseMap: *const TrivTVStruct,
    MicroTiles: *const IPObjectStruct,
) -> *mut UserMJTileStrctStruct {
    call("UserMJTileStrctNew", || {
        let map = BaseMap.value()?;
        let UVWPeriodic = [0, 1, 2].map(|axis| CagdBType::from(join::is_closed(&map, axis)));
        let TileGeoms = MicroTiles.optional()?.map_or(Ok(null_mut()), give)?;
        linked(&[UserMJTileStrctStruct {
            Pnext: null_mut(),
            TileGeoms,
            BaseTVRef: BaseMap,
            UVWPeriodic,
            TVMapPriority: join::priority(&map),
        }])
    })
}

/// Frees one struct with its tiles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMJTileStrctFree(MJT: *mut UserMJTileStrctStruct) {
    call("UserMJTileStrctFree", || free_tiles(MJT))
}

/// Frees a list of structs with their tiles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMJTileStrctListFree(MJTList: *mut UserMJTileStrctStruct) {
    call("UserMJTileStrctListFree", || structs(MJTList)?.into_iter().try_for_each(|own| free_tiles(own)))
}

/// Frees a list of structs from `malloc`, each with its `JointSrf`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMJTileJointSrfFree(TileJSrf: *mut UserMJTileJointSrfStruct) {
    call("UserMJTileJointSrfFree", || free_joints(TileJSrf))
}

/// Frees one struct from `malloc`, with its surface and its two lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMJJoinInterSrfFree(JISrf: *mut UserMJJoinInterSrfStruct) {
    call("UserMJJoinInterSrfFree", || free_interface(JISrf))
}

/// As `UserMJJoinInterSrfFree`, for a list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMJJoinInterSrfListFree(JISrfList: *mut UserMJJoinInterSrfStruct) {
    call("UserMJJoinInterSrfListFree", || structs(JISrfList)?.into_iter().try_for_each(|own| free_interface(own)))
}

/// Returns the list of the tiles that lie in the cells of a model, and then of the bridges between them and to the
/// model's walls. A trivariate is tiled if it has the object attribute `MVMSInfo`: a list of a tile of trivariates,
/// three numbers of tiles, and optionally a priority. The attribute `VMdlTVId` of a tile is its cell, and of a bridge
/// -1.
#[unsafe(no_mangle)]
pub extern "C" fn UserMJMicroJoinSynthesize(
    VMdlOrig: *const VMdlVModelStruct,
    NrmScale: CagdRType,
    NrmBlendingRatio: CagdRType,
    SaddleRatio: CagdRType,
    BndTileMargin: CagdRType,
    CheckJacobian: CagdBType,
) -> *mut IPObjectStruct {
    call("UserMJMicroJoinSynthesize", || {
        let shaping = Shaping {
            stiffness: raw::size(NrmScale, "NrmScale")?,
            saddle: SaddleRatio,
            avoids_folds: CheckJacobian != 0,
        };
        let margin = raw::real(BndTileMargin, "BndTileMargin")?.max(0.0);
        give(Object::list(join::synthesize(&VMdlOrig.value()?, shaping, NrmBlendingRatio, margin)?))
    })
}

/// Gives each trivariate of `ResVMdl` the attribute `MVMSInfo` of the same trivariate in an operand, or else that of
/// the operand's object in `Params`. An operand that is NULL stands for all the rest. A subtraction uses the first
/// operand only. Trivariates are matched by their control points, so `AuxData` is not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMJVMdlBooleanCallBack(
    Params: *const VMdlParamsStruct,
    VMdl1: *const VMdlVModelStruct,
    VMdl2: *const VMdlVModelStruct,
    ResVMdl: *mut VMdlVModelStruct,
    BoolOp: VMdlBoolOpType,
    AuxData: *mut c_void,
) {
    call("UserMJVMdlBooleanCallBack", || {
        let _ = AuxData;
        ensure!(
            (VMDL_BOOL_OP_INTERSECTION..=VMDL_BOOL_OP_SUBTRACTION).contains(&BoolOp),
            Range,
            "{BoolOp} is not a Boolean operation"
        );
        let objects = Params.as_ref().map_or([null(); 2], |own| [own.Obj1, own.Obj2]);
        let operand = |(volume, object): (*const VMdlVModelStruct, *const IPObjectStruct)| {
            Ok((volume.optional()?, object.optional()?.and_then(|own| own.attributes.object(TILING).cloned())))
        };
        let operands =
            [VMdl1, VMdl2].into_iter().zip(objects).take(if BoolOp == VMDL_BOOL_OP_SUBTRACTION { 1 } else { 2 });
        let mut result = ResVMdl.value()?;
        join::hand_down(&operands.map(operand).collect::<Result<Vec<_>>>()?, &mut result);
        ResVMdl.assign(result)
    })
}
