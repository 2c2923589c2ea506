//! Operations that make bodies.

pub mod boolean;
pub mod primitives;
