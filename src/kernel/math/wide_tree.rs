//! A [`BoxTree`] laid out for many searches from points: eight boxes to a node, in single precision.
//!
//! A search then passes a third of the levels, and measures all the boxes of a node with a few vector instructions.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, u32x8};
use glam::{DVec3, Vec3};

use super::{Aabb, BoxTree};

const WIDTH: usize = 8;

/// The most levels, for any count that fits in 32 bits.
const DEPTH: usize = 11;

/// The relative error that is allowed for in a distance. Single precision, and the bits that name a lane, leave a tenth of it.
const DOUBT: f64 = 1e-5;

/// A point is taken to be no further out than so many sizes of the tree, so that squares stay finite. That only brings it
/// nearer to every box.
const FARTHEST: f64 = 1e15;

#[derive(Debug)]
struct Node {
    /// By axis, then by lane. A lane that is not in use has an empty box, which is infinitely far from any point.
    min: [[f32; WIDTH]; 3],
    max: [[f32; WIDTH]; 3],
    /// The items, in a node that has leaves; and otherwise the places of nodes.
    links: [u32; WIDTH],
    has_leaves: bool,
}

#[derive(Debug)]
pub struct WideTree {
    /// The root is the last.
    nodes: Vec<Node>,
    /// The boxes are measured from the centre of the tree, with its diagonal as their unit.
    centre: DVec3,
    scale: f64,
}

impl WideTree {
    pub fn new(tree: &BoxTree) -> Self {
        let (bounds, count) = (tree.bounds(), tree.count());
        let scale = bounds.diagonal().max(f64::MIN_POSITIVE).recip();
        let mut wide = Self { nodes: Vec::with_capacity(1 + count / 4), centre: bounds.centre(), scale };
        if count > 0 {
            wide.add(tree, 0, count);
        }
        wide
    }

    /// Adds the node for a branch that has so many items, and gives its place.
    fn add(&mut self, tree: &BoxTree, branch: usize, count: usize) -> u32 {
        // The lanes get at most a power of the width each, so that it is the root that has room to spare, and not the leaves.
        let most = WIDTH.pow((count - 1).max(1).ilog(WIDTH));
        let (min, max) = ([[f32::INFINITY; WIDTH]; 3], [[f32::NEG_INFINITY; WIDTH]; 3]);
        let (mut node, mut lane) = (Node { min, max, links: [0; WIDTH], has_leaves: most == 1 }, 0);
        tree.for_each_branch(branch, count, most, &mut |branch, count, bounds: &Aabb| {
            let (min, max) = (self.scaled(bounds.min), self.scaled(bounds.max));
            (0..3).for_each(|axis| (node.min[axis][lane], node.max[axis][lane]) = (min[axis], max[axis]));
            node.links[lane] = if node.has_leaves { tree.item(branch) } else { self.add(tree, branch, count) };
            lane += 1;
        });
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    fn scaled(&self, point: DVec3) -> Vec3 {
        ((point - self.centre) * self.scale).clamp(DVec3::splat(-FARTHEST), DVec3::splat(FARTHEST)).as_vec3()
    }

    /// The memory that the tree takes.
    pub fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>()
    }

    /// As [`BoxTree::nearest`], but it may also visit items that are slightly beyond the reach.
    pub fn nearest(&self, point: DVec3, reach: f64, visit: &mut dyn FnMut(usize) -> f64) {
        if !self.nodes.is_empty() {
            dispatch!(Level::new(), simd => self.search(simd, self.scaled(point), reach, visit));
        }
    }

    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, point: Vec3, reach: f64, visit: &mut dyn FnMut(usize) -> f64) {
        let key_of = |reach: f64| ((reach * self.scale * (1.0 + DOUBT) + DOUBT).powi(2) as f32).min(f32::MAX).to_bits();
        let (mut node, mut limit) = (&self.nodes[self.nodes.len() - 1], key_of(reach));
        let mut keys = node.keys(simd, point);
        // The nodes on the way down, with the keys of the lanes that have not had their turn.
        let (mut passed, mut height) = ([(node, keys); DEPTH], 0);
        loop {
            let key = keys.reduce_min();
            if key > limit {
                if height == 0 {
                    return;
                }
                height -= 1;
                (node, keys) = passed[height];
                continue;
            }
            keys = keys.simd_eq(u32x8::splat(simd, key)).select(u32x8::splat(simd, u32::MAX), keys);
            let link = node.links[key as usize % WIDTH] as usize;
            if node.has_leaves {
                super::effort::spend(4);
                limit = key_of(visit(link));
            } else {
                passed[height] = (node, keys);
                height += 1;
                node = &self.nodes[link];
                keys = node.keys(simd, point);
            }
        }
    }
}

impl Node {
    /// The bits of the squared distance to each box, which rise with it. The lowest are replaced by the lane, so that each
    /// key differs from the others and says where it came from.
    #[inline(always)]
    fn keys<S: Simd>(&self, simd: S, point: Vec3) -> u32x8<S> {
        let zero = f32x8::splat(simd, 0.0);
        let mut squares = zero;
        for axis in 0..3 {
            let (min, max) = (f32x8::simd_from(simd, self.min[axis]), f32x8::simd_from(simd, self.max[axis]));
            let own = f32x8::splat(simd, point[axis]);
            let gap = (min - own).max(own - max).max(zero);
            squares += gap * gap;
        }
        let lanes = u32x8::simd_from(simd, [0, 1, 2, 3, 4, 5, 6, 7]);
        squares.bitcast::<u32x8<S>>() & u32x8::splat(simd, !(WIDTH as u32 - 1)) | lanes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn visits_all_within_reach_once_at_any_scale() {
        let mut dice = Dice::new(1);
        for (count, size, offset) in [(1, 1.0, 0.0), (8, 1e-30, 0.0), (9, 1e40, 0.0), (65, 1e-3, 1e6), (700, 1.0, 0.0)]
        {
            let points: Vec<DVec3> = (0..count).map(|_| dice.point(size) + offset).collect();
            let tree = WideTree::new(&BoxTree::new(points.iter().map(|&point| Aabb::point(point))));
            for away in [0.0, 0.5, 2.0, 1e3, 1e20] {
                let target = points[0] + dice.point(away * size);
                let reach = points[count / 2].distance(target);
                let mut visits = vec![0; count];
                tree.nearest(target, reach, &mut |i| {
                    visits[i] += 1;
                    reach
                });
                assert!((0..count).all(|i| visits[i] == 1 || visits[i] == 0 && points[i].distance(target) > reach));
            }
        }
    }
}
