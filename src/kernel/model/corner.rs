//! Fillets and chamfers at the nodes of a wire or of a planar face.
//!
//! A fillet's centre is a radius from both edges, on the inside of the corner and in the plane of the two tangents.
//! Newton's method finds the two feet, starting from those of the tangents. Each edge is then cut back to its feet.

use rustc_hash::FxHashMap;

use super::stretch::Stretch;
use crate::error::Result;
use crate::geom::{Curve, CurveKind};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Frame, Interval, angle_between, solve_symmetric};
use crate::topo::{Body, BodyKind, Coedge, Edge, History, Id, Loop, Node, build};

/// The angle in radians below which edges meet smoothly, or double back.
const SMOOTH: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub enum Relief {
    /// An arc of this radius.
    Fillet(f64),
    /// A line between the points that are these distances along the edges before and after the node.
    Chamfer([f64; 2]),
}

/// What takes the place of a node, and how far along the edges before and after it that ends, as fractions of them.
struct Bridge {
    stretch: Stretch,
    fractions: [f64; 2],
}

fn fillet(edges: [&Stretch; 2], [before, after]: [DVec3; 2], radius: f64) -> Result<Bridge> {
    const MOST_STEPS: usize = 30;
    let normal = before.cross(after).normalize();
    // The centre as seen from one edge, and its rate.
    let centre = |k: usize, t: f64| {
        let [point, first, second] = edges[k].curve.jet(t);
        let tangent = first.normalize();
        let turning = second.reject_from_normalized(tangent) / first.length();
        [point + radius * normal.cross(tangent), first + radius * normal.cross(turning)]
    };
    let mut ts = DVec2::new(edges[0].range.hi, edges[1].range.lo);
    for _ in 0..MOST_STEPS {
        let ([a, a_rate], [b, b_rate]) = (centre(0, ts.x), centre(1, ts.y));
        let normal_equations = [a_rate.length_squared(), -a_rate.dot(b_rate), b_rate.length_squared()];
        let step = solve_symmetric(normal_equations, DVec2::new(a_rate.dot(b - a), b_rate.dot(a - b)));
        ts += step.unwrap_or_default();
        ts = DVec2::new(edges[0].range.clamp(ts.x), edges[1].range.clamp(ts.y));
    }
    let (middle, other) = (centre(0, ts.x)[0], centre(1, ts.y)[0]);
    ensure!(middle.distance(other) <= FIT, Geometry, "no arc of the radius {radius} touches both its edges");
    let [from, to] = [edges[0].curve.point(ts.x) - middle, edges[1].curve.point(ts.y) - middle];
    let frame = Frame::from_xy(middle, from, normal.cross(from))?;
    let angle = frame.local_vector(to).truncate().to_angle().rem_euclid(std::f64::consts::TAU);
    Ok(Bridge {
        stretch: Stretch { curve: CurveKind::Circle { frame, radius }.into(), range: Interval::new(0.0, angle) },
        fractions: [edges[0].range.fraction(ts.x), edges[1].range.fraction(ts.y)],
    })
}

fn chamfer(edges: [&Stretch; 2], distances: [f64; 2]) -> Result<Bridge> {
    let mut fractions = [0.0; 2];
    for (k, edge) in edges.into_iter().enumerate() {
        let length = edge.length();
        ensure!(distances[k] <= length + LINEAR, Geometry, "the distance {} is longer than its edge", distances[k]);
        let share = (distances[k] / length).min(1.0);
        let t = edge.curve.at_length_shares(edge.range, &[if k == 0 { 1.0 - share } else { share }])[0];
        fractions[k] = edge.range.fraction(t);
    }
    let [from, to] = [0, 1].map(|k| edges[k].at(fractions[k]));
    let curve = Curve::line(from, crate::math::direction(to - from)?);
    Ok(Bridge { stretch: Stretch { curve, range: Interval::new(0.0, from.distance(to)) }, fractions })
}

/// `None` where the edges meet smoothly.
fn bridge(before: &Coedge, after: &Coedge, relief: Relief) -> Result<Option<Bridge>> {
    let (Some(first), Some(second)) = (Stretch::along(before), Stretch::along(after)) else { return Ok(None) };
    let tangents = [first.curve.jet::<2>(first.range.hi)[1], second.curve.jet::<2>(second.range.lo)[1]];
    let turn = angle_between(tangents[0], tangents[1]);
    ensure!(turn < std::f64::consts::PI - SMOOTH, Geometry, "it is a cusp");
    match relief {
        _ if turn < SMOOTH => Ok(None),
        Relief::Fillet(radius) => fillet([&first, &second], tangents, radius).map(Some),
        Relief::Chamfer(distances) => chamfer([&first, &second], distances).map(Some),
    }
}

/// One edge of a new loop, before it has nodes.
struct Link {
    stretch: Stretch,
    forward: bool,
    source: Option<Id>,
}

impl Link {
    fn end(&self, end: usize) -> DVec3 {
        self.stretch.at(f64::from(u8::from((end == 1) == self.forward)))
    }
}

fn relieved(ring: &Loop, reliefs: &FxHashMap<Id, Relief>, history: &mut History) -> Result<Loop> {
    let coedges = ring.coedges();
    let bridge_after = |i: usize| {
        let (node, next) = (coedges[i].end(), &coedges[(i + 1) % coedges.len()]);
        let Some(&relief) = reliefs.get(&node.id()).filter(|_| next.start() == node) else { return Ok(None) };
        bridge(&coedges[i], next, relief).map_err(|error| error.within(format_args!("the corner at {}", node.point())))
    };
    let bridges = (0..coedges.len()).map(bridge_after).collect::<Result<Vec<_>>>()?;
    let mut links = Vec::new();
    for (i, coedge) in coedges.iter().enumerate() {
        let Some(whole) = Stretch::of(&coedge.edge) else { continue };
        let from = bridges[(i + coedges.len() - 1) % coedges.len()].as_ref().map_or(0.0, |own| own.fractions[1]);
        let to = bridges[i].as_ref().map_or(1.0, |own| own.fractions[0]);
        // An edge that the corners use up exactly is left out.
        let left = (to - from) * whole.length();
        ensure!(left >= -LINEAR, Geometry, "the corners at the ends of the edge through {} overlap", whole.at(0.5));
        if left > LINEAR {
            let stretch = whole.part(Interval::between(coedge.parameter(from), coedge.parameter(to)));
            links.push(Link { stretch, forward: coedge.forward, source: Some(coedge.edge.id()) });
        }
        links.extend(bridges[i].iter().map(|own| Link { stretch: own.stretch.clone(), forward: true, source: None }));
    }
    let mut nodes: Vec<Node> = links.iter().map(|link| Node::new(link.end(0))).collect();
    nodes.push(if ring.is_closed() { nodes[0].clone() } else { Node::new(links[links.len() - 1].end(1)) });
    let coedge = |(i, link): (usize, Link)| {
        let ends = if link.forward { [i, i + 1] } else { [i + 1, i] }.map(|place| nodes[place].clone());
        let edge = Edge::new(link.stretch.curve, link.stretch.range, ends);
        link.source.inspect(|&source| history.record(edge.id(), source));
        Coedge::new(edge, link.forward)
    };
    Ok(Loop::new(links.into_iter().enumerate().map(coedge).collect()))
}

/// A wire or a planar face with corners cut off, at the nodes with the given places. A node that is no corner stays.
pub fn relieve(body: &Body, corners: &[(usize, Relief)], history: &mut History) -> Result<Body> {
    let reliefs = corners.iter().map(|&(place, relief)| (body.index().nodes[place].id(), relief)).collect();
    match (body.kind(), body.faces()) {
        (BodyKind::Wire(ring), _) => {
            let is_chain = ring.coedges().windows(2).all(|pair| pair[0].end() == pair[1].start());
            ensure!(is_chain, Topology, "the wire branches");
            Ok(BodyKind::Wire(relieved(ring, &reliefs, history)?).into())
        }
        (_, [face]) if face.surface().as_plane().is_some() => {
            let loops =
                face.loops().iter().map(|ring| relieved(ring, &reliefs, history)).collect::<Result<Vec<_>>>()?;
            let made = build::face(face.surface(), &loops, face.outer(), face.is_reversed())?;
            history.record(made.id(), face.id());
            Ok(BodyKind::Face(made).into())
        }
        _ => bail!(NotTopology, "the Body is not a wire or one planar Face"),
    }
}
