//! Operations that make bodies.

pub mod primitives;
mod stretch;
pub mod sweep;
