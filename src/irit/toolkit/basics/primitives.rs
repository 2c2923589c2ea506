//! Boxes and the solids of revolution, as polygons or as splines, with their normals pointing inward.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::frames::{placed, z_to};
use super::sweeps::turned;
use formats::object::{DMat4, Object, Polygon, SplineKind, Vertex, boundary, circle};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::ANGULAR;
use kernel::math::{DVec2, DVec3, Interval};

#[derive(Clone, Copy)]
pub struct Style {
    /// The number of sides of a circle.
    pub resolution: usize,
    pub is_polygonal: bool,
    /// Whether the circles of splines are exact, and not cubic.
    pub is_rational: bool,
}

fn require_positive(value: f64, what: &str) -> Result<()> {
    ensure!(value > 0.0, Range, "{what}, {value}, is not positive");
    Ok(())
}

/// A point of the half plane y = 0, x ≥ 0.
fn meridian(at: DVec2) -> DVec3 {
    DVec3::new(at.x, 0.0, at.y)
}

impl Style {
    pub const USUAL: Self = Self { resolution: 16, is_polygonal: true, is_rational: true };
    pub const LEAST_RESOLUTION: usize = 4;
    /// A torus has the square of this many polygons.
    pub const MOST_RESOLUTION: usize = 4096;

    /// The unit vectors to the corners of a circle, from x on.
    pub fn corners(&self) -> Vec<DVec2> {
        (0..self.resolution).map(|i| DVec2::from_angle(TAU * i as f64 / self.resolution as f64)).collect()
    }

    /// Some quarters of the unit circle about z, from the angle `start`.
    pub fn arc(&self, start: f64, quarters: usize) -> Result<Tensor> {
        /// The length of a cubic's end tangents that puts its middle on a quarter circle.
        const REACH: f64 = 4.0 * (std::f64::consts::SQRT_2 - 1.0) / 3.0;
        if self.is_rational {
            return circle(DVec3::ZERO, 1.0, Interval::new(start, start + FRAC_PI_2 * quarters as f64));
        }
        let ends: Vec<DVec2> =
            std::iter::successors(Some(DVec2::from_angle(start)), |own| Some(own.perp())).take(quarters + 1).collect();
        let rest = ends.windows(2).flat_map(|pair| [pair[0] + REACH * pair[1], pair[1] + REACH * pair[0], pair[1]]);
        let knots = (0..3 * quarters + 5).map(|i| (i.saturating_sub(1) / 3).min(quarters) as f64).collect();
        let points = [ends[0]].into_iter().chain(rest).map(|point| point.extend(0.0));
        Ok(Tensor::from_points(vec![Tensor::checked_basis(4, knots)?], points))
    }

    /// The parallelepiped on three sides from a corner.
    pub fn block(&self, corner: DVec3, [a, b, c]: [DVec3; 3]) -> Result<Object> {
        let has_volume = a.cross(b).dot(c).abs() > ANGULAR * a.length() * b.length() * c.length();
        ensure!(has_volume, Degenerate, "the three sides of the box span no volume");
        let faces = boundary(&Tensor::polyline(&[corner, corner + a])?.extruded(b).extruded(c));
        let polygon = |face: &Tensor| {
            let points: Vec<DVec3> = face.points().collect();
            Polygon::through([0, 2, 3, 1].map(|i| points[i]))
        };
        Ok(match self.is_polygonal {
            true => Object::from_polygons(faces.iter().map(polygon).collect()),
            false => Object::from_splines(SplineKind::Surface, faces),
        })
    }

    fn lathed(&self, profile: &Tensor) -> Result<Object> {
        Ok(Object::from_splines(SplineKind::Surface, [profile.revolved(&self.arc(0.0, 4)?)]))
    }

    fn circle(&self, radius: f64, height: f64) -> Polygon {
        Polygon::through(self.corners().into_iter().map(|way| (radius * way).extend(height)))
    }

    /// A polygon that turns counterclockwise about `normal`, whatever the style.
    pub fn disk(&self, centre: DVec3, normal: DVec3, radius: f64) -> Result<Object> {
        require_positive(radius, "the radius")?;
        Ok(Object::from_polygons(vec![self.circle(radius, 0.0)]).transformed(&placed(z_to(normal)?, centre, 1.0)))
    }

    /// A capped cone or cylinder, with a radius at each end of its axis. One of them may be 0.
    pub fn cone(&self, base: DVec3, axis: DVec3, [low, high]: [f64; 2]) -> Result<Object> {
        ensure!(low.min(high) >= 0.0, Range, "the radius {} is negative", low.min(high));
        require_positive(low.max(high), "the radius")?;
        let (place, height) = (placed(z_to(axis)?, base, 1.0), axis.length());
        let mut profile =
            [(0.0, 0.0), (low, 0.0), (high, height), (0.0, height)].map(|own| meridian(own.into())).to_vec();
        if !self.is_polygonal {
            profile.dedup();
            return Ok(self.lathed(&Tensor::polyline(&profile)?)?.transformed(&place));
        }
        let mut polygons = turned(&Polygon::open([profile[1], profile[2]]).vertices, &self.corners());
        polygons.extend((low > 0.0).then(|| self.circle(low, 0.0)));
        polygons.extend((high > 0.0).then(|| self.circle(high, height).flipped()));
        Ok(Object::from_polygons(polygons).transformed(&place))
    }

    /// The solid that a circle of the meridian sweeps. Its polygons' vertices are towards `ways` from its centre.
    fn tube(&self, major: f64, minor: f64, ways: Vec<DVec2>, arc: Tensor) -> Result<Object> {
        if !self.is_polygonal {
            let upright = arc.transformed(&DMat4::from_mat3(glam::DMat3::from_cols(DVec3::X, DVec3::Z, DVec3::NEG_Y)));
            return self.lathed(&upright.scaled(minor, &[major]));
        }
        let vertex = |way: DVec2| Vertex::new(meridian(major * DVec2::X + minor * way), -meridian(way));
        Ok(Object::from_polygons(turned(&ways.into_iter().map(vertex).collect::<Vec<_>>(), &self.corners())))
    }

    pub fn sphere(&self, centre: DVec3, radius: f64) -> Result<Object> {
        require_positive(radius, "the radius")?;
        let steps = self.resolution / 2;
        let inner = (1..steps).map(|i| DVec2::from_angle(FRAC_PI_2 * (2.0 * i as f64 / steps as f64 - 1.0)));
        let ways = [DVec2::NEG_Y].into_iter().chain(inner).chain([DVec2::Y]).collect();
        Ok(self.tube(0.0, radius, ways, self.arc(-FRAC_PI_2, 2)?)?.transformed(&DMat4::from_translation(centre)))
    }

    pub fn torus(&self, centre: DVec3, normal: DVec3, major: f64, minor: f64) -> Result<Object> {
        require_positive(major, "the major radius").and(require_positive(minor, "the minor radius"))?;
        let ways = self.corners().into_iter().chain([DVec2::X]).collect();
        Ok(self.tube(major, minor, ways, self.arc(0.0, 4)?)?.transformed(&placed(z_to(normal)?, centre, 1.0)))
    }
}
