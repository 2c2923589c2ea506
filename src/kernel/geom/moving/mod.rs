//! Geometry that changes with a design parameter.
//!
//! A [`Definition`] is the numbers of a curve or a surface as duals. It stands beside the plain geometry, which says
//! what kind they define; so geometry at rest pays nothing. Code that works out a definition also works out its values,
//! and [`Definition::fits`] holds them to the plain geometry's, so rates are never given to a shape they are not of.

mod evaluate;
mod frame;
mod many;
mod mapping;
mod remainder;
pub mod skin;
mod spline;

pub use frame::{Axes, Pose};
pub use many::SurfaceRates;
pub use remainder::Remainder;
pub use spline::{Knots, Net};

use super::{Basis, Curve, CurveKind, Surface, SurfaceKind};
use crate::math::{DVec3, Dir, Dual, Dual3, Frame, Interval};

/// The numbers of a curve or a surface, in the order in which clients list them.
///
/// There may be more scalars than the plain geometry has. They are sizes that are neutral now, but changing: the
/// weights of a polynomial spline, the half angle of a cylinder, the major radius of a sphere, and the slope of a plane
/// away from its origin.
#[derive(Clone, Debug, Default)]
pub struct Definition {
    /// Those of u and then of v. A Bézier has none.
    pub knots: Vec<Dual>,
    pub vectors: Vec<Dual3>,
    pub scalars: Vec<Dual>,
    pub base: Option<Box<Self>>,
    /// Only on a polynomial spline.
    pub remainder: Option<Remainder>,
}

/// Whether two lists of values are the same but for the rounding of a long computation.
pub fn agree(first: &[Dual], second: &[Dual]) -> bool {
    const SLACK: f64 = 1e-9;
    let size = first.iter().map(|own| own.value.abs()).fold(1.0, f64::max);
    first.len() == second.len() && first.iter().zip(second).all(|(a, b)| (a.value - b.value).abs() <= SLACK * size)
}

impl Definition {
    pub fn new(vectors: &[Dual3], scalars: &[Dual]) -> Self {
        Self { vectors: vectors.to_vec(), scalars: scalars.to_vec(), ..Self::default() }
    }

    pub fn on(self, base: Option<Self>) -> Self {
        Self { base: base.map(Box::new), ..self }
    }

    fn still(vectors: &[DVec3], scalars: &[f64]) -> Self {
        let vectors = vectors.iter().map(|&own| own.into()).collect();
        Self { vectors, scalars: scalars.iter().map(|&own| own.into()).collect(), ..Self::default() }
    }

    fn still_spline(bases: &[&Basis], is_rational: bool, net: impl Iterator<Item = (DVec3, f64)>) -> Self {
        let (points, weights): (Vec<DVec3>, Vec<f64>) = net.unzip();
        let knots = bases.iter().flat_map(|basis| basis.given_knots()).map(|&knot| knot.into()).collect();
        Self { knots, ..Self::still(&points, if is_rational { &weights } else { &[] }) }
    }

    /// A curve at rest.
    pub fn of_curve(curve: &Curve) -> Self {
        use CurveKind::*;
        let conic = |frame: &Frame, scalars: &[f64]| Self::still(&[frame.origin, frame.x, frame.y], scalars);
        let own = match curve.kind() {
            Line { origin, direction } => Self::still(&[*origin, *direction], &[]),
            Circle { frame, radius: size } | Parabola { frame, focus: size } => conic(frame, &[*size]),
            Ellipse { frame, major, minor } | Hyperbola { frame, major, minor } => conic(frame, &[*major, *minor]),
            Spline(spline) => {
                let bases = &[spline.basis()][..usize::from(!spline.is_bezier)];
                Self::still_spline(bases, spline.is_rational(), spline.given_points())
            }
            Trimmed { range, .. } => Self::still(&[], &range.finite_ends()),
            Offset { axis, distance, .. } => Self::still(&[*axis], &[*distance]),
        };
        own.on(curve.base().map(Self::of_curve))
    }

    /// A surface at rest.
    pub fn of_surface(surface: &Surface) -> Self {
        use SurfaceKind::*;
        let round = |frame: &Frame, scalars: &[f64]| Self::still(&[frame.origin, frame.x, frame.y, frame.z], scalars);
        let own = match surface.kind() {
            Plane(frame) => Self::still(&[frame.origin, frame.x, frame.y], &[]),
            Sphere { frame, radius } => Self::still(&[frame.origin, frame.x, frame.y], &[radius * frame.hand()]),
            Cylinder { frame, radius } => round(frame, &[*radius]),
            Cone { frame, angle, radius } => round(frame, &[*angle, *radius]),
            Torus { frame, major, minor } => round(frame, &[*major, *minor]),
            Revolution { origin, axis, .. } => Self::still(&[*origin, *axis], &[]),
            Extrusion { direction, .. } => Self::still(&[*direction], &[]),
            Spline(spline) => {
                let bases = &Dir::BOTH.map(|dir| spline.basis(dir))[..2 * usize::from(!spline.is_bezier)];
                Self::still_spline(bases, spline.is_rational(), spline.given_points())
            }
            Trimmed { range, .. } => Self::still(&[], [range.u.finite_ends(), range.v.finite_ends()].as_flattened()),
            Offset { distance, .. } => Self::still(&[], &[*distance]),
        };
        own.on(surface.base().map(Self::of_surface).or_else(|| surface.profile().map(Self::of_curve)))
    }

    /// All its own numbers in one list.
    pub fn reals(&self) -> Vec<Dual> {
        let coordinates = self.vectors.iter().flat_map(|vector| vector.parts());
        self.knots.iter().copied().chain(coordinates).chain(self.scalars.iter().copied()).collect()
    }

    /// Whether it has the values of `plain`, the definition of some geometry at rest.
    pub fn fits(&self, plain: &Self) -> bool {
        let has_base = match (&self.base, &plain.base) {
            (Some(own), Some(plain)) => own.fits(plain),
            (own, plain) => own.is_none() && plain.is_none(),
        };
        // A search among many candidates leaves most of them here, before any list is made.
        let is_near = |a: &Dual3, b: &Dual3| a.value.distance(b.value) <= 1e-6 * (1.0 + b.value.length());
        has_base
            && (self.knots.len(), self.vectors.len()) == (plain.knots.len(), plain.vectors.len())
            && self.scalars.len() >= plain.scalars.len()
            && self.vectors.iter().zip(&plain.vectors).all(|(a, b)| is_near(a, b))
            && agree(&plain.reals(), &self.reals()[..plain.reals().len()])
    }

    fn base(&self) -> &Self {
        self.base.as_ref().expect("the geometry has a base")
    }

    /// The definition of [`Curve::bare`].
    pub fn bare(&self, curve: &Curve) -> &Self {
        match curve.kind() {
            CurveKind::Trimmed { base, .. } => self.base().bare(base),
            _ => self,
        }
    }

    /// The ends of a range of the curve, with [`Curve::breaks`] between them.
    pub fn stops(&self, curve: &Curve, [lo, hi]: [Dual; 2]) -> Vec<Dual> {
        match (curve.kind(), curve.base()) {
            (_, Some(base)) => self.base().stops(base, [lo, hi]),
            (CurveKind::Spline(spline), _) => {
                let (knots, breaks) =
                    (Knots::new(spline.basis(), &self.knots), curve.breaks(Interval::new(lo.value, hi.value)));
                [lo].into_iter().chain(breaks.iter().map(|own| knots.carried(own.at))).chain([hi]).collect()
            }
            _ => vec![lo, hi],
        }
    }
}
