//! Edges from curves and end points, and loops from edges that may be out of order, reversed or slightly apart.

use rustc_hash::FxHashMap;

use super::splines::rolled_curve;
use kernel::error::Result;
use kernel::geom::Curve;
use kernel::math::tolerance::{LINEAR, PARAMETRIC};
use kernel::math::{Aabb, DVec3, DisjointSets, Interval, Transform, effort, least_by};
use kernel::topo::{Coedge, Edge, Editor, Id, Node, sew};

/// The widest gap between two edges of a loop that is closed, as a share of the loop's size.
const WIDEST_JOINT: f64 = 0.02;

/// A curve over a range of its parameter.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub curve: Curve,
    pub range: Interval,
}

impl Stretch {
    pub fn whole(curve: Curve) -> Self {
        Self { range: curve.range(), curve }
    }

    pub fn line(start: DVec3, end: DVec3) -> Self {
        let along = (end - start).try_normalize().unwrap_or(DVec3::X);
        Self { curve: Curve::line(start, along), range: Interval::new(0.0, start.distance(end)) }
    }

    pub fn reversed(&self) -> Self {
        Self { curve: self.curve.reversed(), range: self.range.mapped(-1.0, self.curve.reversal_sum()) }
    }

    pub fn transformed(&self, by: &Transform) -> Self {
        Self {
            curve: self.curve.transformed(by),
            range: self.range.mapped(self.curve.parameter_scale(by.scale()), 0.0),
        }
    }

    pub fn ends(&self) -> [DVec3; 2] {
        self.range.ends().map(|t| self.curve.point(t))
    }

    /// The edge along it, with nodes of its own; `None` if it is no longer than `shortest`.
    pub fn edge(&self, shortest: f64) -> Result<Option<Edge>> {
        ensure!(self.range.is_bounded(), Geometry, "the curve is unbounded");
        effort::spend(20);
        let size = Aabb::of(self.range.steps(5).map(|t| self.curve.point(t))).diagonal();
        ensure!(size.is_finite(), Geometry, "the curve has no points over its range");
        let [start, end] = self.ends().map(Node::new);
        let nodes = if start.coincides(&end) { [start.clone(), start] } else { [start, end] };
        Ok((size > shortest).then(|| Edge::new(self.curve.bare().clone(), self.range, nodes)))
    }

    /// The stretch of `curve` from one point to another, and whether those are in the order of its parameter.
    /// On a closed curve they always are, and points within `precision` of each other mean all of it.
    pub fn between(curve: &Curve, [start, end]: [DVec3; 2], precision: f64) -> Result<(Self, bool)> {
        let (curve, gap) = (curve.bare(), start.distance(end));
        let whole = curve.range();
        if curve.period().is_none() && whole.is_bounded() {
            let [first, last] = whole.ends().map(|t| curve.point(t));
            if first.distance(start).max(last.distance(end)) <= LINEAR.max(precision.min(0.01 * gap)) {
                return Ok((Self::whole(curve.clone()), true));
            }
        }
        let (from, to) = (curve.nearest(whole, start)?, curve.nearest(whole, end)?);
        let is_nearly_round = |period: f64| from == to || (to - from).rem_euclid(period) > 0.5 * period;
        let is_round = gap <= LINEAR || gap <= precision && curve.period().is_some_and(is_nearly_round);
        if let Some(period) = curve.period() {
            let length = if is_round { period } else { (to - from).rem_euclid(period) };
            let length = if length <= PARAMETRIC * period { period } else { length };
            return Ok((Self { curve: curve.clone(), range: Interval::new(from, from + length) }, true));
        }
        if whole.is_bounded() && (is_round || from >= to) {
            // A point where the curve closes is at both ends of its range.
            let [first, last] = whole.ends().map(|t| curve.point(t));
            let opening = first.distance(last);
            let is_at = |side: DVec3, point: DVec3, t: f64| {
                side.distance(point) <= 2.0 * curve.point(t).distance(point) + opening + 10.0 * LINEAR
            };
            if opening <= precision.max(1e-4 * first.distance(curve.point(whole.mid()))) {
                let lo = if is_at(first, start, from) { whole.lo } else { from };
                let hi = if is_at(last, end, to) { whole.hi } else { to };
                if lo < hi {
                    return Ok((Self { curve: curve.clone(), range: Interval::new(lo, hi) }, true));
                }
                if let Some(rolled) = rolled_curve(curve) {
                    return Ok((Self { curve: rolled, range: Interval::new(from, to + whole.length()) }, true));
                }
            }
        }
        Ok((Self { curve: curve.clone(), range: Interval::between(from, to) }, from <= to))
    }
}

/// The use of `curve` that runs from one node to the other, with the curve if `along` is set; `None` if it has no
/// length. The nodes' tolerances are left as they are.
pub fn coedge_between(curve: &Curve, mut nodes: [Node; 2], along: bool, precision: f64) -> Result<Option<Coedge>> {
    if !along {
        nodes.reverse();
    }
    let (Stretch { curve, range }, is_rising) = Stretch::between(curve, nodes.each_ref().map(Node::point), precision)?;
    if !is_rising {
        nodes.reverse();
    }
    let size = Aabb::of(range.steps(3).map(|t| curve.point(t))).diagonal();
    ensure!(size.is_finite(), Geometry, "the curve has no points between the vertices");
    let edge = || Edge::from_parts(Some(curve), range, nodes, LINEAR, false);
    Ok((size > LINEAR).then(|| Coedge::new(edge(), along == is_rising)))
}

pub fn rough_bounds<'a>(coedges: impl IntoIterator<Item = &'a Coedge>) -> Aabb {
    let coedges = coedges.into_iter().inspect(|_| effort::spend(4));
    Aabb::of(coedges.flat_map(|coedge| [0.0, 0.33, 0.67, 1.0].map(|share| coedge.point(share))))
}

pub fn turned_round(coedges: &[Coedge]) -> Vec<Coedge> {
    coedges.iter().rev().map(Coedge::reversed).collect()
}

fn joints(coedges: &[Coedge]) -> impl Iterator<Item = (&Node, &Node)> {
    coedges.iter().zip(coedges.iter().cycle().skip(1)).map(|(before, after)| (before.end(), after.start()))
}

/// The closed paths that the coedges make, head to tail within small gaps. The given order and directions are kept
/// wherever they fit.
pub fn cycles(coedges: Vec<Coedge>, precision: f64) -> Result<Vec<Vec<Coedge>>> {
    if joints(&coedges).all(|(end, start)| end == start) {
        return Ok(vec![coedges]);
    }
    let size = rough_bounds(&coedges).diagonal();
    let (near, reach) = (precision.min(1e-4 * size), precision.max(WIDEST_JOINT * size));
    let gap = |a: &Node, b: &Node| a.point().distance(b.point());
    if joints(&coedges).all(|(end, start)| gap(end, start) <= near.max(1e-4 * size)) {
        return Ok(vec![coedges]);
    }
    let (mut left, mut found) = (std::collections::VecDeque::from(coedges), Vec::new());
    while let Some(first) = left.pop_front() {
        let (mut path, mut turned) = (vec![first], 0);
        let closing = loop {
            let (end, last) = (path[path.len() - 1].end(), &path[path.len() - 1].edge);
            let closing = gap(end, path[0].start());
            let best = match left.front().filter(|next| next.edge != *last).map(|next| gap(end, next.start())) {
                Some(distance) if distance <= near => Some((0, true, distance)),
                _ => {
                    effort::spend(left.len() / 2);
                    let ways = left
                        .iter()
                        .enumerate()
                        .flat_map(|(i, next)| [(i, true, gap(end, next.start())), (i, false, gap(end, next.end()))]);
                    // A gap that is a little wider is likelier than a fault in the order. Turning straight back comes last.
                    least_by(ways, |&(i, as_given, distance)| match (i, as_given) {
                        _ if left[i].edge == *last => distance + 2.0 * near,
                        (0, true) => 0.25 * distance,
                        _ => distance + if as_given { 0.0 } else { near },
                    })
                }
            };
            let goes_on = |way: &(usize, bool, f64)| {
                way.2 <= reach && (way.2 <= 4.0 * closing + near || path.len() == 1 && closing > near)
            };
            let Some((next, as_given)) =
                best.filter(goes_on).and_then(|(i, as_given, _)| Some((left.remove(i)?, as_given)))
            else {
                break closing;
            };
            turned += usize::from(!as_given);
            path.push(if as_given { next } else { next.reversed() });
        };
        let at = path[0].start().point();
        ensure!(closing <= reach, Topology, "a boundary is open by {closing:.3e} at {at}");
        found.push(if 2 * turned > path.len() { turned_round(&path) } else { path });
    }
    Ok(found)
}

/// Makes one edge of two that run along the same path, as the two sides of a seam may. Only those that `is_free`
/// takes are looked at.
pub fn join_twins(coedges: &mut [Coedge], precision: f64, is_free: impl Fn(&Edge) -> bool) {
    let free: Vec<usize> = (0..coedges.len()).filter(|&i| is_free(&coedges[i].edge)).collect();
    if free.len() < 2 {
        return;
    }
    effort::spend(free.len() * free.len() / 8);
    let size = rough_bounds(&*coedges).diagonal();
    let reach = precision.max(1e-6 * size).min(1e-4 * size);
    let meet = |a: &Node, b: &Node| a.point().distance(b.point()) <= reach;
    for (place, &i) in free.iter().enumerate() {
        for &j in &free[place + 1..] {
            let (a, b) = (&coedges[i], &coedges[j]);
            if meet(a.start(), b.end())
                && meet(a.end(), b.start())
                && a.edge.length() > 10.0 * reach
                && sew::distance_between(&a.edge, &b.edge, reach).is_some()
            {
                coedges[j] = a.reversed();
            }
        }
    }
}

/// Declares one node wherever the paths have two at a joint.
pub fn merge_joints<'a>(paths: impl Iterator<Item = (&'a Node, &'a Node)>, editor: &mut Editor) {
    let (mut nodes, mut places) = (Vec::<Node>::new(), FxHashMap::<Id, usize>::default());
    let mut place = |node: &Node| {
        *places.entry(node.id()).or_insert_with(|| {
            nodes.push(node.clone());
            nodes.len() - 1
        })
    };
    let pairs: Vec<_> = paths.filter(|(a, b)| a != b).map(|(a, b)| (place(a), place(b))).collect();
    let mut sets = DisjointSets::new(nodes.len());
    pairs.into_iter().for_each(|(a, b)| sets.join(a, b));
    for group in sets.groups() {
        editor.merge_nodes(&group.into_iter().map(|i| nodes[i].clone()).collect::<Vec<_>>());
    }
}

/// As [`merge_joints`], for closed paths.
pub fn close_joints<'a>(paths: impl Iterator<Item = &'a [Coedge]>, editor: &mut Editor) {
    merge_joints(paths.flat_map(joints), editor);
}

/// The coedges with an editor's merged nodes and cut edges. Each piece keeps its coedge's pcurve, if that has one.
pub fn edited(coedges: &[Coedge], editor: &mut Editor) -> Vec<Coedge> {
    let mut made = Vec::with_capacity(coedges.len());
    for coedge in coedges {
        let first = made.len();
        made.extend(editor.pieces(&coedge.edge).into_iter().map(|piece| Coedge { edge: piece.edge, ..coedge.clone() }));
        if !coedge.forward {
            made[first..].reverse();
        }
    }
    made
}
