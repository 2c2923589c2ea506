//! Where each track starts and ends, and the means of finding that out.

use super::course::Course;
use super::graph::{Graph, Use};
use super::support::Skin;
use crate::error::Result;
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec2, DVec3, Interval, solve_symmetric};

/// A point of a track.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    pub t: f64,
    pub point: DVec3,
}

pub struct Plan<'a> {
    pub graph: &'a Graph,
    pub courses: Vec<Option<Course<'a>>>,
    /// By link, side and end. They start out as the edge's own.
    pub stops: Vec<[[Stop; 2]; 2]>,
    /// The radius, setback or offset, which is the scale of all that is new.
    pub size: f64,
}

const MOST_STEPS: usize = 40;

impl<'a> Plan<'a> {
    pub fn new(graph: &'a Graph, courses: Vec<Option<Course<'a>>>, size: f64) -> Self {
        let ends = |edge: &crate::topo::Edge| {
            [0, 1].map(|end| Stop { t: edge.range().ends()[end], point: edge.nodes()[end].point() })
        };
        Self { graph, courses, stops: graph.links.iter().map(|link| [ends(&link.edge); 2]).collect(), size }
    }

    pub fn course(&self, own: Use) -> &Course<'a> {
        self.courses[own.link].as_ref().expect("a link that is in a ring has a course")
    }

    /// Where a use arrives. That of its twin's start is [`Plan::tail`].
    pub fn head(&self, own: Use) -> Stop {
        self.stops[own.link][own.side][own.head()]
    }

    pub fn tail(&self, own: Use) -> Stop {
        self.stops[own.link][own.side][own.tail()]
    }

    /// Sets one end of a track, and so of both sides' unless a band is between them.
    pub fn set(&mut self, own: Use, end: usize, stop: Stop) {
        self.stops[own.link][own.side][end] = stop;
        if !self.course(own).is_band() {
            self.stops[own.link][1 - own.side][end] = stop;
        }
    }

    /// The parameters between a track's stops. It falls if they have passed each other.
    pub fn range(&self, own: Use) -> Interval {
        let [start, end] = self.stops[own.link][own.side];
        Interval::new(start.t, end.t)
    }

    /// The gap between tracks that may be put down to the tolerances of the body.
    pub fn slack(&self, own: Use) -> f64 {
        let edge = &self.graph.links[own.link].edge;
        4.0 * edge.nodes().iter().map(|node| node.tolerance()).fold(edge.tolerance().max(LINEAR), f64::max)
    }

    pub fn stop(&self, own: Use, t: f64) -> Result<Stop> {
        let course = self.course(own);
        let is_on_edge = course.is_in_place() && course.reaches(t) && t.is_finite();
        Ok(Stop { t, point: if is_on_edge { course.guide(t).0 } else { course.require_cut(t)?.points[own.side] } })
    }

    /// A stop and the track's velocity there, with the longest step that may be taken from it.
    fn heading(&self, own: Use, t: f64) -> Result<(Stop, DVec3, f64)> {
        let range = self.graph.links[own.link].edge.range();
        let (stop, step) = (self.stop(own, t)?, (1e-6 * range.length()).copysign(range.mid() - t));
        let velocity = (self.stop(own, t + step)?.point - stop.point) / step;
        Ok((stop, velocity, (0.5 * range.length()).max(self.size / velocity.length())))
    }

    fn noise(&self, point: DVec3) -> f64 {
        1e3 * ROUNDING * (point.abs().max_element() + self.size)
    }

    /// Where two tracks on one surface cross, nearest to the given parameters.
    pub fn crossing(&self, uses: [Use; 2], mut ts: [f64; 2]) -> Result<[Stop; 2]> {
        for attempt in 0.. {
            let [(a, along_a, most_a), (b, along_b, most_b)] =
                [self.heading(uses[0], ts[0])?, self.heading(uses[1], ts[1])?];
            let (gap, form) =
                (b.point - a.point, [along_a.length_squared(), -along_a.dot(along_b), along_b.length_squared()]);
            let are_parallel = along_a.cross(along_b).length() <= 1e-5 * along_a.length() * along_b.length();
            let steps = solve_symmetric(form, DVec2::new(gap.dot(along_a), -gap.dot(along_b)))
                .filter(|_| !are_parallel)
                .unwrap_or_default();
            if (steps.x * along_a).length().max((steps.y * along_b).length()) <= self.noise(a.point)
                || attempt == MOST_STEPS
            {
                if gap.length() <= self.slack(uses[0]).max(self.slack(uses[1])).max(1e-5 * self.size) {
                    return Ok([a, b]);
                }
                break;
            }
            let steps = steps / (steps.abs() / DVec2::new(most_a, most_b)).max_element().max(1.0);
            ts = [ts[0] + steps.x, ts[1] + steps.y];
        }
        let [own, other] = if self.course(uses[0]).is_band() { uses } else { [uses[1], uses[0]] };
        Err(self.course(own).misfit(format_args!("the new border there does not meet that of Edge {}", other.link + 1)))
    }

    /// Where a track passes through a plane that `plane` gives, as a point and a normal, for each point near it.
    fn reach(&self, own: Use, mut t: f64, mut plane: impl FnMut(DVec3, DVec3) -> (DVec3, DVec3)) -> Result<Stop> {
        for attempt in 0..MOST_STEPS {
            let (stop, velocity, most) = self.heading(own, t)?;
            let (point, normal) = plane(stop.point, velocity);
            let height = (point - stop.point).dot(normal);
            if height.abs() <= self.noise(point) * if attempt < 10 { 1.0 } else { 100.0 } {
                return Ok(stop);
            }
            t += (height / velocity.dot(normal)).clamp(-most, most);
        }
        Err(self.course(own).misfit("its end cannot be found"))
    }

    /// The point of a track that is nearest to `target`, from the parameter `t`.
    pub fn abreast(&self, own: Use, t: f64, target: DVec3) -> Result<Stop> {
        self.reach(own, t, |_, velocity| (target, velocity.normalize_or_zero()))
    }

    /// Where a track passes through a surface, from the parameter `t`.
    pub fn pierce(&self, own: Use, t: f64, skin: &Skin) -> Result<Stop> {
        self.reach(own, t, |point, _| {
            let found = skin.sheet().locate(point);
            (point - found.height * found.normal, found.normal)
        })
    }

    /// Whether a track's ends have passed each other, or it runs back along its edge.
    pub fn is_inverted(&self, own: Use) -> Result<bool> {
        const STEPS: usize = 8;
        let (range, course) = (self.range(own), self.course(own));
        if course.is_in_place() && range.length() > 0.0 {
            return Ok(false);
        }
        // Where all cuts are copies of one, so are all steps, and the first stands for the others.
        let taken = if course.is_uniform() { 1 } else { STEPS };
        let points = range.steps(STEPS).take(taken + 1).map(|t| self.stop(own, t)).collect::<Result<Vec<_>>>()?;
        let advance =
            |pair: &[Stop]| (pair[1].point - pair[0].point).dot(course.guide(pair[0].t.midpoint(pair[1].t)).1);
        let setback: f64 = points.windows(2).map(advance).filter(|&step| step < 0.0).sum();
        Ok(setback * ((STEPS / taken) as f64) < -LINEAR)
    }
}
