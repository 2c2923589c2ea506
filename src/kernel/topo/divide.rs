//! Cutting a body's faces along lines of constant u or v, and its edges at given parameters.
//!
//! This is how closed faces are halved, and how splines are cut at their creases.

use rustc_hash::FxHashMap;

use super::split::split_face;
use super::{Body, Coedge, Edge, Editor, Face, History, Id, Node};
use crate::error::Result;
use crate::geom::{Break, pcurve};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Dir, Interval, Order};

/// The body with every face that has a seam cut in two across it, and every closed edge halved.
pub fn halve_closed(body: &Body, history: &mut History) -> Result<Body> {
    let middle =
        |face: &Face, dir: Dir| if has_seam(face, dir) { vec![face.rect().along(dir).mid()] } else { Vec::new() };
    let body = cut_faces(&cut_faces(body, Dir::U, middle, history)?, Dir::V, middle, history)?;
    cut_edges(&body, |edge| if edge.is_closed() { vec![edge.range().mid()] } else { Vec::new() }, history)
}

/// The body with its faces and edges cut wherever their splines are only C0.
pub fn cut_at_creases(body: &Body, history: &mut History) -> Result<Body> {
    let creases =
        |breaks: Vec<Break>| breaks.into_iter().filter(|knot| knot.continuity == 0).map(|knot| knot.at).collect();
    let lines = |face: &Face, dir: Dir| creases(face.surface().breaks(dir, face.rect().along(dir)));
    let body = cut_faces(&cut_faces(body, Dir::U, lines, history)?, Dir::V, lines, history)?;
    cut_edges(&body, |edge| edge.curve().map_or(Vec::new(), |curve| creases(curve.breaks(edge.range()))), history)
}

/// Whether the face meets itself after running over the range of a parameter.
fn has_seam(face: &Face, dir: Dir) -> bool {
    let mut first_use = FxHashMap::default();
    face.coedges().any(|coedge| {
        let at = dir.of(coedge.pcurve().uv(coedge.edge.range().mid()));
        first_use
            .insert(coedge.edge.id(), at)
            .is_some_and(|other| (at - other).abs() > 0.5 * face.rect().along(dir).length())
    })
}

/// The nodes at which edges are to be cut.
#[derive(Default)]
struct Cuts {
    edges: Vec<Edge>,
    nodes: FxHashMap<Id, Vec<(f64, Node)>>,
}

impl Cuts {
    /// The node at a parameter of an edge: one that is there within its tolerance, or else a new one.
    fn node(&mut self, edge: &Edge, t: f64) -> Node {
        let point = edge.point(t);
        let holds = |node: &Node, point| node.point().distance(point) <= 2.0 * node.tolerance().max(edge.tolerance());
        let ends = edge.range().ends().into_iter().zip(edge.nodes());
        let cuts = self.nodes.get(&edge.id()).into_iter().flatten().map(|(at, node)| (*at, node));
        let here: Vec<(f64, &Node)> = ends.chain(cuts).filter(|(_, node)| holds(node, point)).collect();
        let stays = |&&(at, node): &&(f64, &Node)| Interval::new(at, t).steps(3).all(|t| holds(node, edge.point(t)));
        if let Some((_, node)) = here.iter().find(stays) {
            return (*node).clone();
        }
        // An edge that leaves a node and comes back through it, as a flattened ring does, is cut there all the same.
        let node = here.first().map_or_else(|| Node::with_tolerance(point, edge.tolerance()), |own| own.1.clone());
        let list = self.nodes.entry(edge.id()).or_insert_with(|| {
            self.edges.push(edge.clone());
            Vec::new()
        });
        list.push((t, node.clone()));
        node
    }

    /// Makes the cuts, and splits each face by its own list of new edges.
    fn apply(mut self, body: &Body, new_edges: &[Vec<Coedge>], history: &mut History) -> Result<Body> {
        if self.edges.is_empty() && new_edges.iter().all(Vec::is_empty) {
            return Ok(body.clone());
        }
        let mut editor = Editor::after(std::mem::take(history));
        for edge in &self.edges {
            editor.split_edge(edge, self.nodes.remove(&edge.id()).unwrap_or_default());
        }
        let made = editor.body(body, |editor, place, face| {
            let cuts = new_edges.get(place).map_or(&[][..], Vec::as_slice);
            split_face(&face, cuts, &mut editor.history)
                .map_err(|error| error.within(format_args!("Face {}", place + 1)))
        });
        *history = editor.history;
        made
    }
}

fn cut_edges(body: &Body, at: impl Fn(&Edge) -> Vec<f64>, history: &mut History) -> Result<Body> {
    let mut cuts = Cuts::default();
    for edge in body.index().edges.iter().filter(|edge| !edge.is_degenerate()) {
        at(edge).into_iter().for_each(|t| drop(cuts.node(edge, t)));
    }
    cuts.apply(body, &[], history)
}

/// The body with each face cut along the lines on which a parameter has the values that `at` gives.
pub fn cut_faces(body: &Body, held: Dir, at: impl Fn(&Face, Dir) -> Vec<f64>, history: &mut History) -> Result<Body> {
    let (mut cuts, mut new_edges) = (Cuts::default(), Vec::new());
    for face in body.faces() {
        let lines = at(face, held).into_iter().map(|value| iso_edges(face, held, value, &mut cuts));
        new_edges.push(lines.collect::<Result<Vec<_>>>()?.concat());
    }
    cuts.apply(body, &new_edges, history)
}

/// The edges across `face` on which a parameter has the given value.
fn iso_edges(face: &Face, held: Dir, value: f64, cuts: &mut Cuts) -> Result<Vec<Coedge>> {
    let (surface, free) = (face.surface(), held.other());
    let mut stops: Vec<(f64, Node)> = Vec::new();
    for ring in face.loops() {
        for coedge in ring.coedges() {
            // Nodes on the line count whether or not the loop crosses it there.
            let (uv, node) = (coedge.uv(0.0), coedge.start());
            let is_beside = (held.of(uv) - value).abs() < 0.01 * face.rect().along(held).length();
            if is_beside
                && surface.point(held.pair(value, free.of(uv))).distance(node.point()) <= 2.0 * node.tolerance()
            {
                stops.push((free.of(uv), node.clone()));
            }
        }
        let trim = ring.trim();
        for arc in trim.passing(held, value) {
            let t = arc.reach(held, value);
            let gap_node = || {
                crate::math::least_by(ring.coedges(), |coedge| coedge.uv(0.0).distance(arc.ends[1]))
                    .map(|coedge| coedge.start().clone())
            };
            let coedge = arc.coedge.map(|place| &ring.coedges()[place]);
            let runs_along = |coedge: &Coedge| {
                Interval::UNIT.steps(4).all(|s| {
                    (held.of(coedge.uv(s)) - value).abs() <= 1e3 * PARAMETRIC * face.rect().along(held).length()
                })
            };
            let node = match coedge {
                Some(coedge) if runs_along(coedge) => None,
                Some(coedge) => Some(cuts.node(&coedge.edge, t)),
                None => gap_node(),
            };
            stops.extend(node.map(|node| (free.of(arc.pcurve.uv(t)), node)));
        }
    }
    stops.order_by(|own| own.0);
    let mut edges = Vec::new();
    for pair in stops.windows(2) {
        let range = Interval::new(pair[0].0, pair[1].0);
        let is_clear = |share: f64| {
            let uv = held.pair(value, range.at(share));
            let point = surface.point(uv);
            face.encloses(uv) && !face.coedges_near(point, face.loosest()).any(|coedge| coedge.edge.touches(point))
        };
        if range.length() > 0.0 && is_clear(0.4871) {
            let edge = Edge::new(surface.iso(held, value, range)?, range, [pair[0].1.clone(), pair[1].1.clone()]);
            edges.push(Coedge::on(edge, true, pcurve::iso_line(held, value)));
        }
    }
    Ok(edges)
}
