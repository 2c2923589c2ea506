//! The mesher of one face.
//!
//! It fills the outline with a grid if one meets the limits, and otherwise triangulates it and splits the longest side
//! of every triangle that fails. It never moves or adds a point of an edge, which the neighbouring face shares. Where
//! it needs one it asks, and takes the new points in on the next round.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::controls::MOST_VERTICES;
use super::delaunay::{self, Extras};
use super::grid::Grid;
use super::judge::{Judge, Verdict};
use super::metric::Metric;
use super::outline::{BorderSide, Outline};
use super::tangles::{self, to_untangle};
use super::triangulation::{Triangulation, next, previous};
use super::{Controls, EdgeMesh, FaceMesh, flat, quality, rows};
use crate::error::Result;
use crate::math::tolerance::LINEAR;
use crate::math::{DVec2, Interval, least_by};
use crate::topo::{Body, Face};

/// How often the edges are refined to keep the outline from crossing itself, before the crossing is taken to be real.
const MOST_UNTANGLINGS: usize = 10;

/// How many further rounds a sliver has, to keep its points abreast of those that its neighbours ask for.
const MOST_CATCHING_UP: usize = 16;

/// An outline with more crossings than this runs along itself, and refining it would only make more.
const MOST_CONFLICTS: usize = 20_000;

/// The angle is not pursued on sides below this share of the face's size, nor past this many vertices. Only the
/// surroundings of a cusp or a fold come to that.
const FINEST_FOR_ANGLE: f64 = 1e-5;
const MOST_FOR_ANGLE: usize = 2_000_000;

/// The most attempts to mend flat triangles, for each triangle that the face had before the first.
const MOST_MENDINGS: usize = 8;

/// The most splits abreast of one blunt corner. A split may make a flat triangle that is mended by merging the new vertex
/// away again, and that would go on until the face had no attempts left.
const MOST_SPLITS_ABREAST: usize = 2;

/// A wish for a point in the middle of a segment of an edge.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub edge: usize,
    pub segment: Interval,
    /// Whether the face has no triangulation without it.
    pub is_vital: bool,
}

/// A vertex on a node or an edge, by a name that all its faces share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BorderPoint {
    Node { place: usize },
    OnEdge { place: usize, bits_of_t: u64 },
}

/// A side inside a face that joins two points of its border, the lesser first.
pub type Chord = [BorderPoint; 2];

struct Draft<'a> {
    outline: Outline<'a>,
    mesh: Triangulation,
    sides: Vec<BorderSide>,
    is_grid: bool,
    /// The triangles that fail and are waiting for a point on the border.
    waiting: Vec<usize>,
}

pub struct FaceMesher<'a> {
    body: &'a Body,
    face: &'a Face,
    controls: &'a Controls,
    judge: Judge<'a>,
    draft: Option<Draft<'a>>,
    untanglings: usize,
    /// The most points that the outline can have from this face's own requests, and the rounds in which it had more.
    expected_points: usize,
    rounds_caught_up: usize,
    /// How many more attempts flat triangles may have, once there has been one.
    mendings_left: Option<usize>,
    /// How many splits have been tried abreast of each blunt corner, which is known by the bits of its (u, v).
    splits_abreast: FxHashMap<[u64; 2], usize>,
    requests: Vec<Request>,
}

impl<'a> FaceMesher<'a> {
    pub fn new(body: &'a Body, face: &'a Face, controls: &'a Controls) -> Self {
        let judge = Judge::new(face, controls.face_limits(body, face));
        Self {
            body,
            face,
            controls,
            judge,
            draft: None,
            untanglings: 0,
            expected_points: usize::MAX,
            rounds_caught_up: 0,
            mendings_left: None,
            splits_abreast: FxHashMap::default(),
            requests: Vec::new(),
        }
    }

    pub fn has_draft(&self) -> bool {
        self.draft.is_some()
    }

    /// Brings the triangles up to date with the edges, and refines them. Returns what it wants of the edges.
    pub fn advance(&mut self, edges: &[Option<EdgeMesh>]) -> Result<Vec<Request>> {
        // A quality mesh grows inwards from its border, so a new border means a new start.
        let earlier = self.draft.take().filter(|_| self.controls.sizes.is_none());
        let kept = earlier.and_then(|mut draft| self.take_in(&mut draft, edges).then_some(draft));
        let draft = if kept.is_some() { kept } else { self.start(self.outline(edges)?)? };
        if let Some(mut draft) = draft {
            self.refine(&mut draft)?;
            self.draft = Some(draft);
        }
        Ok(std::mem::take(&mut self.requests))
    }

    fn outline(&self, edges: &[Option<EdgeMesh>]) -> Result<Outline<'a>> {
        Outline::new(self.body.index(), self.face, edges, self.controls.keeps_holes(self.face))
    }

    fn request(&mut self, outline: &Outline, side: BorderSide, is_vital: bool) {
        let edge = self.body.index().place(outline.runs[side.run].coedge.edge.id());
        self.requests.push(Request { edge, segment: Interval::between(side.ts[0], side.ts[1]), is_vital });
    }

    /// Adds the points that the edges have gained. Says whether that could be done without starting again.
    fn take_in(&self, draft: &mut Draft, edges: &[Option<EdgeMesh>]) -> bool {
        let mut number = 0;
        while let Some(&BorderSide { run, ts }) = draft.sides.get(number) {
            let (coedge, span) = (draft.outline.runs[run].coedge, Interval::between(ts[0], ts[1]));
            let all = edges[self.body.index().place(coedge.edge.id())].as_ref().map_or(&[][..], |mesh| &mesh.ts);
            let gained = &all[all.partition_point(|&t| t <= span.lo)..all.partition_point(|&t| t < span.hi)];
            let Some(&t) = gained.get(gained.len() / 2) else {
                number += 1;
                continue;
            };
            let (side, sample) = (draft.mesh.border[number], self.judge.sample(coedge.pcurve().uv(t)));
            let is_taken = match self.judge.opposite_pole(&draft.mesh, side / 3) {
                Some((base, _)) => base != side && draft.mesh.shorten_fan(previous(base), number, sample),
                None => !draft.is_grid && !draft.mesh.is_frozen[side / 3] && draft.mesh.split(side, sample),
            };
            if !is_taken {
                return false;
            }
            draft.sides[number].ts[1] = t;
            draft.sides.push(BorderSide { run, ts: [t, ts[1]] });
        }
        true
    }

    /// A first triangulation of the outline; `None` if the edges must be refined first.
    fn start(&mut self, outline: Outline<'a>) -> Result<Option<Draft<'a>>> {
        let mut samples: Vec<_> = outline.corners.iter().map(|corner| self.judge.sample(corner.uv)).collect();
        ensure!(!samples.is_empty(), Degenerate, "all its edges are degenerate");
        ensure!(
            samples.iter().all(|sample| sample.point.is_finite()),
            Geometry,
            "its surface is undefined on its border"
        );
        let sides: Vec<_> =
            outline.corners.iter().map(|corner| BorderSide { run: corner.run, ts: corner.ts }).collect();
        let following: Vec<u32> =
            outline.rings().iter().flat_map(|ring| ring.iter().cycle().skip(1).take(ring.len())).copied().collect();
        self.judge.poles.clear();
        if let Some(mesh) = self.grid(&outline, &samples, &following) {
            return Ok(Some(Draft { outline, mesh, sides, is_grid: true, waiting: Vec::new() }));
        }
        let mut uvs: Vec<DVec2> = samples.iter().map(|sample| sample.uv).collect();
        let mut rings = outline.rings();
        let mut ears = outline.cut_off_poles(&mut rings);
        self.judge
            .poles
            .extend(ears.iter().filter_map(|&[_, pole, _]| Some((pole, outline.corners[pole as usize].pole?))));
        let mut conflicts = delaunay::conflicts(&uvs, &rings);
        ensure!(conflicts.len() <= MOST_CONFLICTS, Geometry, "its boundary runs along itself");
        let size = self.face.rect().size();
        if self.untanglings > 0 && tangles::part_rings(&mut uvs, &rings, size)
            || tangles::open_pinches(&mut uvs, &conflicts, size)
        {
            samples.iter_mut().zip(&uvs).for_each(|(sample, &uv)| sample.uv = uv);
            conflicts = delaunay::conflicts(&uvs, &rings);
        }
        if self.untanglings >= MOST_UNTANGLINGS {
            tangles::cut_off(&uvs, &samples, &mut rings, &mut ears)?;
            conflicts.clear();
        }
        // The points of an arc are all on one circle, and so tie in Delaunay's test, which is slow to see that exactly.
        // Where any triangles will do, the circle is stretched.
        let stretch =
            DVec2::new(if self.judge.accepts_all() && self.controls.sizes.is_none() { 2.0 } else { 1.0 }, 1.0);
        let scale = stretch * Metric::mean_scale(samples.iter().map(|sample| sample.metric));
        let is_open = conflicts.is_empty() && rings.iter().all(|ring| ring.len() >= 2);
        let is_free = self.controls.sizes.is_none() && self.controls.vertex_cap(self.body, sides.len()).is_none();
        let takes_rows = is_free && self.untanglings == 0 && self.controls.least_side == 0.0 && self.judge.suits_rows();
        let triangulate = || {
            let in_rows = takes_rows.then(|| rows::fill(&self.judge, &mut samples, &rings)).flatten();
            in_rows.or_else(|| delaunay::triangulate(&uvs, &rings, &Extras::default(), scale))
        };
        let triangles = is_open.then(triangulate).flatten();
        let first_ear = triangles.as_ref().map_or(0, Vec::len);
        let with_ears = |mut triangles: Vec<[u32; 3]>| {
            triangles.extend(ears);
            Triangulation::new(samples, &triangles, &following)
        };
        let Some(mut mesh) = triangles.and_then(with_ears) else {
            ensure!(self.untanglings < MOST_UNTANGLINGS, Geometry, "its loops do not bound a region of its surface");
            match uvs.len() > self.expected_points && self.rounds_caught_up < MOST_CATCHING_UP {
                true => self.rounds_caught_up += 1,
                false => self.untanglings += 1,
            }
            // A side that stands in for a pole is shortened by the two sides at the pole. With no conflict to go by,
            // a hole lies beyond a chord, so all sides are refined; but only a few times, since that doubles them.
            let at_fault: Vec<BorderSide> = match conflicts.is_empty() {
                true if self.untanglings <= 3 => sides,
                _ => conflicts
                    .iter()
                    .flat_map(|&pair| to_untangle(&outline, &sides, &following, pair, self.untanglings))
                    .collect(),
            };
            let distinct: rustc_hash::FxHashSet<_> =
                at_fault.iter().map(|side| (side.run, side.ts.map(f64::to_bits))).collect();
            self.expected_points = uvs.len() + distinct.len();
            at_fault.into_iter().for_each(|side| self.request(&outline, side, true));
            return Ok(None);
        };
        mesh.is_frozen[first_ear..].fill(true);
        if mesh.samples.len() > sides.len() {
            mesh.relax_at_border();
        } else if self.controls.sizes.is_none() {
            mesh.relax();
        }
        Ok(Some(Draft { outline, mesh, sides, is_grid: false, waiting: Vec::new() }))
    }

    /// The structured mesh of the outline, if it has one that meets the limits or whose border the caller has fixed.
    fn grid(
        &self,
        outline: &Outline,
        border: &[super::triangulation::Sample],
        following: &[u32],
    ) -> Option<Triangulation> {
        let cap = self.controls.vertex_cap(self.body, border.len()).unwrap_or(MOST_VERTICES);
        let count = |run: usize| outline.corners.iter().filter(|corner| corner.run == run).count() + 1;
        let grid =
            (self.controls.allows_grid(self.body, self.face) && count(0) * count(1) <= cap).then(|| {
                match self.controls.patching(self.body, self.face) {
                    Some(patching) => patching.grid(outline),
                    None => Grid::in_outline(outline),
                }
            })??;
        let samples: Vec<_> =
            border.iter().copied().chain(grid.inner_uvs.iter().map(|&uv| self.judge.sample(uv))).collect();
        // A swept cell is cut along its shorter diagonal, which halves its blunt corners.
        let is_second_shorter = |cell: [u32; 4]| {
            let [a, b, c, d] = cell.map(|vertex| samples[vertex as usize].point);
            self.judge.bounds_side() && b.distance_squared(d) < 0.999 * a.distance_squared(c)
        };
        let triangles = grid.triangles(is_second_shorter);
        let mesh = Triangulation::new(samples, &triangles, following)?;
        let is_asked_for = self.controls.fixes_border(self.face);
        let is_good = |triangle: usize| {
            // A cell is the triangles (a, b, c) and (a, c, d).
            let diagonal = self.controls.has_free_diagonals.then_some([2, 0][triangle % 2]);
            // A corner of the face may be a straight angle, which leaves a triangle with no area but for rounding.
            let [a, b, c] = mesh.corners(triangle).map(|corner| corner.uv / self.face.rect().size());
            (b - a).perp_dot(c - a) > 1e-6 * (b - a).length() * (c - a).length()
                && (is_asked_for
                    || self.judge.judge_in_grid(&mesh, triangle, diagonal) == Verdict::Good
                        && !self.is_flat(&mesh, triangle))
        };
        (0..mesh.len()).all(is_good).then_some(mesh)
    }

    fn refine(&mut self, draft: &mut Draft) -> Result<()> {
        let cap = self.controls.vertex_cap(self.body, draft.sides.len()).unwrap_or(usize::MAX);
        if let Some(sizes) = self.controls.sizes.as_ref().filter(|_| !draft.is_grid) {
            let goal = sizes.goal(self.body, self.face, self.controls, cap);
            let poles: Vec<u32> = self.judge.poles.iter().map(|pole| pole.0).collect();
            return quality::fill(&mut draft.mesh, &self.judge, &goal, &poles);
        }
        if draft.is_grid || self.judge.accepts_all() {
            return Ok(());
        }
        std::mem::take(&mut draft.waiting).into_iter().for_each(|triangle| draft.mesh.mark_changed(triangle));
        // Flat triangles wait until all others meet the limits, since most are gone by then.
        let mut flats = VecDeque::new();
        while draft.mesh.samples.len() < cap {
            let Some(triangle) = draft.mesh.take_changed() else {
                let Some(triangle) = flats.pop_front() else { break };
                let left = *self.mendings_left.get_or_insert(MOST_MENDINGS * draft.mesh.len());
                draft.mesh.shuns_flat = true;
                if let Some(side) = flat::long_side(&draft.mesh, triangle).filter(|_| left > 0) {
                    self.mendings_left = Some(left - 1);
                    self.mend_flat(draft, side);
                }
                continue;
            };
            crate::math::progress::checkpoint();
            super::feasible::require_growth(draft.mesh.samples.len())?;
            let (culprit, finest) = match self.judge.judge_in_turn(&draft.mesh, triangle) {
                Verdict::Large => (triangle, FINEST_FOR_ANGLE.powf(1.5)),
                Verdict::Tilted(culprit)
                    if draft.mesh.samples.len() < MOST_FOR_ANGLE
                        && !self.judge.is_hopeless(draft.mesh.corners(culprit)) =>
                {
                    (culprit, FINEST_FOR_ANGLE)
                }
                verdict => {
                    if verdict == Verdict::Good {
                        draft.mesh.mark_passed(triangle);
                    }
                    flats.extend(self.is_flat(&draft.mesh, triangle).then_some(triangle));
                    continue;
                }
            };
            match self.split(draft, culprit, self.controls.least_side.max(finest * self.judge.size)) {
                true => draft.mesh.mark_changed(triangle),
                false => draft.waiting.push(triangle),
            }
        }
        // A triangle that asked for a point may since have been mended by its neighbours.
        draft.waiting.sort_unstable();
        draft.waiting.dedup();
        draft.waiting.retain(|&triangle| {
            self.judge.judge(&draft.mesh, triangle) != Verdict::Good || self.is_flat(&draft.mesh, triangle)
        });
        if draft.waiting.is_empty() {
            self.requests.clear();
        }
        Ok(())
    }

    /// Flat triangles count only under a bound on the side. Without one, the fewest triangles are what is wanted.
    fn is_flat(&self, mesh: &Triangulation, triangle: usize) -> bool {
        self.judge.bounds_side() && flat::long_side(mesh, triangle).is_some()
    }

    /// Mends the flat triangle that has a long side, or asks for the point of an edge that would.
    fn mend_flat(&mut self, draft: &mut Draft, side: usize) {
        /// A triangle that is lower than so many tolerances of an edge lies between edges that touch.
        const LOWEST: f64 = 4.0;
        /// One that is lower than this share of its length lies along a fold, where splits only make more.
        const THINNEST: f64 = 1e-3;
        let [from, to, apex] = [side, next(side), previous(side)].map(|side| draft.mesh.origin(side).point);
        let height = (apex - from).reject_from(to - from).length();
        if flat::rearrange(&mut draft.mesh, &self.judge, side)
            || from.distance(to) <= self.controls.least_side
            || height < (LOWEST * LINEAR).max(THINNEST * from.distance(to))
        {
            return;
        }
        let Err(number) = draft.mesh.twin(side) else {
            let blunt = draft.mesh.origin(previous(side)).uv.to_array().map(f64::to_bits);
            let splits = self.splits_abreast.entry(blunt).or_default();
            *splits += 1;
            if *splits <= MOST_SPLITS_ABREAST {
                flat::split_abreast(&mut draft.mesh, &self.judge, side);
            }
            return;
        };
        let own = draft.sides[number];
        let (span, edge) = (Interval::between(own.ts[0], own.ts[1]), &draft.outline.runs[own.run].coedge.edge);
        let t = edge.curve().map_or(span.mid(), |curve| curve.nearest_from(span, apex, span.mid()));
        let half = (t - span.lo).min(span.hi - t);
        if half > 1e-3 * span.length() && height > LOWEST * edge.tolerance() {
            self.request(&draft.outline, BorderSide { ts: [t - half, t + half], ..own }, false);
            draft.waiting.push(side / 3);
        }
    }

    /// Splits the longest side of a triangle, unless it is below `least` or the border is in the way.
    fn split(&mut self, draft: &mut Draft, triangle: usize, least: f64) -> bool {
        let mesh = &draft.mesh;

        let span = |side: usize| mesh.origin(next(side)).uv - mesh.origin(side).uv;
        let metric = Metric::consensus(
            mesh.corners(triangle).map(|corner| corner.metric),
            &[0, 1, 2].map(|k| span(3 * triangle + k)),
        );
        let side = match self.judge.opposite_pole(mesh, triangle) {
            Some((base, _)) if self.is_fan_wide(mesh, base) => base,
            Some((base, _)) => {
                let pole = mesh.origins[previous(base)] as usize;
                for number in mesh.border_at[pole] {
                    self.request(&draft.outline, draft.sides[number as usize], false);
                }
                return false;
            }
            None => {
                least_by(3 * triangle..3 * triangle + 3, |&side| -metric.squared(span(side))).unwrap_or(3 * triangle)
            }
        };
        let side =
            if mesh.shuns_flat && !mesh.is_frozen[triangle] { flat::side_to_halve(mesh, side, metric) } else { side };
        let (from, to) = (mesh.origin(side), mesh.origin(next(side)));
        let middle = self.judge.sample(self.judge.split_point(from.uv, to.uv));
        if from.point.distance(middle.point) + middle.point.distance(to.point) <= least || !middle.point.is_finite() {
            return false;
        }
        let in_the_way = match mesh.twin(side) {
            Err(number) => Some(number),
            Ok(twin) if mesh.is_frozen[twin / 3] && self.judge.opposite_pole(mesh, twin / 3).is_none() => return false,
            // A point close beside a side of the border would make a sliver on it.
            Ok(twin) => {
                let near = [side, twin, previous(side), previous(twin)]
                    .into_iter()
                    .flat_map(|corner| mesh.border_at[mesh.origins[corner] as usize]);
                near.map(|number| number as usize).find(|&number| {
                    mesh.border.get(number).filter(|&&other| !mesh.is_frozen[other / 3]).is_some_and(|&other| {
                        let [a, b] = [other, next(other)].map(|end| metric.squared(mesh.origin(end).uv - middle.uv));
                        metric.squared(span(other)) > a + b + (a * b).sqrt()
                    })
                })
            }
        };
        match in_the_way {
            Some(number) => self.request(&draft.outline, draft.sides[number], false),
            None => return draft.mesh.split(side, middle),
        }
        false
    }

    /// Whether a triangle of a pole's fan is better narrowed than shortened.
    fn is_fan_wide(&self, mesh: &Triangulation, base: usize) -> bool {
        const NARROWEST: f64 = 0.02;
        let [from, to, pole] = [base, next(base), previous(base)].map(|side| mesh.origin(side));
        let step = to.uv - from.uv;
        let is_long = from.metric.squared(step).max(to.metric.squared(step)) > 0.25
            || from.point.distance(to.point) > 0.5 * from.point.distance(pole.point);
        is_long && crate::math::angle_between(from.point - pole.point, to.point - pole.point) > 0.1 * NARROWEST
    }

    /// The inner sides that join two points of the border, each with its place in the triangulation.
    pub fn chords(&self) -> Vec<(Chord, usize)> {
        let Some(Draft { outline, mesh, sides, .. }) = &self.draft else { return Vec::new() };
        let name = |side: usize| {
            let BorderSide { run, ts } = *sides.get(mesh.border_at[mesh.origins[side] as usize][1] as usize)?;
            let edge = &outline.runs[run].coedge.edge;
            Some(match edge.range().ends().iter().position(|&end| end == ts[0]) {
                Some(end) => BorderPoint::Node { place: self.body.index().place(edge.nodes()[end].id()) },
                None => BorderPoint::OnEdge { place: self.body.index().place(edge.id()), bits_of_t: ts[0].to_bits() },
            })
        };
        let spokes = mesh.border.iter().flat_map(|&side| mesh.star(side));
        let mut across: Vec<usize> = spokes.filter(|&side| !mesh.leaves_inner(next(side))).collect();
        across.sort_unstable();
        let inner = across
            .into_iter()
            .filter(|&side| mesh.twin(side).is_ok_and(|twin| twin < side) && !mesh.is_collapsed(side / 3));
        let named = inner.filter_map(|side| Some(([name(side)?, name(next(side))?], side)));
        named.map(|([from, to], side)| ([from.min(to), from.max(to)], side)).collect()
    }

    /// Whether [`Self::split_chord`] can take a chord away from where another face has it too.
    pub fn may_split_chords(&self) -> bool {
        let has_room = |draft: &Draft| {
            self.controls.vertex_cap(self.body, draft.sides.len()).is_none_or(|cap| draft.mesh.samples.len() < cap)
        };
        self.face.surface().as_plane().is_none() && self.draft.as_ref().is_some_and(|own| !own.is_grid && has_room(own))
    }

    pub fn split_chord(&mut self, chord: Chord) {
        let chords = if self.may_split_chords() { self.chords() } else { Vec::new() };
        let side = chords.into_iter().find(|&(own, _)| own == chord).map(|(_, side)| side);
        if let Some((side, Draft { mesh, .. })) = side.zip(self.draft.as_mut())
            && !mesh.is_frozen[side / 3]
            && mesh.twin(side).is_ok_and(|twin| !mesh.is_frozen[twin / 3])
        {
            mesh.split(side, self.judge.sample(mesh.origin(side).uv.midpoint(mesh.origin(next(side)).uv)));
        }
    }

    /// The face's mesh, once the edges have stopped changing.
    pub fn finish(&mut self, edges: &[Option<EdgeMesh>]) -> Result<FaceMesh> {
        let Some(Draft { mesh, sides, is_grid, .. }) = self.draft.take() else {
            bail!(Geometry, "its outline could not be untangled")
        };
        let mut made = self.outline(edges)?.to_mesh();
        let mut order: Vec<usize> = (0..sides.len()).collect();
        let along = |side: &BorderSide| if side.ts[0] < side.ts[1] { side.ts[0] } else { -side.ts[0] };
        order.sort_by(|&a, &b| sides[a].run.cmp(&sides[b].run).then(along(&sides[a]).total_cmp(&along(&sides[b]))));
        assert_eq!(order.len(), made.border.len(), "the face has taken in every point of its edges");
        let mut numbers = vec![u32::MAX; mesh.samples.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(place, &side)| numbers[mesh.origins[mesh.border[side]] as usize] = place as u32);
        let (triangles, is_used) = mesh.remains();
        let inside = is_used.len() - sides.len();
        made.points.reserve_exact(inside);
        made.uvs.reserve_exact(inside);
        let inner = numbers
            .iter_mut()
            .zip(&mesh.samples)
            .zip(is_used)
            .filter(|((number, _), is_used)| **number == u32::MAX && *is_used);
        for ((number, sample), _) in inner {
            *number = made.points.len() as u32;
            made.points.push(sample.point);
            made.uvs.push(sample.uv);
        }
        made.triangles =
            triangles.into_iter().map(|own| [0, 1, 2].map(|k| numbers[mesh.origins[3 * own + k] as usize])).collect();
        made.quads = if is_grid { made.triangles.len() / 2 } else { 0 };
        if self.face.is_reversed() {
            made.turn_over();
        }
        Ok(made)
    }
}
