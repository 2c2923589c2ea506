//! The structs and codes of unstructured grids.

use super::prelude::*;

pub type UserTopoUnstrctGridAttrType = c_int;
pub const USER_UG_ATTR_INT_TYPE: UserTopoUnstrctGridAttrType = 0;
pub const USER_UG_ATTR_REAL_TYPE: UserTopoUnstrctGridAttrType = 1;
pub const USER_UG_ATTR_STR_TYPE: UserTopoUnstrctGridAttrType = 2;

pub type UserTopoUnstrctGridClosestEntityType = c_int;
pub const USER_UG_CLOSE_NONE_TYPE: UserTopoUnstrctGridClosestEntityType = 0;
pub const USER_UG_CLOSE_FACE_TYPE: UserTopoUnstrctGridClosestEntityType = 1;
pub const USER_UG_CLOSE_EDGE_TYPE: UserTopoUnstrctGridClosestEntityType = 2;
pub const USER_UG_CLOSE_CORNER_TYPE: UserTopoUnstrctGridClosestEntityType = 3;

pub type UserTopoUnstructGridOpType = c_int;
pub const USER_UG_CREATE: UserTopoUnstructGridOpType = 0;
pub const USER_UG_FREE: UserTopoUnstructGridOpType = 1;
pub const USER_UG_SET_POINTS: UserTopoUnstructGridOpType = 2;
pub const USER_UG_ADD_POINTS: UserTopoUnstructGridOpType = 3;
pub const USER_UG_EXTRACT_POINTS: UserTopoUnstructGridOpType = 4;
pub const USER_UG_MERGE_POINTS: UserTopoUnstructGridOpType = 5;
pub const USER_UG_MODIFY_POINT: UserTopoUnstructGridOpType = 6;
pub const USER_UG_ADD_CELL: UserTopoUnstructGridOpType = 7;
pub const USER_UG_APPEND_UG: UserTopoUnstructGridOpType = 8;
pub const USER_UG_UPDATE: UserTopoUnstructGridOpType = 9;
pub const USER_UG_PURGE_UNUSED: UserTopoUnstructGridOpType = 10;
pub const USER_UG_ID_TO_CELL: UserTopoUnstructGridOpType = 11;
pub const USER_UG_CELL_TO_ID: UserTopoUnstructGridOpType = 12;
pub const USER_UG_SET_FILTER_CB_FUNC: UserTopoUnstructGridOpType = 13;
pub const USER_UG_FILTER_GRID: UserTopoUnstructGridOpType = 14;
pub const USER_UG_DATA: UserTopoUnstructGridOpType = 15;
pub const USER_UG_CRV_BNDRY_FILTER: UserTopoUnstructGridOpType = 16;
pub const USER_UG_SRF_BNDRY_FILTER: UserTopoUnstructGridOpType = 17;
pub const USER_UG_TRIV_BNDRY_FILTER: UserTopoUnstructGridOpType = 18;
pub const USER_UG_SET_POINT_ATTR: UserTopoUnstructGridOpType = 19;
pub const USER_UG_GET_POINT_ATTR: UserTopoUnstructGridOpType = 20;
pub const USER_UG_SET_CELL_ATTR: UserTopoUnstructGridOpType = 21;
pub const USER_UG_GET_CELL_ATTR: UserTopoUnstructGridOpType = 22;
pub const USER_UG_GET_ADJACENCY_LIST: UserTopoUnstructGridOpType = 23;
pub const USER_UG_GET_PTID_CELLID_LIST: UserTopoUnstructGridOpType = 24;
pub const USER_UG_GET_CELL_PTID_LIST: UserTopoUnstructGridOpType = 25;
pub const USER_UG_GET_UG_POINT_LIST: UserTopoUnstructGridOpType = 26;
pub const USER_UG_SEQ_POINT_IDS: UserTopoUnstructGridOpType = 27;
pub const USER_UG_SEQ_CELL_IDS: UserTopoUnstructGridOpType = 28;
pub const USER_UG_ADD_OBJECT_TO_FIELD: UserTopoUnstructGridOpType = 29;
pub const USER_UG_GET_FIELD: UserTopoUnstructGridOpType = 30;
pub const USER_UG_ADD_NEW_CELL: UserTopoUnstructGridOpType = 31;
pub const USER_UG_GET_BEZIER_PATCHES: UserTopoUnstructGridOpType = 32;
pub const USER_UG_REFINE_CELLS: UserTopoUnstructGridOpType = 33;
pub const USER_UG_PT_CELL_SELECTOR: UserTopoUnstructGridOpType = 34;
pub const USER_UG_POLY_CELL_SELECTOR: UserTopoUnstructGridOpType = 35;
pub const USER_UG_REFINE_CELLS_AT_PT: UserTopoUnstructGridOpType = 36;
pub const USER_UG_REFINE_UNREF_CELLS: UserTopoUnstructGridOpType = 37;
pub const USER_UG_WRITE_GRID_TO_FILE: UserTopoUnstructGridOpType = 38;
pub const USER_UG_READ_GRID_FROM_FILE: UserTopoUnstructGridOpType = 39;
pub const USER_UG_GET_LINEAR_PATCHES: UserTopoUnstructGridOpType = 40;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTopoUnstrctGeomPtStruct {
    pub Attr: *mut IPAttributeStruct,
    pub Pt: CagdPType,
    pub ID: c_int,
}

/// A grid is made only by the library. Its points and cells are read here, and changed through the functions.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTopoUnstrctGeomStruct {
    pub Pnext: *mut UserTopoUnstrctGeomStruct,
    pub Attr: *mut IPAttributeStruct,
    /// A further result of the call that made it, which is freed by itself.
    pub PnextRetUd: *mut UserTopoUnstrctGeomStruct,
    pub PtsVec: *mut UserTopoUnstrctGeomPtStruct,
    pub NumPts: c_int,
    pub UnstrctGeomID: c_int,
    /// A list of the cells.
    pub CellList: *mut IPObjectStruct,
}

/// Returns a flag for each point of a grid. The array stays the callback's.
pub type UserTopoFilterGridCBFuncType =
    Option<unsafe extern "C" fn(Ud: *const UserTopoUnstrctGeomStruct) -> *mut c_int>;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTopoPointSetStruct {
    pub PtVec: *mut UserTopoUnstrctGeomPtStruct,
    pub PtVecLen: c_int,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTopoIDSetStruct {
    pub IdVec: *mut c_int,
    pub IdVecLen: c_int,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTopoAttrParamStruct {
    pub NumAttr: c_int,
    pub AttrNames: *mut *mut c_char,
    /// The values of each attribute in turn: `int`, `double` or `char *`.
    pub AttrValVec: *mut c_void,
    /// The number of values of each attribute.
    pub AttrValVecLen: *mut c_int,
    pub AttrType: UserTopoUnstrctGridAttrType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTopoUGDataStruct {
    pub NumCells: c_int,
    /// The curves, the surfaces and the trivariates.
    pub NumCells123D: [c_int; 3],
    /// The numbers of distinct names of attributes.
    pub NumPtAttr: c_int,
    pub NumCellAttr: c_int,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTopoUnstrctGeomParamStruct {
    pub UdId: c_int,
    pub UdId2: c_int,
    pub Idx1: c_int,
    pub Idx2: c_int,
    pub Idx3: c_int,
    pub PointSet: UserTopoPointSetStruct,
    pub IDSet: UserTopoIDSetStruct,
    pub IdentifyPtsNoMerge: CagdBType,
    pub Cell: *mut IPObjectStruct,
    pub FilterCBFunc: UserTopoFilterGridCBFuncType,
    pub AttrParamStruct: UserTopoAttrParamStruct,
    pub UpdateGeom: c_int,
    pub ClosestEntity: UserTopoUnstrctGridClosestEntityType,
    pub RefineDfltLength: CagdRType,
    pub RefineEdgeRatio: CagdRType,
    pub Eps: CagdRType,
    pub Pt: CagdPType,
    pub Poly: *mut IPPolygonStruct,
    pub AttrMark: *mut IPObjectStruct,
    pub FileName: [c_char; 512],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTopoUnstrctGeomReturnStruct {
    pub Success: CagdBType,
    pub UdId: c_int,
    pub UdId2: c_int,
    pub UdId3: c_int,
    pub Id: c_int,
    pub FaceIdx: c_int,
    pub EdgeIdx: c_int,
    pub CrnrIdx: c_int,
    pub UVWMax: [c_int; 3],
    pub Length: c_int,
    pub NumPts: c_int,
    pub Type: c_int,
    pub CloneMap: *mut c_int,
    pub RealIDMap: *mut c_int,
    pub CellIDVec: *mut c_int,
    /// An array of `int`, `double` or `char *`, to be cast.
    pub AttrValVec: *mut *mut c_void,
    pub Cell: *mut IPObjectStruct,
    pub UGDataStruct: UserTopoUGDataStruct,
    pub PointSet: UserTopoPointSetStruct,
    pub FilterCBFunc: UserTopoFilterGridCBFuncType,
}
