//! The C heap under EGADS' names. Blocks may pass between these functions and the C library's.

use handles::prelude::*;

/// Allocates a block, as `malloc` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_alloc(bytes: usize) -> *mut c_void {
    libc::malloc(bytes)
}

/// Allocates a block of zeros, as `calloc` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_calloc(count: usize, size: usize) -> *mut c_void {
    libc::calloc(count, size)
}

/// Changes the size of a block, which may be NULL, as `realloc` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_reall(block: *mut c_void, bytes: usize) -> *mut c_void {
    libc::realloc(block, bytes)
}

/// Copies a string into a new block. NULL gives NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_strdup(text: *const c_char) -> *mut c_char {
    if text.is_null() { null_mut() } else { libc::strdup(text) }
}

/// Frees a block that the library handed over. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_free(block: *mut c_void) {
    libc::free(block);
}
