//! The tolerances that OpenCASCADE asks of the vertices of loose faces.
//!
//! The kernel lets pcurves miss each other by a few tolerances at a node, and cross just beyond it. OpenCASCADE wants
//! the gap and the crossing within the vertex, and its own readers of STEP and IGES enlarge vertices to that end.

use rustc_hash::FxHashMap;

use kernel::geom::Surface;
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec2, bracketed_root, parallel};
use kernel::topo::{Coedge, Face, Id, Loop};

/// Keeps rounding from leaving a point just outside the vertex that is to hold it.
const MARGIN: f64 = 1.05;

/// The tolerance of each node that needs more than it has.
pub fn enlarged_nodes(faces: &[Face]) -> FxHashMap<Id, f64> {
    let of_face = |face: &Face| {
        let joints = face.loops().iter().flat_map(Loop::joints);
        let needs = joints.map(|(before, after)| (before.end(), MARGIN * needed(face.surface(), before, after)));
        needs.filter(|(node, needed)| *needed > node.tolerance()).map(|(node, needed)| (node.id(), needed)).collect()
    };
    let mut enlarged = FxHashMap::default();
    for (id, needed) in parallel::map(faces, of_face).into_iter().flat_map(|needs: Vec<_>| needs) {
        enlarged.entry(id).and_modify(|own: &mut f64| *own = own.max(needed)).or_insert(needed);
    }
    enlarged
}

fn needed(surface: &Surface, before: &Coedge, after: &Coedge) -> f64 {
    let (from, to) = (before.uv(1.0), after.uv(0.0));
    let [_, along_u, along_v] = surface.tangents(from.midpoint(to));
    let gap = (to - from).abs().dot(DVec2::new(along_u.length(), along_v.length()));
    if gap <= LINEAR || before.edge == after.edge {
        return 0.0;
    }
    let node = before.end().point();
    let reach = |share: f64| before.point(share).distance(node).max(surface.point(before.uv(share)).distance(node));
    crossing(before, after).map_or(0.0, reach).max(0.5 * gap)
}

/// How far along a coedge, in its second half, it first crosses the one that follows it.
fn crossing(before: &Coedge, after: &Coedge) -> Option<f64> {
    /// The steps halve their distance from the node so many times.
    const HALVINGS: i32 = 24;
    let offset = |share: f64| {
        let uv = before.uv(share);
        let foot = after.pcurve().nearest(after.edge.range(), uv.extend(0.0)).ok()?;
        let [base, tangent] = after.pcurve().jet(foot).map(|own| own.truncate());
        Some((uv - base, tangent.normalize_or_zero()))
    };
    let side = |share: f64| offset(share).map_or(0.0, |(offset, tangent)| tangent.perp_dot(offset));
    let steps: Vec<(f64, f64)> = (1..=HALVINGS).map(|k| 1.0 - 0.5_f64.powi(k)).map(|own| (own, side(own))).collect();
    let changes = steps.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
    // The side also changes where the coedge only passes the line along which the other starts.
    let size = before.uv(0.5).distance(before.uv(1.0));
    let is_on = |&share: &f64| offset(share).is_some_and(|(offset, _)| offset.length() <= 1e-9 * size);
    changes.map(|pair| bracketed_root(side, pair[0], pair[1])).find(is_on)
}
