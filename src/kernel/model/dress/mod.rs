//! Fillets and chamfers ([`blend`]), offsets and walls ([`shell`]), and edits of chosen faces ([`edit`]).
//!
//! Each makes faces that are too large, from [`ribbon`]s, [`raw`] offsets and [`extension`]s, and has an arrangement trim
//! them; [`rebuild`] makes a body of what it chooses.
//!
//! Where the topology stays as it is, the result is stitched instead, which is quicker. Each face keeps its surface or has it
//! offset ([`support`]). Each edge gives its two faces a new border, and may put a band between them ([`course`], [`band`]). At
//! each node those borders are ended on each other ([`plan`], [`junction`]). [`assemble`] and [`stitch`] make faces of that,
//! and [`verify`] leaves to the arrangement whatever does not fit.

mod assemble;
mod band;
mod blend;
mod course;
mod crease;
pub mod edit;
mod extension;
mod fillet;
mod folds;
mod graph;
mod junction;
mod mitre;
mod motion;
mod offset;
mod plan;
pub mod planar;
mod pole;
mod raw;
mod rebuild;
mod ribbon;
mod shell;
mod sphere;
mod stitch;
mod support;
mod verify;

#[cfg(test)]
mod tests;

pub use blend::{Placement, Profile, Station, StopSite};
pub use fillet::{blend, excerpt, explained, fillet, sided};
pub use offset::{Join, hollow, offset, offset_parts, thicken, walls};
pub use pole::corner_with_pole;
use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::topo::{Body, Face, History, Id};

/// What a face of the result comes from, by its place in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Origin {
    #[error("Node {}", .0 + 1)]
    Node(usize),
    #[error("Edge {}", .0 + 1)]
    Edge(usize),
    #[error("Face {}", .0 + 1)]
    Kept(usize),
    #[error("Face {}", .0 + 1)]
    Cut(usize),
    #[error("Face {}", .0 + 1)]
    Offset(usize),
}

/// What an operation has made of a body.
#[derive(Clone)]
pub struct Record {
    /// It has the pieces of old faces and edges. What is new is in `origins` instead, and so gets no attributes.
    pub history: History,
    origins: FxHashMap<Id, Origin>,
    source: Body,
    /// The faces that a draft has spread to, each with the face that it came from; by their places in the source.
    pub followers: Vec<[usize; 2]>,
    /// The blendings that have put back the rounds of an edit, in their order.
    pub rollings: Vec<edit::Rolling>,
    /// The flat faces that were offered to stop blends short.
    stops: FxHashMap<Id, StopSite>,
    /// Whether a blend that is not to run on round a bend of its edge is mitred with the round there.
    mitres_at_bends: bool,
    /// Whether the corners of fillets are to end up as a [`corner_with_pole`], and so may be made so at once.
    pub wants_poles: bool,
}

impl Record {
    pub fn new(source: &Body) -> Self {
        let index = source.index();
        let nodes = index.nodes.iter().enumerate().map(|(place, node)| (node.id(), Origin::Node(place)));
        let edges = index.edges.iter().enumerate().map(|(place, edge)| (edge.id(), Origin::Edge(place)));
        let (history, followers, rollings, stops, wants_poles) = Default::default();
        Self {
            history,
            origins: nodes.chain(edges).collect(),
            source: source.clone(),
            followers,
            rollings,
            stops,
            mitres_at_bends: false,
            wants_poles,
        }
    }

    /// What `make` makes. If that fails, it leaves no trace here.
    fn attempt<T>(&mut self, make: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let before = self.clone();
        make(self).inspect_err(|_| *self = before)
    }

    /// The origin of a node or an edge. One that an earlier step has put in the middle of nothing counts as Node 1.
    fn origin_of(&self, id: Id) -> Origin {
        self.origins.get(&self.history.first_source(id)).copied().unwrap_or(Origin::Node(0))
    }

    /// Gives each new edge of a result the origin of a new face that it bounds, for a later stage that blends it.
    fn adopt_new_edges(&mut self, made: &Body) {
        for face in made.faces() {
            let Some(&origin) = self.origins.get(&self.history.first_source(face.id())) else { continue };
            for coedge in face.coedges() {
                self.origins.entry(self.history.first_source(coedge.edge.id())).or_insert(origin);
            }
        }
    }

    /// The place in the source of the face that an old one comes from.
    fn place_of(&self, face: &Face) -> usize {
        self.source.index().find(self.history.first_source(face.id())).unwrap_or_default()
    }

    /// The body that the places of origins are in.
    pub fn source(&self) -> &Body {
        &self.source
    }

    /// Where a face of the result has stopped a blend short, if it has.
    pub fn stop(&self, face: &Face) -> Option<&StopSite> {
        self.stops.get(&self.history.first_source(face.id()))
    }

    pub fn origin(&self, face: &Face) -> Origin {
        self.origins.get(&self.history.first_source(face.id())).copied().unwrap_or_else(|| match self.place_of(face) {
            place if self.history.original(face.id()).is_some() => Origin::Kept(place),
            place => Origin::Cut(place),
        })
    }
}
