//! The cells of a mesh, which are its triangles and quadrilaterals, and the measures of their shapes.

use super::FaceMesh;
use crate::math::{DVec3, angle_between};

/// The shape of one cell.
#[derive(Clone, Copy, Debug)]
pub struct CellShape {
    pub corners: usize,
    /// In degrees. A quadrilateral's is over 180 at a corner that points inwards.
    pub least_angle: f64,
    pub greatest_angle: f64,
    /// The longest side times the perimeter over the area, scaled to be 1 for an equilateral triangle or a square.
    pub aspect: f64,
}

impl CellShape {
    pub fn of(points: &[DVec3]) -> Self {
        let count = points.len();
        let side = |k: usize| points[(k + 1) % count] - points[k % count];
        let twice_area = (points[2] - points[0]).cross(points[count - 1] - points[1]);
        let twice_area = if count == 3 { side(0).cross(side(1)) } else { twice_area };
        let angle = |k: usize| {
            let inner = angle_between(-side(k), side(k + 1)).to_degrees();
            if count == 4 && side(k).cross(side(k + 1)).dot(twice_area) < 0.0 { 360.0 - inner } else { inner }
        };
        let lengths = (0..count).map(|k| side(k).length());
        let regular = if count == 3 { 2.0 * 3.0_f64.sqrt() } else { 2.0 };
        let stretch = lengths.clone().fold(0.0, f64::max) * lengths.sum::<f64>();
        Self {
            corners: count,
            least_angle: (0..count).map(angle).fold(f64::INFINITY, f64::min),
            greatest_angle: (0..count).map(angle).fold(0.0, f64::max),
            aspect: if twice_area == DVec3::ZERO { f64::INFINITY } else { stretch / (regular * twice_area.length()) },
        }
    }
}

impl FaceMesh {
    /// The vertices of each cell. With `as_quads`, the pairs of triangles that are quadrilaterals come whole, and last.
    pub fn cells(&self, as_quads: bool) -> impl Iterator<Item = Vec<u32>> {
        let (singles, pairs) = if as_quads { self.singles_and_pairs() } else { (&self.triangles[..], &[][..]) };
        let quads = pairs.chunks_exact(2).map(|pair| vec![pair[0][0], pair[0][1], pair[0][2], pair[1][2]]);
        singles.iter().map(|triangle| triangle.to_vec()).chain(quads)
    }

    pub fn shapes(&self, as_quads: bool) -> impl Iterator<Item = CellShape> {
        let points = |cell: Vec<u32>| cell.into_iter().map(|vertex| self.points[vertex as usize]).collect::<Vec<_>>();
        self.cells(as_quads).map(move |cell| CellShape::of(&points(cell)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn measures(corners: &[[f64; 2]]) -> [f64; 3] {
        let shape = CellShape::of(&corners.iter().map(|&[x, y]| DVec3::new(x, 0.6 * y, 0.8 * y)).collect::<Vec<_>>());
        [shape.least_angle, shape.greatest_angle, shape.aspect].map(|value| (value * 1e6).round() / 1e6)
    }

    #[test]
    fn regular_cells_have_an_aspect_of_one_and_a_dart_has_a_reflex_angle() {
        assert_eq!(measures(&[[0.0, 0.0], [2.0, 0.0], [1.0, 3.0_f64.sqrt()]]), [60.0, 60.0, 1.0]);
        assert_eq!(measures(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]), [90.0, 90.0, 1.0]);
        assert_eq!(measures(&[[0.0, 0.0], [3.0, 0.0], [3.0, 1.0], [0.0, 1.0]]), [90.0, 90.0, 2.0]);
        assert_eq!(measures(&[[-1.0, -1.0], [0.0, 0.0], [1.0, -1.0], [0.0, 5.0]])[1], 270.0);
    }
}
