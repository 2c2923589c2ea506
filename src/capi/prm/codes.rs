//! The codes of `prm.h`. pyEGADS reads them from that file when it is imported.

#![allow(dead_code, reason = "clients compile against all of them")]

use std::ffi::c_int;

/// Successes.
pub const PRM_OK_ONEFACE: c_int = 1;
pub const PRM_OK_SIMPLE: c_int = 2;
pub const PRM_OK_JONES: c_int = 3;
pub const PRM_OK_AXIAL: c_int = 4;
pub const PRM_OK_PLANAR: c_int = 5;
pub const PRM_OK_FLOATER: c_int = 6;
pub const PRM_OK_UNROLLING: c_int = 7;

/// Failures.
pub const PRM_NOTCONVERGED: c_int = -401;
pub const PRM_BADNUMVERTICES: c_int = -402;
pub const PRM_ZEROPIVOT: c_int = -403;
pub const PRM_NEGATIVEAREAS: c_int = -404;
pub const PRM_TOLERANCEUNMET: c_int = -405;
pub const PRM_NOGLOBALUV: c_int = -406;
pub const PRM_BADPARAM: c_int = -407;
pub const PRM_BADDIVISION: c_int = -408;
pub const PRM_CANNOTFORMLOOP: c_int = -409;
pub const PRM_WIGGLEDETECTED: c_int = -410;
pub const PRM_INTERNAL: c_int = -499;
