//! Operations that make bodies.

pub mod boolean;
pub mod dress;
#[cfg(test)]
pub mod figures;
pub mod loft;
pub mod primitives;
mod stretch;
pub mod sweep;
pub mod unify;
