//! An edge between two faces, and the angle at which they meet.

use std::f64::consts::PI;

use super::course::SMOOTH;
use crate::geom::Curve;
use crate::math::{DVec2, DVec3, Interval, angle_between, bracketed_root, least_by};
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
    /// The angle up to which its faces count as tangent.
    pub slack: f64,
}

impl Crease {
    /// `None` unless the edge has a curve, and one face on each side.
    pub fn new(index: &Index, place: usize) -> Option<Self> {
        let [left, right] = Self::flanks(index, place).map(<[Flank; 1]>::try_from);
        let ([left], [right]) = left.ok().zip(right.ok())?;
        Some(Self { place, edge: index.edges[place].clone(), flanks: [left, right], slack: SMOOTH })
    }

    /// All the faces on the left of an edge, and all on its right. A degenerate edge has none.
    pub fn flanks(index: &Index, place: usize) -> [Vec<Flank>; 2] {
        let (edge, mut flanks) = (&index.edges[place], [Vec::new(), Vec::new()]);
        for (place, face) in index.faces_at(place).into_iter().map(|place| (place, &index.faces[place])) {
            for coedge in face.uses(edge).filter(|_| !edge.is_degenerate()) {
                let flank = Flank { place, face: face.clone(), pcurve: coedge.pcurve().clone() };
                flanks[usize::from(!face.runs_forward(coedge))].push(flank);
            }
        }
        flanks
    }

    /// The creases of an edge that may have more than two faces: one for each wedge of material there if `inward` is set,
    /// and otherwise one for each wedge of space.
    pub fn wedges(index: &Index, place: usize, inward: bool) -> Vec<Self> {
        let ([lefts, rights], edge) = (Self::flanks(index, place), &index.edges[place]);
        let narrowest = |left: Flank| {
            let creases = rights.iter().map(|right| Self {
                place,
                edge: edge.clone(),
                flanks: [left.clone(), right.clone()],
                slack: SMOOTH,
            });
            least_by(creases, |crease| {
                if rights.len() == 1 { 0.0 } else { crease.turn(edge.range().mid()) * if inward { -1.0 } else { 1.0 } }
            })
        };
        lefts.into_iter().filter_map(narrowest).collect()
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
        let angle = angle_between(left, right);
        angle.copysign(if angle < PI - SMOOTH { left.cross(right).dot(self.tangent(t)) } else { self.cusp_side(t) })
    }

    /// Where the faces fold back on each other, a number that is positive if material is between them.
    fn cusp_side(&self, t: f64) -> f64 {
        let step = 1e-3 * self.flanks[0].face.rough_size().min(self.flanks[1].face.rough_size());
        let inside = self.edge.point(t) + step * self.normals(t)[0].cross(self.tangent(t));
        let behind = |flank: &Flank| {
            let found = flank.face.sheet().probe(inside, flank.pcurve.uv(t));
            (found.foot - inside).dot(flank.face.normal(found.uv).unwrap_or_default())
        };
        self.flanks.iter().map(behind).sum()
    }

    /// The stretches over which the edge is convex or concave throughout, each with 1 or -1 for that.
    pub fn stretches(&self) -> Vec<(Interval, f64)> {
        let range = self.edge.range();
        let is_even = self.edge.curve().is_some_and(Curve::is_line)
            && self.flanks.iter().all(|flank| flank.face.surface().is_analytic());
        let readings = range.parts(if is_even { 1 } else { 24 }).map(|part| (part.mid(), self.turn(part.mid())));
        let sharp: Vec<(f64, f64)> = readings.filter(|reading| reading.1.abs() > SMOOTH).collect();
        let Some(first) = sharp.first().map(|reading| reading.1.signum()) else { return Vec::new() };
        let changes = sharp.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
        let roots = changes.map(|pair| bracketed_root(|t| self.turn(t), pair[0], pair[1]));
        let stops: Vec<f64> = [range.lo].into_iter().chain(roots).chain([range.hi]).collect();
        stops.windows(2).map(|pair| Interval::new(pair[0], pair[1])).zip([first, -first].into_iter().cycle()).collect()
    }

    pub fn is_smooth_at(&self, t: f64) -> bool {
        self.turn(t).abs() <= self.slack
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
