//! Cubics through points, at given parameters or with given slopes. They pass through the points exactly, so they meet
//! any tolerance.

use crate::capi::dot::{self, duals, hand_over};
use crate::capi::egads::fitting::{curve_plan, open_ends};
use crate::capi::egads::geometry::Data;
use handles::prelude::*;
use kernel::geom::interpolate::{self, End, Ends, chord_parameters, cubic_basis, cubic_points, transposed};
use kernel::geom::moving::{Definition, Knots};
use kernel::geom::{SplineCurve, SplineSurface};
use kernel::math::tolerance::KNOT;
use kernel::math::{DVec3, Dual, Dual3, Scalar, Vector};

/// The number of points, whose sign is a flag.
fn point_count(count: c_int) -> Result<usize> {
    ensure!(count.unsigned_abs() >= 2, Degenerate, "a spline needs two points or more");
    raw::count(count.saturating_abs(), "points")
}

fn rising<S: Scalar>(knots: Vec<S>) -> Result<Vec<S>> {
    match knots.windows(2).position(|pair| (pair[1] - pair[0]).value() <= KNOT) {
        Some(i) => bail!(Degenerate, "knot {} is not above the one before it", i + 2),
        None => Ok(knots),
    }
}

unsafe fn given_knots(knots: *const f64, count: usize) -> Result<Option<Vec<f64>>> {
    (!knots.is_null()).then(|| rising(raw::reals(knots, count, "the list of knots")?.to_vec())).transpose()
}

/// The parameters and the ends of the cubic that a mode passes through points, at `knots` if there are any.
fn fit_plan<V: Vector>(
    mode: c_int,
    points: &[V],
    knots: Option<Vec<V::Scalar>>,
    is_even: bool,
) -> Result<(Vec<V::Scalar>, Ends<V>)> {
    match knots {
        Some(knots) if (0..=2).contains(&mode) => Ok((knots, open_ends(mode))),
        knots => curve_plan(mode, points, is_even).map(|(own, ends)| (knots.unwrap_or(own), ends)),
    }
}

/// The parameters and the control points of the cubic whose ends have `tangents`.
fn with_tangents<V: Vector>(
    points: &[V],
    tangents: [Option<V>; 2],
    knots: Option<Vec<V::Scalar>>,
    is_even: bool,
) -> Result<(Vec<V::Scalar>, Vec<V>)> {
    let knots = knots.map_or_else(|| curve_plan(0, points, is_even).map(|plan| plan.0), Ok)?;
    let span = |end: usize| knots[1 + end * (knots.len() - 2)] - knots[end * (knots.len() - 2)];
    let ends = [0, 1].map(|end| tangents[end].map_or(End::Natural, |own| End::Slope(own / span(end))));
    cubic_points(&knots, points, Ends::Open(ends)).map(|control| (knots, control))
}

pub(super) unsafe fn put_curve(curve: SplineCurve, sizes: *mut c_int, rvec: *mut *mut f64) -> Result<()> {
    let data = Data::of_curve(&curve.into(), 3);
    raw::put_all(sizes, &data.ints)?;
    raw::put_block(rvec, &data.reals)
}

/// Gives the cubic through points as data for `EG_makeGeometry`: four integers in `sizes`, and `rvec`, to free.
///
/// `mode` is from -1 to 2, as for `EG_approximate`. The points are at `knots`, if that is not NULL; or else over 0 to 1,
/// by chord length, or evenly if `count` is negated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_spline1dFit(
    mode: c_int,
    count: c_int,
    xyz: *const f64,
    knots: *const f64,
    tolerance: f64,
    sizes: *mut c_int,
    rvec: *mut *mut f64,
) -> c_int {
    entry("EG_spline1dFit", null_mut(), || {
        raw::offer(rvec, null_mut());
        let (points, _) =
            (raw::points(xyz, point_count(count)?, "the list of points")?, raw::size(tolerance, "the tolerance")?);
        let (parameters, ends) = fit_plan(mode, &points, given_knots(knots, points.len())?, count < 0)?;
        put_curve(interpolate::cubic(&parameters, &points, ends)?, sizes, rvec)
    })
}

/// The reals of a cubic with a knot at each parameter. Its four integers go to `sizes`.
unsafe fn moving_cubic(parameters: &[Dual], control: Vec<Dual3>, sizes: *mut c_int) -> Result<Vec<Dual>> {
    raw::put_all(sizes, &[0, 3, control.len() as c_int, control.len() as c_int + 4])?;
    Ok(Definition::spline(&Knots::cubic(parameters), control).reals())
}

unsafe fn moving_knots([knots, rates]: [*const f64; 2], count: usize) -> Result<Option<Vec<Dual>>> {
    (!knots.is_null()).then(|| rising(duals(knots, rates, count, "the list of knots")?)).transpose()
}

/// The reals of `EG_spline1dFit_dot`, from the values and the rates of its points and its knots.
pub unsafe fn fit_with_rates(
    mode: c_int,
    count: c_int,
    [xyz, xyz_rates]: [*const f64; 2],
    knots: [*const f64; 2],
    tolerance: f64,
    sizes: *mut c_int,
) -> Result<Vec<Dual>> {
    raw::size(tolerance, "the tolerance")?;
    let points = dot::points(xyz, xyz_rates, point_count(count)?, "the list of points")?;
    let (parameters, ends) = fit_plan(mode, &points, moving_knots(knots, points.len())?, count < 0)?;
    moving_cubic(&parameters, cubic_points(&parameters, &points, ends)?, sizes)
}

/// `EG_spline1dFit` with rates, which the knots need too unless they are NULL. Free `rvec` and `rates`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_spline1dFit_dot(
    mode: c_int,
    count: c_int,
    xyz: *const f64,
    xyz_rates: *const f64,
    knots: *const f64,
    knot_rates: *const f64,
    tolerance: f64,
    sizes: *mut c_int,
    rvec: *mut *mut f64,
    rates: *mut *mut f64,
) -> c_int {
    entry("EG_spline1dFit_dot", null_mut(), || {
        raw::offer(rvec, null_mut());
        raw::offer(rates, null_mut());
        hand_over(&fit_with_rates(mode, count, [xyz, xyz_rates], [knots, knot_rates], tolerance, sizes)?, rvec, rates)
    })
}

/// As `EG_spline1dFit`, with a tangent at each end: the derivative along the curve times that end's knot span.
/// An end whose tangent is NULL has no second derivative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_spline1dTan(
    count: c_int,
    first: *const f64,
    xyz: *const f64,
    last: *const f64,
    knots: *const f64,
    tolerance: f64,
    sizes: *mut c_int,
    rvec: *mut *mut f64,
) -> c_int {
    entry("EG_spline1dTan", null_mut(), || {
        raw::offer(rvec, null_mut());
        let (points, _) =
            (raw::points(xyz, point_count(count)?, "the list of points")?, raw::size(tolerance, "the tolerance")?);
        let [first, last] = [first, last].map(|own| (!own.is_null()).then(|| raw::point(own, "a tangent")).transpose());
        let (knots, control) = with_tangents(&points, [first?, last?], given_knots(knots, points.len())?, count < 0)?;
        put_curve(SplineCurve::polynomial(cubic_basis(&knots), control), sizes, rvec)
    })
}

/// `EG_spline1dTan` with rates, which every input that is not NULL needs. Free `rvec` and `rates`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_spline1dTan_dot(
    count: c_int,
    first: *const f64,
    first_rates: *const f64,
    xyz: *const f64,
    xyz_rates: *const f64,
    last: *const f64,
    last_rates: *const f64,
    knots: *const f64,
    knot_rates: *const f64,
    tolerance: f64,
    sizes: *mut c_int,
    rvec: *mut *mut f64,
    rates: *mut *mut f64,
) -> c_int {
    entry("EG_spline1dTan_dot", null_mut(), || {
        raw::offer(rvec, null_mut());
        raw::offer(rates, null_mut());
        let (points, _) = (
            dot::points(xyz, xyz_rates, point_count(count)?, "the list of points")?,
            raw::size(tolerance, "the tolerance")?,
        );
        let [first, last] = [(first, first_rates), (last, last_rates)].map(|(own, rates)| {
            (!own.is_null()).then(|| dot::points(own, rates, 1, "a tangent").map(|own| own[0])).transpose()
        });
        let knots = moving_knots([knots, knot_rates], points.len())?;
        let (knots, control) = with_tangents(&points, [first?, last?], knots, count < 0)?;
        hand_over(&moving_cubic(&knots, control, sizes)?, rvec, rates)
    })
}

/// Makes the bicubic surface through a grid whose u runs fastest. `mode` is from 0 to 2, as for `EG_approximate`.
///
/// The points are at `uknots` and `vknots`, or by chord length over 0 to 1 where those are NULL. `west` and `east` may
/// give, for each row, the derivative by u at its start and minus that at its end. The five arguments for creases and for
/// the ends of v are not supported: unless they are NULL, it is `EGADS_RANGERR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_spline2dAppx(
    context: ego,
    mode: c_int,
    uknots: *const f64,
    vknots: *const f64,
    creases: *const c_int,
    west: *const f64,
    east: *const f64,
    south_nose: *const f64,
    south: *const f64,
    north_nose: *const f64,
    north: *const f64,
    nu: c_int,
    nv: c_int,
    xyz: *const f64,
    tolerance: f64,
    surface: *mut ego,
) -> c_int {
    making("EG_spline2dAppx", context, surface, || {
        let (context, _) = (Handle::get(context)?.context()?.workplace([])?, raw::size(tolerance, "the tolerance")?);
        let is_plain = creases.is_null() && [south_nose, south, north_nose, north].iter().all(|own| own.is_null());
        ensure!(is_plain, Range, "creases and conditions at the ends of v are not supported; EG_blend has them");
        ensure!((0..=2).contains(&mode), Range, "{mode} is not a mode from 0 to 2");
        ensure!(nu >= 2 && nv >= 2, Degenerate, "a grid of {nu} by {nv} points gives no surface");
        let (nu, nv) = (raw::count(nu, "points")?, raw::count(nv, "rows")?);
        let points = raw::points(xyz, nu * nv, "the list of points")?;
        let rows: Vec<&[DVec3]> = points.chunks(nu).collect();
        let us = given_knots(uknots, nu)?.map_or_else(|| chord_parameters(&rows), Ok)?;
        let vs = given_knots(vknots, nv)?.map_or_else(|| chord_parameters(&transposed(&rows)), Ok)?;
        let slopes = |list: *const f64| raw::points(list, if list.is_null() { 0 } else { nv }, "a list of slopes");
        let (west, east, plain) =
            (slopes(west)?, slopes(east)?, [End::Natural, End::Chord, End::Parabola][mode as usize]);
        let ends =
            |j: usize| [west.get(j).copied(), east.get(j).map(|own| -own)].map(|own| own.map_or(plain, End::Slope));
        let rows = (0..nv).map(|j| cubic_points(&us, rows[j], Ends::Open(ends(j)))).collect::<Result<Vec<_>>>()?;
        let columns =
            transposed(&rows).iter().map(|own| cubic_points(&vs, own, open_ends(mode))).collect::<Result<Vec<_>>>()?;
        context.publish_surface(SplineSurface::from_fn([cubic_basis(&us), cubic_basis(&vs)], |i, j| {
            columns[i][j].extend(1.0)
        }))
    })
}
