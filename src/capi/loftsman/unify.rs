//! Merging a body's faces and edges.

use crate::capi::egads::prelude::*;
use crate::model::unify::unify;
use crate::topo::{Carry, History, Shape};

/// Makes a Body in which neighbouring Faces on one surface are one Face, and neighbouring Edges on one curve are one
/// Edge. A merged Face or Edge has the attributes of its first source, or with full attribution those of all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_unifyBody(body: ego, result: *mut ego) -> c_int {
    making("LF_unifyBody", body, result, || {
        let handle = Handle::get(body)?;
        let (body, context, mut history) = (handle.body()?, handle.workplace([])?, History::default());
        let made = unify(body, &mut history)?;
        let labels =
            history.carry(&handle.labels(), &Shape::Body(made.clone()), context.settings().carry(Carry::First));
        context.publish_body(made, labels)
    })
}
