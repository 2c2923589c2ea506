//! Marching tetrahedra: the triangles that part the corners of a cube which are inside something from those outside.
//!
//! The cube is cut into six tetrahedra about its diagonal. Those have no ambiguous cases, and neighbouring cubes agree on
//! their faces, so the triangles of a grid leave no cracks.

use kernel::math::{DVec3, Order};

/// A corner of the cube. Its bits 0, 1 and 2 are its steps along x, y and z.
pub type Corner = usize;

/// The orders in which a path along the cube's edges can take the axes.
const PATHS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// For each corner, how much further on it is than the first, in a list that has these strides along the axes.
pub fn offsets(strides: [usize; 3]) -> [usize; 8] {
    std::array::from_fn(|corner| (0..3).map(|axis| (corner >> axis & 1) * strides[axis]).sum())
}

/// The triangles, with their normals pointing inside. Each vertex is on an edge, given by its inner and its outer end.
pub fn triangles(is_inside: [bool; 8]) -> Vec<[[Corner; 2]; 3]> {
    let mut all = Vec::new();
    if is_inside == [is_inside[0]; 8] {
        return all;
    }
    let point = |corner: Corner| DVec3::from([0, 1, 2].map(|axis| (corner >> axis & 1) as f64));
    for [first, second, _] in PATHS {
        let mut corners = [0, 1 << first, 1 << first | 1 << second, 7];
        corners.order_by(|&corner| !is_inside[corner]);
        let cuts: &[[[usize; 2]; 3]] = match corners.iter().filter(|&&corner| is_inside[corner]).count() {
            1 => &[[[0, 1], [0, 2], [0, 3]]],
            2 => &[[[0, 2], [0, 3], [1, 3]], [[0, 2], [1, 3], [1, 2]]],
            3 => &[[[0, 3], [1, 3], [2, 3]]],
            _ => &[],
        };
        for cut in cuts {
            let mut edges = cut.map(|ends| ends.map(|place| corners[place]));
            // The middles of the edges turn as the vertices on them do, and never fall together.
            let [a, b, c] = edges.map(|[inner, outer]| point(inner).midpoint(point(outer)));
            if (b - a).cross(c - a).dot(point(edges[0][0]) - point(edges[0][1])) < 0.0 {
                edges.reverse();
            }
            all.push(edges);
        }
    }
    all
}
