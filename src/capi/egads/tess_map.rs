//! Carrying a tessellation to another Body, and finding places in one.

use super::matching::MAP_NAMES;
use super::tess_read::{mapped_place, source_of};
use handles::prelude::*;
use handles::tess::{State, Tess};
use kernel::topo::matching::Mapping;
use kernel::topo::{self, Attributes, Class};

/// The pairing that a Body's `.nMap`, `.eMap` and `.fMap` hold. Without them, parts are paired by their indices.
fn stored_mapping(body: Handle) -> Result<Mapping> {
    let (index, attributes) = (body.body()?.index(), body.attributes.read());
    let map = |name: &str, class: Class| {
        let count = index.count(class);
        let Some(topo::Value::Ints(map)) = attributes.get(name) else { return Ok((0..count).collect()) };
        let mut sorted = map.clone();
        sorted.sort_unstable();
        ensure!(sorted.into_iter().eq(1..=count as i32), Attribute, "{name} does not hold each of 1 to {count} once");
        Ok(map.iter().map(|&index| index as usize - 1).collect())
    };
    let [nodes, edges, faces] = MAP_NAMES;
    Ok(Mapping { nodes: map(nodes, Class::Node)?, edges: map(edges, Class::Edge)?, faces: map(faces, Class::Face)? })
}

/// Makes a tessellation of `body` that has the same triangles. The Bodies must have the same topology, numbered alike or
/// paired by `EG_mapBody`. Points keep their shares of the lengths of Edges, and their places among those on a Face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_mapTessBody(tess: ego, body: ego, mapped: *mut ego) -> c_int {
    making("EG_mapTessBody", tess, mapped, || {
        let (handle, target) = (Handle::get(tess)?, Handle::get(body)?);
        let (tess, body, _) = (handle.tess()?.read(), target.body()?, target.workplace([])?);
        tess.require_real()?;
        tess.require_closed()?;
        Mapping::require_alike(&tess.mesh().body, body)?;
        let made = Tess::new(tess.mesh().mapped(body, &stored_mapping(target)?)?, State::Closed);
        let (mut attributes, kind) = (Attributes::default(), handle.attributes.read().get(".tessType").cloned());
        made.declare_quads(&mut attributes, kind == Some(topo::Value::text(b"Quad")));
        target.publish_tess(made, attributes)
    })
}

/// For each pair of a Face and (u, v), gives the triangle there and the three weights of its vertices. Outside the mesh
/// it is the nearest triangle, and some weights are negative. If `tris` is NULL, `results` gets the Faces' points instead.
/// A negative Face index is looked up in the Body's `.fMap`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_locateTessBody(
    tess: *const egObject,
    count: c_int,
    faces: *const c_int,
    uvs: *const f64,
    tris: *mut c_int,
    results: *mut f64,
) -> c_int {
    entry("EG_locateTessBody", tess.cast_mut(), || {
        let (handle, count) = (Handle::get(tess.cast_mut())?, raw::count(count, "requests")?);
        let (tess, uvs) = (handle.tess()?.read(), raw::uvs(uvs, count, "the list of parameters")?);
        let answer = |(&face, uv): (&c_int, _)| {
            let place = mapped_place(handle, Class::Face, face)?;
            match tris.is_null() {
                true if tess.is_effective => {
                    Ok((0, source_of(handle)?.member()?.view().faces[place].jet(uv)?.point.to_array()))
                }
                true => Ok((0, tess.mesh().body.faces()[place].surface().point(uv).to_array())),
                false => tess.locate(place, uv).map(|(triangle, weights)| (triangle as c_int + 1, weights)),
            }
        };
        let (found, values): (Vec<c_int>, Vec<[f64; 3]>) =
            raw::slice(faces, count, "the list of Faces")?.iter().zip(uvs).map(answer).collect::<Result<_>>()?;
        raw::put_all(results, values.as_flattened())?;
        if tris.is_null() { Ok(()) } else { raw::put_all(tris, &found) }
    })
}
