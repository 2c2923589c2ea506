//! The patch of a ball between the points at which it touches faces.

use super::stitch::{self, Hint, Piece};
use crate::error::Result;
use crate::geom::{CurveKind, Surface, SurfaceKind};
use crate::math::{DVec3, Frame, Interval, angle_between, least_by};
use crate::topo::{Coedge, Edge, Face, Node};

/// The face within great circles from each corner to the next. It points away from the centre if it `is_convex`.
pub fn polygon(centre: DVec3, corners: &[DVec3], is_convex: bool) -> Result<Face> {
    let radius = corners.iter().map(|corner| corner.distance(centre)).sum::<f64>() / corners.len() as f64;
    let mut arms: Vec<DVec3> = corners.iter().map(|corner| corner - centre).collect();
    // Each side's pole, weighted by its length, leads to the centroid of the patch if it is gone round counterclockwise.
    let sides = |arms: &[DVec3]| (0..arms.len()).map(|i| [arms[i], arms[(i + 1) % arms.len()]]).collect::<Vec<_>>();
    let mut outward: DVec3 =
        sides(&arms).iter().map(|&[a, b]| a.cross(b).normalize_or_zero() * angle_between(a, b)).sum();
    if outward.dot(arms.iter().sum()) < 0.0 {
        arms.reverse();
        outward = -outward;
    }
    // The seam is put opposite the patch, and the equator through its furthest corner, which keeps it clear of the poles.
    let furthest = least_by(arms.iter().copied(), |arm| arm.dot(outward)).unwrap_or_default();
    let surface = Surface::checked(SurfaceKind::Sphere { frame: Frame::from_xy(centre, -outward, furthest)?, radius })?;
    let nodes: Vec<Node> = arms.iter().map(|arm| Node::new(centre + arm)).collect();
    let side = |(i, [from, to]): (usize, [DVec3; 2])| {
        let circle = CurveKind::Circle { frame: Frame::from_xy(centre, from, to)?, radius };
        let ends = [nodes[i].clone(), nodes[(i + 1) % nodes.len()].clone()];
        let edge = Edge::new(circle.into(), Interval::new(0.0, angle_between(from, to)), ends);
        Ok(Piece { coedge: Coedge::new(edge, true), hint: Hint::None })
    };
    let ring = sides(&arms).into_iter().enumerate().map(side).collect::<Result<Vec<_>>>()?;
    let face = stitch::face(&surface, &[ring], Some(false), 1e-3 * radius)?;
    face.map(|face| face.flipped_if(!is_convex)).ok_or_else(|| error!(Degenerate, "the corner at {centre} has no area"))
}
