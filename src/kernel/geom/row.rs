//! One span of a parameter line of a spline surface, as polynomials. It is for many points on that line, as in quadrature.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use glam::{DVec3, DVec4};

use super::SplineSurface;
use super::basis::Span;
use crate::math::Dir;

/// The highest order that a row has room for.
const MOST_ORDER: usize = 8;

pub struct Row {
    /// By falling power of the span's own parameter: the homogeneous point, and its derivative by the held parameter.
    terms: [[DVec4; 2]; MOST_ORDER],
    order: usize,
    /// A parameter, the span's own there, and the rate of the second by the first.
    at: f64,
    x: f64,
    rate: f64,
    held: Dir,
    is_rational: bool,
}

/// The coefficients of one of a span's functions, by falling power.
fn powers<'a>(span: &Span<'a>, order: usize, function: usize) -> impl Iterator<Item = f64> + use<'a> {
    span.coefficients[function / 4 * order..][..order].iter().map(move |lanes| lanes[function % 4])
}

impl SplineSurface {
    /// The row on which `held` has the given value, in the span of the other parameter that holds `at`.
    /// `None` if the degree is too high.
    #[inline(always)]
    pub fn row(&self, held: Dir, value: f64, at: f64) -> Option<Row> {
        let (across, along) = (self.basis(held), self.basis(held.other()));
        let (depth, order) = (across.degree() + 1, along.degree() + 1);
        if order > MOST_ORDER {
            return None;
        }
        let (across, along) = (across.span(value), along.span(at));
        let mut controls = [[DVec4::ZERO; 2]; MOST_ORDER];
        for i in 0..depth {
            let horner = |(sum, slope): (f64, f64), term: f64| (sum * across.x + term, slope * across.x + sum);
            let (factor, slope) = powers(&across, depth, i).fold((0.0, 0.0), horner);
            for (k, [point, sideways]) in controls[..order].iter_mut().enumerate() {
                let (own, other) = (across.first + i, along.first + k);
                let control = if held == Dir::U { self.control(own, other) } else { self.control(other, own) };
                *point += factor * control;
                *sideways += slope * across.rate * control;
            }
        }
        let mut terms = [[DVec4::ZERO; 2]; MOST_ORDER];
        for (k, control) in controls[..order].iter().enumerate() {
            for (term, coefficient) in terms.iter_mut().zip(powers(&along, order, k)) {
                *term = [term[0] + coefficient * control[0], term[1] + coefficient * control[1]];
            }
        }
        Some(Row { terms, order, at, x: along.x, rate: along.rate, held, is_rational: self.is_rational() })
    }
}

/// Four vectors in space, by coordinate.
pub type Vectors<S> = [f64x4<S>; 3];

impl Row {
    /// As [`Row::tangents`], at four parameters.
    #[inline(always)]
    pub fn tangents_at<S: Simd>(&self, simd: S, ts: f64x4<S>) -> [Vectors<S>; 3] {
        let (x, zero) = ((ts - self.at) * self.rate + self.x, f64x4::splat(simd, 0.0));
        let (mut point, mut onward, mut sideways) = ([zero; 4], [zero; 4], [zero; 4]);
        for term in &self.terms[..self.order] {
            for k in 0..4 {
                onward[k] = onward[k].mul_add(x, point[k]);
                point[k] = point[k].mul_add(x, f64x4::splat(simd, term[0][k]));
                sideways[k] = sideways[k].mul_add(x, f64x4::splat(simd, term[1][k]));
            }
        }
        let (inverse, mut found) = (f64x4::splat(simd, 1.0) / point[3], [[zero; 3]; 3]);
        for k in 0..3 {
            let own = point[k] * inverse;
            let across = (sideways[k] - sideways[3] * own) * inverse;
            let along = (onward[k] - onward[3] * own) * (inverse * self.rate);
            (found[0][k], found[1][k], found[2][k]) =
                if self.held == Dir::U { (own, across, along) } else { (own, along, across) };
        }
        found
    }

    /// The point and its derivatives by u and by v.
    #[inline]
    pub fn tangents(&self, t: f64) -> [DVec3; 3] {
        let x = self.x + (t - self.at) * self.rate;
        let ([mut point, mut sideways], mut onward) = (self.terms[0], DVec4::ZERO);
        for term in &self.terms[1..self.order] {
            (onward, point, sideways) = (onward * x + point, point * x + term[0], sideways * x + term[1]);
        }
        let (du, dv) =
            if self.held == Dir::U { (sideways, self.rate * onward) } else { (self.rate * onward, sideways) };
        if !self.is_rational {
            return [point.truncate(), du.truncate(), dv.truncate()];
        }
        let inverse = 1.0 / point.w;
        let point = inverse * point.truncate();
        [point, inverse * (du.truncate() - du.w * point), inverse * (dv.truncate() - dv.w * point)]
    }
}
