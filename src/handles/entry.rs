//! The one way in: runs a call, and turns its error or panic into a code and a message.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ffi::{CString, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::callbacks::LF_CANCELLED;
use super::codes::{self, EGADS_NOTFOUND, EGADS_OCSEGFLT, EGADS_OUTSIDE, EGADS_SUCCESS};
use super::controls::Scope;
use super::object::Handle;
use super::raw;
use super::types::ego;
use kernel::error::Result;
use kernel::math::effort;
use kernel::math::progress::Cancelled;

/// The most warnings that a thread keeps unread. A host that never asks for them must not grow without end.
const MOST_WARNINGS: usize = 100;

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
    /// The warnings that are still to be read, and the one that was lent out last.
    static WARNINGS: RefCell<(VecDeque<CString>, Option<CString>)> = RefCell::default();
}

/// The loader calls this as the process ends, or as the library is unloaded.
#[used]
#[unsafe(link_section = ".fini_array")]
static AT_EXIT: extern "C" fn() = {
    extern "C" fn stop() {
        kernel::math::parallel::stop();
    }
    stop
};

/// What a call that succeeds returns.
pub trait Outcome {
    fn code(self) -> c_int;
}

impl Outcome for () {
    fn code(self) -> c_int {
        EGADS_SUCCESS
    }
}

/// The answer to a question.
impl Outcome for bool {
    fn code(self) -> c_int {
        if self { EGADS_SUCCESS } else { EGADS_OUTSIDE }
    }
}

impl Outcome for c_int {
    fn code(self) -> c_int {
        self
    }
}

/// Runs a call. A failure is printed unless the context of `subject` is silent.
#[inline]
pub fn entry<T: Outcome>(name: &str, subject: ego, call: impl FnOnce() -> Result<T>) -> c_int {
    run(name, subject, None, call)
}

/// As [`entry`], for a search: that nothing was found is an answer, and is not printed.
pub fn lookup<T: Outcome>(name: &str, subject: ego, call: impl FnOnce() -> Result<T>) -> c_int {
    run(name, subject, Some(EGADS_NOTFOUND), call)
}

/// As [`entry`], for a call to which the failure `answer` is routine: it has its message, but is not printed.
pub fn expecting<T: Outcome>(name: &str, subject: ego, answer: c_int, call: impl FnOnce() -> Result<T>) -> c_int {
    run(name, subject, Some(answer), call)
}

/// As [`entry`], for a call that makes an object. The output is NULL unless it succeeds.
pub unsafe fn making(name: &str, subject: ego, made: *mut ego, call: impl FnOnce() -> Result<Handle>) -> c_int {
    entry(name, subject, || {
        ensure!(!made.is_null(), NoData, "the pointer for the result is NULL");
        // The output may be an entry of an input list, so it is not cleared before the call.
        let tracking = super::velocities::Tracking::enter(name);
        let result = catch_unwind(AssertUnwindSafe(|| effort::watched(call)));
        if let (Some(tracking), Ok(Ok(made))) = (tracking, &result) {
            tracking.finish(*made);
        }
        raw::put(
            made,
            result
                .as_ref()
                .ok()
                .and_then(|result| result.as_ref().ok())
                .map_or(std::ptr::null_mut(), |handle| handle.ego()),
        )?;
        result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map(drop)
    })
}

/// For a call that makes an object, and reports its failures in another library's way. It is interrupted, and loses the rates
/// of its operands, as one under [`making`] does.
pub fn making_elsewhere(name: &str, subject: ego, call: impl FnOnce() -> Result<Handle>) -> Result<Handle> {
    let (_scope, tracking) = (Scope::enter(name, subject), super::velocities::Tracking::enter(name));
    let made = match catch_unwind(AssertUnwindSafe(call)) {
        Err(panic) if panic.is::<Cancelled>() => bail!(Sequence, "an interrupt cancelled the call"),
        result => result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?,
    };
    tracking.into_iter().for_each(|own| own.finish(made));
    Ok(made)
}

/// The first of a list of handles, as the subject of a call; NULL if there is none.
pub unsafe fn first_of(count: c_int, list: *const ego) -> ego {
    if count == 0 || list.is_null() { std::ptr::null_mut() } else { *list }
}

#[inline]
fn run<T: Outcome>(name: &str, subject: ego, answer: Option<c_int>, call: impl FnOnce() -> Result<T>) -> c_int {
    let controlled = || {
        let _scope = Scope::enter(name, subject);
        let _units = super::units::Scope::enter(name);
        effort::caught(call)?
    };
    match catch_unwind(AssertUnwindSafe(controlled)) {
        Ok(Ok(outcome)) => outcome.code(),
        Ok(Err(error)) => report(name, subject, codes::of(error.kind), &error.message, answer),
        Err(panic) if panic.is::<Cancelled>() => {
            let cause = if super::interrupt::has_come() { "an interrupt" } else { "the progress callback" };
            report(name, subject, LF_CANCELLED, &format!("{cause} cancelled the call"), Some(LF_CANCELLED))
        }
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            report(name, subject, EGADS_OCSEGFLT, &format!("internal error: {}", cause.unwrap_or("unknown")), None)
        }
    }
}

/// Keeps and prints the message of a failure, and gives its code back.
#[cold]
pub fn report(name: &str, subject: ego, code: c_int, message: &str, answer: Option<c_int>) -> c_int {
    let text = format!("{name}: {message}");
    if answer != Some(code) {
        print(subject, "Error", &text);
    }
    // This fails only while the thread is ending, when nobody is left to ask.
    let _ = LAST_ERROR.try_with(|last| last.replace(c_text(&text)));
    code
}

fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

/// Prints through the C library, so that the line keeps its place among the host's, unless the context is silent or
/// has a message callback. A "Warning" is also kept for [`next_warning`].
pub fn print(subject: ego, severity: &str, text: &str) {
    if severity == "Warning" {
        let _ = WARNINGS.try_with(|warnings| {
            let unread = &mut warnings.borrow_mut().0;
            unread.drain(..unread.len().saturating_sub(MOST_WARNINGS - 1));
            unread.push_back(c_text(text));
        });
    }
    let settings = Handle::get(subject).ok().map(Handle::settings);
    if settings.is_none_or(|own| !own.controls.deliver(severity, &c_text(text)) && own.out_level() > 0) {
        // SAFETY: the text ends in a NUL.
        unsafe { libc::puts(c_text(&format!(" EGADS {severity}: {text}")).as_ptr()) };
    }
}

/// The message of this thread's last failure. It lasts until the next one.
pub fn last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// Takes this thread's oldest unread warning, or NULL. It lasts until the next is asked for.
pub fn next_warning() -> *const c_char {
    let take = |(unread, lent): &mut (VecDeque<CString>, Option<CString>)| {
        *lent = unread.pop_front();
        lent.as_ref().map(|text| text.as_ptr())
    };
    WARNINGS.try_with(|warnings| take(&mut warnings.borrow_mut())).ok().flatten().unwrap_or(std::ptr::null())
}
