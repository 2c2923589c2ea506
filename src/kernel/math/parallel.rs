//! The library's own worker threads.
//!
//! The pool is private, so it neither uses nor disturbs one that the host has. It is made on first use, and again in a
//! forked child, which inherits the pool but not its threads.
//!
//! Most parallel loops take well under a millisecond. A thread that sleeps between them is often woken on the processor of
//! the thread that woke it, and waits there for longer than that. So the caller takes its share of the items, a helper
//! that finds itself on the caller's processor leaves it, and neither goes to sleep until it has been idle for a while.

use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex};
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder, Yield};
use rustix::thread::{sched_getaffinity, sched_getcpu, sched_setaffinity};

use super::Order;
use super::effort::Task;
use super::progress::{self, Stage};

/// How long a thread with nothing to do stays awake.
const WAKEFUL: Duration = Duration::from_millis(2);

struct Team {
    size: usize,
    /// They are started when a loop first engages them. `None` if the system has refused.
    threads: OnceLock<Option<ThreadPool>>,
    /// Those that no loop has engaged. A loop takes no others, since it would have to wait for them.
    free: AtomicIsize,
}

impl Team {
    fn new(size: usize, free: usize) -> Self {
        Self { size, threads: OnceLock::new(), free: (free as isize).into() }
    }

    /// Engages up to so many threads, and says how many.
    fn engage(&self, wanted: usize) -> usize {
        let taken = |free: isize| free.clamp(0, wanted as isize);
        taken(self.free.fetch_update(Relaxed, Relaxed, |free| Some(free - taken(free))).unwrap_or(0)) as usize
    }

    fn threads(&self, workers: &Mutex<Vec<JoinHandle<()>>>) -> Option<&ThreadPool> {
        let spawn = |worker: ThreadBuilder| {
            let mut workers = workers.lock();
            let named = std::thread::Builder::new().name(format!("loftsman-{}", workers.len()));
            let run = || {
                widen_heap();
                worker.run();
            };
            named.spawn(run).map(|thread| workers.push(thread))
        };
        self.threads
            .get_or_init(|| ThreadPoolBuilder::new().num_threads(self.size).spawn_handler(spawn).build().ok())
            .as_ref()
    }
}

/// The C library extends a new thread's heap one page at a time, by a system call that stalls the other threads too. One
/// large block, which is never touched, extends it at once. It takes two, since the first of its size is mapped apart.
fn widen_heap() {
    const BYTES: usize = 4 << 20;
    for _ in 0..2 {
        let mut block = Vec::<u8>::new();
        let _ = block.try_reserve_exact(BYTES);
        std::hint::black_box(&mut block);
    }
}

struct Pool {
    /// They are one fewer than the threads that are to be used.
    helpers: Team,
    /// One that is free only while a caller waits, for a loop within the item that it waits for.
    stand_in: Team,
    workers: Mutex<Vec<JoinHandle<()>>>,
}

impl Pool {
    fn new(count: usize) -> Option<Self> {
        let workers = Mutex::default();
        (count > 1).then(|| Self { helpers: Team::new(count - 1, count - 1), stand_in: Team::new(1, 0), workers })
    }
}

/// The pool, if there is one, and the process that made it.
static POOL: Mutex<Option<(u32, Option<Arc<Pool>>)>> = Mutex::new(None);

/// The number of threads to use: the environment's `EMPnumProc`, or else the processors available.
pub fn thread_count() -> usize {
    const MOST: i64 = 1024;
    match std::env::var("EMPnumProc").ok().and_then(|text| text.trim().parse::<i64>().ok()) {
        Some(count) => count.clamp(1, MOST) as usize,
        None => std::thread::available_parallelism().map_or(1, usize::from),
    }
}

fn pool() -> Option<Arc<Pool>> {
    // The lock is only tried: a child forked while another thread held it would wait for ever.
    let mut slot = POOL.try_lock()?;
    let process = std::process::id();
    if slot.as_ref().is_none_or(|(owner, _)| *owner != process) {
        let made = Pool::new(thread_count()).map(Arc::new);
        // Dropping a parent's pool would signal threads that do not exist here.
        std::mem::forget(slot.replace((process, made)));
    }
    slot.as_ref().and_then(|(_, pool)| pool.clone())
}

/// Ends the worker threads if they are idle, so that a leak checker finds nothing of theirs when the process ends.
pub fn stop() {
    let Some(mut slot) = POOL.try_lock() else { return };
    let is_idle = |pool: &Arc<Pool>| Arc::strong_count(pool) == 1;
    let taken = slot.take_if(|(owner, pool)| *owner == std::process::id() && pool.as_ref().is_some_and(is_idle));
    if let Some((_, Some(pool))) = taken {
        let workers = std::mem::take(&mut *pool.workers.lock());
        drop(pool);
        workers.into_iter().for_each(|worker| drop(worker.join()));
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
    for_each_place(is_heavy.then_some(Sharing::ByStretches), items.len(), &|place| {
        *results[place].lock() = Some(work(&items[place]))
    });
    results.into_iter().map(|result| result.into_inner().expect("every item has been worked on")).collect()
}

/// As [`map`], but the items of greatest `cost` are begun first, so that no thread is left alone with one at the end.
pub fn map_by_cost<T: Sync, R: Send>(
    items: &[T],
    cost: impl Fn(&T) -> usize,
    work: impl Fn(&T) -> R + Sync + Send,
) -> Vec<R> {
    let (costs, mut order) = (Vec::from_iter(items.iter().map(cost)), Vec::from_iter(0..items.len()));
    order.order_by(|&place| usize::MAX - costs[place]);
    let results: Vec<Mutex<Option<R>>> = items.iter().map(|_| Mutex::new(None)).collect();
    for_each_place(Some(Sharing::InOrder), items.len(), &|turn| {
        *results[order[turn]].lock() = Some(work(&items[order[turn]]))
    });
    results.into_iter().map(|result| result.into_inner().expect("every item has been worked on")).collect()
}

/// The helpers of one loop that have yet to finish.
struct Crew<'a> {
    team: &'a Team,
    busy: Mutex<usize>,
    finished: Condvar,
}

/// Ends a helper's part in a loop, even if that is unwound.
struct Shift<'a>(&'a Crew<'a>);

impl Drop for Shift<'_> {
    fn drop(&mut self) {
        // This comes first. The caller would go to sleep if it came to the end of the loop's scope before the helper.
        rayon::spawn(|| stay_awake(|| rayon::yield_now() == Some(Yield::Executed)));
        self.0.team.free.fetch_add(1, Relaxed);
        *self.0.busy.lock() -= 1;
        self.0.finished.notify_one();
    }
}

/// Takes back the place that a caller has lent while it waited.
struct Resume<'a>(&'a Team);

impl Drop for Resume<'_> {
    fn drop(&mut self) {
        self.0.free.fetch_sub(1, Relaxed);
    }
}

/// Moves this thread to another processor, if it is on the given one and may. It is then free to go anywhere again.
fn leave_processor(taken: usize) {
    let Some(allowed) = (sched_getcpu() == taken).then(|| sched_getaffinity(None).ok()).flatten() else { return };
    let mut others = allowed;
    others.unset(taken);
    // If the system refuses, the thread only stays where it is.
    let _ = sched_setaffinity(None, &others).and_then(|()| sched_setaffinity(None, &allowed));
}

/// Keeps this thread running until something `has_happened`, or it may go to sleep. Other threads go first.
fn stay_awake(has_happened: impl Fn() -> bool) {
    let start = Instant::now();
    while !has_happened() && start.elapsed() < WAKEFUL {
        std::thread::yield_now();
    }
}

/// How the threads share the items of a loop.
#[derive(Clone, Copy, PartialEq)]
enum Sharing {
    /// Each works through a stretch of its own, and then helps with the others'. So they seldom write to the same memory,
    /// and in a row of loops over the same things, each finds its own in its cache.
    ByStretches,
    /// Each takes the first that is left.
    InOrder,
}

/// A stretch of a loop's places. It has its lines of the cache to itself.
#[repr(align(128))]
struct Stretch {
    next: AtomicUsize,
    end: usize,
}

/// Does the work for each of `0..count`, on this thread unless there is `sharing`. It is not generic, so that the
/// scheduler is compiled once.
fn for_each_place(sharing: Option<Sharing>, count: usize, work: &(dyn Fn(usize) + Sync)) {
    let (pool, stage) = (if sharing.is_some() && count > 1 { pool() } else { None }, Stage::begin(count));
    let work = |place: usize| {
        progress::checkpoint();
        work(place);
        stage.iter().for_each(Stage::count_item);
    };
    let Some(pool) = &pool else { return (0..count).for_each(work) };
    let engaged = [&pool.helpers, &pool.stand_in].into_iter().map(|team| (team, team.engage(count - 1)));
    let Some((team, helpers)) = engaged.into_iter().find(|&(_, helpers)| helpers > 0) else {
        return (0..count).for_each(work);
    };
    let Some(threads) = team.threads(&pool.workers) else { return (0..count).for_each(work) };
    let parts = if sharing == Some(Sharing::InOrder) { 1 } else { helpers + 1 };
    let stretch = |part: usize| Stretch { next: (part * count / parts).into(), end: (part + 1) * count / parts };
    let stretches: Vec<Stretch> = (0..parts).map(stretch).collect();
    let (task, batch) = (Task::current(), if parts == 1 { 1 } else { 1 + count / 256 });
    let take_turns = |own: usize| {
        for Stretch { next, end } in (own..own + parts).map(|part| &stretches[part % parts]) {
            let firsts = std::iter::repeat_with(|| next.fetch_add(batch, Relaxed)).take_while(|first| first < end);
            firsts.flat_map(|first| first..(first + batch).min(*end)).for_each(work);
        }
    };
    let (crew, callers) = (Crew { team, busy: helpers.into(), finished: Condvar::new() }, sched_getcpu());
    let help = |own: usize| {
        let (_shift, _enlisted) = (Shift(&crew), Stage::enlist(stage.as_ref()));
        leave_processor(callers);
        task.run(|| take_turns(own));
    };
    threads.in_place_scope(|scope| {
        let help = &help;
        (1..=helpers).for_each(|own| scope.spawn(move |_| help(own)));
        std::thread::yield_now();
        take_turns(0);
        pool.stand_in.free.fetch_add(1, Relaxed);
        let _resumed = Resume(&pool.stand_in);
        stay_awake(|| *crew.busy.lock() == 0);
        while crew.finished.wait_while_for(&mut crew.busy.lock(), |busy| *busy > 0, progress::PAUSE).timed_out() {
            progress::report(true);
        }
    });
    progress::checkpoint();
}
