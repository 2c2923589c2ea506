//! IRIT's libraries. Every module here but `support` is declared in `irit.h`, with its doc comments.

#![allow(dead_code, reason = "types and constants are declared for C, whether or not Rust uses them")]
#![allow(clippy::too_many_arguments, reason = "the prototypes are IRIT's")]

mod access;
mod analysis;
mod attributes;
mod curves;
mod egos;
mod errors;
mod files;
mod geom_lib;
mod lattices;
mod making;
mod matrices;
mod models;
mod objects;
mod points;
mod polygons;
mod spline_access;
/// cbindgen:ignore
mod support;
mod surfaces;
mod types;

use support::prelude;
