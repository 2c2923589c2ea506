//! Small operations on spline curves: their ends, cutting, joining, and the area that they sweep.

use kernel::error::Result;
use kernel::geom::{Basis, Tensor};
use kernel::math::quadrature::integrate;
use kernel::math::tolerance::{PARAMETRIC, ROUNDING};
use kernel::math::{Aabb, DVec3, Interval};

pub fn ends(curve: &Tensor) -> [DVec3; 2] {
    curve.range(0).ends().map(|t| curve.point(&[t]))
}

pub fn is_linear(curve: &Tensor) -> bool {
    curve.bases()[0].degree() == 1
}

/// Its shadow on the plane z = 0, clamped.
pub fn flat(curve: &Tensor) -> Tensor {
    curve.coerced(2, false).clamped()
}

pub fn bounds_of(curves: &[Tensor]) -> Aabb {
    Aabb::around(curves.iter().map(Tensor::bounds))
}

/// The unit direction of travel just after `t`, or just before it. It is found where the curve stops too.
pub fn heading(curve: &Tensor, t: f64, is_after: bool) -> DVec3 {
    let length = curve.range(0).length() * if is_after { 1.0 } else { -1.0 };
    let rate = |share: f64| curve.tangents([t + share * length]).1[0];
    let (near, further) = (rate(1e-12), rate(1e-7));
    if near.length() > 1e-3 * further.length() { near } else { further }.normalize_or_zero()
}

/// The directions of travel at both ends.
pub fn headings(curve: &Tensor) -> [DVec3; 2] {
    [heading(curve, curve.range(0).lo, true), heading(curve, curve.range(0).hi, false)]
}

/// A clamped curve with its first and last control points moved.
pub fn with_ends(curve: &Tensor, ends: [DVec3; 2]) -> Tensor {
    let (mut net, stride, dimension) = (curve.net().to_vec(), curve.stride(), curve.dimension());
    for (start, end) in [0, net.len() - stride].into_iter().zip(ends) {
        let weight = if curve.is_rational() { net[start + dimension] } else { 1.0 };
        (0..dimension.min(3)).for_each(|i| net[start + i] = weight * end[i]);
    }
    Tensor::new(curve.bases().to_vec(), dimension, curve.is_rational(), net)
}

/// The ranges between cuts. A cut that would leave a part no larger than `tolerance` is passed over.
pub fn ranges_between(curve: &Tensor, mut cuts: Vec<f64>, tolerance: f64) -> Vec<Interval> {
    let (range, mut bounds) = (curve.range(0), vec![curve.range(0).lo]);
    let is_large = |lo: f64, hi: f64| {
        hi - lo > PARAMETRIC * range.length()
            && Interval::new(lo, hi).steps(3).any(|t| curve.point(&[t]).distance(curve.point(&[lo])) > tolerance)
    };
    cuts.sort_by(f64::total_cmp);
    for cut in cuts {
        if is_large(bounds[bounds.len() - 1], cut) && is_large(cut, range.hi) {
            bounds.push(cut);
        }
    }
    bounds.push(range.hi);
    bounds.windows(2).map(|pair| Interval::new(pair[0], pair[1])).collect()
}

pub fn cut(curve: &Tensor, cuts: Vec<f64>, tolerance: f64) -> Vec<Tensor> {
    ranges_between(curve, cuts, tolerance).into_iter().map(|range| curve.part(0, range)).collect()
}

/// One or more curves that follow each other as one, over the sum of their ranges.
pub fn joined(curves: &[Tensor]) -> Tensor {
    let degree = curves.iter().map(|own| own.bases()[0].degree()).fold(1, usize::max);
    let dimension = curves.iter().map(Tensor::dimension).fold(1, usize::max);
    let rational = curves.iter().any(Tensor::is_rational);
    let (mut knots, mut net) = (vec![curves[0].range(0).lo; degree + 2], Vec::<f64>::new());
    for curve in curves {
        let own = curve.coerced(dimension, rational).raised(0, degree);
        let shift = knots[knots.len() - 1] - own.range(0).lo;
        // The two share a control point, so their weights must agree there.
        let scale = net.last().filter(|_| rational).map_or(1.0, |weight| weight / own.net()[dimension]);
        let shared = if net.is_empty() { 0 } else { own.stride() };
        net.extend(own.net()[shared..].iter().map(|value| scale * value));
        knots.pop();
        knots.extend(own.bases()[0].given_knots()[degree + 1..].iter().map(|knot| knot + shift));
    }
    Tensor::new(vec![Basis::from_knots(degree, knots)], dimension, rational, net)
}

/// The area that the line from `centre` sweeps, positive counterclockwise.
pub fn swept_area(curve: &Tensor, centre: DVec3) -> f64 {
    let floor = ROUNDING * curve.bounds().with(centre).diagonal().powi(2);
    let rate = |t: f64| {
        let (point, [velocity]) = curve.tangents([t]);
        (point - centre).cross(velocity).z
    };
    let twice = |span: Interval| match is_linear(curve) && !curve.is_rational() {
        true => rate(span.mid()) * span.length(),
        false => integrate(span, (1e-8, floor), |t| [rate(t)])[0],
    };
    0.5 * curve.spans(0, usize::MAX).into_iter().map(twice).sum::<f64>()
}

/// Points without those that are within `tolerance` of the one before. The last point stays, if another does.
pub fn distinct(points: &[DVec3], tolerance: f64) -> Vec<DVec3> {
    let mut kept = points.to_vec();
    kept.dedup_by(|later, before| later.distance(*before) <= tolerance);
    if let ([_, .., end], Some(&last)) = (&mut kept[..], points.last()) {
        *end = last;
    }
    kept
}

/// The curve of degree 1 through points of the plane.
pub fn flat_polyline(points: impl IntoIterator<Item = kernel::math::DVec2>) -> Result<Tensor> {
    let net: Vec<f64> = points.into_iter().flat_map(|point| point.to_array()).collect();
    Ok(Tensor::new(vec![Tensor::open_basis(net.len() / 2, 2)?], 2, false, net))
}
