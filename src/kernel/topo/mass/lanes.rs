//! The inner integrals over a spline, four nodes at a time, with the instructions chosen at run time.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x4};

use super::{Gauge, Measure, Moments};
use crate::geom::{Row, SplineSurface};
use crate::math::quadrature::Rule;
use crate::math::{Dir, Interval, effort};

/// [`SplineSurface::row`], compiled for the widest vectors.
pub fn row(spline: &SplineSurface, held: Dir, value: f64, at: f64) -> Option<Row> {
    dispatch!(Level::new(), _ => spline.row(held, value, at))
}

/// [`Gauge::element`] for four elements of a surface. `sign` is the face's.
#[inline(always)]
fn elements<S: Simd>([point, du, dv]: [[f64x4<S>; 3]; 3], gauge: &Gauge, sign: f64) -> [f64x4<S>; 11] {
    let inverse = 1.0 / gauge.size;
    let [x, y, z] = [
        (point[0] - gauge.centre.x) * inverse,
        (point[1] - gauge.centre.y) * inverse,
        (point[2] - gauge.centre.z) * inverse,
    ];
    let area = [du[1] * dv[2] - du[2] * dv[1], du[2] * dv[0] - du[0] * dv[2], du[0] * dv[1] - du[1] * dv[0]];
    let extent = (area[0] * area[0] + area[1] * area[1] + area[2] * area[2]).sqrt() * (inverse * inverse);
    let weight = match gauge.measure {
        Measure::Volume => (x * area[0] + y * area[1] + z * area[2]) * (sign * inverse * inverse),
        _ => extent,
    };
    let (wx, wy, wz) = (weight * x, weight * y, weight * z);
    [weight, wx, wy, wz, wx * x, wy * y, wz * z, wx * y, wy * z, wz * x, extent]
}

#[inline(always)]
fn total<S: Simd>(lanes: f64x4<S>) -> f64 {
    let [a, b, c, d]: [f64; 4] = lanes.into();
    (a + c) + (b + d)
}

/// [`Rule::apply`] for the moments along a piece of a row.
pub fn apply(rule: &Rule, row: &Row, piece: Interval, gauge: &Gauge, sign: f64) -> (Moments, f64) {
    effort::spend(rule.count);
    dispatch!(Level::new(), simd => apply_with(simd, rule, row, piece, gauge, sign))
}

#[inline(always)]
fn apply_with<S: Simd>(simd: S, rule: &Rule, row: &Row, piece: Interval, gauge: &Gauge, sign: f64) -> (Moments, f64) {
    let (half, zero) = (0.5 * piece.length(), f64x4::splat(simd, 0.0));
    let (mut sums, mut errors) = ([zero; 11], [zero; 11]);
    for group in 0..rule.count.div_ceil(4) {
        let nodes = f64x4::from_slice(simd, &rule.nodes[4 * group..][..4]);
        let weights = f64x4::from_slice(simd, &rule.weights[4 * group..][..4]);
        let shortfalls = f64x4::from_slice(simd, &rule.shortfalls[4 * group..][..4]);
        let values = elements(row.tangents_at(simd, nodes * half + piece.mid()), gauge, sign);
        for k in 0..values.len() {
            (sums[k], errors[k]) = (values[k].mul_add(weights, sums[k]), values[k].mul_add(shortfalls, errors[k]));
        }
    }
    let (mut moments, mut error) = ([0.0; 11], 0.0_f64);
    for k in 0..moments.len() {
        (moments[k], error) = (half * total(sums[k]), error.max(total(errors[k]).abs()));
    }
    (moments, half.abs() * error)
}
