//! The normal and the fundamental forms of one piece of a surface, as polynomials.
//!
//! For a rational piece each is the true quantity times a power of the weight w, taken so that the degree stays low.

use std::array::from_fn;

use kernel::geom::Tensor;
use kernel::math::DVec3;
use kernel::zeros::{Homogeneous, Poly, Triple, cross, dot};

pub struct Forms {
    point: Homogeneous,
    /// ∂S/∂u × ∂S/∂v, times w³.
    pub normal: Triple,
}

impl Forms {
    pub fn of(piece: &Tensor) -> Self {
        // Seen from one of its own points, a piece that is far from the origin loses no digits.
        let mut point = Homogeneous::of(piece);
        let origin = piece.points().find(|own| own.is_finite()).unwrap_or(DVec3::ZERO);
        point.top = point.less(&Homogeneous::fixed(origin));
        let (u, v) = (point.rates(0), point.rates(1));
        let mut normal = cross(&u.top, &v.top);
        if piece.is_rational() {
            let (a, b) = (cross(&v.top, &point.top), cross(&point.top, &u.top));
            normal = from_fn(|i| &normal[i] * &point.weight + &a[i] * &u.weight + &b[i] * &v.weight);
        }
        Self { point, normal }
    }

    /// E, F and G, times w⁴.
    pub fn first(&self) -> Triple {
        let (u, v) = (self.point.tangent(0), self.point.tangent(1));
        [dot(&u, &u), dot(&u, &v), dot(&v, &v)]
    }

    /// L, M and N, times w and the length of `normal`.
    pub fn second(&self) -> Triple {
        let (u, v) = (self.point.rates(0), self.point.rates(1));
        let offset = (self.point.weight.terms() > 1).then(|| dot(&self.point.top, &cross(&u.top, &v.top)));
        [u.rates(0), u.rates(1), v.rates(1)]
            .map(|own| offset.iter().fold(dot(&self.normal, &own.top), |height, offset| height - offset * &own.weight))
    }

    /// What has the sign of the Gaussian curvature.
    pub fn gaussian(&self) -> Poly {
        let [l, m, n] = self.second();
        l * n - m.squared()
    }

    /// What is zero where a principal curvature is `k` or `-k`.
    pub fn of_curvature(&self, k: f64) -> Poly {
        let ([e, f, g], [l, m, n]) = (self.first(), self.second());
        let (area, weight) = (dot(&self.normal, &self.normal), self.point.weight.squared());
        let mean = e * &n + g * &l - (f * &m).scaled(2.0);
        let even = (l * n - m.squared()) * weight.squared() + area.squared().scaled(k * k);
        even.squared() - (mean.squared() * (area * weight)).scaled(k * k)
    }

    /// The sides of the piece that are one point, as a parameter and an end of it.
    pub fn poles(&self) -> Vec<(usize, usize)> {
        let is_pole = |&(axis, end): &(usize, usize)| {
            self.point.tangent(1 - axis).iter().all(|own| own.face(axis, end).vanishes())
        };
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter(is_pole).collect()
    }
}
