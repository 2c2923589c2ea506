//! The curves of a face on which its normal is square to the view.
//!
//! The sides of a mesh over which the normal changes from towards the eye to away from it each hold one point. Those
//! points are linked through the triangles, and more are put between them for a cubic to pass through.

use rustc_hash::FxHashMap;

use crate::geom::interpolate::{self, End, Ends};
use crate::geom::{SurfaceJet, line_or_circle};
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, DVec2, DVec3, Interval, bracketed_root, solve_symmetric};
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

/// The rates of u and v that move a point along a tangent vector.
fn in_parameters(jet: &SurfaceJet, vector: DVec3) -> DVec2 {
    solve_symmetric(jet.first_form(), jet.pull(vector)).unwrap_or_default()
}

/// The derivatives of [`facing`] by u and v at a point of a silhouette, where the line of sight is a tangent.
fn slope(face: &Face, uv: DVec2, eye: DVec3) -> DVec2 {
    let jet = face.surface().jet(uv);
    let ([uu, uv, vv], sight) = (jet.second_form(face.normal(uv).unwrap_or_default()), in_parameters(&jet, eye));
    -DVec2::new(uu * sight.x + uv * sight.y, uv * sight.x + vv * sight.y)
}

/// The point of a silhouette that is next to some parameters, by Newton's method; or those, if it finds none.
fn settled(face: &Face, start: DVec2, eye: DVec3) -> DVec2 {
    const STEPS: usize = 5;
    let step = |uv: DVec2, _| {
        let slope = slope(face, uv, eye);
        let way = solve_symmetric(face.surface().jet(uv).first_form(), slope)?;
        Some(face.rect().clamp(uv - facing(face, uv, eye) / slope.dot(way) * way)).filter(|uv| uv.is_finite())
    };
    let is_better = |uv: &DVec2| facing(face, *uv, eye).abs() < facing(face, start, eye).abs();
    (0..STEPS).try_fold(start, step).filter(is_better).unwrap_or(start)
}

/// A point that is `distance` off the silhouette near a point, on the side from which a line of sight misses the face.
pub fn beside(face: &Face, point: DVec3, eye: DVec3, distance: f64) -> DVec3 {
    let Ok(foot) = face.nearest(point) else { return point };
    let uv = settled(face, face.wrap(foot.uv), eye);
    let bend = -slope(face, uv, eye).dot(in_parameters(&face.surface().jet(uv), eye));
    let side = if bend * face.rough_size() > LINEAR { -distance } else { distance };
    face.surface().point(uv) + side * face.normal(uv).unwrap_or_default()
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

/// A chain without the points that crowd their neighbours or go back, as they do where the curve runs along a side.
fn thinned(face: &Face, chain: &[DVec2], eye: DVec3) -> Vec<DVec2> {
    /// The least step, as a share of the mean.
    const LEAST_STEP: f64 = 0.3;
    let advance = |from: DVec2, to: DVec2| {
        let (middle, jet) = (from.midpoint(to), face.surface().jet(from.midpoint(to)));
        jet.velocity(slope(face, middle, eye).perp()).normalize_or_zero().dot(jet.velocity(to - from))
    };
    let mean = chain.windows(2).map(|pair| advance(pair[0], pair[1])).sum::<f64>() / (chain.len() - 1) as f64;
    let is_ahead = |from: DVec2, to: DVec2| advance(from, to) / mean > LEAST_STEP;
    let (mut kept, last) = (vec![chain[0]], chain[chain.len() - 1]);
    for &uv in &chain[1..chain.len() - 1] {
        kept.extend(is_ahead(kept[kept.len() - 1], uv).then_some(uv));
    }
    if kept.len() > 1 && !is_ahead(kept[kept.len() - 1], last) {
        kept.pop();
    }
    kept.push(last);
    kept
}

/// A chain with a point of the silhouette between each two.
fn doubled(face: &Face, chain: &[DVec2], eye: DVec3) -> Vec<DVec2> {
    let between = |pair: &[DVec2]| [settled(face, pair[0].midpoint(pair[1]), eye), pair[1]];
    chain[..1].iter().copied().chain(chain.windows(2).flat_map(between)).collect()
}

/// The silhouettes inside a face. They are lines and circles where they can be, and otherwise cubics.
pub fn curves(face: &Face, mesh: &FaceMesh, eye: DVec3, resolution: f64) -> Vec<Stretch> {
    let curve = |chain: Vec<DVec2>| {
        (chain.len() > 1).then_some(())?;
        let chain = doubled(face, &doubled(face, &thinned(face, &chain, eye), eye), eye);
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
