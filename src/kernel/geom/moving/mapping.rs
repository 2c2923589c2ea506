//! Moving geometry from other moving geometry: its images, its lines of constant parameter, and its normal form.

use super::{Axes, Definition, Pose};
use crate::error::Result;
use crate::geom::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::{Dir, Dual, Dual3, Vector};

impl Definition {
    /// The line or circle that has this point and these derivatives at t = 0.
    pub fn from_jet(is_line: bool, [point, first, second]: [Dual3; 3]) -> Self {
        match is_line {
            true => Self::new(&[point, first], &[]),
            false => Self::new(&[point + second, -second.unit(), first.unit()], &[first.length()]),
        }
    }

    /// With the directions made unit and perpendicular, as they were when the curve was made.
    pub fn settled_curve(mut self, curve: &Curve) -> Self {
        match (curve.kind(), &mut self.vectors[..]) {
            (CurveKind::Spline(_), _) | (_, []) => {}
            (_, &mut [origin, x, y]) => self.vectors = Axes::from_xy(origin, x, y).flat().to_vec(),
            (_, [.., direction]) => *direction = direction.unit(),
        }
        self
    }

    /// As [`Definition::settled_curve`].
    pub fn settled_surface(mut self, surface: &Surface) -> Self {
        match (surface.kind(), &mut self.vectors[..]) {
            (SurfaceKind::Spline(_), _) | (_, []) => {}
            (_, &mut [origin, x, y]) => self.vectors = Axes::from_xy(origin, x, y).flat().to_vec(),
            (_, &mut [origin, x, y, z]) => self.vectors = Axes::from_axes(origin, x, y, z).full().to_vec(),
            (_, [.., direction]) => *direction = direction.unit(),
        }
        self
    }

    /// The image of its own numbers, given how many of the vectors are points and what becomes of each scalar.
    fn image(&self, by: &Pose, points: usize, scalar: impl Fn(usize, Dual) -> Dual) -> Self {
        let vector = |(k, &own): (usize, &Dual3)| if k < points { by.point(own) } else { by.direction(own) };
        Self {
            knots: self.knots.clone(),
            vectors: self.vectors.iter().enumerate().map(vector).collect(),
            scalars: self.scalars.iter().enumerate().map(|(k, &own)| scalar(k, own)).collect(),
            base: None,
            remainder: self.remainder.as_ref().map(|own| own.moved(by)),
        }
    }

    /// As [`Curve::transformed`].
    pub fn moved_curve(&self, curve: &Curve, by: &Pose) -> Self {
        let own = match curve.kind() {
            CurveKind::Spline(_) => self.image(by, usize::MAX, |_, weight| weight),
            CurveKind::Trimmed { .. } => self.image(by, 0, |_, t| trim(by, t, curve.parameter_scale(2.0))),
            CurveKind::Offset { .. } => self.image(by, 0, |_, distance| distance * by.scale * by.hand()),
            _ => self.image(by, 1, |_, size| size * by.scale),
        };
        own.on(curve.base().map(|base| self.base().moved_curve(base, by)))
    }

    /// As [`Surface::transformed`].
    pub fn moved_surface(&self, surface: &Surface, by: &Pose) -> Self {
        use SurfaceKind::*;
        let sized = |place: usize, hand: f64| {
            self.image(by, 1, move |k, own| if k == place { own * hand } else { own * by.scale })
        };
        let mut own = match surface.kind() {
            Spline(_) => self.image(by, usize::MAX, |_, weight| weight),
            Trimmed { .. } => self.image(by, 0, |k, t| trim(by, t, surface.parameter_scales(2.0)[k / 2])),
            Offset { .. } | Extrusion { .. } => self.image(by, 0, |_, distance| distance * by.scale * by.hand()),
            Plane(_) => sized(0, by.hand()),
            Cone { .. } => sized(0, 1.0),
            Cylinder { .. } => sized(1, 1.0),
            Sphere { .. } | Torus { .. } | Revolution { .. } => sized(usize::MAX, 1.0),
        };
        match surface.kind() {
            Sphere { .. } => own.scalars[0] = own.scalars[0] * by.hand(),
            Revolution { .. } => own.vectors[1] = own.vectors[1] * by.hand(),
            _ => {}
        }
        let base = surface.base().map(|base| self.base().moved_surface(base, by));
        own.on(base.or_else(|| surface.profile().map(|profile| self.base().moved_curve(profile, by))))
    }

    /// The definition of `curve`, which [`Surface::iso`] gave.
    pub fn iso(&self, surface: &Surface, held: Dir, value: Dual, curve: &Curve) -> Result<Self> {
        use SurfaceKind::*;
        Ok(match (surface.kind(), held, curve.kind()) {
            (Trimmed { base, .. }, ..) => return self.base().iso(base, held, value, curve),
            (Revolution { profile, .. }, Dir::U, _) => {
                self.base().moved_curve(profile, &Pose::rotation(self.vectors[0], self.vectors[1], value))
            }
            (Extrusion { profile, .. }, Dir::V, _) => {
                self.base().moved_curve(profile, &Pose::translation(self.vectors[0] * value))
            }
            (Spline(spline), ..) => {
                let knots = self.knots_on(Dir::BOTH.map(|dir| spline.basis(dir)));
                let [own, free] = [held, held.other()].map(|dir| &knots[dir as usize]);
                let ((first, jets), [nu, nv]) =
                    (own.functions::<1>(value), knots.each_ref().map(|own| own.basis.given_len()));
                let place = |i: usize, k: usize| if held == Dir::U { k * nu + i % nu } else { i % nv * nu + k };
                let sum = |k: usize| self.blend((first..).zip(&jets).map(|(i, jet)| (place(i, k), jet[0])));
                let (vectors, weights): (_, Vec<Dual>) =
                    (0..free.basis.given_len()).map(sum).map(|(point, weight)| (point / weight, weight)).unzip();
                Self {
                    scalars: if self.scalars.is_empty() { Vec::new() } else { weights },
                    remainder: self.remainder.as_ref().and_then(|own| own.iso(held, value.value)),
                    ..Self::spline(free, vectors)
                }
            }
            (_, _, CurveKind::Line { .. } | CurveKind::Circle { .. }) => {
                let zero = Dual::default();
                let d = self.partials::<3>(surface, if held == Dir::U { [value, zero] } else { [zero, value] });
                Self::from_jet(curve.is_line(), [0, 1, 2].map(|k| if held == Dir::U { d[0][k] } else { d[k][0] }))
            }
            _ => bail!(Geometry, "a curve that was fitted to an offset surface has no rates"),
        })
    }
}

/// The image of an end of a trim, which may stand for infinity.
fn trim(by: &Pose, t: Dual, doubling: f64) -> Dual {
    if t.value.abs() > crate::math::tolerance::LARGEST { t } else { by.parameter(t, doubling) }
}
