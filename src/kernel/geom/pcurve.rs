//! Passing between a curve in space and its pcurve on a surface. Both always share one parameter.

use glam::{DVec2, DVec3};

use super::{Break, Curve, CurveKind, Surface, fit};
use crate::error::Result;
use crate::math::tolerance::{ANGULAR, LINEAR, PARAMETRIC, ROUNDING};
use crate::math::{Dir, Interval, Rect, bracketed_root, least_by, solve_symmetric};

/// The pcurve along which the parameter `held` has the given value, and t is the other parameter.
pub fn iso_line(held: Dir, value: f64) -> Curve {
    Curve::line(held.pair(value, 0.0).extend(0.0), held.pair(0.0, 1.0).extend(0.0))
}

/// The curve in space that `pcurve` draws on `surface` over `range`, within `tolerance`.
pub fn lift(surface: &Surface, pcurve: &Curve, range: Interval, tolerance: f64) -> Result<Curve> {
    if let Some(frame) = surface.as_plane() {
        return pcurve.mapped(&frame.to_world(), range);
    }
    if let CurveKind::Line { origin, direction } = pcurve.bare().kind()
        && let Some(held) = Dir::BOTH.into_iter().find(|held| held.of(direction.truncate()).abs() < 0.01 * ANGULAR)
    {
        let (start, speed) = (held.other().of(origin.truncate()), held.other().of(direction.truncate()).signum());
        let iso = surface.iso(held, held.of(origin.truncate()), range.mapped(speed, start))?;
        // An unbounded pcurve on a periodic or bounded parameter stands for one pass over that parameter's range.
        let whole = if iso.range().is_bounded() { iso.range() } else { Interval::UNIT };
        let to = if range.is_bounded() { range } else { whole.mapped(speed, -speed * start) };
        return iso.reparametrized(to.mapped(speed, start), to, speed < 0.0);
    }
    fit::curve(range, &pcurve.breaks(range), tolerance, |t| surface.point(pcurve.uv(t)))
}

/// The pcurve of the points of `surface` that are nearest to `curve` over `range`, followed without jumps.
///
/// It is fitted within `tolerance`, measured in space. How far the curve itself is from the surface is not checked.
pub fn project(surface: &Surface, curve: &Curve, range: Interval, tolerance: f64) -> Result<Curve> {
    if let Some(frame) = surface.as_plane() {
        return curve.mapped(&frame.to_plane(), range);
    }
    let range = if range.is_bounded() { range } else { bounded_by(surface, curve)? };
    // The middle is the least likely place to be a pole or on a seam.
    let middle = range.at(0.5 + 0.01 * std::f64::consts::SQRT_2);
    project_through(surface, curve, range, (middle, surface.nearest(curve.point(middle))?.uv), tolerance)
}

/// As [`project`], on the branch that is at or near the given parameters at the given t.
pub fn project_through(
    surface: &Surface,
    curve: &Curve,
    range: Interval,
    seed: (f64, DVec2),
    tolerance: f64,
) -> Result<Curve> {
    project_loosely(surface, curve, range, seed, tolerance, Leeway::default())
}

/// What a caller allows who will measure the gap between a curve and its pcurve, and cover it with a tolerance.
#[derive(Clone, Copy, Default)]
pub struct Leeway {
    /// The fit need be no closer than this share of the distance by which the curve misses the surface anyway.
    pub share: f64,
    /// A fit that cannot keep to the tolerance is still taken if it is within this.
    pub widest: f64,
}

/// As [`project_through`], with some leeway.
pub fn project_loosely(
    surface: &Surface,
    curve: &Curve,
    range: Interval,
    seed: (f64, DVec2),
    tolerance: f64,
    leeway: Leeway,
) -> Result<Curve> {
    if let Some(frame) = surface.as_plane() {
        return curve.mapped(&frame.to_plane(), range);
    }
    if let Some(line) = parameter_line(surface, curve, range, seed, tolerance) {
        return Ok(line);
    }
    ensure!(range.length() > 0.0, Degenerate, "a curve with no range has no pcurve");
    let track = Track::new(surface, curve, range, seed);
    let off = track.stations.iter().map(|&(t, uv)| surface.point(uv).distance(curve.point(t))).fold(0.0, f64::max);
    let tolerance = tolerance.max(leeway.share * off);
    let distance = |a: DVec3, b: DVec3| surface.point(a.truncate()).distance(surface.point(b.truncate()));
    let straight = Curve::straight(range, range.ends().map(|t| track.at(t).extend(0.0)));
    let probes = || track.stations.iter().copied().chain(range.parts(3).map(|part| (part.mid(), track.at(part.mid()))));
    if probes().all(|(t, uv)| distance(straight.point(t), uv.extend(0.0)) <= tolerance) {
        return Ok(straight);
    }
    let mut corners: Vec<Break> = curve.breaks(range).into_iter().filter(|knot| knot.continuity < 3).collect();
    corners.extend(track.creases());
    Break::merge(&mut corners, 1e4 * range.length());
    let (spline, error) = fit::best_curve(range, &corners, tolerance, |t| track.at(t).extend(0.0), distance)?;

    ensure!(
        error <= off.max(10.0 * tolerance).max(leeway.widest),
        Geometry,
        "the curve's image on the surface jumps by {error:.1e}"
    );
    Ok(spline.into())
}

/// The pcurve of a line or a circle that is a parameter line of an analytic surface, as most on them are.
fn parameter_line(
    surface: &Surface,
    curve: &Curve,
    range: Interval,
    seed: (f64, DVec2),
    tolerance: f64,
) -> Option<Curve> {
    let is_simple = matches!(curve.bare().kind(), CurveKind::Line { .. } | CurveKind::Circle { .. });
    if !is_simple || !surface.is_analytic() || !range.is_bounded() {
        return None;
    }
    let (t, [point, velocity]) = (seed.0, curve.jet(seed.0));
    let uv = nearest_exact_foot(surface, point, seed.1)?;
    let [_, du, dv] = surface.tangents(uv);
    let steps = [(DVec2::X, du), (DVec2::NEG_X, -du), (DVec2::Y, dv), (DVec2::NEG_Y, -dv)];
    let (step, _) = least_by(steps, |(_, tangent)| tangent.distance_squared(velocity))?;
    let (origin, limits) = (uv - t * step, surface.bare().search_range());
    let is_on = |t: f64| {
        let uv = origin + t * step;
        limits.clamp(uv).distance(uv) <= ROUNDING && surface.point(uv).distance(curve.point(t)) <= 0.1 * tolerance
    };
    // Two circles that keep step at three places are one.
    range.steps(3).all(is_on).then(|| Curve::line(origin.extend(0.0), step.extend(0.0)))
}

/// On an analytic surface, the foot of `target` in the period and on the branch that are nearest to `guess`.
fn nearest_exact_foot(surface: &Surface, target: DVec3, guess: DVec2) -> Option<DVec2> {
    let around = Rect::from_fn(|dir| Interval::new(dir.of(guess), dir.of(guess)));
    let mut feet = surface.exact_feet(target)?.map(|uv| surface.wrap(uv, around));
    let miss = |uv: &DVec2| surface.point(*uv).distance(target) + LINEAR * uv.distance(guess);
    let first = feet.next()?;
    feet.next().map_or(Some(first), |second| least_by([first, second], miss))
}

/// The part of an unbounded curve that lies over a surface: a line's over a bounded one, or any part of a straight one.
fn bounded_by(surface: &Surface, curve: &Curve) -> Result<Interval> {
    ensure!(curve.is_line(), Geometry, "an unbounded curve has no pcurve on a curved surface");
    let foot = surface.nearest(curve.point(0.0))?;
    let [_, du, dv] = surface.tangents(foot.uv);
    let along = if du.normalize_or_zero().dot(curve.jet::<2>(0.0)[1]).abs()
        > dv.normalize_or_zero().dot(curve.jet::<2>(0.0)[1]).abs()
    {
        Dir::U
    } else {
        Dir::V
    };
    let span = surface.range().along(along);
    let span = if span.is_bounded() { span } else { Interval::UNIT.mapped(1.0, along.of(foot.uv) + 1.0) };
    let [a, b] =
        span.ends().map(|own| curve.nearest(Interval::ALL, surface.point(along.pair(own, along.other().of(foot.uv)))));
    let range = Interval::between(a?, b?);
    ensure!(range.length() > LINEAR, Geometry, "the line does not lie on the surface");
    Ok(range)
}

/// The feet of a curve on a surface, at stations that are close enough for a local search to fill in between.
struct Track<'a> {
    surface: &'a Surface,
    curve: &'a Curve,
    range: Interval,
    limits: Rect,
    /// Whether the surface has a knot at which it may have no tangent plane.
    has_kinks: bool,
    stations: Vec<(f64, DVec2)>,
}

impl<'a> Track<'a> {
    fn new(surface: &'a Surface, curve: &'a Curve, range: Interval, (start, guess): (f64, DVec2)) -> Self {
        let (limits, whole) = (surface.bare().search_range(), surface.bare().range());
        let is_kinked = |dir: Dir| surface.breaks(dir, whole.along(dir)).iter().any(|knot| knot.continuity == 0);
        let has_kinks = Dir::BOTH.into_iter().any(is_kinked);
        let mut track = Self { surface, curve, range, limits, has_kinks, stations: Vec::new() };
        let first = (start, track.foot(start, guess));
        let segments = curve.segments(range);
        let parts = if segments.list.len() < 4 { 8 } else { 2 };
        let stops: Vec<f64> =
            segments.list.iter().flat_map(|s| s.range.parts(parts)).map(|part| part.lo).chain([range.hi]).collect();
        let (before, after) = stops.split_at(stops.partition_point(|&t| t < start));
        let mut stations = vec![first];
        before.iter().rev().for_each(|&t| track.advance(&mut stations, t, 0));
        stations.reverse();
        after.iter().filter(|&&t| t > start).for_each(|&t| track.advance(&mut stations, t, 0));
        track.stations = stations;
        track
    }

    /// Adds a station at `t`, and more before it if the parameters swing on the way, as they do beside a pole.
    fn advance(&self, stations: &mut Vec<(f64, DVec2)>, t: f64, depth: u32) {
        const DEEPEST: u32 = 20;
        const MOST_STATIONS: usize = 100_000;
        let (from, start) = stations[stations.len() - 1];
        let jet = self.surface.jet(start);
        let step = solve_symmetric(jet.first_form(), jet.pull(self.curve.point(t) - self.curve.point(from)));
        // Along a thin torus, the sag of a chord would otherwise pass for whole turns round the tube.
        let longest =
            DVec2::from(Dir::BOTH.map(|dir| self.surface.period(dir).map_or(f64::INFINITY, |period| period / 4.0)));
        let end = self.foot(t, start + step.unwrap_or_default().min(longest).max(-longest));
        let end = self.past_kink((from, jet.point), (t, end)).unwrap_or(end);
        let (there, halfway) = (self.surface.point(end), self.surface.point(start.midpoint(end)));
        let is_direct = halfway.distance(jet.point.midpoint(there)) <= 0.1 * jet.point.distance(there) + LINEAR;
        if is_direct || depth == DEEPEST || stations.len() > MOST_STATIONS {
            stations.push((t, end));
        } else {
            self.advance(stations, from.midpoint(t), depth + 1);
            self.advance(stations, t, depth + 1);
        }
    }

    /// A far nearer foot than `found`, if a local search has stuck at a kink of the surface while the curve went round it.
    /// The station before is given by its t and its foot.
    fn past_kink(&self, (from, foot): (f64, DVec3), (t, found): (f64, DVec2)) -> Option<DVec2> {
        const FAR: f64 = 10.0;
        let (before, target) = self.has_kinks.then(|| (self.curve.point(from), self.curve.point(t)))?;
        // A search that has stuck misses by much of the step, and by far more than the curve missed the surface before.
        let least = (FAR * (foot.distance(before) + LINEAR)).max(before.distance(target) / FAR);
        let miss = Some(self.surface.point(found).distance(target)).filter(|&miss| miss > least)?;
        let nearest = self.surface.nearest(target).ok().filter(|foot| FAR * foot.distance < miss)?;
        Some(self.surface.wrap(nearest.uv, Rect::from_fn(|dir| Interval::new(dir.of(found), dir.of(found)))))
    }

    /// The foot of the curve's point at `t` that lies nearest to `guess`.
    fn foot(&self, t: f64, guess: DVec2) -> DVec2 {
        crate::math::effort::spend(8);
        let solve = |t: f64| {
            let target = self.curve.point(t);
            nearest_exact_foot(self.surface, target, guess).unwrap_or_else(|| match self.has_kinks {
                true => self.surface.nearest_from(self.limits, target, guess).uv,
                false => self.surface.foot_for_fit(self.limits, target, guess),
            })
        };
        let mut uv = solve(t);
        if self.range.grown(-PARAMETRIC * self.range.length()).clamp(t) == t {
            return uv;
        }
        // At a pole one parameter says nothing, and takes the limit of its values along the curve.
        let [_, du, dv] = self.surface.tangents(uv);
        let spans = [du.length(), dv.length()];
        let idle = usize::from(spans[1] < spans[0]);
        if spans[idle] < 10.0 * LINEAR * spans[1 - idle].max(1.0) {
            let step = 1e-4 * (self.range.mid() - t);
            uv[idle] = 2.0 * solve(t + step)[idle] - solve(t + 2.0 * step)[idle];
            uv = self.limits.clamp(uv);
        }
        uv
    }

    /// Where the track crosses a knot at which the surface's parameters are not C2, as those of a rational circle are not.
    fn creases(&self) -> Vec<Break> {
        let (mut found, inner) = (Vec::new(), self.range.grown(-1e-4 * self.range.length()));
        for dir in Dir::BOTH {
            let least = 1e-4 * self.surface.bare().range().along(dir).length();
            for pair in self.stations.windows(2) {
                let [from, to] = [pair[0], pair[1]].map(|(t, uv)| (t, dir.of(uv)));
                let passed = Interval::between(from.1, to.1);
                let knots = self.surface.breaks(dir, passed.grown(1e-3 * passed.length()));
                // A track that runs along a knot crosses it by noise alone.
                for knot in knots
                    .into_iter()
                    .filter(|knot| knot.continuity < 2 && passed.contains(knot.at) && passed.length() > least)
                {
                    let at = bracketed_root(
                        |t| dir.of(self.at(t)) - knot.at,
                        (from.0, from.1 - knot.at),
                        (to.0, to.1 - knot.at),
                    );
                    found.extend(inner.contains(at).then_some(Break { at, ..knot }));
                }
            }
        }
        found
    }

    fn at(&self, t: f64) -> DVec2 {
        let i = self.stations.partition_point(|station| station.0 <= t).clamp(1, self.stations.len() - 1);
        let ((from, start), (to, end)) = (self.stations[i - 1], self.stations[i]);
        self.foot(t, start.lerp(end, (t - from) / (to - from)))
    }
}
