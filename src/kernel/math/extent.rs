//! Intervals, parameter rectangles and boxes in space.

use glam::{DVec2, DVec3};

/// One of a surface's two parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dir {
    U,
    V,
}

impl Dir {
    pub const BOTH: [Self; 2] = [Self::U, Self::V];

    pub fn other(self) -> Self {
        match self {
            Self::U => Self::V,
            Self::V => Self::U,
        }
    }

    /// This parameter's value in `uv`.
    pub fn of(self, uv: DVec2) -> f64 {
        uv[self as usize]
    }

    /// The pair in which this parameter is `own` and the other is `other`.
    pub fn pair(self, own: f64, other: f64) -> DVec2 {
        match self {
            Self::U => DVec2::new(own, other),
            Self::V => DVec2::new(other, own),
        }
    }
}

/// A closed range of one parameter, whose ends may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub lo: f64,
    pub hi: f64,
}

impl Interval {
    pub const ALL: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    pub const UNIT: Self = Self::new(0.0, 1.0);
    pub const TURN: Self = Self::new(0.0, std::f64::consts::TAU);

    pub const fn new(lo: f64, hi: f64) -> Self {
        Self { lo, hi }
    }

    /// The interval between two values given in either order.
    pub fn between(a: f64, b: f64) -> Self {
        Self::new(a.min(b), a.max(b))
    }

    pub fn length(self) -> f64 {
        self.hi - self.lo
    }

    pub fn mid(self) -> f64 {
        0.5 * (self.lo + self.hi)
    }

    pub fn ends(self) -> [f64; 2] {
        [self.lo, self.hi]
    }

    /// The ends as interfaces and files give them, with 2e100 for infinity.
    pub fn finite_ends(self) -> [f64; 2] {
        self.ends().map(|end| end.clamp(-2e100, 2e100))
    }

    pub fn from_finite_ends(ends: [f64; 2]) -> Self {
        let [lo, hi] = ends.map(|end| if end.abs() > super::tolerance::LARGEST { end * f64::INFINITY } else { end });
        Self::new(lo, hi)
    }

    /// The value at a fraction of the way; exactly the ends at 0 and 1.
    pub fn at(self, fraction: f64) -> f64 {
        if fraction == 1.0 { self.hi } else { self.lo + fraction * self.length() }
    }

    pub fn fraction(self, t: f64) -> f64 {
        (t - self.lo) / self.length()
    }

    /// `count + 1` evenly spaced values from end to end.
    pub fn steps(self, count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        (0..=count).map(move |i| self.at(i as f64 / count as f64))
    }

    /// `count` equal parts.
    pub fn parts(self, count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..count).map(move |i| Self::new(self.at(i as f64 / count as f64), self.at((i + 1) as f64 / count as f64)))
    }

    pub fn halves(self) -> [Self; 2] {
        [Self::new(self.lo, self.mid()), Self::new(self.mid(), self.hi)]
    }

    pub fn is_bounded(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    pub fn contains(self, t: f64) -> bool {
        self.lo <= t && t <= self.hi
    }

    pub fn clamp(self, t: f64) -> f64 {
        t.max(self.lo).min(self.hi)
    }

    pub fn grown(self, margin: f64) -> Self {
        Self::new(self.lo - margin, self.hi + margin)
    }

    pub fn meet(self, other: Self) -> Self {
        Self::new(self.lo.max(other.lo), self.hi.min(other.hi))
    }

    /// The image under `t -> scale * t + shift`.
    pub fn mapped(self, scale: f64, shift: f64) -> Self {
        Self::between(scale * self.lo + shift, scale * self.hi + shift)
    }

    /// `t` moved by whole periods to lie in the interval, or as near to it as it can.
    pub fn wrap(self, t: f64, period: f64) -> f64 {
        if self.contains(t) { t } else { t - period * ((t - self.mid()) / period).round() }
    }
}

/// A rectangle of surface parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub u: Interval,
    pub v: Interval,
}

impl Rect {
    pub const UNIT: Self = Self::new(Interval::UNIT, Interval::UNIT);

    pub const fn new(u: Interval, v: Interval) -> Self {
        Self { u, v }
    }

    pub fn from_fn(mut range: impl FnMut(Dir) -> Interval) -> Self {
        Self::new(range(Dir::U), range(Dir::V))
    }

    pub fn along(self, dir: Dir) -> Interval {
        match dir {
            Dir::U => self.u,
            Dir::V => self.v,
        }
    }

    pub fn with(self, dir: Dir, range: Interval) -> Self {
        Self::from_fn(|d| if d == dir { range } else { self.along(d) })
    }

    pub fn at(self, fractions: DVec2) -> DVec2 {
        DVec2::new(self.u.at(fractions.x), self.v.at(fractions.y))
    }

    pub fn mid(self) -> DVec2 {
        DVec2::new(self.u.mid(), self.v.mid())
    }

    pub fn size(self) -> DVec2 {
        DVec2::new(self.u.length(), self.v.length())
    }

    pub fn is_bounded(self) -> bool {
        self.u.is_bounded() && self.v.is_bounded()
    }

    pub fn contains(self, uv: DVec2) -> bool {
        self.u.contains(uv.x) && self.v.contains(uv.y)
    }

    pub fn clamp(self, uv: DVec2) -> DVec2 {
        DVec2::new(self.u.clamp(uv.x), self.v.clamp(uv.y))
    }

    /// Grown on every side by a share of its size.
    pub fn widened(self, share: f64) -> Self {
        Self::from_fn(|dir| self.along(dir).grown(share * self.along(dir).length()))
    }
}

/// A box along the coordinate axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aabb {
    pub min: DVec3,
    pub max: DVec3,
}

impl Aabb {
    pub const EMPTY: Self = Self { min: DVec3::INFINITY, max: DVec3::NEG_INFINITY };

    pub fn point(point: DVec3) -> Self {
        Self { min: point, max: point }
    }

    #[inline(always)]
    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        let mut bounds = Self::EMPTY;
        for point in points {
            bounds = bounds.with(point);
        }
        bounds
    }

    pub fn around(boxes: impl IntoIterator<Item = Self>) -> Self {
        boxes.into_iter().fold(Self::EMPTY, Self::join)
    }

    pub fn with(self, point: DVec3) -> Self {
        self.join(Self::point(point))
    }

    pub fn join(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn centre(self) -> DVec3 {
        0.5 * (self.min + self.max)
    }

    pub fn diagonal(self) -> f64 {
        self.min.distance(self.max)
    }

    /// The largest magnitude of a coordinate, which sets the rounding error of points in the box.
    pub fn magnitude(self) -> f64 {
        self.min.abs().max(self.max.abs()).max_element()
    }

    pub fn contains(&self, point: DVec3) -> bool {
        self.overlaps(&Self::point(point))
    }

    pub fn holds(&self, other: &Self) -> bool {
        (self.min.cmple(other.min) & other.max.cmple(self.max)).all()
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        (self.min.cmple(other.max) & other.min.cmple(self.max)).all()
    }

    pub fn distance_squared(&self, point: DVec3) -> f64 {
        (self.min - point).max(point - self.max).max(DVec3::ZERO).length_squared()
    }

    /// Whether the ray from `origin` meets the box. `inverse` holds the reciprocals of its direction.
    pub fn meets_ray(&self, origin: DVec3, inverse: DVec3) -> bool {
        let (a, b) = ((self.min - origin) * inverse, (self.max - origin) * inverse);
        a.min(b).max_element().max(0.0) <= a.max(b).min_element()
    }

    /// The x and y ranges, as surface parameters.
    pub fn rect(self) -> Rect {
        Rect::new(Interval::new(self.min.x, self.max.x), Interval::new(self.min.y, self.max.y))
    }
}
