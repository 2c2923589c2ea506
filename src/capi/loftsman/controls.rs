//! A context's rules, its callbacks and its cache limit.

use std::sync::atomic::Ordering::Relaxed;

use handles::callbacks::{lfMessageCallback, lfProgressCallback};
use handles::interrupt;
use handles::prelude::*;

/// With `native` set, has a context's `EG_*` calls drop those habits of EGADS that give up exactness or validity: lofts
/// that pass through themselves are refused, sewing keeps to its tolerance, and a conic becomes an exact spline.
/// A new context has the habits. Returns the old setting.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setNative(context: ego, native: c_int) -> c_int {
    entry("LF_setNative", context, || {
        Ok(c_int::from(Handle::get(context)?.context()?.settings().native.swap(native != 0, Relaxed)))
    })
}

/// Sends a context's errors and warnings to a callback, whatever the out-level, instead of printing them. It is called
/// on the thread whose call has the message, with `data`. NULL goes back to printing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setMessageCallback(context: ego, callback: lfMessageCallback, data: *mut c_void) -> c_int {
    entry("LF_setMessageCallback", context, || {
        *Handle::get(context)?.context()?.settings().controls.message.lock() = (callback, data as usize);
        Ok(())
    })
}

/// Has a context's Booleans, fillets, chamfers, offsets, `EG_makeTessBody`, `EG_loadModel` and solvers report to a
/// callback, on the calling thread: at each stage, and about every 20 ms within it. A call that it cancels
/// returns `LF_CANCELLED`, and has made and changed nothing. It must not change or delete what the call uses.
/// NULL ends the reports.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setProgressCallback(
    context: ego,
    callback: lfProgressCallback,
    data: *mut c_void,
) -> c_int {
    entry("LF_setProgressCallback", context, || {
        Handle::get(context)?.context()?.settings().controls.set_progress(callback, data);
        Ok(())
    })
}

/// With `on` set, has SIGINT (Ctrl-C) cancel the calling thread's long calls, in the place of the host's own handler: those
/// that report progress, and sweeps, lofts, sewing, checks, mass properties and pictures. They return `LF_CANCELLED`.
/// With `on` clear, puts the host's handler back, and returns 1 if an interrupt came meanwhile. One thread can catch
/// interrupts at a time.
#[unsafe(no_mangle)]
pub extern "C" fn LF_catchInterrupts(on: c_int) -> c_int {
    entry("LF_catchInterrupts", null_mut(), || match on {
        0 => Ok(c_int::from(interrupt::release())),
        _ => interrupt::catch().map(|()| 0),
    })
}

/// Limits the bytes of the search trees that a context's curves, pcurves and surfaces keep between calls. Those used
/// longest ago are freed, now and as each call ends, and are built again when needed. `(size_t)-1` is no limit.
/// A tree that an Edge or a Face has used stays with that Edge or Face, outside the limit, until it is deleted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setCacheLimit(context: ego, bytes: usize) -> c_int {
    entry("LF_setCacheLimit", context, || {
        Handle::get(context)?.context()?.set_cache_limit((bytes != usize::MAX).then_some(bytes as u64));
        Ok(())
    })
}

/// Gives the bytes that count against a context's cache limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getCacheSize(context: ego, bytes: *mut usize) -> c_int {
    entry("LF_getCacheSize", context, || raw::put(bytes, Handle::get(context)?.context()?.cached_bytes() as usize))
}
