//! Surfaces that fill a boundary of four curves.

use glam::{DVec2, DVec3};

use super::{Break, SplineSurface, fit};
use crate::error::Result;
use crate::math::Rect;

/// One side of the unit square: its points over 0 to 1, and where they are not smooth.
pub struct Side<'a> {
    pub point: Box<dyn Fn(f64) -> DVec3 + 'a>,
    pub breaks: Vec<Break>,
}

/// How the inside of a patch follows its sides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Filling {
    /// Coons' patch: each side's shape fades linearly towards the opposite one.
    Linear,
    /// Each side's shape fades quickly, which leaves the middle close to the plane of the corners.
    Flat,
    /// Each side's shape is carried well into the patch before it fades.
    Rounded,
}

/// The value at fractions `at` of the transfinite blend of the sides v = 0, v = 1, u = 0 and u = 1.
/// `fade` gives the share of a side's own shape that is left at a distance from it.
pub fn blend<T>([south, north, west, east]: [T; 4], [sw, se, nw, ne]: [T; 4], at: DVec2, fade: impl Fn(f64) -> f64) -> T
where
    T: Copy + std::ops::Add<Output = T> + std::ops::Sub<Output = T> + std::ops::Mul<f64, Output = T>,
{
    let mix = |a: T, b: T, s: f64| a * (1.0 - s) + b * s;
    let (low, high) = (mix(sw, se, at.x), mix(nw, ne, at.x));
    mix(low, high, at.y)
        + (south - low) * fade(at.y)
        + (north - high) * fade(1.0 - at.y)
        + (west - mix(sw, nw, at.y)) * fade(at.x)
        + (east - mix(se, ne, at.y)) * fade(1.0 - at.x)
}

/// The surface over the unit square that has the sides v = 0, v = 1, u = 0 and u = 1, each within `tolerance`.
pub fn fill(sides: &[Side; 4], filling: Filling, tolerance: f64) -> Result<SplineSurface> {
    let corners = [(0, 0.0), (0, 1.0), (1, 0.0), (1, 1.0)].map(|(side, s): (usize, f64)| (sides[side].point)(s));
    let [along, across] = [0, 2].map(|first| {
        let mut breaks = [&sides[first].breaks[..], &sides[first + 1].breaks[..]].concat();
        Break::merge(&mut breaks, 1.0);
        breaks
    });
    let fade = |s: f64| match filling {
        Filling::Linear => 1.0 - s,
        Filling::Flat => (1.0 - s).powi(3),
        Filling::Rounded => 1.0 - s * s,
    };
    fit::surface(Rect::UNIT, [&along, &across], tolerance, |uv| {
        blend(std::array::from_fn(|side| (sides[side].point)(uv[side / 2])), corners, uv, fade)
    })
}
