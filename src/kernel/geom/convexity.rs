//! A proof that the distance from a point is convex over a polynomial patch, and what follows from it.
//!
//! Half the squared distance of S from a point P has the Hessian `S_i · S_j + (S - P) · S_ij`. Boxes around the control points
//! of those derivatives bound it from below. If it is positive throughout, the patch has one foot, which is reached from any
//! start; and the distance lies above a paraboloid through any one evaluation, which rules most patches out without a search.
//!
//! Everything here is in the patch's frame, and by the fractions of its cell.

use glam::{DVec2, DVec3};

use crate::math::{Aabb, Interval, solve_symmetric};

#[derive(Clone, Debug)]
pub(super) struct Convexity {
    /// The ranges of the products of the tangents, and boxes around the second derivatives: for uu, uv and vv.
    forms: [Interval; 3],
    bends: [Aabb; 3],
    /// The middle values of the two tangents, without their z.
    tangents: [DVec2; 2],
    /// The ratio of their lengths, and its reciprocal. The mixed entry is shared out between the other two by these.
    shares: DVec2,
}

/// The distance from one point, over a patch on which it is convex.
pub(super) struct Bowl {
    /// The Hessian is nowhere less than the diagonal matrix of these.
    stiffness: DVec2,
    /// About where the foot is.
    pub guess: DVec2,
}

/// The range of the dot product of points of two boxes.
#[inline(always)]
fn products(a: &Aabb, b: &Aabb) -> Interval {
    let [p, q, r, s] = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
    Interval::new(p.min(q).min(r.min(s)).element_sum(), p.max(q).max(r.max(s)).element_sum())
}

impl Convexity {
    /// From control points in rows along u, which are within `noise` of the true ones.
    #[inline(always)]
    pub fn new(net: &[DVec3], [columns, rows]: [usize; 2], noise: f64) -> Self {
        let [mut u, mut v, mut uu, mut uv, mut vv] = [Aabb::EMPTY; 5];
        let along = |i: usize, j: usize| net[j * columns + i + 1] - net[j * columns + i];
        let across = |i: usize, j: usize| net[(j + 1) * columns + i] - net[j * columns + i];
        for j in 0..rows {
            for i in 0..columns - 1 {
                u = u.with(along(i, j));
                uu = if i > 0 { uu.with(along(i, j) - along(i - 1, j)) } else { uu };
                uv = if j > 0 { uv.with(along(i, j) - along(i, j - 1)) } else { uv };
            }
        }
        for i in 0..columns {
            for j in 0..rows - 1 {
                v = v.with(across(i, j));
                vv = if j > 0 { vv.with(across(i, j) - across(i, j - 1)) } else { vv };
            }
        }
        // A derivative's control points are these differences, times its falling degrees. There are none beyond the degree.
        let derivative = |differences: Aabb, factor: usize| match factor as f64 {
            0.0 => Aabb::point(DVec3::ZERO),
            factor => Aabb { min: factor * differences.min, max: factor * differences.max }.grown(4.0 * factor * noise),
        };
        let (m, n) = (columns - 1, rows - 1);
        let (u, v) = (derivative(u, m), derivative(v, n));
        let squares = |rates: &Aabb| Interval::new(rates.distance_squared(DVec3::ZERO), products(rates, rates).hi);
        let ratio = (squares(&u).mid() / squares(&v).mid()).sqrt();
        Self {
            forms: [squares(&u), products(&u, &v), squares(&v)],
            bends: [derivative(uu, m * (m - 1)), derivative(uv, m * n), derivative(vv, n * (n - 1))],
            tangents: [u.centre().truncate(), v.centre().truncate()],
            shares: DVec2::new(ratio, ratio.recip()),
        }
    }

    /// `arms` is a box around the patch as it is seen from the point. `None` unless the distance is surely convex.
    #[inline]
    pub fn bowl(&self, arms: &Aabb) -> Option<Bowl> {
        /// The share of each diagonal entry that must be left after all doubts. It dwarfs their rounding.
        const LEAST_SHARE: f64 = 0.01;
        let entry = |k: usize| {
            let bending = products(arms, &self.bends[k]);
            Interval::new(self.forms[k].lo + bending.lo, self.forms[k].hi + bending.hi)
        };
        let (uu, uv, vv) = (entry(0), entry(1), entry(2));
        // Since 2 |x y| <= s x² + y² / s, the mixed entry can take no more than this from the others.
        let stiffness = DVec2::new(uu.lo, vv.lo) - uv.hi.max(-uv.lo) * self.shares;
        if !stiffness.cmpgt(LEAST_SHARE * DVec2::new(self.forms[0].hi, self.forms[2].hi)).all() {
            return None;
        }
        let arm = arms.centre().truncate();
        let gradient = DVec2::new(arm.dot(self.tangents[0]), arm.dot(self.tangents[1]));
        let step = solve_symmetric([uu.mid(), uv.mid(), vv.mid()], -gradient)?;
        Some(Bowl { stiffness, guess: (0.5 + step).clamp(DVec2::ZERO, DVec2::ONE) })
    }
}

impl Bowl {
    /// Whether the guess is on a side of the patch.
    pub fn is_tilted(&self) -> bool {
        (self.guess.cmpeq(DVec2::ZERO) | self.guess.cmpeq(DVec2::ONE)).any()
    }

    /// The most by which the squared distance may be lower anywhere on the patch than at the guess, where half of it has
    /// the given gradient.
    #[inline]
    pub fn depth(&self, gradient: DVec2) -> f64 {
        let step = (-gradient / self.stiffness).clamp(-self.guess, 1.0 - self.guess);
        -step.dot(2.0 * gradient + self.stiffness * step)
    }
}
