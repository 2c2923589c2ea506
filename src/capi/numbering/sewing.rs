//! The order of sewn faces.

use rustc_hash::FxHashMap;

use super::walk::{listed_edges, rearranged};
use kernel::topo::{Body, Face, Id};

/// The bodies that sewing made, whose faces are in the order in which they were given, with them in EGADS' order.
pub fn after_sewing(bodies: Vec<Body>) -> Vec<Body> {
    bodies.iter().map(|body| rearranged(body, quilted)).collect()
}

/// Each face in turn joins the patch that has its first shared edge, and the other patches that it touches follow it.
pub fn quilted(faces: &[Face]) -> Vec<Face> {
    // A patch that has been added to another is empty, and `patch_of` leads to the other.
    let (mut patches, mut patch_of) = (Vec::<Vec<usize>>::new(), Vec::<usize>::new());
    let mut free_edges: FxHashMap<Id, usize> = FxHashMap::default();
    for (place, face) in faces.iter().enumerate() {
        let joined = listed_edges(face).find_map(|edge| free_edges.get(&edge.id())).map(|&other| patch_of[other]);
        let own = joined.unwrap_or_else(|| {
            patches.push(Vec::new());
            patches.len() - 1
        });
        patches[own].push(place);
        patch_of.push(own);
        for edge in listed_edges(face) {
            match free_edges.remove(&edge.id()).map(|other| patch_of[other]) {
                Some(other) if other != own => {
                    let moved = std::mem::take(&mut patches[other]);
                    moved.iter().for_each(|&face| patch_of[face] = own);
                    patches[own].extend(moved);
                }
                Some(_) => {}
                None => drop(free_edges.insert(edge.id(), place)),
            }
        }
    }
    patches.into_iter().flatten().map(|place| faces[place].clone()).collect()
}
