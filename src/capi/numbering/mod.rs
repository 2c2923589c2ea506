//! The order in which EGADS numbers the result of an operation.
//!
//! Scripts pick Faces, Edges and Nodes by index, so another order would silently build another part. The kernel's
//! operations make no promise of an order. These passes run after them, and put a result in EGADS' order from what its
//! history says. They change no geometry and no id, so attributes are carried as if they had not run.
//!
//! A body is numbered by a walk through its shells, faces, loops and edges (see [`Index`](kernel::topo::Index)). That
//! leaves four things to settle: which way each new edge runs, where each new loop starts and how it lists its edges,
//! the order of a face's loops, and the order of the faces.

mod booleans;
mod directions;
mod features;
mod pieces;
mod sections;
mod sewing;
mod splits;
mod walk;

pub use booleans::{after_boolean, after_excerpt, after_fusing_sheets};
pub use features::{after_blending, after_offsetting, blend_at};
pub use sections::section_wires;
pub use sewing::after_sewing;
pub use splits::{after_imprint, halve_closed};
pub use walk::rearranged;
