//! Operations that make bodies.

pub mod boolean;
pub mod loft;
pub mod primitives;
mod stretch;
pub mod sweep;
