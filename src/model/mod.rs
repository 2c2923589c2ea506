//! Operations that make bodies.

pub mod primitives;
