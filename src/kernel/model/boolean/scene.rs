//! The entities of the operands that are near another operand.

use rustc_hash::FxHashMap;

use super::{hull, near};
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, BoxTree, DVec3, parallel};
use crate::topo::{Body, Edge, Face, Id, Node};

pub const SOURCE: usize = 0;
pub const TOOL: usize = 1;

pub struct NearFace {
    pub face: Face,
    /// The operands are counted through the sources and then the tools.
    pub operand: usize,
    pub side: usize,
    /// Its place among all the faces of its side.
    pub place: usize,
    /// The largest tolerance of it and its edges.
    pub loosest: f64,
}

pub struct NearEdge {
    pub edge: Edge,
    pub operand: usize,
    /// Places among the scene's nodes, and among its faces.
    pub nodes: [usize; 2],
    pub faces: Vec<usize>,
}

/// Whether two faces are known only to touch, or to lie on one surface. They are counted through the sources and then
/// the tools.
pub type Tangencies = Box<dyn Fn(usize, usize) -> bool + Send + Sync>;

pub struct Scene {
    /// All the faces of each side, body after body.
    pub all_faces: [Vec<Face>; 2],
    pub faces: Vec<NearFace>,
    /// No edge here is degenerate.
    pub edges: Vec<NearEdge>,
    /// Each with its operand.
    pub nodes: Vec<(Node, usize)>,
    /// The number of operands on each side.
    pub counts: [usize; 2],
    /// Trees of the boxes of `faces` and of `edges`, grown by their tolerances.
    pub face_tree: BoxTree,
    pub edge_tree: BoxTree,
    /// Gaps below this count as contact.
    pub fuzz: f64,
    /// Whether the tool's edges may meet each other away from shared nodes, as those of an imprint may.
    pub tool_meets_itself: bool,
    pub tangencies: Option<Tangencies>,
    places: FxHashMap<Id, usize>,
}

impl Scene {
    pub fn new(sides: [&[Body]; 2], fuzz: f64) -> Self {
        let all_faces = sides.map(|bodies| bodies.iter().flat_map(Body::faces).cloned().collect::<Vec<_>>());
        // The hull of a free-form face needs its patches, which are most of the work of a small Boolean.
        let unknown: Vec<&Face> = all_faces.iter().flatten().filter(|face| face.hull_takes_work()).collect();
        parallel::map(&unknown, |face| face.hull());
        let operands: Vec<&Body> = sides.into_iter().flatten().collect();
        let surroundings = Surroundings::new(&operands, fuzz);
        let (faces, edges, nodes, face_tree, edge_tree, places) = Default::default();
        let counts = sides.map(<[Body]>::len);
        let mut scene = Self {
            all_faces,
            faces,
            edges,
            nodes,
            counts,
            face_tree,
            edge_tree,
            fuzz,
            tool_meets_itself: false,
            tangencies: None,
            places,
        };
        let mut passed = [0, 0];
        for (operand, body) in operands.into_iter().enumerate() {
            let side = scene.side_of(operand);
            for (face, &bounds) in body.faces().iter().zip(&surroundings.boxes[operand]) {
                if surroundings.is_near(operand, bounds) {
                    let near =
                        NearFace { face: face.clone(), operand, side, place: passed[side], loosest: face.loosest() };
                    scene.add_face(near, |edge| surroundings.is_near(operand, edge_box(edge, fuzz)));
                }
                passed[side] += 1;
            }
            if body.is_wire() && surroundings.is_near(operand, hull(body).grown(fuzz)) {
                for edge in &body.index().edges {
                    match edge.is_degenerate() {
                        true => scene.add_node(&edge.nodes()[0], operand),
                        false => scene.add_edge(edge, operand),
                    };
                }
            }
        }
        scene.face_tree = BoxTree::new(scene.faces.iter().map(|near| near.face.hull().grown(fuzz.max(near.loosest))));
        scene.edge_tree = BoxTree::new(scene.edges.iter().map(|near| edge_box(&near.edge, fuzz)));
        scene
    }

    /// Adds a face, and those of its edges that are near.
    fn add_face(&mut self, near: NearFace, is_near: impl Fn(&Edge) -> bool) {
        let place = self.faces.len();
        for coedge in near.face.coedges().filter(|coedge| !coedge.edge.is_degenerate() && is_near(&coedge.edge)) {
            let edge = self.add_edge(&coedge.edge, near.operand);
            if self.edges[edge].faces.last() != Some(&place) {
                self.edges[edge].faces.push(place);
            }
        }
        self.faces.push(near);
    }

    pub fn side_of(&self, operand: usize) -> usize {
        if operand < self.counts[SOURCE] { SOURCE } else { TOOL }
    }

    /// The largest tolerance of anything in it.
    pub fn loosest(&self) -> f64 {
        let of_nodes = self.nodes.iter().map(|(node, _)| node.tolerance());
        self.faces.iter().map(|near| near.loosest).chain(of_nodes).fold(LINEAR, f64::max)
    }

    fn add_node(&mut self, node: &Node, operand: usize) -> usize {
        *self.places.entry(node.id()).or_insert_with(|| {
            self.nodes.push((node.clone(), operand));
            self.nodes.len() - 1
        })
    }

    fn add_edge(&mut self, edge: &Edge, operand: usize) -> usize {
        if !self.places.contains_key(&edge.id()) {
            let nodes = edge.nodes().each_ref().map(|node| self.add_node(node, operand));
            self.places.insert(edge.id(), self.edges.len());
            self.edges.push(NearEdge { edge: edge.clone(), operand, nodes, faces: Vec::new() });
        }
        self.places[&edge.id()]
    }

    /// The place here of a node or an edge of the operands.
    pub fn place(&self, id: Id) -> Option<usize> {
        self.places.get(&id).copied()
    }

    /// Whether entities of these two operands are to be tested against each other.
    pub fn may_meet(&self, a: usize, b: usize) -> bool {
        a != b || self.side_of(a) == TOOL && self.tool_meets_itself
    }

    /// Whether two of its faces may cross, for all that the caller knows.
    pub fn may_cross(&self, a: usize, b: usize) -> bool {
        let number = |face: usize| self.faces[face].place + self.faces[face].side * self.all_faces[SOURCE].len();
        self.tangencies.as_ref().is_none_or(|are_tangent| !are_tangent(number(a), number(b)))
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

/// The boxes of the operands' parts, which tell what is near another operand.
struct Surroundings {
    /// For each operand, those of its faces or of its wire's edges, grown by the widest gap that may be closed.
    boxes: Vec<Vec<Aabb>>,
    /// Of the boxes that are within the whole box of another operand; and the operand of each.
    tree: BoxTree,
    owners: Vec<usize>,
}

impl Surroundings {
    fn new(operands: &[&Body], fuzz: f64) -> Self {
        let boxes_of = |body: &&Body| match body.is_wire() {
            true => body.index().edges.iter().map(|edge| edge_box(edge, fuzz)).collect(),
            false => {
                body.faces().iter().map(|face| face.hull().grown(fuzz.max(near::horizon(face.loosest())))).collect()
            }
        };
        let boxes: Vec<Vec<Aabb>> = operands.iter().map(boxes_of).collect();
        // Only what is within another operand's box goes into the tree, so a small tool costs a large body little.
        let wholes = BoxTree::new(boxes.iter().map(|own| Aabb::around(own.iter().copied())));
        let all = boxes.iter().enumerate().flat_map(|(operand, own)| own.iter().map(move |&bounds| (operand, bounds)));
        let (owners, kept): (Vec<usize>, Vec<Aabb>) =
            all.filter(|&(operand, bounds)| wholes.overlapping(bounds).any(|other| other != operand)).unzip();
        Self { boxes, tree: BoxTree::new(kept), owners }
    }

    fn is_near(&self, operand: usize, bounds: Aabb) -> bool {
        self.tree.overlapping(bounds).any(|i| self.owners[i] != operand)
    }
}

fn edge_box(edge: &Edge, fuzz: f64) -> Aabb {
    edge.bounds().grown(edge.nodes().iter().map(Node::tolerance).fold(fuzz.max(edge.tolerance()), f64::max))
}
