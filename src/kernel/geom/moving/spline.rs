//! Splines whose knots move as well as their control points. The tables of a [`Basis`] hold for fixed knots only, so
//! the functions come from the recurrence here.

use super::{Definition, Remainder};
use crate::error::Result;
use crate::geom::interpolate::cubic_basis;
use crate::geom::spline::{divided, divided_jet};
use crate::geom::{Basis, SplineSurface};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Banded, DVec2, Dir, Dual, Dual3, Factored, Order, Vector};

/// A basis, and its given knots as duals.
#[derive(Clone, Debug)]
pub struct Knots {
    pub basis: Basis,
    pub given: Vec<Dual>,
}

impl Knots {
    /// With no `given` knots, the basis is at rest.
    pub fn new(basis: &Basis, given: &[Dual]) -> Self {
        let still = || basis.given_knots().iter().map(|&knot| knot.into()).collect();
        // This copy leaves out the tables, which are not used here.
        Self { basis: basis.reparametrized(1.0, 0.0), given: if given.is_empty() { still() } else { given.to_vec() } }
    }

    /// A basis whose knots are carried along between `anchors`.
    pub fn between(basis: Basis, anchors: &[Dual]) -> Self {
        Self { given: basis.given_knots().iter().map(|&knot| Dual::between(anchors, knot)).collect(), basis }
    }

    /// The cubic basis with a knot at each parameter.
    pub fn cubic(parameters: &[Dual]) -> Self {
        Self::between(cubic_basis(&parameters.iter().map(|own| own.value).collect::<Vec<_>>()), parameters)
    }

    /// A basis that was made to hold several curves, each with its own `stops`. A knot that is within `near` of some
    /// of those moves at their mean rate, and the other knots are carried along between.
    pub fn following(basis: Basis, stops: &[Dual], near: f64) -> Self {
        let mut stops = stops.to_vec();
        stops.order_by(|own| own.value);
        let anchor = |run: &[f64]| {
            let [from, to] = [-near, near].map(|reach| stops.partition_point(|own| own.value < run[0] + reach));
            (from < to)
                .then(|| Dual::new(run[0], stops[from..to].iter().copied().sum::<Dual>().rate / (to - from) as f64))
        };
        let anchors: Vec<Dual> = basis.given_knots().chunk_by(|a, b| a == b).filter_map(anchor).collect();
        Self::between(basis, &anchors)
    }

    fn period(&self) -> Dual {
        self.given[self.basis.given_len()] - self.given[0]
    }

    /// A knot of the unrolled basis.
    pub(super) fn knot(&self, place: usize) -> Dual {
        let (count, lead) = (self.basis.given_len() as isize, self.basis.len() - self.basis.given_len());
        match place as isize - lead as isize {
            i if self.basis.is_periodic() => {
                self.given[i.rem_euclid(count) as usize] + self.period() * i.div_euclid(count) as f64
            }
            _ => self.given[place],
        }
    }

    pub fn range(&self) -> [Dual; 2] {
        [self.basis.degree(), self.basis.len()].map(|place| self.knot(place))
    }

    /// The whole periods by which `t` is beyond the range.
    fn turns(&self, t: f64) -> Dual {
        let whole = |period: f64| self.period() * ((t - self.basis.range().wrap(t, period)) / period).round();
        self.basis.period().map_or(Dual::default(), whole)
    }

    /// `t`, carried along between the knots around it.
    pub fn carried(&self, t: f64) -> Dual {
        let (first, turns) = (self.basis.values(t).0 + self.basis.degree(), self.turns(t));
        Dual::between(&[self.knot(first) + turns, self.knot(first + 1) + turns], t)
    }

    pub fn greville(&self) -> Vec<Dual> {
        let degree = self.basis.degree();
        let rate = |i: usize| (1..=degree).map(|k| self.knot(i + k).rate).sum::<f64>() / degree as f64;
        self.basis.greville().into_iter().enumerate().map(|(i, site)| Dual::new(site, rate(i))).collect()
    }

    /// The first function that is alive at `t`, and for each of those that are, its value and `N - 1` derivatives.
    pub fn functions<const N: usize>(&self, t: Dual) -> (usize, Vec<[Dual; N]>) {
        let (degree, first, t) = (self.basis.degree(), self.basis.values(t.value).0, t - self.turns(t.value));
        let mut jets = vec![[Dual::default(); N]; degree + 1];
        jets[0][0] = 1.0.into();
        for level in 1..=degree {
            let mut carried = [Dual::default(); N];
            for (i, jet) in jets.iter_mut().enumerate().take(level) {
                let [lo, hi] = [level, 0].map(|back| self.knot(first + degree + 1 + i - back));
                let rising =
                    std::array::from_fn(|k| (jet[k] * (t - lo) + jet[k.saturating_sub(1)] * k as f64) / (hi - lo));
                let before = std::mem::replace(&mut carried, rising);
                *jet = std::array::from_fn(|k| before[k] + jet[k] - rising[k]);
            }
            jets[level] = carried;
        }
        (first, jets)
    }

    /// The equations that make a spline pass through given values at `sites`, one for each function.
    pub fn collocation(&self, sites: &[Dual]) -> Result<Factored<Dual>> {
        let mut matrix = Banded::zeros(self.basis.len(), self.basis.degree());
        for (row, &t) in sites.iter().enumerate() {
            let (first, jets) = self.functions::<1>(t);
            for (column, [value]) in (first..).zip(jets) {
                if value.value.abs() > PARAMETRIC || row.abs_diff(column) <= self.basis.degree() {
                    matrix.add(row, column, value);
                }
            }
        }
        matrix.factor()
    }
}

impl Definition {
    /// A polynomial spline curve.
    pub fn spline(knots: &Knots, control: Vec<Dual3>) -> Self {
        Self { knots: knots.given.clone(), vectors: control, ..Self::default() }
    }

    /// A control point times its weight, and the weight.
    fn weighted(&self, place: usize) -> (Dual3, Dual) {
        let weight = self.scalars.get(place).copied().unwrap_or(1.0.into());
        (self.vectors[place] * weight, weight)
    }

    /// The weighted sums of a spline curve, and their derivatives.
    pub(super) fn sums<const N: usize>(&self, knots: &Knots, t: Dual) -> [(Dual3, Dual); N] {
        let (first, jets) = knots.functions::<N>(t);
        let place = |i: usize| (first + i) % self.vectors.len();
        let rest = Remainder::jet::<N>(self.remainder.as_ref(), t.value);
        std::array::from_fn(|k| {
            let (point, weight) = self.blend(jets.iter().enumerate().map(|(i, jet)| (place(i), jet[k])));
            (point + rest[k], weight)
        })
    }

    pub(super) fn blend(&self, factors: impl Iterator<Item = (usize, Dual)>) -> (Dual3, Dual) {
        factors.fold(Default::default(), |(point, weight): (Dual3, Dual), (place, factor)| {
            let own = self.weighted(place);
            (point + own.0 * factor, weight + own.1 * factor)
        })
    }

    pub(super) fn spline_jet<const N: usize>(&self, knots: &Knots, t: Dual) -> [Dual3; N] {
        let sums = self.sums::<N>(knots, t);
        divided_jet(sums.map(|sum| sum.0), sums.map(|sum| sum.1))
    }

    /// The knots of a spline surface on `bases`.
    pub(super) fn knots_on(&self, bases: [&Basis; 2]) -> [Knots; 2] {
        let (u, v) = self.knots.split_at(bases[0].given_knots().len().min(self.knots.len()));
        [Knots::new(bases[0], u), Knots::new(bases[1], v)]
    }

    pub(super) fn spline_partials<const N: usize>(&self, knots: &[Knots; 2], uv: [Dual; 2]) -> [[Dual3; N]; N] {
        let [(u_first, along), (v_first, across)] = [0, 1].map(|k| knots[k].functions::<N>(uv[k]));
        let [nu, nv] = knots.each_ref().map(|own| own.basis.given_len());
        let sum = |i: usize, j: usize| {
            let pairs = (0..across.len()).flat_map(|b| (0..along.len()).map(move |a| (a, b)));
            self.blend(pairs.map(|(a, b)| ((v_first + b) % nv * nu + (u_first + a) % nu, along[a][i] * across[b][j])))
        };
        let sums: [[_; N]; N] = std::array::from_fn(|i| std::array::from_fn(|j| sum(i, j)));
        let rest = Remainder::partials::<N>(self.remainder.as_ref(), DVec2::new(uv[0].value, uv[1].value));
        divided(|i, j| sums[i][j].0 + rest[i][j], |i, j| sums[i][j].1)
    }
}

/// A polynomial spline surface that is being built.
#[derive(Clone, Debug)]
pub struct Net {
    pub knots: [Knots; 2],
    /// Each runs along u.
    pub rows: Vec<Vec<Dual3>>,
}

impl Net {
    /// The surface at rest.
    pub fn plain(&self) -> SplineSurface {
        SplineSurface::from_fn(self.knots.each_ref().map(|own| own.basis.clone()), |i, j| {
            self.rows[j][i].value.extend(1.0)
        })
    }

    pub fn definition(&self) -> Definition {
        let knots = self.knots.iter().flat_map(|own| own.given.clone()).collect();
        Definition { knots, vectors: self.rows.concat(), ..Definition::default() }
    }

    /// The curve on which `held` is at its low end, 0, or its high end, 1.
    pub fn border(&self, held: Dir, end: usize) -> Definition {
        let control = match held {
            Dir::U => self.rows.iter().map(|row| row[end * (row.len() - 1)]).collect(),
            Dir::V => self.rows[end * (self.rows.len() - 1)].clone(),
        };
        Definition::spline(&self.knots[held.other() as usize], control)
    }

    /// The point, and the derivative by v, at `u` on the border where v is at one end.
    pub fn leaving(&self, end: usize, u: Dual) -> [Dual3; 2] {
        let [(u_first, along), (v_first, across)] =
            [self.knots[0].functions::<2>(u), self.knots[1].functions::<2>(self.knots[1].range()[end])];
        let row = |j: usize| (u_first..).zip(&along).fold(Dual3::ZERO, |sum, (i, jet)| sum + self.rows[j][i] * jet[0]);
        [0, 1].map(|k| (v_first..).zip(&across).map(|(j, jet)| row(j) * jet[k]).sum())
    }
}
