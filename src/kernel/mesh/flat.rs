//! Mending flat triangles: those with a corner of nearly 180 degrees.
//!
//! Where a surface bends one way only, as along a leading edge, the limits give long triangles. They are right-angled if
//! their vertices are abreast, and flat if those are staggered. So a flat one is flipped, or has a vertex slid abreast of
//! another or merged into it, or has its long side split abreast of its blunt corner.

use super::judge::{Judge, Verdict};
use super::metric::Metric;
use super::triangulation::{Sample, Triangulation, next, previous};
use crate::math::polygon::orient;
use crate::math::{DVec2, DVec3};

/// The cosine of 158 degrees, the bluntest corner that is left.
const BLUNTEST: f64 = -0.927;

/// The cosine of a triangle's greatest angle, and the corner that it is at.
fn bluntest([a, b, c]: [&Sample; 3]) -> (f64, usize) {
    let opposite =
        [b.point.distance_squared(c.point), c.point.distance_squared(a.point), a.point.distance_squared(b.point)];
    let corner = DVec3::from(opposite).max_position();
    let [p, q] = [opposite[(corner + 1) % 3], opposite[(corner + 2) % 3]];
    ((p + q - opposite[corner]) / (2.0 * (p * q).sqrt()), corner)
}

pub fn is_flat(corners: [&Sample; 3]) -> bool {
    bluntest(corners).0 < BLUNTEST
}

/// The long side of a triangle, if it is flat.
pub fn long_side(mesh: &Triangulation, triangle: usize) -> Option<usize> {
    let (cosine, corner) = bluntest(mesh.corners(triangle));
    (cosine < BLUNTEST && !mesh.is_frozen[triangle]).then_some(next(3 * triangle + corner))
}

/// Whether flipping the side between the first two vertices would make a flatter triangle than there is.
pub fn is_made_by_flip([from, to, apex, far]: [&Sample; 4]) -> bool {
    let after = bluntest([apex, from, far]).0.min(bluntest([far, to, apex]).0);
    after < BLUNTEST && after < bluntest([from, to, apex]).0.min(bluntest([to, from, far]).0)
}

/// The side to halve of a triangle, given the one that is `longest` in the metric. Halving a long side of a needle would
/// stagger its vertices, so its short side is taken if that is much of the trouble.
pub fn side_to_halve(mesh: &Triangulation, longest: usize, metric: Metric) -> usize {
    const NEEDLE: f64 = 4.0;
    let ends = |side: usize| (mesh.origin(side), mesh.origin(next(side)));
    let in_space = |side: usize| ends(side).0.point.distance(ends(side).1.point);
    let in_metric = |side: usize| metric.squared(ends(side).1.uv - ends(side).0.uv);
    let is_better =
        |&side: &usize| NEEDLE * in_space(side) < in_space(longest) && in_metric(side) > 0.4 * in_metric(longest);
    [next(longest), previous(longest)].into_iter().find(is_better).unwrap_or(longest)
}

/// The share of a side at which a point is abreast of it.
pub fn share_abreast(mesh: &Triangulation, side: usize, point: DVec3) -> f64 {
    let (from, to) = (mesh.origin(side).point, mesh.origin(next(side)).point);
    (point - from).dot(to - from) / from.distance_squared(to)
}

/// Mends the flat triangle that has a long side, without a new vertex. Says whether it could.
pub fn rearrange(mesh: &mut Triangulation, judge: &Judge, side: usize) -> bool {
    let share = share_abreast(mesh, side, mesh.origin(previous(side)).point);
    let (near, far) = if share < 0.5 { (side, next(side)) } else { (next(side), side) };
    let (nearer, step) = (share.min(1.0 - share), mesh.origin(far).uv - mesh.origin(near).uv);
    flip(mesh, judge, side)
        || slide(mesh, judge, previous(side), -nearer * step)
        || slide(mesh, judge, near, nearer * step)
        || [previous(side), next(side)]
            .into_iter()
            .any(|short| merge(mesh, judge, short) || mesh.twin(short).is_ok_and(|twin| merge(mesh, judge, twin)))
}

fn flip(mesh: &mut Triangulation, judge: &Judge, side: usize) -> bool {
    let Some(twin) = mesh.twin(side).ok().filter(|twin| !mesh.is_frozen[twin / 3]) else { return false };
    let [from, to, apex, far] = [side, twin, previous(side), previous(twin)].map(|side| mesh.origin(side));
    let before = bluntest([from, to, apex]).0.min(bluntest([to, from, far]).0);
    let is_better = |corners @ [a, b, c]: [&Sample; 3]| orient(a.uv, b.uv, c.uv) > 0.0 && bluntest(corners).0 > before;
    if from.on_crease & to.on_crease != 0 || !is_better([apex, from, far]) || !is_better([far, to, apex]) {
        return false;
    }
    let triangles = [side / 3, twin / 3];
    let before = failing(mesh, judge, &triangles);
    mesh.attempt(&triangles, |mesh| mesh.flip(side, twin), |mesh| fail_within(mesh, judge, &triangles, before))
}

/// How many of some triangles are too large, and how many are tilted.
#[derive(Clone, Copy, Default)]
struct Failing {
    large: usize,
    tilted: usize,
}

impl Failing {
    fn is_within(self, other: Self) -> bool {
        self.large <= other.large && self.tilted <= other.tilted
    }

    fn count(&mut self, mesh: &Triangulation, judge: &Judge, verdict: Verdict) {
        match verdict {
            Verdict::Good => {}
            Verdict::Large => self.large += 1,
            Verdict::Tilted(culprit) => self.tilted += usize::from(!judge.is_hopeless(mesh.corners(culprit))),
        }
    }
}

/// How many of some triangles fail, as they were before a change.
fn failing(mesh: &Triangulation, judge: &Judge, triangles: &[usize]) -> Failing {
    let mut failing = Failing::default();
    for &triangle in triangles {
        // Probing a triangle again would find what it did the last time.
        let verdict = match mesh.has_passed(triangle) {
            true => judge.judge_unprobed(mesh, triangle),
            false => judge.judge(mesh, triangle),
        };
        failing.count(mesh, judge, verdict);
    }
    failing
}

/// Whether no more of some triangles fail than are allowed to. Most changes are refused by the corners alone, so all
/// triangles are judged by those before any is probed.
fn fail_within(mesh: &Triangulation, judge: &Judge, triangles: &[usize], allowed: Failing) -> bool {
    [Judge::judge_unprobed, Judge::judge].into_iter().all(|verdict| {
        let mut failing = Failing::default();
        triangles.iter().all(|&triangle| {
            failing.count(mesh, judge, verdict(judge, mesh, triangle));
            failing.is_within(allowed)
        })
    })
}

/// Merges the vertex that a side leaves into its end, if that leaves fewer flat triangles and none that would be
/// split again.
fn merge(mesh: &mut Triangulation, judge: &Judge, side: usize) -> bool {
    let (Ok(twin), true) = (mesh.twin(side), mesh.origin(side).on_crease == 0 && mesh.leaves_inner(side)) else {
        return false;
    };
    let kept = || mesh.star(side).filter(|own| ![side / 3, twin / 3].contains(&(own / 3)));
    let after = |own: usize| [mesh.origin(twin), mesh.origin(next(own)), mesh.origin(previous(own))];
    if kept().map(after).any(|[a, b, c]| orient(a.uv, b.uv, c.uv) <= 0.0)
        || kept().filter(|&own| is_flat(after(own))).count() >= flats_around(mesh, side)
        || !mesh.can_collapse(side)
    {
        return false;
    }
    let kept: Vec<usize> = kept().map(|own| own / 3).collect();
    let star: Vec<usize> = mesh.star(side).map(|own| own / 3).collect();
    mesh.attempt(&star, |mesh| mesh.collapse(side), |mesh| fail_within(mesh, judge, &kept, Failing::default()))
}

fn flats_around(mesh: &Triangulation, side: usize) -> usize {
    mesh.star(side).filter(|own| long_side(mesh, own / 3).is_some()).count()
}

/// Moves the vertex that a side leaves, if that leaves fewer flat triangles around it and none further from the limits.
fn slide(mesh: &mut Triangulation, judge: &Judge, side: usize, step: DVec2) -> bool {
    let (vertex, old) = (mesh.origins[side] as usize, *mesh.origin(side));
    if !mesh.leaves_inner(side) || old.on_crease != 0 || mesh.star(side).any(|own| mesh.is_frozen[own / 3]) {
        return false;
    }
    let is_upright = |own: usize| orient(old.uv + step, mesh.origin(next(own)).uv, mesh.origin(previous(own)).uv) > 0.0;
    if !mesh.star(side).all(is_upright) {
        return false;
    }
    let moved = judge.sample(old.uv + step);
    let stays_flat = |&own: &usize| is_flat([&moved, mesh.origin(next(own)), mesh.origin(previous(own))]);
    if mesh.star(side).filter(stays_flat).count() >= flats_around(mesh, side) {
        return false;
    }
    let star: Vec<usize> = mesh.star(side).map(|own| own / 3).collect();
    let before = failing(mesh, judge, &star);
    mesh.samples[vertex] = moved;
    let is_better = fail_within(mesh, judge, &star, before);
    match is_better {
        true => mesh.mark_star(side),
        false => mesh.samples[vertex] = old,
    }
    is_better
}

/// Splits the inner, long side of a flat triangle abreast of its blunt corner, if that mends it.
pub fn split_abreast(mesh: &mut Triangulation, judge: &Judge, side: usize) {
    /// Steps that make up for uneven parameters along the side.
    const CORRECTIONS: usize = 2;
    let Some(twin) = mesh.twin(side).ok().filter(|twin| !mesh.is_frozen[twin / 3]) else { return };
    let wanted = share_abreast(mesh, side, mesh.origin(previous(side)).point);
    let at = |share: f64| judge.sample(mesh.origin(side).uv.lerp(mesh.origin(twin).uv, share));
    let (mut share, mut foot) = (wanted, at(wanted));
    for _ in 0..CORRECTIONS {
        share = (share + wanted - share_abreast(mesh, side, foot.point)).clamp(0.5 * share, share.midpoint(1.0));
        foot = at(share);
    }
    let [from, to, apex] = [side, twin, previous(side)].map(|side| mesh.origin(side));
    let is_mended = bluntest([from, &foot, apex]).0.min(bluntest([&foot, to, apex]).0) >= BLUNTEST;
    if is_mended && mesh.can_break(side, foot.uv) && mesh.can_break(twin, foot.uv) {
        mesh.split_plainly(side, foot);
    }
}
