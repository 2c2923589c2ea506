//! Loftsman: a B-rep and NURBS geometry kernel behind a C interface.
//!
//! The modules are layers, and each uses only those listed before it. All are private: the public surfaces are the C,
//! Fortran, Python and command-line ones. `docs/architecture.md` is the tour.

#![cfg_attr(test, allow(dead_code, unused_imports, reason = "the test build leaves out their users"))]

#[macro_use]
mod error;

mod math;

mod geom;

mod intersect;

mod topo;

mod mesh;

mod effective;

mod model;

mod object;

mod solve;

mod io;

mod toolkit;

mod script;

// These two are tested from C, Fortran and Python. Leaving them out shortens the build of the Rust tests.
#[cfg(not(test))]
mod capi;

#[cfg(not(test))]
mod cli;

#[cfg(not(test))]
#[doc(hidden)]
pub use cli::{run_command, run_irit2nff};

#[cfg(test)]
mod testing;
