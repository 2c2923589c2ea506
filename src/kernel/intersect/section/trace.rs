//! Sections with no closed form: marched from stop to stop, and then through every seed that none has passed.

use super::{Finder, Known, Section, Side, TRIALS, last_inside};
use crate::error::Result;
use crate::intersect::Station;
use crate::intersect::follow::follow;
use crate::intersect::isolate::isolate;
use crate::intersect::march::{End, march};
use crate::intersect::stops::{LEAST_SINE, Stop, is_aside};
use crate::intersect::tangency::{Tangency, tangencies};
use crate::math::{DVec3, Interval, least_by};

impl Finder<'_> {
    /// Marches along every branch from every stop, and then around the loops that have none.
    pub(super) fn trace(&mut self) -> Result<()> {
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
            let only_touches = || station.cross.length() < 1e-4 && tangencies.iter().any(is_at_tangency);
            let is_new = self.side(&station) == Side::Inside
                && !stops.iter().any(is_at_stop)
                && !only_touches()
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
        ensure!(
            end == End::Outside && last + 1 < stations.len(),
            Geometry,
            "their intersection cannot be followed past {near}"
        );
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
        let own = stops.len();
        stops.push(Stop::regular(seed, self.pair.tolerance));
        // In a wide band of contact, the curve that was fitted to a branch may be far from a seed of it.
        let is_traced =
            |exit: usize| match march(self.pair, stops, (own, exit), |station| self.side(station) == Side::Outside) {
                (_, End::Stop(reached, Some(by))) => reached != own && stops[reached].exits[by].is_used,
                _ => false,
            };
        if seed.cross.length() < 0.1 && is_traced(0) && is_traced(1) {
            stops.pop();
            return Ok(());
        }
        let ahead = self.branch(stops, own, 0)?;
        let behind = if ahead.as_ref().is_some_and(|&(_, end)| end == own) {
            ahead.clone()
        } else {
            self.branch(stops, own, 1)?
        };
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

    /// A section is made to run along the normal of the simpler surface crossed with that of the other. That is the way
    /// that clients expect, and turning it later would throw away all that has been worked out from its curves.
    fn runs_backwards(&self, stations: &[Station]) -> bool {
        let [.., before, middle] = &stations[..stations.len().min(stations.len() / 2 + 1)] else { return false };
        let surfaces = self.pair.sheets.map(|sheet| sheet.surface);
        let [first, second] = [0, 1].map(|k| surfaces[k].jet(middle.uvs[k]).normal().unwrap_or_default());
        let is_against = first.cross(second).dot(middle.point - before.point) < 0.0;
        is_against != (surfaces[0].complexity() > surfaces[1].complexity())
    }

    fn keep(&mut self, stations: &[Station], mut ends: [usize; 2]) {
        let mut stations = stations.to_vec();
        if self.runs_backwards(&stations) {
            stations.reverse();
            ends.reverse();
        }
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
        let (middle, length) =
            (station(TRIALS[0]), stations.windows(2).map(|step| step[0].point.distance(step[1].point)).sum());
        // Where a branch all but touches a common border, the saddle between them is a tangency, two of whose exits
        // lead along that border.
        let follows = |known: &Known| {
            TRIALS.into_iter().all(|share| self.lies_along(&station(share), known.curve, known.range, 0.1 * length))
        };
        let is_border = || match ends.iter().any(|&end| end >= self.borders.points.len()) {
            true => self.borders.known.iter().any(follows),
            false => self.is_known(ends, &middle, length),
        };
        if self.is_inside(TRIALS.into_iter().map(station)) && !is_border() {
            for (k, sheet) in self.pair.sheets.iter().enumerate() {
                path.pcurves[k] = path.pcurves[k].shifted((sheet.wrap(middle.uvs[k]) - middle.uvs[k]).extend(0.0));
            }
            self.found.list.push(Section { path, ends });
        }
    }
}
