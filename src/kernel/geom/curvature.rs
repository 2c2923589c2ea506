//! The curvature of curves, and the principal curvatures of surfaces.

use glam::{DVec2, DVec3};

use super::{Curve, Surface};
use crate::error::Result;

impl Curve {
    /// The curvature, which is never negative, and the unit tangent.
    pub fn curvature(&self, t: f64) -> Result<(f64, DVec3)> {
        let [point, velocity, acceleration] = self.jet(t);
        let speed = velocity.length();
        let noise = crate::math::tolerance::ROUNDING * point.abs().max_element().max(acceleration.length());
        ensure!(speed > noise, Degenerate, "the curve has no tangent at t = {t}");
        Ok((velocity.cross(acceleration).length() / speed.powi(3), velocity / speed))
    }
}

impl Surface {
    /// The principal curvatures with their unit directions, the greater first.
    /// A curvature is positive where the surface bends towards its normal.
    pub fn curvatures(&self, uv: DVec2) -> Result<[(f64, DVec3); 2]> {
        let jet = self.jet(uv);
        let Some(normal) = jet.normal() else { bail!(Degenerate, "the surface has no normal at (u, v) = {uv}") };
        // The second fundamental form in the orthonormal tangents x and y.
        let x = jet.du.normalize();
        let y = normal.cross(x);
        let steps = [DVec2::X / jet.du.length(), DVec2::new(-jet.dv.dot(x) / jet.du.length(), 1.0) / jet.dv.dot(y)];
        let [l, m, n] = jet.second_form(normal);
        let form = |a: DVec2, b: DVec2| l * a.x * b.x + m * (a.x * b.y + a.y * b.x) + n * a.y * b.y;
        let (xx, xy, yy) = (form(steps[0], steps[0]), form(steps[0], steps[1]), form(steps[1], steps[1]));
        let (mean, spread) = (0.5 * (xx + yy), DVec2::new(0.5 * (xx - yy), xy));
        // The first direction is at half the angle of `spread`. Each is taken towards the nearer of x and y, and is
        // exactly that where the parameter lines are lines of curvature.
        let (size, skew) = (spread.length(), spread.y);
        let most = DVec2::new(size + spread.x.abs(), skew).try_normalize().unwrap_or(DVec2::X);
        let [first, second] = match spread.x >= 0.0 {
            true => [most.x * x + most.y * y, most.x * y - most.y * x],
            false => [most.x * y + most.y * x, most.x * x - most.y * y],
        };
        Ok([(mean + size, first), (mean - size, second)])
    }
}
