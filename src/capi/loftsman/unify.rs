//! Merging a body's faces and edges.

use crate::capi::carrying;
use handles::prelude::*;
use kernel::model::unify::unify;
use kernel::topo::{Carry, History, Shape};

/// Makes a Body in which neighbouring Faces on one surface are one Face, and neighbouring Edges on one curve are one
/// Edge. A merged Face or Edge has the attributes of the first of its sources that has any, or with full attribution
/// those of all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_unifyBody(body: ego, result: *mut ego) -> c_int {
    making("LF_unifyBody", body, result, || {
        let handle = Handle::get(body)?;
        let (body, context, mut history) = (handle.body()?, handle.workplace([])?, History::default());
        let made = unify(body, &mut history)?;
        let labels = match context.settings().has_full_attributes() {
            true => history.carry(&handle.labels(), &Shape::Body(made.clone()), Carry::All),
            false => history.inherit(&handle.labels(), &made),
        };
        context.publish_body(made, labels).map(|made| carrying::operations::inherited(made, &history))
    })
}
