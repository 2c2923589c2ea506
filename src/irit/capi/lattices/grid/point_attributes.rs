//! The attributes of a grid's points.

use super::attributes::{Column, Holder, ids};
use super::prelude::*;
use super::types::*;

/// Returns the number of the points whose attribute is within two bounds, both included. The caller frees their ids.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetPointAttrThreshold(
    Ud: *const UserTopoUnstrctGeomStruct,
    AttrName: *mut c_char,
    AttrMinVal: c_int,
    AttrMaxVal: c_int,
    PtIDs: *mut *mut c_int,
) -> c_int {
    call("UserTopoGetPointAttrThreshold", || {
        Column(Ud, Holder::Point, AttrName).within([AttrMinVal, AttrMaxVal], PtIDs)
    })
}

/// Returns an integer attribute of a point, or `IP_ATTR_BAD_INT` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetPointIntAttr(
    Ud: *const UserTopoUnstrctGeomStruct,
    PtId: c_int,
    AttrName: *mut c_char,
) -> c_int {
    call_or("UserTopoGetPointIntAttr", IP_ATTR_BAD_INT, || Column(Ud, Holder::Point, AttrName).integer(PtId))
}

/// Gives an integer attribute of some points, in an array for the caller to free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetPointIntAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtIdVec: *mut c_int,
    NumPtId: c_int,
    AttrName: *mut c_char,
    AttrValueVec: *mut *mut c_int,
) -> c_int {
    call("UserTopoGetPointIntAttrVec", || {
        Column(Ud, Holder::Point, AttrName).read(ids(PtIdVec, NumPtId)?, USER_UG_ATTR_INT_TYPE, AttrValueVec.cast())
    })
}

/// Sets an integer attribute of a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetPointIntAttr(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtId: c_int,
    AttrName: *const c_char,
    AttrValue: c_int,
) -> c_int {
    call("UserTopoSetPointIntAttr", || {
        Column(Ud, Holder::Point, AttrName).write(&[PtId], USER_UG_ATTR_INT_TYPE, (&raw const AttrValue).cast(), 1)
    })
}

/// Sets an integer attribute of some points, from a value for each or one for all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetPointIntAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtIdVec: *const c_int,
    NumPtId: c_int,
    AttrName: *const c_char,
    AttrValueVec: *const c_int,
    NumVals: c_int,
) -> c_int {
    call("UserTopoSetPointIntAttrVec", || {
        Column(Ud, Holder::Point, AttrName).write(
            ids(PtIdVec, NumPtId)?,
            USER_UG_ATTR_INT_TYPE,
            AttrValueVec.cast(),
            NumVals,
        )
    })
}

/// Returns a real attribute of a point, or `IP_ATTR_BAD_REAL` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetPointRealAttr(
    Ud: *const UserTopoUnstrctGeomStruct,
    PtId: c_int,
    AttrName: *mut c_char,
) -> CagdRType {
    call_or("UserTopoGetPointRealAttr", IP_ATTR_BAD_REAL, || Column(Ud, Holder::Point, AttrName).real(PtId))
}

/// Gives a real attribute of some points, in an array for the caller to free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetPointRealAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtIdVec: *mut c_int,
    NumPtId: c_int,
    AttrName: *mut c_char,
    AttrValueVec: *mut *mut CagdRType,
) -> c_int {
    call("UserTopoGetPointRealAttrVec", || {
        Column(Ud, Holder::Point, AttrName).read(ids(PtIdVec, NumPtId)?, USER_UG_ATTR_REAL_TYPE, AttrValueVec.cast())
    })
}

/// Sets a real attribute of a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetPointRealAttr(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtId: c_int,
    AttrName: *const c_char,
    AttrValue: CagdRType,
) -> c_int {
    call("UserTopoSetPointRealAttr", || {
        Column(Ud, Holder::Point, AttrName).write(&[PtId], USER_UG_ATTR_REAL_TYPE, (&raw const AttrValue).cast(), 1)
    })
}

/// Sets a real attribute of some points, from a value for each or one for all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetPointRealAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtIdVec: *const c_int,
    NumPtId: c_int,
    AttrName: *const c_char,
    AttrValueVec: *const CagdRType,
    NumVals: c_int,
) -> c_int {
    call("UserTopoSetPointRealAttrVec", || {
        Column(Ud, Holder::Point, AttrName).write(
            ids(PtIdVec, NumPtId)?,
            USER_UG_ATTR_REAL_TYPE,
            AttrValueVec.cast(),
            NumVals,
        )
    })
}

/// Returns a string attribute of a point, or NULL if it has none. The string stays the grid's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetPointStrAttr(
    Ud: *const UserTopoUnstrctGeomStruct,
    PtId: c_int,
    AttrName: *mut c_char,
) -> *const c_char {
    call("UserTopoGetPointStrAttr", || Column(Ud, Holder::Point, AttrName).text(PtId))
}

/// Gives a string attribute of some points, in an array for the caller to free. The strings stay the grid's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetPointStrAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtIdVec: *mut c_int,
    NumPtId: c_int,
    AttrName: *mut c_char,
    AttrValueVec: *mut *mut *const c_char,
) -> c_int {
    call("UserTopoGetPointStrAttrVec", || {
        Column(Ud, Holder::Point, AttrName).read(ids(PtIdVec, NumPtId)?, USER_UG_ATTR_STR_TYPE, AttrValueVec.cast())
    })
}

/// Sets a string attribute of a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetPointStrAttr(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtId: c_int,
    AttrName: *const c_char,
    AttrValue: *const c_char,
) -> c_int {
    call("UserTopoSetPointStrAttr", || {
        Column(Ud, Holder::Point, AttrName).write(&[PtId], USER_UG_ATTR_STR_TYPE, (&raw const AttrValue).cast(), 1)
    })
}

/// Sets a string attribute of some points, from a value for each or one for all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetPointStrAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtIdVec: *const c_int,
    NumPtId: c_int,
    AttrName: *const c_char,
    AttrValueVec: *mut *const c_char,
    NumVals: c_int,
) -> c_int {
    call("UserTopoSetPointStrAttrVec", || {
        Column(Ud, Holder::Point, AttrName).write(
            ids(PtIdVec, NumPtId)?,
            USER_UG_ATTR_STR_TYPE,
            AttrValueVec.cast(),
            NumVals,
        )
    })
}
