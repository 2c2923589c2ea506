//! The nearest point of a curve or surface: in closed form, by a local search, or by a search of all its pieces.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3};

use super::convexity::Bowl;
use super::segments::CLOSE;
use super::{Bezier, Curve, CurveKind, Patch, Patches, Surface, SurfaceJet, SurfaceKind, peaks};
use crate::error::Result;
use crate::math::tolerance::{LINEAR, PARAMETRIC, ROUNDING};
use crate::math::{Aabb, Dir, Interval, Order, Rect, least_by, solve_symmetric};

/// Newton steps, or halvings of one step, after which a local search stops where it is.
const MOST_STEPS: usize = 60;

/// The share of a patch's size by which a peak of height or of nearness must beat the best that is known, to be sought.
const PEAK_PRECISION: f64 = 1e-8;

/// A point of a surface, and how far it is from the point that was asked about.
#[derive(Clone, Copy, Debug)]
pub struct Foot {
    pub uv: DVec2,
    pub point: DVec3,
    pub distance: f64,
}

/// An angle in the first turn. One that is below zero by rounding alone is zero, not a whole turn.
fn first_turn(angle: f64) -> f64 {
    match angle {
        _ if (0.0..TAU).contains(&angle) => angle,
        _ if (-ROUNDING..0.0).contains(&angle) => 0.0,
        _ if (-PI..0.0).contains(&angle) => angle + TAU,
        _ => angle.rem_euclid(TAU),
    }
}

impl Curve {
    /// The parameter in `range` of the nearest point, for the kinds that have it in closed form.
    pub fn exact_nearest(&self, range: Interval, target: DVec3) -> Option<f64> {
        match self.bare().kind() {
            CurveKind::Line { origin, direction } => Some(range.clamp((target - origin).dot(*direction))),
            CurveKind::Circle { frame, .. } => {
                Some(range.clamp(range.wrap(first_turn(frame.local(target).truncate().to_angle()), TAU)))
            }
            _ => None,
        }
    }

    /// The parameter in `range` of the nearest point.
    pub fn nearest(&self, range: Interval, target: DVec3) -> Result<f64> {
        if let Some(t) = self.exact_nearest(range, target) {
            return Ok(t);
        }
        let radius = || {
            2.0 * self.point(range.clamp(0.0)).distance(target) + self.point(range.clamp(0.0)).distance(self.point(0.0))
        };
        let range = if range.is_bounded() { range } else { range.meet(self.window(radius())) };
        let found = self.segments(range).nearest(self, target, f64::INFINITY);
        found.map(|(t, _)| t).ok_or_else(|| error!(Degenerate, "the curve has no points to project onto"))
    }

    /// For an unbounded curve, a range that holds all its points within `radius` of the one at t = 0.
    pub fn window(&self, radius: f64) -> Interval {
        match self.kind() {
            CurveKind::Hyperbola { minor, .. } => Interval::new(0.0, 0.0).grown((radius / minor).asinh() + 1.0),
            CurveKind::Trimmed { base, .. } => base.window(radius),
            CurveKind::Offset { base, distance, .. } => base.window(radius + 2.0 * distance.abs()),
            _ => Interval::new(0.0, 0.0).grown(radius + 1.0),
        }
    }

    /// The parameter in `range` of the minimum of distance that is reached downhill from `start`.
    pub fn nearest_from(&self, range: Interval, target: DVec3, start: f64) -> f64 {
        let mut t = range.clamp(start);
        let mut jet = self.jet::<3>(t);
        'search: for _ in 0..MOST_STEPS {
            let (gap, speed) = (jet[0] - target, jet[1].length_squared());
            let noise = ROUNDING * (jet[0].abs().max_element() + gap.length());
            let curvature = speed + gap.dot(jet[2]);
            let mut step = -gap.dot(jet[1]) / if curvature > 0.0 { curvature } else { speed };
            step =
                step.clamp(-self.period().unwrap_or(f64::INFINITY) / 8.0, self.period().unwrap_or(f64::INFINITY) / 8.0);
            for _ in 0..MOST_STEPS {
                let next = range.clamp(t + step);
                if !step.is_finite() || (next - t).abs() * speed.sqrt() <= 0.1 * noise {
                    break;
                }
                let there = self.jet::<3>(next);
                if there[0].distance(target) <= gap.length() + noise {
                    (t, jet) = (next, there);
                    continue 'search;
                }
                step = 0.5 * (next - t);
            }
            break;
        }
        t
    }
}

/// Newton's step towards the minimum of a function, with the parameters that are not `free` held still.
/// `metric` stands in where the Hessian is not positive.
#[inline]
fn descent(gradient: DVec2, hessian: [f64; 3], metric: [f64; 3], free: [bool; 2]) -> DVec2 {
    let alone = |k: usize| {
        let curvature = if hessian[2 * k] > 0.0 { hessian[2 * k] } else { metric[2 * k] };
        if free[k] && curvature > 0.0 { -gradient[k] / curvature } else { 0.0 }
    };
    let both = || solve_symmetric(hessian, -gradient).or_else(|| solve_symmetric(metric, -gradient));
    (free == [true; 2]).then(both).flatten().unwrap_or_else(|| DVec2::new(alone(0), alone(1)))
}

/// The same from `uv`, with a parameter held still if it is at a limit that it would pass.
#[inline(always)]
fn bounded_descent(gradient: DVec2, hessian: [f64; 3], metric: [f64; 3], uv: DVec2, limits: [DVec2; 2]) -> DVec2 {
    let free = |along: DVec2| uv.cmpne(DVec2::select(along.cmpgt(DVec2::ZERO), limits[1], limits[0]));
    let step = descent(gradient, hessian, metric, free(-gradient).into());
    match (step.cmpne(DVec2::ZERO) & !free(step)).any() {
        true => descent(gradient, hessian, metric, free(step).into()),
        false => step,
    }
}

/// The distance from a point, as an objective of [`Surface::descend`].
#[inline(always)]
fn distance_from(target: DVec3, jet: &SurfaceJet) -> (f64, DVec2, [f64; 3], f64) {
    let (gap, [e, f, g]) = (jet.point - target, jet.first_form());
    let [l, m, n] = jet.second_form(gap);
    (gap.length(), jet.pull(gap), [e + l, f + m, g + n], 1.0)
}

impl Surface {
    /// For an analytic surface, the parameters of every local minimum of the distance to `target`.
    pub fn exact_feet(&self, target: DVec3) -> Option<impl Iterator<Item = DVec2> + use<>> {
        use SurfaceKind::*;
        let surface = self.bare().kind();
        let (Plane(frame) | Sphere { frame, .. } | Cylinder { frame, .. } | Cone { frame, .. } | Torus { frame, .. }) =
            surface
        else {
            return None;
        };
        let local = frame.local(target);
        if let Plane(_) = surface {
            return Some([local.truncate(); 2].into_iter().take(1));
        }
        // The target lies in two meridians' plane: its own, and the opposite one, where its radius is negative.
        let (u, radius) = (local.truncate().to_angle(), local.truncate().length());
        let foot = |u: f64, radius: f64| {
            let v = match *surface {
                Sphere { .. } => local.z.atan2(radius),
                Cone { angle, radius: start, .. } => (radius - start) * angle.sin() + local.z * angle.cos(),
                Torus { major, .. } => first_turn(local.z.atan2(radius - major)),
                _ => local.z,
            };
            DVec2::new(first_turn(u), v)
        };
        let crosses_axis =
            matches!(*surface, Cone { .. }) || matches!(*surface, Torus { major, minor, .. } if minor > major);
        let near = foot(u, radius);
        Some(
            [near, if crosses_axis { foot(u + PI, -radius) } else { near }]
                .into_iter()
                .take(1 + usize::from(crosses_axis)),
        )
    }

    pub fn foot_at(&self, uv: DVec2, target: DVec3) -> Foot {
        let point = self.point(uv);
        Foot { uv, point, distance: point.distance(target) }
    }

    /// The nearest point within the surface's range.
    pub fn nearest(&self, target: DVec3) -> Result<Foot> {
        let patches = if let SurfaceKind::Spline(_) = self.kind() {
            self.all_patches()
        } else {
            let (range, feet) = (self.range(), self.exact_feet(target).into_iter().flatten());
            let feet = feet.map(|uv| self.foot_at(self.wrap(uv, range), target));
            if let Some(foot) = least_by(feet, |foot| foot.distance).filter(|foot| range.contains(foot.uv)) {
                return Ok(foot);
            }
            self.patches(self.window(target))
        };
        let found = patches.nearest(self, target, f64::INFINITY, |_| true);
        found.ok_or_else(|| error!(Degenerate, "the surface has no points to project onto"))
    }

    /// A bounded part of the range that holds the point nearest to `target`.
    pub fn window(&self, target: DVec3) -> Rect {
        let range = self.range();
        if range.is_bounded() {
            return range;
        }
        let start = range.clamp(DVec2::ZERO);
        let reach = 2.0 * self.point(start).distance(target);
        let swept = std::iter::successors(Some(self), |surface| surface.base()).last().unwrap_or(self);
        let radius = reach + 2.0 * self.point(start).distance(swept.point(start));
        let bounded = |profile: &Curve, radius| {
            if profile.range().is_bounded() { profile.range() } else { profile.window(radius) }
        };
        let wide = match swept.kind() {
            SurfaceKind::Extrusion { profile, direction } => {
                // Seen along the direction the profile is foreshortened, so more of it can be near.
                let steepness = profile.jet::<2>(start.x)[1].normalize_or_zero().cross(*direction).length();
                let u = bounded(profile, radius / steepness.max(0.01));
                let hull = profile.segments(u).tree.bounds();
                let level = (target - hull.centre()).dot(*direction);
                Rect::new(u, Interval::new(level, level).grown(hull.diagonal() + radius))
            }
            SurfaceKind::Revolution { profile, origin, .. } => {
                range.with(Dir::V, bounded(profile, radius + 2.0 * profile.point(start.y).distance(*origin)))
            }
            _ => Rect::from_fn(|dir| Interval::new(dir.of(start), dir.of(start)).grown(radius + TAU)),
        };
        let within = |own: Interval, wide: Interval| Interval::new(own.clamp(wide.lo), own.clamp(wide.hi));
        Rect::from_fn(|dir| {
            if range.along(dir).is_bounded() { range.along(dir) } else { within(range.along(dir), wide.along(dir)) }
        })
    }

    /// The range in which a local search may move: the surface's own, but without end along a period.
    pub fn search_range(&self) -> Rect {
        Rect::from_fn(|dir| if self.is_periodic(dir) { Interval::ALL } else { self.range().along(dir) })
    }

    /// The minimum of distance within `rect` that is reached downhill from `start`.
    pub fn nearest_from(&self, rect: Rect, target: DVec3, start: DVec2) -> Foot {
        self.nearest_jet_from(rect, target, start).0
    }

    /// The same, with the derivatives there.
    pub fn nearest_jet_from(&self, rect: Rect, target: DVec3, start: DVec2) -> (Foot, SurfaceJet) {
        let (uv, jet) = self.descend(rect, start, 0.0, |jet| distance_from(target, jet));
        (Foot { uv, point: jet.point, distance: jet.point.distance(target) }, jet)
    }

    /// The parameters of [`Surface::nearest_from`] on a surface without kinks, for a fit. The last step is not checked if it
    /// is short and Newton's method is seen to converge as it should, which leaves an error of far less than any tolerance.
    pub(super) fn foot_for_fit(&self, rect: Rect, target: DVec3, start: DVec2) -> DVec2 {
        self.descend(rect, start, 1e-4 * LINEAR, |jet| distance_from(target, jet)).0
    }

    /// Minimises a function of the surface's point over `rect`, by Newton's method with its steps cut to descend.
    ///
    /// `objective` gives a length to make small; the gradient and Hessian, by the parameters, of any function that
    /// rises with it; and the factor by which the first fundamental form resembles that Hessian. `leeway` is a length
    /// by which the result may be expected to miss the minimum, beyond rounding.
    fn descend(
        &self,
        rect: Rect,
        start: DVec2,
        leeway: f64,
        objective: impl Fn(&SurfaceJet) -> (f64, DVec2, [f64; 3], f64),
    ) -> (DVec2, SurfaceJet) {
        let eighth = |dir: Dir| self.period(dir).map_or(f64::INFINITY, |period| period / 8.0);
        let longest = DVec2::new(eighth(Dir::U), eighth(Dir::V));
        let (lowest, highest) = (DVec2::new(rect.u.lo, rect.v.lo), DVec2::new(rect.u.hi, rect.v.hi));
        let mut uv = rect.clamp(start);
        let mut jet = self.jet(uv);
        let (mut state, mut last_stride) = (objective(&jet), 0.0);
        'search: for _ in 0..MOST_STEPS {
            let (value, gradient, hessian, stiffness) = state;
            let noise = ROUNDING * (jet.point.abs().max_element() + value.abs());
            let [e, f, g] = jet.first_form();
            let metric = [stiffness * e, stiffness * f, stiffness * g];
            let mut step = bounded_descent(gradient, hessian, metric, uv, [lowest, highest]);
            if step.abs().cmpgt(longest).any() {
                step /= (step.abs() / longest).max_element();
            }
            for _ in 0..MOST_STEPS {
                let next = (uv + step).max(lowest).min(highest);
                let stride = jet.velocity(next - uv).length();
                if !step.is_finite() || stride <= 0.1 * noise {
                    break;
                }
                // Steps shrink at least in the ratio of the last two. If the next would be noise, this one needs no check.
                let is_last = stride * stride <= noise * last_stride && stride < 0.01 * LINEAR;
                // In fact each is about the square of the last, in proportion.
                let will_do = stride < 100.0 * LINEAR && stride.powi(3) < leeway * last_stride * last_stride;
                let length = step.abs().max_element();
                if is_last && length < 1e3 * PARAMETRIC || will_do && length < 1e5 * PARAMETRIC {
                    return (next, jet.nudged(next - uv));
                }
                crate::math::effort::spend(4);
                let there = self.jet(next);
                let reached = objective(&there);
                if reached.0 <= value + noise {
                    (uv, jet, state, last_stride) = (next, there, reached, stride);
                    if stride < 10.0 * noise {
                        break;
                    }
                    continue 'search;
                }
                step *= 0.5;
            }
            break;
        }
        (uv, jet)
    }
}

impl Patch {
    /// The cell without its upper sides, where the derivatives are those of the next span.
    fn own_cell(&self) -> Rect {
        let size = self.cell.size();
        Rect::from_fn(|dir| Interval {
            hi: self.cell.along(dir).hi - 0.01 * PARAMETRIC * dir.of(size),
            ..self.cell.along(dir)
        })
    }

    /// The one foot of a point whose distance is convex over the patch, unless the first evaluation puts it beyond `reach`.
    ///
    /// Wherever Newton's method comes to rest on such a patch is that foot, so its steps need not be checked to descend.
    fn foot_in(&self, bowl: &Bowl, surface: &Surface, target: DVec3, reach: f64) -> Option<Foot> {
        /// If it has not converged in so many steps, the careful search takes over.
        const STEPS: usize = 6;
        /// A step of this share of the cell has a cube that is lost in rounding, and so needs no evaluation.
        const SHORT: f64 = 1e-6;
        let (cell, size) = (self.own_cell(), self.cell.size());
        let (lowest, highest) = (DVec2::new(cell.u.lo, cell.v.lo), DVec2::new(cell.u.hi, cell.v.hi));
        let start = (lowest + bowl.guess * size).min(highest);
        let (mut uv, mut jet, mut last_stride) = (start, surface.jet(start), 0.0);
        let speeds = DVec2::new(jet.du.abs().element_sum(), jet.dv.abs().element_sum());
        let noise = ROUNDING * (jet.point.abs().max_element() + (jet.point - target).abs().max_element());
        // The start is off the guess by what the own cell lacks, and by the rounding of its parameters.
        let beyond = reach + 100.0 * noise + speeds.dot(PARAMETRIC * size + ROUNDING * start.abs());
        if jet.point.distance_squared(target) - bowl.depth(jet.pull(jet.point - target) * size) > beyond * beyond {
            return None;
        }
        for _ in 0..STEPS {
            let (gap, [e, f, g]) = (jet.point - target, jet.first_form());
            let (gradient, [l, m, n]) = (jet.pull(gap), jet.second_form(gap));
            let step = bounded_descent(gradient, [e + l, f + m, g + n], [e, f, g], uv, [lowest, highest]);
            let (next, stride) = ((uv + step).max(lowest).min(highest), speeds.dot(step.abs()));
            // Each step is about the square of the last, in proportion. This one is the last if the next would be noise.
            let is_last = stride.powi(3) <= 0.01 * noise * last_stride * last_stride
                && step.abs().cmple(SHORT * size).all()
                && next == uv + step;
            if is_last || stride <= 0.1 * noise {
                let point = jet.point_after(next - uv);
                return Some(Foot { uv: next, point, distance: point.distance(target) });
            }
            crate::math::effort::spend(4);
            (uv, jet, last_stride) = (next, surface.jet(next), stride);
        }
        Some(surface.nearest_from(cell, target, start))
    }

    /// Puts parameters that a search left on the edge of [`Patch::own_cell`] on that of the cell.
    fn settled(&self, uv: DVec2) -> DVec2 {
        let own = self.own_cell();
        DVec2::from(
            Dir::BOTH.map(|dir| if dir.of(uv) == own.along(dir).hi { self.cell.along(dir).hi } else { dir.of(uv) }),
        )
    }
}

impl Patches {
    /// The nearest point of `surface` within `reach` among those whose parameters `accept` takes.
    ///
    /// Only local minima are offered, so one on the border of what is accepted is not found.
    pub fn nearest(
        &self,
        surface: &Surface,
        target: DVec3,
        mut reach: f64,
        accept: impl Fn(DVec2) -> bool,
    ) -> Option<Foot> {
        let mut best = None;
        // Says how near the best foot is, once the end of a search has been taken into account.
        let mut offer = |patch: &Patch, foot: Foot, reach: f64| {
            if !(foot.distance <= reach && accept(foot.uv)) {
                return reach;
            }
            best = Some((foot, patch.settled(foot.uv)));
            foot.distance
        };
        let (mut doubtful, mut postponed) = (Vec::new(), None);
        self.wide_tree.nearest(target, reach, &mut |i| {
            let patch = &self.list[i];
            let local = patch.frame.local(target);
            if patch.local_bounds.distance_squared(local) > reach * reach {
                return reach;
            }
            if let Some(bowl) = patch.bowl(local) {
                // If the first foot seems to be on a side, the next patch is likely to have a nearer one that rules it out.
                if reach.is_infinite() && postponed.is_none() && bowl.is_tilted() {
                    postponed = Some((patch, bowl));
                } else if let Some(foot) = patch.foot_in(&bowl, surface, target, reach) {
                    reach = offer(patch, foot, reach);
                }
                return reach;
            }
            let start = patch.start(surface, target);
            reach = offer(patch, surface.nearest_from(patch.own_cell(), target, start), reach);
            if reach > CLOSE * patch.local_bounds.diagonal() && !patch.has_one_foot(surface, target, reach) {
                doubtful.push(patch);
            }
            reach
        });
        if let Some((patch, bowl)) = postponed.filter(|(patch, _)| patch.least_distance(target) <= reach)
            && let Some(foot) = patch.foot_in(&bowl, surface, target, reach)
        {
            reach = offer(patch, foot, reach);
        }
        for patch in doubtful {
            if patch.least_distance(target) >= reach || patch.has_one_foot(surface, target, reach) {
                continue;
            }
            if let Some(quarters) = patch.convex_quarters(surface, target, reach) {
                for (quarter, bowl) in &quarters {
                    reach =
                        quarter.foot_in(bowl, surface, target, reach).map_or(reach, |foot| offer(quarter, foot, reach));
                }
                continue;
            }
            let (piece, size) = (Bezier::of_surface(surface, patch.cell), patch.local_bounds.diagonal());
            let far = size + patch.least_distance(target);
            let precision = far * (PEAK_PRECISION * size + 100.0 * ROUNDING * far);
            peaks::search(&piece.nearness(target), -reach * reach, precision, |fractions| {
                reach =
                    offer(patch, surface.nearest_from(patch.own_cell(), target, piece.parameters(fractions)), reach);
                -reach * reach
            });
        }
        best.map(|(foot, settled)| if settled == foot.uv { foot } else { surface.foot_at(settled, target) })
    }

    /// Grows `bounds` to hold the extreme points of `surface` whose parameters `accept` takes.
    pub fn extend_bounds(&self, surface: &Surface, mut bounds: Aabb, accept: impl Fn(DVec2) -> bool) -> Aabb {
        for axis in DVec3::AXES.into_iter().flat_map(|axis| [axis, -axis]) {
            let top = |bounds: &Aabb| bounds.min.dot(axis).max(bounds.max.dot(axis));
            let noise = 100.0 * ROUNDING * self.tree.bounds().magnitude();
            let higher = self.tree.search(|candidate| top(candidate) > top(&bounds) + noise);
            let mut candidates: Vec<(f64, &Patch)> =
                higher.map(|i| (top(&self.list[i].bounds()), &self.list[i])).collect();
            candidates.order_by(|own| -own.0);
            for (height, patch) in candidates {
                if height <= top(&bounds) + noise {
                    break;
                }
                let (size, known) = (patch.local_bounds.diagonal(), top(&bounds));
                let mut climb = |start: DVec2| {
                    let (uv, SurfaceJet { point, .. }) = surface.descend(patch.own_cell(), start, 0.0, |jet| {
                        (-jet.point.dot(axis), jet.pull(-axis), jet.second_form(-axis), 0.01 / size)
                    });
                    if point.dot(axis) > top(&bounds) && accept(uv) {
                        bounds = bounds.with(point);
                    }
                    top(&bounds)
                };
                let piece = Bezier::of_surface(surface, patch.cell);
                let precision = PEAK_PRECISION * size + noise;
                peaks::search(&piece.heights(axis), known, precision, |fractions| climb(piece.parameters(fractions)));
            }
        }
        bounds
    }
}
