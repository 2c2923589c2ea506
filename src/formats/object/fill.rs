//! The part of the plane that an odd number of rings surround, whatever their directions and however they touch.
//!
//! The kernel's triangulator fills a box around the rings, with their sides in it, and the triangles inside are kept.

use kernel::math::polygon::orient;
use kernel::math::{Aabb, BoxTree, DVec2};
use kernel::mesh::{Extras, triangulate};

pub struct Region {
    /// The points of all rings, in order.
    points: Vec<DVec2>,
    sides: Vec<[usize; 2]>,
    tree: BoxTree,
}

impl Region {
    pub fn new(rings: &[Vec<DVec2>]) -> Self {
        let (points, mut sides) = (rings.concat(), Vec::new());
        for ring in rings {
            let first = sides.len();
            sides.extend((0..ring.len()).map(|i| [first + i, first + (i + 1) % ring.len()]));
        }
        let tree = BoxTree::new(sides.iter().map(|side| Aabb::of(side.map(|end| points[end].extend(0.0)))));
        Self { points, sides, tree }
    }

    pub fn contains(&self, point: DVec2) -> bool {
        let ahead = self.tree.search(|own| own.min.y <= point.y && point.y <= own.max.y && point.x <= own.max.x);
        let crosses = |&side: &usize| {
            let [a, b] = self.sides[side].map(|end| self.points[end]);
            (a.y > point.y) != (b.y > point.y) && (orient(a, b, point) > 0.0) == (b.y > a.y)
        };
        ahead.filter(crosses).count() % 2 == 1
    }

    /// Counterclockwise triangles, as places among the rings' points and then the `inner` ones. They follow the
    /// `lines` between inner points where the rings leave room. Where two sides cross, only one of them is followed.
    pub fn triangles(&self, inner: &[DVec2], lines: &[[usize; 2]]) -> Vec<[usize; 3]> {
        let mut points = [&self.points, inner].concat();
        let (count, bounds) = (points.len(), Aabb::of(points.iter().map(|point| point.extend(0.0))));
        let frame = bounds.grown(bounds.diagonal()).rect();
        points.extend([DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|corner| frame.at(corner)));
        let lines = lines.iter().map(|line| line.map(|end| end + self.points.len()));
        let extras = Extras {
            vertices: (0..count as u32).collect(),
            sides: self.sides.iter().copied().chain(lines).map(|side| side.map(|end| end as u32)).collect(),
        };
        let all = triangulate(&points, &[(count as u32..count as u32 + 4).collect()], &extras, DVec2::ONE);
        let is_inside = |corners: &[usize; 3]| {
            corners.iter().all(|&corner| corner < count)
                && self.contains(corners.iter().map(|&corner| points[corner]).sum::<DVec2>() / 3.0)
        };
        all.into_iter().flatten().map(|corners| corners.map(|corner| corner as usize)).filter(is_inside).collect()
    }
}
