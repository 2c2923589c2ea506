//! The algorithms of IRIT's libraries, on the values of `object`. Each family is a module.

pub mod access;
pub mod analysis;
pub mod basics;
pub mod cutter;
pub mod dexels;
pub mod fibres;
pub mod gears;
pub mod images;
pub mod lattices;
pub mod milling;
pub mod planar;
pub mod shop;
pub mod surfaces;
mod tetrahedra;
pub mod text;
pub mod texture;
