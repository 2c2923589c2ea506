//! What EGADS does by the way, that its clients have come to rely on, and that is no business of the kernel's.
//!
//! The order of the parts of a result is the greatest such habit, and has a module of its own: [`super::numbering`].

pub mod contacts;
pub mod corners;
pub mod planes;
