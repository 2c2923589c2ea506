//! What the C surfaces share: handles and the objects behind them, return codes, the entry wrapper, and the reading of
//! callers' pointers.
//!
//! # Safety
//!
//! Every exported function has one contract, which is why none repeats it. A handle may be anything at all, since it
//! is looked up before it is used, but no other thread may delete or change its object during the call. Any other
//! pointer is null, or valid for as many items as the function's description says. Outputs may overlap.
//!
//! What a handle lends lasts until its object is deleted. Deleting is therefore `unsafe`, and all else is safe.

#![allow(
    unsafe_op_in_unsafe_fn,
    clippy::missing_safety_doc,
    reason = "the unsafe functions all rest on the contract above"
)]
#![allow(non_snake_case, non_camel_case_types, reason = "the names are those of the C interface")]

#[macro_use]
extern crate kernel;

pub mod assembly;
pub mod callbacks;
pub mod classes;
pub mod codes;
pub mod context;
pub mod controls;
pub mod effective;
pub mod entry;
pub mod interrupt;
pub mod object;
pub mod ownership;
pub mod rates;
pub mod raw;
pub mod slab;
pub mod structs;
pub mod tess;
pub mod tree;
pub mod types;
pub mod units;

/// What the modules of exported functions all use.
pub mod prelude {
    pub use std::ffi::{c_char, c_int, c_void};
    pub use std::ptr::{null, null_mut};

    pub use kernel::error::{Kind, Result};

    pub use crate::entry::{entry, first_of, lookup, making};
    pub use crate::object::{Handle, Links, Value, ego_of};
    pub use crate::raw;
    pub use crate::types::*;
}
