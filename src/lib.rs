//! `libegads`: the functions of EGADS and Loftsman's own, and the commands. The crates `irit` and `eagle` bring their own
//! C functions into it. `docs/architecture.md` has the map.

#[macro_use]
extern crate kernel;

mod capi;
mod cli;

#[doc(hidden)]
pub use cli::{run_command, run_irit2nff};
