//! Loftsman's own `LF_*` functions. Their doc comments become those of `loftsman.h`.

mod arrays;
mod check;
mod export;
mod unify;

use super::egads::prelude::*;

/// Returns the message of the calling thread's last failure, or an empty string. It lasts until the next failure.
#[unsafe(no_mangle)]
pub extern "C" fn LF_lastError() -> *const c_char {
    super::entry::last_error()
}

/// Returns the calling thread's oldest unread warning, such as of what a file's reader left out; NULL if there is none.
/// It lasts until the next call of this function. The latest 100 are kept, whatever the out-level.
#[unsafe(no_mangle)]
pub extern "C" fn LF_nextWarning() -> *const c_char {
    super::entry::next_warning()
}
