//! Joining arcs of zeros into curves, across the cells about singular zeros too.

use super::{FILLED, Point, SAME, distance, shares};
use crate::error::Result;
use crate::math::{Aabb, BoxTree, DVec3, DisjointSets, Interval, least_by};

/// Knots are thinned until they are so many cells apart, and joined to what is within so many.
pub const SPACING: f64 = 2.0;
const REACH: f64 = 6.0;
/// Knots within this share of the domain are the blur that rounding makes of one singular point.
const BLUR: f64 = 1e-3;
/// More knots within reach of one than two crossing curves have.
const MOST_NEAR: usize = 14;

/// A zero in a cell that stayed undecided: where branches cross, or on a curve of multiple zeros.
pub struct Knot {
    pub point: Point,
    /// The cell's diagonal, as a share of the domain.
    pub size: f64,
    /// How many of the domain's borders it is on.
    pub borders: usize,
}

/// Points of any dimension, searched by their first three coordinates.
pub struct Cloud<'a>(&'a [Point], BoxTree);

fn spot(point: &[f64]) -> Aabb {
    Aabb::point(DVec3::from(std::array::from_fn(|i| point.get(i).copied().unwrap_or(0.0))))
}

impl<'a> Cloud<'a> {
    pub fn new(points: &'a [Point]) -> Self {
        Self(points, BoxTree::new(points.iter().map(|point| spot(point))))
    }

    pub fn near(&self, point: &[f64], reach: f64) -> Vec<usize> {
        self.1.overlapping(spot(point).grown(reach)).filter(|&i| distance(&self.0[i], point) <= reach).collect()
    }
}

/// For each point, the first of those that a chain of steps within `tolerance` joins to it.
pub fn welded(points: &[Point], tolerance: f64) -> Vec<usize> {
    let (cloud, mut sets) = (Cloud::new(points), DisjointSets::new(points.len()));
    for (i, point) in points.iter().enumerate() {
        cloud.near(point, tolerance).into_iter().for_each(|j| sets.join(i, j));
    }
    let mut firsts = vec![0; points.len()];
    for group in sets.groups() {
        group.iter().for_each(|&i| firsts[i] = group[0]);
    }
    firsts
}

/// The node of both ends of each arc, and the ends at each node. An arc that is only a point is at none.
fn junctions(arcs: &[Vec<Point>], domain: &[Interval]) -> (Vec<usize>, Vec<Vec<usize>>) {
    let ends: Vec<Point> = (0..2 * arcs.len()).map(|end| shares(tip(arcs, end), domain)).collect();
    let (nodes, mut meeting) = (welded(&ends, SAME), vec![Vec::new(); ends.len()]);
    (0..ends.len()).filter(|&end| nodes[end] != nodes[end ^ 1]).for_each(|end| meeting[nodes[end]].push(end));
    (nodes, meeting)
}

fn tip(arcs: &[Vec<Point>], end: usize) -> &Point {
    let arc = &arcs[end / 2];
    &arc[(end % 2) * (arc.len() - 1)]
}

fn thinned(mut knots: Vec<Knot>, domain: &[Interval]) -> Vec<Knot> {
    knots.sort_by_key(|knot| std::cmp::Reverse(knot.borders));
    let places: Vec<Point> = knots.iter().map(|knot| shares(&knot.point, domain)).collect();
    let (cloud, mut is_covered, mut kept) = (Cloud::new(&places), vec![false; knots.len()], Vec::new());
    for (i, knot) in knots.into_iter().enumerate() {
        if !is_covered[i] {
            cloud.near(&places[i], SPACING * knot.size).into_iter().for_each(|j| is_covered[j] = true);
            kept.push(knot);
        }
    }
    kept
}

/// The pairs of knots that have no other between them.
fn neighbours(knots: &[Knot], places: &[Point]) -> Result<Vec<[usize; 2]>> {
    let (cloud, gap, mut pairs) = (Cloud::new(places), |i: usize, j: usize| distance(&places[i], &places[j]), vec![]);
    for (i, knot) in knots.iter().enumerate() {
        let near = cloud.near(&places[i], REACH * knot.size);
        ensure!(near.len() <= MOST_NEAR || REACH * knot.size <= BLUR, Degenerate, "{FILLED}");
        let is_direct = |j: usize| j != i && !near.iter().any(|&k| gap(i, k).max(gap(j, k)) < gap(i, j));
        pairs.extend(near.iter().filter(|&&j| is_direct(j)).map(|&j| [i.min(j), i.max(j)]));
    }
    pairs.sort_unstable();
    pairs.dedup();
    Ok(pairs)
}

/// How far each knot takes in what is near it. Of the knots in the blur about one point, the middle one takes in all,
/// and the others nothing.
fn reaches(knots: &[Knot], places: &[Point], pairs: &mut Vec<[usize; 2]>) -> Vec<f64> {
    let mut reaches: Vec<f64> = knots.iter().map(|knot| REACH * knot.size).collect();
    let mut sets = DisjointSets::new(knots.len());
    pairs.iter().for_each(|pair| sets.join(pair[0], pair[1]));
    for group in sets.groups() {
        let extent =
            |i: usize| group.iter().map(|&j| distance(&places[i], &places[j]) + reaches[j]).fold(0.0, f64::max);
        if extent(group[0]) <= BLUR {
            let hub = least_by(group.iter().copied(), |&i| if knots[i].borders > 0 { 0.0 } else { extent(i) });
            let (hub, reach) = hub.map_or((0, 0.0), |hub| (hub, extent(hub)));
            group.iter().for_each(|&i| reaches[i] = if i == hub { reach } else { 0.0 });
        }
    }
    pairs.retain(|pair| pair.iter().all(|&i| reaches[i] > 0.0));
    reaches
}

/// The arcs, with straight steps from each loose end to the nearest knot, and from knot to knot.
pub fn bridged(mut arcs: Vec<Vec<Point>>, knots: Vec<Knot>, domain: &[Interval]) -> Result<Vec<Vec<Point>>> {
    if knots.is_empty() {
        return Ok(arcs);
    }
    let knots = thinned(knots, domain);
    let places: Vec<Point> = knots.iter().map(|knot| shares(&knot.point, domain)).collect();
    let mut pairs = neighbours(&knots, &places)?;
    let reaches = reaches(&knots, &places, &mut pairs);
    let (cloud, widest) = (Cloud::new(&places), reaches.iter().copied().fold(0.0, f64::max));
    let taker = |point: &Point| {
        let place = shares(point, domain);
        let near = cloud.near(&place, widest).into_iter().map(|i| (i, distance(&places[i], &place)));
        least_by(near.filter(|&(i, gap)| gap < reaches[i]), |own| own.1).map(|own| own.0)
    };
    let is_blurred = |arc: &Vec<Point>| {
        taker(&arc[0]).is_some_and(|i| reaches[i] <= BLUR && arc.iter().all(|point| taker(point) == Some(i)))
    };
    arcs.retain(|arc| !is_blurred(arc));
    let (mut bridges, mut degrees) = (Vec::new(), vec![0; knots.len()]);
    for ends in junctions(&arcs, domain).1.iter().filter(|ends| ends.len() % 2 == 1) {
        if let Some(i) = taker(tip(&arcs, ends[0])) {
            bridges.push(vec![tip(&arcs, ends[0]).clone(), knots[i].point.clone()]);
            degrees[i] += 1;
        }
    }
    pairs.iter().flatten().for_each(|&i| degrees[i] += 1);
    // A knot that leads nowhere lies beside a curve, or just past its end.
    pairs.retain(|pair| pair.iter().all(|&i| degrees[i] > 1 || knots[i].borders > 0));
    bridges.extend(pairs.iter().map(|pair| pair.iter().map(|&i| knots[i].point.clone()).collect()));
    arcs.extend(bridges);
    Ok(arcs)
}

/// Arcs joined wherever just two of them meet.
pub fn linked(arcs: Vec<Vec<Point>>, domain: &[Interval]) -> Vec<Vec<Point>> {
    let (nodes, meeting) = junctions(&arcs, domain);
    let mut is_used: Vec<bool> = nodes.chunks(2).map(|ends| ends[0] == ends[1]).collect();
    let open = (0..nodes.len()).filter(|&end| meeting[nodes[end]].len() != 2);
    let mut curves = Vec::new();
    for mut end in open.chain(0..nodes.len()) {
        let mut curve = vec![tip(&arcs, nodes[end]).clone()];
        while !std::mem::replace(&mut is_used[end / 2], true) {
            let (arc, start, node) = (&arcs[end / 2], curve.len(), nodes[end ^ 1]);
            curve.extend_from_slice(&arc[1..arc.len() - 1]);
            if end % 2 == 1 {
                curve[start..].reverse();
            }
            curve.push(tip(&arcs, node).clone());
            let [a, b] = meeting[node][..] else { break };
            end = if a == end ^ 1 { b } else { a };
        }
        curves.extend((curve.len() > 1).then_some(curve));
    }
    curves
}
