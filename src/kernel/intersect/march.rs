//! Following one branch of an intersection, step by step, from a stop to the next.

use super::pair::{Pair, Station};
use super::stops::Stop;
use crate::math::{DVec3, Dir, angle_between, least_by};

/// The most that the tangent may turn in one step, in radians.
const MOST_TURN: f64 = 0.2;

/// The share of a period that one step may cover.
const MOST_SWING: f64 = 0.25;

/// The longest step and the first, as shares of the pair's size.
const LONGEST: f64 = 0.08;
const FIRST: f64 = 1e-3;

const MOST_STEPS: usize = 100_000;

/// The least sine of the angle between the sheets at which a branch may turn a corner. Below it they are tangent.
const FAINTEST: f64 = 1e-5;

/// A step round a corner is at least this many times the rounding error of its ends.
const CLEAR_OF_ROUNDING: f64 = 100.0;

/// How a march ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// At this stop, by this one of its exits if by any.
    Stop(usize, Option<usize>),
    /// Clearly outside one of the regions.
    Outside,
    /// At a place where the branch could not be followed.
    Lost,
}

/// The stations from a stop, through one of its exits, to the next stop. `is_outside` tells where to give up.
pub fn march(
    pair: &Pair,
    stops: &[Stop],
    (from, exit): (usize, usize),
    is_outside: impl Fn(&Station) -> bool,
) -> (Vec<Station>, End) {
    let exit = stops[from].exits[exit];
    let mut marcher = Marcher {
        pair,
        stops,
        here: exit.station,
        heading: exit.heading,
        sign: exit.heading.dot(exit.station.cross).signum(),
    };
    let (mut path, shortest) =
        (vec![exit.station], (0.1 * pair.tolerance).min(1e-8 * pair.size).max(1e3 * pair.noise()));
    let mut step = if stops[from].radius > 0.0 { 0.5 * stops[from].radius } else { FIRST * pair.size };
    let mut end = End::Lost;
    if stops[from].radius > 0.0 && is_outside(&exit.station) {
        return (path, End::Outside);
    }
    while path.len() < MOST_STEPS {
        crate::math::progress::checkpoint();
        let is_first = path.len() == 1 && stops[from].radius == 0.0;
        let Some(next) = marcher.step(step, is_first, step <= shortest) else {
            if step > shortest {
                step *= 0.4;
                continue;
            }
            // Marching stalls on the way into a tangency that has no exit on this branch.
            let near = (0..stops.len())
                .filter(|&i| i != from || path.len() > 8)
                .map(|i| (i, stops[i].station.point.distance(marcher.here.point)));
            let nearest = least_by(near, |found| found.1).filter(|&(i, distance)| distance <= stops[i].radius);
            end = nearest.map_or(End::Lost, |(i, _)| End::Stop(i, None));
            break;
        };
        let arrival = marcher.arrival(&next, (from, path.len()));
        let regular = arrival.map(|(stop, _)| &stops[stop]).filter(|stop| stop.radius == 0.0);
        if step > 10.0 * pair.tolerance && marcher.swings(regular.map_or(&next, |stop| &stop.station)) {
            step *= 0.4;
            continue;
        }
        if let Some((stop, by)) = arrival {
            end = End::Stop(stop, by);
            if let Some(by) = by.filter(|_| regular.is_none()) {
                path.push(pair.at(stops[stop].exits[by].station.point, next.uvs));
            }
            // The step may have gone on past a pole, so the stop is reached from before it; but not from another stop.
            let before = if is_first && regular.is_some() { &next } else { &path[path.len() - 1] };
            path.push(pair.at(stops[stop].station.point, before.uvs));
            break;
        }
        // A branch leaves at a stop. If a long step leaves at none, it may have overshot a bend beside the border.
        let has_left = is_outside(&next);
        if has_left && step > FIRST * pair.size {
            step = (0.4 * step).max(FIRST * pair.size);
            continue;
        }
        let heading = (marcher.sign * next.cross).normalize();
        let turn = angle_between(marcher.heading, heading);
        step = (step * (0.7 * MOST_TURN / turn).clamp(0.7, 2.5)).min(LONGEST * pair.size).max(shortest);
        (marcher.here, marcher.heading) = (next, heading);
        path.push(next);
        if has_left {
            end = End::Outside;
            break;
        }
    }
    if !matches!(end, End::Stop(..))
        && let Some((stop, kept)) = landing(pair, stops, &path)
    {
        path.truncate(kept);
        end = End::Stop(stop, None);
    }
    if let (End::Stop(stop, None), Some(&last)) = (end, path.last())
        && last.point != stops[stop].station.point
    {
        path.push(pair.at(stops[stop].station.point, last.uvs));
    }
    // A stop on a seam has two sets of parameters, and the branch needs those of its own side.
    let start = pair.at(stops[from].station.point, path[usize::from(stops[from].radius == 0.0 && path.len() > 1)].uvs);
    path.splice(..usize::from(stops[from].radius == 0.0), [start]);
    (path, end)
}

/// The stop that a branch went past on its way out, and how many of its stations lead there. Where the sheets cross at
/// a small angle, they are in contact over a band, and a stop may be anywhere across it.
fn landing(pair: &Pair, stops: &[Stop], path: &[Station]) -> Option<(usize, usize)> {
    let start = path[0].point;
    for (leg, ends) in path.windows(2).enumerate().rev().take(12) {
        let (chord, length) = (ends[1].point - ends[0].point).normalize_and_length();
        let beside = stops.iter().enumerate().filter(|(_, stop)| !stop.is_aside).filter_map(|(i, stop)| {
            let (target, along) = (stop.station.point, (stop.station.point - ends[0].point).dot(chord));
            let on_chord = ends[0].point + along * chord;
            ((0.0..=length).contains(&along) && on_chord.distance(target) < length + 0.01 * pair.size).then_some(())?;
            let uvs = [0, 1].map(|side| ends[0].uvs[side].lerp(ends[1].uvs[side], along / length));
            let abreast = pair.solve(on_chord, uvs, Some(chord), length)?;
            let aside = abreast.point.distance(target);
            let is_on =
                aside <= 2.0 * stop.reach || aside < 0.01 * pair.size && pair.are_joined(&abreast, target, stop.reach);
            (is_on && start.distance(target) > 4.0 * aside + stop.reach).then_some((i, aside))
        });
        if let Some((stop, aside)) = least_by(beside, |found| found.1) {
            let is_clear = |station: &Station| station.point.distance(stops[stop].station.point) > 10.0 * aside;
            return Some((stop, 1 + path[..=leg].iter().rposition(is_clear).unwrap_or(0)));
        }
    }
    None
}

struct Marcher<'a> {
    pair: &'a Pair<'a>,
    stops: &'a [Stop],
    here: Station,
    heading: DVec3,
    /// Whether the heading is with the cross product of the normals or against it. Only a tangency changes that.
    sign: f64,
}

impl Marcher<'_> {
    /// The next station, if a step of this length is short enough to be sure that it is on the same branch.
    /// The shortest step may turn a corner, as at a crease.
    fn step(&self, length: f64, is_first: bool, is_shortest: bool) -> Option<Station> {
        let ahead = self.here.point + length * self.heading;
        let uvs = if is_first { self.pair.locate(ahead).uvs } else { self.here.uvs };
        if is_shortest {
            // The smaller the angle, the further rounding moves a point of the branch.
            let length = length.max(CLEAR_OF_ROUNDING * self.pair.noise() / self.here.cross.length().max(FAINTEST));
            let beyond = self.pair.at(self.here.point + 3.0 * length * self.heading, uvs);
            let turned = (self.sign * beyond.cross)
                .try_normalize()
                .filter(|_| beyond.cross.length().min(self.here.cross.length()) > FAINTEST)?;
            let next =
                self.pair.solve(self.here.point + 10.0 * length * turned, beyond.uvs, Some(turned), 100.0 * length)?;
            return ((self.sign * next.cross).normalize().dot(turned) > 0.9 && turned.dot(self.heading) > -0.999)
                .then_some(next);
        }
        let next = self.pair.solve(ahead, uvs, Some(self.heading), MOST_TURN * length)?;
        let (sine, before) = (next.cross.length(), self.here.cross.length());
        // A sine that changes fast shows a tangency nearby, past which another branch may lie straight ahead.
        (angle_between(self.heading, self.sign * next.cross) <= MOST_TURN && sine < 3.0 * before && before < 2.0 * sine)
            .then_some(next)
    }

    /// Whether the way to a station goes so far round a period that its sense is in doubt, as it does beside a pole.
    fn swings(&self, to: &Station) -> bool {
        self.pair.sheets.iter().enumerate().any(|(k, sheet)| {
            let ends = [self.here.uvs[k], to.uvs[k]];
            let is_far = |dir: Dir| {
                let turns = sheet.surface.period(dir).map_or(0.0, |period| dir.of(ends[1] - ends[0]) / period);
                (turns - turns.round()).abs() > MOST_SWING
            };
            Dir::BOTH.into_iter().any(is_far) && ends.iter().all(|&uv| sheet.idle_at(uv, self.pair.tolerance).is_none())
        })
    }

    /// The first stop, and its exit, that the step to `next` passes. `start` is the first stop and the steps since.
    fn arrival(&self, next: &Station, (from, steps): (usize, usize)) -> Option<(usize, Option<usize>)> {
        let (chord, length) = (next.point - self.here.point).normalize_and_length();
        let mut passed = Vec::new();
        for (i, stop) in self
            .stops
            .iter()
            .enumerate()
            .filter(|(_, stop)| stop.station.point.distance(self.here.point) <= 1.5 * length + 2.0 * stop.radius)
        {
            for (k, exit) in stop
                .exits
                .iter()
                .enumerate()
                .filter(|(_, exit)| exit.heading.dot(chord) < -0.7 && (i != from || steps > 2))
            {
                let (target, along) = (exit.station.point, (exit.station.point - self.here.point).dot(chord));
                let on_chord = self.here.point + along * chord;
                if along > 0.0
                    && along <= 1.001 * length
                    && on_chord.distance(target) <= MOST_TURN * length + self.pair.tolerance
                {
                    let uvs = [0, 1].map(|side| self.here.uvs[side].lerp(next.uvs[side], along / length));
                    let allowed = self.pair.tolerance / exit.station.cross.length().max(1e-3) + exit.station.gap;
                    let found = self.pair.solve(on_chord, uvs, Some(chord), length);
                    passed.extend(
                        found.filter(|found| found.point.distance(target) <= allowed).map(|_| (along, i, Some(k))),
                    );
                }
            }
            // A branch may also come in too faintly to have shown on the circle.
            let is_within = next.point.distance(stop.station.point) < 0.5 * stop.radius
                && chord.dot((stop.station.point - self.here.point).normalize()) > 0.95;
            passed.extend((is_within && self.pair.are_joined(next, stop.station.point, stop.reach)).then_some((
                2.0 * length,
                i,
                None,
            )));
        }
        least_by(passed, |found| found.0).map(|(_, stop, exit)| (stop, exit))
    }
}
