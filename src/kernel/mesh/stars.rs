//! Finding one's way in a triangulation, and taking vertices out of it.

use super::FaceMesh;
use super::triangulation::{Sample, Triangulation, UNMATCHED, next, previous};
use crate::math::DVec2;
use crate::math::polygon::{corner_areas, orient};

impl Triangulation {
    /// That of a face's mesh whose triangles run counterclockwise in (u, v).
    pub fn of_mesh(mesh: &FaceMesh, sample: impl Fn(DVec2) -> Option<Sample>) -> Option<Self> {
        let following: Vec<u32> = (0..mesh.border.len()).map(|vertex| mesh.following(vertex) as u32).collect();
        Self::new(mesh.uvs.iter().map(|&uv| sample(uv)).collect::<Option<_>>()?, &mesh.triangles, &following)
    }

    /// Gives its inner vertices and its triangles to a mesh that has its border.
    pub fn write_into(&self, mesh: &mut FaceMesh) {
        let border = mesh.border.len();
        mesh.points.splice(border.., self.samples[border..].iter().map(|sample| sample.point));
        mesh.uvs.splice(border.., self.samples[border..].iter().map(|sample| sample.uv));
        mesh.triangles = self.origins.as_chunks().0.to_vec();
    }

    /// Whether the vertex that a side leaves is off the border.
    pub fn leaves_inner(&self, side: usize) -> bool {
        self.border_at[self.origins[side] as usize][0] == UNMATCHED
    }

    /// The sides that leave the same vertex as `side`: counterclockwise from it, and clockwise too if the border stops that.
    pub fn star(&self, side: usize) -> impl Iterator<Item = usize> {
        let onward = move |&own: &usize| self.twin(previous(own)).ok().filter(|&other| other != side);
        let back = |&own: &usize| self.twin(own).ok().map(next);
        let behind = if self.leaves_inner(side) { None } else { back(&side) };
        std::iter::successors(Some(side), onward).chain(std::iter::successors(behind, back))
    }

    /// Marks the triangles around the inner vertex that a side leaves as changed.
    pub fn mark_star(&mut self, side: usize) {
        let mut own = side;
        loop {
            self.mark_changed(own / 3);
            own = self.twins[previous(own)] as usize;
            if own == side {
                break;
            }
        }
    }

    /// The triangle that holds `uv`, by a walk from `start`. `None` if the border or a frozen triangle is in the way.
    pub fn walk(&self, start: usize, uv: DVec2) -> Option<usize> {
        const MOST_STEPS: usize = 2000;
        let mut triangle = start;
        for step in 0..MOST_STEPS {
            let is_beyond = |&side: &usize| orient(self.origin(side).uv, self.origin(next(side)).uv, uv) < 0.0;
            // The first side to be tried changes, which breaks the circles that a walk can fall into.
            let mut exits = (0..3).map(|k| 3 * triangle + (k + step) % 3).filter(is_beyond).peekable();
            if exits.peek().is_none() {
                return Some(triangle);
            }
            triangle = exits.find_map(|side| self.twin(side).ok().filter(|twin| !self.is_frozen[twin / 3]))? / 3;
        }
        None
    }

    /// As [`Self::walk`], but looks at every triangle if the walk is stopped.
    pub fn find(&self, start: usize, uv: DVec2) -> Option<usize> {
        let holds = |&triangle: &usize| {
            corner_areas(self.corners(triangle).map(|corner| corner.uv), uv).iter().all(|&area| area >= 0.0)
        };
        self.walk(start, uv).or_else(|| (0..self.len()).find(holds))
    }

    /// Adds a vertex that lies in a triangle, or on one of its inner sides. Says whether it could.
    pub fn insert_within(&mut self, triangle: usize, sample: Sample) -> bool {
        /// The share of the triangle's area below which the vertex counts as on a side.
        const ON_A_SIDE: f64 = 1e-6;
        let areas = [0, 1, 2]
            .map(|k| 3 * triangle + k)
            .map(|side| orient(self.origin(side).uv, self.origin(next(side)).uv, sample.uv));
        match areas.iter().position(|&area| area <= ON_A_SIDE * areas.iter().sum::<f64>()).map(|k| 3 * triangle + k) {
            Some(side) => self.twin(side).is_ok_and(|twin| !self.is_frozen[twin / 3]) && self.split(side, sample),
            None => {
                self.insert(triangle, sample);
                true
            }
        }
    }

    /// Whether a side joins the vertex that `side` leaves to another.
    pub fn joins(&self, side: usize, other: u32) -> bool {
        self.star(side).any(|own| self.origins[next(own)] == other || self.origins[previous(own)] == other)
    }

    /// Whether the mesh stays a manifold if the inner vertex that a side leaves is merged into the side's end: the two
    /// have no neighbours in common but the apexes over the side.
    pub fn can_collapse(&self, side: usize) -> bool {
        let is_common = |&own: &usize| own != side && self.joins(next(side), self.origins[next(own)]);
        self.leaves_inner(side)
            && self.star(side).all(|own| !self.is_frozen[own / 3])
            && self.star(side).filter(is_common).count() == 2
    }

    /// Merges the vertex that a side leaves into the side's end. The side's two triangles stay in the lists, frozen and
    /// with one vertex three times, until [`Self::compact`].
    pub fn collapse(&mut self, side: usize) {
        let (kept, star): (u32, Vec<usize>) = (self.origins[next(side)], self.star(side).collect());
        for &own in &star {
            self.origins[own] = kept;
            self.mark_changed(own / 3);
        }
        // In each of the two, one side leads to the vertex that goes, and so has a twin. That takes over the other's.
        let twin = self.twins[side] as usize;
        for (inner, outer) in [(previous(side), next(side)), (next(twin), previous(twin))] {
            let heir = self.twins[inner] as usize;
            self.twins[heir] = self.twins[outer];
            match self.twin(heir) {
                Ok(other) => self.twins[other] = heir as u32,
                Err(number) => self.border[number] = heir,
            }
            self.origins[inner / 3 * 3..][..3].fill(kept);
            self.is_frozen[inner / 3] = true;
        }
    }

    pub fn is_collapsed(&self, triangle: usize) -> bool {
        self.origins[3 * triangle] == self.origins[3 * triangle + 1]
    }

    /// The triangles that collapses have left, and for each vertex whether it is in one.
    pub fn remains(&self) -> (Vec<usize>, Vec<bool>) {
        let kept: Vec<usize> = (0..self.len()).filter(|&triangle| !self.is_collapsed(triangle)).collect();
        let mut is_used = vec![false; self.samples.len()];
        kept.iter().flat_map(|&triangle| &self.origins[3 * triangle..][..3]).for_each(|&v| is_used[v as usize] = true);
        (kept, is_used)
    }

    /// Drops what collapses have taken out. The vertices on the border must be the first.
    pub fn compact(&mut self) {
        let (kept, is_used) = self.remains();
        if kept.len() == self.len() {
            return;
        }
        let (mut numbers, mut samples) = (Vec::with_capacity(is_used.len()), Vec::new());
        for (sample, is_used) in self.samples.iter().zip(is_used) {
            numbers.push(samples.len() as u32);
            samples.extend(is_used.then_some(*sample));
        }
        let corners = |&triangle: &usize| [0, 1, 2].map(|k| numbers[self.origins[3 * triangle + k] as usize]);
        let following: Vec<u32> = self.border.iter().map(|&side| self.origins[next(side)]).collect();
        let is_frozen = kept.iter().map(|&triangle| self.is_frozen[triangle]).collect();
        *self = Self::new(samples, &kept.iter().map(corners).collect::<Vec<_>>(), &following)
            .expect("a collapse keeps the border");
        self.is_frozen = is_frozen;
    }
}
