//! The parts of a plane curve that can be seen from a point, or from a direction.
//!
//! What is seen can change only on a line of sight that grazes the curve or passes an end or a corner, and where the
//! curve crosses itself. The curve is cut there, and one line of sight decides for each part.

use super::Strokes;
use super::curves::{flat, ranges_between};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::PARAMETRIC;
use kernel::math::{DVec3, Interval};
use kernel::zeros::{Homogeneous, Poly, cross, fixed, roots};

/// `eye` is (x, y, 1) for a point, and (x, y, 0) for the direction towards a viewer who is far away.
pub fn visible_parts(curve: &Tensor, eye: DVec3, tolerance: f64) -> Result<Vec<Tensor>> {
    ensure!(eye != DVec3::ZERO, Degenerate, "the view is neither a point nor a direction");
    let eye = if eye.z == 0.0 { eye.normalize() } else { eye / eye.z };
    let shadow = [flat(curve)];
    let (own, strokes) = (&shadow[0], Strokes::new(&shadow));
    let least = 10.0 * PARAMETRIC * own.bounds().magnitude();
    let sight = |point: DVec3| eye.with_z(0.0) - eye.z * point;
    let mut events: Vec<f64> = own.spans(0, 2).iter().flat_map(|span| span.ends()).collect();
    for piece in own.pieces(usize::MAX) {
        let point = Homogeneous::of(&piece);
        let towards = Homogeneous { top: fixed(eye.with_z(0.0)), weight: Poly::constant(eye.z) }.less(&point);
        let [_, _, grazing] = cross(&point.tangent(0), &towards);
        events.extend(roots(grazing, piece.range(0)));
    }
    let mut cuts = strokes.cuts(&shadow, least)?.concat();
    for (t, point) in events.into_iter().map(|t| (t, own.point(&[t]))) {
        // The line that grazes meets the curve there again, but less surely.
        let shadows = strokes.on_line(point, sight(point));
        cuts.extend(
            shadows.iter().filter(|spot| spot.point.distance(point) > 1e4 * least).map(|spot| spot.t).chain([t]),
        );
    }
    let is_seen = |range: &Interval| {
        let point = own.point(&[range.mid()]);
        let (way, reach) = (sight(point).normalize_or_zero(), sight(point).length() / eye.z.abs());
        let hides = |depth: f64| depth > least && depth < reach - least;
        !strokes.on_line(point, way).iter().any(|spot| hides((spot.point - point).dot(way)))
    };
    let mut seen = ranges_between(own, cuts, tolerance.min(1e-3 * own.bounds().diagonal()).max(least));
    seen.retain(is_seen);
    seen.dedup_by(|later, before| {
        let follows = later.lo == before.hi;
        before.hi = if follows { later.hi } else { before.hi };
        follows
    });
    Ok(seen.into_iter().map(|range| curve.part(0, range)).collect())
}
