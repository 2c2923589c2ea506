//! Reports of progress from long operations, and their cancellation.
//!
//! A thread that is [`watch`]ed reports at each [`checkpoint`]. A loop of [`super::parallel`] is a *stage*, whose items
//! are counted wherever they run while the watched thread alone reports. Cancelling unwinds the stack, so no operation
//! can mistake it for a failure to work around; the kernel's values are immutable, so nothing is left half changed.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::{Duration, Instant};

/// The least time between two reports within a stage.
pub const PAUSE: Duration = Duration::from_millis(20);

/// What the stack of a cancelled operation unwinds with.
pub struct Cancelled;

/// Is given the number of the stage and the share of it that is done, and says whether to cancel.
pub type Reporter = Box<dyn FnMut(usize, f64) -> bool>;

/// The threads that are watched. While there are none, a checkpoint only reads this.
static WATCHED: AtomicUsize = AtomicUsize::new(0);

/// What the threads of one operation share.
#[derive(Default)]
struct Tally {
    is_cancelled: AtomicBool,
    done: AtomicUsize,
}

struct Watcher {
    tally: Arc<Tally>,
    /// A worker has none.
    reporter: Option<Reporter>,
    /// The stage, its number of items, and whether it is still under way.
    stage: (usize, usize, bool),
    reported: Option<Instant>,
}

impl Watcher {
    fn new(tally: Arc<Tally>, reporter: Option<Reporter>) -> Self {
        Self { tally, reporter, stage: (0, 0, false), reported: None }
    }
}

thread_local! {
    static WATCHER: RefCell<Option<Watcher>> = const { RefCell::new(None) };
}

/// Puts back the watcher that the thread had before.
pub struct Watch(Option<Watcher>);

impl Watch {
    fn new(watcher: Option<Watcher>) -> Self {
        WATCHED.fetch_add(1, Relaxed);
        Self(WATCHER.replace(watcher))
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        WATCHER.set(self.0.take());
        WATCHED.fetch_sub(1, Relaxed);
    }
}

/// Watches this thread until the result is dropped.
pub fn watch(reporter: Reporter) -> Watch {
    Watch::new(Some(Watcher::new(Arc::default(), Some(reporter))))
}

#[inline]
fn is_any_watched() -> bool {
    WATCHED.load(Relaxed) != 0
}

/// Reports if it is time to, and unwinds if the operation is cancelled.
#[inline]
pub fn checkpoint() {
    if is_any_watched() {
        stop_if(report(false));
    }
}

/// Ends the watch of this thread: from here on the operation has effects, and so must finish.
#[inline]
pub fn commit() {
    if is_any_watched() {
        WATCHER.take();
    }
}

fn stop_if(is_cancelled: bool) {
    if is_cancelled {
        std::panic::resume_unwind(Box::new(Cancelled));
    }
}

/// Reports if this is the watched thread, and says whether the operation is cancelled.
#[cold]
pub(super) fn report(is_due: bool) -> bool {
    // The watcher is out of its place meanwhile, since the reporter may call the library.
    let Some(mut own) = WATCHER.take() else { return false };
    if let Some(reporter) = own.reporter.as_mut().filter(|_| !own.tally.is_cancelled.load(Relaxed))
        && (is_due || own.reported.is_none_or(|then| then.elapsed() >= PAUSE))
    {
        let share = own.tally.done.load(Relaxed) as f64 / own.stage.1.max(1) as f64;
        own.tally.is_cancelled.store(reporter(own.stage.0, share), Relaxed);
        own.reported = Some(Instant::now());
    }
    let is_cancelled = own.tally.is_cancelled.load(Relaxed);
    WATCHER.set(Some(own));
    is_cancelled
}

/// A loop of a watched operation. One that runs inside another is part of that one's stage.
pub(super) struct Stage {
    tally: Arc<Tally>,
    pub is_outermost: bool,
}

impl Stage {
    /// `None` if this thread is not watched.
    #[inline]
    pub fn begin(items: usize) -> Option<Self> {
        (is_any_watched() && items > 0).then_some(())?;
        let stage = WATCHER.with_borrow_mut(|own| {
            let own = own.as_mut()?;
            let is_outermost = own.reporter.is_some() && !own.stage.2;
            if is_outermost {
                own.stage = (own.stage.0 + 1, items, true);
                own.tally.done.store(0, Relaxed);
            }
            Some(Self { tally: own.tally.clone(), is_outermost })
        })?;
        stop_if(report(stage.is_outermost));
        Some(stage)
    }

    /// Marks a worker thread as working for a stage, or for none, until the result is dropped. While it waits in one
    /// operation a worker takes on items of others, which must not be cancelled with it.
    #[inline]
    pub fn enlist(stage: Option<&Self>) -> Option<Watch> {
        let watcher = |stage: &Self| Watcher::new(stage.tally.clone(), None);
        is_any_watched().then(|| Watch::new(stage.map(watcher)))
    }

    pub fn count_item(&self) {
        self.tally.done.fetch_add(usize::from(self.is_outermost), Relaxed);
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        if self.is_outermost {
            WATCHER.with_borrow_mut(|own| own.iter_mut().for_each(|own| own.stage.2 = false));
        }
    }
}
