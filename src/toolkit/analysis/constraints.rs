//! The constraints of a mechanism, as polynomial equations and conditions.

use crate::error::Result;
use crate::math::tolerance::ANGULAR;
use crate::toolkit::zeros::{Homogeneous, Poly, Triple, cross, dot};

/// The places of two joints.
pub type Bar = [usize; 2];

pub enum Constraint {
    Apart(Bar, f64),
    /// Its ends are at least this far apart, or at most.
    AtLeast(Bar, f64),
    AtMost(Bar, f64),
    /// One coordinate of its first end is no less than that of its second.
    Beyond(Bar, usize),
    /// A joint at a distance from the line of a bar.
    OffLine(usize, Bar, f64),
    /// The second joint is the foot of the first on its guide, at a distance.
    OffGuide(Bar, f64),
    /// The lines of two bars at a distance.
    Skew(Bar, Bar, f64),
    Parallel(Bar, Bar),
    /// In radians.
    Angle(Bar, Bar, f64),
    /// The line of a bar is square to the normal of a joint's guide there, at a distance.
    Touches(Bar, usize, f64),
}

/// A joint on one piece, and its guide's tangents there.
pub struct Placed {
    pub point: Homogeneous,
    pub tangents: Vec<Triple>,
}

/// The equations of one piece, and how many of them are independent.
pub struct System<'a> {
    placed: &'a [Placed],
    is_planar: bool,
    pub equations: Vec<Poly>,
    pub conditions: Vec<Poly>,
    pub rank: usize,
}

impl<'a> System<'a> {
    pub fn new(placed: &'a [Placed], is_planar: bool) -> Self {
        Self { placed, is_planar, equations: Vec::new(), conditions: Vec::new(), rank: 0 }
    }

    /// The vector along a bar, times the weights of its ends.
    fn along(&self, [a, b]: Bar) -> Triple {
        self.placed[b].point.less(&self.placed[a].point)
    }

    /// A distance, times the weights of a bar's ends, squared.
    fn squared(&self, [a, b]: Bar, distance: f64) -> Poly {
        (&self.placed[a].point.weight * &self.placed[b].point.weight).squared().scaled(distance * distance)
    }

    /// By how much the square of a bar's length exceeds that of a distance.
    fn excess(&self, bar: Bar, distance: f64) -> Poly {
        dot(&self.along(bar), &self.along(bar)) - self.squared(bar, distance)
    }

    fn require(&mut self, equation: Poly) {
        self.equations.push(equation);
        self.rank += 1;
    }

    fn parallel(&mut self, a: &Triple, b: &Triple) {
        self.equations.extend(cross(a, b).into_iter().skip(if self.is_planar { 2 } else { 0 }));
        self.rank += if self.is_planar { 1 } else { 2 };
    }

    fn apart(&mut self, bar: Bar, distance: f64) {
        if distance > 0.0 {
            return self.require(self.excess(bar, distance));
        }
        let count = if self.is_planar { 2 } else { 3 };
        self.along(bar).into_iter().take(count).for_each(|own| self.require(own));
    }

    fn off_line(&mut self, joint: usize, bar: Bar, distance: f64) {
        let (line, reach) = (self.along(bar), self.along([bar[0], joint]));
        if distance > 0.0 {
            let area = cross(&line, &reach);
            self.require(dot(&area, &area) - dot(&line, &line) * self.squared([bar[0], joint], distance));
        } else if !bar.contains(&joint) {
            self.parallel(&line, &reach);
        }
    }

    fn tangents(&self, joint: usize) -> Result<&'a [Triple]> {
        ensure!(!self.placed[joint].tangents.is_empty(), Geometry, "point {joint} has no curve or surface to touch");
        Ok(&self.placed[joint].tangents)
    }

    fn angle(&mut self, [a, b]: [Triple; 2], angle: f64) {
        let ((sine, cosine), along) = (angle.sin_cos(), dot(&a, &b));
        if cosine.abs() <= ANGULAR {
            return self.require(along);
        }
        if sine.abs() <= ANGULAR {
            self.parallel(&a, &b);
        } else {
            self.require(along.squared() - (dot(&a, &a) * dot(&b, &b)).scaled(cosine * cosine));
        }
        self.conditions.push(along.scaled(cosine));
    }

    fn touches(&mut self, bar: Bar, joint: usize, distance: f64) -> Result<()> {
        let (line, reach) = (self.along(bar), self.along([bar[0], joint]));
        match self.tangents(joint)? {
            [u, v] => self.require(dot(&line, &cross(u, v))),
            [tangent] if distance > 0.0 && !self.is_planar => {
                self.require(dot(tangent, &cross(&line, &cross(&line, &reach))));
            }
            tangents => self.parallel(&line, &tangents[0]),
        }
        self.off_line(joint, bar, distance);
        Ok(())
    }

    pub fn add(&mut self, constraint: &Constraint) -> Result<()> {
        match *constraint {
            Constraint::Apart(bar, distance) | Constraint::OffGuide(bar, distance @ 0.0) => self.apart(bar, distance),
            Constraint::AtLeast(bar, distance) => self.conditions.push(self.excess(bar, distance)),
            Constraint::AtMost(bar, distance) => self.conditions.push(self.excess(bar, distance).scaled(-1.0)),
            Constraint::Beyond(bar, axis) => self.conditions.push(self.along(bar)[axis].scaled(-1.0)),
            Constraint::OffLine(joint, bar, distance) => self.off_line(joint, bar, distance),
            Constraint::OffGuide(bar, distance) => {
                self.tangents(bar[1])?.iter().for_each(|tangent| self.require(dot(tangent, &self.along(bar))));
                self.apart(bar, distance);
            }
            Constraint::Skew(a, b, distance) if self.is_planar => {
                self.parallel(&self.along(a), &self.along(b));
                self.off_line(b[0], a, distance);
            }
            Constraint::Skew(a, b, distance) => {
                let normal = cross(&self.along(a), &self.along(b));
                let (height, wanted) = (dot(&normal, &self.along([a[0], b[0]])), self.squared([a[0], b[0]], distance));
                self.require(if distance > 0.0 { height.squared() - dot(&normal, &normal) * wanted } else { height });
            }
            Constraint::Parallel(a, b) => self.parallel(&self.along(a), &self.along(b)),
            Constraint::Angle(a, b, angle) => self.angle([self.along(a), self.along(b)], angle),
            Constraint::Touches(bar, joint, distance) => self.touches(bar, joint, distance)?,
        }
        Ok(())
    }
}
