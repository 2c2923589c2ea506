//! Finding one's way around topology.

use super::effective_queries;
use super::evaluate::Parametric;
use super::geometry::Data;
use handles::classes;
use handles::prelude::*;
use kernel::topo::{Class, Coedge, Index, Shape};

/// Gives topology's geometry, class, type, limits, children and senses. The two lists are borrowed.
///
/// The limits are a Node's position, an Edge's range or a Face's (u, v) box. A Loop with a surface has `count` pcurves
/// after its Edges. An Edge with one Node has a `count` of 1, and that Node twice in the list.
/// A Model's `count` is that of its Bodies, and its type is 0 or the number of all its children.
/// The geometry of an effective body is its Body, and while it is open the code is `EGADS_OUTSIDE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTopology(
    object: ego,
    geometry: *mut ego,
    oclass: *mut c_int,
    mtype: *mut c_int,
    limits: *mut f64,
    count: *mut c_int,
    children: *mut *mut ego,
    senses: *mut *mut c_int,
) -> c_int {
    entry("EG_getTopology", object, || {
        let handle = Handle::get(object)?;
        let member = handle.is_effective().then(|| handle.member()).transpose()?;
        let links = member.map_or_else(|| handle.links(), |own| own.links());
        let (own, listed) = match &handle.value {
            _ if let Some(own) = member => (effective_queries::limits(own), links.children.len()),
            Value::Shape(Shape::Node(node)) => (node.point().to_array().to_vec(), 0),
            Value::Shape(Shape::Edge(edge)) => (edge.range().ends().to_vec(), if edge.is_closed() { 1 } else { 2 }),
            Value::Shape(Shape::Loop(ring)) => (Vec::new(), ring.coedges().len()),
            Value::Shape(Shape::Face(face)) if !limits.is_null() => {
                ([face.rect().u.ends(), face.rect().v.ends()].concat(), links.children.len())
            }
            Value::Shape(_) => (Vec::new(), links.children.len()),
            Value::Model(bodies) => (Vec::new(), *bodies),
            _ => return Err(handle.is_not(Kind::NotTopology, "topology")),
        };
        raw::offer(geometry, ego_of(links.reference));
        raw::offer(oclass, handle.class());
        raw::offer(mtype, handle.header().mtype.into());
        raw::offer(count, listed as c_int);
        raw::offer(children, raw::lent::<_, ego>(&links.children).cast_mut());
        raw::offer(senses, raw::lent::<_, c_int>(&links.senses).cast_mut());
        if !limits.is_null() {
            raw::put_all(limits, &own)?;
        }
        Ok(!member.is_some_and(|own| own.class == Class::Body && own.state.source.is_some()))
    })
}

/// The class and the place in a body of the same topology as `part`.
pub fn place_in(index: &Index, part: Handle) -> Result<(Class, usize)> {
    let (class, id) = (classes::part(part.class())?, part.shape()?.id());
    Ok((class, index.find(id).ok_or_else(|| error!(NotFound, "the {class:?} is not in the Body"))?))
}

/// Lists a Body's parts of one class: all of them, or those above or below the part `from`. Free the list.
/// If `found` is NULL they are only counted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getBodyTopos(
    body: ego,
    from: ego,
    oclass: c_int,
    count: *mut c_int,
    found: *mut *mut ego,
) -> c_int {
    entry("EG_getBodyTopos", body, || {
        raw::offer(count, 0);
        raw::offer(found, null_mut());
        let handle = Handle::get(body)?;
        if handle.class() == EBODY {
            let parts = effective_queries::parts(handle.member()?, Handle::optional(from)?, oclass)?;
            raw::put(count, parts.len() as c_int)?;
            return if found.is_null() { Ok(()) } else { raw::put_block(found.cast(), &parts) };
        }
        let (index, wanted) = (handle.body()?.index(), classes::part(oclass)?);
        let places = match Handle::optional(from)?.map(|from| place_in(index, from)).transpose()? {
            None => (0..index.count(wanted)).collect(),
            Some((class, _)) if class == wanted => bail!(Topology, "the class that is asked for is that of the start"),
            Some((class, place)) if class < wanted => index.above(class, place, wanted),
            Some((class, place)) => {
                Index::of(&index.shape(class, place)).ids(wanted).map(|id| index.place(id)).collect::<Vec<_>>()
            }
        };
        raw::put(count, places.len() as c_int)?;
        if found.is_null() {
            Ok(())
        } else {
            raw::put_block(found, &places.iter().map(|&place| handle.part(wanted, place).ego()).collect::<Vec<_>>())
        }
    })
}

/// Returns the index of a part in a Body, or `EGADS_NOTFOUND`. What the Body was made from is found too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_indexBodyTopo(body: ego, part: ego) -> c_int {
    lookup("EG_indexBodyTopo", body, || {
        let handle = Handle::get(body)?;
        let place = match handle.class() {
            EBODY => effective_queries::place(handle.member()?, Handle::get(part)?)?,
            _ => place_in(handle.body()?.index(), Handle::get(part)?)?.1,
        };
        Ok(place as c_int + 1)
    })
}

/// Gives the part of a Body that has a class and an index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_objectBodyTopo(body: ego, oclass: c_int, index: c_int, part: *mut ego) -> c_int {
    making("EG_objectBodyTopo", body, part, || {
        let handle = Handle::get(body)?;
        if handle.class() == EBODY {
            return effective_queries::numbered(handle.member()?, oclass, index);
        }
        let (parts, class) = (handle.body()?.index(), classes::part(oclass)?);
        Ok(handle.part(class, raw::place(index, parts.count(class), "index")?))
    })
}

/// The body that an object is a part of.
pub fn body_of(part: Handle) -> Option<Handle> {
    part.owner().filter(|owner| matches!(owner.class(), BODY | EBODY))
}

/// Gives the Body that an object is part of, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getBody(part: ego, body: *mut ego) -> c_int {
    entry("EG_getBody", part, || {
        raw::offer(body, null_mut());
        raw::put(body, ego_of(body_of(Handle::get(part)?)))
    })
}

/// The use of an edge in a face. The sense tells the two uses of a seam apart.
fn coedge(face: ego, edge: ego, sense: c_int) -> Result<&'static Coedge> {
    let (face, edge) = (Handle::get(face)?.face()?, Handle::get(edge)?.edge()?);
    let mut uses = face.uses(edge);
    match (uses.next(), uses.next()) {
        (None, _) => bail!(NotFound, "the Edge is not in the Face"),
        (Some(only), None) => Ok(only),
        (Some(_), Some(_)) if sense == 0 => bail!(Topology, "the Edge is in the Face twice, so it needs a sense"),
        (Some(first), Some(second)) => Ok(if face.runs_forward(first) == (sense > 0) { first } else { second }),
    }
}

/// The (u, v) on a real or an effective face at each of some parameters of an edge.
fn edge_uvs<'a>(face: ego, edge: ego, sense: c_int, ts: impl FnOnce() -> Result<&'a [f64]>) -> Result<Vec<[f64; 2]>> {
    let handle = Handle::get(face)?;
    if handle.is_effective() {
        let edge = Handle::get(edge)?;
        return ts()?.iter().map(|&t| Ok(effective_queries::edge_uv(handle, edge, sense, t)?.to_array())).collect();
    }
    let pcurve = coedge(face, edge, sense)?.pcurve();
    Ok(ts()?.iter().map(|&t| pcurve.uv(t).to_array()).collect())
}

/// Gives the (u, v) on a Face of an Edge's point at t. `sense` picks the side of a seam, and may otherwise be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getEdgeUV(face: ego, edge: ego, sense: c_int, t: f64, uv: *mut f64) -> c_int {
    entry("EG_getEdgeUV", face, || {
        raw::put_all(uv, edge_uvs(face, edge, sense, || raw::reals(&t, 1, "t"))?.as_flattened())
    })
}

/// As `EG_getEdgeUV`, for `count` values of t.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getEdgeUVs(
    face: ego,
    edge: ego,
    sense: c_int,
    count: c_int,
    ts: *const f64,
    uvs: *mut f64,
) -> c_int {
    entry("EG_getEdgeUVs", face, || {
        let ts = || raw::reals(ts, raw::count(count, "parameters")?, "the list of parameters");
        raw::put_all(uvs, edge_uvs(face, edge, sense, ts)?.as_flattened())
    })
}

/// As `EG_getEdgeUV`, with the first and second derivatives: 6 values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getEdgeUVeval(face: ego, edge: ego, sense: c_int, t: f64, values: *mut f64) -> c_int {
    entry("EG_getEdgeUVeval", face, || {
        let pcurve = Parametric::Curve(coedge(face, edge, sense)?.pcurve(), 2, None);
        pcurve.write_jet(pcurve.read_parameters(&t)?, values)
    })
}

/// Gives the type and data, as `EG_getGeometry` does, of an Edge's pcurve on a Face. Free both lists.
/// It needs no base: a trim is left out, and an offset is given as a B-spline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getPCurve(
    face: ego,
    edge: ego,
    sense: c_int,
    mtype: *mut c_int,
    ivec: *mut *mut c_int,
    rvec: *mut *mut f64,
) -> c_int {
    entry("EG_getPCurve", face, || {
        let coedge = coedge(face, edge, sense)?;
        let bare = coedge.pcurve().bare();
        let pcurve = if bare.base().is_some() { bare.to_spline(coedge.edge.range())?.into() } else { bare.clone() };
        raw::put(mtype, classes::curve_type(&pcurve))?;
        Data::of_curve(&pcurve, 2).hand_over(ivec, rvec)
    })
}

/// Gives the angle in degrees between the two Faces at a point of a Body's Edge, through the outside.
/// It is 180 where they are smooth or there is one Face, and 270 on a box.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getWindingAngle(edge: ego, t: f64, degrees: *mut f64) -> c_int {
    entry("EG_getWindingAngle", edge, || {
        let handle = Handle::get(edge)?;
        let (edge, Some(body)) = (handle.edge()?, body_of(handle)) else {
            bail!(NotBody, "the Edge is not part of a Body")
        };
        raw::put(degrees, body.body()?.index().winding_angle(edge, raw::real(t, "t")?)?.to_degrees())
    })
}
