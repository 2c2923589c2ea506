//! How a moving curve turns and stretches.

use super::carrier::{Carrier, Strand};
use super::{Field, Probe};
use crate::error::Result;
use crate::geom::Curve;
use crate::math::quadrature::{KRONROD_7, integrate};
use crate::math::tolerance::ROUNDING;
use crate::math::{DVec3, Dual, Interval, Vector};
use crate::topo::{Edge, EdgeMotion};

/// A point of a moving curve. Its velocities are square to the curve.
pub struct Bend {
    pub point: DVec3,
    pub tangent: DVec3,
    /// Towards the centre of curvature, and as long as the curvature.
    pub curvature: DVec3,
    pub velocities: Vec<DVec3>,
    /// For each parameter, the rate of the tangent at a point that has that velocity.
    pub turns: Vec<DVec3>,
}

fn curvature_of(curve: &Curve, t: f64) -> DVec3 {
    let [_, first, second] = curve.bare().jet(t);
    second.reject_from(first) / first.length_squared()
}

impl Bend {
    /// At the foot of a point on a field's curve. The turns are differences that are taken towards its edge's middle.
    pub fn new(field: &Field, point: DVec3, probe: &mut Probe) -> Result<Self> {
        /// As a share of the edge's range.
        const STEP: f64 = 5e-5;
        let Carrier::Curve(strand) = field.carrier() else { bail!(Geometry, "there is no curve at {point:.6}") };
        let t = field.locate(point, 0.0, probe).uv.x;
        let range = Some(strand.edge.as_ref().map_or(strand.curve.range(), Edge::range)).filter(|own| own.is_bounded());
        let range = range.unwrap_or(Interval::UNIT);
        let step = (STEP * range.length()).copysign(range.mid() - t);
        let mut across = |t: f64| -> Result<Vec<DVec3>> {
            let [point, tangent] = strand.jet(t);
            Ok(field.velocities(point, probe)?.into_iter().map(|own| own.reject_from(tangent)).collect())
        };
        let (velocities, near, far) = (across(t)?, across(t + step)?, across(t + 2.0 * step)?);
        let [point, first] = strand.jet(t);
        let turn = |k: usize| {
            (4.0 * near[k] - far[k] - 3.0 * velocities[k]).reject_from(first) / (2.0 * step * first.length())
        };
        let turns = (0..velocities.len()).map(turn).collect();
        Ok(Self { point, tangent: first.normalize(), curvature: strand.curvature(t), velocities, turns })
    }
}

impl Strand {
    fn curvature(&self, t: f64) -> DVec3 {
        let is_on = self.range().grown(crate::math::tolerance::LINEAR).contains(t);
        if is_on { curvature_of(&self.curve, self.range().clamp(t)) } else { DVec3::ZERO }
    }
}

/// For each parameter, the rate of the length of a part of an edge whose ends move square to it.
pub fn lengthening(edge: &Edge, field: &Field, range: Interval, probe: &mut Probe) -> Result<Vec<f64>> {
    let mut rates = vec![0.0; probe.count];
    let Some(curve) = edge.curve().filter(|curve| !curve.is_line() && range.length() > 0.0) else { return Ok(rates) };
    for span in curve.spans(range) {
        for (node, weight) in KRONROD_7.nodes.iter().zip(KRONROD_7.weights).take(KRONROD_7.count) {
            let t = span.at(0.5 + 0.5 * node);
            let [point, first] = curve.jet(t);
            let shrinking = field.speeds(point, curvature_of(curve, t), probe)?;
            let length = 0.5 * weight * span.length() * first.length();
            rates.iter_mut().zip(shrinking).for_each(|(rate, own)| *rate -= length * own);
        }
    }
    Ok(rates)
}

impl EdgeMotion {
    /// The length of the curve between two parameters, which is negative if they fall.
    pub fn length(&self, edge: &Edge, ends: [Dual; 2]) -> Dual {
        self.curve.as_ref().zip(edge.curve()).map_or(Dual::default(), |(own, curve)| own.length(curve, ends))
    }
}

impl crate::geom::moving::Definition {
    /// As [`EdgeMotion::length`].
    pub fn length(&self, curve: &Curve, [from, to]: [Dual; 2]) -> Dual {
        const ACCURACY: f64 = 1e-8;
        let pace = |t: f64| self.jet::<2>(curve, t.into())[1].length();
        let part = |span: Interval| {
            let [value, rate] = integrate(span, (ACCURACY, ROUNDING), |t| {
                let own = pace(t);
                [own.value, own.rate]
            });
            Dual::new(value, rate)
        };
        let spans =
            if from.value == to.value { Vec::new() } else { curve.spans(Interval::between(from.value, to.value)) };
        let held = spans.into_iter().map(part).sum::<Dual>() * (to.value - from.value).signum();
        held + Dual::new(0.0, pace(to.value).value * to.rate - pace(from.value).value * from.rate)
    }
}
