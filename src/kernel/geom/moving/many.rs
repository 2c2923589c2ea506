//! The velocities of one point of a surface by many parameters at once.
//!
//! A spline's point is linear in the rates of its control points, weights and knots. The factors are found once for
//! the point, so that each parameter costs only a short sum.

use super::{Definition, Knots, Remainder};
use crate::geom::{Surface, SurfaceKind};
use crate::math::{DVec2, DVec3, Dir, Dual};

/// What is worked out once of a surface's definitions.
pub struct SurfaceRates {
    /// For a spline, and each definition, the knots in u and in v.
    knots: Vec<[Knots; 2]>,
}

/// The values of the functions that are alive at `t`, given the knots that they depend on, of which one may move.
fn functions(knots: &[f64], moving: Option<usize>, t: f64) -> Vec<Dual> {
    let (degree, t) = (knots.len() / 2, Dual::from(t));
    let knot = |place: usize| Dual::new(knots[place], f64::from(moving == Some(place)));
    let mut values = vec![Dual::from(1.0); degree + 1];
    for level in 1..=degree {
        let mut carried = Dual::default();
        for (i, value) in values.iter_mut().enumerate().take(level) {
            let (lo, hi) = (knot(degree + i - level), knot(degree + i));
            let rising = *value * (t - lo) / (hi - lo);
            *value = std::mem::replace(&mut carried, rising) + *value - rising;
        }
        values[level] = carried;
    }
    values
}

impl Definition {
    /// Whether none of its numbers has a rate.
    pub fn is_still(&self) -> bool {
        self.knots.iter().chain(&self.scalars).all(|own| own.rate == 0.0)
            && self.vectors.iter().all(|own| own.rate == DVec3::ZERO)
            && self.remainder.is_none()
            && self.base.as_ref().is_none_or(|base| base.is_still())
    }
}

impl SurfaceRates {
    /// Each definition comes with the place of its parameter.
    pub fn new(surface: &Surface, definitions: &[(usize, Definition)]) -> Self {
        let SurfaceKind::Spline(spline) = surface.kind() else { return Self { knots: Vec::new() } };
        Self { knots: definitions.iter().map(|own| own.1.knots_on(Dir::BOTH.map(|dir| spline.basis(dir)))).collect() }
    }

    /// Puts the velocity at `uv` for each definition in the place of its parameter.
    pub fn fill(&self, surface: &Surface, definitions: &[(usize, Definition)], uv: DVec2, velocities: &mut [DVec3]) {
        let (SurfaceKind::Spline(spline), Some(plain)) = (surface.kind(), self.knots.first()) else {
            for (parameter, own) in definitions {
                velocities[*parameter] = own.partials::<1>(surface, [uv.x.into(), uv.y.into()])[0][0].rate;
            }
            return;
        };
        let bases = Dir::BOTH.map(|dir| spline.basis(dir));
        let at = [0, 1].map(|k| bases[k].period().map_or(uv[k], |period| bases[k].range().wrap(uv[k], period)));
        let [(u_first, along), (v_first, across)] = [0, 1].map(|k| bases[k].values(at[k]));
        let ([nu, nv], firsts) = (bases.map(|basis| basis.given_len()), [u_first, v_first]);
        let pairs = || (0..across.len()).flat_map(|b| (0..along.len()).map(move |a| [a, b]));
        let control = |[a, b]: [usize; 2]| spline.control(u_first + a, v_first + b);
        let sum: glam::DVec4 = pairs().map(|[a, b]| along[a] * across[b] * control([a, b])).sum();
        let point = sum.truncate() / sum.w;
        // The change of the point for a unit change in the factor of one control point.
        let pull = |pair: [usize; 2]| (control(pair).truncate() - control(pair).w * point) / sum.w;
        let terms: Vec<(usize, f64, DVec3)> = pairs()
            .map(|[a, b]| {
                let (place, share) = ((v_first + b) % nv * nu + (u_first + a) % nu, along[a] * across[b]);
                (place, share * control([a, b]).w / sum.w, share * pull([a, b]))
            })
            .collect();
        let by_knots = [0, 1].map(|k| {
            let places = firsts[k] + 1..=firsts[k] + 2 * bases[k].degree();
            let knots: Vec<f64> = places.clone().map(|place| plain[k].knot(place).value).collect();
            let by_knot = |(local, place): (usize, usize)| {
                let rates = functions(&knots, Some(local), at[k]);
                let other = |pair: [usize; 2]| if k == 0 { across[pair[1]] } else { along[pair[0]] };
                (place, pairs().map(|pair| rates[pair[k]].rate * other(pair) * pull(pair)).sum::<DVec3>())
            };
            let moves = |&(_, place): &(usize, usize)| self.knots.iter().any(|own| own[k].knot(place).rate != 0.0);
            places.enumerate().filter(moves).map(by_knot).collect::<Vec<_>>()
        });
        for ((parameter, own), knots) in definitions.iter().zip(&self.knots) {
            let mut velocity = Remainder::partials::<1>(own.remainder.as_ref(), uv)[0][0].rate;
            for &(place, share, by_weight) in &terms {
                velocity += share * own.vectors[place].rate;
                if let Some(weight) = own.scalars.get(place) {
                    velocity += weight.rate / weight.value * by_weight;
                }
            }
            for (knots, by_knots) in knots.iter().zip(&by_knots) {
                by_knots.iter().for_each(|&(place, by_knot)| velocity += knots.knot(place).rate * by_knot);
            }
            velocities[*parameter] = velocity;
        }
    }
}
