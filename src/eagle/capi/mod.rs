//! Eagle's NURBS calls and its LET language, over the one workspace of the process.

#![allow(unsafe_op_in_unsafe_fn, reason = "the bodies of the exported functions all rest on the contract in `handles`")]
#![allow(non_snake_case, non_camel_case_types, reason = "the names are those of the C interface")]

mod language;
mod nurbs;
mod state;

/// The local year, month, day, hour, minute and second, given the seconds since 1970.
pub fn local_time(seconds: i64) -> Option<[i32; 6]> {
    // SAFETY: a `tm` may be all zeros, and both pointers are to locals.
    let time = unsafe {
        let mut time = std::mem::zeroed();
        libc::localtime_r(&seconds, &mut time).as_ref().copied()?
    };
    Some([time.tm_year.checked_add(1900)?, time.tm_mon + 1, time.tm_mday, time.tm_hour, time.tm_min, time.tm_sec])
}
