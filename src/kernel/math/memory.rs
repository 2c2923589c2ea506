//! Asking for memory before it is needed, since an allocation that fails would end the host.

use crate::error::Result;

/// Less than this is taken to be there.
const TRIFLE: usize = 32 << 20;

/// An error unless the process could allocate so many bytes now. They are never touched, so this costs next to nothing.
#[inline]
pub fn require(bytes: usize, purpose: &str) -> Result<()> {
    if bytes < TRIFLE { Ok(()) } else { probe(bytes, purpose) }
}

#[cold]
fn probe(bytes: usize, purpose: &str) -> Result<()> {
    let mut block = Vec::<u8>::new();
    let is_there = block.try_reserve_exact(bytes).is_ok();
    // A block that is not used would be optimised away, and be said to be there.
    std::hint::black_box(&mut block);
    ensure!(is_there, Memory, "there is not enough memory: {purpose} needs about {} MiB", bytes >> 20);
    Ok(())
}
