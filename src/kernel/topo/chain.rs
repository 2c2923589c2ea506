//! Putting loose edges in order: into loops, onto a surface, and into branching wires.

use rustc_hash::FxHashMap;

use super::{Coedge, Edge, Editor, Id, Loop, Node};
use crate::error::Result;
use crate::geom::{Curve, Surface, pcurve};
use crate::math::tolerance::{FIT, PARAMETRIC};
use crate::math::{Aabb, BoxTree, DVec3, Dir, DisjointSets, least_by};

/// The distance between two nodes if they are to be joined: if they are one, or within `tolerance` or their own.
fn joint(a: &Node, b: &Node, tolerance: f64) -> Option<f64> {
    let distance = a.point().distance(b.point());
    if a == b { Some(-1.0) } else { (distance <= tolerance.max(a.tolerance() + b.tolerance())).then_some(distance) }
}

/// Takes out of `edges` the loop that runs forward through the first of them, as far as it goes at both ends.
/// Nodes that meet are merged in `editor`, and the loop has the edges that it rebuilds on them.
pub fn take_loop(edges: &mut [Option<Edge>], tolerance: f64, editor: &mut Editor) -> Result<Loop> {
    let Some(first) = edges.iter_mut().find_map(Option::take) else { bail!(NullObject, "the list has no edges left") };
    let mut path = std::collections::VecDeque::from([Coedge::new(first, true)]);
    let closes = |path: &std::collections::VecDeque<Coedge>| {
        let (head, tail) = (&path[0], &path[path.len() - 1]);
        // An edge that is shorter than the tolerance is not a loop by itself.
        let is_long = path.len() > 1 || head.edge.is_closed() || head.edge.length() > 4.0 * tolerance;
        joint(tail.end(), head.start(), tolerance).filter(|_| is_long)
    };
    // Each end that is left, as twice the place of its edge plus 0 or 1.
    let ends: Vec<(usize, Node)> = (edges.iter().enumerate())
        .flat_map(|(i, edge)| {
            edge.iter().flat_map(move |edge| [0, 1].map(|end| (2 * i + end, edge.nodes()[end].clone())))
        })
        .collect();
    let tree = BoxTree::new(ends.iter().map(|(_, node)| Aabb::point(node.point()).grown(2.0 * node.tolerance())));
    for at_tail in [true, false] {
        loop {
            let node = if at_tail { path[path.len() - 1].end() } else { path[0].start() };
            let near = tree.overlapping(Aabb::point(node.point()).grown(2.0 * tolerance.max(node.tolerance())));
            let nearest = (near.map(|i| &ends[i]).filter(|(end, _)| edges[end / 2].is_some()))
                .filter_map(|(end, other)| Some((joint(node, other, tolerance)?, *end)))
                .min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)))
                .filter(|found| closes(&path).is_none_or(|gap| found.0 < gap));
            let Some((edge, end)) = nearest.and_then(|(_, end)| Some((edges[end / 2].take()?, end % 2))) else { break };
            if at_tail {
                path.push_back(Coedge::new(edge, end == 0))
            } else {
                path.push_front(Coedge::new(edge, end == 1))
            }
        }
    }
    let joints = path.len() - usize::from(closes(&path).is_none());
    for (before, after) in path.iter().zip(path.iter().cycle().skip(1)).take(joints) {
        if before.end() != after.start() {
            editor.merge_nodes(&[before.end().clone(), after.start().clone()]);
        }
    }
    let coedges = path.iter().map(|coedge| editor.coedges(coedge, None)).collect::<Result<Vec<_>>>()?;
    Ok(Loop::new(coedges.concat()))
}

/// A point at which a loop has a node twice, or two nodes, other than where it closes.
pub fn passed_twice(ring: &Loop) -> Option<DVec3> {
    let last = ring.coedges().last().map(Coedge::end).filter(|_| !ring.is_closed());
    let nodes: Vec<&Node> = ring.coedges().iter().map(Coedge::start).chain(last).collect();
    let ball = |node: &Node| Aabb::point(node.point()).grown(node.tolerance());
    let tree = BoxTree::new(nodes.iter().map(|node| ball(node)));
    // Neighbours coincide only if the edge between them is short, and the loop passes there once.
    let is_passed_again =
        |&i: &usize| tree.overlapping(ball(nodes[i])).any(|j| j > i + 1 && nodes[i].coincides(nodes[j]));
    (0..nodes.len()).find(is_passed_again).map(|i| nodes[i].point())
}

/// The same loop with pcurves on `surface`, each placed, across periods and seams, to start where the last one ends.
pub fn project_loop(ring: &Loop, surface: &Surface) -> Result<Loop> {
    let mut coedges = Vec::new();
    for (place, coedge) in ring.coedges().iter().enumerate() {
        let Some(curve) = coedge.edge.curve() else { bail!(Degenerate, "edge {} is degenerate", place + 1) };
        let pcurve = pcurve::project(surface, curve, coedge.edge.range(), FIT);
        coedges.push(Coedge {
            pcurve: Some(pcurve.map_err(|error| error.within(format_args!("edge {}", place + 1)))?),
            ..coedge.clone()
        });
    }
    // A pcurve along a seam could be on either side, so the start is one that is on no seam.
    let first = coedges
        .iter()
        .position(|coedge| Dir::BOTH.iter().all(|&dir| seam_step(surface, coedge, dir).is_none()))
        .unwrap_or(0);
    let (count, reached) = (coedges.len(), if ring.is_closed() { coedges.len() } else { coedges.len() - first });
    for i in (first + 1..first + reached).map(|i| i % count) {
        coedges[i].pcurve = Some(continued(surface, &coedges[i], 0.0, coedges[(i + count - 1) % count].uv(1.0)));
    }
    for i in (0..count - reached).rev() {
        coedges[i].pcurve = Some(continued(surface, &coedges[i], 1.0, coedges[i + 1].uv(0.0)));
    }
    Ok(ring.like(ring.id(), coedges, Some(surface.clone())))
}

/// For a pcurve that runs along one side of a closed surface, the step in `dir` to the other side.
fn seam_step(surface: &Surface, coedge: &Coedge, dir: Dir) -> Option<f64> {
    let (range, middle) = (surface.bare().range().along(dir), coedge.uv(0.5));
    let is_at = |side: f64| {
        [0.0, 0.3, 0.5, 1.0].iter().all(|&s| (dir.of(coedge.uv(s)) - side).abs() <= 1e4 * PARAMETRIC * range.length())
    };
    let step = [(range.lo, range.length()), (range.hi, -range.length())]
        .into_iter()
        .find(|&(side, _)| range.is_bounded() && is_at(side))?
        .1;
    (surface.point(middle + dir.pair(step, 0.0)).distance(surface.point(middle)) <= coedge.edge.tolerance())
        .then_some(step)
}

/// The coedge's pcurve, moved across periods and seams to be nearest to `target` at a fraction of its way.
fn continued(surface: &Surface, coedge: &Coedge, fraction: f64, target: crate::math::DVec2) -> Curve {
    let wanted = target - coedge.uv(fraction);
    let shift = Dir::BOTH.map(|dir| match surface.period(dir) {
        Some(period) => period * (dir.of(wanted) / period).round(),
        None => seam_step(surface, coedge, dir).filter(|step| dir.of(wanted) / step > 0.5).unwrap_or(0.0),
    });
    coedge.pcurve().shifted(crate::math::DVec2::from(shift).extend(0.0))
}

/// A wire of connected edges in the given order, with any number at a node. A positive `tolerance` merges nodes.
pub fn branching_wire(edges: &[Edge], tolerance: f64, editor: &mut Editor) -> Result<Loop> {
    let nodes: Vec<&Node> = edges.iter().flat_map(Edge::nodes).collect();
    let tree = BoxTree::new(nodes.iter().map(|node| Aabb::point(node.point())));
    let mut sets = DisjointSets::new(nodes.len());
    for (i, node) in nodes.iter().enumerate() {
        let near = tree.overlapping(Aabb::point(node.point()).grown(tolerance));
        let meets = |&j: &usize| {
            nodes[j] == *node
                || tolerance > 0.0 && j / 2 != i / 2 && nodes[j].point().distance(node.point()) <= tolerance
        };
        near.filter(meets).for_each(|j| sets.join(i, j));
    }
    for group in sets.groups().into_iter().filter(|group| group.iter().any(|&i| nodes[i] != nodes[group[0]])) {
        editor.merge_nodes(&group.into_iter().map(|i| nodes[i].clone()).collect::<Vec<_>>());
    }
    (0..edges.len()).for_each(|i| sets.join(2 * i, 2 * i + 1));
    if let Some(apart) = (0..edges.len()).find(|&i| sets.find(2 * i) != 0) {
        bail!(NotTopology, "edge {} is not connected to edge 1", apart + 1);
    }
    let coedges =
        edges.iter().map(|edge| editor.coedges(&Coedge::new(edge.clone(), true), None)).collect::<Result<Vec<_>>>()?;
    Ok(Loop::new(coedges.concat()))
}

/// The places of the coedges in each set that is joined by nodes.
pub fn connected(coedges: &[Coedge]) -> Vec<Vec<usize>> {
    let (mut sets, mut at_node) = (DisjointSets::new(coedges.len()), FxHashMap::default());
    for (i, coedge) in coedges.iter().enumerate() {
        coedge.edge.nodes().iter().for_each(|node| sets.join(i, *at_node.entry(node.id()).or_insert(i)));
    }
    sets.groups()
}

/// Connected coedges in one path, each turned as need be; `None` if they branch.
pub fn turned_into_path(coedges: &[Coedge]) -> Option<Vec<Coedge>> {
    let mut at_node: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    coedges.iter().enumerate().for_each(|(i, coedge)| {
        coedge.edge.nodes().iter().for_each(|node| at_node.entry(node.id()).or_default().push(i))
    });
    at_node.values().all(|list| list.len() <= 2).then_some(())?;
    let loose_end =
        coedges.iter().flat_map(|coedge| [coedge.start(), coedge.end()]).find(|node| at_node[&node.id()].len() == 1);
    let (mut node, mut is_used) = (loose_end.unwrap_or(coedges.first()?.start()).id(), vec![false; coedges.len()]);
    let next = |_| {
        let i = at_node[&node].iter().copied().find(|&i| !std::mem::replace(&mut is_used[i], true))?;
        let coedge = if coedges[i].start().id() == node { coedges[i].clone() } else { coedges[i].reversed() };
        node = coedge.end().id();
        Some(coedge)
    };
    (0..coedges.len()).map(next).collect()
}

/// The places of coedges in an order that runs head to tail, if there is one. A closed path starts with the first.
///
/// Where several start at one node, as at seams and poles, the one that is nearest in (u, v) follows.
pub fn head_to_tail(coedges: &[Coedge]) -> Option<Vec<usize>> {
    let mut leaving: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    let mut surplus: FxHashMap<Id, i32> = FxHashMap::default();
    for (i, coedge) in coedges.iter().enumerate() {
        leaving.entry(coedge.start().id()).or_default().push(i);
        *surplus.entry(coedge.start().id()).or_default() += 1;
        *surplus.entry(coedge.end().id()).or_default() -= 1;
    }
    let first = coedges.iter().position(|coedge| surplus[&coedge.start().id()] > 0).unwrap_or(0);
    let jump = |from: usize, to: usize| match coedges[from].pcurve.is_some() {
        true => coedges[from].uv(1.0).distance(coedges[to].uv(0.0)),
        false => 0.0,
    };
    let mut is_used = vec![false; coedges.len()];
    // Follows on from a coedge until nothing is left, or the best way on is back to `stop`.
    let mut walk = |from: usize, stop: Option<usize>, must_start: bool| {
        is_used[from] = true;
        let mut path: Vec<usize> = Vec::new();
        loop {
            let at = path.last().copied().unwrap_or(from);
            let open = leaving.get(&coedges[at].end().id()).into_iter().flatten().copied().filter(|&i| !is_used[i]);
            crate::math::effort::spend(leaving.get(&coedges[at].end().id()).map_or(0, Vec::len));
            let ends =
                stop.filter(|&stop| coedges[stop].start() == coedges[at].end() && !(must_start && path.is_empty()));
            // Turning straight back along an edge comes last.
            let cost = |&i: &usize| jump(at, i) + if coedges[i].edge == coedges[at].edge { PARAMETRIC } else { 0.0 };
            match least_by(open.chain(ends), cost).filter(|&next| Some(next) != stop) {
                Some(next) => {
                    is_used[next] = true;
                    path.push(next);
                }
                None => return path,
            }
        }
    };
    let mut order = [vec![first], walk(first, Some(first), false)].concat();
    // What is left are closed paths that touch this one at a node.
    let mut i = 0;
    while i < order.len() && order.len() < coedges.len() {
        let detour = walk(order[i], Some(order[(i + 1) % order.len()]), true);
        order.splice(i + 1..i + 1, detour);
        i += 1;
    }
    let is_chain = order.windows(2).all(|pair| coedges[pair[0]].end() == coedges[pair[1]].start());
    (is_chain && order.len() == coedges.len()).then_some(order)
}
