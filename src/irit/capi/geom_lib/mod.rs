//! IRIT's geometry library, under the names of its manual.

mod animation;
mod boxes;
mod lines;
mod meshes;
mod polygons;
mod primitives;
mod transforms;
