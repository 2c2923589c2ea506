//! Analyses of whole shapes: level sets, registration, mechanisms, finite elements, and searches of polygons.

pub mod constraints;
pub mod contact;
pub mod elements;
pub mod isosurface;
pub mod lowering;
pub mod mechanism;
pub mod mesh_march;
pub mod picking;
pub mod registration;
pub mod rounding;
