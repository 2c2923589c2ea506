//! The `EG_*` functions of EGADS 1.24. Their doc comments become those of `egads.h`.

pub mod attributes;
pub mod booleans;
pub mod construct;
pub mod copy;
pub mod derived;
pub mod effective;
pub mod effective_queries;
pub mod evaluate;
pub mod features;
pub mod files;
pub mod fitting;
pub mod geometry;
pub mod lofts;
pub mod matching;
pub mod measures;
pub mod memory;
pub mod objects;
pub mod sewing;
pub mod streams;
pub mod sweeps;
pub mod tess_edit;
pub mod tess_make;
pub mod tess_map;
pub mod tess_quads;
pub mod tess_read;
pub mod topology;
