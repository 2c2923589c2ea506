//! The C and Fortran surfaces: handles, codes and raw pointers, over the safe kernel.
//!
//! # Safety
//!
//! Every exported function has one contract, which is why none repeats it. A handle may be anything at all, since it
//! is looked up before it is used, but no other thread may delete or change its object during the call. Any other
//! pointer is null, or valid for as many items as the function's description says. Outputs may overlap.

#![allow(unsafe_op_in_unsafe_fn, reason = "the bodies of the exported functions all rest on the contract above")]
#![allow(non_snake_case, non_camel_case_types, reason = "the names are those of the C interface")]

mod context;
mod controls;
mod dot;
pub mod eagle;
mod effective;
pub mod egads;
mod emp;
mod entry;
mod extras;
mod fortran;
mod habits;
mod irit;
mod lite;
mod loftsman;
pub(crate) mod numbering;
mod object;
mod ownership;
mod prm;
mod rates;
pub(crate) mod raw;
mod slab;
mod stack;
mod stream;
mod structs;
mod surreal;
mod tess;
mod tree;
mod tris;
mod vels;
