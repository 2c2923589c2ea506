//! Curves from the control net of a surface.

use super::splines::put_curve;
use crate::capi::dot::{duals, hand_over};
use crate::capi::egads::geometry::{RATIONAL, Reals};
use handles::prelude::*;
use kernel::geom::{Basis, SplineCurve, SplineSurface};
use kernel::math::Dir;

/// The direction in which the line of an index along u or along v runs, and that index.
fn chosen_line(bases: &[Basis; 2], i: c_int, j: c_int) -> Result<(Dir, usize)> {
    ensure!((i < 0) != (j < 0), Range, "one of the indices {i} and {j} must be negative, and only one");
    let (held, along, line) = if j < 0 { (&bases[0], Dir::V, i as usize) } else { (&bases[1], Dir::U, j as usize) };
    ensure!(line < held.given_len(), Index, "there is no line {line} among {}", held.given_len());
    Ok((along, line))
}

/// Gives one line of a B-spline surface's control net as a curve. Both are data for `EG_makeGeometry`: `ivec` and `net`
/// are the surface's, and the curve has four integers in `sizes`, and `rvec`, to free.
///
/// The line is that of the index `i` along u, or `j` along v. They count from 0, and the other must be negative. The first
/// and the last line of a clamped surface are its borders; for a curve within it, see `EG_isoCline`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_isoCurve(
    ivec: *const c_int,
    net: *const f64,
    i: c_int,
    j: c_int,
    sizes: *mut c_int,
    rvec: *mut *mut f64,
) -> c_int {
    entry("EG_isoCurve", null_mut(), || {
        raw::offer(rvec, null_mut());
        let (bases, points, weights) = Reals { next: net, dimension: 3 }.spline(ivec, false)?;
        let (along, line) = chosen_line(&bases, i, j)?;
        let surface = SplineSurface::new(bases, &points, weights)?;
        let basis = surface.basis(along);
        let control = |k| if j < 0 { surface.control(line, k) } else { surface.control(k, line) };
        put_curve(SplineCurve::from_net(basis.clone(), (0..basis.len()).map(control).collect()), sizes, rvec)
    })
}

/// `EG_isoCurve` with rates, for a surface that is not periodic. Free `rvec` and `rates`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_isoCurve_dot(
    ivec: *const c_int,
    net: *const f64,
    net_rates: *const f64,
    i: c_int,
    j: c_int,
    sizes: *mut c_int,
    rvec: *mut *mut f64,
    rates: *mut *mut f64,
) -> c_int {
    entry("EG_isoCurve_dot", null_mut(), || {
        raw::offer(rvec, null_mut());
        raw::offer(rates, null_mut());
        let (bases, _, weights) = Reals { next: net, dimension: 3 }.spline::<2>(ivec, false)?;
        ensure!(!bases.iter().any(Basis::is_periodic), Geometry, "the surface is periodic");
        let (along, line) = chosen_line(&bases, i, j)?;
        let (counts, knots) = (bases.each_ref().map(Basis::len), bases.each_ref().map(|own| own.given_knots().len()));
        let weight_count = weights.map_or(0, <[f64]>::len);
        let all = duals(net, net_rates, knots[0] + knots[1] + 3 * counts[0] * counts[1] + weight_count, "the net")?;
        let (u_knots, rest) = all.split_at(knots[0]);
        let (v_knots, rest) = rest.split_at(knots[1]);
        let (points, weights) = rest.split_at(rest.len() - weight_count);
        let k = along as usize;
        let places =
            (0..counts[k]).map(|own| if along == Dir::U { line * counts[0] + own } else { own * counts[0] + line });
        let mut reals = [u_knots, v_knots][k].to_vec();
        reals.extend(places.clone().flat_map(|place| &points[3 * place..][..3]));
        reals.extend(places.filter_map(|place| weights.get(place)));
        let flags = if weights.is_empty() { 0 } else { RATIONAL };
        raw::put_all(sizes, &[flags, bases[k].degree() as c_int, counts[k] as c_int, knots[k] as c_int])?;
        hand_over(&reals, rvec, rates)
    })
}
