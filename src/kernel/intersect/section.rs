//! The curves along which two bounded sheets cross.
//!
//! The caller has already found every point at which the border of one meets the other, and every stretch of a border
//! that lies on the other. A section therefore runs from one such point to another, or to a tangency, or is a closed
//! loop; and between its ends it is wholly inside both regions or wholly not. Sheets that touch without crossing, at a
//! point or along a curve, have no section there, and neither have sheets that coincide.

use super::analytic::Crossings;
pub use super::follow::{Path, beside};
use super::follow::{follow, on_sheet};
use super::march::{End, march};
pub use super::pair::Pair;
use super::pair::Station;
use super::stops::Stop;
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
            let uv = sheet.surface.wrap(station.uvs[k], sheet.rect);
            let is_beyond = station.gap > self.slack && sheet.surface.point(uv).distance(station.point) > self.slack;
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
            if is_near(foot.distance(point))
                || is_near(foot.distance(point) * self.pair.locate(foot).cross.length().max(1e-3))
            {
                stops[i].push((t, place));
            }
        }
        for (curve, mut stops) in curves.iter().zip(stops) {
            stops.order_by(|own| own.0);
            let is_loop = stops.is_empty() && curve.period().is_some();
            stops.extend(is_loop.then_some((0.0, usize::MAX)));
            stops.extend(curve.period().map(|period| (stops[0].0 + period, stops[0].1)));
            for pair in stops.windows(2).filter(|pair| pair[0].0 < pair[1].0) {
                let (range, ends) = (Interval::new(pair[0].0, pair[1].0), [pair[0].1, pair[1].1]);
                let station = |share: f64| self.pair.locate(curve.point(range.at(share)));
                let middle = station(0.4871);
                if !self.is_inside([0.4871, 0.21, 0.79].into_iter().map(station))
                    || self.is_known(ends, &middle, curve.length(range))
                {
                    continue;
                }
                let [first, second] =
                    [0, 1].map(|k| on_sheet(self.pair, k, curve, range, (range.at(0.4871), middle.uvs[k])));
                let ends = if is_loop { [self.add_point(curve.point(0.0)); 2] } else { ends };
                self.found
                    .list
                    .push(Section { path: Path { curve: curve.clone(), range, pcurves: [first?, second?] }, ends });
            }
        }
        Ok(())
    }

    /// Marches along every branch from every stop, and then around the loops that have none.
    fn trace(&mut self) -> Result<()> {
        let isolated = isolate(self.pair)?;
        let tangencies = tangencies(self.pair, &isolated);
        let mut stops = self.stops(&tangencies);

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
                        exit.heading.dot(leaving) > 0.9
                    } else {
                        self.lies_along(&exit.station, known.curve, known.range, 0.5 * *radius)
                    };
                }
            }
        }
        stops
    }

    /// The stations from a stop's exit to the next stop, and that stop; `None` if the branch is outside the regions.
    fn branch(&self, stops: &mut [Stop], stop: usize, exit: usize) -> Result<Option<(Vec<Station>, usize)>> {
        stops[stop].exits[exit].is_used = true;
        let (stations, end) = march(self.pair, stops, (stop, exit), |station| self.side(station) == Side::Outside);
        if let End::Stop(reached, by) = end {
            let was_used = by.is_some_and(|by| std::mem::replace(&mut stops[reached].exits[by].is_used, true));
            return Ok((!was_used).then_some((stations, reached)));
        }
        let Some(last) = (1..stations.len()).rfind(|&i| self.side(&stations[i]) == Side::Inside) else {
            return Ok(None);
        };
        let near = stations[last].point;
        ensure!(end == End::Outside, Geometry, "their intersection cannot be followed past {near}");
        let Some(reached) = self.stop_beside(stops, &stations[last], &stations[last + 1]) else {
            bail!(Geometry, "their intersection leaves them near {near}, where no edge was found to meet it")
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

    /// The stop that stands for the place where a branch leaves a region, between two stations. An edge that crosses a
    /// sheet at a small angle has one vertex for all the stretch that is within its tolerance.
    fn stop_beside(&self, stops: &[Stop], inside: &Station, outside: &Station) -> Option<usize> {
        let (chord, length) = (outside.point - inside.point).normalize_and_length();
        let (mut exit, mut shares) = (*inside, Interval::UNIT);
        for _ in 0..16 {
            let uvs = [0, 1].map(|k| inside.uvs[k].lerp(outside.uvs[k], shares.mid()));
            exit = self.pair.solve(inside.point.lerp(outside.point, shares.mid()), uvs, Some(chord), length)?;
            let is_inside = self.side(&exit) >= Side::JustInside;
            shares =
                if is_inside { Interval::new(shares.mid(), shares.hi) } else { Interval::new(shares.lo, shares.mid()) };
        }
        let (place, &(point, tolerance)) =
            least_by(self.borders.points.iter().enumerate(), |(_, own)| own.0.distance(exit.point))?;
        let stays_on_border = [0.3, 0.6].iter().all(|&share| {
            let between = self.pair.at(exit.point.lerp(point, share), exit.uvs);
            between.gap <= 2.0 * tolerance.max(stops[place].reach) && self.side(&between) != Side::Inside
        });
        (point.distance(exit.point) < 0.01 * self.pair.size && stays_on_border).then_some(place)
    }

    /// Traces the branch through a point that no section passes: a closed loop, or one whose exits did not show.
    fn trace_through(&mut self, stops: &mut Vec<Stop>, seed: Station) -> Result<()> {
        let own = stops.len();
        stops.push(Stop::regular(seed, self.pair.tolerance));
        let missed = || error!(Geometry, "their intersection through {} could not be followed to its ends", seed.point);
        let (ahead, end) = self.branch(stops, own, 0)?.ok_or_else(missed)?;
        if end == own {
            let place = self.add_point(seed.point);
            self.keep(&ahead, [place; 2]);
            return Ok(());
        }
        let (behind, start) = self.branch(stops, own, 1)?.ok_or_else(missed)?;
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
        let middle = station(0.4871);
        if self.is_inside([0.4871, 0.21, 0.79].into_iter().map(station))
            && !self.is_known(ends, &middle, path.curve.length(path.range))
        {
            for (k, sheet) in self.pair.sheets.iter().enumerate() {
                path.pcurves[k] = path.pcurves[k]
                    .shifted((sheet.surface.wrap(middle.uvs[k], sheet.rect) - middle.uvs[k]).extend(0.0));
            }
            self.found.list.push(Section { path, ends });
        }
    }
}
