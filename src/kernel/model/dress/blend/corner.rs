//! Where three or more blends of one convexity meet.
//!
//! Two need nothing: each overruns the other, and the arrangement mitres them. More would meet in a point. So fillets that
//! all come to one ball end on that ball, and others are set back and joined by a [`setback`] patch. Chamfers have their
//! point cut off, by the plane through the places where their contacts cross.

use rustc_hash::FxHashMap;

use super::march::Run;
use super::section::{Section, Solver};
use super::setback;
use crate::error::Result;
use crate::geom::Surface;
use crate::math::{Aabb, DVec2, DVec3, Frame, Order, least_by, solve_symmetric};
use crate::model::dress::band::plane_through;
use crate::model::dress::crease::Crease;
use crate::model::dress::sphere;
use crate::topo::{Class, Face, Id, Node, build};

/// A run with the solver of its chain.
pub struct Rolled<'a> {
    pub solver: Solver<'a>,
    pub run: Run,
}

/// One end of one of the runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Arm {
    pub run: usize,
    pub end: usize,
}

pub struct Corner {
    pub node: Node,
    pub face: Face,
    /// The arms that the face is tangent to.
    pub arms: Vec<Arm>,
    /// For a face that is too large, a point of the part of it that is wanted.
    pub mark: Option<DVec3>,
}

/// The patches at the corners. The runs are clipped to end on them.
pub fn corners(runs: &mut [Rolled]) -> Result<Vec<Corner>> {
    let mut at_node: FxHashMap<Id, (Node, Vec<Arm>)> = FxHashMap::default();
    for (place, Rolled { solver, run }) in runs.iter().enumerate().filter(|(_, own)| !own.solver.chain.is_closed) {
        let has_come =
            |end: &usize| (run.span.ends()[*end] - *end as f64 * solver.chain.end()) * [-1.0, 1.0][*end] >= 0.0;
        for end in (0..2).filter(has_come).filter(|&end| !solver.chain.end_leg(end).fades_at(end)) {
            if let Some(node) = solver.chain.end_leg(end).node(end) {
                at_node.entry(node.id()).or_insert_with(|| (node.clone(), Vec::new())).1.push(Arm { run: place, end });
            }
        }
    }
    let mut meetings: Vec<(Node, Vec<Arm>)> = at_node.into_values().filter(|(_, arms)| arms.len() > 2).collect();
    meetings.sort_by_key(|(_, arms)| (arms[0].run, arms[0].end));
    let (mut made, mut clips) = (Vec::new(), Vec::new());
    for (node, mut arms) in meetings {
        let index = runs[0].solver.supports.body.index();
        let edges = index.above(Class::Node, index.place(node.id()), Class::Edge).into_iter();
        let sharp = edges.filter_map(|edge| Crease::new(index, edge)).filter(|crease| !crease.is_smooth());
        let ends_here = sharp.map(|crease| crease.edge.nodes().iter().filter(|own| **own == node).count());
        if ends_here.sum::<usize>() > arms.len() {
            continue;
        }
        sort_counterclockwise(runs, &mut arms);
        let within = |error: crate::error::Error| error.within(format_args!("the corner at {}", node.point()));
        if let Some(Patch { face, ends, mark }) = patch(runs, &arms).map_err(within)? {
            clips.extend(arms.iter().copied().zip(ends.iter().copied()));
            arms.truncate(ends.len());
            made.push(Corner { node, face, arms, mark });
        }
    }
    for (arm, section) in clips {
        let Rolled { solver, run } = &mut runs[arm.run];
        run.clip(arm.end, section, solver.chain.size());
    }
    Ok(made)
}

fn sort_counterclockwise(runs: &[Rolled], arms: &mut [Arm]) {
    let leg = |arm: &Arm| runs[arm.run].solver.chain.end_leg(arm.end);
    let outward: DVec3 = arms.iter().flat_map(|arm| leg(arm).normals(arm.end as f64)).sum();
    let frame = Frame::around(DVec3::ZERO, outward.normalize_or(DVec3::Z));
    arms.order_by(|arm| {
        frame.local_vector(leg(arm).tangent(arm.end as f64) * [1.0, -1.0][arm.end]).truncate().to_angle()
    });
}

struct Patch {
    face: Face,
    /// The sections in which the arms are to end. There are none if they are left to overrun.
    ends: Vec<Section>,
    mark: Option<DVec3>,
}

/// Seen from the node, each arm has the next one on its left. That is the side of the chain that its end is numbered.
fn patch(runs: &[Rolled], arms: &[Arm]) -> Result<Option<Patch>> {
    let count = arms.len();
    let crossings: Option<Vec<[Section; 2]>> =
        (0..count).map(|i| crossing(runs, [arms[i], arms[(i + 1) % count]])).collect();
    let Some(crossings) = crossings else { return Ok(None) };
    let points: Vec<DVec3> = crossings.iter().zip(arms).map(|(pair, arm)| pair[0].contacts[arm.end].point).collect();
    let solver = runs[arms[0].run].solver;
    let size = arms.iter().map(|arm| runs[arm.run].solver.chain.size()).fold(0.0, f64::max);
    let faces = crossings.iter().flatten().flat_map(Section::faces);
    let slack = faces.map(|face| 4.0 * solver.supports.face(face).loosest()).fold(1e-6 * size, f64::max);
    if !solver.chain.is_round() {
        let outward = crossings.iter().map(|pair| pair[0].normal()).sum();
        return plane_through(&points, slack).map(|frame| facet(frame, &points, outward)).transpose();
    }
    let centre = crossings[0][0].centre;
    let is_one_ball = arms.iter().all(|arm| runs[arm.run].solver.chain.constant_radius().is_some())
        && crossings.iter().flatten().all(|section| section.centre.distance(centre) <= slack);
    if is_one_ball {
        let face = sphere::polygon(centre, &points, solver.chain.sign() > 0.0)?;
        return Ok(Some(Patch { face, ends: crossings.iter().map(|pair| pair[0]).collect(), mark: None }));
    }
    // Each arm is set back beyond both its crossings, so that its contacts can bend round into its neighbours'.
    const FURTHER: f64 = 0.3;
    let set_back = |i: usize| {
        let (Rolled { solver, run }, inward) = (&runs[arms[i].run], [1.0, -1.0][arms[i].end]);
        let both = [crossings[i][0], crossings[(i + count - 1) % count][1]];
        let further = least_by(both, |section| -inward * section.position)?;
        run.at(*solver, further.position + inward * FURTHER * size / solver.chain.leg_length(further.position))
    };
    let Some(ends) = (0..count).map(set_back).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let sides: Vec<setback::Side> =
        (0..count).map(|i| setback::Side { section: ends[i], left: arms[i].end, crossing: points[i] }).collect();
    Ok(Some(Patch { face: setback::patch(solver.supports, &sides, solver.chain.sign())?, ends, mark: None }))
}

/// A flat face that reaches well beyond some points.
fn facet(frame: Frame, points: &[DVec3], outward: DVec3) -> Result<Patch> {
    let rect = Aabb::of(points.iter().map(|&point| frame.local(point))).rect().widened(0.17);
    let face = build::patch(&Surface::plane(frame), rect, frame.z.dot(outward) < 0.0)?;
    Ok(Patch { face, ends: Vec::new(), mark: Some(points.iter().sum::<DVec3>() / points.len() as f64) })
}

/// The sections at which the left contact of one arm crosses the right one of the next.
fn crossing(runs: &[Rolled], arms: [Arm; 2]) -> Option<[Section; 2]> {
    let (own, sides) = (arms.map(|arm| &runs[arm.run]), [arms[0].end, 1 - arms[1].end]);
    let node = own[0].solver.chain.end_leg(arms[0].end).point(arms[0].end as f64);
    let pairs = own[0].run.sections().flat_map(|a| own[1].run.sections().map(move |b| [*a, *b]));
    let point = |sections: &[Section; 2], k: usize| sections[k].contacts[sides[k]].point;
    // Two chains may meet at both their ends, so nearness to the node counts too.
    let nearest =
        least_by(pairs, |pair| point(pair, 0).distance(point(pair, 1)) + 0.3 * point(pair, 0).distance(node))?;
    meeting(own.map(|own| (own.solver, &own.run)), sides, nearest)
}

/// The sections of two runs at which their contacts on the given sides meet. Newton's method, from sections nearby.
pub fn meeting(runs: [(Solver, &Run); 2], sides: [usize; 2], mut sections: [Section; 2]) -> Option<[Section; 2]> {
    const MOST_STEPS: usize = 30;
    let point = |sections: &[Section; 2], k: usize| sections[k].contacts[sides[k]].point;
    let (size, distance_out) = (runs[0].0.chain.size(), sections[0].centre.length());
    let at = |k: usize, position: f64| runs[k].1.at(runs[k].0, position);
    for _ in 0..MOST_STEPS {
        let velocity = |k: usize| {
            let step = 1e-6 * size / runs[k].0.chain.leg_length(sections[k].position);
            let ahead = at(k, sections[k].position + step)?;
            Some((ahead.contacts[sides[k]].point - point(&sections, k)) / step)
        };
        let (first, second, gap) = (velocity(0)?, velocity(1)?, point(&sections, 1) - point(&sections, 0));
        let form = [first.length_squared(), -first.dot(second), second.length_squared()];
        let steps = solve_symmetric(form, DVec2::new(gap.dot(first), -gap.dot(second)))?;
        if (steps.x * first).length().max((steps.y * second).length()) <= 1e-11 * (size + distance_out) {
            return (gap.length() <= 1e-3 * size).then_some(sections);
        }
        let [a, b] = [0, 1].map(|k| at(k, sections[k].position + steps[k]));
        sections = [a?, b?];
    }
    None
}
