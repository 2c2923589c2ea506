//! Frontal Delaunay refinement, after Rebay (J. Comput. Phys. 106, 1993).
//!
//! The front is the sides between triangles that are small enough and those that are not. Each new vertex makes a
//! triangle of the wanted size on a side of the front, so rows of nearly equilateral ones grow in from the border, and
//! the triangulation stays Delaunay in the surface's first fundamental form.

use std::collections::VecDeque;
use std::f64::consts::{FRAC_PI_3, SQRT_2};

use super::Goal;
use crate::error::Result;
use crate::math::{DVec2, Dir, angle_between, least_by, progress};
use crate::mesh::feasible;
use crate::mesh::ground::{Ground, squared_length};
use crate::mesh::metric::Metric;
use crate::mesh::triangulation::{Sample, Triangulation, next, previous};

/// The greatest circumradius of a triangle that is small enough, in sizes. That of an equilateral one is 0.577.
const WIDEST: f64 = 0.72;

/// The least distance from a new vertex to the others, in sizes.
const NEAREST: f64 = 0.6;

struct Front<'a> {
    mesh: &'a mut Triangulation,
    ground: &'a dyn Ground,
    goal: &'a Goal<'a>,
    /// The size at each vertex.
    sizes: Vec<f64>,
    /// For each triangle, whether it is small enough or has been given up.
    is_done: Vec<bool>,
    /// Triangles that may be on the front, oldest first.
    pending: VecDeque<usize>,
}

/// Fills a triangulation of a border, and gives the size at each vertex.
pub fn advance(mesh: &mut Triangulation, ground: &dyn Ground, goal: &Goal, poles: &[u32]) -> Result<Vec<f64>> {
    poles.iter().for_each(|&pole| open_fan(mesh, ground, pole));
    let sizes = mesh.samples.iter().map(|sample| goal.size(sample.point)).collect();
    let mut front = Front { mesh, ground, goal, sizes, is_done: Vec::new(), pending: VecDeque::new() };
    for dir in Dir::BOTH {
        ground.creases(dir).iter().for_each(|&at| front.follow_crease(dir, at));
    }
    front.take_in_changes();
    while let Some(triangle) = front.pending.pop_front().filter(|_| front.sizes.len() < goal.most_vertices) {
        if front.is_done[triangle] {
            continue;
        }
        let Some(side) = front.shortest_front_side(triangle) else { continue };
        progress::checkpoint();
        feasible::require_growth(front.sizes.len())?;
        if front.build_on(side) {
            front.take_in_changes();
            front.pending.extend((!front.is_done[triangle]).then_some(triangle));
        } else {
            front.finish(triangle);
        }
    }
    Ok(front.sizes)
}

/// Splits the frozen triangle at a pole into a fan whose angles there are near 60 degrees.
pub fn open_fan(mesh: &mut Triangulation, ground: &dyn Ground, pole: u32) {
    const STEPS: usize = 32;
    let base_after = |mesh: &Triangulation| next(mesh.border[mesh.border_at[pole as usize][1] as usize]);
    let base = base_after(mesh);
    let (from, to, apex) = (mesh.origin(base).uv, mesh.origin(next(base)).uv, mesh.samples[pole as usize].point);
    let at = |step: usize| from.lerp(to, step as f64 / STEPS as f64);
    let Some(rim) = (0..=STEPS).map(|step| ground.vertex(at(step))).collect::<Option<Vec<_>>>() else { return };
    let turns: Vec<f64> =
        rim.windows(2).map(|pair| angle_between(pair[0].point - apex, pair[1].point - apex)).collect();
    // A slender cone has a small angle at its apex, but needs a few blades to go round it.
    let bend: f64 = rim.windows(2).map(|pair| angle_between(pair[0].normal, pair[1].normal)).sum();
    let count = (turns.iter().sum::<f64>() / FRAC_PI_3).round().max((bend / (2.0 * FRAC_PI_3)).ceil()) as usize;
    let shares = crate::math::shares(turns.into_iter());
    // From the far end, so that what is left to split is always the triangle on the side that leaves the pole.
    for share in (1..count).rev().map(|blade| blade as f64 / count as f64) {
        let after = shares.partition_point(|&own| own < share).clamp(1, STEPS);
        let uv = at(after - 1).lerp(at(after), (share - shares[after - 1]) / (shares[after] - shares[after - 1]));
        let base = base_after(mesh);
        if let Some(vertex) = ground.vertex(uv).filter(|_| mesh.twin(base).is_ok()) {
            mesh.split(base, vertex);
        }
    }
}

/// Whether a vertex that is to go into a triangle would be within `least` of those around it, or well within the
/// circle on a side that cannot be flipped away.
fn is_crowded(mesh: &Triangulation, triangle: usize, vertex: &Sample, least: f64) -> bool {
    let is_near = |side: usize| squared_length(mesh.origin(side), vertex) < least * least;
    let is_fixed = |side: usize| mesh.twin(side).map_or(true, |twin| mesh.is_frozen[twin / 3]);
    let encroaches = |side: usize| {
        let (from, to) = (mesh.origin(side), mesh.origin(next(side)));
        let [a, b] = [from, to].map(|end| squared_length(end, vertex));
        // The angle at the vertex is over 120 degrees.
        is_fixed(side) && squared_length(from, to) > a + b + (a * b).sqrt()
    };
    (3 * triangle..3 * triangle + 3).any(|side| {
        let is_crowded_beyond =
            |twin: usize| is_near(previous(twin)) || encroaches(next(twin)) || encroaches(previous(twin));
        is_near(side) || encroaches(side) || mesh.twin(side).is_ok_and(is_crowded_beyond)
    })
}

impl Front<'_> {
    /// Puts vertices along a line on which the normal jumps, so that no triangle cuts across it.
    fn follow_crease(&mut self, dir: Dir, at: f64) {
        const LEAST_STEP: f64 = 1e-5;
        let (range, mut last) = (self.ground.rect().along(dir.other()), 0);
        let mut along = range.lo;
        while let Some(vertex) = self.ground.vertex(dir.pair(at, along)).filter(|_| along < range.hi) {
            let size = self.goal.size(vertex.point);
            if let Some(triangle) = self.mesh.find(last, vertex.uv) {
                last = triangle;
                self.add(triangle, vertex, 0.7 * NEAREST * size);
            }
            let speed = vertex.metric.squared(dir.pair(0.0, 1.0)).sqrt();
            along += (0.9 * size / speed).clamp(LEAST_STEP * range.length(), 0.25 * range.length());
        }
    }

    fn add(&mut self, triangle: usize, vertex: Sample, least: f64) -> bool {
        let is_added = !self.mesh.is_frozen[triangle]
            && !is_crowded(self.mesh, triangle, &vertex, least)
            && self.mesh.insert_within(triangle, vertex);
        self.sizes.extend(is_added.then(|| self.goal.size(vertex.point)));
        is_added
    }

    fn size_at(&self, side: usize) -> f64 {
        self.sizes[self.mesh.origins[side] as usize]
    }

    fn is_small(&self, triangle: usize) -> bool {
        let [a, b, c] = self.mesh.corners(triangle);
        let (p, q, r) = (squared_length(a, b), squared_length(b, c), squared_length(c, a));
        let size = (3 * triangle..3 * triangle + 3).map(|side| self.size_at(side)).sum::<f64>() / 3.0;
        // Heron's formula gives 16 times the square of the area.
        p * q * r <= (WIDEST * size).powi(2) * (2.0 * (p * q + q * r + r * p) - p * p - q * q - r * r)
            && p.max(q).max(r) <= self.goal.limits.side.max(self.goal.least_side).powi(2)
    }

    fn take_in_changes(&mut self) {
        self.is_done.resize(self.mesh.len(), false);
        while let Some(triangle) = self.mesh.take_changed() {
            if self.mesh.is_frozen[triangle] || self.is_small(triangle) {
                self.finish(triangle);
            } else {
                self.is_done[triangle] = false;
                self.pending.push_back(triangle);
            }
        }
    }

    fn finish(&mut self, triangle: usize) {
        self.is_done[triangle] = true;
        let beside = (3 * triangle..3 * triangle + 3).filter_map(|side| self.mesh.twin(side).ok()).map(|twin| twin / 3);
        self.pending.extend(beside.filter(|&other| !self.is_done[other]));
    }

    fn shortest_front_side(&self, triangle: usize) -> Option<usize> {
        let is_front = |&side: &usize| self.mesh.twin(side).map_or(true, |twin| self.is_done[twin / 3]);
        let length = |&side: &usize| squared_length(self.mesh.origin(side), self.mesh.origin(next(side)));
        least_by((3 * triangle..3 * triangle + 3).filter(is_front), length)
    }

    /// Adds the apex of a good triangle on a side of the front. Says whether there was room for it.
    fn build_on(&mut self, side: usize) -> bool {
        let [from, to, apex] = [side, next(side), previous(side)].map(|side| self.mesh.origin(side));
        let (size, step) = (self.size_at(side).midpoint(self.size_at(next(side))), to.uv - from.uv);
        let metric = Metric(from.metric.0.midpoint(to.metric.0));
        let inward = metric.unit_normal(step);
        let half = 0.5 * from.point.distance(to.point);
        let leg = size.min(4.0 * half).max(SQRT_2 * half);
        // The new vertex goes no further than the centre of the triangle's circle, which is clear of all others.
        let (middle, base) = (from.uv.midpoint(to.uv), 0.25 * metric.squared(step));
        let to_apex = apex.uv - middle;
        let to_centre = (metric.squared(to_apex) - base) / (2.0 * metric.product(to_apex, inward));
        let height = (leg * leg - half * half).sqrt().min(to_centre.max(half));
        let Some(vertex) = self.apex_over(from, to, middle + height * inward, height) else { return false };
        let Some(triangle) = self.mesh.walk(side / 3, vertex.uv) else { return false };
        self.add(triangle, vertex, NEAREST * size.min(leg))
    }

    /// The vertex that is `height` from the middle of a side in space, and as far from one end as from the other.
    /// `guess` would be that if the parameters were even.
    fn apex_over(&self, from: &Sample, to: &Sample, guess: DVec2, height: f64) -> Option<Sample> {
        const SLACK: f64 = 0.05;
        let first = self.ground.vertex(self.ground.rect().clamp(guess)).filter(|_| guess.is_finite())?;
        let (middle, along) = (from.point.midpoint(to.point), (to.point - from.point).normalize_or_zero());
        let target = middle + height * (first.point - middle).reject_from_normalized(along).try_normalize()?;
        match target.distance(first.point) < SLACK * height {
            true => Some(first),
            false => self.ground.vertex_under(target, first.uv, SLACK * height),
        }
    }
}
