//! Matching the borders of two meshes of a face by the segments of edges that they are made of.

use rustc_hash::FxHashMap;

use super::outline::Outline;
use super::{BodyMesh, FaceMesh, Site};
use crate::error::Result;

/// A directed segment of an edge's mesh: the edge, and the points that it runs from and to. A face has each once.
pub type Segment = (usize, [usize; 2]);

impl BodyMesh {
    /// The outline of a face. It has holes if `like`, a mesh of that face or of its counterpart, has.
    pub(super) fn outline(&self, place: usize, like: &FaceMesh) -> Result<Outline<'_>> {
        Outline::new(self.body.index(), &self.body.faces()[place], &self.edges, like.loop_ends.len() > 1)
    }

    /// The segment that leaves each vertex on the border of a face's mesh.
    pub(super) fn segments(&self, face: &FaceMesh) -> Vec<Segment> {
        let index = self.body.index();
        let segment = |(vertex, &(site, edge)): (usize, &(Site, usize))| {
            let last = self.edges[edge].as_ref().map_or(1, |own| own.ts.len() - 1);
            let start = Site::Node(index.place(index.edges[edge].nodes()[0].id()));
            let points = match (site, face.border[face.following(vertex)].0) {
                (Site::Edge { point: from, .. }, Site::Edge { point: to, .. }) => [from, to],
                (Site::Edge { point, .. }, node) => [point, if point == 1 && node == start { 0 } else { last }],
                (node, Site::Edge { point, .. }) => [if point == 1 && node == start { 0 } else { last }, point],
                (node, _) if node == start => [0, last],
                _ => [last, 0],
            };
            (edge, points)
        };
        face.border.iter().enumerate().map(segment).collect()
    }

    /// The vertex of a face's mesh at which each of its segments starts.
    pub(super) fn segment_starts(&self, face: &FaceMesh) -> FxHashMap<Segment, usize> {
        self.segments(face).into_iter().zip(0..).collect()
    }
}

impl FaceMesh {
    /// The triangles that are no part of a quadrilateral, and those that are.
    pub(super) fn singles_and_pairs(&self) -> (&[[u32; 3]], &[[u32; 3]]) {
        self.triangles.split_at(self.triangles.len() - 2 * self.quads)
    }
}
