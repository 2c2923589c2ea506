//! Moving inner vertices to square the corners of their quadrilaterals.

use super::pairing::squareness;
use super::{Cells, Job, facing};
use crate::math::polygon::orient;
use crate::math::{DVec2, DVec3, progress};
use crate::mesh::smooth;
use crate::mesh::triangulation::Sample;

impl Job<'_> {
    /// Moves each inner vertex beside a corner whose sine is below `least_sine`, where that raises it. Even with 0 that
    /// unfolds the cells where an edge bulges into a thin triangle.
    pub(super) fn squared(&self, mut cells: Cells, least_sine: f64) -> Cells {
        const ROUNDS: usize = 8;
        if least_sine > 0.0 && !self.ground.is_kinked() {
            self.unfold(&mut cells);
        }
        let around = smooth::cells_at(cells.vertices.len(), &cells.quads);
        let mut is_due = vec![true; around.len()];
        for _ in 0..ROUNDS {
            progress::checkpoint();
            for (vertex, around) in around.iter().enumerate().skip(self.halved_vertices.len()) {
                if !std::mem::take(&mut is_due[vertex]) || cells.vertices[vertex].on_crease != 0 {
                    continue;
                }
                if let Some(moved) = self.better_place(&cells, vertex as u32, around, least_sine) {
                    cells.vertices[vertex] = moved;
                    around.iter().flat_map(|&cell| cells.quads[cell]).for_each(|corner| is_due[corner as usize] = true);
                }
            }
        }
        // The diagonal of a cell that is still not convex must leave its reflex corner.
        for place in 0..cells.quads.len() {
            let [a, b, c, d] = cells.corners(cells.quads[place]);
            let now = facing([a, b, c]).min(facing([a, c, d]));
            if now < 0.5 && facing([b, c, d]).min(facing([b, d, a])) > now {
                cells.quads[place].rotate_left(1);
            }
        }
        cells
    }

    /// Spreads out the vertices around cells that are folded in (u, v), where no one of them could mend that alone.
    fn unfold(&self, cells: &mut Cells) {
        /// More folds than this are a layout that does not suit the face.
        const MOST_FOLDED: usize = 50;
        let mut uvs: Vec<DVec2> = cells.vertices.iter().map(|vertex| vertex.uv).collect();
        let is_folded = |uvs: &[DVec2], cell: usize| {
            let [a, b, c, d] = cells.quads[cell].map(|vertex| uvs[vertex as usize]);
            let is_upright = orient(a, b, c).min(orient(a, c, d)) > 0.0 || orient(b, c, d).min(orient(b, d, a)) > 0.0;
            !is_upright && cells.quads[cell].iter().all(|&vertex| self.pole(vertex).is_none())
        };
        let folded = (0..cells.quads.len()).filter(|&cell| is_folded(&uvs, cell)).count();
        if (1..=MOST_FOLDED).contains(&folded)
            && smooth::unfold(&mut uvs, self.halved_vertices.len(), &cells.quads, is_folded)
        {
            for (vertex, uv) in cells.vertices.iter_mut().zip(uvs).filter(|(vertex, uv)| vertex.uv != *uv) {
                *vertex = self.ground.vertex(uv).unwrap_or(*vertex);
            }
        }
    }

    fn better_place(&self, cells: &Cells, vertex: u32, around: &[usize], least_sine: f64) -> Option<Sample> {
        const LEAST_GAIN: f64 = 1e-2;
        // The other corners of a cell, in order from the vertex.
        let others = |&cell: &usize| {
            let (quad, own) = (cells.quads[cell], cells.quads[cell].iter().position(|&own| own == vertex).unwrap_or(0));
            [1, 2, 3].map(|step| quad[(own + step) % 4])
        };
        let squareness_at = |at: &Sample, cell: &usize| {
            let [b, c, d] = cells.corners(others(cell));
            squareness([at, b, c, d])
        };
        let old = &cells.vertices[vertex as usize];
        let now = around.iter().map(|cell| squareness_at(old, cell)).fold(1.0, f64::min);
        if now >= least_sine * least_sine || around.iter().flat_map(others).any(|other| self.pole(other).is_some()) {
            return None;
        }
        // The middle of the neighbours evens out sizes, and the corners that would make parallelograms keep their grading.
        let (mut middle, mut parallel, mut uv) = (DVec3::ZERO, DVec3::ZERO, DVec2::ZERO);
        let (mut least, mut for_worst) = (f64::INFINITY, old.point);
        for [b, c, d] in around.iter().map(others).map(|rest| cells.corners(rest)) {
            (middle, parallel, uv) = (middle + b.point, parallel + b.point + d.point - c.point, uv + b.uv);
            let own = squareness([old, b, c, d]);
            if own < least {
                (least, for_worst) = (own, b.point + d.point - c.point);
            }
        }
        let [middle, parallel] = [middle, parallel].map(|sum| sum / around.len() as f64);
        let is_upright = |at: &Sample| {
            let is_upright = |[b, _, d]: [&Sample; 3]| orient(at.uv, b.uv, d.uv) > 0.0;
            self.ground.is_kinked() || around.iter().map(others).all(|rest| is_upright(cells.corners(rest)))
        };
        let targets =
            [middle, old.point.midpoint(middle), old.point.midpoint(parallel), old.point.lerp(for_worst, 0.25)];
        let places = targets
            .into_iter()
            .filter_map(|target| self.ground.vertex_under(target, old.uv, 0.2 * target.distance(old.point)));
        let in_parameters = std::iter::once_with(|| self.ground.vertex(uv / around.len() as f64)).flatten();
        let wanted = now + LEAST_GAIN * if now > 0.0 { 1.0 } else { 0.1 };
        places
            .chain(in_parameters)
            .find(|at| around.iter().all(|cell| squareness_at(at, cell) > wanted) && (now <= 0.0 || is_upright(at)))
    }
}
