//! The `EG_*`, `IG_*` and `LF_*` functions, for C and Fortran. `handles` states the contract that they all have.

#![allow(unsafe_op_in_unsafe_fn, reason = "the bodies of the exported functions all rest on the contract in `handles`")]
#![allow(non_snake_case, non_camel_case_types, reason = "the names are those of the C interface")]

mod carrying;
mod dot;
mod egads;
mod emp;
mod extras;
mod fortran;
mod habits;
mod lite;
mod loftsman;
pub mod numbering;
mod prm;
mod stack;
mod stream;
mod surreal;
mod tris;
mod vels;
