//! The constraints of a mechanism, as polynomial equations and conditions.

use kernel::error::Result;
use kernel::math::tolerance::ANGULAR;
use kernel::zeros::{Homogeneous, Poly, Triple, cross, dot};

/// Lines that are nearer to parallel than this sine have no common normal to measure along.
const LEAST_SKEW: f64 = 1e-4;
/// A unit gradient that is this near to a combination of others repeats them.
const DEPENDENT: f64 = 1e-8;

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
    /// The line of a bar is tangent to a joint's guide there.
    Touches(Bar, usize),
    /// The line of a bar and a joint's guide have a common normal there, of a given length.
    Clears(Bar, usize, f64),
}

impl Constraint {
    fn keeps_parallel(&self, bars: [Bar; 2]) -> bool {
        let is_same = |[a, b]: Bar, other: Bar| other == [a, b] || other == [b, a];
        let are_both = |a: Bar, b: Bar| (0..2).any(|i| is_same(a, bars[i]) && is_same(b, bars[1 - i]));
        match *self {
            Self::Parallel(a, b) => are_both(a, b),
            Self::Angle(a, b, angle) => angle.sin().abs() <= ANGULAR && are_both(a, b),
            _ => false,
        }
    }
}

/// A joint on one piece, and its guide's tangents there.
pub struct Placed {
    pub point: Homogeneous,
    pub tangents: Vec<Triple>,
}

/// The equations of one piece.
pub struct System<'a> {
    placed: &'a [Placed],
    is_planar: bool,
    pub equations: Vec<Poly>,
    pub conditions: Vec<Poly>,
    /// How many are independent, if no constraint repeats others.
    count: usize,
}

impl<'a> System<'a> {
    pub fn new(placed: &'a [Placed], is_planar: bool, constraints: &[Constraint]) -> Result<Self> {
        let mut made = Self { placed, is_planar, equations: Vec::new(), conditions: Vec::new(), count: 0 };
        constraints.iter().try_for_each(|own| made.add(own, constraints))?;
        Ok(made)
    }

    /// How many equations are independent. Those that repeat others have dependent gradients everywhere, so the
    /// gradients are compared at one place that is in no way special.
    pub fn rank(&self, unknowns: usize) -> usize {
        let at: Vec<f64> = (2..unknowns + 2).map(|i| 0.1 + 0.8 * (i as f64 + 0.3).sqrt().fract()).collect();
        let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let mut found: Vec<Vec<f64>> = Vec::new();
        for mut row in self.equations.iter().filter(|own| !own.vanishes()).map(|own| own.jet(&at).1) {
            let whole = product(&row, &row).sqrt();
            for unit in &found {
                let along = product(&row, unit);
                row.iter_mut().zip(unit).for_each(|(own, unit)| *own -= along * unit);
            }
            let rest = product(&row, &row).sqrt();
            found.extend((rest > DEPENDENT * whole).then(|| row.iter().map(|own| own / rest).collect()));
        }
        found.len().min(self.count)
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
        self.count += 1;
    }

    fn parallel(&mut self, a: &Triple, b: &Triple) {
        self.equations.extend(cross(a, b).into_iter().skip(if self.is_planar { 2 } else { 0 }));
        self.count += if self.is_planar { 1 } else { 2 };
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

    fn touches(&mut self, bar: Bar, joint: usize) -> Result<()> {
        match self.tangents(joint)? {
            [u, v] => self.require(dot(&self.along(bar), &cross(u, v))),
            tangents => self.parallel(&self.along(bar), &tangents[0]),
        }
        self.off_line(joint, bar, 0.0);
        Ok(())
    }

    fn clears(&mut self, bar: Bar, joint: usize, distance: f64) -> Result<()> {
        let (line, reach) = (self.along(bar), self.along([bar[0], joint]));
        match self.tangents(joint)? {
            [u, v] => {
                let normal = cross(u, v);
                self.require(dot(&line, &normal));
                if distance > 0.0 {
                    self.require(dot(&normal, &cross(&line, &reach)));
                }
            }
            tangents if self.is_planar => self.parallel(&line, &tangents[0]),
            tangents if distance > 0.0 => self.require(dot(&tangents[0], &cross(&line, &cross(&line, &reach)))),
            _ => {}
        }
        self.off_line(joint, bar, distance);
        Ok(())
    }

    fn skew(&mut self, a: Bar, b: Bar, distance: f64) {
        let (first, second) = (self.along(a), self.along(b));
        if self.is_planar {
            self.parallel(&first, &second);
            return self.off_line(b[0], a, distance);
        }
        let normal = cross(&first, &second);
        let (height, area) = (dot(&normal, &self.along([a[0], b[0]])), dot(&normal, &normal));
        self.require(if distance > 0.0 {
            height.squared() - &area * self.squared([a[0], b[0]], distance)
        } else {
            height
        });
        // Parallel lines meet that equation at any distance.
        self.conditions.push(area - (dot(&first, &first) * dot(&second, &second)).scaled(LEAST_SKEW * LEAST_SKEW));
    }

    fn add(&mut self, constraint: &Constraint, all: &[Constraint]) -> Result<()> {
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
            Constraint::Skew(a, b, distance) if all.iter().any(|own| own.keeps_parallel([a, b])) => {
                self.off_line(b[0], a, distance);
            }
            Constraint::Skew(a, b, distance) => self.skew(a, b, distance),
            Constraint::Parallel(a, b) => self.parallel(&self.along(a), &self.along(b)),
            Constraint::Angle(a, b, angle) => self.angle([self.along(a), self.along(b)], angle),
            Constraint::Touches(bar, joint) => self.touches(bar, joint)?,
            Constraint::Clears(bar, joint, distance) => self.clears(bar, joint, distance)?,
        }
        Ok(())
    }
}
