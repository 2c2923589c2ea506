//! Highlights and numbers on a picture, by which a user tells which face or edge is which.

use glam::{DVec2, DVec3, Vec3};
use rustc_hash::FxHashSet;

use super::{Canvas, INK, PAPER};
use crate::math::{Interval, least_by};
use crate::mesh::BodyMesh;
use crate::topo::{Class, Id, Labels};

pub const FACE_PAINT: Vec3 = Vec3::new(1.0, 0.55, 0.15);
const EDGE_INK: [u8; 3] = [230, 40, 20];

/// Each digit as five rows of three dots, from the top; an octal digit is a row.
const DIGITS: [u16; 10] = [0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71122, 0o75757, 0o75717];

#[derive(Default)]
pub struct Marks {
    /// Faces, edges and nodes.
    pub highlighted: FxHashSet<Id>,
    /// The class of the parts that are numbered where they can be seen, and the first number. The count runs on from
    /// each body to the next.
    pub numbering: Option<(Class, usize)>,
}

/// Points all over each part of a class, in the order of their places.
fn samples(mesh: &BodyMesh, class: Class) -> Vec<Vec<DVec3>> {
    /// Enough to find a visible point of a large triangle or a long side.
    const STEPS: usize = 7;
    let shares = Interval::UNIT.parts(STEPS).map(Interval::mid);
    let along = |ends: [DVec3; 2]| shares.clone().map(move |share| ends[0].lerp(ends[1], share));
    match class {
        Class::Node => mesh.body.index().nodes.iter().map(|node| vec![node.point()]).collect(),
        Class::Edge => {
            let sides = |points: &[DVec3]| points.windows(2).flat_map(|pair| along([pair[0], pair[1]])).collect();
            let proper = mesh
                .edges
                .iter()
                .zip(&mesh.body.index().edges)
                .map(|(own, edge)| own.as_ref().filter(|_| !edge.is_degenerate()));
            proper.map(|own| own.map_or(Vec::new(), |own| sides(&own.points))).collect()
        }
        _ => {
            let spread = |[a, b, c]: [DVec3; 3]| along([a, b]).flat_map(move |base| along([base, c]));
            let all =
                |own: &crate::mesh::FaceMesh| (0..own.triangles.len()).flat_map(|i| spread(own.corners(i))).collect();
            mesh.faces.iter().map(|own| own.as_ref().map_or(Vec::new(), all)).collect()
        }
    }
}

impl Marks {
    /// `placed` takes a point to the canvas, and `width` is that of a line.
    pub(super) fn draw(
        &self,
        canvas: &mut Canvas,
        scene: &[(&BodyMesh, &Labels)],
        placed: &impl Fn(&DVec3) -> DVec3,
        width: f64,
    ) {
        for (mesh, _) in scene {
            let index = mesh.body.index();
            let edges = index.edges.iter().zip(&mesh.edges).filter(|(edge, _)| self.highlighted.contains(&edge.id()));
            for pair in edges.filter_map(|(_, own)| own.as_ref()).flat_map(|own| own.points.windows(2)) {
                canvas.line([placed(&pair[0]), placed(&pair[1])], 1.8 * width, EDGE_INK);
            }
            for node in index.nodes.iter().filter(|node| self.highlighted.contains(&node.id())) {
                canvas.line([placed(&node.point()); 2], 5.0 * width, EDGE_INK);
            }
        }
        let Some((class, first)) = self.numbering else { return };
        let dot = (2.4 * width).round();
        let mut taken: Vec<DVec2> = Vec::new();
        for (points, number) in scene.iter().flat_map(|(mesh, _)| samples(mesh, class)).zip(first..) {
            let seen: Vec<DVec2> =
                points.iter().map(placed).filter(|&own| canvas.shows(own, class, width)).map(DVec3::truncate).collect();
            let middle = seen.iter().sum::<DVec2>() / seen.len() as f64;
            // A number goes near the middle of what is seen of its part, and clear of the others if it can.
            let is_crowded = |at: &DVec2| taken.iter().any(|other| other.distance(*at) < 10.0 * dot);
            let cost = |at: &DVec2| at.distance(middle) + if is_crowded(at) { canvas.size[0] as f64 } else { 0.0 };
            if let Some(at) = least_by(seen, cost) {
                canvas.number(number, at, dot as usize);
                taken.push(at);
            }
        }
    }
}

impl Canvas {
    /// Whether a point of a part can be seen. A line is seen from beside the outline too, but the back of a face is not.
    fn shows(&self, point: DVec3, class: Class, width: f64) -> bool {
        let seen = match class {
            Class::Face => f64::MIN..=point.z + 0.01 * width,
            _ => f64::NEG_INFINITY..=point.z + width,
        };
        let columns = self.span(0, point.x - 1.0, point.x + 1.0);
        let mut near = self.span(1, point.y - 1.0, point.y + 1.0).flat_map(|y| columns.clone().map(move |x| (x, y)));
        near.any(|(x, y)| seen.contains(&f64::from(self.heights[y * self.size[0] + x])))
    }

    /// Writes a number on a blank label, with dots that are `dot` samples wide.
    fn number(&mut self, number: usize, centre: DVec2, dot: usize) {
        let digits: Vec<u16> = number.to_string().bytes().map(|own| DIGITS[usize::from(own - b'0')]).collect();
        let size = [(4 * digits.len() + 1) * dot, 7 * dot];
        let corner = [0, 1].map(|k| (centre[k] as usize).saturating_sub(size[k] / 2));
        for (x, y) in (0..size[0]).flat_map(|x| (0..size[1]).map(move |y| (x, y))) {
            let (column, row) = (x / dot, y / dot);
            let is_inked = column % 4 > 0
                && (1..=5).contains(&row)
                && digits[column / 4] >> (3 * (5 - row) + 3 - column % 4) & 1 == 1;
            if corner[0] + x < self.size[0] && corner[1] + y < self.size[1] {
                self.colours[(corner[1] + y) * self.size[0] + corner[0] + x] = if is_inked { INK } else { PAPER };
            }
        }
    }
}
