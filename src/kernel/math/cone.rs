//! A bound on a set of directions, such as the normals of a patch or the tangents of a curve.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{DVec3, angle_between};

/// The directions within the angle `spread` of a unit `axis`.
#[derive(Clone, Copy, Debug)]
pub struct Cone {
    pub axis: DVec3,
    pub spread: f64,
}

impl Cone {
    /// The cone around all positive combinations of the vectors, and so around a polynomial with these coefficients.
    pub fn around(vectors: &[DVec3]) -> Self {
        /// A vector that is shorter than this share of the longest belongs to a pole, and its direction is noise.
        const NEGLIGIBLE: f64 = 1e-6;
        let least = NEGLIGIBLE * NEGLIGIBLE * vectors.iter().map(|own| own.length_squared()).fold(0.0, f64::max);
        let mut directions = Vec::with_capacity(vectors.len());
        directions.extend(vectors.iter().filter(|own| own.length_squared() > least).map(|own| own.normalize()));
        let Some(axis) = directions.iter().sum::<DVec3>().try_normalize() else {
            return Self { axis: DVec3::Z, spread: PI };
        };
        let widest_chord = directions.iter().map(|own| own.distance_squared(axis)).fold(0.0, f64::max).sqrt();
        let spread = 2.0 * (0.5 * widest_chord).min(1.0).asin();
        // Only a cone that is narrower than a half space is convex.
        Self { axis, spread: if spread < FRAC_PI_2 { spread } else { PI } }
    }

    /// The angle between the lines of two axes, from 0 to a right angle.
    pub fn tilt(&self, other: &Self) -> f64 {
        let angle = angle_between(self.axis, other.axis);
        angle.min(PI - angle)
    }

    /// Whether no direction of one is parallel to any of the other.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        self.tilt(other) > self.spread + other.spread
    }

    /// Whether no direction of one is square to any of the other.
    pub fn is_oblique_to(&self, other: &Self) -> bool {
        self.tilt(other) + self.spread + other.spread < FRAC_PI_2
    }
}
