//! The parts of a surface whose normals are within a cone: what a tool or a viewer reaches, and what leaves a mould.

use std::f64::consts::{FRAC_PI_2, PI};

use super::contours::{contour, is_idle};
use super::forms::Forms;
use super::regions::by_sign;
use formats::object::{Spline, Trimmed, normal};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::ANGULAR;
use kernel::math::{DVec2, DVec3};
use kernel::zeros::{Accuracy, Field, Homogeneous, Point, Poly, Triple, dot, fixed};

/// So many directions on a spiral, times the square of an angle, leave no direction further than that from one.
const SPIRAL_DENSITY: f64 = 8.0;
const MOST_DIRECTIONS: f64 = 10_000.0;

#[derive(Clone, Copy)]
pub struct Cone {
    axis: DVec3,
    /// Of the angle between the axis and the side.
    cosine: f64,
}

impl Cone {
    pub fn new(axis: DVec3, angle: f64) -> Result<Self> {
        ensure!(angle > 0.0 && angle <= FRAC_PI_2 + ANGULAR, Range, "the angle is not above 0 and up to a right angle");
        Ok(Self { axis: kernel::math::direction(axis)?, cosine: angle.cos() })
    }

    /// Cones of one angle that hold every direction.
    pub fn all_around(angle: f64) -> Result<Vec<Self>> {
        let count = (SPIRAL_DENSITY / (angle * angle)).ceil().max(6.0);
        ensure!(count <= MOST_DIRECTIONS, Range, "the angle {angle} would need more than {MOST_DIRECTIONS} cones");
        let axis = |i: f64| {
            let z = 1.0 - (2.0 * i + 1.0) / count;
            (DVec2::from_angle(i * PI * (3.0 - 5f64.sqrt())) * (1.0 - z * z).sqrt()).extend(z)
        };
        (0..count as usize).map(|i| Self::new(axis(i as f64), angle)).collect()
    }

    pub fn axis(&self) -> DVec3 {
        self.axis
    }

    fn is_flat(&self) -> bool {
        self.cosine <= ANGULAR
    }

    /// What is zero on it and on its opposite, and positive inside them unless they are flat.
    fn excess(&self, vector: &Triple) -> Poly {
        let along = dot(vector, &fixed(self.axis));
        if self.is_flat() { along } else { along.squared() - dot(vector, vector).scaled(self.cosine.powi(2)) }
    }

    fn field(&self, surface: &Tensor) -> Field {
        Field::over(surface, &|piece| self.excess(&Forms::of(piece).normal))
    }

    /// For a field of normals, two scalar surfaces that are both positive just where it is inside the cone.
    pub fn scalars(&self, normals: &Tensor) -> [Tensor; 2] {
        let own = normals.coerced(3, false).numerator();
        let along = own.mapped(1, false, &|point, _, net| net.push(DVec3::from_slice(point).dot(self.axis)));
        [along.times(&along).plus(-self.cosine.powi(2), &own.dot(&own)), along]
    }

    /// The curves on which a surface's normals, over its parameters, lie on the cone.
    pub fn border(&self, surface: &Tensor, normals: &Tensor, accuracy: Accuracy) -> Result<Vec<Vec<DVec2>>> {
        let faces_it =
            |arc: &[Point]| self.is_flat() || arc.iter().map(|uv| normals.point(uv).dot(self.axis)).sum::<f64>() > 0.0;
        let field = Field::over(normals, &|piece| self.excess(&Homogeneous::of(piece).top));
        field.contour(accuracy, &|arc| faces_it(arc) && !is_idle(surface, arc, 0))
    }

    /// The regions of a surface that are `wanted`, given the cosine between IRIT's normal and the axis, and its own.
    pub fn regions(
        &self,
        surface: &Spline,
        accuracy: Accuracy,
        wanted: &dyn Fn(f64, f64) -> bool,
    ) -> Result<Vec<Trimmed>> {
        let all = by_sign(surface, &self.field(surface), accuracy)?.into_iter();
        Ok(all.filter(|own| wanted(normal(surface, own.1).dot(self.axis), self.cosine)).map(|own| own.0).collect())
    }

    /// The ruled surfaces that go on, tangent to a surface, from where its normal lines lie on the cone. They run the
    /// steepest way along the axis, away from the normals inside the cone, for the size of the surface.
    pub fn relief(&self, surface: &Tensor, accuracy: Accuracy) -> Result<Vec<Tensor>> {
        let (size, mut walls) = (surface.bounds().diagonal(), Vec::new());
        for curve in contour(surface, &self.field(surface), accuracy)? {
            let slope = |uv: DVec2| self.axis.reject_from_normalized(normal(surface, uv)).normalize_or_zero();
            // Whether the surface gets steeper along the slope, or against it.
            let steepening = |&uv: &DVec2| {
                let (_, [du, dv]) = surface.tangents(uv.to_array());
                let (form, way) = ([du.dot(du), du.dot(dv), dv.dot(dv)], slope(uv));
                let step =
                    kernel::math::solve_symmetric(form, DVec2::new(du.dot(way), dv.dot(way))).unwrap_or_default();
                let level = |side: f64| normal(surface, uv + side * 1e-5 * size * step).dot(self.axis).abs();
                (level(-1.0) - level(1.0)).signum()
            };
            let reach = size * curve.iter().map(steepening).sum::<f64>().signum();
            let rail = |by: f64| {
                let points = curve.iter().map(|&uv| surface.point(&uv.to_array()) + by * slope(uv));
                Tensor::polyline(&points.collect::<Vec<_>>())
            };
            walls.push(rail(0.0)?.ruled(&rail(reach)?));
        }
        Ok(walls)
    }
}

/// A polynomial field along IRIT's normals of a surface.
pub fn normals_of(surface: &Tensor) -> Tensor {
    let (top, weight) = (surface.coerced(3, false).numerator(), surface.denominator());
    let (u, v) = (top.derivative(0), top.derivative(1));
    if !surface.is_rational() {
        return v.cross(&u);
    }
    let own = v.cross(&u).times(&weight).plus(1.0, &top.cross(&v).times(&weight.derivative(0)));
    own.plus(1.0, &u.cross(&top).times(&weight.derivative(1)))
}
