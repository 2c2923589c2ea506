//! The `prm_*` functions that CAPS calls to carry data between meshes. Their doc comments become those of `prm.h`.

pub mod charts;
pub mod codes;
pub mod fits;

use std::ffi::c_int;
use std::ptr::null_mut;

use handles::entry::{entry, report};
use handles::raw;
use kernel::error::Result;

#[repr(C)]
pub struct prmXYZ {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

#[repr(C)]
pub struct prmUV {
    pub u: f64,
    pub v: f64,
}

/// The parameters of a triangle's corners on its own Face.
#[repr(C)]
pub struct prmUVF {
    pub u0: f64,
    pub v0: f64,
    pub u1: f64,
    pub v1: f64,
    pub u2: f64,
    pub v2: f64,
}

#[repr(C)]
pub struct prmTri {
    /// Its vertices, from 1.
    pub indices: [c_int; 3],
    /// Its neighbours, which are not read.
    pub neigh: [c_int; 3],
    /// The Face that it is of.
    pub own: c_int,
}

/// Runs a call, whose failures are all `PRM_BADPARAM`.
fn prm_entry(name: &str, call: impl FnOnce() -> Result<c_int>) -> c_int {
    entry(name, null_mut(), || {
        Ok(call().unwrap_or_else(|error| report(name, null_mut(), codes::PRM_BADPARAM, &error.message, None)))
    })
}

/// Gives the code of an outcome that clients expect, and keeps its reason for `LF_lastError` without printing it.
fn falls_short(name: &str, code: c_int, reason: &str) -> c_int {
    report(name, null_mut(), code, reason, Some(code))
}

/// The vertices of each triangle, from 0.
unsafe fn corners(triangles: *const prmTri, count: c_int, vertices: usize) -> Result<Vec<[u32; 3]>> {
    let corner = |index: c_int| raw::place(index, vertices, "vertex").map(|place| place as u32);
    let triangles = raw::slice(triangles, raw::count(count, "triangles")?, "the list of triangles")?;
    triangles.iter().map(|&prmTri { indices: [a, b, c], .. }| Ok([corner(a)?, corner(b)?, corner(c)?])).collect()
}

/// The values at each of `vertices` in turn, and how many each has.
unsafe fn value_rows<'a>(values: *const f64, nvar: c_int, vertices: usize) -> Result<(&'a [f64], usize)> {
    ensure!(nvar >= 1, Range, "there are {nvar} values at each vertex");
    let width = raw::count(nvar, "values")?;
    Ok((raw::reals(values, vertices * width, "the list of values")?, width))
}
