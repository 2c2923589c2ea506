//! Matching up sections that start anywhere, run either way and differ in their numbers of edges.
//!
//! Each section is turned and started so that it lies as nearly as it can like the one before it. If the numbers of
//! edges still differ, every section is cut where another has a node, at the same share of its length.

use glam::DQuat;

use super::angles;
use super::section::{self, Section, Slot, normal};
use crate::error::Result;
use crate::math::{DVec3, Interval, angle_between, bracketed_root, least_by};

/// Nodes that are within this share of the length of each other are matched, rather than leaving a narrow strip.
pub const SNAP: f64 = 0.005;

/// The points that stand for a whole section.
pub const SAMPLES: usize = 48;

/// Slots head to tail, with the share of the length at which each starts, and a last share of 1.
struct Outline {
    slots: Vec<Slot>,
    stops: Vec<f64>,
}

/// The fraction of a slot's range at a share of its length.
fn fraction_at(slot: &Slot, share: f64) -> f64 {
    let Some(own) = slot.stretch.as_ref().filter(|_| 0.0 < share && share < 1.0) else { return share.clamp(0.0, 1.0) };
    own.range.fraction(own.curve.at_length_shares(own.range, &[share])[0])
}

impl Outline {
    fn new(slots: Vec<Slot>) -> Self {
        let mut stops = vec![0.0];
        slots.iter().for_each(|slot| stops.push(stops[stops.len() - 1] + slot.length()));
        Self { stops: stops.iter().map(|stop| stop / stops[slots.len()]).collect(), slots }
    }

    /// The slot at a share of the length, which wraps round, and the fraction of its range.
    fn locate(&self, share: f64) -> (usize, f64) {
        let share = share.rem_euclid(1.0);
        let place = self.stops.partition_point(|&stop| stop <= share).clamp(1, self.slots.len()) - 1;
        let span = Interval::new(self.stops[place], self.stops[place + 1]);
        (place, fraction_at(&self.slots[place], span.fraction(share)))
    }

    /// Points at even steps of length, from a share of it.
    fn samples(&self, start: f64) -> Vec<DVec3> {
        let places = Interval::UNIT.parts(SAMPLES).map(|part| self.locate(start + part.mid()));
        places.map(|(place, fraction)| self.slots[place].at(fraction)).collect()
    }

    /// The slots of a closed outline, starting at a share of its length or at a node close to that.
    fn started_at(mut self, share: f64) -> Vec<Slot> {
        let nearest = least_by(0..self.stops.len(), |&i| (self.stops[i] - share).abs()).unwrap_or(0);
        if (self.stops[nearest] - share).abs() <= SNAP {
            self.slots.rotate_left(nearest);
            return self.slots;
        }
        let (place, fraction) = self.locate(share);
        let parts = [Interval::new(0.0, fraction), Interval::new(fraction, 1.0)].map(|own| self.slots[place].part(own));
        self.slots.splice(place..=place, parts);
        self.slots.rotate_left(place + 1);
        self.slots
    }
}

fn reversed(slots: &[Slot]) -> Vec<Slot> {
    slots.iter().rev().map(Slot::reversed).collect()
}

/// Three points inside each slot.
fn marks(slots: &[Slot]) -> Vec<DVec3> {
    slots.iter().flat_map(|slot| [0.1, 0.5, 0.9].map(|fraction| slot.at(fraction))).collect()
}

fn centre(points: &[DVec3]) -> DVec3 {
    points.iter().sum::<DVec3>() / points.len() as f64
}

/// How well two rows of points agree about their centres, once `turn` is applied to the second. 1 is the most.
fn likeness(a: &[DVec3], b: &[DVec3], turn: DQuat) -> f64 {
    let arms = |points: &[DVec3]| -> Vec<DVec3> {
        let middle = centre(points);
        points.iter().map(|point| point - middle).collect()
    };
    let (a, b) = (arms(a), arms(b));
    let size = |arms: &[DVec3]| arms.iter().map(|arm| arm.length_squared()).sum::<f64>().sqrt();
    a.iter().zip(&b).map(|(a, b)| a.dot(turn * *b)).sum::<f64>() / (size(&a) * size(&b))
}

/// The place of the greatest score. An earlier one wins unless a later is clearly greater.
fn best(scores: impl Iterator<Item = f64>) -> usize {
    const CLEARLY: f64 = 1e-6;
    scores.enumerate().reduce(|kept, own| if own.1 > kept.1 + CLEARLY { own } else { kept }).map_or(0, |own| own.0)
}

/// Whether a closed outline has a corner where it starts.
fn starts_at_corner(slots: &[Slot]) -> bool {
    /// In radians.
    const LEAST_TURN: f64 = 0.05;
    const STEP: f64 = 1e-4;
    let (first, last) = (&slots[0], &slots[slots.len() - 1]);
    angle_between(first.at(STEP) - first.at(0.0), last.at(1.0) - last.at(1.0 - STEP)) > LEAST_TURN
}

/// The slots of a closed section, run and started like those of the one before it.
fn closed_like(before: &[Slot], given: &[Slot], by_nodes: bool) -> Vec<Slot> {
    /// A section leans clearly one way along the loft if its normal has this cosine with the step to the next.
    const CLEAR_LEAN: f64 = 0.1;
    let [target, own] = [before, given].map(|slots| Outline::new(slots.to_vec()).samples(0.0));
    let (step, normals) = ((centre(&own) - centre(&target)).normalize_or_zero(), [normal(&target), normal(&own)]);
    let (leans, facing) = (normals.map(|normal| normal.dot(step)), normals[0].dot(normals[1]));
    // Sections that are nearly parallel must face alike; others must lean the same way.
    let goes_by_lean = facing.abs() < 0.5 && leans.iter().all(|lean| lean.abs() > CLEAR_LEAN);
    let is_opposed = if goes_by_lean { leans[0] * leans[1] < 0.0 } else { facing < 0.0 };
    let mut slots = if is_opposed { reversed(given) } else { given.to_vec() };
    let turn = match normals.contains(&DVec3::ZERO) {
        true => DQuat::IDENTITY,
        false => DQuat::from_rotation_arc(if is_opposed { -normals[1] } else { normals[1] }, normals[0]),
    };
    if by_nodes {
        let (target, mut own) = (marks(before), marks(&slots));
        let scores = slots.iter().map(|_| {
            let score = likeness(&target, &own, turn);
            own.rotate_left(3);
            score
        });
        let start = best(scores);
        slots.rotate_left(start);
        return slots;
    }
    let has_corners = starts_at_corner(before) && starts_at_corner(&slots);
    let outline = Outline::new(slots);
    let score = |start: f64| likeness(&target, &outline.samples(start), turn);
    if has_corners {
        let start = outline.stops[best(outline.stops.iter().map(|&stop| score(stop)))];
        return outline.started_at(start);
    }
    let step = 1.0 / SAMPLES as f64;
    let rough = step * best((0..SAMPLES).map(|i| score(i as f64 * step))) as f64;
    let rise = |start: f64| score(start + step) - score(start - step);
    let [low, high] = [rough - step, rough + step].map(|start| (start, rise(start)));
    let start = if low.1 > 0.0 && high.1 < 0.0 { bracketed_root(rise, low, high) } else { rough };
    outline.started_at(start.rem_euclid(1.0))
}

fn open_like(before: &[Slot], given: &[Slot]) -> Vec<Slot> {
    let [target, own] = [before, given].map(|slots| Outline::new(slots.to_vec()).samples(0.0));
    let back: Vec<DVec3> = own.iter().rev().copied().collect();
    match best([own, back].iter().map(|own| likeness(&target, own, DQuat::IDENTITY))) {
        0 => given.to_vec(),
        _ => reversed(given),
    }
}

/// Gives all the sections that are not points the same direction, start and number of slots.
///
/// With `by_angle`, closed sections that differ in their numbers of edges, or that come with a point, are matched by
/// [`angles`] if each is seen whole from its centre.
pub fn align(sections: &mut [Section], by_angle: bool) -> Result<()> {
    let has_point = sections.iter().any(Section::is_point);
    let is_ring = section::is_ring(sections);
    let mut loops: Vec<&mut Section> = sections.iter_mut().filter(|own| !own.is_point()).collect();
    if let Some(other) = loops.iter().find(|own| own.is_closed() != loops[0].is_closed()) {
        bail!(Topology, "of sections {} and {}, one is closed and the other open", loops[0].number, other.number);
    }
    let is_even = |loops: &[&mut Section]| loops.iter().all(|own| own.slots.len() == loops[0].slots.len());
    let by_nodes = is_even(&loops) && loops[0].slots.len() > 1;
    for i in 1..loops.len() - usize::from(is_ring && loops.len() > 1) {
        loops[i].slots = match loops[i].is_closed() {
            true => closed_like(&loops[i - 1].slots, &loops[i].slots, by_nodes),
            false => open_like(&loops[i - 1].slots, &loops[i].slots),
        };
    }
    if by_angle
        && loops[0].is_closed()
        && (has_point || !is_even(&loops))
        && let Some(cut) = angles::cut_alike(&loops.iter().map(|own| &own.slots[..]).collect::<Vec<_>>())
    {
        loops.iter_mut().zip(cut).for_each(|(section, slots)| section.slots = slots);
    } else if !is_even(&loops) {
        cut_alike(&mut loops);
    }
    Ok(())
}

/// Cuts every section at the shares of length at which any has a node.
fn cut_alike(sections: &mut [&mut Section]) {
    let nearest = |list: &[f64], to: f64| least_by(list.iter().copied(), |stop| (stop - to).abs()).unwrap_or(to);
    let (mut all, mut own_stops) = (vec![0.0, 1.0], Vec::new());
    for section in sections.iter() {
        let stops = Outline::new(section.slots.clone()).stops;
        // Only stops that are each other's nearest are matched, which keeps their order.
        let matched = |&stop: &f64| {
            let known = nearest(&all, stop);
            if (known - stop).abs() <= SNAP && nearest(&stops, known) == stop { known } else { stop }
        };
        let stops: Vec<f64> = stops.iter().map(matched).collect();
        all.extend(&stops);
        own_stops.push(stops);
    }
    all.sort_by(f64::total_cmp);
    all.dedup();
    for (section, stops) in sections.iter_mut().zip(own_stops) {
        let part = |pair: &[f64]| {
            let place = stops.partition_point(|&stop| stop <= pair[0]) - 1;
            let (slot, span) = (&section.slots[place], Interval::new(stops[place], stops[place + 1]));
            let [lo, hi] = [pair[0], pair[1]].map(|stop| fraction_at(slot, span.fraction(stop)));
            slot.part(Interval::new(lo, hi))
        };
        section.slots = all.windows(2).map(part).collect();
    }
}
