//! The walks and rearrangements that all the passes share.

use rustc_hash::FxHashMap;

pub use kernel::topo::order::{Network, breadth_first, listed_edges};
use kernel::topo::{Body, BodyKind, Face, Id, Shell};

/// The same body with the faces that `arrange` gives for those of each shell, or for a face body's one.
pub fn rearranged(body: &Body, mut arrange: impl FnMut(&[Face]) -> Vec<Face>) -> Body {
    let shells = body.shells().iter().map(|shell| Shell::with_id(shell.id(), arrange(shell.faces()))).collect();
    let kind = match body.kind() {
        BodyKind::Wire(_) => return body.clone(),
        BodyKind::Face(face) => BodyKind::Face(arrange(std::slice::from_ref(face)).remove(0)),
        BodyKind::Sheet(_) => BodyKind::Sheet(shells),
        BodyKind::Solid { outer, .. } => BodyKind::Solid { shells, outer: *outer },
    };
    Body::with_id(body.id(), kind)
}

/// Faces that stand for others of the same id, each with its place in an order.
#[derive(Default)]
pub struct Ranking(FxHashMap<Id, (usize, Face)>);

impl Ranking {
    /// Adds a face after those that are here, unless it is among them.
    pub fn push(&mut self, face: &Face) {
        let rank = self.0.len();
        self.0.entry(face.id()).or_insert_with(|| (rank, face.clone()));
    }

    /// A face that was never added comes last.
    pub fn rank(&self, face: &Face) -> usize {
        self.0.get(&face.id()).map_or(usize::MAX, |(rank, _)| *rank)
    }

    /// What stands for the faces, in the order of their ranks and each seen from the side that it was.
    pub fn sorted(&self, faces: &[Face]) -> Vec<Face> {
        let stand_in = |face: &Face| match self.0.get(&face.id()) {
            Some((rank, other)) => (*rank, other.flipped_if(other.is_reversed() != face.is_reversed())),
            None => (usize::MAX, face.clone()),
        };
        let mut ranked: Vec<(usize, Face)> = faces.iter().map(stand_in).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, face)| face).collect()
    }
}

impl<'a> FromIterator<&'a Face> for Ranking {
    fn from_iter<I: IntoIterator<Item = &'a Face>>(faces: I) -> Self {
        let mut ranking = Self::default();
        faces.into_iter().for_each(|face| ranking.push(face));
        ranking
    }
}
