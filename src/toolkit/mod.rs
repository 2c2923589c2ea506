//! The algorithms of IRIT's libraries, on the values of `object`. Each family is a module.

pub mod basics;
