//! Sweeps that keep their section through the kinks of the spine.
//!
//! At a kink the profile is turned about the corner's axis, which is square to both tangents. On the inside of the
//! corner the tracks of a point before and after it cross, and are cut there. On the outside they fall short, and
//! *fillers* close the gap: a turn for a round corner, or for a mitre a straight run on from each curved leg. A straight
//! leg needs no filler, since it can be made longer. So each point has its own span of each leg, which may be empty,
//! and the profile is first cut wherever it passes from the inside of a corner with fillers to the outside.

use glam::{DAffine3, DMat3};

use super::assemble::{self, Station};
use super::leg::Leg;
use super::spine::{self, Kink};
use super::wall::Wall;
use super::{Path, Profile, Steering, clash};
use crate::error::Result;
use crate::geom::{Curve, fit, pcurve};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Interval, Transform, solve_symmetric};
use crate::model::stretch::Stretch;
use crate::topo::{Body, Coedge, Edge, Face, History, Loop, Node, check};

/// What a sweep does at a kink of its spine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Corners {
    /// The two sides run on until they meet.
    Mitre,
    /// The outside turns about the kink, and the inside is mitred.
    Round,
}

/// A leg, with the profile's place at its start.
struct Run {
    leg: Leg,
    pose: Transform,
    /// The values of s that the spine itself covers. A straight filler has none.
    range: Interval,
}

impl Run {
    /// The place and the velocity at `s` of a point of the profile.
    fn track(&self, point: DVec3, s: f64) -> [DVec3; 2] {
        self.leg.maps(s).map(|map| map.transform_point3(self.pose.point(point)))
    }

    fn heading(&self) -> Option<DVec3> {
        if let Leg::Shift { direction, .. } = self.leg { Some(direction) } else { None }
    }
}

/// What lies between two legs of the spine, by the places of the runs.
struct Joint {
    before: usize,
    fillers: Vec<usize>,
    after: usize,
    /// With the profile's place as it comes to it.
    kink: Option<(Kink, Transform)>,
}

impl Joint {
    /// How far a point of the profile is to the outside of the corner.
    fn overhang(&self, point: DVec3) -> f64 {
        self.kink.map_or(0.0, |(kink, pose)| (kink.point - pose.point(point)).dot(kink.inward()))
    }
}

/// How a node or an edge of the profile passes from one run to the next that it uses.
#[derive(Clone, Copy)]
struct Handover {
    runs: [usize; 2],
    /// The corner, if the two tracks are cut where they cross. Otherwise one run ends where the other starts.
    crossing: Option<Kink>,
}

struct Course {
    runs: Vec<Run>,
    joints: Vec<Joint>,
    corners: Corners,
    is_closed: bool,
}

impl Course {
    fn new(path: Path, corners: Corners, size: f64) -> Self {
        let (poses, count) = (path.poses(), path.legs.len());
        let is_straight: Vec<bool> = path.legs.iter().map(|leg| matches!(leg, Leg::Shift { .. })).collect();
        let ends: Vec<Transform> = path.legs.iter().zip(&poses).map(|(leg, pose)| pose.then(&leg.end())).collect();
        let run = |(leg, &pose): (Leg, &Transform)| Run { range: leg.range(), leg, pose };
        let mut runs: Vec<Run> = path.legs.into_iter().zip(&poses).map(run).collect();
        let mut joints = Vec::new();
        for before in 0..count - usize::from(!path.is_closed) {
            let (after, kink, first_filler) = ((before + 1) % count, path.kinks[before], runs.len());
            let straight = |direction: DVec3, pose: Transform| Run {
                leg: Leg::Shift { direction, length: size },
                pose,
                range: Interval::new(0.0, 0.0),
            };
            match (kink, corners) {
                (None, _) => {}
                (Some(kink), Corners::Round) => {
                    let leg = Leg::Turn { origin: kink.point, axis: kink.axis(), angle: kink.angle() };
                    runs.push(run((leg, &ends[before])));
                }
                (Some(kink), Corners::Mitre) => {
                    runs.extend((!is_straight[before]).then(|| straight(kink.tangents[0], ends[before])));
                    runs.extend((!is_straight[after]).then(|| straight(kink.tangents[1], poses[after])));
                }
            }
            let fillers = (first_filler..runs.len()).collect();
            joints.push(Joint { before, fillers, after, kink: kink.map(|kink| (kink, ends[before])) });
        }
        Self { runs, joints, corners, is_closed: path.is_closed }
    }

    /// The handovers of a part of the profile from first to last. `passes` says whether it uses a joint's fillers.
    fn handovers(&self, passes: impl Fn(&Joint) -> bool) -> Vec<Handover> {
        let mut all = Vec::new();
        for joint in &self.joints {
            let fillers = if passes(joint) { &joint.fillers[..] } else { &[] };
            let used = [&[joint.before], fillers, &[joint.after]].concat();
            for pair in used.windows(2) {
                let are_straight = pair.iter().all(|&run| self.runs[run].heading().is_some());
                let crosses = fillers.is_empty() || (self.corners == Corners::Mitre && are_straight);
                let crossing = joint.kink.filter(|_| crosses).map(|(kink, _)| kink);
                all.push(Handover { runs: [pair[0], pair[1]], crossing });
            }
        }
        all
    }

    /// The values of s at which a point leaves one run and enters the next.
    fn meeting(&self, handover: &Handover, point: DVec3) -> [f64; 2] {
        /// Newton's method starts from the answer for straight legs, and needs few steps.
        const MOST_STEPS: usize = 20;
        let runs = handover.runs.map(|run| &self.runs[run]);
        let mut at = DVec2::new(runs[0].range.hi, runs[1].range.lo);
        for _ in 0..if handover.crossing.is_some() { MOST_STEPS } else { 0 } {
            let ([from, leaving], [to, entering]) = (runs[0].track(point, at.x), runs[1].track(point, at.y));
            let normal_equations = [leaving.length_squared(), -leaving.dot(entering), entering.length_squared()];
            let pull = DVec2::new(leaving.dot(to - from), entering.dot(from - to));
            let Some(step) = solve_symmetric(normal_equations, pull) else { break };
            at += step;
            if (step.x * leaving).length() + (step.y * entering).length() <= 1e-3 * FIT {
                break;
            }
        }
        at.to_array()
    }

    /// Where a point passes from one run to the next; an error if its tracks miss each other.
    fn place(&self, handover: &Handover, point: DVec3, tolerance: f64) -> Result<DVec3> {
        let at = self.meeting(handover, point);
        let [from, to] = [0, 1].map(|k| self.runs[handover.runs[k]].track(point, at[k])[0]);
        ensure!(
            handover.crossing.is_none() || from.distance(to) <= 4.0 * tolerance,
            Geometry,
            "the sides do not meet in the corner at {from}: beside a kink, a curved spine must keep to the corner's plane, \
             and bend less tightly than the profile is wide"
        );
        Ok(from)
    }

    /// The edge in which the walls of two runs meet, and by how much its t exceeds that of the profile's edge.
    fn seam(&self, handover: &Handover, edge: &Stretch) -> Result<(Stretch, f64)> {
        let runs = handover.runs.map(|run| &self.runs[run]);
        match (handover.crossing, runs.map(Run::heading)) {
            (None, _) => Ok((Stretch { curve: edge.curve.transformed(&runs[1].pose), range: edge.range }, 0.0)),
            // The mitre of straight legs is the profile's shadow on the plane that halves the corner.
            (Some(kink), [Some(heading), Some(_)]) => {
                let normal = kink.tangents[0] + kink.tangents[1];
                let slide = heading / heading.dot(normal);
                let linear = DMat3::IDENTITY - DMat3::from_cols(slide * normal.x, slide * normal.y, slide * normal.z);
                let shadow = DAffine3::from_mat3_translation(linear, slide * kink.point.dot(normal));
                let image =
                    Stretch { curve: edge.curve.transformed(&runs[0].pose), range: edge.range }.image(&shadow)?;
                let shift = image.range.lo - edge.range.lo;
                Ok((image, shift))
            }
            _ => {
                let point = |t: f64| {
                    let point = edge.curve.point(t);
                    runs[0].track(point, self.meeting(handover, point)[0])[0]
                };
                Ok((Stretch { curve: fit::curve(edge.range, &edge.breaks(), FIT, point)?, range: edge.range }, 0.0))
            }
        }
    }
}

/// What a node or an edge of the profile leaves at the two ends of a run.
struct Passage<T> {
    run: usize,
    ends: [T; 2],
    /// `None` at an end of the whole sweep.
    handovers: [Option<Handover>; 2],
}

impl<T> Passage<T> {
    fn span(&self, course: &Course, point: DVec3) -> [f64; 2] {
        let nominal = course.runs[self.run].range.ends();
        [0, 1].map(|end| self.handovers[end].map_or(nominal[end], |own| course.meeting(&own, point)[1 - end]))
    }
}

/// The passages between things that are made at handovers, and at the two `ends` of an open sweep.
fn passages<T: Clone>(handovers: &[Handover], made: Vec<T>, ends: Option<[T; 2]>) -> Vec<Passage<T>> {
    let mut stops: Vec<(Option<Handover>, T)> = handovers.iter().copied().map(Some).zip(made).collect();
    match ends {
        Some([first, last]) => {
            stops.insert(0, (None, first));
            stops.push((None, last));
        }
        None => stops.insert(0, stops[stops.len() - 1].clone()),
    }
    let passage = |pair: &[(Option<Handover>, T)]| Passage {
        run: pair[0].0.map_or(0, |own| own.runs[1]),
        ends: [pair[0].1.clone(), pair[1].1.clone()],
        handovers: [pair[0].0, pair[1].0],
    };
    stops.windows(2).map(passage).collect()
}

/// The track of one node of the profile.
struct Track {
    passages: Vec<Passage<Node>>,
    rails: Vec<Edge>,
}

impl Track {
    fn new(course: &Course, node: &Node, ends: Option<[Node; 2]>) -> Result<Self> {
        let (point, tolerance) = (node.point(), node.tolerance());
        let handovers = course.handovers(|joint| joint.overhang(point) > tolerance);
        let place = |own: &Handover| Ok(Node::with_tolerance(course.place(own, point, tolerance)?, tolerance));
        let passages = passages(&handovers, handovers.iter().map(place).collect::<Result<_>>()?, ends);
        let rail = |passage: &Passage<Node>| {
            let (run, [start, end]) = (&course.runs[passage.run], passage.span(course, point));
            require_room(run, point, [start, end])?;
            let rail = Edge::new(run.leg.track(run.pose.point(point)), Interval::new(start, end), passage.ends.clone());
            Ok(rail)
        };
        let rails = passages.iter().map(rail).collect::<Result<_>>()?;
        Ok(Self { passages, rails })
    }

    fn rail(&self, run: usize) -> Option<&Edge> {
        self.passages.iter().position(|own| own.run == run).map(|place| &self.rails[place])
    }

    /// The node at which the track leaves `runs[0]` or enters `runs[1]`. One on a corner's axis uses no fillers.
    fn node(&self, joint: &Joint, runs: [usize; 2]) -> Node {
        let end_of = |run: usize, end: usize| self.passages.iter().find(|own| own.run == run).map(|own| &own.ends[end]);
        end_of(runs[0], 1).or(end_of(joint.before, 1)).expect("every track follows the spine's legs").clone()
    }
}

fn require_room(run: &Run, point: DVec3, [start, end]: [f64; 2]) -> Result<()> {
    let at = run.track(point, run.range.mid())[0];
    ensure!(start < end, Geometry, "the profile is too wide for the corners of the spine near {at}");
    Ok(())
}

/// A copy of one of the profile's edges, whose t is greater by `shift` if it is a conic.
#[derive(Clone)]
struct Seam {
    edge: Edge,
    shift: f64,
}

/// The faces that one edge of the profile makes, with the normal tangent × motion.
fn sides(course: &Course, edge: &Edge, tracks: [&Track; 2], ends: Option<[Edge; 2]>) -> Result<Vec<Face>> {
    let Some(stretch) = Stretch::of(edge) else { return Ok(Vec::new()) };
    let points: Vec<DVec3> = stretch.samples(4).into_iter().map(|t| stretch.curve.point(t)).collect();
    let handovers = course.handovers(|joint| points.iter().any(|&point| joint.overhang(point) > edge.tolerance()));
    let seam = |handover: &Handover| {
        points.iter().try_for_each(|&point| course.place(handover, point, edge.tolerance()).map(drop))?;
        let joint =
            course.joints.iter().find(|own| own.before == handover.runs[0] || own.fillers.contains(&handover.runs[0]));
        let nodes = tracks.map(|track| track.node(joint.expect("a handover is in a joint"), handover.runs));
        let (Stretch { curve, range }, shift) = course.seam(handover, &stretch)?;
        Ok(Seam { edge: Edge::new(curve, range, nodes), shift })
    };
    let ends = ends.map(|ends| ends.map(|edge| Seam { edge, shift: 0.0 }));
    let passages = passages(&handovers, handovers.iter().map(seam).collect::<Result<_>>()?, ends);
    for (passage, &point) in passages.iter().flat_map(|own| points.iter().map(move |point| (own, point))) {
        let run = &course.runs[passage.run];
        if run.range.length() > 0.0 {
            require_room(run, point, passage.span(course, point))?;
        }
    }
    passages.iter().map(|passage| side(course, &stretch, tracks, passage, 0.4 * edge.tolerance())).collect()
}

fn side(course: &Course, edge: &Stretch, tracks: [&Track; 2], passage: &Passage<Seam>, slack: f64) -> Result<Face> {
    let run = &course.runs[passage.run];
    let wall = Wall::new(&Stretch { curve: edge.curve.transformed(&run.pose), range: edge.range }, &run.leg, slack)?;
    let mut coedges = Vec::new();
    // Counterclockwise in (t, s): down the first rail, along the first seam, up the second rail, and back.
    for end in [0, 1] {
        let (Seam { edge: seam, shift }, t) = (&passage.ends[end], edge.range.ends()[end]);
        let is_pole = wall.chart.is_some() && matches!(run.leg, Leg::Turn { .. });
        let pole = || is_pole.then(|| Edge::degenerate(seam.nodes()[end].clone(), run.range));
        if let Some(rail) = tracks[end].rail(passage.run).cloned().or_else(pole) {
            coedges.push(Coedge {
                edge: rail,
                forward: end == 1,
                pcurve: wall.chart.as_ref().map(|own| own.rail_at(t)),
            });
        }
        let pcurve = match (&wall.chart, passage.handovers[end].and_then(|own| own.crossing)) {
            (None, _) => None,
            (Some(chart), None) => Some(chart.edge_at(run.range.ends()[end])),
            (Some(chart), Some(_)) => {
                let uv = |own: f64| {
                    let t = if seam.curve().is_some_and(Curve::is_line) {
                        edge.range.at(seam.range().fraction(own))
                    } else {
                        own - shift
                    };
                    chart.at(t, passage.span(course, edge.curve.point(t))[end])
                };
                let [_, along_u, along_v] = wall.surface.tangents(uv(seam.range().mid()).truncate());
                let speed = along_u.length().max(along_v.length()).max(1.0);
                Some(fit::curve(
                    seam.range(),
                    &Stretch::of(seam).map_or(Vec::new(), |own| own.breaks()),
                    FIT / speed,
                    uv,
                )?)
            }
        };
        coedges.push(Coedge { edge: seam.clone(), forward: end == 0, pcurve });
    }
    for coedge in &mut coedges {
        if let (None, Some(curve)) = (&coedge.pcurve, coedge.edge.curve()) {
            coedge.pcurve = Some(pcurve::project(&wall.surface, curve, coedge.edge.range(), FIT)?);
        }
        coedge.edge.cover(coedge.gap(&wall.surface).width);
    }
    let ring = Loop::on(&wall.surface, coedges);
    let ring = if wall.is_mirrored { ring.reversed() } else { ring };
    Ok(Face::from_parts(wall.surface, vec![ring], 0, wall.is_mirrored, LINEAR))
}

/// As [`super::sweep`], with the profile turned at each kink of the spine, so that its section stays the same.
///
/// Unless all kinks are mitres between straight edges, the profile must be flat and square to the start of the spine.
pub fn cornered(
    profile: &Profile,
    spine: &Loop,
    steering: Steering,
    corners: Corners,
    history: &mut History,
) -> Result<Body> {
    if steering == Steering::Fixed || spine::kinks(spine)?.is_empty() {
        return super::sweep(profile, spine, steering, history);
    }
    let path = spine::path_with_kinks(spine, steering, profile)?;
    let (poses, count) = (path.poses(), path.legs.len());
    let advances = clash::require_one_way(profile, &path, &poses)?;
    let course = Course::new(path, corners, profile.bounds.diagonal());

    let filled: Vec<&Joint> = course.joints.iter().filter(|joint| !joint.fillers.is_empty()).collect();
    for (kink, pose) in filled.iter().filter_map(|joint| joint.kink) {
        let mut points =
            profile.sides.iter().flat_map(|side| side.edge.samples().into_iter().map(|t| side.edge.point(t)));
        ensure!(
            points.all(|point| (pose.point(point) - kink.point).dot(kink.tangents[0]).abs() <= 4.0 * profile.tolerance),
            Geometry,
            "for the corner at {}, the profile must lie in the plane that is square to the start of the spine",
            kink.point
        );
    }
    let profile = &profile.cut_at_zeros(filled.iter().map(|joint| |point| joint.overhang(point)), history)?;

    let stations = [poses[0], poses[count]].map(|pose| Station::new(profile, pose, None));
    let ends = (!course.is_closed).then_some(stations.each_ref());
    let track =
        |(i, node): (usize, &Node)| Track::new(&course, node, ends.map(|ends| ends.map(|end| end.nodes[i].clone())));
    let tracks: Vec<Track> = profile.index.nodes.iter().enumerate().map(track).collect::<Result<_>>()?;
    let turns_over = profile.face.is_some() && !advances;
    let mut faces = Vec::new();
    for own in &profile.sides {
        let tracks = own.edge.nodes().each_ref().map(|node| &tracks[profile.index.place(node.id())]);
        let ends = ends.map(|ends| ends.map(|end| end.edges[profile.index.place(own.edge.id())].clone()));
        for face in sides(&course, &own.edge, tracks, ends)? {
            history.record(face.id(), own.edge.id());
            faces.push(face.flipped_if(turns_over == own.forward));
        }
    }
    if let Some((face, [first, last])) = profile.face.as_ref().zip(ends) {
        faces.insert(0, first.cap(profile, face, advances));
        faces.push(last.cap(profile, face, !advances));
    }
    let body = assemble::closed_up(profile, faces, course.is_closed)?;
    check::require_untangled(&body).map(|()| body)
}
