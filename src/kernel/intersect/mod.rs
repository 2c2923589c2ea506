//! Intersections of curves and surfaces.
//!
//! Everything here is asked of a [`Sheet`]: how high a point is above it, and which way is up. Contacts of curves are
//! the zeros of that height along them, and [`section`] follows the points at which two heights are zero.
//!
//! Nothing is left to sampling. `height` gives the height over a piece as a polynomial, whose coefficients bound it;
//! [`curves`] cuts a curve where that turns, and `isolate` divides two sheets until each branch has a seed.

mod analytic;
mod cell;
mod conic;
pub mod curves;
mod follow;
mod height;
mod isolate;
mod march;
mod pair;
pub mod ray;
pub mod samples;
mod scan;
pub mod section;
mod sheet;
mod stops;
mod tangency;

#[cfg(test)]
mod tests;

pub use pair::{Pair, Station};
pub use sheet::{Covered, Probe, Sheet};
