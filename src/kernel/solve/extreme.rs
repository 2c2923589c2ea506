//! The least or greatest distance, by branch and bound over pairs of elements and then of their pieces.
//!
//! The pair with the most hopeful bound is taken first. Newton's method gives its own best points, and the hulls, seen
//! along the line between those, give a bound. The pair is done when that bound rules it out or confirms the points;
//! otherwise its looser piece is halved.
//!
//! Along a continuum no bound ever confirms anything, so halving has a budget. Every pair that is not ruled out is
//! still solved by Newton's method after that.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::element::{Form, Spot};
use super::local::{Pose, settle};
use super::piece::{Piece, box_bound};
use super::{Goal, Problem, Witness, apart};
use crate::error::Result;
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{Aabb, DVec2, Dir, least_by, progress};

/// The most halvings in one search. An isolated extreme takes some tens.
const MOST_HALVINGS: usize = 4000;

/// After this many, a pair that equals the best is taken to be on a continuum, and is halved `TIE_DEPTH` times at most.
const MANY_HALVINGS: usize = 300;
const TIE_DEPTH: u32 = 3;

/// The most halvings of a pair whose best points are outside a face's loops. The face's edges have its answer, unless
/// it has a second extreme of its own.
const OUTSIDE_DEPTH: u32 = 6;

/// The most witnesses that are kept of one pair of whole pieces.
const MOST_WITNESSES: usize = 6;

pub struct Outcome {
    pub distance: f64,
    pub witnesses: Vec<Witness>,
    /// Whether the search stopped at the first sign that the operands meet.
    pub is_contact: bool,
}

#[derive(Clone)]
struct Pieces {
    own: [Rc<Piece>; 2],
    /// The places in their elements of the whole pieces that these are parts of.
    places: [usize; 2],
    depth: u32,
}

struct Task {
    bound: f64,
    pair: [usize; 2],
    /// With none, the task is to list the pairs of pieces.
    pieces: Option<Pieces>,
}

impl Ord for Task {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl PartialOrd for Task {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Task {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Task {}

struct Search<'a> {
    problem: &'a Problem<'a>,
    best: f64,
    tasks: BinaryHeap<Task>,
    halvings: usize,
    /// Whole pieces, by side, element and place.
    pieces: FxHashMap<[usize; 3], Option<Rc<Piece>>>,
    /// Poses that equalled the best when they were found, each with its elements and its whole pieces.
    found: Vec<([usize; 2], [usize; 2], Pose)>,
}

pub fn search(problem: &Problem) -> Result<Outcome> {
    let (tasks, pieces, found) = Default::default();
    let mut search = Search { problem, best: first_cost(problem), tasks, halvings: 0, pieces, found };
    search.list_elements();
    while let Some(Task { pair, pieces, .. }) = search.tasks.pop().filter(|task| task.bound <= search.cutoff()) {
        progress::checkpoint();
        let Some(pieces) = pieces else {
            search.list_pieces(pair);
            continue;
        };
        if let Some(contact) = search.examine(pair, pieces) {
            return Ok(Outcome {
                distance: contact.distance(),
                witnesses: vec![witness(pair, &contact)],
                is_contact: true,
            });
        }
    }
    search.finish()
}

/// The cost of a good pair of corners, with which to rule out the first pairs of elements.
fn first_cost(problem: &Problem) -> f64 {
    let pick = |side: usize, from| {
        let corners = problem.operands[side].elements.iter().filter(|element| element.form.dimension() == 0);
        let points = corners.map(|corner| corner.form.point(DVec2::ZERO));
        least_by(points, |point| problem.goal.sign() * point.distance(from))
    };
    let second = pick(0, problem.operands[1].tree.bounds().centre()).and_then(|first| pick(1, first));
    let distance = second.and_then(|second| Some(pick(0, second)?.distance(second)));
    distance.map_or(f64::INFINITY, |distance| problem.goal.sign() * distance)
}

fn witness(pair: [usize; 2], pose: &Pose) -> Witness {
    Witness { spots: [0, 1].map(|k| Spot { element: pair[k], at: pose.ats[k], point: pose.points[k] }), doubt: 0.0 }
}

impl<'a> Search<'a> {
    fn cutoff(&self) -> f64 {
        self.best + self.problem.tie()
    }

    fn forms(&self, pair: [usize; 2]) -> [&'a Form; 2] {
        self.problem.elements(pair).map(|element| &element.form)
    }

    fn piece(&mut self, side: usize, pair: [usize; 2], place: usize) -> Option<Rc<Piece>> {
        let form = self.forms(pair)[side];
        self.pieces.entry([side, pair[side], place]).or_insert_with(|| form.piece(place).map(Rc::new)).clone()
    }

    fn list_elements(&mut self) {
        let ([first, second], goal, cutoff) = (self.problem.operands, self.problem.goal, self.cutoff());
        let whole = second.tree.bounds();
        for a in first.tree.search(|bounds| box_bound(goal, bounds, &whole) <= cutoff) {
            progress::checkpoint();
            let own = first.elements[a].form.hull();
            for b in second.tree.search(|bounds| box_bound(goal, &own, bounds) <= cutoff) {
                let bound = box_bound(goal, &own, &second.elements[b].form.hull());
                self.tasks.push(Task { bound, pair: [a, b], pieces: None });
            }
        }
    }

    /// Lowers the best cost by a guess: the pieces that are reached by looking from each element to the other in turn.
    fn guess(&mut self, pair: [usize; 2]) -> Option<()> {
        let (forms, goal) = (self.forms(pair), self.problem.goal);
        let (mut from, mut chosen) = (forms[1].hull().centre(), Vec::new());
        for side in [0, 1, 0] {
            let (at, cutoff) = (Aabb::point(from), self.cutoff());
            let other = forms[1 - side].hull();
            let places = forms[side].pieces_where(|bounds| box_bound(goal, bounds, &other) <= cutoff);
            let pieces = places.into_iter().filter_map(|place| self.piece(side, pair, place));
            let piece = least_by(pieces, |piece| box_bound(goal, &Aabb::point(piece.bounds().centre()), &at))?;
            from = piece.bounds().centre();
            chosen.push(piece);
        }
        let pose = Piece::settle(goal, forms, [&chosen[2], &chosen[1]]);
        if (0..2).all(|side| forms[side].encloses(pose.ats[side])) {
            self.best = self.best.min(goal.sign() * pose.distance());
        }
        Some(())
    }

    fn list_pieces(&mut self, pair: [usize; 2]) {
        let (forms, goal) = (self.forms(pair), self.problem.goal);
        self.guess(pair);
        let (whole, cutoff) = (forms[1].hull(), self.cutoff());
        for i in forms[0].pieces_where(|bounds| box_bound(goal, bounds, &whole) <= cutoff) {
            progress::checkpoint();
            let Some(a) = self.piece(0, pair, i) else { continue };
            let own = a.bounds();
            for j in forms[1].pieces_where(|bounds| box_bound(goal, &own, bounds) <= cutoff) {
                let Some(b) = self.piece(1, pair, j) else { continue };
                self.offer(pair, Pieces { own: [a.clone(), b], places: [i, j], depth: 0 }, f64::NEG_INFINITY);
            }
        }
    }

    /// Makes a task of a pair of pieces, unless their hulls or a bound that is `known` rule it out.
    fn offer(&mut self, pair: [usize; 2], pieces: Pieces, known: f64) {
        let ([a, b], goal) = (&pieces.own, self.problem.goal);
        let [own, other] = [a.bounds(), b.bounds()];
        let bound = known.max(box_bound(goal, &own, &other)).max(a.bound(b, goal, other.centre() - own.centre()));
        if bound <= self.cutoff() {
            self.tasks.push(Task { bound, pair, pieces: Some(pieces) });
        }
    }

    /// Solves a pair of pieces, and halves it if that leaves any doubt. Returns their contact, if they have one.
    fn examine(&mut self, pair: [usize; 2], pieces: Pieces) -> Option<Pose> {
        let (forms, goal, [a, b]) = (self.forms(pair), self.problem.goal, &pieces.own);
        let pose = Piece::settle(goal, forms, [a, b]);
        let (cost, gap) = (goal.sign() * pose.distance(), pose.points[1] - pose.points[0]);
        let is_inside = (0..2).all(|side| forms[side].encloses(pose.ats[side]));
        let is_tie = is_inside && cost <= self.cutoff();
        if is_inside && goal == Goal::Nearest && cost <= self.problem.reach(pair) {
            return Some(pose);
        }
        if is_tie {
            self.best = self.best.min(cost);
            self.found.push((pair, pieces.places, pose));
        }
        let bound = a.bound(b, goal, gap);
        let is_spent = self.halvings >= MOST_HALVINGS
            || is_tie && self.halvings >= MANY_HALVINGS && pieces.depth >= TIE_DEPTH
            || !is_inside && pieces.depth >= OUTSIDE_DEPTH;
        if bound > self.cutoff() || bound >= cost - 0.5 * self.problem.tie() || is_spent {
            return None;
        }
        let choices = (0..2).flat_map(|side| Dir::BOTH.map(|dir| (side, dir)));
        let (side, dir) = least_by(choices, |&(side, dir)| -pieces.own[side].looseness(dir, gap.normalize_or_zero()))?;
        self.halvings += 1;
        for half in pieces.own[side].halves(forms[side], dir) {
            let mut next = Pieces { depth: pieces.depth + 1, ..pieces.clone() };
            next.own[side] = Rc::new(half);
            let known = next.own[0].bound(&next.own[1], goal, gap);
            self.offer(pair, next, known.max(bound));
        }
        None
    }

    /// Frees the best poses from the borders that halving made, and keeps a few of each pair of whole pieces.
    fn finish(mut self) -> Result<Outcome> {
        let (goal, cutoff) = (self.problem.goal, self.cutoff());
        let cost = |pose: &Pose| goal.sign() * pose.distance();
        let mut found = std::mem::take(&mut self.found);
        found.retain(|entry| cost(&entry.2) <= cutoff);
        found.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(cost(&a.2).total_cmp(&cost(&b.2))));
        let mut witnesses = Vec::new();
        for group in found.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            progress::checkpoint();
            let ((pair, places, _), mut kept) = (group[0], Vec::<Pose>::new());
            let Some((a, b)) = self.piece(0, pair, places[0]).zip(self.piece(1, pair, places[1])) else { continue };
            let (forms, rooms) = (self.forms(pair), [&a, &b].map(|piece| 1e-3 * piece.bounds().diagonal()));
            for (_, _, start) in group {
                let pose = settle(goal, forms, [a.cell, b.cell], start.ats);
                let is_same = |other: &Pose| (0..2).all(|k| other.points[k].distance(pose.points[k]) <= rooms[k]);
                // What is on a face's border has a witness on its edge.
                let (spots, margin) = (witness(pair, &pose).spots, 0.1 * LINEAR);
                let is_own = |k: usize| forms[k].dimension() < 2 || forms[k].is_clear(&spots[k], margin);
                if !kept.iter().any(is_same) && is_own(0) && is_own(1) {
                    kept.push(pose);
                }
                if kept.len() == MOST_WITNESSES {
                    break;
                }
            }
            witnesses.extend(kept.iter().map(|pose| witness(pair, pose)));
        }
        let cost = |witness: &Witness| goal.sign() * apart(&witness.spots);
        let Some(best) = witnesses.iter().map(cost).reduce(f64::min) else {
            bail!(Geometry, "the distance could not be evaluated anywhere")
        };
        witnesses.retain(|witness| cost(witness) <= best + self.problem.tie());
        for witness in &mut witnesses {
            // Of those that are equal but for rounding, the one on the lowest elements is the most exact.
            let noise = ROUNDING * (witness.spots[0].point.abs().max_element() + best.abs());
            let forms = self.forms(witness.spots.map(|spot| spot.element));
            witness.doubt = cost(witness) - best + noise * (forms[0].dimension() + forms[1].dimension()) as f64;
        }
        Ok(Outcome { distance: best.abs(), witnesses, is_contact: false })
    }
}
