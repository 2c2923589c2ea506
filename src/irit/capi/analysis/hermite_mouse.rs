//! Drawing, dragging and picking a Hermite curve with the mouse.

use super::hermite::{curve, point};
use super::prelude::*;
use crate::toolkit::planar::hermite::Grip;

const MOUSE_DOWN: c_int = 0;
const MOUSE_MOVE: c_int = 1;
const MOUSE_UP: c_int = 2;
const MOUSE_RESET: c_int = 3;

/// Picks the nearest grip when the mouse goes down or none is held, and takes it to a new place.
unsafe fn drag(
    HC: VoidPtr,
    [old, new]: [DVec2; 2],
    mode: c_int,
    kinds: [bool; 2],
    distance: *mut f64,
) -> Result<c_int> {
    let own = curve(HC)?;
    ensure!((MOUSE_DOWN..=MOUSE_RESET).contains(&mode), Range, "the mouse mode {mode} is not from 0 to 3");
    if mode == MOUSE_RESET {
        own.held = None;
        return Ok(1);
    }
    let held = own.held.filter(|grip| mode != MOUSE_DOWN && kinds[usize::from(grip.tangent.is_some())]);
    let Some((grip, gap)) = held.map(|grip| (grip, 0.0)).or(own.nearest_grip(old, kinds[0], kinds[1])) else {
        return Ok(0);
    };
    if mode == MOUSE_DOWN {
        raw::offer(distance, gap);
    }
    // A press alone picks, and moves nothing.
    if mode != MOUSE_DOWN || new != old {
        own.place(grip, new);
    }
    own.held = (mode != MOUSE_UP).then_some(grip);
    Ok(1)
}

/// The nearest joint or handle within `reach`, whose place and numbers are written.
unsafe fn near(
    HC: VoidPtr,
    [x, y]: [*mut f64; 2],
    [index, id]: [*mut c_int; 2],
    is_joint: bool,
    reach: f64,
) -> Result<Option<Grip>> {
    let (own, reach) = (curve(HC)?, raw::size(reach, "the distance")?);
    let found = own.nearest_grip(point(read_real(x, "x")?, read_real(y, "y")?)?, is_joint, !is_joint);
    Ok(found.filter(|own| own.1 <= reach).map(|(grip, _)| {
        (*x, *y) = own.position(grip).into();
        raw::offer(index, grip.joint as c_int);
        raw::offer(id, own.joints[grip.joint].id);
        grip
    }))
}

/// Adds a point when the mouse goes down (0), and moves it with the mouse (1) until that goes up (2). Its tangents, and
/// its neighbours', follow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditCreateAppendCtlpt(
    HC: VoidPtr,
    x: CagdRType,
    y: CagdRType,
    MouseMode: c_int,
) -> c_int {
    call("UserHCEditCreateAppendCtlpt", || {
        ensure!(
            matches!(MouseMode, MOUSE_DOWN | MOUSE_MOVE | MOUSE_UP),
            Range,
            "the mouse mode {MouseMode} is not 0, 1 or 2"
        );
        let own = curve(HC)?;
        own.extend(point(x, y)?, MouseMode != MOUSE_DOWN && own.held.is_some());
        let last = own.joints.len() - 1;
        own.held = (MouseMode != MOUSE_UP && last > 0).then_some(Grip { joint: last, tangent: None });
        Ok(1)
    })
}

/// Adds the last point, unless it is there already or is the first of a periodic curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditCreateDone(HC: VoidPtr, LastX: CagdRType, LastY: CagdRType) -> c_int {
    call("UserHCEditCreateDone", || {
        let (own, last) = (curve(HC)?, point(LastX, LastY)?);
        if !(own.is_closed && own.joints[0].point == last) {
            own.extend(last, false);
        }
        own.held = None;
        Ok(1)
    })
}

/// Drags the point or handle that is nearest to the old place when the mouse goes down (0), while it moves (1) and
/// until it goes up (2). Mode 3 lets go.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditMoveCtl(
    HC: VoidPtr,
    OldX: CagdRType,
    OldY: CagdRType,
    NewX: CagdRType,
    NewY: CagdRType,
    MouseMode: c_int,
    MinDist: *mut CagdRType,
) -> c_int {
    call("UserHCEditMoveCtl", || drag(HC, [point(OldX, OldY)?, point(NewX, NewY)?], MouseMode, [true, true], MinDist))
}

/// As `UserHCEditMoveCtl`, for points alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditMoveCtlPt(
    HC: VoidPtr,
    OldX: CagdRType,
    OldY: CagdRType,
    NewX: CagdRType,
    NewY: CagdRType,
    MouseMode: c_int,
) -> c_int {
    call("UserHCEditMoveCtlPt", || {
        drag(HC, [point(OldX, OldY)?, point(NewX, NewY)?], MouseMode, [true, false], null_mut())
    })
}

/// As `UserHCEditMoveCtl`, for handles alone. A handle is a third of its tangent from its point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditMoveCtlTan(
    HC: VoidPtr,
    OldX: CagdRType,
    OldY: CagdRType,
    NewX: CagdRType,
    NewY: CagdRType,
    MouseMode: c_int,
) -> c_int {
    call("UserHCEditMoveCtlTan", || {
        drag(HC, [point(OldX, OldY)?, point(NewX, NewY)?], MouseMode, [false, true], null_mut())
    })
}

/// Returns whether the curve is within `Eps`. The nearest parameter counts segments, or runs from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditIsNearCrv(
    HC: VoidPtr,
    x: CagdRType,
    y: CagdRType,
    t: *mut CagdRType,
    Eps: CagdRType,
    NormalizeZeroOne: c_int,
) -> c_int {
    call("UserHCEditIsNearCrv", || {
        let own = curve(HC)?;
        let (at, distance) = own.nearest(point(x, y)?)?;
        raw::offer(t, if NormalizeZeroOne != 0 { at / own.segment_count().max(1) as f64 } else { at });
        Ok((distance <= raw::size(Eps, "the distance")?).into())
    })
}

/// Returns whether a point of the curve's is within `Eps`, and then moves x and y onto it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditIsNearCtlPt(
    HC: VoidPtr,
    x: *mut CagdRType,
    y: *mut CagdRType,
    Index: *mut c_int,
    UniqueID: *mut c_int,
    Eps: CagdRType,
) -> c_int {
    call("UserHCEditIsNearCtlPt", || Ok(near(HC, [x, y], [Index, UniqueID], true, Eps)?.is_some().into()))
}

/// As `UserHCEditIsNearCtlPt`, for the handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserHCEditIsNearCtlTan(
    HC: VoidPtr,
    x: *mut CagdRType,
    y: *mut CagdRType,
    Index: *mut c_int,
    UniqueID: *mut c_int,
    Forward: *mut CagdBType,
    Eps: CagdRType,
) -> c_int {
    call("UserHCEditIsNearCtlTan", || {
        let found = near(HC, [x, y], [Index, UniqueID], false, Eps)?;
        Ok(found.map(|grip| raw::offer(Forward, (grip.tangent == Some(1)).into())).is_some().into())
    })
}
