//! One scalar polynomial on the unit cube, in Bernstein's form, with a bound on its rounding error.
//!
//! The bound is what tells an equation that always holds, as that for the parabolic points of a cylinder does, from
//! one that is merely small. A polynomial is constant in every unknown beyond those that it lists.

use std::borrow::Borrow;
use std::ops::{Add, Mul, Sub};

use crate::geom::Tensor;
use crate::math::tolerance::ROUNDING;
use crate::math::{Interval, effort};

/// The coefficients along one unknown, by their place.
type Row<'a> = &'a dyn Fn(usize) -> f64;

#[derive(Clone, Debug)]
pub struct Poly {
    orders: Vec<usize>,
    /// The first unknown runs fastest.
    values: Vec<f64>,
    noise: f64,
}

impl Poly {
    pub fn constant(value: f64) -> Self {
        Self { orders: Vec::new(), values: vec![value], noise: f64::EPSILON * value.abs() }
    }

    /// One unknown itself, as it runs over a range.
    pub fn unknown(axis: usize, range: Interval) -> Self {
        let noise = f64::EPSILON * range.lo.abs().max(range.hi.abs());
        Self { orders: vec![2], values: range.ends().to_vec(), noise }.shifted(axis)
    }

    /// One weighted coordinate of a spline of one clamped piece.
    pub fn coordinate(piece: &Tensor, index: usize) -> Self {
        if index >= piece.dimension() {
            return Self::constant(0.0);
        }
        let size = piece.controls().flat_map(|control| control.0).fold(0.0, |most: f64, own| most.max(own.abs()));
        Self::on(piece, piece.controls().map(|control| control.0[index]).collect(), ROUNDING * size)
    }

    pub fn weight(piece: &Tensor) -> Self {
        if !piece.is_rational() {
            return Self::constant(1.0);
        }
        let made = Self::on(piece, piece.controls().map(|control| control.1).collect(), 0.0);
        Self { noise: ROUNDING * made.size(), ..made }
    }

    fn on(piece: &Tensor, values: Vec<f64>, noise: f64) -> Self {
        Self { orders: piece.bases().iter().map(|basis| basis.len()).collect(), values, noise }
    }

    /// The same function of the unknowns that come `count` later.
    pub fn shifted(&self, count: usize) -> Self {
        Self { orders: [&vec![1; count][..], &self.orders].concat(), ..self.clone() }
    }

    /// The same function without an unknown on which it does not depend.
    pub fn without(&self, axis: usize) -> Self {
        let kept = self.orders.iter().enumerate().filter(|own| own.0 != axis);
        Self { orders: kept.map(|own| *own.1).collect(), ..self.clone() }
    }

    pub fn order(&self, axis: usize) -> usize {
        self.orders.get(axis).copied().unwrap_or(1)
    }

    fn stride(&self, axis: usize) -> usize {
        self.orders.iter().take(axis).product()
    }

    pub fn terms(&self) -> usize {
        self.values.len()
    }

    pub fn noise(&self) -> f64 {
        self.noise
    }

    /// A range that holds all its values.
    pub fn hull(&self) -> Interval {
        let (lo, hi) = self.values.iter().fold((f64::MAX, f64::MIN), |(lo, hi), &own| (lo.min(own), hi.max(own)));
        Interval::new(lo, hi)
    }

    pub fn size(&self) -> f64 {
        self.values.iter().fold(0.0, |most, own| most.max(own.abs()))
    }

    /// Whether it is zero but for rounding.
    pub fn vanishes(&self) -> bool {
        self.size() <= self.noise
    }

    pub fn may_be_zero(&self) -> bool {
        self.values.iter().any(|&own| own <= self.noise) && self.values.iter().any(|&own| own >= -self.noise)
    }

    fn is_nothing(&self) -> bool {
        self.noise == 0.0 && self.values == [0.0]
    }

    pub fn scaled(&self, factor: f64) -> Self {
        let values = self.values.iter().map(|own| own * factor).collect();
        Self { orders: self.orders.clone(), values, noise: self.noise * factor.abs() }
    }

    pub fn squared(&self) -> Self {
        self * self
    }

    /// With `order` along one unknown. `make` gives the new coefficient `i` from a reader of the old ones.
    fn rebuilt(&self, axis: usize, order: usize, make: &dyn Fn(usize, Row) -> f64) -> Self {
        let (stride, mut orders, mut values) = (self.stride(axis), self.orders.clone(), Vec::new());
        for slab in self.values.chunks(stride * self.order(axis)) {
            for i in 0..order {
                values.extend((0..stride).map(|k| make(i, &|j| slab[j * stride + k])));
            }
        }
        if let Some(own) = orders.get_mut(axis) {
            *own = order;
        }
        Self { orders, values, noise: self.noise }
    }

    pub fn derivative(&self, axis: usize) -> Self {
        let degree = self.order(axis) - 1;
        if degree == 0 {
            return Self::constant(0.0);
        }
        let made = self.rebuilt(axis, degree, &|i, old| degree as f64 * (old(i + 1) - old(i)));
        Self { noise: self.noise * degree as f64, ..made }
    }

    /// A range that holds all values of a derivative.
    pub fn slopes(&self, axis: usize) -> Interval {
        let (stride, order) = (self.stride(axis), self.order(axis));
        if order == 1 {
            return Interval::new(0.0, 0.0);
        }
        let (mut lo, mut hi) = (f64::MAX, f64::MIN);
        for slab in self.values.chunks(stride * order) {
            for (low, high) in slab.iter().zip(&slab[stride..]) {
                (lo, hi) = (lo.min(high - low), hi.max(high - low));
            }
        }
        Interval::new(lo * (order - 1) as f64, hi * (order - 1) as f64)
    }

    /// What it is where one unknown is `end`, which is 0 or 1.
    pub fn face(&self, axis: usize, end: usize) -> Self {
        let row = end * (self.order(axis) - 1);
        self.rebuilt(axis, 1, &|_, old| old(row))
    }

    /// Divided by the distance from a face on which it vanishes.
    pub fn divided(&self, axis: usize, end: usize) -> Self {
        let degree = self.order(axis) - 1;
        let share = |i: usize| degree as f64 / if end == 0 { i + 1 } else { degree - i } as f64;
        if degree == 0 { self.clone() } else { self.rebuilt(axis, degree, &|i, old| share(i) * old(i + 1 - end)) }
    }

    /// Divided by the distance from a face for as long as it vanishes there.
    pub fn deflated(mut self, axis: usize, end: usize) -> Self {
        while self.order(axis) > 1 && self.face(axis, end).vanishes() {
            self = self.divided(axis, end);
        }
        self
    }

    /// The parts below and above a value of one unknown, each over the whole cube.
    pub fn split(&self, axis: usize, at: f64) -> [Self; 2] {
        let (stride, order) = (self.stride(axis), self.order(axis));
        let (mut low, mut high) = (self.clone(), self.clone());
        for (low, high) in low.values.chunks_mut(stride * order).zip(high.values.chunks_mut(stride * order)) {
            for level in 1..order {
                for k in 0..(order - level) * stride {
                    high[k] += at * (high[k + stride] - high[k]);
                }
                low[level * stride..][..stride].copy_from_slice(&high[..stride]);
            }
        }
        [low, high]
    }

    pub fn value(&self, at: &[f64]) -> f64 {
        let mut values = self.values.clone();
        for (&order, &x) in self.orders.iter().zip(at).filter(|own| *own.0 > 1) {
            values = contracted(&values, &bernstein(order, x));
        }
        values[0]
    }

    /// The value, and the derivative by each unknown.
    pub fn jet(&self, at: &[f64]) -> (f64, Vec<f64>) {
        // The coefficients of the value are followed by those of each derivative so far.
        let (mut layers, mut length) = (self.values.clone(), self.values.len());
        let axes = || (0..self.orders.len()).filter(|&axis| self.orders[axis] > 1);
        for axis in axes() {
            let order = self.orders[axis];
            let lower = bernstein(order - 1, at[axis]);
            let beside = |i: usize| [i.wrapping_sub(1), i].map(|i| lower.get(i).copied().unwrap_or(0.0));
            let rates: Vec<f64> = (0..order).map(beside).map(|[a, b]| (order - 1) as f64 * (a - b)).collect();
            let own: Vec<f64> = (0..order).map(beside).map(|[a, b]| b + at[axis] * (a - b)).collect();
            let slope = contracted(&layers[..length], &rates);
            layers = contracted(&layers, &own);
            layers.extend(slope);
            length /= order;
        }
        let mut gradient = vec![0.0; at.len()];
        axes().zip(&layers[1..]).for_each(|(axis, &rate)| gradient[axis] = rate);
        (layers[0], gradient)
    }

    /// For each coefficient, its place in a polynomial of the given orders, and its binomial factor.
    fn places(&self, orders: &[usize]) -> Vec<(usize, f64)> {
        let (mut places, mut stride) = (vec![(0, 1.0)], 1);
        for (axis, order) in orders.iter().enumerate() {
            let (count, degree, mut binomial) = (places.len(), self.order(axis) - 1, 1.0);
            for i in 1..=degree {
                binomial *= (degree + 1 - i) as f64 / i as f64;
                for k in 0..count {
                    places.push((places[k].0 + i * stride, places[k].1 * binomial));
                }
            }
            stride *= order;
        }
        places
    }

    fn product(&self, other: &Self) -> Self {
        if self.is_nothing() || other.is_nothing() {
            return Self::constant(0.0);
        }
        let axes = 0..self.orders.len().max(other.orders.len());
        let orders: Vec<usize> = axes.map(|axis| self.order(axis) + other.order(axis) - 1).collect();
        // Systems are made of products, so this is where they are watched as they pile up.
        effort::spend(4 + orders.iter().product::<usize>() / 4);
        let noise = self.noise * (other.size() + other.noise) + other.noise * self.size();
        let mut made = Self { values: vec![0.0; orders.iter().product()], orders, noise };
        let [own, theirs] = [self, other].map(|poly| {
            let mut terms = poly.places(&made.orders);
            terms.iter_mut().zip(&poly.values).for_each(|(term, value)| term.1 *= value);
            terms
        });
        for (i, a) in own {
            theirs.iter().for_each(|(j, b)| made.values[i + j] += a * b);
        }
        made.places(&made.orders).into_iter().for_each(|(i, binomial)| made.values[i] /= binomial);
        made
    }

    fn plus(&self, factor: f64, other: &Self) -> Self {
        let axes = 0..self.orders.len().max(other.orders.len());
        let orders: Vec<usize> = axes.map(|axis| self.order(axis).max(other.order(axis))).collect();
        let mut values = vec![0.0; orders.iter().product()];
        for (poly, factor) in [(self, 1.0), (other, factor)] {
            let rest: Vec<usize> = orders.iter().enumerate().map(|(axis, own)| own + 1 - poly.order(axis)).collect();
            let one = Self { values: vec![1.0; rest.iter().product()], orders: rest, noise: 0.0 };
            let raised = if one.terms() == 1 { poly } else { &poly.product(&one) };
            values.iter_mut().zip(&raised.values).for_each(|(sum, own)| *sum += factor * own);
        }
        Self { orders, values, noise: self.noise + other.noise }
    }
}

fn bernstein(order: usize, x: f64) -> Vec<f64> {
    let mut values = vec![0.0; order];
    values[0] = 1.0;
    for level in 1..order {
        for i in (1..=level).rev() {
            values[i] += x * (values[i - 1] - values[i]);
        }
        values[0] *= 1.0 - x;
    }
    values
}

fn contracted(values: &[f64], factors: &[f64]) -> Vec<f64> {
    values.chunks(factors.len()).map(|row| row.iter().zip(factors).map(|(a, b)| a * b).sum()).collect()
}

macro_rules! operator {
    ($name:ident, $method:ident, $work:expr) => {
        impl<R: Borrow<Poly>> $name<R> for &Poly {
            type Output = Poly;
            fn $method(self, other: R) -> Poly {
                $work(self, other.borrow())
            }
        }

        impl<R: Borrow<Poly>> $name<R> for Poly {
            type Output = Poly;
            fn $method(self, other: R) -> Poly {
                $work(&self, other.borrow())
            }
        }
    };
}

operator!(Add, add, |a, b| Poly::plus(a, 1.0, b));
operator!(Sub, sub, |a, b| Poly::plus(a, -1.0, b));
operator!(Mul, mul, Poly::product);
