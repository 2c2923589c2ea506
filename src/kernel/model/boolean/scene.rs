//! The entities of two operands that are near the other operand.

use rustc_hash::FxHashMap;

use super::hull;
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, BoxTree, DVec3, parallel};
use crate::topo::{Body, Edge, Face, Id, Node};

pub const SOURCE: usize = 0;
pub const TOOL: usize = 1;

pub struct NearFace {
    pub face: Face,
    pub side: usize,
    /// Its place among all the faces of its operand.
    pub place: usize,
    /// The largest tolerance of it and its edges.
    pub loosest: f64,
}

pub struct NearEdge {
    pub edge: Edge,
    pub side: usize,
    /// Places among the scene's nodes, and among its faces.
    pub nodes: [usize; 2],
    pub faces: Vec<usize>,
}

pub struct Scene {
    /// All the faces of each operand, body after body.
    pub all_faces: [Vec<Face>; 2],
    pub faces: Vec<NearFace>,
    /// No edge here is degenerate.
    pub edges: Vec<NearEdge>,
    pub nodes: Vec<(Node, usize)>,
    /// Trees of the boxes of `faces` and of `edges`, grown by their tolerances.
    pub face_tree: BoxTree,
    pub edge_tree: BoxTree,
    /// Gaps below this count as contact.
    pub fuzz: f64,
    /// Whether the tool's edges may meet each other away from shared nodes, as those of an imprint may.
    pub tool_meets_itself: bool,
    places: FxHashMap<Id, usize>,
}

impl Scene {
    pub fn new(operands: [&[Body]; 2], fuzz: f64) -> Self {
        let all_faces = operands.map(|bodies| bodies.iter().flat_map(Body::faces).cloned().collect::<Vec<_>>());
        // The hull of a free-form face needs its patches, which are most of the work of a small Boolean.
        let unknown: Vec<&Face> = all_faces.iter().flatten().filter(|face| face.hull_takes_work()).collect();
        parallel::map(&unknown, |face| face.hull());
        let wires = |side: usize| operands[side].iter().filter(|body| body.is_wire());
        let margin = |face: &Face| fuzz.max(face.loosest());
        let boxes = [SOURCE, TOOL].map(|side| {
            let of_wires = wires(side)
                .flat_map(|wire| &wire.index().edges)
                .map(|edge| edge.bounds().grown(fuzz.max(edge.nodes()[0].tolerance())));
            all_faces[side].iter().map(|face| face.hull().grown(margin(face))).chain(of_wires).collect::<Vec<Aabb>>()
        });
        // Only what is within the other operand's box goes into a tree, so a small tool costs a large body little.
        let wholes = boxes.each_ref().map(|boxes| Aabb::around(boxes.iter().copied()));
        let trees = [SOURCE, TOOL]
            .map(|side| BoxTree::new(boxes[side].iter().copied().filter(|own| own.overlaps(&wholes[1 - side]))));
        let is_near = |side: usize, bounds: Aabb| trees[1 - side].overlapping(bounds).next().is_some();
        let (faces, edges, nodes, face_tree, edge_tree, places) = Default::default();
        let mut scene = Self {
            all_faces: all_faces.clone(),
            faces,
            edges,
            nodes,
            face_tree,
            edge_tree,
            fuzz,
            tool_meets_itself: false,
            places,
        };
        for side in [SOURCE, TOOL] {
            let edge_is_near = |edge: &Edge| is_near(side, scene_bounds(edge, fuzz));
            for (place, face) in
                all_faces[side].iter().enumerate().filter(|&(place, _)| is_near(side, boxes[side][place]))
            {
                scene.faces.push(NearFace { face: face.clone(), side, place, loosest: face.loosest() });
                for coedge in face.coedges().filter(|coedge| !coedge.edge.is_degenerate() && edge_is_near(&coedge.edge))
                {
                    let (edge, face) = (scene.add_edge(&coedge.edge, side), scene.faces.len() - 1);
                    if scene.edges[edge].faces.last() != Some(&face) {
                        scene.edges[edge].faces.push(face);
                    }
                }
            }
            for edge in
                wires(side).filter(|wire| is_near(side, hull(wire).grown(fuzz))).flat_map(|wire| &wire.index().edges)
            {
                if edge.is_degenerate() {
                    scene.add_node(&edge.nodes()[0], side)
                } else {
                    scene.add_edge(edge, side)
                };
            }
        }
        scene.face_tree = BoxTree::new(scene.faces.iter().map(|near| boxes[near.side][near.place]));
        scene.edge_tree = BoxTree::new(scene.edges.iter().map(|near| scene_bounds(&near.edge, fuzz)));
        scene
    }

    fn add_node(&mut self, node: &Node, side: usize) -> usize {
        *self.places.entry(node.id()).or_insert_with(|| {
            self.nodes.push((node.clone(), side));
            self.nodes.len() - 1
        })
    }

    fn add_edge(&mut self, edge: &Edge, side: usize) -> usize {
        if !self.places.contains_key(&edge.id()) {
            let nodes = edge.nodes().each_ref().map(|node| self.add_node(node, side));
            self.places.insert(edge.id(), self.edges.len());
            self.edges.push(NearEdge { edge: edge.clone(), side, nodes, faces: Vec::new() });
        }
        self.places[&edge.id()]
    }

    /// The place here of a node or an edge of the operands.
    pub fn place(&self, id: Id) -> Option<usize> {
        self.places.get(&id).copied()
    }

    /// Whether entities of these two sides are to be tested against each other.
    pub fn may_meet(&self, a: usize, b: usize) -> bool {
        a != b || a == TOOL && self.tool_meets_itself
    }

    /// The distance within which entities of these two tolerances are in contact.
    pub fn reach(&self, a: f64, b: f64) -> f64 {
        self.fuzz.max(a + b).max(LINEAR)
    }

    /// Whether a point of some tolerance is on a face, and clear of its border.
    pub fn is_well_inside(&self, face: usize, point: DVec3, tolerance: f64) -> bool {
        const CLEAR: f64 = 100.0;
        let NearFace { face, loosest, .. } = &self.faces[face];
        face.nearest_inside(point, self.reach(tolerance, face.tolerance())).is_some()
            && face.nearest_on_border(point, CLEAR * self.reach(tolerance, *loosest)).is_none()
    }

    /// A face as users know it.
    pub fn name(&self, face: usize) -> String {
        format!("Face {} of the {}", self.faces[face].place + 1, ["source", "tool"][self.faces[face].side])
    }
}

fn scene_bounds(edge: &Edge, fuzz: f64) -> Aabb {
    edge.bounds().grown(edge.nodes().iter().map(Node::tolerance).fold(fuzz.max(edge.tolerance()), f64::max))
}
