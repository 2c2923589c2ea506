//! The kernel's one box tree: it finds the items near a point, along a ray or inside a region.

use glam::DVec3;

use super::Aabb;

/// Median splits keep the depth below this for any count that fits in 32 bits.
const DEPTH: usize = 40;

#[derive(Debug)]
struct Node {
    bounds: Aabb,
    /// A leaf's item, or the place of an inner node's second child. The first child follows its parent.
    link: u32,
    is_leaf: bool,
}

/// A binary tree over boxes, which are known by their place in the list that it was built from.
#[derive(Debug, Default)]
pub struct BoxTree {
    nodes: Vec<Node>,
}

impl BoxTree {
    pub fn new(boxes: impl IntoIterator<Item = Aabb>) -> Self {
        let mut items: Vec<(Aabb, u32)> = boxes.into_iter().zip(0..).collect();
        let mut tree = Self { nodes: Vec::with_capacity(2 * items.len()) };
        if !items.is_empty() {
            tree.build(&mut items);
        }
        tree
    }

    fn build(&mut self, items: &mut [(Aabb, u32)]) -> Aabb {
        let place = self.nodes.len();
        self.nodes.push(Node { bounds: items[0].0, link: items[0].1, is_leaf: true });
        if items.len() > 1 {
            let centres = Aabb::of(items.iter().map(|(bounds, _)| bounds.centre()));
            let (axis, half) = ((centres.max - centres.min).max_position(), items.len() / 2);
            let key = |bounds: &Aabb| bounds.min[axis] + bounds.max[axis];
            items.select_nth_unstable_by(half, |a, b| key(&a.0).total_cmp(&key(&b.0)));
            let first = self.build(&mut items[..half]);
            let link = self.nodes.len() as u32;
            let second = self.build(&mut items[half..]);
            self.nodes[place] = Node { bounds: first.join(second), link, is_leaf: false };
        }
        self.nodes[place].bounds
    }

    /// The tree of the same boxes in another order, in which `place` gives each one's new place.
    pub fn reordered(&self, place: impl Fn(usize) -> usize) -> Self {
        let moved = |node: &Node| Node {
            link: if node.is_leaf { place(node.link as usize) as u32 } else { node.link },
            ..*node
        };
        Self { nodes: self.nodes.iter().map(moved).collect() }
    }

    /// The memory that the tree takes.
    pub fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>()
    }

    pub(super) fn count(&self) -> usize {
        self.nodes.len().div_ceil(2)
    }

    /// The item of the leaf at a place.
    pub(super) fn item(&self, place: usize) -> u32 {
        self.nodes[place].link
    }

    /// Divides the branch at a place, which has `count` items, into the fewest that have at `most` so many. Each is visited
    /// with its place, its count and its box.
    pub(super) fn for_each_branch(
        &self,
        place: usize,
        count: usize,
        most: usize,
        visit: &mut dyn FnMut(usize, usize, &Aabb),
    ) {
        if count <= most {
            return visit(place, count, &self.nodes[place].bounds);
        }
        self.for_each_branch(place + 1, count / 2, most, visit);
        self.for_each_branch(self.nodes[place].link as usize, count - count / 2, most, visit);
    }

    /// The box around all items.
    pub fn bounds(&self) -> Aabb {
        self.nodes.first().map_or(Aabb::EMPTY, |root| root.bounds)
    }

    /// The items whose boxes pass `test`, which must also pass every box around such a box.
    pub fn search(&self, mut test: impl FnMut(&Aabb) -> bool) -> impl Iterator<Item = usize> {
        let (mut stack, mut height) = ([0u32; DEPTH], usize::from(!self.nodes.is_empty()));
        std::iter::from_fn(move || {
            while height > 0 {
                height -= 1;
                let place = stack[height];
                let node = &self.nodes[place as usize];
                if test(&node.bounds) {
                    if node.is_leaf {
                        super::effort::spend(1);
                        return Some(node.link as usize);
                    }
                    (stack[height], stack[height + 1]) = (node.link, place + 1);
                    height += 2;
                }
            }
            None
        })
    }

    pub fn overlapping(&self, region: Aabb) -> impl Iterator<Item = usize> {
        self.search(move |bounds| bounds.overlaps(&region))
    }

    /// Visits the items whose boxes are within `reach` of `point`, the nearer branch first.
    /// Each visit returns the reach from then on.
    pub fn nearest(&self, point: DVec3, mut reach: f64, mut visit: impl FnMut(usize) -> f64) {
        let Some(root) = self.nodes.first() else { return };
        // The farther branches that were passed on the way down, and their squared distances.
        let (mut passed, mut distances, mut height) = ([0u32; DEPTH], [0.0; DEPTH], 1);
        distances[0] = root.bounds.distance_squared(point);
        while height > 0 {
            height -= 1;
            let (mut place, mut squared) = (passed[height], distances[height]);
            let is_beyond = move |squared: f64| squared > reach * reach;
            while !is_beyond(squared) {
                let node = &self.nodes[place as usize];
                if node.is_leaf {
                    super::effort::spend(4);
                    reach = visit(node.link as usize);
                    break;
                }
                // Which child is nearer is anyone's guess, so it is picked by an index and not by a branch.
                let children = [place + 1, node.link];
                let distance = |child: u32| self.nodes[child as usize].bounds.distance_squared(point);
                let both = [distance(children[0]), distance(children[1])];
                let near = usize::from(both[1] < both[0]);
                (place, squared) = (children[near], both[near]);
                (passed[height], distances[height]) = (children[1 - near], both[1 - near]);
                height += usize::from(!is_beyond(both[1 - near]));
            }
        }
    }

    /// For each node, the least `value` of the items under it, as [`Self::cheapest`] wants them.
    pub fn least_values(&self, value: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut least = vec![0.0; self.nodes.len()];
        for (place, node) in self.nodes.iter().enumerate().rev() {
            let link = node.link as usize;
            least[place] = if node.is_leaf { value(link) } else { f64::min(least[place + 1], least[link]) };
        }
        least
    }

    /// Visits the items whose value, plus `slope` times the distance from `point` to their box, is below `ceiling`:
    /// the cheaper branch first. Each visit returns the ceiling from then on.
    pub fn cheapest(
        &self,
        point: DVec3,
        (least_values, slope): (&[f64], f64),
        mut ceiling: f64,
        mut visit: impl FnMut(usize) -> f64,
    ) {
        let cost = |place: u32| {
            least_values[place as usize] + slope * self.nodes[place as usize].bounds.distance_squared(point).sqrt()
        };
        let (mut passed, mut costs, mut height) = ([0u32; DEPTH], [0.0; DEPTH], usize::from(!self.nodes.is_empty()));
        while height > 0 {
            height -= 1;
            let (mut place, mut least) = (passed[height], costs[height]);
            while least < ceiling {
                let node = &self.nodes[place as usize];
                if node.is_leaf {
                    ceiling = visit(node.link as usize);
                    break;
                }
                let children = [place + 1, node.link];
                let both = [cost(children[0]), cost(children[1])];
                let cheap = usize::from(both[1] < both[0]);
                (place, least) = (children[cheap], both[cheap]);
                (passed[height], costs[height]) = (children[1 - cheap], both[1 - cheap]);
                height += usize::from(both[1 - cheap] < ceiling);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn finds_what_a_scan_finds() {
        let mut dice = Dice::new(1);
        let points: Vec<DVec3> = (0..300).map(|_| dice.point(5.0)).collect();
        let tree = BoxTree::new(points.iter().map(|&point| Aabb::point(point)));
        for _ in 0..50 {
            let target = dice.point(6.0);
            let mut best = f64::INFINITY;
            tree.nearest(target, best, |i| {
                best = best.min(points[i].distance(target));
                best
            });
            assert_eq!(best, points.iter().map(|p| p.distance(target)).fold(f64::INFINITY, f64::min));
            let region = Aabb::point(target).grown(2.0);
            assert_eq!(tree.overlapping(region).count(), points.iter().filter(|&&p| region.contains(p)).count());
        }
    }
}
