//! The face splitter: the faces into which edges that lie on a face cut it.
//!
//! It works in (u, v), where a seam is two sides and a pole is a side like any other. The edges may meet only at their
//! nodes, so the order in which they leave a node is the order in which they first leave any circle around it. Taking
//! that circle as large as the edges allow sorts tangent edges too, without comparing their derivatives.

use std::f64::consts::TAU;

use rustc_hash::FxHashMap;

use super::{Coedge, Edge, Face, History, Id, Loop, Node};
use crate::error::Result;
use crate::math::{Aabb, BoxTree, DVec2, DisjointSets, Interval, bracketed_root, least_by};

/// Parameters closer than this share of the face's rectangle are one corner, if they belong to one node.
const SAME_CORNER: f64 = 1e-7;

/// The same for the corners of a pinch, which may be a tolerance apart. Those of a seam are a period apart.
const SAME_SIDE: f64 = 1e-3;

/// The pieces of `face`, cut by `cuts`: coedges with pcurves on its surface, which meet each other and the face's loops
/// at shared nodes only. A cut that separates nothing stays in its piece, used both ways.
pub fn split_face(face: &Face, cuts: &[Coedge], history: &mut History) -> Result<Vec<Face>> {
    split_pinched(face, cuts, &[], history)
}

/// The nodes, among those for which `is_new` holds, at which a face's border touches itself; or none, if that does not part it.
pub fn pinches(face: &Face, is_new: impl Fn(&Node) -> bool) -> Vec<Id> {
    let (mut joined, mut is_parted, mut found) = (None, false, Vec::new());
    let mut corners: FxHashMap<Id, Vec<(usize, DVec2)>> = FxHashMap::default();
    for (place, ring) in face.loops().iter().enumerate() {
        for coedge in ring.coedges().iter().filter(|coedge| is_new(coedge.start()) && !coedge.edge.is_degenerate()) {
            let (uv, known) = (coedge.uv(0.0) / face.rect().size(), corners.entry(coedge.start().id()).or_default());
            if let Some(&(other, _)) = known.iter().find(|(_, there)| there.distance(uv) < SAME_SIDE) {
                let joined = joined.get_or_insert_with(|| DisjointSets::new(face.loops().len()));
                is_parted |= joined.find(place) == joined.find(other);
                joined.join(place, other);
                found.push(coedge.start().id());
            }
            known.push((place, uv));
        }
    }
    if is_parted { found } else { Vec::new() }
}

/// As [`split_face`], which also parts the face at its [`pinches`].
pub fn split_pinched(face: &Face, cuts: &[Coedge], pinches: &[Id], history: &mut History) -> Result<Vec<Face>> {
    if cuts.is_empty() && pinches.is_empty() {
        return Ok(vec![face.clone()]);
    }
    let ends: Vec<(&Node, DVec2)> =
        cuts.iter().flat_map(|cut| [(cut.start(), cut.uv(0.0)), (cut.end(), cut.uv(1.0))]).collect();
    let touched: rustc_hash::FxHashSet<Id> =
        ends.iter().map(|(node, _)| node.id()).chain(pinches.iter().copied()).collect();
    let (reached, mut loops): (Vec<Loop>, Vec<Loop>) = face
        .loops()
        .iter()
        .cloned()
        .partition(|ring| ring.coedges().iter().any(|coedge| touched.contains(&coedge.start().id())));
    let scale = face.rect().size().max(DVec2::splat(f64::MIN_POSITIVE)).recip();
    let border: Vec<Vec<Coedge>> = reached
        .iter()
        .map(|ring| ring.coedges().iter().flat_map(|coedge| split_pole(coedge, &ends, scale, history)).collect())
        .collect();
    let graph = Graph::new(&border, cuts, pinches, scale);
    let kept = loops.len();
    loops.extend(graph.cycles()?.into_iter().map(|coedges| Loop::on(face.surface(), coedges)));
    let is_outer = |i: usize| match i < kept {
        true => loops[i].id() == face.loops()[face.outer()].id(),
        false => !is_slit(&loops[i]) && loops[i].trim().area() > 0.0,
    };
    let (outers, holes): (Vec<usize>, Vec<usize>) = (0..loops.len()).partition(|&i| is_outer(i));
    let mut pieces: Vec<Vec<Loop>> = outers.iter().map(|&i| vec![loops[i].clone()]).collect();
    let outers: Vec<&Loop> = outers.iter().map(|&i| &loops[i]).collect();
    let tree = BoxTree::new(outers.iter().map(|ring| ring.trim().bounds()));
    for hole in holes {
        let owner = owner_of(&loops[hole], &outers, &tree);
        let Some(owner) = owner else {
            bail!(
                Topology,
                "a loop of the split face lies in no piece of it, near {}",
                loops[hole].coedges()[0].point(0.5)
            )
        };
        pieces[owner].push(loops[hole].clone());
    }
    let pieces: Vec<Face> = pieces.into_iter().map(|loops| face.with_loops(loops, 0)).collect();
    pieces.iter().for_each(|piece| history.record(piece.id(), face.id()));
    Ok(pieces)
}

/// Whether a loop goes out and back along the same pcurves, and so encloses nothing.
pub fn is_slit(ring: &Loop) -> bool {
    let mut balance: FxHashMap<(Id, usize), f64> = FxHashMap::default();
    ring.coedges()
        .iter()
        .for_each(|coedge| *balance.entry((coedge.edge.id(), coedge.pcurve().address())).or_default() += coedge.sign());
    balance.values().all(|&sum| sum == 0.0)
}

/// The place of the smallest outer loop around a hole. The far side of the hole's own edges does not count.
/// `tree` holds the boxes of the `outers`.
fn owner_of(hole: &Loop, outers: &[&Loop], tree: &BoxTree) -> Option<usize> {
    let first = &hole.coedges()[0];
    let is_apart = |&i: &usize| !outers[i].coedges().iter().any(|coedge| coedge.edge == first.edge);
    let mut apart = (0..outers.len()).filter(is_apart);
    if let (only, None) = (apart.next(), apart.next()) {
        return only;
    }
    let uv = first.uv(0.4871);
    let around =
        tree.overlapping(Aabb::point(uv.extend(0.0))).filter(|i| outers[*i].trim().encloses(uv) && is_apart(i));
    least_by(around, |&i| outers[i].trim().area())
}

/// A coedge; or, if it is a pole, its pieces between the places at which cuts arrive.
fn split_pole(coedge: &Coedge, ends: &[(&Node, DVec2)], scale: DVec2, history: &mut History) -> Vec<Coedge> {
    if !coedge.edge.is_degenerate() {
        return vec![coedge.clone()];
    }
    let (range, pcurve) = (coedge.edge.range(), coedge.pcurve());
    let arrivals = ends.iter().filter(|(node, _)| *node == coedge.start());
    let mut stops: Vec<f64> = arrivals.filter_map(|(_, uv)| pcurve.nearest(range, uv.extend(0.0)).ok()).collect();
    let apart = |a: f64, b: f64| ((pcurve.uv(a) - pcurve.uv(b)) * scale).length() > 10.0 * SAME_CORNER;
    stops.retain(|&t| apart(t, range.lo) && apart(t, range.hi));
    stops.sort_by(f64::total_cmp);
    stops.dedup_by(|later, kept| !apart(*later, *kept));
    if stops.is_empty() {
        return vec![coedge.clone()];
    }
    let stops = [&[range.lo], &stops[..], &[range.hi]].concat();
    let piece = |pair: &[f64]| Coedge {
        edge: Edge::degenerate(coedge.start().clone(), Interval::new(pair[0], pair[1])),
        ..coedge.clone()
    };
    let mut pieces: Vec<Coedge> = stops.windows(2).map(piece).collect();
    pieces.iter().for_each(|piece| history.record(piece.edge.id(), coedge.edge.id()));
    if !coedge.forward {
        pieces.reverse();
    }
    pieces
}

/// The steps at which a side is seen from its corner.
const STEPS: usize = 16;

/// An end of a side, as it leaves its corner.
struct Spoke {
    end: usize,
    /// From the corner, at even steps along the side.
    distances: [f64; STEPS + 1],
    angle: f64,
}

impl Spoke {
    fn reach(&self) -> f64 {
        self.distances.into_iter().fold(0.0, f64::max)
    }
}

/// The directed sides of the pieces, and the corners in (u, v) at which they meet.
struct Graph {
    sides: Vec<Coedge>,
    /// The corner at the start of side `i` is entry `2 i`, and the one at its end `2 i + 1`.
    corners: DisjointSets,
    /// The ends from this one on are of cuts, four to each.
    border_ends: usize,
    scale: DVec2,
}

impl Graph {
    fn new(border: &[Vec<Coedge>], cuts: &[Coedge], pinches: &[Id], scale: DVec2) -> Self {
        let mut sides = border.concat();
        let border_ends = 2 * sides.len();
        sides.extend(cuts.iter().flat_map(|cut| [cut.clone(), cut.reversed()]));
        let mut corners = DisjointSets::new(2 * sides.len());
        let mut first = 0;
        for ring in border {
            (0..ring.len()).for_each(|i| corners.join(2 * (first + i) + 1, 2 * (first + (i + 1) % ring.len())));
            first += ring.len();
        }
        // A node inside the face is one corner. One on the border may be several, and a cut takes the nearest.
        let mut at_node: FxHashMap<Id, Vec<(usize, DVec2)>> = FxHashMap::default();
        for end in 0..2 * sides.len() {
            let side = &sides[end / 2];
            let (node, uv) = (if end % 2 == 0 { side.start() } else { side.end() }, side.uv((end % 2) as f64) * scale);
            let known = at_node.entry(node.id()).or_default();
            // Along the border, an end that is joined to this one already must not hide another corner at the same place.
            let others = known
                .iter()
                .copied()
                .filter(|&(other, _)| end >= border_ends || corners.find(other) != corners.find(end));
            let nearest = least_by(others, |(_, there)| there.distance(uv));
            let reach = if pinches.contains(&node.id()) { SAME_SIDE } else { SAME_CORNER };
            if let Some((other, _)) = nearest.filter(|(_, there)| end >= border_ends || there.distance(uv) < reach) {
                corners.join(end, other);
            }
            if end < border_ends || known.is_empty() {
                known.push((end, uv));
            }
        }
        Self { sides, corners, border_ends, scale }
    }

    /// The point at a fraction of the way from one end of a side.
    fn away_from(&self, end: usize, fraction: f64) -> DVec2 {
        self.sides[end / 2].uv(if end.is_multiple_of(2) { fraction } else { 1.0 - fraction }) * self.scale
    }

    /// The ends at one corner, in counterclockwise order.
    fn sorted(&self, ends: &[usize]) -> Vec<usize> {
        // Two cuts that join, or one that leaves a plain border, can be in only one order.
        let departure = |arrival: usize| self.border_ends + ((arrival - self.border_ends) ^ 3);
        let mut arrivals = ends.iter().copied().filter(|end| end % 2 == 1);
        if let (4, Some(first), Some(cut), None) = (ends.len(), arrivals.next(), arrivals.next(), arrivals.next())
            && cut >= self.border_ends
            && ends.contains(&departure(cut))
            && let Some(&other) = ends.iter().find(|&&end| end % 2 == 0 && end != departure(cut))
        {
            return match first < self.border_ends {
                true => vec![other, cut, departure(cut), first],
                false => vec![first, other, cut, departure(cut)],
            };
        }
        let centre = ends.iter().map(|&end| self.away_from(end, 0.0)).sum::<DVec2>() / ends.len() as f64;
        let spoke = |&end: &usize| {
            let distances: [f64; STEPS + 1] =
                std::array::from_fn(|i| self.away_from(end, i as f64 / STEPS as f64).distance(centre));
            Spoke { end, distances, angle: 0.0 }
        };
        let mut spokes: Vec<Spoke> = ends.iter().map(spoke).collect();
        let blur = spokes.iter().map(|spoke| spoke.distances[0]).fold(0.0, f64::max);
        self.sort(&mut spokes, centre, blur, None);
        spokes.into_iter().map(|spoke| spoke.end).collect()
    }

    /// Sorts spokes by where they leave the largest circle that all of them do. `blur` is how far their starts are from
    /// the centre. If they are a bundle that keeps together on a smaller circle, `heading` is its direction there.
    fn sort(&self, spokes: &mut [Spoke], centre: DVec2, blur: f64, heading: Option<DVec2>) {
        /// Spokes that are within this angle on a circle, and so many blurs, are sorted again on a circle of their own.
        /// A short edge would otherwise leave long ones to be told apart where they have not yet parted.
        const BUNDLE: f64 = 0.05;
        const BLURS: f64 = 4.0;
        let radius = 0.45 * spokes.iter().map(Spoke::reach).fold(f64::INFINITY, f64::min);
        for spoke in spokes.iter_mut() {
            spoke.angle = heading.unwrap_or(DVec2::X).angle_to(self.exit(spoke, centre, radius));
        }
        // A side has its piece on its left, so of two along one path the one that arrives comes first.
        spokes.sort_by(|a, b| a.angle.total_cmp(&b.angle).then((b.end % 2).cmp(&(a.end % 2))));
        let (count, width) = (spokes.len(), (BUNDLE + BLURS * blur / radius).min(1.0));
        if heading.is_none() {
            // The list starts after its widest gap, so that no bundle lies across its ends.
            let gap = |&i: &usize| -(spokes[i].angle - spokes[(i + count - 1) % count].angle).rem_euclid(TAU);
            let first = least_by(0..count, gap).unwrap_or(0);
            spokes.rotate_left(first);
        }
        for bundle in spokes.chunk_by_mut(|a, b| (b.angle - a.angle).rem_euclid(TAU) < width) {
            if bundle.len() > 1 && 0.45 * bundle.iter().map(Spoke::reach).fold(f64::INFINITY, f64::min) > 2.0 * radius {
                let heading = heading.unwrap_or(DVec2::X).rotate(DVec2::from_angle(bundle[0].angle));
                self.sort(bundle, centre, blur, Some(heading));
            }
        }
    }

    /// Where a spoke first leaves a circle, from its centre.
    fn exit(&self, spoke: &Spoke, centre: DVec2, radius: f64) -> DVec2 {
        let outside = 1 + spoke.distances[1..].iter().position(|&distance| distance >= radius).unwrap_or(0);
        // Both uses of a cut must get the very same angle, so the exit is found in the pcurve's own parameter.
        let side = &self.sides[spoke.end / 2];
        let [from, to] = [outside - 1, outside].map(|i| {
            let fraction = i as f64 / STEPS as f64;
            (
                side.parameter(if spoke.end.is_multiple_of(2) { fraction } else { 1.0 - fraction }),
                spoke.distances[i] - radius,
            )
        });
        let offset = |t: f64| side.pcurve().uv(t) * self.scale - centre;
        offset(if from.1 < 0.0 { bracketed_root(|t| offset(t).length() - radius, from, to) } else { to.0 })
    }

    /// The closed paths that keep one piece on their left.
    fn cycles(mut self) -> Result<Vec<Vec<Coedge>>> {
        let mut next = vec![None; self.sides.len()];
        for ends in self.corners.groups() {
            let order = if ends.len() > 2 { self.sorted(&ends) } else { ends };
            for (i, &arrival) in order.iter().enumerate().filter(|(_, end)| *end % 2 == 1) {
                // The sharpest turn to the left is the next end clockwise.
                let departure = order[(i + order.len() - 1) % order.len()];
                let place = self.sides[arrival / 2].end().point();
                ensure!(departure % 2 == 0, Topology, "the edges that cut a face cross or overlap at {place}");
                next[arrival / 2] = Some(departure / 2);
            }
        }
        let mut cycles = Vec::new();
        for first in 0..self.sides.len() {
            let (mut cycle, mut at) = (Vec::new(), first);
            while let Some(following) = next[at].take() {
                cycle.push(self.sides[at].clone());
                at = following;
            }
            if !cycle.is_empty() {
                cycles.push(cycle);
            }
        }
        Ok(cycles)
    }
}
