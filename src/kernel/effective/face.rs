//! Effective faces. One of a single face keeps that face's (u, v). A merged one has its faces' triangles laid flat
//! together, and a point goes by its weights in a flat triangle to the same triangle of a real face.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{EffectiveEdge, Patch, Use};
use crate::error::Result;
use crate::geom::{Foot, SurfaceJet};
use crate::math::{Aabb, DVec2, DVec3, Rect, least_by};
use crate::mesh::{Locator, link_sides};
use crate::topo::{Coedge, Id};

/// For each use of a real edge about a face's normal, the face's vertex at each parameter of the edge's tessellation.
pub type Rims = FxHashMap<Use, Vec<u32>>;

/// Uses of effective edges, head to tail about the normal of their face.
#[derive(Clone, Debug)]
pub struct EffectiveLoop {
    pub id: Id,
    pub uses: Vec<Use>,
}

/// The triangles of a merged face in its own (u, v): those of its patches in order, corner for corner.
#[derive(Debug)]
pub struct Flat {
    pub uvs: Vec<DVec2>,
    pub triangles: Vec<[u32; 3]>,
    /// The triangle across from each corner.
    pub neighbours: Vec<[Option<usize>; 3]>,
    /// For each patch, the number of triangles before it.
    pub starts: Vec<usize>,
    rect: Rect,
    locator: Locator,
}

impl Flat {
    pub fn new(uvs: Vec<DVec2>, triangles: Vec<[u32; 3]>, patches: &[Arc<Patch>]) -> Self {
        let twins = link_sides(triangles.as_flattened(), uvs.len(), |_, _| None);
        let across = |twin: u32| Some(twin as usize / 3).filter(|&other| other < triangles.len());
        let neighbours = twins.chunks_exact(3).map(|sides| [1, 2, 0].map(|k| across(sides[k]))).collect();
        let starts = patches.iter().scan(0, |sum, patch| Some(std::mem::replace(sum, *sum + patch.triangles.len())));
        let rect = Aabb::of(uvs.iter().map(|uv| uv.extend(0.0))).rect();
        Self { locator: Locator::new(&uvs, &triangles), uvs, triangles, neighbours, starts: starts.collect(), rect }
    }

    fn corners(&self, triangle: usize) -> [DVec2; 3] {
        self.triangles[triangle].map(|vertex| self.uvs[vertex as usize])
    }
}

#[derive(Clone, Debug)]
pub struct EffectiveFace {
    pub id: Id,
    pub patches: Vec<Arc<Patch>>,
    /// Only a merged face has one.
    pub flat: Option<Arc<Flat>>,
    pub loops: Vec<EffectiveLoop>,
    pub outer: usize,
    pub rims: Arc<Rims>,
}

/// What lies beneath a point of an effective face.
#[derive(Clone, Copy)]
pub struct Spot<'a> {
    pub patch: &'a Patch,
    pub triangle: usize,
    pub weights: DVec3,
    /// The real face's (u, v), and its derivatives by the effective face's: by u, v, uu, uv and vv.
    pub parameters: [DVec2; 6],
    /// The derivatives of the weights.
    rates: [DVec3; 2],
    is_at_border: bool,
}

fn unmapped() -> crate::error::Error {
    error!(UvMap, "no triangle of the effective face has an area in (u, v)")
}

impl EffectiveFace {
    /// Whether the normal is opposite to that of the parameters.
    pub fn is_reversed(&self) -> bool {
        self.flat.is_none() && self.patches[0].face.is_reversed()
    }

    pub fn rect(&self) -> Rect {
        self.flat.as_ref().map_or_else(|| self.patches[0].face.rect(), |flat| flat.rect)
    }

    pub fn spot(&self, uv: DVec2) -> Result<Spot<'_>> {
        let Some(flat) = &self.flat else {
            let patch = &self.patches[0];
            let (triangle, weights) = patch.locate(uv).ok_or_else(unmapped)?;
            let parameters = [uv, DVec2::X, DVec2::Y, DVec2::ZERO, DVec2::ZERO, DVec2::ZERO];
            return Ok(Spot { patch, triangle, weights, parameters, rates: [DVec3::ZERO; 2], is_at_border: true });
        };
        let (found, weights) = flat.locator.find(&flat.uvs, &flat.triangles, uv).ok_or_else(unmapped)?;
        let (owner, [a, b, c]) = (flat.starts.partition_point(|&start| start <= found) - 1, flat.corners(found));
        let (patch, triangle, weights) = (&self.patches[owner], found - flat.starts[owner], DVec3::from(weights));
        let rates = [DVec3::new(b.y - c.y, c.y - a.y, a.y - b.y), DVec3::new(c.x - b.x, a.x - c.x, b.x - a.x)]
            .map(|rate| rate / (b - a).perp_dot(c - a));
        let is_at_border = flat.neighbours[found].contains(&None);
        Ok(Spot {
            patch,
            triangle,
            weights,
            parameters: patch.parameters(triangle, weights, rates),
            rates,
            is_at_border,
        })
    }

    /// The point and its derivatives. Within a merged face, each surface is drawn onto its edges.
    pub fn jet(&self, uv: DVec2) -> Result<SurfaceJet> {
        if self.flat.is_none() {
            return Ok(self.patches[0].face.surface().jet(uv));
        }
        let Spot { patch, triangle, weights, parameters: [at, u, v, uu, uv, vv], rates, .. } = self.spot(uv)?;
        let jet = patch.face.surface().jet(at);
        let second = |a: DVec2, b: DVec2, bend: DVec2| {
            a.x * b.x * jet.duu + (a.x * b.y + a.y * b.x) * jet.duv + a.y * b.y * jet.dvv + jet.velocity(bend)
        };
        Ok(SurfaceJet {
            point: jet.point + patch.gap(triangle, weights),
            du: jet.velocity(u) + patch.gap(triangle, rates[0]),
            dv: jet.velocity(v) + patch.gap(triangle, rates[1]),
            duu: second(u, u, uu),
            duv: second(u, v, uv),
            dvv: second(v, v, vv),
        })
    }

    /// This face's (u, v) at that of one of its patches.
    pub(super) fn lifted(&self, patch: usize, uv: DVec2) -> Result<DVec2> {
        let Some(flat) = &self.flat else { return Ok(uv) };
        let (triangle, weights) = self.patches[patch].locate(uv).ok_or_else(unmapped)?;
        let corners = flat.corners(flat.starts[patch] + triangle);
        Ok((0..3).map(|k| weights[k] * corners[k]).sum())
    }

    /// The nearest point of the real faces, and the patch that it is on.
    pub(super) fn foot(&self, target: DVec3) -> Result<(usize, Foot)> {
        let reach = |patch: &Arc<Patch>| patch.face.hull().distance_squared(target).sqrt();
        let first = least_by(0..self.patches.len(), |&i| reach(&self.patches[i])).unwrap_or(0);
        let mut best = (first, self.patches[first].face.nearest(target)?);
        for (i, patch) in self.patches.iter().enumerate() {
            if i != first && reach(patch) < best.1.distance {
                best = least_by([best, (i, patch.face.nearest(target)?)], |found| found.1.distance).unwrap_or(best);
            }
        }
        Ok(best)
    }

    /// The parameters of the nearest point.
    pub fn nearest(&self, target: DVec3) -> Result<DVec2> {
        /// Beside a curved edge that has vanished, the foot may be in a triangle of the next patch. These steps go there.
        const STEPS: usize = 8;
        let (patch, foot) = self.foot(target)?;
        let mut uv = self.lifted(patch, foot.uv)?;
        let mut jet = self.jet(uv)?;
        for _ in 0..STEPS {
            let ([e, f, g], pull) = (jet.first_form(), jet.pull(foot.point - jet.point));
            let next = uv + DVec2::new(g * pull.x - f * pull.y, e * pull.y - f * pull.x) / (e * g - f * f);
            match next.is_finite().then(|| self.jet(next)).transpose()? {
                Some(own) if own.point.distance(foot.point) < jet.point.distance(foot.point) => (uv, jet) = (next, own),
                _ => break,
            }
        }
        Ok(uv)
    }

    /// Whether parameters are those of a point of the face, its border included.
    pub fn contains(&self, uv: DVec2) -> Result<bool> {
        if self.flat.is_none() {
            return Ok(self.patches[0].face.contains(uv));
        }
        // The true border bulges a little to either side of the triangles'.
        let spot = self.spot(uv)?;
        let depth = spot.weights.min_element();
        Ok(depth >= 0.0 && !spot.is_at_border || depth > -1.0 && spot.patch.face.contains(spot.parameters[0]))
    }

    /// The patch and the coedge of a use of a real edge about this face's normal.
    pub(super) fn coedge(&self, edge: &crate::topo::Edge, forward: bool) -> Result<(usize, &Coedge)> {
        let found = self.patches.iter().enumerate().find_map(|(i, patch)| {
            Some((i, patch.face.uses(edge).find(|coedge| patch.face.runs_forward(coedge) == forward)?))
        });
        found.ok_or_else(|| error!(Topology, "an edge of an effective face is in none of its faces"))
    }

    /// The (u, v) of a point of an edge that the face runs along, forward or not.
    pub fn edge_uv(&self, edge: &EffectiveEdge, forward: bool, t: f64) -> Result<DVec2> {
        let segment = edge.segment_at(t);
        let (patch, coedge) = self.coedge(&segment.edge, segment.used.forward == forward)?;
        self.lifted(patch, coedge.pcurve().uv(segment.real(t)))
    }

    pub fn uses(&self) -> impl Iterator<Item = Use> {
        self.loops.iter().flat_map(|ring| &ring.uses).copied()
    }
}
