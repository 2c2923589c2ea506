//! What IRIT's exported functions stand on: handles, their values, lists of structs, and the way in.

pub mod arrays;
pub mod entry;
pub mod lists;
pub mod node;
pub mod pointers;
pub mod values;

/// What the modules of exported functions all use.
pub mod prelude {
    pub use std::ffi::{c_char, c_int, c_void};
    pub use std::ptr::{null, null_mut};

    pub use super::arrays::*;
    pub use super::entry::{Coded, call, call_or};
    pub use super::lists::{Listed, free_list, give_list, linked, read_list, structs};
    pub use super::node::Node;
    pub use super::pointers::{Argument, Opaque, Owned, Valued, give, give_chain, give_state};
    pub use super::values::{free_attributes, give_attributes, read_attributes};
    pub use crate::capi::errors::*;
    pub use crate::capi::points::*;
    pub use crate::capi::types::*;
    pub use formats::object::{
        Attributes, Content, DMat4, DVec4, Object, PolyKind, Polygon, Spline, SplineKind, Vertex,
    };
    pub(in crate::capi) use handles::raw;
    pub use kernel::error::Result;
    pub use kernel::geom::Tensor;
    pub use kernel::math::{DVec2, DVec3, Interval};
}
