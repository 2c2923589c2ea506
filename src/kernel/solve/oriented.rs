//! A box around an object, turned to be small.
//!
//! The axes are chosen on sample points: from a few frames that the shape suggests, each is turned while that shrinks
//! the box. The sides are then those of the tight box in that frame, so the box holds the object and touches it.

use super::Subject;
use crate::error::Result;
use crate::math::{Aabb, DVec2, DVec3, Frame, Order, Transform, least_by};
use crate::topo::{Copier, Index};

/// The most sample points, and the most frames that are tried and that are then turned.
const MOST_POINTS: usize = 4000;
const MOST_FRAMES: usize = 64;
const MOST_TURNED: usize = 4;

/// The turns that are tried, in radians, run from the first down to the second.
const TURNS: [f64; 2] = [0.4, 1e-7];

/// A right-handed frame at the box's least corner, and its sizes along the axes, the longest first.
pub struct OrientedBox {
    pub frame: Frame,
    pub sizes: DVec3,
}

fn samples(index: &Index) -> Vec<DVec3> {
    const GRID: usize = 12;
    let mut points: Vec<DVec3> =
        index.edges.iter().flat_map(|edge| edge.samples().into_iter().map(|t| edge.point(t))).collect();
    for face in index.faces.iter().filter(|face| !face.surface().is_straight(crate::math::Dir::V)) {
        let grid = face.rect().u.steps(GRID).flat_map(|u| face.rect().v.steps(GRID).map(move |v| DVec2::new(u, v)));
        points.extend(grid.filter(|&uv| face.encloses(uv)).map(|uv| face.surface().point(uv)));
    }
    let nodes = index.nodes.iter().map(|node| node.point()).step_by(index.nodes.len().div_ceil(MOST_POINTS).max(1));
    points.iter().copied().step_by(points.len().div_ceil(MOST_POINTS).max(1)).chain(nodes).collect()
}

/// The world's frame, one along the points' widest spread, and those of analytic faces and of corners between edges.
fn suggestions(index: &Index, points: &[DVec3]) -> Vec<Frame> {
    use crate::geom::SurfaceKind::*;
    let farthest =
        |measure: &dyn Fn(DVec3) -> f64| least_by(points.iter().copied(), |&point| -measure(point)).unwrap_or_default();
    let first = farthest(&|point| point.distance(points[0]));
    let long = farthest(&|point| point.distance(first)) - first;
    let wide = farthest(&|point| (point - first).cross(long).length()) - first;
    let mut frames = vec![Frame::WORLD];
    frames.extend(
        Frame::from_xy(DVec3::ZERO, long, wide).ok().or(long.try_normalize().map(|z| Frame::around(DVec3::ZERO, z))),
    );
    let heading = |edge: &crate::topo::Edge| edge.point(edge.range().hi) - edge.point(edge.range().lo);
    let mut own: Vec<(f64, Frame)> = Vec::new();
    for (before, after) in index.loops.iter().flat_map(|ring| ring.joints()) {
        let [a, b] = [heading(&before.edge), heading(&after.edge)];
        own.extend(Frame::from_xy(DVec3::ZERO, a, b).ok().map(|frame| (a.length(), frame)));
    }
    for face in &index.faces {
        if let Plane(frame) | Cylinder { frame, .. } | Cone { frame, .. } | Torus { frame, .. } =
            face.surface().bare().kind()
        {
            own.push((face.hull().diagonal(), *frame));
        }
    }
    own.order_by(|own| -own.0);
    frames.into_iter().chain(own.into_iter().map(|(_, frame)| frame)).take(MOST_FRAMES).collect()
}

/// The volume of a box, with a little added to each side so that flat and straight things have one too.
fn bulk(bounds: Aabb) -> f64 {
    (bounds.max - bounds.min + 1e-3 * bounds.diagonal()).element_product()
}

fn sampled_bulk(frame: &Frame, points: &[DVec3]) -> f64 {
    bulk(Aabb::of(points.iter().map(|&point| frame.local_vector(point - points[0]))))
}

fn turned(mut frame: Frame, points: &[DVec3]) -> Frame {
    const MOST_ROUNDS: usize = 200;
    let (mut angle, mut least) = (TURNS[0], sampled_bulk(&frame, points));
    for _ in 0..MOST_ROUNDS {
        let Frame { x, y, z, .. } = frame;
        let axes = [x, y, z, x + y, x - y, y + z, y - z, z + x, z - x].map(DVec3::normalize);
        let tries = axes
            .iter()
            .flat_map(|&axis| [angle, -angle].map(|by| Transform::rotation(DVec3::ZERO, axis, by).frame(&frame)));
        match least_by(tries.map(|own| (sampled_bulk(&own, points), own)), |own| own.0).filter(|own| own.0 < least) {
            Some(better) => (least, frame) = better,
            None if angle > TURNS[1] => angle *= 0.5,
            None => break,
        }
    }
    frame
}

pub fn oriented_box(subject: &Subject) -> Result<OrientedBox> {
    let shape = subject.whole()?.shape;
    let (points, mut frames) = shape.with_index(|index| {
        let points = samples(index);
        let frames: Vec<(f64, Frame)> =
            suggestions(index, &points).into_iter().map(|own| (sampled_bulk(&own, &points), own)).collect();
        (points, frames)
    });
    frames.order_by(|own| own.0);
    let best_turned =
        least_by(frames.iter().take(MOST_TURNED).map(|own| turned(own.1, &points)), |own| sampled_bulk(own, &points));
    // Samples can mislead, so the true boxes decide; and a frame that was not turned wins a tie.
    let mut best: Option<(Frame, Aabb)> = None;
    for frame in [Frame::WORLD, frames[0].1].into_iter().chain(best_turned) {
        let Frame { x, y, z, .. } = Frame::from_xy(DVec3::ZERO, frame.x, frame.y)?;
        let rows = [x.extend(0.0), y.extend(0.0), z.extend(0.0)].map(|row| row.to_array());
        let by = Transform::from_rows(&std::array::from_fn(|i| rows[i / 4][i % 4]))?;
        let bounds = Copier::new(by).shape(&shape)?.bounds();
        if best.is_none_or(|(_, known)| bulk(bounds) < (1.0 - 1e-9) * bulk(known)) {
            best = Some((Frame { origin: DVec3::ZERO, x, y, z }, bounds));
        }
    }
    let (frame, bounds) = best.expect("three frames were tried");
    let (mut order, sizes) = ([0, 1, 2], bounds.max - bounds.min);
    order.order_by(|&own| -sizes[own]);
    let ([x, y, _], sizes) = (order.map(|k| [frame.x, frame.y, frame.z][k]), DVec3::from(order.map(|k| sizes[k])));
    let axes = Frame { origin: frame.to_world().transform_point3(bounds.centre()), x, y, z: x.cross(y) };
    Ok(OrientedBox { frame: axes.at(axes.to_world().transform_point3(-0.5 * sizes)), sizes })
}
