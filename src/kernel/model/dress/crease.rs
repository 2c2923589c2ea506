//! An edge between two faces, and the angle at which they meet.

use super::course::SMOOTH;
use crate::geom::Curve;
use crate::math::{DVec2, DVec3, angle_between};
use crate::topo::{Edge, Face, Index};

/// One of the faces at a crease.
#[derive(Clone)]
pub struct Flank {
    /// Its place in the body.
    pub place: usize,
    pub face: Face,
    pub pcurve: Curve,
}

#[derive(Clone)]
pub struct Crease {
    /// The edge's place in the body.
    pub place: usize,
    pub edge: Edge,
    /// Seen from outside, the face on the left of the edge and the one on its right.
    pub flanks: [Flank; 2],
}

impl Crease {
    /// `None` unless the edge has a curve, and one face on each side.
    pub fn new(index: &Index, place: usize) -> Option<Self> {
        let edge = Some(&index.edges[place]).filter(|edge| !edge.is_degenerate())?;
        let mut flanks = [None, None];
        for (place, face) in index.faces_at(place).into_iter().map(|place| (place, &index.faces[place])) {
            for coedge in face.uses(edge) {
                let flank = Flank { place, face: face.clone(), pcurve: coedge.pcurve().clone() };
                flanks[usize::from(!face.runs_forward(coedge))].replace(flank).is_none().then_some(())?;
            }
        }
        let [left, right] = flanks;
        Some(Self { place, edge: edge.clone(), flanks: [left?, right?] })
    }

    pub fn uvs(&self, t: f64) -> [DVec2; 2] {
        self.flanks.each_ref().map(|flank| flank.pcurve.uv(t))
    }

    pub fn normals(&self, t: f64) -> [DVec3; 2] {
        self.flanks.each_ref().map(|flank| flank.face.normal(flank.pcurve.uv(t)).unwrap_or_default())
    }

    /// The unit tangent. At an end it is the limit from within, where a spline may come to rest.
    pub fn tangent(&self, t: f64) -> DVec3 {
        let range = self.edge.range();
        let inside = range.grown(-1e-9 * range.length()).clamp(t);
        self.edge.curve().map_or(DVec3::ZERO, |curve| curve.jet::<2>(inside)[1].normalize_or_zero())
    }

    /// The angle between the normals: positive where the edge is convex, and negative where it is concave.
    pub fn turn(&self, t: f64) -> f64 {
        let [left, right] = self.normals(t);
        angle_between(left, right).copysign(left.cross(right).dot(self.tangent(t)))
    }

    pub fn is_smooth_at(&self, t: f64) -> bool {
        self.turn(t).abs() <= SMOOTH
    }

    /// Whether its faces are tangent all along.
    pub fn is_smooth(&self) -> bool {
        self.edge.range().parts(3).all(|part| self.is_smooth_at(part.mid()))
    }

    /// The flank that is not on the given side of a use of the edge.
    pub fn beyond(&self, runs_forward: bool) -> &Flank {
        &self.flanks[usize::from(runs_forward)]
    }
}
