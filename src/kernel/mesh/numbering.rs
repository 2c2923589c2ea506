//! One number for each distinct vertex of a complete mesh, given at its first appearance.

use super::{BodyMesh, Site};
use crate::math::DVec3;

/// A vertex of a body's mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vertex {
    Border(Site),
    Inside { face: usize, local: usize },
}

#[derive(Debug)]
pub struct Numbering {
    pub vertices: Vec<(Vertex, DVec3)>,
    /// The numbers of the nodes, of the points of each edge, and of the vertices of each face.
    pub nodes: Vec<u32>,
    pub edges: Vec<Vec<u32>>,
    pub faces: Vec<Vec<u32>>,
}

const UNSEEN: u32 = u32::MAX;

impl Numbering {
    /// Numbers face by face, and then edge by edge what no face has.
    pub fn new(mesh: &BodyMesh) -> Self {
        mesh.require_memory(64, "numbering the vertices");
        let index = mesh.body.index();
        let edges = mesh.edges.iter().map(|edge| vec![UNSEEN; edge.as_ref().map_or(0, |edge| edge.ts.len())]).collect();
        let mut all = Self { vertices: Vec::new(), nodes: vec![UNSEEN; index.nodes.len()], edges, faces: Vec::new() };
        for (face, own) in mesh.faces.iter().enumerate() {
            let points = own.iter().flat_map(|own| {
                own.points.iter().enumerate().map(|(local, &point)| (own.border.get(local), local, point))
            });
            let numbers = points
                .map(|(border, local, point)| {
                    all.number(border.map_or(Vertex::Inside { face, local }, |b| Vertex::Border(b.0)), point)
                })
                .collect();
            all.faces.push(numbers);
        }
        for (edge, own) in mesh.edges.iter().enumerate() {
            for (point, &at) in own.iter().flat_map(|own| own.points.iter().enumerate()) {
                all.edges[edge][point] =
                    all.number(Vertex::Border(super::outline::site(index, edge, point, all.edges[edge].len())), at);
            }
        }
        all
    }

    /// The mesh that this numbers, with each vertex moved by its own vector.
    pub fn displaced(&self, mesh: &BodyMesh, shifts: &[DVec3]) -> BodyMesh {
        let mut moved = mesh.clone();
        let edges = moved.edges.iter_mut().map(|edge| edge.as_mut().map(|edge| &mut edge.points)).zip(&self.edges);
        let faces = moved.faces.iter_mut().map(|face| face.as_mut().map(|face| &mut face.points)).zip(&self.faces);
        for (points, numbers) in edges.chain(faces) {
            points.into_iter().flatten().zip(numbers).for_each(|(point, &number)| *point += shifts[number as usize]);
        }
        moved
    }

    fn number(&mut self, vertex: Vertex, point: DVec3) -> u32 {
        let mut inside = UNSEEN;
        let slot = match vertex {
            Vertex::Border(Site::Node(node)) => &mut self.nodes[node],
            Vertex::Border(Site::Edge { edge, point }) => &mut self.edges[edge][point],
            Vertex::Inside { .. } => &mut inside,
        };
        if *slot == UNSEEN {
            *slot = self.vertices.len() as u32;
            self.vertices.push((vertex, point));
        }
        *slot
    }
}
