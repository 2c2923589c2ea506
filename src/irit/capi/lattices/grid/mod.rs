//! Unstructured grids.

mod attributes;
mod cell_attributes;
mod dispatch;
mod edits;
mod kept;
mod point_attributes;
mod queries;
mod types;

use super::prelude;
