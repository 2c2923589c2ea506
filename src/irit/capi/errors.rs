//! The codes of failures, and their handlers.

use std::ffi::{CStr, c_char, c_int};

use super::support::entry::{Coded, HANDLERS, STATUS, call};

/// The sort of a failure. `LF_lastError` names its cause.
pub type UserFatalErrorType = c_int;
pub const USER_ERR_WRONG_SRF: UserFatalErrorType = 0;
pub const USER_ERR_MISSING_ATTRIB: UserFatalErrorType = 1;
pub const USER_ERR_WRONG_ANGLE: UserFatalErrorType = 2;
pub const USER_ERR_INVALID_PLANE: UserFatalErrorType = 3;
pub const USER_ERR_RATIONAL_NO_SUPPORT: UserFatalErrorType = 4;
pub const USER_ERR_INVALID_TEXT: UserFatalErrorType = 5;
pub const USER_ERR_INVALID_FONT: UserFatalErrorType = 6;
pub const USER_ERR_NON_CRV_OBJ_IN_FONT: UserFatalErrorType = 7;
pub const USER_ERR_NO_ADJ_INFO: UserFatalErrorType = 8;
pub const USER_ERR_NO_NRML_INFO: UserFatalErrorType = 9;
pub const USER_ERR_NO_CRVTR_INFO: UserFatalErrorType = 10;
pub const USER_ERR_NO_INTERSECTION: UserFatalErrorType = 11;
pub const USER_ERR_EXPCT_REG_TRIANG: UserFatalErrorType = 12;
pub const USER_ERR_EXPCT_POLY_OBJ: UserFatalErrorType = 13;
pub const USER_ERR_EXPCT_CRV_OBJ: UserFatalErrorType = 14;
pub const USER_ERR_EXPCT_SRF_OBJ: UserFatalErrorType = 15;
pub const USER_ERR_EXPCT_VRTX_NRMLS: UserFatalErrorType = 16;
pub const USER_ERR_EXPCT_VRTX_UVS: UserFatalErrorType = 17;
pub const USER_ERR_UNDEFINE_ERR: UserFatalErrorType = 18;
pub const USER_ERR_WRONG_CTLPT_INDEX: UserFatalErrorType = 19;
pub const USER_ERR_INVALID_SIZE: UserFatalErrorType = 20;
pub const USER_ERR_INVALID_CURVE: UserFatalErrorType = 21;
pub const USER_ERR_INVALID_SURFACE: UserFatalErrorType = 22;
pub const USER_ERR_INVALID_TRIM_SRF: UserFatalErrorType = 23;
pub const USER_ERR_INVALID_DIR: UserFatalErrorType = 24;
pub const USER_ERR_INVALID_IMAGE_SIZE: UserFatalErrorType = 25;
pub const USER_ERR_INVALID_KV_END_COND: UserFatalErrorType = 26;
pub const USER_ERR_INVALID_OPERATION: UserFatalErrorType = 27;
pub const USER_ERR_TRIVAR_UNSUPPORTED: UserFatalErrorType = 28;
pub const USER_ERR_EXPECTED_POLY_OR_ONE_SRF: UserFatalErrorType = 29;
pub const USER_ERR_NON_UNIFORM_BEAMS_UNSUPPORTED: UserFatalErrorType = 30;
pub const USER_ERR_XRANGE_EMPTY: UserFatalErrorType = 31;
pub const USER_ERR_YRANGE_EMPTY: UserFatalErrorType = 32;
pub const USER_ERR_ZRANGE_EMPTY: UserFatalErrorType = 33;
pub const USER_ERR_NC_INVALID_PARAM: UserFatalErrorType = 34;
pub const USER_ERR_NC_INVALID_INTER: UserFatalErrorType = 35;
pub const USER_ERR_NC_NO_POLYLINES: UserFatalErrorType = 36;
pub const USER_ERR_EXPCT_C1_GEOM: UserFatalErrorType = 37;
pub const USER_ERR_NC_MIX_CRVS_PLLNS: UserFatalErrorType = 38;
/// What `LF_iritStatus` gives after a success.
pub const LF_IRIT_OK: c_int = -1;

const DESCRIPTIONS: [&CStr; 39] = [
    c"the surface is of the wrong kind",
    c"an attribute is missing",
    c"the angle is out of range",
    c"the plane is not valid",
    c"rational splines are not supported here",
    c"the text is not valid",
    c"the font is not valid",
    c"the font holds something other than curves",
    c"the polygons' neighbours are not known",
    c"the normals are not known",
    c"the curvatures are not known",
    c"there is no intersection",
    c"a regular mesh of triangles is needed",
    c"an object of polygons is needed",
    c"an object of curves is needed",
    c"an object of surfaces is needed",
    c"the vertices need normals",
    c"the vertices need parameters",
    c"an unforeseen error",
    c"an index is out of range",
    c"a size or another number is out of range",
    c"the curve is not valid",
    c"the surface is not valid",
    c"the trimmed surface is not valid",
    c"the direction is not valid",
    c"the image's size is not valid",
    c"the end condition of the knots is not valid",
    c"the operation cannot be done on these arguments",
    c"trivariates are not supported here",
    c"polygons or one surface are needed",
    c"beams of varying width are not supported here",
    c"the range of x is empty",
    c"the range of y is empty",
    c"the range of z is empty",
    c"a machining parameter is not valid",
    c"an intersection of the tool path is not valid",
    c"the tool path has no polylines",
    c"the geometry must have continuous tangents",
    c"curves and polylines are mixed",
];

pub type UserSetErrorFuncType = Option<unsafe extern "C" fn(ErrID: UserFatalErrorType)>;
pub type LF_IritErrorFuncType = Option<unsafe extern "C" fn(Code: UserFatalErrorType, Message: *const c_char)>;

/// Sets the handler of the failures of every function in this header, for all threads, and returns the one before.
/// With NULL they are printed to standard error. Once the handler returns, the call returns NULL, FALSE or NaN.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritSetErrorFunc(ErrorFunc: LF_IritErrorFuncType) -> LF_IritErrorFuncType {
    STATUS.set(LF_IRIT_OK);
    std::mem::replace(&mut HANDLERS.lock().0, ErrorFunc)
}

/// Sets a handler that takes the place of the general one for the user library's functions, and returns the one before.
#[unsafe(no_mangle)]
pub extern "C" fn UserSetFatalErrorFunc(ErrorFunc: UserSetErrorFuncType) -> UserSetErrorFuncType {
    STATUS.set(LF_IRIT_OK);
    std::mem::replace(&mut HANDLERS.lock().1, ErrorFunc)
}

/// Returns the code with which the calling thread's last call to this header failed, or `LF_IRIT_OK`. It tells a
/// failure from a result that is NULL or FALSE.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritStatus() -> c_int {
    STATUS.get()
}

/// Reports a failure to the handler, as a function of the user library does.
#[unsafe(no_mangle)]
pub extern "C" fn UserFatalError(ErrID: UserFatalErrorType) {
    call("UserFatalError", || Err(error!(Construction, "{}", description(ErrID).to_string_lossy())).coded(ErrID))
}

/// Returns a few words on a code. They are never freed.
#[unsafe(no_mangle)]
pub extern "C" fn UserDescribeError(ErrorNum: UserFatalErrorType) -> *const c_char {
    call("UserDescribeError", || Ok(description(ErrorNum).as_ptr()))
}

fn description(code: UserFatalErrorType) -> &'static CStr {
    DESCRIPTIONS.get(code as usize).unwrap_or(&DESCRIPTIONS[USER_ERR_UNDEFINE_ERR as usize])
}
