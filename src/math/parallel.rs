//! The library's own worker threads.
//!
//! The pool is private, so it neither uses nor disturbs one that the host has. It is made on first use, and again in a
//! forked child, which inherits the pool but not its threads.

use std::sync::Arc;

use parking_lot::Mutex;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// The pool, if there is one, and the process that made it.
static POOL: Mutex<Option<(u32, Option<Arc<ThreadPool>>)>> = Mutex::new(None);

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
        let builder = ThreadPoolBuilder::new().num_threads(count).thread_name(|i| format!("loftsman-{i}"));
        let made = if count > 1 { builder.build().ok().map(Arc::new) } else { None };
        // Dropping a parent's pool would signal threads that do not exist here.
        std::mem::forget(slot.replace((process, made)));
    }
    slot.as_ref().and_then(|(_, pool)| pool.clone())
}

/// Maps `items` on the worker threads. The results are in order, and do not depend on the number of threads.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    map_if(true, items, work)
}

/// As [`map`], but on this thread unless the work `is_heavy` enough to repay waking the others.
pub fn map_if<T: Sync, R: Send>(is_heavy: bool, items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    match if is_heavy && items.len() > 1 { pool() } else { None } {
        Some(pool) => pool.install(|| items.par_iter().with_max_len(1 + items.len() / 64).map(work).collect()),
        None => items.iter().map(work).collect(),
    }
}
