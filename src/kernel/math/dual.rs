//! Dual numbers, which carry a value's rate of change with it, and the traits for code that runs with or without them.

use std::fmt::Debug;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use glam::DVec3;

/// What numbers and vectors have in common: they can be added, and scaled by an `S`.
pub trait Linear<S>:
    Copy
    + Debug
    + PartialEq
    + Sum
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + Mul<S, Output = Self>
    + Div<S, Output = Self>
{
}

impl Linear<f64> for f64 {}
impl Linear<f64> for DVec3 {}
impl Linear<f64> for Dual {}
impl Linear<Dual> for Dual {}
impl Linear<f64> for Dual3 {}
impl Linear<Dual> for Dual3 {}

/// `f64` or [`Dual`]. Every decision is taken on the value, so both follow the same path.
pub trait Scalar: Linear<Self> + Linear<f64> + From<f64> {
    fn value(self) -> f64;
    fn sqrt(self) -> Self;
    fn sin_cos(self) -> (Self, Self);
}

/// `DVec3` or [`Dual3`].
pub trait Vector: Linear<<Self as Vector>::Scalar> + Linear<f64> + From<DVec3> {
    type Scalar: Scalar;
    const ZERO: Self;

    fn value(self) -> DVec3;
    fn dot(self, other: Self) -> Self::Scalar;
    fn cross(self, other: Self) -> Self;

    fn length(self) -> Self::Scalar {
        self.dot(self).sqrt()
    }

    fn unit(self) -> Self {
        self * (Self::Scalar::from(1.0) / self.length())
    }

    /// The part that is perpendicular to a unit vector.
    fn across(self, unit: Self) -> Self {
        self - unit * self.dot(unit)
    }
}

impl Scalar for f64 {
    #[inline]
    fn value(self) -> f64 {
        self
    }

    #[inline]
    fn sqrt(self) -> Self {
        self.sqrt()
    }

    #[inline]
    fn sin_cos(self) -> (Self, Self) {
        super::sin_cos(self)
    }
}

impl Vector for DVec3 {
    type Scalar = f64;
    const ZERO: Self = Self::ZERO;

    #[inline]
    fn value(self) -> DVec3 {
        self
    }

    #[inline]
    fn dot(self, other: Self) -> f64 {
        self.dot(other)
    }

    #[inline]
    fn cross(self, other: Self) -> Self {
        self.cross(other)
    }
}

/// Defines a value with a rate, and its arithmetic.
macro_rules! dual {
    ($name:ident, $plain:ty) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        pub struct $name {
            pub value: $plain,
            pub rate: $plain,
        }

        impl $name {
            pub const fn new(value: $plain, rate: $plain) -> Self {
                Self { value, rate }
            }
        }

        /// A value at rest.
        impl From<$plain> for $name {
            fn from(value: $plain) -> Self {
                Self { value, ..Self::default() }
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::default(), Add::add)
            }
        }

        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                Self::new(-self.value, -self.rate)
            }
        }

        dual!($name, Add::add, Self, |a, b| (a.value + b.value, a.rate + b.rate));
        dual!($name, Sub::sub, Self, |a, b| (a.value - b.value, a.rate - b.rate));
        dual!($name, Mul::mul, f64, |a, b| (a.value * b, a.rate * b));
        dual!($name, Div::div, f64, |a, b| (a.value / b, a.rate / b));
        dual!($name, Mul::mul, Dual, |a, b| (a.value * b.value, a.rate * b.value + a.value * b.rate));
        dual!($name, Div::div, Dual, |a, b| (a.value / b.value, (a.rate - a.value / b.value * b.rate) / b.value));
    };
    ($name:ident, $operator:ident::$method:ident, $other:ty, |$a:ident, $b:ident| $parts:expr) => {
        impl $operator<$other> for $name {
            type Output = Self;
            fn $method(self, $b: $other) -> Self {
                let $a = self;
                let (value, rate) = $parts;
                Self { value, rate }
            }
        }
    };
}

dual!(Dual, f64);
dual!(Dual3, DVec3);

impl Dual {
    pub fn atan2(self, x: Self) -> Self {
        let rate = (x.value * self.rate - self.value * x.rate) / (self * self + x * x).value;
        Self::new(self.value.atan2(x.value), rate)
    }

    pub fn abs(self) -> Self {
        self * self.value.signum()
    }

    /// `value`, moving so as to keep its share of the way between the two of the rising `anchors` that are around it.
    pub fn between(anchors: &[Self], value: f64) -> Self {
        let next = anchors.partition_point(|anchor| anchor.value <= value).clamp(1, anchors.len() - 1);
        let (low, step) = (anchors[next - 1], anchors[next] - anchors[next - 1]);
        Self::new(value, low.rate + step.rate * ((value - low.value) / step.value))
    }
}

impl Scalar for Dual {
    fn value(self) -> f64 {
        self.value
    }

    /// A length that is zero has no derivative, and is taken to stay zero.
    fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        Self::new(root, if root == 0.0 { 0.0 } else { 0.5 * self.rate / root })
    }

    fn sin_cos(self) -> (Self, Self) {
        let (sin, cos) = super::sin_cos(self.value);
        (Self::new(sin, cos * self.rate), Self::new(cos, -sin * self.rate))
    }
}

impl Dual3 {
    pub fn from_parts(parts: [Dual; 3]) -> Self {
        Self::new(parts.map(|part| part.value).into(), parts.map(|part| part.rate).into())
    }

    pub fn parts(self) -> [Dual; 3] {
        [0, 1, 2].map(|k| Dual::new(self.value[k], self.rate[k]))
    }
}

impl Vector for Dual3 {
    type Scalar = Dual;
    const ZERO: Self = Self::new(DVec3::ZERO, DVec3::ZERO);

    fn value(self) -> DVec3 {
        self.value
    }

    fn dot(self, other: Self) -> Dual {
        Dual::new(self.value.dot(other.value), self.rate.dot(other.value) + self.value.dot(other.rate))
    }

    fn cross(self, other: Self) -> Self {
        Self::new(self.value.cross(other.value), self.rate.cross(other.value) + self.value.cross(other.rate))
    }
}
