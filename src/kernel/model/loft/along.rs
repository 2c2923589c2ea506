//! The cubics along v, from the first section to the last: their knots, their end conditions and their bays.

use std::ops::Range;

use super::section::{Section, Side};
use crate::error::Result;
use crate::geom::interpolate::{self, End, Ends, chord_parameters};
use crate::geom::{Basis, Break};
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec3, Interval, Scalar, Vector, direction};

/// A rounded end at a point, with a radius of curvature along each of two perpendicular unit directions.
#[derive(Clone, Copy, Debug)]
pub struct Nose<V: Vector = DVec3> {
    radii: [V::Scalar; 2],
    directions: [V; 2],
}

impl<V: Vector> Nose<V> {
    pub fn new(radii: [V::Scalar; 2], directions: [V; 2]) -> Result<Self> {
        /// Enough for directions that were written with six digits.
        const MOST_COSINE: f64 = 1e-5;
        let sizes = radii.map(Scalar::value);
        ensure!(sizes.iter().all(|&radius| radius > 0.0), Geometry, "the nose's radii, {sizes:?}, must be positive");
        let cosine = direction(directions[0].value())?.dot(direction(directions[1].value())?);
        ensure!(cosine.abs() <= MOST_COSINE, NotOrthogonal, "the nose's directions have a cosine of {cosine:.3e}");
        Ok(Self { radii, directions: directions.map(V::unit) })
    }

    /// The derivative away from the nose towards a point at `arm` from it, given the second derivative there.
    fn slope(&self, arm: V, second: V) -> Result<V> {
        let [a, b] = self.directions;
        let outward = arm.across(a.cross(b).unit());
        ensure!(outward.value().length() > LINEAR, Geometry, "the section beside a nose meets the nose's axis");
        let outward = outward.unit();
        let [x, y] = [self.radii[0] * outward.dot(a), self.radii[1] * outward.dot(b)];
        Ok(outward * ((x * x + y * y).sqrt() * second.across(outward).length()).sqrt())
    }
}

/// What gives the derivative at one end of a run.
#[derive(Clone, Copy, Debug)]
pub enum Lead<V: Vector = DVec3> {
    /// The chord at that end.
    Chord,
    /// The cubic through the four sections at that end, or as many as there are.
    Cubic,
    /// The chord from the section at this place to the next.
    ChordFrom(usize),
    /// Zero, at a crease.
    Rest,
    Given(V),
    Nose(Nose<V>),
}

/// A C2 cubic through the sections at `places`.
struct Run<V: Vector> {
    places: Range<usize>,
    leads: [Lead<V>; 2],
}

/// How the points of the sections, one of each, are joined.
pub struct Plan<V: Vector = DVec3> {
    knots: Vec<V::Scalar>,
    /// The runs of each bay.
    bays: Vec<Vec<Run<V>>>,
}

impl<V: Vector> Plan<V> {
    pub fn ruled(count: usize) -> Self {
        let bay = |place: usize| vec![Run { places: place..place + 2, leads: [Lead::Chord; 2] }];
        Self { knots: (0..count).map(|place| (place as f64).into()).collect(), bays: (0..count - 1).map(bay).collect() }
    }

    /// Knots by the mean chord length of the [`tracks`]. `repeats` says how often each section was given.
    pub fn smooth(
        sections: &[Section],
        tracks: &[Vec<V>],
        repeats: &[usize],
        ends: [Lead<V>; 2],
        cuts_creases: bool,
    ) -> Result<Self> {
        let last = sections.len() - 1;
        let knots = chord_parameters(tracks).map_err(|error| error.within("across the sections"))?;
        let (mut bays, mut runs, mut start) = (Vec::new(), Vec::new(), (0, ends[0]));
        for place in (1..=last).filter(|&place| place == last || repeats[place] > 1) {
            let lead = match repeats[place] {
                _ if place == last => ends[1],
                2 => match sections[place].side.unwrap_or_else(|| flatter_side(tracks, &knots, repeats, place)) {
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

    /// The parameters, from 0 to 1, of the sections of a bay.
    pub fn levels(&self, bay: usize) -> Vec<V::Scalar> {
        let runs = &self.bays[bay];
        let own = &self.knots[runs[0].places.start..runs[runs.len() - 1].places.end];
        own.iter().map(|&knot| (knot - own[0]) / (own[own.len() - 1] - own[0])).collect()
    }

    /// A bay's basis, from 0 to 1.
    pub fn basis(&self, bay: usize) -> Basis {
        let (runs, levels) = (&self.bays[bay], self.levels(bay));
        let mut breaks = Vec::new();
        for run in runs {
            let at_end = usize::from(!matches!(run.leads[1], Lead::Rest));
            let continuity = |place: usize| if place + 1 == run.places.end { at_end } else { 2 };
            let places = run.places.clone().skip(1);
            breaks.extend(
                places.map(|i| Break { at: levels[i - runs[0].places.start].value(), continuity: continuity(i) }),
            );
        }
        breaks.pop();
        Basis::clamped(3, Interval::UNIT, &breaks)
    }

    /// The control points, on a bay's basis, of the curve through one point of each section.
    pub fn control(&self, bay: usize, points: &[V]) -> Result<Vec<V>> {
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
    pub fn surface_control(&self, bay: usize, points: &[V]) -> Result<Vec<V>> {
        const NUDGE: f64 = 0.01;
        let (runs, mut control) = (&self.bays[bay], self.control(bay, points)?);
        let last = control.len() - 1;
        let nudged = [(1, 2), (last - 1, last - 2)]
            .map(|(own, next)| (own, control[own] + (control[next] - control[own]) * NUDGE));
        for ((place, point), lead) in nudged.into_iter().zip([runs[0].leads[0], runs[runs.len() - 1].leads[1]]) {
            if matches!(lead, Lead::Rest) {
                control[place] = point;
            }
        }
        Ok(control)
    }

    fn run_control(&self, run: &Run<V>, all: &[V]) -> Result<Vec<V>> {
        /// Two noses bear on each other, weakly: each round gains more than a digit.
        const MOST_ROUNDS: usize = 16;
        let (knots, points) = (&self.knots[run.places.clone()], &all[run.places.clone()]);
        let sites = || knots.iter().copied().zip(points.iter().copied());
        let mut ends = [0, 1].map(|end| match run.leads[end] {
            Lead::Chord => End::Chord,
            Lead::Cubic if end == 0 => End::Slope(first_slope(sites().take(4).collect())),
            Lead::Cubic => End::Slope(first_slope(sites().rev().take(4).collect())),
            Lead::ChordFrom(i) => End::Slope((all[i + 1] - all[i]) / (self.knots[i + 1] - self.knots[i])),
            Lead::Rest | Lead::Nose(_) => End::Slope(V::ZERO),
            Lead::Given(slope) => End::Slope(slope),
        });
        let mut control = interpolate::cubic_points(knots, points, Ends::Open(ends))?;
        for _ in 0..MOST_ROUNDS {
            let mut is_settled = true;
            for (end, lead) in run.leads.iter().enumerate() {
                let (Lead::Nose(nose), End::Slope(old)) = (lead, ends[end]) else { continue };
                let inward = |list: &[V], k: usize| list[if end == 0 { k } else { list.len() - 1 - k }];
                let reach = |k: usize| match k.min(knots.len() - 1) {
                    k if end == 0 => knots[k] - knots[0],
                    k => knots[knots.len() - 1] - knots[knots.len() - 1 - k],
                };
                let [first, second] = [1, 2].map(|k| (inward(&control, k) - inward(&control, k - 1)) / reach(k));
                let slope = nose.slope(inward(points, 1) - inward(points, 0), (second - first) * 6.0 / reach(1))?;
                let slope = if end == 0 { slope } else { -slope };
                is_settled &= (slope - old).value().length() <= 100.0 * ROUNDING * slope.value().length();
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
fn first_slope<V: Vector>(mut sites: Vec<(V::Scalar, V)>) -> V {
    let (mut slope, mut factor) = (V::ZERO, V::Scalar::from(1.0));
    for order in 1..sites.len() {
        for i in (order..sites.len()).rev() {
            sites[i].1 = (sites[i].1 - sites[i - 1].1) / (sites[i].0 - sites[i - order].0);
        }
        slope = slope + sites[order].1 * factor;
        factor = factor * (sites[0].0 - sites[order].0);
    }
    slope
}

/// The points that set the knots, each as a slot and a number of thirds along it.
pub fn track_sites(sections: &[Section]) -> impl Iterator<Item = (usize, usize)> {
    let thirds = (0..sections[0].slots.len()).flat_map(|slot| [1, 2, 3].map(|third| (slot, third)));
    (!sections.iter().all(Section::is_closed)).then_some((0, 0)).into_iter().chain(thirds)
}

/// Each of the [`track_sites`], followed through all the sections.
pub fn tracks(sections: &[Section]) -> Vec<Vec<DVec3>> {
    let track =
        |(slot, third): (usize, usize)| sections.iter().map(|own| own.slots[slot].at(third as f64 / 3.0)).collect();
    track_sites(sections).map(track).collect()
}

/// The side of a doubled section on which the sections are nearer to a straight line.
fn flatter_side<V: Vector>(tracks: &[Vec<V>], knots: &[V::Scalar], repeats: &[usize], place: usize) -> Side {
    let bend = |track: &[V], middle: usize| {
        let chord = |i: usize| (track[i + 1] - track[i]) / (knots[i + 1] - knots[i]);
        ((chord(middle) - chord(middle - 1)).length() / (knots[middle + 1] - knots[middle - 1])).value()
    };
    let is_flatter_after = |track: &&Vec<V>| bend(track, place + 1) < bend(track, place - 1) - LINEAR;
    match place {
        1 => Side::Before,
        _ if place + 2 == knots.len() => Side::After,
        _ if repeats[place - 1] > 1 => Side::Before,
        _ if repeats[place + 1] > 1 || 2 * tracks.iter().filter(is_flatter_after).count() > tracks.len() => Side::After,
        _ => Side::Before,
    }
}
