//! Operations that make bodies.

pub mod boolean;
#[cfg(test)]
mod figures;
pub mod loft;
pub mod primitives;
mod stretch;
pub mod sweep;
