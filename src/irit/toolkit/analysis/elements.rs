//! The stiffness of a plane sheet in plane stress, with the basis functions of its own surface as elements.

use std::f64::consts::PI;

use glam::DMat2;

use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, Interval, memory};

/// The matrix is dense, so its memory grows with the square of this.
pub const MOST_FUNCTIONS: usize = 5_000;
const MOST_POINTS: usize = 64;

/// The Gauss-Legendre rule of `count` points from 0 to 1, as places and weights.
pub fn gauss_rule(count: usize) -> Result<Vec<(f64, f64)>> {
    ensure!((1..=MOST_POINTS).contains(&count), Range, "the Gauss points, {count}, are not from 1 to {MOST_POINTS}");
    let node = |i: usize| {
        let (mut x, mut slope) = ((PI * (i as f64 + 0.75) / (count as f64 + 0.5)).cos(), 1.0);
        for _ in 0..8 {
            let step = |(below, own): (f64, f64), k: f64| (own, ((2.0 * k + 1.0) * x * own - k * below) / (k + 1.0));
            let (below, own) = (1..count).map(|k| k as f64).fold((1.0, x), step);
            slope = count as f64 * (x * own - below) / (x * x - 1.0);
            x -= own / slope;
        }
        (0.5 * (1.0 - x), 1.0 / ((1.0 - x * x) * slope * slope))
    };
    Ok((0..count).map(node).collect())
}

/// A rule on each of some ranges.
pub fn samples(ranges: &[Interval], rule: &[(f64, f64)]) -> Vec<(f64, f64)> {
    ranges.iter().flat_map(|range| rule.iter().map(|(x, weight)| (range.at(*x), weight * range.length()))).collect()
}

/// The functions that are alive at `t` along one parameter: each one's place, value and derivative.
fn functions(spline: &Tensor, axis: usize, t: f64) -> Vec<(usize, f64, f64)> {
    let basis = &spline.bases()[axis];
    let (first, order) = (basis.values(t).0, basis.degree() + 1);
    let local = kernel::geom::Basis::from_knots(order - 1, basis.given_knots()[first..first + 2 * order].to_vec());
    let identity = (0..order * order).map(|k| f64::from(k / order == k % order)).collect();
    let (values, rates) = Tensor::new(vec![local], order, false, identity).gradient(&[t]);
    (0..order).map(|i| (first + i, values[i], rates[0][i])).collect()
}

/// The rational functions of a curve or a surface that are alive at a point: each one's place among the distinct
/// control points, its value, and its derivatives.
pub fn shapes(spline: &Tensor, at: &[f64]) -> Vec<(usize, f64, DVec2)> {
    let rows = if at.len() > 1 { functions(spline, 1, at[1]) } else { vec![(0, 1.0, 0.0)] };
    let (columns, mut all) = (functions(spline, 0, at[0]), Vec::new());
    for (j, b, db) in rows {
        for &(i, a, da) in &columns {
            let end = (j * spline.bases()[0].len() + i + 1) * spline.stride();
            let weight = if spline.is_rational() { spline.net()[end - 1] } else { 1.0 };
            let place = j % spline.given_len(at.len() - 1) * spline.given_len(0) + i % spline.given_len(0);
            all.push((place, weight * a * b, weight * DVec2::new(da * b, a * db)));
        }
    }
    let (sum, rate) = all.iter().fold((0.0, DVec2::ZERO), |(sum, rate), own| (sum + own.1, rate + own.2));
    all.into_iter().map(|(place, value, own)| (place, value / sum, (own - rate * value / sum) / sum)).collect()
}

/// For each pair of control points, row after row, the force on the first by the displacement of the second.
pub fn stiffness(surface: &Tensor, points: usize, young: f64, poisson: f64) -> Result<Vec<[[f64; 2]; 2]>> {
    ensure!(poisson > -1.0 && poisson <= 0.5, Range, "Poisson's ratio, {poisson}, is not above -1 and up to 0.5");
    let (count, rule) = (surface.given_len(0) * surface.given_len(1), gauss_rule(points)?);
    ensure!(count <= MOST_FUNCTIONS, Range, "{count} control points are more than {MOST_FUNCTIONS}");
    memory::require(count * count * size_of::<[[f64; 2]; 2]>(), "the matrix")?;
    let [columns, rows] = [0, 1].map(|axis| samples(&surface.spans(axis, usize::MAX), &rule));
    let (mut matrix, shear, mut hand) = (vec![[[0.0; 2]; 2]; count * count], 0.5 * (1.0 - poisson), 0.0);
    for (&(u, du), &(v, dv)) in rows.iter().flat_map(|v| columns.iter().map(move |u| (u, v))) {
        let [along_u, along_v] = surface.tangents([u, v]).1.map(|own| own.truncate());
        let jacobian = DMat2::from_cols(along_u, along_v);
        let area = jacobian.determinant();
        ensure!(area != 0.0 && area * hand >= 0.0, Degenerate, "the surface folds or has no area at ({u}, {v})");
        hand = area;
        let (pull, scale) = (jacobian.inverse().transpose(), young / (1.0 - poisson * poisson) * area.abs() * du * dv);
        let gradients: Vec<(usize, DVec2)> = shapes(surface, &[u, v]).iter().map(|own| (own.0, pull * own.2)).collect();
        for (i, a) in &gradients {
            for (j, b) in &gradients {
                let block = &mut matrix[i * count + j];
                block[0][0] += scale * (a.x * b.x + shear * a.y * b.y);
                block[0][1] += scale * (poisson * a.x * b.y + shear * a.y * b.x);
                block[1][0] += scale * (poisson * a.y * b.x + shear * a.x * b.y);
                block[1][1] += scale * (a.y * b.y + shear * a.x * b.x);
            }
        }
    }
    Ok(matrix)
}
