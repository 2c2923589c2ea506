//! Walking a given length over a surface, along a field of directions, by Runge and Kutta's steps.

use kernel::error::Result;
use kernel::geom::{Surface, Tensor};
use kernel::math::{DVec2, DVec3, Dir, Rect};

/// The fewest steps of a walk. Each point that is given out is reached in as many as that takes.
const LEAST_STEPS: usize = 128;
/// A step that leaves the domain is halved so often to end on its border.
const HALVINGS: usize = 45;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Course {
    /// A straight line of the parameters.
    Parametric,
    /// Where the normal keeps its angle to the direction.
    Isocline,
    /// Square to the isoclines.
    Orthocline,
    /// A line of curvature.
    Principal,
}

pub struct March {
    surface: Surface,
    rect: Rect,
    is_closed: [bool; 2],
    course: Course,
    direction: DVec3,
}

impl March {
    pub fn new(surface: &Tensor, is_closed: [bool; 2], course: Course, direction: DVec3) -> Result<Self> {
        let rect = Rect::new(surface.range(0), surface.range(1));
        Ok(Self {
            surface: surface.to_surface()?,
            rect,
            is_closed,
            course,
            direction: kernel::math::direction(direction)?,
        })
    }

    fn wrapped(&self, uv: DVec2) -> DVec2 {
        DVec2::from([0, 1].map(|axis| {
            let range = self.rect.along(Dir::BOTH[axis]);
            if self.is_closed[axis] { range.lo + (uv[axis] - range.lo).rem_euclid(range.length()) } else { uv[axis] }
        }))
    }

    /// The rates of the parameters for unit speed, the way that is nearest to `heading`; and that way in space.
    fn rates(&self, uv: DVec2, heading: DVec3) -> Option<(DVec2, DVec3)> {
        let uv = self.rect.clamp(self.wrapped(uv));
        let jet = self.surface.jet(uv);
        let unit = |rates: DVec2| {
            let speed = jet.velocity(rates).length();
            (speed > 0.0).then(|| (rates / speed, jet.velocity(rates) / speed))
        };
        if self.course == Course::Parametric {
            return unit(self.direction.truncate());
        }
        let ([(high, first), (low, second)], normal) = (self.surface.curvatures(uv).ok()?, jet.normal()?);
        let bend = high.abs() + low.abs() + 1.0 / (jet.du.length() * self.rect.u.length());
        let gradient = high * first.dot(self.direction) * first + low * second.dot(self.direction) * second;
        let way = match self.course {
            // Where every way is as good as another, the walk goes straight on.
            Course::Principal if high - low <= 1e-7 * bend => heading,
            Course::Principal if first.dot(heading).abs() >= second.dot(heading).abs() => first,
            Course::Principal => second,
            _ if gradient.length() <= 1e-9 * bend => heading,
            Course::Isocline => normal.cross(gradient),
            _ => gradient,
        };
        unit(jet.pull(way * way.dot(heading).signum()))
    }

    fn step(&self, uv: DVec2, heading: DVec3, length: f64) -> Option<(DVec2, DVec3)> {
        let (a, heading) = self.rates(uv, heading)?;
        let (b, _) = self.rates(uv + 0.5 * length * a, heading)?;
        let (c, _) = self.rates(uv + 0.5 * length * b, heading)?;
        let (d, heading) = self.rates(uv + length * c, heading)?;
        Some((self.wrapped(uv + length / 6.0 * (a + 2.0 * (b + c) + d)), heading))
    }

    /// The points of a walk in `count` even steps. It ends early at the border, and where there is no normal.
    pub fn walk(&self, start: DVec2, length: f64, count: usize) -> Result<Vec<DVec3>> {
        let domain = self.rect.widened(1e-12);
        ensure!(domain.contains(self.wrapped(start)), Range, "the start {start} is outside the domain");
        let (mut uv, parts) = (self.wrapped(start), LEAST_STEPS.div_ceil(count));
        let (mut points, size) = (vec![self.surface.point(uv)], length / (count * parts) as f64);
        let mut heading = match self.course {
            Course::Isocline => self.direction.cross(self.surface.jet(uv).normal().unwrap_or_default()),
            _ => self.direction,
        };
        for i in 1..=count * parts {
            let within = |uv, heading, size| self.step(uv, heading, size).filter(|own| domain.contains(own.0));
            let Some(next) = within(uv, heading, size) else {
                for halvings in 1..HALVINGS {
                    (uv, heading) = within(uv, heading, size * 0.5f64.powi(halvings as i32)).unwrap_or((uv, heading));
                }
                let last = self.surface.point(self.rect.clamp(uv));
                points.extend((last.distance(points[points.len() - 1]) > 1e-9 * length.abs()).then_some(last));
                break;
            };
            (uv, heading) = next;
            points.extend((i % parts == 0).then(|| self.surface.point(uv)));
        }
        Ok(points)
    }
}
