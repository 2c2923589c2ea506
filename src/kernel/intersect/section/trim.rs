//! Sections in closed form: the stretches of whole curves that are inside both regions.

use super::{Finder, Path, Section, Side, TRIALS, last_inside};
use crate::error::Result;
use crate::geom::Curve;
use crate::intersect::analytic::Crossings;
use crate::intersect::follow::on_sheet;
use crate::intersect::stops::is_aside;
use crate::math::{DVec3, Interval, Order, least_by};

/// A part of a curve in closed form that is inside both regions.
struct Stretch {
    range: Interval,
    ends: [usize; 2],
    /// Whether the point at each end [is aside](is_aside) of the curve.
    are_off: [bool; 2],
    /// Whether a border stands for it already.
    is_known: bool,
}

impl Stretch {
    /// Whether it and the next are one section, parted only by a point that the curve passes by. A stretch beside a known
    /// border is taken in if that leads to a point which is on the curve.
    fn runs_on_into(&self, next: &Self) -> bool {
        let is_parted = self.range.hi == next.range.lo && self.are_off[1];
        is_parted
            && match [self.is_known, next.is_known] {
                [false, false] => true,
                [true, false] => !self.are_off[0],
                [false, true] => !next.are_off[1],
                [true, true] => false,
            }
    }

    fn extend(&mut self, next: &Self) {
        (self.range.hi, self.ends[1], self.are_off[1], self.is_known) =
            (next.range.hi, next.ends[1], next.are_off[1], false);
    }
}

impl Finder<'_> {
    /// Keeps the stretches of whole curves, between the given points, that are inside both regions.
    pub(super) fn trim(&mut self, Crossings { curves, branch_points }: &Crossings) -> Result<()> {
        let mut stops: Vec<Vec<(f64, usize)>> = vec![Vec::new(); curves.len()];
        let mut at_branches = Vec::new();
        for &point in branch_points {
            let is_here =
                |&(given, tolerance): &(DVec3, f64)| given.distance(point) <= 4.0 * tolerance.max(self.pair.tolerance);
            let place = self.borders.points.iter().position(is_here).unwrap_or_else(|| self.add_point(point));
            for (curve, stops) in curves.iter().zip(&mut stops) {
                stops.push((curve.nearest(curve.range(), point)?, place));
            }
            at_branches.push(place);
        }
        let others = self.borders.points.iter().enumerate().filter(|(place, _)| !at_branches.contains(place));
        for (place, &(point, tolerance)) in others {
            let feet =
                curves.iter().enumerate().filter_map(|(i, curve)| Some((i, curve.nearest(curve.range(), point).ok()?)));
            let Some((i, t)) = least_by(feet, |&(i, t)| curves[i].point(t).distance(point)) else { continue };
            let foot = curves[i].point(t);
            let is_near = |distance: f64| distance <= 4.0 * tolerance.max(self.pair.tolerance);
            if is_near(foot.distance(point)) || is_near(foot.distance(point) * self.pair.locate(foot).cross.length()) {
                stops[i].push((t, place));
            }
        }
        curves.iter().zip(stops).try_for_each(|(curve, stops)| self.trim_curve(curve, stops))
    }

    /// Keeps the stretches of one curve, given the parameter and the place of each point that is on it or beside it.
    fn trim_curve(&mut self, curve: &Curve, mut stops: Vec<(f64, usize)>) -> Result<()> {
        let is_off = |&(t, place): &(f64, usize)| {
            let given = self.borders.points.get(place);
            given.is_some_and(|&(point, tolerance)| is_aside(self.pair, point.distance(curve.point(t)), tolerance))
        };
        // A point that is aside says nothing more than one on the curve does that is about as near to it.
        let on_curve: Vec<DVec3> = stops.iter().filter(|stop| !is_off(stop)).map(|stop| curve.point(stop.0)).collect();
        stops.retain(|stop| {
            let (point, foot) = (self.borders.points.get(stop.1).map_or(DVec3::NAN, |own| own.0), curve.point(stop.0));
            !is_off(stop) || on_curve.iter().all(|other| other.distance(foot) > 4.0 * point.distance(foot))
        });
        stops.order_by(|own| own.0);
        let is_loop = stops.is_empty() && curve.period().is_some();
        stops.extend(is_loop.then_some((0.0, usize::MAX)));
        if let Some(period) = curve.period() {
            // The way round starts at a point that is on the curve, if any is.
            let first = stops.iter().position(|stop| !is_off(stop)).unwrap_or(0);
            stops[..first].iter_mut().for_each(|stop| stop.0 += period);
            stops.rotate_left(first);
            stops.push((stops[0].0 + period, stops[0].1));
        }
        let mut stretches: Vec<Stretch> = Vec::new();
        for pair in stops.windows(2).filter(|pair| pair[0].0 < pair[1].0) {
            let (range, ends) = (Interval::new(pair[0].0, pair[1].0), [pair[0].1, pair[1].1]);
            let station = |share: f64| self.pair.locate(curve.point(range.at(share)));
            if !self.is_inside(TRIALS.into_iter().map(station)) {
                continue;
            }
            let is_known = self.is_known(ends, &station(TRIALS[0]), curve.length(range));
            let own = Stretch { range, ends, are_off: [is_off(&pair[0]), is_off(&pair[1])], is_known };
            match stretches.last_mut() {
                Some(last) if last.runs_on_into(&own) => last.extend(&own),
                _ => stretches.push(own),
            }
        }
        for Stretch { range, ends, are_off, .. } in stretches.into_iter().filter(|stretch| !stretch.is_known) {
            let exits = (0..2).filter(|&end| are_off[end]).filter_map(|end| self.exit_near(curve, range, end));
            self.found.missing_points.extend(exits.collect::<Vec<_>>());
            let (t, middle) = (range.at(TRIALS[0]), self.pair.locate(curve.point(range.at(TRIALS[0]))));
            let [first, second] =
                [0, 1].map(|k| on_sheet(self.pair, k, curve, range, (t, self.pair.sheets[k].wrap(middle.uvs[k]))));
            let ends = if is_loop { [self.add_point(curve.point(0.0)); 2] } else { ends };
            let path = Path { curve: curve.clone(), range, pcurves: [first?, second?] };
            self.found.list.push(Section { path, ends });
        }
        Ok(())
    }

    /// The point at which a curve leaves the regions, near one end of a stretch of it that is inside them.
    fn exit_near(&self, curve: &Curve, range: Interval, end: usize) -> Option<DVec3> {
        /// How far past the end the curve is tried, in lengths of the stretch.
        const BEYOND: [f64; 7] = [0.0, 1e-3, 1e-2, 0.1, 0.7, 3.0, 12.0];
        let way = Interval::new(range.ends()[1 - end], range.ends()[end]);
        let is_inside = |share: f64| self.side(&self.pair.locate(curve.point(way.at(share)))) >= Side::JustInside;
        let outside = BEYOND.into_iter().map(|beyond| 1.0 + beyond).find(|&share| !is_inside(share))?;
        Some(curve.point(way.at(last_inside(Interval::new(0.5, outside), |share| Some(is_inside(share)))?)))
    }
}
