//! The directions of a wire along a path on a surface, and what the wire then sweeps.

use std::f64::consts::PI;

use super::LineAccess;
use super::lines::{direction, tangent_plane};
use crate::toolkit::shop::sweeps::heading;
use formats::object::{Spline, Vertex};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, BoxTree, DVec3, least_by};

const MOST_SAMPLES: usize = 100_000;

/// The most samples times directions squared, which is the work of the search.
const MOST_WORK: usize = 2_000_000_000;

/// What lying along the path costs at one sample, beside the square of the angle that the wire turns between two.
const OBLIQUE: f64 = 0.01;

/// A direction at one sample, the least cost of coming to it, and the choice at the sample before.
type Choice = (DVec3, f64, usize);

/// The points of a path in (u, v), each with a free direction as its normal. Of all choices that keep `least` from the
/// path's own direction, Viterbi's search takes the one that turns the least and lies most nearly across the path.
pub fn directions(
    surface: &Spline,
    access: &LineAccess,
    path: &Tensor,
    least: f64,
    count: usize,
) -> Result<Vec<Vertex>> {
    ensure!(count >= 2, Range, "a path needs at least 2 samples, not {count}");
    let (rect, near) = (surface.rect(), 1e-6 * surface.bounds().diagonal());
    let patches: Vec<_> =
        access.0.iter().filter(|own| surface.point(&own.rect.mid().to_array()).distance(own.centre) <= near).collect();
    ensure!(!patches.is_empty(), Geometry, "the accessibility was not computed for this surface");
    let total = patches[0].free.len();
    ensure!(total > 0, Geometry, "the patches were only counted, and have no directions");
    let most = MOST_SAMPLES.min(MOST_WORK / (total * total));
    ensure!(count <= most, Range, "{count} samples are too many: with {total} directions the most is {most}");
    let corners = |own: &&super::lines::Tangents| [0.0, 1.0].map(|end| own.rect.at([end; 2].into()).extend(0.0));
    let tree = BoxTree::new(patches.iter().map(|own| Aabb::of(corners(own))));
    let mut samples: Vec<(DVec3, Vec<Choice>)> = Vec::new();
    for t in path.range(0).steps(count - 1) {
        let given = path.point(&[t]).truncate();
        ensure!(rect.widened(1e-6).contains(given), Geometry, "the path leaves the surface's domain at {given}");
        let uv = rect.clamp(given);
        let here: Vec<usize> =
            tree.overlapping(Aabb::point(uv.extend(0.0)).grown(1e-9 * rect.size().length())).collect();
        ensure!(!here.is_empty(), Geometry, "the accessibility was not computed for the patch at {uv}");
        let ((point, plane), [u, v], way) =
            (tangent_plane(surface, uv), surface.tangents(uv.to_array()).1, heading(path, t));
        let (travel, mut choices) = ((way.x * u + way.y * v).normalize_or_zero(), Vec::new());
        for index in (0..total).filter(|&index| here.iter().any(|&patch| patches[patch].free[index])) {
            let own = direction(plane, index, total);
            let before = samples.last().map_or(&[][..], |last| &last.1);
            let costs = before.iter().map(|other| other.1 + between(other.0, own).powi(2)).enumerate();
            let (previous, cost) = least_by(costs, |cost| cost.1).unwrap_or((0, 0.0));
            if between(own, travel) >= least - 1e-9 {
                choices.push((own, cost + OBLIQUE * own.dot(travel).powi(2), previous));
            }
        }
        ensure!(!choices.is_empty(), Geometry, "no wire can lie on the surface at the path's point {uv}");
        samples.push((point, choices));
    }
    let last = samples[count - 1].1.iter().enumerate();
    let (mut choice, mut vertices) = (least_by(last, |own| own.1.1).map_or(0, |own| own.0), Vec::<Vertex>::new());
    for (point, choices) in samples.iter().rev() {
        let (way, _, previous) = choices[choice];
        vertices.push(Vertex::new(*point, way * vertices.last().map_or(1.0, |next| next.normal.dot(way).signum())));
        choice = previous;
    }
    vertices.reverse();
    Ok(vertices)
}

/// The angle between two lines.
fn between(a: DVec3, b: DVec3) -> f64 {
    let angle = a.cross(b).length().atan2(a.dot(b));
    if a == DVec3::ZERO || b == DVec3::ZERO { 0.5 * PI } else { angle.min(PI - angle) }
}

/// The surface whose rulings, along v, reach `half` to both sides of each vertex along its normal.
pub fn ruled(path: &[Vertex], half: f64) -> Result<Tensor> {
    ensure!(path.len() >= 2, Range, "a cut path needs at least 2 vertices, not {}", path.len());
    let (mut sides, mut before) = ([Vec::new(), Vec::new()], DVec3::ZERO);
    for (i, vertex) in path.iter().enumerate() {
        let way = vertex.normal.try_normalize().ok_or_else(|| error!(Degenerate, "vertex {i} has no direction"))?;
        before = if way.dot(before) < 0.0 { -way } else { way };
        sides[0].push(vertex.point - half * before);
        sides[1].push(vertex.point + half * before);
    }
    Ok(Tensor::polyline(&sides[0])?.ruled(&Tensor::polyline(&sides[1])?))
}
