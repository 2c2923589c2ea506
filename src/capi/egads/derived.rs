//! Geometry that is derived from other geometry, and the comparison of two pieces of it.

use super::evaluate::Parametric;
use crate::capi::carrying;
use handles::prelude::*;
use kernel::geom::coons::{self, Filling, Side};
use kernel::geom::{Break, Curve, CurveKind, Surface, fit, pcurve};
use kernel::math::tolerance::{FIT, LINEAR, PARAMETRIC};
use kernel::math::{DVec2, Dir, Interval, Rect};
use kernel::topo::{Coedge, Labels, Loop, Shape};

/// Gives the curve in space of a pcurve on a surface or a Face; or the pcurve of a curve or an Edge. The t is the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_otherCurve(surface: ego, curve: ego, tolerance: f64, other: *mut ego) -> c_int {
    making("EG_otherCurve", surface, other, || {
        let on = Handle::get(surface)?;
        let Parametric::Surface(surface, face) = Parametric::of(on)? else {
            return Err(on.is_not(Kind::NotGeometry, "a surface or a Face"));
        };
        let given = Handle::get(curve)?;
        let own @ Parametric::Curve(curve, dimension, edge) = Parametric::of(given)? else {
            return Err(given.is_not(Kind::NotGeometry, "a pcurve, a curve or an Edge"));
        };
        let (context, range) = (on.workplace([&given])?, own.range().u);
        let tolerance = raw::real(tolerance, "the tolerance")?.max(LINEAR) * (FIT / LINEAR);
        let known = face.zip(edge).and_then(|(face, edge)| face.uses(edge).next());
        let value = match (dimension, known) {
            (2, _) => Value::Curve(pcurve::lift(surface, curve, range, tolerance)?),
            (_, Some(coedge)) => Value::Pcurve(coedge.pcurve().clone()),
            _ => {
                let home = face.map_or_else(|| surface.range(), |face| face.rect());
                Value::Pcurve(brought_home(
                    pcurve::project(surface.bare(), curve, range, tolerance)?,
                    range,
                    surface,
                    home,
                ))
            }
        };
        context.publish(value, Labels::default(), &[])
    })
}

/// A pcurve moved by whole periods to lie in `home`, or as near to it as it can. So on the second half of a cylinder,
/// the line that both halves share is at u = 2 pi.
fn brought_home(pcurve: Curve, range: Interval, surface: &Surface, home: Rect) -> Curve {
    let middle = pcurve.uv(if range.is_bounded() { range.mid() } else { 0.0 });
    let shift = Dir::BOTH.map(|dir| {
        let (at, home) = (dir.of(middle), home.along(dir));
        let period = surface.bare().period(dir);
        period.map_or(0.0, |period| home.grown(PARAMETRIC * period).wrap(at, period) - at)
    });
    if shift == [0.0; 2] { pcurve } else { pcurve.shifted(DVec2::from(shift).extend(0.0)) }
}

/// Tells whether two curves or Edges, two surfaces or Faces, or two Nodes have the same type and data, trims aside.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_isSame(first: ego, second: ego) -> c_int {
    entry("EG_isSame", first, || {
        let (first, second) = (Handle::get(first)?, Handle::get(second)?);
        if first == second {
            return Ok(true);
        }
        if let (Value::Shape(Shape::Node(a)), Value::Shape(Shape::Node(b))) = (&first.value, &second.value) {
            return Ok(a.coincides(b));
        }
        match (Parametric::of(first)?, Parametric::of(second)?) {
            (Parametric::Curve(_, 2, _), _) | (_, Parametric::Curve(_, 2, _)) => {
                bail!(NotGeometry, "pcurves cannot be compared")
            }
            (Parametric::Curve(a, ..), Parametric::Curve(b, ..)) => Ok(a.is_same(b)),
            (Parametric::Surface(a, _), Parametric::Surface(b, _)) => Ok(a.is_same(b)),
            _ => bail!(Geometry, "a curve cannot be compared with a surface"),
        }
    })
}

/// Gives the curve of a surface on which u (`UISO`) or v (`VISO`) is `value`. Its t is the other parameter.
///
/// Given a closed Loop of three or four Edges, gives a spline surface that fills it within the tolerance `value`:
/// rounded if `which` is negative, and otherwise Coons' patch. After `LF_setNative`, 0 gives a flatter one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_isoCline(surface: ego, which: c_int, value: f64, curve: *mut ego) -> c_int {
    making("EG_isoCline", surface, curve, || {
        let handle = Handle::get(surface)?;
        if let Ok(ring) = handle.ring() {
            let filling = match which {
                ..0 => Filling::Rounded,
                0 if !handle.settings().has_egads_habits() => Filling::Flat,
                _ => Filling::Linear,
            };
            return handle.workplace([])?.publish_surface(fill(
                ring,
                filling,
                raw::real(value, "the tolerance")?.max(FIT),
            )?);
        }
        let (surface, context) = (handle.surface()?, handle.workplace([])?);
        ensure!(which == UISO || which == VISO, Range, "{which} is not UISO or VISO");
        let held = Dir::BOTH[which as usize];
        let made = surface.iso(held, raw::real(value, "the value")?, surface.range().along(held.other()))?;
        Ok(carrying::geometry::iso(context.publish_curve(made)?, handle, held, value))
    })
}

fn fill(ring: &Loop, filling: Filling, tolerance: f64) -> Result<Surface> {
    let coedges: Vec<&Coedge> = ring.coedges().iter().filter(|coedge| !coedge.edge.is_degenerate()).collect();
    ensure!(
        ring.is_closed() && (3..=4).contains(&coedges.len()),
        Topology,
        "the Loop must be closed, with three or four Edges"
    );
    let side = |coedge: Coedge| {
        let range = coedge.edge.range();
        let share = |knot: Break| Break {
            at: if coedge.forward { range.fraction(knot.at) } else { 1.0 - range.fraction(knot.at) },
            ..knot
        };
        let breaks =
            coedge.edge.curve().map_or(Vec::new(), |curve| curve.breaks(range)).into_iter().map(share).collect();
        Side { point: Box::new(move |s| coedge.point(s)), breaks }
    };
    let apex = coedges[0].start().point();
    let west = coedges
        .get(3)
        .map_or(Side { point: Box::new(move |_| apex), breaks: Vec::new() }, |last| side(last.reversed()));
    Ok(coons::fill(
        &[side(coedges[0].clone()), side(coedges[2].reversed()), west, side(coedges[1].clone())],
        filling,
        tolerance,
    )?
    .into())
}

fn convert(handle: Handle, own: Parametric, range: Rect) -> Result<Handle> {
    // OpenCSM scales a spline unevenly by its control points alone, which spoils a rational one.
    let spline_of = |curve: &Curve| match curve.bare().kind() {
        CurveKind::Circle { .. } | CurveKind::Ellipse { .. } | CurveKind::Hyperbola { .. }
            if handle.settings().has_egads_habits() =>
        {
            // The exact form comes first, as it refuses a range that has none.
            let arcs = curve.to_spline(range.u)?.basis().breaks(range.u);
            let knots: Vec<Break> = arcs.into_iter().map(|knot| Break { continuity: 4, ..knot }).collect();
            fit::curve(range.u, &knots, FIT, |t| curve.point(t))?.to_spline(range.u)
        }
        _ => curve.to_spline(range.u),
    };
    let value = match own {
        Parametric::Curve(curve, 2, _) => Value::Pcurve(spline_of(curve)?.into()),
        Parametric::Curve(curve, ..) => Value::Curve(spline_of(curve)?.into()),
        Parametric::Surface(surface, _) => Value::Surface(surface.to_spline(range)?.into()),
        _ => bail!(NotGeometry, "effective topology has no geometry of its own"),
    };
    handle.context.publish(value, Labels::default(), &[])
}

/// Gives the B-spline of the same shape and range. For a B-spline, or a Face that spans all of one, that is the
/// geometry's own handle. A conic is fitted by a polynomial one; after `LF_setNative`, it is rational and exact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_convertToBSpline(object: ego, spline: *mut ego) -> c_int {
    making("EG_convertToBSpline", object, spline, || {
        let handle = Handle::get(object)?;
        let (own, _) = (Parametric::of(handle)?, handle.workplace([])?);
        let geometry = if handle.class() == FACE { handle.links().reference.unwrap_or(handle) } else { handle };
        let (range, whole) = (own.range(), Parametric::of(geometry)?.range());
        let agrees = |a: Interval, b: Interval| (a.lo - b.lo).abs().max((a.hi - b.hi).abs()) <= PARAMETRIC * b.length();
        let is_spline = geometry.class() <= SURFACE && c_int::from(geometry.header().mtype) == BSPLINE;
        if is_spline && agrees(range.u, whole.u) && agrees(range.v, whole.v) {
            Ok(geometry)
        } else {
            convert(handle, own, range)
        }
    })
}

/// Makes a new B-spline of the same shape over the given range: two values for a curve, four for a surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_convertToBSplineRange(object: ego, range: *const f64, spline: *mut ego) -> c_int {
    making("EG_convertToBSplineRange", object, spline, || {
        let handle = Handle::get(object)?;
        let (own, _) = (Parametric::of(handle)?, handle.workplace([])?);
        let range = if own.sizes().0 == 1 {
            Rect::new(raw::interval(range, "the range")?, Interval::UNIT)
        } else {
            raw::rect(range, "the range")?
        };
        convert(handle, own, range)
    })
}
