//! The files that Loftsman reads and writes.

#![deny(unsafe_code)]

#[macro_use]
extern crate kernel;

pub mod io;
pub mod object;
