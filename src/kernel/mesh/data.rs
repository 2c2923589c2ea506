//! A finished tessellation, and what can be read from it.

use super::triangulation::{BORDER, link_sides};
use crate::math::quadrature::{add_scaled, gauss3};
use crate::math::{Aabb, DVec2, DVec3, Interval, Transform, effort};
use crate::topo::mass::{Gauge, Mass, Measure};
use crate::topo::{Body, Edge, Face};

/// Points along an edge, in rising t. The first and last are exactly its nodes.
#[derive(Clone, Debug, PartialEq)]
pub struct EdgeMesh {
    pub ts: Vec<f64>,
    pub points: Vec<DVec3>,
}

impl EdgeMesh {
    /// The mesh that has the given parameters between the edge's ends.
    pub fn through(edge: &Edge, inner: &[f64]) -> Self {
        let [start, end] = edge.nodes().each_ref().map(|node| node.point());
        Self {
            ts: [&[edge.range().lo], inner, &[edge.range().hi]].concat(),
            points: [start].into_iter().chain(inner.iter().map(|&t| edge.point(t))).chain([end]).collect(),
        }
    }

    pub fn inner_ts(&self) -> &[f64] {
        &self.ts[1..self.ts.len() - 1]
    }
}

/// What a vertex on the border of a face is, by places in the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Node(usize),
    /// An inner point of an edge's mesh.
    Edge {
        edge: usize,
        point: usize,
    },
}

/// What lies across a side of a triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Across {
    Triangle(usize),
    Edge(usize),
}

/// The triangles of a face. The vertices on its border come first, loop by loop, with the face on their left in (u, v).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FaceMesh {
    pub points: Vec<DVec3>,
    pub uvs: Vec<DVec2>,
    /// For each vertex on the border, what it is, and the edge that leads on from it.
    pub border: Vec<(Site, usize)>,
    /// For each loop, the number of vertices up to its end.
    pub loop_ends: Vec<usize>,
    /// Counterclockwise about the face's normal.
    pub triangles: Vec<[u32; 3]>,
    /// The number of quadrilaterals at the end of the triangles, each as (a, b, c) and (a, c, d).
    pub quads: usize,
}

impl FaceMesh {
    /// The vertex that follows one on the border.
    pub fn following(&self, vertex: usize) -> usize {
        let ring = self.loop_ends.partition_point(|&end| end <= vertex);
        if vertex + 1 < self.loop_ends[ring] {
            vertex + 1
        } else {
            ring.checked_sub(1).map_or(0, |before| self.loop_ends[before])
        }
    }

    /// For each triangle, what lies across the side opposite each of its vertices. `is_reversed` is the face's.
    pub fn neighbours(&self, is_reversed: bool) -> Vec<[Across; 3]> {
        effort::require_memory(128 * self.triangles.len(), "listing the triangles' neighbours");
        let corners = self.triangles.as_flattened();
        let is_border = |from: u32, to: u32| {
            let (from, to) = if is_reversed { (to as usize, from as usize) } else { (from as usize, to as usize) };
            (from < self.border.len() && self.following(from) == to).then_some(self.border.get(from)?.1 as u32)
        };
        let twins = link_sides(corners, self.points.len(), is_border);
        let across = |twin: u32| {
            if twin & BORDER == 0 {
                Across::Triangle(twin as usize / 3)
            } else {
                Across::Edge((twin & !BORDER) as usize)
            }
        };
        twins.chunks_exact(3).map(|sides| [1, 2, 0].map(|k| across(sides[k]))).collect()
    }

    /// Makes every triangle run the other way, keeping the quadrilaterals in their form.
    pub fn turn_over(&mut self) {
        self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        self.triangles.rchunks_exact_mut(2).take(self.quads).for_each(|pair| pair.swap(0, 1));
    }

    /// A unit normal at each vertex: that of `face`, unless the triangles there disagree with it, as at an apex.
    pub fn normals(&self, face: &Face) -> Vec<DVec3> {
        let mut sums = vec![DVec3::ZERO; self.points.len()];
        for (i, triangle) in self.triangles.iter().enumerate() {
            let [a, b, c] = self.corners(i);
            triangle.iter().for_each(|&vertex| sums[vertex as usize] += (b - a).cross(c - a));
        }
        let normal = |(sum, &uv): (DVec3, &DVec2)| {
            let own = face.normal(uv).filter(|normal| normal.dot(sum) >= 0.5 * sum.length());
            own.unwrap_or(sum.normalize_or(DVec3::Z))
        };
        sums.into_iter().zip(&self.uvs).map(normal).collect()
    }

    pub fn corners(&self, triangle: usize) -> [DVec3; 3] {
        self.triangles[triangle].map(|vertex| self.points[vertex as usize])
    }
}

/// The meshes of a body's edges and faces, by their places in it. Those that are not set yet are `None`.
#[derive(Debug)]
pub struct BodyMesh {
    pub body: Body,
    pub edges: Vec<Option<EdgeMesh>>,
    pub faces: Vec<Option<FaceMesh>>,
}

impl Clone for BodyMesh {
    fn clone(&self) -> Self {
        self.require_memory(48, "copying the mesh");
        Self { body: self.body.clone(), edges: self.edges.clone(), faces: self.faces.clone() }
    }
}

impl BodyMesh {
    /// A mesh in which only the degenerate edges are set.
    pub fn empty(body: &Body) -> Self {
        let edges = body.index().edges.iter().map(|edge| edge.is_degenerate().then(|| EdgeMesh::through(edge, &[])));
        Self { body: body.clone(), edges: edges.collect(), faces: vec![None; body.faces().len()] }
    }

    pub fn is_complete(&self) -> bool {
        self.edges.iter().all(Option::is_some) && self.faces.iter().all(Option::is_some)
    }

    pub fn triangle_count(&self) -> usize {
        self.faces.iter().flatten().map(|face| face.triangles.len()).sum()
    }

    /// Gives up the call unless there is memory for so many bytes for each triangle, or point of an edge.
    pub fn require_memory(&self, bytes_each: usize, purpose: &str) {
        let points: usize = self.edges.iter().flatten().map(|edge| edge.ts.len()).sum();
        effort::require_memory((self.triangle_count() + points) * bytes_each, purpose);
    }

    /// This mesh on `body`, which is the copy of its own that `by` made.
    pub fn transformed(&self, body: &Body, by: &Transform) -> Self {
        let mut moved = Self { body: body.clone(), ..self.clone() };
        for (own, edge) in
            moved.edges.iter_mut().zip(&body.index().edges).filter_map(|(own, edge)| Some((own.as_mut()?, edge)))
        {
            let scale = edge.curve().map_or(1.0, |curve| curve.parameter_scale(by.scale()));
            own.ts.iter_mut().for_each(|t| *t *= scale);
            own.points.iter_mut().for_each(|point| *point = by.point(*point));
        }
        for (own, face) in
            moved.faces.iter_mut().zip(body.faces()).filter_map(|(own, face)| Some((own.as_mut()?, face)))
        {
            own.uvs.iter_mut().for_each(|uv| *uv *= face.surface().parameter_scales(by.scale()));
            own.points.iter_mut().for_each(|point| *point = by.point(*point));
            if by.hand() < 0.0 {
                own.turn_over();
            }
        }
        moved
    }

    /// The mass properties of the polyhedron, or of the polyline if there are no faces.
    pub fn mass(&self) -> Mass {
        let (edges, faces) = (self.edges.iter().flatten(), self.faces.iter().flatten());
        let bounds = Aabb::of(edges.clone().flat_map(|edge| &edge.points).copied());
        if self.body.is_wire() {
            let gauge = Gauge::new(bounds, Measure::Length);
            let segment =
                |ends: &[DVec3]| gauss3(Interval::UNIT, |s| gauge.element(ends[0].lerp(ends[1], s), ends[1] - ends[0]));
            return gauge.finish(edges.flat_map(|edge| edge.points.windows(2)).map(segment));
        }
        let gauge = Gauge::new(bounds, if self.body.is_solid() { Measure::Volume } else { Measure::Area });
        // The middles of a triangle's sides integrate quadratics exactly.
        let triangle = |[a, b, c]: [DVec3; 3]| {
            let (area, mut sum) = (0.5 * (b - a).cross(c - a), [0.0; 11]);
            [a + b, b + c, c + a]
                .into_iter()
                .for_each(|twice| add_scaled(&mut sum, &gauge.element(0.5 * twice, area), 1.0 / 3.0));
            sum
        };
        gauge.finish(faces.flat_map(|face| (0..face.triangles.len()).map(|i| face.corners(i))).map(triangle))
    }
}
