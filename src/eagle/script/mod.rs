//! Eagle's way of working: a workspace of numbered items, and the LET language that computes beside it.

pub mod language;
pub mod workspace;
