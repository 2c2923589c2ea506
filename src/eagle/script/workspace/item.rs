//! An item: a body, what Eagle calls it, how it is drawn, and the texts that go with it.

use std::collections::BTreeMap;

use formats::io::Part;
use kernel::error::Result;
use kernel::geom::Curve;
use kernel::math::Transform;
use kernel::topo::{Body, BodyKind, Coedge, Copier, Edge, Labels, Loop, Shape};

/// The numbers are stored in files, and are those of the C interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    Line = 1,
    Arc,
    Circle,
    Curve,
    Profile,
    Surface,
    Shell,
    Body,
}

impl ItemKind {
    pub(super) const ALL: [Self; 8] =
        [Self::Line, Self::Arc, Self::Circle, Self::Curve, Self::Profile, Self::Surface, Self::Shell, Self::Body];

    /// Whether a body can be an item of this kind.
    pub(super) fn suits(self, body: &Body) -> bool {
        match self {
            Self::Line | Self::Arc | Self::Circle | Self::Curve => body.is_wire() && body.index().edges.len() == 1,
            Self::Profile => body.is_wire(),
            Self::Surface => !body.is_wire() && !body.is_solid() && body.faces().len() == 1,
            Self::Shell => !body.is_wire() && !body.is_solid(),
            Self::Body => body.is_solid(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Properties {
    pub pen: i32,
    pub layer: i32,
    pub fragment: i32,
    /// The dash pattern.
    pub style: i32,
    pub hatch: i32,
    pub fill: i32,
    pub thickness: f64,
}

impl Default for Properties {
    fn default() -> Self {
        Self { pen: 1, layer: 0, fragment: 0, style: 0, hatch: 0, fill: 0, thickness: 0.0 }
    }
}

/// A family of numbered texts on an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Note {
    /// Ten attribute codes, and the location code.
    Attribute,
    /// The names of the user indices that the item belongs to.
    Index,
    Annotation,
}

impl Note {
    pub const ALL: [Self; 3] = [Self::Attribute, Self::Index, Self::Annotation];

    pub(super) fn name(self) -> &'static str {
        ["attribute", "index", "annotation"][self as usize]
    }

    fn number(self, number: i64) -> Result<usize> {
        let most = if self == Self::Attribute { 11 } else { 1000 };
        ensure!((1..=most).contains(&number), Index, "{} {number} is not between 1 and {most}", self.name());
        Ok(number as usize)
    }
}

#[derive(Clone)]
pub struct Item {
    pub kind: ItemKind,
    pub part: Part,
    pub properties: Properties,
    pub(super) notes: BTreeMap<(Note, usize), String>,
}

impl Item {
    pub(super) fn new(kind: ItemKind, body: Body) -> Self {
        let (labels, properties, notes) = Default::default();
        Self { kind, part: Part { body, labels }, properties, notes }
    }

    pub(super) fn of_edge(kind: ItemKind, edge: Edge) -> Self {
        Self::new(kind, BodyKind::Wire(Loop::new(vec![Coedge::new(edge, true)])).into())
    }

    /// A Curve, a Profile, a Surface, a Shell or a Body, whichever is the first to suit.
    pub(super) fn of_part(part: Part) -> Self {
        let kind = ItemKind::ALL.into_iter().skip(ItemKind::Circle as usize).find(|kind| kind.suits(&part.body));
        let plain = Self::new(kind.unwrap_or(ItemKind::Shell), part.body.clone());
        Self { part, ..plain }
    }

    /// An item of a copy of any topology but a node, with its attributes.
    pub fn of_shape(shape: &Shape, labels: &Labels) -> Result<Self> {
        let body: Body = match shape.clone() {
            Shape::Node(_) => bail!(NotTopology, "a Node cannot be an item"),
            Shape::Edge(edge) if edge.is_degenerate() => bail!(Degenerate, "the Edge is degenerate"),
            Shape::Edge(edge) => Self::of_edge(ItemKind::Curve, edge).part.body,
            Shape::Loop(ring) => {
                let in_space = ring.coedges().iter().filter(|own| !own.edge.is_degenerate());
                let coedges: Vec<Coedge> = in_space.map(|own| Coedge::new(own.edge.clone(), own.forward)).collect();
                ensure!(!coedges.is_empty(), Degenerate, "the Loop has no length");
                BodyKind::Wire(Loop::new(coedges)).into()
            }
            Shape::Face(face) => BodyKind::Face(face).into(),
            Shape::Shell(shell) => BodyKind::Sheet(vec![shell]).into(),
            Shape::Body(body) => body,
        };
        let mut copier = Copier::new(Transform::IDENTITY);
        Ok(Self::of_part(Part { body: copier.body(&body)?, labels: copier.labels(labels) }))
    }

    /// The edges of a line, an arc, a circle, a curve or a profile, from its start to its end.
    pub(super) fn path(&self) -> Result<&Loop> {
        let BodyKind::Wire(ring) = self.part.body.kind() else {
            bail!(NotGeometry, "the item is a {:?}, not a Line, an Arc, a Circle, a Curve or a Profile", self.kind)
        };
        let is_chain = ring.coedges().windows(2).all(|pair| pair[0].end() == pair[1].start());
        ensure!(is_chain && !ring.coedges().is_empty(), Topology, "the item's edges do not form one chain");
        Ok(ring)
    }

    /// A text. An attribute that was never set is empty, and indices are in alphabetical order.
    pub fn note(&self, note: Note, number: i64) -> Result<&str> {
        let number = note.number(number)?;
        let found = if note == Note::Index {
            let mut names: Vec<&String> = self.notes.iter().filter(|own| own.0.0 == note).map(|own| own.1).collect();
            names.sort_by_cached_key(|name| (name.to_lowercase(), *name));
            names.dedup();
            names.get(number - 1).copied()
        } else {
            self.notes.get(&(note, number))
        };
        let found = found.map(String::as_str).or((note == Note::Attribute).then_some(""));
        found.ok_or_else(|| error!(NotFound, "the item has no {} {number}", note.name()))
    }

    /// Sets a text, or removes it.
    pub fn set_note(&mut self, note: Note, number: i64, text: Option<&str>) -> Result<()> {
        let key = (note, note.number(number)?);
        match text {
            Some(text) => self.notes.insert(key, text.into()),
            None => self.notes.remove(&key),
        };
        Ok(())
    }
}

pub(super) fn curve_of(edge: &Edge) -> Result<&Curve> {
    edge.curve().ok_or_else(|| error!(Degenerate, "the item has a degenerate edge"))
}
