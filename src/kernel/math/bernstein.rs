//! Polynomials over the unit square in Bernstein's form, whose coefficients are numbers or vectors.
//!
//! The basis functions are not negative and sum to one. So a polynomial lies in the convex hull of its coefficients, and
//! in one variable it changes sign no more often than they do. Halving brings the coefficients four times nearer to the
//! values, and only takes means, so it adds next to no rounding (Farouki, "The Bernstein polynomial basis: a centennial
//! retrospective", 2012). Every bound that the kernel proves for a curve or a surface rests on these facts.
//!
//! A polynomial in one variable has order 1 in v. For more than two unknowns there is `zeros::Poly`.

use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

use super::{DVec2, Dir, Interval, bracketed_root, effort};

/// What can be a coefficient.
pub trait Term: Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<f64, Output = Self> {}

impl<T: Copy + Default + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>> Term for T {}

/// The order of a spline of the highest degree.
const HIGHEST_SPLINE_ORDER: usize = 33;

/// Pascal's triangle, as far as the product of four splines needs it.
static BINOMIALS: LazyLock<Vec<Vec<f64>>> = LazyLock::new(|| {
    let next = |row: &Vec<f64>| {
        Some([&[1.0], &*row.windows(2).map(|pair| pair[0] + pair[1]).collect::<Vec<_>>(), &[1.0]].concat())
    };
    std::iter::successors(Some(vec![1.0]), next).take(4 * HIGHEST_SPLINE_ORDER).collect()
});

#[derive(Clone, Debug)]
pub struct Bernstein<T> {
    /// The number of coefficients along u and along v: one more than the degree.
    orders: [usize; 2],
    /// In rows along u.
    terms: Vec<T>,
}

/// The value at `t` of the polynomial with the given coefficients, by Horner's rule.
fn horner<T: Term>(order: usize, t: f64, term: impl Fn(usize) -> T) -> T {
    let (mut sum, mut power) = (term(0), 1.0);
    for (i, binomial) in BINOMIALS[order - 1].iter().enumerate().skip(1) {
        power *= t;
        sum = sum * (1.0 - t) + term(i) * (binomial * power);
    }
    sum
}

/// The value (x) and the derivative (y) at `t` of each basis function, for an order of at most `ROOM`.
#[inline(always)]
fn basis<const ROOM: usize>(order: usize, t: f64) -> [DVec2; ROOM] {
    let mut functions = [DVec2::ZERO; ROOM];
    functions[0].x = 1.0;
    for degree in 1..order {
        let mut before = 0.0;
        for function in &mut functions[..=degree] {
            let step = std::mem::replace(&mut before, function.x) - function.x;
            *function = DVec2::new(function.x + t * step, degree as f64 * step);
        }
    }
    functions
}

impl<T: Term> Bernstein<T> {
    pub fn new(orders: [usize; 2], terms: Vec<T>) -> Self {
        assert_eq!(terms.len(), orders[0] * orders[1]);
        Self { orders, terms }
    }

    /// A polynomial in u alone.
    pub fn univariate(terms: Vec<T>) -> Self {
        Self { orders: [terms.len(), 1], terms }
    }

    pub fn from_fn(orders: [usize; 2], mut term: impl FnMut(usize, usize) -> T) -> Self {
        let mut terms = Vec::with_capacity(orders[0] * orders[1]);
        (0..orders[1]).for_each(|j| terms.extend((0..orders[0]).map(|i| term(i, j))));
        Self { orders, terms }
    }

    pub fn order(&self, dir: Dir) -> usize {
        self.orders[dir as usize]
    }

    pub fn terms(&self) -> &[T] {
        &self.terms
    }

    pub fn term(&self, i: usize, j: usize) -> T {
        self.terms[j * self.orders[0] + i]
    }

    /// The polynomial whose coefficients are the images of these. For a linear map, that is the image of its values.
    pub fn map<R>(&self, image: impl Fn(T) -> R) -> Bernstein<R> {
        Bernstein { orders: self.orders, terms: self.terms.iter().map(|&term| image(term)).collect() }
    }

    /// The distance in `terms` between neighbours along a variable.
    fn stride(&self, dir: Dir) -> usize {
        if dir == Dir::U { 1 } else { self.orders[0] }
    }

    /// The coefficients of the derivative by a variable. There are none if it does not occur.
    pub fn slopes(&self, dir: Dir) -> impl Iterator<Item = T> {
        let (stride, degree) = (self.stride(dir), (self.order(dir) - 1) as f64);
        let runs = self.terms.chunks(stride * self.order(dir));
        runs.flat_map(move |run| run.iter().zip(&run[stride..]).map(move |(&low, &high)| (high - low) * degree))
    }

    /// The second differences along a variable, which bound how far the coefficients are from the values.
    pub fn bends(&self, dir: Dir) -> impl Iterator<Item = T> {
        let stride = self.stride(dir);
        let runs = self.terms.chunks(stride * self.order(dir));
        runs.flat_map(move |run| {
            (2 * stride..run.len()).map(move |k| run[k] + run[k - 2 * stride] - run[k - stride] * 2.0)
        })
    }

    pub fn derivative(&self, dir: Dir) -> Self {
        let mut orders = self.orders;
        if self.order(dir) == 1 {
            return self.map(|_| T::default());
        }
        orders[dir as usize] -= 1;
        let (stride, degree) = (self.stride(dir), orders[dir as usize] as f64);
        let mut terms = Vec::with_capacity(orders[0] * orders[1]);
        for run in self.terms.chunks(stride * self.order(dir)) {
            terms.extend(run.iter().zip(&run[stride..]).map(|(&low, &high)| (high - low) * degree));
        }
        Self { orders, terms }
    }

    /// What it is where a variable is `end`, which is 0 or 1.
    pub fn side(&self, dir: Dir, end: usize) -> Self {
        let at = end * (self.order(dir) - 1);
        match dir {
            Dir::U => Self::from_fn([1, self.orders[1]], |_, j| self.term(at, j)),
            Dir::V => Self::from_fn([self.orders[0], 1], |i, _| self.term(i, at)),
        }
    }

    /// The values at the corners of the square, each with its corner.
    pub fn corners(&self) -> [(DVec2, T); 4] {
        [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(i, j)| {
            (DVec2::new(i as f64, j as f64), self.term(i * (self.orders[0] - 1), j * (self.orders[1] - 1)))
        })
    }

    /// The lower and the upper half along a variable, each over the whole square, by de Casteljau's algorithm.
    pub fn halves(&self, dir: Dir) -> [Self; 2] {
        effort::spend(1 + self.terms.len() / 8);
        let (stride, order) = (self.stride(dir), self.order(dir));
        let (mut low, mut high) = (self.clone(), self.clone());
        for (low, high) in low.terms.chunks_mut(stride * order).zip(high.terms.chunks_mut(stride * order)) {
            for level in 1..order {
                for k in 0..(order - level) * stride {
                    high[k] = (high[k] + high[k + stride]) * 0.5;
                }
                low[level * stride..][..stride].copy_from_slice(&high[..stride]);
            }
        }
        [low, high]
    }

    pub fn value(&self, at: DVec2) -> T {
        horner(self.orders[1], at.y, |j| horner(self.orders[0], at.x, |i| self.term(i, j)))
    }

    /// The value and its derivatives by u and by v, for the orders that a spline can have.
    pub fn tangents(&self, at: DVec2) -> [T; 3] {
        // With the orders known, the loops for a bicubic and for a blend are unrolled.
        match self.orders {
            [4, 4] => self.tangents_within::<4>([4, 4], at),
            [6, 4] => self.tangents_within::<6>([6, 4], at),
            [..=8, ..=8] => self.tangents_within::<8>(self.orders, at),
            _ => self.tangents_within::<HIGHEST_SPLINE_ORDER>(self.orders, at),
        }
    }

    #[inline(always)]
    fn tangents_within<const ROOM: usize>(&self, orders: [usize; 2], at: DVec2) -> [T; 3] {
        let (along, across) = (basis::<ROOM>(orders[0], at.x), basis::<ROOM>(orders[1], at.y));
        let [mut value, mut by_u, mut by_v] = [T::default(); 3];
        for (row, across) in self.terms[..orders[0] * orders[1]].chunks_exact(orders[0]).zip(&across) {
            let (mut of_row, mut slope) = (T::default(), T::default());
            for (&term, along) in row.iter().zip(&along) {
                (of_row, slope) = (of_row + term * along.x, slope + term * along.y);
            }
            (value, by_u, by_v) = (value + of_row * across.x, by_u + slope * across.x, by_v + of_row * across.y);
        }
        [value, by_u, by_v]
    }

    /// The product with another polynomial, where `times` is any bilinear product of their values.
    pub fn product<O: Term, R: Term>(&self, other: &Bernstein<O>, times: impl Fn(T, O) -> R) -> Bernstein<R> {
        effort::spend(1 + self.terms.len() * other.terms.len() / 32);
        let orders = [0, 1].map(|k| self.orders[k] + other.orders[k] - 1);
        let mut made = Bernstein { orders, terms: vec![R::default(); orders[0] * orders[1]] };
        // With the binomials taken into the coefficients, a product is a convolution.
        let [own_u, own_v] = self.orders.map(|order| &BINOMIALS[order - 1]);
        let [their_u, their_v] = other.orders.map(|order| &BINOMIALS[order - 1]);
        let theirs = Bernstein::from_fn(other.orders, |i, j| other.term(i, j) * (their_u[i] * their_v[j]));
        for (j, row) in self.terms.chunks(self.orders[0]).enumerate() {
            for (i, &term) in row.iter().enumerate() {
                let term = term * (own_u[i] * own_v[j]);
                for (l, factors) in theirs.terms.chunks(other.orders[0]).enumerate() {
                    for (sum, &factor) in made.terms[(j + l) * orders[0] + i..].iter_mut().zip(factors) {
                        *sum = *sum + times(term, factor);
                    }
                }
            }
        }
        for (row, across) in made.terms.chunks_mut(orders[0]).zip(&BINOMIALS[orders[1] - 1]) {
            row.iter_mut()
                .zip(&BINOMIALS[orders[0] - 1])
                .for_each(|(term, along)| *term = *term * (along * across).recip());
        }
        made
    }

    /// The same polynomial with at least the given orders.
    pub fn elevated(self, orders: [usize; 2]) -> Self {
        let added = [0, 1].map(|k| 1 + orders[k].saturating_sub(self.orders[k]));
        if added == [1, 1] {
            self
        } else {
            self.product(&Bernstein::from_fn(added, |_, _| 1.0), |term, one| term * one)
        }
    }
}

/// The least and the greatest of some numbers. It is empty, with `lo` above `hi`, if there are none.
pub fn range_of(values: impl IntoIterator<Item = f64>) -> Interval {
    let empty = Interval::new(f64::INFINITY, f64::NEG_INFINITY);
    values.into_iter().fold(empty, |range, value| Interval::new(range.lo.min(value), range.hi.max(value)))
}

impl Bernstein<f64> {
    /// A range that holds all its values.
    pub fn hull(&self) -> Interval {
        range_of(self.terms.iter().copied())
    }

    /// The polynomial along a line that crosses the square: `dir` runs between `ends` as the other variable runs from 0
    /// to 1. It is de Casteljau's algorithm on whole rows, with weights that are linear along them.
    pub fn along_line(&self, dir: Dir, ends: [f64; 2]) -> Self {
        let row = |i: usize| {
            let term = |k: usize| if dir == Dir::U { self.term(i, k) } else { self.term(k, i) };
            Self::univariate((0..self.order(dir.other())).map(term).collect())
        };
        let (weights, mut rows): (_, Vec<Self>) = (
            Bernstein::univariate(ends.map(|end| DVec2::new(1.0 - end, end)).to_vec()),
            (0..self.order(dir)).map(row).collect(),
        );
        while rows.len() > 1 {
            let blend = |pair: &[Self]| {
                let both = Bernstein::univariate(
                    pair[0].terms.iter().zip(&pair[1].terms).map(|(&a, &b)| DVec2::new(a, b)).collect(),
                );
                both.product(&weights, DVec2::dot)
            };
            rows = rows.windows(2).map(blend).collect();
        }
        rows.remove(0)
    }

    /// The places at which a polynomial in u alone changes sign, in rising order. Stretches over which it is within
    /// `noise` of zero give at most one.
    pub fn sign_changes(&self, noise: f64) -> Vec<f64> {
        let mut found = Vec::new();
        self.add_sign_changes(Interval::UNIT, noise, &mut found);
        found
    }

    fn add_sign_changes(&self, range: Interval, noise: f64, found: &mut Vec<f64>) {
        /// Zeros that are closer than this are one multiple zero, as far as rounding can tell.
        const NARROWEST: f64 = 1e-12;
        let changes = self.terms.windows(2).filter(|pair| (pair[0] > 0.0) != (pair[1] > 0.0)).count();
        let (first, last) = (self.terms[0], self.terms[self.terms.len() - 1]);
        if changes == 1 {
            let value = |t: f64| self.value(DVec2::new(t, 0.0));
            found.push(range.at(bracketed_root(value, (0.0, first), (1.0, last))));
        } else if changes == 0 || range.length() < NARROWEST || self.terms.iter().all(|term| term.abs() <= noise) {
            found.extend((changes % 2 == 1).then(|| range.mid()));
        } else {
            for (half, range) in self.halves(Dir::U).iter().zip(range.halves()) {
                half.add_sign_changes(range, noise, found);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn products_halves_and_derivatives_have_the_right_values() {
        let mut dice = Dice::new(1);
        for orders in [[1, 1], [2, 5], [4, 4], [9, 1]] {
            let [a, b] = [orders, [3, 2]].map(|orders| Bernstein::from_fn(orders, |_, _| dice.between(-1.0, 1.0)));
            let at = DVec2::new(dice.between(0.0, 1.0), dice.between(0.0, 1.0));
            assert!((a.product(&b, |a, b| a * b).value(at) - a.value(at) * b.value(at)).abs() < 1e-14);
            assert!((a.clone().elevated([9, 7]).value(at) - a.value(at)).abs() < 1e-14);
            for dir in Dir::BOTH {
                let in_whole = dir.pair(0.5 + 0.5 * dir.of(at), dir.other().of(at));
                assert!((a.halves(dir)[1].value(at) - a.value(in_whole)).abs() < 1e-14);
                let step = dir.pair(1e-6, 0.0);
                let difference = (a.value(at + step) - a.value(at - step)) / 2e-6;
                assert!((a.derivative(dir).value(at) - difference).abs() < 1e-8);
                assert!((a.tangents(at)[1 + dir as usize] - difference).abs() < 1e-8);
            }
        }
    }

    #[test]
    fn close_zeros_are_told_apart() {
        let zeros = [0.1, 0.5, 0.700_001, 0.700_002];
        let factors = zeros.map(|zero| Bernstein::univariate(vec![-zero, 1.0 - zero]));
        let found = factors.into_iter().reduce(|a, b| a.product(&b, |a, b| a * b)).unwrap().sign_changes(0.0);
        assert_eq!(found.len(), zeros.len());
        assert!(found.iter().zip(zeros).all(|(found, zero)| (found - zero).abs() < 1e-9), "{found:?}");
    }
}
