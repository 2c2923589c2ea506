//! The algorithms of IRIT's libraries, on the values of `object`. Each family is a module.

pub mod analysis;
pub mod basics;
pub mod lattices;
pub mod planar;
pub mod surfaces;
pub mod zeros;
