//! Nodes, edges and faces from points and curves in space.
//!
//! Points that coincide get one node, and curves that coincide one edge. An edge of no length and a face of no area are
//! left out. That is all it takes for a fillet to use up a face.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::geom::{Curve, CurveKind, Surface, pcurve};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Dir, Interval, polygon};
use crate::topo::{Coedge, Edge, Face, Id, Loop, Node};

/// What is known of an edge's pcurve on a face.
#[derive(Clone, Debug, Default)]
pub enum Hint {
    #[default]
    None,
    /// Roughly the parameters of its middle.
    Near(DVec2),
    Exact(Curve),
}

/// An edge in the border of a face that is being made, going about the face's own normal.
#[derive(Clone, Debug)]
pub struct Piece {
    pub coedge: Coedge,
    pub hint: Hint,
}

#[derive(Default)]
pub struct Stitcher {
    /// By their place along a direction that no designed shape is square to.
    nodes: BTreeMap<i64, Vec<Node>>,
    edges: FxHashMap<Id, Vec<Edge>>,
}

/// New points closer than this are one.
const REACH: f64 = 2.0 * LINEAR;

fn key(point: DVec3) -> i64 {
    (point.dot(DVec3::new(0.531, 0.607, 0.571)) / REACH) as i64
}

impl Stitcher {
    pub fn keep_node(&mut self, node: &Node) {
        let list = self.nodes.entry(key(node.point())).or_default();
        list.extend((!list.contains(node)).then(|| node.clone()));
    }

    pub fn keep_edge(&mut self, edge: &Edge) {
        edge.nodes().iter().for_each(|node| self.edges.entry(node.id()).or_default().push(edge.clone()));
    }

    pub fn node(&mut self, point: DVec3) -> Node {
        let mut near =
            self.nodes.range(key(point).saturating_sub(1)..=key(point).saturating_add(1)).flat_map(|(_, list)| list);
        near.find(|node| node.point().distance(point) <= REACH).cloned().unwrap_or_else(|| {
            let node = Node::new(point);
            self.keep_node(&node);
            node
        })
    }

    /// The edge between two points that passes through a third, `early` on its way; `None` if it has no length.
    /// `make` is asked for it only if there is none yet.
    pub fn edge(
        &mut self,
        ends: [DVec3; 2],
        early: DVec3,
        make: impl FnOnce([Node; 2]) -> Result<Edge>,
    ) -> Result<Option<Coedge>> {
        let nodes = ends.map(|end| self.node(end));
        if nodes[0] == nodes[1] && early.distance(ends[0]) <= 10.0 * nodes[0].tolerance().max(REACH) {
            return Ok(None);
        }
        let is_between = |edge: &&Edge| *edge.nodes() == nodes || *edge.nodes() == [nodes[1].clone(), nodes[0].clone()];
        for edge in self.edges.get(&nodes[0].id()).into_iter().flatten().filter(is_between) {
            if let Some((t, _)) = edge.nearest(early, 2.0 * edge.tolerance()) {
                let forward = if edge.is_closed() { t < edge.range().mid() } else { edge.nodes()[0] == nodes[0] };
                return Ok(Some(Coedge::new(edge.clone(), forward)));
            }
        }
        let edge = make(nodes)?;
        self.keep_edge(&edge);
        Ok(Some(Coedge::new(edge, true)))
    }
}

/// The face that rings bound, of which the first is the outer; `None` if it has no area. Unless `reversed` is given, it
/// is whatever makes the outer ring run the right way. An edge may be `widest` off the surface.
pub fn face(surface: &Surface, rings: &[Vec<Piece>], reversed: Option<bool>, widest: f64) -> Result<Option<Face>> {
    if rings[0].is_empty() {
        return Ok(None);
    }
    let loops = rings
        .iter()
        .filter(|ring| !ring.is_empty())
        .map(|ring| lay(surface, ring, widest))
        .collect::<Result<Vec<_>>>()?;
    let mut balance: FxHashMap<Id, f64> = FxHashMap::default();
    rings.iter().flatten().for_each(|piece| *balance.entry(piece.coedge.edge.id()).or_default() += piece.coedge.sign());
    let area = || loops.iter().map(|ring| ring.trim().area()).sum::<f64>();
    if balance.values().all(|&sum| sum == 0.0) && area().abs() <= 1e-4 * loops[0].trim().bounds().diagonal().powi(2) {
        return Ok(None);
    }
    let reversed = reversed.unwrap_or_else(|| is_clockwise(&loops[0]));
    Ok(Some(Face::new(
        surface.clone(),
        loops.iter().map(|ring| if reversed { ring.reversed() } else { ring.clone() }).collect(),
        reversed,
    )))
}

/// A loop that is then reversed has no use for its trim, so one of straight pcurves is taken as a polygon.
fn is_clockwise(ring: &Loop) -> bool {
    if !ring.coedges().iter().all(|coedge| coedge.pcurve().is_line()) {
        return ring.trim().area() < 0.0;
    }
    polygon::area(&ring.coedges().iter().flat_map(|coedge| [coedge.uv(0.0), coedge.uv(1.0)]).collect::<Vec<_>>()) < 0.0
}

/// Whether one of the parameters moves nothing at `uv`.
fn is_pole(surface: &Surface, uv: DVec2, tolerance: f64) -> bool {
    surface.as_plane().is_none() && surface.tangents(uv)[1..].iter().any(|tangent| tangent.length() <= 10.0 * tolerance)
}

/// The loop of pieces on a surface: with pcurves that join up, and a degenerate edge at each pole.
fn lay(surface: &Surface, pieces: &[Piece], widest: f64) -> Result<Loop> {
    let mut laid = pieces.iter().map(|piece| project(surface, piece, widest)).collect::<Result<Vec<_>>>()?;
    let (count, at_pole) = (laid.len(), |coedge: &Coedge| is_pole(surface, coedge.uv(0.0), coedge.start().tolerance()));
    let is_hinted = |i: &usize| !matches!(pieces[*i].hint, Hint::None);
    let first = (0..count).find(is_hinted).or_else(|| laid.iter().position(at_pole)).unwrap_or(0);
    for i in (1..count).map(|step| (first + step) % count).filter(|i| !is_hinted(i)) {
        let jump = laid[(i + count - 1) % count].uv(1.0) - laid[i].uv(0.0);
        let turns = Dir::BOTH
            .map(|dir| surface.bare().period(dir).map_or(0.0, |period| (dir.of(jump) / period).round() * period));
        if turns != [0.0; 2] {
            laid[i].pcurve = Some(laid[i].pcurve().shifted(DVec2::from(turns).extend(0.0)));
        }
    }
    let mut coedges = Vec::new();
    for (before, after) in laid.iter().zip(laid.iter().cycle().skip(1)) {
        coedges.push(before.clone());
        let (from, to) = (before.uv(1.0), after.uv(0.0));
        if from.distance(to) > 1e-5 && at_pole(after) {
            Interval::UNIT.steps(8).for_each(|share| after.start().cover(surface.point(from.lerp(to, share))));
            let pcurve = Curve::line(from.extend(0.0), (to - from).normalize().extend(0.0));
            coedges.push(Coedge::on(
                Edge::degenerate(after.start().clone(), Interval::new(0.0, from.distance(to))),
                true,
                pcurve,
            ));
        }
    }
    Ok(Loop::on(surface, coedges))
}

/// A pcurve is fitted within this share of the gap between its edge and the surface, to which it then adds under 1%.
const SHARE_OF_GAP: f64 = 0.1;

fn project(surface: &Surface, Piece { coedge, hint }: &Piece, widest: f64) -> Result<Coedge> {
    let (edge, range) = (&coedge.edge, coedge.edge.range());
    let curve = edge.curve().expect("a piece is not degenerate");

    let leeway = pcurve::Leeway { share: SHARE_OF_GAP, widest: 0.1 * widest };
    let laid_through = |t: f64, uv: DVec2| pcurve::project_loosely(surface, curve, range, (t, uv), FIT, leeway);
    let pcurve = match *hint {
        Hint::Exact(ref pcurve) => return Ok(Coedge::on(edge.clone(), coedge.forward, pcurve.clone())),
        Hint::Near(uv) => laid_through(range.mid(), uv)?,
        Hint::None => laid_through(range.at(0.5141), surface.nearest(curve.point(range.at(0.5141)))?.uv)?,
    };
    // On a curved surface, a line is only given once it has been measured to be far within any tolerance.
    let is_measured = surface.as_plane().is_none() && matches!(pcurve.kind(), CurveKind::Line { .. });
    let laid = Coedge::on(edge.clone(), coedge.forward, pcurve);
    if is_measured {
        return Ok(laid);
    }
    let crate::topo::Gap { width: gap, t } = laid.gap(surface);
    ensure!(
        gap <= widest.max(4.0 * edge.tolerance()),
        Geometry,
        "a new edge would be {gap:.1e} off its face, at {}",
        edge.point(t)
    );
    edge.cover_in_any_order(gap);
    Ok(laid)
}
