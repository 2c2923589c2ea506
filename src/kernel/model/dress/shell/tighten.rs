//! A stand-in for a body whose edges are too loose for the offset that is asked of it.
//!
//! The edges of an imported part may stray from their faces by a good share of a thin wall. The sheets of the offset would
//! inherit those tolerances, within which nothing can be cut. But the surfaces are exact, and where they cross at an angle
//! they say where the edge is.

use rustc_hash::FxHashMap;

use crate::geom::Curve;
use crate::intersect::section::beside;
use crate::math::tolerance::LINEAR;
use crate::math::{DVec3, Interval, parallel};
use crate::model::dress::crease::Crease;
use crate::topo::{Body, BodyKind, Coedge, Edge, Face, Id, Index, Loop, Node, Shell};

/// In distances: the tolerance above which an edge is found again.
const LOOSE: f64 = 0.01;

/// The course of an edge, with its pcurves on its left face and on its right.
struct Course {
    curve: Curve,
    range: Interval,
    pcurves: [Curve; 2],
}

/// The places of the sharp edges that are too loose for an offset of some size.
pub fn loose_edges(index: &Index, size: f64) -> Vec<usize> {
    let is_sharp = |&place: &usize| Crease::new(index, place).is_some_and(|crease| !crease.is_smooth());
    (0..index.edges.len()).filter(|&place| index.edges[place].tolerance() > LOOSE * size).filter(is_sharp).collect()
}

/// The solid with its loose, sharp edges intersected again, and its parts in the same order. `None` if it has none.
pub fn tightened(body: &Body, size: f64) -> Option<Body> {
    let (index, &BodyKind::Solid { outer, .. }) = (body.index(), body.kind()) else { return None };
    let loose = loose_edges(index, size);
    let found = parallel::map(&loose, |&place| Some((index.edges[place].id(), course(index, place)?)));
    let courses: FxHashMap<Id, Course> = found.into_iter().flatten().collect();
    (!courses.is_empty()).then_some(())?;
    // A new node is only as loose as its edges make it.
    let nodes: Vec<Node> = index.nodes.iter().map(|node| Node::new(node.point())).collect();
    let edge = |old: &Edge| {
        let ends = old.nodes().each_ref().map(|node| nodes[index.place(node.id())].clone());
        let (curve, range, tolerance) = match courses.get(&old.id()) {
            Some(course) => (Some(course.curve.clone()), course.range, LINEAR),
            None => (old.curve().cloned(), old.range(), old.tolerance()),
        };
        let made = Edge::from_parts(curve, range, ends, tolerance, old.lists_end_first());
        for (node, t) in made.nodes().iter().zip(range.ends()) {
            node.cover(made.point(t));
            node.set_tolerance(node.tolerance().max(tolerance));
        }
        made
    };
    let edges: Vec<Edge> = index.edges.iter().map(edge).collect();
    let face = |old: &Face| {
        let coedge = |own: &Coedge| {
            let edge = edges[index.place(own.edge.id())].clone();
            let Some(course) = courses.get(&own.edge.id()) else { return Coedge { edge, ..own.clone() } };
            let made = Coedge::on(edge, own.forward, course.pcurves[usize::from(!old.runs_forward(own))].clone());
            made.edge.cover(made.gap(old.surface()).width);
            made
        };
        let ring =
            |own: &Loop| own.like(Id::fresh(), own.coedges().iter().map(coedge).collect(), own.surface().cloned());
        old.with_loops(old.loops().iter().map(ring).collect(), old.outer())
    };
    let shells = body.shells().iter().map(|shell| Shell::new(shell.faces().iter().map(face).collect())).collect();
    Some(BodyKind::Solid { shells, outer }.into())
}

/// The intersection of the faces at an edge, unless they are nearly tangent somewhere along it.
fn course(index: &Index, place: usize) -> Option<Course> {
    const STEPS: usize = 32;
    const LEAST_SINE: f64 = 0.1;
    let crease = Crease::new(index, place)?;
    let (edge, faces) = (&crease.edge, crease.flanks.each_ref().map(|flank| &flank.face));
    let pair = Face::pair(faces, LINEAR);
    let station = |t: f64| {
        let found = pair.solve(edge.point(t), crease.uvs(t), Some(crease.tangent(t)), edge.tolerance() / LEAST_SINE)?;
        (found.cross.length() > LEAST_SINE && found.gap <= LINEAR).then_some(found.point)
    };
    let guide: Vec<DVec3> = edge.range().steps(STEPS).map(station).collect::<Option<_>>()?;
    let path = beside(&pair, &guide);
    // The pcurves go onto the turn that the old ones were on.
    let pcurves = [0, 1].map(|side| {
        let (own, old) = (path.pcurves[side].uv(path.range.lo), crease.uvs(edge.range().lo)[side]);
        let around = crate::math::Rect::new(Interval::new(old.x, old.x), Interval::new(old.y, old.y));
        path.pcurves[side].shifted((faces[side].surface().wrap(own, around) - own).extend(0.0))
    });
    let ends = [path.range.lo, path.range.hi].map(|t| Node::new(path.curve.point(t)));
    let trial = Edge::new(path.curve.clone(), path.range, ends);
    let is_close = |side: usize| {
        Coedge::on(trial.clone(), true, pcurves[side].clone()).gap(faces[side].surface()).width < 0.1 * edge.tolerance()
    };
    (0..2).all(is_close).then_some(Course { curve: path.curve, range: path.range, pcurves })
}
