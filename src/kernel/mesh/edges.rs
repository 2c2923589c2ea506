//! The points of an edge: spread evenly by how fast the edge and its faces bend, then checked against the limits.

use std::f64::consts::FRAC_1_SQRT_2;

use super::controls::MOST_VERTICES;
use super::matching::{GridLine, MOST_EXCESS, four_sides};
use super::metric::{AIM, LOOSEST_ANGLE, Sizing};
use super::{Controls, Limits};
use crate::error::Result;
use crate::geom::{Curve, CurveKind};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{DVec3, Dir, Interval, angle_between, least_by};
use crate::topo::{Body, Coedge, Edge, Face};

/// Halvings after which a segment is taken as it is. It then holds a cusp.
const DEEPEST: u32 = 12;

/// A tangent that jumps by more than this, in radians, makes a corner.
pub const CORNER: f64 = 1e-3;

/// The parameters at which a curve has a corner, as it has where it crosses a crease of a face.
pub fn corners(curve: &Curve, range: Interval) -> Vec<f64> {
    let step = PARAMETRIC * range.length();
    let turns = |t: &f64| angle_between(curve.jet::<2>(t - step)[1], curve.jet::<2>(t + step)[1]) > CORNER;
    curve.breaks(range).into_iter().filter(|knot| knot.continuity == 0).map(|knot| knot.at).filter(turns).collect()
}

pub struct EdgeSizer<'a> {
    edge: &'a Edge,
    curve: &'a Curve,
    limits: Limits,
    /// The side to aim at.
    side: f64,
    least_side: f64,
    /// The edge's uses on curved faces.
    uses: Vec<(&'a Face, &'a Coedge, Sizing)>,
    /// The lines of grids that its points will be carried to.
    grid_lines: Vec<(&'a Face, GridLine<'a>, Sizing)>,
    /// Whether each end is a pole of one of the faces.
    poles: [bool; 2],
    has_faces: bool,
}

/// Where the samples of a stretch are, and how many segments are wanted up to each.
pub struct Demand(Vec<Vec<(f64, f64)>>);

impl Demand {
    pub fn segments(&self) -> f64 {
        self.0.iter().map(|samples| samples[samples.len() - 1].1.ceil()).sum()
    }
}

impl<'a> EdgeSizer<'a> {
    /// `size_of` gives the rough size of a face.
    pub fn new(
        edge: &'a Edge,
        curve: &'a Curve,
        uses: &[(&'a Face, &'a Coedge)],
        poles: [bool; 2],
        limits: Limits,
        least_side: f64,
        size_of: impl Fn(&Face) -> f64,
    ) -> Self {
        let curved = uses.iter().filter(|(face, _)| face.surface().as_plane().is_none());
        let curved = curved
            .map(|&(face, coedge)| (face, coedge, Sizing::new(limits, face.surface(), f64::INFINITY, size_of(face))));
        // A face's cells have diagonals, which must keep within the side too.
        let side = limits.side * if uses.is_empty() { 1.0 } else { FRAC_1_SQRT_2 };
        let least_side = least_side.max(edge.tolerance());
        Self {
            edge,
            curve,
            limits,
            side,
            least_side,
            uses: curved.collect(),
            grid_lines: Vec::new(),
            poles,
            has_faces: !uses.is_empty(),
        }
    }

    /// Has the edge sized for the whole width of its free-form faces that may be grids, and not only for their borders.
    pub fn allow_for_grids(&mut self, body: &Body, controls: &Controls) {
        for &(face, coedge, sizing) in self.uses.iter().filter(|_| self.limits.side.is_finite()) {
            let sides = four_sides(body, face, controls).filter(|_| controls.face_limits(body, face) == self.limits);
            let Some(sides) = sides.filter(|_| !face.surface().is_straight(Dir::V) || !face.surface().is_analytic())
            else {
                continue;
            };
            let side = sides.iter().position(|side| std::ptr::eq(side, coedge)).unwrap_or(0);
            self.grid_lines.extend(GridLine::beside(sides, side).map(|line| (face, line, sizing)));
        }
    }

    fn angle(&self) -> f64 {
        self.limits.angle.min(LOOSEST_ANGLE)
    }

    /// The number of segments wanted for each unit of t.
    fn density(&self, t: f64) -> f64 {
        let [_, velocity, acceleration] = self.curve.jet(t);
        let speed = velocity.length();
        let bend = velocity.cross(acceleration).length() / speed;
        let own = (bend / (8.0 * AIM * self.limits.sag)).sqrt().max(bend / (speed * AIM * self.angle()));
        let of_face = |(face, coedge, sizing): &(&Face, &Coedge, Sizing)| {
            let [uv, step] = coedge.pcurve().jet(t).map(DVec3::truncate);
            let jet = face.surface().jet(uv);
            sizing.metric(&jet, jet.normal()).squared(step).sqrt()
        };
        let wanted = self.uses.iter().map(of_face).fold(own, f64::max);
        wanted.min(speed / self.least_side).max(speed / self.side)
    }

    /// As [`Self::density`], for the most demanding of the grids' lines.
    fn density_of_grids(&self, t: f64) -> f64 {
        let of_line = |(face, line, sizing): &(&Face, GridLine, Sizing)| {
            let [uv, step] = line.at(t);
            let jet = face.surface().jet(face.rect().clamp(uv));
            let speed = jet.velocity(step).length();
            sizing.metric(&jet, jet.normal()).squared(step).sqrt().min(speed / self.least_side).max(speed / self.side)
        };
        self.grid_lines.iter().map(of_line).fold(self.density(t), f64::max)
    }

    pub fn demand(&self) -> Demand {
        let own = self.demand_by(|t| self.density(t));
        let for_grids = (!self.grid_lines.is_empty()).then(|| self.demand_by(|t| self.density_of_grids(t)));
        for_grids.filter(|more| more.segments() <= MOST_EXCESS as f64 * own.segments()).unwrap_or(own)
    }

    fn demand_by(&self, density: impl Fn(f64) -> f64) -> Demand {
        let range = self.edge.range();
        let is_even = self.curve.is_line()
            && self.grid_lines.is_empty()
            && self.uses.iter().all(|(face, ..)| face.surface().is_straight(Dir::V));
        let mut steps: Vec<Interval> = match self.edge.segments().filter(|_| !is_even) {
            Some((_, segments)) => segments
                .list
                .iter()
                .flat_map(|segment| segment.range.parts(16usize.div_ceil(segments.list.len()).max(2)))
                .collect(),
            None => vec![range],
        };
        steps.reverse();
        let stretch = |end: f64| {
            let mut samples = vec![(steps.last().map_or(end, |step| step.lo), 0.0)];
            while let Some(step) = steps.pop_if(|step| step.mid() <= end) {
                samples.push((step.hi, samples[samples.len() - 1].1 + step.length() * density(step.mid())));
            }
            samples
        };
        Demand(
            corners(self.curve, range).into_iter().chain([range.hi]).map(stretch).filter(|own| own.len() > 1).collect(),
        )
    }

    /// A pole is cut off at the first point from it, and two curved edges must not become one chord.
    pub fn fewest_segments(&self) -> usize {
        match (self.poles.contains(&true) || self.edge.is_closed(), self.has_faces && !self.is_straight()) {
            (true, _) => 3,
            (false, curved) => 1 + usize::from(curved),
        }
    }

    /// The parameters of the inner points, with `extra` more segments than the demand comes to.
    pub fn inner_points(&self, demand: &Demand, extra: usize) -> Result<Vec<f64>> {
        ensure!(demand.segments() < MOST_VERTICES as f64, Range, "the limits ask for more than {MOST_VERTICES} points");
        let fewest = self.fewest_segments();
        let mut ts = vec![self.edge.range().lo];
        let longest = least_by(0..demand.0.len(), |&place| -demand.0[place][demand.0[place].len() - 1].1);
        for (place, samples) in demand.0.iter().enumerate() {
            let ((start, _), (end, total)) = (samples[0], samples[samples.len() - 1]);
            let count = ((total - 1e3 * PARAMETRIC).ceil() as usize).max(fewest.div_ceil(demand.0.len()));
            let count = count + if Some(place) == longest { extra } else { 0 };
            for i in 1..=count {
                let wanted = total * i as f64 / count as f64;
                let after = samples.partition_point(|sample| sample.1 < wanted).clamp(1, samples.len() - 1);
                let ((from, done), (to, due)) = (samples[after - 1], samples[after]);
                let t = match (i == count, total > 0.5) {
                    (true, _) => end,
                    (false, true) => from + (to - from) * (wanted - done) / (due - done),
                    (false, false) => Interval::new(start, end).at(i as f64 / count as f64),
                };
                self.push_checked(&mut ts, t, 0);
            }
        }
        ensure!(ts.len() > 1, Degenerate, "the range of an edge is lost in the rounding of its ends");
        let (first, last) = (ts[0].midpoint(ts[1]), ts[ts.len() - 2].midpoint(ts[ts.len() - 1]));
        ts.pop();
        ts.remove(0);
        // The fan at a pole cannot be refined towards the pole, so it starts small.
        let bends = self.uses.iter().any(|(face, ..)| !face.surface().is_straight(Dir::V));
        Ok([first]
            .into_iter()
            .filter(|_| bends && self.poles[0])
            .chain(ts)
            .chain([last].into_iter().filter(|_| bends && self.poles[1]))
            .collect())
    }

    /// The inner points for `count` segments, given those that the edge needs by itself, which are no more.
    pub fn with_count(&self, demand: &Demand, needed: &[f64], count: usize) -> Vec<f64> {
        /// Checking the limits can add points, and fewer as the segments shorten, so the count is found by trial.
        const TRIALS: usize = 4;
        let (mut best, mut extra) = (needed.to_vec(), count - 1 - needed.len());
        for _ in 0..TRIALS {
            if best.len() + 1 == count {
                return best;
            }
            let Ok(ts) = self.inner_points(demand, extra) else { break };
            extra = (extra + count).saturating_sub(ts.len() + 1);
            if ts.len() < count && ts.len() > best.len() {
                best = ts;
            }
        }
        // What is still lacking halves the longest steps.
        let range = self.edge.range();
        while best.len() + 1 < count {
            let span = |k: usize| {
                Interval::new(if k == 0 { range.lo } else { best[k - 1] }, *best.get(k).unwrap_or(&range.hi))
            };
            let longest = least_by(0..=best.len(), |&k| -span(k).length()).unwrap_or(0);
            best.insert(longest, span(longest).mid());
        }
        best
    }

    fn is_straight(&self) -> bool {
        self.curve.is_line() || self.sag(self.edge.range()) <= self.edge.tolerance()
    }

    /// The greatest distance found from the curve over `span` to its chord.
    fn sag(&self, span: Interval) -> f64 {
        let [start, end] = span.ends().map(|t| self.curve.point(t));
        let along = (end - start).normalize_or_zero();
        let is_circle = matches!(self.curve.bare().kind(), CurveKind::Circle { .. });
        let probes = if is_circle { 2 } else { 4 * (1 + self.curve.breaks(span).len().min(16)) };
        let off = |t: f64| (self.curve.point(t) - start).reject_from_normalized(along).length();
        span.parts(probes).skip(1).map(|part| off(part.lo)).fold(0.0, f64::max)
    }

    fn push_checked(&self, ts: &mut Vec<f64>, t: f64, depth: u32) {
        let span = Interval::new(ts[ts.len() - 1], t);
        if depth < DEEPEST && !self.meets_limits(span) {
            self.push_checked(ts, span.mid(), depth + 1);
            self.push_checked(ts, t, depth + 1);
        } else if span.length() > 0.0 {
            ts.push(t);
        }
    }

    fn meets_limits(&self, span: Interval) -> bool {
        /// How far the image of a chord in (u, v) may be from the edge, as a share of its length.
        const MOST_DETOUR: f64 = 0.1;
        let [[start, leaving], [end, arriving]] =
            span.grown(-PARAMETRIC * span.length()).ends().map(|t| self.curve.jet::<2>(t));
        let (chord, middle) = (end - start, self.curve.point(span.mid()));
        if chord.length() > self.limits.side * (1.0 + PARAMETRIC) {
            return false;
        }
        let follows = |(face, coedge, _): &(&Face, &Coedge, Sizing)| {
            let [from, to] = span.ends().map(|t| coedge.pcurve().uv(t));
            let detour =
                (face.surface().point(from.midpoint(to)) - middle).reject_from_normalized(chord.normalize_or_zero());
            let allowed = MOST_DETOUR * chord.length() + 2.0 * self.edge.tolerance();
            // Where the edge itself is that far off the face, no shorter chord would be nearer.
            let is_on_face = || face.surface().point(coedge.pcurve().uv(span.mid())).distance(middle) <= allowed;
            detour.length() <= allowed || !is_on_face()
        };
        // If every chord keeps within half the angle of the tangents at its ends, neighbours keep within all of it.
        let is_gentle = || {
            let turns = |tangent: DVec3| {
                tangent.length() * span.length() > 0.01 * chord.length()
                    && angle_between(tangent, chord) > 0.5 * self.angle()
            };
            !turns(leaving) && !turns(arriving) && self.sag(span) <= 0.97 * self.limits.sag
        };
        start.distance(middle) + middle.distance(end) <= 2.0 * self.least_side
            || (self.curve.is_line() || is_gentle()) && self.uses.iter().all(follows)
    }
}
