//! The structs that describe a mechanism.

use super::prelude::*;

pub type UserKnmtcsMovabilityPointType = c_int;
pub const USER_KNMTCS_PT_NONE: UserKnmtcsMovabilityPointType = 0;
pub const USER_KNMTCS_PT_FIXED: UserKnmtcsMovabilityPointType = 1;
pub const USER_KNMTCS_PT_XY_PLANE: UserKnmtcsMovabilityPointType = 2;
pub const USER_KNMTCS_PT_X_DIRECTION: UserKnmtcsMovabilityPointType = 3;
pub const USER_KNMTCS_PT_Y_DIRECTION: UserKnmtcsMovabilityPointType = 4;
pub const USER_KNMTCS_PT_Z_DIRECTION: UserKnmtcsMovabilityPointType = 5;
pub const USER_KNMTCS_PT_MOVES_ALONG_CURVE: UserKnmtcsMovabilityPointType = 6;
pub const USER_KNMTCS_PT_MOVES_ALONG_SURFACE: UserKnmtcsMovabilityPointType = 7;
pub const USER_KNMTCS_PT_MOVES_ALONG_ROT_CURVE: UserKnmtcsMovabilityPointType = 8;

pub type UserKnmtcsConstrType = c_int;
pub const USER_KNMTCS_CONSTR_NONE: UserKnmtcsConstrType = 0;
pub const USER_KNMTCS_CONSTR_DIST_PT_PT: UserKnmtcsConstrType = 1;
pub const USER_KNMTCS_CONSTR_DIST_PT_BAR: UserKnmtcsConstrType = 2;
pub const USER_KNMTCS_CONSTR_DIST_PT_CRV: UserKnmtcsConstrType = 3;
pub const USER_KNMTCS_CONSTR_DIST_PT_SRF: UserKnmtcsConstrType = 4;
pub const USER_KNMTCS_CONSTR_DIST_BAR_BAR: UserKnmtcsConstrType = 5;
pub const USER_KNMTCS_CONSTR_DIST_BAR_CRV: UserKnmtcsConstrType = 6;
pub const USER_KNMTCS_CONSTR_DIST_BAR_SRF: UserKnmtcsConstrType = 7;
pub const USER_KNMTCS_CONSTR_ANGLE: UserKnmtcsConstrType = 8;
pub const USER_KNMTCS_CONSTR_ORTHOGONALITY: UserKnmtcsConstrType = 9;
pub const USER_KNMTCS_CONSTR_TANGENCY: UserKnmtcsConstrType = 10;
pub const USER_KNMTCS_CONSTR_PARALLEL: UserKnmtcsConstrType = 11;
pub const USER_KNMTCS_CONSTR_ROT_CRV: UserKnmtcsConstrType = 12;
pub const USER_KNMTCS_CONSTR_MIN_DIST_PT_PT: UserKnmtcsConstrType = 13;
pub const USER_KNMTCS_CONSTR_MAX_DIST_PT_PT: UserKnmtcsConstrType = 14;
pub const USER_KNMTCS_CONSTR_XDIFF_POS: UserKnmtcsConstrType = 15;
pub const USER_KNMTCS_CONSTR_YDIFF_POS: UserKnmtcsConstrType = 16;
pub const USER_KNMTCS_CONSTR_ZDIFF_POS: UserKnmtcsConstrType = 17;

#[repr(C)]
#[derive(Clone, Copy)]
pub union UserKnmtcsGuideUnion {
    pub Crv: *mut CagdCrvStruct,
    pub Srf: *mut CagdSrfStruct,
}

/// `Pt` gives the coordinates that are not free. A turning curve turns about z through `Center`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsPtStruct {
    pub Pnext: *mut UserKnmtcsPtStruct,
    pub Type: UserKnmtcsMovabilityPointType,
    pub Idx: c_int,
    pub Pt: CagdPType,
    pub U: UserKnmtcsGuideUnion,
    pub Center: CagdPtStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsBarStruct {
    pub Pnext: *mut UserKnmtcsBarStruct,
    pub P1: *mut UserKnmtcsPtStruct,
    pub P2: *mut UserKnmtcsPtStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsPtPtStruct {
    pub Pt1: *mut UserKnmtcsPtStruct,
    pub Pt2: *mut UserKnmtcsPtStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsPtBarStruct {
    pub Pt: *mut UserKnmtcsPtStruct,
    pub Bar: *mut UserKnmtcsBarStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsPtCrvStruct {
    pub Pt: *mut UserKnmtcsPtStruct,
    pub CrvPt: *mut UserKnmtcsPtStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsPtSrfStruct {
    pub Pt: *mut UserKnmtcsPtStruct,
    pub SrfPt: *mut UserKnmtcsPtStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsBarBarStruct {
    pub Bar1: *mut UserKnmtcsBarStruct,
    pub Bar2: *mut UserKnmtcsBarStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsBarCrvStruct {
    pub Bar: *mut UserKnmtcsBarStruct,
    pub Crv: *mut CagdCrvStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsBarPtStruct {
    pub Bar: *mut UserKnmtcsBarStruct,
    pub Pt: *mut UserKnmtcsPtStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsBarSrfStruct {
    pub Bar: *mut UserKnmtcsBarStruct,
    pub Srf: *mut CagdSrfStruct,
    pub Pt: *mut UserKnmtcsPtStruct,
}

/// An angle is in degrees.
#[repr(C)]
#[derive(Clone, Copy)]
pub union UserKnmtcsValueUnion {
    pub distance: CagdRType,
    pub angle: CagdRType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub union UserKnmtcsPartsUnion {
    pub DstPtPt: UserKnmtcsPtPtStruct,
    pub DstPtBar: UserKnmtcsPtBarStruct,
    pub DstPtCrv: UserKnmtcsPtCrvStruct,
    pub DstPtSrf: UserKnmtcsPtSrfStruct,
    pub DstBarBar: UserKnmtcsBarBarStruct,
    pub DstBarCrv: UserKnmtcsBarCrvStruct,
    pub Angle: UserKnmtcsBarBarStruct,
    pub Tan: UserKnmtcsBarPtStruct,
    pub TanSrf: UserKnmtcsBarSrfStruct,
    pub Par: UserKnmtcsBarBarStruct,
}

/// A bar stands for its whole line. The `DIFF_POS` types keep a coordinate of `Pt1` no less than that of `Pt2`.
/// `DIST_BAR_SRF` reads `Bar` and `Srf` of `TanSrf`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsConstrStruct {
    pub Pnext: *mut UserKnmtcsConstrStruct,
    pub Type: UserKnmtcsConstrType,
    pub V: UserKnmtcsValueUnion,
    pub C: UserKnmtcsPartsUnion,
}

/// The box bounds the free coordinates. The lists end at NULL.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserKnmtcsStruct {
    pub XMin: CagdRType,
    pub XMax: CagdRType,
    pub YMin: CagdRType,
    pub YMax: CagdRType,
    pub ZMin: CagdRType,
    pub ZMax: CagdRType,
    pub PtsNum: c_int,
    pub BarsNum: c_int,
    pub ConstraintsNum: c_int,
    pub Pts: *mut UserKnmtcsPtStruct,
    pub Bars: *mut UserKnmtcsBarStruct,
    pub Constraints: *mut UserKnmtcsConstrStruct,
}
