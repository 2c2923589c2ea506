//! Copies of topology, moved or not. A copy has new ids and the same numbering.
//!
//! A copy that is not moved shares its geometry, and all that has been worked out from it, with the original.

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::{Body, BodyKind, Coedge, Edge, Face, History, Id, Labels, Loop, Node, Shape, Shell};
use crate::error::Result;
use crate::geom::{Curve, CurveKind, Surface};
use crate::math::tolerance::LINEAR;
use crate::math::{DVec2, Interval, Transform};

pub struct Copier {
    by: Transform,
    keeps_ids: bool,
    nodes: FxHashMap<Id, Node>,
    edges: FxHashMap<Id, Edge>,
    faces: FxHashMap<Id, Face>,
    curves: FxHashMap<usize, Curve>,
    surfaces: FxHashMap<usize, Surface>,
    /// The id of each copy of a loop, shell or body.
    others: FxHashMap<Id, Id>,
}

impl Copier {
    pub fn new(by: Transform) -> Self {
        let (nodes, edges, faces, curves, surfaces, others) = Default::default();
        Self { by, keeps_ids: false, nodes, edges, faces, curves, surfaces, others }
    }

    /// One whose copies are the same topology as the originals, but have tolerances of their own.
    pub fn keeping_ids() -> Self {
        Self { keeps_ids: true, ..Self::new(Transform::IDENTITY) }
    }

    fn id_for(&self, original: Id) -> Id {
        if self.keeps_ids { original } else { Id::fresh() }
    }

    pub fn shape(&mut self, shape: &Shape) -> Result<Shape> {
        Ok(match shape {
            Shape::Node(node) => Shape::Node(self.node(node)),
            Shape::Edge(edge) => Shape::Edge(self.edge(edge)),
            Shape::Loop(ring) => Shape::Loop(self.ring(ring)?),
            Shape::Face(face) => Shape::Face(self.face(face)?),
            Shape::Shell(shell) => Shape::Shell(self.shell(shell)?),
            Shape::Body(body) => Shape::Body(self.body(body)?),
        })
    }

    /// The attributes of the copies, given those of the originals.
    pub fn labels(&self, labels: &Labels) -> Labels {
        let copy_of = |id: &Id| {
            let part = self.nodes.get(id).map(Node::id).or(self.edges.get(id).map(Edge::id));
            part.or(self.faces.get(id).map(Face::id)).or(self.others.get(id).copied())
        };
        labels
            .iter()
            .filter_map(|(id, own)| Some((copy_of(id)?, own.transformed(&self.by, self.nodes.contains_key(id)))))
            .collect()
    }

    /// Records every copy as its original, unchanged.
    pub fn record(&self, history: &mut History) {
        let nodes = self.nodes.iter().map(|(id, copy)| (*id, copy.id()));
        let edges = self.edges.iter().map(|(id, copy)| (*id, copy.id()));
        let faces = self.faces.iter().map(|(id, copy)| (*id, copy.id()));
        nodes.chain(edges).chain(faces).chain(self.others.clone()).for_each(|(id, copy)| history.keep(copy, id));
    }

    /// A tolerance grows with the scale, but does not shrink below the one that new topology has.
    fn tolerance(&self, tolerance: f64) -> f64 {
        (tolerance * self.by.scale()).max(tolerance.min(LINEAR))
    }

    pub fn node(&mut self, node: &Node) -> Node {
        if let Some(copy) = self.nodes.get(&node.id()) {
            return copy.clone();
        }
        let copy = Node::with_id(self.id_for(node.id()), self.by.point(node.point()), self.tolerance(node.tolerance()));
        self.nodes.entry(node.id()).or_insert(copy).clone()
    }

    pub fn edge(&mut self, edge: &Edge) -> Edge {
        if let Some(copy) = self.edges.get(&edge.id()) {
            return copy.clone();
        }
        let nodes = edge.nodes().each_ref().map(|node| self.node(node));
        let copy = if self.by.is_identity() {
            edge.twin(self.id_for(edge.id()), nodes)
        } else {
            let range =
                edge.range().mapped(edge.curve().map_or(1.0, |curve| curve.parameter_scale(self.by.scale())), 0.0);
            let curve = edge
                .curve()
                .map(|curve| self.curves.entry(curve.address()).or_insert_with(|| curve.transformed(&self.by)).clone());
            Edge::from_parts(curve, range, nodes, self.tolerance(edge.tolerance()), edge.lists_end_first())
        };
        self.edges.entry(edge.id()).or_insert(copy).clone()
    }

    fn surface(&mut self, surface: &Surface) -> Surface {
        self.surfaces.entry(surface.address()).or_insert_with(|| surface.transformed(&self.by)).clone()
    }

    pub fn ring(&mut self, ring: &Loop) -> Result<Loop> {
        let scales = ring.surface().map_or(DVec2::ONE, |surface| surface.parameter_scales(self.by.scale()));
        let mut coedges = Vec::with_capacity(ring.coedges().len());
        for coedge in ring.coedges() {
            let edge = self.edge(&coedge.edge);
            let pcurve =
                coedge.pcurve.as_ref().map(|pcurve| scaled_pcurve(pcurve, scales, coedge.edge.range(), edge.range()));
            coedges.push(Coedge { edge, forward: coedge.forward, pcurve: pcurve.transpose()? });
        }
        // Faces on different surfaces may share a loop, and their copies then share its copy.
        let copy = match self.others.get(&ring.id()) {
            None if self.by.is_identity() => ring.twin(self.id_for(ring.id()), coedges),
            known => ring.like(
                known.copied().unwrap_or_else(Id::fresh),
                coedges,
                ring.surface().map(|surface| self.surface(surface)),
            ),
        };
        self.others.insert(ring.id(), copy.id());
        Ok(copy)
    }

    /// A mirror turns the surface's normal into the material, so it turns the face over.
    pub fn face(&mut self, face: &Face) -> Result<Face> {
        if !self.faces.contains_key(&face.id()) {
            let loops = face.loops().iter().map(|ring| self.ring(ring)).collect::<Result<_>>()?;
            let copy = match self.by.is_identity() {
                true => face.twin(self.id_for(face.id()), loops).flipped_if(face.is_reversed()),
                false => Face::from_parts(
                    self.surface(face.surface()),
                    loops,
                    face.outer(),
                    false,
                    self.tolerance(face.tolerance()),
                ),
            };
            self.faces.insert(face.id(), copy);
        }
        Ok(self.faces[&face.id()].flipped_if(face.is_reversed() != (self.by.hand() < 0.0)))
    }

    fn shell(&mut self, shell: &Shell) -> Result<Shell> {
        let count = shell.faces().len();
        self.nodes.reserve(2 * count);
        self.edges.reserve(3 * count);
        self.others.reserve(2 * count);
        self.faces.reserve(count);
        let faces = shell.faces().iter().map(|face| self.face(face)).collect::<Result<_>>()?;
        let copy = Shell::with_id(self.id_for(shell.id()), faces);
        self.others.insert(shell.id(), copy.id());
        Ok(copy)
    }

    pub fn body(&mut self, body: &Body) -> Result<Body> {
        let shells = body.shells().iter().map(|shell| self.shell(shell)).collect::<Result<_>>()?;
        let kind = match body.kind() {
            BodyKind::Wire(ring) => BodyKind::Wire(self.ring(ring)?),
            BodyKind::Face(face) => BodyKind::Face(self.face(face)?),
            BodyKind::Sheet(_) => BodyKind::Sheet(shells),
            BodyKind::Solid { outer, .. } => BodyKind::Solid { shells, outer: *outer },
        };
        let copy = Body::with_id(self.id_for(body.id()), kind);
        self.others.insert(body.id(), copy.id());
        Ok(copy)
    }
}

/// The pcurve after its surface's parameters have grown by `scales`, and its edge's range from `from` to `to`.
pub fn scaled_pcurve(pcurve: &Curve, scales: DVec2, from: Interval, to: Interval) -> Result<Curve> {
    if scales == DVec2::ONE {
        return pcurve.reparametrized(from, to, false);
    }
    if scales.x == scales.y && !matches!(pcurve.kind(), CurveKind::Spline(_)) {
        let stretch = pcurve.parameter_scale(scales.x);
        return pcurve.transformed(&Transform::scaling(scales.x)).reparametrized(from.mapped(stretch, 0.0), to, false);
    }
    pcurve.mapped(&DAffine3::from_scale(scales.extend(1.0)), from)?.reparametrized(from, to, false)
}
