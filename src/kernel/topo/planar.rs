//! Whether topology lies in one plane.

use super::{Face, Shape};
use crate::math::{DVec2, DVec3, Dir, least_by};

/// Points inside a face that show its shape. A flat one has nothing to show beyond its edges.
fn inner_points(face: &Face) -> Vec<DVec3> {
    const PER_SPAN: usize = 4;
    let surface = face.surface();
    if surface.as_plane().is_some() {
        return Vec::new();
    }
    let [us, vs] = Dir::BOTH.map(|dir| -> Vec<f64> {
        let spans = surface.spans(dir, face.rect().along(dir));
        spans.into_iter().flat_map(|span| span.parts(PER_SPAN)).map(|part| part.mid()).collect()
    });
    let grid = us.iter().flat_map(|&u| vs.iter().map(move |&v| DVec2::new(u, v)));
    grid.filter(|&uv| face.encloses(uv)).map(|uv| surface.point(uv)).collect()
}

/// Whether the shapes are within their tolerance of one plane, and not of one line.
pub fn is_planar(shapes: &[&Shape]) -> bool {
    let mut points = Vec::new();
    for shape in shapes {
        shape.with_index(|index| {
            points.extend(index.edges.iter().flat_map(|edge| edge.samples().into_iter().map(|t| edge.point(t))));
            points.extend(index.faces.iter().flat_map(inner_points));
        });
    }
    let tolerance = shapes.iter().map(|shape| shape.greatest_tolerance()).fold(0.0, f64::max);
    let centre = points.iter().sum::<DVec3>() / points.len() as f64;
    let arms = || points.iter().map(|point| point - centre);
    let along = least_by(arms(), |arm| -arm.length_squared()).unwrap_or_default().normalize_or_zero();
    let normal = least_by(arms().map(|arm| arm.cross(along)), |own| -own.length_squared()).unwrap_or_default();
    normal.length() > tolerance && arms().all(|arm| arm.dot(normal).abs() <= tolerance * normal.length())
}
