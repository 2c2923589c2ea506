//! Triangles on which a function of three parameters is zero.
//!
//! Each cell of a grid is six tetrahedra about its diagonal, so neighbours agree and the triangles leave no cracks.
//! Every vertex is a zero of the function itself, found along its edge.

use rustc_hash::FxHashMap;

use formats::object::Polygon;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval, Order, bracketed_root, parallel};

/// The fewest cells along a parameter before any is skipped, and the most.
const LEAST_CELLS: usize = 12;
const MOST_CELLS: f64 = 128.0;
const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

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
        for node in (0..values.len()).filter(|&node| self.steps(node).iter().zip(self.cells).all(|(&i, n)| i < n)) {
            for [a, b, c] in ORDERS.map(|order| order.map(|axis| strides[axis])) {
                let mut corners = [node, node + a, node + a + b, node + a + b + c];
                let below = corners.iter().filter(|&&own| values[own] < 0.0).count();
                if below % 4 == 0 {
                    continue;
                }
                corners.order_by(|&own| values[own] >= 0.0);
                let edges: &[[usize; 2]] = match below {
                    1 => &[[0, 1], [0, 2], [0, 3]],
                    2 => &[[0, 2], [0, 3], [1, 3], [1, 2]],
                    _ => &[[0, 3], [1, 3], [2, 3]],
                };
                let ring: Vec<DVec3> = edges.iter().map(|&[i, j]| zero(corners[i], corners[j])).collect();
                // The middles of the edges turn as the zeros do, and never fall together.
                let middle = |k: usize| self.point(corners[edges[k][0]]) + self.point(corners[edges[k][1]]);
                let down = self.point(corners[0]) - self.point(corners[3]);
                let turns = (middle(1) - middle(0)).cross(middle(2) - middle(0)).dot(down) > 0.0;
                triangles.extend(
                    ring[1..].windows(2).map(|own| [ring[0], own[usize::from(!turns)], own[usize::from(turns)]]),
                );
            }
        }
        let mapped = |own: [DVec3; 3]| own.map(|point| image.map_or(point, |image| image.point(&point.to_array())));
        let has_area = |[a, b, c]: &[DVec3; 3]| (*b - *a).cross(*c - *a) != DVec3::ZERO;
        triangles.into_iter().map(mapped).filter(has_area).map(Polygon::through).collect()
    }
}
