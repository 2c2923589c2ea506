//! The wires that `EG_intersection` makes of the edges in which two bodies meet.

use rustc_hash::FxHashMap;

use super::directions::is_backwards;
use super::walk::Network;
use kernel::topo::{Body, BodyKind, Coedge, Edge, Id, Loop, Node};

/// The wire bodies of a section. `faces` has, for each edge, the places of its faces in the source and in the tool.
///
/// The tool is the first operand here. A wire starts with the first edge that is left, and goes on from its end and
/// then from its start, by the first edge that it can take. So where the section branches there are several wires.
pub fn section_wires(edges: &[Edge], faces: &FxHashMap<Id, [usize; 2]>, source: &Body, tool: &Body) -> Vec<Body> {
    let places = |edge: &Edge| faces[&edge.id()];
    let direct = |edge: &Edge| {
        let [own, theirs] = places(edge);
        edge.relisted(is_backwards(edge, [&tool.faces()[theirs], &source.faces()[own]]), false)
    };
    let mut edges: Vec<Edge> = edges.iter().map(direct).collect();
    edges.sort_by_key(|edge| (places(edge)[1], places(edge)[0]));
    let (network, mut is_taken) = (Network::of_edges(&edges), vec![false; edges.len()]);
    let mut wires = Vec::new();
    for first in 0..edges.len() {
        if std::mem::replace(&mut is_taken[first], true) {
            continue;
        }
        let [start, end] = edges[first].nodes();
        // Each path holds its edges as they run away from the first one.
        let mut path_from = |from: &Node| {
            let (mut path, mut node, mut last) = (Vec::<Coedge>::new(), from.clone(), first);
            while path.is_empty() && start != end || !path.is_empty() && node != *start {
                let leaves = |&i: &usize| !is_taken[i] && edges[i].nodes().contains(&node);
                let Some(next) = network.holders_around(last).flatten().copied().filter(leaves).min() else { break };
                let coedge = Coedge::new(edges[next].clone(), edges[next].nodes()[0] == node);
                (is_taken[next], last, node) = (true, next, coedge.end().clone());
                path.push(coedge);
            }
            path
        };
        let ahead = path_from(end);
        let is_closed = ahead.last().map_or(end, Coedge::end) == start;
        let behind = if is_closed { Vec::new() } else { path_from(start) };
        let listing = (behind.len()..=behind.len() + ahead.len()).chain((0..behind.len()).rev());
        let listing = listing.map(|place| place as u32).collect();
        let coedges = behind.iter().rev().map(Coedge::reversed).chain([Coedge::new(edges[first].clone(), true)]);
        wires.push(BodyKind::Wire(Loop::from_parts(Id::fresh(), coedges.chain(ahead).collect(), listing, None)).into());
    }
    wires
}
