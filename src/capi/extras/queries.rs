//! Flatness, nearness to a face, likeness of structure, and the frames of tessellated faces.

use crate::capi::egads::matching::find_mapping;
use crate::capi::egads::tess_read::mapped_place;
use crate::capi::habits::planes;
use handles::prelude::*;
use kernel::geom::{Surface, SurfaceKind};
use kernel::topo::matching::Mapping;
use kernel::topo::{Class, planar};

/// Tells whether an Edge, or any topology above one, lies in one plane within its tolerance. What lies on one straight
/// line has no plane, and does not count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_isPlanar(object: ego) -> c_int {
    entry("EG_isPlanar", object, || {
        let handle = Handle::get(object)?;
        ensure!(handle.class() != NODE, NotTopology, "a Node has no plane");
        Ok(planar::is_planar(&handle.shapes()?))
    })
}

/// Returns the level that `EG_setOutLevel` gave the context of an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_outLevel(object: ego) -> c_int {
    entry("EG_outLevel", object, || Ok(Handle::get(object)?.settings().out_level()))
}

/// Makes the plane that `EG_makeFace` gives a flat Loop which is on no surface. The Loop runs counterclockwise in it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getPlane(object: ego, plane: *mut ego) -> c_int {
    making("EG_getPlane", object, plane, || {
        let handle = Handle::get(object)?;
        let (ring, context) = (handle.ring().map_err(|error| error.with_kind(Kind::Geometry))?, handle.workplace([])?);
        ensure!(ring.surface().is_none(), Geometry, "the Loop is on a surface already");
        let frame = planes::of_loop(ring).map_err(|error| error.with_kind(Kind::Geometry))?;
        context.publish_surface(Surface::checked(SurfaceKind::Plane(frame))?)
    })
}

/// Tells whether (u, v) is in a Face, or its point is within `tolerance` of the Face's border.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_inFaceOCC(face: ego, tolerance: f64, uv: *const f64) -> c_int {
    entry("EG_inFaceOCC", face, || {
        let (face, reach) = (Handle::get(face)?.face()?, raw::size(tolerance, "the tolerance")?);
        let uv = raw::uv(uv, "the list of parameters")?;
        let point = face.surface().point(uv);
        let mut coedges = face.loops().iter().flat_map(|ring| ring.coedges());
        Ok(face.contains(uv) || coedges.any(|coedge| coedge.edge.nearest(point, reach).is_some()))
    })
}

/// Tells whether two Bodies have the same structure, whatever their geometry. Their Faces are paired by equal values of
/// the attribute `faceKey`, or by their indices if that is NULL. A Face that has no partner is `EGADS_NOTFOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_sameBodyTopo(first: ego, second: ego, faceKey: *const c_char) -> c_int {
    entry("EG_sameBodyTopo", first, || {
        let (first, second) = (Handle::get(first)?, Handle::get(second)?);
        let (a, b) = (first.body()?, second.body()?);
        let mapping = match faceKey.is_null() {
            true => Mapping::require_alike(a, b)
                .and_then(|()| Mapping::from_faces(a, b, (0..a.faces().len()).collect(), |_, _| true)),
            false => find_mapping(first, second, raw::name(faceKey)?, None),
        };
        match mapping {
            Err(error) if matches!(error.kind, Kind::Topology | Kind::TopologyCount) => Ok(false),
            other => other.map(|_| true),
        }
    })
}

/// Gives the frame of a Face: triangles of the vertices on its border alone. For every vertex of the Face, `bary` has
/// the triangle of the frame that holds its (u, v), or else the nearest. The tessellation owns both lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTessFrame(
    tess: ego,
    face: c_int,
    bary: *mut *const egBary,
    ntris: *mut c_int,
    tris: *mut *const c_int,
) -> c_int {
    entry("EG_getTessFrame", tess, || {
        raw::offer(ntris, 0);
        let handle = Handle::get(tess)?;
        let tess = handle.tess()?.read();
        tess.require_real()?;
        let (places, triangles) = tess.frame(mapped_place(handle, Class::Face, face)?)?;
        raw::offer(bary, raw::lent(places));
        raw::offer(ntris, triangles.len() as c_int);
        raw::offer(tris, raw::lent(triangles));
        Ok(())
    })
}
