//! The C2 cubic through points, with a knot at each, and the bicubic through a grid.

use glam::DVec3;

use super::{Basis, Break, SplineCurve, SplineSurface};
use crate::error::Result;
use crate::math::tolerance::{KNOT, LINEAR};
use crate::math::{Banded, Interval, Scalar, Vector};

/// What holds at one end of a cubic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End<V = DVec3> {
    /// No second derivative.
    Natural,
    /// The slope of the end chord.
    Chord,
    /// The slope of the parabola through the three end points.
    Parabola,
    /// This derivative.
    Slope(V),
}

/// What holds at both ends of a cubic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ends<V = DVec3> {
    Open([End<V>; 2]),
    /// The last point is the first, and the curve is C2 there too.
    Closed,
}

pub fn even_parameters(count: usize) -> Vec<f64> {
    Interval::UNIT.steps(count - 1).collect()
}

/// From 0 to 1, the mean over `rows` of the share of each row's chord length that is covered at each point.
/// Rows without length have no say.
pub fn chord_parameters<V: Vector, R: AsRef<[V]>>(rows: &[R]) -> Result<Vec<V::Scalar>> {
    let zero = V::Scalar::from(0.0);
    let mut sums = vec![zero; rows[0].as_ref().len()];
    for row in rows {
        let chords: Vec<V::Scalar> = row.as_ref().windows(2).map(|pair| (pair[0] - pair[1]).length()).collect();
        let (total, mut covered) = (chords.iter().copied().sum::<V::Scalar>(), zero);
        if total.value() > 0.01 * LINEAR {
            for (sum, chord) in sums[1..].iter_mut().zip(chords) {
                covered = covered + chord;
                *sum = *sum + covered / total;
            }
        }
    }
    let total = sums[sums.len() - 1];
    match sums.windows(2).position(|pair| (pair[1] - pair[0]).value() <= KNOT * total.value()) {
        Some(i) => bail!(Degenerate, "points {} and {} are in the same place", i + 1, i + 2),
        None => Ok(sums.iter().map(|&sum| sum / total).collect()),
    }
}

/// The cubic basis with a knot at each parameter.
pub fn cubic_basis(parameters: &[f64]) -> Basis {
    let last = parameters.len() - 1;
    let breaks: Vec<Break> = parameters[1..last].iter().map(|&at| Break { at, continuity: 2 }).collect();
    Basis::clamped(3, Interval::new(parameters[0], parameters[last]), &breaks)
}

/// The derivative that an end condition asks for, given the points and parameters from that end inward.
fn end_slope<V: Vector>(end: End<V>, mut inward: impl Iterator<Item = (V::Scalar, V)>) -> Option<V> {
    let (t, point) = inward.next()?;
    let mut chords = inward.map(|(s, other)| (s - t, (other - point) / (s - t)));
    match (end, chords.next()?, chords.next()) {
        (End::Natural, ..) => None,
        (End::Slope(slope), ..) => Some(slope),
        (End::Parabola, (near, first), Some((far, second))) => Some((first * far - second * near) / (far - near)),
        (_, (_, chord), _) => Some(chord),
    }
}

/// The derivative at each point, from the tridiagonal conditions for a continuous second derivative.
fn open_slopes<V: Vector>(parameters: &[V::Scalar], points: &[V], [first, last]: [End<V>; 2]) -> Result<Vec<V>> {
    let (count, sites) = (points.len(), || parameters.iter().copied().zip(points.iter().copied()));
    let (mut matrix, mut slopes) = (Banded::zeros(count, 1), vec![V::ZERO; count]);
    let fixed = [(0, end_slope(first, sites())), (count - 1, end_slope(last, sites().rev()))];
    for i in 0..count - 1 {
        let step = parameters[i + 1] - parameters[i];
        for (own, other) in [(i, i + 1), (i + 1, i)] {
            if !fixed.iter().any(|&(row, slope)| row == own && slope.is_some()) {
                matrix.add(own, own, V::Scalar::from(2.0) / step);
                matrix.add(own, other, V::Scalar::from(1.0) / step);
                slopes[own] = slopes[own] + (points[i + 1] - points[i]) * 3.0 / (step * step);
            }
        }
    }
    for (row, slope) in fixed.into_iter().filter_map(|(row, slope)| Some((row, slope?))) {
        matrix.add(row, row, 1.0.into());
        slopes[row] = slope;
    }
    matrix.factor()?.solve(&mut slopes);
    Ok(slopes)
}

/// The same for a closed curve. The jump in the second derivative at the joint is affine in the slope there.
fn closed_slopes<V: Vector>(parameters: &[V::Scalar], points: &[V]) -> Result<Vec<V>> {
    let last = points.len() - 1;
    let jump = |points: &[V], slope: V| -> Result<V> {
        let slopes = open_slopes(parameters, points, [End::Slope(slope); 2])?;
        let side = |own: usize, other: usize| {
            let step = parameters[other] - parameters[own];
            (slope * 2.0 + slopes[other] - (points[other] - points[own]) * 3.0 / step) / (step * step.value().signum())
        };
        Ok(side(0, 1) + side(last, last - 1))
    };
    let unit = V::from(DVec3::X);
    let slope = -jump(points, V::ZERO)? / jump(&vec![V::ZERO; last + 1], unit)?.dot(unit);
    open_slopes(parameters, points, [End::Slope(slope); 2])
}

/// The control points, on [`cubic_basis`], of the cubic through two or more `points`.
pub fn cubic_points<V: Vector>(parameters: &[V::Scalar], points: &[V], ends: Ends<V>) -> Result<Vec<V>> {
    let slopes = match ends {
        Ends::Open(ends) => open_slopes(parameters, points, ends)?,
        Ends::Closed => closed_slopes(parameters, points)?,
    };
    let last = points.len() - 1;
    // Each control point is a polar value of the piece beside its knot; the longer piece gives the better rounding.
    let control = |i: usize| {
        let [before, after] = [i.saturating_sub(1), last.min(i + 1)].map(|k| parameters[k] - parameters[i]);
        let (other, step) = if after.value() >= -before.value() { (i + 1, after) } else { (i - 1, before) };
        let second = ((points[other] - points[i]) * 6.0 / step - slopes[i] * 4.0 - slopes[other] * 2.0) / step;
        points[i] + slopes[i] * ((before + after) / 3.0) + second * (before * after / 6.0)
    };
    Ok([points[0]].into_iter().chain((0..=last).map(control)).chain([points[last]]).collect())
}

pub fn cubic(parameters: &[f64], points: &[DVec3], ends: Ends) -> Result<SplineCurve> {
    Ok(SplineCurve::polynomial(cubic_basis(parameters), cubic_points(parameters, points, ends)?))
}

/// The rows of a grid turned into its columns.
pub fn transposed<T: Copy, R: AsRef<[T]>>(rows: &[R]) -> Vec<Vec<T>> {
    (0..rows[0].as_ref().len()).map(|i| rows.iter().map(|row| row.as_ref()[i]).collect()).collect()
}

/// The columns of control points of [`bicubic`].
pub fn bicubic_points<V: Vector>(
    parameters: [&[V::Scalar]; 2],
    rows: &[&[V]],
    [along, across]: [Ends<V>; 2],
) -> Result<Vec<Vec<V>>> {
    let rows = rows.iter().map(|row| cubic_points(parameters[0], row, along)).collect::<Result<Vec<_>>>()?;
    transposed(&rows).iter().map(|column| cubic_points(parameters[1], column, across)).collect()
}

/// The bicubic through a grid whose rows run along u.
pub fn bicubic(parameters: [&[f64]; 2], rows: &[&[DVec3]], ends: [Ends; 2]) -> Result<SplineSurface> {
    let columns = bicubic_points(parameters, rows, ends)?;
    Ok(SplineSurface::from_fn(parameters.map(cubic_basis), |i, j| columns[i][j].extend(1.0)))
}
