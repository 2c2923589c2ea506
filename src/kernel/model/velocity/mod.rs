//! How every part of a shape moves with each of many design parameters.
//!
//! No operation is run again on dual numbers. Each face, edge and node has a [`Field`], which gives the velocities of
//! its points when they are asked for. Fields form a tree that follows the model's construction:
//!
//! - its leaves are the rates of the numbers of curves and surfaces ([`defined`], [`lofted`], [`aligned`]);
//! - a transform ([`moved`], [`distorted`]), a sweep ([`swept`], [`carried`]), an [`offset`], a [`draft`] or a blend
//!   ([`ball`], [`varying`], [`chamfer`], [`fan`], [`corners`], [`stops`]) makes a field out of others, by differentiating the conditions
//!   that define its surface;
//! - Booleans, sewing and merging only hand the fields of faces on ([`inherit`]), and edges and nodes then move as the
//!   intersections of their faces do ([`meeting`]).
//!
//! [`measures`] integrates the fields, and [`vertices`] evaluates them on a mesh.

mod aligned;
mod ball;
mod bend;
mod blends;
mod carried;
mod carrier;
mod chamfer;
mod corners;
mod defined;
mod distorted;
mod draft;
mod edits;
mod fan;
mod field;
mod inherit;
mod lofted;
mod measures;
mod meeting;
mod moved;
mod offset;
mod planar;
mod stops;
mod swept;
mod touch;
mod varying;
mod vertices;

pub use blends::BlendRates;
pub use carried::ScrewRates;
pub use corners::CornerRates;
pub use draft::DraftRates;
pub use edits::Edit;
pub use field::{Field, Probe};
pub use lofted::SectionMotions;
pub use measures::Wanted;
pub use moved::Movement;
use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::math::{DVec3, Dual, Dual3};
use crate::topo::{Edge, Face, Id, Index, Node};

/// Something for each of the parameters that matter, with the parameter's place.
pub type Sparse<T> = Vec<(usize, T)>;

/// Numbers, and their rates by each parameter.
#[derive(Clone, Debug, Default)]
pub struct Numbers {
    pub values: Vec<f64>,
    /// A list as long as the values for each parameter that changes any of them.
    pub rates: Sparse<Vec<f64>>,
}

impl Numbers {
    pub fn at_rest(values: &[f64]) -> Self {
        Self { values: values.to_vec(), rates: Vec::new() }
    }

    /// The `count` numbers from the place `first` on.
    pub fn part(&self, first: usize, count: usize) -> Self {
        let rates = self.rates.iter().map(|(parameter, own)| (*parameter, own[first..][..count].to_vec()));
        let rates = rates.filter(|(_, own)| own.iter().any(|&rate| rate != 0.0)).collect();
        Self { values: self.values[first..][..count].to_vec(), rates }
    }

    pub fn scaled(&self, factor: f64) -> Self {
        let scaled = |list: &[f64]| list.iter().map(|own| factor * own).collect();
        let rates = self.rates.iter().map(|(parameter, own)| (*parameter, scaled(own))).collect();
        Self { values: scaled(&self.values), rates }
    }

    pub fn changes_with(&self, parameter: usize) -> bool {
        self.rates.iter().any(|own| own.0 == parameter)
    }

    /// All of them, with their rates by one parameter.
    pub fn duals(&self, parameter: usize) -> Vec<Dual> {
        let rates = self.rates.iter().find(|own| own.0 == parameter);
        let dual = |(place, &value): (usize, &f64)| Dual::new(value, rates.map_or(0.0, |own| own.1[place]));
        self.values.iter().enumerate().map(dual).collect()
    }

    /// What `make` makes of them for each parameter that changes any.
    pub fn each<T>(&self, make: impl Fn(&[Dual]) -> Result<T>) -> Result<Sparse<T>> {
        self.rates.iter().map(|&(parameter, _)| Ok((parameter, make(&self.duals(parameter))?))).collect()
    }

    /// One of them, with its rate by each of `count` parameters.
    pub fn size(&self, place: usize, count: usize) -> Size {
        let mut rates = vec![0.0; count];
        self.rates.iter().for_each(|(parameter, own)| rates[*parameter] = own[place]);
        Size { value: self.values[place], rates }
    }

    /// The vector of the three from `first` on, for each of `count` parameters.
    pub fn vectors(&self, first: usize, count: usize) -> Vec<Dual3> {
        let mut vectors = vec![Dual3::from(DVec3::from_slice(&self.values[first..])); count];
        self.rates.iter().for_each(|(parameter, own)| vectors[*parameter].rate = DVec3::from_slice(&own[first..]));
        vectors
    }
}

/// A distance, a radius or an angle, with its rate by every parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Size {
    pub value: f64,
    pub rates: Vec<f64>,
}

impl Size {
    pub fn dual(&self, parameter: usize) -> Dual {
        Dual::new(self.value, self.rates[parameter])
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { value: factor * self.value, rates: self.rates.iter().map(|rate| factor * rate).collect() }
    }

    fn is_still(&self) -> bool {
        self.rates.iter().all(|&rate| rate == 0.0)
    }
}

/// The field of every node, edge and face of some shapes. Like attributes, these are kept beside the entities, by id.
///
/// The methods that stand for operations are called on those of the operands, and give those of the result.
#[derive(Clone)]
pub struct Velocities {
    /// The number of parameters.
    pub count: usize,
    fields: FxHashMap<Id, Field>,
}

impl Velocities {
    pub fn new(count: usize) -> Self {
        Self { count, fields: FxHashMap::default() }
    }

    /// Adds the parts of a shape, with the fields that `known` has for them. The others are at rest.
    pub fn add(&mut self, index: &Index, known: Option<&Self>) {
        let mut add = |id: Id, at_rest: &dyn Fn() -> Field| {
            let given = known.and_then(|known| known.get(id));
            self.fields.entry(id).or_insert_with(|| given.map_or_else(at_rest, Field::clone));
        };
        index.nodes.iter().for_each(|node| add(node.id(), &|| Field::still(node)));
        index.edges.iter().for_each(|edge| add(edge.id(), &|| Field::still(edge)));
        index.faces.iter().for_each(|face| add(face.id(), &|| Field::still(face)));
    }

    pub fn insert(&mut self, id: Id, field: Field) {
        self.fields.insert(id, field);
    }

    pub fn get(&self, id: Id) -> Option<&Field> {
        self.fields.get(&id)
    }

    /// Whether any part of a shape may move.
    pub fn moves(&self, index: &Index) -> bool {
        let ids = index.nodes.iter().map(Node::id).chain(index.edges.iter().map(Edge::id));
        ids.chain(index.faces.iter().map(Face::id)).any(|id| self.get(id).is_some_and(|field| !field.is_still()))
    }

    pub fn probe(&self) -> Probe {
        Probe::new(self.count)
    }

    pub fn of_node(&self, node: &Node) -> Field {
        self.get(node.id()).cloned().unwrap_or_else(|| Field::still(node))
    }

    pub fn of_edge(&self, edge: &Edge) -> Field {
        self.get(edge.id()).cloned().unwrap_or_else(|| Field::still(edge))
    }

    pub fn of_face(&self, face: &Face) -> Field {
        self.get(face.id()).cloned().unwrap_or_else(|| Field::still(face))
    }
}

/// A point well inside a face, and the face's normal there.
fn inner_point(face: &Face) -> (DVec3, DVec3) {
    let uv = face.inner_points().first().copied().unwrap_or(face.rect().mid());
    (face.surface().point(uv), face.normal(uv).unwrap_or_default())
}

/// A point inside an edge, away from the middle, where symmetry makes coincidences.
fn edge_point(edge: &Edge) -> DVec3 {
    const OFF_CENTRE: f64 = 0.4629;
    edge.point(edge.range().at(OFF_CENTRE))
}
