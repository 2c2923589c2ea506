//! Orthonormal frames, and the transforms that keep shapes: rigid motions, mirrors and even scales.

use glam::{DAffine3, DMat3, DVec3};

use super::tolerance::{ANGULAR, ROUNDING};
use crate::error::Result;

/// `vector` at unit length. One that is unit to rounding stays as it is, so that data survives a round trip.
pub fn direction(vector: DVec3) -> Result<DVec3> {
    if (vector.length_squared() - 1.0).abs() < 0.1 * ROUNDING {
        return Ok(vector);
    }
    vector.try_normalize().ok_or_else(|| error!(Geometry, "the direction {vector} has no length"))
}

/// An origin and three perpendicular unit axes, of either hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub origin: DVec3,
    pub x: DVec3,
    pub y: DVec3,
    pub z: DVec3,
}

impl Frame {
    pub const WORLD: Self = Self { origin: DVec3::ZERO, x: DVec3::X, y: DVec3::Y, z: DVec3::Z };

    /// The right-handed frame that keeps `x` and makes `y` perpendicular to it.
    pub fn from_xy(origin: DVec3, x: DVec3, y: DVec3) -> Result<Self> {
        let (x, y) = (direction(x)?, direction(y)?);
        ensure!(x.cross(y).length() > ANGULAR, Geometry, "the axes {x} and {y} are parallel");
        let y = if x.dot(y).abs() < 0.1 * ROUNDING { y } else { y.reject_from_normalized(x).normalize() };
        Ok(Self { origin, x, y, z: x.cross(y) })
    }

    /// The frame with the given `z`, `x` made perpendicular to it, and of the hand that `y` shows.
    pub fn from_axes(origin: DVec3, x: DVec3, y: DVec3, z: DVec3) -> Result<Self> {
        let turned = Self::from_xy(origin, z, x)?;
        let hand = turned.z.dot(direction(y)?);
        ensure!(hand.abs() > ANGULAR, Geometry, "the axes {x}, {y} and {z} lie in one plane");
        Ok(Self { origin, x: turned.y, y: turned.z * hand.signum(), z: turned.x })
    }

    /// A right-handed frame about the unit axis `z`. Its x has no part along the axis where `z` is least.
    pub fn around(origin: DVec3, z: DVec3) -> Self {
        Self::square_to(origin, z, Self::least_axis(z, 0.0))
    }

    /// The world's axis, either way, along which the unit `z` is least. Parts within `margin` count as equal.
    pub fn least_axis(z: DVec3, margin: f64) -> DVec3 {
        let size = z.abs();
        let sign = |first: f64, second: f64| if first > second + margin { 1.0 } else { -1.0 };
        if size.y <= size.x.min(size.z) + margin {
            sign(size.x, size.z) * DVec3::Y
        } else if size.x <= size.z + margin {
            sign(size.y, size.z) * DVec3::NEG_X
        } else {
            sign(size.x, size.y) * DVec3::NEG_Z
        }
    }

    /// The right-handed frame about the unit axis `z` whose x is along z crossed with `other`.
    pub fn square_to(origin: DVec3, z: DVec3, other: DVec3) -> Self {
        let x = z.cross(other).normalize() + DVec3::ZERO;
        Self { origin, x, y: z.cross(x), z }
    }

    pub fn at(self, origin: DVec3) -> Self {
        Self { origin, ..self }
    }

    /// 1 for a right-handed frame, -1 for a left-handed one.
    pub fn hand(&self) -> f64 {
        self.x.cross(self.y).dot(self.z).signum()
    }

    pub fn local_vector(&self, vector: DVec3) -> DVec3 {
        DVec3::new(vector.dot(self.x), vector.dot(self.y), vector.dot(self.z))
    }

    pub fn local(&self, point: DVec3) -> DVec3 {
        self.local_vector(point - self.origin)
    }

    /// The unit vector at an angle from x towards y, and its derivative by the angle.
    pub fn radial(&self, angle: f64) -> (DVec3, DVec3) {
        let (sin, cos) = super::sin_cos(angle);
        (cos * self.x + sin * self.y, cos * self.y - sin * self.x)
    }

    /// The map from this frame's coordinates to the world's.
    pub fn to_world(self) -> DAffine3 {
        DAffine3::from_cols(self.x, self.y, self.z, self.origin)
    }

    /// The map from the world to this frame's x and y, with z dropped.
    pub fn to_plane(self) -> DAffine3 {
        let linear = DMat3::from_cols(self.x, self.y, DVec3::ZERO).transpose();
        DAffine3::from_mat3_translation(linear, -(linear * self.origin))
    }
}

/// A rigid motion, possibly with a mirror and an even scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    turn: DMat3,
    scale: f64,
    shift: DVec3,
}

impl Transform {
    pub const IDENTITY: Self = Self { turn: DMat3::IDENTITY, scale: 1.0, shift: DVec3::ZERO };

    /// How far a given matrix may be from a scaled rotation: enough for one computed in single precision.
    const SLACK: f64 = 1e-5;

    /// From three rows of four, each ending in its translation. What is left of shear is removed.
    pub fn from_rows(rows: &[f64; 12]) -> Result<Self> {
        let [a, b, c] = [0, 4, 8].map(|i| DVec3::from_slice(&rows[i..]));
        let squared = a.length_squared();
        ensure!(squared > 0.0, Degenerate, "the first row of the transform has no length");
        let even = [b, c].iter().all(|row| (row.length_squared() / squared - 1.0).abs() <= Self::SLACK);
        ensure!(
            even,
            BadScale,
            "the rows of the transform differ in length: {}, {}, {}",
            a.length(),
            b.length(),
            c.length()
        );
        let skew = a.dot(b).abs().max(b.dot(c).abs()).max(c.dot(a).abs()) / squared;
        ensure!(
            skew <= Self::SLACK,
            NotOrthogonal,
            "the rows of the transform are not perpendicular (cosine {skew:.3e})"
        );
        let scale = if (squared - 1.0).abs() < ROUNDING { 1.0 } else { squared.sqrt() };
        let axes = Frame::from_xy(DVec3::ZERO, a / scale, b / scale)?;
        let turn = DMat3::from_cols(axes.x, axes.y, axes.z * axes.z.dot(c).signum()).transpose();
        Ok(Self { turn, scale, shift: DVec3::new(rows[3], rows[7], rows[11]) })
    }

    /// The rows that [`Transform::from_rows`] takes.
    pub fn rows(&self) -> [f64; 12] {
        std::array::from_fn(|k| if k % 4 == 3 { self.shift[k / 4] } else { self.scale * self.turn.col(k % 4)[k / 4] })
    }

    pub fn translation(shift: DVec3) -> Self {
        Self { shift, ..Self::IDENTITY }
    }

    /// A scale about the origin by a positive factor.
    pub fn scaling(scale: f64) -> Self {
        Self { scale, ..Self::IDENTITY }
    }

    /// A right-handed turn, in radians, about the unit `axis` through `origin`.
    pub fn rotation(origin: DVec3, axis: DVec3, angle: f64) -> Self {
        let turn = DMat3::from_axis_angle(axis, angle);
        if angle == 0.0 { Self::IDENTITY } else { Self { turn, scale: 1.0, shift: origin - turn * origin } }
    }

    /// This transform followed by `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self { turn: next.turn * self.turn, scale: next.scale * self.scale, shift: next.point(self.shift) }
    }

    pub fn inverse(&self) -> Self {
        let (turn, scale) = (self.turn.transpose(), 1.0 / self.scale);
        Self { turn, scale, shift: -scale * (turn * self.shift) }
    }

    pub fn is_identity(&self) -> bool {
        *self == Self::IDENTITY
    }

    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// -1 if the transform mirrors, else 1.
    pub fn hand(&self) -> f64 {
        self.turn.determinant().signum()
    }

    pub fn point(&self, point: DVec3) -> DVec3 {
        self.scale * (self.turn * point) + self.shift
    }

    /// The image of a direction, which keeps its length.
    pub fn direction(&self, direction: DVec3) -> DVec3 {
        self.turn * direction
    }

    pub fn frame(&self, frame: &Frame) -> Frame {
        let [x, y, z] = [frame.x, frame.y, frame.z].map(|axis| self.direction(axis));
        Frame { origin: self.point(frame.origin), x, y, z }
    }
}
