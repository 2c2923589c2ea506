//! The places of an effective body's parts, and which of them lie above and below which.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Effective, EffectiveLoop, Use};
use crate::topo::{Class, Coedge, Id, Loop, Shape, Shell};

#[derive(Clone, Debug)]
pub(super) struct Numbering {
    /// The ids of the effective parts of each class. Nodes are real, and have none.
    ids: [Vec<Id>; 5],
    places: FxHashMap<Id, usize>,
    /// The face of each loop, and its place there.
    loops: Vec<(usize, usize)>,
    /// The real nodes and edges that are still in use.
    in_use: [Vec<usize>; 2],
    /// The effective face of each real one.
    owners: Vec<usize>,
    /// For the classes from nodes to faces, the parents of each part.
    parents: [Vec<Vec<usize>>; 4],
}

fn distinct(places: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut seen = FxHashSet::default();
    places.into_iter().filter(|&place| seen.insert(place)).collect()
}

fn rising(places: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut places = distinct(places);
    places.sort_unstable();
    places
}

impl Numbering {
    fn new(of: &Effective) -> Self {
        let index = of.body.index();
        let faces = || of.faces.iter().enumerate();
        let loops: Vec<_> = faces().flat_map(|(i, face)| (0..face.loops.len()).map(move |k| (i, k))).collect();
        let ids = [
            Vec::new(),
            of.edges.iter().map(|edge| edge.id).collect(),
            loops.iter().map(|&(face, k)| of.faces[face].loops[k].id).collect(),
            of.faces.iter().map(|face| face.id).collect(),
            of.shells.clone(),
        ];
        let mut owners = vec![0; index.faces.len()];
        faces().for_each(|(i, face)| face.patches.iter().for_each(|patch| owners[patch.place] = i));
        let mut numbering = Self {
            places: ids.iter().flat_map(|own| own.iter().copied().zip(0..)).collect(),
            in_use: [
                rising(of.edges.iter().flat_map(|edge| edge.nodes)),
                rising(of.edges.iter().flat_map(|edge| edge.uses()).map(|used| used.edge)),
            ],
            parents: [index.nodes.len(), of.edges.len(), loops.len(), of.faces.len()].map(|n| vec![Vec::new(); n]),
            ids,
            loops,
            owners,
        };
        for class in 1..Class::PARTS.len() {
            for place in 0..numbering.ids[class].len() {
                for child in numbering.children(of, Class::PARTS[class], place) {
                    numbering.parents[class - 1][child].push(place);
                }
            }
        }
        numbering
    }

    fn children(&self, of: &Effective, class: Class, place: usize) -> Vec<usize> {
        match class {
            Class::Node => Vec::new(),
            Class::Edge => distinct(of.edges[place].nodes),
            Class::Loop => {
                let (face, k) = self.loops[place];
                of.faces[face].loops[k].uses.iter().map(|used| used.edge).collect()
            }
            Class::Face => of.faces[place].loops.iter().map(|ring| self.places[&ring.id]).collect(),
            Class::Shell => {
                let faces = of.body.shells()[place].faces().iter();
                distinct(faces.map(|face| self.owners[of.body.index().place(face.id())]))
            }
            Class::Body => (0..of.shells.len()).collect(),
        }
    }
}

impl Effective {
    fn numbering(&self) -> &Numbering {
        self.numbering.get_or_init(|| Numbering::new(self))
    }

    /// The ids of the effective parts of a class from edges to shells.
    pub fn ids(&self, class: Class) -> &[Id] {
        &self.numbering().ids[class as usize]
    }

    pub fn find(&self, id: Id) -> Option<usize> {
        self.numbering().places.get(&id).copied()
    }

    pub fn ring(&self, place: usize) -> &EffectiveLoop {
        let (face, k) = self.numbering().loops[place];
        &self.faces[face].loops[k]
    }

    /// The effective face that a real one is part of.
    pub fn owner(&self, face: usize) -> usize {
        self.numbering().owners[face]
    }

    /// The real nodes, edges or faces that are still in use, in rising order.
    pub fn in_use(&self, class: Class) -> Vec<usize> {
        self.numbering().in_use.get(class as usize).cloned().unwrap_or_else(|| (0..self.body.faces().len()).collect())
    }

    /// A part's children, in order. Those of an edge are real nodes.
    pub fn children(&self, class: Class, place: usize) -> Vec<usize> {
        self.numbering().children(self, class, place)
    }

    /// The parts of another class that are above or below a part.
    pub fn related(&self, class: Class, place: usize, wanted: Class) -> Vec<usize> {
        let (from, to) = (class as usize, wanted as usize);
        if from < to {
            let parents = self.numbering().parents[from..to].iter();
            return parents
                .fold(vec![place], |places, parents| rising(places.iter().flat_map(|&i| parents[i].clone())));
        }
        let classes = Class::PARTS[to + 1..=from].iter().rev();
        classes.fold(vec![place], |places, &class| distinct(places.iter().flat_map(|&i| self.children(class, i))))
    }

    /// The real edges that uses of effective ones run along.
    pub fn real_uses(&self, uses: &[Use]) -> Vec<Use> {
        uses.iter().flat_map(|used| self.edges[used.edge].run(used.forward)).collect()
    }

    /// Real topology that has the same points as a part.
    pub fn real_shape(&self, class: Class, place: usize) -> Shape {
        let index = self.body.index();
        let chain = |uses: &[Use]| {
            let uses = self.real_uses(uses).into_iter();
            Shape::Loop(Loop::new(uses.map(|used| Coedge::new(index.edges[used.edge].clone(), used.forward)).collect()))
        };
        match class {
            Class::Edge => chain(&[Use { edge: place, forward: true }]),
            Class::Loop => chain(&self.ring(place).uses),
            Class::Face => {
                Shape::Shell(Shell::new(self.faces[place].patches.iter().map(|own| own.face.clone()).collect()))
            }
            Class::Node | Class::Shell => index.shape(class, place),
            Class::Body => Shape::Body(self.body.clone()),
        }
    }
}
