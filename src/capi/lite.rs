//! The functions that PETSc calls, under the names that its own fork of EGADSlite gives them.
//!
//! They are written out, because the header is made from this file and cbindgen expands no macros.

use super::egads::{evaluate, files, geometry, measures, memory, objects, tess_make, tess_read, topology};
use handles::prelude::*;

/// `EG_close`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_close(context: ego) -> c_int {
    objects::EG_close(context)
}

/// `EG_deleteObject`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_deleteObject(object: ego) -> c_int {
    objects::EG_deleteObject(object)
}

/// `EG_evaluate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_evaluate(object: ego, params: *const f64, values: *mut f64) -> c_int {
    evaluate::EG_evaluate(object, params, values)
}

/// `EG_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_free(block: *mut c_void) {
    memory::EG_free(block)
}

/// `EG_getBodyTopos`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_getBodyTopos(
    body: ego,
    from: ego,
    oclass: c_int,
    count: *mut c_int,
    found: *mut *mut ego,
) -> c_int {
    topology::EG_getBodyTopos(body, from, oclass, count, found)
}

/// `EG_getBoundingBox`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_getBoundingBox(object: ego, bounds: *mut f64) -> c_int {
    measures::EG_getBoundingBox(object, bounds)
}

/// `EG_getGeometry`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_getGeometry(
    geometry: ego,
    oclass: *mut c_int,
    mtype: *mut c_int,
    base: *mut ego,
    ivec: *mut *mut c_int,
    rvec: *mut *mut f64,
) -> c_int {
    geometry::EG_getGeometry(geometry, oclass, mtype, base, ivec, rvec)
}

/// `EG_getInfo`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_getInfo(
    object: ego,
    oclass: *mut c_int,
    mtype: *mut c_int,
    top: *mut ego,
    prev: *mut ego,
    next: *mut ego,
) -> c_int {
    objects::EG_getInfo(object, oclass, mtype, top, prev, next)
}

/// `EG_getRange`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_getRange(object: ego, range: *mut f64, periodic: *mut c_int) -> c_int {
    evaluate::EG_getRange(object, range, periodic)
}

/// `EG_getTessFace`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_getTessFace(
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
    tess_read::EG_getTessFace(tess, face, count, xyz, uv, ptype, pindex, ntris, tris, neighbours)
}

/// `EG_getTopology`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_getTopology(
    object: ego,
    geometry: *mut ego,
    oclass: *mut c_int,
    mtype: *mut c_int,
    limits: *mut f64,
    count: *mut c_int,
    children: *mut *mut ego,
    senses: *mut *mut c_int,
) -> c_int {
    topology::EG_getTopology(object, geometry, oclass, mtype, limits, count, children, senses)
}

/// `EG_inTopology`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_inTopology(object: ego, xyz: *const f64) -> c_int {
    measures::EG_inTopology(object, xyz)
}

/// `EG_indexBodyTopo`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_indexBodyTopo(body: ego, part: ego) -> c_int {
    topology::EG_indexBodyTopo(body, part)
}

/// `EG_invEvaluate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_invEvaluate(object: ego, xyz: *mut f64, params: *mut f64, point: *mut f64) -> c_int {
    evaluate::EG_invEvaluate(object, xyz, params, point)
}

/// `EG_loadModel`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_loadModel(context: ego, flags: c_int, path: *const c_char, model: *mut ego) -> c_int {
    files::EG_loadModel(context, flags, path, model)
}

/// `EG_localToGlobal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_localToGlobal(tess: ego, index: c_int, local: c_int, global: *mut c_int) -> c_int {
    tess_read::EG_localToGlobal(tess, index, local, global)
}

/// `EG_makeTessBody`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_makeTessBody(body: ego, params: *mut f64, tess: *mut ego) -> c_int {
    tess_make::EG_makeTessBody(body, params, tess)
}

/// `EG_objectBodyTopo`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_objectBodyTopo(body: ego, oclass: c_int, index: c_int, part: *mut ego) -> c_int {
    topology::EG_objectBodyTopo(body, oclass, index, part)
}

/// `EG_open`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_open(context: *mut ego) -> c_int {
    objects::EG_open(context)
}

/// `EG_setOutLevel`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EGlite_setOutLevel(context: ego, level: c_int) -> c_int {
    objects::EG_setOutLevel(context, level)
}
