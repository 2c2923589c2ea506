//! The part of a spline's velocity that the rates of its own numbers cannot hold.
//!
//! Sections that share a knot may move it at different rates. A surface through them has that knot once, but its
//! velocity has a kink there for each. What is left over is a spline of velocities with one more knot in each place.

use super::{Definition, Knots, Net, Pose};
use crate::error::Result;
use crate::geom::curve::roughened;
use crate::geom::{Basis, SplineCurve, SplineSurface};
use crate::math::{DVec2, DVec3, Dir, Dual, Dual3};

/// The share of a speed below which a difference from it is only the noise of fits.
const NOISE: f64 = 1e-8;

#[derive(Clone, Debug)]
pub enum Remainder {
    Curve(SplineCurve),
    Surface(SplineSurface),
}

impl Remainder {
    /// Adds to the derivatives of a curve.
    pub(super) fn jet<const N: usize>(own: Option<&Self>, t: f64) -> [Dual3; N] {
        let Some(Self::Curve(spline)) = own else { return [Dual3::default(); N] };
        spline.jet(t).map(|rate| Dual3::new(DVec3::ZERO, rate))
    }

    /// Adds to the derivatives of a surface.
    pub(super) fn partials<const N: usize>(own: Option<&Self>, uv: DVec2) -> [[Dual3; N]; N] {
        let Some(Self::Surface(spline)) = own else { return [[Dual3::default(); N]; N] };
        spline.partials(uv).map(|row| row.map(|rate| Dual3::new(DVec3::ZERO, rate)))
    }

    pub(super) fn moved(&self, by: &Pose) -> Self {
        let map = |rate: DVec3| by.direction(rate.into()).value * by.scale.value;
        match self {
            Self::Curve(spline) => Self::Curve(spline.mapped(map)),
            Self::Surface(spline) => Self::Surface(spline.mapped(map)),
        }
    }

    pub(super) fn iso(&self, held: Dir, value: f64) -> Option<Self> {
        if let Self::Surface(spline) = self { Some(Self::Curve(spline.iso(held, value))) } else { None }
    }

    /// Between two cubics on one basis: the `whole` motion, and the part of it that is `held`.
    pub fn of_cubics(whole: &Definition, held: &Definition) -> Option<Self> {
        let basis = Basis::from_knots(3, whole.knots.iter().map(|knot| knot.value).collect());
        excess(&whole.vectors, &held.vectors).map(|rates| Self::Curve(SplineCurve::polynomial(basis, rates)))
    }

    /// The same between two surfaces.
    pub fn of_nets(whole: &Net, held: &Net) -> Option<Self> {
        let (rates, width) = (excess(&whole.rows.concat(), &held.rows.concat())?, whole.rows[0].len());
        let bases = whole.knots.each_ref().map(|own| own.basis.clone());
        Some(Self::Surface(SplineSurface::from_fn(bases, |i, j| rates[j * width + i].extend(1.0))))
    }
}

/// The differences of two lists of rates, unless they are all noise.
fn excess(whole: &[Dual3], held: &[Dual3]) -> Option<Vec<DVec3>> {
    let speed = whole.iter().map(|own| own.rate.length()).fold(0.0, f64::max);
    let rates: Vec<DVec3> = whole.iter().zip(held).map(|(a, b)| a.rate - b.rate).collect();
    rates.iter().any(|rate| rate.length() > NOISE * speed).then_some(rates)
}

impl Knots {
    /// Whether any of the `stops` is within `near` of a knot, but moving away from it. That is an error at a corner,
    /// where the velocity would jump.
    pub fn is_torn(&self, stops: &[Dual], near: f64) -> Result<bool> {
        let (breaks, mut is_torn) = (self.basis.breaks(self.basis.range()), false);
        for stop in stops {
            let next = breaks.get(breaks.partition_point(|own| own.at < stop.value - near));
            let Some(knot) = next.filter(|own| own.at <= stop.value + near) else { continue };
            if (self.carried(knot.at).rate - stop.rate).abs() > NOISE * (stop.rate.abs() + self.basis.range().length())
            {
                ensure!(knot.continuity > 0, Geometry, "the sections have a corner at {}, and move it apart", knot.at);
                is_torn = true;
            }
        }
        Ok(is_torn)
    }

    /// The same clamped basis with each inner knot once more, as far as its degree allows.
    pub fn doubled(&self) -> Self {
        let (range, mut anchors) = (self.basis.range(), self.given.clone());
        anchors.dedup_by(|a, b| a.value == b.value);
        Self::between(Basis::clamped(self.basis.degree(), range, &roughened(self.basis.breaks(range))), &anchors)
    }

    /// The points, at `sites`, of the polynomial spline with these control points.
    pub fn points(&self, control: Vec<Dual3>, sites: &[Dual]) -> Vec<Dual3> {
        let own = Definition::spline(self, control);
        sites.iter().map(|&t| own.spline_jet::<1>(self, t)[0]).collect()
    }
}
