//! Intersections of curves and surfaces.

pub mod ray;
