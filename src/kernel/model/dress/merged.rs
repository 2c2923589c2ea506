//! A second way, for when the borders between faces on one surface are in the way.
//!
//! Booleans leave such borders wherever faces overlap. A ball should roll across them, and an offset should not mind that
//! they stay behind. So the faces are merged first, and the borders are drawn again afterwards.

use super::Record;
use crate::error::Result;
use crate::model::unify::unify;
use crate::topo::{Body, Id};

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
