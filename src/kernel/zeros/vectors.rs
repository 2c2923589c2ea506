//! Vectors and rational points whose coordinates are [`Poly`]s.

use std::array::from_fn;

use super::Poly;
use crate::geom::Tensor;
use crate::math::DVec3;

pub type Triple = [Poly; 3];

pub fn dot(a: &Triple, b: &Triple) -> Poly {
    &a[0] * &b[0] + &a[1] * &b[1] + &a[2] * &b[2]
}

pub fn cross(a: &Triple, b: &Triple) -> Triple {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

pub fn fixed(vector: DVec3) -> Triple {
    vector.to_array().map(Poly::constant)
}

/// A point in space: its coordinates times its weight, and the weight.
#[derive(Clone)]
pub struct Homogeneous {
    pub top: Triple,
    pub weight: Poly,
}

impl Homogeneous {
    /// The point of a spline of one clamped piece.
    pub fn of(piece: &Tensor) -> Self {
        let made = Self { top: from_fn(|i| Poly::coordinate(piece, i)), weight: Poly::weight(piece) };
        if made.weight.hull().hi < 0.0 { made.map(&|own| own.scaled(-1.0)) } else { made }
    }

    pub fn fixed(point: DVec3) -> Self {
        Self { top: fixed(point), weight: Poly::constant(1.0) }
    }

    fn map(&self, change: &dyn Fn(&Poly) -> Poly) -> Self {
        Self { top: self.top.each_ref().map(change), weight: change(&self.weight) }
    }

    pub fn shifted(&self, count: usize) -> Self {
        self.map(&|own| own.shifted(count))
    }

    /// The derivatives of the weighted coordinates and of the weight.
    pub fn rates(&self, axis: usize) -> Self {
        self.map(&|own| own.derivative(axis))
    }

    /// The vector from another point to it, times both weights.
    pub fn less(&self, other: &Self) -> Triple {
        from_fn(|i| &self.top[i] * &other.weight - &other.top[i] * &self.weight)
    }

    /// The derivative of the point, times the square of the weight.
    pub fn tangent(&self, axis: usize) -> Triple {
        self.rates(axis).less(self)
    }

    /// How far it is from `origin` along `normal`, times the weight.
    pub fn height(&self, origin: DVec3, normal: DVec3) -> Poly {
        dot(&self.less(&Self::fixed(origin)), &fixed(normal))
    }
}
