//! Continuity at knots, and splitting at breaks.

use handles::prelude::*;
use kernel::geom::{Curve, Surface};
use kernel::math::{Dir, Interval, Rect};
use kernel::solve::continuity::{self, Knot, Smoothness};
use kernel::topo::{Labels, Shape};

/// Equal first derivatives.
pub const LF_C1: c_int = 1;
/// Equal first and second derivatives.
pub const LF_C2: c_int = 2;
/// Equal tangents, or tangent planes.
pub const LF_G1: c_int = 11;
/// Equal tangents and curvatures.
pub const LF_G2: c_int = 12;

/// How smooth a curve or a surface is at a knot.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct lfKnot {
    /// 0 for a knot in t or u, and 1 for one in v.
    pub direction: c_int,
    /// The n of Cn: what the knot's multiplicity ensures, or what is measured, up to 3, if that is more. -1 at a gap.
    pub parametric: c_int,
    /// The n of Gn, up to 2. 0 is a crease, and -1 a gap.
    pub geometric: c_int,
    pub param: f64,
    /// The greatest angle between the tangents or normals of the two sides, in radians.
    pub angle: f64,
}

pub(super) enum Parametric {
    Curve(&'static Curve, Interval),
    Surface(&'static Surface, Rect),
}

/// Geometry over its own range, or that of an edge or a face over theirs.
pub(super) fn parametric(handle: Handle) -> Result<Parametric> {
    Ok(match &handle.object().value {
        Value::Curve(curve) | Value::Pcurve(curve) => Parametric::Curve(curve, curve.range()),
        Value::Surface(surface) => Parametric::Surface(surface, surface.range()),
        Value::Shape(Shape::Face(face)) => Parametric::Surface(face.surface(), face.rect()),
        Value::Shape(Shape::Edge(edge)) => {
            Parametric::Curve(edge.curve().ok_or_else(|| error!(Degenerate, "the Edge has no curve"))?, edge.range())
        }
        _ => return Err(handle.is_not(Kind::NotGeometry, "a curve, a pcurve, a surface, an Edge or a Face")),
    })
}

/// Lists the distinct knots strictly inside the range of a curve, a pcurve, a surface, an Edge or a Face, with the
/// continuity at each. Those in u come before those in v. Free the list, which is NULL if it is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getContinuity(object: ego, count: *mut c_int, knots: *mut *mut lfKnot) -> c_int {
    super::clear_list(count, knots);
    entry("LF_getContinuity", object, || {
        let lists = match parametric(Handle::get(object)?)? {
            Parametric::Curve(curve, range) => [continuity::curve_knots(curve, range), Vec::new()],
            Parametric::Surface(surface, rect) => Dir::BOTH.map(|dir| continuity::surface_knots(surface, dir, rect)),
        };
        let exported = lists.into_iter().zip(0..).flat_map(|(list, direction)| {
            list.into_iter().map(move |Knot { at, parametric, geometric, angle, .. }| lfKnot {
                direction,
                parametric,
                geometric,
                param: at,
                angle,
            })
        });
        super::put_list(count, knots, &exported.collect::<Vec<_>>())
    })
}

/// Splits a curve, a pcurve or a surface, or that of an Edge or a Face over its range, at the knots where it is not
/// `LF_G1`, `LF_C1`, `LF_G2` or `LF_C2`. The pieces are new geometry with exactly its points, in the order of its
/// parameters with u running fastest. Delete them, and free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_splitAtBreaks(
    object: ego,
    smoothness: c_int,
    count: *mut c_int,
    pieces: *mut *mut ego,
) -> c_int {
    super::clear_list(count, pieces);
    entry("LF_splitAtBreaks", object, || {
        let handle = Handle::get(object)?;
        let wanted = match smoothness {
            LF_C1 | LF_C2 => Smoothness::Parametric(smoothness),
            LF_G1 | LF_G2 => Smoothness::Geometric(smoothness - LF_G1 + 1),
            _ => bail!(Range, "the smoothness {smoothness} is not LF_G1, LF_C1, LF_G2 or LF_C2"),
        };
        ensure!(!count.is_null() && !pieces.is_null(), NoData, "an output pointer is NULL");
        let (context, as_curve) =
            (handle.workplace([])?, if handle.class() == PCURVE { Value::Pcurve } else { Value::Curve });
        let values: Vec<Value> = match parametric(handle)? {
            Parametric::Curve(curve, range) => {
                continuity::split_curve(curve, range, wanted)?.into_iter().map(as_curve).collect()
            }
            Parametric::Surface(surface, rect) => {
                continuity::split_surface(surface, rect, wanted)?.into_iter().map(Value::Surface).collect()
            }
        };
        let made = values.into_iter().map(|value| Ok(context.publish(value, Labels::default(), &[])?.ego()));
        super::put_list(count, pieces, &made.collect::<Result<Vec<ego>>>()?)
    })
}
