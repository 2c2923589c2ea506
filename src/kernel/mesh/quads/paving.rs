//! Rows of vertices that grow in from a face's border, at right angles to it.
//!
//! Each vertex has a cross of two directions with a size along each, and offers a new vertex at the end of each arm. One
//! is taken unless it would crowd another. The Delaunay triangles of such points are halves of rectangles but where rows
//! meet.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use super::{Job, facing};
use crate::math::polygon::orient;
use crate::math::{DVec2, DVec3, Dir, progress, solve_symmetric};
use crate::mesh::metric::Metric;
use crate::mesh::quality::open_fan;
use crate::mesh::triangulation::{Sample, Triangulation, next, previous};
use crate::mesh::{Extras, Locator, MOST_VERTICES, conflicts, triangulate};

/// How much longer than its parent's an arm may be.
const GROWTH: f64 = 1.25;

/// No other vertex, and no side of the border, may be within these shares of a new vertex's arms.
const CLEAR_OF_VERTICES: f64 = 0.68;
const CLEAR_OF_BORDER: f64 = 0.5;

#[derive(Clone, Copy)]
struct Cross {
    /// Unit tangents at right angles.
    axes: [DVec3; 2],
    sizes: DVec2,
}

impl Cross {
    /// A vector in units of the arms.
    fn local(&self, offset: DVec3) -> DVec2 {
        DVec2::new(offset.dot(self.axes[0]), offset.dot(self.axes[1])) / self.sizes
    }
}

struct Paver<'a> {
    job: &'a Job<'a>,
    scale: f64,
    mesh: Triangulation,
    /// For each vertex that offers others: its cross, and a triangle at it.
    crosses: Vec<Option<Cross>>,
    triangle_at: Vec<usize>,
    /// The given triangles, and the shortest and the longest side at each of their vertices.
    locator: Locator,
    given_uvs: Vec<DVec2>,
    given_triangles: Vec<[u32; 3]>,
    given_sides: Vec<DVec2>,
}

impl Job<'_> {
    /// The triangles of the given border and of rows of vertices within it. The sizes are `scale` times those of the
    /// given cells. `None` if the border touches itself.
    pub(super) fn paved(&self, scale: f64) -> Option<Triangulation> {
        let mut paver = Paver::new(self, self.bare_triangulation()?, scale);
        let border = self.joints.len();
        paver.follow_creases();
        let mut offers = Vec::new();
        (0..border).for_each(|vertex| offers.extend(paver.start_at(vertex).into_iter().map(|cross| (vertex, cross))));
        offers.into_iter().for_each(|(vertex, cross)| paver.offer(vertex, cross, 1, 1.0));
        let most = (8 * self.given.vertices.len() + border * border.min(200)).min(MOST_VERTICES / 4);
        for vertex in border.. {
            progress::checkpoint();
            let Some(&cross) = paver.crosses.get(vertex) else { break };
            (vertex < most).then_some(())?;
            for (axis, sign) in [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)] {
                cross.into_iter().for_each(|cross| paver.offer(vertex, cross, axis, sign));
            }
        }
        self.mend(&mut paver.mesh);
        Some(paver.mesh)
    }

    /// Flips the triangles that stand askew, and splits the sides that cut across a crease or sag too far.
    fn mend(&self, mesh: &mut Triangulation) {
        let mut changes_left = mesh.len();
        (0..mesh.len()).for_each(|triangle| mesh.mark_changed(triangle));
        while let Some(triangle) = mesh.take_changed().filter(|_| changes_left > 0) {
            let mut mend_side = |side: usize| {
                let is_free = |twin: &usize| !mesh.is_frozen[twin / 3] && !mesh.is_frozen[triangle];
                let Some(twin) = mesh.twin(side).ok().filter(is_free) else { return false };
                if faces_better_flipped([side, twin, previous(side), previous(twin)].map(|own| mesh.origin(own))) {
                    mesh.flip(side, twin);
                    return true;
                }
                let vertex = self.break_in(mesh.origin(side), mesh.origin(twin)).and_then(|uv| self.ground.vertex(uv));
                vertex.is_some_and(|vertex| mesh.split(side, vertex))
            };
            changes_left -= usize::from((3 * triangle..3 * triangle + 3).any(&mut mend_side));
        }
    }

    /// Where a side must be split, if anywhere.
    fn break_in(&self, from: &Sample, to: &Sample) -> Option<DVec2> {
        /// In sags of the given cells. Where rows meet, gaps of up to two arms are left; and halving quarters the sag.
        const MOST_SAG: f64 = 2.5;
        let crossing = |dir: Dir| {
            let share = |&at: &f64| {
                Some((at, (at - dir.of(from.uv)) / dir.of(to.uv - from.uv)))
                    .filter(|(_, share)| (0.02..0.98).contains(share))
            };
            self.ground
                .creases(dir)
                .iter()
                .find_map(share)
                .map(|(at, share)| dir.pair(at, dir.other().of(from.uv.lerp(to.uv, share))))
        };
        let sag = 0.125 * (to.point - from.point).dot(to.normal - from.normal).abs();
        let sags = from.on_crease | to.on_crease == 0 && sag > MOST_SAG * self.limits.sag + 1e-9 * self.limits.side;
        Dir::BOTH.into_iter().find_map(crossing).or(sags.then(|| from.uv.midpoint(to.uv)))
    }

    /// The triangulation of the given border alone, with a frozen fan at each pole.
    fn bare_triangulation(&self) -> Option<Triangulation> {
        let samples = self.given.vertices[..self.joints.len()].to_vec();
        let (uvs, mut rings): (Vec<DVec2>, _) =
            (samples.iter().map(|sample| sample.uv).collect(), self.outline.rings());
        let ears: Vec<[u32; 3]> = self.outline.cut_off_poles(&mut rings);
        conflicts(&uvs, &rings).is_empty().then_some(())?;
        let speeds: DVec3 = samples.iter().map(|sample| sample.metric.0.abs().map(f64::sqrt)).sum();
        let triangles = triangulate(&uvs, &rings, &Extras::default(), DVec2::new(speeds.x, speeds.z))?;
        let following: Vec<u32> = self.joints.iter().map(|joint| joint.following).collect();
        let mut mesh = Triangulation::new(samples, &[&triangles[..], &ears].concat(), &following)?;
        mesh.is_frozen[triangles.len()..].fill(true);
        mesh.relax();
        ears.iter().for_each(|ear| open_fan(&mut mesh, self.ground, ear[1]));
        Some(mesh)
    }
}

/// Whether the side between the first two vertices has a triangle that stands askew, and would not once it was flipped.
fn faces_better_flipped([from, to, apex, far]: [&Sample; 4]) -> bool {
    const ASKEW: f64 = 0.9;
    let is_better = |corners @ [a, b, c]: [&Sample; 3], before: f64| {
        orient(a.uv, b.uv, c.uv) > 0.0 && facing(corners) > before + 0.01
    };
    let before = facing([from, to, apex]).min(facing([to, from, far]));
    before < ASKEW
        && from.on_crease & to.on_crease == 0
        && is_better([apex, from, far], before)
        && is_better([far, to, apex], before)
}

impl<'a> Paver<'a> {
    fn new(job: &'a Job<'a>, mesh: Triangulation, scale: f64) -> Self {
        let given_uvs: Vec<DVec2> = job.given.vertices.iter().map(|vertex| vertex.uv).collect();
        let given_triangles: Vec<[u32; 3]> = job.given.halves().collect();
        let mut given_sides = vec![DVec2::new(f64::INFINITY, 0.0); given_uvs.len()];
        for ends in given_triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]) {
            let [from, to] = job.given.corners(ends);
            let length = from.point.distance(to.point);
            for sides in ends.map(|end| end as usize) {
                given_sides[sides] = DVec2::new(given_sides[sides].x.min(length), given_sides[sides].y.max(length));
            }
        }
        let (locator, crosses) = (Locator::new(&given_uvs, &given_triangles), vec![None; mesh.samples.len()]);
        let mut paver = Self {
            job,
            scale,
            mesh,
            crosses,
            triangle_at: Vec::new(),
            locator,
            given_uvs,
            given_triangles,
            given_sides,
        };
        paver.take_in_changes();
        paver
    }

    fn take_in_changes(&mut self) {
        self.triangle_at.resize(self.mesh.samples.len(), 0);
        while let Some(triangle) = self.mesh.take_changed() {
            self.mesh.origins[3 * triangle..][..3]
                .iter()
                .for_each(|&vertex| self.triangle_at[vertex as usize] = triangle);
        }
    }

    /// The longest arms at a vertex with which cells are as fine as the given ones: first by the sizes of those, and then
    /// by how the surface bends along each axis.
    fn longest_arms(&self, vertex: &Sample, axes: [DVec3; 2]) -> Option<[DVec2; 2]> {
        /// The longest side at a vertex is like a diagonal.
        const SHARE_OF_LONGEST: f64 = 0.9;
        /// In radians along an arm. The greatest turn of the given cells may be that at a singular point.
        const MOST_TURN: f64 = 0.3;
        let (triangle, weights) = self.locator.find(&self.given_uvs, &self.given_triangles, vertex.uv)?;
        let weights = DVec3::from(weights).max(DVec3::ZERO);
        let sides = (0..3).map(|k| weights[k] * self.given_sides[self.given_triangles[triangle][k] as usize]);
        let sides = sides.sum::<DVec2>() / weights.element_sum();
        let (jet, limits) = (self.job.ground.jet(vertex.uv)?, self.job.limits);
        let bending = Metric(jet.second_form(vertex.normal).into());
        let by_bend = |axis: DVec3| {
            let curvature =
                solve_symmetric(jet.first_form(), jet.pull(axis)).map_or(0.0, |step| bending.squared(step).abs());
            let size = ((0.7 * limits.angle).min(MOST_TURN) / curvature).min((8.0 * limits.sag / curvature).sqrt());
            if size.is_nan() { f64::INFINITY } else { size.max(0.7 * sides.x) }
        };
        let by_size = (SHARE_OF_LONGEST * sides.y).min(FRAC_1_SQRT_2 * limits.side);
        Some([DVec2::splat(by_size), DVec2::from(axes.map(by_bend))].map(|arms| self.scale * arms))
    }

    /// Takes over the given vertices on creases that there is room for, so that rows grow from the creases too.
    fn follow_creases(&mut self) {
        let mut triangle = 0;
        for vertex in self.job.given.vertices[self.job.joints.len()..].iter().filter(|own| own.on_crease != 0) {
            let cross = || {
                let jet = self.job.ground.jet(vertex.uv)?;
                let along = if vertex.on_crease & 1 == 0 { jet.du } else { jet.dv }.try_normalize()?;
                let axes = [along, vertex.normal.cross(along)];
                let [by_size, by_bend] = self.longest_arms(vertex, axes)?;
                Some(Cross { axes, sizes: by_size.min(by_bend) })
            };
            let Some((cross, found)) = cross().zip(self.mesh.find(triangle, vertex.uv)) else { continue };
            triangle = found;
            if !self.mesh.is_frozen[found]
                && !self.is_crowded(vertex, &cross, found)
                && self.mesh.insert_within(found, *vertex)
            {
                self.crosses.push(Some(cross));
                self.take_in_changes();
            }
        }
    }

    /// The crosses whose second arms lead in from a vertex of the border: none in a corner, and two at a reflex one.
    fn start_at(&mut self, vertex: usize) -> Vec<Cross> {
        /// Cells are no longer than so many times their width, unless the surface's bending is what makes them narrow.
        const LONGEST: f64 = 1.5;
        let [arriving, leaving] = self.mesh.border_at[vertex].map(|number| self.mesh.border[number as usize]);
        let own = *self.mesh.origin(leaving);
        let [before, after] =
            [own.point - self.mesh.origin(arriving).point, self.mesh.origin(next(leaving)).point - own.point];
        let turn = before.cross(after).dot(own.normal).atan2(before.dot(after));
        let cross = |along: DVec3, width: f64| {
            let along = along.reject_from(own.normal).try_normalize()?;
            let axes = [along, own.normal.cross(along)];
            let [by_size, by_bend] = self.longest_arms(&own, axes)?;
            let by_shape = if by_bend.x < 2.0 * width { f64::INFINITY } else { LONGEST * width };
            // A square is kept if the limits nearly allow it, so that the rows of two borders fit where they meet.
            let height = by_size.y.min(by_bend.y).min(by_shape);
            Some(Cross {
                axes,
                sizes: DVec2::new(
                    width,
                    if height > 0.75 * width && height <= LONGEST * width { width } else { height },
                ),
            })
        };
        let crosses: Vec<Cross> = match turn {
            _ if turn > 0.25 * PI => Vec::new(),
            _ if turn < -0.25 * PI => {
                [before, after].into_iter().filter_map(|side| cross(side, side.length())).collect()
            }
            _ => Vec::from_iter(cross(
                before.normalize_or_zero() + after.normalize_or_zero(),
                before.length().midpoint(after.length()),
            )),
        };
        self.crosses[vertex] = crosses.first().copied();
        crosses
    }

    /// Adds the vertex at the end of an arm, if there is room for it.
    fn offer(&mut self, parent: usize, cross: Cross, axis: usize, sign: f64) {
        let (from, length) = (self.mesh.samples[parent], cross.sizes[axis]);
        let target = from.point + sign * length * cross.axes[axis];
        // Most offers are of places that are taken, which is known without the surface.
        let side =
            (3 * self.triangle_at[parent]..).find(|&side| self.mesh.origins[side] as usize == parent).unwrap_or(0);
        let is_taken = |own: usize| cross.local(self.mesh.origin(next(own)).point - target).abs().max_element() < 0.5;
        if self.mesh.star(side).any(is_taken) {
            return;
        }
        let found = self.job.ground.vertex_under(target, from.uv, 0.03 * cross.sizes.min_element());
        let Some(vertex) = found.filter(|own| own.point.distance(target) < 0.5 * length) else { return };
        let mut starts = self.mesh.star(side).map(|own| own / 3).filter(|&own| !self.mesh.is_frozen[own]).take(2);
        let Some(triangle) = starts.find_map(|start| self.mesh.walk(start, vertex.uv)) else { return };
        drop(starts);
        let Some(own) = self.cross_at(&vertex, cross, triangle) else { return };
        let room = Cross { sizes: own.sizes.min(cross.sizes), ..own };
        if !self.is_crowded(&vertex, &room, triangle) && self.mesh.insert_within(triangle, vertex) {
            self.crosses.push(Some(own));
            self.take_in_changes();
        }
    }

    /// The cross of a new vertex: its parent's, turned a little towards those of the triangle that it falls in.
    fn cross_at(&self, vertex: &Sample, parent: Cross, triangle: usize) -> Option<Cross> {
        let first = parent.axes[0].reject_from(vertex.normal).try_normalize()?;
        let second = vertex.normal.cross(first);
        // A cross is the same after a quarter turn, so directions are averaged at four times their angles.
        let mut sum = DVec2::X;
        for side in 3 * triangle..3 * triangle + 3 {
            let Some(other) = self.crosses[self.mesh.origins[side] as usize] else { continue };
            let way = DVec2::new(other.axes[0].dot(first), other.axes[0].dot(second)).normalize_or_zero();
            let distance = parent.local(self.mesh.origin(side).point - vertex.point).length_squared();
            sum += way.rotate(way).rotate(way.rotate(way)) / distance.max(1.0);
        }
        let turn = DVec2::from_angle(0.25 * sum.to_angle());
        let first = turn.x * first + turn.y * second;
        let axes = [first, vertex.normal.cross(first)];
        let [by_size, by_bend] = self.longest_arms(vertex, axes)?;
        // Sizes keep their values over a wide band, since each change of size costs irregular vertices.
        let size = |axis: usize| {
            let (old, most) = (parent.sizes[axis], by_size[axis].min(by_bend[axis]));
            if old < 0.65 * most {
                GROWTH * old
            } else if old > 1.35 * most {
                most
            } else {
                old
            }
        };
        Some(Cross { axes, sizes: DVec2::new(size(0), size(1)) })
    }

    /// Whether a vertex or a fixed side is too near to a new vertex, which falls in `triangle`.
    fn is_crowded(&self, vertex: &Sample, cross: &Cross, triangle: usize) -> bool {
        const MOST_TRIANGLES: usize = 64;
        let (mut seen, mut done) = (vec![triangle], 0);
        while let Some(&triangle) = seen.get(done).filter(|_| done < MOST_TRIANGLES) {
            done += 1;
            for side in 3 * triangle..3 * triangle + 3 {
                let [from, to] = [side, next(side)].map(|own| cross.local(self.mesh.origin(own).point - vertex.point));
                let share = (from.dot(from - to) / from.distance_squared(to)).clamp(0.0, 1.0);
                let distance = from.lerp(to, share).length();
                let beyond =
                    self.mesh.twin(side).ok().map(|twin| twin / 3).filter(|&other| !self.mesh.is_frozen[other]);
                if from.abs().max_element() < CLEAR_OF_VERTICES || beyond.is_none() && distance < CLEAR_OF_BORDER {
                    return true;
                }
                seen.extend(beyond.filter(|other| distance < 1.0 && !seen.contains(other)));
            }
        }
        false
    }
}
