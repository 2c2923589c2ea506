//! Reading tessellations. The lists that are given out belong to the tessellation, and last until it changes.

use super::matching::MAP_NAMES;
use super::measures::put_mass;
use formats::io::eto::site_code;
use handles::prelude::*;
use kernel::mesh::Vertex;
use kernel::topo::{self, Class};

/// The body of a tessellation.
pub fn source_of(tess: Handle) -> Result<Handle> {
    tess.tess().map(|_| tess.links().reference.expect("a tessellation has a body"))
}

/// The place of the edge or face that an index names. A negative one is looked up in the body's map, if it has one.
pub fn mapped_place(tess: Handle, class: Class, index: c_int) -> Result<usize> {
    let body = source_of(tess)?;
    let (name, what) = if class == Class::Edge { (MAP_NAMES[1], "Edge") } else { (MAP_NAMES[2], "Face") };
    let count = body.meshed_body()?.index().count(class);
    let place = raw::place(index.saturating_abs(), count, what)?;
    match (index < 0).then(|| body.attributes.read().get(name).cloned()).flatten() {
        Some(topo::Value::Ints(map)) if map.len() == count => raw::place(map[place], count, what),
        _ => Ok(place),
    }
}

/// Gives the sizes and points of a tessellation of geometry. The second size is 0 for a curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTessGeom(tess: ego, sizes: *mut c_int, xyz: *mut *mut f64) -> c_int {
    entry("EG_getTessGeom", tess, || {
        let handle = Handle::get(tess)?;
        let Value::Grid(own, points) = &handle.value else {
            return handle.tess().and_then(|_| bail!(NotGeometry, "the tessellation is of a Body, not of geometry"));
        };
        raw::put_all(sizes, own)?;
        raw::put(xyz, raw::lent::<_, f64>(points).cast_mut())
    })
}

/// Gives the points of an Edge and their t, which rises. A degenerate Edge has two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTessEdge(
    tess: ego,
    edge: c_int,
    count: *mut c_int,
    xyz: *mut *const f64,
    ts: *mut *const f64,
) -> c_int {
    entry("EG_getTessEdge", tess, || {
        raw::offer(count, 0);
        let handle = Handle::get(tess)?;
        let tess = handle.tess()?.read();
        let own = tess.edge(mapped_place(handle, Class::Edge, edge)?)?;
        raw::offer(count, own.ts.len() as c_int);
        raw::offer(xyz, raw::lent(&own.points));
        raw::offer(ts, raw::lent(&own.ts));
        Ok(())
    })
}

/// Gives the vertices and triangles of a Face. Those on its border come first.
///
/// `ptype` and `pindex` are 0 and the Node, the place along an Edge and that Edge, or both -1. Triangles run
/// counterclockwise about the Face's normal. Neighbour k is across from vertex k: a triangle, or minus an Edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTessFace(
    tess: ego,
    face: c_int,
    count: *mut c_int,
    xyz: *mut *const f64,
    uv: *mut *const f64,
    ptype: *mut *const c_int,
    pindex: *mut *const c_int,
    ntris: *mut c_int,
    tris: *mut *const c_int,
    neighbours: *mut *const c_int,
) -> c_int {
    entry("EG_getTessFace", tess, || {
        raw::offer(count, 0);
        raw::offer(ntris, 0);
        let handle = Handle::get(tess)?;
        let (tess, place) = (handle.tess()?.read(), mapped_place(handle, Class::Face, face)?);
        let (own, tables) = (tess.face(place)?, tess.tables(place)?);
        raw::offer(count, own.points.len() as c_int);
        raw::offer(xyz, raw::lent(&own.points));
        raw::offer(uv, raw::lent(&own.uvs));
        raw::offer(ptype, raw::lent(&tables.types));
        raw::offer(pindex, raw::lent(&tables.indices));
        raw::offer(ntris, own.triangles.len() as c_int);
        raw::offer(tris, raw::lent(&tables.triangles));
        raw::offer(neighbours, raw::lent(&tables.neighbours));
        Ok(())
    })
}

/// Gives, for each Loop of a Face, the index of its last vertex. The outer one runs counterclockwise in (u, v).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTessLoops(tess: ego, face: c_int, count: *mut c_int, ends: *mut *const c_int) -> c_int {
    entry("EG_getTessLoops", tess, || {
        let handle = Handle::get(tess)?;
        let tess = handle.tess()?.read();
        let own = &tess.tables(mapped_place(handle, Class::Face, face)?)?.loop_ends;
        raw::put(count, own.len() as c_int)?;
        raw::put(ends, raw::lent(own))
    })
}

/// Gives the global number of a vertex of a Face (`index` above 0) or of an Edge (below 0), or of the Node `local` (0).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_localToGlobal(tess: ego, index: c_int, local: c_int, global: *mut c_int) -> c_int {
    entry("EG_localToGlobal", tess, || {
        let tess = Handle::get(tess)?.tess()?.read();
        let numbering = tess.numbering()?;
        let numbers = match index {
            0 => &numbering.nodes,
            1.. => &numbering.faces[raw::place(index, numbering.faces.len(), "Face")?],
            _ => {
                let (place, body) =
                    (raw::place(index.saturating_neg(), numbering.edges.len(), "Edge")?, &tess.mesh().body);
                ensure!(
                    !body.index().edges[place].is_degenerate() || body.is_wire(),
                    Degenerate,
                    "Edge {} is degenerate",
                    place + 1
                );
                &numbering.edges[place]
            }
        };
        let place = raw::place(local, numbers.len(), "vertex").map_err(|error| error.with_kind(Kind::Range))?;
        raw::put(global, numbers[place] as c_int + 1)
    })
}

/// Tells what a global vertex is, as `EG_getTessFace` does; inside a Face, as minus its local index and the Face.
/// `xyz` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getGlobal(
    tess: ego,
    global: c_int,
    ptype: *mut c_int,
    pindex: *mut c_int,
    xyz: *mut f64,
) -> c_int {
    entry("EG_getGlobal", tess, || {
        let tess = Handle::get(tess)?.tess()?.read();
        let vertices = &tess.numbering()?.vertices;
        let (vertex, point) = vertices[raw::place(global, vertices.len(), "vertex")?];
        let [kind, index] = match vertex {
            Vertex::Border(site) => site_code(site),
            Vertex::Inside { face, local } => [-(local as c_int + 1), face as c_int + 1],
        };
        raw::offer(ptype, kind);
        raw::offer(pindex, index);
        raw::offer(xyz.cast(), point.to_array());
        Ok(())
    })
}

/// Gives the 14 values of `EG_getMassProperties` for the mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_tessMassProps(tess: ego, values: *mut f64) -> c_int {
    entry("EG_tessMassProps", tess, || {
        let tess = Handle::get(tess)?.tess()?.read();
        tess.require_closed()?;
        ensure!(tess.mesh().is_complete(), NoData, "the tessellation has no triangles");
        put_mass(values, tess.mesh().mass())
    })
}
