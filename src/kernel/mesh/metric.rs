//! The metric in which a side of unit length just meets the limits, at one point of a face.
//!
//! It is the surface's second fundamental form, made positive, scaled by the sag or the angle. Triangles that are round
//! in it are long where the surface is flat and short where it bends, in the one proportion for which their normals
//! converge as they shrink.

use super::Limits;
use super::rows::Density;
use crate::geom::{Surface, SurfaceJet};
use crate::math::{DVec2, DVec3, Dir};

/// The angle in radians that bounds a mesh when none is asked for, so that every mesh has its body's shape.
pub const LOOSEST_ANGLE: f64 = std::f64::consts::FRAC_PI_6;

/// The share of a limit that sizes aim at, which leaves room for their being estimates.
pub const AIM: f64 = 0.9;

/// How far a line of constant u or v may turn within the surface along one side, in radians.
/// Much beyond this, a side that is straight in (u, v) does not resemble its chord.
const MOST_SWERVE: f64 = 0.6;

/// Curves tighter than this share of a face's size are sized as if they were not. On a free-form face they are the
/// surroundings of a fold, where no mesh meets an angle.
const TIGHTEST: f64 = 1e-4;

/// A quadratic form on (u, v): its entries uu, uv and vv.
#[derive(Clone, Copy, Debug, Default)]
pub struct Metric(pub DVec3);

impl Metric {
    /// The shape that suits several points, each with an equal say in how the given steps compare.
    /// A plain mean would let one singular point decide.
    #[inline]
    pub fn consensus<const N: usize>(metrics: [Self; N], steps: &[DVec2]) -> Self {
        let products: DVec3 = steps.iter().map(|&step| Self::products(step)).sum();
        Self(metrics.iter().map(|metric| metric.0 * metric.0.dot(products).max(f64::MIN_POSITIVE.sqrt()).recip()).sum())
    }

    /// How a step in u and one in v compare in length, on the whole, at several points.
    pub fn mean_scale(metrics: impl Iterator<Item = Self>) -> DVec2 {
        metrics.map(|metric| DVec2::new(metric.0.x.abs().sqrt(), metric.0.z.abs().sqrt())).sum()
    }

    fn products(step: DVec2) -> DVec3 {
        DVec3::new(step.x * step.x, 2.0 * step.x * step.y, step.y * step.y)
    }

    pub fn squared(self, step: DVec2) -> f64 {
        self.0.dot(Self::products(step))
    }

    pub fn product(self, a: DVec2, b: DVec2) -> f64 {
        self.0.dot(DVec3::new(a.x * b.x, a.x * b.y + a.y * b.x, a.y * b.y))
    }

    /// The step of unit length that is at right angles to `step`, on its left.
    pub fn unit_normal(self, step: DVec2) -> DVec2 {
        let normal = DVec2::new(self.product(step, DVec2::X), self.product(step, DVec2::Y)).perp();
        normal / self.squared(normal).sqrt()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Sizing {
    per_sag: f64,
    per_angle: f64,
    per_side: f64,
    sharpest: f64,
}

impl Sizing {
    /// `longest` is the longest side that is wanted where the surface is flat, and `size` that of the face.
    pub fn new(limits: Limits, surface: &Surface, longest: f64, size: f64) -> Self {
        let sharpest = if surface.is_analytic() { f64::INFINITY } else { 1.0 / (TIGHTEST * size) };
        // On a surface that bends both ways, a cell's diagonal sags as much as its two sides together.
        let share = if surface.is_straight(Dir::V) { AIM } else { 0.5 * AIM };
        let angle = limits.angle.min(LOOSEST_ANGLE);
        Self {
            per_sag: 1.0 / (8.0 * share * limits.sag),
            per_angle: 1.0 / (AIM * share * angle * angle),
            per_side: longest.powi(-2),
            sharpest,
        }
    }

    pub fn metric(&self, jet: &SurfaceJet, normal: Option<DVec3>) -> Metric {
        let first = DVec3::from(jet.first_form());
        let Some(normal) = normal else { return Metric(self.per_side * first) };
        let second = DVec3::from(jet.second_form(normal));
        let area = jet.du.cross(jet.dv).length_squared();
        let gauss = (second.x * second.z - second.y * second.y) / area;
        let mean = 0.5 * (first.x * second.z + first.z * second.x - 2.0 * first.y * second.y) / area;
        let spread = (mean * mean - gauss).max(0.0).sqrt();
        let bending = if gauss >= 0.0 { mean.signum() * second } else { (mean * second - gauss * first) / spread };
        let swerve = |tangent: DVec3, change: DVec3| {
            (normal.dot(tangent.cross(change)) / (MOST_SWERVE * tangent.length_squared())).powi(2)
        };
        let curvature = mean.abs() + spread;
        let eased = (self.sharpest / curvature).min(1.0);
        let mut metric = bending * eased * self.per_sag.max(self.per_angle * eased * curvature) + self.per_side * first;
        metric.x = metric.x.max(swerve(jet.du, jet.duu));
        metric.z = metric.z.max(swerve(jet.dv, jet.dvv));
        Metric(metric)
    }

    /// What rows of vertices along u need at a point, and what rows along v need. `metric` is that of the point.
    pub fn row_densities(&self, jet: &SurfaceJet, metric: Metric) -> [Density; 2] {
        /// The share of the gap between two rows by which a side of one may cut the bend that the row makes in the surface.
        const MOST_BOW: f64 = 0.25;
        let (normal, area) = (jet.normal().unwrap_or_default(), jet.du.cross(jet.dv).length());
        let height = Metric(self.per_sag * DVec3::from(jet.second_form(normal)));
        let for_angle = Self { per_sag: 0.0, ..*self }.metric(jet, jet.normal());
        [(DVec2::X, jet.du, jet.duu), (DVec2::Y, jet.dv, jet.dvv)].map(|(unit, tangent, change)| {
            let (step, rise) = (unit / metric.squared(unit).sqrt(), metric.unit_normal(unit));
            // The metric allows for sags that add up along a cell's diagonal. On a saddle they cancel, so cells can be larger.
            let greatest = |form: Metric| {
                let on_sides = [step, rise, step + rise, step - rise].map(|side| 0.5 * form.squared(side).abs());
                on_sides.into_iter().fold(0.0, f64::max).min(1.0)
            };
            let of_sag = greatest(height);
            let load = of_sag.max(greatest(for_angle)).max(0.5);
            let across = load.sqrt() / unit.perp_dot(rise).abs();
            let bow = if area > 0.0 { normal.dot(tangent.cross(change)).abs() * across / (8.0 * area) } else { 0.0 };
            Density { along: (load * metric.squared(unit)).max(bow / MOST_BOW).sqrt(), across, for_sag: of_sag / load }
        })
    }
}
