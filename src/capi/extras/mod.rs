//! Functions that EGADS exports but declares in no header. Their doc comments become those of `egadsExtras.h`.
//!
//! Its clients declare them for themselves, not always alike, so they stay out of the headers that those include.

pub mod nets;
pub mod queries;
pub mod splines;
