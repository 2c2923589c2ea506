//! The order of the bodies and faces that a Boolean leaves.
//!
//! EGADS cuts each solid operand into cells by the other's faces, picks cells, and for a fusion joins them again. Each
//! time, it finds a shell by spreading from face to face, breadth first. So a shell's order follows from the order of
//! the edges in each face ([`pieces`]), and from the face at which the spreading starts.

use rustc_hash::FxHashMap;

use super::directions::{Directions, is_backwards};
use super::pieces::{self, parameter_on};
use super::walk::{Network, Ranking, breadth_first, rearranged};
use kernel::error::Result;
use kernel::math::Order;
use kernel::model::boolean::Operation;
use kernel::topo::{Body, BodyKind, Cutting, Edge, Face, History, Id, Index, Loop, Shell, Standing};

/// The pieces of two operands, each in EGADS' order and with its edges in that order.
struct Operands<'a> {
    cutting: &'a Cutting,
    /// The caller's source, then the tool.
    pieces: [Vec<Face>; 2],
}

impl<'a> Operands<'a> {
    fn new(cutting: &'a Cutting, history: &History) -> Result<Self> {
        let (edges, cuts) = (directions(cutting, history), Cuts::new(cutting, history));
        let mut pieces = [Vec::new(), Vec::new()];
        for (divisions, list) in cutting.divisions.iter().zip(&mut pieces) {
            for division in divisions {
                if matches!(&division.pieces[..], [only] if only.id() == division.whole.id()) {
                    list.push(division.whole.clone());
                    continue;
                }
                let directed = division.pieces.iter().map(|piece| edges.put_in(piece)).collect::<Result<Vec<_>>>()?;
                list.extend(pieces::in_order(&division.whole, &directed, history, |edge| cuts.order(edge)));
            }
        }
        // Of two pieces that coincide, the kernel keeps the tool's, and EGADS the order of the source's. But a face that
        // was left whole goes before a piece.
        let places: FxHashMap<Id, usize> = pieces[1].iter().zip(0..).map(|(face, place)| (face.id(), place)).collect();
        let [sources, tools] = &mut pieces;
        for source in sources {
            if let Standing::On { partner, .. } = cutting.standing(source) {
                let tool = &mut tools[places[&partner]];
                if history.has_made(source.id()) && !history.has_made(tool.id()) {
                    *source = listed_like(source, tool);
                } else {
                    *tool = listed_like(tool, source);
                }
            }
        }
        Ok(Self { cutting, pieces })
    }

    /// The faces that bound the cells of one operand: its own, then the other's that are inside it.
    fn walls(&self, side: usize) -> Vec<&Face> {
        let inside = self.pieces[1 - side].iter().filter(|face| self.cutting.standing(face) == Standing::Inside);
        self.pieces[side].iter().chain(inside).collect()
    }

    fn is_divided(&self, side: usize) -> bool {
        self.pieces[1 - side].iter().any(|face| self.cutting.standing(face) == Standing::Inside)
    }

    /// The walls of an operand in the order in which each is tried as the start of a cell.
    fn starts(&self, side: usize) -> Vec<&Face> {
        let walls = self.walls(side);
        if !self.is_divided(side) {
            return walls;
        }
        Network::of_faces(walls.iter().copied()).blocks().into_iter().flatten().map(|place| walls[place]).collect()
    }

    /// The walls of an operand, cell after cell.
    fn cells(&self, side: usize) -> Vec<&Face> {
        let walls = self.walls(side);
        if !self.is_divided(side) {
            return walls;
        }
        let is_own = |place: usize| place < self.pieces[side].len();
        let is_in_other = |place: usize| {
            matches!(self.cutting.standing(walls[place]), Standing::Inside | Standing::On { agrees: true, .. })
        };
        // A cell is outside the other operand or inside it. Each of the other's faces bounds one of each.
        let mut is_closed = [false, true].map(|inside| -> Vec<bool> {
            (0..walls.len()).map(|place| is_own(place) && is_in_other(place) != inside).collect()
        });
        let (network, mut order) = (Network::of_faces(walls.iter().copied()), Vec::new());
        for start in network.blocks().into_iter().flatten() {
            // The cell behind the face's surface comes first.
            for inside in [!walls[start].is_reversed(), walls[start].is_reversed()] {
                let is_closed = &mut is_closed[usize::from(inside)];
                if !is_closed[start] {
                    order.extend(network.spread(start, is_closed));
                }
            }
        }
        order.into_iter().map(|place| walls[place]).collect()
    }

    /// The ranking of faces in a given order. A piece that coincides with another ranks that one with it.
    fn ranking<'f>(&self, faces: impl IntoIterator<Item = &'f Face>) -> Ranking {
        let by_id: FxHashMap<Id, &Face> = self.coincident().map(|face| (face.id(), face)).collect();
        let mut ranking = Ranking::default();
        for face in faces {
            ranking.push(face);
            if let Standing::On { partner, .. } = self.cutting.standing(face) {
                ranking.push(by_id[&partner]);
            }
        }
        self.pieces.iter().flatten().for_each(|face| ranking.push(face));
        ranking
    }

    fn coincident(&self) -> impl Iterator<Item = &Face> {
        self.pieces.iter().flatten().filter(|face| matches!(self.cutting.standing(face), Standing::On { .. }))
    }

    /// Whether EGADS finds the shells of the result anew, rather than leave the faces where they were.
    fn is_spread(&self, operation: Operation) -> bool {
        self.is_divided(0) || operation == Operation::Fuse && (self.is_divided(1) || self.coincident().next().is_some())
    }

    fn solids(&self, bodies: &[Body], operation: Operation) -> Vec<Body> {
        let is_fusion = operation == Operation::Fuse;
        let ranking = match is_fusion {
            true => self.ranking([self.cells(0), self.cells(1)].concat()),
            false => self.ranking(self.starts(0)),
        };
        let is_spread = self.is_spread(operation);
        let solid = |body: &Body| {
            let body = rearranged(body, |faces| {
                let sorted = ranking.sorted(faces);
                if is_spread { breadth_first(&sorted) } else { sorted }
            });
            let mut shells = body.shells().to_vec();
            let BodyKind::Solid { outer, .. } = *body.kind() else { return body };
            let first = |shell: &Shell| ranking.rank(&shell.faces()[0]);
            let outer = shells.remove(outer);
            shells.order_by(first);
            shells.insert(0, outer);
            Body::with_id(body.id(), BodyKind::Solid { shells, outer: 0 })
        };
        in_order_of_first_faces(bodies.iter().map(solid).collect(), &ranking)
    }

    fn sheets(&self, bodies: &[Body]) -> Vec<Body> {
        let ranking = self.ranking(self.pieces.iter().flatten());
        let sheet = |body: &Body| rearranged(body, |faces| as_sheet(&ranking.sorted(faces)));
        in_order_of_first_faces(bodies.iter().map(sheet).collect(), &ranking)
    }
}

fn in_order_of_first_faces(mut bodies: Vec<Body>, ranking: &Ranking) -> Vec<Body> {
    bodies.order_by(|body| body.faces().iter().map(|face| ranking.rank(face)).min().unwrap_or(0));
    bodies
}

/// The order of a sheet's faces: breadth first across the edges that have two faces, and then all the others.
fn as_sheet(faces: &[Face]) -> Vec<Face> {
    let faces = breadth_first(faces);
    let network = Network::of_faces(&faces);
    let is_pair = |holders: &&[usize]| holders.chunk_by(|a, b| a == b).count() == 2;
    let holders = network.holders().filter(is_pair).chain(network.holders());
    holders.flatten().map(|&place| &faces[place]).collect::<Ranking>().sorted(&faces)
}

/// A face with its loops and edges in the order of `model`, which has the same edges.
fn listed_like(face: &Face, model: &Face) -> Face {
    let index = Index::of_faces([model]);
    let place = |edge: &Edge| index.find(edge.id()).unwrap_or(usize::MAX);
    let relisted = |ring: &Loop| {
        let mut listing: Vec<usize> = (0..ring.coedges().len()).collect();
        listing.order_by(|&i| place(&ring.coedges()[i].edge));
        ring.relisted(&listing)
    };
    let mut loops: Vec<Loop> = face.loops().iter().map(relisted).collect();
    loops.order_by(|ring| place(&ring.coedges()[0].edge));
    let outer = loops.iter().position(|ring| ring.id() == face.loops()[face.outer()].id()).unwrap_or(0);
    face.relisted(loops, outer)
}

/// Crossings run as [`is_backwards`] says, and every new edge lists its start node first.
fn directions(cutting: &Cutting, history: &History) -> Directions {
    let mut directions = Directions::default();
    for (edge, places) in &cutting.crossings {
        directions.set(
            edge,
            is_backwards(edge, [0, 1].map(|side| &cutting.divisions[side][places[side]].whole)),
            false,
        );
    }
    let pieces = cutting.divisions.iter().flatten().flat_map(|division| &division.pieces);
    for coedge in pieces.filter(|piece| history.has_made(piece.id())).flat_map(Face::coedges) {
        if coedge.edge.lists_end_first() && history.has_made(coedge.edge.id()) {
            directions.set(&coedge.edge, false, false);
        }
    }
    directions
}

/// The order of the edges that cut faces: first the operands' own edges that lie on faces, then the crossings.
struct Cuts<'a> {
    cutting: &'a Cutting,
    history: &'a History,
    crossings: FxHashMap<Id, usize>,
}

impl<'a> Cuts<'a> {
    fn new(cutting: &'a Cutting, history: &'a History) -> Self {
        let mut crossings: Vec<&(Edge, [usize; 2])> = cutting.crossings.iter().collect();
        crossings.sort_by_key(|(_, faces)| *faces);
        let crossings = crossings.into_iter().enumerate().rev().map(|(place, (edge, _))| (edge.id(), place)).collect();
        Self { cutting, history, crossings }
    }

    fn order(&self, edge: &Edge) -> (usize, f64) {
        const AFTER_ALL_EDGES: usize = usize::MAX / 2;
        if let Some(place) = self.crossings.get(&edge.id()) {
            return (AFTER_ALL_EDGES + place, 0.0);
        }
        let (sources, mut before) = (self.history.sources(edge.id()), 0);
        for index in self.cutting.operands.iter().flatten().map(Body::index) {
            if let Some(place) = sources.iter().find_map(|&source| index.find(source)) {
                return (before + place, parameter_on(&index.edges[place], edge));
            }
            before += index.edges.len();
        }
        (before, 0.0)
    }
}

/// A wire whose edges are numbered in the order of those that they are pieces of, however its loop runs.
fn in_order_of_sources(wire: &Body, operands: [&[Body]; 2], history: &History) -> Body {
    let BodyKind::Wire(ring) = wire.kind() else { return wire.clone() };
    let station = |edge: &Edge| {
        let (sources, indices) = (history.sources(edge.id()), operands.into_iter().flatten().map(Body::index));
        indices.enumerate().find_map(|(body, index)| {
            let place = sources.iter().find_map(|&source| index.find(source))?;
            Some(([body, place], parameter_on(index.edges.get(place)?, edge)))
        })
    };
    let stations: Vec<_> = ring.coedges().iter().map(|coedge| station(&coedge.edge)).collect();
    let mut listing: Vec<u32> = (0..stations.len() as u32).collect();
    listing.order_by(|&i| stations[i as usize].map_or(0.0, |(_, t)| t));
    listing.sort_by_key(|&i| stations[i as usize].map(|(source, _)| source));
    Body::with_id(wire.id(), BodyKind::Wire(Loop::from_parts(ring.id(), ring.coedges().to_vec(), listing, None)))
}

/// The bodies that a Boolean left, in EGADS' order and numbered as it numbers them.
pub fn after_boolean(
    bodies: Vec<Body>,
    operands: [&[Body]; 2],
    operation: Operation,
    history: &History,
) -> Result<Vec<Body>> {
    // With several bodies in an operand there are several cuttings. Each body goes by the one that made it.
    let maker = |body: &Body| history.cuttings().iter().rposition(|cutting| cutting.made.contains(&body.id()));
    let mut numbered = Vec::new();
    for group in bodies.chunk_by(|a, b| maker(a) == maker(b) && a.rank() == b.rank()) {
        if group[0].is_wire() {
            numbered.extend(group.iter().map(|wire| in_order_of_sources(wire, operands, history)));
            continue;
        }
        let Some(cutting) = maker(&group[0]).map(|place| &history.cuttings()[place]) else {
            numbered.extend_from_slice(group);
            continue;
        };
        let operands = Operands::new(cutting, history)?;
        numbered.extend(if group[0].is_solid() { operands.solids(group, operation) } else { operands.sheets(group) });
    }
    Ok(numbered)
}

/// What a Boolean left of an excerpt, with its loops listed and its first face chosen as EGADS would in the whole.
/// `None` if EGADS would not number the whole breadth first from that face.
pub fn after_excerpt(edited: &Body, operation: Operation, history: &History) -> Option<Body> {
    let operands = Operands::new(history.cuttings().last()?, history).ok()?;
    operands.is_spread(operation).then(|| operands.solids(std::slice::from_ref(edited), operation).remove(0))
}

/// The one sheet that two were fused into. Each is put in order by itself, and the whole is then found breadth first.
pub fn after_fusing_sheets(sheet: Body, history: &History) -> Result<Body> {
    let Some(cutting) = history.cuttings().last() else { return Ok(sheet) };
    let operands = Operands::new(cutting, history)?;
    let mut sides = [0, 1];
    let is_face = |side: usize| cutting.operands[side].iter().all(|body| matches!(body.kind(), BodyKind::Face(_)));
    sides.order_by(|&side| is_face(side));
    let listed =
        |side: usize| if is_face(side) { operands.pieces[side].clone() } else { as_sheet(&operands.pieces[side]) };
    let ranking = operands.ranking(&sides.map(listed).concat());
    Ok(rearranged(&sheet, |faces| breadth_first(&ranking.sorted(faces))))
}
