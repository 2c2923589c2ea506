//! Vectors, points, lines and planes.

use std::cell::Cell;

use crate::capi::prelude::*;
use crate::toolkit::basics::lines::{self, Line};
use crate::toolkit::basics::{crossings, frames};
use kernel::math::Order;

thread_local! {
    static WEIGHTS: Cell<[f64; 3]> = const { Cell::new([0.0; 3]) };
}

/// A segment for `LineSweep`.
#[repr(C)]
pub struct LsLineSegStruct {
    pub Pnext: *mut LsLineSegStruct,
    /// Its ends. Their z is not read.
    pub Pts: [PointType; 2],
    /// Segments of one `Id` are not met with each other.
    pub Id: std::ffi::c_long,
    /// The caller's.
    pub PAux: *mut c_void,
    pub Inters: *mut LsIntersectStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct LsIntersectStruct {
    pub Pnext: *mut LsIntersectStruct,
    /// The share of this segment, and of the other, from 0 to 1.
    pub t: RealType,
    pub OtherT: RealType,
    pub OtherSeg: *mut LsLineSegStruct,
    /// The same in the two records of one crossing.
    pub Id: std::ffi::c_long,
}

unsafe fn vector(pointer: *const f64) -> Result<DVec3> {
    raw::point(pointer, "a point or a vector")
}

unsafe fn three(pointers: [*mut f64; 3]) -> Result<[DVec3; 3]> {
    Ok([vector(pointers[0])?, vector(pointers[1])?, vector(pointers[2])?])
}

unsafe fn line(origin: *const f64, along: *const f64) -> Result<Line> {
    Line::new(vector(origin)?, vector(along)?)
}

/// Gives the point of a line at a parameter, and that parameter, and returns TRUE; or FALSE if there is none.
unsafe fn put_place(line: Line, found: Option<f64>, point: *mut f64, t: *mut f64) -> Result<c_int> {
    found.map_or(Ok(0), |own| put_point(point, line.at(own)).and_then(|()| raw::put(t, own)).map(|()| 1))
}

/// Copies `Vsrc` to `Vdst`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMVecCopy(Vdst: VectorTypeArg, Vsrc: VectorTypeArg) {
    call("GMVecCopy", || put_point(Vdst, vector(Vsrc)?))
}

/// Scales a vector to length 1. One of no length is a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMVecNormalize(V: VectorTypeArg) {
    call("GMVecNormalize", || put_point(V, frames::unit(vector(V)?)?))
}

/// Returns the length of a vector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMVecLength(V: VectorTypeArg) -> RealType {
    call("GMVecLength", || Ok(vector(V)?.length()))
}

/// Gives `V1` x `V2`. The result may be either of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMVecCrossProd(Vres: VectorTypeArg, V1: VectorTypeArg, V2: VectorTypeArg) {
    call("GMVecCrossProd", || put_point(Vres, vector(V1)?.cross(vector(V2)?)))
}

/// Returns the dot product of two vectors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMVecDotProd(V1: VectorTypeArg, V2: VectorTypeArg) -> RealType {
    call("GMVecDotProd", || Ok(vector(V1)?.dot(vector(V2)?)))
}

/// Returns whether three points are on one line, to an angle of `IRIT_EPS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMColinear3Pts(Pt1: PointTypeArg, Pt2: PointTypeArg, Pt3: PointTypeArg) -> c_int {
    call("GMColinear3Pts", || Ok(lines::are_collinear(three([Pt1, Pt2, Pt3])?).into()))
}

/// As `GMColinear3Pts`.
#[unsafe(no_mangle)]
pub extern "C" fn Colinear3Vertices(
    V1: *mut IPVertexStruct,
    V2: *mut IPVertexStruct,
    V3: *mut IPVertexStruct,
) -> c_int {
    call("Colinear3Vertices", || {
        Ok(lines::are_collinear([V1.state()?.point, V2.state()?.point, V3.state()?.point]).into())
    })
}

/// Returns the distance between two points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGDistPointPoint(P1: PointTypeArg, P2: PointTypeArg) -> RealType {
    call("CGDistPointPoint", || Ok(vector(P1)?.distance(vector(P2)?)))
}

/// Gives the plane about whose unit normal three points turn counterclockwise. Returns FALSE if they are on one line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGPlaneFrom3Points(
    Plane: PlaneTypeArg,
    Pt1: PointTypeArg,
    Pt2: PointTypeArg,
    Pt3: PointTypeArg,
) -> c_int {
    call("CGPlaneFrom3Points", || {
        lines::plane_through(three([Pt1, Pt2, Pt3])?)
            .map_or(Ok(0), |own| raw::put_all(Plane, &own.to_array()).map(|()| 1))
    })
}

/// Gives the point nearest to `Point` on the line through `Pl` along `Vl`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGPointFromPointLine(
    Point: PointTypeArg,
    Pl: PointTypeArg,
    Vl: PointTypeArg,
    ClosestPoint: PointTypeArg,
) {
    call("CGPointFromPointLine", || put_point(ClosestPoint, line(Pl, Vl)?.nearest(vector(Point)?)))
}

/// Returns the distance from `Point` to the line through `Pl` along `Vl`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGDistPointLine(Point: PointTypeArg, Pl: PointTypeArg, Vl: PointTypeArg) -> RealType {
    call("CGDistPointLine", || Ok(line(Pl, Vl)?.nearest(vector(Point)?).distance(vector(Point)?)))
}

/// Returns the distance from a plane, which is negative behind its normal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGDistPointPlane(Point: PointTypeArg, Plane: PlaneTypeArg) -> RealType {
    call("CGDistPointPlane", || lines::height(vector(Point)?, read_plane(Plane, "the plane")?))
}

/// Gives the point `Pl` + t `Vl` that is on a plane, and its t. Returns FALSE if the line is parallel to the plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGPointFromLinePlane(
    Pl: PointTypeArg,
    Vl: PointTypeArg,
    Plane: PlaneTypeArg,
    InterPoint: PointTypeArg,
    t: *mut RealType,
) -> c_int {
    call("CGPointFromLinePlane", || {
        let own = line(Pl, Vl)?;
        put_place(own, own.meet(read_plane(Plane, "the plane")?)?, InterPoint, t)
    })
}

/// As `CGPointFromLinePlane`, but FALSE unless t is from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGPointFromLinePlane01(
    Pl: PointTypeArg,
    Vl: PointTypeArg,
    Plane: PlaneTypeArg,
    InterPoint: PointTypeArg,
    t: *mut RealType,
) -> c_int {
    call("CGPointFromLinePlane01", || {
        let own = line(Pl, Vl)?;
        let found = own.meet(read_plane(Plane, "the plane")?)?.filter(|&t| Interval::UNIT.grown(IRIT_UEPS).contains(t));
        put_place(own, found.map(|t| Interval::UNIT.clamp(t)), InterPoint, t)
    })
}

/// Gives the nearest points of two lines, with their parameters. Returns FALSE if the lines are parallel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CG2PointsFromLineLine(
    Pl1: PointTypeArg,
    Vl1: PointTypeArg,
    Pl2: PointTypeArg,
    Vl2: PointTypeArg,
    Pt1: PointTypeArg,
    t1: *mut RealType,
    Pt2: PointTypeArg,
    t2: *mut RealType,
) -> c_int {
    call("CG2PointsFromLineLine", || {
        let (first, second) = (line(Pl1, Vl1)?, line(Pl2, Vl2)?);
        let found = first.approach(second);
        put_place(first, found.map(|own| own[0]), Pt1, t1)?;
        put_place(second, found.map(|own| own[1]), Pt2, t2)
    })
}

/// Returns the distance between two lines, each given by a point and a direction.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGDistLineLine(
    Pl1: PointTypeArg,
    Vl1: PointTypeArg,
    Pl2: PointTypeArg,
    Vl2: PointTypeArg,
) -> RealType {
    call("CGDistLineLine", || Ok(line(Pl1, Vl1)?.distance(line(Pl2, Vl2)?)))
}

/// Returns the three weights of a triangle's corners that give `Pt`, or NULL if that is outside it. They last until
/// the thread's next call of this function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGBaryCentric3Pts(
    Pt1: PointTypeArg,
    Pt2: PointTypeArg,
    Pt3: PointTypeArg,
    Pt: PointTypeArg,
) -> *mut RealType {
    call("CGBaryCentric3Pts", || {
        let Some(found) = lines::weights_inside(three([Pt1, Pt2, Pt3])?, vector(Pt)?)? else { return Ok(null_mut()) };
        WEIGHTS.set(found.to_array());
        Ok(WEIGHTS.with(Cell::as_ptr).cast())
    })
}

/// Returns how often a polygon or a closed polyline, seen along Z, crosses the ray from a point along X (0) or Y (1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGPolygonRayInter(Pl: *mut IPPolygonStruct, PtRay: PointTypeArg, RayAxes: c_int) -> c_int {
    call("CGPolygonRayInter", || {
        let ring: Vec<DVec2> = Pl.value()?.points().map(DVec3::truncate).collect();
        Ok(lines::ray_crossings(&ring, raw::uv(PtRay, "the ray's start")?, RayAxes as usize)? as c_int)
    })
}

/// As `CGPolygonRayInter`, once the polygon and the point are turned by `GenRotateMatrix` of its normal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGPolygonRayInter3D(Pl: *mut IPPolygonStruct, PtRay: PointTypeArg, RayAxes: c_int) -> c_int {
    call("CGPolygonRayInter3D", || {
        Ok(lines::ray_crossings_in_plane(&Pl.value()?, vector(PtRay)?, RayAxes as usize)? as c_int)
    })
}

/// Sets the `Inters` of each segment to a new list of where others cross or touch it, by rising t. The caller frees
/// each record with `IritFree`. The segments keep their order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LineSweep(Lines: *mut *mut LsLineSegStruct) {
    call("LineSweep", || {
        let all = structs(*read_struct(Lines, "the address of the list")?)?;
        let ends = |own: &LsLineSegStruct| {
            Ok([raw::uv(own.Pts[0].as_ptr(), "an end")?, raw::uv(own.Pts[1].as_ptr(), "an end")?])
        };
        let segments = all.iter().map(|&own| ends(&*own)).collect::<Result<Vec<_>>>()?;
        let mut records = vec![Vec::new(); all.len()];
        for (Id, (places, ts)) in (1..).zip(crossings::all(&segments, &|i, j| (*all[i]).Id != (*all[j]).Id)) {
            for (own, other) in [(0, 1), (1, 0)] {
                let (t, OtherT, OtherSeg) = (ts[own], ts[other], all[places[other]]);
                records[places[own]].push(LsIntersectStruct { Pnext: null_mut(), t, OtherT, OtherSeg, Id });
            }
        }
        records.iter_mut().for_each(|own| own.order_by(|record| record.t));
        all.into_iter().zip(records).try_for_each(|(segment, own)| linked(&own).map(|list| (*segment).Inters = list))
    })
}
