//! Microstructures: tiles of the unit cube, repeated through the domain of a map and composed into it.

pub mod branching;
mod bridges;
mod contours;
pub mod fork;
pub mod implicit;
mod isosurface;
pub mod join;
pub mod regular;
mod rims;
pub mod slicer;
pub mod tiles;

use super::indices;
use formats::object::DMat4;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval};

/// What closes a structure at one side of its map. The sides are the least and the greatest u, then v, then w.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Closure {
    #[default]
    Open,
    /// The tiles' openings are covered.
    Cap,
    /// A skin covers the side, and the tiles open into it.
    Shell,
}

/// The matrix that takes the unit cube to a box.
fn onto(ranges: [Interval; 3]) -> DMat4 {
    DMat4::from_translation(ranges.map(|own| own.lo).into()) * DMat4::from_scale(ranges.map(Interval::length).into())
}

/// The trivariate of a box.
fn block(low: DVec3, high: DVec3) -> Result<Tensor> {
    let corner = |index: [usize; 3]| DVec3::from([0, 1, 2].map(|axis| [low, high][index[axis]][axis]));
    Ok(Tensor::from_points(vec![Tensor::open_basis(2, 2)?; 3], indices([2; 3]).map(corner)))
}

/// The determinant of a trivariate's derivatives.
fn jacobian(trivariate: &Tensor, at: [f64; 3]) -> f64 {
    let (_, [u, v, w]) = trivariate.tangents(at);
    u.cross(v).dot(w)
}

fn require_trivariate(map: &Tensor, purpose: &str) -> Result<[Interval; 3]> {
    let count = map.parameters();
    ensure!(count == 3, Geometry, "{purpose} needs a map of 3 parameters, and this one has {count}");
    Ok([0, 1, 2].map(|axis| map.range(axis)))
}
