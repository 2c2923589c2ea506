//! Tessellation: points along edges, and triangles on faces that share those points.
//!
//! [`generate`] is the table of contents.

mod controls;
mod data;
mod delaunay;
mod edges;
mod face;
pub mod generate;
mod grid;
mod judge;
mod metric;
mod numbering;
mod outline;
mod supply;
mod tangles;
mod triangulation;

pub use controls::{Controls, Limits};
pub use data::{Across, BodyMesh, EdgeMesh, FaceMesh, Site};
pub use grid::sample_grid;
pub use numbering::{Numbering, Vertex};
