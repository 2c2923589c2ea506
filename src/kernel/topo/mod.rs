//! The boundary representation: its entities, what can be asked of them, and the edits that other layers build on.
//!
//! Entities are immutable and shared. Each has an [`Id`], which a reversed view of it keeps and a copy does not.
//! Attributes are kept beside them, by id.

mod attributes;
mod body;
pub mod build;
pub mod chain;
pub mod check;
mod classify;
mod copy;
pub mod divide;
mod edge;
mod editor;
mod excerpt;
mod face;
mod gap;
mod history;
mod index;
mod locate;
pub mod mass;
pub mod matching;
mod motion;
pub mod nest;
pub mod order;
pub mod orient;
pub mod penetration;
pub mod planar;
pub mod sew;
mod shell;
pub mod split;
mod trim;
mod wire;

#[cfg(test)]
mod tests;

pub use attributes::{Anchor, Attributes, Labels, Value};
pub use body::{Body, BodyKind};
pub use classify::Place;
pub use copy::{Copier, scaled_pcurve};
pub use edge::{Edge, Id, Node};
pub use editor::{Editor, Piece};
pub use excerpt::{Excerpt, HoleOrder};
pub use face::Face;
pub use gap::Gap;
pub use history::{Carry, Cutting, Division, History, Standing};
pub use index::{Class, Index, Shape};
pub use motion::{EdgeMotion, Motion};
pub use shell::Shell;
pub use wire::{Coedge, Loop};
