//! A closed skin of triangles over a grid.
//!
//! Between two neighbouring dexels, tips are linked in pairs. A link between two tips of one dexel is a wall, which
//! stands half way to the other. Around four dexels the links close into cycles, and each cycle is patched. Both cells
//! beside a pair of dexels see the same links, which is what closes the skin.

use std::collections::BTreeMap;

use super::{Dexel, Grid, lifted};
use crate::toolkit::shop::cycles;
use formats::object::Polygon;
use kernel::math::{DVec2, DVec3, Order};

/// The attribute of a triangle that is 1 if a subtraction exposed it, and else 0.
pub const CUT: &str = "Cut";

/// The links between the tips of two neighbouring lines. Each end is a line, 0 or 1, and a tip of it. Seen with the
/// first line on the left and heights rising, a link has the solid on its left.
pub fn links(heights: [&[f64]; 2]) -> Vec<[(usize, usize); 2]> {
    let mut tips: Vec<_> = (0..2).flat_map(|line| (0..heights[line].len()).map(move |tip| (line, tip))).collect();
    tips.order_by(|own| heights[own.0][own.1]);
    let directed = |own: &[(usize, usize)]| if own[0].0 == own[0].1 % 2 { [own[0], own[1]] } else { [own[1], own[0]] };
    tips.chunks_exact(2).map(directed).collect()
}

/// Triangles of the least area over a cycle of points. Each point has a bit for each wall of its cell that it is on;
/// no diagonal runs in a wall if that can be helped, since the next cell might use it too.
pub fn patch(points: &[(DVec3, u8)]) -> Vec<[usize; 3]> {
    /// The search is cubic, so a longer cycle gets a fan.
    const LONGEST: usize = 64;
    let count = points.len();
    if count > LONGEST {
        return (2..count).map(|i| [0, i - 1, i]).collect();
    }
    let penalty: f64 = points.iter().map(|own| own.0.distance_squared(points[0].0)).sum::<f64>() * count as f64;
    let mut best = vec![(0.0, 0); count * count];
    for (first, last) in (2..count).flat_map(|gap| (gap..count).map(move |last| (last - gap, last))) {
        let ((a, walls), (c, others)) = (points[first], points[last]);
        let mut least = (f64::INFINITY, first + 1);
        for middle in first + 1..last {
            let area = (points[middle].0 - a).cross(c - a).length();
            let own = if area > 0.0 { area } else { penalty };
            let cost = own + best[first * count + middle].0 + best[middle * count + last].0;
            least = if cost < least.0 { (cost, middle) } else { least };
        }
        best[first * count + last] = (least.0 + if walls & others == 0 { 0.0 } else { penalty }, least.1);
    }
    let (mut triangles, mut open) = (Vec::new(), vec![(0, count - 1)]);
    while let Some((first, last)) = open.pop() {
        if last > first + 1 {
            let middle = best[first * count + last].1;
            triangles.push([first, middle, last]);
            open.extend([(first, middle), (middle, last)]);
        }
    }
    triangles
}

/// A point of a cycle, the walls that it is on, and whether it is cut.
type Corner = (DVec3, u8, bool);

impl Grid {
    /// The triangles turn counterclockwise about the inward normal.
    pub fn skin(&self) -> Vec<Polygon> {
        let (mut all, [width, height]) = (Vec::new(), self.counts.map(|count| count as isize));
        for (i, j) in (-1..height).flat_map(|j| (-1..width).map(move |i| (i, j))) {
            for cycle in self.cycles([(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]) {
                for mut corners in patch(&cycle.iter().map(|own| (own.0, own.1)).collect::<Vec<_>>()) {
                    // x, z and y are left-handed.
                    corners.swap(0, usize::from(self.axis == 1));
                    let mut made = Polygon::through(corners.map(|corner| cycle[corner].0));
                    made.attributes.set(CUT, i32::from(corners.iter().any(|&corner| cycle[corner].2)));
                    all.push(made);
                }
            }
        }
        all
    }

    /// The cycles around a cell between four lines, which may be just outside the grid.
    fn cycles(&self, lines: [(isize, isize); 4]) -> Vec<Vec<Corner>> {
        let (outside, [width, height]) = (Dexel::default(), self.counts.map(|count| count as isize));
        let within = lines.map(|(i, j)| (0..width).contains(&i) && (0..height).contains(&j));
        let dexels: [&Dexel; 4] = std::array::from_fn(|k| {
            if within[k] { &self.dexels[(lines[k].0 + width * lines[k].1) as usize] } else { &outside }
        });
        let between = |a: usize, b: usize, at: f64| {
            let [i, j] = [lines[a].0 + lines[b].0, lines[a].1 + lines[b].1].map(|sum| 0.5 * sum as f64);
            lifted(self.axis, DVec2::new(self.coordinate(0, i), self.coordinate(1, j)), at)
        };
        if within.iter().filter(|&&is| is).count() == 1 {
            let k = within.iter().position(|&is| is).unwrap_or(0);
            return corner_posts(dexels[k], &|turn, at| between(k, (k + turn) % 4, at));
        }
        let heights = dexels.map(|own| own.tips.iter().map(|tip| tip.at).collect::<Vec<_>>());
        let (mut next, mut legs) = (BTreeMap::new(), BTreeMap::new());
        for wall in 0..4 {
            // The lower line comes first, so that the next cell breaks ties in the same way.
            let pair = if wall < 2 { [wall, wall + 1] } else { [(wall + 1) % 4, wall] };
            for mut link in links(pair.map(|k| &heights[k][..])) {
                link.swap(0, wall / 2);
                let [(k, from), (other, to)] = link.map(|(line, tip)| (pair[line], tip));
                let tip = dexels[k].tips[from];
                let mut leg = vec![(between(k, k, tip.at), 1 << k | 1 << ((k + 3) % 4), tip.is_cut)];
                if k == other {
                    let beside = pair[1 - link[0].0];
                    let is_cut = dexels[if from.min(to) % 2 == 0 { beside } else { k }].is_cut;
                    leg.extend([from, to].map(|end| (between(k, beside, heights[k][end]), 1 << wall, is_cut)));
                }
                next.insert(4 * from + k, 4 * to + other);
                legs.insert(4 * from + k, leg);
            }
        }
        cycles(next).iter().map(|keys| keys.iter().flat_map(|key| &legs[key]).copied().collect()).collect()
    }
}

/// The faces of the quarter cell at a corner of the grid, which the links alone would cut off. `point` gives the
/// place half way from the dexel to the line that is so many steps around the cell.
fn corner_posts(dexel: &Dexel, point: &dyn Fn(usize, f64) -> DVec3) -> Vec<Vec<Corner>> {
    let mut faces = Vec::new();
    for span in dexel.tips.chunks_exact(2) {
        let face =
            |corners: [(usize, usize); 4], is_cut| corners.map(|(turn, end)| (point(turn, span[end].at), 0, is_cut));
        faces.push(face([(0, 0), (1, 0), (2, 0), (3, 0)], span[0].is_cut).to_vec());
        faces.push(face([(3, 1), (2, 1), (1, 1), (0, 1)], span[1].is_cut).to_vec());
        faces.extend([1, 2].map(|turn| face([(turn + 1, 0), (turn, 0), (turn, 1), (turn + 1, 1)], false).to_vec()));
    }
    faces
}
