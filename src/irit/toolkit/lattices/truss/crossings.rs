//! Taking beams one by one, and joining those that cross.
//!
//! A beam that runs into others gets a node wherever it does, at which they are cut too; and one that runs through a node
//! is cut there. If the pieces then have no room, as when they cross too near to an end, nothing is changed and the beam
//! is left out.

use super::network::{Candidate, Node, Spoke, approach, overlap};
use super::{Enclosure, border};
use kernel::math::{Aabb, BoxTree, Order};

/// What has become of a candidate.
#[derive(Clone, Default)]
struct Route {
    pieces: Vec<Candidate>,
    /// The nodes that were added on its way.
    crossings: Vec<usize>,
}

struct Weave<'a> {
    nodes: Vec<Node>,
    /// The spheres of the nodes that were given.
    balls: BoxTree,
    routes: Vec<Route>,
    /// The room that each route may take.
    tree: BoxTree,
    enclosure: Option<&'a Enclosure<'a>>,
}

/// Where a new beam cuts an old one.
struct Cut {
    route: usize,
    piece: usize,
    node: usize,
}

fn ends_at(beam: &Candidate, node: usize) -> bool {
    beam.halves.iter().any(|half| half.0 == node)
}

impl Weave<'_> {
    fn pieces_near(&self, region: Aabb) -> impl Iterator<Item = ([usize; 2], &Candidate)> {
        let of_route =
            |route: usize| (0..).zip(&self.routes[route].pieces).map(move |(piece, own)| ([route, piece], own));
        self.tree.overlapping(region).flat_map(of_route)
    }

    fn nodes_near(&self, region: Aabb) -> Vec<usize> {
        let added = self.tree.overlapping(region).flat_map(|route| self.routes[route].crossings.iter().copied());
        let mut all: Vec<usize> =
            self.balls.overlapping(region).filter(|&i| self.nodes[i].is_kept).chain(added).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    fn hits(&self, beam: &Candidate, node: usize) -> bool {
        !ends_at(beam, node) && beam.meets(([self.nodes[node].centre; 2], self.nodes[node].radius))
    }

    fn is_clear(&self, beam: &Candidate) -> bool {
        !self.nodes_near(beam.bounds()).into_iter().any(|node| self.hits(beam, node))
            && !self.pieces_near(beam.bounds()).any(|(_, other)| beam.clashes(other))
    }

    /// The pieces of a beam from node to node, if each has room for its spheres and fillets.
    fn pieces(&self, beam: &Candidate, mut stops: Vec<usize>) -> Option<Vec<Candidate>> {
        let (start, way) = (self.nodes[beam.halves[0].0].centre, beam.halves[0].1.way);
        let along = |node: usize| (self.nodes[node].centre - start).dot(way) / beam.halves[0].1.whole_length;
        stops.extend(beam.halves.iter().map(|half| half.0));
        stops.order_by(|&node| along(node));
        stops.dedup();
        let piece = |ends: &[usize]| {
            let sized = [ends[0], ends[1]].map(|node| (node, beam.sizes[usize::from(along(node) > 0.5)]));
            Candidate::new(&self.nodes, &sized, self.nodes[ends[1]].centre - self.nodes[ends[0]].centre, None).ok()?
        };
        stops.windows(2).map(piece).collect()
    }

    /// Adds a node wherever a beam meets another that has none of the nodes on its way.
    fn cuts(&mut self, beam: &Candidate, stops: &[usize]) -> Option<Vec<Cut>> {
        let is_crossed = |other: &Candidate| {
            !other.halves.iter().any(|half| ends_at(beam, half.0) || stops.contains(&half.0))
                && overlap(beam.capsules[0], other.capsules[0])
        };
        let crossed = self.pieces_near(beam.bounds()).filter(|own| is_crossed(own.1));
        let crossed: Vec<([usize; 2], Candidate)> = crossed.map(|(place, own)| (place, own.clone())).collect();
        let (first, mut cuts) = (self.nodes.len(), Vec::new());
        for ([route, piece], other) in crossed {
            (other.halves.len() == 2).then_some(())?;
            let [ours, theirs] = approach(beam.capsules[0].0, other.capsules[0].0);
            let centre = ours.midpoint(theirs);
            let radius =
                beam.halves.iter().chain(&other.halves).map(|half| self.nodes[half.0].radius).fold(0.0, f64::max);
            let known = (first..self.nodes.len()).find(|&node| self.nodes[node].centre.distance(centre) < radius);
            cuts.push(Cut { route, piece, node: known.unwrap_or(self.nodes.len()) });
            if known.is_none() {
                self.nodes.push(Node { centre, radius, is_kept: true, is_near_shell: false, spokes: Vec::new() });
            }
        }
        Some(cuts)
    }

    /// Whether new pieces, and the nodes from `first` on, have room among those that stay.
    fn has_room(&self, fresh: &[&Candidate], cuts: &[Cut], first: usize) -> bool {
        let ball = |node: usize| Aabb::point(self.nodes[node].centre).grown(self.nodes[node].radius);
        let region = Aabb::around(fresh.iter().map(|own| own.bounds()).chain((first..self.nodes.len()).map(ball)));
        let is_cut = |place: [usize; 2]| cuts.iter().any(|cut| [cut.route, cut.piece] == place);
        let staying = self.pieces_near(region).filter(|own| !is_cut(own.0)).map(|own| own.1);
        let beams: Vec<&Candidate> = fresh.iter().copied().chain(staying).collect();
        let nodes: Vec<usize> = self.nodes_near(region).into_iter().chain(first..self.nodes.len()).collect();
        let piece_fits = |(place, own): (usize, &&Candidate)| {
            !nodes.iter().any(|&node| self.hits(own, node))
                && !beams[place + 1..].iter().any(|other| own.clashes(other))
                && self.enclosure.is_none_or(|enclosure| own.fits(enclosure))
        };
        let node_fits = |node: usize| {
            let Node { centre, radius, .. } = self.nodes[node];
            let is_apart =
                |&other: &usize| self.nodes[other].centre.distance(centre) > radius + self.nodes[other].radius;
            let spokes = beams.iter().flat_map(|own| &own.halves).filter(|half| half.0 == node).map(|half| half.1);
            nodes.iter().filter(|&&other| other != node).all(is_apart)
                && !beams.iter().any(|own| self.hits(own, node))
                && self.enclosure.is_none_or(|enclosure| enclosure.container.clearance(centre, 2.0 * radius) >= radius)
                && border::arms(&Node { spokes: spokes.collect(), ..self.nodes[node].clone() }).is_ok()
        };
        fresh.iter().enumerate().all(piece_fits) && (first..self.nodes.len()).all(node_fits)
    }

    /// Takes a beam in pieces. If that fails, it may have added nodes, and has changed nothing else.
    fn join(&mut self, route: usize, beam: &Candidate) -> Option<()> {
        let first = self.nodes.len();
        let stops: Vec<usize> =
            self.nodes_near(beam.bounds()).into_iter().filter(|&node| self.hits(beam, node)).collect();
        let cuts = self.cuts(beam, &stops)?;
        let mut ours = self.pieces(beam, stops.into_iter().chain(first..self.nodes.len()).collect())?;
        let is_there = |own: &Candidate| {
            self.pieces_near(own.bounds()).any(|(_, other)| own.halves.iter().all(|half| ends_at(other, half.0)))
        };
        ours.retain(|own| !is_there(own));
        let halves = |cut: &Cut| self.pieces(&self.routes[cut.route].pieces[cut.piece], vec![cut.node]);
        let theirs: Vec<Vec<Candidate>> = cuts.iter().map(halves).collect::<Option<_>>()?;
        let fresh: Vec<&Candidate> = ours.iter().chain(theirs.iter().flatten()).collect();
        self.has_room(&fresh, &cuts, first).then_some(())?;
        for (cut, halves) in cuts.iter().zip(theirs) {
            let (own, mut halves) = (&mut self.routes[cut.route], halves.into_iter());
            own.pieces[cut.piece] = halves.next()?;
            own.pieces.extend(halves);
            own.crossings.push(cut.node);
        }
        self.routes[route] = Route { pieces: ours, crossings: (first..self.nodes.len()).collect() };
        Some(())
    }
}

/// The nodes with the spokes of the candidates, which are taken in their order; and the number of beams between two nodes
/// that are left out. `balls` has the nodes' spheres.
pub fn woven(nodes: Vec<Node>, balls: BoxTree, all: &[Candidate], enclosure: Option<&Enclosure>) -> (Vec<Node>, usize) {
    // A crossing has the sphere of a node nearby, and is at most a beam's radius off its line.
    let margin = 2.0 * nodes.iter().map(|node| node.radius).fold(0.0, f64::max);
    let tree = BoxTree::new(all.iter().map(|own| own.bounds().grown(margin)));
    let (mut weave, mut omitted) =
        (Weave { nodes, balls, routes: vec![Route::default(); all.len()], tree, enclosure }, 0);
    for (route, beam) in all.iter().enumerate() {
        let known = weave.nodes.len();
        if weave.is_clear(beam) {
            weave.routes[route].pieces.push(beam.clone());
        } else if beam.halves.len() == 2 && weave.join(route, beam).is_none() {
            weave.nodes.truncate(known);
            omitted += 1;
        }
    }
    let Weave { mut nodes, routes, .. } = weave;
    for beam in routes.iter().flat_map(|route| &route.pieces) {
        let places: Vec<(usize, usize)> = beam.halves.iter().map(|half| (half.0, nodes[half.0].spokes.len())).collect();
        for (i, &(node, spoke)) in beam.halves.iter().enumerate() {
            nodes[node].spokes.push(Spoke { other: places.get(1 - i).copied(), ..spoke });
        }
    }
    (nodes, omitted)
}
