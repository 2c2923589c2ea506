//! Models as bytes, to be sent to other processes.

use crate::capi::stream;
use handles::prelude::*;

/// Gives a Model, with its attributes, tessellations and effective bodies, as `nbytes` bytes that `EG_importModel` and
/// EGADSlite read. Free the stream.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_exportModel(model: ego, nbytes: *mut usize, stream: *mut *mut c_char) -> c_int {
    entry("EG_exportModel", model, || {
        raw::offer(nbytes, 0);
        raw::offer(stream, null_mut());
        let bytes = stream::export(Handle::get(model)?)?;
        ensure!(!nbytes.is_null() && !stream.is_null(), NoData, "an output pointer is NULL");
        raw::put_block(stream.cast(), &bytes)?;
        raw::put(nbytes, bytes.len())
    })
}

/// Makes a Model from the bytes of `EG_exportModel`, in either byte order. Bytes that are not such a stream, or are cut
/// short, give `EGADS_READERR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_importModel(context: ego, nbytes: usize, stream: *const c_char, model: *mut ego) -> c_int {
    making("EG_importModel", context, model, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        ensure!(!stream.is_null(), NoData, "the stream is NULL");
        ensure!(isize::try_from(nbytes).is_ok(), Range, "no stream has {nbytes} bytes");
        context.publish_model(stream::import(std::slice::from_raw_parts(stream.cast(), nbytes))?)
    })
}
