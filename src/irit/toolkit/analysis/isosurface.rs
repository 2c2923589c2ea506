//! Triangles on which a function of three parameters is zero, by marching tetrahedra.
//!
//! Every vertex is a zero of the function itself, found along its edge.

use rustc_hash::FxHashMap;

use crate::toolkit::tetrahedra;
use formats::object::Polygon;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval, bracketed_root, parallel};

/// The fewest cells along a parameter before any is skipped, and the most.
const LEAST_CELLS: usize = 12;
const MOST_CELLS: f64 = 128.0;

pub type Function<'a> = &'a (dyn Fn(DVec3) -> f64 + Sync);

pub struct Grid {
    ranges: [Interval; 3],
    cells: [usize; 3],
}

impl Grid {
    /// With `density` cells for each control point of a trivariate, times one more than its `fineness`, over `skip`.
    pub fn new(trivariate: &Tensor, density: usize, fineness: [f64; 3], skip: usize) -> Self {
        let cells = |axis: usize| {
            let plain = (density * trivariate.bases()[axis].len()).max(LEAST_CELLS) as f64;
            ((plain * (1.0 + fineness[axis])).min(MOST_CELLS) / skip as f64).ceil() as usize
        };
        Self { ranges: [0, 1, 2].map(|axis| trivariate.range(axis)), cells: [0, 1, 2].map(cells) }
    }

    fn strides(&self) -> [usize; 3] {
        [1, self.cells[0] + 1, (self.cells[0] + 1) * (self.cells[1] + 1)]
    }

    fn steps(&self, node: usize) -> [usize; 3] {
        [0, 1, 2].map(|axis| node / self.strides()[axis] % (self.cells[axis] + 1))
    }

    fn point(&self, node: usize) -> DVec3 {
        let steps = self.steps(node);
        DVec3::from([0, 1, 2].map(|axis| self.ranges[axis].at(steps[axis] as f64 / self.cells[axis] as f64)))
    }

    /// The triangles, mapped by `image` if there is one. In the parameters their normals point to lower values.
    pub fn zeros(&self, function: Function, image: Option<&Tensor>) -> Vec<Polygon> {
        let (strides, layers) = (self.strides(), (0..=self.cells[2]).collect::<Vec<_>>());
        let layer = |&k: &usize| (0..strides[2]).map(|i| function(self.point(k * strides[2] + i))).collect::<Vec<_>>();
        let values = parallel::map(&layers, layer).concat();
        let (mut known, mut triangles) = (FxHashMap::default(), Vec::new());
        let mut zero = |low: usize, high: usize| {
            *known.entry([low, high]).or_insert_with(|| {
                let (a, b) = (self.point(low), self.point(high));
                let is_zero = values[high] <= 1e-12 * -values[low];
                let along = |t: f64| function(a.lerp(b, t));
                if is_zero { b } else { a.lerp(b, bracketed_root(along, (0.0, values[low]), (1.0, values[high]))) }
            })
        };
        let offsets = tetrahedra::offsets(strides);
        for node in (0..values.len()).filter(|&node| self.steps(node).iter().zip(self.cells).all(|(&i, n)| i < n)) {
            let corners = offsets.map(|offset| node + offset);
            for edges in tetrahedra::triangles(corners.map(|corner| values[corner] < 0.0)) {
                triangles.push(edges.map(|[low, high]| zero(corners[low], corners[high])));
            }
        }
        let mapped = |own: [DVec3; 3]| own.map(|point| image.map_or(point, |image| image.point(&point.to_array())));
        let has_area = |[a, b, c]: &[DVec3; 3]| (*b - *a).cross(*c - *a) != DVec3::ZERO;
        triangles.into_iter().map(mapped).filter(has_area).map(Polygon::through).collect()
    }
}
