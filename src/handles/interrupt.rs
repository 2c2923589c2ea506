//! Ctrl-C as a request to cancel the calls of one thread.

use std::cell::Cell;
use std::ffi::c_int;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use kernel::error::Result;

/// Whether some thread catches interrupts, and whether one has come since it began to.
static IS_CAUGHT: AtomicBool = AtomicBool::new(false);
static HAS_COME: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// On the thread that catches interrupts, what the host had done with them.
    static HOST_ACTION: Cell<Option<libc::sigaction>> = const { Cell::new(None) };
}

extern "C" fn note(_signal: c_int) {
    HAS_COME.store(true, Relaxed);
}

#[inline]
pub fn is_caught() -> bool {
    IS_CAUGHT.load(Relaxed)
}

pub fn is_caught_here() -> bool {
    is_caught() && HOST_ACTION.get().is_some()
}

pub fn has_come() -> bool {
    HAS_COME.load(Relaxed)
}

pub fn catch() -> Result<()> {
    ensure!(!IS_CAUGHT.swap(true, Relaxed), Thread, "interrupts are being caught already");
    // SAFETY: zeros are a valid `sigaction`, and the handler only stores to an atomic.
    unsafe {
        let (mut own, mut host): (libc::sigaction, libc::sigaction) = (std::mem::zeroed(), std::mem::zeroed());
        own.sa_sigaction = note as extern "C" fn(c_int) as usize;
        own.sa_flags = libc::SA_RESTART;
        libc::sigaction(libc::SIGINT, &own, &mut host);
        HOST_ACTION.set(Some(host));
    }
    Ok(())
}

/// Gives interrupts back to the host, and says whether one came.
pub fn release() -> bool {
    let Some(host) = HOST_ACTION.take() else { return false };
    // SAFETY: this is the action that `sigaction` gave.
    unsafe { libc::sigaction(libc::SIGINT, &host, std::ptr::null_mut()) };
    let has_come = HAS_COME.swap(false, Relaxed);
    IS_CAUGHT.store(false, Relaxed);
    has_come
}
