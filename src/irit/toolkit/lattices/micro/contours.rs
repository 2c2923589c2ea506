//! The zero set of an implicit tiling of two parameters as polylines, and of one as points.
//!
//! Each square of a grid is cut into two triangles. The zero set enters a triangle by one side and leaves it by
//! another, so each crossed side has at most one successor.

use std::collections::{BTreeMap, BTreeSet};

use super::super::indices;
use super::implicit::Tiling;
use formats::object::{Content, Object, PolyKind, Polygon};
use kernel::math::{DVec3, Order};

/// A crossed side: the places of its sample in the material, and of the one outside.
type Side = [usize; 2];

/// The rows that successors make. Those with a start come first, and a closed one repeats its first side.
fn rows(mut successors: BTreeMap<Side, Side>) -> Vec<Vec<Side>> {
    let reached: BTreeSet<Side> = successors.values().copied().collect();
    let mut starts: Vec<Side> = successors.keys().copied().collect();
    starts.order_by(|side| reached.contains(side));
    let row = |start: Side| std::iter::successors(Some(start), |side| successors.remove(side)).collect::<Vec<_>>();
    starts.into_iter().map(row).filter(|row| row.len() > 1).collect()
}

impl Tiling {
    /// The zero set in the unit square, with the material on its left.
    pub(super) fn contours(&self, steps: [usize; 3]) -> Object {
        let width = steps[0] + 1;
        let samples = self.samples(steps, [width, steps[1] + 1, 1], 0);
        let is_inside = |place: usize| samples[place].2 > 0.0;
        let root = |[inside, outside]: Side| self.crossing(samples[inside], samples[outside]).point;
        if self.parameters == 1 {
            let crossed = (1..width).filter(|&i| is_inside(i - 1) != is_inside(i));
            let points = Polygon::open(crossed.map(|i| root(if is_inside(i) { [i, i - 1] } else { [i - 1, i] })));
            return Content::Polygons(
                PolyKind::Points,
                Vec::from_iter((!points.vertices.is_empty()).then_some(points)),
            )
            .into();
        }
        let mut successors = BTreeMap::new();
        for first in indices([steps[0], steps[1], 1]).map(|[i, j, _]| i + width * j) {
            for triangle in [[0, 1, width + 1], [0, width + 1, width]] {
                let sides = [0, 1, 2].map(|i| [first + triangle[i], first + triangle[(i + 1) % 3]]);
                let outward = |sides: [Side; 3]| sides.into_iter().find(|&[a, b]| is_inside(a) && !is_inside(b));
                successors.extend(outward(sides).zip(outward(sides.map(|[a, b]| [b, a]))));
            }
        }
        let line = |row: Vec<Side>| {
            let mut points: Vec<DVec3> = row.into_iter().map(root).collect();
            points.dedup();
            (points.len() > 1).then(|| Polygon::open(points))
        };
        Content::Polygons(PolyKind::Polyline, rows(successors).into_iter().filter_map(line).collect()).into()
    }
}
