//! A context's settings, and the thread that it belongs to.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize, Ordering::Relaxed};

use parking_lot::Mutex;

use super::controls::Controls;
use super::object::Handle;
use kernel::error::Result;
use kernel::topo::{Carry, Id};

pub struct Context {
    thread: AtomicUsize,
    pub out_level: AtomicI32,
    pub full_attributes: AtomicBool,
    /// Set by `LF_setNative`.
    pub native: AtomicBool,
    pub user_pointer: AtomicUsize,
    /// The shortest side worth splitting, and the most vertices of a face.
    pub mesh_settings: Mutex<[f64; 2]>,
    /// The end of the list of objects. Its lock guards every `prev` and `next` of the list.
    pub last: Mutex<Option<Handle>>,
    /// How many objects have been made; and the last body to be unshared, with that number at the time.
    pub objects_made: AtomicUsize,
    pub last_unshared: Mutex<Option<(Id, usize)>>,
    pub controls: Controls,
}

/// Unlike Rust's own thread id, this stays the same in a forked child.
fn this_thread() -> usize {
    // SAFETY: `pthread_self` has no conditions.
    unsafe { libc::pthread_self() as usize }
}

impl Context {
    pub(crate) fn new() -> Self {
        let (full_attributes, user_pointer, mesh_settings, last, controls) = Default::default();
        Self {
            thread: this_thread().into(),
            out_level: 1.into(),
            full_attributes,
            native: false.into(),
            user_pointer,
            mesh_settings,
            last,
            objects_made: 0.into(),
            last_unshared: None.into(),
            controls,
        }
    }

    pub fn out_level(&self) -> c_int {
        self.out_level.load(Relaxed)
    }

    /// Whether the calls keep the habits of EGADS that give up exactness or validity, which its clients rely on.
    pub fn has_egads_habits(&self) -> bool {
        !self.native.load(Relaxed)
    }

    pub fn has_full_attributes(&self) -> bool {
        self.full_attributes.load(Relaxed)
    }

    /// What an operation carries: `usual`, or everything under full attributes.
    pub fn carry(&self, usual: Carry) -> Carry {
        if self.has_full_attributes() { Carry::All } else { usual }
    }

    pub fn take_over(&self) {
        self.thread.store(this_thread(), Relaxed);
    }

    pub fn require_thread(&self) -> Result<()> {
        ensure!(
            self.thread.load(Relaxed) == this_thread(),
            Thread,
            "the context belongs to another thread; see EG_updateThread"
        );
        Ok(())
    }
}
