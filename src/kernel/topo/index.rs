//! Any entity, and the numbering of the entities below it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::order::Lists;
use super::{Body, BodyKind, Edge, Face, Id, Loop, Node, Shell};
use crate::math::Aabb;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Node,
    Edge,
    Loop,
    Face,
    Shell,
    Body,
}

impl Class {
    /// The classes that are numbered within a body.
    pub const PARTS: [Self; 5] = [Self::Node, Self::Edge, Self::Loop, Self::Face, Self::Shell];
}

#[derive(Clone, Debug)]
pub enum Shape {
    Node(Node),
    Edge(Edge),
    Loop(Loop),
    Face(Face),
    Shell(Shell),
    Body(Body),
}

impl Shape {
    pub fn class(&self) -> Class {
        match self {
            Self::Node(_) => Class::Node,
            Self::Edge(_) => Class::Edge,
            Self::Loop(_) => Class::Loop,
            Self::Face(_) => Class::Face,
            Self::Shell(_) => Class::Shell,
            Self::Body(_) => Class::Body,
        }
    }

    pub fn id(&self) -> Id {
        match self {
            Self::Node(node) => node.id(),
            Self::Edge(edge) => edge.id(),
            Self::Loop(ring) => ring.id(),
            Self::Face(face) => face.id(),
            Self::Shell(shell) => shell.id(),
            Self::Body(body) => body.id(),
        }
    }

    /// Calls `read` with the numbering of this entity and those below it.
    pub fn with_index<T>(&self, read: impl FnOnce(&Index) -> T) -> T {
        match self {
            Self::Body(body) => read(body.index()),
            _ => read(&Index::of(self)),
        }
    }

    /// The tight box around the entity.
    pub fn bounds(&self) -> Aabb {
        self.with_index(|index| {
            let nodes = Aabb::of(index.nodes.iter().map(Node::point));
            nodes.join(Aabb::around(index.edges.iter().map(Edge::bounds).chain(index.faces.iter().map(Face::bounds))))
        })
    }

    /// The tolerance of the entity itself; for one that has none, the greatest of its faces, or else of its edges.
    pub fn own_tolerance(&self) -> f64 {
        self.with_index(|index| match (self, index.faces.is_empty()) {
            (Self::Node(node), _) => node.tolerance(),
            (_, true) => index.edges.iter().map(Edge::tolerance).fold(0.0, f64::max),
            (_, false) => index.faces.iter().map(Face::tolerance).fold(0.0, f64::max),
        })
    }

    /// The greatest tolerance of the entity and all below it.
    pub fn greatest_tolerance(&self) -> f64 {
        self.with_index(|index| {
            let nodes = index.nodes.iter().map(Node::tolerance);
            nodes
                .chain(index.edges.iter().map(Edge::tolerance))
                .chain(index.faces.iter().map(Face::tolerance))
                .fold(0.0, f64::max)
        })
    }

    /// Sets the tolerance of the entity and all below it.
    pub fn set_tolerance(&self, tolerance: f64) {
        self.with_index(|index| {
            index.nodes.iter().for_each(|node| node.set_tolerance(tolerance));
            index.edges.iter().for_each(|edge| edge.set_tolerance(tolerance));
            index.faces.iter().for_each(|face| face.set_tolerance(tolerance));
        })
    }
}

/// Entities by class, each in the order in which a depth-first walk first meets it.
#[derive(Debug, Default)]
pub struct Index {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The loops of faces are as the faces keep them, counterclockwise in (u, v).
    pub loops: Vec<Loop>,
    pub faces: Vec<Face>,
    pub shells: Vec<Shell>,
    places: FxHashMap<Id, u32>,
    /// For each class but the highest, the places of each entity's parents, in rising order and once for each use.
    parents: OnceLock<[Lists; 4]>,
}

impl Index {
    pub fn of(shape: &Shape) -> Self {
        let mut index = Self::default();
        index.add(shape);
        index
    }

    pub fn of_faces<'a>(faces: impl IntoIterator<Item = &'a Face>) -> Self {
        let mut index = Self::default();
        faces.into_iter().for_each(|face| index.add_face(face));
        index
    }

    /// Numbers what is new in `shape` after what is here.
    pub fn add(&mut self, shape: &Shape) {
        match shape {
            Shape::Node(node) => self.add_node(node),
            Shape::Edge(edge) => self.add_edge(edge),
            Shape::Loop(ring) => self.add_loop(ring),
            Shape::Face(face) => self.add_face(face),
            Shape::Shell(shell) => self.add_shell(shell),
            Shape::Body(body) => match body.kind() {
                BodyKind::Wire(ring) => self.add_loop(ring),
                BodyKind::Face(face) => self.add_face(face),
                _ => body.shells().iter().for_each(|shell| self.add_shell(shell)),
            },
        }
    }

    fn is_new<T: Clone>(places: &mut FxHashMap<Id, u32>, list: &mut Vec<T>, id: Id, entity: &T) -> bool {
        let is_new = *places.entry(id).or_insert(list.len() as u32) as usize == list.len();
        if is_new {
            list.push(entity.clone());
        }
        is_new
    }

    fn add_node(&mut self, node: &Node) {
        Self::is_new(&mut self.places, &mut self.nodes, node.id(), node);
    }

    fn add_edge(&mut self, edge: &Edge) {
        if Self::is_new(&mut self.places, &mut self.edges, edge.id(), edge) {
            edge.listed_nodes().into_iter().for_each(|node| self.add_node(node));
        }
    }

    fn add_loop(&mut self, ring: &Loop) {
        if Self::is_new(&mut self.places, &mut self.loops, ring.id(), ring) {
            ring.listed().for_each(|coedge| self.add_edge(&coedge.edge));
        }
    }

    fn add_face(&mut self, face: &Face) {
        if Self::is_new(&mut self.places, &mut self.faces, face.id(), face) {
            face.loops().iter().for_each(|ring| self.add_loop(ring));
        }
    }

    fn add_shell(&mut self, shell: &Shell) {
        if Self::is_new(&mut self.places, &mut self.shells, shell.id(), shell) {
            /// About how many nodes, edges, loops and faces there are to a face.
            const PARTS_TO_A_FACE: usize = 7;
            self.places.reserve(PARTS_TO_A_FACE * shell.faces().len());
            shell.faces().iter().for_each(|face| self.add_face(face));
        }
    }

    /// An entity's place within its class, if it is here.
    pub fn find(&self, id: Id) -> Option<usize> {
        self.places.get(&id).map(|&place| place as usize)
    }

    /// The place of an entity that is known to be here.
    pub fn place(&self, id: Id) -> usize {
        self.places[&id] as usize
    }

    pub fn count(&self, class: Class) -> usize {
        [self.nodes.len(), self.edges.len(), self.loops.len(), self.faces.len(), self.shells.len(), 0][class as usize]
    }

    pub fn shape(&self, class: Class, place: usize) -> Shape {
        match class {
            Class::Node => Shape::Node(self.nodes[place].clone()),
            Class::Edge => Shape::Edge(self.edges[place].clone()),
            Class::Loop => Shape::Loop(self.loops[place].clone()),
            Class::Face => Shape::Face(self.faces[place].clone()),
            Class::Shell | Class::Body => Shape::Shell(self.shells[place].clone()),
        }
    }

    pub fn ids(&self, class: Class) -> impl Iterator<Item = Id> {
        (0..self.count(class)).map(move |place| self.shape(class, place).id())
    }

    fn parents(&self) -> &[Lists; 4] {
        self.parents.get_or_init(|| {
            let place = |id: Id| self.place(id);
            let nodes = Lists::new(self.edges.iter().map(|edge| edge.nodes().iter().map(Node::id).map(place)));
            let edges = Lists::new(self.loops.iter().map(|ring| ring.coedges().iter().map(|own| place(own.edge.id()))));
            let loops = Lists::new(self.faces.iter().map(|face| face.loops().iter().map(Loop::id).map(place)));
            let faces = Lists::new(self.shells.iter().map(|shell| shell.faces().iter().map(Face::id).map(place)));
            [
                nodes.inverted(self.nodes.len()),
                edges.inverted(self.edges.len()),
                loops.inverted(self.loops.len()),
                faces.inverted(self.faces.len()),
            ]
        })
    }

    /// The places of the entities of a higher class that hold the given one, in rising order.
    pub fn above(&self, class: Class, place: usize, wanted: Class) -> Vec<usize> {
        fn climb(levels: &[Lists], place: usize, found: &mut Vec<usize>) {
            let Some((parents, higher)) = levels.split_first() else { return found.push(place) };
            parents.get(place).iter().for_each(|&parent| climb(higher, parent, found));
        }
        let mut found = Vec::new();
        climb(&self.parents()[class as usize..wanted as usize], place, &mut found);
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The places of the faces that use the edge at `place`.
    pub fn faces_at(&self, place: usize) -> Vec<usize> {
        self.above(Class::Edge, place, Class::Face)
    }
}
