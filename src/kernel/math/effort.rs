//! A bound on the work of a whole task, such as reading a file or measuring a face.
//!
//! Each loop of the kernel has its own bound, but absurd geometry can drive several nested ones to theirs, and a file can
//! refer to one large entity any number of times. So the loops [`spend`] units as they go, each about one evaluation of a
//! spline, and a task that has spent its allowance is unwound to where it began. Units are counted, not timed, so the
//! outcome is the same on every machine. Outside a task, spending has no effect.
//!
//! As it spends, a task also looks ahead for memory, and is unwound before that runs out.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::memory;
use crate::error::{Error, Result};

/// The units that a thread counts by itself before it adds them to the task's.
const BATCH: usize = 1 << 12;

/// After so many units, a task makes sure that memory is not about to run out.
const UNITS_BETWEEN_PROBES: usize = 1 << 20;

/// It asks for this many bytes for each unit so far, since lists grow by doubling, but for no more than the most.
const BYTES_PER_UNIT: usize = 32;
const MOST_HEADROOM: usize = 512 << 20;

struct Account {
    /// `None` if only memory is watched.
    allowed: Option<AtomicUsize>,
    spent: AtomicUsize,
}

/// The task that a thread is working for, if any.
#[derive(Clone)]
pub struct Task(Option<Arc<Account>>);

thread_local! {
    static UNBOOKED: Cell<usize> = const { Cell::new(0) };
    /// It is empty by the time that a thread ends, and so needs no destructor.
    static CURRENT: RefCell<ManuallyDrop<Task>> = const { RefCell::new(ManuallyDrop::new(Task(None))) };
}

/// Runs `work`, unless it comes to spend more than `allowed` units or memory runs short.
pub fn limited<T>(allowed: usize, work: impl FnOnce() -> Result<T>) -> Result<T> {
    caught(|| Task::new(Some(allowed)).run(work))?
}

/// Bounds work that has no way to fail, unless it is part of a limited task already. If it overruns, all is unwound to
/// the nearest [`caught`], which each way into the library has.
pub fn bounded<T>(allowed: usize, work: impl FnOnce() -> T) -> T {
    let is_limited = Task::current().0.is_some_and(|account| account.allowed.is_some());
    if is_limited { work() } else { Task::new(Some(allowed)).run(work) }
}

/// Runs `work` for as long as it takes, unless memory runs short.
pub fn watched<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    caught(|| Task::new(None).run(work))?
}

/// [`memory::require`], for work that has no way to fail. It is unwound as by [`bounded`].
#[inline]
pub fn require_memory(bytes: usize, purpose: &str) {
    if let Err(error) = memory::require(bytes, purpose) {
        resume_unwind(Box::new(error));
    }
}

/// Watches output that grows from `before` to `after` bytes, so that there is memory for it to double and be copied.
#[inline]
pub fn watch_output(before: usize, after: usize) {
    const BYTES_BETWEEN_PROBES: usize = 4 << 20;
    if before / BYTES_BETWEEN_PROBES != after / BYTES_BETWEEN_PROBES {
        require_memory(after.saturating_mul(3), "writing");
    }
}

/// The result of `work`, or the reason why it was unwound.
#[inline]
pub fn caught<T>(work: impl FnOnce() -> T) -> Result<T> {
    let outcome = catch_unwind(AssertUnwindSafe(work));
    outcome.map_err(|cause| *cause.downcast::<Error>().unwrap_or_else(|panic| resume_unwind(panic)))
}

/// Allows this thread's task more units.
pub fn grant(units: usize) {
    if let Some(allowed) = Task::current().0.as_ref().and_then(|account| account.allowed.as_ref()) {
        allowed.store(allowed.load(Relaxed).saturating_add(units), Relaxed);
    }
}

/// Counts work that is about to be done.
#[inline]
pub fn spend(units: usize) {
    match UNBOOKED.get().saturating_add(units) {
        total if total < BATCH => UNBOOKED.set(total),
        total => book(total),
    }
}

#[cold]
fn book(units: usize) {
    UNBOOKED.set(0);
    super::progress::checkpoint();
    if let Some(Err(error)) = Task::current().0.map(|account| account.charge(units)) {
        // Unlike a panic, this prints nothing.
        resume_unwind(Box::new(error));
    }
}

impl Account {
    fn charge(&self, units: usize) -> Result<()> {
        let before = self.spent.fetch_add(units.min(usize::MAX >> 16), Relaxed);
        let after = before.saturating_add(units);
        ensure!(
            self.allowed.as_ref().is_none_or(|allowed| after <= allowed.load(Relaxed)),
            Range,
            "it takes far more work than its size accounts for: its geometry is absurd, or is used over and over"
        );
        match before / UNITS_BETWEEN_PROBES == after / UNITS_BETWEEN_PROBES {
            true => Ok(()),
            false => memory::require(after.saturating_mul(BYTES_PER_UNIT).min(MOST_HEADROOM), "going on"),
        }
    }
}

/// Puts a thread's earlier task back, with what it had counted for that.
struct Restore(Task, usize);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.with_borrow_mut(|current| std::mem::swap(&mut **current, &mut self.0));
        UNBOOKED.set(self.1);
    }
}

impl Task {
    fn new(allowed: Option<usize>) -> Self {
        Self(Some(Arc::new(Account { allowed: allowed.map(Into::into), spent: 0.into() })))
    }

    pub fn current() -> Self {
        CURRENT.with_borrow(|current| Self::clone(current))
    }

    /// Does a part of this task's work on this thread, which may be in the middle of another task's.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        let earlier = CURRENT.with_borrow_mut(|current| std::mem::replace(&mut **current, self.clone()));
        let _restore = Restore(earlier, UNBOOKED.replace(0));
        let made = work();
        book(UNBOOKED.get());
        made
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::parallel;

    #[test]
    fn a_task_may_spend_its_allowance_and_no_more_on_any_threads() {
        let work = || Ok(parallel::map(&[100; 1000], |&units| spend(units)).len());
        assert_eq!(limited(100_000, work).unwrap(), 1000);
        assert!(limited(99_999, work).unwrap_err().message.contains("more work"));
        spend(usize::MAX);
        let granted = || {
            grant(100_000);
            work()
        };
        assert!(limited(0, granted).is_ok());
        assert!(caught(|| bounded(99_999, work)).is_err());
        assert!(limited(100_000, || bounded(0, work)).is_ok());
        assert!(watched(work).is_ok() && watched(|| bounded(99_999, work)).is_err());
    }
}
