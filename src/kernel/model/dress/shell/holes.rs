//! The holes that are left in an offset where a fold has been cut out of a sheet, and no other sheet has covered the place.

use rustc_hash::FxHashMap;

use crate::math::{Aabb, DVec3, least_by};
use crate::topo::{Coedge, Editor, Face, Id};

/// A piece of a sheet that keeps its distance.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub face: &'a Face,
    /// Whether it is at the distance, and is not only a way to close the offset.
    pub is_proper: bool,
    /// Whether it is more than a sliver.
    pub is_wide: bool,
}

/// An edge of a hole, with the one piece that has it.
#[derive(Clone, Copy)]
pub struct Brink<'a> {
    piece: Piece<'a>,
    pub coedge: &'a Coedge,
}

impl Brink<'_> {
    /// Whether the edge runs counterclockwise round the hole, seen from outside.
    pub fn is_forward(&self) -> bool {
        !self.piece.face.runs_forward(self.coedge)
    }

    /// The place in the edge of the end at which the way round the hole starts on it (0), or leaves it (1).
    pub fn end(&self, end: usize) -> usize {
        if self.is_forward() { end } else { 1 - end }
    }

    fn node(&self, end: usize) -> Id {
        self.coedge.edge.nodes()[self.end(end)].id()
    }

    /// The normal of the piece, just short of an end.
    pub fn normal(&self, end: usize) -> DVec3 {
        let t = self.coedge.edge.range().at([0.01, 0.99][self.end(end)]);
        self.piece.face.normal(self.coedge.pcurve().uv(t)).unwrap_or_default()
    }
}

/// Has an editor draw a hole together into one node, if it is no wider than `reach`. Says whether it has.
pub fn shrink(ring: &[Brink], reach: f64, editor: &mut Editor) -> bool {
    let points = ring.iter().flat_map(|brink| [0.0, 0.5, 1.0].map(|share| brink.coedge.point(share)));
    let is_tiny = Aabb::of(points).diagonal() <= reach;
    if is_tiny {
        editor.merge_nodes(&ring.iter().map(|brink| brink.coedge.start().clone()).collect::<Vec<_>>());
        ring.iter().for_each(|brink| editor.replace_edge(&brink.coedge.edge, Vec::new()));
    }
    is_tiny
}

/// The closed rings of the edges that one proper piece has and no other piece does.
pub fn rings<'a>(pieces: &[Piece<'a>]) -> Vec<Vec<Brink<'a>>> {
    let uses = |piece: &Piece<'a>| {
        let piece = *piece;
        piece.face.coedges().filter(|coedge| !coedge.edge.is_degenerate()).map(move |coedge| Brink { piece, coedge })
    };
    let mut counts: FxHashMap<Id, usize> = FxHashMap::default();
    pieces.iter().flat_map(uses).for_each(|brink| *counts.entry(brink.coedge.edge.id()).or_default() += 1);
    let is_free = |brink: &Brink| brink.piece.is_proper && counts[&brink.coedge.edge.id()] == 1;
    let mut free: Vec<Brink> = pieces.iter().flat_map(uses).filter(is_free).collect();
    // Slivers cannot be judged, and some stick out of the offset. So a way starts on a wide piece, and prefers those.
    let mut rings = Vec::new();
    while let Some(first) = free.iter().position(|brink| brink.piece.is_wide) {
        let mut way = vec![free.remove(first)];
        while let Some(at) = way.last().map(|last| last.node(1)) {
            if let Some(start) = way.iter().position(|brink| brink.node(0) == at) {
                rings.push(way.split_off(start));
                continue;
            }
            let onward = (0..free.len()).filter(|&place| free[place].node(0) == at);
            match least_by(onward, |&place| f64::from(!free[place].piece.is_wide)) {
                Some(next) => way.push(free.remove(next)),
                None => way.truncate(way.len() - 1),
            }
        }
    }
    rings
}
