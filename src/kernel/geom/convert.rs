//! Any bounded curve or surface as a B-spline over the same range.
//!
//! Conics and the surfaces made from them become rational splines with exactly their points, whose parameters agree
//! with the original's at the knots. Offsets are fitted.

use std::f64::consts::FRAC_PI_2;

use glam::{DVec2, DVec3, DVec4};

use super::bezier::turned_about;
use super::{Basis, Break, Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind, fit};
use crate::error::Result;
use crate::math::tolerance::{FIT, PARAMETRIC};
use crate::math::{Dir, Frame, Interval, Rect};

/// The most arcs in one conversion: a thousand turns.
const MOST_ARCS: f64 = 4000.0;

/// A conic as rational quadratic arcs. Given half an arc's range, `shape` gives the middle control point's weight, and
/// its distance along the start tangent.
fn arcs(conic: &Curve, range: Interval, shape: impl Fn(f64) -> (f64, f64)) -> Result<SplineCurve> {
    let count = (range.length() / FRAC_PI_2 - PARAMETRIC).ceil().max(1.0);
    ensure!(count <= MOST_ARCS, Range, "the range from {} to {} is too long to convert", range.lo, range.hi);
    let parts = range.parts(count as usize);
    let breaks: Vec<Break> = parts.clone().skip(1).map(|part| Break { at: part.lo, continuity: 0 }).collect();
    let mut net = vec![conic.point(range.lo).extend(1.0)];
    for part in parts {
        let ([start, tangent], (weight, reach)) = (conic.jet(part.lo), shape(0.5 * part.length()));
        net.extend([weight * (start + reach * tangent).extend(1.0), conic.point(part.hi).extend(1.0)]);
    }
    Ok(SplineCurve::from_net(Basis::clamped(2, range, &breaks), net))
}

fn require_bounded(range: Interval) -> Result<()> {
    ensure!(range.is_bounded(), Geometry, "unbounded geometry has no B-spline form; give a range");
    ensure!(range.length() > 0.0, Range, "the range from {} to {} is empty", range.lo, range.hi);
    Ok(())
}

impl Curve {
    pub fn to_spline(&self, range: Interval) -> Result<SplineCurve> {
        require_bounded(range)?;
        match self.kind() {
            CurveKind::Line { .. } => Ok(SplineCurve::straight(range, range.ends().map(|t| self.point(t)))),
            CurveKind::Circle { .. } | CurveKind::Ellipse { .. } => arcs(self, range, |half| (half.cos(), half.tan())),
            CurveKind::Hyperbola { .. } => arcs(self, range, |half| (half.cosh(), half.tanh())),
            CurveKind::Parabola { .. } => {
                let [start, tangent] = self.jet(range.lo);
                let points = [start, start + 0.5 * range.length() * tangent, self.point(range.hi)];
                Ok(SplineCurve::polynomial(Basis::clamped(2, range, &[]), points))
            }
            CurveKind::Spline(spline) => Ok(spline.piece(range)),
            CurveKind::Trimmed { base, .. } => base.to_spline(range),
            CurveKind::Offset { .. } => {
                fit::curve(range, &self.breaks(range), FIT, |t| self.point(t))?.to_spline(range)
            }
        }
    }
}

/// The surface that `profile` sweeps as it turns about `axis` through `angles`.
fn revolved(profile: &SplineCurve, origin: DVec3, axis: DVec3, angles: Interval) -> Result<SplineSurface> {
    let turn = Curve::from(CurveKind::Circle { frame: Frame::WORLD, radius: 1.0 }).to_spline(angles)?;
    Ok(SplineSurface::from_fn([turn.basis().clone(), profile.basis().clone()], |i, j| {
        turned_about(profile.net()[j], turn.net()[i], origin, axis)
    }))
}

impl Surface {
    pub fn to_spline(&self, rect: Rect) -> Result<SplineSurface> {
        use SurfaceKind::*;
        require_bounded(rect.u)?;
        require_bounded(rect.v)?;
        let surface = self.bare();
        match surface.kind() {
            Spline(spline) => Ok(spline.piece(rect)),
            Plane(_) | Extrusion { .. } => {
                let profile = surface.iso(Dir::V, 0.0, rect.u)?.to_spline(rect.u)?;
                let step = surface.tangents(DVec2::new(rect.u.lo, 0.0))[2];
                Ok(SplineSurface::from_fn([profile.basis().clone(), Basis::clamped(1, rect.v, &[])], |i, j| {
                    profile.net()[i] + DVec4::from((profile.net()[i].w * rect.v.ends()[j] * step, 0.0))
                }))
            }
            Sphere { frame, .. } | Cylinder { frame, .. } | Cone { frame, .. } | Torus { frame, .. } => revolved(
                &surface.iso(Dir::U, 0.0, rect.v)?.to_spline(rect.v)?,
                frame.origin,
                frame.x.cross(frame.y),
                rect.u,
            ),
            Revolution { profile, origin, axis } => revolved(&profile.to_spline(rect.v)?, *origin, *axis, rect.u),
            Trimmed { .. } | Offset { .. } => {
                let [u, v] = Dir::BOTH.map(|dir| surface.breaks(dir, rect.along(dir)));
                fit::surface(rect, [&u, &v], FIT, |uv| surface.point(uv))
            }
        }
    }
}
