//! Chamfers that narrow to a point where their edge fades out.
//!
//! Between faces that become tangent, a chamfer of one width ends flat on them; and beside a face that bends away, it passes
//! through that face well before. So it narrows with the angle between the faces, as a fillet does of itself.

use super::chain::Chain;
use crate::math::{Interval, angle_between};

/// The part of a chain, at one of its ends, over which a chamfer narrows.
#[derive(Clone, Copy)]
pub struct Fade {
    positions: Interval,
    /// The setbacks are in proportion to the angle between the faces, and would be whole at this one.
    angle: f64,
}

/// The shares of `Fade::angle` between which the setbacks ease from that proportion into their whole size.
const EASING: Interval = Interval { lo: 0.7, hi: 1.3 };

impl Fade {
    pub fn at_end(chain: &Chain, end: usize) -> Option<Self> {
        /// A chord keeps clear of faces of curvature k while their angle is over 2 k times its setback. This leaves a margin.
        const CLEAR: f64 = 2.5;
        const LEAST_ANGLE: f64 = 0.1;
        const STEPS_PER_LEG: usize = 16;
        let leg = chain.end_leg(end);
        (!chain.is_round() && !chain.is_closed && leg.fades_at(end)).then_some(())?;
        let near_end = leg.way.at([0.05, 0.95][end]);
        let bends = leg
            .crease
            .flanks
            .iter()
            .filter_map(|flank| flank.face.surface().curvatures(flank.pcurve.uv(near_end)).ok());
        let curvature = bends.flatten().map(|bend| bend.0.abs()).fold(0.0, f64::max);
        let inward = Interval::new(end as f64 * chain.end(), (1 - end) as f64 * chain.end());
        let reading = |position: f64| {
            let (leg, share) = chain.leg_at(position);
            let [left, right] = leg.normals(share);
            (position, angle_between(left, right))
        };
        let readings: Vec<(f64, f64)> = inward.steps(STEPS_PER_LEG * chain.legs.len()).map(reading).collect();
        // The chamfer must come to the size that was asked for.
        let widest = readings.iter().map(|reading| reading.1).fold(0.0, f64::max);
        let angle = (CLEAR * chain.size() * curvature).max(LEAST_ANGLE).min(0.8 * widest / EASING.hi);
        let whole = readings.iter().find(|reading| reading.1 >= 1.05 * EASING.hi * angle)?.0;
        Some(Self { positions: Interval::between(inward.at(-1.0), whole), angle })
    }

    /// The share of their size that the setbacks have at a position, where the faces meet at an angle.
    pub fn share(&self, position: f64, angle: f64) -> f64 {
        let ratio = if self.positions.contains(position) { (angle / self.angle).min(EASING.hi) } else { EASING.hi };
        ratio - (ratio - EASING.lo).max(0.0).powi(2) / (2.0 * EASING.length())
    }
}
