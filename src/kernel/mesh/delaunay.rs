//! The constrained Delaunay triangulation of polygons with holes, and the test of whether they have one.
//!
//! Two vertices may be in one place, as where a hole touches the outer loop or a loop runs up a slit and back.

use rustc_hash::{FxHashMap, FxHashSet};
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use crate::math::polygon::{crossing, orient};
use crate::math::{Aabb, BoxTree, DVec2, Order};

type Constrained = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// The directed sides of closed rings of vertices.
fn sides_of(rings: &[Vec<u32>]) -> Vec<[u32; 2]> {
    rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])).collect()
}

/// The pairs of sides that cross, or that touch other than end to end. A side of no length is paired with itself.
pub fn conflicts(points: &[DVec2], rings: &[Vec<u32>]) -> Vec<[[u32; 2]; 2]> {
    let sides = sides_of(rings);
    let ends = |side: [u32; 2]| side.map(|vertex| points[vertex as usize]);
    let bounds = |side: [u32; 2]| Aabb::of(ends(side).map(|end| end.extend(0.0)));
    let tree = BoxTree::new(sides.iter().map(|&side| bounds(side)));
    let holds = |[a, b]: [DVec2; 2], point: DVec2| {
        point != a && point != b && (point - a).dot(point - b) < 0.0 && orient(a, b, point) == 0.0
    };
    let mut found = Vec::new();
    for (i, &side) in sides.iter().enumerate() {
        let own = ends(side);
        let clashes = |other: [DVec2; 2]| {
            own == other
                || crossing(own, other).is_some()
                || other.iter().any(|&end| holds(own, end))
                || own.iter().any(|&end| holds(other, end))
        };
        found.extend((own[0] == own[1]).then_some([side; 2]));
        found.extend(
            tree.overlapping(bounds(side)).filter(|&j| j < i && clashes(ends(sides[j]))).map(|j| [side, sides[j]]),
        );
    }
    found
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
