//! What the families for manufacturing share: regions of the plane, loops of curves, sweeps and convex clearances.

pub mod gap;
pub mod loops;
pub mod regions;
pub mod sweeps;

use std::collections::BTreeMap;

use formats::object::{Facets, Fineness, Object, Polygon, Spline, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::DVec3;

pub fn positive(value: f64, what: &str) -> Result<f64> {
    ensure!(value > 0.0 && value.is_finite(), Range, "{what}, {value}, is not a positive number");
    Ok(value)
}

/// The first and the last point of a curve.
pub fn ends(curve: &Tensor) -> [DVec3; 2] {
    curve.range(0).ends().map(|t| curve.point(&[t]))
}

/// Points along a curve, whose chords are within `sag` of it.
pub fn flattened(curve: &Tensor, sag: f64) -> Result<Vec<DVec3>> {
    /// The least sag as a share of the curve's size. A circle then takes about half a million points.
    const FINEST: f64 = 1e-11;
    let (facets, size) = (Facets::new(Fineness::Sag(sag))?, curve.bounds().diagonal());
    let is_reachable = curve.bases()[0].degree() <= 1 || sag >= FINEST * size;
    ensure!(is_reachable, Range, "the tolerance, {sag:e}, is too fine for a curve of the size {size}");
    // Rounding must not halve the sides of a polyline without end.
    Facets { fineness: Fineness::Sag(sag.max(FINEST * size)), ..facets }.polyline(curve)
}

/// A list with an object for each spline.
pub fn listed<S: Into<Spline>>(kind: SplineKind, splines: impl IntoIterator<Item = S>) -> Object {
    Object::list(splines.into_iter().map(|spline| Object::from_splines(kind, [spline])))
}

/// The corners of triangles that cover polygons.
pub fn corners(polygons: &[Polygon]) -> Vec<[DVec3; 3]> {
    let mut all = Vec::new();
    for polygon in polygons {
        all.extend(polygon.triangle_corners().iter().map(|own| own.map(|i| polygon.vertices[i].point)));
    }
    all
}

/// The cycles of a map from each key to the next.
pub fn cycles(mut next: BTreeMap<usize, usize>) -> Vec<Vec<usize>> {
    let mut all = Vec::new();
    while let Some((first, mut at)) = next.pop_first() {
        let mut cycle = vec![first];
        while let Some(after) = next.remove(&at) {
            cycle.push(std::mem::replace(&mut at, after));
        }
        all.push(cycle);
    }
    all
}

/// The pieces of a region's border in a square, from which of its corners, counterclockwise, are in the region.
/// Each runs from one side to another with the region on its left. Side k starts at corner k.
pub fn square_cuts(inside: [bool; 4]) -> impl Iterator<Item = [usize; 2]> {
    let exits = (0..4).filter(move |&k| inside[k] && !inside[(k + 1) % 4]);
    exits.filter_map(move |exit| Some([exit, (exit + 1..exit + 4).find(|k| inside[(k + 1) % 4])? % 4]))
}
