//! The kernel's shared tolerances. Lengths are in model units.

/// The tolerance of new topology: points closer than this are the same point.
pub const LINEAR: f64 = 1e-7;

/// The error allowed to a fitted curve or surface, so that two fits of one thing agree within [`LINEAR`].
pub const FIT: f64 = 0.4 * LINEAR;

/// Directions whose angle in radians is below this are parallel.
pub const ANGULAR: f64 = 1e-10;

/// Knots closer than this are one knot.
pub const KNOT: f64 = 1e-12;

/// Parameters closer than this share of their range are the same parameter.
pub const PARAMETRIC: f64 = 1e-10;

/// The relative error that a short chain of floating-point operations leaves.
pub const ROUNDING: f64 = 1e-14;

/// The factor by which a tolerance is set above the gap that was measured, since gaps are sampled.
pub const MARGIN: f64 = 1.2;

/// The largest magnitude of a coordinate or parameter. Products of several such stay finite.
pub const LARGEST: f64 = 1e50;
