//! The plane that EGADS gives a Loop. Clients see its origin and axes in the (u, v) of the Face.
//!
//! It is that of the Loop's first conic. Failing one, its origin is the start of the first Edge, and x points from there
//! to the furthest of a few points on each Edge. If the Loop would run clockwise, x is turned round.

use kernel::error::Result;
use kernel::geom::moving::Axes;
use kernel::geom::{Curve, CurveKind};
use kernel::math::{DVec3, Dual3, Frame, Vector, least_by};
use kernel::model::moving::fitted_plane;
use kernel::topo::{Edge, Loop, Motion, build};

/// What the origin and the x axis are taken from.
enum Anchor<'a> {
    Conic(&'a Edge, Frame),
    /// The start of the first edge, and a point of this one at this t.
    Furthest(&'a Edge, f64),
}

/// The anchor, and 1 if the loop runs counterclockwise about the normal that EGADS finds from it, or else -1.
fn anchor(ring: &Loop, normal: DVec3) -> (Anchor<'_>, f64) {
    let edges = || ring.coedges().iter().map(|coedge| &coedge.edge);
    for edge in edges() {
        use CurveKind::{Circle, Ellipse, Hyperbola, Parabola};
        if let Some(Circle { frame, .. } | Ellipse { frame, .. } | Parabola { frame, .. } | Hyperbola { frame, .. }) =
            edge.curve().map(Curve::kind)
        {
            return (Anchor::Conic(edge, *frame), frame.x.cross(frame.y).dot(normal).signum());
        }
    }
    let steps = |edge: &Edge| match edge.curve().map(Curve::kind) {
        Some(CurveKind::Spline(spline)) => spline.net().len() - 1,
        Some(CurveKind::Line { .. }) | None => 2,
        Some(_) => 9,
    };
    let origin = start_of(ring).point(start_of(ring).range().lo);
    let samples =
        edges().flat_map(|edge| edge.range().steps(steps(edge)).map(move |t| (edge, t, edge.point(t) - origin)));
    let samples: Vec<(&Edge, f64, DVec3)> = samples.collect();
    let &(edge, t, along) = least_by(&samples, |(.., arm)| -arm.length_squared()).expect("a loop has edges");
    let across = least_by(samples.iter().map(|(.., arm)| along.cross(*arm)), |own| -own.length_squared());
    (Anchor::Furthest(edge, t), across.unwrap_or(normal).dot(normal).signum())
}

fn start_of(ring: &Loop) -> &Edge {
    &ring.coedges()[0].edge
}

/// The origin and the two axes in a plane, given by a point and its normal, that are nearest to those that are wanted.
fn laid_in<V: Vector>([point, normal]: [V; 2], [origin, x]: [V; 2]) -> [V; 3] {
    let x = x.across(normal).unit();
    [origin - normal * (origin - point).dot(normal), x, normal.cross(x)]
}

pub fn of_loop(ring: &Loop) -> Result<Frame> {
    let fitted = build::plane_of(ring)?;
    let (anchor, side) = anchor(ring, fitted.z);
    let wanted = match anchor {
        Anchor::Conic(_, frame) => [frame.origin, side * frame.x],
        Anchor::Furthest(edge, t) => {
            let origin = start_of(ring).point(start_of(ring).range().lo);
            [origin, side * (edge.point(t) - origin)]
        }
    };
    let [origin, x, y] = laid_in([fitted.origin, fitted.z], wanted);
    Ok(Frame { origin, x, y, z: fitted.z })
}

/// The same plane, as the loop moves.
pub fn of_moving_loop(ring: &Loop, motion: &Motion) -> Axes {
    let fitted = fitted_plane(ring, motion);
    let (anchor, side) = anchor(ring, fitted.z.value);
    let carried = |edge: &Edge, t: f64| -> Dual3 { motion.edges[&edge.id()].carried_points(edge, &[t])[0] };
    let wanted = match anchor {
        Anchor::Conic(edge, _) => {
            let conic = motion.edges[&edge.id()].curve.as_ref().expect("a moving edge has a moving curve");
            [conic.vectors[0], conic.vectors[1] * side]
        }
        Anchor::Furthest(edge, t) => {
            let origin = carried(start_of(ring), start_of(ring).range().lo);
            [origin, (carried(edge, t) - origin) * side]
        }
    };
    let [origin, x, y] = laid_in([fitted.origin, fitted.z], wanted);
    Axes::from_xy(origin, x, y)
}
