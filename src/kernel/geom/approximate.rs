//! Smooth cubics within a tolerance of a row or a grid of points, with no more knots than that takes.
//!
//! Knots are taken from the points' own parameters and added where the least-squares fit misses, so the worst case is
//! the interpolating cubic.

use glam::DVec3;

use super::interpolate::{End, Ends, chord_parameters, cubic_basis, cubic_points, transposed};
use super::{Basis, SplineCurve, SplineSurface};
use crate::error::Result;
use crate::math::Banded;

/// The control points on `basis` that keep each row's ends and best fit the rest.
fn least_squares(basis: &Basis, parameters: &[f64], rows: &[Vec<DVec3>]) -> Result<Vec<Vec<DVec3>>> {
    let (last, sites): (_, Vec<_>) = (basis.len() - 1, parameters.iter().map(|&t| basis.values(t)).collect());
    let free = |(first, values): &(usize, Vec<f64>)| {
        (*first..).zip(values.clone()).filter(move |&(i, _)| i != 0 && i != last).collect::<Vec<_>>()
    };
    let mut matrix = Banded::zeros(last + 1, basis.degree());
    matrix.add(0, 0, 1.0);
    matrix.add(last, last, 1.0);
    for site in &sites {
        for (row, weight) in free(site) {
            (site.0..).zip(&site.1).for_each(|(column, value)| matrix.add(row, column, weight * value));
        }
    }
    let factors = matrix.factor()?;
    let solve = |points: &Vec<DVec3>| {
        let mut control = vec![DVec3::ZERO; last + 1];
        (control[0], control[last]) = (points[0], points[points.len() - 1]);
        for (site, point) in sites.iter().zip(points) {
            free(site).into_iter().for_each(|(row, weight)| control[row] += weight * point);
        }
        factors.solve(&mut control);
        control
    };
    Ok(rows.iter().map(solve).collect())
}

/// One basis, and each row's control points on it, within `tolerance` of the rows' points.
fn fit_rows(parameters: &[f64], rows: &[Vec<DVec3>], tolerance: f64) -> Result<(Basis, Vec<Vec<DVec3>>)> {
    /// The fewest steps between two knots for which the points still determine the fit well.
    const SHORTEST: usize = 2;
    let mut knots = vec![0, parameters.len() - 1];
    while tolerance > 0.0 && knots.len() + 2 < parameters.len() {
        let basis = cubic_basis(&knots.iter().map(|&i| parameters[i]).collect::<Vec<_>>());
        let control = least_squares(&basis, parameters, rows)?;
        let misses = |i: usize| {
            let site = basis.values(parameters[i]);
            let fitted = |control: &Vec<DVec3>| Basis::blend(&site, |k| control[k].extend(0.0)).truncate();
            rows.iter().zip(&control).any(|(row, control)| fitted(control).distance(row[i]) > tolerance)
        };
        let missed: Vec<&[usize]> = knots.windows(2).filter(|span| (span[0]..span[1]).any(misses)).collect();
        if missed.is_empty() {
            return Ok((basis, control));
        }
        let cuts: Vec<usize> = missed
            .iter()
            .filter(|span| span[1] - span[0] >= 2 * SHORTEST)
            .map(|span| span[0].midpoint(span[1]))
            .collect();
        if cuts.is_empty() {
            break;
        }
        knots.extend(cuts);
        knots.sort_unstable();
    }
    let through = rows.iter().map(|row| cubic_points(parameters, row, Ends::Open([End::Parabola; 2])));
    Ok((cubic_basis(parameters), through.collect::<Result<_>>()?))
}

pub fn curve(points: &[DVec3], tolerance: f64) -> Result<SplineCurve> {
    let (basis, mut control) = fit_rows(&chord_parameters(&[points])?, &[points.to_vec()], tolerance)?;
    Ok(SplineCurve::polynomial(basis, control.remove(0)))
}

/// The rows run along u. Each direction's fit gets half the tolerance, since their errors add.
pub fn surface(rows: &[&[DVec3]], tolerance: f64) -> Result<SplineSurface> {
    let columns = transposed(rows);
    let (along, control) = fit_rows(&chord_parameters(rows)?, &transposed(&columns), 0.5 * tolerance)?;
    let (across, control) = fit_rows(&chord_parameters(&columns)?, &transposed(&control), 0.5 * tolerance)?;
    Ok(SplineSurface::from_fn([along, across], |i, j| control[i][j].extend(1.0)))
}
