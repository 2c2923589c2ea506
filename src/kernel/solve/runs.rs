//! Solutions that run along an arc: overlaps, parallel stretches, and circles about a point.
//!
//! Neighbouring witnesses on the arc are one run if the points between them are solutions too. A run is a range, or
//! else the blur of one tangency.

use super::Extent;
use super::element::{Form, Spot};
use super::gather::{BLUR, Filed, Found, Gathering};
use crate::math::tolerance::ROUNDING;
use crate::math::{DVec2, Interval, Order, progress};
use crate::topo::{Edge, Node};

/// Where a step between witnesses is tested. The shares are irregular, so as to miss the symmetries of designed shapes.
const SHARES: [f64; 3] = [0.4871, 0.1713, 0.8129];

/// The most strides, and then halvings, in search of the end of a run.
const MOST_STRIDES: usize = 200;
const HALVINGS: usize = 48;

/// One arc of a pair of elements.
struct Track<'a> {
    all: &'a Gathering<'a>,
    pair: [usize; 2],
    side: usize,
    edge: &'a Edge,
}

impl Track<'_> {
    fn at(&self, t: f64) -> Option<[Spot; 2]> {
        let spot = self.all.problem.operands[self.side].spot(self.pair[self.side], DVec2::new(t, 0.0));
        self.all.answered(self.pair, self.side, spot)
    }

    fn t(&self, spots: &[Spot; 2]) -> f64 {
        spots[self.side].at.x
    }

    fn is_level(&self, t: f64, allowance: f64) -> bool {
        self.at(t).is_some_and(|spots| self.all.excess(&spots) <= allowance)
    }

    /// Whether every point of a step is a solution, as far as a few in each of its spans show.
    fn stays(&self, step: Interval) -> bool {
        let holds =
            |part: Interval| SHARES.iter().all(|&share| self.is_level(part.at(share), self.all.allowance(self.pair)));
        let spans = || self.edge.curve().map_or(Vec::new(), |curve| curve.spans(step));
        self.is_short(step) || holds(step) && (spans().len() < 2 || spans().into_iter().all(holds))
    }

    /// Whether a stretch is a point, within the tolerance.
    fn is_short(&self, step: Interval) -> bool {
        let (start, reach) = (self.edge.point(step.lo), 2.0 * self.all.allowance(self.pair));
        [SHARES[0], 1.0].iter().all(|&share| self.edge.point(step.at(share)).distance(start) <= reach)
    }

    /// The true end of a run, if it goes on from its last witness towards `limit` as level as it is there. That is so
    /// where a surface bends away at one of its knots.
    fn end_beyond(&self, last: &[Spot; 2], limit: f64) -> Option<[Spot; 2]> {
        let (mut good, spot) = (self.t(last), last[self.side]);
        let forms = self.all.forms(self.pair);
        let noise = 10.0 * ROUNDING * (spot.point.abs().max_element() + self.all.level);
        let allowance = (2.0 * self.all.excess(last) + noise).min(self.all.allowance(self.pair));
        let grain = forms[0].grain(last[0].point).min(forms[1].grain(last[1].point));
        let span = (grain / forms[self.side].jet(spot.at).du.length()).copysign(limit - good);
        let is_good = |t: f64| (limit - t) * span > 0.0 && self.is_level(t, allowance);
        let mut stride = 0.002 * span;
        is_good(good + stride).then_some(())?;
        for _ in 0..MOST_STRIDES {
            if !is_good(good + stride) {
                break;
            }
            (good, stride) = (good + stride, (2.0 * stride / span).min(0.25) * span);
        }
        for _ in 0..HALVINGS {
            stride *= 0.5;
            good += if is_good(good + stride) { stride } else { 0.0 };
        }
        self.at(good)
    }

    fn is_blur(&self, run: Interval) -> bool {
        let beyond = run.grown(0.5 * run.length()).ends().into_iter().filter(|&t| self.edge.range().contains(t));
        let stay: Vec<bool> = beyond.map(|t| self.is_level(t, BLUR * self.all.allowance(self.pair))).collect();
        self.is_short(run) || !stay.is_empty() && !stay.contains(&false)
    }

    /// Whether a step is this pair's to report: neither on the other element's boundary, nor on that of a region.
    fn owns(&self, step: Interval, is_in_region: bool) -> bool {
        let (other, margin) = (self.all.forms(self.pair)[1 - self.side], 2.0 * self.all.allowance(self.pair));
        let is_clear =
            |share: &f64| self.at(step.at(*share)).is_some_and(|spots| other.is_clear(&spots[1 - self.side], margin));
        !is_in_region && SHARES.iter().any(is_clear)
    }

    fn range(&self, start: [Spot; 2], end: [Spot; 2]) -> Option<Found> {
        let run = Interval::new(self.t(&start), self.t(&end));
        // Where the other element is closed, an end has the parameters of the side that the run is on.
        let settled = |mut spots: [Spot; 2], share: f64| {
            let (other, operand) = (1 - self.side, self.all.problem.operands[1 - self.side]);
            let (form, near) = (&operand.elements[self.pair[other]].form, self.at(run.at(share))?[other]);
            let from = Form::Corner(Node::new(spots[other].point));
            let cells = [from.limits(), form.limits()];
            let pose = super::local::settle(super::Goal::Nearest, [&from, form], cells, [DVec2::ZERO, near.at]);
            if pose.distance() <= self.all.allowance(self.pair) {
                spots[other].at = pose.ats[1];
            }
            Some(spots)
        };
        let stations = [settled(start, 1e-4)?, self.at(run.mid())?, settled(end, 1.0 - 1e-4)?];
        let path = self.edge.part(run, run.ends().map(|t| Node::new(self.edge.point(t))));
        Some(Found { extent: Extent::Range, stations, path: Some(path) })
    }

    /// The ranges of a run of witnesses, which has `room` before the next ones; `None` if it is one point.
    fn ranges(&self, run: &[Filed], room: Interval, has_region: bool) -> Option<Vec<Found>> {
        let (first, last) = (run[0], run[run.len() - 1]);
        let extended = |own: Filed, limit: f64| self.end_beyond(&own.spots, limit).map(|spots| Filed { spots, ..own });
        let stops: Vec<Filed> =
            extended(first, room.lo).into_iter().chain(run.iter().copied()).chain(extended(last, room.hi)).collect();
        let between = |a: &Filed, b: &Filed| Interval::new(self.t(&a.spots), self.t(&b.spots));
        (!self.is_blur(between(&stops[0], &stops[stops.len() - 1]))).then_some(())?;
        let (mut stretches, mut is_open) = (Vec::<[Filed; 2]>::new(), false);
        for two in stops.windows(2).filter(|two| !self.is_short(between(&two[0], &two[1]))) {
            let is_in_region = has_region && two.iter().all(|own| self.all.is_taken[own.witness]);
            let is_owned = self.owns(between(&two[0], &two[1]), is_in_region);
            match stretches.last_mut() {
                Some(open) if is_open && is_owned => open[1] = two[1],
                _ => stretches.extend(is_owned.then_some([two[0], two[1]])),
            }
            is_open = is_owned;
        }
        Some(stretches.into_iter().filter_map(|[start, end]| self.range(start.spots, end.spots)).collect())
    }
}

impl Gathering<'_> {
    pub fn find_runs(&mut self, pair: [usize; 2], list: &[Filed]) {
        for (side, form) in self.forms(pair).into_iter().enumerate() {
            // A run along two arcs is reported along the first.
            if let Form::Arc(edge) = form
                && self.runs_along(pair, side, edge, list)
            {
                break;
            }
        }
    }

    /// Returns whether there is a range.
    fn runs_along(&mut self, pair: [usize; 2], side: usize, edge: &Edge, list: &[Filed]) -> bool {
        let holders = [0, 1].map(|k| self.problem.operands[k].holders(list[0].spots[k]));
        let holds = |region: &[usize; 2]| (0..2).all(|k| holders[k].iter().any(|spot| spot.element == region[k]));
        let (track, has_region) = (Track { all: self, pair, side, edge }, self.regions.iter().any(holds));
        let mut list = list.to_vec();
        list.order_by(|own| track.t(&own.spots));
        let runs: Vec<&[Filed]> = list
            .chunk_by(|a, b| {
                progress::checkpoint();
                track.stays(Interval::new(track.t(&a.spots), track.t(&b.spots)))
            })
            .collect();
        let outcome = |i: usize| {
            let before = i.checked_sub(1).and_then(|i| runs[i].last());
            let lo = before.map_or(edge.range().lo, |own| track.t(&own.spots));
            let hi = runs.get(i + 1).map_or(edge.range().hi, |next| track.t(&next[0].spots));
            track.ranges(runs[i], Interval::new(lo, hi), has_region)
        };
        let outcomes: Vec<Option<Vec<Found>>> = (0..runs.len()).map(outcome).collect();
        let has_range = outcomes.iter().any(Option::is_some);
        for (run, outcome) in runs.into_iter().zip(outcomes) {
            match outcome {
                Some(ranges) => {
                    run.iter().for_each(|own| self.is_taken[own.witness] = true);
                    self.found.extend(ranges);
                }
                None => self.join_blur(pair, side, run),
            }
        }
        has_range
    }

    /// Joins the witnesses of one point of an arc, but for those whose partners are in other places.
    fn join_blur(&mut self, pair: [usize; 2], side: usize, run: &[Filed]) {
        let spread = |a: &Filed, b: &Filed, k: usize| a.spots[k].point.distance(b.spots[k].point);
        // A partner that is within the tolerance may be off to one side by about this.
        let stray = 8.0 * (self.allowance(pair) * (self.level + self.allowance(pair))).sqrt();
        let mut leaders: Vec<&Filed> = Vec::new();
        for own in run {
            let is_near = |other: &Filed| {
                let partners = [own, other].map(|filed| filed.spots[1 - side]);
                spread(own, other, 1 - side) <= 4.0 * spread(own, other, side) + stray
                    && !self.are_two_passes(1 - side, partners, self.allowance(pair))
            };
            match leaders.iter().find(|leader| is_near(leader)) {
                Some(leader) => self.same.join(own.witness, leader.witness),
                None => leaders.push(own),
            }
        }
    }
}
