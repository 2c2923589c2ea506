//! One leg of a rigid motion, and the tracks that it gives to points.

use glam::{DAffine3, DMat3};

use super::Screw;
use crate::error::Result;
use crate::geom::{Basis, Break, Curve, CurveKind, SplineCurve, SplineSurface, fit};
use crate::math::{DVec3, Frame, Interval, Transform};

/// A motion over a parameter s, which is also that of the tracks. It starts by leaving every point where it is.
pub enum Leg {
    /// Along a unit direction; s is the distance.
    Shift {
        direction: DVec3,
        length: f64,
    },
    /// Right-handed about a unit axis; s is the angle.
    Turn {
        origin: DVec3,
        axis: DVec3,
        angle: f64,
    },
    Glide(Box<Glide>),
}

/// Any other motion, as a spline of affine maps. It is held as the tracks of the corners of a tetrahedron.
///
/// Every track and surface is a blend of these four, so rails lie exactly on the surfaces beside them.
pub struct Glide {
    corner: DVec3,
    size: f64,
    tracks: [SplineCurve; 4],
    end: Transform,
    /// The exact motion, if it is a screw.
    pub screw: Option<Screw>,
}

impl Glide {
    /// Follows `pose` over `range`, moving the points within `size` of `corner` to about `tolerance`.
    pub fn fit(
        (corner, size): (DVec3, f64),
        (range, breaks): (Interval, &[Break]),
        tolerance: f64,
        pose: impl Fn(f64) -> DAffine3,
    ) -> Result<Self> {
        let corners = [DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z].map(|arm| corner + size * arm);
        // Each fit starts from the knots that the ones before it needed.
        let mut basis = Basis::clamped(5, range, breaks);
        for point in corners {
            let track = fit::curve(range, &basis.breaks(range), tolerance, |s| pose(s).transform_point3(point))?;
            basis = track.to_spline(range)?.basis().clone();
        }
        let sites = basis.greville();
        let (factors, poses): (_, Vec<_>) = (fit::collocation(&basis, &sites)?, sites.into_iter().map(&pose).collect());
        let tracks = corners.map(|point| {
            let mut control: Vec<DVec3> = poses.iter().map(|pose| pose.transform_point3(point)).collect();
            factors.solve(&mut control);
            SplineCurve::polynomial(basis.clone(), control)
        });
        let columns = pose(range.hi).to_cols_array_2d();
        let end = Transform::from_rows(&std::array::from_fn(|k| columns[k % 4][k / 4]))?;
        Ok(Self { corner, size, tracks, end, screw: None })
    }

    /// The affine map that takes the four corners to `images`.
    fn map(&self, [origin, x, y, z]: [DVec3; 4]) -> DAffine3 {
        let linear = DMat3::from_cols(x - origin, y - origin, z - origin) / self.size;
        DAffine3::from_mat3_translation(linear, origin - linear * self.corner)
    }

    fn control_maps(&self) -> Vec<DAffine3> {
        (0..self.basis().len()).map(|j| self.map(self.tracks.each_ref().map(|own| own.net()[j].truncate()))).collect()
    }

    fn basis(&self) -> &Basis {
        self.tracks[0].basis()
    }

    /// The surface that a curve covers, over the curve's parameter and s.
    pub fn surface(&self, curve: &SplineCurve) -> SplineSurface {
        let (maps, points): (_, Vec<_>) = (self.control_maps(), curve.given_points().collect());
        SplineSurface::from_fn([curve.basis().clone(), self.basis().clone()], |i, j| {
            points[i].1 * maps[j].transform_point3(points[i].0).extend(1.0)
        })
    }
}

impl Leg {
    pub fn range(&self) -> Interval {
        match self {
            Self::Shift { length: end, .. } | Self::Turn { angle: end, .. } => Interval::new(0.0, *end),
            Self::Glide(glide) => glide.basis().range(),
        }
    }

    /// Where the leg leaves things.
    pub fn end(&self) -> Transform {
        match *self {
            Self::Shift { direction, length } => Transform::translation(length * direction),
            Self::Turn { origin, axis, angle } => Transform::rotation(origin, axis, angle),
            Self::Glide(ref glide) => glide.end,
        }
    }

    /// The maps from a point to its place at `s`, and to its velocity there.
    pub fn maps(&self, s: f64) -> [DAffine3; 2] {
        match *self {
            Self::Shift { direction, .. } => {
                [DAffine3::from_translation(s * direction), DAffine3::from_mat3_translation(DMat3::ZERO, direction)]
            }
            Self::Turn { origin, axis, .. } => {
                let turn = DMat3::from_axis_angle(axis, s);
                let spin = DMat3::from_cols(axis.cross(turn.x_axis), axis.cross(turn.y_axis), axis.cross(turn.z_axis));
                [(turn, origin), (spin, DVec3::ZERO)]
                    .map(|(linear, fixed)| DAffine3::from_mat3_translation(linear, fixed - linear * origin))
            }
            Self::Glide(ref glide) => {
                let jets = glide.tracks.each_ref().map(|track| track.jet::<2>(s));
                [0, 1].map(|order| glide.map(jets.map(|jet| jet[order])))
            }
        }
    }

    /// Values of s from end to end, between which tracks are nearly straight.
    pub fn stations(&self) -> Vec<f64> {
        /// In radians.
        const STEP: f64 = 0.1;
        match self {
            Self::Shift { .. } => self.range().ends().to_vec(),
            Self::Turn { angle, .. } => self.range().steps((angle / STEP).ceil() as usize).collect(),
            Self::Glide(glide) => {
                let spans = Break::pieces(&glide.basis().breaks(self.range()), self.range());
                let parts = 8usize.div_ceil(spans.len());
                spans.iter().flat_map(|span| span.parts(parts)).map(|part| part.lo).chain([self.range().hi]).collect()
            }
        }
    }

    /// Whether a point is within `tolerance` of the axis of a turn.
    pub fn holds(&self, point: DVec3, tolerance: f64) -> bool {
        matches!(self, Self::Turn { origin, axis, .. } if (point - origin).cross(*axis).length() <= tolerance)
    }

    /// The track of a point that moves.
    pub fn track(&self, point: DVec3) -> Curve {
        match *self {
            Self::Shift { direction, .. } => Curve::line(point, direction),
            Self::Turn { origin, axis, .. } => {
                let arm = (point - origin).reject_from_normalized(axis);
                CurveKind::Circle { frame: about(point - arm, axis, arm), radius: arm.length() }.into()
            }
            Self::Glide(ref glide) => {
                let control = glide.control_maps().into_iter().map(|map| map.transform_point3(point));
                SplineCurve::polynomial(glide.basis().clone(), control).into()
            }
        }
    }
}

/// The right-handed frame whose z is the unit `axis`, and whose x leans towards `arm`.
pub fn about(origin: DVec3, axis: DVec3, arm: DVec3) -> Frame {
    let y = axis.cross(arm).try_normalize().unwrap_or_else(|| axis.any_orthonormal_vector());
    Frame { origin, x: y.cross(axis), y, z: axis }
}
