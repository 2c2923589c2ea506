//! From the stations of a branch to a curve and its two pcurves.
//!
//! The three are splines on one set of knots. Each span passes through exact points at Chebyshev's places along its
//! chord, and is cut in two, at a knot of a surface if it crosses one, until the pcurves' images agree with the curve.

use std::sync::LazyLock;

use super::conic;
use super::pair::{Pair, Station};
use crate::geom::{Basis, Break, Curve, SplineCurve, fit, line_or_circle, pcurve};
use crate::math::tolerance::FIT;
use crate::math::{DVec2, DVec3, Dir, Factored, Interval, Rect, angle_between, bracketed_root, least_by};

const DEGREE: usize = 7;

/// The most that one span may turn, in radians.
const MOST_TURN: f64 = 0.6;

const DEEPEST: u32 = 24;

static SITES: LazyLock<[f64; DEGREE + 1]> =
    LazyLock::new(|| std::array::from_fn(|k| 0.5 - 0.5 * (std::f64::consts::PI * k as f64 / DEGREE as f64).cos()));

static THROUGH_SITES: LazyLock<Factored> = LazyLock::new(|| {
    fit::collocation(&Basis::clamped(DEGREE, Interval::UNIT, &[]), &*SITES)
        .expect("distinct sites determine a polynomial")
});

/// A stretch of an intersection.
#[derive(Clone, Debug)]
pub struct Path {
    pub curve: Curve,
    pub range: Interval,
    pub pcurves: [Curve; 2],
}

/// The control points of one span of the curve and of each pcurve.
type Span = [[DVec3; DEGREE + 1]; 3];

struct Follower<'a> {
    pair: &'a Pair<'a>,
    accuracy: f64,
    /// Whether the path is to keep to its guides, midway between the sheets, and not seek where those cross.
    is_amid: bool,
    spans: Vec<Span>,
    most_spans: usize,
    /// Every exact point that the spans pass through.
    points: Vec<DVec3>,
}

/// The error that a section is fitted to: [`FIT`], or less on a small sheet.
pub fn accuracy(pair: &Pair) -> f64 {
    FIT.min(1e-8 * pair.size).max(20.0 * pair.noise())
}

/// The path through stations, the first and last of which are its ends.
pub fn follow(pair: &Pair, stations: &[Station]) -> Path {
    fitted(Follower::new(pair, false, usize::MAX), stations)
}

/// The straight way between two points, if the sheets are within `reach` of it all along and `is_inside` holds for its
/// parameters on each.
pub fn bridge(
    pair: &Pair,
    [from, to]: [DVec3; 2],
    reach: f64,
    is_inside: impl Fn(usize, DVec2) -> bool,
) -> Option<Path> {
    const STEPS: usize = 8;
    let middle = pair.locate(from.midpoint(to));
    let station = |share: f64| pair.amid(from.lerp(to, share), middle.uvs);
    let mut stations: Vec<Station> = Interval::UNIT.steps(STEPS).map(station).collect();
    let is_on = |station: &Station| station.gap <= reach && (0..2).all(|k| is_inside(k, station.uvs[k]));
    stations[1..STEPS].iter().all(is_on).then_some(())?;
    for (k, sheet) in pair.sheets.iter().enumerate() {
        let turns = sheet.wrap(middle.uvs[k]) - middle.uvs[k];
        stations.iter_mut().for_each(|station| station.uvs[k] += turns);
    }
    Some(fitted(Follower::new(pair, true, usize::MAX), &stations))
}

fn fitted(mut follower: Follower, stations: &[Station]) -> Path {
    let pair = follower.pair;
    follower.add(stations, 0);
    let lengths = follower.spans.iter().scan(0.0, |total, span| {
        *total += span[0].windows(2).map(|leg| leg[0].distance(leg[1])).sum::<f64>().max(pair.noise());
        Some(Break { at: *total, continuity: 0 })
    });
    let mut breaks: Vec<Break> = lengths.collect();
    let range = Interval::new(0.0, breaks.pop().map_or(0.0, |end| end.at));
    let [curve, first, second] = [0, 1, 2].map(|k| {
        let points =
            [follower.spans[0][k][0]].into_iter().chain(follower.spans.iter().flat_map(|span| span[k][1..].to_vec()));
        Curve::from(SplineCurve::polynomial(Basis::clamped(DEGREE, range, &breaks), points))
    });
    let fitted = Path { curve, range, pcurves: [first, second] };
    follower.simpler(&fitted).unwrap_or(fitted)
}

/// The path of the branch that runs beside a guide, from the guide's first point to its last.
pub fn beside(pair: &Pair, guide: &[DVec3]) -> Path {
    let (middle, last) = (guide.len() / 2, guide.len() - 1);
    let mut stations = vec![pair.locate(guide[middle]); guide.len()];
    for i in (middle..=last).chain((0..middle).rev()) {
        let uvs = stations[if i < middle { i + 1 } else { middle.max(i - 1) }].uvs;
        stations[i] = match i % last {
            0 => pair.at(guide[i], uvs),
            _ => {
                let across = (guide[i + 1] - guide[i - 1]).try_normalize();
                pair.solve(guide[i], uvs, across, guide[0].distance(guide[last]))
                    .unwrap_or_else(|| pair.amid(guide[i], uvs))
            }
        };
    }
    // Nothing has shown that there is such a branch. Where there is none, every span would be cut to the last.
    const MOST_SPANS: usize = 300;
    fitted(Follower::new(pair, false, MOST_SPANS), &stations)
}

fn bezier_point(mut points: [DVec3; DEGREE + 1], s: f64) -> DVec3 {
    for count in (1..=DEGREE).rev() {
        (0..count).for_each(|k| points[k] = points[k].lerp(points[k + 1], s));
    }
    points[0]
}

impl<'a> Follower<'a> {
    fn new(pair: &'a Pair<'a>, is_amid: bool, most_spans: usize) -> Self {
        Self { pair, accuracy: accuracy(pair), is_amid, spans: Vec::new(), most_spans, points: Vec::new() }
    }

    /// The station at a share of the way along the chord from the first guide to the last.
    fn station(&self, guides: &[Station], share: f64) -> Station {
        let (first, last) = (guides[0].point, guides[guides.len() - 1].point);
        let along = |guide: &Station| (guide.point - first).dot(last - first) / first.distance_squared(last);
        let after = guides.partition_point(|guide| along(guide) < share).clamp(1, guides.len() - 1);
        let (from, to) = (&guides[after - 1], &guides[after]);
        let between = ((share - along(from)) / (along(to) - along(from))).clamp(0.0, 1.0);
        let guess = from.point.lerp(to.point, between);
        // The parameters at an end may be those of a pole, which say nothing about the way to it.
        let uvs = [0, 1].map(|k| {
            let idle = |(end, is_outer): (&Station, bool)| {
                is_outer.then(|| self.pair.sheets[k].idle_at(end.uvs[k], self.pair.tolerance)).flatten()
            };
            let ends = [(from, after == 1), (to, after == guides.len() - 1)].map(idle);
            let mut uv = from.uvs[k].lerp(to.uvs[k], between);
            (0..2)
                .filter_map(|end| Some((ends[end]? as usize, [to, from][end])))
                .for_each(|(idle, other)| uv[idle] = other.uvs[k][idle]);
            uv
        });
        let reach = 0.25 * from.point.distance(to.point) + self.pair.tolerance;
        let found =
            (!self.is_amid).then(|| self.pair.solve(guess, uvs, Some((last - first).normalize()), reach)).flatten();
        let mut found = found.unwrap_or_else(|| self.pair.amid(guess, uvs));
        // Beside a pole, half a turn may lie between two guides, and the guess be nearer to the wrong period.
        for (k, sheet) in self.pair.sheets.iter().enumerate() {
            let passed = Rect::from_fn(|dir| Interval::between(dir.of(from.uvs[k]), dir.of(to.uvs[k])));
            found.uvs[k] = sheet.surface.wrap(found.uvs[k], passed);
        }
        found
    }

    fn stations(&self, guides: &[Station]) -> [Station; DEGREE + 1] {
        std::array::from_fn(|k| match k {
            0 => guides[0],
            DEGREE => guides[guides.len() - 1],
            _ => self.station(guides, SITES[k]),
        })
    }

    /// Whether a span had better be its chord. Near a tangency, the exact crossing swerves or leaps from one branch to
    /// another, and all that within a contact in which the chord is as good.
    fn keeps_to_chord(&self, guides: &[Station], stations: &[Station; DEGREE + 1]) -> bool {
        /// A smooth span turns by far less than this, in radians.
        const SWERVE: f64 = 1.5;
        let turn = |three: &[Station]| angle_between(three[1].point - three[0].point, three[2].point - three[1].point);
        let (first, last) = (&guides[0], &guides[guides.len() - 1]);
        let is_on = |&site: &f64| {
            let uvs = stations[DEGREE / 2].uvs;
            self.pair.amid(first.point.lerp(last.point, site), uvs).gap <= 0.5 * self.pair.tolerance
        };
        stations.windows(3).map(turn).sum::<f64>() > SWERVE && SITES.iter().all(is_on)
    }

    /// Adds the spans from the first guide to the last.
    fn add(&mut self, guides: &[Station], depth: u32) {
        let legs: Vec<DVec3> = guides.windows(2).map(|leg| leg[1].point - leg[0].point).collect();
        let turns: Vec<f64> = legs.windows(2).map(|legs| angle_between(legs[0], legs[1])).collect();
        let total: f64 = turns.iter().sum();
        if total > MOST_TURN {
            // The cut is at a corner if there is one, and otherwise leaves a whole number of spans on each side.
            let wanted = total * (0.5 * (total / MOST_TURN).ceil()).floor() / (total / MOST_TURN).ceil();
            let covered = |i: &usize| (turns[..*i].iter().sum::<f64>() + 0.5 * turns[*i] - wanted).abs();
            let cut = 1 + turns
                .iter()
                .position(|&turn| turn > 0.5 * MOST_TURN)
                .or_else(|| least_by(0..turns.len(), covered))
                .unwrap_or(0);
            self.add(&guides[..=cut], depth);
            return self.add(&guides[cut..], depth);
        }
        let (first, last) = (guides[0], guides[guides.len() - 1]);
        let stations = self.stations(guides);
        if !self.is_amid && self.keeps_to_chord(guides, &stations) {
            self.is_amid = true;
            self.add(&[first, last], depth);
            self.is_amid = false;
            return;
        }
        let span = self.interpolate(&stations);
        let allowed = self.accuracy + 1.5 * stations.iter().map(|station| station.gap).fold(0.0, f64::max);
        let misses = |s: f64| {
            let [point, first, second] = span.map(|points| bezier_point(points, s));
            [first, second]
                .iter()
                .zip(&self.pair.sheets)
                .any(|(uv, sheet)| sheet.surface.point(uv.truncate()).distance(point) > allowed)
        };
        let can_cut =
            depth < DEEPEST && self.spans.len() < self.most_spans && first.point.distance(last.point) > 10.0 * allowed;
        if can_cut && SITES.windows(2).any(|sites| misses(sites[0].midpoint(sites[1]))) {
            let share = self.knot_crossing(&stations).unwrap_or(0.5);
            let (cut, before) = (self.station(&stations, share), SITES.partition_point(|&site| site < share - 0.01));
            self.add(&[&stations[..before], &[cut]].concat(), depth + 1);
            return self
                .add(&[&[cut], &stations[SITES.partition_point(|&site| site < share + 0.01)..]].concat(), depth + 1);
        }
        self.points.extend(stations.iter().map(|station| station.point));
        self.spans.push(span);
    }

    fn interpolate(&self, stations: &[Station; DEGREE + 1]) -> Span {
        let uvs = |k: usize| {
            let mut uvs = stations.map(|station| station.uvs[k]);
            for end in [0, DEGREE] {
                // At a pole the idle parameter takes the value that the others lead to.
                let Some(idle) = self.pair.sheets[k].idle_at(uvs[end], self.pair.tolerance) else { continue };
                let others = || 1..DEGREE;
                let weight = |i: usize| {
                    others()
                        .filter(|&j| j != i)
                        .map(|j| (SITES[end] - SITES[j]) / (SITES[i] - SITES[j]))
                        .product::<f64>()
                };
                uvs[end][idle as usize] = others().map(|i| weight(i) * idle.of(uvs[i])).sum();
            }
            uvs.map(|uv| uv.extend(0.0))
        };
        let mut span = [stations.map(|station| station.point), uvs(0), uvs(1)];
        span.iter_mut().for_each(|points| THROUGH_SITES.solve(points));
        span
    }

    /// The share of the chord, as near its middle as there is one, at which the branch crosses a knot of a surface.
    fn knot_crossing(&self, stations: &[Station; DEGREE + 1]) -> Option<f64> {
        let steps = (0..DEGREE).flat_map(|i| [0, 1].into_iter().flat_map(move |k| Dir::BOTH.map(|dir| (i, k, dir))));
        let crossings = steps.flat_map(|(i, k, dir)| {
            let [from, to] = [i, i + 1].map(|i| dir.of(stations[i].uvs[k]));
            let knots = if from == to {
                Vec::new()
            } else {
                self.pair.sheets[k].surface.breaks(dir, Interval::between(from, to))
            };
            knots.into_iter().map(move |knot| {
                (SITES[i] + (SITES[i + 1] - SITES[i]) * (knot.at - from) / (to - from), i, k, dir, knot.at)
            })
        });
        let (_, i, k, dir, knot) =
            least_by(crossings.filter(|crossing| (0.02..0.98).contains(&crossing.0)), |crossing| {
                (crossing.0 - 0.5).abs()
            })?;
        let [from, to] = [i, i + 1].map(|i| (SITES[i], dir.of(stations[i].uvs[k]) - knot));
        let excess = |share: f64| {
            Some(dir.of(self.station(stations, share).uvs[k]) - knot)
                .filter(|excess| excess.abs() > 1e-9 * (to.1 - from.1).abs())
        };
        Some(bracketed_root(|share| excess(share).unwrap_or(0.0), from, to).clamp(0.02, 0.98))
    }

    /// The same path as a line or a conic, if it is one.
    fn simpler(&self, fitted: &Path) -> Option<Path> {
        let (tolerance, sheets) = (0.05 * self.accuracy, &self.pair.sheets);
        let conic = || {
            sheets.iter().all(|sheet| sheet.is_quadric()).then_some(())?;
            conic::through(sheets.map(|sheet| sheet.surface), &self.points, self.accuracy)
        };
        let (curve, range) = line_or_circle(&self.points, tolerance, 1e3 * self.pair.size).or_else(conic)?;
        let middle = fitted.range.at(0.4871);
        let t = curve.nearest(range, fitted.curve.point(middle)).ok()?;
        let [first, second] =
            [0, 1].map(|k| on_sheet(self.pair, k, &curve, range, (t, fitted.pcurves[k].uv(middle))).ok());
        Some(Path { curve, range, pcurves: [first?, second?] })
    }
}

/// The pcurve on one of the sheets of a curve that lies on it, through the given parameters at the given t.
pub fn on_sheet(
    pair: &Pair,
    k: usize,
    curve: &Curve,
    range: Interval,
    seed: (f64, DVec2),
) -> crate::error::Result<Curve> {
    pcurve::project_through(pair.sheets[k].surface, curve, range, seed, accuracy(pair))
}
