//! Filling and changing tessellations.

use parking_lot::RwLockWriteGuard;

use super::tess_make::{complete, controls};
use super::tess_read::source_of;
use super::topology::place_in;
use handles::prelude::*;
use handles::tess::{State, Tess, forget_quads};
use kernel::mesh::{BodyMesh, EdgeEdit};
use kernel::topo::{self, Class};

/// A tessellation that this thread may change.
pub fn changeable(tess: ego) -> Result<(Handle, RwLockWriteGuard<'static, Tess>)> {
    let handle = Handle::get(tess)?;
    let (tess, _) = (handle.tess()?, handle.workplace([])?);
    Ok((handle, tess.write()))
}

fn open(tess: ego) -> Result<RwLockWriteGuard<'static, Tess>> {
    let (_, tess) = changeable(tess)?;
    ensure!(tess.state == State::Open, Exists, "the tessellation is closed; EG_openTessBody opens it");
    Ok(tess)
}

/// Opens a closed tessellation again, and removes its attributes `.tessType` and `.mixed`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_openTessBody(tess: ego) -> c_int {
    entry("EG_openTessBody", tess, || {
        let (handle, mut tess) = changeable(tess)?;
        ensure!(tess.state != State::Open, TessellationState, "the tessellation is open already");
        tess.state = State::Open;
        forget_quads(&mut handle.attributes_mut());
        Ok(())
    })
}

/// Gives a tessellation's Body, its state (0 open, 1 closed, 2 displaced) and its number of global vertices.
///
/// An open one is closed if all of it is set, and otherwise `EGADS_OUTSIDE` is returned. The state is -1 if it was closed
/// with an attribute `.mixed` that does not fit its triangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_statusTessBody(tess: ego, body: *mut ego, state: *mut c_int, npoints: *mut c_int) -> c_int {
    entry("EG_statusTessBody", tess, || {
        let handle = Handle::get(tess)?;
        let (lock, mut is_sound) = (handle.tess()?, true);
        if Some(lock.read()).is_some_and(|tess| tess.state == State::Open && tess.mesh().is_complete()) {
            let (mut tess, mut attributes) = (lock.write(), handle.attributes_mut());
            (tess.state, is_sound) = (State::Closed, tess.take_quads(&attributes));
            tess.declare_quads(&mut attributes, true);
        }
        let tess = lock.read();
        raw::offer(body, source_of(handle)?.ego());
        raw::offer(state, if is_sound { tess.state as c_int } else { -1 });
        raw::offer(npoints, tess.numbering().map_or(0, |numbering| numbering.vertices.len() as c_int));
        Ok(tess.state != State::Open)
    })
}

/// Sets the points of an Edge in an open tessellation, in rising t from Node to Node. None of its Faces may be set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setTessEdge(
    tess: ego,
    edge: c_int,
    count: c_int,
    xyz: *const f64,
    ts: *const f64,
) -> c_int {
    entry("EG_setTessEdge", tess, || {
        let mut tess = open(tess)?;
        let (place, count) = (raw::place(edge, tess.mesh().edges.len(), "Edge")?, raw::count(count.max(0), "points")?);
        let (ts, points) =
            (raw::reals(ts, count, "the list of parameters")?.to_vec(), raw::points(xyz, count, "the list of points")?);
        tess.edit(&[], |mesh| mesh.set_edge(place, &ts, &points))
    })
}

/// Sets the vertices and triangles of a Face in an open tessellation, whose Edges must be set.
/// The vertices on its border are found by their coordinates, and moved to the front.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setTessFace(
    tess: ego,
    face: c_int,
    count: c_int,
    xyz: *const f64,
    uv: *const f64,
    ntris: c_int,
    tris: *const c_int,
) -> c_int {
    entry("EG_setTessFace", tess, || {
        let mut tess = open(tess)?;
        let (place, count) = (raw::place(face, tess.mesh().faces.len(), "Face")?, raw::count(count.max(0), "points")?);
        let (points, uvs) =
            (raw::points(xyz, count, "the list of points")?, raw::uvs(uv, count, "the list of parameters")?);
        let triangles: Vec<_> = raw::triangles(tris, raw::count(ntris.max(0), "triangles")?, count)?
            .iter()
            .map(|own| own.map(|vertex| vertex as u32))
            .collect();
        tess.edit(&[place], |mesh| mesh.set_face(place, &points, &uvs, &triangles))
    })
}

/// Meshes what an open tessellation still lacks, with the `params` of `EG_makeTessBody`, and closes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_finishTess(tess: ego, params: *mut f64) -> c_int {
    entry("EG_finishTess", tess, || {
        let (handle, mut tess) = changeable(tess)?;
        ensure!(tess.state == State::Open, TessellationState, "the tessellation is closed");
        let mut made = tess.mesh().clone();
        complete(source_of(handle)?, &mut made, raw::array(params, "the list of parameters")?, true)?;
        tess.replace(made);
        tess.state = State::Closed;
        tess.declare_quads(&mut handle.attributes_mut(), false);
        Ok(())
    })
}

/// Puts the mesh that `change` makes in the place of that of a closed tessellation. After an error nothing has changed.
fn revise(tess: ego, change: impl FnOnce(Handle, &BodyMesh) -> Result<BodyMesh>) -> Result<()> {
    let (handle, mut tess) = changeable(tess)?;
    tess.require_real()?;
    tess.require_in_place()?;
    let made = change(handle, tess.mesh())?;
    tess.replace(made);
    let mut attributes = handle.attributes_mut();
    let was_quad = attributes.get(".tessType") == Some(&topo::Value::text(b"Quad"));
    tess.declare_quads(&mut attributes, was_quad);
    Ok(())
}

/// Meshes the listed Edges anew with the `params` of `EG_makeTessBody`, and then the listed Faces and those beside the
/// listed Edges. The rest stays as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_remakeTess(tess: ego, count: c_int, parts: *mut ego, params: *mut f64) -> c_int {
    entry("EG_remakeTess", tess, || {
        revise(tess, |handle, mesh| {
            ensure!(count > 0, NoData, "there are no Edges or Faces to remake");
            let (mut edges, mut faces) = (Vec::new(), Vec::new());
            for (part, number) in Handle::list(parts, raw::count(count, "objects")?)?.into_iter().zip(1..) {
                let found = place_in(mesh.body.index(), part);
                match found.map_err(|error| error.within(format_args!("object {number}")))? {
                    (Class::Edge, place) => edges.push(place),
                    (Class::Face, place) => faces.push(place),
                    _ => bail!(NotTopology, "object {number} is not an Edge or a Face"),
                }
            }
            mesh.remade(&edges, &faces, &controls(source_of(handle)?, raw::array(params, "the list of parameters")?))
        })
    })
}

/// Changes an Edge as `edit` says, given the place of the point numbered `vertex`.
fn edit_edge(tess: ego, edge: c_int, vertex: c_int, edit: impl FnOnce(usize) -> Result<EdgeEdit>) -> Result<()> {
    revise(tess, |_, mesh| {
        let place = raw::place(edge, mesh.edges.len(), "Edge")?;
        let point = raw::place(vertex, mesh.edges[place].as_ref().map_or(0, |own| own.ts.len()), "vertex")?;
        mesh.edited(place, &edit(point)?)
    })
}

/// Moves an inner point of an Edge to `t`, which lies between those of its neighbours. The Faces beside the Edge keep
/// the triangles that stay valid, and lose their quad patches; so too in the next two calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_moveEdgeVert(tess: ego, edge: c_int, vertex: c_int, t: f64) -> c_int {
    entry("EG_moveEdgeVert", tess, || {
        edit_edge(tess, edge, vertex, |point| Ok(EdgeEdit::Move { point, t: raw::real(t, "t")? }))
    })
}

/// Adds points to an Edge between the point `after` and the next, at rising `ts`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_insertEdgeVerts(tess: ego, edge: c_int, after: c_int, count: c_int, ts: *mut f64) -> c_int {
    entry("EG_insertEdgeVerts", tess, || {
        edit_edge(tess, edge, after, |after| {
            ensure!(count > 0, Range, "there are no points to insert");
            let ts = raw::reals(ts, raw::count(count, "points")?, "the list of parameters")?.to_vec();
            Ok(EdgeEdit::Insert { after, ts })
        })
    })
}

/// Removes an inner point of an Edge. Its triangles go to the next point if `direction` is 1, or the one before if -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_deleteEdgeVert(tess: ego, edge: c_int, vertex: c_int, direction: c_int) -> c_int {
    entry("EG_deleteEdgeVert", tess, || {
        edit_edge(tess, edge, vertex, |point| {
            ensure!(matches!(direction, -1 | 1), Range, "the direction is {direction}, not -1 or 1");
            Ok(EdgeEdit::Delete { point, towards_next: direction == 1 })
        })
    })
}
