//! Splines that follow a given function, parameter for parameter, within a tolerance.
//!
//! A quintic interpolates the function at the Greville points of its knots. Spans that miss are cut, by as much as the
//! sixth-order convergence predicts, and the fit is repeated. The result is as smooth as the function's breaks allow.

use glam::{DVec2, DVec3, DVec4};

use super::{Basis, Break, Curve, SplineCurve, SplineSurface};
use crate::error::Result;
use crate::math::tolerance::{PARAMETRIC, ROUNDING};
use crate::math::{Aabb, Banded, Dir, Factored, Interval, Order, Rect};

const DEGREE: usize = 5;

/// Where in each span the error is measured.
const PROBES: [f64; 3] = [0.17, 0.5, 0.83];

/// The most spans of a curve, and the most control points of a surface. A function that needs more is not smooth.
const MOST_SPANS: usize = 20_000;
const MOST_CONTROL_POINTS: usize = 1_000_000;

/// The equations that make a spline on `basis` pass through given values at `sites`, one for each function.
pub fn collocation(basis: &Basis, sites: &[f64]) -> Result<Factored> {
    let mut matrix = Banded::zeros(basis.len(), basis.degree());
    for (row, &t) in sites.iter().enumerate() {
        let (first, values) = basis.values(t);
        values.into_iter().enumerate().for_each(|(i, value)| matrix.add(row, first + i, value));
    }
    matrix.factor()
}

/// The knots of a fit along one parameter.
struct Knots {
    range: Interval,
    breaks: Vec<Break>,
}

impl Knots {
    fn new(range: Interval, breaks: &[Break]) -> Self {
        Self { range, breaks: breaks.to_vec() }
    }

    fn basis(&self) -> Basis {
        Basis::clamped(DEGREE, self.range, &self.breaks)
    }

    /// Cuts the spans over which `error` exceeds `tolerance`. Returns the worst error, and whether any span was cut.
    fn refine(&mut self, tolerance: f64, mut error: impl FnMut(f64) -> f64) -> (f64, bool) {
        let spans = Break::pieces(&self.breaks, self.range);
        crate::math::effort::spend(16 * spans.len());
        let worse = |a: f64, b: f64| if b.is_nan() { f64::INFINITY } else { a.max(b) };
        let errors: Vec<f64> =
            spans.iter().map(|span| PROBES.iter().map(|&s| error(span.at(s))).fold(0.0, worse)).collect();
        let worst = errors.iter().copied().fold(0.0, f64::max);
        if worst.is_infinite() {
            return (worst, false);
        }
        for (i, span) in spans.iter().enumerate() {
            // Interpolation spreads a span's error over its neighbours, which need no cut for that.
            let neighbours = errors[i.saturating_sub(1)].max(errors[(i + 1).min(spans.len() - 1)]);
            if errors[i] > tolerance.max(0.25 * neighbours) && span.length() > 100.0 * PARAMETRIC * self.range.length()
            {
                let parts =
                    (1.1 * (errors[i] / tolerance).powf(1.0 / (DEGREE + 1) as f64)).ceil().clamp(2.0, 6.0) as usize;
                self.breaks.extend(span.parts(parts).skip(1).map(|part| Break { at: part.lo, continuity: DEGREE }));
            }
        }
        self.breaks.order_by(|own| own.at);
        (worst, self.breaks.len() >= spans.len())
    }
}

/// The fit of `f` over `range` that is within `tolerance`, or else the best one found; and its error.
/// `distance` measures a fitted point against a true one.
pub fn best_curve(
    range: Interval,
    breaks: &[Break],
    tolerance: f64,
    mut f: impl FnMut(f64) -> DVec3,
    distance: impl Fn(DVec3, DVec3) -> f64,
) -> Result<(SplineCurve, f64)> {
    const PATIENCE: usize = 4;
    let mut knots = Knots::new(range, breaks);
    let (mut best, mut idle): (Option<(SplineCurve, f64)>, usize) = (None, 0);
    loop {
        let basis = knots.basis();
        let sites = basis.greville();
        let mut points: Vec<DVec3> = sites.iter().map(|&t| f(t)).collect();
        collocation(&basis, &sites)?.solve(&mut points);
        let spline = SplineCurve::polynomial(basis, points);
        let (error, was_cut) = knots.refine(tolerance, |t| distance(spline.jet::<1>(t)[0], f(t)));
        ensure!(
            error.is_finite(),
            Degenerate,
            "the curve to be fitted is undefined between {} and {}",
            range.lo,
            range.hi
        );
        idle += 1;
        let kept = match best.take() {
            Some(kept) if error > tolerance && error > 0.8 * kept.1 => kept,
            _ => {
                idle = 0;
                (spline, error)
            }
        };
        if !was_cut || idle > PATIENCE || knots.breaks.len() > MOST_SPANS + breaks.len() {
            return Ok(kept);
        }
        best = Some(kept);
    }
}

/// The best fit, on one basis, of `N` rows of homogeneous points that all follow `f`; and its error. `distance` measures the
/// fitted points at a parameter against the true ones.
pub fn best_rows<const N: usize>(
    range: Interval,
    breaks: &[Break],
    tolerance: f64,
    f: impl Fn(f64) -> [DVec4; N],
    distance: impl Fn(&[DVec4; N], &[DVec4; N]) -> f64,
) -> Result<(Basis, [Vec<DVec4>; N], f64)> {
    /// Rounds that gain little are borne so often, and a fit stops at so many spans.
    const PATIENCE: usize = 3;
    const MOST_ROW_SPANS: usize = 1000;
    let (mut knots, mut idle) = (Knots::new(range, breaks), 0);
    let mut best: Option<(Basis, [Vec<DVec4>; N], f64)> = None;
    loop {
        let basis = knots.basis();
        let sites = basis.greville();
        let (values, matrix): (Vec<_>, _) = (sites.iter().map(|&t| f(t)).collect(), collocation(&basis, &sites)?);
        let mut rows: [Vec<DVec4>; N] = std::array::from_fn(|k| values.iter().map(|own| own[k]).collect());
        rows.iter_mut().for_each(|row| matrix.solve(row));
        let (error, was_cut) = knots.refine(tolerance, |t| {
            let factors = basis.values(t);
            distance(&rows.each_ref().map(|row| Basis::blend(&factors, |i| row[i])), &f(t))
        });
        idle += 1;
        if error.is_finite() && best.as_ref().is_none_or(|kept| error <= tolerance.max(0.8 * kept.2)) {
            (best, idle) = (Some((basis, rows, error)), 0);
        }
        if error <= tolerance || !was_cut || idle > PATIENCE || knots.breaks.len() > MOST_ROW_SPANS {
            return best.ok_or_else(|| error!(Degenerate, "it is undefined between {} and {}", range.lo, range.hi));
        }
    }
}

/// `tolerance`, or the rounding error of the given points if that is larger.
fn attainable(tolerance: f64, points: impl IntoIterator<Item = DVec3>) -> f64 {
    tolerance.max(100.0 * ROUNDING * Aabb::of(points).magnitude())
}

/// A spline within `tolerance` of `f` over `range`.
pub fn curve(range: Interval, breaks: &[Break], tolerance: f64, mut f: impl FnMut(f64) -> DVec3) -> Result<Curve> {
    ensure!(range.is_bounded(), Geometry, "an unbounded curve cannot be fitted");
    let tolerance = attainable(tolerance, range.steps(2).map(&mut f));
    let (spline, error) = best_curve(range, breaks, tolerance, f, DVec3::distance)?;
    ensure!(
        error <= tolerance,
        Geometry,
        "no spline follows the curve within {tolerance:.1e}; the best is {error:.1e} off"
    );
    Ok(spline.into())
}

/// The spline on `bases` through the values of `f` at their Greville points.
pub fn interpolate_surface(bases: [Basis; 2], f: impl Fn(DVec2) -> DVec3) -> Result<SplineSurface> {
    let [us, vs] = bases.each_ref().map(Basis::greville);
    let (along, across) = (collocation(&bases[0], &us)?, collocation(&bases[1], &vs)?);
    let mut rows: Vec<Vec<DVec3>> = vs.iter().map(|&v| us.iter().map(|&u| f(DVec2::new(u, v))).collect()).collect();
    rows.iter_mut().for_each(|row| along.solve(row));
    let mut columns: Vec<Vec<DVec3>> = (0..us.len()).map(|i| rows.iter().map(|row| row[i]).collect()).collect();
    columns.iter_mut().for_each(|column| across.solve(column));
    Ok(SplineSurface::from_fn(bases, |i, j| columns[i][j].extend(1.0)))
}

/// The fit of `f` over `rect` that is within `tolerance`; or else the first that has `most` control points, or cannot be
/// bettered. Also its error.
pub fn best_surface(
    rect: Rect,
    breaks: [&[Break]; 2],
    (tolerance, most): (f64, usize),
    f: impl Fn(DVec2) -> DVec3,
) -> Result<(SplineSurface, f64)> {
    let mut knots = Dir::BOTH.map(|dir| Knots::new(rect.along(dir), breaks[dir as usize]));
    loop {
        let bases = knots.each_ref().map(Knots::basis);
        let (sites, size) = (bases.each_ref().map(Basis::greville), bases[0].len() * bases[1].len());
        let spline = interpolate_surface(bases, &f)?;
        // On a line of interpolation, all the error comes from the other parameter. The two errors add between lines.
        let [(u_error, u_cut), (v_error, v_cut)] = Dir::BOTH.map(|dir| {
            knots[dir as usize].refine(0.5 * tolerance, |own| {
                let points = sites[dir.other() as usize].iter().map(|&other| dir.pair(own, other));
                let errors = points.map(|uv| spline.partials::<1>(uv)[0][0].distance(f(uv)));
                errors.fold(0.0, |worst: f64, error| if error.is_nan() { f64::INFINITY } else { worst.max(error) })
            })
        });
        let error = u_error + v_error;
        if error <= tolerance || !(u_cut || v_cut) || !error.is_finite() || size >= most {
            return Ok((spline, error));
        }
    }
}

/// A spline within `tolerance` of `f` over `rect`.
pub fn surface(rect: Rect, breaks: [&[Break]; 2], tolerance: f64, f: impl Fn(DVec2) -> DVec3) -> Result<SplineSurface> {
    let tolerance = attainable(tolerance, [DVec2::ZERO, DVec2::ONE].map(|corner| f(rect.at(corner))));
    let (spline, error) = best_surface(rect, breaks, (tolerance, MOST_CONTROL_POINTS / 4), f)?;
    ensure!(
        error <= tolerance,
        Geometry,
        "no spline follows the surface within {tolerance:.1e}; the best is {error:.1e} off"
    );
    Ok(spline)
}
