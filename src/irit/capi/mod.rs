//! IRIT's libraries. Every module here but `support` is declared in `irit.h`, with its doc comments.

#![allow(unsafe_op_in_unsafe_fn, reason = "the bodies of the exported functions all rest on the contract in `handles`")]
#![allow(non_snake_case, non_camel_case_types, reason = "the names are those of the C interface")]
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
