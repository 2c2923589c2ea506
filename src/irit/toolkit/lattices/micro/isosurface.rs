//! The zero set of an implicit tiling as triangles, by marching tetrahedra. Every vertex is a root of the field on an edge.

use rustc_hash::FxHashMap;

use super::super::compose::Accuracy;
use super::super::{indices, place_of};
use super::implicit::{MOST_SAMPLES, Tiling};
use crate::toolkit::tetrahedra;
use formats::object::{Object, Polygon, Vertex};
use kernel::error::Result;
use kernel::math::{DVec3, bracketed_root, memory, parallel};

/// A sample's place in the grid, its point and its value.
pub(super) type Sample = (usize, DVec3, f64);

impl Tiling {
    /// The root between a sample in the material and one outside it. Its normal points into the material.
    pub(super) fn crossing(&self, inside: Sample, outside: Sample) -> Vertex {
        let along = |share: f64| outside.1 + share * (inside.1 - outside.1);
        let value = |share: f64| self.field.values(&along(share).to_array())[0];
        let point =
            if outside.2 == 0.0 { outside.1 } else { along(bracketed_root(value, (0.0, outside.2), (1.0, inside.2))) };
        Vertex::new(point, DVec3::from(self.field.tangents(point.to_array()).1.map(|rate| rate.x)).normalize_or_zero())
    }

    /// The samples of some levels of a grid, from one upward.
    pub(super) fn samples(&self, steps: [usize; 3], counts: [usize; 3], level: usize) -> Vec<Sample> {
        /// Values below this share of the greatest are zero, so that no triangle is made of rounding.
        const ZERO: f64 = 1e-9;
        let (reach, whole) = (self.field.hull(0), DVec3::from(steps.map(|own| own.max(1) as f64)));
        let sample = |(place, [i, j, k]): (usize, [usize; 3])| {
            let point = DVec3::from([i, j, k + level].map(|own| own as f64)) / whole;
            let value = self.field.values(&point.to_array())[0];
            (place, point, if value.abs() <= ZERO * reach.hi.max(-reach.lo) { 0.0 } else { value })
        };
        indices(counts).enumerate().map(sample).collect()
    }

    /// The triangles in one layer of cubes.
    fn layer(&self, steps: [usize; 3], level: usize) -> Vec<Polygon> {
        let counts = [steps[0] + 1, steps[1] + 1, 2];
        let samples = self.samples(steps, counts, level);
        let (mut known, mut all) = (FxHashMap::default(), Vec::new());
        let offsets = tetrahedra::offsets([[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|step| place_of(step, counts)));
        for index in indices([steps[0], steps[1], 1]) {
            let corners = offsets.map(|offset| samples[place_of(index, counts) + offset]);
            for edges in tetrahedra::triangles(corners.map(|corner| corner.2 > 0.0)) {
                let ends = edges.map(|[inside, outside]| (corners[inside], corners[outside]));
                let vertex =
                    |(a, b): (Sample, Sample)| known.entry((a.0, b.0)).or_insert_with(|| self.crossing(a, b)).clone();
                let vertices: [Vertex; 3] = ends.map(vertex);
                if (0..3).all(|i| vertices[i].point != vertices[(i + 1) % 3].point) {
                    all.push(Polygon::new(vertices.into()));
                }
            }
        }
        all
    }

    /// For the triangles of all layers, going by a few of them. The list is copied once.
    fn require_memory(&self, steps: [usize; 3]) -> Result<()> {
        const SAMPLED: usize = 2;
        if steps[2] < 16 * SAMPLED {
            return Ok(());
        }
        let levels: Vec<usize> = (1..=SAMPLED).map(|own| own * steps[2] / (SAMPLED + 1)).collect();
        let sampled: usize = parallel::map(&levels, |&level| self.layer(steps, level).len()).iter().sum();
        memory::require(2 * sampled * steps[2] / SAMPLED * Polygon::bytes(3), "making the polygons")
    }

    /// The zero set in space, from `fineness` cubes between each two control points.
    pub fn surface(&self, fineness: usize) -> Result<Object> {
        let total: f64 = self.steps[..self.parameters].iter().map(|&own| own as f64 * fineness as f64).product();
        ensure!(
            (1.0..=0.1 * MOST_SAMPLES as f64).contains(&total),
            Range,
            "the sampling factor {fineness} gives {total} cubes"
        );
        let steps = self.steps.map(|own| own * fineness);
        let made = if self.parameters == 3 {
            self.require_memory(steps)?;
            let layers = parallel::map(&(0..steps[2]).collect::<Vec<_>>(), |&level| self.layer(steps, level));
            Object::from_polygons(layers.into_iter().flatten().collect())
        } else {
            self.contours(steps)
        };
        let Some((map, domain)) = &self.map else { return Ok(made) };
        map.object(made.transformed(domain), Accuracy::default())
    }
}
