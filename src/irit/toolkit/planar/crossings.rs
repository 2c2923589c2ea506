//! Where curves of the plane cross, touch, or start to run together, each with itself too.

use super::strokes::{Spot, Stroke, Strokes};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::polygon::crossing;
use kernel::zeros::{Accuracy, Homogeneous, Piece};

impl Strokes {
    /// The pairs of points at which the curves that it was made of meet. An end of a piece meets what it is within
    /// `tolerance` of.
    pub fn meetings(&self, curves: &[Tensor], tolerance: f64) -> Result<Vec<[Spot; 2]>> {
        // A curve meets itself only if it has gone somewhere in between.
        let is_trivial = |[a, b]: &[Spot; 2]| {
            let stays = |share: &f64| {
                curves[a.curve].point(&[a.t + share * (b.t - a.t)]).with_z(0.0).distance(a.point) <= 4.0 * tolerance
            };
            a.curve == b.curve && [0.5, 0.23, 0.81].iter().all(stays)
        };
        let mut found = Vec::new();
        for (i, stroke) in self.list.iter().enumerate() {
            for j in self.tree.overlapping(stroke.bounds.grown(tolerance)).filter(|&j| j > i) {
                found.extend(contacts(stroke, &self.list[j], tolerance)?.into_iter().filter(|own| !is_trivial(own)));
            }
        }
        Ok(found)
    }

    /// The [`Strokes::meetings`] as parameters of each curve.
    pub fn cuts(&self, curves: &[Tensor], tolerance: f64) -> Result<Vec<Vec<f64>>> {
        let mut cuts = vec![Vec::new(); curves.len()];
        self.meetings(curves, tolerance)?.iter().flatten().for_each(|spot| cuts[spot.curve].push(spot.t));
        Ok(cuts)
    }
}

/// The ends of `own` that are on `other`, each with its point there.
fn ends_on(own: &Stroke, other: &Stroke, tolerance: f64) -> Vec<[Spot; 2]> {
    let ends = own.piece.range(0).ends().into_iter().zip(own.ends);
    let near = ends.filter(|(_, point)| other.bounds.grown(tolerance).contains(*point));
    let pairs = near.map(|(t, point)| [Spot { curve: own.curve, t, point }, other.nearest(point)]);
    pairs.filter(|[a, b]| a.point.distance(b.point) <= tolerance).collect()
}

fn contacts(a: &Stroke, b: &Stroke, tolerance: f64) -> Result<Vec<[Spot; 2]>> {
    let mut found = ends_on(a, b, tolerance);
    found.extend(ends_on(b, a, tolerance).into_iter().map(|[b, a]| [a, b]));
    let ranges = vec![a.piece.range(0), b.piece.range(0)];
    if a.is_line() && b.is_line() {
        let shares = crossing(a.ends.map(|end| end.truncate()), b.ends.map(|end| end.truncate()));
        let inner = shares.filter(|_| found.is_empty());
        found.extend(inner.map(|[s, t]| [a.spot(ranges[0].at(s)), b.spot(ranges[1].at(t))]));
        return Ok(found);
    }
    // Between two contacts the pieces may be one, or so near that their crossings mean nothing.
    let runs_together = |from: &Spot, to: &Spot| {
        let point = |share: f64| a.piece.point(&[from.t + share * (to.t - from.t)]);
        from.point.distance(to.point) > 4.0 * tolerance
            && [0.25, 0.5, 0.75].map(point).iter().all(|&own| b.nearest(own).point.distance(own) <= tolerance)
    };
    if found.iter().any(|from| found.iter().any(|to| runs_together(&from[0], &to[0]))) {
        return Ok(found);
    }
    let [x, y, _] = Homogeneous::of(&a.piece).less(&Homogeneous::of(&b.piece).shifted(1));
    for point in Piece::new(ranges, vec![x, y]).points(Accuracy::USUAL.tolerance)? {
        let pair = [a.spot(point[0]), b.spot(point[1])];
        // Pieces that are tangent have zeros all about the point at which they touch.
        let is_known = |known: &[Spot; 2]| {
            known[0].point.distance(pair[0].point) <= 4.0 * tolerance || runs_together(&known[0], &pair[0])
        };
        if !found.iter().any(is_known) {
            found.push(pair);
        }
    }
    Ok(found)
}
