//! A spline surface through a family of spline curves.

use glam::{DVec3, DVec4};

use super::interpolate::{chord_parameters, transposed};
use super::{Basis, Break, SplineCurve, SplineSurface};
use crate::error::Result;
use crate::math::Interval;

/// The same curves on one clamped basis over the range of the first. Each is stretched to that range.
pub fn on_common_basis(curves: &[SplineCurve]) -> Result<Vec<SplineCurve>> {
    let range = curves[0].basis().range();
    let stretched: Vec<SplineCurve> = curves
        .iter()
        .map(|curve| {
            let own = curve.basis().range();
            let scale = range.length() / own.length();
            curve.reparametrized(scale, range.lo - scale * own.lo)
        })
        .collect();
    let mut breaks: Vec<Break> = stretched.iter().flat_map(|curve| curve.basis().breaks(range)).collect();
    Break::merge(&mut breaks, range.length());
    let degree = curves.iter().map(|curve| curve.basis().degree()).max().unwrap_or(1);
    let basis = Basis::clamped(degree, range, &breaks);
    stretched.iter().map(|curve| curve.on_basis(&basis)).collect()
}

/// The surface through curves that share a basis, at the given values of v, and of the given degree in v.
pub fn through(sections: &[SplineCurve], levels: &[f64], degree: usize) -> Result<SplineSurface> {
    // Knots that are running means of the levels keep the interpolation well posed.
    let means = levels[1..levels.len() - 1].windows(degree).map(|run| run.iter().sum::<f64>() / degree as f64);
    let breaks: Vec<Break> = means.map(|at| Break { at, continuity: degree }).collect();
    let across = Basis::clamped(degree, Interval::new(levels[0], levels[levels.len() - 1]), &breaks);
    let factors = super::fit::collocation(&across, levels)?;
    let mut columns: Vec<Vec<DVec4>> = transposed(&sections.iter().map(SplineCurve::net).collect::<Vec<_>>());
    columns.iter_mut().for_each(|column| factors.solve(column));
    ensure!(
        columns.iter().flatten().all(|point| point.w > 0.0),
        Geometry,
        "the sections' weights differ too much to be joined"
    );
    Ok(SplineSurface::from_fn([sections[0].basis().clone(), across], |i, j| columns[i][j]))
}

/// The surface through two or more curves, which become lines of constant v from 0 to 1, spaced by mean chord length.
/// The degree in v is `degree`, or as high as the number of curves allows.
pub fn skin(curves: &[SplineCurve], degree: usize) -> Result<SplineSurface> {
    let sections = on_common_basis(curves)?;
    let nets: Vec<Vec<DVec3>> =
        sections.iter().map(|section| section.given_points().map(|(point, _)| point).collect()).collect();
    let levels = chord_parameters(&transposed(&nets)).map_err(|error| error.within("across the sections"))?;
    through(&sections, &levels, degree.min(curves.len() - 1).min(super::basis::MAX_DEGREE))
}
