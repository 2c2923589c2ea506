//! The orders that faces and holes are numbered in after an edit: faces breadth first, and holes along a Z curve.
//!
//! Neither depends on the order before the edit. So a body that has been edited in place need keep none, and works it
//! out when it is first asked. They are also the orders of EGADS.

use std::borrow::Borrow;

use rustc_hash::FxHashMap;

use super::{Edge, Face, Id, Loop};
use crate::math::{Aabb, DVec2};

/// Lists of numbers, end to end in one.
#[derive(Debug)]
pub(super) struct Lists {
    numbers: Vec<usize>,
    /// Where each list starts, and where the last one ends.
    starts: Vec<usize>,
}

impl Lists {
    pub fn new<L: IntoIterator<Item = usize>>(lists: impl IntoIterator<Item = L>) -> Self {
        let mut made = Self { numbers: Vec::new(), starts: vec![0] };
        for list in lists {
            made.numbers.extend(list);
            made.starts.push(made.numbers.len());
        }
        made
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, list: usize) -> &[usize] {
        &self.numbers[self.starts[list]..self.starts[list + 1]]
    }

    /// For each number below `count`, the lists that have it, in rising order and once for each time that they do.
    pub fn inverted(&self, count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        self.numbers.iter().for_each(|&number| starts[number + 1] += 1);
        (0..count).for_each(|number| starts[number + 1] += starts[number]);
        let (mut numbers, mut filled) = (vec![0; self.numbers.len()], starts.clone());
        for list in 0..self.len() {
            for &number in self.get(list) {
                numbers[filled[number]] = list;
                filled[number] += 1;
            }
        }
        Self { numbers, starts }
    }
}

/// Items that are joined where they share a link: faces by their edges, or edges by their nodes.
pub struct Network {
    /// For each item, the numbers of its links in its own order.
    links: Lists,
    /// For each link, the items that have it.
    holders: Lists,
}

impl Network {
    fn new<L: IntoIterator<Item = Id>>(items: impl IntoIterator<Item = L>) -> Self {
        let (mut links, mut ids) = (Lists { numbers: Vec::new(), starts: vec![0] }, Vec::new());
        for item in items {
            item.into_iter().for_each(|id| ids.push(id));
            links.starts.push(ids.len());
        }
        let mut numbers = FxHashMap::with_capacity_and_hasher(ids.len() / 2, Default::default());
        let number_of = |id: Id| {
            let next = numbers.len();
            *numbers.entry(id).or_insert(next)
        };
        links.numbers = ids.into_iter().map(number_of).collect();
        Self { holders: links.inverted(numbers.len()), links }
    }

    pub fn of_faces<'a>(faces: impl IntoIterator<Item = &'a Face>) -> Self {
        Self::new(faces.into_iter().map(|face| listed_edges(face).map(Edge::id)))
    }

    pub fn of_edges<'a>(edges: impl IntoIterator<Item = &'a Edge>) -> Self {
        Self::new(edges.into_iter().map(|edge| edge.listed_nodes().map(|node| node.id())))
    }

    /// For each link of an item, the items that have it.
    pub fn holders_around(&self, item: usize) -> impl Iterator<Item = &[usize]> {
        self.links.get(item).iter().map(|&link| self.holders.get(link))
    }

    /// For each link in the order of first appearance, the items that have it.
    pub fn holders(&self) -> impl Iterator<Item = &[usize]> {
        (0..self.holders.len()).map(|link| self.holders.get(link))
    }

    /// The items that can be reached from `start`, breadth first. `is_closed` bars the way, and gains those reached.
    pub fn spread(&self, start: usize, is_closed: &mut [bool]) -> Vec<usize> {
        let mut reached = vec![start];
        is_closed[start] = true;
        let mut next = 0;
        while let Some(&item) = reached.get(next) {
            for &neighbour in self.holders_around(item).flatten() {
                if !std::mem::replace(&mut is_closed[neighbour], true) {
                    reached.push(neighbour);
                }
            }
            next += 1;
        }
        reached
    }

    /// The connected blocks, each breadth first from its lowest item.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        let (mut is_reached, mut blocks) = (vec![false; self.links.len()], Vec::new());
        for start in 0..self.links.len() {
            if !is_reached[start] {
                blocks.push(self.spread(start, &mut is_reached));
            }
        }
        blocks
    }
}

/// A face's edges in the order in which they are numbered.
pub fn listed_edges(face: &Face) -> impl Iterator<Item = &Edge> {
    face.loops().iter().flat_map(Loop::listed).map(|coedge| &coedge.edge)
}

/// The faces, breadth first from the first, through each one's edges in their order.
pub fn breadth_first(faces: &[impl Borrow<Face>]) -> Vec<Face> {
    let blocks = Network::of_faces(faces.iter().map(Borrow::borrow)).blocks();
    blocks.concat().into_iter().map(|place| faces[place].borrow().clone()).collect()
}

/// Holes in the Morton order of the centres of their boxes in (u, v), in which a tree of those boxes has them.
pub fn in_z_order(mut holes: Vec<Loop>) -> Vec<Loop> {
    /// The bits of each coordinate of a centre.
    const BITS: u32 = 10;
    if holes.len() < 2 {
        return holes;
    }
    let all = Aabb::around(holes.iter().map(|hole| hole.trim().bounds())).rect();
    let code = |hole: &Loop| {
        let centre = hole.trim().bounds().centre();
        let fractions = DVec2::new(all.u.fraction(centre.x), all.v.fraction(centre.y));
        // Holes in a row are all just at the middle, where rounding must not choose between two cells.
        let cell = |fraction: f64| ((fraction * f64::from(1 << BITS) + 0.01) as usize).min((1 << BITS) - 1);
        let [u, v] = fractions.to_array().map(cell);
        (0..BITS).map(|bit| (u >> bit & 1) << (2 * bit) | (v >> bit & 1) << (2 * bit + 1)).sum::<usize>()
    };
    holes.sort_by_cached_key(code);
    holes
}
