//! EGADS' threads and locks for its clients, over POSIX threads. This becomes `emp.h`.

use std::ffi::{c_int, c_long, c_void};
use std::ptr::null_mut;

use parking_lot::{Condvar, Mutex};

use handles::raw;
use kernel::math::parallel;

/// A thread, until it has been joined.
type Thread = Mutex<Option<libc::pthread_t>>;

/// Whether it is held. It is taken and released in separate calls, so no guard can stand for that.
type Lock = (Mutex<bool>, Condvar);

/// cbindgen:ignore
mod posix {
    use std::ffi::c_void;

    // The thread ends by unwinding, which the `libc` crate's declaration does not allow for.
    unsafe extern "C-unwind" {
        pub fn pthread_exit(value: *mut c_void) -> !;
    }
}

fn seconds() -> c_long {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs() as c_long)
}

/// Gives the number of threads to use: the environment's `EMPnumProc`, or else the processors available.
/// Stores the time in seconds, unless `start` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_Init(start: *mut c_long) -> c_int {
    raw::offer(start, seconds());
    parallel::thread_count() as c_int
}

/// Gives the seconds since the time that `EMP_Init` stored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_Done(start: *mut c_long) -> c_long {
    start.as_ref().map_or(0, |start| seconds().saturating_sub(*start))
}

/// Starts a thread; NULL if that fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_ThreadCreate(
    entry: Option<unsafe extern "C" fn(argument: *mut c_void)>,
    argument: *mut c_void,
) -> *mut c_void {
    let Some(entry) = entry else { return null_mut() };
    // The entry is started directly, so that no frame of ours is on the stack that `EMP_ThreadExit` unwinds. Its result
    // is never read, and returning none differs in nothing else.
    let entry =
        std::mem::transmute::<unsafe extern "C" fn(*mut c_void), extern "C" fn(*mut c_void) -> *mut c_void>(entry);
    let mut id = std::mem::zeroed();
    match libc::pthread_create(&mut id, std::ptr::null(), entry, argument) {
        0 => Box::into_raw(Box::new(Thread::new(Some(id)))).cast(),
        _ => null_mut(),
    }
}

/// Ends the calling thread, from within its entry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EMP_ThreadExit() {
    posix::pthread_exit(null_mut())
}

/// Waits for a thread to end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_ThreadWait(thread: *mut c_void) {
    if let Some(thread) = thread.cast::<Thread>().as_ref() {
        thread.lock().take_if(|id| libc::pthread_join(*id, null_mut()) == 0);
    }
}

/// Frees the handle of a thread. One that has not been waited for runs on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_ThreadDestroy(thread: *mut c_void) {
    if !thread.is_null()
        && let Some(id) = Box::from_raw(thread.cast::<Thread>()).into_inner()
    {
        libc::pthread_detach(id);
    }
}

/// Gives a number that tells the calling thread from the others that are running.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_ThreadID() -> c_long {
    libc::pthread_self() as c_long
}

/// Makes a lock that is not held.
#[unsafe(no_mangle)]
pub extern "C" fn EMP_LockCreate() -> *mut c_void {
    Box::into_raw(Box::<Lock>::default()).cast()
}

/// Waits for a lock, and takes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_LockSet(lock: *mut c_void) {
    if let Some((state, released)) = lock.cast::<Lock>().as_ref() {
        let mut is_held = state.lock();
        released.wait_while(&mut is_held, |is_held| *is_held);
        *is_held = true;
    }
}

/// Gives 1 if a lock is held, else 0. It does not take it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_LockTest(lock: *mut c_void) -> c_int {
    lock.cast::<Lock>().as_ref().is_some_and(|(state, _)| *state.lock()).into()
}

/// Releases a lock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_LockRelease(lock: *mut c_void) {
    if let Some((state, released)) = lock.cast::<Lock>().as_ref() {
        let mut is_held = state.lock();
        *is_held = false;
        released.notify_one();
    }
}

/// Frees a lock that no thread is waiting for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EMP_LockDestroy(lock: *mut c_void) {
    if !lock.is_null() {
        drop(Box::from_raw(lock.cast::<Lock>()));
    }
}
