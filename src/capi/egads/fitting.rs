//! Splines through or near given points and curves.

use super::prelude::*;
use crate::geom::interpolate::{self, End, Ends, chord_parameters, even_parameters};
use crate::geom::{CurveKind, SplineCurve, SplineSurface, approximate, scatter, skin};
use crate::math::DVec3;
use crate::math::tolerance::LINEAR;

/// The conditions at the ends that modes 0, 1 and 2 stand for.
fn open_ends(mode: c_int) -> Ends {
    Ends::Open([[End::Natural, End::Chord, End::Parabola][mode as usize]; 2])
}

fn require_closed(row: &[DVec3]) -> Result<()> {
    let gap = row[0].distance(row[row.len() - 1]);
    ensure!(gap <= LINEAR, Sequence, "the last point is {gap:.3e} from the first, so the points do not close");
    ensure!(row.len() > 3, Range, "a closed spline needs four points or more");
    Ok(())
}

fn fit_curve(mode: c_int, tolerance: f64, points: &[DVec3], is_even: bool) -> Result<SplineCurve> {
    ensure!(
        (-1..=2).contains(&mode) || (3..=8).contains(&mode) && !is_even,
        Range,
        "mode {mode} does not apply to this curve"
    );
    let by_chord = chord_parameters(&[points])?;
    match mode {
        -1 => require_closed(points)
            .and_then(|()| interpolate::cubic(&even_parameters(points.len()), points, Ends::Closed)),
        0..=2 => {
            interpolate::cubic(&if is_even { even_parameters(points.len()) } else { by_chord }, points, open_ends(mode))
        }
        _ => approximate::curve(points, tolerance),
    }
}

fn fit_surface(mode: c_int, tolerance: f64, rows: &[&[DVec3]]) -> Result<SplineSurface> {
    let across = || chord_parameters(&interpolate::transposed(rows));
    match mode {
        -3..=-1 => {
            rows.iter().try_for_each(|row| require_closed(row))?;
            interpolate::bicubic(
                [&even_parameters(rows[0].len()), &across()?],
                rows,
                [Ends::Closed, open_ends(-1 - mode)],
            )
        }
        0..=2 => interpolate::bicubic([&chord_parameters(rows)?, &across()?], rows, [open_ends(mode); 2]),
        3..=8 => approximate::surface(rows, tolerance),
        _ => bail!(Range, "{mode} is not a mode from -3 to 8"),
    }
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
        let (sizes, tolerance) = (raw::slice(sizes, 2, "the list of sizes")?, raw::size(tolerance, "the tolerance")?);
        ensure!(
            sizes[0] >= 2 && sizes[1] >= -1 && sizes[1] != 1,
            Range,
            "the sizes {sizes:?} give neither a curve nor a grid"
        );
        let (columns, rows) = (raw::count(sizes[0], "points")?, raw::count(sizes[1].max(1), "rows")?);
        let points = raw::points(points, columns * rows, "the list of points")?;
        match rows {
            1 => context.publish_curve(fit_curve(mode, tolerance, &points, sizes[1] < 0)?),
            _ => context.publish_surface(fit_surface(mode, tolerance, &points.chunks(columns).collect::<Vec<_>>())?),
        }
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
        handles[0].workplace(&handles)?.publish_surface(skin::skin(&sections, degree as usize)?)
    })
}
