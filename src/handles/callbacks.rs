//! The types and codes of a context's callbacks, which are declared in `loftsman.h`.

use std::ffi::{c_char, c_int, c_void};

/// The return code of a call that the progress callback cancelled.
pub const LF_CANCELLED: c_int = -100;

/// A message about a call that failed.
pub const LF_ERROR: c_int = 1;
/// A message about a call that went on.
pub const LF_WARNING: c_int = 2;

/// Receives `LF_ERROR` or `LF_WARNING`, and a text that lasts until it returns.
pub type lfMessageCallback = Option<unsafe extern "C" fn(severity: c_int, text: *const c_char, data: *mut c_void)>;

/// Receives the name of the function at work, the number of its stage, and the share of that stage that is done.
/// Stages count up from 0, and their number is not known ahead. It returns 0 to go on, and anything else to cancel.
pub type lfProgressCallback =
    Option<unsafe extern "C" fn(function: *const c_char, stage: c_int, share: f64, data: *mut c_void) -> c_int>;

/// Receives `count` points, as three coordinates each, and writes the size of triangle that is wanted at each into
/// `sizes`. An infinite size asks for nothing. It returns 0 to go on, and anything else to cancel.
pub type lfSizeCallback =
    Option<unsafe extern "C" fn(count: c_int, xyz: *const f64, sizes: *mut f64, data: *mut c_void) -> c_int>;

/// Returns a block of so many bytes whose address is a multiple of `alignment`, a power of two; or NULL if there is none.
pub type lfAllocateCallback = Option<unsafe extern "C" fn(bytes: usize, alignment: usize) -> *mut c_void>;

/// Takes back a block, with the size and the alignment that it was asked for with.
pub type lfReleaseCallback = Option<unsafe extern "C" fn(block: *mut c_void, bytes: usize, alignment: usize)>;
