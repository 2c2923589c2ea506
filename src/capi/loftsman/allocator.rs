//! The heap of the library: the host's, if it supplies one before anything is allocated, and otherwise the C library's.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;

use handles::callbacks::{lfAllocateCallback, lfReleaseCallback};
use handles::prelude::*;

#[derive(Clone, Copy)]
struct Host {
    allocate: unsafe extern "C" fn(usize, usize) -> *mut c_void,
    release: unsafe extern "C" fn(*mut c_void, usize, usize),
}

/// Settled by the first allocation at the latest, so that every block goes back to where it came from.
static HOST: OnceLock<Option<Host>> = OnceLock::new();

#[inline]
fn host() -> Option<Host> {
    *HOST.get_or_init(|| None)
}

struct Heap;

#[global_allocator]
static HEAP: Heap = Heap;

// SAFETY: all calls go to one allocator for the life of the process: the system's, or one of which `LF_setAllocator` asks
// what this trait does.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        host().map_or_else(|| System.alloc(layout), |host| (host.allocate)(layout.size(), layout.align()).cast())
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match host() {
            Some(host) => (host.release)(block.cast(), layout.size(), layout.align()),
            None => System.dealloc(block, layout),
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if host().is_none() {
            return System.alloc_zeroed(layout);
        }
        let block = self.alloc(layout);
        if !block.is_null() {
            block.write_bytes(0, layout.size());
        }
        block
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if host().is_none() {
            return System.realloc(block, layout, size);
        }
        let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
        if !moved.is_null() {
            moved.copy_from_nonoverlapping(block, layout.size().min(size));
            self.dealloc(block, layout);
        }
        moved
    }
}

/// Has the library take all the memory of its objects and its work from the host, for the rest of the process. It must be
/// the first call of the library; a later one gets `EGADS_SEQUERR`. Any thread may call the two functions, several at
/// once, and they must not call the library.
///
/// Blocks that are handed to the caller stay on the C heap, for `EG_free` or `free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setAllocator(allocate: lfAllocateCallback, release: lfReleaseCallback) -> c_int {
    // This comes before the entry wrapper, which may allocate.
    let host = allocate.zip(release).map(|(allocate, release)| Host { allocate, release });
    let is_set = host.is_some() && HOST.set(host).is_ok();
    entry("LF_setAllocator", null_mut(), || {
        ensure!(host.is_some(), NoData, "a function is NULL");
        ensure!(
            is_set,
            Sequence,
            "the library has allocated memory already, so its allocator can no longer be changed"
        );
        Ok(())
    })
}
