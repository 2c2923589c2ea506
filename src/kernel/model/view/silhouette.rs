//! The curves of a face on which its normal is square to the view.
//!
//! The sides of a mesh over which the normal changes from towards the eye to away from it each hold one point. Those
//! points are linked through the triangles, and more are put between them until a cubic follows the true curve.

use rustc_hash::FxHashMap;

use crate::geom::interpolate::{self, End, Ends};
use crate::geom::line_or_circle;
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, DVec2, DVec3, Interval, bracketed_root};
use crate::mesh::FaceMesh;
use crate::model::stretch::Stretch;
use crate::topo::{Edge, Face};

/// A cosine between the normal and the view that counts as none. It keeps a face that is seen edge on all over from
/// getting silhouettes out of rounding.
const EDGE_ON: f64 = 1e-9;

fn facing(face: &Face, uv: DVec2, eye: DVec3) -> f64 {
    face.normal(uv).map_or(0.0, |normal| normal.dot(eye)) - EDGE_ON
}

/// Whether all of an edge is on a silhouette of a face.
pub fn runs_along(face: &Face, edge: &Edge, eye: DVec3) -> bool {
    const SLACK: f64 = 1e-6;
    face.uses(edge).all(|own| [0.2, 0.5, 0.8].iter().all(|&share| facing(face, own.uv(share), eye).abs() <= SLACK))
}

/// The unit normal at a point of a silhouette, on the side from which a line of sight misses the face.
pub fn outside(face: &Face, point: DVec3, eye: DVec3) -> DVec3 {
    let Ok(foot) = face.nearest(point) else { return DVec3::ZERO };
    let (jet, normal) = (face.surface().jet(foot.uv), face.normal(foot.uv).unwrap_or_default());
    let ([uu, uv, vv], step) = (jet.second_form(normal), jet.pull(eye));
    let bend = uu * step.x * step.x + 2.0 * uv * step.x * step.y + vv * step.y * step.y;
    if bend * face.rough_size() > LINEAR { -normal } else { normal }
}

/// The point of a silhouette between two parameters, if they are on its two sides.
fn root(face: &Face, [from, to]: [DVec2; 2], eye: DVec3) -> Option<DVec2> {
    let value = |share: f64| facing(face, from.lerp(to, share), eye);
    let [low, high] = [0.0, 1.0].map(|share| (share, value(share)));
    ((low.1 > 0.0) != (high.1 > 0.0)).then(|| from.lerp(to, bracketed_root(value, low, high)))
}

/// The silhouettes as rows of parameters.
fn chains(face: &Face, mesh: &FaceMesh, eye: DVec3) -> Vec<Vec<DVec2>> {
    type Side = [u32; 2];
    let is_front: Vec<bool> = mesh.uvs.iter().map(|&uv| facing(face, uv, eye) > 0.0).collect();
    // Each side is named from its front vertex to its back one. In a triangle the curve runs from the side that leads
    // to the back to the side that leads to the front.
    let mut next: FxHashMap<Side, Side> = FxHashMap::default();
    let mut entries = Vec::new();
    for &[a, b, c] in &mesh.triangles {
        let sides = [[a, b], [b, c], [c, a]];
        let leading = |to_front: bool| {
            sides.into_iter().find(|side| side.map(|vertex| is_front[vertex as usize]) == [!to_front, to_front])
        };
        if let (Some(entry), Some([back, front])) = (leading(false), leading(true)) {
            next.insert(entry, [front, back]);
            entries.push(entry);
        }
    }
    let exits: rustc_hash::FxHashSet<Side> = next.values().copied().collect();
    // Open chains are followed from their starts, and what is left is closed.
    entries.sort_by_key(|side| exits.contains(side));
    let mut chain = |first: Side| {
        let sides: Vec<Side> = std::iter::successors(Some(first), |side| next.remove(side)).collect();
        sides.into_iter().filter_map(|side| root(face, side.map(|vertex| mesh.uvs[vertex as usize]), eye)).collect()
    };
    entries.into_iter().map(&mut chain).collect()
}

/// A chain with a point of the silhouette between each two.
fn doubled(face: &Face, chain: &[DVec2], eye: DVec3) -> Vec<DVec2> {
    let between = |pair: &[DVec2]| {
        let (middle, jet) = (pair[0].midpoint(pair[1]), face.surface().jet(pair[0].midpoint(pair[1])));
        let across = jet.normal().map(|normal| 0.3 * jet.pull(normal.cross(jet.velocity(pair[1] - pair[0]))));
        let ends = across.map(|across| [middle - across, middle + across].map(|uv| face.rect().clamp(uv)));
        ends.and_then(|ends| root(face, ends, eye)).into_iter().chain([pair[1]])
    };
    chain[..1].iter().copied().chain(chain.windows(2).flat_map(between)).collect()
}

/// The silhouettes inside a face. They are lines and circles where they can be, and otherwise cubics.
pub fn curves(face: &Face, mesh: &FaceMesh, eye: DVec3, resolution: f64) -> Vec<Stretch> {
    let curve = |chain: Vec<DVec2>| {
        (chain.len() > 1).then_some(())?;
        let chain = doubled(face, &doubled(face, &chain, eye), eye);
        let mut points: Vec<DVec3> = chain.into_iter().map(|uv| face.surface().point(uv)).collect();
        points.dedup_by(|point, kept| point.distance(*kept) <= resolution);
        // One that runs along the border is drawn as that edge.
        let is_on_border = |point: &DVec3| face.nearest_on_border(*point, resolution).is_some();
        (points.len() > 1 && !points.iter().all(is_on_border)).then_some(())?;
        let largest = 100.0 * Aabb::of(points.iter().copied()).diagonal();
        if let Some((curve, range)) = line_or_circle(&points, 0.01 * resolution, largest) {
            return Some(Stretch { curve, range });
        }
        let parameters = interpolate::chord_parameters(&[&points]).ok()?;
        let spline = interpolate::cubic(&parameters, &points, Ends::Open([End::Parabola; 2])).ok()?;
        Some(Stretch { curve: spline.into(), range: Interval::UNIT })
    };
    if face.surface().as_plane().is_some() {
        Vec::new()
    } else {
        chains(face, mesh, eye).into_iter().filter_map(curve).collect()
    }
}
