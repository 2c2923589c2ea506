//! Questions about spline surfaces that are answered by the zeros of polynomials on their pieces.

pub mod cones;
pub mod contours;
pub mod curvature;
pub mod kernel;
pub mod march;
pub mod rays;
pub mod regions;
pub mod ruled;
pub mod solids;

mod forms;
