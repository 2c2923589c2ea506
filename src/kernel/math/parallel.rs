//! The library's own worker threads.
//!
//! The pool is private, so it neither uses nor disturbs one that the host has. It is made on first use, and again in a
//! forked child, which inherits the pool but not its threads.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread::JoinHandle;

use parking_lot::{Condvar, Mutex};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::progress::{self, Stage};

/// The pool, if there is one, and the process that made it.
static POOL: Mutex<Option<(u32, Option<Arc<ThreadPool>>)>> = Mutex::new(None);

/// The threads of this process's pool.
static WORKERS: Mutex<Vec<JoinHandle<()>>> = Mutex::new(Vec::new());

/// The number of threads to use: the environment's `EMPnumProc`, or else the processors available.
pub fn thread_count() -> usize {
    const MOST: i64 = 1024;
    match std::env::var("EMPnumProc").ok().and_then(|text| text.trim().parse::<i64>().ok()) {
        Some(count) => count.clamp(1, MOST) as usize,
        None => std::thread::available_parallelism().map_or(1, usize::from),
    }
}

fn pool() -> Option<Arc<ThreadPool>> {
    // The lock is only tried: a child forked while another thread held it would wait for ever.
    let mut slot = POOL.try_lock()?;
    let process = std::process::id();
    if slot.as_ref().is_none_or(|(owner, _)| *owner != process) {
        let count = thread_count();
        let mut workers = Vec::new();
        let builder = ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
            let named = std::thread::Builder::new().name(format!("loftsman-{}", worker.index()));
            named.spawn(|| worker.run()).map(|thread| workers.push(thread))
        });
        let made = if count > 1 { builder.build().ok().map(Arc::new) } else { None };
        // Dropping a parent's pool would signal threads that do not exist here.
        std::mem::forget(slot.replace((process, made)));
        std::mem::forget(std::mem::replace(&mut *WORKERS.lock(), workers));
    }
    slot.as_ref().and_then(|(_, pool)| pool.clone())
}

/// Ends the worker threads if they are idle, so that a leak checker finds nothing of theirs when the process ends.
pub fn stop() {
    let Some(mut slot) = POOL.try_lock() else { return };
    let is_idle = |pool: &Arc<ThreadPool>| Arc::strong_count(pool) == 1;
    if slot.take_if(|(owner, pool)| *owner == std::process::id() && pool.as_ref().is_some_and(is_idle)).is_some() {
        std::mem::take(&mut *WORKERS.lock()).into_iter().for_each(|worker| drop(worker.join()));
        // The scheduler's queues keep a record of each thread, until another sees that it has ended.
        crossbeam_epoch::pin().flush();
    }
}

/// Maps `items` on the worker threads. The results are in order, and do not depend on the number of threads.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    map_if(true, items, work)
}

/// As [`map`], but on this thread unless the work `is_heavy` enough to repay waking the others.
pub fn map_if<T: Sync, R: Send>(is_heavy: bool, items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    let results: Vec<Mutex<Option<R>>> = items.iter().map(|_| Mutex::new(None)).collect();
    for_each_place(is_heavy, items.len(), &|place| *results[place].lock() = Some(work(&items[place])));
    results.into_iter().map(|result| result.into_inner().expect("every item has been worked on")).collect()
}

/// Does the work for each of `0..count`. It is not generic, so that the scheduler is compiled once.
fn for_each_place(is_heavy: bool, count: usize, work: &(dyn Fn(usize) + Sync)) {
    let (pool, stage) = (if is_heavy && count > 1 { pool() } else { None }, Stage::begin(count));
    let work = |place: usize| {
        progress::checkpoint();
        work(place);
        stage.iter().for_each(Stage::count_item);
    };
    let Some(pool) = &pool else { return (0..count).for_each(work) };
    let (task, next, batch) = (super::effort::Task::current(), AtomicUsize::new(0), 1 + count / 256);
    let take_turns = || {
        let firsts = std::iter::repeat_with(|| next.fetch_add(batch, Relaxed)).take_while(|&first| first < count);
        firsts.flat_map(|first| first..count.min(first + batch)).for_each(work);
    };
    let help = || {
        let _enlisted = Stage::enlist(stage.as_ref());
        task.run(take_turns);
    };
    // The caller takes its turns too. It is awake already, and its caches and its heap are warm.
    let share = |own_turns: &dyn Fn()| {
        pool.in_place_scope(|scope| {
            (1..pool.current_num_threads().min(count)).for_each(|_| scope.spawn(|_| help()));
            own_turns();
        })
    };
    match stage.as_ref().is_some_and(|stage| stage.is_outermost) {
        true => run_reporting(pool, &mut || share(&help)),
        false => share(&take_turns),
    }
}

/// Runs a job on the pool, while this thread reports its progress.
fn run_reporting(pool: &ThreadPool, job: &mut (dyn FnMut() + Send)) {
    let (busy, finished) = (Mutex::new(true), Condvar::new());
    pool.in_place_scope(|scope| {
        scope.spawn(|_| {
            let outcome = catch_unwind(AssertUnwindSafe(job));
            *busy.lock() = false;
            finished.notify_one();
            outcome.unwrap_or_else(|cause| resume_unwind(cause));
        });
        while finished.wait_while_for(&mut busy.lock(), |is_busy| *is_busy, progress::PAUSE).timed_out() {
            progress::report(true);
        }
    });
    progress::checkpoint();
}
