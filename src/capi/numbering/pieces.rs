//! The order of the pieces into which a Boolean cuts one face, of their loops, and of the edges in those.
//!
//! EGADS lists the face's own edges as they were, each replaced by its pieces, and then the cuts. It gathers that list
//! into connected blocks. A block that is one plain cycle is a loop as it stands. In any other, it visits the nodes in
//! order and follows each edge that leaves one until the path closes; such a loop is listed from its last edge back.

use rustc_hash::{FxHashMap, FxHashSet};

use super::walk::Network;
use kernel::math::Order;
use kernel::topo::order::in_z_order;
use kernel::topo::{Coedge, Edge, Face, History, Id, Loop};

/// Where the edges of a face's pieces lie on the border that the whole face had.
pub struct Border<'a> {
    history: &'a History,
    coedges: Vec<&'a Coedge>,
    /// For each input edge, the places in `coedges` of those that came from it: two for a seam.
    places: FxHashMap<Id, Vec<usize>>,
}

/// A place along a border: a coedge of it, and a parameter of that one's edge.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Station {
    pub coedge: usize,
    pub t: f64,
}

impl<'a> Border<'a> {
    /// With the face's coedges in the order of their numbering.
    pub fn of(face: &'a Face, history: &'a History) -> Self {
        Self::new(face.loops().iter().flat_map(Loop::listed).collect(), history)
    }

    pub fn new(coedges: Vec<&'a Coedge>, history: &'a History) -> Self {
        let mut places: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
        for (place, coedge) in coedges.iter().enumerate() {
            history
                .sources(coedge.edge.id())
                .into_iter()
                .for_each(|source| places.entry(source).or_default().push(place));
        }
        Self { history, coedges, places }
    }

    /// Where a piece's coedge is on the border; `None` if it is a cut.
    pub fn station(&self, piece: &Coedge) -> Option<Station> {
        let places = self.history.sources(piece.edge.id()).into_iter().find_map(|source| self.places.get(&source))?;
        let same_way = places.iter().copied().find(|&place| self.coedges[place].forward == piece.forward);
        let coedge = same_way.unwrap_or(places[0]);
        Some(Station { coedge, t: parameter_on(&self.coedges[coedge].edge, &piece.edge) })
    }
}

/// The parameter of `whole` at the middle of a piece of it, which may have the curve of an edge that coincides.
pub fn parameter_on(whole: &Edge, piece: &Edge) -> f64 {
    let middle = piece.range().mid();
    match whole.curve().map(|curve| curve.address()) == piece.curve().map(|curve| curve.address()) {
        true => middle,
        false => whole.nearest(piece.point(middle), f64::INFINITY).map_or(middle, |(t, _)| t),
    }
}

/// An edge of the pieces of one face.
struct Entry<'a> {
    edge: &'a Edge,
    /// Its place in the list from which the loops are traced.
    order: (usize, f64),
    /// Two for a cut or a seam.
    uses: usize,
}

/// When a loop is made, among those of all the pieces of its face.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    /// Plain cycles come before all others.
    is_traced: bool,
    block: usize,
    /// The visit of the node from which the loop is followed, then the place of its first edge, and its direction.
    start: (usize, usize, bool),
}

/// The edges of one face's pieces, in blocks.
struct Blocks {
    /// For each edge, its block and its place in that.
    edges: FxHashMap<Id, (usize, usize)>,
    /// For each node, its place in the order of the visits.
    nodes: FxHashMap<Id, usize>,
    is_plain: Vec<bool>,
}

impl Blocks {
    fn new(entries: &[Entry]) -> Self {
        let network = Network::of_edges(entries.iter().map(|entry| entry.edge));
        let mut blocks = Self { edges: FxHashMap::default(), nodes: FxHashMap::default(), is_plain: Vec::new() };
        for (number, block) in network.blocks().into_iter().enumerate() {
            let is_plain = |&i: &usize| entries[i].uses == 1 && network.holders_around(i).all(|edges| edges.len() == 2);
            blocks.is_plain.push(block.iter().all(is_plain));
            for (place, edge) in block.into_iter().map(|i| entries[i].edge).enumerate() {
                blocks.edges.insert(edge.id(), (number, place));
                for node in edge.listed_nodes() {
                    let visit = blocks.nodes.len();
                    blocks.nodes.entry(node.id()).or_insert(visit);
                }
            }
        }
        blocks
    }

    fn relisted(&self, ring: &Loop) -> (Turn, Loop) {
        let coedges = ring.coedges();
        let (block, _) = self.edges[&coedges[0].edge.id()];
        let place_in_block = |i: usize| self.edges[&coedges[i].edge.id()].1;
        let mut listing: Vec<usize> = (0..coedges.len()).collect();
        if self.is_plain[block] {
            listing.order_by(|&i| place_in_block(i));
            return (Turn { is_traced: false, block, start: Default::default() }, ring.relisted(&listing));
        }
        let start_at = |i: usize| (self.nodes[&coedges[i].start().id()], place_in_block(i), !coedges[i].forward);
        let first = (0..coedges.len()).min_by_key(|&i| start_at(i)).unwrap_or(0);
        listing.rotate_left(first);
        listing.reverse();
        (Turn { is_traced: true, block, start: start_at(first) }, ring.relisted(&listing))
    }
}

/// The holes that come through as they were, and have too few edges to be listed in another order. A drilled plate has
/// little else, so leaving them out of the tracing saves most of its time.
fn settled_holes(whole: &Face, pieces: &[Face]) -> FxHashSet<Id> {
    fn small_holes(face: &Face) -> impl Iterator<Item = Id> {
        let holes = face.loops().iter().enumerate().filter(|&(place, _)| place != face.outer());
        holes.filter(|(_, ring)| ring.coedges().len() <= 2).map(|(_, ring)| ring.id())
    }
    let before: FxHashSet<Id> = small_holes(whole).collect();
    pieces.iter().flat_map(small_holes).filter(|id| before.contains(id)).collect()
}

/// The pieces of `whole` in EGADS' order, with their loops in it too. `cut_order` places an edge among the cuts.
pub fn in_order(
    whole: &Face,
    pieces: &[Face],
    history: &History,
    cut_order: impl Fn(&Edge) -> (usize, f64),
) -> Vec<Face> {
    let aside = settled_holes(whole, pieces);
    let is_traced = |ring: &&Loop| !aside.contains(&ring.id());
    let border = Border::new(whole.loops().iter().filter(is_traced).flat_map(Loop::listed).collect(), history);
    let (mut entries, mut places, mut is_cut) = (Vec::<Entry>::new(), FxHashMap::default(), false);
    for coedge in pieces.iter().flat_map(Face::loops).filter(is_traced).flat_map(Loop::coedges) {
        let station = border.station(coedge);
        is_cut |= station.is_none();
        let order = station.map_or_else(
            || {
                let (place, t) = cut_order(&coedge.edge);
                (place.saturating_add(border.coedges.len()), t)
            },
            |station| (station.coedge, station.t),
        );
        let place = *places.entry(coedge.edge.id()).or_insert(entries.len());
        match entries.get_mut(place) {
            Some(entry) => *entry = Entry { order: (entry.order.0.min(order.0), order.1), uses: 2, ..*entry },
            None => entries.push(Entry { edge: &coedge.edge, order, uses: 1 }),
        }
    }
    if let ([piece], false) = (pieces, is_cut) {
        return vec![along_border(piece, &border)];
    }
    entries.sort_by(|a, b| a.order.0.cmp(&b.order.0).then(a.order.1.total_cmp(&b.order.1)));
    let blocks = Blocks::new(&entries);
    let in_turn = |ring: &Loop| if is_traced(&ring) { blocks.relisted(ring) } else { (Turn::default(), ring.clone()) };
    let relisted = |piece: &Face| {
        let mut holes: Vec<(Turn, Loop)> = piece.loops().iter().map(in_turn).collect();
        let (turn, outer) = holes.remove(piece.outer());
        holes.sort_by_key(|(turn, _)| *turn);
        let holes = in_z_order(holes.into_iter().map(|(_, ring)| ring).collect());
        (turn, piece.relisted(std::iter::once(outer).chain(holes).collect(), 0))
    };
    let mut pieces: Vec<(Turn, Face)> = pieces.iter().map(relisted).collect();
    pieces.sort_by_key(|(turn, _)| *turn);
    pieces.into_iter().map(|(_, piece)| piece).collect()
}

/// A face that no cut crosses lists each edge's pieces, by rising t, where the edge was.
pub fn along_border(face: &Face, border: &Border) -> Face {
    let relisted = |ring: &Loop| {
        let stations: Vec<Option<Station>> = ring.coedges().iter().map(|coedge| border.station(coedge)).collect();
        let mut listing: Vec<usize> = (0..stations.len()).collect();
        listing.sort_by(|&a, &b| stations[a].partial_cmp(&stations[b]).unwrap_or(std::cmp::Ordering::Equal));
        ring.relisted(&listing)
    };
    face.relisted(face.loops().iter().map(relisted).collect(), face.outer())
}
