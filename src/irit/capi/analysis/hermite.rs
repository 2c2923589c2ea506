//! Editing a plane curve of cubic Hermite segments.
//!
//! A tangent is the derivative of its segment over 0 to 1. Its handle is a third of it from its point.

use std::ffi::CStr;

use super::prelude::*;
use crate::toolkit::planar::hermite::Hermite;

/// Gets a point and its two tangents, each as x and y. Tangents that are not to be drawn are NULL.
pub type UserHCEditDrawCtlPtFuncType = Option<
    unsafe extern "C" fn(
        PtIndex: c_int,
        PtUniqueID: c_int,
        Pos: *mut CagdRType,
        TanBack: *mut CagdRType,
        TanForward: *mut CagdRType,
        FuncData: *mut c_void,
    ),
>;

#[derive(Clone)]
struct Editor {
    curve: Hermite,
    drawing: (UserHCEditDrawCtlPtFuncType, *mut c_void),
}

impl Opaque for Editor {
    const NAME: &'static CStr = c"UserHCEditStruct";
    type State = Self;
}

fn give_editor(curve: Hermite) -> Result<VoidPtr> {
    Ok(give_state::<Editor>(Editor { curve, drawing: (None, null_mut()) })?.cast())
}

pub(super) unsafe fn curve<'a>(HC: VoidPtr) -> Result<&'a mut Hermite> {
    Ok(&mut HC.cast::<Editor>().state_mut()?.curve)
}

/// Changes the curve, and gives TRUE.
unsafe fn change(HC: VoidPtr, work: &dyn Fn(&mut Hermite) -> Result<()>) -> Result<c_int> {
    work(curve(HC)?).map(|()| 1)
}

pub(super) fn point(x: f64, y: f64) -> Result<DVec2> {
    Ok(DVec2::new(raw::real(x, "x")?, raw::real(y, "y")?))
}

fn place(curve: &Hermite, index: c_int) -> Result<usize> {
    let (count, fits) = (curve.joints.len(), usize::try_from(index).ok());
    fits.filter(|&own| own < count).ok_or_else(|| error!(Index, "point {index} is not between 0 and {}", count - 1))
}

/// Returns a new curve of one point, for `UserHCEditDelete` to free.
#[unsafe(no_mangle)]
pub extern "C" fn UserHCEditInit(StartX: CagdRType, StartY: CagdRType, Periodic: CagdBType) -> VoidPtr {
    call("UserHCEditInit", || give_editor(Hermite::new(point(StartX, StartY)?, Periodic != 0)))
}

/// Returns a new curve that follows the x and y of another: exactly if that is a polynomial up to degree 3, and
/// otherwise within `Tol`. It is periodic if the other is closed.
#[unsafe(no_mangle)]
pub extern "C" fn UserHCEditFromCurve(Crv: *const CagdCrvStruct, Tol: CagdRType) -> VoidPtr {
    call("UserHCEditFromCurve", || give_editor(Hermite::from_curve(&*Crv.value()?, raw::size(Tol, "the tolerance")?)?))
}

/// Returns a new curve with the same points and drawing function.
#[unsafe(no_mangle)]
pub extern "C" fn UserHCEditCopy(HC: VoidPtr) -> VoidPtr {
    call("UserHCEditCopy", || Ok(give_state::<Editor>(HC.cast::<Editor>().state()?.clone())?.cast()))
}

/// Frees a curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditDelete(HC: VoidPtr) {
    call("UserHCEditDelete", || HC.cast::<Editor>().free())
}

/// Returns whether the curve is closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditIsPeriodic(HC: VoidPtr) -> c_int {
    call("UserHCEditIsPeriodic", || Ok(curve(HC)?.is_closed.into()))
}

/// A periodic curve has one more segment, from its last point to its first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditSetPeriodic(HC: VoidPtr, Periodic: CagdBType) {
    call("UserHCEditSetPeriodic", || curve(HC).map(|own| own.is_closed = Periodic != 0))
}

/// Returns whether a point keeps its two tangents equal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditGetCtlPtCont(HC: VoidPtr, Index: c_int) -> CagdBType {
    call("UserHCEditGetCtlPtCont", || curve(HC).and_then(|own| Ok(own.joints[place(own, Index)?].is_smooth.into())))
}

/// A point that is made continuous gets the mean of its two tangents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditSetCtlPtCont(HC: VoidPtr, Index: c_int, Cont: CagdBType) {
    call("UserHCEditSetCtlPtCont", || curve(HC).and_then(|own| place(own, Index).map(|i| own.set_smooth(i, Cont != 0))))
}

/// Sets the function that `UserHCEditDrawCtlpts` calls, and the data that it gets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditSetDrawCtlptFunc(
    HC: VoidPtr,
    CtlPtDrawFunc: UserHCEditDrawCtlPtFuncType,
    FuncData: *mut c_void,
) {
    call("UserHCEditSetDrawCtlptFunc", || {
        HC.cast::<Editor>().state_mut().map(|own| own.drawing = (CtlPtDrawFunc, FuncData))
    })
}

/// Calls the drawing function for each point. Returns FALSE if there is no such function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditDrawCtlpts(HC: VoidPtr, DrawTans: c_int) -> c_int {
    call("UserHCEditDrawCtlpts", || {
        let Editor { curve, drawing: (Some(draw), data) } = HC.cast::<Editor>().state()?.clone() else { return Ok(0) };
        for (i, joint) in curve.joints.iter().enumerate() {
            let mut all = [joint.point, joint.tangents[0], joint.tangents[1]].map(|own| own.extend(0.0).to_array());
            let [point, back, forward] = all.each_mut().map(|own| own.as_mut_ptr());
            let [back, forward] = if DrawTans != 0 { [back, forward] } else { [null_mut(); 2] };
            draw(i as c_int, joint.id, point, back, forward, data);
        }
        Ok(1)
    })
}

/// Adds a point at a parameter that counts segments. If it is the curve's own point there, the shape does not change.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditInsertCtlpt(HC: VoidPtr, x: CagdRType, y: CagdRType, t: CagdRType) -> c_int {
    call("UserHCEditInsertCtlpt", || change(HC, &|own| own.insert(point(x, y)?, t)))
}

/// Removes the nearest point. Two always stay.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditDeleteCtlpt(HC: VoidPtr, x: CagdRType, y: CagdRType) -> c_int {
    call("UserHCEditDeleteCtlpt", || {
        change(HC, &|own| own.remove(own.nearest_grip(point(x, y)?, true, false).map_or(0, |found| found.0.joint)))
    })
}

/// Sets a point, or its leaving tangent; with a negative index, its arriving one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditUpdateCtl(
    HC: VoidPtr,
    CtlIndex: c_int,
    IsPosition: CagdBType,
    NewX: CagdRType,
    NewY: CagdRType,
) -> c_int {
    call("UserHCEditUpdateCtl", || {
        let (own, new) = (curve(HC)?, point(NewX, NewY)?);
        let joint = place(own, CtlIndex.saturating_abs())?;
        match IsPosition != 0 {
            true => own.joints[joint].point = new,
            false => own.set_tangent(joint, usize::from(CtlIndex >= 0), new),
        }
        Ok(1)
    })
}

/// Returns a cubic B-spline from 0 to 1, in which the segments' shares are even or else those of their lengths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditGetCrvRepresentation(HC: VoidPtr, ArcLen: c_int) -> *mut CagdCrvStruct {
    call("UserHCEditGetCrvRepresentation", || give(curve(HC)?.curve(ArcLen != 0)?.reparametrized(0, Interval::UNIT)))
}

/// Returns the number of points. A periodic curve does not count its first twice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditGetNumCtlPt(HC: VoidPtr) -> c_int {
    call("UserHCEditGetNumCtlPt", || Ok(curve(HC)?.joints.len() as c_int))
}

/// Gives a point and its leaving tangent; with a negative index, its arriving one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditGetCtlPtTan(
    HC: VoidPtr,
    Index: c_int,
    Pos: CagdPTypeArg,
    Tan: CagdPTypeArg,
) -> c_int {
    call("UserHCEditGetCtlPtTan", || {
        let own = curve(HC)?;
        let joint = own.joints[place(own, Index.saturating_abs())?];
        put_point(Pos, joint.point.extend(0.0))?;
        put_point(Tan, joint.tangents[usize::from(Index >= 0)].extend(0.0)).map(|()| 1)
    })
}

/// Transforms the curve as it lies in the plane z = 0, and keeps x and y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditMatTrans(HC: VoidPtr, Mat: IrtHmgnMatTypeArg) -> c_int {
    call("UserHCEditMatTrans", || {
        let matrix = read_matrix(Mat, "the matrix")?;
        curve(HC)?.map(&|point| matrix.project_point3(point.extend(0.0)).truncate());
        Ok(1)
    })
}

/// Moves the curve by two numbers, and then scales it about the origin.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditTransform(HC: VoidPtr, Dir: *mut CagdRType, Scl: CagdRType) -> c_int {
    call("UserHCEditTransform", || {
        let (shift, scale) = (raw::uv(Dir, "the direction")?, raw::real(Scl, "the scale")?);
        curve(HC)?.map(&|point| (point + shift) * scale);
        Ok(1)
    })
}

/// Moves the last point by two numbers, the first not at all, and those between by even shares.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditRelativeTranslate(HC: VoidPtr, Dir: *mut CagdRType) -> c_int {
    call("UserHCEditRelativeTranslate", || {
        curve(HC)?.stretch(raw::uv(Dir, "the direction")?);
        Ok(1)
    })
}

/// Gives a point and the next the tangents that their neighbours suggest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditEvalDefTans(HC: VoidPtr, Index: c_int) -> c_int {
    call("UserHCEditEvalDefTans", || {
        let own = curve(HC)?;
        let first = place(own, Index)?;
        own.suggest_tangents(first);
        if first < own.segment_count() {
            own.suggest_tangents((first + 1) % own.joints.len());
        }
        Ok(1)
    })
}
