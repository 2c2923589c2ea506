//! Curves for a three-axis printer: cutting them into fragments, keeping them apart, and putting them in order.

mod order;

pub use order::Nozzle;

use crate::toolkit::shop::sweeps::{smooth_pieces, swept, untwisted_frames};
use crate::toolkit::shop::{listed, positive};
use formats::object::{Object, Spline, SplineKind, circle};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::PARAMETRIC;
use kernel::math::{Aabb, BoxTree, DVec3, Interval, bracketed_root, forecast};

/// The most fragments of one call.
const MOST_FRAGMENTS: usize = 2_000_000;

/// The attribute of a curve that gives the radius of its tube.
pub const RADIUS: &str = "Radius";

/// A curve's distinct knots, from end to end of its domain.
pub fn knots(curve: &Tensor) -> Vec<f64> {
    curve.spans(0, usize::MAX).iter().map(|span| span.lo).chain([curve.range(0).hi]).collect()
}

/// The ends of the longest pieces along which none of x, y and z turns back.
pub fn monotone(curve: &Tensor) -> Result<Vec<f64>> {
    let (mut places, noise) = (knots(curve), 1e-13 * curve.bounds().magnitude());
    for piece in curve.pieces(1) {
        let own = piece.to_curve()?;
        let segments = own.segments(own.range());
        places.extend(DVec3::AXES.iter().flat_map(|&axis| segments.turns(&own, axis)));
        places.extend(segments.list.iter().map(|segment| segment.range.hi));
    }
    places.sort_by(f64::total_cmp);
    places.dedup_by(|a, b| *a - *b <= PARAMETRIC * curve.range(0).length());
    let (mut kept, mut signs) = (vec![curve.range(0).lo], DVec3::ZERO);
    for pair in places.windows(2) {
        let own = (curve.point(&pair[1..]) - curve.point(pair))
            .map(|rise| if rise.abs() > noise { rise.signum() } else { 0.0 });
        if (own * signs).min_element() < 0.0 {
            kept.push(pair[0]);
            signs = DVec3::ZERO;
        }
        signs = DVec3::select(own.cmpeq(DVec3::ZERO), signs, own);
    }
    kept.push(curve.range(0).hi);
    Ok(kept)
}

fn require_room(fragments: f64, size: f64) -> Result<()> {
    ensure!(fragments <= MOST_FRAGMENTS as f64, Range, "the size {size} makes more than {MOST_FRAGMENTS} fragments");
    Ok(())
}

/// The halves of a piece of a curve, unless its box is no larger than `size` along any axis.
fn halves(piece: &Tensor, curve: &Tensor, size: f64) -> Option<Vec<Tensor>> {
    let (bounds, range) = (piece.bounds(), piece.range(0));
    let is_large =
        (bounds.max - bounds.min).max_element() > size && range.length() > PARAMETRIC * curve.range(0).length();
    is_large.then(|| range.halves().map(|half| piece.part(0, half)).into())
}

/// About how many pieces [`small`] makes.
fn expected(curve: &Tensor, size: f64) -> Result<f64> {
    let size = positive(size, "the size of a fragment")?;
    forecast::parts(&[curve.clamped()], |piece| halves(piece, curve, size), |count| require_room(count, size))
}

/// The ends of pieces, found by halving, whose boxes are no larger than `size` along any axis.
pub fn small(curve: &Tensor, size: f64) -> Result<Vec<f64>> {
    expected(curve, size)?;
    let (mut places, mut open) = (vec![curve.range(0).lo], vec![curve.clamped()]);
    while let Some(piece) = open.pop() {
        match halves(&piece, curve, size) {
            Some(halves) => open.extend(halves.into_iter().rev()),
            None => places.push(piece.range(0).hi),
        }
        require_room(places.len() as f64 / forecast::SLACK, size)?;
    }
    Ok(places)
}

/// Parameters of a curve in order, each once, with the ends of its domain.
pub fn with_ends(curve: &Tensor, places: &[f64]) -> Result<Vec<f64>> {
    let (range, noise) = (curve.range(0), PARAMETRIC * curve.range(0).length());
    if let Some(t) = places.iter().find(|&&t| !range.grown(noise).contains(t)) {
        bail!(Range, "the parameter {t} is outside the curve's domain");
    }
    let mut all: Vec<f64> =
        places.iter().copied().filter(|&t| range.grown(-noise).contains(t)).chain(range.ends()).collect();
    all.sort_by(f64::total_cmp);
    all.dedup_by(|a, b| *a - *b < noise);
    Ok(all)
}

/// The parts of a curve between each parameter and the next.
pub fn parts(curve: &Spline, places: &[f64]) -> Result<Vec<Spline>> {
    let (range, noise) = (curve.range(0), PARAMETRIC * curve.range(0).length());
    let part = |pair: &[f64]| {
        let own = Interval::new(range.clamp(pair[0]), range.clamp(pair[1]));
        let is_sound = own.lo < own.hi && pair.iter().all(|&t| range.grown(noise).contains(t));
        ensure!(is_sound, Range, "{} to {} is not a part of the curve's domain", pair[0], pair[1]);
        Ok(curve.reshaped(curve.part(0, own)))
    };
    places.windows(2).map(part).collect()
}

/// The parts of `curves` that are farther than `distance` from all of `others`; or, if `keeps_near`, the rest.
/// The distance is exact, and is looked at twice in each fragment of the size `accuracy`.
pub fn apart(
    curves: &[Spline],
    others: &[Spline],
    distance: f64,
    accuracy: f64,
    keeps_near: bool,
) -> Result<Vec<Spline>> {
    let others = others.iter().flat_map(|own| own.pieces(1)).map(|own| own.to_curve()).collect::<Result<Vec<_>>>()?;
    let segments: Vec<_> = others.iter().map(|own| own.segments(own.range())).collect();
    let tree = BoxTree::new(segments.iter().map(|own| own.tree.bounds()));
    let mut all = Vec::new();
    for curve in curves {
        let excess = |t: f64| {
            let (point, mut least) = (curve.point(&[t]), distance + accuracy);
            tree.nearest(point, least, |i| {
                least = segments[i].nearest(&others[i], point, least).map_or(least, |found| found.1);
                least
            });
            least - distance
        };
        let places = small(curve, accuracy)?;
        let halves = places.windows(2).flat_map(|pair| [0.5 * (pair[0] + pair[1]), pair[1]]);
        let values: Vec<(f64, f64)> = [places[0]].into_iter().chain(halves).map(|t| (t, excess(t))).collect();
        let changes = values.windows(2).filter(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0));
        let cuts: Vec<f64> = changes.map(|pair| bracketed_root(excess, pair[0], pair[1])).collect();
        let own = parts(curve, &with_ends(curve, &cuts)?)?;
        all.extend(own.into_iter().filter(|part| (excess(part.range(0).mid()) > 0.0) != keeps_near));
    }
    Ok(all)
}

/// A list with a list of tubes for each curve, one around each smooth piece.
pub fn tubes(curves: &[Spline]) -> Result<Object> {
    /// The radius of a curve that names none, as a share of the size of all.
    const USUAL: f64 = 0.01;
    let usual = USUAL * Aabb::around(curves.iter().map(|own| own.bounds())).diagonal();
    let around = |curve: &Spline| {
        let radius = curve.attributes.real(RADIUS).filter(|&own| own > 0.0).unwrap_or(usual);
        let section = circle(DVec3::ZERO, radius, Interval::TURN)?.reversed(0);
        let tube = |piece: &Tensor| Ok(swept(&untwisted_frames(piece, 1e-4)?, &section));
        Ok(listed(SplineKind::Surface, smooth_pieces(curve).iter().map(tube).collect::<Result<Vec<_>>>()?))
    };
    curves.iter().map(around).collect::<Result<Vec<_>>>().map(Object::list)
}
