//! Chamfers that are wider than a bend of their edge.
//!
//! The contact on the inside of the bend then runs backwards, and crosses itself in a swallowtail. The chamfer is held at
//! that crossing while its other contact goes round, and so is a fan. About a circle it is a cone, which needs none of this.

use super::corner::meeting;
use super::march::{PROBE, Run, Stretch};
use super::section::{Section, Solver};
use crate::geom::CurveKind;

/// Puts a fan in the place of each swallowtail of a run.
pub fn unfold(solver: Solver, run: &mut Run) {
    for side in (0..2).filter(|_| !solver.chain.is_round()) {
        let mut after = f64::NEG_INFINITY;
        while let Some(ends) = swallowtail(solver, run, side, after) {
            after = ends[1].position;
            run.stretches = run.stretches.iter().flat_map(|stretch| fanned(solver, stretch, side, ends)).collect();
        }
    }
}

/// The two sections at which a contact crosses itself, around the first place after a position where it runs backwards.
fn swallowtail(solver: Solver, run: &Run, side: usize, after: f64) -> Option<[Section; 2]> {
    let is_cone = |pair: &[Section]| {
        let curve = solver.chain.leg_at(pair[0].position.midpoint(pair[1].position)).0.crease.edge.curve();
        let is_circle = curve.is_some_and(|curve| matches!(curve.bare().kind(), CurveKind::Circle { .. }));
        is_circle && (0..2).all(|side| pair[0].contacts[side].face == pair[0].feet[side].face)
    };
    let point = |section: &Section| section.contacts[side].point;
    let steps = || run.stretches.iter().flat_map(|stretch| stretch.windows(2)).filter(|pair| pair[0].position >= after);
    let runs_back =
        |pair: &[Section]| (point(&pair[1]) - point(&pair[0])).dot(pair[0].heading) < -PROBE * solver.chain.size();
    let tail = steps().find(|pair| runs_back(pair) && !is_cone(pair))?[0];
    let is_near = |pair: &&[Section]| !runs_back(pair) && pair[0].hub.is_none();
    let (befores, afters): (Vec<_>, Vec<_>) =
        steps().filter(is_near).partition(|pair| pair[0].position < tail.position);
    // Of the steps whose chords cross, seen along the normal, the two that are nearest together.
    let crossing = |before: &[Section], after: &[Section]| {
        let ([a, b], [c, d]) = ([point(&before[0]), point(&before[1])], [point(&after[0]), point(&after[1])]);
        let across = (b - a).cross(d - c);
        let shares = [(c - a).cross(d - c), (c - a).cross(b - a)].map(|own| own.dot(across) / across.length_squared());
        let is_close = a.lerp(b, shares[0]).distance(c.lerp(d, shares[1])) < 0.2 * solver.chain.size();
        (is_close && shares.iter().all(|share| (-0.1..=1.1).contains(share))).then_some(())?;
        let starts = [(before, shares[0]), (after, shares[1])]
            .map(|(pair, share)| run.at(solver, pair[0].position + share * (pair[1].position - pair[0].position)));
        let found = meeting([(solver, run); 2], [side; 2], [starts[0]?, starts[1]?])?;
        (found[0].position < tail.position && tail.position < found[1].position).then_some(found)
    };
    let is_within_reach = |pair: &&[Section]| point(&pair[0]).distance(point(&tail)) < 5.0 * solver.chain.size();
    let mut befores = befores.into_iter().rev().take_while(is_within_reach);
    befores
        .find_map(|before| afters.iter().copied().take_while(is_within_reach).find_map(|after| crossing(before, after)))
}

/// The parts of a stretch that are before a fan, in it, and after it.
fn fanned(solver: Solver, stretch: &Stretch, side: usize, ends: [Section; 2]) -> Vec<Stretch> {
    let least = PROBE * solver.chain.size();
    let mut parts = vec![vec![stretch[0]]];
    for pair in stretch.windows(2) {
        for end in ends.iter().filter(|end| pair[0].position < end.position && end.position <= pair[1].position) {
            parts.last_mut().into_iter().for_each(|part| part.push(*end));
            parts.push(vec![*end]);
        }
        parts.last_mut().into_iter().for_each(|part| part.push(pair[1]));
    }
    parts.retain(|part| part[0].centre.distance(part[part.len() - 1].centre) > least || part.len() > 2);
    let is_in = |part: &&mut Stretch| {
        (ends[0].position..ends[1].position).contains(&part[0].position.midpoint(part[part.len() - 1].position))
    };
    for section in parts.iter_mut().filter(is_in).flatten() {
        (section.hub, section.contacts[side]) = (Some(side), ends[0].contacts[side]);
    }
    parts
}
