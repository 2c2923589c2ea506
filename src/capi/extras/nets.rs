//! Curves from the control net of a surface.

use super::splines::put_curve;
use crate::capi::egads::geometry::Reals;
use crate::capi::egads::prelude::*;
use crate::geom::{SplineCurve, SplineSurface};
use crate::math::Dir;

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
        ensure!((i < 0) != (j < 0), Range, "one of the indices {i} and {j} must be negative, and only one");
        let (bases, points, weights) = Reals { next: net, dimension: 3 }.spline(ivec, false)?;
        let surface = SplineSurface::new(bases, &points, weights)?;
        let (held, along, line) = if j < 0 { (Dir::U, Dir::V, i as usize) } else { (Dir::V, Dir::U, j as usize) };
        let (basis, lines) = (surface.basis(along), surface.basis(held).given_len());
        ensure!(line < lines, Index, "there is no line {line} among {lines}");
        let control = |k| if j < 0 { surface.control(line, k) } else { surface.control(k, line) };
        put_curve(SplineCurve::from_net(basis.clone(), (0..basis.len()).map(control).collect()), sizes, rvec)
    })
}
