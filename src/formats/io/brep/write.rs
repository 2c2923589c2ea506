//! Writing bodies. Children are listed in the order that gives each entity its number again on reading.

use rustc_hash::FxHashMap;

use super::geometry::{write_curve, write_surface};
use super::joints::enlarged_nodes;
use crate::io::text::Writer;
use kernel::geom::{Curve, Surface, SurfaceKind};
use kernel::math::Interval;
use kernel::math::tolerance::PARAMETRIC;
use kernel::topo::{Body, BodyKind, Edge, Face, Id, Index, Loop, Shape};

/// Geometry, each piece numbered from 1 where it is first met.
#[derive(Default)]
struct Table {
    text: Writer,
    numbers: FxHashMap<(usize, usize), usize>,
}

impl Table {
    fn number(&mut self, key: (usize, usize), write: impl FnOnce(&mut Writer)) -> usize {
        let next = self.numbers.len() + 1;
        *self.numbers.entry(key).or_insert_with(|| {
            write(&mut self.text);
            next
        })
    }

    fn curve(&mut self, curve: &Curve, dimension: usize) -> usize {
        self.number((curve.address(), 0), |out| write_curve(out, dimension, curve))
    }

    fn append_to(&self, out: &mut Writer, name: &str) {
        out.word(name).integers([self.numbers.len()]).end_line().append(&self.text.0);
    }
}

/// An edge's pcurves on the surface of one number: those of its forward and of its reversed use.
type OnSurface = (usize, [Curve; 2]);

fn agree(a: &Curve, b: &Curve, range: Interval) -> bool {
    a.address() == b.address() || range.steps(4).all(|t| a.uv(t).distance(b.uv(t)) <= 0.01 * PARAMETRIC)
}

/// Whether a reader finds the pcurves on this surface by projection.
fn is_plain_plane(surface: &Surface) -> bool {
    match surface.kind() {
        SurfaceKind::Trimmed { base, .. } => matches!(base.kind(), SurfaceKind::Plane(_)),
        kind => matches!(kind, SurfaceKind::Plane(_)),
    }
}

#[derive(Default)]
struct Output {
    pcurves: Table,
    curves: Table,
    surfaces: Table,
    on_surfaces: FxHashMap<Id, Vec<OnSurface>>,
    shapes: Writer,
    /// The number of each shape that is written, and the number that the next one gets. They count down to 1.
    numbers: FxHashMap<Id, usize>,
    next: usize,
}

impl Output {
    /// The number of the face's surface. Pcurves are kept by surface, so where two faces on one surface have different
    /// pcurves for an edge, the second gets a copy of it.
    fn add_surface(&mut self, face: &Face) -> usize {
        let mut own: Vec<(&Edge, [Curve; 2])> = Vec::new();
        let mut places = FxHashMap::default();
        for coedge in face.coedges().filter(|coedge| !is_plain_plane(face.surface()) || coedge.edge.is_degenerate()) {
            let place = *places.entry(coedge.edge.id()).or_insert(own.len());
            match own.get_mut(place) {
                Some((_, pcurves)) => pcurves[usize::from(!coedge.forward)] = coedge.pcurve().clone(),
                None => own.push((&coedge.edge, [coedge.pcurve().clone(), coedge.pcurve().clone()])),
            }
        }
        let stored = |edge: &Edge, number: usize| {
            self.on_surfaces.get(&edge.id())?.iter().find(|on| on.0 == number).map(|on| on.1.clone())
        };
        let suits = |number: usize| {
            own.iter().all(|(edge, pcurves)| {
                stored(edge, number).is_none_or(|old| (0..2).all(|k| agree(&old[k], &pcurves[k], edge.range())))
            })
        };
        let address = face.surface().address();
        let copy = (0..)
            .find(|&copy| self.surfaces.numbers.get(&(address, copy)).is_none_or(|&number| suits(number)))
            .unwrap_or_default();
        let number = self.surfaces.number((address, copy), |out| write_surface(out, face.surface()));
        for (edge, pcurves) in own {
            let list = self.on_surfaces.entry(edge.id()).or_default();
            if list.iter().all(|on| on.0 != number) {
                list.push((number, pcurves));
            }
        }
        number
    }

    /// Ends a shape's record with its flags and its children, each of which is forward or not.
    fn finish(&mut self, id: Id, flags: &str, children: impl IntoIterator<Item = (Id, bool)>) {
        self.shapes.end_line().end_line().word(flags).end_line();
        for (child, forward) in children {
            self.shapes.word(format!("{}{} 0", if forward { '+' } else { '-' }, self.numbers[&child]));
        }
        self.shapes.word("*").end_line();
        self.numbers.insert(id, self.next);
        self.next -= 1;
    }

    fn add_edge(&mut self, edge: &Edge) {
        let range = edge.range();
        self.shapes
            .word("Ed")
            .end_line()
            .reals([edge.tolerance()])
            .integers([1, 1, edge.is_degenerate().into()])
            .end_line();
        if let Some(curve) = edge.curve() {
            self.shapes.integers([1, self.curves.curve(curve, 3), 0]).reals(range.ends()).end_line();
        }
        for (surface, [first, second]) in self.on_surfaces.remove(&edge.id()).unwrap_or_default() {
            match agree(&first, &second, range) {
                true => self.shapes.integers([2, self.pcurves.curve(&first, 2)]),
                false => {
                    self.shapes.integers([3, self.pcurves.curve(&first, 2), self.pcurves.curve(&second, 2)]).word("C0")
                }
            };
            self.shapes.integers([surface, 0]).reals(range.ends()).end_line();
        }
        self.shapes.word("0");
        let first = usize::from(edge.lists_end_first());
        self.finish(edge.id(), "0101000", [first, 1 - first].map(|end| (edge.nodes()[end].id(), end == 0)));
    }
}

/// Whether two views of one loop run the same way.
fn runs_with(a: &Loop, b: &Loop) -> bool {
    a.listed().next().map(|coedge| coedge.forward) == b.listed().next().map(|coedge| coedge.forward)
}

/// The bodies exactly as they are.
pub fn write<'a>(bodies: impl Iterator<Item = &'a Body> + Clone) -> Vec<u8> {
    write_with(bodies, &FxHashMap::default())
}

/// The bodies, with the tolerances that OpenCASCADE needs to find them valid.
pub fn export<'a>(bodies: impl Iterator<Item = &'a Body> + Clone) -> Vec<u8> {
    let enlarged = bodies.clone().flat_map(|body| enlarged_nodes(body.faces())).collect();
    write_with(bodies, &enlarged)
}

/// `enlarged` has the tolerances that are written instead of those of some nodes.
fn write_with<'a>(bodies: impl Iterator<Item = &'a Body> + Clone, enlarged: &FxHashMap<Id, f64>) -> Vec<u8> {
    let mut index = Index::default();
    bodies.clone().for_each(|body| index.add(&Shape::Body(body.clone())));
    let parts = index.nodes.len() + index.edges.len() + index.loops.len() + index.faces.len() + index.shells.len();
    let total = parts + bodies.clone().filter(|body| body.is_solid()).count() + 1;
    let mut output = Output { next: total, ..Output::default() };
    let surfaces: Vec<usize> = index.faces.iter().map(|face| output.add_surface(face)).collect();
    let loop_child = |ring: &Loop| (ring.id(), runs_with(ring, &index.loops[index.place(ring.id())]));
    for node in &index.nodes {
        output
            .shapes
            .word("Ve")
            .end_line()
            .reals([enlarged.get(&node.id()).copied().unwrap_or(node.tolerance())])
            .end_line()
            .reals(node.point().to_array())
            .end_line()
            .word("0 0");
        output.finish(node.id(), "0101101", []);
    }
    index.edges.iter().for_each(|edge| output.add_edge(edge));
    for ring in &index.loops {
        output.shapes.word("Wi");
        let flags = if ring.is_closed() { "0101100" } else { "0101000" };
        output.finish(ring.id(), flags, ring.listed().map(|coedge| (coedge.edge.id(), coedge.forward)));
    }
    for (face, surface) in index.faces.iter().zip(surfaces) {
        output.shapes.word("Fa").end_line().word("0").reals([face.tolerance()]).integers([surface, 0]);
        output.finish(face.id(), "0101000", face.loops().iter().map(loop_child));
    }
    for shell in &index.shells {
        output.shapes.word("Sh");
        let flags = if shell.is_closed() { "0101100" } else { "0101000" };
        output.finish(shell.id(), flags, shell.faces().iter().map(|face| (face.id(), !face.is_reversed())));
    }
    let mut tops = Vec::new();
    for body in bodies {
        // A shell that two bodies share may face opposite ways in them.
        let is_as_written = |shell: &kernel::topo::Shell| {
            shell.faces()[0].is_reversed() == index.shells[index.place(shell.id())].faces()[0].is_reversed()
        };
        let shells = body.shells().iter().map(|shell| (shell.id(), is_as_written(shell)));
        match body.kind() {
            BodyKind::Wire(ring) => tops.push(loop_child(ring)),
            BodyKind::Face(face) => tops.push((face.id(), !face.is_reversed())),
            BodyKind::Sheet(_) => tops.extend(shells),
            BodyKind::Solid { .. } => {
                output.shapes.word("So");
                output.finish(body.id(), "0100000", shells);
                tops.push((body.id(), true));
            }
        }
    }
    output.shapes.word("Co");
    output.finish(Id::fresh(), "1100000", tops);

    let mut out = Writer::default();
    out.word("DBRep_DrawableShape")
        .end_line()
        .end_line()
        .word(super::HEADERS[0])
        .end_line()
        .word("Locations 0")
        .end_line();
    output.pcurves.append_to(&mut out, "Curve2ds");
    output.curves.append_to(&mut out, "Curves");
    out.word("Polygon3D 0").end_line().word("PolygonOnTriangulations 0").end_line();
    output.surfaces.append_to(&mut out, "Surfaces");
    out.word("Triangulations 0")
        .end_line()
        .end_line()
        .word("TShapes")
        .integers([total])
        .end_line()
        .append(&output.shapes.0);
    out.end_line().word("+1 0").end_line();
    out.0
}
