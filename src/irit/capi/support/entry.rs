//! The one way into IRIT's functions: runs a call, and takes its error or panic to the handler.

use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use parking_lot::Mutex;

use crate::capi::errors::*;
use handles::entry::{last_error, report};
use kernel::error::{Kind, Result};
use kernel::math::effort;

/// The handler of all failures, and the one that takes its place for the user library's.
pub static HANDLERS: Mutex<(LF_IritErrorFuncType, UserSetErrorFuncType)> = Mutex::new((None, None));

thread_local! {
    /// The code of the last call, or `LF_IRIT_OK`.
    pub static STATUS: Cell<UserFatalErrorType> = const { Cell::new(LF_IRIT_OK) };
    /// The code that the running call has chosen for its failure.
    static CHOSEN: Cell<Option<UserFatalErrorType>> = const { Cell::new(None) };
}

/// What a call returns when it fails.
pub trait Failed {
    const FAILED: Self;
}

impl Failed for () {
    const FAILED: Self = ();
}

impl Failed for c_int {
    const FAILED: Self = 0;
}

impl Failed for u8 {
    const FAILED: Self = 0;
}

impl Failed for f64 {
    const FAILED: Self = f64::NAN;
}

impl<T> Failed for *mut T {
    const FAILED: Self = std::ptr::null_mut();
}

impl<T> Failed for *const T {
    const FAILED: Self = std::ptr::null();
}

pub trait Coded {
    /// Chooses the code that the handler gets if this is a failure, and the call ends with it.
    fn coded(self, code: UserFatalErrorType) -> Self;
}

impl<T> Coded for Result<T> {
    fn coded(self, code: UserFatalErrorType) -> Self {
        self.inspect_err(|_| CHOSEN.set(Some(code)))
    }
}

/// Runs a call. A failure goes to the handler, and gives NULL, FALSE or NaN.
#[inline]
pub fn call<T: Failed>(name: &str, work: impl FnOnce() -> Result<T>) -> T {
    call_or(name, T::FAILED, work)
}

/// As [`call`], with the result of a failure given.
#[inline]
pub fn call_or<T>(name: &str, failed: T, work: impl FnOnce() -> Result<T>) -> T {
    CHOSEN.set(None);
    let code = match catch_unwind(AssertUnwindSafe(|| effort::watched(work))) {
        Ok(Ok(result)) => {
            STATUS.set(LF_IRIT_OK);
            return result;
        }
        Ok(Err(error)) => record(name, Ok(error)),
        Err(panic) => record(name, Err(panic)),
    };
    // Nothing is left to drop here, so a handler may leave by `longjmp`.
    notify(code, ["User", "Intr"].iter().any(|prefix| name.starts_with(prefix)));
    failed
}

/// Keeps the message for `LF_lastError`, and gives the code.
#[cold]
fn record(name: &str, failure: std::thread::Result<kernel::error::Error>) -> UserFatalErrorType {
    let (code, message) = match failure {
        Ok(error) => {
            let usual = match error.kind {
                Kind::Range => USER_ERR_INVALID_SIZE,
                Kind::Index => USER_ERR_WRONG_CTLPT_INDEX,
                Kind::Attribute => USER_ERR_MISSING_ATTRIB,
                _ => USER_ERR_INVALID_OPERATION,
            };
            (CHOSEN.take().unwrap_or(usual), error.message)
        }
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            (USER_ERR_UNDEFINE_ERR, format!("internal error: {}", cause.unwrap_or("unknown")))
        }
    };
    report(name, std::ptr::null_mut(), code, &message, Some(code))
}

#[cold]
fn notify(code: UserFatalErrorType, is_user: bool) {
    let (handlers, message): (_, *const c_char) = (*HANDLERS.lock(), last_error());
    STATUS.set(code);
    // SAFETY: the handlers are the caller's, for this purpose, and the message ends in a NUL.
    unsafe {
        match handlers {
            (_, Some(handler)) if is_user => handler(code),
            (Some(handler), _) => handler(code, message),
            _ => {
                drop(writeln!(std::io::stderr(), "IRIT error: {}", std::ffi::CStr::from_ptr(message).to_string_lossy()))
            }
        }
    }
    // The handler may have made calls of its own.
    STATUS.set(code);
}
