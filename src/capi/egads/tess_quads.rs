//! Quadrilaterals: structured patches beside a Face's triangles, and tessellations of nothing else.

use super::tess_edit::changeable;
use super::tess_read::{mapped_place, source_of};
use handles::prelude::*;
use handles::tess::{State, Tess};
use kernel::mesh::Patching;
use kernel::topo::{self, Attributes, Class};

/// Makes a new tessellation of quadrilaterals alone, each as the triangles (a, b, c) and (a, c, d). Every segment of an
/// Edge is halved, and each Face is filled with structured blocks or with rows that follow its border. If `tess` has the
/// attribute `.qRegular` = "Off", every triangle is cut in three instead, and every quadrilateral in four.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_quadTess(tess: ego, result: *mut ego) -> c_int {
    making("EG_quadTess", tess, result, || {
        let handle = Handle::get(tess)?;
        let (tess, _) = (handle.tess()?.read(), handle.workplace([])?);
        tess.require_in_place()?;
        ensure!(!tess.mesh().body.is_wire(), Topology, "a wire body has no Faces");
        ensure!(tess.mesh().is_complete(), NoData, "the tessellation has no triangles");
        let is_off = matches!(
            handle.attributes.read().get(".qRegular"),
            Some(topo::Value::Text(text)) if text.as_bytes().eq_ignore_ascii_case(b"off")
        );
        let body = source_of(handle)?;
        let quadded = match body.is_effective() {
            true => tess.mesh().quadded(!is_off, Some(body.member()?.view()))?,
            false => tess.mesh().quadded(!is_off, None)?,
        };
        let (made, mut attributes) = (Tess::new(quadded, State::Closed), Attributes::default());
        made.declare_quads(&mut attributes, true);
        body.publish_tess(made, attributes)
    })
}

/// Gives a Face of one Loop and four sides structured patches, beside its triangles and on the same points of its Edges.
///
/// `params`, each 0 for its default, are: how far from 1 the cosine between two Edges of one side may be (0.05), the
/// greatest ratio of the numbers of points on opposite sides (3), and the rounds of smoothing (0).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeQuads(tess: ego, params: *mut f64, face: c_int) -> c_int {
    entry("EG_makeQuads", tess, || {
        let (_, mut tess) = changeable(tess)?;
        tess.require_real()?;
        tess.require_in_place()?;
        let (place, patching) = (
            raw::place(face, tess.patches.len(), "Face")?,
            Patching::new(raw::array(params, "the list of parameters")?),
        );
        tess.face(place)?;
        let made = tess.mesh().blocks(place, &patching).map_err(|error| error.within(format_args!("Face {face}")))?;
        tess.patches[place] = Some(made.into());
        Ok(())
    })
}

/// Lists the indices of the Faces that have quad patches. Free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTessQuads(tess: ego, count: *mut c_int, faces: *mut *mut c_int) -> c_int {
    entry("EG_getTessQuads", tess, || {
        raw::put(count, 0)?;
        let tess = Handle::get(tess)?.tess()?.read();
        let found: Vec<c_int> =
            (1..).zip(&tess.patches).filter_map(|(index, own)| own.as_ref().map(|_| index)).collect();
        raw::put_block(faces, &found)?;
        raw::put(count, found.len() as c_int)
    })
}

/// Gives the vertices of a Face's quad patches, as `EG_getTessFace` does, and the number of patches, which may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getQuads(
    tess: ego,
    face: c_int,
    count: *mut c_int,
    xyz: *mut *const f64,
    uv: *mut *const f64,
    ptype: *mut *const c_int,
    pindex: *mut *const c_int,
    npatches: *mut c_int,
) -> c_int {
    entry("EG_getQuads", tess, || {
        raw::offer(count, 0);
        raw::offer(npatches, 0);
        let handle = Handle::get(tess)?;
        let tess = handle.tess()?.read();
        let own = tess.patches[mapped_place(handle, Class::Face, face)?].as_ref();
        raw::offer(count, own.map_or(0, |own| own.points.len() as c_int));
        raw::offer(xyz, own.map_or(null(), |own| raw::lent(&own.points)));
        raw::offer(uv, own.map_or(null(), |own| raw::lent(&own.uvs)));
        raw::offer(ptype, own.map_or(null(), |own| raw::lent(&own.types)));
        raw::offer(pindex, own.map_or(null(), |own| raw::lent(&own.indices)));
        raw::offer(npatches, own.map_or(0, |own| own.list.len() as c_int));
        Ok(())
    })
}

/// Gives one quad patch: its numbers of points along i and j, and its vertices with i running fastest. `bounds` has what
/// lies beyond each segment of its bottom, right, top and left, going round: another patch, or minus an Edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getPatch(
    tess: ego,
    face: c_int,
    patch: c_int,
    n1: *mut c_int,
    n2: *mut c_int,
    points: *mut *const c_int,
    bounds: *mut *const c_int,
) -> c_int {
    entry("EG_getPatch", tess, || {
        let handle = Handle::get(tess)?;
        let tess = handle.tess()?.read();
        let list = tess.patches[mapped_place(handle, Class::Face, face)?].as_ref().map_or(&[][..], |own| &own.list);
        let own = &list[raw::place(patch, list.len(), "patch")?];
        raw::offer(n1, own.size[0]);
        raw::offer(n2, own.size[1]);
        raw::offer(points, raw::lent(&own.vertices));
        raw::offer(bounds, raw::lent(&own.bounds));
        Ok(())
    })
}
