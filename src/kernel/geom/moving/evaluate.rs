//! Points and derivatives of moving geometry, at parameters that may move too.
//!
//! Conics and analytic surfaces are linear in their frames and in their sizes, so a rate is the sum of what the plain
//! evaluator gives with one of those replaced by its rate. The other kinds run the plain formulas on duals.

use std::f64::consts::FRAC_PI_2;

use super::{Axes, Definition, Knots};
use crate::geom::curve::{OFFSET_TERMS, offset_terms};
use crate::geom::surface::{extruded, offset_table, revolved, table};
use crate::geom::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::{DVec2, DVec3, Dir, Dual, Dual3, Frame, Vector};

impl Definition {
    /// The frame of a conic or an analytic surface. Where z is not listed, it is `hand` times x crossed with y.
    fn axes(&self, hand: f64) -> Axes {
        let (origin, x, y) = (self.vectors[0], self.vectors[1], self.vectors[2]);
        Axes { origin, x, y, z: self.vectors.get(3).copied().unwrap_or_else(|| x.cross(y) * hand) }
    }

    /// Curves whose sum is the velocity of a line or a conic.
    fn curve_terms(&self, curve: &Curve) -> Vec<CurveKind> {
        use CurveKind::*;
        if let [origin, direction] = self.vectors[..] {
            return vec![Line { origin: origin.rate, direction: direction.rate }];
        }
        let (frame, still) = (self.axes(1.0).rates(), self.axes(1.0).values().at(DVec3::ZERO));
        let [a, b] = [self.scalars[0], self.scalars[self.scalars.len() - 1]];
        match curve.kind() {
            Parabola { .. } => {
                vec![Parabola { frame: Frame { x: frame.x - still.x * a.rate / a.value, ..frame }, focus: a.value }]
            }
            Hyperbola { .. } => vec![
                Hyperbola { frame, major: a.value, minor: b.value },
                Hyperbola { frame: still, major: a.rate, minor: b.rate },
            ],
            _ => vec![
                Ellipse { frame, major: a.value, minor: b.value },
                Ellipse { frame: still, major: a.rate, minor: b.rate },
            ],
        }
    }

    /// As [`Curve::jet`].
    pub fn jet<const N: usize>(&self, curve: &Curve, t: Dual) -> [Dual3; N] {
        match curve.kind() {
            CurveKind::Spline(spline) => self.spline_jet(&Knots::new(spline.basis(), &self.knots), t),
            CurveKind::Trimmed { base, .. } => self.base().jet(base, t),
            CurveKind::Offset { base, .. } => offset_terms(self.base().jet(base, t), self.vectors[0], self.scalars[0]),
            _ => {
                let plain = curve.jet::<{ OFFSET_TERMS + 1 }>(t.value);
                let terms: Vec<[DVec3; N]> =
                    self.curve_terms(curve).into_iter().map(|kind| Curve::from(kind).jet(t.value)).collect();
                std::array::from_fn(|k| {
                    Dual3::new(plain[k], terms.iter().fold(plain[k + 1] * t.rate, |sum, term| sum + term[k]))
                })
            }
        }
    }

    /// The points of a curve at many parameters.
    pub fn points(&self, curve: &Curve, ts: &[Dual]) -> Vec<Dual3> {
        let CurveKind::Spline(spline) = curve.bare().kind() else {
            return ts.iter().map(|&t| self.jet::<1>(curve, t)[0]).collect();
        };
        let own = self.bare(curve);
        let knots = Knots::new(spline.basis(), &own.knots);
        ts.iter().map(|&t| own.spline_jet::<1>(&knots, t)[0]).collect()
    }

    /// Surfaces whose sum is the velocity of an analytic surface.
    fn surface_terms(&self, surface: &Surface) -> Vec<SurfaceKind> {
        use SurfaceKind::*;
        let hand = if let Sphere { frame, .. } = surface.kind() { frame.hand() } else { 1.0 };
        let (frame, still) = (self.axes(hand).rates(), self.axes(hand).values().at(DVec3::ZERO));
        let [a, b] = [0, 1].map(|k| self.scalars.get(k).copied().unwrap_or_default());
        let torus = |major: Dual, minor: Dual| {
            let growth = Torus { frame: still, major: major.rate, minor: minor.rate };
            vec![Torus { frame, major: major.value, minor: minor.value }, growth]
        };
        // A generator's derivative by its angle is the generator a quarter turn on.
        let cone = |angle: Dual, radius: Dual| {
            let [x, y, z] = [still.x, still.y, still.z].map(|axis| axis * angle.rate);
            vec![
                Cone { frame, angle: angle.value, radius: radius.value },
                Cylinder { frame: Frame { z: DVec3::ZERO, ..still }, radius: radius.rate },
                Cone { frame: Frame { x, y, z, ..still }, angle: angle.value + FRAC_PI_2, radius: 0.0 },
            ]
        };
        match surface.kind() {
            Sphere { .. } => torus(b, a * hand),
            Torus { .. } => torus(a, b),
            Cylinder { .. } => cone(b, a),
            Cone { .. } => cone(a, b),
            _ => vec![Plane(frame)],
        }
    }

    fn analytic_partials<const N: usize>(&self, surface: &Surface, [u, v]: [Dual; 2]) -> [[Dual3; N]; N] {
        let at = DVec2::new(u.value, v.value);
        let plain = surface.partials::<5>(at);
        let terms = self.surface_terms(surface).into_iter().map(|kind| Surface::from(kind).partials(at));
        let mut terms: Vec<[[DVec3; N]; N]> = terms.collect();
        if let (SurfaceKind::Plane(frame), [slope]) = (surface.kind(), &self.scalars[..]) {
            terms.push(table(|i, j| frame.z * slope.rate * distance_partial(at, i, j)));
        }
        table(|i, j| {
            let carried = plain[i + 1][j] * u.rate + plain[i][j + 1] * v.rate;
            Dual3::new(plain[i][j], terms.iter().fold(carried, |sum, term| sum + term[i][j]))
        })
    }

    /// As [`Surface::partials`], up to the third.
    pub fn partials<const N: usize>(&self, surface: &Surface, uv @ [u, v]: [Dual; 2]) -> [[Dual3; N]; N] {
        use SurfaceKind::*;
        match surface.kind() {
            Spline(spline) => self.spline_partials(&self.knots_on(Dir::BOTH.map(|dir| spline.basis(dir))), uv),
            Revolution { profile, .. } => revolved(self.base().jet(profile, v), self.vectors[0], self.vectors[1], u),
            Extrusion { profile, .. } => extruded(self.base().jet(profile, u), self.vectors[0], v),
            Trimmed { base, .. } => self.base().partials(base, uv),
            Offset { .. } => {
                let (mut own, mut surface, mut distance) = (self, surface, Dual::default());
                while let Some(base) = surface.base() {
                    distance =
                        if matches!(surface.kind(), Offset { .. }) { distance + own.scalars[0] } else { distance };
                    (own, surface) = (own.base(), base);
                }
                let d = own.partials::<4>(surface, uv);
                offset_table(&d, d[0][0], d[1][0].cross(d[0][1]).unit(), distance)
            }
            _ => self.analytic_partials(surface, uv),
        }
    }
}

/// A derivative, up to the second, of the distance from the origin of a plane.
fn distance_partial(at: DVec2, i: usize, j: usize) -> f64 {
    let r = at.length();
    match (i, j) {
        (0, 0) => r,
        (1, 0) | (0, 1) => at[j] / r,
        (2, 0) => at.y * at.y / r.powi(3),
        (1, 1) => -at.x * at.y / r.powi(3),
        (0, 2) => at.x * at.x / r.powi(3),
        _ => f64::NAN,
    }
}
