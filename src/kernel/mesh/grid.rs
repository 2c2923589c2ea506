//! Structured grids: over a four-sided face, and over a rectangle of a curve's or surface's parameters.

use super::outline::Outline;
use crate::geom::coons;
use crate::math::{DVec2, DVec3, Interval, shares};

/// A grid that has the vertices of a closed polygon on its border.
pub struct Grid {
    /// The number of cells along the first and the second side.
    pub cells: [usize; 2],
    /// For each grid point, the first index running fastest, its vertex. Inner ones are numbered after the polygon's.
    pub vertices: Vec<u32>,
    pub inner_uvs: Vec<DVec2>,
}

impl Grid {
    /// The grid in an outline of one loop of four edges, with as many segments on opposite ones.
    pub fn in_outline(outline: &Outline) -> Option<Self> {
        let counts: Vec<usize> = outline.corners.chunk_by(|a, b| a.run == b.run).map(<[_]>::len).collect();
        let is_plain = outline.loop_ends.len() == 1 && outline.runs.iter().all(|run| !run.is_pole);
        let [nu, nv, north, west] = counts[..] else { return None };
        let border: Vec<(DVec2, DVec3)> = outline.corners.iter().map(|corner| (corner.uv, corner.point)).collect();
        (is_plain && (nu, nv) == (north, west)).then(|| Self::new(&border, [nu, nv]))
    }

    /// Blends the sides of a counterclockwise polygon, spacing the lines as its points are spaced in space.
    pub fn new(border: &[(DVec2, DVec3)], [nu, nv]: [usize; 2]) -> Self {
        let total = border.len();
        let sides: [Vec<usize>; 4] = [
            (0..=nu).collect(),
            (0..=nu).map(|i| 2 * nu + nv - i).collect(),
            (0..=nv).map(|j| (total - j) % total).collect(),
            (0..=nv).map(|j| nu + j).collect(),
        ];
        let size = crate::math::Aabb::of(border.iter().map(|point| point.0.extend(0.0))).rect().size();
        let shares = sides
            .each_ref()
            .map(|side| shares(side.windows(2).map(|pair| ((border[pair[1]].0 - border[pair[0]].0) / size).length())));
        let corners = [sides[0][0], sides[0][nu], sides[1][0], sides[1][nu]].map(|vertex| border[vertex].0);
        let (mut vertices, mut inner_uvs) = (Vec::with_capacity((nu + 1) * (nv + 1)), Vec::new());
        for (i, j) in (0..=nv).flat_map(|j| (0..=nu).map(move |i| (i, j))) {
            let around = [sides[0][i], sides[1][i], sides[2][j], sides[3][j]];
            let on_side = [j == 0, j == nv, i == 0, i == nu].iter().position(|&is_on| is_on);
            vertices.push(on_side.map_or(total + inner_uvs.len(), |side| around[side]) as u32);
            if on_side.is_none() {
                // Where the straight lines between opposite points cross in the unit square.
                let (south, west) = (shares[0][i], shares[2][j]);
                let (lean, rise) = (shares[1][i] - south, shares[3][j] - west);
                let at = DVec2::new(south + west * lean, west + south * rise) / (1.0 - lean * rise);
                inner_uvs.push(coons::blend(around.map(|vertex| border[vertex].0), corners, at, |s| 1.0 - s));
            }
        }
        Self { cells: [nu, nv], vertices, inner_uvs }
    }

    /// Each cell as the triangles (a, b, c) and (a, c, d), about its second diagonal if that `is_better`.
    pub fn triangles(&self, is_better: impl Fn([u32; 4]) -> bool) -> Vec<[u32; 3]> {
        let [nu, nv] = self.cells;
        let cell = |at: usize| [at, at + 1, at + nu + 2, at + nu + 1].map(|point| self.vertices[point]);
        (0..nv)
            .flat_map(|j| (0..nu).map(move |i| j * (nu + 1) + i))
            .map(cell)
            .map(|own @ [a, b, c, d]| if is_better(own) { [b, c, d, a] } else { own })
            .flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]])
            .collect()
    }
}

/// Points at even steps over two ranges, the first running fastest. A count of 1 takes the start of its range.
pub fn sample_grid(ranges: [Interval; 2], counts: [usize; 2], point: impl Fn(DVec2) -> DVec3) -> Vec<DVec3> {
    let [us, vs] = [0, 1].map(|k| ranges[k].steps((counts[k] - 1).max(1)).take(counts[k]));
    vs.flat_map(|v| us.clone().map(move |u| DVec2::new(u, v))).map(point).collect()
}
