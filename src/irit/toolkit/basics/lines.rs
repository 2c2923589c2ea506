//! Points, lines and planes. A line is a point and a vector, and its parameter counts lengths of that vector.

use super::frames::{unit, z_to};
use formats::object::{DVec4, Polygon};
use kernel::error::Result;
use kernel::math::tolerance::ANGULAR;
use kernel::math::{Aabb, DVec2, DVec3};

/// The sine of the widest angle that IRIT takes for straight, and the weight that it takes for 0.
const NEARLY: f64 = 1e-5;

#[derive(Clone, Copy)]
pub struct Line {
    pub origin: DVec3,
    pub along: DVec3,
}

fn are_parallel(a: DVec3, b: DVec3, sine: f64) -> bool {
    a.cross(b).length() <= sine * a.length() * b.length()
}

impl Line {
    pub fn new(origin: DVec3, along: DVec3) -> Result<Self> {
        unit(along).map(|_| Self { origin, along })
    }

    pub fn at(self, t: f64) -> DVec3 {
        self.origin + t * self.along
    }

    pub fn nearest(self, point: DVec3) -> DVec3 {
        self.origin + (point - self.origin).project_onto(self.along)
    }

    /// Where it meets a plane, unless it is parallel to that.
    pub fn meet(self, plane: DVec4) -> Result<Option<f64>> {
        let is_parallel = unit(plane.truncate())?.dot(unit(self.along)?).abs() <= ANGULAR;
        Ok((!is_parallel).then(|| -plane.dot(self.origin.extend(1.0)) / plane.truncate().dot(self.along)))
    }

    /// The parameters on it and on another at which they are nearest, unless they are parallel.
    pub fn approach(self, other: Self) -> Option<[f64; 2]> {
        let (normal, gap) = (self.along.cross(other.along), other.origin - self.origin);
        let parameter = |along: DVec3| gap.cross(along).dot(normal) / normal.length_squared();
        (!are_parallel(self.along, other.along, ANGULAR)).then(|| [other.along, self.along].map(parameter))
    }

    pub fn distance(self, other: Self) -> f64 {
        match self.approach(other) {
            Some(_) => (other.origin - self.origin).dot(self.along.cross(other.along).normalize()).abs(),
            None => self.nearest(other.origin).distance(other.origin),
        }
    }
}

/// Positive on the side to which the plane's normal points.
pub fn height(point: DVec3, plane: DVec4) -> Result<f64> {
    unit(plane.truncate()).map(|normal| plane.dot(point.extend(1.0)) / normal.dot(plane.truncate()))
}

pub fn are_collinear([a, b, c]: [DVec3; 3]) -> bool {
    are_parallel(b - a, c - b, NEARLY)
}

/// The plane about whose unit normal three points turn counterclockwise.
pub fn plane_through([a, b, c]: [DVec3; 3]) -> Option<DVec4> {
    let normal = unit((b - a).cross(c - b)).ok().filter(|_| !are_parallel(b - a, c - b, ANGULAR))?;
    Some(normal.extend(-normal.dot(a)))
}

/// The weights of a triangle's corners that give a point's projection on its plane.
pub fn weights([a, b, c]: [DVec3; 3], point: DVec3) -> Result<DVec3> {
    ensure!(!are_parallel(b - a, c - a, ANGULAR), Degenerate, "the triangle has no area");
    let normal = (b - a).cross(c - a);
    let areas = [(b, c), (c, a), (a, b)].map(|(from, to)| (from - point).cross(to - point).dot(normal));
    Ok(DVec3::from(areas) / normal.length_squared())
}

/// As [`weights`], for a point that is in the triangle.
pub fn weights_inside(corners: [DVec3; 3], point: DVec3) -> Result<Option<DVec3>> {
    weights(corners, point).map(|own| (own.min_element() >= -NEARLY).then_some(own))
}

/// How often a ring crosses the ray from `start` along x (0) or y (1). Where the ring runs along the ray, that counts
/// once if it leaves on the other side; where it passes through `start`, that does not count.
pub fn ray_crossings(ring: &[DVec2], start: DVec2, axis: usize) -> Result<usize> {
    ensure!(axis < 2, Range, "the axis of a ray is 0 for X or 1 for Y");
    let slack = ANGULAR * Aabb::of(ring.iter().map(|point| point.extend(0.0))).magnitude();
    let places: Vec<DVec2> = ring.iter().map(|&own| DVec2::new((own - start)[axis], (own - start)[1 - axis])).collect();
    let Some(first) = places.iter().position(|own| own.y.abs() > slack) else { return Ok(0) };
    let (mut count, mut last, mut nearest) = (0, places[first], None::<f64>);
    for &own in places[first + 1..].iter().chain(&places[..=first]) {
        if own.y.abs() <= slack {
            nearest = Some(nearest.map_or(own.x, |x| x.min(own.x)));
            continue;
        }
        let x = nearest.take().unwrap_or_else(|| last.x + (own.x - last.x) * last.y / (last.y - own.y));
        count += usize::from((own.y > 0.0) != (last.y > 0.0) && x > slack);
        last = own;
    }
    Ok(count)
}

/// As [`ray_crossings`], with the polygon and the point turned so that its normal is z.
pub fn ray_crossings_in_plane(polygon: &Polygon, start: DVec3, axis: usize) -> Result<usize> {
    let plane = Some(polygon.plane).filter(|_| polygon.normal() != DVec3::ZERO).or_else(|| polygon.fitted_plane());
    let turn = z_to(plane.ok_or_else(|| error!(Degenerate, "the polygon has no plane"))?.truncate())?.transpose();
    let flat = |point: DVec3| turn.transform_vector3(point).truncate();
    ray_crossings(&polygon.points().map(flat).collect::<Vec<_>>(), flat(start), axis)
}
