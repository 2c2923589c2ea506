//! The volume that a tool sweeps in one motion, as the spans that it has on any line.
//!
//! The line is met with the tool at even times. Spans that follow one another in time are joined, and each end is
//! then pushed to its extreme by a search in time, which puts it on the envelope.

use glam::DQuat;

use super::shape::Hit;
use super::{Pose, Shape};
use kernel::error::Result;
use kernel::math::{Aabb, DVec3, Interval, Order, angle_between};

/// Between two times no point moves by more than this share of the least radius or height of a shape. A line that
/// misses the tool at both is then within about a five-hundredth of that from the envelope.
const STEP: f64 = 0.125;

/// The most times in one motion.
const MOST_STEPS: f64 = 1e6;

/// The times that the search halves its step.
const HALVINGS: usize = 22;

pub struct Sweep<'a> {
    shapes: &'a [Shape],
    origin: DVec3,
    poses: [Pose; 2],
    /// The axis of its turning, times the angle.
    spin: DVec3,
    steps: usize,
    /// The least radius or height of a shape.
    pub feature: f64,
}

/// A point of a line on the envelope, with the outward normal.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub at: f64,
    pub normal: DVec3,
}

/// A hit at a time.
type Event = (Hit, f64);

impl<'a> Sweep<'a> {
    pub(super) fn new(shapes: &'a [Shape], origin: DVec3, poses: [Pose; 2]) -> Result<Self> {
        let [from, to] = poses.map(|pose| pose.turn * DVec3::Z);
        let spin = from.cross(to).normalize_or_zero() * angle_between(from, to);
        let feature = shapes.iter().map(|own| own.radius().min(own.heights().length())).fold(f64::INFINITY, f64::min);
        let mut made = Self { shapes, origin, poses, spin, steps: 0, feature };
        let steps = shapes.iter().map(|shape| made.speed(shape) / (STEP * feature)).fold(2.0, f64::max).ceil();
        ensure!(steps <= MOST_STEPS, Range, "the cut is too long for a tool with a feature of the size {feature}");
        made.steps = steps as usize;
        Ok(made)
    }

    /// No point of a shape moves farther than this.
    fn speed(&self, shape: &Shape) -> f64 {
        let lever = self.spine(shape).map(DVec3::length).into_iter().fold(0.0, f64::max) + shape.radius();
        self.poses[0].position.distance(self.poses[1].position) + self.spin.length() * lever
    }

    /// The ends of a shape's axis, from the tool's origin.
    fn spine(&self, shape: &Shape) -> [DVec3; 2] {
        shape.heights().ends().map(|height| shape.base + DVec3::Z * height - self.origin)
    }

    fn pose(&self, time: f64) -> Pose {
        let [start, end] = self.poses;
        let turn =
            if self.spin == DVec3::ZERO { start.turn } else { DQuat::from_scaled_axis(self.spin * time) * start.turn };
        Pose { position: start.position.lerp(end.position, time), turn }
    }

    pub fn bounds(&self) -> Aabb {
        const TIMES: usize = 16;
        let mut all = Aabb::EMPTY;
        for (shape, time) in self.shapes.iter().flat_map(|own| Interval::UNIT.steps(TIMES).map(move |time| (own, time)))
        {
            let pose = self.pose(time);
            let axis = pose.turn * DVec3::Z;
            let disc = shape.radius() * (DVec3::ONE - axis * axis).map(|part| part.max(0.0).sqrt());
            let slack = 0.5 * self.speed(shape) * self.spin.length() / (TIMES * TIMES) as f64;
            for centre in self.spine(shape).map(|end| pose.position + pose.turn * end) {
                all = all.join(Aabb::of([centre - disc, centre + disc]).grown(slack));
            }
        }
        all
    }

    /// Where a line of unit direction enters and leaves the volume, in order.
    pub fn spans(&self, from: DVec3, way: DVec3) -> Vec<[Crossing; 2]> {
        let (mut all, mut found) = (Vec::new(), Vec::new());
        for shape in self.shapes {
            for [entry, exit] in self.sampled(shape, from, way) {
                let mut pushed = |end: usize, event: Event| {
                    let event = self.extreme(shape, (from, way), [entry, exit], (end, event), &mut found);
                    self.crossing(shape, from, way * (2.0 * end as f64 - 1.0), way, event)
                };
                all.push([pushed(0, entry), pushed(1, exit)]);
            }
        }
        merged(all, &|own| own.at)
    }

    /// The line as a shape sees it at a time.
    fn seen(&self, shape: &Shape, from: DVec3, way: DVec3, time: f64) -> (DVec3, DVec3) {
        let pose = self.pose(time);
        let back = pose.turn.conjugate();
        (back * (from - pose.position) + self.origin - shape.base, back * way)
    }

    fn sampled(&self, shape: &Shape, from: DVec3, way: DVec3) -> Vec<[Event; 2]> {
        let stride = self.speed(shape) / self.steps as f64;
        let (mut all, mut spans) = (Vec::<[Event; 2]>::new(), Vec::new());
        let (mut step, mut alive) = (0, 0);
        while step <= self.steps {
            let time = step as f64 / self.steps as f64;
            let (start, along) = self.seen(shape, from, way, time);
            let spine = shape.heights().ends().map(|height| (DVec3::Z * height - start).reject_from_normalized(along));
            let share = -spine[0].dot(spine[1] - spine[0]) / spine[0].distance_squared(spine[1]);
            let clearance =
                spine[0].lerp(spine[1], if share > 0.0 { share.min(1.0) } else { 0.0 }).length() - shape.radius();
            if clearance > 0.0 {
                (step, alive) = (step + (clearance / stride).clamp(1.0, MOST_STEPS + 1.0) as usize, 0);
                continue;
            }
            shape.pierce(start, along, &mut spans);
            if spans.len() == alive {
                let first = all.len() - alive;
                for (own, [entry, exit]) in all[first..].iter_mut().zip(&spans) {
                    own[0] = if entry.at < own[0].0.at { (*entry, time) } else { own[0] };
                    own[1] = if exit.at > own[1].0.at { (*exit, time) } else { own[1] };
                }
            } else {
                all.extend(spans.iter().map(|span| span.map(|hit| (hit, time))));
            }
            (step, alive) = (step + 1, spans.len());
        }
        merged(all, &|own| own.0.at)
    }

    /// The farthest that one end of a span gets, near the time at which it was found. The search only compares, since
    /// the extreme is often at the last moment that a rim touches the line.
    fn extreme(
        &self,
        shape: &Shape,
        (from, way): (DVec3, DVec3),
        span: [Event; 2],
        (end, mut best): (usize, Event),
        found: &mut Vec<[Hit; 2]>,
    ) -> Event {
        let (sign, mut step) = (2.0 * end as f64 - 1.0, 1.0 / self.steps as f64);
        for _ in 0..HALVINGS {
            step *= 0.5;
            let (before, mut is_level) = (best, true);
            for time in [before.1 - step, before.1 + step].into_iter().filter(|time| Interval::UNIT.contains(*time)) {
                let (start, along) = self.seen(shape, from, way, time);
                shape.pierce(start, along, found);
                let own = found.iter().filter(|own| sign * (own[end].at - span[1 - end].0.at) > 0.0);
                let own = kernel::math::least_by(own, |own| (own[end].at - before.0.at).abs()).map(|own| own[end]);
                is_level &= own.is_some_and(|hit| hit.at == before.0.at);
                best = own.filter(|hit| sign * (hit.at - best.0.at) > 0.0).map_or(best, |hit| (hit, time));
            }
            if is_level {
                break;
            }
        }
        best
    }

    /// The envelope's normal is that of the tool, unless a rim sweeps it. It is turned to agree with `outward`.
    fn crossing(&self, shape: &Shape, from: DVec3, outward: DVec3, way: DVec3, (hit, time): Event) -> Crossing {
        /// The sine of the angle within which a face is taken to slide along itself.
        const SLIDING: f64 = 1e-3;
        let (pose, point) = (self.pose(time), from + hit.at * way);
        let velocity = self.poses[1].position - self.poses[0].position + self.spin.cross(point - pose.position);
        let face = (pose.turn * hit.normal).normalize_or(outward);
        let rim = (pose.turn * DVec3::Z).cross(point - pose.position - pose.turn * (shape.base - self.origin));
        let is_rim = 0.0 < time && time < 1.0 && face.dot(velocity).abs() > SLIDING * velocity.length();
        let normal = if is_rim { rim.cross(velocity).normalize_or(face) } else { face };
        Crossing { at: hit.at, normal: normal * normal.dot(outward).signum() }
    }
}

/// Spans in order, with those that overlap made one.
fn merged<T: Copy>(mut spans: Vec<[T; 2]>, at: &dyn Fn(&T) -> f64) -> Vec<[T; 2]> {
    spans.order_by(|own| at(&own[0]));
    spans.dedup_by(|later, kept| {
        let overlaps = at(&later[0]) <= at(&kept[1]) + 1e-9 * (at(&later[1]) - at(&kept[0]));
        if overlaps && at(&later[1]) > at(&kept[1]) {
            kept[1] = later[1];
        }
        overlaps
    });
    spans
}
