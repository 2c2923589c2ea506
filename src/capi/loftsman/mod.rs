//! Loftsman's own `LF_*` functions. Their doc comments become those of `loftsman.h`.

mod allocator;
mod arrays;
mod assemblies;
mod blends;
mod check;
mod classify;
pub mod controls;
mod edits;
mod export;
mod frames;
mod quality;
mod sketches;
mod smoothness;
mod solve;
mod sweeps;
mod unify;
mod velocities;

use handles::prelude::*;

/// Empties the outputs of a call that gives a list, so that a failure leaves nothing to free.
unsafe fn clear_list<T>(count: *mut c_int, list: *mut *mut T) {
    raw::offer(count, 0);
    raw::offer(list, null_mut());
}

/// Gives the caller the length of a list and the list, either of which it may decline with NULL.
unsafe fn put_list<T: Copy>(count: *mut c_int, list: *mut *mut T, items: &[T]) -> Result<()> {
    raw::offer(count, items.len() as c_int);
    if list.is_null() { Ok(()) } else { raw::put_block(list, items) }
}

/// Returns the message of the calling thread's last failure, or an empty string. It lasts until the next failure.
#[unsafe(no_mangle)]
pub extern "C" fn LF_lastError() -> *const c_char {
    handles::entry::last_error()
}

/// Returns the calling thread's oldest unread warning, such as of what a file's reader left out; NULL if there is none.
/// It lasts until the next call of this function. The latest 100 are kept, whatever the out-level.
#[unsafe(no_mangle)]
pub extern "C" fn LF_nextWarning() -> *const c_char {
    handles::entry::next_warning()
}
