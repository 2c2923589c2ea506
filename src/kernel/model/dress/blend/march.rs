//! Rolling a blend along its chain, from face to face, and on past its ends.
//!
//! The edge only says where to start and when to stop. Each step is solved on the two surfaces that the blend touches.
//! When a contact crosses a smooth edge, it rolls onto the next face and a new stretch begins. When it crosses a sharp one,
//! it keeps to its surface, and the arrangement later trims the blend by whatever is there instead.

use super::chain::Chain;
use super::overrun::{Doubts, Overrun};
use super::section::{Contact, Section, Solver};
use super::{cliff, fan};
use crate::error::Result;
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, DVec2, DVec3, Interval, Order, angle_between, least_by};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::crease::Crease;

/// The most that a normal or the heading may turn in one step, in radians.
const MOST_TURN: f64 = 0.2;

/// How far past a border the next faces are tried, as a share of the blend's size. Borders that are nearer together than
/// this are crossed as one.
pub const PROBE: f64 = 1e-4;

const MOST_STEPS: usize = 20_000;

/// Sections, in the order of the chain, that are all on the same faces.
pub type Stretch = Vec<Section>;

/// A part of a chain's blend that is smooth throughout.
pub struct Run {
    pub stretches: Vec<Stretch>,
    pub is_closed: bool,
    /// The positions that the blend was followed over, without what it overruns.
    pub span: Interval,
    /// For each end, how the faces there may fail to close it.
    pub doubts: [Doubts; 2],
}

/// The runs of a chain. There is one, unless the ball is too large for some part of it, and leaps that.
pub fn runs(solver: Solver) -> Result<Vec<Run>> {
    /// Where on a leg a run is started, if none has come there. A first section need not fit everywhere.
    const STARTS: [f64; 5] = [0.4871, 0.2113, 0.7729, 0.0617, 0.9341];
    let chain = solver.chain;
    let mut runs: Vec<Run> = Vec::new();
    for position in STARTS.into_iter().flat_map(|share| (0..chain.legs.len()).map(move |leg| leg as f64 + share)) {
        let is_passed = |runs: &[Run], position: f64| runs.iter().any(|run| run.passes(chain, position));
        if !is_passed(&runs, position)
            && let Some(seed) = first_section(solver, position)
            && !is_passed(&runs, seed.position)
        {
            runs.extend(run_through(solver, on_cliffs(solver, seed).unwrap_or(seed)));
        }
    }
    // Where faces are not quite tangent, the ball may cross a border one way and not the other, and so come by twice.
    runs.order_by(|run| if run.is_closed { f64::NEG_INFINITY } else { -run.span.length() });
    let mut distinct: Vec<Run> = Vec::new();
    for run in runs {
        let middle = run.sections().nth(run.sections().count() / 2).copied();
        if !distinct.iter().any(|other| middle.is_some_and(|middle| other.step_through(&middle).is_some())) {
            distinct.push(run);
        }
    }
    let mut runs = distinct;
    runs.iter_mut().for_each(|run| fan::unfold(solver, run));
    // A blend that is beyond both its faces all the way would cut the body somewhere else altogether.
    let is_on_face = |contact: &Contact| {
        let face = solver.supports.face(contact.face);
        contact.cliff.is_some()
            || face.encloses(face.wrap(contact.uv))
            || face.nearest_on_border(contact.point, PROBE * chain.size() + LEEWAY * face.loosest()).is_some()
    };
    let touches = runs.iter().flat_map(Run::sections).flat_map(|section| &section.contacts).any(is_on_face);
    let edge = chain.legs[0].crease.place + 1;
    ensure!(
        touches || runs.is_empty() || !chain.is_round(),
        Geometry,
        "the fillet of Edge {edge} would touch neither of its faces"
    );
    ensure!(!runs.is_empty(), Geometry, "the faces at Edge {edge} leave no room for the blend");
    Ok(runs)
}

/// The section at a position, grown out of the edge, so that it rolls over the borders that it comes to on the way.
fn first_section(solver: Solver, position: f64) -> Option<Section> {
    const SMALLEST_GROWTH: f64 = 1e-3;
    let edge = solver.on_edge(position, solver.chain.leg_at(position))?;
    let (mut section, mut share, mut growth) = (edge, 0.0_f64, 0.25);
    if edge.is_round && edge.feet[0].normal.dot(edge.feet[1].normal) < -0.99 {
        section = Solver { share: growth, ..solver }.in_cusp(&edge)?;
    }
    while share < 1.0 {
        let solver = Solver { share: (share + growth).min(1.0), ..solver };
        let solve = |guess: &Section| solver.solve(guess, guess.centre, edge.heading);
        match solve(&section).and_then(|grown| seated(solver, grown, solve)) {
            Some(grown) => (section, share, growth) = (grown, solver.share, 2.0 * growth),
            None if growth > SMALLEST_GROWTH => growth *= 0.25,
            None => return None,
        }
    }
    // Where a blend is too large for the faces beside the edge, it may have grown into one that runs backwards.
    (section.heading.dot(edge.heading) > 0.0).then_some(section)
}

/// A first section with its contact on a cliff, if it is beyond one along the whole chain.
fn on_cliffs(solver: Solver, seed: Section) -> Option<Section> {
    let (side, contact) = (0..2).find_map(|side| Some((side, cliff::beyond(solver, &seed, side)?)))?;
    let positions = (0..solver.chain.legs.len()).flat_map(|leg| [0.1, 0.5, 0.9].map(|share| leg as f64 + share));
    let is_beyond =
        |position: f64| first_section(solver, position).is_some_and(|own| cliff::beyond(solver, &own, side).is_some());
    positions.into_iter().all(is_beyond).then_some(())?;
    let mut guess = seed;
    guess.feet[side] = contact;
    solver.solve(&guess, seed.centre, seed.heading)
}

/// The section, solved again until its contacts are on the faces that they are over. If it has no solution on a face that
/// it comes to, it stays on the surface before.
fn seated(solver: Solver, mut section: Section, solve: impl Fn(&Section) -> Option<Section>) -> Option<Section> {
    let mut visited = vec![section.faces()];
    while let Some(moved) = reseated(solver, &section).filter(|moved| !visited.contains(&moved.faces())) {
        visited.push(moved.faces());
        let Some(solved) = solve(&moved) else { break };
        section = solved;
    }
    Some(section)
}

/// A guess for the section on the faces that it has come to, if those are not its own.
fn reseated(solver: Solver, section: &Section) -> Option<Section> {
    let mut moved = *section;
    let onward = section.contacts.map(|contact| next_face(solver, &contact, LEEWAY));
    (0..2).for_each(|side| moved.contacts[side] = onward[side].unwrap_or(section.contacts[side]));
    let crease = next_crease(solver, section);
    moved.feet = if section.is_round { moved.contacts } else { crease.unwrap_or(section.feet) };
    (onward.iter().any(Option::is_some) || crease.is_some()).then_some(moved)
}

/// The feet for a chamfer that has passed from one leg to another, which has other faces.
fn next_crease(solver: Solver, section: &Section) -> Option<[Contact; 2]> {
    let (leg, share) = solver.chain.leg_at(section.position);
    let is_other = !section.is_round && leg.faces() != section.feet.map(|foot| foot.face);
    solver.on_edge(section.position, (leg, share)).filter(|_| is_other).map(|edge| edge.feet)
}

/// In tolerances: how far a contact may be beyond a border and still be on it. One may run along a border all the way.
const LEEWAY: f64 = 2.0;

/// The contact on the face that it has come to from its own: across a smooth edge, or over a gap and down onto another.
fn next_face(solver: Solver, contact: &Contact, leeway: f64) -> Option<Contact> {
    if contact.cliff.is_some() {
        return cliff::onward(solver, contact);
    }
    let (body, point) = (solver.supports.body, contact.point);
    let (index, face) = (body.index(), &body.faces()[contact.face]);
    // At the end of a closed spline the foot stays behind, and only the point goes on.
    let is_held = || !face.surface().is_analytic() && face.rect().widened(-1e-12).clamp(contact.uv) != contact.uv;
    if face.encloses(face.wrap(contact.uv)) && !is_held() {
        return None;
    }
    let (nearest, _, distance) = face.nearest_on_border(point, f64::INFINITY)?;
    let tolerance = nearest.edge.tolerance();
    if distance <= leeway * tolerance {
        return None;
    }
    let reach = 1.001 * distance + tolerance;
    let across = face.coedges_near(point, reach).filter_map(|coedge| {
        let (t, _) = coedge.edge.nearest(point, reach)?;
        let crease = Crease::new(index, index.place(coedge.edge.id())).filter(|crease| crease.is_smooth_at(t))?;
        let runs_forward = face.runs_forward(coedge);
        let outward =
            crease.tangent(t).cross(face.normal(coedge.pcurve().uv(t))?) * if runs_forward { 1.0 } else { -1.0 };
        let beyond = (point - face.surface().point(coedge.pcurve().uv(t))).dot(outward);
        // A closed surface with a period is carried on round itself, and needs no new start at its seam.
        let flank = crease.beyond(runs_forward);
        let is_same = flank.place == contact.face && face.encloses(face.wrap(contact.uv)) && !is_held();
        let is_beyond = beyond > leeway * tolerance && !is_same;
        is_beyond.then(|| (beyond, flank.place, flank.pcurve.uv(t)))
    });
    let onto = least_by(across, |found| -found.0).map(|(_, face, uv)| (face, uv));
    let (place, uv) = onto.or_else(|| landing(solver, contact))?;
    Some(Contact { face: place, uv, ..*contact })
}

/// The other face that a contact lies on and is tangent to, if there is one, and its parameters there.
fn landing(solver: Solver, contact: &Contact) -> Option<(usize, DVec2)> {
    let body = solver.supports.body;
    let near = body.shells().iter().flat_map(|shell| {
        let (tree, loosest) = shell.tree();
        tree.overlapping(Aabb::point(contact.point).grown(loosest)).map(|place| &shell.faces()[place])
    });
    near.map(|face| (body.index().place(face.id()), face)).filter(|&(place, _)| place != contact.face).find_map(
        |(place, face)| {
            let foot = face.nearest_inside(contact.point, 2.0 * face.tolerance())?;
            (angle_between(face.normal(foot.uv)?, contact.normal) < SMOOTH).then_some((place, foot.uv))
        },
    )
}

fn run_through(solver: Solver, seed: Section) -> Option<Run> {
    let ahead = Marcher::new(solver, seed, 1.0).march();
    let (mut stretches, mut span) = (ahead.stretches, Interval::new(seed.position, ahead.reached));
    if ahead.is_closed && stretches.len() > 1 {
        let last = stretches.pop()?;
        let lap = |section: &Section| Section { position: section.position - solver.chain.end(), ..*section };
        stretches[0].splice(..1, last.iter().map(lap));
    }
    let mut doubts = [Doubts::default(), ahead.doubts];
    if !ahead.is_closed {
        let behind = Marcher::new(solver, seed, -1.0).march();
        let mut before: Vec<Stretch> =
            behind.stretches.into_iter().rev().map(|stretch| stretch.into_iter().rev().collect()).collect();
        stretches[0].splice(..1, before.pop()?);
        stretches.splice(..0, before);
        (span.lo, doubts[0]) = (behind.reached, behind.doubts);
    }
    let least = 0.5 * PROBE * solver.chain.size();
    stretches.retain(|stretch| stretch.iter().any(|section| section.distance(&stretch[0]) > least));
    let mut run = (!stretches.is_empty()).then_some(Run { stretches, is_closed: ahead.is_closed, span, doubts })?;
    // A ball that turns round in a thin tip comes back along the other side, to where it started.
    if !run.is_closed
        && let Some((stretch, step)) = run.step_through(run.end(0)).filter(|&found| found > (0, 1))
    {
        let first = *run.end(0);
        run.stretches.truncate(stretch + 1);
        run.stretches[stretch].truncate(step + 1);
        run.stretches[stretch].push(first);
        (run.is_closed, run.doubts) = (true, Default::default());
    }
    Some(run)
}

/// Marches one way from a seed.
struct Marcher<'a> {
    solver: Solver<'a>,
    seed: Section,
    /// 1 along the chain, and -1 against it.
    way: f64,
    stretches: Vec<Stretch>,
    is_closed: bool,
    doubts: Doubts,
    /// The last position before the blend began to overrun.
    reached: f64,
    overrun: Option<Overrun>,
    /// It is off once the ball has come to a face that it does not fit.
    may_roll: bool,
}

impl<'a> Marcher<'a> {
    fn new(solver: Solver<'a>, seed: Section, way: f64) -> Self {
        let (stretches, reached) = (vec![vec![seed]], seed.position);
        Self {
            solver,
            seed,
            way,
            stretches,
            is_closed: false,
            doubts: Doubts::default(),
            reached,
            overrun: None,
            may_roll: true,
        }
    }

    fn here(&self) -> Section {
        let stretch = &self.stretches[self.stretches.len() - 1];
        stretch[stretch.len() - 1]
    }

    fn push(&mut self, section: Section) {
        self.stretches.last_mut().expect("there is the seed's stretch").push(section);
        if self.overrun.is_none() {
            self.reached = section.position;
        }
    }

    fn march(mut self) -> Self {
        let (chain, size) = (self.solver.chain, self.solver.chain.size());
        let (end, mut step) = (usize::from(self.way > 0.0), 0.25 * size);
        for _ in 0..MOST_STEPS {
            crate::math::progress::checkpoint();
            let here = self.here();
            step = step.min(self.longest_step(&here));
            if let Some(tip) = self.tip(&here, end) {
                let (towards, distance) = (tip.centre - here.centre).normalize_and_length();
                let is_faint = here.angle() < 2.0 * SMOOTH;
                if distance <= step && (towards.dot(self.way * here.heading) > 0.998 || is_faint)
                    || distance < PROBE * size
                {
                    // A chamfer that narrows may be on other faces than its edge's all the way to its tip.
                    let contacts = [0, 1].map(|side| {
                        let own = here.contacts[side];
                        let moved = self.solver.supports.contact(own.face, tip.centre, own.uv);
                        let is_there = |moved: &Contact| moved.point.distance(tip.contacts[side].point) <= LINEAR;
                        moved.filter(|moved| !tip.is_round && is_there(moved)).unwrap_or(tip.contacts[side])
                    });
                    self.push(Section { contacts, ..tip });
                    break;
                }
                step = step.min(0.6 * distance);
            }
            let Some(next) =
                self.solver.advance(&here, self.way * step).filter(|next| is_sure(&here, next, self.way * step))
            else {
                step *= 0.4;
                if step < 0.1 * PROBE * size {
                    self.carry_straight_on(end);
                    break;
                }
                continue;
            };
            // A blend that is not to follow its edge round a bend goes straight on, and is mitred with the round there.
            let is_before_bend = |border: &Section| {
                let left = (end as f64 * chain.end() - border.position) * self.way * chain.leg_length(border.position);
                !chain.is_cut_short[end] || left > border.setback()
            };
            let border =
                self.may_roll.then(|| self.border_between(&here, &next, step)).flatten().filter(is_before_bend);
            if self.closes(border.as_ref().unwrap_or(&next)) {
                self.push(Section { position: self.seed.position + chain.end(), ..self.seed });
                self.is_closed = true;
                break;
            }
            self.push(border.unwrap_or(next));
            if let Some(border) = border {
                self.roll_on(&border);
            }
            step *= 1.6;
            let (has_turned_back, here) = (self.has_left_chain(&here), self.here());
            let left = (end as f64 * chain.end() - here.position) * self.way;
            let is_past = !chain.is_closed && (left <= 0.0 || has_turned_back && left < 1.0);
            if self.overrun.is_none() && (is_past || has_turned_back || !self.may_roll) {
                self.reached += if is_past { self.way * left.max(0.0) } else { 0.0 };
                self.overrun = Some(match is_past && !chain.is_cut_short[end] {
                    true => Overrun::at_end(self.solver, &here, end),
                    false => Overrun::at_round(&here, size),
                });
            }
            let supports = self.solver.supports;
            if let Some(overrun) = &mut self.overrun
                && overrun.is_complete(supports, &here)
            {
                let idle = overrun.idle;
                self.doubts = overrun.doubts();
                (0..idle).for_each(|_| self.step_back());
                break;
            }
        }
        self
    }

    /// Whether the last step, from a section, has led away from the chain. At the apex of a cone the ball turns back before
    /// it has come abreast of the node; and having rolled onto other faces, it may go off along their crease.
    fn has_left_chain(&self, before: &Section) -> bool {
        let (here, chain) = (self.here(), self.solver.chain);
        let (leg, share) = chain.leg_at(here.position);
        let is_far = leg.point(share).distance(here.middle()) > 3.0 * (here.setback() + chain.size());
        is_far || (here.position - before.position) * self.way < -1e-9
    }

    fn step_back(&mut self) {
        if self.stretches.len() > 1 && self.stretches.last().is_some_and(|stretch| stretch.len() == 1) {
            self.stretches.pop();
        }
        self.stretches.last_mut().filter(|stretch| stretch.len() > 1).map(Vec::pop);
    }

    /// Ends a march that can go no further, as at a pole of a face, or where one bends more tightly than the ball. The last
    /// good section is slid straight on, for the faces or the blend from the other side to cut off.
    fn carry_straight_on(&mut self, end: usize) {
        /// Steps below this share of the size have crept up to the singular place, and would spoil the fit.
        const CREEPING: f64 = 0.02;
        /// In sizes. In a cusp the setback has no bound.
        const FURTHEST: f64 = 10.0;
        let (chain, size) = (self.solver.chain, self.solver.chain.size());
        while let Some([.., before, last]) = self.stretches.last().map(Vec::as_slice)
            && before.centre.distance(last.centre) < CREEPING * size
        {
            self.step_back();
        }
        let here = Section { is_carried: true, ..self.here() };
        let left = ((end as f64 * chain.end() - here.position) * self.way).max(0.0) * chain.leg_length(here.position);
        let setback = here.setback().clamp(size, FURTHEST * size);
        let is_at_end = !chain.is_closed && left <= 2.0 * here.setback().max(size);
        let length = 2.0 * setback + if is_at_end { left } else { 0.0 };
        let mut there = here;
        let shift = self.way * length * here.heading;
        there.centre += shift;
        there.feet.iter_mut().chain(&mut there.contacts).for_each(|contact| contact.point += shift);
        there.position += self.way * length / chain.leg_length(here.position);
        self.stretches.push(vec![here, there]);
        if is_at_end {
            (self.doubts.is_open, self.reached) = (true, end as f64 * chain.end());
        }
    }

    /// Long enough to cover an edge in a dozen steps, but short at its ends, where the borders are.
    fn longest_step(&self, here: &Section) -> f64 {
        let (chain, near) = (self.solver.chain, 0.5 * here.setback().max(0.2 * self.solver.chain.size()));
        let (length, share) = (chain.leg_length(here.position), chain.leg_at(here.position).1);
        let left = length * if self.way > 0.0 { 1.0 - share } else { share };
        near.max(self.overrun.as_ref().map_or((length / 12.0).min(0.7 * left), |overrun| 0.3 * overrun.length))
    }

    /// The section of no width in which a blend ends, if its faces become tangent at this end of its leg.
    fn tip(&self, here: &Section, end: usize) -> Option<Section> {
        let chain = self.solver.chain;
        let (leg, position) = (chain.end_leg(end), end as f64 * chain.end());
        let is_near = (here.position - position).abs() <= 1.0 && leg.faces() == here.feet.map(|foot| foot.face);
        (!chain.is_closed && is_near && leg.fades_at(end)).then_some(())?;
        let edge = self.solver.on_edge(position, (leg, end as f64))?;
        let feet = [0, 1].map(|side| Contact {
            uv: wrapped_near(self.solver, &edge.feet[side], here.feet[side].uv),
            ..edge.feet[side]
        });
        let centre = edge.centre + self.solver.height(position) * edge.normal();
        Some(Section { centre, feet, contacts: feet, heading: here.heading, ..edge })
    }

    /// Whether a step has come round a closed chain to the seed.
    fn closes(&self, next: &Section) -> bool {
        let chain = self.solver.chain;
        chain.is_closed && self.overrun.is_none() && self.way > 0.0 && next.position >= self.seed.position + chain.end()
    }

    /// The last section of a step that is still on the faces of its start, if the step leaves them.
    fn border_between(&self, here: &Section, next: &Section, step: f64) -> Option<Section> {
        /// Enough to bring any step down to rounding.
        const HALVINGS: usize = 42;
        let solver = self.solver;
        let leaves = next.contacts.map(|contact| next_face(solver, &contact, LEEWAY).is_some());
        (leaves.contains(&true) || next_crease(solver, next).is_some()).then_some(())?;
        let has_left = |section: &Section| {
            (0..2).any(|side| leaves[side] && next_face(solver, &section.contacts[side], 0.0).is_some())
                || next_crease(solver, section).is_some()
        };
        // The borders at the start of a stretch have been crossed already.
        let (mut range, mut last) = (Interval::new((PROBE * solver.chain.size()).min(0.5 * step), step), None);
        for _ in 0..HALVINGS {
            let section = solver.advance(here, self.way * range.mid())?;
            let is_beyond = has_left(&section);
            range = range.halves()[usize::from(!is_beyond)];
            last = Some(section);
        }
        last
    }

    /// Starts the stretch beyond a border. If the blend does not fit the faces there, it stays on the surfaces before.
    fn roll_on(&mut self, border: &Section) {
        let (solver, size) = (self.solver, self.solver.chain.size());
        // The probe must get past the leeway of a loose border.
        let borders = border.contacts.iter().filter_map(|contact| {
            let face = solver.supports.face(contact.face);
            face.nearest_on_border(contact.point, PROBE * size + LEEWAY * face.loosest())
        });
        let leeway = borders.map(|(coedge, ..)| LEEWAY * coedge.edge.tolerance()).fold(0.0, f64::max);
        let step = self.way * (3.0 * leeway).clamp(PROBE * size, 0.1 * size);
        let (mut start, mut visited) = (*border, vec![border.faces()]);
        let mut probe = solver.advance(border, step);
        while let Some(moved) = probe.and_then(|probe| reseated(solver, &probe)) {
            // A contact that comes to the seam of a closed spline stays on its face, but starts again from the other side.
            if visited.len() > 1 && visited.contains(&moved.faces()) {
                break;
            }
            visited.push(moved.faces());
            let on_new = |own: Contact, new: Contact| Contact { point: own.point, normal: own.normal, ..new };
            let feet = [0, 1].map(|side| on_new(border.feet[side], moved.feet[side]));
            let contacts = [0, 1].map(|side| on_new(border.contacts[side], moved.contacts[side]));
            let solved = solver.advance(&Section { feet, contacts, ..*border }, 0.0);
            probe =
                solved.and_then(|solved| solver.advance(&solved, step).filter(|probe| is_sure(&solved, probe, step)));
            start = solved.unwrap_or(start);
        }
        // The faces may be a little out of tangent, or apart by their tolerances.
        let loosest = start.faces().map(|face| solver.supports.face(face).loosest()).into_iter().fold(0.0, f64::max);
        let allowed = 2.0 * SMOOTH * border.setback().max(size) + 10.0 * loosest;
        // Past its edge, a chamfer goes straight on through a round that falls away from it, and is not bent to follow.
        let falls_away = |probe: &Section| {
            let bend =
                |side: usize| (probe.contacts[side].normal - start.contacts[side].normal).dot(self.way * start.heading);
            let is_new = |&side: &usize| start.contacts[side].face != border.contacts[side].face;
            (0..2).filter(is_new).any(|side| solver.chain.sign() * bend(side) > 1e-3 * PROBE)
        };
        let is_past =
            |probe: &Section| !solver.chain.is_closed && !(0.0..=solver.chain.end()).contains(&probe.position);
        let keeps_straight = |probe: &Section| !border.is_round && is_past(probe) && falls_away(probe);
        match probe.filter(|probe| start.distance(border) <= allowed && !keeps_straight(probe)) {
            Some(_) if visited.len() > 1 => self.stretches.push(vec![start]),
            Some(_) => {}
            None => self.may_roll = false,
        }
    }
}

/// A contact's parameters, moved by whole periods to be near others.
fn wrapped_near(solver: Solver, contact: &Contact, near: DVec2) -> DVec2 {
    let around = Aabb::point(near.extend(0.0)).rect();
    solver.supports.face(contact.face).surface().wrap(contact.uv, around)
}

/// Whether a step is short enough to be sure that it has kept to its branch.
fn is_sure(here: &Section, next: &Section, step: f64) -> bool {
    let turns = |own: DVec3, theirs: DVec3| angle_between(own, theirs) <= MOST_TURN;
    // A ball whose contact runs backwards is larger than the face's radius of curvature.
    let advances = |side: usize| (next.feet[side].point - here.feet[side].point).dot(here.heading) / step > -1e-6;
    turns(here.heading, next.heading)
        && (0..2).all(|side| turns(here.contacts[side].normal, next.contacts[side].normal) && advances(side))
        && next.centre.distance(here.centre) <= 4.0 * step.abs()
}

impl Run {
    pub fn passes(&self, chain: &Chain, position: f64) -> bool {
        let laps = if chain.is_closed { &[-1.0, 0.0, 1.0][..] } else { &[0.0] };
        self.is_closed || laps.iter().any(|lap| self.span.contains(position + lap * chain.end()))
    }

    /// The last step that goes through a section, by the places of its stretch and of its start in that.
    fn step_through(&self, section: &Section) -> Option<(usize, usize)> {
        let passes = |pair: &[Section]| {
            let (way, length) = (pair[1].centre - pair[0].centre).normalize_and_length();
            let arm = section.centre - pair[0].centre;
            // A step turns by so little that its arc is within this share of its length from its chord.
            arm.reject_from_normalized(way).length() <= 0.25 * MOST_TURN * length
                && (-1e-3..=1.001).contains(&(arm.dot(way) / length))
                && way.dot(section.heading) > 0.9
                && pair[0].faces() == section.faces()
                && !pair[0].is_carried
        };
        let mut stretches = self.stretches.iter().enumerate().rev();
        stretches.find_map(|(place, stretch)| Some((place, stretch.windows(2).rposition(passes)?)))
    }

    pub fn end(&self, end: usize) -> &Section {
        let stretch = &self.stretches[end * (self.stretches.len() - 1)];
        &stretch[end * (stretch.len() - 1)]
    }

    pub fn sections(&self) -> impl DoubleEndedIterator<Item = &Section> {
        self.stretches.iter().flatten()
    }

    /// The section at a position, on the faces that the run has there.
    pub fn at(&self, solver: Solver, position: f64) -> Option<Section> {
        const MOST_STEPS: usize = 30;
        let stretch =
            self.stretches.iter().rfind(|stretch| stretch[0].position <= position).unwrap_or(&self.stretches[0]);
        let from = least_by(stretch, |section| (section.position - position).abs())?;
        // The secant method, on the distance from the nearest section.
        let mut known = (0.0, from.position - position);
        let mut distance = 1e-3 * solver.chain.size();
        for _ in 0..MOST_STEPS {
            let section = solver.advance(from, distance)?;
            let miss = section.position - position;
            let step = miss * (distance - known.0) / (known.1 - miss);
            if !step.is_finite() || step.abs() <= 1e-13 * (solver.chain.size() + section.centre.length()) {
                return Some(section);
            }
            (known, distance) = ((distance, miss), distance + step);
        }
        None
    }

    /// Makes a section one end of the run.
    pub fn clip(&mut self, end: usize, last: Section, size: f64) {
        let way = [-1.0, 1.0][end];
        let is_kept = |own: &Section| (last.position - own.position) * way > 0.0 && own.distance(&last) > PROBE * size;
        let outermost = |stretch: &Stretch| stretch[(1 - end) * (stretch.len() - 1)];
        self.stretches.retain(|stretch| is_kept(&outermost(stretch)));
        let place = end * self.stretches.len().saturating_sub(1);
        if let Some(stretch) = self.stretches.get_mut(place) {
            let inner = outermost(stretch);
            let own_end = stretch[end * (stretch.len() - 1)];
            let last = if own_end.faces() == last.faces() { last } else { own_end };
            stretch.retain(|own| is_kept(own) && own.distance(&last) > PROBE * size || own.position == inner.position);
            stretch.insert(end * stretch.len(), last);
        }
        self.doubts[end] = Doubts::default();
    }
}
