//! Operations that make bodies.

pub mod boolean;
pub mod corner;
pub mod distort;
pub mod dress;

pub mod loft;
pub mod moving;
pub mod primitives;
pub mod stretch;
pub mod sweep;
pub mod unify;
pub mod velocity;
pub mod view;
