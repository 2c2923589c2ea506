//! Mending what the front has left, by the true angles of the triangles in space.
//!
//! Sides that break a limit are split. Every other change is made only if it raises the least angle of the triangles that
//! it touches: flipping a side, moving a vertex, or merging one into its neighbour.

use super::Goal;
use crate::error::Result;
use crate::math::polygon::orient;
use crate::math::{DVec2, DVec3, least_by, progress};
use crate::mesh::feasible;
use crate::mesh::ground::{Ground, squared_length};
use crate::mesh::judge::estimated_sag;
use crate::mesh::triangulation::{Sample, Triangulation, next, previous};

/// The shape of a triangle whose least angle is 40 degrees. Better ones are left alone.
const GOOD: f64 = 0.413;

/// The shape of a triangle that is turned over.
const FOLDED: f64 = -1.0;

/// A change must raise the shape by this much, so that changes come to an end.
const LEAST_GAIN: f64 = 1e-3;

/// Sides are halved in each round, so only a singular place is left after so many.
const MOST_ROUNDS: usize = 40;

struct Polisher<'a> {
    mesh: &'a mut Triangulation,
    ground: &'a dyn Ground,
    goal: &'a Goal<'a>,
    is_kinked: bool,
    sizes: Vec<f64>,
    /// For each vertex, the last round in which a move was tried.
    tried_in: Vec<usize>,
    /// The shape of a triangle with a little more than the least angle.
    required: f64,
}

pub fn polish(mesh: &mut Triangulation, ground: &dyn Ground, goal: &Goal, sizes: Vec<f64>) -> Result<()> {
    /// The rounds in which all triangles are improved, and not only those below the least angle.
    const SMOOTHING_ROUNDS: usize = 3;
    /// In radians, over the least angle.
    const MARGIN: f64 = 0.09;
    const MOST_FOLDED: usize = 2000;
    (0..mesh.len()).for_each(|triangle| mesh.mark_changed(triangle));
    let required = (goal.field.quality.least_angle + MARGIN).sin().powi(2);
    let mut polisher =
        Polisher { mesh, ground, goal, is_kinked: ground.is_kinked(), sizes, tried_in: Vec::new(), required };
    let mut poor = Vec::new();
    for round in 1..=MOST_ROUNDS {
        progress::checkpoint();
        let mut due = polisher.flip_changed();
        due.append(&mut poor);
        if due.is_empty() {
            break;
        }
        due.sort_unstable();
        due.dedup();
        // Splits undo folds. If there come to be many, they are breeding instead.
        if polisher.is_kinked
            && round > SMOOTHING_ROUNDS
            && polisher.folded() > MOST_FOLDED + polisher.mesh.border.len()
        {
            break;
        }
        let wanted = if round <= SMOOTHING_ROUNDS { GOOD } else { required };
        for triangle in due {
            if polisher.mesh.is_collapsed(triangle) || polisher.split_if_large(triangle)? {
                continue;
            }
            if polisher.shape_of(triangle) < wanted {
                polisher.improve(triangle, round, round > SMOOTHING_ROUNDS);
                poor.extend((round <= SMOOTHING_ROUNDS).then_some(triangle));
            }
        }
    }
    let folded = if polisher.is_kinked { polisher.folded() } else { 0 };
    ensure!(folded == 0, UvMap, "{folded} of its triangles fold over; start from a finer tessellation");
    mesh.compact();
    Ok(())
}

impl Polisher<'_> {
    /// The square of the sine of a triangle's least angle, as it is seen along the surface's normal; negative from behind.
    fn shape(&self, [a, b, c]: [&Sample; 3]) -> f64 {
        if !self.is_kinked && orient(a.uv, b.uv, c.uv) <= 0.0 {
            return 2.0 * FOLDED;
        }
        let sides = [b.point - a.point, c.point - b.point, a.point - c.point];
        let (area, normal) = (sides[0].cross(sides[1]), a.normal + b.normal + c.normal);
        let (p, q, r) = (sides[0].length_squared(), sides[1].length_squared(), sides[2].length_squared());
        let seen = area.dot(normal);
        let shape = seen * seen / (normal.length_squared() * (p * q).max(q * r).max(r * p));
        if seen > 0.0 { shape } else { FOLDED - shape.min(0.5) }
    }

    fn shape_of(&self, triangle: usize) -> f64 {
        self.shape(self.mesh.corners(triangle))
    }

    fn folded(&self) -> usize {
        (0..self.mesh.len()).filter(|&own| !self.mesh.is_collapsed(own) && self.shape_of(own) <= FOLDED).count()
    }

    /// Whether a side is longer than the bound.
    fn is_too_long(&self, from: &Sample, to: &Sample) -> bool {
        from.point.distance_squared(to.point) > self.goal.limits.side.powi(2)
    }

    fn sags(&self, [a, b, c]: [&Sample; 3]) -> bool {
        let is_smooth = || [a, b, c].iter().all(|corner| corner.on_crease == 0 && corner.normal != DVec3::ZERO);
        self.goal.limits.sag.is_finite()
            && estimated_sag([[a, b], [b, c], [c, a]]) > self.goal.limits.sag
            && is_smooth()
    }

    /// Flips sides of the triangles that have changed, for as long as that gains. Gives all those triangles.
    fn flip_changed(&mut self) -> Vec<usize> {
        let mut changed = Vec::new();
        while let Some(triangle) = self.mesh.take_changed() {
            changed.push(triangle);
            let shape = if self.mesh.is_frozen[triangle] { GOOD } else { self.shape_of(triangle) };
            if shape < GOOD {
                (3 * triangle..3 * triangle + 3).any(|side| self.flip_if_better(side, shape));
            }
        }
        changed
    }

    fn flip_if_better(&mut self, side: usize, shape: f64) -> bool {
        let mesh = &*self.mesh;
        let Some(twin) = mesh.twin(side).ok().filter(|twin| !mesh.is_frozen[twin / 3]) else { return false };
        let [from, to, apex, far] = [side, twin, previous(side), previous(twin)].map(|side| mesh.origin(side));
        let after = self.shape([apex, from, far]).min(self.shape([far, to, apex]));
        // Needles are compared by ratio, since all their shapes are near 0.
        let is_gain = |before: f64| after > before + LEAST_GAIN * before.abs();
        let is_better = (is_gain(shape) || after > 0.0 && is_gain(self.shape_of(twin / 3)))
            && from.on_crease & to.on_crease == 0
            && (after > 0.0 || orient(apex.uv, from.uv, far.uv) > 0.0 && orient(far.uv, to.uv, apex.uv) > 0.0)
            && (!self.is_too_long(apex, far) || self.is_too_long(from, to))
            && !(self.is_kinked && mesh.joins(previous(side), mesh.origins[previous(twin)]));
        if is_better {
            self.mesh.flip(side, twin);
        }
        is_better
    }

    /// Splits the longest side of a triangle that breaks a limit, or is far larger than its size. Says whether it has.
    fn split_if_large(&mut self, triangle: usize) -> Result<bool> {
        /// In sizes: the longest side that is left, and the shortest that is split for the sag or for a fold.
        const LONGEST: f64 = 1.6;
        const SHORTEST: f64 = 0.5;
        let mesh = &*self.mesh;
        if mesh.is_frozen[triangle] || mesh.samples.len() >= self.goal.most_vertices {
            return Ok(false);
        }
        let length = |side: usize| squared_length(mesh.origin(side), mesh.origin(next(side)));
        let side = least_by(3 * triangle..3 * triangle + 3, |&side| -length(side)).unwrap_or(3 * triangle);
        let Some(twin) = mesh.twin(side).ok().filter(|twin| !mesh.is_frozen[twin / 3]) else { return Ok(false) };
        let (from, to, length) = (mesh.origin(side), mesh.origin(twin), length(side).sqrt());
        let size = self.sizes[mesh.origins[side] as usize].midpoint(self.sizes[mesh.origins[twin] as usize]);
        let is_large = length > LONGEST * size
            || self.is_too_long(from, to)
            || length > SHORTEST * size && (self.sags(mesh.corners(triangle)) || self.shape_of(triangle) <= FOLDED);
        // Beside a longer side that cannot be split, each split would only make another sliver.
        let is_fixed = |&own: &usize| mesh.twin(own).map_or(true, |other| mesh.is_frozen[other / 3]);
        let is_longer = |own: usize| squared_length(mesh.origin(own), mesh.origin(next(own))) > length * length;
        let rim = [next(twin), previous(twin)];
        if !is_large || length <= self.goal.least_side || rim.into_iter().filter(is_fixed).any(is_longer) {
            return Ok(false);
        }
        feasible::require_growth(mesh.samples.len())?;
        let Some(middle) = self.middle(side, twin) else { return Ok(false) };
        self.split(side, middle);
        Ok(true)
    }

    fn split(&mut self, side: usize, vertex: Sample) {
        self.mesh.split_plainly(side, vertex);
        self.sizes.push(self.goal.size(vertex.point));
    }

    /// The least shape of the four triangles that a side's two would become if it were broken at a vertex.
    fn shape_if_split(&self, side: usize, twin: usize, vertex: &Sample) -> f64 {
        let rim = [next(side), previous(side), next(twin), previous(twin)];
        rim.map(|own| self.shape([self.mesh.origin(own), self.mesh.origin(next(own)), vertex]))
            .into_iter()
            .fold(1.0, f64::min)
    }

    /// Where to split a side: under its middle in space if that turns no triangle over, or else at its middle in (u, v).
    fn middle(&self, side: usize, twin: usize) -> Option<Sample> {
        let (from, to) = (self.mesh.origin(side), self.mesh.origin(twin));
        let (uv, chord) = (from.uv.midpoint(to.uv), from.point.distance(to.point));
        let is_direct =
            squared_length(from, to) <= 1.01 * chord * chord || self.is_kinked && from.normal.dot(to.normal) > 0.5;
        let under =
            is_direct.then(|| self.ground.vertex_under(from.point.midpoint(to.point), uv, 0.05 * chord)).flatten();
        let is_between = |own: &Sample| own.point.distance(from.point).max(own.point.distance(to.point)) < 0.75 * chord;
        let under = under.filter(is_between);
        under.filter(|own| self.shape_if_split(side, twin, own) > 0.0).or_else(|| match self.is_kinked {
            // The middle in kinked parameters may be anywhere, so it is only for a side that runs round the face.
            true if is_direct => under.or(self.ground.vertex(uv).filter(is_between)),
            true => self.ground.vertex(uv),
            false => self.ground.vertex(uv).filter(|_| self.mesh.can_break(side, uv) && self.mesh.can_break(twin, uv)),
        })
    }

    /// Moves the corners of a triangle. If it `is_stubborn`, tries harder, and then merges or adds a vertex.
    fn improve(&mut self, triangle: usize, round: usize, is_stubborn: bool) {
        self.tried_in.resize(self.sizes.len(), 0);
        let sides = 3 * triangle..3 * triangle + 3;
        let mut has_moved = false;
        for side in sides.clone() {
            let is_free = self.mesh.leaves_inner(side) && self.mesh.origin(side).on_crease == 0;
            if is_free && std::mem::replace(&mut self.tried_in[self.mesh.origins[side] as usize], round) != round {
                has_moved |= self.centre(side) || is_stubborn && self.move_for(side);
            }
        }
        let is_stuck = if is_stubborn { !has_moved } else { self.shape_of(triangle) < self.required };
        if !is_stuck || self.mesh.is_frozen[triangle] || self.merge_if_better(triangle) {
            return;
        }
        if is_stubborn {
            sides.into_iter().any(|side| self.split_if_better(side));
        }
    }

    /// The least shape of the triangles around the vertex that `side` leaves, if that were at `vertex`; those in `without`
    /// apart. It is [`FOLDED`] if one that meets the limits would not.
    fn shape_around(&self, side: usize, vertex: &Sample, without: &[usize]) -> f64 {
        let (mut least, now) = (1.0_f64, self.mesh.origin(side));
        for own in self.mesh.star(side).filter(|own| !without.contains(&(own / 3))) {
            let (to, apex) = (self.mesh.origin(next(own)), self.mesh.origin(previous(own)));
            let breaks =
                |at: &Sample| self.is_too_long(at, to) || self.is_too_long(at, apex) || self.sags([at, to, apex]);
            let is_worse = !std::ptr::eq(vertex, now) && breaks(vertex) && !breaks(now);
            least = least.min(if is_worse { 2.0 * FOLDED } else { self.shape([vertex, to, apex]) });
        }
        least
    }

    /// Moves the vertex that a side leaves under a target, if that gains. `guess` is where that may be.
    fn move_if_better(&mut self, side: usize, target: DVec3, guess: DVec2) -> bool {
        let now = self.mesh.origin(side);
        let Some(moved) = self.ground.vertex_under(target, guess, 0.3 * target.distance(now.point)) else {
            return false;
        };
        let after = self.shape_around(side, &moved, &[]);
        let is_better = after > 0.0 && after > self.shape_around(side, now, &[]) + LEAST_GAIN;
        if is_better {
            let vertex = self.mesh.origins[side] as usize;
            self.mesh.samples[vertex] = moved;
            self.mesh.mark_star(side);
        }
        is_better
    }

    /// Moves a vertex to the middle of its neighbours.
    fn centre(&mut self, side: usize) -> bool {
        let (mut count, mut point, mut uv) = (0.0, DVec3::ZERO, DVec2::ZERO);
        for neighbour in self.mesh.star(side).map(|own| self.mesh.origin(next(own))) {
            (count, point, uv) = (count + 1.0, point + neighbour.point, uv + neighbour.uv);
        }
        self.move_if_better(side, point / count, if self.is_kinked { self.mesh.origin(side).uv } else { uv / count })
    }

    /// Moves a vertex some of the way to where the triangle of `side` would be equilateral.
    fn move_for(&mut self, side: usize) -> bool {
        let [now, from, to] = [side, next(side), previous(side)].map(|side| *self.mesh.origin(side));
        let ideal = from.point.midpoint(to.point) + 0.75_f64.sqrt() * now.normal.cross(to.point - from.point);
        [0.5, 0.2, 0.07].into_iter().any(|share| self.move_if_better(side, now.point.lerp(ideal, share), now.uv))
    }

    /// Merges one end of a side of a triangle into the other, where that gains most.
    fn merge_if_better(&mut self, triangle: usize) -> bool {
        let mesh = &*self.mesh;
        let both_ways =
            (3 * triangle..3 * triangle + 3).filter_map(|side| Some([side, mesh.twin(side).ok()?])).flatten();
        let gain = |side: usize| {
            let (from, to) = (mesh.origin(side), mesh.origin(next(side)));
            (mesh.leaves_inner(side) && from.on_crease & !to.on_crease == 0).then_some(())?;
            let is_short = from.point.distance(to.point) < self.sizes[mesh.origins[side] as usize];
            let after = self.shape_around(side, to, &[side / 3, mesh.twin(side).ok()? / 3]);
            let is_better = is_short && after > 0.0 && after > self.shape_around(side, from, &[]) + LEAST_GAIN;
            (is_better && mesh.can_collapse(side)).then_some((side, after))
        };
        let best = least_by(both_ways.filter_map(gain), |&(_, after)| -after);
        best.inspect(|&(side, _)| self.mesh.collapse(side)).is_some()
    }

    fn split_if_better(&mut self, side: usize) -> bool {
        let has_room = self.mesh.samples.len() < self.goal.most_vertices;
        let Some(twin) = self.mesh.twin(side).ok().filter(|twin| has_room && !self.mesh.is_frozen[twin / 3]) else {
            return false;
        };
        let before = self.shape_of(side / 3).min(self.shape_of(twin / 3)).max(0.0);
        let middle = self.middle(side, twin).filter(|own| self.shape_if_split(side, twin, own) > before + LEAST_GAIN);
        middle.map(|middle| self.split(side, middle)).is_some()
    }
}
