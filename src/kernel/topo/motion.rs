//! How the nodes, edges and surfaces of a shape change with a design parameter. Like attributes, this is kept beside
//! the entities, by id.

use rustc_hash::FxHashMap;

use super::{Class, Edge, Face, Id, Index, Loop};
use crate::error::Result;
use crate::geom::Curve;
use crate::geom::moving::{Definition, Pose, agree};
use crate::math::{Dual, Dual3};

#[derive(Clone, Debug)]
pub struct EdgeMotion {
    /// None for a degenerate edge.
    pub curve: Option<Definition>,
    pub range: [Dual; 2],
    /// Its nodes.
    pub ends: [Dual3; 2],
}

impl EdgeMotion {
    /// The whole of a clamped spline over 0 to 1.
    pub fn of_spline(curve: Definition) -> Self {
        let ends = [curve.vectors[0], curve.vectors[curve.vectors.len() - 1]];
        Self { curve: Some(curve), range: [0.0, 1.0].map(Dual::from), ends }
    }

    /// Whether it has the values of the edge.
    pub fn fits(&self, edge: &Edge) -> bool {
        let has_ends =
            edge.nodes().iter().zip(self.ends).all(|(node, end)| {
                node.point().distance(end.value) <= node.tolerance().max(1e-12 * end.value.length())
            });
        let has_curve = || match (&self.curve, edge.curve()) {
            (Some(own), Some(curve)) => own.fits(&Definition::of_curve(curve)),
            (own, curve) => own.is_none() && curve.is_none(),
        };
        has_ends && agree(&self.range, &edge.range().ends().map(Dual::from)) && has_curve()
    }

    /// The motion of the copy of `edge` under a transform.
    pub fn moved(&self, edge: &Edge, by: &Pose) -> Self {
        let doubling = edge.curve().map_or(1.0, |curve| curve.parameter_scale(2.0));
        Self {
            curve: self.curve.as_ref().zip(edge.curve()).map(|(own, curve)| own.moved_curve(curve, by)),
            range: self.range.map(|t| by.parameter(t, doubling)),
            ends: self.ends.map(|end| by.point(end)),
        }
    }

    /// The ends of the range, with the curve's breaks between them.
    pub fn stops(&self, edge: &Edge) -> Vec<Dual> {
        self.on(edge).map_or(self.range.to_vec(), |(own, curve)| own.stops(curve, self.range))
    }

    pub fn points(&self, edge: &Edge, ts: &[Dual]) -> Vec<Dual3> {
        self.on(edge).map_or(vec![self.ends[0]; ts.len()], |(own, curve)| own.points(curve, ts))
    }

    /// The points at parameters that keep their places among the [`EdgeMotion::stops`].
    pub fn carried_points(&self, edge: &Edge, ts: &[f64]) -> Vec<Dual3> {
        let stops = self.stops(edge);
        self.points(edge, &ts.iter().map(|&t| Dual::between(&stops, t)).collect::<Vec<_>>())
    }

    fn on<'a>(&'a self, edge: &'a Edge) -> Option<(&'a Definition, &'a Curve)> {
        self.curve.as_ref().zip(edge.curve())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Motion {
    pub nodes: FxHashMap<Id, Dual3>,
    pub edges: FxHashMap<Id, EdgeMotion>,
    /// By face; or by loop, for one that is on a surface but in no face.
    pub surfaces: FxHashMap<Id, Definition>,
}

impl Motion {
    /// Gives an edge and its nodes a motion, unless they have one.
    pub fn put(&mut self, edge: &Edge, own: EdgeMotion) {
        for (node, end) in edge.nodes().iter().zip(own.ends) {
            self.nodes.entry(node.id()).or_insert(end);
        }
        self.edges.entry(edge.id()).or_insert(own);
    }

    /// Gives each edge that has no motion the first of the candidates that fits it.
    pub fn choose<'a>(&mut self, edges: impl IntoIterator<Item = &'a Edge>, candidates: &[EdgeMotion]) {
        for edge in edges {
            let is_new = !self.edges.contains_key(&edge.id());
            if let Some(own) = candidates.iter().find(|own| is_new && own.fits(edge)) {
                self.put(edge, own.clone());
            }
        }
    }

    /// Gives a face its surface, and its edges what [`Motion::choose`] finds.
    pub fn put_face(&mut self, face: &Face, surface: Definition, edges: &[EdgeMotion]) {
        self.surfaces.insert(face.id(), surface);
        self.choose(face.coedges().map(|coedge| &coedge.edge), edges);
    }

    /// Makes the degenerate edges that have no motion follow their nodes. It is an error if any other edge has none.
    pub fn complete(mut self, index: &Index) -> Result<Self> {
        for (edge, number) in index.edges.iter().zip(1..) {
            if let Some(&node) = self.nodes.get(&edge.nodes()[0].id()).filter(|_| edge.is_degenerate()) {
                self.put(edge, EdgeMotion { curve: None, range: edge.range().ends().map(Dual::from), ends: [node; 2] });
            }
            ensure!(self.edges.contains_key(&edge.id()), Geometry, "Edge {number} was not made of these inputs");
        }
        Ok(self)
    }

    /// The motion of a copy, part for part, under a transform or none.
    pub fn copied(&self, from: &Index, to: &Index, by: Option<&Pose>) -> Result<Self> {
        for class in [Class::Node, Class::Edge, Class::Face] {
            let (wanted, found) = (from.count(class), to.count(class));
            ensure!(wanted == found, Topology, "the object has {found} {class:?}s, and should have {wanted}");
        }
        let mut copy = Self::default();
        for (node, twin) in from.nodes.iter().zip(&to.nodes) {
            let own = self.nodes[&node.id()];
            copy.nodes.insert(twin.id(), by.map_or(own, |by| by.point(own)));
        }
        for (edge, twin) in from.edges.iter().zip(&to.edges) {
            let own = &self.edges[&edge.id()];
            copy.edges.insert(twin.id(), by.map_or_else(|| own.clone(), |by| own.moved(edge, by)));
        }
        let faces = from.faces.iter().zip(&to.faces).map(|(face, twin)| (face.id(), Some(face.surface()), twin.id()));
        let loops = from.loops.iter().zip(&to.loops).map(|(ring, twin)| (ring.id(), ring.surface(), Loop::id(twin)));
        for (id, surface, twin) in faces.chain(loops.filter(|_| from.faces.is_empty())) {
            if let Some((own, surface)) = self.surfaces.get(&id).zip(surface) {
                copy.surfaces.insert(twin, by.map_or_else(|| own.clone(), |by| own.moved_surface(surface, by)));
            }
        }
        Ok(copy)
    }
}
