//! A second way, for when the borders between faces on one surface are in the way.
//!
//! Booleans leave such borders wherever faces overlap. A ball should roll across them, and an offset should not mind that
//! they stay behind. So the faces are merged first, and the borders are drawn again afterwards.

use super::{Record, verify};
use crate::error::Result;
use crate::math::least_by;
use crate::model::{boolean, unify::unify};
use crate::topo::{Body, Edge, Face, Id};

/// What `make` makes of the body with its faces merged. `None` if none merge, or if that fails too.
pub fn attempt(
    body: &Body,
    record: &mut Record,
    make: impl FnOnce(&Body, &mut Record) -> Result<Body>,
) -> Option<Body> {
    let mut own = record.clone();
    let merged = unify(body, &mut own.history).ok().filter(|merged| merged.faces().len() < body.faces().len())?;
    let made = make(&merged, &mut own).ok()?;
    *record = own;
    Some(made)
}

/// The places in `source` of what an entity comes from.
pub fn places(id: Id, source: &Body, record: &Record) -> Vec<usize> {
    record.history.sources(id).into_iter().filter_map(|old| source.index().find(old)).collect()
}

/// The body with its merged faces divided as in `source`. Each piece comes from the old face that it lies on.
pub fn divided(made: &Body, source: &Body, record: &mut Record) -> Result<Body> {
    let (index, mut pairs) = (source.index(), Vec::<(usize, Edge)>::new());
    for (place, face) in made.faces().iter().enumerate() {
        let olds = places(face.id(), source, record);
        for edge in olds
            .iter()
            .filter(|_| olds.len() > 1)
            .flat_map(|&old| index.faces[old].coedges())
            .map(|coedge| &coedge.edge)
        {
            let sides = index.faces_at(index.place(edge.id()));
            let is_between = sides.len() == 2 && sides.iter().all(|side| olds.contains(side));
            let is_new = !pairs.iter().any(|pair| pair.0 == place && pair.1 == *edge);
            if is_between && is_new && edge.range().parts(16).any(|part| face.touches(edge.point(part.mid()))) {
                pairs.push((place, edge.clone()));
            }
        }
    }
    let imprinted = boolean::imprint(made, &pairs, &mut record.history)?;
    let mut assigned = |face: &Face| {
        let (olds, point) =
            (places(face.id(), source, record), face.inner_points().first().map(|&uv| face.surface().point(uv)));
        let distance = |&old: &usize| {
            point.and_then(|point| index.faces[old].nearest(point).ok()).map_or(f64::INFINITY, |foot| foot.distance)
        };
        let Some(old) = least_by(olds.iter().copied().filter(|_| olds.len() > 1), distance) else {
            return face.clone();
        };
        let own = face.with_loops(face.loops().to_vec(), face.outer());
        record.history.record(own.id(), index.faces[old].id());
        own
    };
    verify::body(&imprinted, imprinted.faces().iter().map(&mut assigned).zip(0..).collect())
}
