//! Where a ray crosses a surface.
//!
//! This serves the classification of points, which is free to try another ray. So a ray that grazes the surface is
//! reported as doubtful rather than resolved.

use crate::geom::{Patch, Patches, Surface, SurfaceKind};
use crate::math::tolerance::{LINEAR, PARAMETRIC, ROUNDING};
use crate::math::{Aabb, DVec2, DVec3, Dir, Frame, Order, least_by, quadratic_roots};

/// Halvings of a patch after which the ray is taken to graze it, or to pass through a pole.
const DEEPEST: u32 = 24;

/// A crossing: its distance along the ray, and its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Hit {
    pub distance: f64,
    pub uv: DVec2,
}

/// The crossings of the ray along `ray.z` with a plane or a quadric, or `None` for any other surface.
pub fn exact_hits(surface: &Surface, ray: &Frame) -> Option<Vec<Hit>> {
    use SurfaceKind::*;
    let kind = surface.bare().kind();
    let (Plane(frame) | Sphere { frame, .. } | Cylinder { frame, .. } | Cone { frame, .. }) = kind else { return None };
    let (from, along) = (frame.local(ray.origin), frame.local_vector(ray.z));
    // Each quadric is x² + y² + squash z² = (radius + slope z)².
    let (squash, radius, slope) = match *kind {
        Sphere { radius, .. } => (1.0, radius, 0.0),
        Cylinder { radius, .. } => (0.0, radius, 0.0),
        Cone { angle, radius, .. } => (0.0, radius, angle.tan()),
        _ => (0.0, 0.0, 0.0),
    };
    let form = |a: DVec3, b: DVec3| a.x * b.x + a.y * b.y + squash * a.z * b.z;
    let (rim, flare) = (radius + slope * from.z, slope * along.z);
    let distances = match kind {
        Plane(_) => quadratic_roots(0.0, along.z, from.z),
        _ => quadratic_roots(
            form(along, along) - flare * flare,
            2.0 * (form(from, along) - rim * flare),
            form(from, from) - rim * rim,
        ),
    };
    let hit = |distance: f64| {
        let point = ray.origin + distance * ray.z;
        let uv = least_by(surface.exact_feet(point)?, |&uv| surface.point(uv).distance(point))?;
        Some(Hit { distance, uv })
    };
    Some(distances.filter(|&distance| distance > 0.0).filter_map(hit).collect())
}

/// The crossings of the ray along `ray.z` with the patches, or `None` if it grazes one.
/// Crossings up to `margin` beyond the patches may be among them.
pub fn patch_hits(surface: &Surface, patches: &Patches, ray: &Frame, margin: f64) -> Option<Vec<Hit>> {
    let (mut hits, inverse) = (Vec::new(), ray.z.recip());
    for i in patches.tree.search(|bounds| bounds.grown(margin).meets_ray(ray.origin, inverse)) {
        cross(surface, &patches.list[i], ray, (margin, 0), &mut hits)?;
    }
    hits.order_by(|own| own.distance);
    hits.dedup_by(|later, kept| later.distance - kept.distance < 0.01 * LINEAR);
    Some(hits)
}

fn cross(
    surface: &Surface,
    patch: &Patch,
    ray: &Frame,
    (margin, depth): (f64, u32),
    hits: &mut Vec<Hit>,
) -> Option<()> {
    let local = patch.frame.local(ray.origin);
    if !patch.local_bounds.grown(margin).meets_ray(local, patch.frame.local_vector(ray.z).recip()) {
        return Some(());
    }
    let net = patch.net(surface).map(|row| row.map(|point| ray.local(point)));
    let seen = Aabb::of(net.as_flattened().iter().copied()).grown(patch.slack + margin);
    if seen.max.z < 0.0 || !seen.rect().contains(DVec2::ZERO) {
        return Some(());
    }
    if faces_one_way(&net)
        && let Some(hit) = solve(surface, patch, ray)
    {
        let inside = patch.cell.clamp(hit.uv);
        if hit.distance > 0.0 && (inside == hit.uv || surface.point(inside).distance(surface.point(hit.uv)) <= margin) {
            hits.push(hit);
        }
        return Some(());
    }
    let width = |dir: Dir| match dir {
        Dir::U => net[0][0].distance(net[0][3]) + net[3][0].distance(net[3][3]),
        Dir::V => net[0][0].distance(net[3][0]) + net[0][3].distance(net[3][3]),
    };
    // The longer side is halved, but not only that one, since the shorter may be the one that bends.
    let longer = if width(Dir::U) >= width(Dir::V) { Dir::U } else { Dir::V };
    let dir = if depth % 3 == 2 { longer.other() } else { longer };
    (depth < DEEPEST).then_some(())?;
    patch.halves(surface, dir).iter().try_for_each(|half| cross(surface, half, ray, (margin, depth + 1), hits))
}

/// Whether the net, seen along z, turns the same way throughout, so that a ray meets it at most once.
fn faces_one_way(net: &[[DVec3; 4]; 4]) -> bool {
    let turns = (0..9).map(|k| {
        let (i, j) = (k % 3, k / 3);
        (net[j + 1][i + 1] - net[j][i]).truncate().perp_dot((net[j + 1][i] - net[j][i + 1]).truncate())
    });
    let (least, most) = turns.fold((f64::INFINITY, f64::NEG_INFINITY), |(a, b), turn| (a.min(turn), b.max(turn)));
    // Falling to a small share of its greatest, the turn may reach zero at the patch's border.
    least > 0.15 * most && least > 0.0 || most < 0.15 * least && most < 0.0
}

/// Newton's method from the middle of the patch; `None` if it strays far from it.
fn solve(surface: &Surface, patch: &Patch, ray: &Frame) -> Option<Hit> {
    let (mut uv, near) = (patch.cell.mid(), patch.cell.widened(0.5));
    for _ in 0..12 {
        let [point, du, dv] = surface.tangents(uv);
        let (miss, du, dv) = (ray.local(point), ray.local_vector(du).truncate(), ray.local_vector(dv).truncate());
        if miss.truncate().length() <= PARAMETRIC * LINEAR + 10.0 * ROUNDING * (point.length() + miss.z.abs()) {
            return Some(Hit { distance: miss.z, uv });
        }
        uv -= DVec2::new(miss.truncate().perp_dot(dv), du.perp_dot(miss.truncate())) / du.perp_dot(dv);
        near.contains(uv).then_some(())?;
    }
    None
}
