//! The topology of a swept body: a copy of the profile at each end of each leg, with rails and side faces between.

use super::leg::Leg;
use super::wall::Wall;
use super::{Path, Profile, clash};
use crate::error::{Error, Result};
use crate::geom::pcurve;
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{Transform, least_by};
use crate::model::stretch::Stretch;
use crate::topo::{Body, BodyKind, Coedge, Edge, Face, History, Id, Loop, Node, Shell, check, mass, orient};

/// The two ways in which clients expect a swept body to be numbered and a swept sheet to face.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Sides and then both caps, each side listing its rails first. The normal is motion × tangent.
    SidesFirst,
    /// A cap, the sides and the other cap, each side listing its edges as they come. The normal is tangent × motion.
    CapFirst,
}

/// A copy of the profile's nodes and edges, in the order of its index.
#[derive(Clone)]
pub struct Station {
    pose: Transform,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

impl Station {
    /// The profile at `pose`. What lies on the axis of the leg that led there is shared with the station before it.
    pub fn new(profile: &Profile, pose: Transform, before: Option<(&Self, &Leg)>) -> Self {
        let node = |(i, own): (usize, &Node)| match before {
            Some((before, leg)) if stays(&before.nodes[i], leg) => before.nodes[i].clone(),
            _ => Node::with_tolerance(pose.point(own.point()), own.tolerance()),
        };
        let nodes: Vec<Node> = profile.index.nodes.iter().enumerate().map(node).collect();
        let edge = |(i, own): (usize, &Edge)| match before {
            Some((before, leg)) if lies_on_axis(&before.edges[i], leg) => before.edges[i].clone(),
            _ => {
                let ends = own.nodes().each_ref().map(|node| nodes[profile.index.place(node.id())].clone());
                let curve = own.curve().map(|curve| curve.transformed(&pose));
                let edge = Edge::from_parts(curve, own.range(), ends, own.tolerance(), own.lists_end_first());
                edge.nodes().iter().zip(edge.range().ends()).for_each(|(node, t)| node.cover(edge.point(t)));
                edge
            }
        };
        let edges = profile.index.edges.iter().enumerate().map(edge).collect();
        Self { pose, nodes, edges }
    }

    pub fn cap(&self, profile: &Profile, face: &Face, reversed: bool) -> Face {
        let surface = face.surface().transformed(&self.pose);
        let copy =
            |own: &Coedge| Coedge { edge: self.edges[profile.index.place(own.edge.id())].clone(), ..own.clone() };
        let ring = |own: &Loop| own.like(Id::fresh(), own.coedges().iter().map(copy).collect(), Some(surface.clone()));
        let loops = face.loops().iter().map(ring).collect();
        Face::from_parts(surface.clone(), loops, face.outer(), reversed, face.tolerance())
    }
}

fn stays(node: &Node, leg: &Leg) -> bool {
    leg.holds(node.point(), node.tolerance())
}

fn lies_on_axis(edge: &Edge, leg: &Leg) -> bool {
    !edge.is_degenerate()
        && edge.nodes().iter().all(|node| stays(node, leg))
        && edge.samples().into_iter().all(|t| leg.holds(edge.point(t), edge.tolerance()))
}

/// One leg, with the stations at its ends and the rail of each node that moves.
struct Bay<'a> {
    leg: &'a Leg,
    ends: [&'a Station; 2],
    rails: Vec<Option<Edge>>,
}

impl<'a> Bay<'a> {
    fn new(leg: &'a Leg, ends: [&'a Station; 2]) -> Self {
        let rail = |(near, far): (&Node, &Node)| {
            (!stays(near, leg)).then(|| Edge::new(leg.track(near.point()), leg.range(), [near.clone(), far.clone()]))
        };
        Self { leg, ends, rails: ends[0].nodes.iter().zip(&ends[1].nodes).map(rail).collect() }
    }

    /// The face that one of the profile's edges makes, with the normal tangent × motion; none if it is on the axis.
    fn side(&self, profile: &Profile, own: &Coedge, order: Order) -> Result<Option<Face>> {
        let [near, far] = self.ends.map(|station| &station.edges[profile.index.place(own.edge.id())]);
        let Some(stretch) = Stretch::of(near).filter(|_| !lies_on_axis(near, self.leg)) else { return Ok(None) };
        let slack = 0.4 * near.tolerance();
        let wall = Wall::new(&stretch, self.leg, slack)?;
        // Counterclockwise in (t, s): down the first rail, along the edge, up the second rail, and back along the copy.
        let mut uses: [Option<Coedge>; 4] = Default::default();
        for end in [0, 1] {
            let (node, t) = (&near.nodes()[end], near.range().ends()[end]);
            let rail = match &self.rails[profile.index.place(own.edge.nodes()[end].id())] {
                Some(rail) => Some(rail.clone()),
                None => wall.chart.as_ref().map(|_| Edge::degenerate(node.clone(), self.leg.range())),
            };
            let pcurve = wall.chart.as_ref().map(|chart| chart.rail_at(t));
            uses[2 * end] = rail.map(|edge| Coedge { edge, forward: end == 1, pcurve });
            let pcurve = wall.chart.as_ref().map(|chart| chart.edge_at(self.leg.range().ends()[end]));
            uses[2 * end + 1] = Some(Coedge { edge: [near, far][end].clone(), forward: end == 0, pcurve });
        }
        for coedge in uses.iter_mut().flatten().filter(|coedge| coedge.pcurve.is_none()) {
            let project = |curve| pcurve::project(&wall.surface, curve, coedge.edge.range(), FIT);
            coedge.pcurve = coedge.edge.curve().map(project).transpose()?;
        }
        // A rail is the track of a node, and the wall that of a curve which may end beside the node.
        for (rail, t) in [&uses[0], &uses[2]].into_iter().zip(near.range().ends()) {
            if let Some(Coedge { edge, .. }) = rail {
                let gap = edge.nodes()[0].point().distance(near.point(t));
                edge.cover(if edge.is_degenerate() { 2.0 * (gap + slack) } else { gap + slack });
            }
        }
        let listing = match order {
            Order::SidesFirst => [0, 2, 1, 3],
            Order::CapFirst if own.forward => [0, 1, 2, 3],
            Order::CapFirst => [2, 1, 0, 3],
        };
        let is_ring = near == far && wall.chart.is_none();
        let (loops, outer) = if is_ring { rings(&wall, uses) } else { (vec![border(&wall, uses, listing)], 0) };
        let loops = loops.into_iter().map(|ring| if wall.is_mirrored { ring.reversed() } else { ring }).collect();
        let reversed = wall.is_mirrored == own.forward;
        Ok(Some(Face::from_parts(wall.surface, loops, outer, reversed, LINEAR)))
    }
}

/// The loop of those of `uses` that exist, numbered in the order of `listing`.
fn border(wall: &Wall, uses: [Option<Coedge>; 4], listing: [usize; 4]) -> Loop {
    let place = |slot: usize| uses[..slot].iter().flatten().count();
    let listing: Vec<usize> = listing.into_iter().filter(|&slot| uses[slot].is_some()).map(place).collect();
    Loop::on(&wall.surface, uses.into_iter().flatten().collect()).relisted(&listing)
}

/// The loops of a flat ring or disc, which needs no seam, and the place of the outer one.
fn rings(wall: &Wall, [first, _, second, _]: [Option<Coedge>; 4]) -> (Vec<Loop>, usize) {
    let loops: Vec<Loop> =
        [first, second].into_iter().flatten().map(|rail| Loop::on(&wall.surface, vec![rail])).collect();
    let outer = least_by(0..loops.len(), |&place| -loops[place].coedges()[0].edge.length()).unwrap_or(0);
    (loops, outer)
}

/// The checked body that the profile covers along the path.
pub fn body(profile: &Profile, path: &Path, order: Order, history: &mut History) -> Result<Body> {
    let mut stations = vec![Station::new(profile, Transform::IDENTITY, None)];
    for (k, leg) in path.legs.iter().enumerate() {
        stations.push(match path.is_closed && k + 1 == path.legs.len() {
            true => stations[0].clone(),
            false => Station::new(profile, stations[k].pose.then(&leg.end()), Some((&stations[k], leg))),
        });
    }
    let poses: Vec<Transform> = stations.iter().map(|station| station.pose).collect();
    let advances = clash::require_one_way(profile, path, &poses)?;
    let turns_over = if profile.face.is_some() { !advances } else { order == Order::SidesFirst };
    let bays: Vec<Bay> =
        path.legs.iter().zip(stations.windows(2)).map(|(leg, at)| Bay::new(leg, [&at[0], &at[1]])).collect();
    let mut faces = Vec::new();
    for own in &profile.sides {
        let name = |error: Error| error.within(format_args!("Edge {} of the profile", profile.number(&own.edge)));
        for bay in &bays {
            if let Some(face) = bay.side(profile, own, order).map_err(name)? {
                history.record(face.id(), own.edge.id());
                faces.push(face.flipped_if(turns_over));
            }
        }
    }
    ensure!(!faces.is_empty(), Geometry, "the whole profile lies on the axis");
    clash::require_apart(profile, path, &poses)?;
    if let Some(face) = profile.face.as_ref().filter(|_| !path.is_closed) {
        let place = if order == Order::CapFirst { 0 } else { faces.len() };
        faces.insert(place, stations[0].cap(profile, face, advances));
        faces.push(stations[path.legs.len()].cap(profile, face, !advances));
    }
    closed_up(profile, faces, path.is_closed)
}

/// The checked body of a sweep's sides and caps.
pub fn closed_up(profile: &Profile, faces: Vec<Face>, is_closed: bool) -> Result<Body> {
    let body = match (&profile.face, is_closed) {
        (None, _) => BodyKind::Sheet(orient::connected(&faces).into_iter().map(Shell::new).collect()).into(),
        (Some(_), false) => Body::solid(Shell::new(faces)),
        (Some(_), true) => with_voids(&faces),
    };
    check::require_valid(&body)?;
    Ok(body)
}

/// The solid of a closed path, on which a hole in the profile makes a void.
fn with_voids(faces: &[Face]) -> Body {
    let shells: Vec<Shell> = orient::connected(faces).into_iter().map(Shell::new).collect();
    let largest = || least_by(0..shells.len(), |&place| -mass::volume(shells[place].faces()));
    let outer = if shells.len() > 1 { largest().unwrap_or(0) } else { 0 };
    BodyKind::Solid { shells, outer }.into()
}
