//! Single polygons and chains of them: convexity, cleaning, normals and offsets.

use crate::capi::prelude::*;
use crate::toolkit::basics::{clean, convex, normals, offset};

/// Returns the factor on an offset at a vertex, given its three coordinates.
pub type GMPolyOffsetAmountFuncType = Option<unsafe extern "C" fn(Coord: *mut RealType) -> RealType>;

/// Returns whether a polygon turns the same way at every vertex. It may also run straight on.
#[unsafe(no_mangle)]
pub extern "C" fn ConvexPolygon(Pl: *mut IPPolygonStruct) -> c_int {
    call("ConvexPolygon", || Ok(Pl.value()?.is_convex().into()))
}

/// Returns a new chain of convex polygons that cover one, on its own vertices. The new sides are marked as internal.
#[unsafe(no_mangle)]
pub extern "C" fn SplitNonConvexPoly(Pl: *mut IPPolygonStruct) -> *mut IPPolygonStruct {
    call("SplitNonConvexPoly", || {
        let mut polygon = Pl.value()?;
        polygon.complete();
        give_chain(convex::parts(&polygon))
    })
}

/// Returns the area of one polygon.
#[unsafe(no_mangle)]
pub extern "C" fn PolyOnePolyArea(Pl: *mut IPPolygonStruct) -> f64 {
    call("PolyOnePolyArea", || Ok(Pl.value()?.area_vector().length()))
}

/// Cleans a chain in place, and frees the members of which nothing is left. An object that holds it goes on doing so.
unsafe fn clean_chain(first: *mut *mut IPPolygonStruct, is_closed: bool) -> Result<()> {
    let first = edit_struct(first, "the address of the chain")?;
    let (nodes, values) = (first.nodes()?, first.chain()?);
    let holder = nodes
        .first()
        .and_then(|head| head.holder().filter(|own| own.is::<IPObjectStruct>() && own.part(0) == Some(*head)));
    holder.map(|own| own.swap_part(0, None)).transpose()?;
    Node::require_loose(&nodes)?;
    let mut kept = Vec::new();
    for (node, value) in nodes.into_iter().zip(values) {
        node.set_next(None)?;
        let count = value.vertices.len();
        match clean::cleaned(value, is_closed) {
            None => Node::free(vec![node])?,
            Some(own) if own.vertices.len() == count => kept.push(node),
            Some(own) => node.pointer::<IPPolygonStruct>().assign(own).map(|()| kept.push(node))?,
        }
    }
    let head = Node::link(&kept);
    *first = Node::pointer_or_null(head);
    holder.map(|own| own.swap_part(0, head)).transpose().map(drop)
}

/// Removes the sides of no length from a chain of polygons, and frees those that are left with under three vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CleanUpPolygonList(PPolygons: *mut *mut IPPolygonStruct) {
    call("CleanUpPolygonList", || clean_chain(PPolygons, true))
}

/// Removes the sides of no length from a chain of polylines, and frees those that are left with none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CleanUpPolylineList(PPolylines: *mut *mut IPPolygonStruct) {
    call("CleanUpPolylineList", || clean_chain(PPolylines, false))
}

/// Sets the normal of `V` to a blend of those of two vertices, by its distances from them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn InterpNrmlBetweenTwo(
    V: *mut IPVertexStruct,
    V1: *mut IPVertexStruct,
    V2: *mut IPVertexStruct,
) {
    call("InterpNrmlBetweenTwo", || {
        let normal = normals::between(V.state()?.point, [V1.state()?, V2.state()?])?;
        V.state_mut().map(|own| own.normal = normal)
    })
}

/// As `InterpNrmlBetweenTwo`, for a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn InterpNrmlBetweenTwo2(
    Pt: PointTypeArg,
    Normal: VectorTypeArg,
    V1: *mut IPVertexStruct,
    V2: *mut IPVertexStruct,
) {
    call("InterpNrmlBetweenTwo2", || {
        put_point(Normal, normals::between(raw::point(Pt, "the point")?, [V1.state()?, V2.state()?])?)
    })
}

/// Gives each vertex of a chain of polygons that has no normal a blend of those of the polygon that it lies in.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UpdateVerticesNormals(PlList: *mut IPPolygonStruct, OriginalPl: *mut IPPolygonStruct) {
    call("UpdateVerticesNormals", || {
        let mut original = OriginalPl.value()?;
        original.complete();
        let normal = normals::within(&original);
        for polygon in PlList.nodes()? {
            for node in polygon.part(0).map_or(Ok(Vec::new()), Node::chain)? {
                let vertex = node.pointer::<IPVertexStruct>().state_mut()?;
                vertex.normal = if vertex.normal == DVec3::ZERO { normal(vertex.point)? } else { vertex.normal };
            }
        }
        Ok(())
    })
}

/// Returns the offset of a polygon or a polyline in the XY plane, with mitred corners. `Ofst` is positive to the right
/// of its direction, and is scaled at each vertex by `AmountFunc` unless that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMPolyOffset(
    Poly: *mut IPPolygonStruct,
    IsPolygon: c_int,
    Ofst: RealType,
    AmountFunc: GMPolyOffsetAmountFuncType,
) -> *mut IPPolygonStruct {
    call("GMPolyOffset", || {
        let factor = |point: DVec3| AmountFunc.map_or(1.0, |own| own(point.to_array().as_mut_ptr()));
        give(offset::mitred(&Poly.value()?, IsPolygon != 0, &mut |point| {
            raw::real(Ofst * factor(point), "the offset")
        })?)
    })
}

/// An `AmountFunc` that falls with depth: 1 / (`IRIT_EPS` + |z + 10|).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMPolyOffsetAmountDepth(Coord: *mut RealType) -> RealType {
    call("GMPolyOffsetAmountDepth", || Ok(1.0 / (IRIT_EPS + (raw::point(Coord, "the point")?.z + 10.0).abs())))
}
