//! Whether two curves or two surfaces have the same definition.

use glam::DVec3;

use super::{Basis, Curve, CurveKind, Surface, SurfaceKind};
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{Dir, Frame};

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() <= LINEAR
}

fn near_vector(a: DVec3, b: DVec3) -> bool {
    a.distance(b) <= LINEAR
}

fn near_frame(a: &Frame, b: &Frame) -> bool {
    near_vector(a.origin, b.origin) && near_vector(a.x, b.x) && near_vector(a.y, b.y) && near_vector(a.z, b.z)
}

fn near_basis(a: &Basis, b: &Basis) -> bool {
    let shape = |basis: &Basis| (basis.degree(), basis.len(), basis.given_len());
    shape(a) == shape(b) && a.given_knots().iter().zip(b.given_knots()).all(|(&a, &b)| near(a, b))
}

fn near_points(a: impl Iterator<Item = (DVec3, f64)>, b: impl Iterator<Item = (DVec3, f64)>) -> bool {
    a.zip(b).all(|(a, b)| near_vector(a.0, b.0) && near(a.1, b.1))
}

impl Curve {
    /// Whether the kind and the data agree, trims aside. The same points under another definition do not.
    pub fn is_same(&self, other: &Self) -> bool {
        use CurveKind::*;
        match (self.kind(), other.kind()) {
            _ if self.address() == other.address() => true,
            (Line { origin: p, direction: a }, Line { origin: q, direction: b }) => {
                near_vector(*p, *q) && near_vector(*a, *b)
            }
            (Circle { frame: f, radius: a }, Circle { frame: g, radius: b })
            | (Parabola { frame: f, focus: a }, Parabola { frame: g, focus: b }) => near_frame(f, g) && near(*a, *b),
            (Ellipse { frame: f, major: a, minor: c }, Ellipse { frame: g, major: b, minor: d })
            | (Hyperbola { frame: f, major: a, minor: c }, Hyperbola { frame: g, major: b, minor: d }) => {
                near_frame(f, g) && near(*a, *b) && near(*c, *d)
            }
            (Spline(a), Spline(b)) => {
                a.is_bezier == b.is_bezier
                    && near_basis(a.basis(), b.basis())
                    && near_points(a.given_points(), b.given_points())
            }
            (Trimmed { base, .. }, _) => base.is_same(other),
            (_, Trimmed { base, .. }) => self.is_same(base),
            (Offset { base: p, axis: x, distance: a }, Offset { base: q, axis: y, distance: b }) => {
                p.is_same(q) && near_vector(*x, *y) && near(*a, *b)
            }
            _ => false,
        }
    }
}

impl Surface {
    /// Whether two splines have the same knots and weights, and control points that are within `distance` of each other.
    /// Then so are all their points.
    pub fn is_near_copy(&self, other: &Self, distance: f64) -> bool {
        let (SurfaceKind::Spline(a), SurfaceKind::Spline(b)) = (self.bare().kind(), other.bare().kind()) else {
            return false;
        };
        let is_near = |((a, a_weight), (b, b_weight)): ((DVec3, f64), (DVec3, f64))| {
            a.distance(b) <= distance && (a_weight - b_weight).abs() <= 100.0 * ROUNDING * a_weight
        };
        let has_same_basis = |dir: Dir| {
            near_basis(a.basis(dir), b.basis(dir)) && a.basis(dir).given_knots() == b.basis(dir).given_knots()
        };
        Dir::BOTH.into_iter().all(has_same_basis) && a.given_points().zip(b.given_points()).all(is_near)
    }

    /// As [`Curve::is_same`], except that planes are the same if they coincide, whatever their axes.
    pub fn is_same(&self, other: &Self) -> bool {
        use SurfaceKind::*;
        match (self.kind(), other.kind()) {
            _ if self.address() == other.address() => true,
            (Plane(f), Plane(g)) => near(f.z.cross(g.z).length(), 0.0) && near(f.local(g.origin).z, 0.0),
            (Sphere { frame: f, radius: a }, Sphere { frame: g, radius: b })
            | (Cylinder { frame: f, radius: a }, Cylinder { frame: g, radius: b }) => near_frame(f, g) && near(*a, *b),
            (Cone { frame: f, angle: a, radius: c }, Cone { frame: g, angle: b, radius: d })
            | (Torus { frame: f, major: a, minor: c }, Torus { frame: g, major: b, minor: d }) => {
                near_frame(f, g) && near(*a, *b) && near(*c, *d)
            }
            (Revolution { profile: p, origin: a, axis: x }, Revolution { profile: q, origin: b, axis: y }) => {
                p.is_same(q) && near_vector(*a, *b) && near_vector(*x, *y)
            }
            (Extrusion { profile: p, direction: x }, Extrusion { profile: q, direction: y }) => {
                p.is_same(q) && near_vector(*x, *y)
            }
            (Spline(a), Spline(b)) => {
                let bases = Dir::BOTH.iter().all(|&dir| near_basis(a.basis(dir), b.basis(dir)));
                a.is_bezier == b.is_bezier && bases && near_points(a.given_points(), b.given_points())
            }
            (Trimmed { base, .. }, _) => base.is_same(other),
            (_, Trimmed { base, .. }) => self.is_same(base),
            (Offset { base: p, distance: a }, Offset { base: q, distance: b }) => p.is_same(q) && near(*a, *b),
            _ => false,
        }
    }
}

impl Surface {
    /// The place of its kind, from the simplest on.
    pub fn complexity(&self) -> usize {
        match self.bare().kind() {
            SurfaceKind::Plane(_) => 0,
            SurfaceKind::Cylinder { .. } => 1,
            SurfaceKind::Cone { .. } => 2,
            SurfaceKind::Sphere { .. } => 3,
            SurfaceKind::Torus { .. } => 4,
            SurfaceKind::Spline(_) => 5,
            SurfaceKind::Revolution { .. } => 6,
            SurfaceKind::Extrusion { .. } => 7,
            SurfaceKind::Offset { .. } | SurfaceKind::Trimmed { .. } => 8,
        }
    }
}
