//! Loops and faces for tests, each made in a pose.

use std::f64::consts::TAU;

use crate::geom::interpolate::{self, End, Ends};
use crate::geom::{Curve, CurveKind};
use crate::math::{DVec3, Frame, Interval, Transform};
use crate::testing::Dice;
use crate::topo::{Coedge, Edge, Face, Loop, Node, build};

pub type Piece = (Curve, Interval);

/// The identity, and a few random motions.
pub fn poses(seed: u64) -> impl Iterator<Item = Transform> {
    let mut dice = Dice::new(seed);
    std::iter::once(Transform::IDENTITY).chain((0..3).map(move |_| dice.pose()))
}

pub fn line(from: [f64; 3], to: [f64; 3]) -> Piece {
    let (from, to) = (DVec3::from(from), DVec3::from(to));
    (Curve::line(from, (to - from).normalize()), Interval::new(0.0, from.distance(to)))
}

/// An arc about `centre` that starts at `from`, and turns right-handed about `axis`.
pub fn arc(centre: [f64; 3], from: [f64; 3], axis: DVec3, angle: f64) -> Piece {
    let arm = DVec3::from(from) - DVec3::from(centre);
    let frame = Frame::from_xy(centre.into(), arm, axis.cross(arm)).unwrap();
    (CurveKind::Circle { frame, radius: arm.length() }.into(), Interval::new(0.0, angle))
}

/// The cubic through `count` + 1 points of a function from 0 to 1.
pub fn spline(count: usize, is_closed: bool, point: impl Fn(f64) -> DVec3) -> Piece {
    let steps = interpolate::even_parameters(count + 1);
    let points: Vec<DVec3> = steps.iter().map(|&t| point(t)).collect();
    let ends = if is_closed { Ends::Closed } else { Ends::Open([End::Parabola; 2]) };
    (interpolate::cubic(&steps, &points, ends).unwrap().into(), Interval::UNIT)
}

/// Pieces head to tail, closed if they come back to their start.
pub fn chain(pose: &Transform, pieces: &[Piece]) -> Loop {
    let mut nodes = vec![Node::new(pose.point(pieces[0].0.point(pieces[0].1.lo)))];
    let mut coedges = Vec::new();
    for (curve, range) in pieces {
        let (curve, start) = (curve.transformed(pose), nodes[nodes.len() - 1].clone());
        let end = Node::new(curve.point(range.hi));
        nodes.push(if end.coincides(&nodes[0]) { nodes[0].clone() } else { end });
        coedges.push(Coedge::new(Edge::new(curve, *range, [start, nodes[nodes.len() - 1].clone()]), true));
    }
    Loop::new(coedges)
}

pub fn polyline(pose: &Transform, points: &[[f64; 3]]) -> Loop {
    chain(pose, &points.windows(2).map(|pair| line(pair[0], pair[1])).collect::<Vec<_>>())
}

/// A polygon at the height `z`.
pub fn polygon(pose: &Transform, z: f64, corners: &[[f64; 2]]) -> Loop {
    polyline(pose, &corners.iter().chain(&corners[..1]).map(|&[x, y]| [x, y, z]).collect::<Vec<_>>())
}

pub fn square(pose: &Transform, half: f64, z: f64) -> Loop {
    polygon(pose, z, &[[-half, -half], [half, -half], [half, half], [-half, half]])
}

/// A circle about z, of one edge.
pub fn circle(pose: &Transform, [x, y, z]: [f64; 3], radius: f64) -> Loop {
    chain(pose, &[arc([x, y, z], [x + radius, y, z], DVec3::Z, TAU)])
}

pub fn cap(ring: &Loop) -> Face {
    build::cap(ring, false).unwrap()
}
