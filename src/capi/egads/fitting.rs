//! Splines through or near given points and curves.

use crate::capi::carrying;
use handles::prelude::*;
use kernel::geom::interpolate::{self, End, Ends, chord_parameters, even_parameters};
use kernel::geom::{CurveKind, SplineCurve, SplineSurface, approximate, scatter, skin};
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec3, Vector};

/// The conditions at the ends that modes 0, 1 and 2 stand for.
pub fn open_ends<V: Vector>(mode: c_int) -> Ends<V> {
    Ends::Open([[End::Natural, End::Chord, End::Parabola][mode as usize]; 2])
}

fn require_closed<V: Vector>(row: &[V]) -> Result<()> {
    let gap = (row[0] - row[row.len() - 1]).value().length();
    ensure!(gap <= LINEAR, Sequence, "the last point is {gap:.3e} from the first, so the points do not close");
    ensure!(row.len() > 3, Range, "a closed spline needs four points or more");
    Ok(())
}

/// The parameters of points along one direction.
type Parameters<V> = Vec<<V as Vector>::Scalar>;

type GridPlan<V> = ([Parameters<V>; 2], [Ends<V>; 2]);

fn even<V: Vector>(row: &[V]) -> Parameters<V> {
    even_parameters(row.len()).into_iter().map(Into::into).collect()
}

/// The parameters and the ends of the curve that a mode passes through points.
pub fn curve_plan<V: Vector>(mode: c_int, points: &[V], is_even: bool) -> Result<(Parameters<V>, Ends<V>)> {
    ensure!((-1..=2).contains(&mode), Range, "mode {mode} does not apply to this curve");
    let by_chord = chord_parameters(&[points])?;
    match mode {
        -1 => require_closed(points).map(|()| (even(points), Ends::Closed)),
        _ => Ok((if is_even { even(points) } else { by_chord }, open_ends(mode))),
    }
}

/// The same along u and along v, for a grid.
pub fn surface_plan<V: Vector>(mode: c_int, rows: &[&[V]]) -> Result<GridPlan<V>> {
    let across = || chord_parameters(&interpolate::transposed(rows));
    match mode {
        -3..=-1 => {
            rows.iter().try_for_each(|row| require_closed(row))?;
            Ok(([even(rows[0]), across()?], [Ends::Closed, open_ends(-1 - mode)]))
        }
        0..=2 => Ok(([chord_parameters(rows)?, across()?], [open_ends(mode); 2])),
        _ => bail!(Range, "{mode} is not a mode from -3 to 8"),
    }
}

fn fit_curve(mode: c_int, tolerance: f64, points: &[DVec3], is_even: bool) -> Result<SplineCurve> {
    if (3..=8).contains(&mode) && !is_even {
        return chord_parameters(&[points]).and_then(|_| approximate::curve(points, tolerance));
    }
    curve_plan(mode, points, is_even).and_then(|(parameters, ends)| interpolate::cubic(&parameters, points, ends))
}

fn fit_surface(mode: c_int, tolerance: f64, rows: &[&[DVec3]]) -> Result<SplineSurface> {
    match mode {
        3..=8 => approximate::surface(rows, tolerance),
        _ => surface_plan(mode, rows).and_then(|([us, vs], ends)| interpolate::bicubic([&us, &vs], rows, ends)),
    }
}

/// The numbers of columns and of rows, and whether a curve has even parameters.
pub unsafe fn read_sizes(sizes: *const c_int) -> Result<(usize, usize, bool)> {
    let sizes = raw::slice(sizes, 2, "the list of sizes")?;
    ensure!(
        sizes[0] >= 2 && sizes[1] >= -1 && sizes[1] != 1,
        Range,
        "the sizes {sizes:?} give neither a curve nor a grid"
    );
    Ok((raw::count(sizes[0], "points")?, raw::count(sizes[1].max(1), "rows")?, sizes[1] < 0))
}

/// Fits a cubic B-spline over 0 to 1. `sizes` is {n, 0} for a curve, {n, -1} for one with even parameters, or {nu, nv}
/// for a grid whose u runs fastest.
///
/// Modes 0, 1 and 2 pass through the points, with no second derivative, the end chord's slope, or the end parabola's at
/// the ends. Modes -1, -2 and -3 do the same, closed in t or u. Modes 3 to 8 keep within `tolerance` with fewer knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_approximate(
    context: ego,
    mode: c_int,
    tolerance: f64,
    sizes: *const c_int,
    points: *const f64,
    spline: *mut ego,
) -> c_int {
    making("EG_approximate", context, spline, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        let ((columns, rows, is_even), tolerance) = (read_sizes(sizes)?, raw::size(tolerance, "the tolerance")?);
        let (given, points) = (points, raw::points(points, columns * rows, "the list of points")?);
        match rows {
            1 => context.publish_curve(fit_curve(mode, tolerance, &points, is_even)?),
            _ => context.publish_surface(fit_surface(mode, tolerance, &points.chunks(columns).collect::<Vec<_>>())?),
        }
        .map(|made| carrying::geometry::fitted(made, mode, (columns, rows, is_even), given))
    })
}

/// Fits a B-spline surface over the unit square within `tolerance` of the vertices of a triangulation.
/// The neighbours are worked out from the triangles, so `neighbours` is not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_fitTriangles(
    context: ego,
    npoints: c_int,
    points: *mut f64,
    ntris: c_int,
    tris: *const c_int,
    neighbours: *const c_int,
    tolerance: f64,
    surface: *mut ego,
) -> c_int {
    let _ = neighbours;
    making("EG_fitTriangles", context, surface, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        ensure!(npoints > 0 && ntris > 0, Empty, "there are no triangles");
        let points = raw::points(points, raw::count(npoints, "points")?, "the list of points")?;
        let triangles = raw::triangles(tris, raw::count(ntris, "triangles")?, points.len())?;
        context.publish_surface(scatter::fit_triangles(
            &points,
            &triangles,
            raw::size(tolerance, "the tolerance")?.max(LINEAR),
        )?)
    })
}

/// Makes the B-spline surface through B-spline curves, which become its lines of constant v from 0 to 1.
/// Its degree in v is `degree`, or `count` - 1 if that is less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_skinning(count: c_int, curves: *mut ego, degree: c_int, surface: *mut ego) -> c_int {
    making("EG_skinning", first_of(count, curves), surface, || {
        ensure!(count >= 2 && degree >= 1, Range, "{count} sections and degree {degree} give no surface");
        let handles = Handle::list(curves, raw::count(count, "sections")?)?;
        let spline = |handle: &Handle| match handle.curve()?.kind() {
            CurveKind::Spline(spline) => Ok(spline.clone()),
            _ => bail!(NotGeometry, "a section is not a B-spline curve"),
        };
        let sections = handles.iter().map(spline).collect::<Result<Vec<_>>>()?;
        let made = handles[0].workplace(&handles)?.publish_surface(skin::skin(&sections, degree as usize)?)?;
        Ok(carrying::geometry::skinned(made, &handles))
    })
}
