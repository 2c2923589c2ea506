//! Whole arrays in one call, for callers to whom each call is costly.

use crate::capi::egads::evaluate::Parametric;
use handles::prelude::*;
use kernel::math::parallel;

/// Points to a task for the worker threads: enough that handing it over costs little.
const BATCH: usize = 256;

/// As `EG_evaluate`, at `count` parameters or pairs of them. `order` is 0 for the points alone, and 2 for all of
/// `EG_evaluate`'s values at each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_evaluatePoints(
    object: ego,
    count: c_int,
    params: *const f64,
    order: c_int,
    values: *mut f64,
) -> c_int {
    entry("LF_evaluatePoints", object, || {
        let (own, count) = (Parametric::any(Handle::get(object)?)?, raw::count(count, "points")?);
        let (parameters, coordinates) = own.sizes();
        ensure!(order == 0 || order == 2, Range, "the order {order} is not 0 or 2");
        ensure!(count == 0 || !params.is_null() && !values.is_null(), NoData, "a list is NULL");
        let stride = coordinates * if order == 0 { 1 } else { 3 * parameters };
        (0..count).try_for_each(|i| {
            let (at, out) = (own.read_parameters(params.add(i * parameters))?, values.add(i * stride));
            if order == 0 { own.write_vectors(out, [own.point(at)]) } else { own.write_jet(at, out) }
        })
    })
}

/// As `EG_invEvaluate`, for `count` points, on the library's threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_invEvaluatePoints(
    object: ego,
    count: c_int,
    xyz: *const f64,
    params: *mut f64,
    points: *mut f64,
) -> c_int {
    entry("LF_invEvaluatePoints", object, || {
        let (own, count) = (Parametric::any(Handle::get(object)?)?, raw::count(count, "points")?);
        let (parameters, coordinates) = own.sizes();
        ensure!(count == 0 || !xyz.is_null() && !params.is_null() && !points.is_null(), NoData, "a list is NULL");
        let targets = (0..count).map(|i| own.read_point(xyz.add(i * coordinates))).collect::<Result<Vec<_>>>()?;
        let feet = parallel::map(&targets.chunks(BATCH).collect::<Vec<_>>(), |batch| {
            batch.iter().map(|&target| own.nearest(target)).collect::<Vec<_>>()
        });
        feet.into_iter()
            .flatten()
            .enumerate()
            .try_for_each(|(i, foot)| own.write_foot(foot?, params.add(i * parameters), points.add(i * coordinates)))
    })
}

/// Gives a closed tessellation as one mesh: the points of its global vertices; its triangles, as global numbers from 1;
/// and the index of each triangle's Face. Free the three lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getTessMesh(
    tess: ego,
    npoints: *mut c_int,
    xyz: *mut *mut f64,
    ntris: *mut c_int,
    tris: *mut *mut c_int,
    faces: *mut *mut c_int,
) -> c_int {
    entry("LF_getTessMesh", tess, || {
        let tess = Handle::get(tess)?.tess()?.read();
        let (numbering, mut corners, mut owners) = (tess.numbering()?, Vec::new(), Vec::new());
        tess.mesh().require_memory(64, "listing the mesh");
        for ((face, numbers), index) in tess.mesh().faces.iter().zip(&numbering.faces).zip(1..) {
            corners.extend(
                face.iter()
                    .flat_map(|face| face.triangles.as_flattened())
                    .map(|&vertex| numbers[vertex as usize] as c_int + 1),
            );
            owners.resize(corners.len() / 3, index);
        }
        ensure!(!xyz.is_null() && !tris.is_null() && !faces.is_null(), NoData, "an output pointer is NULL");
        raw::put(npoints, numbering.vertices.len() as c_int)?;
        raw::put(ntris, owners.len() as c_int)?;
        raw::put_block(xyz, &numbering.vertices.iter().flat_map(|(_, point)| point.to_array()).collect::<Vec<_>>())?;
        raw::put_block(tris, &corners)?;
        raw::put_block(faces, &owners)
    })
}
