//! Making faces agree about their sides, and gathering them into shells and solids.

use rustc_hash::FxHashMap;

use super::{Body, BodyKind, Face, Id, Shell, mass};
use crate::math::DisjointSets;

/// For each edge that is not degenerate, its uses: the face's place, and whether it runs with the edge.
fn edge_uses(faces: &[Face]) -> FxHashMap<Id, Vec<(usize, bool)>> {
    let mut uses: FxHashMap<Id, Vec<_>> = FxHashMap::default();
    for (place, face) in faces.iter().enumerate() {
        for coedge in face.coedges().filter(|coedge| !coedge.edge.is_degenerate()) {
            uses.entry(coedge.edge.id()).or_default().push((place, face.runs_forward(coedge)));
        }
    }
    uses
}

/// The faces, turned so that each edge between two of them is used once each way.
/// The first face of each connected part keeps its side.
pub fn agreeing(faces: &[Face]) -> Vec<Face> {
    let (uses, mut flips) = (edge_uses(faces), vec![None; faces.len()]);
    for first in 0..faces.len() {
        let mut pending = std::collections::VecDeque::from([(first, false)]);
        while let Some((place, flip)) = pending.pop_front() {
            if flips[place].is_some() {
                continue;
            }
            flips[place] = Some(flip);
            for list in faces[place].coedges().filter_map(|coedge| uses.get(&coedge.edge.id())) {
                if let [(a, a_forward), (b, b_forward)] = list[..] {
                    pending.push_back((if a == place { b } else { a }, flip != (a_forward == b_forward)));
                }
            }
        }
    }
    faces.iter().zip(flips).map(|(face, flip)| face.flipped_if(flip == Some(true))).collect()
}

/// The groups of faces that are joined by edges, each in the given order.
pub fn connected(faces: &[Face]) -> Vec<Vec<Face>> {
    let mut sets = DisjointSets::new(faces.len());
    edge_uses(faces).values().for_each(|list| list.iter().for_each(|&(place, _)| sets.join(list[0].0, place)));
    sets.groups().into_iter().map(|group| group.into_iter().map(|place| faces[place].clone()).collect()).collect()
}

/// Whether every edge is used exactly twice, once each way.
pub fn is_watertight(faces: &[Face]) -> bool {
    edge_uses(faces).values().all(|list| matches!(list[..], [(_, first), (_, second)] if first != second))
}

/// A closed shell whose faces agree, turned so that they point out of the volume within, or into it.
pub fn facing(shell: &Shell, outward: bool) -> Shell {
    if (mass::rough_volume(shell.faces()) > 0.0) == outward { shell.clone() } else { shell.flipped() }
}

/// The body that connected faces make: a solid if they close, else a sheet, or a face body if there is one.
pub fn natural_body(faces: Vec<Face>) -> Body {
    match &faces[..] {
        _ if is_watertight(&faces) => Body::solid(facing(&Shell::new(faces), true)),
        [face] => BodyKind::Face(face.clone()).into(),
        _ => Body::sheet(faces),
    }
}
