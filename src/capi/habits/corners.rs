//! The ball-shaped corners of fillets, as EGADS lays them on their spheres.
//!
//! EGADS puts a pole at one of a corner's three Nodes, so the Face has a fourth, degenerate Edge, which scripts count. The
//! kernel does so where it stitches a result and is asked to. The corners that it has kept clear of the poles are laid again.

use kernel::error::Result;
use kernel::model::dress::{Origin, Record, corner_with_pole};
use kernel::topo::{Body, Coedge, Edge, Face};

use crate::capi::numbering::{blend_at, rearranged};

/// The filleted body with a pole in each corner that is a triangle on a sphere.
pub fn with_poles(body: &Body, record: &mut Record) -> Result<Body> {
    let mut changed = rustc_hash::FxHashMap::default();
    for face in body.faces() {
        let Origin::Node(_) = record.origin(face) else { continue };
        if let Some(made) = with_pole(face, |edge| blend_at(edge, body.index(), record))? {
            record.history.record(made.id(), face.id());
            changed.insert(face.id(), made);
        }
    }
    if changed.is_empty() {
        return Ok(body.clone());
    }
    Ok(rearranged(body, |faces| faces.iter().map(|face| changed.get(&face.id()).unwrap_or(face).clone()).collect()))
}

/// `blend_at` gives the place of the edge whose fillet ends at a side.
fn with_pole(face: &Face, blend_at: impl Fn(&Edge) -> Option<usize>) -> Result<Option<Face>> {
    let [ring] = face.loops() else { return Ok(None) };
    let Ok(sides) = <[Coedge; 3]>::try_from(ring.coedges().to_vec()) else { return Ok(None) };
    corner_with_pole(face.surface(), sides, face.is_reversed(), f64::INFINITY, blend_at)
}
