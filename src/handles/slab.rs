//! The memory that handles point to.
//!
//! It is never given back, so any pointer can be checked by its address alone, and a stale one is still readable.
//! Slots are reused in the order in which they were freed, and only once many have been.

use std::collections::VecDeque;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::Mutex;

use super::object::Object;
use super::types::egObject;
use kernel::error::Result;

/// What a handle points to: the header that clients read, and after it what they do not see.
#[repr(C)]
pub struct Slot {
    pub header: egObject,
    /// The box of a live object.
    pub object: *mut Object,
}

/// The bytes from one slot to the next: a power of two, so that an address is quick to check.
const STRIDE: usize = size_of::<Slot>().next_power_of_two();

/// The number of slots in the first chunk. Each further one has twice as many as the one before.
const FIRST_CHUNK: usize = 4096;

/// The number of freed slots that are kept from reuse.
const QUARANTINE: usize = 4096;

/// The address of each chunk, or 0.
static CHUNKS: [AtomicUsize; 24] = [const { AtomicUsize::new(0) }; 24];

struct Stock {
    chunks: usize,
    /// The addresses in the last chunk that have never been used.
    fresh: std::ops::Range<usize>,
    freed: VecDeque<usize>,
}

static STOCK: Mutex<Stock> = Mutex::new(Stock { chunks: 0, fresh: 0..0, freed: VecDeque::new() });

/// Whether a pointer is the address of a slot. It is not followed.
#[inline]
pub fn holds(pointer: *const egObject) -> bool {
    let starts = CHUNKS.iter().map(|chunk| chunk.load(Ordering::Acquire)).take_while(|&start| start != 0);
    starts.enumerate().any(|(k, start)| {
        let offset = (pointer as usize).wrapping_sub(start);
        offset < (FIRST_CHUNK << k) * STRIDE && offset % STRIDE == 0
    })
}

pub fn take() -> Result<NonNull<egObject>> {
    let mut stock = STOCK.lock();
    let reused = if stock.freed.len() > QUARANTINE { stock.freed.pop_front() } else { None };
    if reused.is_none() && stock.fresh.is_empty() {
        let Some(chunk) = CHUNKS.get(stock.chunks) else { bail!(Memory, "there are too many objects") };
        let slots = FIRST_CHUNK << stock.chunks;
        let layout = std::alloc::Layout::from_size_align(slots * STRIDE, align_of::<libc::max_align_t>());
        // SAFETY: the layout has a size. A slot of zeros has no magic number, so it is no object.
        let start = layout.map_or(0, |layout| unsafe { std::alloc::alloc_zeroed(layout) } as usize);
        ensure!(start != 0, Memory, "there is no memory for more objects");
        chunk.store(start, Ordering::Release);
        (stock.chunks, stock.fresh) = (stock.chunks + 1, start..start + slots * STRIDE);
    }
    let address = reused.unwrap_or_else(|| {
        stock.fresh.start += STRIDE;
        stock.fresh.start - STRIDE
    });
    NonNull::new(address as *mut egObject).ok_or_else(|| error!(Memory, "there is no memory for more objects"))
}

pub fn give_back(slots: impl IntoIterator<Item = NonNull<egObject>>) {
    STOCK.lock().freed.extend(slots.into_iter().map(|slot| slot.as_ptr() as usize));
}
