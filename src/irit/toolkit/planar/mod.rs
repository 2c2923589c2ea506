//! Curves in the plane z = 0: where they cross, the regions that they bound, and what can be seen of them.

pub mod arrangement;
pub mod belt;
pub mod booleans;
pub mod cover;
pub mod curvature;
pub mod curves;
pub mod hermite;
pub mod maps;
pub mod regions;
pub mod tidy;
pub mod views;

mod crossings;
mod graph;
mod overlay;
mod strokes;

pub use overlay::Overlay;
pub use strokes::Strokes;
