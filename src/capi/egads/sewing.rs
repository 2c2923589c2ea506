//! Joining faces into bodies, and exchanging a body's faces.

use super::topology::place_in;
use crate::capi::carrying;
use crate::capi::numbering;
use formats::io::{Model, Part};
use handles::prelude::*;
use kernel::topo::sew::{self, Sewing};
use kernel::topo::{Body, Carry, Class, History, Index, Shape, orient};

/// EGADS joins Edges that share their ends, however they run between them. OpenCSM relies on that where two fits of one
/// curve are about a hundredth of its length apart. Edges that are much further apart bound a gap that was meant.
const STRAY: f64 = 0.02;

/// Sews two or more Faces, Shells or Bodies wherever they are within `tolerance` or their own. With `nonmanifold`, more
/// than two Faces may share an Edge, and each keeps its normal. The Model has the face bodies, then the sheets, then
/// the solids that result.
///
/// Edges that share both ends are joined even if they stray apart by 2% of their length, and the tolerance grows to
/// cover that. After `LF_setNative` they are not, and `nonmanifold` makes no solid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_sewFaces(
    count: c_int,
    objects: *const ego,
    tolerance: f64,
    nonmanifold: c_int,
    model: *mut ego,
) -> c_int {
    making("EG_sewFaces", first_of(count, objects), model, || {
        ensure!(count >= 2, Empty, "sewing needs two objects or more");
        let (handles, mut index) = (Handle::list(objects, raw::count(count, "objects")?)?, Index::default());
        for (handle, number) in handles.iter().zip(1..) {
            let shape = handle.shape()?;
            let has_faces = shape.class() >= Class::Face && !matches!(shape, Shape::Body(body) if body.is_wire());
            ensure!(has_faces, NotTopology, "object {number} has no Faces");
            index.add(shape);
        }
        let (context, mut history) = (handles[0].workplace(&handles)?, History::default());
        let has_habits = context.settings().has_egads_habits();
        let sewing = Sewing {
            tolerance: raw::size(tolerance, "the tolerance")?,
            non_manifold: nonmanifold != 0,
            stray: if has_habits { STRAY } else { 0.0 },
        };
        let mut bodies = sewing.bodies(&index.faces, &mut history)?;
        if has_habits && sewing.non_manifold {
            for body in bodies.iter_mut().filter(|body| orient::is_watertight(body.faces())) {
                *body = orient::natural_body(body.faces().to_vec());
            }
            bodies.sort_by_key(Body::rank);
        }
        let bodies = numbering::after_sewing(bodies);
        ensure!(!bodies.is_empty(), Empty, "every Face is smaller than the tolerance");
        let (inputs, carry) = (Handle::labels_of(&handles), context.settings().carry(Carry::Faces));
        let parts = bodies
            .into_iter()
            .map(|body| Part { labels: history.carry(&inputs, &Shape::Body(body.clone()), carry), body });
        let made = context.publish_model(Model { parts: parts.collect(), ..Model::default() })?;
        Ok(carrying::operations::inherited(made, &history))
    })
}

/// Makes a Body from a sheet or a solid. Each pair is one of its Faces, and a Face to take its place and
/// index, or NULL to remove it. The result is a solid if the Body was one, no Face is removed and it still closes.
/// Its parts keep their rates. A Shell that falls apart is `EGADS_CONSTERR`, except after `LF_setNative`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_replaceFaces(body: ego, npairs: c_int, pairs: *mut ego, result: *mut ego) -> c_int {
    making("EG_replaceFaces", body, result, || {
        let handle = Handle::get(body)?;
        let body = handle.body()?;
        ensure!(npairs > 0, Empty, "there are no pairs");
        let (mut given, mut changes, mut history) = (vec![handle], Vec::new(), History::default());
        for pair in raw::slice(pairs, 2 * raw::count(npairs, "pairs")?, "the list of pairs")?.chunks_exact(2) {
            let (old, new) = (Handle::get(pair[0])?, Handle::optional(pair[1])?);
            let (_, place) =
                old.face().and_then(|_| place_in(body.index(), old).map_err(|error| error.with_kind(Kind::NotBody)))?;
            changes.push((place, new.map(Handle::face).transpose()?.cloned()));
            given.extend(new);
        }
        let context = handle.workplace(&given)?;
        let made = sew::replace_faces(body, &changes, &mut history)?;
        let has_parted = made.shells().len() > body.shells().len() && context.settings().has_egads_habits();
        ensure!(!has_parted, Construction, "the Faces that are left fall into {} Shells", made.shells().len());
        let labels = history.carry(
            &Handle::labels_of(&given),
            &Shape::Body(made.clone()),
            context.settings().carry(Carry::Faces),
        );
        let made = context.publish_body(made, labels).inspect(|made| made.inherit_rates(&given, &history))?;
        Ok(carrying::operations::inherited(made, &history))
    })
}
