//! IRIT's libraries: their algorithms, and the C functions of `irit.h`. IRIT's objects and files are in `formats`.

#[macro_use]
extern crate kernel;

mod capi;
#[deny(unsafe_code)]
pub mod toolkit;
