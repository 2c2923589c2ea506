//! The distance from a face to another that it looks at, through the body or across a gap in it.
//!
//! A ray along the normal finds the other face in a coarse mesh, and the distance is then measured to its true surface.

use super::field::Subject;
use crate::error::Result;
use crate::math::{Aabb, BoxTree, DVec2, DVec3};
use crate::mesh::{BodyMesh, Controls, Limits, generate};
use crate::topo::Class;

pub struct Gaps<'a> {
    subject: &'a Subject<'a>,
    coarse: BodyMesh,
    /// The real face of each triangle in the tree, and its place there.
    triangles: Vec<(usize, usize)>,
    tree: BoxTree,
    /// For each face of the mesh, those that it has a node in common with, itself included, in order.
    neighbours: Vec<Vec<usize>>,
}

impl<'a> Gaps<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Result<Self> {
        const COARSE_DEGREES: f64 = 25.0;
        let mut coarse = BodyMesh::empty(subject.real);
        generate::complete(&mut coarse, &Controls::new(Limits::new([0.0, 0.0, COARSE_DEGREES])))?;
        let faces = || coarse.faces.iter().flatten();
        let places = faces().enumerate().flat_map(|(face, mesh)| (0..mesh.triangles.len()).map(move |own| (face, own)));
        let tree =
            BoxTree::new(faces().flat_map(|mesh| (0..mesh.triangles.len()).map(|own| Aabb::of(mesh.corners(own)))));
        let index = subject.body.index();
        let mut neighbours = vec![Vec::new(); index.faces.len()];
        for around in (0..index.nodes.len()).map(|node| index.above(Class::Node, node, Class::Face)) {
            around.iter().for_each(|&face| neighbours[face].extend(&around));
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        Ok(Self { subject, triangles: places.collect(), coarse, tree, neighbours })
    }

    /// The width of the narrower gap on the two sides of a point of a real face, or `reach` if that is less.
    /// Faces that meet do not count, since the gap between them closes.
    pub fn width(&self, face: usize, point: DVec3, normal: DVec3, reach: f64) -> f64 {
        /// The least cosine between the normals of two faces that look at each other.
        const FACING: f64 = 0.5;
        let (owners, inverse) = (&self.subject.owners, normal.recip());
        let is_crossed = |bounds: &Aabb| {
            let [first, second] = [bounds.min, bounds.max].map(|corner| (corner - point) * inverse);
            first.min(second).max_element().max(-reach) <= first.max(second).min_element().min(reach)
        };
        let width = |(other, triangle): (usize, usize)| {
            self.neighbours[owners[face]].binary_search(&owners[other]).err()?;
            let mesh = self.coarse.faces[other].as_ref()?;
            let [a, b, c] = mesh.corners(triangle).map(|corner| corner - point);
            let volumes = DVec3::new(b.cross(c).dot(normal), c.cross(a).dot(normal), a.cross(b).dot(normal));
            let weights = Some(volumes / volumes.element_sum()).filter(|weights| weights.cmpge(DVec3::ZERO).all())?;
            let uv: DVec2 = (0..3).map(|k| weights[k] * mesh.uvs[mesh.triangles[triangle][k] as usize]).sum();
            let jet = self.subject.real.faces()[other].surface().jet(uv);
            let theirs = jet.normal().filter(|theirs| theirs.dot(normal).abs() > FACING)?;
            Some((jet.point - point).dot(theirs).abs())
        };
        self.tree.search(is_crossed).filter_map(|place| width(self.triangles[place])).fold(reach, f64::min)
    }
}
