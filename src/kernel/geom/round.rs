//! Boxes around ellipses, spheres and tori, in closed form: each of their coordinates is a sinusoid of an angle.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use glam::{DVec2, DVec3};

use super::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::tolerance::{PARAMETRIC, ROUNDING};
use crate::math::{Aabb, Frame, Interval, Rect};

/// A range of angles, with the cosine and sine at each end.
struct Sweep {
    range: Interval,
    ends: [DVec2; 2],
}

impl Sweep {
    fn new(range: Interval) -> Self {
        Self { range, ends: [DVec2::from_angle(range.lo), DVec2::from_angle(range.hi)] }
    }

    /// The least and the greatest of `factors.x * cos + factors.y * sin`.
    fn extremes(&self, factors: DVec2) -> Interval {
        let at_ends = Interval::between(factors.dot(self.ends[0]), factors.dot(self.ends[1]));
        let passes = |angle: f64| (angle - self.range.lo).rem_euclid(TAU) <= self.range.length();
        let (crest, height) = (factors.to_angle(), factors.length());
        Interval::new(
            if passes(crest + PI) { -height } else { at_ends.lo },
            if passes(crest) { height } else { at_ends.hi },
        )
    }
}

fn box_of(along: impl Fn(usize) -> Interval) -> Aabb {
    let [x, y, z] = [along(0), along(1), along(2)];
    Aabb { min: DVec3::new(x.lo, y.lo, z.lo), max: DVec3::new(x.hi, y.hi, z.hi) }
}

impl Curve {
    /// The frame and the two radii of a circle or an ellipse.
    fn as_ellipse(&self) -> Option<(&Frame, DVec2)> {
        match self.bare().kind() {
            CurveKind::Circle { frame, radius } => Some((frame, DVec2::splat(*radius))),
            CurveKind::Ellipse { frame, major, minor } => Some((frame, DVec2::new(*major, *minor))),
            _ => None,
        }
    }

    /// The tight box around a range of the curve, for the kinds that have it in closed form.
    pub fn exact_bounds(&self, range: Interval) -> Option<Aabb> {
        if self.is_line() {
            return Some(Aabb::of([self.point(range.lo), self.point(range.hi)]));
        }
        let ((frame, radii), sweep) = (self.as_ellipse()?, Sweep::new(range));
        Some(box_of(|k| sweep.extremes(radii * DVec2::new(frame.x[k], frame.y[k])).mapped(1.0, frame.origin[k])))
    }

    /// For a circle in the plane z = 0: the ends of `range` and, between them, the eighths of a turn from the x axis.
    pub fn eighths(&self, range: Interval) -> Option<Vec<f64>> {
        let CurveKind::Circle { frame, .. } = self.bare().kind() else { return None };
        let phase = frame.y.x.atan2(frame.x.x).rem_euclid(FRAC_PI_2);
        let inside = range.grown(-100.0 * PARAMETRIC).mapped(1.0 / FRAC_PI_4, -phase / FRAC_PI_4);
        let steps = (inside.lo.ceil() as i64..=inside.hi.floor() as i64).map(|k| phase + k as f64 * FRAC_PI_4);
        let is_plain = (1e3 * PARAMETRIC..2.0 * TAU).contains(&range.length());
        is_plain.then(|| [range.lo].into_iter().chain(steps).chain([range.hi]).collect())
    }
}

impl Surface {
    /// A box around a rectangle of a sphere or a torus. It is tight but for rounding.
    pub fn exact_bounds(&self, rect: Rect) -> Option<Aabb> {
        let (frame, major, minor) = match self.bare().kind() {
            SurfaceKind::Sphere { frame, radius } => (frame, 0.0, *radius),
            SurfaceKind::Torus { frame, major, minor } => (frame, *major, *minor),
            _ => return None,
        };
        let (around, across) = (Sweep::new(rect.u), Sweep::new(rect.v));
        // A coordinate is linear in that of the meridian's direction, so it is extreme on a meridian where that is.
        let bounds = box_of(|k| {
            let [first, second] = around.extremes(DVec2::new(frame.x[k], frame.y[k])).ends().map(|outward| {
                across.extremes(minor * DVec2::new(outward, frame.z[k])).mapped(1.0, frame.origin[k] + major * outward)
            });
            Interval::new(first.lo.min(second.lo), first.hi.max(second.hi))
        });
        Some(bounds.grown(10.0 * ROUNDING * bounds.magnitude()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    fn assert_tight(bounds: Aabb, points: impl Iterator<Item = DVec3>) {
        let sampled = Aabb::of(points);
        assert!(bounds.grown(1e-13).contains(sampled.min) && bounds.grown(1e-13).contains(sampled.max));
        assert!(sampled.grown(1e-2).contains(bounds.min) && sampled.grown(1e-2).contains(bounds.max));
    }

    #[test]
    fn boxes_hold_all_points_and_little_more() {
        let mut dice = Dice::new(3);
        for _ in 0..40 {
            let frame = Frame::around(dice.point(5.0), dice.point(1.0).normalize());
            let [u, v] =
                [dice.point(3.0), dice.point(3.0)].map(|at| Interval::between(at.x, at.y).mapped(1.0, 2.0 * at.z));
            let ellipse = Curve::from(CurveKind::Ellipse { frame, major: 2.0, minor: 0.5 });
            assert_tight(ellipse.exact_bounds(u).unwrap(), u.steps(200).map(|t| ellipse.point(t)));
            let torus = Surface::from(SurfaceKind::Torus { frame, major: 1.0 + dice.point(0.9).x, minor: 0.7 });
            let grid = u.steps(100).flat_map(|u| v.steps(100).map(move |v| DVec2::new(u, v)));
            assert_tight(torus.exact_bounds(Rect::new(u, v)).unwrap(), grid.map(|uv| torus.point(uv)));
        }
    }
}
