//! The cubics along v, from the first section to the last: their knots, their end conditions and their bays.

use std::ops::Range;

use super::section::{Section, Side};
use crate::error::Result;
use crate::geom::interpolate::{self, End, Ends, chord_parameters};
use crate::geom::{Basis, Break};
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec3, Interval, direction};

/// A rounded end at a point, with a radius of curvature along each of two perpendicular unit directions.
#[derive(Clone, Copy, Debug)]
pub struct Nose {
    radii: [f64; 2],
    directions: [DVec3; 2],
}

impl Nose {
    pub fn new(radii: [f64; 2], directions: [DVec3; 2]) -> Result<Self> {
        /// Enough for directions that were written with six digits.
        const MOST_COSINE: f64 = 1e-5;
        ensure!(radii.iter().all(|&radius| radius > 0.0), Geometry, "the nose's radii, {radii:?}, must be positive");
        let directions = [direction(directions[0])?, direction(directions[1])?];
        let cosine = directions[0].dot(directions[1]);
        ensure!(cosine.abs() <= MOST_COSINE, NotOrthogonal, "the nose's directions have a cosine of {cosine:.3e}");
        Ok(Self { radii, directions })
    }

    /// The derivative away from the nose towards a point at `arm` from it, given the second derivative there.
    fn slope(&self, arm: DVec3, second: DVec3) -> Result<DVec3> {
        let [a, b] = self.directions;
        let outward = arm.reject_from(a.cross(b));
        ensure!(outward.length() > LINEAR, Geometry, "the section beside a nose meets the nose's axis");
        let outward = outward.normalize();
        let radius = (self.radii[0] * outward.dot(a)).hypot(self.radii[1] * outward.dot(b));
        Ok(outward * (radius * second.reject_from_normalized(outward).length()).sqrt())
    }
}

/// What gives the derivative at one end of a run.
#[derive(Clone, Copy, Debug)]
pub enum Lead {
    /// The chord at that end.
    Chord,
    /// The cubic through the four sections at that end, or as many as there are.
    Cubic,
    /// The chord from the section at this place to the next.
    ChordFrom(usize),
    /// Zero, at a crease.
    Rest,
    Given(DVec3),
    Nose(Nose),
}

/// A C2 cubic through the sections at `places`.
struct Run {
    places: Range<usize>,
    leads: [Lead; 2],
}

/// How the points of the sections, one of each, are joined.
pub struct Plan {
    knots: Vec<f64>,
    /// The runs of each bay.
    bays: Vec<Vec<Run>>,
}

impl Plan {
    pub fn ruled(count: usize) -> Self {
        let bay = |place: usize| vec![Run { places: place..place + 2, leads: [Lead::Chord; 2] }];
        Self { knots: (0..count).map(|place| place as f64).collect(), bays: (0..count - 1).map(bay).collect() }
    }

    /// Knots by mean chord length. `repeats` says how often each section was given.
    pub fn smooth(sections: &[Section], repeats: &[usize], ends: [Lead; 2], cuts_creases: bool) -> Result<Self> {
        let (tracks, last) = (tracks(sections), sections.len() - 1);
        let knots = chord_parameters(&tracks).map_err(|error| error.within("across the sections"))?;
        let (mut bays, mut runs, mut start) = (Vec::new(), Vec::new(), (0, ends[0]));
        for place in (1..=last).filter(|&place| place == last || repeats[place] > 1) {
            let lead = match repeats[place] {
                _ if place == last => ends[1],
                2 => match sections[place].side.unwrap_or_else(|| flatter_side(&tracks, &knots, repeats, place)) {
                    Side::Before => Lead::ChordFrom(place - 1),
                    Side::After => Lead::ChordFrom(place),
                },
                _ => Lead::Rest,
            };
            runs.push(Run { places: start.0..place + 1, leads: [start.1, lead] });
            if place == last || cuts_creases && matches!(lead, Lead::Rest) {
                bays.push(std::mem::take(&mut runs));
            }
            start = (place, lead);
        }
        Ok(Self { knots, bays })
    }

    pub fn bay_count(&self) -> usize {
        self.bays.len()
    }

    /// The places of the sections at which bays start and end.
    pub fn stations(&self) -> Vec<usize> {
        self.bays.iter().map(|runs| runs[0].places.start).chain([self.knots.len() - 1]).collect()
    }

    /// A bay's basis, from 0 to 1.
    pub fn basis(&self, bay: usize) -> Basis {
        let runs = &self.bays[bay];
        let span = Interval::new(self.knots[runs[0].places.start], self.knots[runs[runs.len() - 1].places.end - 1]);
        let mut breaks = Vec::new();
        for run in runs {
            let at_end = usize::from(!matches!(run.leads[1], Lead::Rest));
            let continuity = |place: usize| if place + 1 == run.places.end { at_end } else { 2 };
            let places = run.places.clone().skip(1);
            breaks.extend(places.map(|i| Break { at: span.fraction(self.knots[i]), continuity: continuity(i) }));
        }
        breaks.pop();
        Basis::clamped(3, Interval::UNIT, &breaks)
    }

    /// The control points, on a bay's basis, of the curve through one point of each section.
    pub fn control(&self, bay: usize, points: &[DVec3]) -> Result<Vec<DVec3>> {
        let mut control = Vec::new();
        for run in &self.bays[bay] {
            let is_joined = !control.is_empty();
            // Where the derivative is continuous, the section's own point follows from those beside it.
            if is_joined && !matches!(run.leads[0], Lead::Rest) {
                control.pop();
            }
            control.extend(self.run_control(run, points)?.into_iter().skip(usize::from(is_joined)));
        }
        Ok(control)
    }

    /// As [`Plan::control`], but not quite at rest where the bay is cut at a crease, so that the normal exists there.
    pub fn surface_control(&self, bay: usize, points: &[DVec3]) -> Result<Vec<DVec3>> {
        const NUDGE: f64 = 0.01;
        let (runs, mut control) = (&self.bays[bay], self.control(bay, points)?);
        let last = control.len() - 1;
        let nudged = [(1, 2), (last - 1, last - 2)].map(|(own, next)| (own, control[own].lerp(control[next], NUDGE)));
        for ((place, point), lead) in nudged.into_iter().zip([runs[0].leads[0], runs[runs.len() - 1].leads[1]]) {
            if matches!(lead, Lead::Rest) {
                control[place] = point;
            }
        }
        Ok(control)
    }

    fn run_control(&self, run: &Run, all: &[DVec3]) -> Result<Vec<DVec3>> {
        /// Two noses bear on each other, weakly: each round gains more than a digit.
        const MOST_ROUNDS: usize = 16;
        let (knots, points) = (&self.knots[run.places.clone()], &all[run.places.clone()]);
        let sites = || knots.iter().copied().zip(points.iter().copied());
        let mut ends = [0, 1].map(|end| match run.leads[end] {
            Lead::Chord => End::Chord,
            Lead::Cubic if end == 0 => End::Slope(first_slope(sites().take(4).collect())),
            Lead::Cubic => End::Slope(first_slope(sites().rev().take(4).collect())),
            Lead::ChordFrom(i) => End::Slope((all[i + 1] - all[i]) / (self.knots[i + 1] - self.knots[i])),
            Lead::Rest | Lead::Nose(_) => End::Slope(DVec3::ZERO),
            Lead::Given(slope) => End::Slope(slope),
        });
        let mut control = interpolate::cubic_points(knots, points, Ends::Open(ends))?;
        for _ in 0..MOST_ROUNDS {
            let mut is_settled = true;
            for (end, lead) in run.leads.iter().enumerate() {
                let (Lead::Nose(nose), End::Slope(old)) = (lead, ends[end]) else { continue };
                let inward = |list: &[DVec3], k: usize| list[if end == 0 { k } else { list.len() - 1 - k }];
                let reach = |k: usize| match k.min(knots.len() - 1) {
                    k if end == 0 => knots[k] - knots[0],
                    k => knots[knots.len() - 1] - knots[knots.len() - 1 - k],
                };
                let [first, second] = [1, 2].map(|k| (inward(&control, k) - inward(&control, k - 1)) / reach(k));
                let slope = nose.slope(inward(points, 1) - inward(points, 0), 6.0 * (second - first) / reach(1))?;
                let slope = if end == 0 { slope } else { -slope };
                is_settled &= slope.distance(old) <= 100.0 * ROUNDING * slope.length();
                ends[end] = End::Slope(slope);
            }
            if is_settled {
                break;
            }
            control = interpolate::cubic_points(knots, points, Ends::Open(ends))?;
        }
        Ok(control)
    }
}

/// The derivative, at the first of them, of the polynomial through points at their parameters, by Newton's form.
fn first_slope(mut sites: Vec<(f64, DVec3)>) -> DVec3 {
    let (mut slope, mut factor) = (DVec3::ZERO, 1.0);
    for order in 1..sites.len() {
        for i in (order..sites.len()).rev() {
            sites[i].1 = (sites[i].1 - sites[i - 1].1) / (sites[i].0 - sites[i - order].0);
        }
        slope += factor * sites[order].1;
        factor *= sites[0].0 - sites[order].0;
    }
    slope
}

/// The points that set the knots, each followed through all the sections.
fn tracks(sections: &[Section]) -> Vec<Vec<DVec3>> {
    let thirds = (0..sections[0].slots.len()).flat_map(|slot| [1.0, 2.0, 3.0].map(|third| (slot, third / 3.0)));
    let first = (!sections.iter().all(Section::is_closed)).then_some((0, 0.0));
    let track = |(slot, at): (usize, f64)| sections.iter().map(|own| own.slots[slot].at(at)).collect();
    first.into_iter().chain(thirds).map(track).collect()
}

/// The side of a doubled section on which the sections are nearer to a straight line.
fn flatter_side(tracks: &[Vec<DVec3>], knots: &[f64], repeats: &[usize], place: usize) -> Side {
    let bend = |track: &[DVec3], middle: usize| {
        let chord = |i: usize| (track[i + 1] - track[i]) / (knots[i + 1] - knots[i]);
        (chord(middle) - chord(middle - 1)).length() / (knots[middle + 1] - knots[middle - 1])
    };
    let is_flatter_after = |track: &&Vec<DVec3>| bend(track, place + 1) < bend(track, place - 1) - LINEAR;
    match place {
        1 => Side::Before,
        _ if place + 2 == knots.len() => Side::After,
        _ if repeats[place - 1] > 1 => Side::Before,
        _ if repeats[place + 1] > 1 || 2 * tracks.iter().filter(is_flatter_after).count() > tracks.len() => Side::After,
        _ => Side::Before,
    }
}
