//! Intersections of curves and surfaces.
//!
//! Everything here is asked of a [`Sheet`]: how high a point is above it, and which way is up. Contacts of curves are
//! the zeros of that height along them, and [`section`] follows the points at which two heights are zero.

mod analytic;
pub mod curves;
mod follow;
mod march;
mod pair;
pub mod ray;
mod scan;
pub mod section;
mod seeds;
mod sheet;
mod stops;

pub use sheet::{Covered, Probe, Sheet};
