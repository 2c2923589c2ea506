//! A bounded part of a curve in the direction of travel, as spines and sections are made of.

use glam::DAffine3;

use crate::error::Result;
use crate::geom::{Break, Curve, CurveKind};
use crate::math::tolerance::FIT;
use crate::math::{DVec3, Frame, Interval, direction};
use crate::topo::{Coedge, Edge};

#[derive(Clone, Debug)]
pub struct Stretch {
    pub curve: Curve,
    pub range: Interval,
}

impl Stretch {
    /// An edge, unless it is degenerate.
    pub fn of(edge: &Edge) -> Option<Self> {
        edge.curve().map(|curve| Self { curve: curve.bare().clone(), range: edge.range() })
    }

    /// An edge in the direction of its use, unless it is degenerate.
    pub fn along(coedge: &Coedge) -> Option<Self> {
        Self::of(&coedge.edge).map(|stretch| if coedge.forward { stretch } else { stretch.reversed() })
    }

    pub fn reversed(&self) -> Self {
        Self { curve: self.curve.reversed(), range: self.range.mapped(-1.0, self.curve.reversal_sum()) }
    }

    pub fn part(&self, range: Interval) -> Self {
        Self { curve: self.curve.clone(), range }
    }

    /// The image under an affine map, fraction for fraction. A line stays a line and an ellipse an ellipse, so the range
    /// may change.
    pub fn image(&self, map: &DAffine3) -> Result<Self> {
        let (frame, radii) = match *self.curve.bare().kind() {
            CurveKind::Line { .. } => {
                let [start, end] = [0.0, 1.0].map(|end| map.transform_point3(self.at(end)));
                let curve = Curve::line(start, direction(end - start)?);
                return Ok(Self { curve, range: Interval::new(0.0, start.distance(end)) });
            }
            CurveKind::Circle { frame, radius } => (frame, [radius; 2]),
            CurveKind::Ellipse { frame, major, minor } => (frame, [major, minor]),
            _ => return Ok(Self { curve: self.curve.mapped(map, self.range)?, range: self.range }),
        };
        // The image is a cos t + b sin t, whose longest radius is at t = phase.
        let [a, b] = [radii[0] * frame.x, radii[1] * frame.y].map(|arm| map.transform_vector3(arm));
        let (skew, excess) = (2.0 * a.dot(b), a.length_squared() - b.length_squared());
        let is_round = skew.hypot(excess) <= 0.01 * FIT * a.length();
        let phase = if is_round { 0.0 } else { 0.5 * skew.atan2(excess) };
        let (sin, cos) = phase.sin_cos();
        let (x, y) = (cos * a + sin * b, cos * b - sin * a);
        let frame = Frame::from_xy(map.transform_point3(frame.origin), x, y)?;
        let kind = match is_round {
            true => CurveKind::Circle { frame, radius: x.length() },
            false => CurveKind::Ellipse { frame, major: x.length(), minor: y.length() },
        };
        Ok(Self { curve: kind.into(), range: self.range.mapped(1.0, -phase) })
    }

    /// The point at a fraction of the range.
    pub fn at(&self, fraction: f64) -> DVec3 {
        self.curve.point(self.range.at(fraction))
    }

    pub fn length(&self) -> f64 {
        self.curve.length(self.range)
    }

    pub fn breaks(&self) -> Vec<Break> {
        self.curve.breaks(self.range)
    }

    /// Parameters from end to end that cut each span of the curve into `parts`.
    pub fn samples(&self, parts: usize) -> Vec<f64> {
        let spans = self.curve.spans(self.range);
        spans.iter().flat_map(|span| span.parts(parts)).map(|part| part.lo).chain([self.range.hi]).collect()
    }

    /// The unit direction, if this is a line or a spline that keeps within `slack` of its chord and never turns back.
    pub fn straight_direction(&self, slack: f64) -> Option<DVec3> {
        match self.curve.kind() {
            CurveKind::Line { direction, .. } => Some(*direction),
            CurveKind::Spline(spline) => {
                let (start, direction) = (self.at(0.0), (self.at(1.0) - self.at(0.0)).try_normalize()?);
                let arms: Vec<DVec3> = spline.piece(self.range).given_points().map(|(own, _)| own - start).collect();
                let is_near = arms.iter().all(|arm| arm.cross(direction).length() <= slack);
                (is_near && arms.is_sorted_by(|a, b| (*a - *b).dot(direction) <= slack)).then_some(direction)
            }
            _ => None,
        }
    }
}
