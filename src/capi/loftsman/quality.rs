//! Meshes for solvers, and the measures of their quality.

use std::sync::Arc;

use crate::capi::egads::tess_make::{complete_with, controls};
use handles::callbacks::lfSizeCallback;
use handles::prelude::*;
use handles::tess::{State, Tess, is_all_quads};
use kernel::math::DVec3;
use kernel::math::progress::Cancelled;
use kernel::mesh::BodyMesh;
use kernel::mesh::quality::{Quality, SizeField, SizeFunction, Subject};
use kernel::topo::Attributes;

/// Meshes a Body or a finished effective body with nearly equilateral triangles, whose sizes follow its curvature, its
/// short Edges and narrow Faces, and the attribute `.tSize`. `params` are as for `EG_makeTessBody`.
///
/// `angle` is the least angle of a triangle in degrees, over 0 and at most 30. `growth` is the ratio of the sizes of
/// neighbouring triangles, over 1 and at most 2; 1.2 is usual. `proximity` is the number of sides that span a gap between
/// two Faces, or 0 to ignore gaps; 0.5 is usual.
///
/// `callback`, unless NULL, can ask for smaller sizes. It is called with `data` on the calling thread, before anything is
/// meshed, and must not change or delete the body. If it cancels, the call returns `LF_CANCELLED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_makeQualityTess(
    body: ego,
    params: *const f64,
    angle: f64,
    growth: f64,
    proximity: f64,
    callback: lfSizeCallback,
    data: *mut c_void,
    tess: *mut ego,
) -> c_int {
    making("LF_makeQualityTess", body, tess, || {
        let handle = Handle::get(body)?;
        let (body, _) = (handle.meshed_body()?, handle.workplace([])?);
        let params = raw::array(params, "the list of parameters")?;
        let (quality, mut controls) = (Quality::new(angle, growth, proximity)?, controls(handle, params));
        let ask = callback.map(|callback| {
            move |points: &[DVec3]| {
                let xyz: Vec<f64> = points.iter().flat_map(DVec3::to_array).collect();
                let mut sizes = vec![f64::INFINITY; points.len()];
                if callback(points.len() as c_int, xyz.as_ptr(), sizes.as_mut_ptr(), data) != 0 {
                    std::panic::resume_unwind(Box::new(Cancelled));
                }
                sizes
            }
        });
        let function = ask.as_ref().map(|ask| ask as SizeFunction);
        controls.sizes = Some(Arc::new(match handle.is_effective() {
            true => handle.member()?.view().size_field(&controls, quality, function)?,
            false => SizeField::new(&Subject::plain(body), &controls, quality, function)?,
        }));
        let (mut mesh, mut attributes) = (BodyMesh::empty(body), Attributes::default());
        complete_with(handle, &mut mesh, &controls, params[0] >= 0.0)?;
        let made = Tess::new(mesh, State::Closed);
        made.declare_quads(&mut attributes, false);
        handle.publish_tess(made, attributes)
    })
}

/// Measures each cell of a closed tessellation, Face by Face: each quadrilateral if its `.tessType` is "Quad", and
/// otherwise each triangle. Gives the index of the cell's Face, its number of corners, and three `values`: its least and
/// greatest angles in degrees, and its aspect. That is its longest side times its perimeter over its area, scaled to be 1
/// for an equilateral triangle or a square. Free the three lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getTessQuality(
    tess: ego,
    ncells: *mut c_int,
    faces: *mut *mut c_int,
    corners: *mut *mut c_int,
    values: *mut *mut f64,
) -> c_int {
    entry("LF_getTessQuality", tess, || {
        let handle = Handle::get(tess)?;
        let (as_quads, tess) = (is_all_quads(&handle.attributes.read()), handle.tess()?.read());
        tess.require_closed()?;
        tess.mesh().require_memory(96, "measuring the mesh");
        ensure!(!faces.is_null() && !corners.is_null() && !values.is_null(), NoData, "an output pointer is NULL");
        let (mut owners, mut counts, mut measures) = (Vec::new(), Vec::new(), Vec::new());
        for (index, face) in (1..).zip(&tess.mesh().faces) {
            for shape in face.iter().flat_map(|face| face.shapes(as_quads)) {
                owners.push(index);
                counts.push(shape.corners as c_int);
                measures.extend([shape.least_angle, shape.greatest_angle, shape.aspect]);
            }
        }
        raw::put(ncells, owners.len() as c_int)?;
        raw::put_block(faces, &owners)?;
        raw::put_block(corners, &counts)?;
        raw::put_block(values, &measures)
    })
}
