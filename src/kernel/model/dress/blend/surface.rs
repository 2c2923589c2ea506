//! The faces of a run: one for each stretch, or for each part of a long one, and the flat ones that may stop it.

use std::cell::RefCell;
use std::f64::consts::PI;

use rustc_hash::FxHashMap;

use super::march::{Run, Stretch};
use super::section::{Section, Solver};
use super::stop::Stop;
use crate::error::Result;
use crate::geom::interpolate::{self, End, Ends};
use crate::geom::{Break, SplineCurve, Surface};
use crate::math::tolerance::LINEAR;
use crate::math::{DVec3, Frame, Interval, Rect, angle_between, shares};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::ribbon::{self, Accuracy};
use crate::model::dress::sphere;
use crate::topo::{Face, build};

/// The stretch in parts that each turn by no more than `most`.
fn parts(stretch: Stretch, most: f64) -> Vec<Stretch> {
    let turn: f64 = stretch.windows(2).map(|pair| angle_between(pair[0].heading, pair[1].heading)).sum();
    if turn <= most || stretch.len() < 3 {
        return vec![stretch];
    }
    let middle = stretch.len() / 2;
    [&stretch[..=middle], &stretch[middle..]].into_iter().flat_map(|half| parts(half.to_vec(), most)).collect()
}

/// The stretches of a run that each get a face.
///
/// No face may come round to itself. Nor are neighbours intersected, so where a run's ends may cross, as at the trailing
/// edge of a wing, there must be a face between those that have them.
pub fn pieces(solver: Solver, run: &Run) -> Vec<Stretch> {
    let most = |stretch: &Stretch| if solver.pivot(&stretch[0]).is_some() { 0.75 * PI } else { 1.6 * PI };
    let mut pieces: Vec<Stretch> =
        run.stretches.iter().flat_map(|stretch| parts(stretch.clone(), most(stretch))).collect();
    let turns_back = !run.is_closed && run.sections().any(|section| section.heading.dot(run.end(0).heading) < 0.0);
    let nodes = [0, 1].map(|end| solver.chain.end_leg(end).point(end as f64));
    let may_cross = turns_back && nodes[0].distance(nodes[1]) < 4.0 * run.end(0).setback().max(run.end(1).setback());
    // The ends begin to cross abreast of the nodes, and may roll on over other faces from there.
    let between_nodes = |pieces: &[Stretch]| {
        let first = pieces.iter().position(|piece| piece[piece.len() - 1].position > 0.0)?;
        Some(first..pieces.iter().rposition(|piece| piece[0].position < solver.chain.end())? + 1)
    };
    while may_cross
        && let Some(places) = between_nodes(&pieces).filter(|places| places.len() < 3)
        && let Some(longest) = places.max_by_key(|&i| pieces[i].len()).filter(|&i| pieces[i].len() > 2)
    {
        let (whole, middle) = (pieces[longest].clone(), pieces[longest].len() / 2);
        pieces.splice(longest..=longest, [whole[..=middle].to_vec(), whole[middle..].to_vec()]);
    }
    pieces
}

/// A flat face across the end of a run, which faces away from it if the blend is concave.
pub fn stop(Stop { section, apex, .. }: &Stop, end: usize, sign: f64) -> Result<Face> {
    let [left, right] = section.ends();
    let origin = left.midpoint(right);
    let frame = Frame::from_xy(origin, right - left, apex.map_or(sign * section.normal(), |apex| apex - origin))?;
    let (half, height) = match apex.map(|apex| frame.local(apex)) {
        Some(apex) => (apex.x.abs().max(0.5 * left.distance(right)), apex.y),
        None => (0.5 * left.distance(right), section.middle().distance(origin) + section.depth()),
    };
    let rect = Rect::new(Interval::new(-half, half), Interval::new(0.0, height)).widened(0.31);
    let outward = sign * [1.0, -1.0][end] * section.heading;
    build::patch(&Surface::plane(frame), rect, frame.z.dot(outward) < 0.0)
}

pub fn face(solver: Solver, stretch: &[Section]) -> Result<Face> {
    let (first, last) = (&stretch[0], &stretch[stretch.len() - 1]);
    let size = solver.chain.size();
    if first.is_carried {
        let rung = |t: f64| Some(first.rung().shifted(t * (last.centre - first.centre)));
        return ribbon::face(&rung, &[], Accuracy { slack: 1e-2 * size, ..Accuracy::new(size, LINEAR, true) });
    }
    if let Some((side, _)) = solver.pivot(first) {
        let corners = [first.contacts[1 - side].point, first.contacts[side].point, last.contacts[side].point];
        return sphere::polygon(first.centre, &corners, solver.chain.sign() > 0.0);
    }
    let sweep = Sweep::new(solver, stretch)?;
    let inner = &sweep.parameters[1..sweep.parameters.len() - 1];
    let breaks: Vec<Break> = inner.iter().map(|&at| Break { at, continuity: 2 }).collect();
    let is_analytic = first.faces().iter().all(|&face| solver.supports.face(face).surface().is_analytic());
    let accuracy = Accuracy::new(size, solver.chain.leg_at(first.position).0.crease.edge.tolerance(), is_analytic);
    ribbon::face(&|t| sweep.section(t).map(|section| section.rung()), &breaks, accuracy)
}

/// The sections of a stretch as a function of a parameter from 0 to 1. A cubic through the marched centres only places the
/// planes, in which each section is solved exactly.
pub struct Sweep<'a> {
    solver: Solver<'a>,
    stations: Vec<Section>,
    parameters: Vec<f64>,
    guide: SplineCurve,
    known: RefCell<FxHashMap<u64, Option<Section>>>,
}

impl<'a> Sweep<'a> {
    pub fn new(mut solver: Solver<'a>, stretch: &[Section]) -> Result<Self> {
        /// A step that is shorter than this share of the one before or after it would make the cubic swing.
        const UNEVEN: f64 = 0.2;
        let gap = |pair: &[Section]| pair[0].centre.distance(pair[1].centre);
        let mut stations = stretch.to_vec();
        while let Some(short) = (0..stations.len() - 1).find(|&i| {
            let beside =
                [i.wrapping_sub(1), i + 1].into_iter().filter_map(|other| stations.get(other..other.wrapping_add(2)));
            beside.map(gap).any(|other| gap(&stations[i..]) < UNEVEN * other) && (i == 0 || i + 2 == stations.len())
        }) {
            stations.remove(short.max(1));
        }
        if let [first, last] = stations[..] {
            stations.splice(
                1..1,
                solver.solve(&first, first.centre.midpoint(last.centre), (last.centre - first.centre).normalize()),
            );
        }
        let is_tip = |section: &Section| section.angle() <= SMOOTH;
        if stations.iter().any(is_tip) {
            // Near a tip the two offsets cross at next to no angle, and any gap between the faces would throw the centre far.
            let loosest =
                stations[0].faces().map(|face| solver.supports.face(face).loosest()).into_iter().fold(0.0, f64::max);
            solver.damping = (loosest / solver.chain.size()).sqrt().min(SMOOTH);
        }
        let parameters = shares(stations.windows(2).map(gap));
        let centres: Vec<DVec3> = stations.iter().map(|station| station.centre).collect();
        let end = if centres.len() > 2 { End::Parabola } else { End::Chord };
        let guide = interpolate::cubic(&parameters, &centres, Ends::Open([end; 2]))?;
        Ok(Self { solver, stations, parameters, guide, known: RefCell::default() })
    }

    pub fn section(&self, t: f64) -> Option<Section> {
        if t <= 0.0 || t >= 1.0 {
            return Some(self.stations[if t <= 0.0 { 0 } else { self.stations.len() - 1 }]);
        }
        *self.known.borrow_mut().entry(t.to_bits()).or_insert_with(|| {
            let after = self.parameters.partition_point(|&own| own < t);
            let nearer = if t - self.parameters[after - 1] < self.parameters[after] - t { after - 1 } else { after };
            let [origin, velocity] = self.guide.jet(t);
            self.solver.solve(&self.stations[nearer], origin, velocity.try_normalize()?)
        })
    }
}
