//! The calls that make items. Each new item has the current properties.

use super::super::state::{LOANS, adding, finding, trying, working};
use super::Item;
use crate::script::workspace::{self, Motion};
use handles::prelude::*;
use kernel::math::DVec3;

unsafe fn pair(p1: *const f64, p2: *const f64) -> Result<[DVec3; 2]> {
    Ok([raw::point(p1, "the first point")?, raw::point(p2, "the second point")?])
}

unsafe fn turn<'a>(p1: *const f64, p2: *const f64, angle: f64) -> Result<Motion<'a>> {
    Ok(Motion::Turn(pair(p1, p2)?, raw::real(angle, "the angle")?))
}

unsafe fn control_points(count: c_int, points: *const [f64; 3]) -> Result<Vec<DVec3>> {
    raw::points(points.cast(), raw::count(count, "control points")?, "the list of control points")
}

/// Returns a new Line, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_addLine(start: *const f64, end: *const f64) -> Item {
    adding("LF_addLine", |_| pair(start, end).and_then(|[start, end]| workspace::Item::line(start, end)))
}

/// Returns a new Arc through three points, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_addArc(start: *const f64, through: *const f64, end: *const f64) -> Item {
    adding("LF_addArc", |_| {
        let [start, through] = pair(start, through)?;
        workspace::Item::arc(start, through, raw::point(end, "the third point")?)
    })
}

/// Returns a new Circle, or NULL. It runs right-handed about `normal` from its point of greatest x; or of greatest y,
/// if the normal is along x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_addCircle(centre: *const f64, normal: *const f64, radius: f64) -> Item {
    adding("LF_addCircle", |_| {
        let (centre, normal) = (raw::point(centre, "the centre")?, raw::point(normal, "the normal")?);
        workspace::Item::circle(centre, normal, raw::real(radius, "the radius")?)
    })
}

/// Returns a new Curve, or NULL. The knots are distinct, and each has a whole multiplicity in `mults`.
/// Those add up to `numCpts + degree + 1`; on a periodic curve, all but the last add up to `numCpts`.
/// `weights` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_addNurbsCurve(
    degree: c_int,
    periodic: c_int,
    numCpts: c_int,
    cPts: *const [f64; 3],
    weights: *const f64,
    numKnots: c_int,
    knots: *const f64,
    mults: *const f64,
) -> Item {
    adding("OCC_addNurbsCurve", |_| {
        let (points, count) = (control_points(numCpts, cPts)?, raw::count(numKnots, "knots")?);
        let weights = (!weights.is_null()).then(|| raw::reals(weights, points.len(), "a weight")).transpose()?;
        let knots = (raw::reals(knots, count, "the list of knots")?, raw::reals(mults, count, "the multiplicities")?);
        let degree = usize::try_from(degree).map_err(|_| error!(Geometry, "the degree {degree} is negative"))?;
        workspace::Item::nurbs(degree, periodic != 0, (&points, weights), knots)
    })
}

/// Returns a new Curve of degree `numCpts - 1`, or NULL. `weights` is read only if `rational` is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_addBezierCurve(
    rational: c_int,
    numCpts: c_int,
    cPts: *const [f64; 3],
    weights: *const f64,
) -> Item {
    adding("OCC_addBezierCurve", |_| {
        let points = control_points(numCpts, cPts)?;
        let weights = (rational != 0).then(|| raw::reals(weights, points.len(), "the list of weights")).transpose()?;
        workspace::Item::bezier(&points, weights)
    })
}

/// Starts a Profile, and drops one that was not terminated.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_initProfile() {
    working("OCC_initProfile", |workspace| {
        workspace.start_profile();
        Ok(())
    });
}

/// Adds a planar Line, Arc, Circle, Curve or Profile, which must start where the Profile ends.
/// Returns TRUE, or FALSE with the Profile as it was.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_addItemToProfile(itemPointer: Item) -> c_int {
    trying("OCC_addItemToProfile", |workspace| workspace.extend_profile(itemPointer.addr()))
}

/// Returns the new Profile, or NULL. With `erase`, the items that were added to it are deleted.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_terminateProfile(erase: c_int) -> Item {
    finding("OCC_terminateProfile", |workspace| {
        let (id, erased) = workspace.finish_profile(erase != 0)?;
        erased.into_iter().for_each(|member| LOANS.lock().recall(member));
        Ok(Some(id))
    })
}

/// Sets the widest gap between the items of a Profile, which is 1e-6 at first. Returns an EGADS code.
#[unsafe(no_mangle)]
pub extern "C" fn LF_setProfileTolerance(tolerance: f64) -> c_int {
    working("LF_setProfileTolerance", |workspace| raw::size(tolerance, "the tolerance").map(|gap| workspace.gap = gap))
}

/// Makes a Line, an Arc or a Circle into exactly the same Curve; or a Curve into the one of those that it is.
/// The item keeps its pointer and its properties. Returns TRUE, or FALSE with the item as it was.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_convert(itemPointer: Item) -> c_int {
    trying("OCC_convert", |workspace| {
        workspace.get_mut(itemPointer.addr())?.convert().map(|()| LOANS.lock().recall(itemPointer.addr()))
    })
}

/// Returns the Surface that a curve covers as it moves by the vector from `p1` to `p2`, or NULL.
/// Here and below, a result of several faces is a Shell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_extrusion(pointer: Item, p1: *const f64, p2: *const f64) -> Item {
    adding("OCC_extrusion", |workspace| workspace.get(pointer.addr())?.swept_curve(&Motion::Shift(pair(p1, p2)?)))
}

/// Returns the Surface that a curve covers as it turns by `angle` degrees, right-handed about the axis from `p1` to
/// `p2`; or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_revolution(pointer: Item, p1: *const f64, p2: *const f64, angle: f64) -> Item {
    adding("OCC_revolution", |workspace| workspace.get(pointer.addr())?.swept_curve(&turn(p1, p2, angle)?))
}

/// Returns the Surface that a curve covers as it is carried, from where it stands, along a spine; or NULL.
/// It turns with the spine's tangent, does not twist about it, and is mitred at kinks.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_sweep(curvePointer: Item, spinePointer: Item) -> Item {
    adding("OCC_sweep", |workspace| {
        workspace.get(curvePointer.addr())?.swept_curve(&Motion::Along(workspace.get(spinePointer.addr())?))
    })
}

/// As `OCC_extrusion`, for a Shell, or with `solid` for a Body. That needs a closed Profile in one plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_extrudeProfile(itemPointer: Item, p1: *const f64, p2: *const f64, solid: c_int) -> Item {
    adding("OCC_extrudeProfile", |workspace| {
        workspace.get(itemPointer.addr())?.swept_profile(&Motion::Shift(pair(p1, p2)?), solid != 0)
    })
}

/// As `OCC_revolution`, for a Shell, or with `solid` for a Body. That needs a Profile in one plane which is closed, or
/// has both ends on the axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_revolveProfile(
    itemPointer: Item,
    p1: *const f64,
    p2: *const f64,
    angle: f64,
    solid: c_int,
) -> Item {
    adding("OCC_revolveProfile", |workspace| {
        workspace.get(itemPointer.addr())?.swept_profile(&turn(p1, p2, angle)?, solid != 0)
    })
}

/// As `OCC_sweep`, for a Shell, or with `solid` for a Body. That needs a closed Profile in one plane.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_sweepProfile(itemPointer: Item, spinePointer: Item, solid: c_int) -> Item {
    adding("OCC_sweepProfile", |workspace| {
        let spine = workspace.get(spinePointer.addr())?;
        workspace.get(itemPointer.addr())?.swept_profile(&Motion::Along(spine), solid != 0)
    })
}

/// Returns the Shell that `pStart` covers as it is carried along `pPath` and changes into `pEnd`, or NULL.
/// The two are both open or both closed. Along a closed path it goes on, and changes back into `pStart`.
#[unsafe(no_mangle)]
pub extern "C" fn OCC_skin(pStart: Item, pEnd: Item, pPath: Item) -> Item {
    adding("OCC_skin", |workspace| {
        workspace.get(pStart.addr())?.skin(workspace.get(pEnd.addr())?, workspace.get(pPath.addr())?)
    })
}
