//! Comparing topology: by where it lies, and by how it is connected.

use super::sew::distance_between;
use super::{Body, BodyKind, Class, Coedge, Edge, Face, Index, Loop, Node, Shape};
use crate::error::Result;
use crate::math::{Aabb, BoxTree, least_by};

/// Compares entities by their geometry, whatever their directions, within a tolerance or their own.
#[derive(Clone, Copy)]
pub struct Likeness {
    pub tolerance: f64,
    /// Whether edges are compared by their boxes and lengths, rather than by the distance between them.
    pub by_size: bool,
}

/// Whether two lists are as long, and each item of the first has a match of its own in the second.
fn all_match<T>(a: &[T], b: &[T], matches: impl Fn(&T, &T) -> bool) -> bool {
    let mut is_taken = vec![false; b.len()];
    a.len() == b.len()
        && a.iter().enumerate().all(|(i, own)| {
            let found = (i..b.len()).chain(0..i).find(|&j| !is_taken[j] && matches(own, &b[j]));
            found.map(|j| is_taken[j] = true).is_some()
        })
}

impl Likeness {
    pub const EXACT: Self = Self { tolerance: 0.0, by_size: false };

    fn nodes(self, a: &Node, b: &Node) -> bool {
        a.coincides(b) || a.point().distance(b.point()) <= self.tolerance
    }

    pub fn edges(self, a: &Edge, b: &Edge) -> bool {
        let reach = self.tolerance.max(a.tolerance() + b.tolerance());
        let have_one_size = || {
            let (own, other) = (a.bounds(), b.bounds());
            let gap = own.min.distance(other.min).max(own.max.distance(other.max)).max((a.length() - b.length()).abs());
            // The edge of a blend may be that far from the arc which it was made from.
            gap <= reach.max(1e-5 * own.diagonal())
        };
        a.is_degenerate() == b.is_degenerate()
            && all_match(a.nodes(), b.nodes(), |a, b| self.nodes(a, b))
            && (a.is_degenerate()
                || if self.by_size { have_one_size() } else { distance_between(a, b, reach).is_some() })
    }

    pub fn loops(self, a: &Loop, b: &Loop) -> bool {
        all_match(a.coedges(), b.coedges(), |a, b| self.edges(&a.edge, &b.edge))
    }

    fn borders(self, a: &Face, b: &Face) -> bool {
        all_match(a.loops(), b.loops(), |a, b| self.loops(a, b))
    }

    fn faces(self, a: &Face, b: &Face) -> bool {
        let reach = self.tolerance.max(a.loosest() + b.loosest());
        let lies_on_b = |uv| b.nearest(a.surface().point(uv)).is_ok_and(|foot| foot.distance <= reach);
        self.borders(a, b) && a.inner_points().into_iter().all(lies_on_b)
    }

    pub fn shapes(self, a: &Shape, b: &Shape) -> bool {
        match (a, b) {
            (Shape::Node(a), Shape::Node(b)) => self.nodes(a, b),
            (Shape::Edge(a), Shape::Edge(b)) => self.edges(a, b),
            (Shape::Loop(a), Shape::Loop(b)) => self.loops(a, b),
            (Shape::Face(a), Shape::Face(b)) => self.faces(a, b),
            (Shape::Shell(a), Shape::Shell(b)) => all_match(a.faces(), b.faces(), |a, b| self.faces(a, b)),
            (Shape::Body(a), Shape::Body(b)) => match (a.kind(), b.kind()) {
                (BodyKind::Wire(a), BodyKind::Wire(b)) => self.loops(a, b),
                _ => a.rank() == b.rank() && all_match(a.faces(), b.faces(), |a, b| self.faces(a, b)),
            },
            _ => false,
        }
    }

    /// The places of the pairs that match, in the order of the first list. `corners` gives a box that matches share.
    fn pairs<T>(
        self,
        a: &[T],
        b: &[T],
        corners: impl Fn(&T) -> Aabb,
        matches: impl Fn(&T, &T) -> bool,
    ) -> Vec<[usize; 2]> {
        let tree = BoxTree::new(b.iter().map(&corners));
        let partner =
            |own: &T| tree.overlapping(corners(own).grown(self.tolerance)).filter(|&j| matches(own, &b[j])).min();
        a.iter().enumerate().filter_map(|(i, own)| Some([i, partner(own)?])).collect()
    }

    /// The edges of two bodies that match, degenerate ones aside.
    pub fn edge_pairs(self, a: &Body, b: &Body) -> Vec<[usize; 2]> {
        self.pairs(&a.index().edges, &b.index().edges, node_bounds, |a, b| !a.is_degenerate() && self.edges(a, b))
    }

    /// The faces of two bodies whose edges match.
    pub fn face_pairs(self, a: &Body, b: &Body) -> Vec<[usize; 2]> {
        let corners = |face: &Face| Aabb::around(face.coedges().map(|coedge| node_bounds(&coedge.edge)));
        self.pairs(a.faces(), b.faces(), corners, |a, b| self.borders(a, b))
    }
}

fn node_bounds(edge: &Edge) -> Aabb {
    Aabb::around(edge.nodes().iter().map(|node| Aabb::point(node.point()).grown(node.tolerance())))
}

/// For each node, edge and face of one body, its place in another of the same structure.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mapping {
    pub nodes: Vec<usize>,
    pub edges: Vec<usize>,
    pub faces: Vec<usize>,
}

impl Mapping {
    pub fn is_identity(&self) -> bool {
        [&self.nodes, &self.edges, &self.faces].iter().all(|map| map.iter().copied().eq(0..map.len()))
    }

    /// Fails unless two bodies are of one type and have as many of each class.
    pub fn require_alike(source: &Body, target: &Body) -> Result<()> {
        ensure!(source.rank() == target.rank(), Topology, "the bodies are of different types");
        for class in Class::PARTS {
            let (own, other) = (source.index().count(class), target.index().count(class));
            ensure!(own == other, TopologyCount, "the bodies have {own} and {other} of class {class:?}");
        }
        Ok(())
    }

    /// Extends a pairing of two alike bodies' faces to their edges and nodes, loop by loop.
    ///
    /// `may_pair` can rule out pairs of edges. Where a symmetry leaves a choice, the nearer edges are paired.
    pub fn from_faces(
        source: &Body,
        target: &Body,
        faces: Vec<usize>,
        may_pair: impl Fn(usize, usize) -> bool,
    ) -> Result<Self> {
        let (from, to) = (source.index(), target.index());
        let mut search = Search {
            from,
            to,
            faces,
            nodes: vec![None; from.nodes.len()],
            edges: vec![None; from.edges.len()],
            may_pair,
        };
        if let (BodyKind::Wire(own), BodyKind::Wire(other)) = (source.kind(), target.kind()) {
            ensure!(search.pair_loop(own, std::slice::from_ref(other)), Topology, "the wires are not connected alike");
        }
        // Neighbours follow each other, so that a choice made for one face binds the next.
        let (mut pending, mut is_done) =
            ((0..from.faces.len()).rev().collect::<Vec<_>>(), vec![false; from.faces.len()]);
        while let Some(place) = pending.pop() {
            if !std::mem::replace(&mut is_done[place], true) {
                let (face, partner) = (&from.faces[place], search.faces[place]);
                let others: Vec<Loop> = to.faces[partner].oriented_loops().collect();
                let is_paired = face.oriented_loops().all(|ring| search.pair_loop(&ring, &others));
                ensure!(
                    is_paired,
                    Topology,
                    "Face {} and its partner, Face {}, are not bounded alike",
                    place + 1,
                    partner + 1
                );
                pending.extend(face.coedges().flat_map(|coedge| from.faces_at(from.place(coedge.edge.id()))));
            }
        }
        let complete = |map: Vec<Option<usize>>| {
            let map: Vec<usize> = map.into_iter().collect::<Option<_>>()?;
            (map.iter().collect::<rustc_hash::FxHashSet<_>>().len() == map.len()).then_some(map)
        };
        let Some((nodes, edges)) = complete(search.nodes).zip(complete(search.edges)) else {
            bail!(Topology, "the bodies are not connected alike")
        };
        Ok(Self { nodes, edges, faces: search.faces })
    }
}

struct Search<'a, F> {
    from: &'a Index,
    to: &'a Index,
    faces: Vec<usize>,
    nodes: Vec<Option<usize>>,
    edges: Vec<Option<usize>>,
    may_pair: F,
}

impl<F: Fn(usize, usize) -> bool> Search<'_, F> {
    /// The places of two coedges' edges, start nodes and end nodes.
    fn places(&self, own: &Coedge, other: &Coedge) -> [(usize, usize); 3] {
        let ids = |coedge: &Coedge| [coedge.edge.id(), coedge.start().id(), coedge.end().id()];
        std::array::from_fn(|k| (self.from.place(ids(own)[k]), self.to.place(ids(other)[k])))
    }

    fn fits(&self, own: &Coedge, other: &Coedge) -> bool {
        let [(edge, partner), start, end] = self.places(own, other);
        let mut neighbours: Vec<usize> = self.from.faces_at(edge).into_iter().map(|face| self.faces[face]).collect();
        neighbours.sort_unstable();
        own.edge.is_degenerate() == other.edge.is_degenerate()
            && self.edges[edge].is_none_or(|known| known == partner)
            && [start, end].iter().all(|&(node, partner)| self.nodes[node].is_none_or(|known| known == partner))
            && neighbours == self.to.faces_at(partner)
            && (self.may_pair)(edge, partner)
    }

    /// Pairs a loop with the best of `others`, in any rotation, and the other way round if no such pairing fits.
    fn pair_loop(&mut self, ring: &Loop, others: &[Loop]) -> bool {
        let count = ring.coedges().len();
        let best = |others: &[Loop]| {
            let rotations = others
                .iter()
                .filter(|other| other.coedges().len() == count)
                .flat_map(|other| (0..count).map(move |turn| (other, turn)));
            let pairs = |&(other, turn): &(&Loop, usize)| -> Vec<(Coedge, Coedge)> {
                (0..count).map(|i| (ring.coedges()[i].clone(), other.coedges()[(i + turn) % count].clone())).collect()
            };
            let fitting = rotations.filter(|&(other, turn)| {
                (0..count).all(|i| self.fits(&ring.coedges()[i], &other.coedges()[(i + turn) % count]))
            });
            least_by(fitting.map(|choice| pairs(&choice)), |pairs| {
                pairs.iter().map(|(a, b)| a.point(0.5).distance_squared(b.point(0.5))).sum()
            })
        };
        let Some(pairs) = best(others).or_else(|| best(&others.iter().map(Loop::reversed).collect::<Vec<_>>())) else {
            return false;
        };
        for (own, other) in &pairs {
            let [edge, start, end] = self.places(own, other);
            (self.edges[edge.0], self.nodes[start.0], self.nodes[end.0]) = (Some(edge.1), Some(start.1), Some(end.1));
        }
        true
    }
}
