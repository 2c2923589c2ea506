//! The constrained Delaunay triangulation of polygons with holes, and the test of whether they have one.
//!
//! Two vertices may be in one place, as where a hole touches the outer loop or a loop runs up a slit and back.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use crate::math::polygon::{crossing, orient};
use crate::math::{Aabb, BoxTree, DVec2, Order, effort};

type Constrained = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// The directed sides of closed rings of vertices.
pub fn sides_of(rings: &[Vec<u32>]) -> Vec<[u32; 2]> {
    rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])).collect()
}

/// The pairs of sides that cross, or that touch other than end to end. A side of no length is paired with itself.
pub fn conflicts(points: &[DVec2], rings: &[Vec<u32>]) -> Vec<[[u32; 2]; 2]> {
    let sides = sides_of(rings);
    let ends = |place: usize| sides[place].map(|vertex| points[vertex as usize]);
    let holds = |[a, b]: [DVec2; 2], point: DVec2| {
        point != a && point != b && (point - a).dot(point - b) < 0.0 && orient(a, b, point) == 0.0
    };
    let clash = |own: [DVec2; 2], other: [DVec2; 2]| {
        own == other
            || crossing(own, other).is_some()
            || other.iter().any(|&end| holds(own, end))
            || own.iter().any(|&end| holds(other, end))
    };
    // No sides of a monotone chain clash, and the box of any stretch of one is that of its ends.
    let chains = monotone_chains(points, &sides);
    let bounds =
        |chain: &Range<usize>| Aabb::of([ends(chain.start)[0], ends(chain.end - 1)[1]].map(|end| end.extend(0.0)));
    let tree = BoxTree::new(chains.iter().map(bounds));
    let mut found: Vec<[usize; 2]> = (0..sides.len()).filter(|&i| ends(i)[0] == ends(i)[1]).map(|i| [i; 2]).collect();
    let mut pending = Vec::new();
    for (i, chain) in chains.iter().enumerate() {
        pending.extend(tree.overlapping(bounds(chain)).filter(|&j| j < i).map(|j| [chain.clone(), chains[j].clone()]));
        while let Some([mut longer, mut shorter]) = pending.pop() {
            if longer.len() < shorter.len() {
                std::mem::swap(&mut longer, &mut shorter);
            }
            if longer.len() == 1 {
                let [later, earlier] = [longer.start.max(shorter.start), longer.start.min(shorter.start)];
                found.extend(clash(ends(later), ends(earlier)).then_some([later, earlier]));
                continue;
            }
            effort::spend(1);
            let middle = longer.start.midpoint(longer.end);
            let halves = [longer.start..middle, middle..longer.end].into_iter();
            pending.extend(
                halves.filter(|half| bounds(half).overlaps(&bounds(&shorter))).map(|half| [half, shorter.clone()]),
            );
        }
    }
    found.sort_unstable();
    found.into_iter().map(|pair| pair.map(|place| sides[place])).collect()
}

/// The stretches of sides that are head to tail and turn back in neither coordinate. A side of no length is one by itself.
fn monotone_chains(points: &[DVec2], sides: &[[u32; 2]]) -> Vec<Range<usize>> {
    /// The bits of a heading that has both ways along one coordinate, for each coordinate.
    const TURNED_BACK: [u32; 2] = [0b0101, 0b1010];
    let (mut chains, mut headings) = (Vec::<Range<usize>>::new(), 0);
    for (place, &[from, to]) in sides.iter().enumerate() {
        let step = points[to as usize] - points[from as usize];
        let heading = step.cmpgt(DVec2::ZERO).bitmask() | step.cmplt(DVec2::ZERO).bitmask() << 2;
        let heading = if heading == 0 || step.is_nan() { u32::MAX } else { heading };
        let keeps_on = TURNED_BACK.iter().all(|&both| (headings | heading) & both != both);
        match chains.last_mut().filter(|_| keeps_on && sides[place - 1][1] == from) {
            Some(chain) => (chain.end, headings) = (place + 1, headings | heading),
            None => {
                chains.push(place..place + 1);
                headings = heading;
            }
        }
    }
    chains
}

/// Vertices to include where they fall inside the rings, and sides to include where nothing is in their way.
#[derive(Default)]
pub struct Extras {
    pub vertices: Vec<u32>,
    pub sides: Vec<[u32; 2]>,
}

/// The places of the first three points that are not in a line.
fn spanning(points: impl Iterator<Item = DVec2>) -> Option<[usize; 3]> {
    let mut points = points.enumerate();
    let first = points.next()?;
    let second = points.find(|own| own.1 != first.1)?;
    let third = points.find(|own| orient(first.1, second.1, own.1) != 0.0)?;
    Some([first.0, second.0, third.0])
}

/// Whether many of the points that are nearest to their mean are in one line. Loading in bulk begins with those, and
/// takes a time that goes with the square of their number.
fn starts_in_a_line(points: &[DVec2]) -> bool {
    const MANY: usize = 256;
    points.len() > 8 * MANY && {
        let (mean, mut nearest) = (points.iter().sum::<DVec2>() / points.len() as f64, points.to_vec());
        nearest.select_nth_unstable_by(MANY, |a, b| a.distance_squared(mean).total_cmp(&b.distance_squared(mean)));
        spanning(nearest.into_iter().take(MANY)).is_none()
    }
}

/// An order for the points of rings in which each is quick to insert: a triangle, and then ever shorter strides.
fn coarse_to_fine(points: &[DVec2]) -> Option<Vec<usize>> {
    let (first, mut order) = (spanning(points.iter().copied())?, Vec::from_iter(0..points.len()));
    order.order_by(|place| if first.contains(place) { 0 } else { (usize::BITS - place.trailing_zeros()) as usize });
    Some(order)
}

/// The triangulation with its vertices in the given order, unless a side is in another's way.
fn loaded(points: &[DVec2], sides: Vec<[usize; 2]>, is_gradual: bool) -> Option<Constrained> {
    let (mut points, count) = (points.iter().map(|at| Point2::new(at.x, at.y)), points.len());
    let (mut cdt, mut is_blocked) = (Constrained::new(), false);
    if is_gradual {
        points.try_for_each(|point| cdt.insert(point).map(drop)).ok().filter(|()| cdt.num_vertices() == count)?;
        let mut ends = sides.iter().map(|side| side.map(FixedVertexHandle::from_index));
        is_blocked = ends.any(|[from, to]| cdt.try_add_constraint(from, to).is_empty());
    } else {
        cdt = Constrained::try_bulk_load_cdt(points.collect(), sides, |_| is_blocked = true).ok()?;
    }
    (!is_blocked && cdt.num_vertices() == count).then_some(cdt)
}

/// The counterclockwise triangles on the left of rings that have no [`conflicts`]. `None` if the rings do not bound a
/// region: one runs the wrong way, or lies on the wrong side of another.
///
/// The triangles are Delaunay once the coordinates are multiplied by `scale`, rounded to powers of two.
pub fn triangulate(points: &[DVec2], rings: &[Vec<u32>], extras: &Extras, scale: DVec2) -> Option<Vec<[u32; 3]>> {
    let (sides, scale) =
        (sides_of(rings), scale.map(|factor| if factor.is_normal() { factor.log2().round().exp2() } else { 1.0 }));
    spanning(sides.iter().map(|side| points[side[0] as usize]))?;
    // Each place is entered once, under the first vertex that is there.
    let (mut entries, mut vertices, mut places) = (vec![usize::MAX; points.len()], Vec::new(), FxHashMap::default());
    let mut positions = Vec::new();
    for &vertex in rings.iter().flatten().chain(&extras.vertices) {
        let at = points[vertex as usize] * scale + DVec2::ZERO;
        let at = spade::mitigate_underflow(Point2::new(at.x, at.y));
        entries[vertex as usize] = *places.entry([at.x, at.y].map(f64::to_bits)).or_insert_with(|| {
            vertices.push(vertex);
            positions.push(DVec2::new(at.x, at.y));
            vertices.len() - 1
        });
    }
    let is_gradual = starts_in_a_line(&positions);
    if is_gradual {
        let (order, mut places) = (coarse_to_fine(&positions)?, vec![0; positions.len()]);
        order.iter().enumerate().for_each(|(new, &old)| places[old] = new);
        entries.iter_mut().filter(|entry| **entry != usize::MAX).for_each(|entry| *entry = places[*entry]);
        (vertices, positions) = order.into_iter().map(|old| (vertices[old], positions[old])).unzip();
    }
    let entered = |side: &[u32; 2]| side.map(|vertex| entries[vertex as usize]);
    let mut cdt = loaded(&positions, sides.iter().map(entered).collect(), is_gradual)?;
    for [from, to] in extras.sides.iter().map(entered).filter(|&[from, to]| from != to && from.max(to) < vertices.len())
    {
        cdt.try_add_constraint(FixedVertexHandle::from_index(from), FixedVertexHandle::from_index(to));
    }
    let handle = |side| {
        let [from, to] = entered(side).map(FixedVertexHandle::from_index);
        cdt.get_edge_from_neighbors(from, to)
    };
    let border = sides.iter().map(handle).collect::<Option<Vec<_>>>()?;
    let is_border: FxHashSet<usize> = border.iter().map(|side| side.index()).collect();
    // Of the vertices in one place, each takes the fan of triangles that starts at its own side.
    let mut origins: FxHashMap<usize, u32> = FxHashMap::default();
    for (side, &[from, _]) in border.iter().zip(&sides).filter(|(_, side)| vertices[entered(side)[0]] != side[0]) {
        let fan = std::iter::successors(Some(*side), |side| {
            (!is_border.contains(&side.prev().index())).then(|| side.prev().rev())
        });
        origins.extend(fan.take(cdt.num_vertices()).map(|side| (side.index(), from)));
    }
    let (mut is_seen, mut triangles, mut pending) = (vec![false; cdt.num_all_faces()], Vec::new(), border);
    while let Some(side) = pending.pop() {
        let face = side.face().as_inner()?;
        if !std::mem::replace(&mut is_seen[face.index()], true) {
            let own = face.adjacent_edges();
            triangles
                .push(own.map(|side| origins.get(&side.index()).copied().unwrap_or(vertices[side.from().index()])));
            for side in own.into_iter().filter(|side| !is_border.contains(&side.index())) {
                (!is_border.contains(&side.rev().index())).then(|| pending.push(side.rev()))?;
            }
        }
    }
    Some(triangles)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn the_conflicts_of_random_walks_are_those_of_all_pairs_of_sides() {
        let mut dice = Dice::new(1);
        for _ in 0..50 {
            // On a lattice, sides also touch, overlap and have no length.
            let step = |at: &mut DVec2, _| Some(std::mem::replace(at, *at + dice.point(1.6).truncate().round()));
            let points: Vec<DVec2> = (0..40).scan(DVec2::ZERO, step).collect();
            let rings = [(0..25).collect(), (25..40).collect()];
            let (sides, ends) = (sides_of(&rings), |side: [u32; 2]| side.map(|vertex| points[vertex as usize]));
            let lies_within =
                |[a, b]: [DVec2; 2], at: DVec2| (b - a).perp_dot(at - a) == 0.0 && (at - a).dot(at - b) < 0.0;
            let clash = |pair: &[[u32; 2]; 2]| {
                let [own, other] = pair.map(ends);
                let touch = (0..2).any(|k| lies_within(own, other[k]) || lies_within(other, own[k]));
                if pair[0] == pair[1] {
                    own[0] == own[1]
                } else {
                    own == other || touch || crossing(own, other).is_some()
                }
            };
            let pairs = (0..sides.len()).flat_map(|i| (0..=i).map(move |j| [i, j]));
            let expected: Vec<_> = pairs.map(|pair| pair.map(|place| sides[place])).filter(clash).collect();
            assert_eq!(conflicts(&points, &rings), expected);
        }
    }

    #[test]
    fn a_ring_that_is_nearly_all_in_one_line_is_filled() {
        let count = 50_000;
        let line = (0..=count).map(|i| DVec2::new(f64::from(i) / f64::from(count), 0.0));
        let points: Vec<DVec2> = line.chain([DVec2::ONE, DVec2::Y]).collect();
        assert!(starts_in_a_line(&points));
        let triangles = triangulate(&points, &[(0..count + 3).collect()], &Extras::default(), DVec2::ONE).unwrap();
        let corners = triangles.iter().map(|own| own.map(|vertex| points[vertex as usize]));
        let areas: Vec<f64> = corners.map(|[a, b, c]| 0.5 * (b - a).perp_dot(c - a)).collect();
        assert!(areas.len() == points.len() - 2 && areas.iter().all(|&area| area > 0.0));
        assert!((areas.iter().sum::<f64>() - 1.0).abs() < 1e-9);
    }
}
