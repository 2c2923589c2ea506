//! What a host may ask of a context's calls: its messages, reports of progress, and a limit on cached memory.

use std::cell::Cell;
use std::ffi::{CStr, CString, c_int, c_void};
use std::mem::ManuallyDrop;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use parking_lot::Mutex;

use super::callbacks::{LF_ERROR, LF_WARNING, lfMessageCallback, lfProgressCallback};
use super::interrupt;
use super::object::{Handle, Value};
use super::types::ego;
use kernel::geom::kept::{self, Cache};
use kernel::math::Order;
use kernel::math::progress::{self, Watch};

/// The calls that report progress. Each changes nothing until it publishes its result, and so can be cancelled.
const WATCHED: &[&str] = &[
    "EG_chamferBody",
    "EG_filletBody",
    "EG_fuseSheets",
    "EG_generalBoolean",
    "EG_hollowBody",
    "EG_imprintBody",
    "EG_intersection",
    "EG_loadModel",
    "EG_makeTessBody",
    "EG_solidBoolean",
    "LF_chamfer",
    "LF_classifyCurve",
    "LF_draft",
    "LF_fillet",
    "LF_hollow",
    "LF_loadAssembly",
    "LF_makeQualityTess",
    "LF_moveFaces",
    "LF_offset",
    "LF_offsetFaces",
    "LF_removeFaces",
    "LF_replaceSurfaces",
    "LF_solve",
    "LF_solvePoint",
    "LF_solveRay",
];

/// The other calls that an interrupt cancels, for the same reason.
const INTERRUPTIBLE: &[&str] = &[
    "EG_blend",
    "EG_extrude",
    "EG_getMassProperties",
    "EG_loft",
    "EG_rotate",
    "EG_ruled",
    "EG_sewFaces",
    "EG_sweep",
    "LF_checkTopology",
    "LF_distortBody",
    "LF_extrudeTapered",
    "LF_invEvaluatePoints",
    "LF_iritFillLattice",
    "LF_loftFaces",
    "LF_makeView",
    "LF_renderMarked",
    "LF_renderPicture",
    "LF_screw",
    "LF_sweepCorners",
    "LF_sweepSections",
    "LF_unifyBody",
];

/// Whether any context has ever had a progress callback or a cache limit. Until then, calls look no further.
static IN_USE: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// A call that a callback makes does not call back again.
    static IS_IN_CALLBACK: Cell<bool> = const { Cell::new(false) };
}

/// Each callback has the address of the host's data beside it.
#[derive(Default)]
pub struct Controls {
    pub message: Mutex<(lfMessageCallback, usize)>,
    progress: Mutex<(lfProgressCallback, usize)>,
    cache_limit: Mutex<Option<u64>>,
    /// The value of [`kept::bytes_built`] from which the caches may be over the limit; 0 if there is none.
    count_due: AtomicU64,
}

fn calling_back<T>(call: impl FnOnce() -> T) -> T {
    IS_IN_CALLBACK.set(true);
    let result = call();
    IS_IN_CALLBACK.set(false);
    result
}

impl Controls {
    pub fn set_progress(&self, callback: lfProgressCallback, data: *mut c_void) {
        IN_USE.fetch_or(callback.is_some(), Relaxed);
        *self.progress.lock() = (callback, data as usize);
    }

    /// Gives a message to the host, if it takes them. Says whether it does.
    pub fn deliver(&self, severity: &str, text: &CStr) -> bool {
        let (Some(callback), data) = *self.message.lock() else { return false };
        let severity = if severity == "Warning" { LF_WARNING } else { LF_ERROR };
        if !IS_IN_CALLBACK.get() {
            // SAFETY: the host gave the callback and its data for this.
            calling_back(|| unsafe { callback(severity, text.as_ptr(), data as *mut c_void) });
        }
        true
    }

    fn watch(&self, name: &str) -> Option<Watch> {
        let reports = WATCHED.contains(&name);
        ((reports || INTERRUPTIBLE.contains(&name)) && !IS_IN_CALLBACK.get()).then_some(())?;
        let (callback, data) = if reports { *self.progress.lock() } else { (None, 0) };
        let is_interruptible = interrupt::is_caught_here();
        (callback.is_some() || is_interruptible).then_some(())?;
        let name = CString::new(name).ok()?;
        Some(progress::watch(Box::new(move |stage, share| {
            (is_interruptible && interrupt::has_come())
                || callback.is_some_and(|callback| {
                    // SAFETY: the host gave the callback and its data for this.
                    calling_back(|| unsafe { callback(name.as_ptr(), stage as c_int, share, data as *mut c_void) != 0 })
                })
        })))
    }
}

/// The controls of one call, if it has any. Most have none, and so they are kept out of line.
pub struct Scope(Option<ManuallyDrop<Box<InForce>>>);

impl Scope {
    #[inline]
    pub fn enter(name: &str, subject: ego) -> Self {
        Self(if IN_USE.load(Relaxed) || interrupt::is_caught() { InForce::of(name, subject) } else { None })
    }
}

impl Drop for Scope {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn end(controls: ManuallyDrop<Box<InForce>>) {
            drop(ManuallyDrop::into_inner(controls));
        }
        if let Some(controls) = self.0.take() {
            end(controls);
        }
    }
}

/// When it is dropped the watch ends, and the context's caches are brought within its limit.
struct InForce {
    context: Handle,
    _watch: Option<Watch>,
}

impl InForce {
    #[cold]
    fn of(name: &str, subject: ego) -> Option<ManuallyDrop<Box<Self>>> {
        let context = Handle::get(subject).ok().filter(|_| name != "EG_close")?.context;
        Some(ManuallyDrop::new(Box::new(Self { context, _watch: context.settings().controls.watch(name) })))
    }
}

impl Drop for InForce {
    fn drop(&mut self) {
        if (1..=kept::bytes_built()).contains(&self.context.settings().controls.count_due.load(Relaxed)) {
            self.context.trim_caches();
        }
    }
}

impl Handle {
    /// Calls `read` with the caches of this context's geometry, each once. Meanwhile no object can be deleted.
    fn with_caches<T>(self, read: impl FnOnce(Vec<&dyn Cache>) -> T) -> T {
        let _list = self.settings().last.lock();
        let handles =
            std::iter::successors(Some(self), |handle| std::ptr::NonNull::new(handle.header().next).map(Self));
        let mut caches: Vec<&dyn Cache> = handles
            .filter_map(|handle| match &handle.object().value {
                Value::Curve(curve) | Value::Pcurve(curve) => Some(curve.cache()),
                Value::Surface(surface) => Some(surface.cache()),
                _ => None,
            })
            .filter(|cache| cache.usage().0 > 0)
            .collect();
        caches.order_by(|&cache| std::ptr::from_ref(cache).addr());
        caches.dedup_by_key(|cache| std::ptr::from_ref(*cache).addr());
        read(caches)
    }

    /// The bytes that this context's geometry has cached.
    pub fn cached_bytes(self) -> u64 {
        self.with_caches(|caches| caches.iter().map(|cache| cache.usage().0).sum())
    }

    pub fn set_cache_limit(self, limit: Option<u64>) {
        IN_USE.fetch_or(limit.is_some(), Relaxed);
        *self.settings().controls.cache_limit.lock() = limit;
        self.trim_caches();
    }

    /// Frees the caches that were used longest ago, if this context is over its limit.
    fn trim_caches(self) {
        let controls = &self.settings().controls;
        let (setting, now) = (controls.cache_limit.lock(), kept::bytes_built());
        let Some(limit) = *setting else { return controls.count_due.store(0, Relaxed) };
        let held = self.with_caches(|mut caches| {
            let mut held: u64 = caches.iter().map(|cache| cache.usage().0).sum();
            // Room is left for more, so that the objects are not counted again after every call.
            let target = if held > limit { limit - limit / 4 } else { limit };
            caches.sort_by_cached_key(|cache| std::cmp::Reverse(cache.usage().1));
            while let Some(oldest) = caches.pop().filter(|_| held > target) {
                held = held.saturating_sub(oldest.usage().0);
                oldest.release();
            }
            held
        });
        controls.count_due.store((now + 1).saturating_add(limit.saturating_sub(held)), Relaxed);
    }
}
