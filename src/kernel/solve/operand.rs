//! A bounded object taken apart into elements, each of which knows those that it bounds.

use super::continuity;
use super::element::{Bound, Element, Form, Spot};
use super::subject::Bounded;
use crate::error::Result;
use crate::math::{BoxTree, DVec2, Dir};
use crate::topo::{Body, Class, Face, History, Id, Index, Shape, divide};

pub struct Operand {
    /// The faces, then the arcs, then the corners.
    pub elements: Vec<Element>,
    /// A tree of the elements' boxes.
    pub tree: BoxTree,
    pub faces: Vec<Face>,
}

/// The faces, cut along their creases; `None` if they have none.
fn smoothed(faces: &[Face], history: &mut History) -> Result<Option<Shape>> {
    let lines = |face: &Face, dir: Dir| continuity::surface_creases(face.surface(), dir, face.rect());
    if faces.iter().all(|face| Dir::BOTH.iter().all(|&dir| lines(face, dir).is_empty())) {
        return Ok(None);
    }
    let mut body = Body::sheet(faces.to_vec());
    for dir in Dir::BOTH {
        body = divide::cut_faces(&body, dir, lines, history).map_err(|error| error.within("at a crease"))?;
    }
    Ok(Some(Shape::Body(body)))
}

impl Operand {
    pub fn new(subject: &Bounded) -> Result<Self> {
        subject.shape.with_index(|given| {
            let mut history = History::default();
            let cut = smoothed(&given.faces, &mut history)?;
            let name = |class: Class, id: Id| {
                let source = if cut.is_some() { history.sources(id)[0] } else { id };
                let is_given = |place: usize| place < given.count(class) && given.shape(class, place).id() == source;
                let is_named =
                    class == Class::Face || class >= subject.lowest && given.find(source).is_some_and(is_given);
                is_named.then_some(source)
            };
            Ok(match &cut {
                Some(cut) => cut.with_index(|index| Self::of(index, &name)),
                None => Self::of(given, &name),
            })
        })
    }

    fn of(index: &Index, name: &dyn Fn(Class, Id) -> Option<Id>) -> Self {
        let element = |form: Form, class: Class, id: Id| Element { form, name: name(class, id), bounds: Vec::new() };
        let mut elements: Vec<Element> =
            index.faces.iter().map(|face| element(Form::Face(face.clone()), Class::Face, face.id())).collect();
        let mut arcs = vec![None; index.edges.len()];
        for (place, edge) in index.edges.iter().enumerate().filter(|(_, edge)| !edge.is_degenerate()) {
            arcs[place] = Some(elements.len());
            elements.push(element(Form::Arc(edge.clone()), Class::Edge, edge.id()));
        }
        let first_corner = elements.len();
        elements.extend(index.nodes.iter().map(|node| element(Form::Corner(node.clone()), Class::Node, node.id())));
        for (place, face) in index.faces.iter().enumerate() {
            for coedge in face.coedges() {
                if let Some(arc) = arcs[index.place(coedge.edge.id())] {
                    elements[arc].bounds.push(Bound::Side(place, coedge.pcurve().clone()));
                }
            }
        }
        for (edge, arc) in index.edges.iter().zip(arcs) {
            for (node, t) in edge.nodes().iter().zip(edge.range().ends()) {
                elements[first_corner + index.place(node.id())].bounds.extend(arc.map(|arc| Bound::End(arc, t)));
            }
        }
        let tree = BoxTree::new(elements.iter().map(|element| element.form.hull().grown(element.tolerance())));
        Self { elements, tree, faces: index.faces.clone() }
    }

    pub fn spot(&self, element: usize, at: DVec2) -> Spot {
        Spot { element, at, point: self.elements[element].form.point(at) }
    }

    /// A spot, and then the same point on every element that its own bounds, by rising dimension.
    /// The end of a closed arc is there twice, and so is a point of a seam.
    pub fn holders(&self, spot: Spot) -> Vec<Spot> {
        let (mut found, mut next) = (vec![spot], 0);
        while let Some(&own) = found.get(next) {
            for bound in &self.elements[own.element].bounds {
                let (element, at) = match bound {
                    Bound::End(arc, t) => (*arc, DVec2::new(*t, 0.0)),
                    Bound::Side(face, pcurve) => (*face, pcurve.uv(own.at.x)),
                };
                let is_known = |known: &Spot| known.element == element && known.at.abs_diff_eq(at, 1e-9);
                if !found.iter().any(is_known) {
                    found.push(Spot { element, at, point: spot.point });
                }
            }
            next += 1;
        }
        found
    }
}
