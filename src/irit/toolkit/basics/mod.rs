//! IRIT's geometry library: points, lines and planes, polygons, primitives and animation.

pub mod animation;
pub mod clean;
pub mod convex;
pub mod cover;
pub mod crossings;
pub mod decimate;
pub mod frames;
pub mod lines;
pub mod measures;
pub mod normals;
pub mod offset;
pub mod primitives;
pub mod sweeps;
