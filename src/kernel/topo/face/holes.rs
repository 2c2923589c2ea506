//! The holes of a face that has many, in a tree which an edit shares with the face that it makes.

use super::{Face, FaceData};
use crate::math::{Aabb, SharedTree};
use crate::topo::Loop;
use crate::topo::order::in_z_order;

/// A face with no more loops than this is always taken whole.
const FEW: usize = 4;

#[derive(Debug)]
pub(super) struct Holes {
    outer: Loop,
    tree: SharedTree<Loop>,
}

impl Holes {
    /// The outer loop, and then the holes.
    pub(super) fn listed(&self) -> Vec<Loop> {
        let mut loops = in_z_order(self.tree.search(|_| true).into_iter().cloned().collect());
        loops.insert(0, self.outer.clone());
        loops
    }
}

fn edge_bounds(ring: &Loop) -> Aabb {
    Aabb::around(ring.coedges().iter().map(|coedge| coedge.edge.bounds()))
}

impl Face {
    pub(super) fn holes(&self) -> &Holes {
        self.data.holes.get_or_init(|| {
            let tree = SharedTree::new(self.inner_loops().map(|ring| (self.hole_bounds(ring), ring.clone())));
            Box::new(Holes { outer: self.outer_loop().clone(), tree })
        })
    }

    /// It does not list the holes.
    pub fn outer_loop(&self) -> &Loop {
        self.data.loops.get().map_or_else(|| &self.holes().outer, |loops| &loops[self.outer()])
    }

    fn inner_loops(&self) -> impl Iterator<Item = &Loop> {
        self.loops().iter().enumerate().filter(|&(place, _)| place != self.outer()).map(|(_, ring)| ring)
    }

    /// It does not list them.
    pub fn loop_count(&self) -> usize {
        self.data.loops.get().map_or_else(|| 1 + self.holes().tree.count(), Vec::len)
    }

    /// A box around all that may touch a hole, or the piece of the surface that is missing there.
    fn hole_bounds(&self, ring: &Loop) -> Aabb {
        let (surface, rect) = (self.surface(), ring.trim().bounds().rect());
        let missing = match self.is_ruled() {
            true => Aabb::EMPTY,
            false => surface.exact_bounds(rect).unwrap_or_else(|| surface.bare().patches(rect).tree.bounds()),
        };
        edge_bounds(ring).join(missing).grown(ring.berth())
    }

    /// The face without the holes whose boxes fail a test, and with the others in no order. It has the face's id, and
    /// is the same wherever the test holds.
    pub(in crate::topo) fn part_where(&self, test: impl Fn(&Aabb) -> bool) -> Self {
        if self.loop_count() <= FEW {
            return self.clone();
        }
        let loops: Vec<Loop> = [self.outer_loop()].into_iter().chain(self.holes().tree.search(test)).cloned().collect();
        self.on_same_side(FaceData { loops: loops.into(), outer: 0, ..self.outline() })
    }

    /// As [`Face::part_where`], with the loops in the face's order.
    pub(in crate::topo) fn listed_part_where(&self, test: impl Fn(&Aabb) -> bool) -> Self {
        let part = self.part_where(test);
        if part.loop_count() <= 2 && self.outer() == 0 || self.loop_count() <= FEW {
            return part;
        }
        let wanted: rustc_hash::FxHashSet<_> = part.loops().iter().map(Loop::id).collect();
        let loops: Vec<Loop> = self.loops().iter().filter(|ring| wanted.contains(&ring.id())).cloned().collect();
        let outer = loops.iter().position(|ring| ring.id() == self.outer_loop().id()).unwrap_or(0);
        part.relisted(loops, outer)
    }

    /// This face, which an edit has made of a `part` of `whole`, with the holes that the part was without.
    ///
    /// With `in_place`, its loops take the places of the part's one for one. Otherwise the holes are in Z order.
    pub(in crate::topo) fn with_holes_of(&self, whole: &Self, part: &Self, in_place: bool) -> Self {
        let mut tree = whole.holes().tree.clone();
        part.inner_loops().for_each(|ring| tree.remove(edge_bounds(ring), |own| own.id() == ring.id()));
        self.inner_loops().for_each(|ring| tree.insert(self.hole_bounds(ring), ring.clone()));
        // Its boxes are found now, while that takes no look at the holes.
        self.rect();
        self.hull();
        let holes = Box::new(Holes { outer: self.outer_loop().clone(), tree });
        let data = FaceData { holes: holes.into(), outer: if in_place { whole.outer() } else { 0 }, ..self.outline() };
        if in_place {
            let mut changes = part.loops().iter().zip(self.loops()).peekable();
            let mut heir = |ring: &Loop| changes.next_if(|(old, _)| old.id() == ring.id()).map(|(_, new)| new);
            data.loops.get_or_init(|| whole.loops().iter().map(|ring| heir(ring).unwrap_or(ring).clone()).collect());
        }
        self.on_same_side(data)
    }
}
