//! A fillet through a crotch, as between a pipe and a slanting branch.
//!
//! The ball's path bends there more tightly than its radius. Its contacts go on forward, but the middle of its arc goes
//! backward, and the swept surface has a loop that is buried in the balls on either side. What is left has a crease, which
//! fades out before it reaches either contact. So the crotch gets two faces, which meet along a *ridge*: the crease, carried
//! on to the contacts. Each *row*, the path of one share of the arc, starts on them where it comes out of the other side's
//! balls.

use std::cell::RefCell;
use std::ops::Range;

use glam::DVec4;
use rustc_hash::FxHashMap;

use super::march::Stretch;
use super::section::{Section, Solver};
use super::surface::Sweep;
use crate::error::Result;
use crate::geom::{Break, Curve, SplineCurve, fit};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Interval, Rect, angle_between, bracketed_root, least_by, shares};
use crate::topo::{Face, build};

/// A part of a run that gets one face, with that if it is half of a crotch.
pub struct Piece {
    pub sections: Stretch,
    pub face: Option<Face>,
}

/// The way from one marched section to the next, and the place of its stretch.
#[derive(Clone, Copy)]
struct Step<'a> {
    stretch: usize,
    ends: &'a [Section],
}

/// The shares of the arc at which sections are tried.
const TRIALS: usize = 8;

fn on_arc(centre: DVec3, [left, right]: [DVec3; 2], share: f64) -> DVec3 {
    let (from, to) = (left - centre, right - centre);
    let (sine, cosine) = (share * angle_between(from, to)).sin_cos();
    centre + cosine * from + sine * from.cross(to).normalize_or_zero().cross(from)
}

impl Step<'_> {
    /// How far a row goes forward, for each unit that the ball does.
    fn pace(&self, share: f64) -> f64 {
        let [from, to] = [0, 1].map(|end| on_arc(self.ends[end].centre, self.ends[end].ends(), share));
        let chord = self.ends[1].centre - self.ends[0].centre;
        (to - from).dot(chord) / chord.length_squared()
    }

    fn least_pace(&self) -> f64 {
        Interval::UNIT.steps(TRIALS).map(|share| self.pace(share)).fold(f64::INFINITY, f64::min)
    }

    /// Whether a ball of the given radius rolls freely over it.
    fn is_rolled(&self, radius: f64) -> bool {
        let is_free = |section: &Section| {
            let has_radius = (section.centre.distance(section.ends()[0]) - radius).abs() <= 1e-6 * radius;
            section.is_round && !section.is_carried && has_radius
        };
        self.ends.iter().all(is_free) && self.pace(0.0) > 0.0 && self.pace(1.0) > 0.0
    }
}

/// The stretches of a run, parted again about its crotches.
pub fn pieces(solver: Solver, stretches: Vec<Stretch>, is_closed: bool) -> Vec<Piece> {
    /// A step may hold a fold if a row is slower than this on the whole.
    const SLOW: f64 = 0.2;
    let of_stretch = |(stretch, sections)| <[Section]>::windows(sections, 2).map(move |ends| Step { stretch, ends });
    let mut steps: Vec<Step> = stretches.iter().map(Vec::as_slice).enumerate().flat_map(of_stretch).collect();
    let plain = |sections: Stretch| Piece { sections, face: None };
    if !steps.iter().any(|step| step.ends[0].is_round && step.least_pace() < SLOW) {
        return stretches.into_iter().map(plain).collect();
    }
    if is_closed {
        // The way round starts at the joint where the rows are fastest.
        let joints = (0..steps.len()).filter(|&i| i == 0 || steps[i].stretch != steps[i - 1].stretch);
        let first = least_by(joints, |&i| -steps[i].least_pace()).unwrap_or(0);
        steps.rotate_left(first);
    }
    let (mut pieces, mut done, mut next) = (Vec::new(), 0, 0);
    while let Some(slow) = (next..steps.len()).find(|&i| steps[i].least_pace() < SLOW) {
        let window = window(&steps[done..], slow - done).map(|own| own.start + done..own.end + done);
        next = window.as_ref().map_or(slow + 1, |own| own.end);
        if let Some((window, halves)) = window.and_then(|own| Some((own.clone(), halves(solver, &steps[own])?))) {
            pieces.extend(joined(&steps[done..window.start]).map(plain).chain(halves));
            done = window.end;
        }
    }
    if done == 0 {
        return stretches.into_iter().map(plain).collect();
    }
    pieces.extend(joined(&steps[done..]).map(plain));
    pieces
}

/// The sections of some steps, stretch by stretch.
fn joined<'a>(steps: &'a [Step]) -> impl Iterator<Item = Stretch> + 'a {
    let sections = |own: &[Step]| [own[0].ends[0]].into_iter().chain(own.iter().map(|step| step.ends[1])).collect();
    steps.chunk_by(|a, b| a.stretch == b.stretch).map(sections)
}

/// The steps about a slow one, out to where the rows are under way again and clear of the other side's balls.
fn window(steps: &[Step], slow: usize) -> Option<Range<usize>> {
    const UNDER_WAY: f64 = 0.4;
    let radius = steps[slow].ends[0].centre.distance(steps[slow].ends[0].ends()[0]);
    let is_clear = |step: &Step, others: &[Step]| {
        let mut points =
            step.ends.iter().flat_map(|own| Interval::UNIT.steps(TRIALS).map(|at| on_arc(own.centre, own.ends(), at)));
        step.least_pace() > UNDER_WAY
            && points
                .all(|point| others.iter().all(|other| other.ends[0].centre.distance(point) > (1.0 - 1e-5) * radius))
    };
    let mut window = slow..slow + 1;
    loop {
        let inside = steps.get(window.clone()).filter(|own| own.iter().all(|step| step.is_rolled(radius)))?;
        match [0, inside.len() - 1].map(|end| is_clear(&inside[end], inside)) {
            [true, true] => return Some(window),
            [first, last] => window = window.start.checked_sub(usize::from(!first))?..window.end + usize::from(!last),
        }
    }
}

/// The two pieces over a window. `None` if it has no fold after all, or they cannot be fitted.
fn halves(solver: Solver, steps: &[Step]) -> Option<[Piece; 2]> {
    let stops = shares(steps.iter().map(|step| step.ends[0].centre.distance(step.ends[1].centre)));
    let canal = Canal::new(solver, steps, &stops).ok()?;
    let tips = canal.tips()?;
    // The ridge ends on a section. A joint, where the ball rolls onto other faces, is best if it is nearly as near.
    let is_joint = |i: usize| steps[i].stretch != steps[i - 1].stretch;
    let remoteness =
        |&i: &usize| (stops[i] - tips[0].x.midpoint(tips[1].x)).abs() * if is_joint(i) { 0.3 } else { 1.0 };
    let middle = least_by(1..steps.len(), remoteness)?;
    let ridge = [DVec2::new(stops[middle], 0.0), tips[0], tips[1], DVec2::new(stops[middle], 1.0)];
    let half = |end: usize| {
        let sections = joined([&steps[..middle], &steps[middle..]][end]).flatten().collect();
        let outward = [steps[0].ends[0], steps[steps.len() - 1].ends[1]][end].normal();
        Some(Piece { sections, face: Some(canal.half(&ridge, end as f64, outward).ok()?) })
    };
    Some([half(0)?, half(1)?])
}

/// The surface that the arc sweeps over a window, loop and all. Its x runs along the window and its y across, from 0 to 1.
struct Canal {
    spine: Curve,
    contacts: [Curve; 2],
    radius: f64,
}

impl Canal {
    /// `stops` are the parameters of the ends of the steps.
    fn new(solver: Solver, steps: &[Step], stops: &[f64]) -> Result<Self> {
        let (mut sweeps, mut passed) = (Vec::new(), 0);
        for sections in joined(steps) {
            let range = Interval::new(stops[passed], stops[passed + sections.len() - 1]);
            passed += sections.len() - 1;
            sweeps.push((range, Sweep::new(solver, &sections)?));
        }
        let rows = |at: f64| {
            let (range, sweep) = sweeps.iter().find(|own| at <= own.0.hi).unwrap_or(&sweeps[sweeps.len() - 1]);
            let points = sweep.section(range.fraction(at)).map(|own| [own.centre, own.ends()[0], own.ends()[1]]);
            points.unwrap_or([DVec3::NAN; 3]).map(|point| point.extend(1.0))
        };
        let distance = |own: &[DVec4; 3], theirs: &[DVec4; 3]| (0..3).map(|k| own[k].distance(theirs[k])).sum();
        let continuity = |i: usize| if steps[i].stretch == steps[i - 1].stretch { 2 } else { 0 };
        let breaks: Vec<Break> = (1..steps.len()).map(|i| Break { at: stops[i], continuity: continuity(i) }).collect();
        let (basis, rows, _) = fit::best_rows(Interval::UNIT, &breaks, FIT, rows, distance)?;
        let [spine, left, right] =
            rows.map(|row| Curve::from(SplineCurve::polynomial(basis.clone(), row.into_iter().map(DVec4::truncate))));
        Ok(Self { radius: spine.point(0.0).distance(left.point(0.0)), spine, contacts: [left, right] })
    }

    fn point(&self, at: DVec2) -> DVec3 {
        let centre = self.spine.point(at.x);
        let point = on_arc(centre, self.contacts.each_ref().map(|contact| contact.point(at.x)), at.y);
        centre + self.radius * (point - centre).normalize()
    }

    /// Where a row is slowest, and its pace there.
    fn slowest(&self, row: f64) -> (f64, f64) {
        const STEPS: usize = 32;
        let pace = |along: f64| {
            let [centre, velocity, acceleration] = self.spine.jet(along);
            let arm = (self.point(DVec2::new(along, row)) - centre).reject_from(velocity);
            (along, 1.0 - arm.dot(acceleration) / velocity.length_squared())
        };
        let least = |range: Interval| least_by(range.steps(STEPS).map(pace), |own| own.1).unwrap_or((0.5, 1.0));
        let first = least(Interval::UNIT).0;
        least(Interval::new(first, first).grown(1.0 / STEPS as f64).meet(Interval::UNIT))
    }

    /// The two ends of the crease, where a row just comes to rest.
    fn tips(&self) -> Option<[DVec2; 2]> {
        let readings: Vec<(f64, f64)> = Interval::UNIT.steps(32).map(|row| (row, self.slowest(row).1)).collect();
        let changes = readings.windows(2).filter(|pair| (pair[0].1 < 0.0) != (pair[1].1 < 0.0));
        let rows = changes.map(|pair| bracketed_root(|row| self.slowest(row).1, pair[0], pair[1]));
        rows.map(|row| DVec2::new(self.slowest(row).0, row)).collect::<Vec<_>>().try_into().ok()
    }

    /// Where a row, on its way from the ridge to an `end` of the window, is last in a ball of the other side.
    fn emergence(&self, ridge: DVec2, end: f64) -> f64 {
        const STEPS: usize = 32;
        const HALVINGS: usize = 24;
        let (way, other) = (Interval::new(ridge.x, end), Interval::between(ridge.x, 1.0 - end));
        let is_buried = |share: f64| {
            let point = self.point(ridge.with_x(way.at(share)));
            let foot = self.spine.nearest(other, point).map(|t| self.spine.point(t));
            foot.is_ok_and(|foot| foot.distance(point) < (1.0 - 1e-9) * self.radius)
        };
        let first = Interval::UNIT.parts(STEPS).take_while(|part| is_buried(part.lo)).last();
        let halved = |part: Interval, _| part.halves()[usize::from(is_buried(part.mid()))];
        first.map_or(ridge.x, |part| way.at((0..HALVINGS).fold(part, halved).mid()))
    }

    /// The face from the ridge, which is the cubic through four places, to an end of the window.
    fn half(&self, ridge: &[DVec2; 4], end: f64, outward: DVec3) -> Result<Face> {
        /// In radii: the error that is aimed at, and the most that is borne. The curvature has no bound at the tips.
        const WANTED: f64 = 1e-5;
        const WORST: f64 = 3e-4;
        const MOST_CONTROL_POINTS: usize = 1500;
        let ridge_at = |row: f64| {
            let factor = |own: &DVec2| -> f64 {
                ridge.iter().filter(|other| other.y != own.y).map(|other| (row - other.y) / (own.y - other.y)).product()
            };
            DVec2::new(ridge.iter().map(|own| own.x * factor(own)).sum(), row)
        };
        let starts = RefCell::new(FxHashMap::default());
        // A row all but stands still beside the tips, so it is followed by its progress along its chord.
        let point = |uv: DVec2| {
            let start =
                *starts.borrow_mut().entry(uv.y.to_bits()).or_insert_with(|| self.emergence(ridge_at(uv.y), end));
            let [from, to] = [start, end].map(|along| self.point(uv.with_x(along)));
            let miss =
                |along: f64| (self.point(uv.with_x(along)) - from).dot(to - from) / from.distance_squared(to) - uv.x;
            self.point(uv.with_x(bracketed_root(miss, (start, -uv.x), (end, 1.0 - uv.x))))
        };
        let across = [ridge[1], ridge[2]].map(|tip| Break { at: tip.y, continuity: 2 });
        let limits = (FIT.max(WANTED * self.radius), MOST_CONTROL_POINTS);
        let (spline, error) = fit::best_surface(Rect::UNIT, [&[], &across], limits, point)?;
        ensure!(error <= WORST * self.radius, Geometry, "no spline follows it closer than {error:.1e}");
        let face = build::patch(&spline.into(), Rect::UNIT, false)?;
        face.coedges().for_each(|coedge| coedge.edge.cover((2.0 * error).max(LINEAR)));
        Ok(face.flipped_if(face.normal(DVec2::new(1.0, 0.5)).is_some_and(|normal| normal.dot(outward) < 0.0)))
    }
}
