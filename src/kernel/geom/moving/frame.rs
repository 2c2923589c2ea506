//! Frames and transforms that move.

use crate::math::{DVec3, Dual, Dual3, Frame, Scalar, Vector};

/// A [`Frame`] that moves. Its constructors take what those of `Frame` have accepted.
#[derive(Clone, Copy, Debug)]
pub struct Axes {
    pub origin: Dual3,
    pub x: Dual3,
    pub y: Dual3,
    pub z: Dual3,
}

impl Axes {
    pub fn from_xy(origin: Dual3, x: Dual3, y: Dual3) -> Self {
        let (x, y) = (x.unit(), y.across(x.unit()).unit());
        Self { origin, x, y, z: x.cross(y) }
    }

    pub fn from_axes(origin: Dual3, x: Dual3, y: Dual3, z: Dual3) -> Self {
        let turned = Self::from_xy(origin, z, x);
        Self { origin, x: turned.y, y: turned.z * turned.z.value.dot(y.value).signum(), z: turned.x }
    }

    pub fn around(origin: Dual3, z: Dual3) -> Self {
        Self::square_to(origin, z, Frame::least_axis(z.value, 0.0))
    }

    pub fn square_to(origin: Dual3, z: Dual3, other: DVec3) -> Self {
        let x = z.cross(other.into()).unit();
        Self { origin, x, y: z.cross(x), z }
    }

    pub fn at(self, origin: Dual3) -> Self {
        Self { origin, ..self }
    }

    pub fn local(&self, point: Dual3) -> [Dual; 3] {
        [self.x, self.y, self.z].map(|axis| axis.dot(point - self.origin))
    }

    /// The vectors that define a plane, a sphere or a conic.
    pub fn flat(&self) -> [Dual3; 3] {
        [self.origin, self.x, self.y]
    }

    /// The vectors that define a cylinder, a cone or a torus.
    pub fn full(&self) -> [Dual3; 4] {
        [self.origin, self.x, self.y, self.z]
    }

    pub(super) fn values(&self) -> Frame {
        Frame { origin: self.origin.value, x: self.x.value, y: self.y.value, z: self.z.value }
    }

    pub(super) fn rates(&self) -> Frame {
        Frame { origin: self.origin.rate, x: self.x.rate, y: self.y.rate, z: self.z.rate }
    }
}

/// A [`crate::math::Transform`] that moves.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    /// The rows of the turn.
    rows: [Dual3; 3],
    pub(super) scale: Dual,
    shift: Dual3,
}

impl Pose {
    pub fn translation(shift: Dual3) -> Self {
        Self { rows: DVec3::AXES.map(Dual3::from), scale: 1.0.into(), shift }
    }

    pub fn from_rows(rows: &[Dual]) -> Self {
        let [a, b, c] = [0, 4, 8].map(|i| Dual3::from_parts([rows[i], rows[i + 1], rows[i + 2]]));
        let Axes { x, y, z, .. } = Axes::from_xy(Dual3::ZERO, a, b);
        let shift = Dual3::from_parts([rows[3], rows[7], rows[11]]);
        Self { rows: [x, y, z * z.value.dot(c.value).signum()], scale: a.length(), shift }
    }

    pub fn rotation(origin: Dual3, axis: Dual3, angle: Dual) -> Self {
        let (sin, cos) = angle.sin_cos();
        let row = |own: Dual3| axis * axis.dot(own) + own.across(axis) * cos - axis.cross(own) * sin;
        let turn = Self { rows: DVec3::AXES.map(|own| row(own.into())), ..Self::translation(Dual3::ZERO) };
        Self { shift: origin - turn.point(origin), ..turn }
    }

    pub fn scale(&self) -> Dual {
        self.scale
    }

    pub(super) fn hand(&self) -> f64 {
        self.rows[0].value.cross(self.rows[1].value).dot(self.rows[2].value).signum()
    }

    pub fn direction(&self, direction: Dual3) -> Dual3 {
        Dual3::from_parts(self.rows.map(|row| row.dot(direction)))
    }

    pub fn point(&self, point: Dual3) -> Dual3 {
        self.direction(point) * self.scale + self.shift
    }

    /// The image of a parameter that grows by `doubling` when its geometry is made twice as large.
    pub fn parameter(&self, t: Dual, doubling: f64) -> Dual {
        if doubling == 1.0 { t } else { t * self.scale }
    }
}
