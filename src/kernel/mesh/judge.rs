//! Whether the triangles of a face meet the limits.

use std::f64::consts::FRAC_PI_4;

use super::Limits;
use super::edges::CORNER;
use super::ground::Ground;
use super::metric::{Metric, Sizing};
use super::rows::Density;
use super::triangulation::{Sample, Triangulation, next};
use crate::geom::{Surface, SurfaceJet, SurfaceKind};
use crate::math::polygon::corner_areas;
use crate::math::tolerance::PARAMETRIC;
use crate::math::{DVec2, DVec3, Dir, Interval, Rect, angle_between, range_of, solve_symmetric};
use crate::topo::Face;

/// The share of the sag that an estimate of it may reach.
const SAG_SHARE: f64 = 0.96;

/// The share below which an estimate on an analytic surface needs no probe.
const SURE_SHARE: f64 = 0.85;

/// A side that is this long in the metric at both its ends is split without a closer look.
const FAR_TOO_LONG: f64 = 2.5;

/// A side is probed in its middle if the cosine between the normals at its ends is below this.
const LEAST_COSINE_UNPROBED: f64 = 0.997;

/// The angle by which the normal within a triangle is allowed to stray, even if those at its corners agree.
const LEAST_SWING: f64 = 0.05;

/// The most probes along one side.
const MOST_PROBES: u32 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Good,
    /// The triangle is too long, or too far from the surface.
    Large,
    /// This triangle, the one judged or a neighbour, points too far from where it should.
    Tilted(usize),
}

/// How closely a triangle is looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scrutiny {
    Corners,
    /// All but its angles with the neighbours whose turn is still to come, and which will then judge those.
    InTurn,
    Full,
}

pub struct Judge<'a> {
    surface: &'a Surface,
    rect: Rect,
    limits: Limits,
    sizing: Sizing,
    /// The diagonal of a box around the face.
    pub size: f64,
    /// The ends of the spans in each parameter. Empty on a quadric, which its corners' normals describe.
    knots: [Vec<f64>; 2],
    /// The values of each parameter at which the normal jumps.
    creases: [Vec<f64>; 2],
    /// The poles, as their vertices and the lines in (u, v) that they stand for.
    pub poles: Vec<(u32, [DVec2; 2])>,
    /// The least cosines between two triangles, and between a triangle and the surface at its corners.
    least_cosines: [f64; 2],
}

impl<'a> Judge<'a> {
    pub fn new(face: &'a Face, mut limits: Limits) -> Self {
        let (surface, rect) = (face.surface().bare(), face.rect());
        let size = face.rough_size();
        let is_quadric = face.sheet().is_quadric();
        let knots = Dir::BOTH.map(|dir| match !is_quadric {
            true => {
                surface.spans(dir, rect.along(dir)).iter().map(|span| span.lo).chain([rect.along(dir).hi]).collect()
            }
            false => Vec::new(),
        });
        let creases: [Vec<f64>; 2] = Dir::BOTH.map(|dir| {
            let step = 1e3 * PARAMETRIC * rect.along(dir).length();
            let jumps = |at: &f64| {
                rect.along(dir.other()).parts(5).any(|part| {
                    let [before, after] =
                        [at - step, at + step].map(|own| surface.jet(dir.pair(own, part.mid())).normal());
                    before.zip(after).is_none_or(|(before, after)| angle_between(before, after) > 10.0 * CORNER)
                })
            };
            let rough = surface.breaks(dir, rect.along(dir)).into_iter().filter(|knot| knot.continuity == 0);
            rough.map(|knot| knot.at).filter(jumps).collect()
        });
        // No angle is judged at a crease, so only a bound on the sag keeps triangles from cutting across it.
        if !limits.sag.is_finite() && creases.iter().any(|own| !own.is_empty()) {
            limits.sag = size * (1.0 - (0.5 * limits.angle.min(FRAC_PI_4)).cos());
        }
        let least_cosines = [limits.angle.min(2.0 * FRAC_PI_4).cos(), (2.0 * limits.angle).min(FRAC_PI_4).cos()];
        let sizing = Sizing::new(limits, surface, limits.side.min(size), size);
        Self { surface, rect, limits, sizing, size, knots, creases, poles: Vec::new(), least_cosines }
    }

    /// Whether any triangulation of the face meets the limits.
    pub fn accepts_all(&self) -> bool {
        self.surface.as_plane().is_some() && !self.bounds_side()
    }

    pub fn bounds_sag(&self) -> bool {
        self.limits.sag.is_finite()
    }

    pub fn bounds_side(&self) -> bool {
        self.limits.side.is_finite()
    }

    /// Whether the face is worth starting from rows of vertices. Under a bound on the side it is not: their triangles
    /// may be flat. Nor would they keep to a crease.
    pub fn suits_rows(&self) -> bool {
        !self.bounds_side() && self.surface.as_plane().is_none() && self.creases.iter().all(Vec::is_empty)
    }

    /// Whether the surface is straight along v.
    pub fn is_ruled(&self) -> bool {
        self.surface.is_straight(Dir::V)
    }

    /// See [`Sizing::row_densities`].
    pub fn row_densities(&self, uv: DVec2) -> [Density; 2] {
        let jet = self.surface.jet(uv);
        self.sizing.row_densities(&jet, self.metric(&jet, jet.normal()))
    }

    #[inline]
    fn metric(&self, jet: &SurfaceJet, normal: Option<DVec3>) -> Metric {
        /// No side need be shorter than this share of the face's rectangle, whatever a singular point asks for.
        const FINEST: f64 = 1e-4;
        let (Metric(metric), least) = (self.sizing.metric(jet, normal), FINEST * self.rect.size());
        let excess = (metric.x * least.x.powi(2)).max(metric.z * least.y.powi(2));
        Metric(if excess > 1.0 { metric / excess } else { metric })
    }

    pub fn sample(&self, uv: DVec2) -> Sample {
        let jet = self.surface.jet(uv);
        let normal = jet.normal();
        Sample {
            uv,
            point: jet.point,
            normal: normal.unwrap_or_default(),
            metric: self.metric(&jet, normal),
            spans: Dir::BOTH.map(|dir| self.knots[dir as usize].partition_point(|&knot| knot <= dir.of(uv)) as u32),
            on_crease: self.on_crease(uv),
        }
    }

    /// Whether a tilted triangle is so much finer than the surface around it that splitting it again will not help.
    pub fn is_hopeless(&self, corners: [&Sample; 3]) -> bool {
        const FINEST_IN_METRIC: f64 = 0.1;
        /// Slivers narrower than this share of the face's size lie along a fold.
        const NARROWEST: f64 = 1e-5;
        /// Those narrower than this share of its rectangle lie between edges that touch.
        const FLATTEST: f64 = 1e-7;
        /// Flat ones below this share of the bound on sides are at a fold too, and splitting them only makes more.
        const SPECK: f64 = 3e-3;
        let [a, b, c] = corners;
        let (area, steps) = ((b.point - a.point).cross(c.point - a.point), [b.uv - a.uv, c.uv - b.uv, a.uv - c.uv]);
        let longest =
            corners.iter().flat_map(|corner| steps.map(|step| corner.metric.squared(step))).fold(0.0, f64::max).sqrt();
        let base = a.point.distance(b.point).max(b.point.distance(c.point)).max(c.point.distance(a.point));
        let turn = angle_between(a.normal, b.normal)
            .max(angle_between(b.normal, c.normal))
            .max(angle_between(c.normal, a.normal));
        let is_folded = area.normalize_or_zero().dot(a.normal + b.normal + c.normal) < 1.0;
        let [first, second, _] = steps.map(|step| step / self.rect.size());
        let is_fine = longest < FINEST_IN_METRIC * if is_folded { FINEST_IN_METRIC } else { 1.0 };
        is_fine && (turn < 0.25 * self.limits.angle || longest < 0.01)
            || !self.surface.is_analytic() && area.length() < NARROWEST * self.size * base && base < 0.1 * self.size
            || self.bounds_side()
                && base < SPECK * self.limits.side.min(self.size)
                && !self.surface.is_analytic()
                && super::flat::is_flat(corners)
            || first.perp_dot(second).abs() < FLATTEST * first.length().max(second.length())
    }

    /// Where to split a side: on a crease if it crosses one well inside, else in the middle.
    pub fn split_point(&self, from: DVec2, to: DVec2) -> DVec2 {
        let crossings = Dir::BOTH.into_iter().flat_map(|dir| {
            self.creases[dir as usize].iter().map(move |&at| (dir, at, (at - dir.of(from)) / dir.of(to - from)))
        });
        match crate::math::least_by(crossings.filter(|crossing| (0.05..0.95).contains(&crossing.2)), |crossing| {
            (crossing.2 - 0.5).abs()
        }) {
            Some((dir, at, share)) => dir.pair(at, dir.other().of(from.lerp(to, share))),
            None => from.midpoint(to),
        }
    }

    fn is_at_crease(&self, corners: [&Sample; 3]) -> bool {
        if self.creases.iter().all(Vec::is_empty) {
            return false;
        }
        Dir::BOTH.into_iter().any(|dir| {
            let sides = |at: &f64| corners.map(|corner| dir.of(corner.uv) > *at);
            self.creases[dir as usize].iter().map(sides).any(|sides| sides != [sides[0]; 3])
        }) || corners.iter().any(|corner| corner.on_crease != 0)
    }

    /// The pole as it is reached from `uv`, with the normal that it has from there.
    fn pole_from(&self, pole: &Sample, [start, end]: [DVec2; 2], uv: DVec2) -> Sample {
        let reached = start + (uv - start).project_onto(end - start);
        Sample { uv: reached, normal: self.surface.normal(reached.lerp(uv, 1e-4), uv).unwrap_or_default(), ..*pole }
    }

    /// The side of a triangle that is opposite a pole, and that pole's line.
    pub fn opposite_pole(&self, mesh: &Triangulation, triangle: usize) -> Option<(usize, [DVec2; 2])> {
        let line =
            |side: usize| self.poles.iter().find(|pole| pole.0 == mesh.origins[side]).map(|pole| (next(side), pole.1));
        mesh.is_frozen[triangle].then(|| (3 * triangle..3 * triangle + 3).find_map(line))?
    }

    pub fn judge(&self, mesh: &Triangulation, triangle: usize) -> Verdict {
        self.judge_but_for(mesh, triangle, None, FAR_TOO_LONG, Scrutiny::Full)
    }

    /// As [`Judge::judge`], for a caller that goes on to judge all the changed triangles.
    pub fn judge_in_turn(&self, mesh: &Triangulation, triangle: usize) -> Verdict {
        // The mending of flat triangles takes those that have passed to be clear of all their neighbours.
        let scrutiny = if self.bounds_side() { Scrutiny::Full } else { Scrutiny::InTurn };
        self.judge_but_for(mesh, triangle, None, FAR_TOO_LONG, scrutiny)
    }

    /// As [`Judge::judge`] by the corners alone, which is quick. A triangle that is good by them may yet be large.
    pub fn judge_unprobed(&self, mesh: &Triangulation, triangle: usize) -> Verdict {
        self.judge_but_for(mesh, triangle, None, FAR_TOO_LONG, Scrutiny::Corners)
    }

    /// As [`Judge::judge`] for a triangle of a grid, where the side that leaves the corner `free_side` may have any length.
    /// Under a bound on the side, its cells may be long in the metric: their vertices are abreast, so they do not tilt.
    pub fn judge_in_grid(&self, mesh: &Triangulation, triangle: usize, free_side: Option<usize>) -> Verdict {
        self.judge_but_for(
            mesh,
            triangle,
            free_side,
            FAR_TOO_LONG * if self.bounds_side() { 4.0 } else { 1.0 },
            Scrutiny::Full,
        )
    }

    fn judge_but_for(
        &self,
        mesh: &Triangulation,
        triangle: usize,
        free_side: Option<usize>,
        longest: f64,
        scrutiny: Scrutiny,
    ) -> Verdict {
        let (mut corners, pole);
        corners = mesh.corners(triangle);
        if let Some((base, line)) = self.opposite_pole(mesh, triangle) {
            let (from, to) = (mesh.origin(base), mesh.origin(next(base)));
            pole = self.pole_from(mesh.origin(next(next(base))), line, from.uv.midpoint(to.uv));
            corners = [from, to, &pole];
        } else if mesh.is_frozen[triangle] {
            return Verdict::Good;
        }
        let [a, b, c] = corners;
        let sides = [[a, b], [b, c], [c, a]];
        let is_long = |[from, to]: &[&Sample; 2]| {
            from.point.distance_squared(to.point) > self.limits.side.powi(2)
                || [from, to].iter().all(|end| end.metric.squared(to.uv - from.uv) > longest * longest)
        };
        if (0..3).any(|side| Some(side) != free_side && is_long(&sides[side])) {
            return Verdict::Large;
        }
        if self.surface.as_plane().is_some() {
            return Verdict::Good;
        }
        let is_smooth = !self.is_at_crease(corners);
        let estimate = if is_smooth { estimated_sag(sides) } else { 0.0 };
        if estimate > SAG_SHARE * self.limits.sag {
            return Verdict::Large;
        }
        // A torus has no knots to hide a bulge behind, so a small triangle on it is near its estimate.
        let is_plain = || {
            self.surface.is_analytic()
                && estimate < SURE_SHARE * self.limits.sag
                && sides.iter().all(|[from, to]| from.normal.dot(to.normal) >= LEAST_COSINE_UNPROBED)
        };
        // A neighbour that has passed has probed the side that it shares, and as closely if this triangle is smooth.
        let is_probed = |side: usize| {
            let has_passed = |twin: usize| mesh.has_passed(twin / 3) && !mesh.is_frozen[twin / 3];
            is_smooth && !mesh.is_frozen[triangle] && mesh.twin(3 * triangle + side).is_ok_and(has_passed)
        };
        match is_smooth.then(|| self.tilted(mesh, triangle, corners, scrutiny)).flatten() {
            Some(tilted) => Verdict::Tilted(tilted),
            None if scrutiny == Scrutiny::Corners => Verdict::Good,
            None if self.limits.sag.is_infinite() || self.knots[0].is_empty() || is_plain() => Verdict::Good,
            None if self.probes_sag(corners, is_smooth, is_probed) => Verdict::Large,
            None => Verdict::Good,
        }
    }

    /// The triangle itself if it points far from the surface; else the worse of it and a neighbour at too large an angle.
    fn tilted(
        &self,
        mesh: &Triangulation,
        triangle: usize,
        corners: [&Sample; 3],
        scrutiny: Scrutiny,
    ) -> Option<usize> {
        let area = |[a, b, c]: [&Sample; 3]| (b.point - a.point).cross(c.point - a.point);
        let own = area(corners).normalize_or_zero();
        if corners.iter().any(|corner| corner.normal != DVec3::ZERO && own.dot(corner.normal) < self.least_cosines[1]) {
            return Some(triangle);
        }
        (3 * triangle..3 * triangle + 3).find_map(|side| {
            let is_due =
                |twin: &usize| mesh.is_changed(twin / 3) && !mesh.is_frozen[twin / 3] && !mesh.is_frozen[triangle];
            let twin = mesh.twin(side).ok().filter(|twin| scrutiny != Scrutiny::InTurn || !is_due(twin))?;
            let (beside, other) = (mesh.corners(twin / 3), twin / 3);
            // Nearly all neighbours pass, which their squares show without a root.
            let (theirs, least) = (area(beside), self.least_cosines[0]);
            if own.dot(theirs) * own.dot(theirs).abs() > least * least * theirs.length_squared() {
                return None;
            }
            let is_ear = mesh.is_frozen[other] && self.opposite_pole(mesh, other).is_none();
            let (theirs, between) = (theirs.normalize_or_zero(), mesh.origin(side).normal + mesh.origin(twin).normal);
            (own.dot(theirs) < self.least_cosines[0] && !is_ear && !self.is_at_crease(beside))
                .then_some(if own.dot(between) <= theirs.dot(between) { triangle } else { other })
        })
    }

    /// Whether the surface is beyond the sag at the centroid, or in any span that the triangle passes over.
    fn probes_sag(&self, corners: [&Sample; 3], is_smooth: bool, is_probed: impl Fn(usize) -> bool) -> bool {
        let [a, b, c] = corners;
        if let SurfaceKind::Torus { ref frame, major, minor } = *self.surface.kind()
            && major >= minor
        {
            // The distance from a ring has a closed form, so the middles of all sides cost less than one point of it.
            let is_beyond = |point: DVec3| {
                let height = (point - frame.origin).dot(frame.z);
                let from_axis = (point - frame.origin - height * frame.z).length();
                (DVec2::new(from_axis - major, height).length() - minor).abs() > SAG_SHARE * self.limits.sag
            };
            let [a, b, c] = corners.map(|corner| corner.point);
            return [(a + b + c) * (1.0 / 3.0), 0.5 * (a + b), 0.5 * (b + c), 0.5 * (c + a)].into_iter().any(is_beyond);
        }
        let swing = a.normal.distance_squared(b.normal).max(b.normal.distance_squared(c.normal)).sqrt();
        let is_beyond = |[x, y, z]: [f64; 3]| {
            let (uv, point) = (x * a.uv + y * b.uv + z * c.uv, x * a.point + y * b.point + z * c.point);
            // Most probes are well within the sag, along the corners' normal or along any that is near it.
            let (gap, normal) = (point - self.surface.point(uv), x * a.normal + y * b.normal + z * c.normal);
            let most = gap.dot(normal).abs() + gap.length() * if is_smooth { LEAST_SWING + 2.0 * swing } else { 1.0 };
            most.min(gap.length()) > SAG_SHARE * self.limits.sag
                && self.is_beyond_sag(point, uv, is_smooth.then_some(corners))
        };
        let along = |k: usize| {
            let (from, to) = (corners[k].spans, corners[(k + 1) % 3].spans);
            let crossed = from[0].abs_diff(to[0]).max(from[1].abs_diff(to[1]));
            // Where the normal twists about a side, the surface can rise over its middle and be level at both ends.
            let twists = corners[k].normal.dot(corners[(k + 1) % 3].normal) < LEAST_COSINE_UNPROBED;
            let count =
                if is_smooth && crossed < 2 { u32::from(twists) } else { (2 * crossed + 1).clamp(3, MOST_PROBES) };
            (1..=count).any(|i| {
                let mut weights = [0.0; 3];
                weights[k] = f64::from(i) / f64::from(count + 1);
                weights[(k + 1) % 3] = 1.0 - weights[k];
                is_beyond(weights)
            })
        };
        let [columns, rows] = [0, 1].map(|k| {
            let spans = corners.map(|corner| corner.spans[k] as usize);
            &self.knots[k][spans[0].min(spans[1]).min(spans[2])..spans[0].max(spans[1]).max(spans[2])]
        });
        let within = |uv: DVec2| {
            let areas = corner_areas(corners.map(|corner| corner.uv), uv);
            areas.iter().all(|&area| area > 0.0) && is_beyond(areas.map(|area| area / areas.iter().sum::<f64>()))
        };
        // A needle that lies aslant passes over few of the crossings of knots in its box.
        let in_row = |&v: &f64| {
            let passed = width_at(corners.map(|corner| corner.uv), v).grown(PARAMETRIC * self.rect.u.length());
            let onward = columns[columns.partition_point(|&u| u < passed.lo)..].iter();
            onward.take_while(|&&u| u <= passed.hi).any(|&u| within(DVec2::new(u, v)))
        };
        is_beyond([1.0 / 3.0; 3])
            || (0..3).any(|side| !is_probed(side) && along(side))
            || !columns.is_empty() && rows.iter().any(in_row)
    }

    /// The most that a point may be above the surface, going by the tangent plane at `uv` and by how the surface bends at
    /// some corners around it. That needs no second derivatives.
    fn most_height(&self, point: DVec3, uv: DVec2, corners: [&Sample; 3]) -> Option<f64> {
        /// A step of unit length in the metric leaves the tangent plane by under 4 sags. This allows for four times that.
        const SAGS_IN_A_STEP: f64 = 16.0;
        let [base, du, dv] = self.surface.tangents(uv);
        let (gap, form) = (point - base, [du.length_squared(), du.dot(dv), dv.length_squared()]);
        let step = solve_symmetric(form, DVec2::new(gap.dot(du), gap.dot(dv)))?;
        let squared = corners.iter().map(|corner| corner.metric.squared(step)).fold(0.0, f64::max);
        Some(gap.dot(du.cross(dv).try_normalize()?).abs() + SAGS_IN_A_STEP * self.limits.sag * squared)
    }

    /// Whether a point is further than the sag from the surface, whose nearest point is near `uv`. The `corners` of its
    /// triangle are given if the surface is smooth between them.
    fn is_beyond_sag(&self, point: DVec3, uv: DVec2, corners: Option<[&Sample; 3]>) -> bool {
        let allowed = SAG_SHARE * self.limits.sag;
        if corners.is_some_and(|corners| self.most_height(point, uv, corners).is_some_and(|most| most <= allowed)) {
            return false;
        }
        let jet = self.surface.jet(uv);
        let gap = point - jet.point;
        // The point lies over another part of the surface, whose height above the tangent plane is about quadratic.
        let Some((normal, step)) = jet.normal().zip(solve_symmetric(jet.first_form(), jet.pull(gap))) else {
            return true;
        };
        (gap.dot(normal) - 0.5 * Metric(jet.second_form(normal).into()).squared(step)).abs() > allowed
    }
}

/// The values of u that a triangle covers at a value of v.
fn width_at([a, b, c]: [DVec2; 3], v: f64) -> Interval {
    let crossed = [[a, b], [b, c], [c, a]].into_iter().filter(|[from, to]| (from.y > v) != (to.y > v));
    range_of(crossed.map(|[from, to]| from.x + (to.x - from.x) * ((v - from.y) / (to.y - from.y))))
}

impl Ground for Judge<'_> {
    fn jet(&self, uv: DVec2) -> Option<SurfaceJet> {
        Some(self.surface.jet(self.rect.clamp(uv))).filter(|jet| jet.point.is_finite())
    }

    fn rect(&self) -> Rect {
        self.rect
    }

    fn creases(&self, dir: Dir) -> &[f64] {
        &self.creases[dir as usize]
    }
}

/// The greatest height of the surface over a triangle, from the slopes that it has at the corners.
pub fn estimated_sag(sides: [[&Sample; 2]; 3]) -> f64 {
    /// The greatest value of s (1 - s) (1 - 2 s), halved.
    const WAVE: f64 = 0.0482;
    let mut heights = [(0.0, 0.0); 3];
    for (height, [from, to]) in heights.iter_mut().zip(sides) {
        let (leaving, arriving) = ((to.point - from.point).dot(from.normal), (to.point - from.point).dot(to.normal));
        // The divisor makes the height right for a circle to the next order.
        *height = ((arriving - leaving) / (7.0 + from.normal.dot(to.normal)), WAVE * (arriving + leaving).abs());
    }
    // An arch with a wave on it is highest a little off its middle.
    let on_sides = heights
        .iter()
        .map(|&(arch, wave)| (arch.abs() + wave).min(arch.abs() + 1.7 * wave * wave / arch.abs()))
        .fold(0.0, f64::max);
    // The quadratic with those heights at the middles of the sides may be highest inside.
    let [(a, _), (b, _), (c, _)] = heights;
    let weights = [a * (b + c - a), b * (c + a - b), c * (a + b - c)];
    let is_inside = weights.iter().all(|&weight| weight > 0.0);
    if is_inside { on_sides.max((4.0 * a * b * c / weights.iter().sum::<f64>()).abs()) } else { on_sides }
}
