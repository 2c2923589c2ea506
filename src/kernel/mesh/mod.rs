//! Tessellation: points along edges, and triangles on faces that share those points.
//!
//! [`generate`] is the table of contents.

mod blocks;
mod border;
mod cells;
mod controls;
mod data;
mod delaunay;
mod edges;
mod edit;
mod face;
pub mod feasible;
mod flat;
pub mod generate;
mod grid;
mod ground;
mod judge;
mod locate;
mod mapping;
mod matching;
mod metric;
mod moving;
mod numbering;
mod outline;
mod quads;
pub mod quality;
pub mod render;
mod rows;
mod smooth;
mod stars;
mod strips;
mod supply;
mod tangles;
mod triangulation;

#[cfg(test)]
mod tests;

pub use blocks::{Beyond, Blocks, Patching};
pub use cells::CellShape;
pub use controls::{Controls, Limits, MOST_VERTICES};
pub use data::{Across, BodyMesh, EdgeMesh, FaceMesh, Site};
pub use delaunay::{Extras, conflicts, triangulate};
pub use edit::EdgeEdit;
pub use grid::sample_grid;
pub use ground::Ground;
pub use locate::Locator;
pub use numbering::{Numbering, Vertex};
pub use outline::Outline;
pub use quads::Merged;
pub use triangulation::link_sides;

#[cfg(test)]
mod revision_tests;
