//! Whether a piece of an offset keeps its distance from the faces that move.

use rustc_hash::FxHashSet;

use crate::math::{Aabb, BoxTree, DVec3};
use crate::topo::{Body, Face, Id, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Clear,
    /// It is too near only to a *rim*: an edge between faces that move by different distances. A wall may end there in a
    /// round lip, or be carried straight on.
    ByRim,
    TooNear,
}

pub struct Clearance<'a> {
    body: &'a Body,
    distances: &'a [f64],
    /// Of the faces' boxes, grown by their distances.
    tree: BoxTree,
    /// The edges of the rims, and their nodes.
    rims: FxHashSet<Id>,
    /// The largest distance.
    pub size: f64,
    /// Whether the offset is inward, and so must not leave the solid through a face that stays.
    is_confined: bool,
}

/// The face that a point is deepest within the distance of.
pub struct Nearest {
    /// Its place in the body.
    pub place: usize,
    pub foot: DVec3,
    /// By how much the point is further from it than its distance.
    pub excess: f64,
}

/// A point well inside a face.
pub fn somewhere(face: &Face) -> DVec3 {
    face.surface().point(face.inner_points().first().copied().unwrap_or(face.rect().mid()))
}

impl<'a> Clearance<'a> {
    pub fn new(body: &'a Body, distances: &'a [f64]) -> Self {
        let index = body.index();
        let tree =
            BoxTree::new(body.faces().iter().zip(distances).map(|(face, distance)| face.hull().grown(distance.abs())));
        let size = super::largest(distances);
        let is_confined =
            body.is_solid() && distances.contains(&0.0) && distances.iter().any(|&distance| distance < 0.0);
        let is_rim = |&edge: &usize| {
            let faces = index.faces_at(edge);
            faces.iter().any(|&face| distances[face] != distances[faces[0]]) || faces.len() == 1 && !body.is_solid()
        };
        let edges = (0..index.edges.len()).filter(is_rim).map(|edge| &index.edges[edge]);
        let rims = edges.flat_map(|edge| [edge.id(), edge.nodes()[0].id(), edge.nodes()[1].id()]).collect();
        Self { body, distances, tree, rims, size, is_confined }
    }

    /// `has_moved` is off for a piece of a face that stays.
    pub fn of_piece(&self, face: &Face, has_moved: bool) -> Standing {
        /// The points of a piece that are tried. Pieces end where they come too near, so one would do but for slivers.
        const TRIALS: usize = 3;
        // Around a solid, the faces that stay are the ends of the wall, and reach across it.
        if !has_moved && !self.is_confined {
            return Standing::Clear;
        }
        let points: Vec<DVec3> =
            face.inner_points().into_iter().take(TRIALS).map(|uv| face.surface().point(uv)).collect();
        let standing =
            points.iter().map(|&point| self.of_point(point, face.loosest())).max().unwrap_or(Standing::Clear);
        let leaves = standing != Standing::TooNear && points.first().is_some_and(|&point| self.excludes(point));
        if leaves { Standing::TooNear } else { standing }
    }

    fn of_point(&self, point: DVec3, tolerance: f64) -> Standing {
        let standing = |(face, reach): (&Face, f64)| {
            let is_off_border = |foot: DVec3| face.nearest_on_border(foot, 1e-3 * reach).is_none();
            if face.nearest_inside(point, reach).is_some_and(|foot| is_off_border(foot.point)) {
                return Standing::TooNear;
            }
            let of_edge = |coedge: &crate::topo::Coedge| {
                let foot = coedge.edge.point(coedge.edge.nearest(point, reach)?.0);
                let node = coedge.edge.nodes().iter().find(|node| node.point().distance(foot) <= 1e-3 * reach);
                Some(if self.rims.contains(&node.map_or(coedge.edge.id(), |node| node.id())) {
                    Standing::ByRim
                } else {
                    Standing::TooNear
                })
            };
            face.coedges_near(point, reach).filter_map(of_edge).max().unwrap_or(Standing::Clear)
        };
        self.near(point, -1.0, tolerance).map(standing).max().unwrap_or(Standing::Clear)
    }

    /// For a point within half the size of the offset.
    pub fn nearest(&self, point: DVec3) -> Option<Nearest> {
        let (mut best, mut least) = (None, 0.5 * self.size);
        for place in self.tree.overlapping(Aabb::point(point).grown(least)).filter(|&own| self.distances[own] != 0.0) {
            let (face, distance) = (&self.body.faces()[place], self.distances[place].abs());
            let inside = face.nearest_inside(point, distance + least);
            let border = face.nearest_on_border(point, inside.map_or(distance + least, |foot| foot.distance));
            let border = border.map(|(coedge, t, _)| face.surface().point(coedge.pcurve().uv(t)));
            for foot in inside.map(|foot| foot.point).into_iter().chain(border) {
                let excess = foot.distance(point) - distance;
                if excess < least {
                    (best, least) = (Some(Nearest { place, foot, excess }), excess);
                }
            }
        }
        best
    }

    /// Whether a piece keeps its distance even if it is not given the benefit of the body's tolerances.
    pub fn is_surely_clear(&self, face: &Face) -> bool {
        self.nearest(somewhere(face)).is_none_or(|nearest| nearest.excess >= -1e-3 * self.size - face.tolerance())
    }

    /// 1 if the faces move along their normals, and -1 if against them.
    pub fn sign(&self) -> f64 {
        self.distances.iter().sum::<f64>().signum()
    }

    /// Whether a point has left the solid through a face that stays.
    fn excludes(&self, point: DVec3) -> bool {
        self.is_confined && matches!(Place::of(point, self.body.shells()), Ok(Place::Outside))
    }

    /// The moving faces that may be near a point, each with its distance: a little less if `side` is -1, or more if it is 1.
    fn near(&self, point: DVec3, side: f64, tolerance: f64) -> impl Iterator<Item = (&'a Face, f64)> {
        let near = self.tree.overlapping(Aabb::point(point).grown(1e-3 * self.size + tolerance));
        near.filter(|&place| self.distances[place] != 0.0).map(move |place| {
            let (face, distance) = (&self.body.faces()[place], self.distances[place].abs());
            (face, (distance + side * (1e-4 * distance + 2.0 * face.loosest() + tolerance)).max(0.0))
        })
    }

    /// Whether a piece is at the distance from faces on both its sides, as where a slot just closes.
    pub fn is_film(&self, face: &Face) -> bool {
        let point = somewhere(face);
        let way = |(near, reach): (&Face, f64)| {
            near.nearest(point)
                .ok()
                .filter(|foot| foot.distance <= reach)
                .map(|foot| (foot.point - point).normalize_or_zero())
        };
        let ways: Vec<DVec3> = self.near(point, 1.0, face.loosest()).filter_map(way).collect();
        ways.iter().any(|a| ways.iter().any(|b| a.dot(*b) < -0.9))
    }

    /// Whether a point of a wall around the solid may be cut off by a face that stays.
    pub fn is_by_staying(&self, point: DVec3) -> bool {
        let mut staying = self.body.faces().iter().zip(self.distances).filter(|own| *own.1 == 0.0);
        !self.is_confined && staying.any(|(face, _)| face.hull().grown(2.0 * self.size).contains(point))
    }
}
