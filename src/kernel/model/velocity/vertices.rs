//! The velocities of the vertices of a mesh.
//!
//! A vertex inside a face moves along the face's normal. One on an edge or at a node moves with that, and so stays on
//! all the faces that share it.

use super::{Field, Velocities};
use crate::error::Result;
use crate::math::{DVec2, DVec3, parallel};
use crate::mesh::{BodyMesh, Numbering, Site, Vertex};
use crate::topo::{Class, Index};

/// The vertices to a task for the worker threads.
const BATCH: usize = 256;

/// The class and the place of the part that a vertex is inside.
fn part_of(vertex: Vertex) -> (Class, usize) {
    match vertex {
        Vertex::Border(Site::Node(node)) => (Class::Node, node),
        Vertex::Border(Site::Edge { edge, .. }) => (Class::Edge, edge),
        Vertex::Inside { face, .. } => (Class::Face, face),
    }
}

impl Velocities {
    fn of_part(&self, index: &Index, (class, place): (Class, usize)) -> Field {
        match class {
            Class::Node => self.of_node(&index.nodes[place]),
            Class::Edge => self.of_edge(&index.edges[place]),
            _ => self.of_face(&index.faces[place]),
        }
    }

    /// For each batch of the vertices that are `wanted` and may move, what `add` makes of their numbers and velocities.
    fn folded<T: Default + Send>(
        &self,
        (mesh, numbering): (&BodyMesh, &Numbering),
        wanted: impl Fn(usize) -> bool + Sync,
        add: impl Fn(&mut T, usize, Vec<DVec3>) + Sync,
    ) -> Result<Vec<T>> {
        let (index, vertices) = (mesh.body.index(), &numbering.vertices);
        let numbers: Vec<usize> = (0..vertices.len()).filter(|&number| wanted(number)).collect();
        let batch = |numbers: &&[usize]| {
            let (mut made, mut probe) = (T::default(), self.probe());
            for &number in *numbers {
                let (vertex, point) = vertices[number];
                let (part @ (class, place), mut normal) = (part_of(vertex), None);
                let field = self.of_part(index, part);
                if field.is_still() {
                    continue;
                }
                if let Vertex::Inside { face, local } = vertex {
                    let uv = mesh.faces[face].as_ref().map_or(DVec2::ZERO, |own| own.uvs[local]);
                    field.suggest(uv, &mut probe);
                    normal = index.faces[face].normal(uv);
                }
                let named = |error: crate::error::Error| error.within(format_args!("{class:?} {}", place + 1));
                let mut velocities = field.velocities(point, &mut probe).map_err(named)?;
                if !velocities.iter().all(|velocity| velocity.is_finite()) {
                    return Err(named(error!(Degenerate, "there is no derivative at {point:.6}")));
                }
                if let Some(normal) = normal {
                    velocities.iter_mut().for_each(|velocity| *velocity = velocity.project_onto_normalized(normal));
                }
                add(&mut made, number, velocities);
            }
            Ok(made)
        };
        parallel::map(&numbers.chunks(BATCH).collect::<Vec<_>>(), batch).into_iter().collect()
    }

    /// For each parameter in turn, the velocity of each numbered vertex.
    pub fn of_vertices(&self, mesh: &BodyMesh, numbering: &Numbering) -> Result<Vec<DVec3>> {
        let total = numbering.vertices.len();
        crate::math::effort::require_memory(48 * total * self.count, "the velocities of the mesh");
        let batches =
            self.folded((mesh, numbering), |_| true, |list: &mut Vec<_>, number, own| list.push((number, own)))?;
        let mut all = vec![DVec3::ZERO; total * self.count];
        for (number, velocities) in batches.into_iter().flatten() {
            velocities.into_iter().enumerate().for_each(|(parameter, own)| all[parameter * total + number] = own);
        }
        Ok(all)
    }

    /// For each parameter, the sum over the vertices of the velocity times a weight. The velocities are not kept.
    pub fn gradient(&self, mesh: &BodyMesh, numbering: &Numbering, weights: &[DVec3]) -> Result<Vec<f64>> {
        let add = |sums: &mut Vec<f64>, number: usize, velocities: Vec<DVec3>| {
            sums.resize(self.count, 0.0);
            sums.iter_mut().zip(velocities).for_each(|(sum, velocity)| *sum += velocity.dot(weights[number]));
        };
        let mut gradient = vec![0.0; self.count];
        for sums in self.folded((mesh, numbering), |number| weights[number] != DVec3::ZERO, add)? {
            gradient.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
        }
        Ok(gradient)
    }
}
