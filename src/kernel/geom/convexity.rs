//! A proof that the distance from a point is convex over a polynomial patch, and what follows from it.
//!
//! Half the squared distance of S from a point P has the Hessian `S_i · S_j + (S - P) · S_ij`. Boxes around the control points
//! of those derivatives bound it from below. If it is positive throughout, the patch has one foot, which is reached from any
//! start; and the distance lies above a paraboloid through any one evaluation, which rules most patches out without a search.
//!
//! Everything here is in the patch's frame, and by the fractions of its cell.

use glam::{DVec2, DVec3};

use crate::math::{Aabb, solve_symmetric};

/// The entry of the Hessian for one pair of parameters.
#[derive(Clone, Copy, Debug)]
struct Entry {
    /// Its middle value for a point at the patch's centre, and the rate of that as the point sinks along z.
    value: f64,
    bend: f64,
    /// How far it may be from the middle; and what each unit of the point's distance from the centre adds, along z and across.
    doubt: f64,
    doubt_along: f64,
    doubt_across: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Convexity {
    /// For uu, uv and vv.
    entries: [Entry; 3],
    /// The middle values of the two tangents, without their z.
    tangents: [DVec2; 2],
}

/// The distance from one point, over a patch on which it is convex.
pub(super) struct Bowl {
    /// The Hessian is nowhere less than the diagonal matrix of these.
    stiffness: DVec2,
    /// About where the foot is.
    pub guess: DVec2,
}

/// A box as its centre and its half widths.
#[derive(Clone, Copy)]
struct Spread {
    middle: DVec3,
    half: DVec3,
}

impl Spread {
    /// Of the differences of a net, times a factor. Each may be off by `noise`, and there may be none.
    fn of(differences: Aabb, factor: usize, noise: f64) -> Self {
        let Aabb { min, max } = if factor == 0 { Aabb::point(DVec3::ZERO) } else { differences };
        Self { middle: 0.5 * factor as f64 * (min + max), half: factor as f64 * (0.5 * (max - min) + noise) }
    }

    fn largest(self) -> DVec3 {
        self.middle.abs() + self.half
    }
}

impl Convexity {
    /// From control points in rows along u, which are within `noise` of the true ones; and a box around the patch.
    #[inline(always)]
    pub fn new(net: &[DVec3], [columns, rows]: [usize; 2], noise: f64, bounds: &Aabb) -> Self {
        let [mut u, mut v, mut uu, mut uv, mut vv] = [Aabb::EMPTY; 5];
        let along = |i: usize, j: usize| net[j * columns + i + 1] - net[j * columns + i];
        let across = |i: usize, j: usize| net[(j + 1) * columns + i] - net[j * columns + i];
        for j in 0..rows {
            (0..columns - 1).for_each(|i| u = u.with(along(i, j)));
            (1..columns - 1).for_each(|i| uu = uu.with(along(i, j) - along(i - 1, j)));
        }
        for i in 0..columns {
            (0..rows - 1).for_each(|j| v = v.with(across(i, j)));
            (1..rows - 1).for_each(|j| vv = vv.with(across(i, j) - across(i, j - 1)));
        }
        for j in 1..rows {
            (0..columns - 1).for_each(|i| uv = uv.with(along(i, j) - along(i, j - 1)));
        }
        let (m, n) = (columns - 1, rows - 1);
        let (u, v) = (Spread::of(u, m, 2.0 * noise), Spread::of(v, n, 2.0 * noise));
        let extent = 0.5 * (bounds.max - bounds.min);
        let entry = |first: Spread, second: Spread, bend: Spread| Entry {
            value: first.middle.dot(second.middle),
            bend: bend.middle.z,
            doubt: first.largest().dot(second.half) + first.half.dot(second.middle.abs()) + extent.dot(bend.largest()),
            doubt_along: bend.half.z,
            doubt_across: bend.largest().truncate().length(),
        };
        let entries = [
            entry(u, u, Spread::of(uu, m * (m - 1), 4.0 * noise)),
            entry(u, v, Spread::of(uv, m * n, 4.0 * noise)),
            entry(v, v, Spread::of(vv, n * (n - 1), 4.0 * noise)),
        ];
        Self { entries, tangents: [u.middle.truncate(), v.middle.truncate()] }
    }

    /// For the point from which `arm` leads to the centre of the patch's box. `None` unless its distance is surely convex.
    #[inline]
    pub fn bowl(&self, arm: DVec3) -> Option<Bowl> {
        /// The share of each diagonal entry that must be left after all doubts. It dwarfs their rounding.
        const LEAST_SHARE: f64 = 0.01;
        let aside = arm.truncate().length();
        let middle = |k: usize| self.entries[k].value + arm.z * self.entries[k].bend;
        let doubt = |k: usize| {
            let Entry { doubt, doubt_along, doubt_across, .. } = self.entries[k];
            doubt + arm.z.abs() * doubt_along + aside * doubt_across
        };
        let diagonal = DVec2::new(middle(0) - doubt(0), middle(2) - doubt(2));
        // The mixed term takes at most the same share of both.
        let stiffness = diagonal * (1.0 - (middle(1).abs() + doubt(1)) / (diagonal.x * diagonal.y).sqrt());
        let least = LEAST_SHARE * DVec2::new(self.entries[0].value, self.entries[2].value);
        if !(diagonal.cmpgt(least) & stiffness.cmpgt(least)).all() {
            return None;
        }
        let gradient = DVec2::new(arm.truncate().dot(self.tangents[0]), arm.truncate().dot(self.tangents[1]));
        let step = solve_symmetric([middle(0), middle(1), middle(2)], -gradient)?;
        Some(Bowl { stiffness, guess: (0.5 + step).clamp(DVec2::ZERO, DVec2::ONE) })
    }
}

impl Bowl {
    /// The most by which the squared distance may be lower anywhere on the patch than at the guess, where half of it has
    /// the given gradient.
    #[inline]
    pub fn depth(&self, gradient: DVec2) -> f64 {
        let step = (-gradient / self.stiffness).clamp(-self.guess, 1.0 - self.guess);
        -step.dot(2.0 * gradient + self.stiffness * step)
    }
}
