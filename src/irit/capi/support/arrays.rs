//! Arguments that C declares as arrays, and reading and writing them.
//!
//! An argument of the type `IrtPtTypeArg` is declared in `irit.h` as an `IrtPtType`, and a `ConstIrtPtTypeArg` as a
//! `const IrtPtType`. `build.rs` does so for every array type.

use std::ffi::{c_char, c_int};

use crate::capi::types::*;
use formats::object::{DMat4, DVec4, MOST_COORDINATES};
use handles::raw;
use kernel::error::Result;
use kernel::math::DVec3;

pub type PointTypeArg = *mut f64;
pub type VectorTypeArg = *mut f64;
pub type PlaneTypeArg = *mut f64;
pub type MatrixTypeArg = *mut f64;
pub type IrtPtTypeArg = *mut f64;
pub type IrtVecTypeArg = *mut f64;
pub type IrtPlnTypeArg = *mut f64;
pub type IrtHmgnMatTypeArg = *mut f64;
pub type CagdPTypeArg = *mut f64;
pub type CagdVTypeArg = *mut f64;
pub type CagdUVTypeArg = *mut f64;
pub type ConstIrtPtTypeArg = *const f64;
pub type ConstIrtVecTypeArg = *const f64;
pub type ConstIrtPlnTypeArg = *const f64;
pub type ConstIrtBboxTypeArg = *const f64;
pub type ConstCagdPTypeArg = *const f64;
pub type ConstCagdVTypeArg = *const f64;
pub type ConstCagdUVTypeArg = *const f64;

pub unsafe fn read_real(pointer: *const f64, what: &str) -> Result<f64> {
    raw::array(pointer, what).map(|[value]| value)
}

pub unsafe fn read_plane(pointer: *const f64, what: &str) -> Result<DVec4> {
    raw::array(pointer, what).map(DVec4::from)
}

pub unsafe fn read_matrix(pointer: *const f64, what: &str) -> Result<DMat4> {
    raw::reals(pointer, 16, what).map(DMat4::from_cols_slice)
}

/// A string, as UTF-8 or else as Latin-1.
pub unsafe fn read_text(pointer: *const c_char, what: &str) -> Result<String> {
    ensure!(!pointer.is_null(), NoName, "{what} is NULL");
    raw::name(pointer).map(|bytes| formats::io::unicode(bytes).into_owned())
}

/// A caller's struct.
pub unsafe fn read_struct<'a, T>(pointer: *const T, what: &str) -> Result<&'a T> {
    raw::slice(pointer, 1, what).map(|own| &own[0])
}

/// A caller's struct that is changed.
pub unsafe fn edit_struct<'a, T>(pointer: *mut T, what: &str) -> Result<&'a mut T> {
    pointer.as_mut().ok_or_else(|| error!(NoData, "{what} is NULL"))
}

pub unsafe fn put_point(pointer: *mut f64, point: DVec3) -> Result<()> {
    raw::put_all(pointer, &point.to_array())
}

pub unsafe fn put_matrix(pointer: *mut f64, matrix: DMat4) -> Result<()> {
    raw::put_all(pointer, &matrix.to_cols_array())
}

/// The number of coordinates of a point type, and whether it has a weight.
pub fn read_point_type(code: CagdPointType) -> Result<(usize, bool)> {
    let place = usize::try_from(code.saturating_sub(CAGD_PT_E1_TYPE)).ok().filter(|place| place / 2 < MOST_COORDINATES);
    place.map(|place| (place / 2 + 1, place % 2 == 1)).ok_or_else(|| error!(Range, "{code} is not a point type"))
}

pub fn point_type(dimension: usize, rational: bool) -> CagdPointType {
    CAGD_PT_E1_TYPE + 2 * (dimension as c_int - 1) + c_int::from(rational)
}

/// The parameter of a surface that a direction names: 0 for `CAGD_CONST_U_DIR`, and 1 for `CAGD_CONST_V_DIR`.
pub fn read_direction(code: CagdSrfDirType) -> Result<usize> {
    use super::entry::Coded;
    let axis = [CAGD_CONST_U_DIR, CAGD_CONST_V_DIR].iter().position(|&own| own == code);
    axis.ok_or_else(|| error!(Range, "the direction {code} is neither CAGD_CONST_U_DIR nor CAGD_CONST_V_DIR"))
        .coded(crate::capi::errors::USER_ERR_INVALID_DIR)
}
