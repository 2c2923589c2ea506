//! Laying triangles flat in the unit square, with no overlap.
//!
//! Triangles that face one way are projected. Others hang as a net of springs from their outer border, which is put on a
//! circle: by Tutte's theorem any positive stiffnesses give a map that is one to one.

use std::f64::consts::TAU;

use crate::error::Result;
use crate::math::polygon::orient;
use crate::math::springs::settle;
use crate::math::{Aabb, DVec2, DVec3};
use crate::mesh::conflicts;

/// The (u, v) of each point. `rings` are the vertices of the borders, with the triangles on their left.
pub fn flatten(points: &[DVec3], triangles: &[[u32; 3]], rings: &[Vec<u32>], outer: usize) -> Result<Vec<DVec2>> {
    let sides = (3 * triangles.len() + rings.iter().map(Vec::len).sum::<usize>()) / 2;
    let is_planar = points.len() + triangles.len() + rings.len() == sides + 2;
    ensure!(is_planar, UvMap, "the faces form a handle, and so cannot be laid flat");
    let uvs = projected(points, triangles, rings, outer).unwrap_or_else(|| hung(points, triangles, rings, outer));
    let rect = Aabb::of(uvs.iter().map(|uv| uv.extend(0.0))).rect();
    let uvs: Vec<DVec2> = uvs.iter().map(|&uv| (uv - rect.at(DVec2::ZERO)) / rect.size().max_element()).collect();
    let lost =
        triangles.iter().filter(|corners| !flat_area(&uvs, corners).is_normal() || flat_area(&uvs, corners) < 0.0);
    let lost = lost.count();
    ensure!(lost == 0, UvMap, "the faces cannot be laid flat: {lost} of their triangles fold or vanish");
    Ok(uvs)
}

pub(super) fn flat_area(uvs: &[DVec2], corners: &[u32; 3]) -> f64 {
    let [a, b, c] = corners.map(|vertex| uvs[vertex as usize]);
    orient(a, b, c)
}

fn vector_area(points: &[DVec3], corners: &[u32; 3]) -> DVec3 {
    let [a, b, c] = corners.map(|vertex| points[vertex as usize]);
    (b - a).cross(c - a)
}

fn projected(points: &[DVec3], triangles: &[[u32; 3]], rings: &[Vec<u32>], outer: usize) -> Option<Vec<DVec2>> {
    /// The cosine of the steepest that a triangle may be to the plane.
    const STEEPEST: f64 = 0.6;
    let areas = || triangles.iter().map(|corners| vector_area(points, corners));
    let normal = areas().sum::<DVec3>().try_normalize()?;
    areas().all(|area| area.dot(normal) > STEEPEST * area.length()).then_some(())?;
    let (x, y) = normal.any_orthonormal_pair();
    let uvs: Vec<DVec2> =
        points.iter().map(|&point| point - points[0]).map(|at| DVec2::new(at.dot(x), at.dot(y))).collect();
    let border: Vec<DVec2> = rings[outer].iter().map(|&vertex| uvs[vertex as usize]).collect();
    (crate::math::polygon::area(&border) > 0.0 && conflicts(&uvs, rings).is_empty()).then_some(uvs)
}

/// Cotangent stiffnesses keep angles. They are held within these bounds, so that all are positive.
pub(super) const STIFFNESS: [f64; 2] = [0.02, 1e3];

fn hung(points: &[DVec3], triangles: &[[u32; 3]], rings: &[Vec<u32>], outer: usize) -> Vec<DVec2> {
    /// The stiffness that holds a hole's border to its middle, as a share of that of each vertex.
    const ACROSS_A_HOLE: f64 = 1e-3;
    /// A tube shrinks exponentially along its length. While a triangle has less than this share of its due area, the
    /// springs are slackened where they crowd, for so many rounds at most.
    const LEAST_SHARE: f64 = 1e-3;
    const MOST_ROUNDS: usize = 30;
    let (mut uvs, mut is_fixed) =
        (vec![DVec2::ZERO; points.len() + rings.len()], vec![false; points.len() + rings.len()]);
    let border = &rings[outer];
    let step = |i: usize| points[border[i] as usize].distance(points[border[(i + 1) % border.len()] as usize]);
    let (perimeter, mut along) = ((0..border.len()).map(step).sum::<f64>(), 0.0);
    for (i, &vertex) in border.iter().enumerate() {
        (uvs[vertex as usize], is_fixed[vertex as usize]) = (DVec2::from_angle(TAU * along / perimeter), true);
        along += step(i);
    }
    is_fixed[points.len() + outer] = true;
    let areas: Vec<f64> = triangles.iter().map(|corners| vector_area(points, corners).length()).collect();
    let (due, mut factors) = (TAU / areas.iter().sum::<f64>(), vec![1.0; triangles.len()]);
    for _ in 0..MOST_ROUNDS {
        let (mut springs, mut totals) = (Vec::new(), vec![0.0; points.len()]);
        for ((corners, area), factor) in triangles.iter().zip(&areas).zip(&factors) {
            for k in 0..3 {
                let [apex, a, b] = [k, k + 1, k + 2].map(|k| corners[k % 3] as usize);
                let cotangent = (points[a] - points[apex]).dot(points[b] - points[apex]) / area.max(f64::MIN_POSITIVE);
                let stiffness = factor * cotangent.clamp(STIFFNESS[0], STIFFNESS[1]);
                springs.push(([a, b], stiffness));
                totals[a] += stiffness;
            }
        }
        for (hole, ring) in rings.iter().enumerate().filter(|(hole, _)| *hole != outer) {
            let spoke =
                |&vertex: &u32| ([vertex as usize, points.len() + hole], ACROSS_A_HOLE * totals[vertex as usize]);
            springs.extend(ring.iter().map(spoke));
        }
        settle(&mut uvs, &is_fixed, &springs);
        let shares = || triangles.iter().zip(&areas).map(|(corners, area)| flat_area(&uvs, corners) / (due * area));
        if shares().all(|share| share >= LEAST_SHARE) {
            break;
        }
        let slackening = |share: f64| if share.is_nan() { 1.0 } else { share.clamp(1e-3, 1.0).powf(0.25) };
        factors.iter_mut().zip(shares()).for_each(|(factor, share)| *factor *= slackening(share));
    }
    uvs.truncate(points.len());
    uvs
}
