//! Sections across places where two faces keep within the tolerance of each other.
//!
//! Where an intersection passes over an edge of each operand at nearly one place, and at a small angle, the few
//! tolerances' worth of it between the two edges belongs to faces that never draw clear of each other. They have no
//! crossing to find. Any path through their contact serves, and only the sections on either side show that one is needed:
//! they end in the middle of a face.

use rustc_hash::FxHashMap;

use super::scene::Scene;
use super::sections::{Found, shared_vertices};
use super::strands::Strand;
use crate::intersect::section::{Section, Sections, bridge};
use crate::math::Order;
use crate::topo::{Face, Node};

/// How a cut of a face leads on from a vertex.
#[derive(Clone, Copy)]
struct Link {
    to: usize,
    is_section: bool,
}

/// The cuts and the border of one face, by the vertices that they join.
#[derive(Default)]
struct Links(FxHashMap<usize, Vec<Link>>);

impl Links {
    fn join(&mut self, [a, b]: [usize; 2], is_section: bool) {
        self.0.entry(a).or_default().push(Link { to: b, is_section });
        self.0.entry(b).or_default().push(Link { to: a, is_section });
    }

    fn degree(&self, vertex: usize) -> usize {
        self.0.get(&vertex).map_or(0, Vec::len)
    }

    /// The vertices of the chain of cuts that ends at a vertex, if one does and has a section in it. A chain of strands
    /// alone is an edge that touches the face, and may end anywhere. The chain goes on only through vertices `inside` it.
    fn loose_chain(&self, end: usize, inside: &[usize]) -> Option<Vec<usize>> {
        (self.degree(end) == 1).then_some(())?;
        let (mut chain, mut has_section) = (vec![end], false);
        while let Some(link) = self.0[&chain[chain.len() - 1]].iter().find(|link| !chain.contains(&link.to)) {
            has_section |= link.is_section;
            chain.push(link.to);
            if self.degree(link.to) != 2 || !inside.contains(&link.to) {
                break;
            }
        }
        has_section.then_some(chain)
    }
}

/// What is known of the faces of a scene once they have been intersected.
pub struct Network<'a> {
    pub scene: &'a Scene,
    pub nodes: &'a [Node],
    /// For each face, the vertices on it, and those of them that are not on its border.
    pub on_face: &'a [Vec<usize>],
    pub inside: Vec<Vec<usize>>,
    pub strands_on: &'a [Vec<&'a Strand>],
}

impl Network<'_> {
    /// The sections that carry on those which were `found` and lead nowhere.
    pub fn bridges(&self, found: &[Found]) -> Vec<Found> {
        let mut links: FxHashMap<usize, Links> = FxHashMap::default();
        for own in found {
            for section in &own.sections.list {
                // An end that the section added for itself is joined to nothing else.
                let ends = section.ends.map(|end| own.shared.get(end).copied().unwrap_or(usize::MAX));
                own.faces.iter().for_each(|&face| self.links_of(&mut links, face).join(ends, true));
            }
        }
        let mut faces: Vec<usize> = links.keys().copied().collect();
        faces.sort_unstable();
        let mut ends: Vec<(usize, usize)> =
            faces.iter().flat_map(|&face| self.inside[face].iter().map(move |&vertex| (face, vertex))).collect();
        let mut made = Vec::new();
        while let Some((face, end)) = ends.pop() {
            let own = self.links_of(&mut links, face);
            let Some(bridge) =
                own.loose_chain(end, &self.inside[face]).and_then(|chain| self.bridge_from(face, &chain, own))
            else {
                continue;
            };
            let joined = [bridge.shared[0], bridge.shared[1]];
            for face in bridge.faces {
                self.links_of(&mut links, face).join(joined, true);
                ends.extend(joined.iter().filter(|end| self.inside[face].contains(end)).map(|&end| (face, end)));
            }
            made.push(bridge);
        }
        made
    }

    fn links_of<'l>(&self, links: &'l mut FxHashMap<usize, Links>, face: usize) -> &'l mut Links {
        links.entry(face).or_insert_with(|| {
            let mut links = Links::default();
            if !self.inside[face].is_empty() {
                self.strands_on[face].iter().for_each(|strand| links.join(strand.ends, false));
            }
            links
        })
    }

    /// The shortest bridge from the loose end of a chain on a face. One that leads to another loose end is preferred.
    fn bridge_from(&self, face: usize, chain: &[usize], links: &Links) -> Option<Found> {
        let (scene, start) = (self.scene, chain[0]);
        let mut ways = Vec::new();
        for other in (0..scene.faces.len()).filter(|&other| scene.faces[other].operand != scene.faces[face].operand) {
            if self.on_face[other].binary_search(&start).is_ok() {
                let faces = [face.min(other), face.max(other)];
                let ends = shared_vertices(self.on_face, faces).into_iter().filter(|end| !chain[..2].contains(end));
                ways.extend(ends.map(|end| (faces, end)));
            }
        }
        ways.order_by(|&(_, end)| self.nodes[end].point().distance(self.nodes[start].point()));
        ways.sort_by_key(|&(_, end)| links.degree(end) != 1);
        ways.into_iter().find_map(|(faces, end)| {
            let (own, nodes) = (faces.map(|face| &scene.faces[face].face), [&self.nodes[start], &self.nodes[end]]);
            let pair = Face::pair(own, scene.reach(own[0].tolerance(), own[1].tolerance()));
            let reach = scene.reach(nodes[0].tolerance(), nodes[1].tolerance()).max(pair.tolerance);
            let is_inside = |k: usize, uv| own[k].encloses(own[k].wrap(uv));
            let path = bridge(&pair, nodes.map(Node::point), reach, is_inside)?;
            let sections = Sections { list: vec![Section { path, ends: [0, 1] }], ..Sections::default() };
            Some(Found { faces, shared: vec![start, end], sections, failure: None })
        })
    }
}
