//! Every operation on splines against the same operation on their points.

use glam::{DMat4, DVec3, DVec4};

use super::Tensor;
use crate::math::Interval;

/// Floating ends, a jump, a crease, and degree 0, on the unit square.
fn samples() -> Vec<Tensor> {
    let basis = |order, knots: &[f64]| Tensor::checked_basis(order, knots.into()).unwrap();
    let bases = [
        basis(3, &[-0.7, -0.2, 0.0, 0.4, 1.0, 1.5, 1.6]),
        basis(2, &[0.0, 0.0, 0.5, 0.5, 1.0, 1.0]),
        basis(4, &[0.0, 0.0, 0.0, 0.0, 0.3, 0.3, 0.3, 0.8, 1.0, 1.0, 1.0, 1.0]),
        basis(1, &[0.0, 0.6, 1.0]),
    ];
    let make = |(seed, (u, v, rational)): (usize, (usize, usize, bool))| {
        let count = bases[u].len() * bases[v].len() * (3 + usize::from(rational));
        let net = (0..count).map(|i| 1.5 + ((i * i + 7 * seed) as f64).sin()).collect();
        Tensor::new(vec![bases[u].clone(), bases[v].clone()], 3, rational, net)
    };
    [(0, 2, false), (1, 0, true), (2, 3, true), (3, 1, false)].into_iter().enumerate().map(make).collect()
}

#[track_caller]
fn agrees(spline: &Tensor, expected: impl Fn([f64; 2]) -> DVec3) {
    for at in [[0.07, 0.93], [0.35, 0.55], [0.52, 0.21], [0.99, 0.45], [0.7, 0.7]] {
        let (found, expected) = (spline.point(&at), expected(at));
        assert!(found.distance(expected) < 1e-9 * (1.0 + expected.length()), "{found} is not {expected} at {at:?}");
    }
}

#[test]
fn sums_and_products_are_those_of_the_points() {
    for a in &samples() {
        for b in &samples() {
            agrees(&a.plus(-2.0, b), |at| a.point(&at) - 2.0 * b.point(&at));
            agrees(&a.times(&b.coordinate(1)), |at| a.point(&at) * b.point(&at).y);
            agrees(&a.dot(b), |at| DVec3::X * a.point(&at).dot(b.point(&at)));
            agrees(&a.cross(b), |at| a.point(&at).cross(b.point(&at)));
            agrees(&a.coerced(2, false).joined(b), |at| a.point(&at).with_z(b.point(&at).x));
            agrees(&a.ruled(b).slice(2, 1.0), |at| b.point(&at));
        }
    }
}

#[test]
fn derivatives_agree_with_differences() {
    const STEP: f64 = 1e-6;
    for own in samples().iter().flat_map(|own| [own.clone(), own.raised(0, 18)]) {
        let difference = (own.point(&[0.7 + STEP, 0.2]) - own.point(&[0.7 - STEP, 0.2])) / (2.0 * STEP);
        assert!(own.tangents([0.7, 0.2]).1[0].distance(difference) < 1e-6);
        (0..2).for_each(|axis| agrees(&own.derivative(axis), |at| own.tangents(at).1[axis]));
    }
}

#[test]
fn other_bases_keep_the_points() {
    let view = DMat4::from_cols(DVec4::Y, DVec4::X, DVec4::new(0.0, 0.0, 2.0, 0.3), DVec4::ONE);
    for own in &samples() {
        agrees(&own.refined(0, &[0.5, 0.5, 0.5, 0.1]).raised(1, 5), |at| own.point(&at));
        agrees(&own.region(&[Interval::new(0.05, 0.995), Interval::new(0.2, 1.0)]), |at| own.point(&at));
        agrees(&own.reversed(0).swapped(0, 1), |[u, v]| own.point(&[1.0 - v, u]));
        agrees(&own.slice(0, 0.3).promoted(1, Interval::UNIT), |[u, _]| own.point(&[0.3, u]));
        agrees(&own.transformed(&view), |at| view.project_point3(own.point(&at)));
        let pieces = own.pieces(usize::MAX);
        let holds = |piece: &&Tensor, at: [f64; 2]| (0..2).all(|axis| piece.range(axis).contains(at[axis]));
        agrees(own, |at| pieces.iter().find(|piece| holds(piece, at)).unwrap().point(&at));
    }
}

#[test]
fn conversions_keep_the_points_and_refuse_a_jump() {
    let [smooth, jumping, ..] = &samples()[..] else { unreachable!() };
    let (surface, clamped) = (smooth.to_surface().unwrap(), smooth.clamped());
    agrees(&Tensor::from_surface(&surface, surface.range()).unwrap(), |at| smooth.point(&at));
    let fitted = Tensor::interpolating(clamped.bases().into(), 3, &mut |at| smooth.values(at)).unwrap();
    agrees(&fitted, |at| surface.point(at.into()));
    assert!(jumping.to_surface().is_err());
    assert!(jumping.pieces(1).iter().all(|piece| piece.to_surface().is_ok()));
}
