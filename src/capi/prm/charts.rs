//! Giving parameters to vertices, and improving them.

use super::codes::{PRM_NOTCONVERGED, PRM_OK_FLOATER, PRM_OK_ONEFACE};
use super::{corners, falls_short, prm_entry, prmTri, prmUV, prmUVF, prmXYZ, value_rows};
use handles::codes::EGADS_SUCCESS;
use handles::prelude::*;
use kernel::effective::flatten::flatten;
use kernel::effective::respace::{Chart, borders};
use kernel::math::{DVec2, least_by};

/// The parameters that the triangles of one Face give their vertices, unless a seam gives a vertex two.
fn on_one_face(triangles: &[[u32; 3]], corner_uvs: &[DVec2], vertices: usize) -> Option<Vec<DVec2>> {
    let mut uvs = vec![None; vertices];
    for (&vertex, &uv) in triangles.as_flattened().iter().zip(corner_uvs) {
        (*uvs[vertex as usize].get_or_insert(uv) == uv).then_some(())?;
    }
    uvs.into_iter().collect()
}

/// Gives each vertex of a connected mesh parameters, in which no triangles overlap.
///
/// If all the triangles are of one Face and `uvf` is not NULL, they are that Face's, and it returns `PRM_OK_ONEFACE`.
/// Otherwise the mesh is laid flat, and it returns `PRM_OK_FLOATER`. It returns 0 if that cannot be done, as with a closed
/// mesh. `method` is 0, or the one of those two codes that is wanted.
///
/// A tube is laid out as a ring, so `periodic` is set to 0 and `ppnts` to NULL. `ptype` and `pindex` are not read.
#[unsafe(no_mangle)]
#[allow(unused_variables, reason = "the header takes the names of the arguments from here")]
pub unsafe extern "C" fn prm_CreateUV(
    method: c_int,
    ntri: c_int,
    tris: *mut prmTri,
    uvf: *mut prmUVF,
    nvrt: c_int,
    ptype: *mut c_int,
    pindex: *mut c_int,
    uv: *mut prmUV,
    xyz: *mut prmXYZ,
    periodic: *mut c_int,
    ppnts: *mut *mut c_int,
) -> c_int {
    prm_entry("prm_CreateUV", || {
        raw::offer(periodic, 0);
        raw::offer(ppnts, null_mut());
        ensure!([0, PRM_OK_ONEFACE, PRM_OK_FLOATER].contains(&method), Range, "method {method} is not supported");
        let points = raw::points(xyz.cast(), raw::count(nvrt, "vertices")?, "the list of points")?;
        let triangles = corners(tris, ntri, points.len())?;
        let given = raw::slice(tris, triangles.len(), "the list of triangles")?;
        if method != PRM_OK_FLOATER && !uvf.is_null() && given.iter().all(|each| each.own == given[0].own) {
            let corner_uvs = raw::uvs(uvf.cast(), 3 * triangles.len(), "the list of parameters")?;
            if let Some(uvs) = on_one_face(&triangles, &corner_uvs, points.len()) {
                return raw::put_all(uv.cast(), &uvs).map(|()| PRM_OK_ONEFACE);
            }
        }
        let flat = borders(&triangles).and_then(|rings| {
            ensure!(method != PRM_OK_ONEFACE, UvMap, "the triangles do not have the parameters of one Face");
            let length = |ring: &[u32]| -> f64 {
                let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                ends.map(|(&from, &to)| points[from as usize].distance(points[to as usize])).sum()
            };
            let longest = least_by(0..rings.len(), |&i| -length(&rings[i]));
            flatten(&points, &triangles, &rings, longest.ok_or_else(|| error!(UvMap, "the mesh has no border"))?)
        });
        match flat {
            Ok(uvs) => raw::put_all(uv.cast(), &uvs).map(|()| PRM_OK_FLOATER),
            Err(error) => Ok(falls_short("prm_CreateUV", 0, &error.message)),
        }
    })
}

/// Moves parameters so that their spacing follows that of `values`, of which each vertex has `nvar`.
///
/// `which` is 1 for the vertices on the border, which slide between its corners; 2 for the others; or 3 for all. If a
/// triangle would fold, nothing moves and it returns `PRM_NOTCONVERGED`. `periodic` must be 0, and `ppnts` is not read.
#[unsafe(no_mangle)]
#[allow(unused_variables, reason = "the header takes the names of the arguments from here")]
pub unsafe extern "C" fn prm_SmoothUV(
    which: c_int,
    periodic: c_int,
    ppnts: *mut c_int,
    ntri: c_int,
    tris: *mut prmTri,
    nvrt: c_int,
    nvar: c_int,
    uv: *mut prmUV,
    values: *mut f64,
) -> c_int {
    prm_entry("prm_SmoothUV", || {
        ensure!((1..=3).contains(&which), Range, "{which} is not 1, 2 or 3");
        ensure!(periodic == 0, Range, "periodic parameters are not supported");
        let uvs = raw::uvs(uv.cast(), raw::count(nvrt, "vertices")?, "the list of parameters")?;
        let (triangles, (values, width)) = (corners(tris, ntri, uvs.len())?, value_rows(values, nvar, uvs.len())?);
        let distance = |a: u32, b: u32| {
            let [a, b] = [a, b].map(|vertex| &values[vertex as usize * width..][..width]);
            a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
        };
        let mut chart = Chart::new(&triangles, uvs)?;
        if which & 1 != 0 {
            chart.respace_border(distance);
        }
        if which & 2 != 0 {
            chart.respace_inside(distance);
        }
        match chart.unfolded() {
            Some(uvs) => raw::put_all(uv.cast(), &uvs).map(|()| EGADS_SUCCESS),
            None => Ok(falls_short("prm_SmoothUV", PRM_NOTCONVERGED, "triangles would fold, so no vertex is moved")),
        }
    })
}

/// Scales and shifts each of the `N` coordinates of `nvrt` vertices to run from its margin to 1 less that.
unsafe fn normalize<const N: usize>(margins: [f64; N], nvrt: c_int, list: *mut f64) -> Result<c_int> {
    let mut all = raw::reals(list, N * raw::count(nvrt, "vertices")?, "the list of parameters")?.to_vec();
    for (k, margin) in margins.into_iter().enumerate() {
        ensure!((0.0..0.5).contains(&margin), Range, "the halo {margin} is not from 0 to below 0.5");
        let own = || all.iter().skip(k).step_by(N).copied();
        let (least, most) = (own().fold(f64::INFINITY, f64::min), own().fold(f64::NEG_INFINITY, f64::max));
        ensure!(least < most, Degenerate, "the parameters span nothing");
        for value in all.iter_mut().skip(k).step_by(N) {
            *value = margin + (1.0 - 2.0 * margin) * ((*value - least) / (most - least));
        }
    }
    raw::put_all(list, &all).map(|()| EGADS_SUCCESS)
}

/// Scales and shifts parameters to run from `halo` to 1 - `halo`; or from 0 to 1, if `periodic` is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn prm_NormalizeU(halo: f64, periodic: c_int, nvrt: c_int, u: *mut f64) -> c_int {
    prm_entry("prm_NormalizeU", || normalize([if periodic == 1 { 0.0 } else { halo }], nvrt, u))
}

/// `prm_NormalizeU` of u and of v. `periodic` is 0, or 1 for u, or 2 for v.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn prm_NormalizeUV(halo: f64, periodic: c_int, nvrt: c_int, uv: *mut prmUV) -> c_int {
    prm_entry("prm_NormalizeUV", || {
        normalize([1, 2].map(|own| if periodic == own { 0.0 } else { halo }), nvrt, uv.cast())
    })
}
