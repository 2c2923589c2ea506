//! The curves along which two bounded sheets cross.
//!
//! The caller has already found every point at which the border of one meets the other, and every stretch of a border
//! that lies on the other. A section therefore runs from one such point to another, or to a tangency, or is a closed
//! loop; and between its ends it is wholly inside both regions or wholly not. Sheets that touch without crossing, at a
//! point or along a curve, have no section there, and neither have sheets that coincide.

use super::analytic::Crossings;
pub use super::follow::{Path, beside, bridge};
use super::follow::{follow, on_sheet};
use super::march::{End, march};
pub use super::pair::Pair;
use super::pair::Station;
use super::stops::{LEAST_SINE, Stop, is_aside};
use super::analytic;
use super::isolate::isolate;
use super::tangency::{Tangency, tangencies};
use crate::error::Result;
use crate::geom::Curve;
use crate::math::{DVec2, DVec3, Interval, Order, least_by};

/// Where a point is against the loops that bound a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Outside,
    /// Outside, but within a few tolerances of the border.
    JustOutside,
    JustInside,
    Inside,
}

/// A stretch of a border that lies on both sheets, between two of the given points.
pub struct Known<'a> {
    pub curve: &'a Curve,
    pub range: Interval,
    pub ends: [usize; 2],
}

/// What the caller knows of a pair of sheets.
pub struct Borders<'a> {
    /// The points that are on both, each with its tolerance.
    pub points: &'a [(DVec3, f64)],
    pub known: &'a [Known<'a>],
    /// Places a point, given with its parameters, against the loops of the first or the second sheet.
    pub side: &'a dyn Fn(usize, DVec2, DVec3) -> Side,
}

#[derive(Clone, Debug)]
pub struct Section {
    pub path: Path,
    /// Places among the given points; past their end, among the added ones.
    pub ends: [usize; 2],
}

#[derive(Debug, Default)]
pub struct Sections {
    pub list: Vec<Section>,
    /// Tangencies at which branches meet, and one point on each closed loop that has no other.
    pub added_points: Vec<DVec3>,
    /// Points at which a branch crosses a border, with none of the given points there. If there are any, the list is
    /// not complete, and the caller must give them too.
    pub missing_points: Vec<DVec3>,
}

/// The fractions of a stretch at which it is tried against the regions. None is a place that a design would single out.
const TRIALS: [f64; 3] = [0.4871, 0.21, 0.79];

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
        (self.range.hi, self.ends[1], self.are_off[1], self.is_known) = (next.range.hi, next.ends[1], next.are_off[1], false);
    }
}

/// The place in a range, which starts inside and ends outside, at which the one gives way to the other.
fn last_inside(mut range: Interval, is_inside: impl Fn(f64) -> Option<bool>) -> Option<f64> {
    /// Enough halvings to bring any step down to a tolerance.
    const HALVINGS: usize = 32;
    for _ in 0..HALVINGS {
        range = range.halves()[usize::from(is_inside(range.mid())?)];
    }
    Some(range.lo)
}

struct Finder<'a> {
    pair: &'a Pair<'a>,
    borders: &'a Borders<'a>,
    /// How far from the sheets a section may be, to reach the loosest point.
    slack: f64,
    found: Sections,
}

pub fn sections(pair: &Pair, borders: &Borders) -> Result<Sections> {
    let slack = borders.points.iter().map(|point| 2.0 * point.1).fold(pair.tolerance, f64::max);
    let mut finder = Finder { pair, borders, slack, found: Sections::default() };
    match analytic::crossings(pair.sheets.map(|sheet| sheet.surface), pair.region, pair.tolerance) {
        Some(crossings) => finder.trim(&crossings)?,
        None => finder.trace()?,
    }
    Ok(finder.found)
}

/// Parameters at which two sheets are tangent: each isolated point, and some of each curve or area of contact.
pub fn touches(pair: &Pair) -> Result<Vec<[DVec2; 2]>> {
    Ok(tangencies(pair, &isolate(pair)?).into_iter().map(|tangency| tangency.station.uvs).collect())
}

impl Finder<'_> {
    /// The place of a station against both regions: the further out of the two.
    fn side(&self, station: &Station) -> Side {
        let side = |k: usize| {
            let sheet = &self.pair.sheets[k];
            let uv = sheet.wrap(station.uvs[k]);
            // Past the end of a spline the foot stays on its border, and the point is off to the side of it.
            let is_beyond = station.gap > self.pair.tolerance && {
                let probe = sheet.probe(station.point, uv);
                let offset = station.point - probe.foot;
                offset.length() > self.slack || (offset - probe.height * probe.normal).length() > self.pair.tolerance
            };
            (self.borders.side)(k, if is_beyond { DVec2::NAN } else { uv }, station.point)
        };
        let first = side(0);
        if first == Side::Outside { first } else { first.min(side(1)) }
    }

    /// Whether a stretch is inside both regions, going by the first of some points of it that is clear of the borders.
    fn is_inside(&self, stations: impl Iterator<Item = Station>) -> bool {
        let mut votes = 0;
        for station in stations {
            match self.side(&station) {
                Side::Outside => return false,
                Side::Inside => return true,
                near => votes += if near == Side::JustInside { 1 } else { -1 },
            }
        }
        votes > 0
    }

    /// Whether a station is on a curve, or joined to it across a stretch where the sheets are in contact.
    fn lies_along(&self, station: &Station, curve: &Curve, range: Interval, reach: f64) -> bool {
        let reach = reach.max(10.0 * self.pair.tolerance);
        let nearest = curve
            .exact_nearest(range, station.point)
            .or_else(|| curve.segments(range).nearest(curve, station.point, reach).map(|found| found.0));
        nearest.map(|t| curve.point(t)).is_some_and(|foot| {
            foot.distance(station.point) <= 4.0 * self.pair.tolerance
                || foot.distance(station.point) <= reach && self.pair.are_joined(station, foot, self.slack)
        })
    }

    /// Whether a stretch between two points, with this station in its middle, is a border that is known already.
    fn is_known(&self, ends: [usize; 2], middle: &Station, length: f64) -> bool {
        let mut between =
            self.borders.known.iter().filter(|known| known.ends == ends || known.ends == [ends[1], ends[0]]);
        let slack: f64 = ends.iter().filter_map(|&end| self.borders.points.get(end)).map(|point| 2.0 * point.1).sum();
        between.any(|known| {
            let is_near = known
                .curve
                .nearest(known.range, middle.point)
                .is_ok_and(|t| known.curve.point(t).distance(middle.point) <= slack);
            is_near || self.lies_along(middle, known.curve, known.range, 0.1 * length)
        })
    }

    fn add_point(&mut self, point: DVec3) -> usize {
        self.found.added_points.push(point);
        self.borders.points.len() + self.found.added_points.len() - 1
    }

    /// Keeps the stretches of whole curves, between the given points, that are inside both regions.
    fn trim(&mut self, Crossings { curves, branch_points }: &Crossings) -> Result<()> {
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
            let [first, second] = [0, 1].map(|k| on_sheet(self.pair, k, curve, range, (t, self.pair.sheets[k].wrap(middle.uvs[k]))));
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

    /// Marches along every branch from every stop, and then around the loops that have none.
    fn trace(&mut self) -> Result<()> {
        let isolated = isolate(self.pair)?;
        let tangencies = tangencies(self.pair, &isolated);
        let mut stops = self.stops(&tangencies);
        //DBG{
        dp!("  seeds {} contacts {} tangencies {}", isolated.seeds.len(), isolated.contacts.len(), tangencies.len());
        for (i, s) in stops.iter().enumerate() { dp!("  stop {i} {:.8} sine {:.1e} r {:.1e} exits {:?}", s.station.point, s.station.cross.length(), s.radius, s.exits.iter().map(|e| format!("{:.6} h {:.3} {}", e.station.point, e.heading, e.is_used)).collect::<Vec<_>>()); }
        //DBG}

        for (stop, exit) in (0..stops.len())
            .flat_map(|stop| (0..stops[stop].exits.len()).map(move |exit| (stop, exit)))
            .collect::<Vec<_>>()
        {
            if !stops[stop].exits[exit].is_used
                && let Some((stations, end)) = self.branch(&mut stops, stop, exit)?
            {
                self.keep(&stations, [stop, end]);
            }
        }
        for seed in isolated.seeds {
            // Where Newton's method fails, the sheets cross at next to no angle, and the seed is as good as any point.
            let solved = self.pair.solve(seed.point, seed.uvs, None, seed.scale);
            let station = solved.unwrap_or_else(|| self.pair.amid(seed.point, seed.uvs));
            let curves = self.found.list.iter().map(|section| (&section.path.curve, section.path.range));
            let mut curves = curves.chain(self.borders.known.iter().map(|known| (known.curve, known.range)));
            let is_at_stop = |stop: &Stop| stop.station.point.distance(station.point) <= 1.1 * stop.radius;
            let is_at_tangency = |tangency: &Tangency| {
                tangency.station.point.distance(station.point) < 0.01 * seed.scale
                    && self.pair.are_joined(&station, tangency.station.point, self.pair.tolerance)
            };
            let is_new = self.side(&station) == Side::Inside
                && !stops.iter().any(is_at_stop)
                && !(station.cross.length() < 1e-4 && tangencies.iter().any(is_at_tangency))
                && !curves.any(|(curve, range)| self.lies_along(&station, curve, range, 0.2 * seed.scale));
            if is_new {
                self.trace_through(&mut stops, station)?;
            }
            if !self.found.missing_points.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// The stops at the given points, then those at tangencies where branches meet. Exits along known borders are used.
    fn stops(&mut self, tangencies: &[Tangency]) -> Vec<Stop> {
        let (pair, points) = (self.pair, self.borders.points);
        let room = |at: DVec3, own: usize| {
            let others = points.iter().enumerate().filter(|&(i, _)| i != own).map(|(_, point)| point.0.distance(at));
            others.fold(f64::INFINITY, f64::min)
        };
        let mut stops: Vec<Stop> = points
            .iter()
            .enumerate()
            .map(|(i, &(point, tolerance))| Stop::new(pair, point, tolerance.max(pair.tolerance), room(point, i)))
            .collect();
        for tangency in tangencies.iter().filter(|tangency| tangency.may_branch).map(|tangency| &tangency.station) {
            let is_known = |stop: &Stop| {
                let distance = stop.station.point.distance(tangency.point);
                let is_near = stop.radius > 0.0 && distance < 0.01 * pair.size;
                distance <= stop.radius || is_near && pair.are_joined(tangency, stop.station.point, pair.tolerance)
            };
            if self.side(tangency) == Side::Inside && !stops.iter().any(is_known) {
                let stop = Stop::new(pair, tangency.point, pair.tolerance, room(tangency.point, usize::MAX));
                if stop.exits.len() > 2 {
                    self.add_point(stop.station.point);
                    stops.push(stop);
                }
            }
        }
        for known in self.borders.known {
            for (end, share) in known.ends.into_iter().zip([0.01, 0.99]) {
                let leaving = (known.curve.point(known.range.at(share))
                    - known.curve.point(known.range.at(share.round())))
                .normalize_or_zero();
                let Stop { radius, exits, .. } = &mut stops[end];
                for exit in exits {
                    exit.is_used |= if *radius == 0.0 {
                        // In a wide band of contact, a border may set off the way of a branch and not be that branch.
                        exit.heading.dot(leaving) > 0.9 && exit.station.cross.length() >= LEAST_SINE
                    } else {
                        self.lies_along(&exit.station, known.curve, known.range, 0.5 * *radius)
                    };
                }
            }
        }
        stops
    }

    /// The stations from a stop's exit to the next stop, and that stop; `None` if the branch is outside the regions.
    fn branch(&mut self, stops: &mut [Stop], stop: usize, exit: usize) -> Result<Option<(Vec<Station>, usize)>> {
        stops[stop].exits[exit].is_used = true;
        let (stations, end) = march(self.pair, stops, (stop, exit), |station| self.side(station) == Side::Outside);
        dp!("  march {stop}/{exit} n {} {end:?} last {:.8} sine {:.1e}", stations.len(), stations[stations.len() - 1].point, stations[stations.len() - 1].cross.length()); //DBG
        if end == End::Outside { for s in stations.iter().rev().take(3) { dp!("     {:.6?} gap {:.1e} {:?}", s.uvs, s.gap, self.side(s)); } } //DBG
        if let End::Stop(reached, by) = end {
            let was_used = by.is_some_and(|by| std::mem::replace(&mut stops[reached].exits[by].is_used, true));
            return Ok((!was_used).then_some((stations, reached)));
        }
        // A border stands for a branch that never leaves the band of contact around it.
        let is_bordered = |station: &Station| {
            let lies_along = |known: &Known| self.lies_along(station, known.curve, known.range, 0.01 * self.pair.size);
            station.cross.length() < LEAST_SINE && self.borders.known.iter().any(lies_along)
        };
        if end == End::Lost && stations.iter().all(is_bordered) {
            return Ok(None);
        }
        let Some(last) = (0..stations.len()).rfind(|&i| self.side(&stations[i]) == Side::Inside) else {
            return Ok(None);
        };
        if last == 0 && stop < self.borders.points.len() {
            return Ok(None);
        }
        let (near, end_station) = (stations[last].point, &stations[stations.len() - 1]);
        // It has run into a tangency on a border, from which it branches off too faintly to have been seen from there.
        if end == End::Lost && matches!(self.side(end_station), Side::JustInside | Side::JustOutside) {
            self.found.missing_points.push(end_station.point);
            return Ok(None);
        }
        ensure!(end == End::Outside && last + 1 < stations.len(), Geometry, "their intersection cannot be followed past {near}");
        let past = (last + 1..stations.len()).find(|&i| self.side(&stations[i]) < Side::JustInside).unwrap_or(last + 1);
        let Some(exit) = self.border_between(&stations[past - 1], &stations[past]) else {
            bail!(Geometry, "their intersection cannot be followed out of them near {near}")
        };
        let Some(reached) = self.stop_beside(stops, &exit) else {
            self.found.missing_points.push(exit.point);
            return Ok(None);
        };
        let (target, mut stations) = (stops[reached].station.point, stations);
        let apart = target.distance(near).max(target.distance(stations[last + 1].point));
        let Some(clear) = stations[..=last].iter().rposition(|station| station.point.distance(target) > 2.0 * apart)
        else {
            return Ok(None);
        };
        stations.truncate(clear + 1);
        stations.push(self.pair.at(target, stations[clear].uvs));
        stops[reached].close_towards(stations[clear].point);
        Ok(Some((stations, reached)))
    }

    /// The station at which a branch leaves a region, between one that is inside and one that is not.
    fn border_between(&self, inside: &Station, outside: &Station) -> Option<Station> {
        let (chord, length) = (outside.point - inside.point).normalize_and_length();
        let station = |share: f64| {
            let uvs = [0, 1].map(|k| inside.uvs[k].lerp(outside.uvs[k], share));
            self.pair.solve(inside.point.lerp(outside.point, share), uvs, Some(chord), length)
        };
        station(last_inside(Interval::UNIT, |share| Some(self.side(&station(share)?) >= Side::JustInside))?)
    }

    /// The stop that stands for the place where a branch leaves a region. An edge that crosses a sheet at a small angle
    /// has one vertex for all the stretch that is within its tolerance.
    fn stop_beside(&self, stops: &[Stop], exit: &Station) -> Option<usize> {
        let candidates = self.borders.points.iter().enumerate().filter(|&(place, _)| !stops[place].is_aside);
        let (place, &(point, tolerance)) = least_by(candidates, |(_, own)| own.0.distance(exit.point))?;
        let is_regular = stops[place].radius == 0.0;
        (!is_regular || !is_aside(self.pair, point.distance(exit.point), tolerance)).then_some(())?;
        let stays_on_border = [0.3, 0.6].iter().all(|&share| {
            let between = self.pair.at(exit.point.lerp(point, share), exit.uvs);
            between.gap <= 2.0 * tolerance.max(stops[place].reach) && self.side(&between) != Side::Inside
        });
        (point.distance(exit.point) < 0.01 * self.pair.size && stays_on_border).then_some(place)
    }

    /// Traces the branch through a point that no section passes: a closed loop, or one whose exits did not show.
    fn trace_through(&mut self, stops: &mut Vec<Stop>, seed: Station) -> Result<()> {
        dp!("  through {:.8} sine {:.1e}", seed.point, seed.cross.length()); //DBG
        let own = stops.len();
        stops.push(Stop::regular(seed, self.pair.tolerance));
        // In a wide band of contact, the curve that was fitted to a branch may be far from a seed of it.
        let is_traced = |exit: usize| match march(self.pair, stops, (own, exit), |station| self.side(station) == Side::Outside) {
            (_, End::Stop(reached, Some(by))) => reached != own && stops[reached].exits[by].is_used,
            _ => false,
        };
        if seed.cross.length() < 0.1 && is_traced(0) && is_traced(1) {
            stops.pop();
            return Ok(());
        }
        let ahead = self.branch(stops, own, 0)?;
        let behind = if ahead.as_ref().is_some_and(|&(_, end)| end == own) { ahead.clone() } else { self.branch(stops, own, 1)? };
        let Some(((ahead, end), (behind, start))) = ahead.zip(behind) else {
            let has_cause = !self.found.missing_points.is_empty();
            ensure!(has_cause, Geometry, "their intersection through {} could not be followed to its ends", seed.point);
            stops.pop();
            return Ok(());
        };
        if end == own {
            let place = self.add_point(seed.point);
            self.keep(&ahead, [place; 2]);
            return Ok(());
        }
        stops.pop();
        self.keep(&behind.into_iter().rev().chain(ahead.into_iter().skip(1)).collect::<Vec<_>>(), [start, end]);
        Ok(())
    }

    fn keep(&mut self, stations: &[Station], ends: [usize; 2]) {
        let mut stations = stations.to_vec();
        let last = stations[stations.len() - 1];
        stations.dedup_by(|later, kept| later.point.distance(kept.point) <= 100.0 * self.pair.noise());
        if stations.len() < 2 {
            return;
        }
        stations.splice(stations.len() - 1.., [last]);
        let mut path = follow(self.pair, &stations);
        let station = |share: f64| {
            self.pair.at(
                path.curve.point(path.range.at(share)),
                path.pcurves.each_ref().map(|pcurve| pcurve.uv(path.range.at(share))),
            )
        };
        let middle = station(TRIALS[0]);
        if self.is_inside(TRIALS.into_iter().map(station))
            && !self.is_known(ends, &middle, path.curve.length(path.range))
        {
            for (k, sheet) in self.pair.sheets.iter().enumerate() {
                path.pcurves[k] = path.pcurves[k]
                    .shifted((sheet.wrap(middle.uvs[k]) - middle.uvs[k]).extend(0.0));
            }
            self.found.list.push(Section { path, ends });
        }
    }
}
