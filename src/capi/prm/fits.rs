//! Fitting values at scattered parameters.

use super::codes::PRM_TOLERANCEUNMET;
use super::{corners, falls_short, prm_entry, prmTri, prmUV, value_rows};
use handles::codes::EGADS_SUCCESS;
use handles::prelude::*;
use kernel::geom::knot_grid::{Axis, Fit, Samples};
use kernel::math::{DVec2, DVec3};

/// A limit that is none unless it is positive.
unsafe fn limit(count: *const c_int) -> Result<usize> {
    let given = raw::slice(count, 1, "a number of knots")?[0];
    Ok(if given > 0 { given as usize } else { usize::MAX })
}

/// Gives the caller the values at the knots and the errors, and the code that says whether they meet the tolerance.
unsafe fn hand_over(
    name: &str,
    fit: &Fit,
    tolerance: f64,
    knots: *mut *mut f64,
    errors: [*mut f64; 2],
) -> Result<c_int> {
    raw::put_block(knots, &fit.at_knots())?;
    raw::offer(errors[0], fit.rms_error);
    raw::offer(errors[1], fit.greatest_error);
    if fit.greatest_error <= tolerance {
        return Ok(EGADS_SUCCESS);
    }
    let reason = format!("the best fit that is allowed is out by {:e}, above {tolerance:e}", fit.greatest_error);
    Ok(falls_short(name, PRM_TOLERANCEUNMET, &reason))
}

/// Fits a cubic spline with evenly spaced knots to `nvar` values at each of the parameters `u`, which are from 0 to 1.
/// Its ends have no second derivative; or, if `periodic` is 1, it is closed.
///
/// The spans are halved until no vertex is out by more than `tolerance`, or there would be more than `nu` knots, if that is
/// positive. It gives their number in `nu` and the values at them in `knots`, to free, even with `PRM_TOLERANCEUNMET`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn prm_BestCfit(
    nvrt: c_int,
    nvar: c_int,
    u: *mut f64,
    values: *mut f64,
    tolerance: f64,
    periodic: c_int,
    nu: *mut c_int,
    knots: *mut *mut f64,
    rms_error: *mut f64,
    max_error: *mut f64,
) -> c_int {
    prm_entry("prm_BestCfit", || {
        raw::offer(knots, null_mut());
        ensure!((0..=1).contains(&periodic), Range, "periodic is {periodic}, and only 0 and 1 are supported");
        let us = raw::reals(u, raw::count(nvrt, "vertices")?, "the list of parameters")?;
        let (values, width) = value_rows(values, nvar, us.len())?;
        let samples = Samples::new(us.iter().map(|&u| DVec2::new(u, 0.0)).collect(), values, width)?;
        let (tolerance, most) = (raw::size(tolerance, "the tolerance")?, limit(nu)?);
        let fit = samples.coarsest([Axis::coarsest(periodic == 1), Axis::NONE], tolerance, |[nu, _]| nu <= most)?;
        raw::put(nu, fit.knot_counts()[0] as c_int)?;
        hand_over("prm_BestCfit", &fit, tolerance, knots, [rms_error, max_error])
    })
}

/// As `prm_BestCfit`, over the unit square, with u running fastest in `knots`. `periodic` is 0, or 1 for u, or 2 for v.
/// If `nu` is positive and `nv` is 0, `nu` limits the number of all the knots.
///
/// If there are triangles and `nvar` is 3, `least_cosine` is the least between the normal of one and that of the fit at its
/// middle; otherwise it is 1. `ppnts` is not read.
#[unsafe(no_mangle)]
#[allow(unused_variables, reason = "the header takes the names of the arguments from here")]
pub unsafe extern "C" fn prm_BestGrid(
    nvrt: c_int,
    nvar: c_int,
    uv: *mut prmUV,
    values: *mut f64,
    ntri: c_int,
    tris: *mut prmTri,
    tolerance: f64,
    periodic: c_int,
    ppnts: *mut c_int,
    nu: *mut c_int,
    nv: *mut c_int,
    knots: *mut *mut f64,
    rms_error: *mut f64,
    max_error: *mut f64,
    least_cosine: *mut f64,
) -> c_int {
    prm_entry("prm_BestGrid", || {
        raw::offer(knots, null_mut());
        ensure!((0..=2).contains(&periodic), Range, "periodic is {periodic}, and not 0, 1 or 2");
        let uvs = raw::uvs(uv.cast(), raw::count(nvrt, "vertices")?, "the list of parameters")?;
        let (values, width) = value_rows(values, nvar, uvs.len())?;
        let triangles = corners(tris, if tris.is_null() || width != 3 { 0 } else { ntri }, uvs.len())?;
        let (tolerance, most) = (raw::size(tolerance, "the tolerance")?, [limit(nu)?, limit(nv)?]);
        let limits_all = *nv == 0;
        let allows =
            |[nu, nv]: [usize; 2]| if limits_all { nu * nv <= most[0] } else { nu <= most[0] && nv <= most[1] };
        let axes = [1, 2].map(|own| Axis::coarsest(periodic == own));
        let fit = Samples::new(uvs.clone(), values, width)?.coarsest(axes, tolerance, allows)?;
        let cosine = |corners: &[u32; 3]| {
            let [a, b, c] = corners.map(|vertex| DVec3::from_slice(&values[3 * vertex as usize..]));
            let [p, q, r] = corners.map(|vertex| uvs[vertex as usize]);
            // The same triangle, shrunk about its middle and laid on the fit, has the fit's normal there.
            let middle = (p + q + r) / 3.0;
            let [p, q, r] = [p, q, r].map(|own| DVec3::from_slice(&fit.at(middle.lerp(own, 1e-3))));
            Some((b - a).cross(c - a).try_normalize()?.dot((q - p).cross(r - p).try_normalize()?))
        };
        raw::offer(least_cosine, triangles.iter().filter_map(cosine).fold(1.0, f64::min));
        raw::put(nu, fit.knot_counts()[0] as c_int)?;
        raw::put(nv, fit.knot_counts()[1] as c_int)?;
        hand_over("prm_BestGrid", &fit, tolerance, knots, [rms_error, max_error])
    })
}
