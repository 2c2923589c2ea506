//! Loftsman's kernel: geometry, topology, meshing and modelling, on plain values. It knows no handles and no files.
//!
//! The modules are layers, and each uses only those listed before it. `docs/architecture.md` is the tour.

#![deny(unsafe_code)]

#[macro_use]
pub mod error;

pub mod math;

pub mod geom;

pub mod zeros;

pub mod intersect;

pub mod topo;

pub mod mesh;

pub mod effective;

pub mod model;

pub mod solve;

#[cfg(any(test, feature = "testing"))]
pub mod testing;
