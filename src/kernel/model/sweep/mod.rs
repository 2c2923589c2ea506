//! Extrusions, rotations and sweeps: the bodies that a profile covers as it moves.
//!
//! All three are one construction. The motion is a list of [`leg`]s. Each edge of the profile makes a [`wall`] on each
//! leg, and each node a rail; those two modules hold all the geometry. [`assemble`] joins the pieces, once [`clash`]
//! has made sure that the profile does not pass through its own track. [`corners`] joins them at mitred and round kinks.

mod assemble;
mod carriage;
mod clash;
mod corners;
mod leg;
mod morph;
pub mod moving;
mod outline;
mod profile;
mod screw;
mod spine;
mod wall;

use std::f64::consts::TAU;

use assemble::Order;
pub(super) use carriage::Carriage;
pub use corners::{Corners, cornered};
pub(super) use leg::Leg;
pub use morph::morph;
pub use profile::Profile;
pub use screw::Screw;
pub use spine::{Kink, Steering, kinks};

use crate::error::Result;
use crate::math::tolerance::{ANGULAR, LINEAR};
use crate::math::{DVec3, Transform, direction};
use crate::topo::{Body, History, Loop};

/// The legs of a motion, each starting where the one before it has left the profile.
struct Path {
    legs: Vec<Leg>,
    /// Whether the last leg brings the profile back to where it started.
    is_closed: bool,
    /// After each leg, the kink about which the profile is turned, if it is.
    kinks: Vec<Option<Kink>>,
}

impl Path {
    fn unbroken(legs: Vec<Leg>, is_closed: bool) -> Self {
        Self { kinks: vec![None; legs.len()], legs, is_closed }
    }

    /// The profile's place at the start of each leg, and at the end of the path.
    fn poses(&self) -> Vec<Transform> {
        let mut poses = vec![Transform::IDENTITY];
        for (leg, kink) in self.legs.iter().zip(&self.kinks) {
            let end = poses[poses.len() - 1].then(&leg.end());
            poses.push(kink.map_or(end, |kink| end.then(&kink.turn())));
        }
        poses
    }
}

/// Moves the profile by `distance` along a direction. In all three operations, `history` learns which edge made each
/// side face.
pub fn extrude(profile: &Profile, distance: f64, along: DVec3, history: &mut History) -> Result<Body> {
    let direction = direction(along)? * distance.signum();
    ensure!(distance.abs() > LINEAR, Geometry, "the distance, {distance}, is within the tolerance of {LINEAR:e}");
    let path = Path::unbroken(vec![Leg::Shift { direction, length: distance.abs() }], false);
    assemble::body(profile, &path, Order::SidesFirst, history)
}

/// Turns the profile right-handed about an axis, by `angle` radians or at most one whole turn.
pub fn rotate(profile: &Profile, angle: f64, origin: DVec3, axis: DVec3, history: &mut History) -> Result<Body> {
    let axis = direction(axis)? * angle.signum();
    ensure!(angle.abs() > ANGULAR, Geometry, "the angle is zero");
    let is_closed = is_whole_turn(profile, angle, origin);
    let angle = if is_closed { TAU } else { angle.abs() };
    let path = Path::unbroken(vec![Leg::Turn { origin, axis, angle }], is_closed);
    assemble::body(profile, &path, Order::SidesFirst, history)
}

/// A gap that is nowhere wider than the tolerance is no gap.
fn is_whole_turn(profile: &Profile, angle: f64, origin: DVec3) -> bool {
    (TAU - angle.abs()) * profile.reach_from(origin) <= LINEAR
}

/// Moves the profile by a screw motion, as for a thread or a twisted extrusion. Each edge makes a face for each half
/// turn, so that no face lies beside itself.
pub fn screw(profile: &Profile, motion: Screw, history: &mut History) -> Result<Body> {
    assemble::body(profile, &Path::unbroken(screw_legs(profile, motion)?, false), Order::SidesFirst, history)
}

pub(super) fn screw_legs(profile: &Profile, motion: Screw) -> Result<Vec<Leg>> {
    let (mut centre, mut legs) = (profile.bounds.centre(), Vec::new());
    for part in motion.half_turns() {
        let leg = part.leg((centre, 0.5 * profile.bounds.diagonal()))?;
        centre = leg.end().point(centre);
        legs.push(leg);
    }
    Ok(legs)
}

/// The legs along a spine, each with the kink after it if the profile `turns` at those.
pub(super) fn legs(
    spine: &Loop,
    steering: Steering,
    profile: &Profile,
    turns: bool,
) -> Result<Vec<(Leg, Option<Kink>)>> {
    let path =
        if turns { spine::path_with_kinks(spine, steering, profile) } else { spine::path(spine, steering, profile) }?;
    Ok(path.legs.into_iter().zip(path.kinks).collect())
}

/// Carries the profile from where it stands by the motion of a frame along `spine`.
pub fn sweep(profile: &Profile, spine: &Loop, steering: Steering, history: &mut History) -> Result<Body> {
    let path = spine::path(spine, steering, profile)?;
    let profile = match path.legs[0] {
        Leg::Turn { axis, .. } => &profile.with_lines_along(axis, history)?,
        _ => profile,
    };
    assemble::body(profile, &path, Order::CapFirst, history)
}

#[cfg(test)]
mod tests;
