//! Rays and points against surfaces and polygons, and lowering one object onto another.

use std::ffi::CStr;

use super::prelude::*;
use crate::toolkit::analysis::picking::{Line, Pick, resting_rise};
use crate::toolkit::surfaces::rays::Hierarchy;
use kernel::math::{Aabb, least_by};

struct Prepared;

impl Opaque for Prepared {
    const NAME: &'static CStr = c"IntrSrfHierarchyStruct";
    type State = Hierarchy;
}

unsafe fn line(origin: *const f64, direction: *const f64) -> Result<Line> {
    Line::new(raw::point(origin, "the position")?, raw::point(direction, "the direction")?).coded(USER_ERR_INVALID_DIR)
}

unsafe fn put_pick(
    pick: Option<Pick>,
    chain: *mut IPPolygonStruct,
    polygon: *mut *mut IPPolygonStruct,
    [point, depth, place]: [*mut f64; 3],
) -> Result<f64> {
    raw::offer(polygon, null_mut());
    let Some(pick) = pick else { return Ok(IRIT_INFNTY) };
    raw::offer(polygon, chain.nodes()?[pick.polygon].pointer());
    raw::offer(point.cast(), pick.point.to_array());
    raw::offer(depth, pick.depth);
    raw::offer(place, pick.place);
    Ok(pick.distance)
}

/// Returns a handle for many tests against a surface. They are exact whatever `FineNess` is, which only sets their
/// speed.
#[unsafe(no_mangle)]
pub extern "C" fn IntrSrfHierarchyPreprocessSrf(Srf: *const CagdSrfStruct, FineNess: IrtRType) -> VoidPtr {
    call("IntrSrfHierarchyPreprocessSrf", || {
        Ok(give_state::<Prepared>(Hierarchy::new(&*Srf.value()?, raw::size(FineNess, "the fineness")?)?)?.cast())
    })
}

/// Frees a handle from `IntrSrfHierarchyPreprocessSrf`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IntrSrfHierarchyFreePreprocess(Handle: VoidPtr) {
    call("IntrSrfHierarchyFreePreprocess", || Handle.cast::<Prepared>().free())
}

/// Returns whether a ray meets the surface, and gives the first point at which it does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IntrSrfHierarchyTestRay(
    Handle: VoidPtr,
    RayOrigin: CagdPTypeArg,
    RayDir: CagdVTypeArg,
    InterUV: CagdUVTypeArg,
) -> CagdBType {
    call("IntrSrfHierarchyTestRay", || {
        let hit = Handle
            .cast::<Prepared>()
            .state()?
            .hit(raw::point(RayOrigin, "the origin")?, raw::point(RayDir, "the direction")?)?;
        hit.map_or(Ok(0), |uv| raw::put_all(InterUV, &uv.to_array()).map(|()| 1))
    })
}

/// Gives the point of the surface that is nearest to a point, or farthest from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IntrSrfHierarchyTestPt(
    Handle: VoidPtr,
    Pt: CagdPTypeArg,
    Nearest: CagdBType,
    InterUV: CagdUVTypeArg,
) -> CagdBType {
    call("IntrSrfHierarchyTestPt", || {
        let (own, point) = (Handle.cast::<Prepared>().state()?, raw::point(Pt, "the point")?);
        raw::put_all(InterUV, &if Nearest != 0 { own.nearest(point)? } else { own.farthest(point) }.to_array())
            .map(|()| 1)
    })
}

/// Returns the distance from an endless line to a box, or 0 if it passes through.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMinDistLineBBox(
    LinePos: ConstIrtPtTypeArg,
    LineDir: ConstIrtVecTypeArg,
    BBox: ConstIrtBboxTypeArg,
) -> IrtRType {
    call("UserMinDistLineBBox", || {
        let corners = raw::points(BBox, 2, "the box")?;
        ensure!(corners[0].cmple(corners[1]).all(), Range, "the box is empty");
        Ok(line(LinePos, LineDir)?.distance_to_box(Aabb::of(corners)))
    })
}

/// Returns the distance from a line to a chain of polygons, or `IRIT_INFNTY` for none. Of several that it passes
/// through, the one of least depth is given. `MinPl` is one of the chain. Any output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMinDistLinePolygonList(
    LinePos: ConstIrtPtTypeArg,
    LineDir: ConstIrtVecTypeArg,
    Pls: *mut IPPolygonStruct,
    MinPl: *mut *mut IPPolygonStruct,
    MinPt: IrtPtTypeArg,
    HitDepth: *mut IrtRType,
    IndexFrac: *mut IrtRType,
) -> IrtRType {
    call("UserMinDistLinePolygonList", || {
        put_pick(line(LinePos, LineDir)?.pick_polygons(&Pls.chain()?), Pls, MinPl, [MinPt, HitDepth, IndexFrac])
    })
}

/// As `UserMinDistLinePolygonList`, for the sides alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMinDistLinePolylineList(
    LinePos: ConstIrtPtTypeArg,
    LineDir: ConstIrtVecTypeArg,
    Pls: *mut IPPolygonStruct,
    PolyClosed: c_int,
    MinPl: *mut *mut IPPolygonStruct,
    MinPt: IrtPtTypeArg,
    HitDepth: *mut IrtRType,
    IndexFrac: *mut IrtRType,
) -> IrtRType {
    call("UserMinDistLinePolylineList", || {
        put_pick(
            line(LinePos, LineDir)?.pick_polylines(&Pls.chain()?, PolyClosed != 0),
            Pls,
            MinPl,
            [MinPt, HitDepth, IndexFrac],
        )
    })
}

/// Returns the distance from a point to the nearest vertex of a chain, or `IRIT_INFNTY` for none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMinDistPointPolylineList(
    Pt: ConstIrtPtTypeArg,
    Pls: *mut IPPolygonStruct,
    MinPl: *mut *mut IPPolygonStruct,
    MinV: *mut *mut IPVertexStruct,
    Index: *mut c_int,
) -> IrtRType {
    call("UserMinDistPointPolylineList", || {
        let (point, all) = (raw::point(Pt, "the point")?, Pls.chain()?);
        let gaps = all
            .iter()
            .enumerate()
            .flat_map(|(i, own)| own.points().enumerate().map(move |(k, at)| (i, k, at.distance(point))));
        let Some((i, k, distance)) = least_by(gaps, |own| own.2) else { return Ok(IRIT_INFNTY) };
        let node = Pls.nodes()?[i];
        raw::offer(MinPl, node.pointer());
        raw::offer(MinV, Node::pointer_or_null(node.part(0).map(Node::chain).transpose()?.map(|vertices| vertices[k])));
        raw::offer(Index, k as c_int);
        Ok(distance)
    })
}

/// Returns the motion along z, negative if downward, that rests the box of the second object on the polygons of the
/// first; or `IRIT_INFNTY` if it would fall past them. It is computed outright, so `NumIters` is not needed.
#[unsafe(no_mangle)]
pub extern "C" fn UserTwoObjMaxZRelMotion(
    PObj1: *mut IPObjectStruct,
    PObj2: *mut IPObjectStruct,
    FineNess: IrtRType,
    NumIters: c_int,
) -> IrtRType {
    call_or("UserTwoObjMaxZRelMotion", IRIT_INFNTY, || {
        let (bounds, _) = (PObj2.value()?.bounds(), raw::count(NumIters, "iterations")?);
        ensure!(bounds.min.is_finite(), Empty, "the second object has no extent");
        Ok(resting_rise(&PObj1.value()?, bounds, FineNess)?.unwrap_or(IRIT_INFNTY))
    })
}
