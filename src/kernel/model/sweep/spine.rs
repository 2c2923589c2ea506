//! The motion of a frame along a spine, as legs.
//!
//! A line gives a shift and an arc a turn, so ducts of lines and arcs come out analytic. At a kink the profile either
//! goes on in the new direction without turning, or is turned with the tangent for [`super::corners`] to join up.

use glam::{DAffine3, DMat3};

use super::leg::{Glide, Leg, about};
use super::{Path, Profile, Screw};
use crate::error::Result;
use crate::geom::{Break, CurveKind};
use crate::math::tolerance::{FIT, LINEAR, PARAMETRIC};
use crate::math::{DVec3, Interval, Transform, angle_between, least_by};
use crate::model::stretch::Stretch;
use crate::topo::Loop;

/// How the profile turns as it goes along the spine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Steering {
    /// With the tangent, and never about it.
    Untwisted,
    /// With the tangent and the principal normal.
    Frenet,
    /// Not at all.
    Fixed,
}

/// The angle in radians below which tangents at a joint count as one.
const SMOOTH: f64 = 1e-6;

/// The error allowed to a fitted motion, as a share of its size, where that is more than [`FIT`].
const RELATIVE_FIT: f64 = 1e-9;

/// A point at which the spine's tangent jumps.
#[derive(Clone, Copy, Debug)]
pub struct Kink {
    pub point: DVec3,
    /// The unit tangents before it and after it.
    pub tangents: [DVec3; 2],
}

impl Kink {
    fn between(before: &Stretch, after: &Stretch) -> Option<Self> {
        let tangents = [tangent(before, before.range.hi), tangent(after, after.range.lo)];
        Some(Self { point: after.at(0.0), tangents }).filter(|kink| kink.angle() > SMOOTH)
    }

    /// By how much the spine turns, in radians.
    pub fn angle(&self) -> f64 {
        angle_between(self.tangents[0], self.tangents[1])
    }

    pub(super) fn axis(&self) -> DVec3 {
        self.tangents[0].cross(self.tangents[1]).normalize()
    }

    /// The side to which the spine turns, as it comes to the kink.
    pub(super) fn inward(&self) -> DVec3 {
        self.axis().cross(self.tangents[0])
    }

    pub(super) fn turn(&self) -> Transform {
        Transform::rotation(self.point, self.axis(), self.angle())
    }
}

/// The smooth pieces of a spine, each with the number of its edge.
fn pieces(spine: &Loop) -> Result<Vec<(usize, Stretch)>> {
    let is_chain = spine.coedges().windows(2).all(|pair| pair[0].end() == pair[1].start());
    ensure!(is_chain, Topology, "the spine branches");
    let mut pieces = Vec::new();
    for (coedge, number) in spine.coedges().iter().zip(1..) {
        let Some(stretch) = Stretch::along(coedge) else { continue };
        pieces.extend(smooth_pieces(&stretch)?.into_iter().map(|piece| (number, piece)));
    }
    ensure!(!pieces.is_empty(), Degenerate, "the spine has no length");
    Ok(pieces)
}

/// What follows each piece.
fn kinks_after(pieces: &[(usize, Stretch)], is_closed: bool) -> Vec<Option<Kink>> {
    let next = |i: usize| pieces.get(i + 1).or(pieces.first().filter(|_| is_closed));
    (0..pieces.len()).map(|i| Kink::between(&pieces[i].1, &next(i)?.1)).collect()
}

pub fn kinks(spine: &Loop) -> Result<Vec<Kink>> {
    Ok(kinks_after(&pieces(spine)?, spine.is_closed()).into_iter().flatten().collect())
}

pub fn first_tangent(spine: &Loop) -> Result<DVec3> {
    pieces(spine).map(|pieces| tangent(&pieces[0].1, pieces[0].1.range.lo))
}

/// The path on which the profile passes kinks without turning.
pub fn path(spine: &Loop, steering: Steering, profile: &Profile) -> Result<Path> {
    let pieces = pieces(spine)?;
    let kinks = vec![None; pieces.len()];
    path_of(spine, pieces, kinks, steering, profile)
}

/// The path on which it turns at each.
pub fn path_with_kinks(spine: &Loop, steering: Steering, profile: &Profile) -> Result<Path> {
    let pieces = pieces(spine)?;
    let kinks = kinks_after(&pieces, spine.is_closed());
    if let Some(kink) = kinks.iter().flatten().find(|kink| kink.angle() > std::f64::consts::PI - SMOOTH) {
        bail!(Geometry, "the spine doubles back at {}", kink.point);
    }
    path_of(spine, pieces, kinks, steering, profile)
}

fn path_of(
    spine: &Loop,
    mut pieces: Vec<(usize, Stretch)>,
    mut kinks: Vec<Option<Kink>>,
    steering: Steering,
    profile: &Profile,
) -> Result<Path> {
    let (mut legs, mut end) = follow(&pieces, &kinks, steering, profile, &vec![0.0; pieces.len()])?;
    if !spine.is_closed() {
        return Ok(Path { legs, is_closed: false, kinks });
    }
    let (start, heading) = (pieces[0].1.at(0.0), tangent(&pieces[0].1, pieces[0].1.range.lo));
    let allowed = spine.coedges().iter().map(|coedge| coedge.start().tolerance()).fold(profile.tolerance, f64::max);
    let gap = |end: &Transform| {
        let points = profile.sides.iter().flat_map(|side| [0.0, 0.4, 0.7].map(|share| side.point(share)));
        points.map(|point| end.point(point).distance(point)).fold(0.0, f64::max)
    };
    if gap(&end) > allowed && angle_between(end.direction(heading), heading) < SMOOTH {
        // A frame comes back from a loop in space turned about the tangent. That turn is undone on the way.
        let frame = about(start, heading, heading.any_orthonormal_vector());
        let back = frame.local_vector(end.direction(frame.x));
        let twists = spread_twist(-back.y.atan2(back.x), &mut pieces, &mut kinks);
        (legs, end) = follow(&pieces, &kinks, steering, profile, &twists)?;
    }
    ensure!(gap(&end) <= allowed, Geometry, "the spine is closed, but the profile comes back {:.3e} away", gap(&end));
    Ok(Path { legs, is_closed: true, kinks })
}

/// The twist of each piece, which is even along the spine. But the sides of a corner meet only if neither twists, so with
/// kinks the longest piece is cut in three, and its middle takes all.
fn spread_twist(twist: f64, pieces: &mut Vec<(usize, Stretch)>, kinks: &mut Vec<Option<Kink>>) -> Vec<f64> {
    let lengths: Vec<f64> = pieces.iter().map(|(_, piece)| piece.length()).collect();
    if kinks.iter().all(Option::is_none) {
        let total: f64 = lengths.iter().sum();
        return lengths.iter().map(|length| twist * length / total).collect();
    }
    let longest = least_by(0..pieces.len(), |&place| -lengths[place]).unwrap_or(0);
    let (number, whole) = pieces[longest].clone();
    pieces.splice(longest..=longest, whole.range.parts(3).map(|third| (number, whole.part(third))));
    kinks.splice(longest..longest, [None; 2]);
    (0..pieces.len()).map(|place| if place == longest + 1 { twist } else { 0.0 }).collect()
}

/// An edge cut at the kinks inside it.
fn smooth_pieces(edge: &Stretch) -> Result<Vec<Stretch>> {
    let step = 100.0 * PARAMETRIC * edge.range.length();
    let is_kink = |at: f64| {
        // Beside the break, the turn of the tangent within each side is taken off.
        let [before, after] = [-step, step].map(|step| {
            let [_, first, second] = edge.curve.jet(at + step);
            first - step * second
        });
        angle_between(before, after) > SMOOTH
    };
    let kinks: Vec<Break> = edge.breaks().into_iter().filter(|own| own.continuity == 0 && is_kink(own.at)).collect();
    let piece = |range: Interval| match edge.curve.kind() {
        // A piece of its own has the derivatives of the right side at both its ends.
        CurveKind::Spline(_) => Ok(Stretch { curve: edge.curve.to_spline(range)?.into(), range }),
        _ => Ok(edge.part(range)),
    };
    Break::pieces(&kinks, edge.range).into_iter().map(piece).collect()
}

/// The legs along numbered pieces of spine with `twists` in radians added on each, and where they leave the profile.
fn follow(
    pieces: &[(usize, Stretch)],
    kinks: &[Option<Kink>],
    steering: Steering,
    profile: &Profile,
    twists: &[f64],
) -> Result<(Vec<Leg>, Transform)> {
    let (mut legs, mut pose) = (Vec::new(), Transform::IDENTITY);
    for (((number, piece), kink), &twist) in pieces.iter().zip(kinks).zip(twists) {
        let ball = (pose.point(profile.bounds.centre()), 0.5 * profile.bounds.diagonal());
        let leg = leg(piece, steering, ball, twist)
            .map_err(|error| error.within(format_args!("Edge {number} of the spine")))?;
        pose = pose.then(&leg.end());
        pose = kink.map_or(pose, |kink| pose.then(&kink.turn()));
        legs.push(leg);
    }
    Ok((legs, pose))
}

/// The leg along one smooth piece, for a profile that is in `ball`.
fn leg(piece: &Stretch, steering: Steering, ball: (DVec3, f64), twist: f64) -> Result<Leg> {
    let (range, start) = (piece.range, piece.at(0.0));
    match (piece.straight_direction(FIT), piece.curve.kind()) {
        _ if twist != 0.0 => {}
        (Some(direction), _) => return Ok(Leg::Shift { direction, length: start.distance(piece.at(1.0)) }),
        (_, CurveKind::Circle { frame, .. }) if steering != Steering::Fixed => {
            return Ok(Leg::Turn { origin: frame.origin, axis: frame.x.cross(frame.y), angle: range.length() });
        }
        _ => {}
    }
    // On a plane curve the two frames move alike, but for the flip of Frenet's at an inflection.
    let steering = if steering == Steering::Frenet && is_planar(piece) { Steering::Untwisted } else { steering };
    // Along a helix, Frenet's frame moves by a screw.
    if let Some(screw) = (steering == Steering::Frenet && twist == 0.0).then(|| Screw::along(piece)).flatten() {
        return screw.leg(ball);
    }
    let carried = Carried::new(piece);
    let frame = |t: f64| {
        let (point, heading) = (piece.curve.point(t), tangent(piece, t));
        let normal = match steering {
            Steering::Fixed => return DAffine3::from_translation(point),
            Steering::Untwisted => carried.at(t),
            Steering::Frenet => principal_normal(piece, t),
        };
        about(point, heading, DMat3::from_axis_angle(heading, twist * range.fraction(t)) * normal).to_world()
    };
    let lost = [1, 2, 0][steering as usize];
    let mut breaks = piece.breaks();
    breaks.iter_mut().for_each(|own| own.continuity = own.continuity.saturating_sub(lost));
    let (back, tolerance) = (frame(range.lo).inverse(), FIT.max(RELATIVE_FIT * (piece.length() + ball.1)));
    let glide = Glide::fit(ball, (range, &breaks), tolerance, |t| frame(t) * back).map_err(|error| match steering {
        Steering::Frenet => error.within("its Frenet frame jumps, which mode 0 avoids"),
        _ => error.within("it has a cusp"),
    })?;
    Ok(Leg::Glide(Box::new(glide)))
}

fn is_planar(piece: &Stretch) -> bool {
    let arms: Vec<DVec3> = piece.samples(4).into_iter().map(|t| piece.curve.point(t) - piece.at(0.0)).collect();
    let longest = |a: DVec3, b: DVec3| if b.length() > a.length() { b } else { a };
    let chord = arms.iter().copied().fold(DVec3::ZERO, longest);
    let normal = arms.iter().map(|arm| arm.cross(chord)).fold(DVec3::ZERO, longest).normalize_or_zero();
    arms.iter().all(|arm| arm.dot(normal).abs() <= LINEAR)
}

/// A vector along the curve that may vanish at an end, and then has the direction of its derivative towards the inside.
fn limit(piece: &Stretch, t: f64, [own, derivative]: [DVec3; 2]) -> DVec3 {
    let inward = derivative * (piece.range.mid() - t);
    if own.length() > PARAMETRIC * inward.length() { own } else { inward }
}

fn tangent(piece: &Stretch, t: f64) -> DVec3 {
    let [_, first, second] = piece.curve.jet(t);
    limit(piece, t, [first, second]).normalize()
}

fn principal_normal(piece: &Stretch, t: f64) -> DVec3 {
    let ([_, _, second, third], heading) = (piece.curve.jet(t), tangent(piece, t));
    limit(piece, t, [second, third].map(|own| own.reject_from_normalized(heading)))
}

/// A normal that is carried along a curve without turning about the tangent.
struct Carried<'a> {
    piece: &'a Stretch,
    stations: Vec<(f64, DVec3)>,
}

impl<'a> Carried<'a> {
    fn new(piece: &'a Stretch) -> Self {
        /// With this many, a step turns by under 0.02 radians and errs by under 1e-11.
        const STEPS_IN_A_SEGMENT: usize = 32;
        let start = (piece.range.lo, tangent(piece, piece.range.lo).any_orthonormal_vector());
        let mut carried = Self { piece, stations: vec![start] };
        for segment in &piece.curve.segments(piece.range).list {
            for step in segment.range.parts(STEPS_IN_A_SEGMENT) {
                carried.stations.push((step.hi, carried.at(step.hi)));
            }
        }
        carried
    }

    /// One step of Magnus' fourth-order method, from the last station before `t`.
    fn at(&self, t: f64) -> DVec3 {
        let (from, normal) = self.stations[self.stations.partition_point(|station| station.0 <= t).max(1) - 1];
        let [early, late] = [-1.0, 1.0].map(|side| {
            let [_, first, second] = self.piece.curve.jet(Interval::new(from, t).at(0.5 + side / 12f64.sqrt()));
            (t - from) * first.cross(second) / first.length_squared()
        });
        let turn = 0.5 * (early + late) + late.cross(early) / 48f64.sqrt();
        turn.try_normalize().map_or(normal, |axis| DMat3::from_axis_angle(axis, turn.length()) * normal)
    }
}
