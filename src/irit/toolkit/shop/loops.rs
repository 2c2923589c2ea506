//! Closed loops from curves that come in any order and direction.

use super::regions::Ring;
use super::{ends, flattened};
use formats::object::{Content, Object, PolyKind, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, BoxTree, Interval};

/// Ends meet if they are within this share of the size of all the curves. It allows for a file's digits.
const MEETING: f64 = 1e-5;

/// The curves, polylines and polygons among an object's leaves, as curves.
pub fn curves_of(object: &Object) -> Result<Vec<Tensor>> {
    let mut all = Vec::new();
    for leaf in object.leaves() {
        match &leaf.content {
            Content::Splines(SplineKind::Curve, curves) => all.extend(curves.iter().map(|own| own.clamped())),
            Content::Polygons(kind @ (PolyKind::Polygon | PolyKind::Polyline), rows) => {
                for row in rows {
                    let closing = row.points().next().filter(|_| *kind == PolyKind::Polygon);
                    all.push(Tensor::polyline(&row.points().chain(closing).collect::<Vec<_>>())?);
                }
            }
            Content::Empty => {}
            _ => return Err(leaf.is_not("curves or polylines")),
        }
    }
    ensure!(all.iter().all(|own| own.points().all(|point| point.is_finite())), Geometry, "a curve has a weight of 0");
    Ok(all)
}

pub fn bounds(curves: &[Tensor]) -> Aabb {
    Aabb::around(curves.iter().map(Tensor::bounds))
}

/// Loops of curves, head to tail.
pub fn closed(curves: &[Tensor]) -> Result<Vec<Vec<Tensor>>> {
    closed_within(curves, MEETING * bounds(curves).diagonal())
}

/// As [`closed`], across gaps of up to `reach`. A loop goes on by the nearest end, and of equals by the next curve.
pub fn closed_within(curves: &[Tensor], reach: f64) -> Result<Vec<Vec<Tensor>>> {
    let tips: Vec<_> = curves.iter().flat_map(ends).collect();
    let tree = BoxTree::new(tips.iter().map(|&tip| Aabb::point(tip)));
    let (mut is_used, mut all) = (vec![false; curves.len()], Vec::new());
    for first in 0..curves.len() {
        let (mut own, mut entry) = (Vec::new(), 2 * first);
        while !std::mem::replace(&mut is_used[entry / 2], true) {
            own.push(if entry % 2 == 0 { curves[entry / 2].clone() } else { curves[entry / 2].reversed(0) });
            let (at, following) = (tips[entry ^ 1], (entry | 1) + 1);
            let rank = |&tip: &usize| (tips[tip].distance(at).to_bits(), tip != 2 * first, tip != following, tip);
            let near = tree.overlapping(Aabb::point(at).grown(reach));
            let next = near.filter(|&tip| tip == 2 * first || !is_used[tip / 2]).min_by_key(rank);
            entry = next.ok_or_else(|| error!(Topology, "the curves do not close: nothing goes on from {at}"))?;
        }
        all.extend((!own.is_empty()).then_some(own));
    }
    Ok(all)
}

/// A loop as seen from above, within `sag`.
pub fn ring(curves: &[Tensor], sag: f64) -> Result<Ring> {
    let mut points = Vec::new();
    for curve in curves {
        points.extend(flattened(curve, sag)?.iter().map(|point| point.truncate()));
        points.pop();
    }
    points.dedup();
    Ok(points)
}

/// One B-spline through curves that follow each other. Its parameter grows by 1 over each.
pub fn joined(curves: &[Tensor]) -> Result<Tensor> {
    let degree = curves.iter().map(|own| own.bases()[0].degree()).fold(1, usize::max);
    let rational = curves.iter().any(Tensor::is_rational);
    let dimension = curves.iter().map(Tensor::dimension).fold(2, usize::max);
    let (mut knots, mut net) = (vec![0.0], Vec::<f64>::new());
    for (i, curve) in curves.iter().enumerate() {
        let range = Interval::new(i as f64, i as f64 + 1.0);
        let own = curve.coerced(dimension, rational).raised(0, degree).reparametrized(0, range);
        let scale = net.last().filter(|_| rational).map_or(1.0, |weight| weight / own.net()[dimension]);
        net.extend(own.net()[own.stride() * i.min(1)..].iter().map(|value| scale * value));
        knots.extend(std::iter::repeat_n(range.lo, degree));
        knots.extend(&own.bases()[0].given_knots()[degree + 1..own.bases()[0].len()]);
    }
    knots.extend(std::iter::repeat_n(curves.len() as f64, degree + 1));
    Ok(Tensor::new(vec![Tensor::checked_basis(degree + 1, knots)?], dimension, rational, net))
}
