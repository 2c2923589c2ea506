//! The profile of a half-beam, as radius and height above the node's centre.
//!
//! Its parameter grows by 1 over each band: the sphere from its far pole to the foot of the beam, the fillet if there
//! is one, and the shaft. The fillet is a parabola that is tangent to both. The distance from the centre never falls.

use std::f64::consts::PI;

use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3, bracketed_root};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Profile {
    pub sphere: f64,
    /// The control points of the fillet, from the sphere to the shaft. Without a fillet they are all the same.
    pub fillet: [DVec2; 3],
    /// The height of its end.
    pub length: f64,
}

/// The angle from the middle of a circular arc at a share of the parameter of its quadratic spline.
pub fn arc_angle(half_angle: f64, share: f64) -> f64 {
    2.0 * ((2.0 * share - 1.0) * (0.5 * half_angle).tan()).atan()
}

/// The inverse of [`arc_angle`].
pub fn arc_share(half_angle: f64, angle: f64) -> f64 {
    0.5 + 0.5 * (0.5 * angle).tan() / (0.5 * half_angle).tan()
}

impl Profile {
    /// The fillet meets the sphere in a circle of the radius `foot`, and ends `height` beyond where its tangent there
    /// meets the shaft.
    pub fn new(sphere: f64, radius: f64, [foot, height]: [f64; 2], length: f64) -> Result<Self> {
        let foot = if height > 0.0 { foot.max(radius) } else { radius };
        ensure!(radius > 0.0, Range, "the radius of a beam, {radius}, is not positive");
        ensure!(foot < sphere, Range, "a beam or its fillet has the radius {foot}, and its sphere only {sphere}");
        let base = (sphere * sphere - foot * foot).sqrt();
        let corner = DVec2::new(radius, base + (foot - radius) * foot / base);
        let top = corner + DVec2::Y * if foot > radius { height } else { 0.0 };
        Ok(Self { sphere, fillet: [DVec2::new(foot, base), corner, top], length })
    }

    pub fn radius(&self) -> f64 {
        self.fillet[2].x
    }

    /// The number of bands, and so the parameter of its end.
    pub fn bands(&self) -> usize {
        2 + usize::from(self.fillet[0] != self.fillet[2])
    }

    /// The parameter at which the shaft starts.
    fn neck(&self) -> f64 {
        self.bands() as f64 - 1.0
    }

    /// Half the angle of the sphere's band.
    fn half_arc(&self) -> f64 {
        0.5 * (PI - self.fillet[0].x.atan2(self.fillet[0].y))
    }

    /// The shaft carries on beyond its end.
    pub fn point(&self, v: f64) -> DVec2 {
        let ([a, b, c], t) = (self.fillet, v - 1.0);
        if v < 1.0 {
            let (sin, cos) = (self.half_arc() + arc_angle(self.half_arc(), v)).sin_cos();
            self.sphere * DVec2::new(sin, -cos)
        } else if v < self.neck() {
            a.lerp(b, t).lerp(b.lerp(c, t), t)
        } else {
            c.with_y(c.y + (v - self.neck()) * (self.length - c.y))
        }
    }

    /// The length of the tangent from a point beyond the foot to the sphere, without cancellation near the foot.
    fn level(&self, v: f64) -> f64 {
        let ([a, b, c], t) = (self.fillet, v - 1.0);
        if v < self.neck() {
            return t * (2.0 * a.dot(c - b) + (2.0 * (b - a) + t * (a - 2.0 * b + c)).length_squared()).sqrt();
        }
        let point = self.point(v);
        (point - a).dot(point + a).max(0.0).sqrt()
    }

    fn on_shaft(&self, height: f64) -> f64 {
        self.neck() + (height - self.fillet[2].y) / (self.length - self.fillet[2].y)
    }

    /// Where a function that rises over the fillet is zero.
    fn on_fillet(&self, f: &dyn Fn(f64) -> f64) -> f64 {
        let (low, high) = (f(1.0), f(2.0));
        if low >= 0.0 || high <= 0.0 {
            if low >= 0.0 { 1.0 } else { 2.0 }
        } else {
            bracketed_root(f, (1.0, low), (2.0, high))
        }
    }

    /// The parameter at which it is as far from the centre as another profile is at `v`, which is beyond its foot.
    pub fn level_with(&self, other: &Self, v: f64) -> f64 {
        let (level, [a, _, c]) = (other.level(v), self.fillet);
        match level < self.level(self.neck()) {
            true => self.on_fillet(&|own| self.level(own) - level),
            false => self.on_shaft((level * level + a.y * a.y + (a.x - c.x) * (a.x + c.x)).sqrt()),
        }
    }

    /// The parameter at which the height over the radius is `slope`.
    pub fn at_slope(&self, slope: f64) -> f64 {
        let [a, _, c] = self.fillet;
        if slope * a.x <= a.y {
            arc_share(self.half_arc(), 1f64.atan2(-slope) - self.half_arc())
        } else if slope * c.x < c.y {
            self.on_fillet(&|v| self.point(v).dot(DVec2::new(-slope, 1.0)))
        } else {
            self.on_shaft(slope * c.x)
        }
    }

    /// How deep its point at `v` lies in another half-beam, whose axis has the given parts along our radius and height.
    pub fn depth_in(&self, v: f64, other: &Self, axis: DVec2) -> f64 {
        self.point(v).dot(axis) - other.point(other.level_with(self, v)).y
    }

    /// By how much our axis clears the foot of another half-beam, given the cosine between them.
    pub fn lead(&self, other: &Self, cosine: f64) -> f64 {
        other.fillet[0].y / self.fillet[0].y - cosine
    }

    /// One band as a curve in the plane y = 0, over its own part of the parameter.
    pub fn curve(&self, band: usize) -> Result<Tensor> {
        let upright = |point: DVec2| DVec3::new(point.x, 0.0, point.y);
        let made = if band == 0 {
            let (sin, cos) = self.half_arc().sin_cos();
            let net = [
                [0.0, 0.0, -self.sphere, 1.0],
                [self.sphere * sin, 0.0, -self.sphere * cos, cos],
                upright(self.fillet[0]).extend(1.0).to_array(),
            ];
            // The quadratic's middle control point is far out, and those of the cubic are not.
            Tensor::new(vec![Tensor::open_basis(3, 3)?], 3, true, net.concat()).raised(0, 3)
        } else if band + 1 < self.bands() {
            Tensor::from_points(vec![Tensor::open_basis(3, 3)?], self.fillet.map(upright))
        } else {
            Tensor::polyline(&[upright(self.fillet[2]), upright(self.fillet[2].with_y(self.length))])?
        };
        Ok(made.reparametrized(0, kernel::math::Interval::new(band as f64, band as f64 + 1.0)))
    }
}
