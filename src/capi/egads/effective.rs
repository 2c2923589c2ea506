//! Making effective bodies, and finding what lies beneath their parts.

use super::tess_read::{mapped_place, source_of};
use super::topology::place_in;
use handles::effective::Member;
use handles::entry::print;
use handles::prelude::*;
use kernel::effective::Effective;
use kernel::topo::{Class, Id, Labels};

/// Starts an effective body: a view of the tessellated sheet or solid in which Faces can be merged. Two Edges are joined
/// wherever they alone meet, unless they or the Node have the attribute `.Keep`.
///
/// `angle`, from 0 to 90 degrees, is the sharpest bend that may vanish between Faces, or in the free border of a sheet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_initEBody(tess: ego, angle: f64, ebody: *mut ego) -> c_int {
    making("EG_initEBody", tess, ebody, || {
        let handle = Handle::get(tess)?;
        let (tess, body, _) = (handle.tess()?.read(), source_of(handle)?, handle.workplace([])?);
        tess.require_real()?;
        tess.require_in_place()?;
        let mut labels = body.labels();
        let view = Effective::mirror(tess.mesh(), angle, &mut labels, body.settings().has_full_attributes())?;
        body.publish_effective(view, &labels, Some(handle))
    })
}

/// An effective body that this thread may still change.
fn open(ebody: ego) -> Result<Member> {
    let handle = Handle::get(ebody)?;
    let (_, _, own) = (handle.effective_lock()?, handle.workplace([])?, handle.member()?);
    ensure!(own.state.source.is_some(), Exists, "the effective body is finished");
    Ok(own)
}

/// The attributes of the real parts and of the effective ones.
fn all_labels(own: Member) -> Labels {
    own.body().labels().into_iter().chain(own.owner.labels()).collect()
}

/// Makes `view` that of an effective body, and gives the handles of some of its faces.
fn adopt(ebody: Handle, view: Effective, labels: &Labels, faces: &[Id]) -> Result<Vec<Handle>> {
    let places: Vec<usize> = faces.iter().filter_map(|&id| view.find(id)).collect();
    ebody.revise_effective(view, labels)?;
    ebody.member().map(|own| places.into_iter().map(|place| own.state.part(Class::Face, place)).collect())
}

/// Merges real Faces of an open effective body into one effective face, which has a new (u, v) within the unit square.
///
/// An Edge between two of them goes unless it has `.Keep`, has a third Face, or bends by more than the body's angle.
/// Faces that close up or form a handle give `EGADS_UVMAP`. The handles of the parts that are replaced give
/// `EGADS_EMPTY` from then on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeEFace(ebody: ego, count: c_int, faces: *mut ego, eface: *mut ego) -> c_int {
    making("EG_makeEFace", ebody, eface, || {
        let (own, mut places) = (open(ebody)?, Vec::new());
        for (face, number) in Handle::list(faces, raw::count(count, "Faces")?)?.into_iter().zip(1..) {
            face.face().map_err(|error| error.within(format_args!("object {number}")))?;
            let Ok((_, place)) = place_in(own.view().body.index(), face) else {
                bail!(Topology, "object {number} is not a Face of the Body");
            };
            ensure!(!places.contains(&place), NotTopology, "Face {} is given twice", place + 1);
            places.push(place);
        }
        let (ebody, mut labels) = (own.owner, all_labels(own));
        let (view, id) = own.view().merged(&places, &mut labels, ebody.settings().has_full_attributes())?;
        Ok(adopt(ebody, view, &labels, &[id])?[0])
    })
}

/// Merges each set of two or more unmerged Faces that have equal values of an attribute, and lists the new effective
/// faces. Free the list, unless `efaces` is NULL. A set that cannot be merged is left, with a warning; if none is merged
/// the code is `EGADS_NOTFOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeAttrEFaces(
    ebody: ego,
    name: *const c_char,
    count: *mut c_int,
    efaces: *mut *mut ego,
) -> c_int {
    lookup("EG_makeAttrEFaces", ebody, || {
        raw::offer(count, 0);
        raw::offer(efaces, null_mut());
        let (own, name) = (open(ebody)?, raw::name(name)?);
        let (handle, mut view, mut labels, mut made) = (own.owner, own.view().clone(), all_labels(own), Vec::new());
        for places in view.faces_alike(name, &labels) {
            match view.merged(&places, &mut labels, handle.settings().has_full_attributes()) {
                Ok((merged, id)) => {
                    view = merged;
                    made.push(id);
                }
                Err(error) => {
                    print(ebody, "Warning", &format!("the set of Face {} is not merged: {error}", places[0] + 1))
                }
            }
        }
        ensure!(!made.is_empty(), NotFound, "no Faces are merged by the attribute {:?}", String::from_utf8_lossy(name));
        let made = adopt(handle, view, &labels, &made)?;
        raw::offer(count, made.len() as c_int);
        if efaces.is_null() { Ok(()) } else { raw::put_block(efaces.cast(), &made) }
    })
}

/// Ends merging. The effective body then uses its Body, and no longer the tessellation that it was made from.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_finishEBody(ebody: ego) -> c_int {
    entry("EG_finishEBody", ebody, || {
        let (handle, body) = open(ebody).map(|own| (own.owner, own.body()))?;
        handle.effective_lock()?.write().source.take().into_iter().for_each(|tess| handle.drop_use(tess));
        handle.add_use(body);
        Ok(())
    })
}

/// The real Edge or Face beneath a point of an effective one, and the parameters there.
unsafe fn beneath(own: Member, params: *const f64) -> Result<(Handle, Vec<f64>)> {
    if let Some(edge) = own.edge() {
        let t = edge.wrapped(raw::array::<1>(params, "the parameter")?[0]);
        let segment = edge.segment_at(t);
        return Ok((own.body().part(Class::Edge, segment.used.edge), vec![segment.real(t)]));
    }
    let Some(face) = own.face() else { bail!(NotTopology, "the object is not an effective edge or face") };
    let spot = face.spot(raw::uv(params, "the list of parameters")?)?;
    Ok((own.body().part(Class::Face, spot.patch.place), spot.parameters[0].to_array().to_vec()))
}

/// Gives the real Edge and t, or Face and (u, v), beneath a point of an effective edge or face. A joint belongs to the
/// earlier Edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_effectiveMap(object: ego, params: *mut f64, real: *mut ego, results: *mut f64) -> c_int {
    making("EG_effectiveMap", object, real, || {
        let (part, at) = beneath(Handle::get(object)?.member()?, params)?;
        raw::put_all(results, &at).map(|()| part)
    })
}

/// Lists the real Edges of an effective edge in order, their senses, and the effective t at which each starts. Free the
/// three lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_effectiveEdgeList(
    eedge: ego,
    count: *mut c_int,
    edges: *mut *mut ego,
    senses: *mut *mut c_int,
    starts: *mut *mut f64,
) -> c_int {
    entry("EG_effectiveEdgeList", eedge, || {
        let handle = Handle::get(eedge)?;
        let own = handle.member()?;
        let segments = own.edge().ok_or_else(|| handle.is_not(Kind::NotTopology, "an effective edge"))?.segments.iter();
        ensure!(!edges.is_null() && !senses.is_null() && !starts.is_null(), NoData, "an output pointer is NULL");
        raw::put(count, segments.len() as c_int)?;
        let reals = segments.clone().map(|segment| own.body().part(Class::Edge, segment.used.edge).ego());
        raw::put_block(edges, &reals.collect::<Vec<_>>())?;
        raw::put_block(senses, &segments.clone().map(|segment| segment.sign() as c_int).collect::<Vec<_>>())?;
        raw::put_block(starts, &segments.map(|segment| segment.range.lo).collect::<Vec<_>>())
    })
}

/// Gives the index of the real Face beneath a point of an effective face, the triangle that holds the point in the
/// tessellation that the effective body was made from, and the three weights of its vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_effectiveTri(
    eface: ego,
    uv: *mut f64,
    face: *mut c_int,
    triangle: *mut c_int,
    weights: *mut f64,
) -> c_int {
    entry("EG_effectiveTri", eface, || {
        let handle = Handle::get(eface)?;
        let own = handle.member()?.face().ok_or_else(|| handle.is_not(Kind::NotTopology, "an effective face"))?;
        let spot = own.spot(raw::uv(uv, "the list of parameters")?)?;
        raw::put(face, spot.patch.place as c_int + 1)?;
        raw::put(triangle, spot.triangle as c_int + 1)?;
        raw::put_all(weights, &spot.weights.to_array())
    })
}

/// As `EG_effectiveMap`, for each vertex of a face of an effective body's tessellation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTessEFace(tess: ego, eface: c_int, faces: *mut ego, uvs: *mut f64) -> c_int {
    entry("EG_getTessEFace", tess, || {
        let handle = Handle::get(tess)?;
        let (tess, source) = (handle.tess()?.read(), source_of(handle)?);
        ensure!(source.is_effective(), Effective, "the tessellation is not of an effective body");
        let (own, place) = (source.member()?, mapped_place(handle, Class::Face, eface)?);
        let spots =
            tess.face(place)?.uvs.iter().map(|&uv| own.view().faces[place].spot(uv)).collect::<Result<Vec<_>>>()?;
        let reals = spots.iter().map(|spot| own.body().part(Class::Face, spot.patch.place).ego());
        raw::put_all(faces, &reals.collect::<Vec<_>>())?;
        raw::put_all(uvs, &spots.iter().flat_map(|spot| spot.parameters[0].to_array()).collect::<Vec<_>>())
    })
}
