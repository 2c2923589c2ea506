//! Points and derivatives of a [`Tensor`]. At a knot they are those of the span above it, and the end spans reach
//! outward for ever.

use glam::DVec3;

use super::{Basis, Tensor, spatial};

/// The highest degree for which the basis's table of powers is as accurate as its recurrence.
const TABULATED: usize = 16;

/// Pushes a derivative of each function that is alive at `t`, and returns the index of the first.
fn functions(basis: &Basis, t: f64, derivative: usize, values: &mut Vec<f64>) -> usize {
    let degree = basis.degree();
    if degree <= TABULATED {
        let span = basis.span(t);
        let (end, scale) = (values.len() + degree + 1, span.rate.powi(derivative as i32));
        for group in span.coefficients.chunks(degree + 1).take((degree + 1).div_ceil(4)) {
            let mut sums = [0.0; 4];
            for (power, lanes) in (derivative..=degree).rev().zip(group) {
                let factor = (0..derivative).fold(scale, |factor, i| factor * (power - i) as f64);
                sums = std::array::from_fn(|lane| sums[lane] * span.x + factor * lanes[lane]);
            }
            values.extend(sums);
        }
        values.truncate(end);
        return span.first;
    }
    if derivative == 0 {
        let (first, own) = basis.values(t);
        values.extend(own);
        return first;
    }
    let (knots, mut lower) = (basis.given_knots(), Vec::new());
    let first = functions(&lowered(basis), t, derivative - 1, &mut lower);
    let slope = |i: usize| lower[i] * degree as f64 / (knots[first + i + degree + 1] - knots[first + i + 1]);
    let side = |i: Option<usize>| i.filter(|&i| i < degree).map_or(0.0, slope);
    values.extend((0..=degree).map(|i| side(i.checked_sub(1)) - side(Some(i))));
    first
}

/// The basis of the derivatives of splines on `basis`.
pub(super) fn lowered(basis: &Basis) -> Basis {
    let knots = basis.given_knots();
    Basis::from_knots(basis.degree() - 1, knots[1..knots.len() - 1].to_vec())
}

/// Adds the live part of `net` to `sums`. `factors` holds the live functions of each of `bases` in turn.
fn gather(bases: &[Basis], factors: &[f64], net: &[f64], step: usize, scale: f64, sums: &mut [f64]) {
    let Some((last, inner)) = bases.split_last() else {
        return sums.iter_mut().zip(net).for_each(|(sum, value)| *sum += scale * value);
    };
    let ((below, own), step) = (factors.split_at(factors.len() - last.degree() - 1), step / last.len());
    for (i, factor) in own.iter().enumerate() {
        gather(inner, below, &net[i * step..], step, scale * factor, sums);
    }
}

impl Tensor {
    /// A partial derivative of the weighted coordinates and the weight, as a control point is laid out. `orders` says
    /// how often it is taken by each parameter; those that it leaves out count as 0.
    pub fn homogeneous(&self, at: &[f64], orders: &[usize]) -> Vec<f64> {
        let mut factors = Vec::with_capacity(8 * self.parameters());
        let (mut start, mut step) = (0, self.stride());
        for (axis, basis) in self.bases.iter().enumerate() {
            start += step * functions(basis, at[axis], orders.get(axis).copied().unwrap_or(0), &mut factors);
            step *= basis.len();
        }
        let mut sums = vec![0.0; self.stride()];
        gather(&self.bases, &factors, &self.net[start..], step, 1.0, &mut sums);
        sums
    }

    /// All the coordinates of a point.
    pub fn values(&self, at: &[f64]) -> Vec<f64> {
        let mut values = self.homogeneous(at, &[]);
        if let Some(weight) = values.pop_if(|_| self.rational) {
            values.iter_mut().for_each(|value| *value /= weight);
        }
        values
    }

    pub fn point(&self, at: &[f64]) -> DVec3 {
        spatial(&self.values(at))
    }

    /// The coordinates of a point, and their derivatives by each parameter.
    pub fn gradient(&self, at: &[f64]) -> (Vec<f64>, Vec<Vec<f64>>) {
        let own = self.homogeneous(at, &[]);
        let (point, weight) = self.parted(&own);
        let values: Vec<f64> = point.iter().map(|value| value / weight).collect();
        let along = |axis: usize| {
            let mut orders = [0; Self::MOST_PARAMETERS];
            orders[axis] = 1;
            let mut rates = self.homogeneous(at, &orders);
            if let Some(growth) = rates.pop_if(|_| self.rational) {
                rates.iter_mut().zip(&values).for_each(|(rate, value)| *rate = (*rate - growth * value) / weight);
            }
            rates
        };
        let rates = (0..self.parameters()).map(along).collect();
        (values, rates)
    }

    /// A point in space, and its derivative by each of the `N` parameters.
    pub fn tangents<const N: usize>(&self, at: [f64; N]) -> (DVec3, [DVec3; N]) {
        let (values, rates) = self.gradient(&at);
        (spatial(&values), std::array::from_fn(|axis| spatial(&rates[axis])))
    }
}
