//! Eagle's workspace of items and its LET language, and the C functions of `eagle.h` and `eagleLet.h`.

#[macro_use]
extern crate kernel;

mod capi;
#[deny(unsafe_code)]
pub mod script;

pub use capi::local_time;
