//! How a body's faces and edges are joined, in a form from which features that vanish can be taken out.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::geom::Curve;
use crate::topo::{Body, Edge};

/// One side of a link. Going about the face's own normal, side 0 runs with the edge and side 1 against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Use {
    pub link: usize,
    pub side: usize,
}

impl Use {
    pub fn twin(self) -> Self {
        Self { side: 1 - self.side, ..self }
    }

    /// The end of the edge at which it arrives.
    pub fn head(self) -> usize {
        1 - self.side
    }

    pub fn tail(self) -> usize {
        self.side
    }
}

#[derive(Clone)]
pub struct Side {
    pub face: usize,
    pub pcurve: Curve,
}

/// An edge between two faces. Once faces have been taken out, the edge only shows roughly where those two meet.
pub struct Link {
    pub edge: Edge,
    pub sides: [Option<Side>; 2],
    pub is_merged: bool,
}

/// The corners of faces around one node: the use that arrives at each, and the one that leaves.
/// The twin of the second arrives at the next corner.
pub struct Fan {
    pub corners: Vec<[Use; 2]>,
    /// It is open at the border of a sheet.
    pub is_closed: bool,
}

/// Links are in the places of the body's edges, and rings in those of its faces and their loops. Poles are left out.
pub struct Graph {
    pub links: Vec<Link>,
    pub rings: Vec<Vec<Vec<Use>>>,
}

impl Graph {
    pub fn new(body: &Body) -> Result<Self> {
        let index = body.index();
        let link = |edge: &Edge| Link { edge: edge.clone(), sides: [None, None], is_merged: false };
        let mut graph = Self { links: index.edges.iter().map(link).collect(), rings: Vec::new() };
        for (place, face) in index.faces.iter().enumerate() {
            let mut rings = Vec::new();
            for ring in face.oriented_loops() {
                let mut uses = Vec::new();
                for coedge in ring.coedges().iter().filter(|coedge| !coedge.edge.is_degenerate()) {
                    let own = Use { link: index.place(coedge.edge.id()), side: usize::from(!coedge.forward) };
                    let taken = graph.links[own.link].sides[own.side]
                        .replace(Side { face: place, pcurve: coedge.pcurve().clone() });
                    ensure!(
                        taken.is_none(),
                        Topology,
                        "Edge {} has more than two faces, or they point to opposite sides",
                        own.link + 1
                    );
                    uses.push(own);
                }
                rings.push(uses);
            }
            graph.rings.push(rings);
        }
        Ok(graph)
    }

    pub fn side(&self, own: Use) -> Option<&Side> {
        self.links[own.link].sides[own.side].as_ref()
    }

    /// The face of a use that is in a ring.
    pub fn face(&self, own: Use) -> usize {
        self.side(own).expect("a use in a ring has a face").face
    }

    /// Each use with the one after it.
    pub fn corners(&self) -> impl Iterator<Item = [Use; 2]> {
        let rings = self.rings.iter().flatten();
        rings.flat_map(|ring| {
            ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&arriving, &leaving)| [arriving, leaving])
        })
    }

    pub fn fans(&self) -> Vec<Fan> {
        let mut next: FxHashMap<Use, Use> = self.corners().map(|[arriving, leaving]| (arriving, leaving)).collect();
        let (open, closed): (Vec<Use>, Vec<Use>) =
            self.corners().map(|corner| corner[0]).partition(|own| self.side(own.twin()).is_none());
        let mut fans = Vec::new();
        for first in open.into_iter().chain(closed) {
            let (mut corners, mut at) = (Vec::new(), first);
            while let Some(leaving) = next.remove(&at) {
                corners.push([at, leaving]);
                at = leaving.twin();
            }
            fans.extend((!corners.is_empty()).then_some(Fan { corners, is_closed: at == first }));
        }
        fans
    }

    /// Shrinks links to nothing. A ring that is left with two sides goes too, and its neighbours then meet in one link.
    pub fn collapse(&mut self, links: &FxHashSet<usize>) -> Result<()> {
        links.iter().for_each(|&link| self.links[link].sides = [None, None]);
        let mut shrunk = Vec::new();
        for (face, rings) in self.rings.iter_mut().enumerate() {
            for (place, ring) in
                rings.iter_mut().enumerate().filter(|(_, ring)| ring.iter().any(|own| links.contains(&own.link)))
            {
                ring.retain(|own| !links.contains(&own.link));
                shrunk.push((face, place));
            }
        }
        for (face, place) in shrunk {
            let [kept, dropped] = self.rings[face][place][..] else { continue };
            self.rings[face][place].clear();
            let [own, other] = self.links[dropped.link].sides.each_mut().map(Option::take);
            let beyond = if dropped.side == 0 { other } else { own };
            self.links[kept.link].sides[kept.side] = None;
            let Some(Side { face: neighbour, pcurve }) = beyond.filter(|_| kept.link != dropped.link) else { continue };
            let ranges = [dropped, kept].map(|own| self.links[own.link].edge.range());
            let pcurve = pcurve.reparametrized(ranges[0], ranges[1], dropped.side == kept.side)?;
            self.links[kept.link].sides[kept.side] = Some(Side { face: neighbour, pcurve });
            self.links[kept.link].is_merged = true;
            self.rings[neighbour]
                .iter_mut()
                .flatten()
                .filter(|own| **own == dropped.twin())
                .for_each(|own| *own = kept);
        }
        Ok(())
    }
}
