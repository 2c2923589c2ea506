//! Polygons and vertices.

use super::prelude::*;
use super::support::pointers::BYTES_PER_HANDLE;
use formats::object::{Facets, Fineness};

/// Makes a vertex at the origin, without a normal, in front of a chain, which may be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn IPAllocVertex2(Pnext: *mut IPVertexStruct) -> *mut IPVertexStruct {
    call("IPAllocVertex2", || {
        let next = Pnext.optional_node()?;
        Node::require_loose(next.as_slice())?;
        let made = IPVertexStruct::make(Vertex::default())?;
        made.set_next(next).map(|()| made.pointer())
    })
}

/// Makes a polygon that takes over a chain of vertices, in front of a chain of polygons. Either may be NULL. `Tags`
/// only records what is known of a polygon, which is found out here when it is needed.
#[unsafe(no_mangle)]
pub extern "C" fn IPAllocPolygon(
    Tags: IrtBType,
    V: *mut IPVertexStruct,
    Pnext: *mut IPPolygonStruct,
) -> *mut IPPolygonStruct {
    call("IPAllocPolygon", || {
        let (_, vertices, next) = (Tags, V.nodes()?, Pnext.optional_node()?);
        Node::require_loose(&vertices).and(Node::require_loose(next.as_slice()))?;
        let made = IPPolygonStruct::make(Polygon::default())?;
        made.swap_part(0, vertices.first().copied())?;
        made.set_next(next).map(|()| made.pointer())
    })
}

/// Sets a polygon's plane from its vertices. Returns FALSE if they have no area.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPUpdatePolyPlane(PPoly: *mut IPPolygonStruct) -> c_int {
    call("IPUpdatePolyPlane", || {
        let Some(plane) = PPoly.value()?.fitted_plane() else { return Ok(0) };
        *PPoly.state_mut()? = plane;
        Ok(1)
    })
}

/// Gives a polygon's plane, which is zero until it is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritGetPlane(Pl: *const IPPolygonStruct, Plane: IrtPlnTypeArg) -> c_int {
    call("LF_iritGetPlane", || raw::put_all(Plane, &Pl.state()?.to_array()).map(|()| 1))
}

/// Sets a polygon's plane, scaled so that its normal is a unit vector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritSetPlane(Pl: *mut IPPolygonStruct, Plane: ConstIrtPlnTypeArg) -> c_int {
    call("LF_iritSetPlane", || {
        let plane = read_plane(Plane, "the plane")?;
        ensure!(plane.truncate().length() > 0.0, Degenerate, "the plane has no normal");
        *Pl.state_mut()? = plane / plane.truncate().length();
        Ok(1)
    })
}

/// Gives a vertex's point, its normal, and whether the side that starts at it is internal. Each may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritGetVertex(
    V: *const IPVertexStruct,
    Coord: IrtPtTypeArg,
    Normal: IrtVecTypeArg,
    Internal: *mut c_int,
) -> c_int {
    call("LF_iritGetVertex", || {
        let vertex = V.state()?;
        raw::offer(Coord.cast(), vertex.point.to_array());
        raw::offer(Normal.cast(), vertex.normal.to_array());
        raw::offer(Internal, vertex.is_internal.into());
        Ok(1)
    })
}

/// Sets those of a vertex's point, normal and internal mark that are not NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritSetVertex(
    V: *mut IPVertexStruct,
    Coord: ConstIrtPtTypeArg,
    Normal: ConstIrtVecTypeArg,
    Internal: *const c_int,
) -> c_int {
    call("LF_iritSetVertex", || {
        let vertex = V.state_mut()?;
        let read =
            |given: *const f64, own: DVec3, what| if given.is_null() { Ok(own) } else { raw::point(given, what) };
        (vertex.point, vertex.normal) =
            (read(Coord, vertex.point, "the point")?, read(Normal, vertex.normal, "the normal")?);
        vertex.is_internal = Internal.as_ref().map_or(vertex.is_internal, |&mark| mark != 0);
        Ok(1)
    })
}

/// Returns the triangles of a surface. With `Optimal`, `FineNess` is the greatest distance from it; otherwise 10 gives
/// about one sample for each control point. With `ComputeUV` each vertex has the string attribute `uvvals`. Without
/// `ComputeNrml`, its normal is that of its triangle.
#[unsafe(no_mangle)]
pub extern "C" fn IPSurface2Polygons(
    Srf: *mut CagdSrfStruct,
    FourPerFlat: c_int,
    FineNess: IrtRType,
    ComputeUV: c_int,
    ComputeNrml: c_int,
    Optimal: c_int,
) -> *mut IPPolygonStruct {
    call("IPSurface2Polygons", || {
        let facets = Facets::new(if Optimal == 0 { Fineness::Even(FineNess) } else { Fineness::Sag(FineNess) })?;
        // A triangle and each of its vertices is a handle.
        let further_bytes = 4 * BYTES_PER_HANDLE;
        let facets = Facets { four_per_cell: FourPerFlat != 0, with_uvs: ComputeUV != 0, further_bytes, ..facets };
        let mut polygons = facets.surface(&Srf.state()?.tensor)?;
        for own in polygons.iter_mut().filter(|_| ComputeNrml == 0) {
            own.vertices.iter_mut().for_each(|vertex| vertex.normal = own.plane.truncate());
        }
        give_chain(polygons)
    })
}

/// Returns the length of a chain of polygons.
#[unsafe(no_mangle)]
pub extern "C" fn IPPolyListLen(P: *const IPPolygonStruct) -> c_int {
    call("IPPolyListLen", || Ok(P.nodes()?.len() as c_int))
}

/// Returns the length of a chain of vertices, which may end at NULL or close on its first.
#[unsafe(no_mangle)]
pub extern "C" fn IPVrtxListLen(V: *const IPVertexStruct) -> c_int {
    call("IPVrtxListLen", || Ok(V.nodes()?.len() as c_int))
}

/// Returns a copy of a chain of polygons.
#[unsafe(no_mangle)]
pub extern "C" fn IPCopyPolygonList(Src: *const IPPolygonStruct) -> *mut IPPolygonStruct {
    call("IPCopyPolygonList", || give_chain(Src.chain()?))
}

/// Frees a chain of polygons.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPFreePolygonList(PPoly: *mut IPPolygonStruct) {
    call("IPFreePolygonList", || PPoly.free_chain())
}

/// Frees a chain of vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPFreeVertexList(VFirst: *mut IPVertexStruct) {
    call("IPFreeVertexList", || VFirst.free_chain())
}
