//! The attributes of a grid's cells.

use super::attributes::{Column, Holder, ids};
use super::kept::kept;
use super::prelude::*;
use super::types::*;

/// The id of a handle that must be one of the grid's cells.
unsafe fn cell_id(Ud: *const UserTopoUnstrctGeomStruct, cell: *const IPObjectStruct) -> Result<[c_int; 1]> {
    let id = kept(Ud)?.handles.get(&cell).copied();
    id.map(|id| [id]).ok_or_else(|| error!(NotFound, "the object is not one of the grid's cells"))
}

/// Returns the number of the cells whose attribute is within two bounds, both included. The caller frees their ids.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetCellAttrThreshold(
    Ud: *const UserTopoUnstrctGeomStruct,
    AttrName: *mut c_char,
    AttrMinVal: c_int,
    AttrMaxVal: c_int,
    EntIDs: *mut *mut c_int,
) -> c_int {
    call("UserTopoGetCellAttrThreshold", || Column(Ud, Holder::Cell, AttrName).within([AttrMinVal, AttrMaxVal], EntIDs))
}

/// Returns an integer attribute of a cell, or `IP_ATTR_BAD_INT` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetCellIntAttr(
    Ud: *const UserTopoUnstrctGeomStruct,
    CellID: c_int,
    AttrName: *mut c_char,
) -> c_int {
    call_or("UserTopoGetCellIntAttr", IP_ATTR_BAD_INT, || Column(Ud, Holder::Cell, AttrName).integer(CellID))
}

/// Gives an integer attribute of some cells, in an array for the caller to free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetCellIntAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    CellIDVec: *mut c_int,
    NumCellID: c_int,
    AttrName: *mut c_char,
    AttrValueVec: *mut *mut c_int,
) -> c_int {
    call("UserTopoGetCellIntAttrVec", || {
        Column(Ud, Holder::Cell, AttrName).read(ids(CellIDVec, NumCellID)?, USER_UG_ATTR_INT_TYPE, AttrValueVec.cast())
    })
}

/// Sets an integer attribute of one of the grid's own cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetCellIntAttr(
    Ud: *mut UserTopoUnstrctGeomStruct,
    Cell: *mut IPObjectStruct,
    AttrName: *const c_char,
    AttrValue: c_int,
) -> c_int {
    call("UserTopoSetCellIntAttr", || {
        Column(Ud, Holder::Cell, AttrName).write(
            &cell_id(Ud, Cell)?,
            USER_UG_ATTR_INT_TYPE,
            (&raw const AttrValue).cast(),
            1,
        )
    })
}

/// Sets an integer attribute of some cells, from a value for each or one for all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetCellIntAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    CellIDVec: *const c_int,
    NumCellID: c_int,
    AttrName: *const c_char,
    AttrValueVec: *const c_int,
    NumVals: c_int,
) -> c_int {
    call("UserTopoSetCellIntAttrVec", || {
        Column(Ud, Holder::Cell, AttrName).write(
            ids(CellIDVec, NumCellID)?,
            USER_UG_ATTR_INT_TYPE,
            AttrValueVec.cast(),
            NumVals,
        )
    })
}

/// Returns a real attribute of a cell, or `IP_ATTR_BAD_REAL` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetCellRealAttr(
    Ud: *const UserTopoUnstrctGeomStruct,
    CellID: c_int,
    AttrName: *mut c_char,
) -> CagdRType {
    call_or("UserTopoGetCellRealAttr", IP_ATTR_BAD_REAL, || Column(Ud, Holder::Cell, AttrName).real(CellID))
}

/// Gives a real attribute of some cells, in an array for the caller to free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetCellRealAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    CellIDVec: *mut c_int,
    NumCellID: c_int,
    AttrName: *mut c_char,
    AttrValueVec: *mut *mut CagdRType,
) -> c_int {
    call("UserTopoGetCellRealAttrVec", || {
        Column(Ud, Holder::Cell, AttrName).read(ids(CellIDVec, NumCellID)?, USER_UG_ATTR_REAL_TYPE, AttrValueVec.cast())
    })
}

/// Sets a real attribute of one of the grid's own cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetCellRealAttr(
    Ud: *mut UserTopoUnstrctGeomStruct,
    Cell: *mut IPObjectStruct,
    AttrName: *const c_char,
    AttrValue: CagdRType,
) -> c_int {
    call("UserTopoSetCellRealAttr", || {
        Column(Ud, Holder::Cell, AttrName).write(
            &cell_id(Ud, Cell)?,
            USER_UG_ATTR_REAL_TYPE,
            (&raw const AttrValue).cast(),
            1,
        )
    })
}

/// Sets a real attribute of some cells, from a value for each or one for all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetCellRealAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    CellIDVec: *const c_int,
    NumCellID: c_int,
    AttrName: *const c_char,
    AttrValueVec: *const CagdRType,
    NumVals: c_int,
) -> c_int {
    call("UserTopoSetCellRealAttrVec", || {
        Column(Ud, Holder::Cell, AttrName).write(
            ids(CellIDVec, NumCellID)?,
            USER_UG_ATTR_REAL_TYPE,
            AttrValueVec.cast(),
            NumVals,
        )
    })
}

/// Returns a string attribute of a cell, or NULL if it has none. The string stays the grid's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetCellStrAttr(
    Ud: *const UserTopoUnstrctGeomStruct,
    CellID: c_int,
    AttrName: *mut c_char,
) -> *const c_char {
    call("UserTopoGetCellStrAttr", || Column(Ud, Holder::Cell, AttrName).text(CellID))
}

/// Gives a string attribute of some cells, in an array for the caller to free. The strings stay the grid's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetCellStrAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    CellIDVec: *mut c_int,
    NumCellID: c_int,
    AttrName: *mut c_char,
    AttrValueVec: *mut *mut *const c_char,
) -> c_int {
    call("UserTopoGetCellStrAttrVec", || {
        Column(Ud, Holder::Cell, AttrName).read(ids(CellIDVec, NumCellID)?, USER_UG_ATTR_STR_TYPE, AttrValueVec.cast())
    })
}

/// Sets a string attribute of one of the grid's own cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetCellStrAttr(
    Ud: *mut UserTopoUnstrctGeomStruct,
    Cell: *mut IPObjectStruct,
    AttrName: *const c_char,
    AttrValue: *const c_char,
) -> c_int {
    call("UserTopoSetCellStrAttr", || {
        Column(Ud, Holder::Cell, AttrName).write(
            &cell_id(Ud, Cell)?,
            USER_UG_ATTR_STR_TYPE,
            (&raw const AttrValue).cast(),
            1,
        )
    })
}

/// Sets a string attribute of some cells, from a value for each or one for all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetCellStrAttrVec(
    Ud: *mut UserTopoUnstrctGeomStruct,
    CellIDVec: *const c_int,
    NumCellID: c_int,
    AttrName: *const c_char,
    AttrValueVec: *mut *const c_char,
    NumVals: c_int,
) -> c_int {
    call("UserTopoSetCellStrAttrVec", || {
        Column(Ud, Holder::Cell, AttrName).write(
            ids(CellIDVec, NumCellID)?,
            USER_UG_ATTR_STR_TYPE,
            AttrValueVec.cast(),
            NumVals,
        )
    })
}
