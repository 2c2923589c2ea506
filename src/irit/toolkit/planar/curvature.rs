//! The curvature of a plane curve: where it changes sign, where it is greatest, and how it follows one control point.

use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::Interval;
use kernel::zeros::{Accuracy, Homogeneous, Piece, Point, Poly, cross, curves, dot, roots};

/// How far to each side of a candidate it is tested, as a share of the shortest span.
const PROBE: f64 = 1e-3;

fn curvature(curve: &Tensor, t: f64) -> f64 {
    let rate = |order: usize| {
        let own = curve.homogeneous(&[t], &[order]);
        kernel::math::DVec3::new(own[0], own[1], if curve.is_rational() { own[2] } else { f64::from(order == 0) })
    };
    let (point, first) = (rate(0), rate(1));
    let speed = (first * point.z - point * first.z).length();
    point.dot(first.cross(rate(2))) * (point.z / speed).powi(3)
}

/// What has the sign of the curvature: the determinant of the homogeneous point and its first two derivatives.
fn bending(point: &Homogeneous) -> Poly {
    let row = |own: &Homogeneous| [own.top[0].clone(), own.top[1].clone(), own.weight.clone()];
    dot(&row(point), &cross(&row(&point.rates(0)), &row(&point.rates(0).rates(0))))
}

/// The inner knots and zeros of `equation` at which `test` passes the curvatures just before, near, and just after.
fn found(curve: &Tensor, equation: &dyn Fn(&Homogeneous) -> Poly, test: &dyn Fn([f64; 4]) -> bool) -> Vec<f64> {
    let (mut all, mut probe) = (Vec::new(), f64::INFINITY);
    for piece in curve.pieces(usize::MAX) {
        all.push(piece.range(0).lo);
        all.extend(roots(equation(&Homogeneous::of(&piece)), piece.range(0)));
        probe = probe.min(PROBE * piece.range(0).length());
    }
    let passes = |t: f64| test([-1.0, -1e-6, 1e-6, 1.0].map(|side| curvature(curve, t + side * probe)));
    all.retain(|&t| curve.range(0).grown(-probe).contains(t) && passes(t));
    all
}

/// The curvature that is only rounding.
fn flatness(curve: &Tensor) -> f64 {
    1e-9 / curve.bounds().diagonal()
}

/// Where a curve of two coordinates starts to bend the other way.
pub fn inflections(curve: &Tensor) -> Vec<f64> {
    let flat = flatness(curve);
    found(curve, &bending, &|[before, _, _, after]| before.min(after) < -flat && before.max(after) > flat)
}

/// Where the size of the curvature of a curve of two coordinates has a peak.
pub fn sharpest(curve: &Tensor) -> Vec<f64> {
    // The curvature is top / speed^(3/2).
    let equation = |point: &Homogeneous| {
        let (tangent, weight) = (point.tangent(0), &point.weight);
        let (top, speed) = (bending(point) * weight.squared() * weight, dot(&tangent, &tangent));
        (top.derivative(0) * &speed).scaled(2.0) - (top * speed.derivative(0)).scaled(3.0)
    };
    let flat = flatness(curve);
    found(curve, &equation, &|all| {
        let [before, a, b, after] = all.map(f64::abs);
        a.max(b) > (1.0 + 1e-11) * before.max(after) + flat * 1e-3
    })
}

/// What has the sign of the curvature seen from +z, by the curve's parameter and the x and y of one control point.
pub fn by_control_point(curve: &Tensor, index: usize, places: Interval) -> Result<Tensor> {
    let count = curve.given_len(0);
    ensure!(index < count, Index, "the control point {index} is not between 0 and {}", count - 1);
    ensure!(places.length() > 0.0, Range, "the range {} to {} is empty", places.lo, places.hi);
    let mut net = Vec::new();
    for corner in [[0, 0], [1, 0], [0, 1], [1, 1]].map(|ends| ends.map(|end| places.ends()[end])) {
        for (i, (point, (_, weight))) in curve.points().zip(curve.controls()).enumerate() {
            let [x, y] = if i % count == index { corner } else { [point.x, point.y] };
            net.extend([weight * x, weight * y, weight]);
        }
    }
    let side = Tensor::checked_basis(2, vec![places.lo, places.lo, places.hi, places.hi])?;
    let point = Tensor::new(vec![curve.bases()[0].clone(), side.clone(), side], 3, false, net).clamped();
    let velocity = point.derivative(0);
    Ok(point.dot(&velocity.cross(&velocity.derivative(0))))
}

/// The curves on which a function of three parameters is zero, with its derivative by the first.
pub fn folds(function: &Tensor, accuracy: Accuracy) -> Result<Vec<Vec<Point>>> {
    let piece = |own: &Tensor| {
        // Where the control point has no say, the function has zeros that are there wherever it is.
        let poly = Poly::coordinate(own, 0);
        let rate = poly.derivative(0);
        let is_moved = !(rate.vanishes() || (poly.derivative(1).vanishes() && poly.derivative(2).vanishes()));
        is_moved.then(|| Piece::new(own.ranges(), [poly, rate].map(|own| own.deflated(0, 0).deflated(0, 1)).into()))
    };
    curves(&function.pieces(usize::MAX).iter().filter_map(piece).collect::<Vec<_>>(), &function.ranges(), accuracy)
}
