//! A search tree that geometry keeps for the next search, but can give up to save memory.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use parking_lot::RwLock;

/// The bytes of all the trees that were ever kept. It only rises, and so serves as a clock too.
static BUILT: AtomicU64 = AtomicU64::new(0);

pub fn bytes_built() -> u64 {
    BUILT.load(Relaxed)
}

/// What a cache is to those who only limit it.
pub trait Cache {
    /// The bytes that it holds, and the value of [`bytes_built`] when it was last used.
    fn usage(&self) -> (u64, u64);

    /// Gives up the tree. Whoever is using it keeps it until they are done.
    fn release(&self);
}

#[derive(Debug)]
pub(super) struct Kept<T> {
    /// The tree and its bytes.
    slot: RwLock<Option<(Arc<T>, u64)>>,
    used: AtomicU64,
}

impl<T> Kept<T> {
    pub fn new() -> Self {
        Self { slot: RwLock::new(None), used: AtomicU64::new(0) }
    }

    pub fn get_or_build(&self, build: impl FnOnce() -> Arc<T>, bytes: impl FnOnce(&T) -> usize) -> Arc<T> {
        let known = self.slot.read().as_ref().map(|(tree, _)| tree.clone());
        let tree = known.unwrap_or_else(|| {
            let mut slot = self.slot.write();
            let (tree, _) = slot.get_or_insert_with(|| {
                let tree = build();
                let size = bytes(&tree) as u64;
                BUILT.fetch_add(size, Relaxed);
                (tree, size)
            });
            tree.clone()
        });
        // Most uses change nothing, and threads that only read do not slow each other.
        if self.used.load(Relaxed) != bytes_built() {
            self.used.store(bytes_built(), Relaxed);
        }
        tree
    }
}

impl<T> Cache for Kept<T> {
    fn usage(&self) -> (u64, u64) {
        (self.slot.read().as_ref().map_or(0, |(_, bytes)| *bytes), self.used.load(Relaxed))
    }

    fn release(&self) {
        *self.slot.write() = None;
    }
}
