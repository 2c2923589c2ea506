//! Meshing a merged face. Its (u, v) gives the first triangles, but is far from even and has kinks, so from then on sides
//! are judged, flipped and split by what they are in space. A few triangles may end up overlapping in (u, v).

use std::f64::consts::PI;

use rustc_hash::FxHashSet;

use super::EffectiveFace;
use crate::error::Result;
use crate::math::polygon::orient;
use crate::math::{Aabb, DVec2, DVec3, Order, angle_between};
use crate::mesh::{Extras, FaceMesh, Limits, MOST_VERTICES, conflicts, link_sides, triangulate};

/// The cosine between a triangle and the normal at a corner, below which the triangle does not follow the face.
const ASKEW: f64 = 0.5;

/// The share of a face's size below which turning is taken for a singular place.
const FINEST: f64 = 1e-4;

pub struct Draft<'a> {
    face: &'a EffectiveFace,
    mesh: FaceMesh,
    limits: Limits,
    /// The length below which a side is not split for how it turns.
    finest: f64,
    /// For each vertex, the unit normal, and whether it is by a pole, about which normals may turn at any scale.
    normals: Vec<(DVec3, bool)>,
    /// The sides that are known to meet the limits.
    passed: FxHashSet<[u32; 2]>,
}

/// Two triangles, (a, b, c) and (b, a, d), about their common side.
#[derive(Clone, Copy)]
struct Hinge {
    triangles: [usize; 2],
    corners: [u32; 4],
}

/// The cosine between a triangle and the mean normal of its corners; 0 if it has no area to speak of.
fn facing(corners: [(DVec3, DVec3); 3]) -> f64 {
    const THINNEST: f64 = 1e-6;
    let [a, b, c] = corners.map(|(point, _)| point);
    let (area, normal) = ((b - a).cross(c - a), corners.iter().map(|(_, normal)| normal).sum::<DVec3>());
    let is_thin = area.length() <= THINNEST * a.distance_squared(b).max(a.distance_squared(c));
    if is_thin { 0.0 } else { area.normalize().dot(normal.normalize_or_zero()) }
}

impl<'a> Draft<'a> {
    /// The triangles between the vertices of a border.
    pub fn new(face: &'a EffectiveFace, mut mesh: FaceMesh, limits: Limits) -> Result<Self> {
        let starts = [0].iter().chain(&mesh.loop_ends);
        let rings: Vec<Vec<u32>> =
            starts.zip(&mesh.loop_ends).map(|(&start, &end)| (start as u32..end as u32).collect()).collect();
        let is_simple = conflicts(&mesh.uvs, &rings).is_empty();
        mesh.triangles = is_simple
            .then(|| triangulate(&mesh.uvs, &rings, &Extras::default(), DVec2::ONE))
            .flatten()
            .ok_or_else(|| error!(UvMap, "its border crosses itself in (u, v); its edges need more points"))?;
        let normals = mesh.uvs.iter().map(|&uv| Self::normal(face, uv)).collect::<Result<_>>()?;
        let finest = FINEST * Aabb::of(mesh.points.iter().copied()).diagonal();
        Ok(Self { face, mesh, limits, finest, normals, passed: FxHashSet::default() })
    }

    /// The first triangles, for another mesher to refine.
    pub fn into_mesh(self) -> FaceMesh {
        self.mesh
    }

    fn normal(face: &EffectiveFace, uv: DVec2) -> Result<(DVec3, bool)> {
        let spot = face.spot(uv)?;
        Ok((
            spot.patch.face.normal(spot.parameters[0]).unwrap_or_default(),
            spot.patch.is_by_pole(spot.triangle, spot.weights),
        ))
    }

    /// Splits sides until the limits are met, but none below `least_side`, and not beyond `cap` vertices.
    pub fn refined(mut self, least_side: f64, cap: Option<usize>) -> Result<FaceMesh> {
        /// Each round splits a fixed share of the sides that are too long, so only a singular place can take more.
        const MOST_ROUNDS: usize = 150;
        /// Splits undo folds. If there come to be this many, they are breeding instead.
        const MOST_FOLDED: usize = 2000;
        /// The first triangles are made in (u, v), and on a fine border are very many flips from good ones in space.
        const MOST_PASSES: [usize; 2] = [2000, 50];
        for round in 0..MOST_ROUNDS {
            self.relax(MOST_PASSES[round.min(1)]);
            let is_full = cap.is_some_and(|cap| self.mesh.points.len() >= cap);
            if is_full || !self.split_some(least_side)? {
                let folded = self.mesh.triangles.iter().filter(|&&corners| self.facing(corners) <= 0.0).count();
                ensure!(folded == 0, UvMap, "{folded} of its triangles fold over; its edges need more points");
                return Ok(self.mesh);
            }
            let folded = self.mesh.triangles.iter().filter(|&&corners| self.facing(corners) <= 0.0).count();
            if folded > MOST_FOLDED + self.mesh.border.len() {
                break;
            }
            ensure!(self.mesh.points.len() <= MOST_VERTICES, Range, "the limits ask for over {MOST_VERTICES} vertices");
        }
        bail!(UvMap, "its triangles do not settle; set a limit on length or sag, or start from a finer tessellation")
    }

    fn point(&self, vertex: u32) -> DVec3 {
        self.mesh.points[vertex as usize]
    }

    fn uv(&self, vertex: u32) -> DVec2 {
        self.mesh.uvs[vertex as usize]
    }

    fn length(&self, a: u32, b: u32) -> f64 {
        self.point(a).distance(self.point(b))
    }

    fn is_border(&self, from: u32, to: u32) -> bool {
        (from as usize) < self.mesh.border.len() && self.mesh.following(from as usize) == to as usize
    }

    fn vertex(&self, vertex: u32) -> (DVec3, DVec3) {
        (self.point(vertex), self.normals[vertex as usize].0)
    }

    fn facing(&self, corners: [u32; 3]) -> f64 {
        facing(corners.map(|vertex| self.vertex(vertex)))
    }

    /// The pairs among the triangles that have a corner which `is_near`.
    fn hinges(&self, is_near: impl Fn(u32) -> bool) -> Vec<Hinge> {
        let near = self.mesh.triangles.iter().enumerate().filter(|own| own.1.iter().any(|&vertex| is_near(vertex)));
        let (places, triangles): (Vec<usize>, Vec<[u32; 3]>) = near.unzip();
        let origins = triangles.as_flattened();
        let twins = link_sides(origins, self.mesh.points.len(), |from, to| self.is_border(from, to).then_some(0));
        let corner = |side: usize, k: usize| origins[side - side % 3 + (side + k) % 3];
        let pairs = twins.iter().enumerate().map(|(side, &twin)| (side, twin as usize));
        let hinge = |(side, twin): (usize, usize)| Hinge {
            triangles: [places[side / 3], places[twin / 3]],
            corners: [corner(side, 0), corner(side, 1), corner(side, 2), corner(twin, 2)],
        };
        pairs.filter(|&(side, twin)| side < twin && twin < origins.len()).map(hinge).collect()
    }

    /// Whether two triangles are better about their other diagonal: they follow the face, or else they are Delaunay.
    fn gains_by_flip(&self, [a, b, c, d]: [u32; 4]) -> bool {
        const MARGIN: f64 = 1e-6;
        let area = |[a, b, c]: [u32; 3]| orient(self.uv(a), self.uv(b), self.uv(c));
        let (old, new) = ([[a, b, c], [b, a, d]], [[c, a, d], [d, b, c]]);
        let [before, after] = [old, new].map(|[first, second]| self.facing(first).min(self.facing(second)));
        if after < ASKEW && new.iter().any(|&corners| area(corners) <= MARGIN * (area(old[0]) + area(old[1])).abs()) {
            return false;
        }
        let angle = |apex: u32| angle_between(self.point(a) - self.point(apex), self.point(b) - self.point(apex));
        if before.min(after) < ASKEW { after > before + MARGIN } else { angle(c) + angle(d) > PI + MARGIN }
    }

    fn relax(&mut self, most_passes: usize) {
        let mut is_stale = vec![true; self.mesh.triangles.len()];
        let key = |a: u32, b: u32| [a.min(b), a.max(b)];
        let mut sides: FxHashSet<[u32; 2]> =
            self.mesh.triangles.iter().flat_map(|&[a, b, c]| [key(a, b), key(b, c), key(c, a)]).collect();
        let mut is_near = vec![true; self.mesh.points.len()];
        for _ in 0..most_passes {
            let (mut is_changed, hinges) =
                (vec![false; is_stale.len()], self.hinges(|vertex| is_near[vertex as usize]));
            is_near.fill(false);
            for Hinge { triangles: [i, j], corners: corners @ [a, b, c, d] } in hinges {
                let is_due = (is_stale[i] || is_stale[j]) && !is_changed[i] && !is_changed[j];
                if is_due && self.gains_by_flip(corners) && sides.insert(key(c, d)) {
                    (self.mesh.triangles[i], self.mesh.triangles[j]) = ([c, a, d], [d, b, c]);
                    (is_changed[i], is_changed[j]) = (true, true);
                    sides.remove(&key(a, b));
                    corners.into_iter().for_each(|vertex| is_near[vertex as usize] = true);
                }
            }
            if !is_changed.contains(&true) {
                break;
            }
            is_stale = is_changed;
        }
    }

    /// Whether a side is to be split.
    fn is_wanting(&mut self, [a, b, c, d]: [u32; 4], least_side: f64) -> Result<bool> {
        /// The middle of a triangle is up to 4/3 as far from a surface as the middles of its sides.
        const SAG_SHARE: f64 = 0.75;
        let (length, middle) = (self.length(a, b), self.point(a).midpoint(self.point(b)));
        if length > self.limits.side.max(least_side) {
            return Ok(true);
        }
        // A side whose image strays runs round the face, as one between the two sides of a seam does.
        let is_known = self.passed.contains(&[a.min(b), a.max(b)]);
        let is_across = (a.max(b) as usize) < self.mesh.border.len();
        if is_across
            && !is_known
            && self.face.jet(self.uv(a).midpoint(self.uv(b)))?.point.distance(middle) > length.max(least_side)
        {
            return Ok(true);
        }
        // The border cannot be split, so there is nothing to gain from sides that are much shorter beside it.
        let others = [[b, c], [c, a], [a, d], [d, b]];
        let fixed =
            others.iter().filter(|&&[from, to]| self.is_border(from, to)).map(|&[from, to]| self.length(from, to));
        if length <= fixed.map(|length| 0.6 * length).fold(least_side, f64::max) {
            return Ok(false);
        }
        let is_askew = |[a, b, c]: [u32; 3]| {
            let is_shorter = |from: u32, to: u32| self.is_border(from, to) || self.length(from, to) <= length;
            self.facing([a, b, c]) < ASKEW && is_shorter(b, c) && is_shorter(c, a)
        };
        let is_regular = length > self.finest && ![a, b].iter().any(|&vertex| self.normals[vertex as usize].1);
        if is_regular && (is_askew([a, b, c]) || is_askew([b, a, d])) {
            return Ok(true);
        }
        if is_known {
            return Ok(false);
        }
        let sags =
            || Ok(self.limits.sag.is_finite() && self.face.foot(middle)?.1.distance > SAG_SHARE * self.limits.sag);
        let is_wanting = is_regular && self.turns_too_far([a, b])? || (sags() as Result<bool>)?;
        if !is_wanting {
            self.passed.insert([a.min(b), a.max(b)]);
        }
        Ok(is_wanting)
    }

    /// Whether the normal turns by more than the limit along a side, apart from a crease, which no split would soften.
    fn turns_too_far(&self, ends: [u32; 2]) -> Result<bool> {
        const HALVINGS: usize = 8;
        let mut ends = ends.map(|vertex| (self.uv(vertex), self.normals[vertex as usize].0));
        let turn = |[from, to]: [(DVec2, DVec3); 2]| angle_between(from.1, to.1);
        let whole = turn(ends);
        for _ in 0..HALVINGS {
            if whole <= self.limits.angle || whole - turn(ends) > self.limits.angle {
                break;
            }
            let uv = ends[0].0.midpoint(ends[1].0);
            let middle = (uv, Self::normal(self.face, uv)?.0);
            let halves = [[ends[0], middle], [middle, ends[1]]];
            ends = halves[usize::from(turn(halves[1]) > turn(halves[0]))];
        }
        Ok(whole - turn(ends) > self.limits.angle)
    }

    /// Splits the sides that want it, longest first and no two of one triangle. Says whether there were any.
    fn split_some(&mut self, least_side: f64) -> Result<bool> {
        let mut hinges: Vec<(f64, Hinge)> =
            self.hinges(|_| true).into_iter().map(|own| (self.length(own.corners[0], own.corners[1]), own)).collect();
        hinges.order_by(|own| -own.0);
        let mut is_changed = vec![false; self.mesh.triangles.len()];
        for (_, Hinge { triangles: [i, j], corners: corners @ [a, b, c, d] }) in hinges {
            if !is_changed[i] && !is_changed[j] && self.is_wanting(corners, least_side)? {
                let (uv, made) = (self.middle(corners)?, self.mesh.points.len() as u32);
                self.mesh.points.push(self.face.jet(uv)?.point);
                self.mesh.uvs.push(uv);
                self.normals.push(Self::normal(self.face, uv)?);
                (self.mesh.triangles[i], self.mesh.triangles[j]) = ([a, made, c], [b, made, d]);
                self.mesh.triangles.extend([[made, b, c], [made, a, d]]);
                (is_changed[i], is_changed[j]) = (true, true);
            }
        }
        Ok(is_changed.contains(&true))
    }

    /// Where to split a side: at the face's nearest point to its middle, if that gives triangles that follow the face or
    /// at least do not overlap in (u, v); or else at its middle in (u, v).
    fn middle(&self, [a, b, c, d]: [u32; 4]) -> Result<DVec2> {
        const LEAST_SHARE: f64 = 0.3;
        let middle = self.point(a).midpoint(self.point(b));
        let (patch, foot) = self.face.foot(middle)?;
        let (even, plain) = (self.face.lifted(patch, foot.uv)?, self.uv(a).midpoint(self.uv(b)));
        let (point, normal) = (self.face.jet(even)?.point, Self::normal(self.face, even)?.0);
        let sides = [[b, c], [c, a], [a, d], [d, b]];
        // A side that passes over a hole has its foot off to one side, and one across a thin part on the far side.
        let is_below = (point - middle).reject_from_normalized(normal).length() < 0.1 * self.length(a, b)
            && [a, b].iter().all(|&end| self.vertex(end).1.dot(normal) > 0.0);
        let follows = |[from, to]: [u32; 2]| facing([self.vertex(from), self.vertex(to), (point, normal)]) > 0.0;
        let holds = |[from, to]: [u32; 2]| {
            let area = |apex: DVec2| orient(self.uv(from), self.uv(to), apex);
            area(even) > LEAST_SHARE * area(plain).abs()
        };
        Ok(if is_below && sides.into_iter().all(follows) || sides.into_iter().all(holds) { even } else { plain })
    }
}
