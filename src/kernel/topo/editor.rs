//! Rebuilding topology around nodes that are merged and edges that are split or replaced.
//!
//! The changes are declared first. Asking for a loop, face or body then gives it with those changes, or the very same
//! entity if none reaches it. The originals stay as they are.

use rustc_hash::FxHashMap;

use super::{Body, BodyKind, Coedge, Edge, Face, History, Id, Loop, Node, Shell};
use crate::error::Result;
use crate::geom::{Curve, Surface, pcurve};
use crate::math::tolerance::{FIT, MARGIN};
use crate::math::{DVec3, Interval, Order};

/// An edge that takes the place of a stretch of an old one.
#[derive(Clone, Debug)]
pub struct Piece {
    pub edge: Edge,
    /// The stretch, in the old edge's parameter.
    pub covers: Interval,
    /// Whether the new edge runs against the old.
    pub backwards: bool,
}

#[derive(Default)]
pub struct Editor {
    nodes: FxHashMap<Id, Node>,
    edges: FxHashMap<Id, Vec<Piece>>,
    pub history: History,
}

impl Editor {
    /// An editor that adds to the record of earlier steps.
    pub fn after(history: History) -> Self {
        Self { history, ..Self::default() }
    }

    /// Makes one node of several: the first, if its tolerance already holds the others, else a new one amid them.
    pub fn merge_nodes(&mut self, nodes: &[Node]) -> Node {
        let reach = |centre: DVec3| {
            nodes.iter().map(|node| node.point().distance(centre) + node.tolerance()).fold(0.0, f64::max)
        };
        let merged = if reach(nodes[0].point()) <= nodes[0].tolerance() + 0.01 * FIT {
            nodes[0].clone()
        } else {
            let centre = nodes.iter().map(Node::point).sum::<DVec3>() / nodes.len() as f64;
            Node::with_tolerance(centre, reach(centre))
        };
        nodes.iter().for_each(|node| self.replace_node(node, &merged));
        merged
    }

    pub fn replace_node(&mut self, old: &Node, new: &Node) {
        self.history.record(new.id(), old.id());
        if old != new {
            self.nodes.insert(old.id(), new.clone());
        }
    }

    pub fn node(&self, node: &Node) -> Node {
        self.nodes.get(&node.id()).unwrap_or(node).clone()
    }

    /// Cuts an edge at nodes, given with their parameters in any order. Merge nodes before this.
    /// A cut at an end, or at the parameter of another, would leave a piece with no range, and is passed over.
    pub fn split_edge(&mut self, edge: &Edge, mut cuts: Vec<(f64, Node)>) {
        cuts.retain(|cut| edge.range().lo < cut.0 && cut.0 < edge.range().hi);
        cuts.order_by(|own| own.0);
        cuts.dedup_by_key(|own| own.0);
        cuts.insert(0, (edge.range().lo, self.node(&edge.nodes()[0])));
        cuts.push((edge.range().hi, self.node(&edge.nodes()[1])));
        let piece = |pair: &[(f64, Node)]| {
            let covers = Interval::new(pair[0].0, pair[1].0);
            Piece { edge: edge.part(covers, [pair[0].1.clone(), pair[1].1.clone()]), covers, backwards: false }
        };
        self.replace_edge(edge, cuts.windows(2).map(piece).collect());
    }

    /// Puts pieces, in the order of its parameter, in the place of an edge. With none, the edge is dropped.
    pub fn replace_edge(&mut self, edge: &Edge, pieces: Vec<Piece>) {
        pieces.iter().for_each(|piece| self.history.record(piece.edge.id(), edge.id()));
        self.edges.insert(edge.id(), pieces);
    }

    fn changes(&self, edge: &Edge) -> bool {
        self.edges.contains_key(&edge.id()) || edge.nodes().iter().any(|node| self.nodes.contains_key(&node.id()))
    }

    /// What stands in the place of an edge.
    pub fn pieces(&mut self, edge: &Edge) -> Vec<Piece> {
        let whole = |new: Edge| vec![Piece { edge: new, covers: edge.range(), backwards: false }];
        if !self.changes(edge) {
            return whole(edge.clone());
        }
        if !self.edges.contains_key(&edge.id()) {
            let rebuilt = edge.between(edge.nodes().each_ref().map(|node| self.node(node)));
            self.history.keep(rebuilt.id(), edge.id());
            self.edges.insert(edge.id(), whole(rebuilt));
        }
        self.edges[&edge.id()].clone()
    }

    /// What stands in the place of a coedge, in its direction. `surface` is the one that its pcurve is on.
    pub fn coedges(&mut self, coedge: &Coedge, surface: Option<&Surface>) -> Result<Vec<Coedge>> {
        let mut coedges = Vec::new();
        for piece in self.pieces(&coedge.edge) {
            let pcurve = surface.map(|surface| pcurve_for(&piece, coedge, surface)).transpose()?;
            coedges.push(Coedge { edge: piece.edge, forward: coedge.forward != piece.backwards, pcurve });
        }
        if !coedge.forward {
            coedges.reverse();
        }
        Ok(coedges)
    }

    /// The loop with the changes; `None` if no edge of it is left.
    pub fn ring(&mut self, ring: &Loop) -> Result<Option<Loop>> {
        if !ring.coedges().iter().any(|coedge| self.changes(&coedge.edge)) {
            return Ok(Some(ring.clone()));
        }
        let lists =
            ring.coedges().iter().map(|coedge| self.coedges(coedge, ring.surface())).collect::<Result<Vec<_>>>()?;
        let (one_for_one, surface) = (lists.iter().all(|list| list.len() == 1), ring.surface().cloned());
        let made = match lists.concat() {
            coedges if coedges.is_empty() => return Ok(None),
            coedges if one_for_one => ring.like(Id::fresh(), coedges, surface),
            coedges => Loop::from_parts(Id::fresh(), coedges, Vec::new(), surface),
        };
        let is_kept =
            one_for_one && made.coedges().iter().all(|coedge| self.history.original(coedge.edge.id()).is_some());
        if is_kept {
            self.history.keep(made.id(), ring.id())
        } else {
            self.history.record(made.id(), ring.id())
        }
        Ok(Some(made))
    }

    /// The face with the changes; `None` if no edge of its outer loop is left.
    pub fn face(&mut self, face: &Face) -> Result<Option<Face>> {
        if !face.coedges().any(|coedge| self.changes(&coedge.edge)) {
            return Ok(Some(face.clone()));
        }
        let loops = face.loops().iter().map(|ring| self.ring(ring)).collect::<Result<Vec<_>>>()?;
        if loops[face.outer()].is_none() {
            return Ok(None);
        }
        let outer = loops[..face.outer()].iter().flatten().count();
        let made = face.with_loops(loops.into_iter().flatten().collect(), outer);
        self.history.record(made.id(), face.id());
        Ok(Some(made))
    }

    pub fn faces(&mut self, faces: &[Face]) -> Result<Vec<Face>> {
        faces.iter().filter_map(|face| self.face(face).transpose()).collect()
    }

    /// The body with the changes, and with each face further replaced by what `divide` makes of it.
    /// `divide` is given the face's place in the body, and the face with the changes.
    pub fn body(
        &mut self,
        body: &Body,
        mut divide: impl FnMut(&mut Self, usize, Face) -> Result<Vec<Face>>,
    ) -> Result<Body> {
        let mut made = Vec::new();
        for (place, face) in body.faces().iter().enumerate() {
            let whole = self.face(face)?;
            made.push(whole.map_or(Ok(Vec::new()), |whole| divide(self, place, whole))?);
        }
        let mut shells = Vec::new();
        for shell in body.shells() {
            let pieces = |face: &Face| {
                let place = body.index().place(face.id());
                let flip = face.is_reversed() != body.faces()[place].is_reversed();
                made[place].iter().map(move |piece| piece.flipped_if(flip))
            };
            shells.push(Shell::new(shell.faces().iter().flat_map(pieces).collect()));
            self.history.record(shells[shells.len() - 1].id(), shell.id());
        }
        let edited = Body::from(match body.kind() {
            BodyKind::Wire(ring) => {
                BodyKind::Wire(self.ring(ring)?.ok_or_else(|| error!(Empty, "no edge of the wire is left"))?)
            }
            BodyKind::Face(_) => match &made[0][..] {
                [face] => BodyKind::Face(face.clone()),
                faces => BodyKind::Sheet(vec![Shell::new(faces.to_vec())]),
            },
            BodyKind::Sheet(_) => BodyKind::Sheet(shells),
            BodyKind::Solid { outer, .. } => BodyKind::Solid { shells, outer: *outer },
        });
        self.history.record(edited.id(), body.id());
        Ok(edited)
    }
}

/// The pcurve of a piece, given the coedge that it stands in for. The piece's tolerance grows to cover the gap.
fn pcurve_for(piece: &Piece, old: &Coedge, surface: &Surface) -> Result<Curve> {
    let (edge, range) = (&piece.edge, piece.edge.range());
    let Some(curve) = edge
        .curve()
        .filter(|curve| Some(curve.address()) != old.edge.curve().map(Curve::address) || range != piece.covers)
    else {
        return Ok(old.pcurve().clone());
    };
    let gap = |pcurve: &Curve| Coedge::on(edge.clone(), true, pcurve.clone()).gap(surface).width;
    let stretched = old.pcurve().reparametrized(piece.covers, range, piece.backwards)?;
    let mut best = (gap(&stretched), stretched);
    if best.0 > edge.tolerance() {
        let seed = (range.mid(), best.1.uv(range.mid()));
        let projected = pcurve::project_through(surface, curve, range, seed, FIT.max(0.1 * edge.tolerance()));
        if let Some(better) =
            projected.ok().map(|pcurve| (gap(&pcurve), pcurve)).filter(|better| MARGIN * better.0 < best.0)
        {
            best = better;
        }
    }
    edge.cover(best.0);
    Ok(best.1)
}
