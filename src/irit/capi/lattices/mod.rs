//! Microstructures, trusses, packings, tilings and unstructured grids.

mod fill;
mod fuel;
mod grid;
mod implicit;
mod join;
mod micro;
mod micro_types;
mod packing;
mod semiregular;
mod slicer;
mod tiles;
mod tiling;
mod truss;
mod truss_sizes;

use super::prelude::{self, *};

/// An object with copies in the place of its instances.
fn resolved(object: *const IPObjectStruct) -> Result<Object> {
    Ok(formats::object::resolved(&[object.value()?])?.remove(0))
}

/// Three counts.
unsafe fn counts(pointer: *const c_int, what: &str) -> Result<[usize; 3]> {
    let own = raw::slice(pointer, 3, &format!("the array of the numbers of {what}"))?;
    Ok([raw::count(own[0], what)?, raw::count(own[1], what)?, raw::count(own[2], what)?])
}
