//! A real face within an effective one: its triangles, and the map between their weights and its (u, v).
//!
//! A vertex at a pole stands for a whole line of parameters. A triangle there covers the strip between that line and its
//! opposite side, so that the triangles leave no part of the face out.

use std::sync::OnceLock;

use crate::math::{DVec2, DVec3, Dir, Transform};
use crate::mesh::Locator;
use crate::topo::{Body, Face};

/// The ratio of the two tangents below which a vertex is a pole.
const POLE: f64 = 1e-7;

/// A triangle, its corner that is a pole, and the parameter that is free there.
type Wedge = (usize, usize, Dir);

#[derive(Debug)]
pub struct Patch {
    pub place: usize,
    pub face: Face,
    pub uvs: Vec<DVec2>,
    /// Counterclockwise about the face's normal.
    pub triangles: Vec<[u32; 3]>,
    /// From the surface to the edge, at the first vertices, which are those on the border.
    pub gaps: Vec<DVec3>,
    wedges: Vec<Wedge>,
    locator: OnceLock<Locator>,
}

impl Patch {
    pub fn new(body: &Body, place: usize, uvs: Vec<DVec2>, triangles: Vec<[u32; 3]>, gaps: Vec<DVec3>) -> Self {
        let face = body.faces()[place].clone();
        let free = |&uv: &DVec2| {
            let [_, du, dv] = face.surface().tangents(uv);
            let speeds = DVec2::new(du.length(), dv.length()) * face.rect().size();
            Dir::BOTH.into_iter().find(|dir| dir.of(speeds) < POLE * dir.other().of(speeds))
        };
        let poles: Vec<Option<Dir>> = uvs.iter().take(gaps.len()).map(free).collect();
        let wedge = |(place, corners): (usize, &[u32; 3])| {
            (0..3).find_map(|k| Some((place, k, (*poles.get(corners[k] as usize)?)?)))
        };
        let wedges = triangles.iter().enumerate().filter_map(wedge).collect();
        Self { place, face, uvs, triangles, gaps, wedges, locator: OnceLock::new() }
    }

    pub(super) fn moved(&self, body: &Body, by: &Transform) -> Self {
        let gaps = self.gaps.iter().map(|&gap| by.point(gap) - by.point(DVec3::ZERO)).collect();
        Self::new(body, self.place, self.uvs.clone(), self.triangles.clone(), gaps)
    }

    fn corners(&self, triangle: usize) -> [DVec2; 3] {
        self.triangles[triangle].map(|vertex| self.uvs[vertex as usize])
    }

    pub fn point(&self, vertex: usize) -> DVec3 {
        self.face.surface().point(self.uvs[vertex]) + self.gaps.get(vertex).copied().unwrap_or_default()
    }

    fn wedge(&self, triangle: usize) -> Option<Wedge> {
        self.wedges.binary_search_by_key(&triangle, |wedge| wedge.0).ok().map(|i| self.wedges[i])
    }

    /// Whether a point of a triangle is in the quarter of it, by height, that is nearest to a pole.
    pub fn is_by_pole(&self, triangle: usize, weights: DVec3) -> bool {
        self.wedge(triangle).is_some_and(|(_, pole, _)| weights[pole] > 0.75)
    }

    /// The sum of the gaps at a triangle's corners, each with its weight.
    pub fn gap(&self, triangle: usize, weights: DVec3) -> DVec3 {
        let gap = |k: usize| self.gaps.get(self.triangles[triangle][k] as usize).copied().unwrap_or_default();
        (0..3).map(|k| weights[k] * gap(k)).sum()
    }

    /// The face's (u, v) at a triangle's weights; then its first derivatives along two changes of the weights, and its
    /// three second ones.
    pub fn parameters(&self, triangle: usize, weights: DVec3, rates: [DVec3; 2]) -> [DVec2; 6] {
        /// The least share of the two other corners at which the free parameter is still told from them.
        const LEAST_SHARE: f64 = 1e-12;
        let corners = self.corners(triangle);
        let blend = |weights: DVec3| (0..3).map(|k| weights[k] * corners[k]).sum::<DVec2>();
        let mut all = [blend(weights), blend(rates[0]), blend(rates[1]), DVec2::ZERO, DVec2::ZERO, DVec2::ZERO];
        if let Some((_, pole, dir)) = self.wedge(triangle).filter(|wedge| 1.0 - weights[wedge.1] > LEAST_SHARE) {
            // The free parameter is the mean of those of the two other corners: a ratio of linear functions.
            let (share, others) = (1.0 - weights[pole], [(pole + 1) % 3, (pole + 2) % 3]);
            let mean = |weights: DVec3, from: f64| {
                others.iter().map(|&k| weights[k] * (dir.of(corners[k]) - from)).sum::<f64>() / share
            };
            let value = mean(weights, 0.0);
            let first = rates.map(|rate| mean(rate, value));
            let second = |i: usize, j: usize| (first[i] * rates[j][pole] + first[j] * rates[i][pole]) / share;
            let free = [value, first[0], first[1], second(0, 0), second(0, 1), second(1, 1)];
            all = std::array::from_fn(|i| dir.pair(free[i], dir.other().of(all[i])));
        }
        all
    }

    /// The triangle that holds the face's (u, v), or else the nearest, and the weights of its corners.
    pub fn locate(&self, uv: DVec2) -> Option<(usize, DVec3)> {
        const SLACK: f64 = 1e-9;
        let in_wedge = |&(triangle, pole, dir): &Wedge| {
            let (corners, [a, b]) = (self.corners(triangle), [(pole + 1) % 3, (pole + 2) % 3]);
            let along = dir.of(uv - corners[a]) / dir.of(corners[b] - corners[a]);
            let base = corners[a].lerp(corners[b], along);
            let height = dir.other().of(uv - base) / dir.other().of(corners[pole] - base);
            let mut weights = DVec3::ZERO;
            (weights[pole], weights[a], weights[b]) = (height, (1.0 - height) * (1.0 - along), (1.0 - height) * along);
            weights.cmpge(DVec3::splat(-SLACK)).all().then_some((triangle, weights))
        };
        self.wedges.iter().find_map(in_wedge).or_else(|| {
            let locator = self.locator.get_or_init(|| Locator::new(&self.uvs, &self.triangles));
            locator.find(&self.uvs, &self.triangles, uv).map(|(triangle, weights)| (triangle, weights.into()))
        })
    }
}
