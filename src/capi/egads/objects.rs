//! Contexts, transforms, and what applies to any object.

use std::sync::atomic::Ordering::Relaxed;

use crate::capi::carrying;
use handles::codes::{EGADS_NOTFOUND, EGADS_NULLOBJ};
use handles::entry::expecting;
use handles::prelude::*;
use kernel::math::Transform;

/// Clients skip the first five characters, show the last seventeen, and name their reference data by the last five.
const REVISION: &str = concat!("with Loftsman ", env!("CARGO_PKG_VERSION"), ", compared with OpenCASCADE 7.6.3\0");

/// Gives the release of the interface, 1 and 24, and a static text that names the library and its version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_revision(major: *mut c_int, minor: *mut c_int, kernel: *mut *const c_char) {
    raw::offer(major, EGADSMAJOR);
    raw::offer(minor, EGADSMINOR);
    raw::offer(kernel, REVISION.as_ptr().cast());
}

/// Opens a context, which belongs to the calling thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_open(context: *mut ego) -> c_int {
    making("EG_open", null_mut(), context, Handle::open)
}

/// Closes a context and frees everything in it, in use or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_close(context: ego) -> c_int {
    entry("EG_close", context, || Handle::get(context)?.context()?.workplace([]).map(|own| own.close()))
}

/// Makes the calling thread the owner of a context.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_updateThread(context: ego) -> c_int {
    entry("EG_updateThread", context, || Handle::get(context)?.context().map(|context| context.settings().take_over()))
}

/// Sets how much is printed, from 0 for nothing to 3. Returns the old level, which is 1 at first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setOutLevel(context: ego, level: c_int) -> c_int {
    entry("EG_setOutLevel", context, || {
        let settings = Handle::get(context)?.context()?.settings();
        ensure!((0..=3).contains(&level), Range, "the level {level} is not between 0 and 3");
        Ok(settings.out_level.swap(level, Relaxed))
    })
}

/// Stores one pointer of the caller's with a context. It is never followed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setUserPointer(context: ego, pointer: *mut c_void) -> c_int {
    entry("EG_setUserPointer", context, || {
        Handle::get(context)?.context().map(|context| context.settings().user_pointer.store(pointer as usize, Relaxed))
    })
}

/// Gives the pointer that `EG_setUserPointer` stored; NULL at first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getUserPointer(context: ego, pointer: *mut *mut c_void) -> c_int {
    entry("EG_getUserPointer", context, || {
        raw::put(pointer, Handle::get(context)?.context()?.settings().user_pointer.load(Relaxed) as *mut c_void)
    })
}

/// Gives the context of an object. A context gives itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getContext(object: ego, context: *mut ego) -> c_int {
    making("EG_getContext", object, context, || Ok(Handle::get(object)?.context))
}

/// Gives an object's class and type, its owner, and its neighbours in the context's list. Any output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getInfo(
    object: ego,
    oclass: *mut c_int,
    mtype: *mut c_int,
    top: *mut ego,
    prev: *mut ego,
    next: *mut ego,
) -> c_int {
    entry("EG_getInfo", object, || {
        let header = Handle::get(object)?.header();
        raw::offer(oclass, header.oclass.into());
        raw::offer(mtype, header.mtype.into());
        raw::offer(top, header.topObj);
        raw::offer(prev, header.prev);
        raw::offer(next, header.next);
        Ok(())
    })
}

/// Deletes an object and its parts. If others use it, returns the number of uses and deletes nothing.
///
/// Given a context, deletes its loose geometry, and its loose topology below a body.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_deleteObject(object: ego) -> c_int {
    // Clients delete what they never made, and EGADS says nothing.
    let routine = if object.is_null() { EGADS_NULLOBJ } else { EGADS_NOTFOUND };
    expecting("EG_deleteObject", object, routine, || {
        let handle = Handle::get(object)?;
        match (handle.class(), handle.owner()) {
            (CONTXT, _) => {
                handle.delete_loose();
                Ok(0)
            }
            (_, None) => Ok(handle.delete()),
            (BODY, Some(_)) => Ok(1),
            (TESSELLATION | EBODY, Some(_)) => bail!(TopologyCount, "the object belongs to a Model, and goes with it"),
            (EEDGE..=ESHELL, _) => bail!(Effective, "the object is part of an effective body, and goes with it"),
            (_, Some(_)) => bail!(NotFound, "the object is part of another, and goes with it"),
        }
    })
}

/// Makes a transform from three rows of four, each ending in its translation. It may mirror, and scale evenly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeTransform(context: ego, matrix: *const f64, transform: *mut ego) -> c_int {
    making("EG_makeTransform", context, transform, || {
        let (context, rows) = (Handle::get(context)?.context()?, raw::array(matrix, "the matrix")?);
        context
            .create_using(Value::Transform(Box::new((Transform::from_rows(&rows)?, rows))), Links::default())
            .map(carrying::geometry::transform)
    })
}

/// Gives the 12 values that a transform was made from.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTransformation(transform: ego, matrix: *mut f64) -> c_int {
    entry("EG_getTransformation", transform, || raw::put_all(matrix, &Handle::get(transform)?.transform()?.1))
}
