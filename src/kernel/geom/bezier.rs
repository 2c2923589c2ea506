//! A piece of any curve or surface as one rational Bézier, whose control points bound its points and its directions.
//!
//! The form is exact for all kinds but offsets, which have none. They are interpolated, and carry the estimated error.

use glam::{DVec2, DVec3, DVec4};

use super::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::{Bernstein, Cone, Dir, Interpolant, Interval, Rect};

/// How a parameter runs while the Bézier's own runs evenly. That of a conic is an angle, and the Bézier's is the tangent
/// of half of it.
#[derive(Clone, Copy, Debug)]
enum Pace {
    Even,
    Circular,
    Hyperbolic,
}

impl Pace {
    fn parameter(self, range: Interval, fraction: f64) -> f64 {
        let (signed, quarter) = (2.0 * fraction - 1.0, 0.25 * range.length());
        match self {
            Self::Circular if signed.abs() != 1.0 => range.mid() + 2.0 * (signed * quarter.tan()).atan(),
            Self::Hyperbolic if signed.abs() != 1.0 => range.mid() + 2.0 * (signed * quarter.tanh()).atanh(),
            _ => range.at(fraction),
        }
    }
}

/// Its own variables are *fractions*, from 0 to 1 over the cell. A curve has u alone.
#[derive(Clone, Debug)]
pub struct Bezier {
    pub cell: Rect,
    /// (w x, w y, w z, w), with positive weights.
    pub net: Bernstein<DVec4>,
    /// How far the true geometry may be from it: 0 unless that is an offset.
    pub slack: f64,
    paces: [Pace; 2],
}

pub fn cartesian(point: DVec4) -> DVec3 {
    point.truncate() / point.w
}

/// The control points of less than half a turn of a circle or an ellipse, given the derivative by the angle at its start.
fn arc([start, tangent]: [DVec3; 2], end: DVec3, angle: f64) -> Vec<DVec4> {
    let half = 0.5 * angle;
    vec![start.extend(1.0), half.cos() * (start + half.tan() * tangent).extend(1.0), end.extend(1.0)]
}

impl Bezier {
    /// For a range within one of [`Curve::spans`].
    pub fn of_curve(curve: &Curve, range: Interval) -> Self {
        let (start, end, half) = (|| curve.jet::<2>(range.lo), || curve.point(range.hi), 0.5 * range.length());
        let (points, pace) = match curve.bare().kind() {
            CurveKind::Spline(spline) => (spline.bezier_points(range), Pace::Even),
            CurveKind::Line { .. } => (vec![start()[0].extend(1.0), end().extend(1.0)], Pace::Even),
            CurveKind::Circle { .. } | CurveKind::Ellipse { .. } => {
                (arc(start(), end(), range.length()), Pace::Circular)
            }
            CurveKind::Parabola { .. } => {
                let [start, tangent] = start();
                ([start, start + half * tangent, end()].map(|point| point.extend(1.0)).to_vec(), Pace::Even)
            }
            CurveKind::Hyperbola { .. } => {
                let [start, tangent] = start();
                let apex = half.cosh() * (start + half.tanh() * tangent).extend(1.0);
                (vec![start.extend(1.0), apex, end().extend(1.0)], Pace::Hyperbolic)
            }
            CurveKind::Trimmed { .. } | CurveKind::Offset { .. } => {
                return Self::interpolating(1, Rect::new(range, Interval::UNIT), |at| curve.point(at.x));
            }
        };
        Self {
            cell: Rect::new(range, Interval::UNIT),
            net: Bernstein::univariate(points),
            slack: 0.0,
            paces: [pace, Pace::Even],
        }
    }

    /// For a cell within one of [`Surface::spans`] each way.
    pub fn of_surface(surface: &Surface, cell: Rect) -> Self {
        use SurfaceKind::*;
        let (surface, corner) = (surface.bare(), DVec2::new(cell.u.lo, cell.v.lo));
        let exact = |net, paces| Self { cell, net, slack: 0.0, paces };
        match surface.kind() {
            Spline(spline) => exact(spline.bezier_net(cell), [Pace::Even; 2]),
            Plane(_) => {
                let corner = |i: usize, j: usize| surface.point(cell.at(DVec2::new(i as f64, j as f64))).extend(1.0);
                exact(Bernstein::from_fn([2, 2], corner), [Pace::Even; 2])
            }
            Extrusion { profile, direction } => {
                let row = Self::of_curve(profile, cell.u);
                let moved = |i: usize, j: usize| {
                    let point = row.net.terms()[i];
                    point + (point.w * cell.v.ends()[j] * direction).extend(0.0)
                };
                Self { cell, net: Bernstein::from_fn([row.net.order(Dir::U), 2], moved), ..row }
            }
            Revolution { profile, origin, axis } => {
                let meridian = Self::of_curve(profile, cell.v);
                let net = revolved(meridian.net.terms(), *origin, *axis, cell.u);
                Self { cell, net, slack: meridian.slack, paces: [Pace::Circular, meridian.paces[0]] }
            }
            Sphere { frame, .. } | Cylinder { frame, .. } | Cone { frame, .. } | Torus { frame, .. } => {
                let ([start, _, tangent], end) = (surface.tangents(corner), surface.point(corner.with_y(cell.v.hi)));
                let (meridian, pace) = match surface.is_straight(Dir::V) {
                    true => (vec![start.extend(1.0), end.extend(1.0)], Pace::Even),
                    false => (arc([start, tangent], end, cell.v.length()), Pace::Circular),
                };
                let angles = Interval::new(0.0, cell.u.length());
                exact(revolved(&meridian, frame.origin, frame.x.cross(frame.y), angles), [Pace::Circular, pace])
            }
            Trimmed { .. } | Offset { .. } => Self::interpolating(2, cell, |uv| surface.point(uv)),
        }
    }

    fn interpolating(variables: usize, cell: Rect, point: impl Fn(DVec2) -> DVec3) -> Self {
        let made = Interpolant::new(variables, |at| Some(point(cell.at(at))), DVec3::length).expect("no point fails");
        Self { cell, net: made.polynomial.map(|point| point.extend(1.0)), slack: made.error(), paces: [Pace::Even; 2] }
    }

    pub fn is_rational(&self) -> bool {
        self.net.terms().iter().any(|point| point.w != self.net.terms()[0].w)
    }

    pub fn control_points(&self) -> impl Iterator<Item = DVec3> + Clone {
        self.net.terms().iter().map(|&point| cartesian(point))
    }

    /// The parameters that go with fractions.
    pub fn parameters(&self, fractions: DVec2) -> DVec2 {
        DVec2::new(self.paces[0].parameter(self.cell.u, fractions.x), self.paces[1].parameter(self.cell.v, fractions.y))
    }

    /// For a curve, the parameter that goes with a fraction.
    pub fn parameter(&self, fraction: f64) -> f64 {
        self.paces[0].parameter(self.cell.u, fraction)
    }

    pub fn point(&self, fractions: DVec2) -> DVec3 {
        cartesian(self.net.value(fractions))
    }

    /// The point and its derivatives by the two fractions, which may lie beyond the cell.
    pub fn tangents(&self, fractions: DVec2) -> [DVec3; 3] {
        let [value, by_u, by_v] = self.net.tangents(fractions);
        let point = cartesian(value);
        [point, (by_u.truncate() - by_u.w * point) / value.w, (by_v.truncate() - by_v.w * point) / value.w]
    }

    /// The net as it is seen from `origin`. Products of it lose no digits to a distant origin of the model.
    pub fn net_from(&self, origin: DVec3) -> Bernstein<DVec4> {
        self.net.map(|point| point - (point.w * origin).extend(0.0))
    }

    /// The derivative by one fraction, times the square of the weight.
    pub fn hodograph(&self, dir: Dir) -> Bernstein<DVec3> {
        if !self.is_rational() {
            return self.net.derivative(dir).map(|rate| rate.truncate() * self.net.terms()[0].w);
        }
        let net = self.net_from(cartesian(self.net.terms()[0]));
        net.derivative(dir).product(&net, |rate, point| rate.truncate() * point.w - point.truncate() * rate.w)
    }

    /// A cone around the tangents along one parameter.
    pub fn directions(&self, dir: Dir) -> Cone {
        Cone::around(self.hodograph(dir).terms())
    }

    /// A cone around the normals.
    pub fn normals(&self) -> Cone {
        Cone::around(self.hodograph(Dir::U).product(&self.hodograph(Dir::V), DVec3::cross).terms())
    }

    /// A bound on the distance from a polynomial, fraction for fraction.
    pub fn distance_from(&self, polynomial: &Bernstein<DVec3>) -> f64 {
        let origin = polynomial.terms()[0];
        let (own, theirs) = (self.net_from(origin), polynomial.map(|point| point - origin));
        let theirs = match self.is_rational() {
            true => own.product(&theirs, |weighted, point| weighted.w * point),
            false => theirs.map(|point| own.terms()[0].w * point),
        };
        let orders = Dir::BOTH.map(|dir| own.order(dir).max(theirs.order(dir)));
        let (own, theirs) = (own.elevated(orders), theirs.elevated(orders));
        let gaps = own
            .terms()
            .iter()
            .zip(theirs.terms())
            .map(|(own, &theirs)| ((own.truncate() - theirs) / own.w).length_squared());
        gaps.fold(0.0, f64::max).sqrt() + self.slack
    }
}

/// The net that a row of control points sweeps as it turns about an axis through less than half a turn.
fn revolved(meridian: &[DVec4], origin: DVec3, axis: DVec3, angles: Interval) -> Bernstein<DVec4> {
    let [start, end] = angles.ends().map(DVec2::from_angle);
    let circle = arc([start.extend(0.0), start.perp().extend(0.0)], end.extend(0.0), angles.length());
    Bernstein::from_fn([circle.len(), meridian.len()], |i, j| turned_about(meridian[j], circle[i], origin, axis))
}

/// The control point of a surface of revolution that goes with one of its profile and one of the unit circle.
pub(super) fn turned_about(point: DVec4, around: DVec4, origin: DVec3, axis: DVec3) -> DVec4 {
    let arm = point.truncate() - point.w * origin;
    let across = arm.reject_from_normalized(axis);
    (around.w * (point.truncate() - across) + around.x * across + around.y * axis.cross(arm)).extend(around.w * point.w)
}
