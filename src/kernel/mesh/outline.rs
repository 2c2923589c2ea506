//! The polygon that the meshes of a face's edges draw in its parameters.

use rustc_hash::FxHashMap;

use super::tangles::ear_at;
use super::{EdgeMesh, FaceMesh, Site};
use crate::error::Result;
use crate::math::polygon::orient;
use crate::math::{DVec2, DVec3};
use crate::topo::{Coedge, Face, Index, Loop};

/// What point number `point` of the `count` on an edge is.
pub fn site(index: &Index, edge: usize, point: usize, count: usize) -> Site {
    match [0, count - 1].iter().position(|&end| end == point) {
        Some(end) => Site::Node(index.place(index.edges[edge].nodes()[end].id())),
        None => Site::Edge { edge, point },
    }
}

/// A coedge that is not degenerate, and the joint at its start.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub coedge: &'a Coedge,
    /// Where the run before it ends and where it starts, in (u, v). They are apart at a pole.
    pub joint: [DVec2; 2],
    pub is_pole: bool,
}

/// The coedges of a loop that have points of their own.
pub fn runs<'a>(face: &Face, ring: &'a Loop) -> Vec<Run<'a>> {
    /// A jump of this share of the face's rectangle is more than a gap.
    const LEAST_POLE: f64 = 1e-4;
    let proper: Vec<&Coedge> = ring.coedges().iter().filter(|coedge| !coedge.edge.is_degenerate()).collect();
    let run = |i: usize| {
        let (before, coedge) = (proper[(i + proper.len() - 1) % proper.len()], proper[i]);
        let joint = [before.uv(1.0), coedge.uv(0.0)];
        let jump = ((joint[1] - joint[0]) / face.rect().size()).length();
        let is_singular = || {
            let speed = |uv: DVec2| face.surface().jet(uv).velocity(joint[1] - joint[0]).length();
            speed(joint[0].midpoint(joint[1])) < 0.01 * speed(face.rect().mid())
        };
        Run { coedge, joint, is_pole: jump > LEAST_POLE && is_singular() }
    };
    (0..proper.len()).map(run).collect()
}

/// A vertex of the polygon, and the side that leaves it.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub uv: DVec2,
    pub point: DVec3,
    pub site: Site,
    /// The place of the side's run among all those of the face, and that of its edge in the body.
    pub run: usize,
    pub edge: usize,
    /// The edge's parameters at the two ends of the side.
    pub ts: [f64; 2],
    /// If the vertex is a pole, the ends of the line in (u, v) that it stands for.
    pub pole: Option<[DVec2; 2]>,
}

/// A side on the border: the run that it is part of, and the edge's parameters at its ends.
#[derive(Clone, Copy)]
pub struct BorderSide {
    pub run: usize,
    pub ts: [f64; 2],
}

pub struct Outline<'a> {
    pub runs: Vec<Run<'a>>,
    pub corners: Vec<Corner>,
    pub loop_ends: Vec<usize>,
}

impl<'a> Outline<'a> {
    pub fn new(index: &Index, face: &'a Face, edges: &[Option<EdgeMesh>], with_holes: bool) -> Result<Self> {
        let mut outline = Self { runs: Vec::new(), corners: Vec::new(), loop_ends: Vec::new() };
        for (_, ring) in face.loops().iter().enumerate().filter(|&(place, _)| with_holes || place == face.outer()) {
            for run in runs(face, ring) {
                let edge = index.place(run.coedge.edge.id());
                let Some(mesh) = &edges[edge] else { bail!(NotFound, "Edge {} has no points yet", edge + 1) };
                let last = mesh.ts.len() - 1;
                let at = |step: usize| if run.coedge.forward { step } else { last - step };
                outline.corners.extend((0..last).map(|step| Corner {
                    uv: if step == 0 {
                        run.joint[0].midpoint(run.joint[1])
                    } else {
                        run.coedge.pcurve().uv(mesh.ts[at(step)])
                    },
                    point: mesh.points[at(step)],
                    site: site(index, edge, at(step), last + 1),
                    run: outline.runs.len(),
                    edge,
                    ts: [mesh.ts[at(step)], mesh.ts[at(step + 1)]],
                    pole: (step == 0 && run.is_pole).then_some(run.joint),
                }));
                outline.runs.push(run);
            }
            if outline.corners.len() > outline.loop_ends.last().copied().unwrap_or(0) {
                outline.loop_ends.push(outline.corners.len());
            }
        }
        outline.join_pinches(face);
        Ok(outline)
    }

    /// Gives the very same parameters to the visits of a node that are in one place. A hair apart, their sides may cross.
    fn join_pinches(&mut self, face: &Face) {
        /// As a share of the face's rectangle. The visits on two sides of a seam are a period apart.
        const SAME_PLACE: f64 = 1e-6;
        let mut visits: FxHashMap<usize, Vec<DVec2>> = FxHashMap::default();
        for corner in self.corners.iter_mut().filter(|corner| corner.pole.is_none()) {
            let Site::Node(node) = corner.site else { continue };
            let earlier = visits.entry(node).or_default();
            match earlier.iter().find(|&&uv| ((uv - corner.uv) / face.rect().size()).length() < SAME_PLACE) {
                Some(&uv) => corner.uv = uv,
                None => earlier.push(corner.uv),
            }
        }
    }

    /// The vertices of each loop.
    pub fn rings(&self) -> Vec<Vec<u32>> {
        [0].iter()
            .chain(&self.loop_ends)
            .zip(&self.loop_ends)
            .map(|(&start, &end)| (start as u32..end as u32).collect())
            .collect()
    }

    /// Takes each pole out of its ring, and gives the triangles that they make with their two neighbours.
    ///
    /// The rest is then a region on which (u, v) is regular, and the pole's triangle is only ever refined into a fan.
    pub fn cut_off_poles(&self, rings: &mut [Vec<u32>]) -> Vec<[u32; 3]> {
        let mut ears = Vec::new();
        for ring in rings {
            for pole in ring.clone().into_iter().filter(|&vertex| self.corners[vertex as usize].pole.is_some()) {
                let place = ring.iter().position(|&vertex| vertex == pole).unwrap_or_default();
                let ear = ear_at(ring, place);
                let [before, own, after] = ear.map(|vertex| &self.corners[vertex as usize]);
                if ring.len() > 3
                    && before.pole.is_none()
                    && after.pole.is_none()
                    && orient(before.uv, own.uv, after.uv) > 0.0
                {
                    ears.push(ear);
                    ring.remove(place);
                }
            }
        }
        ears
    }

    /// A face's mesh with these vertices on its border, and nothing else yet.
    pub fn to_mesh(&self) -> FaceMesh {
        FaceMesh {
            points: self.corners.iter().map(|corner| corner.point).collect(),
            uvs: self.corners.iter().map(|corner| corner.uv).collect(),
            border: self.corners.iter().map(|corner| (corner.site, corner.edge)).collect(),
            loop_ends: self.loop_ends.clone(),
            ..FaceMesh::default()
        }
    }
}
