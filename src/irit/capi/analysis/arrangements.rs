//! Arrangements of plane curves.

use std::collections::BTreeMap;
use std::io::Write;

use parking_lot::Mutex;

use super::prelude::*;
use crate::toolkit::planar::arrangement::{Arrangement, Inputs, curves_of};
use crate::toolkit::planar::regions::{Format, Style};
use crate::toolkit::planar::tidy::Special;

pub type UserCASplitType = c_int;
pub const USER_CA_SPLIT_NONE: UserCASplitType = 0;
pub const USER_CA_SPLIT_INFLECTION_PTS: UserCASplitType = 1;
pub const USER_CA_SPLIT_MAX_CRVTR_PTS: UserCASplitType = 2;
pub const USER_CA_SPLIT_C1DISCONT_PTS: UserCASplitType = 4;
pub const USER_CA_SPLIT_REAL_C1DISCONT_PTS: UserCASplitType = 8;

/// An arrangement of curves. Only the library makes one.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserCrvArngmntStruct {
    /// The last output, which is freed with the arrangement. To keep it, take it and set this to NULL.
    pub Output: *mut IPObjectStruct,
}

/// What each live struct stands for, by its address.
static LIVE: Mutex<BTreeMap<usize, std::sync::Arc<Mutex<Arrangement>>>> = Mutex::new(BTreeMap::new());

pub(super) fn with<T>(CA: *const UserCrvArngmntStruct, work: impl FnOnce(&mut Arrangement) -> Result<T>) -> Result<T> {
    let own = LIVE.lock().get(&CA.addr()).cloned();
    let own = own.ok_or_else(|| error!(NotObject, "the arrangement is NULL, freed, or none at all"))?;
    work(&mut own.lock())
}

/// Changes an arrangement, and gives TRUE.
pub(super) fn change(CA: *const UserCrvArngmntStruct, work: &dyn Fn(&mut Arrangement)) -> Result<c_int> {
    with(CA, |own| {
        work(own);
        Ok(1)
    })
}

pub(super) fn give_arrangement(own: Arrangement, output: Option<Object>) -> Result<*mut UserCrvArngmntStruct> {
    let made = raw::block(&[UserCrvArngmntStruct { Output: output.map_or(Ok(null_mut()), give)? }])?;
    LIVE.lock().insert(made.addr(), Mutex::new(own).into());
    Ok(made)
}

pub(super) unsafe fn copied(CA: *const UserCrvArngmntStruct) -> Result<*mut UserCrvArngmntStruct> {
    give_arrangement(with(CA, |own| Ok(own.clone()))?, (*CA).Output.optional().unwrap_or(None))
}

pub(super) unsafe fn release(CA: *const UserCrvArngmntStruct) -> Result<c_int> {
    with(CA, |_| Ok(LIVE.lock().remove(&CA.addr())))?;
    // An output that the caller has freed, or put into a list, is no longer ours.
    drop((*CA).Output.free());
    libc::free(CA.cast_mut().cast());
    Ok(1)
}

pub(super) fn create(
    object: *const IPObjectStruct,
    [reach, planarity]: [f64; 2],
    projected: bool,
    mask: c_int,
) -> Result<Arrangement> {
    let inputs = Inputs { polylines: mask & 1 != 0, curves: mask & 2 != 0, trims: mask & 4 != 0 };
    let curves = curves_of(&object.value()?, inputs)?;
    Arrangement::new(&curves, raw::size(reach, "the tolerance")?, raw::size(planarity, "the planarity")?, projected)
        .coded(USER_ERR_INVALID_CURVE)
}

pub(super) fn radians(degrees: f64) -> Result<f64> {
    raw::size(degrees, "the angle").map(f64::to_radians).coded(USER_ERR_WRONG_ANGLE)
}

pub(super) fn split(own: &mut Arrangement, mask: c_int, tolerance: f64) -> Result<()> {
    ensure!((0..16).contains(&mask), Range, "{mask} is not a mask of USER_CA_SPLIT_ values");
    let [inflections, sharpest, creases, corners] = [1, 2, 4, 8].map(|bit| mask & bit != 0);
    own.cut_at_special(Special { inflections, sharpest, creases, corners }, raw::size(tolerance, "the tolerance")?);
    Ok(())
}

pub(super) fn split_near(own: &mut Arrangement, points: *const IPObjectStruct, most: usize, reach: f64) -> Result<()> {
    let read = |object: Object| {
        let mut all = Vec::new();
        for leaf in object.leaves() {
            match leaf.polygons() {
                Ok((_, lists)) => all.extend(lists.iter().flat_map(Polygon::points)),
                Err(_) => all.push(leaf.point()?),
            }
        }
        Ok(all.into_iter().take(most).map(|point| own.plane.local(point)).collect())
    };
    let points = points.optional()?.map(read).transpose()?;
    own.cut_near(points, raw::size(reach, "the tolerance")?);
    Ok(())
}

pub(super) fn fit(own: &mut Arrangement, size: c_int) -> Result<()> {
    ensure!(size != 0, Range, "the size of the fit is 0");
    own.fit_polylines(&|count| {
        if size > 0 { (count * size as usize / 100).min(count) } else { size.unsigned_abs() as usize }
    })
}

pub(super) unsafe fn put_output(CA: *const UserCrvArngmntStruct, format: Format) -> Result<c_int> {
    raw::real(format.lift, "the offset")?;
    let made = give(with(CA, |own| own.output(format))?)?;
    drop(std::mem::replace(&mut (*CA.cast_mut()).Output, made).free());
    Ok(1)
}

pub(super) fn format_of(code: c_int, lift: f64) -> Result<Format> {
    ensure!(matches!(code, 1..=3 | 101..=103), Range, "the style {code} is not 1, 2, 3, 101, 102 or 103");
    let style = [Style::Curves, Style::Merged, Style::Topology][code as usize % 100 - 1];
    Ok(Format { style, is_flat: false, lift, is_marked: code > 100 })
}

pub(super) fn report(own: &Arrangement, curves: c_int, points: bool, regions: bool, is_flat: bool) -> Result<()> {
    let text = own.report(curves.clamp(0, 2) as usize, points, regions, is_flat)?;
    // SAFETY: NULL flushes all of C's streams, so that what the caller has printed comes first.
    unsafe { libc::fflush(null_mut()) };
    let mut out = std::io::stdout();
    out.write_all(&text).and_then(|()| out.flush()).map_err(|cause| error!(Write, "the report: {cause}"))
}

/// Returns an arrangement of an object's polylines (bit 1 of the mask), curves (2) and trimming curves (4). They must
/// lie in one plane, unless they are to be projected onto the one that fits best.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntCreate(
    PCrvs: *const IPObjectStruct,
    EndPtEndPtTol: CagdRType,
    PlanarityTol: CagdRType,
    ProjectOnPlane: c_int,
    InputMaskType: c_int,
) -> *mut UserCrvArngmntStruct {
    call("UserCrvArngmntCreate", || {
        give_arrangement(create(PCrvs, [EndPtEndPtTol, PlanarityTol], ProjectOnPlane != 0, InputMaskType)?, None)
    })
}

/// Returns a new arrangement with the same curves, regions and output.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvArngmntCopy(CA: *const UserCrvArngmntStruct) -> *mut UserCrvArngmntStruct {
    call("UserCrvArngmntCopy", || copied(CA))
}

/// Frees an arrangement and its output.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvArngmntFree(CA: *mut UserCrvArngmntStruct) -> c_int {
    call("UserCrvArngmntFree", || release(CA))
}

/// Joins two curves wherever they alone meet, and turn by at most so many degrees.
#[unsafe(no_mangle)]
pub extern "C" fn UserCAMergeCrvsAtAngularDev(
    CA: *mut UserCrvArngmntStruct,
    AngularDeviation: IrtRType,
    PtPtEps: IrtRType,
) -> c_int {
    call("UserCAMergeCrvsAtAngularDev", || {
        let (angle, reach) = (radians(AngularDeviation)?, raw::size(PtPtEps, "the tolerance")?);
        change(CA, &|own| own.merge(angle, reach))
    })
}

/// Cuts the curves of degree 1 where they turn by more than so many degrees.
#[unsafe(no_mangle)]
pub extern "C" fn UserCABreakLiNCrvsAtAngularDev(CA: *mut UserCrvArngmntStruct, AngularDeviation: IrtRType) -> c_int {
    call("UserCABreakLiNCrvsAtAngularDev", || {
        let angle = radians(AngularDeviation)?;
        change(CA, &|own| own.cut_polylines(angle))
    })
}

/// Keeps one of all curves, and parts of curves, that are within `Eps` of each other.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntFilterDups(
    CA: *mut UserCrvArngmntStruct,
    UpdateEndPts: CagdBType,
    EndPtEndPtTol: CagdRType,
    Eps: CagdRType,
) -> c_int {
    call("UserCrvArngmntFilterDups", || {
        let (reach, same) = (raw::size(EndPtEndPtTol, "the ends' tolerance")?, raw::size(Eps, "the tolerance")?);
        change(CA, &|own| own.drop_doubles(UpdateEndPts != 0, reach, same))
    })
}

/// Bends the ends of curves that leave a point within so many degrees of each other, until they are twice that apart.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntFilterTans(CA: *mut UserCrvArngmntStruct, FilterTans: CagdRType) -> c_int {
    call("UserCrvArngmntFilterTans", || {
        let angle = radians(FilterTans)?;
        change(CA, &|own| own.part_tangents(angle))
    })
}

/// Cuts the curves where they pass within `Eps` of some points; with NULL, of the curves' ends.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntSplitAtPts(
    CA: *mut UserCrvArngmntStruct,
    PtsObj: *const IPObjectStruct,
    Eps: CagdRType,
) -> c_int {
    call("UserCrvArngmntSplitAtPts", || with(CA, |own| split_near(own, PtsObj, usize::MAX, Eps)).map(|()| 1))
}

/// Fits smooth quadratics to the curves of degree 1: with `FitSize` percent of their control points, or with
/// `-FitSize`.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntLinearCrvsFitC1(CA: *mut UserCrvArngmntStruct, FitSize: c_int) -> c_int {
    call("UserCrvArngmntLinearCrvsFitC1", || with(CA, |own| fit(own, FitSize)).map(|()| 1))
}

/// Cuts the curves where they cross or touch each other or themselves, and returns whether any was cut.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntProcessIntersections(CA: *mut UserCrvArngmntStruct, Tolerance: CagdRType) -> c_int {
    call("UserCrvArngmntProcessIntersections", || {
        with(CA, |own| own.cut_at_meetings(raw::size(Tolerance, "the tolerance")?)).map(c_int::from)
    })
}

/// Cuts the curves at the kinds of point in a mask. A real corner turns by more than `Tolerance` radians.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntProcessSpecialPts(
    CA: *mut UserCrvArngmntStruct,
    Tolerance: CagdRType,
    CrvSplit: UserCASplitType,
) -> c_int {
    call("UserCrvArngmntProcessSpecialPts", || with(CA, |own| split(own, CrvSplit, Tolerance)).map(|()| 1))
}

/// Lists the curves' ends, and merges those that are within the tolerance.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntPrepEval(CA: *mut UserCrvArngmntStruct) -> c_int {
    call("UserCrvArngmntPrepEval", || change(CA, &|own| drop(own.evaluate())))
}

/// Merges the ends that are within the tolerance, if `UserCrvArngmntPrepEval` has not.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntProcessEndPts(CA: *mut UserCrvArngmntStruct) -> c_int {
    call("UserCrvArngmntProcessEndPts", || change(CA, &|own| drop(own.evaluate())))
}

/// Finds the regions: the clockwise border of each face and of each connected piece, and each hanging chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntClassifyConnectedRegions(CA: *mut UserCrvArngmntStruct) -> c_int {
    call("UserCrvArngmntClassifyConnectedRegions", || change(CA, &Arrangement::classify))
}

/// Returns whether a curve is inside a closed one, which it may touch. Both are placed as the input was.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntIsContained(
    CA: *const UserCrvArngmntStruct,
    InnerShape: *const CagdCrvStruct,
    OuterLoop: *const CagdCrvStruct,
) -> c_int {
    call("UserCrvArngmntIsContained", || {
        let (inner, outer) = (InnerShape.value()?, OuterLoop.value()?);
        with(CA, |own| own.encloses(&own.laid(&outer), &own.laid(&inner))).map(c_int::from)
    })
}

/// Returns whether a point is inside a closed curve, and not on it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvArngmntIsContained2(
    CA: *const UserCrvArngmntStruct,
    Pt: ConstCagdPTypeArg,
    Loop: *const CagdCrvStruct,
) -> c_int {
    call("UserCrvArngmntIsContained2", || {
        let (point, ring) = (raw::point(Pt, "the point")?, Loop.value()?);
        with(CA, |own| Ok(own.contains(&own.laid(&ring), &[own.plane.local(point)]).into()))
    })
}

/// Returns copies of the curves: in the plane z = 0, or else placed as the input was.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntGetCurves(CA: *mut UserCrvArngmntStruct, XYCurves: c_int) -> *mut CagdCrvStruct {
    call("UserCrvArngmntGetCurves", || {
        with(CA, |own| give_chain(own.curves.iter().map(|curve| own.placed(curve, XYCurves != 0, 0.0))))
    })
}

/// Sets `Output` to a list of the regions, each one curve or else a list of curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvArngmntRegions2Curves(
    CA: *const UserCrvArngmntStruct,
    Merge: c_int,
    XYCurves: c_int,
    ZOffset: IrtRType,
) -> c_int {
    call("UserCrvArngmntRegions2Curves", || {
        put_output(CA, Format { is_flat: XYCurves != 0, ..format_of(if Merge != 0 { 2 } else { 1 }, ZOffset)? })
    })
}

/// Sets `Output` to a list of all curves, and a list with the numbers of each region's curves. They count from 1, and
/// are negative for a curve that is run backwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvArngmntRegionsTopology(
    CA: *const UserCrvArngmntStruct,
    XYCurves: c_int,
    ZOffset: IrtRType,
) -> c_int {
    call("UserCrvArngmntRegionsTopology", || {
        put_output(CA, Format { is_flat: XYCurves != 0, ..format_of(3, ZOffset)? })
    })
}

/// Sets `Output` to lists of curves (1), merged curves (2) or the topology (3). With 100 more, each curve is in a list
/// with its point at 1/13 of its range. The topology is known already, so `Tolerance` is not needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvArngmntOutput(
    CA: *const UserCrvArngmntStruct,
    OutputStyle: c_int,
    Tolerance: CagdRType,
    ZOffset: CagdRType,
) -> c_int {
    call("UserCrvArngmntOutput", || {
        raw::real(Tolerance, "the tolerance").and_then(|_| put_output(CA, format_of(OutputStyle, ZOffset)?))
    })
}

/// Prints the arrangement to standard output. With a `DumpCurves` of 2 the curves' data is printed too.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvArngmntReport(
    CA: *const UserCrvArngmntStruct,
    DumpCurves: c_int,
    DumpPts: c_int,
    DumpRegions: c_int,
    DumpXYData: c_int,
) {
    call("UserCrvArngmntReport", || {
        with(CA, |own| report(own, DumpCurves, DumpPts != 0, DumpRegions != 0, DumpXYData != 0))
    })
}
