//! Joining faces into bodies, and exchanging a body's faces.

use super::prelude::*;
use super::topology::place_in;
use crate::io::{Model, Part};
use crate::topo::sew::{self, Sewing};
use crate::topo::{Carry, Class, History, Index, Shape};

/// Sews two or more Faces, Shells or Bodies wherever they are within `tolerance` or their own. With `nonmanifold`, more
/// than two Faces may share an Edge, each keeps its normal, and no solid is made. The Model has the face bodies, then
/// the sheets, then the solids that result.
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
        let sewing = Sewing { tolerance: raw::size(tolerance, "the tolerance")?, non_manifold: nonmanifold != 0 };
        let bodies = sewing.bodies(&index.faces, &mut history)?;
        ensure!(!bodies.is_empty(), Empty, "every Face is smaller than the tolerance");
        let (inputs, carry) = (Handle::labels_of(&handles), context.settings().carry(Carry::Faces));
        let parts = bodies
            .into_iter()
            .map(|body| Part { labels: history.carry(&inputs, &Shape::Body(body.clone()), carry), body });
        context.publish_model(Model { parts: parts.collect(), ..Model::default() })
    })
}

/// Makes a Body from a sheet or a solid of one Shell. Each pair is one of its Faces, and a Face to take its place and
/// index, or NULL to remove it. The result is a solid if the Body was one and it still closes.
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
        let labels = history.carry(
            &Handle::labels_of(&given),
            &Shape::Body(made.clone()),
            context.settings().carry(Carry::Faces),
        );
        context.publish_body(made, labels)
    })
}
