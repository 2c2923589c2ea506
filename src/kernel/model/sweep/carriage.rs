//! The moving frame of a smooth, open spine, for sweeps whose section changes on the way.

use super::leg::{Leg, about};
use super::{Profile, Steering, spine};
use crate::error::Result;
use crate::geom::{Break, Curve};
use crate::math::tolerance::LINEAR;
use crate::math::{DVec3, Frame, Interval, bracketed_root, least_by};
use crate::topo::Loop;

/// A leg, with the frame at its start and the piece of spine that it follows.
struct Stage {
    leg: Leg,
    start: Frame,
    track: Curve,
    length_before: f64,
}

/// A *place* on the spine is the number of legs before it, with a fraction of its own leg's range.
pub struct Carriage(Vec<Stage>);

impl Carriage {
    pub fn new(spine: &Loop, steering: Steering, profile: &Profile) -> Result<Self> {
        ensure!(!spine.is_closed(), Topology, "a spine with several sections or with guides cannot be closed");
        if let Some(kink) = spine::kinks(spine)?.first() {
            bail!(
                Geometry,
                "a spine with several sections or with guides must be smooth, but has a kink at {}",
                kink.point
            );
        }
        let (path, origin) = (spine::path(spine, steering, profile)?, spine.coedges()[0].start().point());
        let heading = spine::first_tangent(spine)?;
        let (first, mut length_before) = (about(origin, heading, heading.any_orthonormal_vector()), 0.0);
        let (poses, mut stages) = (path.poses(), Vec::new());
        for (leg, pose) in path.legs.into_iter().zip(poses) {
            let start = pose.frame(&first);
            let track = leg.track(start.origin);
            let length = track.length(leg.range());
            stages.push(Stage { leg, start, track, length_before });
            length_before += length;
        }
        Ok(Self(stages))
    }

    pub fn leg_count(&self) -> usize {
        self.0.len()
    }

    fn locate(&self, place: f64) -> (&Stage, f64) {
        let leg = (place as usize).min(self.0.len() - 1);
        (&self.0[leg], self.0[leg].leg.range().at(place - leg as f64))
    }

    /// Its z is the spine's tangent, unless the steering is fixed.
    pub fn frame(&self, place: f64) -> Frame {
        let (Stage { leg, start, .. }, s) = self.locate(place);
        let map = leg.maps(s)[0];
        let [x, z] = [start.x, start.z].map(|axis| map.transform_vector3(axis));
        about(map.transform_point3(start.origin), z.normalize(), x)
    }

    pub fn length_to(&self, place: f64) -> f64 {
        let (stage, s) = self.locate(place);
        let part = Interval::new(stage.leg.range().lo, s);
        stage.length_before + if part.length() > 0.0 { stage.track.length(part) } else { 0.0 }
    }

    pub fn nearest(&self, point: DVec3) -> f64 {
        let foot = |(leg, stage): (usize, &Stage)| {
            let range = stage.leg.range();
            Some(leg as f64 + range.fraction(stage.track.nearest(range, point).ok()?))
        };
        let feet = self.0.iter().enumerate().filter_map(foot);
        least_by(feet, |&place| self.frame(place).origin.distance(point)).unwrap_or(0.0)
    }

    /// The place at which the spine meets a plane that is nearest to another place.
    pub fn crossing(&self, plane: &Frame, near: f64) -> Option<f64> {
        const STEPS_IN_A_LEG: usize = 32;
        let height = |place: f64| plane.local(self.frame(place).origin).z;
        let places = Interval::new(0.0, self.0.len() as f64).steps(STEPS_IN_A_LEG * self.0.len());
        let heights: Vec<(f64, f64)> = places.map(|place| (place, height(place))).collect();
        let changes = heights.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
        let touching = heights.iter().filter(|own| own.1.abs() <= 10.0 * LINEAR).map(|own| own.0);
        least_by(changes.map(|pair| bracketed_root(height, pair[0], pair[1])).chain(touching), |own| (own - near).abs())
    }

    /// The knots of the motion, by their places.
    pub fn breaks(&self) -> Vec<Break> {
        let of_leg = |(leg, stage): (usize, &Stage)| {
            let range = stage.leg.range();
            stage
                .track
                .breaks(range)
                .into_iter()
                .map(move |own| Break { at: leg as f64 + range.fraction(own.at), ..own })
        };
        self.0.iter().enumerate().flat_map(of_leg).collect()
    }
}
