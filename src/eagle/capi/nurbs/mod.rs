//! The `OCC_*` calls, and the `LF_*` calls that a program needs beside them. Their doc comments become `eagle.h`.

mod builders;
mod files;
mod items;
mod shapes;

use super::state::{LOANS, STATUS, working};
use handles::prelude::*;

/// An item of the workspace. It is valid until the item is deleted; a stale one is an error, never a crash.
pub type Item = *mut c_void;

/// Empties the workspace, and sets the current properties and the profile tolerance to their defaults.
/// The other calls work without it. Each keeps the message of its failure for `LF_lastError`.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_init() {
    working("OCC_init", |workspace| {
        workspace.reset();
        LOANS.lock().recall_stale(workspace);
        Ok(())
    });
}

/// Prints the library's name and version on standard output.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_libvers() {
    const LINE: &str = concat!("Loftsman ", env!("CARGO_PKG_VERSION"), ", with Eagle's NURBS calls\0");
    // SAFETY: the text ends in a NUL.
    unsafe { libc::puts(LINE.as_ptr().cast()) };
}

/// Returns the EGADS code of the calling thread's last call of this header: why it gave NULL or FALSE.
#[unsafe(no_mangle)]
pub extern "C" fn LF_eagleStatus() -> c_int {
    STATUS.try_with(|status| status.get()).unwrap_or_default()
}

/// Gives the context of the shapes that `OCC_getShape` lends, and makes the calling thread its owner.
/// `EG_setOutLevel(context, 0)` keeps the calls of this header from printing their failures.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_eagleContext(context: *mut ego) -> c_int {
    working("LF_eagleContext", |_| raw::put(context, LOANS.lock().context()?.ego()))
}
