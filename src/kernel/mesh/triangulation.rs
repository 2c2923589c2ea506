//! A triangulation that can be refined: sides are split, and flipped to be Delaunay in the surface's metric.
//!
//! Side `3 t + k` of triangle `t` runs from its vertex `k` to the next. Whether a triangle is valid is always decided
//! exactly, in (u, v); the metric only chooses among valid triangulations.

use std::collections::VecDeque;

use super::flat;
use super::metric::Metric;
use crate::math::polygon::orient;
use crate::math::{DVec2, DVec3};

/// Marks a twin that is no side but a number on the border.
pub const BORDER: u32 = 1 << 31;

/// The twin of a side that has neither a twin nor a place on the border.
pub const UNMATCHED: u32 = u32::MAX;

/// A metric that varies can make flips go round in a circle, so their number is capped.
const MOST_FLIPS_AT_A_VERTEX: usize = 1000;

pub fn next(side: usize) -> usize {
    if side % 3 == 2 { side - 2 } else { side + 1 }
}

pub fn previous(side: usize) -> usize {
    if side.is_multiple_of(3) { side + 2 } else { side - 1 }
}

/// For each side of the triangles, the side that runs the other way; or the number that `on_border` gives it.
pub fn link_sides(origins: &[u32], vertices: usize, on_border: impl Fn(u32, u32) -> Option<u32>) -> Vec<u32> {
    // The sides that leave each vertex are chained through `later`.
    let (mut first, mut later) = (vec![UNMATCHED; vertices], vec![UNMATCHED; origins.len()]);
    for (side, &origin) in origins.iter().enumerate() {
        later[side] = std::mem::replace(&mut first[origin as usize], side as u32);
    }
    let leaving = |vertex: u32| {
        let chain = std::iter::successors(Some(first[vertex as usize]), |&other| later.get(other as usize).copied());
        chain.take_while(|&other| other != UNMATCHED).map(|other| other as usize)
    };
    let number =
        |side: usize| on_border(origins[side], origins[next(side)]).map_or(UNMATCHED, |number| BORDER | number);
    let mut twins: Vec<u32> = (0..origins.len()).map(number).collect();
    for side in 0..origins.len() {
        if twins[side] != UNMATCHED {
            continue;
        }
        let (from, to) = (origins[side], origins[next(side)]);
        // The hub of a fan has thousands of sides, so both ends are searched in step.
        let mut pairs = leaving(to).zip(leaving(from).map(previous));
        let is_twin = |&other: &usize| origins[other] == to && origins[next(other)] == from;
        if let Some(other) = pairs.find_map(|(a, b)| Some(a).filter(is_twin).or(Some(b).filter(is_twin))) {
            twins[side] = other as u32;
            twins[other] = if twins[other] == UNMATCHED { side as u32 } else { twins[other] };
        }
    }
    twins
}

/// A vertex, with what the surface is like there.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub uv: DVec2,
    /// On the surface, even where the edge that the vertex belongs to is a little off it.
    pub point: DVec3,
    /// The surface's unit normal; zero if it has none.
    pub normal: DVec3,
    pub metric: Metric,
    /// The number of knots below the vertex, in u and in v.
    pub spans: [u32; 2],
    /// Bit 0 or 1 is set if the vertex is on a crease of constant u or v.
    pub on_crease: u8,
}

pub struct Triangulation {
    pub samples: Vec<Sample>,
    pub origins: Vec<u32>,
    pub twins: Vec<u32>,
    /// For each number on the border, the side that has it.
    pub border: Vec<usize>,
    /// For each vertex, the numbers of the border's sides that arrive at it and leave it; [`UNMATCHED`] inside.
    pub border_at: Vec<[u32; 2]>,
    /// For each triangle, whether its sides must not be flipped.
    pub is_frozen: Vec<bool>,
    /// Whether a side is left as it is if flipping it would make a flat triangle.
    pub shuns_flat: bool,
    /// The triangles that have changed since they were last taken from here.
    changed: VecDeque<u32>,
    is_changed: Vec<bool>,
    /// For each triangle, whether it met the limits when it was last taken.
    passed: Vec<bool>,
    to_flip: Vec<usize>,
}

impl Triangulation {
    /// `following` has the next vertex along the border for each of the first vertices, whose number its side takes.
    /// `None` if the triangles do not fill exactly that border.
    pub fn new(samples: Vec<Sample>, triangles: &[[u32; 3]], following: &[u32]) -> Option<Self> {
        let origins = triangles.as_flattened().to_vec();
        let twins =
            link_sides(&origins, samples.len(), |from, to| (following.get(from as usize) == Some(&to)).then_some(from));
        let mut border = vec![usize::MAX; following.len()];
        for (side, &twin) in twins.iter().enumerate().filter(|(_, twin)| *twin & BORDER != 0) {
            *border.get_mut((twin & !BORDER) as usize)? = side;
        }
        let mut border_at = vec![[UNMATCHED; 2]; samples.len()];
        for (number, &to) in following.iter().enumerate() {
            (border_at[to as usize][0], border_at[number][1]) = (number as u32, number as u32);
        }
        let (count, changed) = (triangles.len(), (0..triangles.len() as u32).collect());
        let made = Self {
            samples,
            origins,
            twins,
            border,
            border_at,
            is_frozen: vec![false; count],
            shuns_flat: false,
            changed,
            is_changed: vec![true; count],
            passed: vec![false; count],
            to_flip: Vec::new(),
        };
        (!made.border.contains(&usize::MAX)).then_some(made)
    }

    pub fn len(&self) -> usize {
        self.is_frozen.len()
    }

    #[inline]
    pub fn origin(&self, side: usize) -> &Sample {
        &self.samples[self.origins[side] as usize]
    }

    #[inline]
    pub fn corners(&self, triangle: usize) -> [&Sample; 3] {
        [self.origin(3 * triangle), self.origin(3 * triangle + 1), self.origin(3 * triangle + 2)]
    }

    /// The side that runs the other way, or else the side's number on the border.
    pub fn twin(&self, side: usize) -> Result<usize, usize> {
        let twin = self.twins[side];
        if twin & BORDER == 0 { Ok(twin as usize) } else { Err((twin & !BORDER) as usize) }
    }

    pub fn mark_changed(&mut self, triangle: usize) {
        if !std::mem::replace(&mut self.is_changed[triangle], true) {
            self.changed.push_back(triangle as u32);
        }
    }

    /// The triangle that has waited longest since it changed.
    pub fn take_changed(&mut self) -> Option<usize> {
        let triangle = self.changed.pop_front()? as usize;
        (self.is_changed[triangle], self.passed[triangle]) = (false, false);
        Some(triangle)
    }

    /// Notes that a triangle which was taken meets the limits.
    pub fn mark_passed(&mut self, triangle: usize) {
        self.passed[triangle] = true;
    }

    /// Whether a triangle is yet to be taken.
    pub fn is_changed(&self, triangle: usize) -> bool {
        self.is_changed[triangle]
    }

    /// Whether a triangle is known to have met the limits as it is now.
    pub fn has_passed(&self, triangle: usize) -> bool {
        self.passed[triangle] && !self.is_changed[triangle]
    }

    /// Sets a triangle's vertices and the twins of its sides. One past the last makes a new triangle.
    pub(super) fn set(&mut self, triangle: usize, vertices: [u32; 3], twins: [u32; 3], is_frozen: bool) {
        if triangle == self.len() {
            self.origins.extend(vertices);
            self.twins.extend(twins);
            self.is_frozen.push(is_frozen);
            self.is_changed.push(false);
            self.passed.push(false);
        }
        for (k, (vertex, twin)) in vertices.into_iter().zip(twins).enumerate() {
            let side = 3 * triangle + k;
            (self.origins[side], self.twins[side]) = (vertex, twin);
            match self.twin(side) {
                Ok(other) => self.twins.get_mut(other).into_iter().for_each(|back| *back = side as u32),
                Err(number) => self.border[number] = side,
            }
        }
        self.mark_changed(triangle);
    }

    /// Whether both halves of a side's triangle would run counterclockwise if the side were broken at `uv`.
    pub fn can_break(&self, side: usize, uv: DVec2) -> bool {
        let [from, to, apex] = [side, next(side), previous(side)].map(|side| self.origin(side).uv);
        orient(from, uv, apex) > 0.0 && orient(uv, to, apex) > 0.0
    }

    /// Breaks a side at a new vertex. On the border, the second half takes the next unused number.
    /// Does nothing, and says so, if a triangle would be turned over.
    pub fn split(&mut self, side: usize, sample: Sample) -> bool {
        let twin = self.twin(side);
        if !self.can_break(side, sample.uv) || twin.is_ok_and(|twin| !self.can_break(twin, sample.uv)) {
            return false;
        }
        self.break_side(side, sample);
        self.flip_pending(MOST_FLIPS_AT_A_VERTEX, false);
        true
    }

    /// As [`Self::split`], without its test and its flips.
    pub fn split_plainly(&mut self, side: usize, sample: Sample) {
        self.break_side(side, sample);
        self.to_flip.clear();
    }

    /// Puts a new vertex inside a triangle, and flips the sides around it that are no longer Delaunay.
    pub fn insert(&mut self, triangle: usize, sample: Sample) {
        let vertex = self.samples.len() as u32;
        self.samples.push(sample);
        self.border_at.push([UNMATCHED; 2]);
        let places = [triangle, self.len(), self.len() + 1];
        let old = [0, 1, 2].map(|k| (self.origins[3 * triangle + k], self.twins[3 * triangle + k]));
        for (k, (from, outer)) in old.into_iter().enumerate() {
            let (after, before) = (3 * places[(k + 1) % 3] as u32, 3 * places[(k + 2) % 3] as u32);
            self.set(places[k], [from, old[(k + 1) % 3].0, vertex], [outer, after + 2, before + 1], false);
            self.to_flip.push(3 * places[k]);
        }
        self.flip_pending(MOST_FLIPS_AT_A_VERTEX, false);
    }

    fn break_side(&mut self, side: usize, sample: Sample) {
        let twin = self.twin(side);
        let (vertex, added) = (self.samples.len() as u32, self.len());
        self.samples.push(sample);
        self.border_at.push([UNMATCHED; 2]);
        // Each triangle keeps the half at the start of its side, and a new one gets the other half.
        let halve = |this: &mut Self, side: usize, added: usize, [first, second]: [u32; 2]| {
            let [from, to, apex] = [side, next(side), previous(side)].map(|side| this.origins[side]);
            let (own, is_frozen, outer) =
                (side / 3, this.is_frozen[side / 3], [this.twins[next(side)], this.twins[previous(side)]]);
            this.set(own, [from, vertex, apex], [first, 3 * added as u32 + 2, outer[1]], is_frozen);
            this.set(added, [vertex, to, apex], [second, outer[0], 3 * own as u32 + 1], is_frozen);
            this.to_flip.extend([3 * own + 2, 3 * added + 1]);
        };
        match twin {
            Ok(twin) => {
                let unset = 3 * (added as u32 + 2);
                halve(self, side, added, [unset; 2]);
                halve(self, twin, added + 1, [3 * added as u32, 3 * (side / 3) as u32]);
            }
            Err(number) => {
                let second = self.border.len() as u32;
                self.border.push(0);
                self.border_at[vertex as usize] = [number as u32, second];
                self.border_at[self.origins[next(side)] as usize][0] = second;
                halve(self, side, added, [BORDER | number as u32, BORDER | second]);
            }
        }
    }

    /// Breaks one of the two sides of the border at a pole, given by its `number`, as [`Self::split`] does another. The new
    /// vertex takes the pole's place in its fan, and the pole keeps one new triangle. `spoke` is any side that leaves it.
    pub fn shorten_fan(&mut self, spoke: usize, number: usize, sample: Sample) -> bool {
        let (pole, vertex, second) = (self.origins[spoke], self.samples.len() as u32, self.border.len() as u32);
        let [arriving, leaving] = self.border_at[pole as usize];
        let [into_pole, out_of_pole] = [arriving, leaving].map(|number| self.border[number as usize]);
        let (before, after) = (self.origins[into_pole], self.origins[next(out_of_pole)]);
        let is_before = number == arriving as usize;
        let (ear, twins) = match is_before {
            true => ([vertex, pole, after], [BORDER | second, BORDER | leaving, out_of_pole as u32]),
            false => ([before, pole, vertex], [BORDER | arriving, BORDER | leaving, into_pole as u32]),
        };
        let fan: Vec<usize> = self.star(spoke).collect();
        let stays_upright = |&side: &usize| {
            self.is_frozen[side / 3]
                && orient(sample.uv, self.origin(next(side)).uv, self.origin(previous(side)).uv) > 0.0
        };
        let [a, b, c] = ear.map(|own| self.samples.get(own as usize).unwrap_or(&sample).uv);
        if !fan.iter().all(stays_upright) || orient(a, b, c) <= 0.0 {
            return false;
        }
        self.samples.push(sample);
        self.border.push(out_of_pole);
        self.border_at.push([number as u32, second]);
        self.border_at[if is_before { pole } else { after } as usize][0] = second;
        self.twins[out_of_pole] = BORDER | second;
        for side in fan {
            (self.origins[side], self.is_frozen[side / 3]) = (vertex, false);
            self.mark_changed(side / 3);
            self.to_flip.extend([side, next(side)]);
        }
        self.set(self.len(), ear, twins, true);
        self.flip_pending(MOST_FLIPS_AT_A_VERTEX, true);
        true
    }

    /// Flips every side that is not Delaunay.
    pub fn relax(&mut self) {
        self.to_flip = (0..self.origins.len()).filter(|&side| self.twin(side).is_ok_and(|twin| twin < side)).collect();
        self.flip_pending(200 * self.len(), true);
        self.to_flip = Vec::new();
    }

    /// As [`Self::relax`], for a mesh that is sound but for the triangles at its border.
    pub fn relax_at_border(&mut self) {
        const FLIPS_TO_A_SIDE: usize = 8;
        let spokes = self.border.iter().flat_map(|&side| self.star(side));
        self.to_flip = spokes.flat_map(|side| [side, next(side)]).collect();
        self.flip_pending(FLIPS_TO_A_SIDE * self.to_flip.len(), true);
    }

    fn flip_pending(&mut self, mut budget: usize, on_both_sides: bool) {
        while let Some(side) = self.to_flip.pop() {
            let Ok(twin) = self.twin(side) else { continue };
            if budget == 0 || !self.wants_flip(side, twin) {
                continue;
            }
            budget -= 1;
            let (own, other) = (side / 3, twin / 3);
            self.flip(side, twin);
            self.to_flip.extend([3 * own + 1, 3 * other]);
            if on_both_sides {
                self.to_flip.extend([3 * own, 3 * other + 1]);
            }
        }
    }

    /// Replaces a side by the other diagonal of its two triangles, which becomes the last side of each.
    #[inline]
    pub fn flip(&mut self, side: usize, twin: usize) {
        let (own, other) = (side / 3, twin / 3);
        let [a, b, c, d] = [previous(side), next(twin), previous(twin), next(side)];
        let around = |of_side: &[u32]| [of_side[a], of_side[b], of_side[c], of_side[d]];
        let ([apex, from, far, to], outer) = (around(&self.origins), around(&self.twins));
        self.set(own, [apex, from, far], [outer[0], outer[1], 3 * other as u32 + 2], false);
        self.set(other, [far, to, apex], [outer[2], outer[3], 3 * own as u32 + 2], false);
    }

    /// Makes a change to some triangles, but leaves all as it was unless the result `is_good`. Says whether it is.
    pub fn attempt(
        &mut self,
        triangles: &[usize],
        change: impl FnOnce(&mut Self),
        is_good: impl FnOnce(&Self) -> bool,
    ) -> bool {
        let three = |list: &[u32], triangle: usize| [0, 1, 2].map(|k| list[3 * triangle + k]);
        let old: Vec<_> =
            triangles.iter().map(|&own| (own, three(&self.origins, own), three(&self.twins, own))).collect();
        let unchanged = self.changed.len();
        change(self);
        if is_good(self) {
            return true;
        }
        for (triangle, vertices, twins) in old {
            self.set(triangle, vertices, twins, false);
            self.is_frozen[triangle] = false;
        }
        self.changed.drain(unchanged..).for_each(|triangle| self.is_changed[triangle as usize] = false);
        false
    }

    fn wants_flip(&self, side: usize, twin: usize) -> bool {
        /// A lead below this share of the terms is a tie, as in a rectangle, and no reason to flip.
        const TIE: f64 = 1e-9;
        let (from, to) = (self.origin(side), self.origin(twin));
        let (apex, far) = (self.origin(previous(side)), self.origin(previous(twin)));
        let metric =
            Metric::consensus([from.metric, to.metric, apex.metric, far.metric], &[to.uv - from.uv, far.uv - apex.uv]);
        let (a, b, c) = (from.uv - far.uv, to.uv - far.uv, apex.uv - far.uv);
        let terms =
            [metric.squared(a) * b.perp_dot(c), metric.squared(b) * c.perp_dot(a), metric.squared(c) * a.perp_dot(b)];
        terms.iter().sum::<f64>() > TIE * terms.iter().map(|term| term.abs()).sum::<f64>()
            && from.on_crease & to.on_crease == 0
            && !(self.is_frozen[side / 3] || self.is_frozen[twin / 3])
            && orient(apex.uv, from.uv, far.uv) > 0.0
            && orient(far.uv, to.uv, apex.uv) > 0.0
            && !(self.shuns_flat && flat::is_made_by_flip([from, to, apex, far]))
    }
}
