//! The polynomial through a smooth function's values at Chebyshev's points, with an estimate of its error.
//!
//! The Chebyshev coefficients of an analytic function fall geometrically, so the last of them exceed all that is left
//! out (Trefethen, "Approximation Theory and Approximation Practice", chapter 8). That is an estimate and no proof. It
//! serves where a function has no polynomial form, as the distance to a spline surface has none.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::bernstein::{Bernstein, Term};
use super::{DVec2, Dir};

/// The points along each variable. With seven, halving a range divides the error by 128.
const ORDER: usize = 7;

struct Rule {
    /// From 0 to 1. None is at an end, where a surface may have a pole or a crease.
    nodes: [f64; ORDER],
    /// For each node, the Bernstein coefficients of the polynomial that is 1 there and 0 at the others.
    cardinals: [Bernstein<f64>; ORDER],
    /// The factors that make the last two Chebyshev coefficients of the values. One alone is zero by symmetry too often.
    tails: [[f64; ORDER]; 2],
}

static RULE: LazyLock<Rule> = LazyLock::new(|| {
    let angles: [f64; ORDER] = std::array::from_fn(|k| PI * (k as f64 + 0.5) / ORDER as f64);
    let nodes = angles.map(|angle| 0.5 - 0.5 * angle.cos());
    let cardinal = |own: f64| {
        let others = nodes.iter().filter(|&&other| other != own);
        let factors =
            others.map(|other| Bernstein::univariate(vec![-other / (own - other), (1.0 - other) / (own - other)]));
        factors.fold(Bernstein::univariate(vec![1.0]), |product, factor| product.product(&factor, |a, b| a * b))
    };
    let tail = |degree: usize| angles.map(|angle| 2.0 / ORDER as f64 * (degree as f64 * angle).cos());
    Rule { nodes, cardinals: nodes.map(cardinal), tails: [tail(ORDER - 2), tail(ORDER - 1)] }
});

pub struct Interpolant<T> {
    pub polynomial: Bernstein<T>,
    /// The part of the estimated error that is due to each variable.
    pub errors: DVec2,
}

impl<T: Term> Interpolant<T> {
    /// How many times the error of a derivative may be that of the values, by Markov's inequality.
    pub const SLOPE_FACTOR: f64 = (2 * ORDER * ORDER) as f64;

    /// For a function over the unit square, or over u alone if `variables` is 1. `None` if it fails at some point.
    ///
    /// Each point that is asked for is next to the one before. `size` measures an error.
    pub fn new(
        variables: usize,
        mut function: impl FnMut(DVec2) -> Option<T>,
        size: impl Fn(T) -> f64,
    ) -> Option<Self> {
        let (rule, rows) = (&*RULE, if variables == 1 { 1 } else { ORDER });
        let mut values = [[T::default(); ORDER]; ORDER];
        for (j, row) in values.iter_mut().enumerate().take(rows) {
            for step in 0..ORDER {
                let i = if j % 2 == 0 { step } else { ORDER - 1 - step };
                row[i] = function(DVec2::new(rule.nodes[i], rule.nodes[j]))?;
            }
        }
        let sum = |factor: &dyn Fn(usize) -> f64, line: &[T; ORDER]| {
            (0..ORDER).fold(T::default(), |sum, k| sum + line[k] * factor(k))
        };
        let error = |lines: &[[T; ORDER]]| {
            let of_line = |line| rule.tails.iter().map(|tail| size(sum(&|k| tail[k], line))).sum::<f64>();
            lines.iter().map(of_line).fold(0.0, f64::max)
        };
        let converted =
            |line: &[T; ORDER]| -> [T; ORDER] { std::array::from_fn(|i| sum(&|k| rule.cardinals[k].terms()[i], line)) };
        if rows == 1 {
            let polynomial = Bernstein::univariate(converted(&values[0]).to_vec());
            return Some(Self { polynomial, errors: DVec2::new(error(&values[..1]), 0.0) });
        }
        let columns =
            |rows: &[[T; ORDER]; ORDER]| -> [[T; ORDER]; ORDER] { std::array::from_fn(|i| rows.map(|row| row[i])) };
        let terms = columns(&values.each_ref().map(converted)).each_ref().map(converted);
        let polynomial = Bernstein::from_fn([ORDER; 2], |i, j| terms[i][j]);
        Some(Self { polynomial, errors: DVec2::new(error(&values), error(&columns(&values))) })
    }

    pub fn error(&self) -> f64 {
        self.errors.element_sum()
    }

    /// The variable whose halving lessens the error most.
    pub fn roughest(&self) -> Dir {
        Dir::BOTH[self.errors.max_position()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_covers_the_error() {
        for rate in [0.1, 1.0, 3.0] {
            let function = |at: DVec2| (rate * at.x).sin() / (2.0 + rate * at.y * at.x);
            let made = Interpolant::new(2, |at| Some(function(at)), f64::abs).unwrap();
            let grid = (0..121).map(|k| DVec2::new(f64::from(k % 11), f64::from(k / 11)) / 10.0);
            let worst = grid.map(|at| (made.polynomial.value(at) - function(at)).abs()).fold(0.0, f64::max);
            assert!(worst <= made.error() && made.error() < 0.01 * rate, "{worst:e}, estimated {:e}", made.error());
        }
    }
}
