//! Normals between those of vertices.

use super::lines::weights;
use formats::object::{Polygon, Vertex};
use kernel::error::Result;
use kernel::math::{DVec3, least_by};

/// The unit normal at a point of the side between two vertices.
pub fn between(point: DVec3, [a, b]: [&Vertex; 2]) -> Result<DVec3> {
    let (near, far) = (point.distance(a.point), point.distance(b.point));
    let sum = if near + far > 0.0 { far * a.normal + near * b.normal } else { a.normal + b.normal };
    sum.try_normalize().ok_or_else(|| error!(Degenerate, "the two normals are missing, or cancel"))
}

/// A function that gives the unit normal at a point of a polygon, linear over each of its triangles.
pub fn within(polygon: &Polygon) -> impl Fn(DVec3) -> Result<DVec3> {
    let triangles = polygon.triangle_corners();
    move |point| {
        let weighed = triangles.iter().filter_map(|corners| {
            let own = corners.map(|corner| &polygon.vertices[corner]);
            Some((own, weights(own.map(|vertex| vertex.point), point).ok()?))
        });
        let best = least_by(weighed, |own| -own.1.min_element());
        let (corners, shares) = best.ok_or_else(|| error!(Degenerate, "the original polygon has no area"))?;
        let sum: DVec3 = (0..3).map(|i| shares[i] * corners[i].normal).sum();
        Ok(sum.try_normalize().unwrap_or(polygon.normal()))
    }
}
