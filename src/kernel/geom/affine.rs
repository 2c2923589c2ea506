//! A stretch of a curve under an affine map of its points or of its parameter.
//!
//! This is how curves pass onto and off planes, and how pcurves follow their edges and surfaces. The image is of the
//! same kind where that is possible, and otherwise a fitted spline.

use glam::{DAffine3, DVec3};

use super::{Curve, CurveKind, fit};
use crate::error::Result;
use crate::math::tolerance::{FIT, PARAMETRIC};
use crate::math::{Frame, Interval};

impl Curve {
    /// The curve whose point at t is the image of ours at t, for t in `range`.
    pub fn mapped(&self, map: &DAffine3, range: Interval) -> Result<Self> {
        let image = |t| map.transform_point3(self.point(t));
        let probed = if range.is_bounded() { range } else { Interval::new(-1.0, 1.0) };
        let holds = |like: &Self| probed.steps(5).all(|t| like.point(t).distance(image(t)) <= 0.01 * FIT);
        match (self.bare().kind(), self.mapped_kind(map)) {
            (CurveKind::Spline(_), Some(like)) => Ok(like),
            (_, Some(like)) if holds(&like) => Ok(like),
            _ if !range.is_bounded() => bail!(Geometry, "the image of an unbounded curve has no exact form"),
            (CurveKind::Line { .. }, _) => Ok(Self::straight(range, range.ends().map(image))),
            _ => fit::curve(range, &self.breaks(range), FIT, image),
        }
    }

    /// The curve of the same kind that is the image if the map keeps the curve's shape.
    fn mapped_kind(&self, map: &DAffine3) -> Option<Self> {
        use CurveKind::*;
        let vector = |vector: DVec3| map.transform_vector3(vector);
        let planar = |frame: &Frame| {
            let (x, y) = (vector(frame.x), vector(frame.y));
            Some((Frame::from_xy(map.transform_point3(frame.origin), x, y).ok()?, x.length(), y.length()))
        };
        let kind = match self.kind() {
            Line { origin, direction } => Line { origin: map.transform_point3(*origin), direction: vector(*direction) },
            Circle { frame, radius } => planar(frame).map(|(frame, x, _)| Circle { frame, radius: x * radius })?,
            Ellipse { frame, major, minor } => {
                planar(frame).map(|(frame, x, y)| Ellipse { frame, major: x * major, minor: y * minor })?
            }
            Parabola { frame, focus } => Parabola { frame: planar(frame)?.0, focus: *focus },
            Hyperbola { frame, major, minor } => {
                planar(frame).map(|(frame, x, y)| Hyperbola { frame, major: x * major, minor: y * minor })?
            }
            Spline(spline) => Spline(spline.mapped(|point| map.transform_point3(point))),
            Trimmed { base, range } => return Some(Trimmed { base: base.mapped_kind(map)?, range: *range }.into()),
            Offset { base, axis, distance } => {
                // The axis maps as the cross product of two vectors across it does.
                let (first, second) = axis.any_orthonormal_pair();
                let across = vector(first).cross(vector(second)) * first.cross(second).dot(*axis);
                let image = if across.length() > 0.5 { across } else { first.cross(second) };
                Offset { base: base.mapped_kind(map)?, axis: image, distance: *distance }
            }
        };
        Self::checked(kind).ok()
    }

    /// The curve that runs over `to` as this one does over `from`, or backwards.
    pub fn reparametrized(&self, from: Interval, to: Interval, backwards: bool) -> Result<Self> {
        if backwards {
            return self.reversed().reparametrized(from.mapped(-1.0, self.reversal_sum()), to, false);
        }
        if from == to {
            return Ok(self.clone());
        }
        let scale = to.length() / from.length();
        let shift = to.lo - scale * from.lo;
        Ok(match self.bare().kind() {
            CurveKind::Line { .. } => Self::straight(to, from.ends().map(|t| self.point(t))),
            CurveKind::Spline(spline) => spline.reparametrized(scale, shift).into(),
            &CurveKind::Circle { frame, radius } if (scale - 1.0).abs() < 0.01 * PARAMETRIC => {
                let (x, y) = frame.radial(-shift);
                CurveKind::Circle { frame: Frame { x, y, ..frame }, radius }.into()
            }
            _ => {
                let mut breaks = self.breaks(from);
                breaks.iter_mut().for_each(|knot| knot.at = scale * knot.at + shift);
                fit::curve(to, &breaks, 0.1 * FIT, |t| self.point(from.at(to.fraction(t))))?
            }
        })
    }

    /// The curve moved by a vector.
    pub fn shifted(&self, by: DVec3) -> Self {
        self.transformed(&crate::math::Transform::translation(by))
    }
}
