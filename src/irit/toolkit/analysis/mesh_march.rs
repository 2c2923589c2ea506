//! Walking a given length over a mesh, straight across each triangle in the direction that its vertices give it.

use crate::toolkit::surfaces::march::Course;
use formats::object::{Polygon, Vertex};
use kernel::error::Result;
use kernel::math::{Aabb, BoxTree, DVec3, least_by};

/// Points within this share of the mesh's size touch.
const TOUCH: f64 = 1e-9;
const MOST_STEPS: usize = 1_000_000;

/// The gradients of a triangle's three barycentric coordinates.
fn gradients([a, b, c]: [DVec3; 3]) -> [DVec3; 3] {
    let normal = (b - a).cross(c - a);
    [c - b, a - c, b - a].map(|side| normal.cross(side) / normal.length_squared())
}

/// The unit direction of a course in a triangle, or zero.
fn direction(triangle: &Polygon, course: Course) -> Result<DVec3> {
    let corners: [&Vertex; 3] = std::array::from_fn(|i| &triangle.vertices[i]);
    let (rates, normal) = (gradients(corners.map(|own| own.point)), triangle.area_vector().normalize_or_zero());
    let missing = |name: &str| error!(Attribute, "a vertex lacks the attribute \"{name}\"");
    let mut sum = DVec3::ZERO;
    for (corner, rate) in corners.into_iter().zip(rates) {
        sum += match course {
            Course::Parametric => corner.attributes.reals::<2>("uvvals").ok_or_else(|| missing("uvvals"))?[1] * rate,
            Course::Isocline | Course::Orthocline => (corner.normal.z - corners[0].normal.z) * rate,
            Course::Principal => {
                let own = DVec3::from(corner.attributes.reals::<3>("D1").ok_or_else(|| missing("D1"))?);
                own.reject_from_normalized(normal) * if own.dot(sum) < 0.0 { -1.0 } else { 1.0 }
            }
        };
    }
    let is_level = matches!(course, Course::Parametric | Course::Isocline);
    Ok(if is_level { normal.cross(sum) } else { sum }.normalize_or_zero())
}

/// The points of a walk from a point of the mesh. It ends early at the border, and where no direction leads on.
pub fn walk(polygons: &[Polygon], course: Course, start: DVec3, length: f64) -> Result<Vec<DVec3>> {
    let triangles: Vec<Polygon> = polygons.iter().flat_map(Polygon::triangles).collect();
    let tree = BoxTree::new(triangles.iter().map(Polygon::bounds));
    let (slack, mut points, mut heading, mut left) =
        (TOUCH * tree.bounds().diagonal(), vec![start], None, length.abs());
    while left > slack && points.len() < MOST_STEPS {
        let (here, mut moves, mut touches) = (points[points.len() - 1], Vec::new(), false);
        for triangle in tree.overlapping(Aabb::point(here).grown(10.0 * slack)).map(|i| &triangles[i]) {
            let corners: [DVec3; 3] = std::array::from_fn(|i| triangle.vertices[i].point);
            let inward = gradients(corners).map(DVec3::normalize);
            let room = |i: usize| (here - corners[(i + 1) % 3]).dot(inward[i]);
            let height = (here - corners[0]).dot(triangle.area_vector().normalize());
            if !(height.abs() <= 10.0 * slack && (0..3).all(|i| room(i) >= -10.0 * slack)) {
                continue;
            }
            touches = true;
            let way = direction(triangle, course)?;
            // Only a principal direction has no sense of its own.
            let sense = heading.filter(|_| course == Course::Principal).map_or(length, |own: DVec3| own.dot(way));
            let way = way * sense.signum();
            let exits = (0..3).filter(|&i| way.dot(inward[i]) < -TOUCH).map(|i| room(i) / -way.dot(inward[i]));
            moves.extend(exits.reduce(f64::min).filter(|&reach| reach > 20.0 * slack).map(|reach| (way, reach)));
        }
        ensure!(touches || heading.is_some(), Geometry, "the start {start} is not on the mesh");
        let Some((way, reach)) = least_by(moves, |own| -own.0.dot(heading.unwrap_or(own.0))) else { break };
        points.push(here + reach.min(left) * way);
        (heading, left) = (Some(way), left - reach);
    }
    Ok(points)
}
