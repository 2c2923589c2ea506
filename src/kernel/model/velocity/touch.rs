//! How the tangent plane of a moving surface turns.

use glam::DMat3;

use super::carrier::Carrier;
use super::{Field, Probe};
use crate::error::Result;
use crate::math::{DVec2, DVec3, Dir, Dual3};

/// A point of a moving surface, with all that is needed for the rate of the normal.
pub struct Touch {
    pub normal: DVec3,
    /// For each parameter, the speed along the normal.
    pub speeds: Vec<f64>,
    /// The shape operator: the change of the normal for a step along the surface.
    pub bend: DMat3,
    /// For each parameter, the gradient of the speed along the surface.
    pub slopes: Vec<DVec3>,
}

impl Touch {
    /// At a point of a field's surface, with the normal that is on the side of `side`.
    ///
    /// The slopes are differences of the exact speeds of nearby points. They are taken towards the middle of the face,
    /// since a surface's curvature jumps where its extension starts.
    pub fn new(field: &Field, point: DVec3, side: DVec3, probe: &mut Probe) -> Result<Self> {
        /// As a share of the face's size or of its radius of curvature. The error of a slope is about its square.
        const STEP: f64 = 1e-4;
        let Carrier::Surface(skin) = field.carrier() else { bail!(Geometry, "there is no surface at {point:.6}") };
        let (spot, rect) = (field.locate(point, 0.0, probe), skin.bounded_rect());
        let is_within = skin.surface.bare().search_range().widened(STEP).contains(spot.uv);
        let jet = match is_within {
            true => skin.surface.bare().jet(skin.surface.bare().search_range().clamp(spot.uv)),
            false => skin.extended().jet(spot.uv),
        };
        let Some(own_normal) = jet.normal() else { bail!(Degenerate, "a surface has no normal at {point:.6}") };
        let normal = own_normal * own_normal.dot(side).signum();
        // The gradients of u and of v.
        let area = jet.du.cross(jet.dv).dot(normal);
        let [by_u, by_v] = [jet.dv.cross(normal) / area, normal.cross(jet.du) / area];
        let [uu, uv, vv] = jet.second_form(-normal);
        let outer = |a: DVec3, b: DVec3| DMat3::from_cols(a * b.x, a * b.y, a * b.z);
        let bend = outer(uu * by_u + uv * by_v, by_u) + outer(uv * by_u + vv * by_v, by_v);
        let (speeds, mut slopes) = (field.speeds(spot.point, normal, probe)?, probe.zeros());
        for (dir, tangent, gradient) in [(Dir::U, jet.du, by_u), (Dir::V, jet.dv, by_v)] {
            if field.is_still() {
                break;
            }
            let reach = (skin.size() / tangent.length()).min((bend * tangent).length().recip());
            let inward = dir.of(rect.mid() - spot.uv) * if is_within { 1.0 } else { -1.0 };
            let step = (STEP * reach.min(rect.along(dir).length() * 10.0)).copysign(inward);
            let mut speeds_at = |shift: DVec2| {
                let there = skin.spot(spot.uv + shift);
                field.speeds(there.point, there.direction * there.direction.dot(normal).signum(), probe)
            };
            let (near, far) = (speeds_at(dir.pair(step, 0.0))?, speeds_at(dir.pair(2.0 * step, 0.0))?);
            for (k, slope) in slopes.iter_mut().enumerate() {
                *slope += gradient * (4.0 * near[k] - far[k] - 3.0 * speeds[k]) / (2.0 * step);
            }
        }
        Ok(Self { normal, speeds, bend, slopes })
    }

    /// The normal, with its rate by a parameter at a point that stays on the surface with the given velocity.
    pub fn turning(&self, parameter: usize, velocity: DVec3) -> Dual3 {
        Dual3::new(self.normal, self.bend * velocity - self.slopes[parameter])
    }
}

/// The vector whose products with three independent `rows` are `values`.
pub fn solve([a, b, c]: [DVec3; 3], values: [f64; 3]) -> DVec3 {
    (values[0] * b.cross(c) + values[1] * c.cross(a) + values[2] * a.cross(b)) / a.dot(b.cross(c))
}
