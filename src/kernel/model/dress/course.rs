//! What becomes of one edge, as a cut across it at each of its parameters.
//!
//! A cut has a point on each of the two faces. Those points are one, unless a band goes between them. They trace the
//! faces' new borders, which are called tracks here.

use std::cell::RefCell;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::graph::Link;
use super::motion::Motion;
use super::support::{Support, Touch};
use crate::error::Result;
use crate::geom::{Curve, CurveKind, Surface, fit, line_or_circle};
use crate::math::tolerance::{FIT, ROUNDING};
use crate::math::{DVec2, DVec3, Dir, Interval, Order, angle_between, sin_cos};

/// Faces, or edges, that meet at less than this angle are taken to be tangent.
pub const SMOOTH: f64 = 5e-3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    /// The faces go on meeting, wherever they have moved to.
    Sharp,
    /// A ball of this radius rolls between them.
    Ball(f64),
    /// Each is set back by its distance, and a straight band joins them.
    Bevel([f64; 2]),
    /// They have moved apart, and a pipe about the old edge joins them.
    Round,
}

impl Profile {
    /// The same profile for an edge that runs the other way, if `turn` is set.
    pub fn turned_if(self, turn: bool) -> Self {
        match self {
            Self::Bevel([first, second]) if turn => Self::Bevel([second, first]),
            same => same,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cut {
    /// The centre of the arc between the points; `None` if a line joins them.
    pub centre: Option<DVec3>,
    pub points: [DVec3; 2],
    /// Roughly the parameters of the points: near enough to start a search from.
    pub uvs: [DVec2; 2],
}

impl Cut {
    /// The point at a share of the way across.
    pub fn at(&self, share: f64) -> DVec3 {
        let Some(centre) = self.centre else { return self.points[0].lerp(self.points[1], share) };
        let [from, to] = self.points.map(|point| point - centre);
        let (sine, cosine) = sin_cos(share * angle_between(from, to));
        centre + cosine * from + sine * from.length() * from.cross(to).cross(from).normalize_or_zero()
    }
}

/// The same cuts, each of which is worked out once.
pub fn remembered(cut: impl Fn(f64) -> Option<Cut>) -> impl Fn(f64) -> Option<Cut> {
    let known = RefCell::new(FxHashMap::default());
    move |t| *known.borrow_mut().entry(t.to_bits()).or_insert_with(|| cut(t))
}

pub struct Course<'a> {
    pub place: usize,
    pub link: &'a Link,
    /// At the border of a sheet, both are the one face's.
    pub supports: [&'a Support; 2],
    pub profile: Profile,
    /// The angle between the normals, at its largest: positive at a convex edge, and 0 at a smooth one.
    pub turn: f64,
    /// Whether the edge is convex in one place and concave in another.
    pub is_twisted: bool,
    motion: Option<Motion>,
    /// The cut in the middle, for the profile that it was first asked for with.
    middle: OnceLock<(Profile, Option<Cut>)>,
}

impl<'a> Course<'a> {
    /// `None` for a link that has no faces.
    pub fn new(place: usize, link: &'a Link, supports: &'a [Support]) -> Option<Self> {
        let first = link.sides.iter().flatten().next()?;
        let supports = link.sides.each_ref().map(|side| &supports[side.as_ref().unwrap_or(first).face]);
        let surfaces = supports.map(|support| support.face.surface());
        let motion = link.edge.curve().and_then(|curve| Motion::of(curve, surfaces));
        let (profile, middle) = (Profile::Sharp, OnceLock::new());
        let mut course = Self { place, link, supports, profile, turn: 0.0, is_twisted: false, motion, middle };
        let turn = |part: Interval| {
            let ([a, b], (_, tangent)) = (course.normals(part.mid()), course.guide(part.mid()));
            angle_between(a, b).copysign(a.cross(b).dot(tangent))
        };
        let parts = link.edge.range().parts(if motion.is_some() {
            1
        } else if course.is_analytic() {
            3
        } else {
            9
        });
        let turns: Vec<f64> = parts.map(turn).filter(|turn| turn.abs() > SMOOTH).collect();
        course.turn = turns.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
        course.is_twisted = turns.iter().any(|turn| turn * course.turn < 0.0);
        Some(course)
    }

    pub fn is_band(&self) -> bool {
        self.profile != Profile::Sharp
    }

    /// Whether it is a band whose cuts are all copies of one.
    pub fn is_uniform(&self) -> bool {
        self.is_band() && self.motion.is_some()
    }

    pub fn is_analytic(&self) -> bool {
        self.supports
            .iter()
            .all(|support| support.moved.as_ref().map_or(support.face.surface(), |moved| &moved.surface).is_analytic())
    }

    /// Whether the track is the edge's own curve.
    pub fn is_in_place(&self) -> bool {
        !self.is_band()
            && !self.link.is_merged
            && self.supports.iter().all(|support| support.distance == 0.0 && !support.is_replaced)
    }

    /// Whether the edge's curve has a point at `t` that is true to the faces.
    pub fn reaches(&self, t: f64) -> bool {
        use CurveKind::*;
        let is_whole = |curve: &Curve| matches!(curve.bare().kind(), Line { .. } | Circle { .. } | Ellipse { .. });
        self.link.edge.range().contains(t) || self.link.edge.curve().is_some_and(is_whole)
    }

    /// The edge's point and unit tangent. A spline goes straight on past its ends.
    pub fn guide(&self, t: f64) -> (DVec3, DVec3) {
        let (range, Some(curve)) = (self.link.edge.range(), self.link.edge.curve()) else { return Default::default() };
        let inside = if self.reaches(t) && t != range.hi { t } else { range.grown(-1e-12 * range.length()).clamp(t) };
        let [point, velocity] = curve.bare().jet(inside);
        (point + (t - inside) * velocity, velocity.normalize_or_zero())
    }

    fn touches(&self, point: DVec3, t: f64) -> [Touch; 2] {
        let (sides, t) = (&self.link.sides, self.link.edge.range().clamp(t));
        let guess = |k: usize| sides[k].as_ref().or(sides[1 - k].as_ref()).map(|side| side.pcurve.uv(t));
        [0, 1].map(|k| self.supports[k].touch(point, guess(k).unwrap_or_default()))
    }

    /// The faces' normals on the edge.
    pub fn normals(&self, t: f64) -> [DVec3; 2] {
        self.touches(self.guide(t).0, t).map(|touch| touch.normal)
    }

    /// `None` where the faces leave no room for the profile.
    pub fn cut(&self, t: f64) -> Option<Cut> {
        let Some(motion) = self.motion.filter(|_| self.is_band()) else { return self.solved_cut(t) };
        let range = self.link.edge.range();
        let (profile, middle) = self.middle.get_or_init(|| (self.profile, self.solved_cut(range.mid())));
        if *profile != self.profile {
            return self.solved_cut(t);
        }
        let (cut, moved) = ((*middle)?, motion.by(t - range.mid()));
        let uv = |k: usize| match self.link.sides[k].as_ref().filter(|side| side.pcurve.is_line()) {
            Some(side) => cut.uvs[k] + (t - range.mid()) * side.pcurve.jet::<2>(t)[1].truncate(),
            None => cut.uvs[k],
        };
        let points = [moved(cut.points[0]), moved(cut.points[1])];
        Some(Cut { centre: cut.centre.map(moved), points, uvs: [uv(0), uv(1)] })
    }

    fn solved_cut(&self, t: f64) -> Option<Cut> {
        let (point, tangent) = self.guide(t);
        // Along a straight generator the normal is the same, even at the apex of a cone and beyond it.
        let is_generator = self.link.edge.curve().is_some_and(Curve::is_line)
            && self.supports.iter().all(|support| !support.is_replaced)
            && self
                .supports
                .map(|support| support.face.surface())
                .iter()
                .all(|own: &&Surface| own.is_analytic() && own.is_straight(Dir::V));
        if is_generator && t != self.link.edge.range().mid() {
            let middle = self.link.edge.range().mid();
            let (cut, shift) = (self.solved_cut(middle)?, point - self.guide(middle).0);
            let is_parallel = |k: usize| {
                let there = self.supports[k].touch(cut.points[k] + shift, cut.uvs[k]);
                self.turn == 0.0
                    || there.normal.distance(self.supports[k].touch(cut.points[k], cut.uvs[k]).normal) < 1e-12
                        && (there.point.distance(cut.points[k] + shift) - self.supports[k].distance.abs()).abs()
                            < 0.01 * FIT
            };
            if is_parallel(0) && is_parallel(1) {
                return Some(Cut {
                    centre: cut.centre.map(|at| at + shift),
                    points: cut.points.map(|at| at + shift),
                    ..cut
                });
            }
        }
        let (start, distances) = (self.touches(point, t), self.supports.map(|support| support.distance));
        // The tangent of a fitted edge wavers. The normals give a steadier one, wherever they are apart.
        let steady = start[0].normal.cross(start[1].normal);
        let tangent = match self.reaches(f64::MAX) || self.link.is_merged || self.turn == 0.0 {
            true => tangent,
            false => (steady * self.turn.signum() + 1e-3 * tangent).normalize_or(tangent),
        };
        let (centre, points, touches) = match self.profile {
            Profile::Sharp if self.is_in_place() && self.reaches(t) => (None, [point; 2], start),
            Profile::Sharp => {
                self.settle(start, distances, (point, tangent)).map(|(at, touches)| (None, [at; 2], touches))?
            }
            Profile::Ball(radius) => {
                let height = -radius.copysign(self.turn);
                let (centre, touches) = self.settle(start, [height; 2], (point, tangent))?;
                (Some(centre), touches.map(|touch| centre - height * touch.normal), touches)
            }
            Profile::Bevel(setbacks) => {
                let [a, b] = [0, 1].map(|k| self.set_back(k, start[k], setbacks[k], (point, tangent)));
                (None, [a?.point, b?.point], [a?, b?])
            }
            Profile::Round => (Some(point), [0, 1].map(|k| point + distances[k] * start[k].normal), start),
        };
        points.iter().all(|point| point.is_finite()).then_some(Cut {
            centre,
            points,
            uvs: touches.map(|touch| touch.uv),
        })
    }

    /// The point at given heights above both faces, in the plane across the edge, and its feet. Newton's method.
    fn settle(
        &self,
        mut touches: [Touch; 2],
        heights: [f64; 2],
        (origin, across): (DVec3, DVec3),
    ) -> Option<(DVec3, [Touch; 2])> {
        /// Feet are taken from just short of the point, which may be on a face's axis.
        const SHORT: f64 = 1e-4;
        let noise = 100.0 * ROUNDING * (origin.abs().max_element() + heights[0].abs().max(heights[1].abs()));
        for attempt in 0..40 {
            let [a, b] = touches.map(|touch| touch.normal);
            let lifted = [0, 1].map(|k| touches[k].point + heights[k] * touches[k].normal);
            if self.turn == 0.0 || a.cross(b).length() < 1e-7 {
                let agree = (lifted[1] - lifted[0]).dot(a).abs()
                    <= SMOOTH * heights[0].abs() + 4.0 * self.link.edge.tolerance();
                return (agree && a.dot(b) > 0.0).then_some((lifted[0].midpoint(lifted[1]), touches));
            }
            let (for_a, for_b) = (b.cross(across), across.cross(a));
            let point =
                origin + ((lifted[0] - origin).dot(a) * for_a + (lifted[1] - origin).dot(b) * for_b) / a.dot(for_a);
            if lifted.iter().all(|own| own.distance(point) <= noise * if attempt < 8 { 1.0 } else { 1e3 }) {
                return Some((point, touches));
            }
            touches =
                [0, 1].map(|k| self.supports[k].touch(point - SHORT * heights[k] * touches[k].normal, touches[k].uv));
        }
        None
    }

    /// The point of a face, in the plane across the edge, that is at a distance from the edge.
    fn set_back(
        &self,
        side: usize,
        mut touch: Touch,
        distance: f64,
        (origin, across): (DVec3, DVec3),
    ) -> Option<Touch> {
        let mut arm = touch.normal.cross(across).try_normalize()? * if side == 0 { distance } else { -distance };
        for _ in 0..200 {
            touch = self.supports[side].touch(origin + arm, touch.uv);
            let next = (touch.point - origin).reject_from_normalized(across).try_normalize()? * distance;
            if std::mem::replace(&mut arm, next).distance(next)
                <= 100.0 * ROUNDING * (origin.abs().max_element() + distance)
            {
                return Some(touch);
            }
        }
        None
    }

    /// As [`Course::cut`], with an error that names the edge.
    pub fn require_cut(&self, t: f64) -> Result<Cut> {
        self.cut(t).ok_or_else(|| self.misfit(format_args!("its faces leave no room near {}", self.guide(t).0)))
    }

    pub fn misfit(&self, why: impl std::fmt::Display) -> crate::error::Error {
        error!(Geometry, "the size does not fit at Edge {}: {why}", self.place + 1)
    }

    /// Cuts that are close enough together to show whether a shape is a simple one.
    pub fn cuts(&self, range: Interval) -> Result<Vec<Cut>> {
        range.steps(self.steps()).map(|t| self.require_cut(t)).collect()
    }

    /// The number of steps between those cuts.
    pub fn steps(&self) -> usize {
        if self.is_analytic() { 6 } else { self.link.edge.samples().len().clamp(24, 200) }
    }

    /// What `fit` makes within the least error that it can keep to. The tolerances of the new edges cover that error.
    ///
    /// The normal of a spline face, and the tangent of a spline edge, are too rough for [`FIT`]; and the more so where
    /// the curvature jumps, which puts a kink in a track.
    pub fn fitted<T>(&self, size: f64, fit: impl Fn(f64) -> Result<T>) -> Result<T> {
        let least = match (self.is_analytic(), self.reaches(f64::MAX)) {
            (true, true) => FIT,
            (true, false) => FIT.max(1e-6 * size),
            (false, _) => FIT.max(1e-5 * size),
        };
        fit(least).or_else(|_| fit(least.max(2e-4 * size))).map_err(|error| self.misfit(error))
    }

    /// The places within `range` at which the cuts may not be smooth in t.
    pub fn breaks(&self, range: Interval) -> Vec<crate::geom::Break> {
        let (own, inside) = (self.link.edge.range(), range.grown(-1e-4 * range.length()));
        let mut breaks = self.link.edge.curve().map_or(Vec::new(), |curve| curve.breaks(own));
        if !self.reaches(f64::MAX) || !self.is_analytic() {
            breaks.extend(own.ends().map(|at| crate::geom::Break { at, continuity: 0 }));
        }
        breaks.retain(|knot| inside.contains(knot.at) && knot.continuity < 3);
        breaks.iter_mut().for_each(|knot| knot.continuity = knot.continuity.saturating_sub(1));
        breaks.order_by(|own| own.at);
        breaks
    }

    /// The tracks of both sides. They are fitted at many of the same cuts, each of which is found once.
    pub fn tracks(&self, ranges: [Interval; 2], size: f64) -> [Result<(Curve, Interval)>; 2] {
        let (cut, first) = (remembered(|t| self.cut(t)), self.cuts(ranges[0]));
        let second = if ranges[1] == ranges[0] { first.clone() } else { self.cuts(ranges[1]) };
        [(0, first), (1, second)].map(|(side, cuts)| self.track_of(&cuts?, &cut, side, ranges[side], size))
    }

    /// One side's track over a range.
    pub fn track(&self, side: usize, range: Interval, size: f64) -> Result<(Curve, Interval)> {
        self.track_of(&self.cuts(range)?, &|t| self.cut(t), side, range, size)
    }

    /// `cuts` are the [`Course::cuts`] of the range, and `cut` gives any other.
    fn track_of(
        &self,
        cuts: &[Cut],
        cut: &dyn Fn(f64) -> Option<Cut>,
        side: usize,
        range: Interval,
        size: f64,
    ) -> Result<(Curve, Interval)> {
        let points: Vec<DVec3> = cuts.iter().map(|cut| cut.points[side]).collect();
        if let Some(simple) = line_or_circle(&points, 0.25 * FIT, 1e4 * points[0].distance(points[2])) {
            return Ok(simple);
        }
        let point = |t: f64| cut(t).map_or(DVec3::NAN, |cut| cut.points[side]);
        Ok((self.fitted(size, |error| fit::curve(range, &self.breaks(range), error, point))?, range))
    }
}
