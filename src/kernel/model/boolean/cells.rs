//! The cells into which sheets, and the faces of a body, part space; and the surface of any choice of them.
//!
//! Features do not know beforehand which piece of which face their result has. They give new faces that are too large,
//! have all of them cut by each other here, and then say what they want of the cells. Whichever cells are chosen, the walls
//! between those and the rest are closed and do not cross, so a feature cannot come out torn or tangled.

use std::f64::consts::TAU;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrangement::Meeting;
use super::classify;
use super::scene::{Scene, Tangencies};
use crate::error::{Error, Result};
use crate::math::min_cut::Network;
use crate::math::{DVec2, DVec3, DisjointSets, Frame, Order, least_by};
use crate::topo::{Body, Coedge, Edge, Face, History, Id};

/// A piece of one of the given faces.
#[derive(Clone)]
pub struct Layer {
    pub face: Face,
    /// The place of that face among all that were given: the body's, then those of the sheets.
    pub parent: usize,
    /// The cells behind it and in front of it.
    pub behind: usize,
    pub ahead: usize,
    /// Whether it has been turned over.
    pub is_flipped: bool,
}

/// A piece that has a free edge, or has once others that do are gone. It bounds no cell; and where it passes through a face
/// without parting it, it would join the cells on the two sides of that.
pub struct Flap {
    pub face: Face,
    pub parent: usize,
    pub free_edge: Edge,
}

/// A piece among those that coincide, and whether it faces as the first of them does.
#[derive(Clone)]
pub struct Ply {
    pub face: Face,
    pub parent: usize,
    pub agrees: bool,
}

pub struct Cells {
    /// All the pieces, whether they bound cells or not. Those that coincide are stacked in the order of their parents.
    pub stacks: Vec<Vec<Ply>>,
    pub count: usize,
    /// Each wall is one piece, or several that coincide, in the order of their parents.
    pub walls: Vec<Vec<Layer>>,
    /// In the order in which they came loose.
    pub flaps: Vec<Flap>,
    /// The edges in which faces cross. Their gaps have been measured.
    pub sections: FxHashSet<Id>,
    /// The errors of the pairs of sheets that could not be intersected. Most of what sheets cut out of each other is thrown
    /// away, so these need not matter; but a surface that is then chosen must be checked for crossing itself.
    pub failures: Vec<Error>,
}

/// What is asked of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    Full,
    Empty,
}

impl Cells {
    /// `body` may be open, as an excerpt is: its two sides are then not joined at its border. `tangencies` says which
    /// faces, by their places, only touch or lie on one surface, and so are not to be intersected.
    pub fn new(body: Option<&Body>, sheets: &[Body], tangencies: Tangencies, history: &mut History) -> Result<Self> {
        let sources = body.map_or(&[][..], std::slice::from_ref);
        let mut scene = Scene::new([sources, sheets], 0.0);
        scene.tangencies = Some(tangencies);
        let loosest = scene.loosest();
        let mut meeting = Meeting::new(scene, std::mem::take(history), true, |_, _, _| true)?;
        meeting.prune()?;
        let divisions = meeting.split_faces()?;
        meeting.require_tight(loosest)?;
        let operands = sources.iter().chain(sheets).enumerate();
        let owners = operands.flat_map(|(operand, body)| body.faces().iter().map(move |_| operand));
        let (mut pieces, mut parents) = (Vec::new(), Vec::new());
        for (parent, (division, operand)) in divisions.into_iter().flatten().zip(owners).enumerate() {
            let side = meeting.scene.side_of(operand);
            parents.extend(division.pieces.iter().map(|_| parent));
            pieces.extend(division.pieces.into_iter().map(|face| classify::Piece { face, operand, side }));
        }
        let mut stacks = classify::coincidences(&pieces, &meeting.shared_edges(false), 0.0);
        let stacked: FxHashSet<usize> = stacks.iter().flatten().map(|layer| layer.piece).collect();
        let single = (0..pieces.len()).filter(|piece| !stacked.contains(piece));
        stacks.extend(single.map(|piece| vec![classify::Layer { piece, agrees: true }]));
        stacks.order_by(|stack| stack[0].piece);
        let ply = |own: &classify::Layer| Ply {
            face: pieces[own.piece].face.clone(),
            parent: parents[own.piece],
            agrees: own.agrees,
        };
        let stacks = stacks.iter().map(|stack| stack.iter().map(ply).collect()).collect();
        let sections = meeting.crossings.iter().map(|crossing| crossing.edge.id()).collect();
        *history = meeting.editor.history;
        let first_sheet = body.map_or(0, |body| body.faces().len());
        Ok(Self::between(stacks, first_sheet, sections, meeting.failures))
    }

    /// The cells between some of the stacks of sheets alone, and further faces that have their edges, each with its parent.
    pub fn with_only(&self, stacks: Vec<Vec<Ply>>, further: impl Iterator<Item = (Face, usize)>) -> Self {
        let further = further.map(|(face, parent)| vec![Ply { face, parent, agrees: true }]);
        let stacks = stacks.into_iter().chain(further).collect();
        Self::between(stacks, 0, self.sections.clone(), self.failures.clone())
    }

    /// The parents before `first_sheet` are the faces of a body, whose pieces never come loose.
    fn between(stacks: Vec<Vec<Ply>>, first_sheet: usize, sections: FxHashSet<Id>, failures: Vec<Error>) -> Self {
        let firsts: Vec<&Face> = stacks.iter().map(|stack| &stack[0].face).collect();
        let loose = peeled(&firsts, |wall| stacks[wall][0].parent >= first_sheet);
        let gone: FxHashSet<usize> = loose.iter().map(|own| own.0).collect();
        let flap = |(wall, free_edge): (usize, Edge)| {
            let Ply { ref face, parent, .. } = stacks[wall][0];
            Flap { face: face.clone(), parent, free_edge }
        };
        let flaps = loose.into_iter().map(flap).collect();
        let fast: Vec<_> = stacks.iter().enumerate().filter(|own| !gone.contains(&own.0)).map(|own| own.1).collect();
        let groups = joined_sides(&fast.iter().map(|stack| &stack[0].face).collect::<Vec<_>>()).groups();
        let mut cell_of = vec![0; 2 * fast.len()];
        groups.iter().enumerate().for_each(|(cell, sides)| sides.iter().for_each(|&side| cell_of[side] = cell));
        let wall = |(wall, stack): (usize, &&Vec<Ply>)| {
            let layer = |own: &Ply| Layer {
                face: own.face.clone(),
                parent: own.parent,
                behind: cell_of[side(wall, !own.agrees)],
                ahead: cell_of[side(wall, own.agrees)],
                is_flipped: false,
            };
            stack.iter().map(layer).collect()
        };
        let walls = fast.iter().enumerate().map(wall).collect();
        Self { stacks, count: groups.len(), walls, flaps, sections, failures }
    }

    /// A refusal, or the failure of the arrangement that is its likelier cause.
    pub fn cause(&self, error: Error) -> Error {
        self.failures.first().map_or(error.clone(), |failure| error!(Geometry, "{error}, since {failure}"))
    }

    /// Adds to the walls, turned over, the layers of the parents that `may_flip`.
    pub fn offer_flipped(&mut self, may_flip: impl Fn(usize) -> bool) {
        for wall in &mut self.walls {
            let flipped = |own: &Layer| Layer {
                face: own.face.flipped(),
                behind: own.ahead,
                ahead: own.behind,
                is_flipped: true,
                ..*own
            };
            wall.extend(wall.iter().filter(|own| may_flip(own.parent)).map(flipped).collect::<Vec<_>>());
        }
    }

    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.walls.iter().flatten()
    }

    /// The surface of the choice of cells that meets the `demands` and costs least; `None` if none meets them.
    ///
    /// A layer can only have a full cell behind it and an empty one ahead, and then costs `price`, which may be negative.
    /// With those rules the cheapest choice is a minimum cut (Picard, "Maximal closure of a graph", 1976).
    pub fn surface(&self, demands: &[(usize, Demand)], price: impl Fn(&Layer) -> f64) -> Option<Vec<&Layer>> {
        let (full, empty) = (self.count, self.count + 1);
        let mut network = Network::new(self.count + 2);
        for &(cell, demand) in demands {
            let (tail, head) = if demand == Demand::Full { (full, cell) } else { (cell, empty) };
            network.charge(tail, head, f64::INFINITY);
        }
        let mut offers = Vec::new();
        for wall in self.walls.iter().filter(|wall| wall[0].behind != wall[0].ahead) {
            let Layer { behind, ahead, .. } = wall[0];
            let [forward, backward] = [behind, ahead].map(|cell| {
                least_by(wall.iter().filter(|layer| layer.behind == cell).map(|layer| (layer, price(layer))), |own| {
                    own.1
                })
            });
            let [along, against] = [forward, backward].map(|offer| offer.map_or(f64::INFINITY, |offer| offer.1));
            // A reward is a charge on each cell for being otherwise. What is left for the pair is then not negative.
            let reward = (-along).max(0.0) - (-against).max(0.0);
            let (behind_of, ahead_of) = if reward > 0.0 { (behind, ahead) } else { (ahead, behind) };
            network.charge(full, behind_of, reward.abs());
            network.charge(ahead_of, empty, reward.abs());
            network.charge(behind, ahead, along + reward);
            network.charge(ahead, behind, against - reward);
            offers.extend([forward, backward].into_iter().flatten().map(|offer| offer.0));
        }
        let is_full = network.cut(full, empty)?;
        offers.retain(|layer| is_full[layer.behind] && !is_full[layer.ahead]);
        Some(offers)
    }
}

fn side(wall: usize, is_front: bool) -> usize {
    2 * wall + usize::from(is_front)
}

fn fins<'a>(walls: &[&'a Face]) -> FxHashMap<Id, Vec<Fin<'a>>> {
    let mut fins: FxHashMap<Id, Vec<Fin>> = FxHashMap::default();
    for (wall, &face) in walls.iter().enumerate() {
        for coedge in face.coedges().filter(|coedge| !coedge.edge.is_degenerate()) {
            fins.entry(coedge.edge.id()).or_default().push(Fin { wall, face, coedge });
        }
    }
    fins
}

/// The flaps among the walls that `may_go`, each with the edge at which it came loose.
fn peeled(walls: &[&Face], may_go: impl Fn(usize) -> bool) -> Vec<(usize, Edge)> {
    let (mut fins, mut is_gone, mut gone) = (fins(walls), vec![false; walls.len()], Vec::new());
    let mut loose: Vec<Fin> = fins.values().filter(|around| around.len() == 1).map(|around| around[0]).collect();
    loose.sort_by_key(|fin| fin.wall);
    while let Some(Fin { wall, coedge, .. }) = loose.pop() {
        if may_go(wall) && !std::mem::replace(&mut is_gone[wall], true) {
            gone.push((wall, coedge.edge.clone()));
            for coedge in walls[wall].coedges() {
                let Some(around) = fins.get_mut(&coedge.edge.id()) else { continue };
                around.retain(|fin| fin.wall != wall);
                loose.extend(around.first().filter(|_| around.len() == 1));
            }
        }
    }
    gone
}

/// The sides of walls, joined wherever they face each other across an edge.
fn joined_sides(walls: &[&Face]) -> DisjointSets {
    let mut sets = DisjointSets::new(2 * walls.len());
    for mut around in fins(walls).into_values().filter(|around| around.len() > 1) {
        if around.len() > 2 {
            around = counterclockwise(&around);
        }
        // The front of a face that runs with the edge is counterclockwise from it.
        for (own, next) in around.iter().zip(around.iter().cycle().skip(1)) {
            sets.join(side(own.wall, own.runs_forward()), side(next.wall, !next.runs_forward()));
        }
    }
    sets
}

/// A face as it leaves one of its edges.
#[derive(Clone, Copy)]
struct Fin<'a> {
    wall: usize,
    face: &'a Face,
    coedge: &'a Coedge,
}

impl Fin<'_> {
    fn runs_forward(&self) -> bool {
        self.face.runs_forward(self.coedge)
    }

    fn uv(&self) -> DVec2 {
        self.coedge.pcurve().uv(self.coedge.edge.range().at(ALONG))
    }
}

/// Where along an edge its faces are sorted: near the middle, at no place that a design would single out.
const ALONG: f64 = 0.4871;

/// The fins of one edge in their order around it.
fn counterclockwise<'a>(fins: &[Fin<'a>]) -> Vec<Fin<'a>> {
    /// Fins that leave within this angle of each other are told apart further out. Fitted faces are less sure than that.
    const BUNDLE: f64 = 0.02;
    let edge = &fins[0].coedge.edge;
    let tangent = edge.curve().and_then(|curve| curve.jet::<2>(edge.range().at(ALONG))[1].try_normalize());
    let frame = Frame::around(DVec3::ZERO, tangent.unwrap_or(DVec3::Z));
    let bearing = |fin: &Fin| {
        let inward = fin.face.normal(fin.uv()).unwrap_or_default().cross(frame.z);
        frame.local_vector(if fin.runs_forward() { inward } else { -inward }).truncate().to_angle()
    };
    let mut sorted: Vec<(f64, Fin)> = fins.iter().map(|fin| (bearing(fin), *fin)).collect();
    sorted.order_by(|own| own.0);
    // The list starts after its widest gap, so that no bundle lies across its ends.
    let count = sorted.len();
    let gap = |&i: &usize| -(sorted[i].0 - sorted[(i + count - 1) % count].0).rem_euclid(TAU);
    let first = least_by(0..count, gap).unwrap_or(0);
    sorted.rotate_left(first);
    for bundle in sorted.chunk_by_mut(|a, b| (b.0 - a.0).rem_euclid(TAU) < BUNDLE).filter(|bundle| bundle.len() > 1) {
        let (inward, onward) = frame.radial(bundle[0].0);
        let heights = heights(&bundle.iter().map(|own| own.1).collect::<Vec<_>>(), inward, onward);
        bundle.iter_mut().zip(heights).for_each(|(own, height)| own.0 = height);
        bundle.order_by(|own| own.0);
    }
    sorted.into_iter().map(|own| own.1).collect()
}

/// The heights, along `onward`, of fins that all leave their edge along `inward`, at a distance where they have parted.
///
/// Pieces do not cross, so any distance serves at which all are still there. If they are slivers that never part by more
/// than their tolerance, their surfaces are followed on until they do.
fn heights(fins: &[Fin], inward: DVec3, onward: DVec3) -> Vec<f64> {
    const MOST_STEPS: usize = 12;
    const FACTOR: f64 = 3.0;
    let tolerance = fins.iter().map(|fin| fin.coedge.edge.tolerance()).fold(0.0, f64::max);
    let read = |distance: f64| -> Vec<(f64, bool)> {
        let of_fin = |fin: &Fin| {
            let root = fin.face.surface().point(fin.uv());
            let found = fin.face.sheet().probe(root + distance * inward, fin.uv());
            // A foot that is far from the point is round a bend, or on the face's border.
            let is_there =
                fin.face.encloses(found.uv) && found.foot.distance(root + distance * inward) < 0.3 * distance;
            ((distance * inward - found.height * found.normal).dot(onward), is_there)
        };
        fins.iter().map(of_fin).collect()
    };
    let mut distance = 0.1 * fins.iter().map(|fin| fin.face.rough_size()).fold(f64::INFINITY, f64::min);
    let mut readings = read(distance);
    let have_parted = |readings: &[(f64, bool)]| {
        (0..readings.len()).all(|i| (0..i).all(|j| (readings[i].0 - readings[j].0).abs() > 0.1 * tolerance))
    };
    for _ in 0..MOST_STEPS {
        let nearer = read(distance / FACTOR);
        if readings.iter().all(|reading| reading.1) || !have_parted(&nearer) {
            break;
        }
        (distance, readings) = (distance / FACTOR, nearer);
    }
    for _ in 0..MOST_STEPS {
        if have_parted(&readings) {
            break;
        }
        distance *= FACTOR;
        readings = read(distance);
    }
    readings.into_iter().map(|reading| reading.0).collect()
}
