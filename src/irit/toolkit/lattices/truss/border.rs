//! Where each half-beam of a node gives way to its neighbours, as a function of the angle around it.
//!
//! On the sphere, two half-beams part in the plane through the centre and the crossings of their feet. Above it they
//! part where one profile leaves the other, which for equal profiles is the same plane. A border is the highest of
//! these over all neighbours. It is cut into arcs, along each of which the neighbour and the band on both sides stay
//! the same.

use std::f64::consts::TAU;

use super::network::Node;
use kernel::error::Result;
use kernel::math::{DVec2, DVec3, Frame, Interval, bracketed_root, least_by};

/// The angles at which a border is first sampled.
const SAMPLES: usize = 128;

/// Corners of a border within this angle are one. It is above the width of a tangency in rounded numbers.
const SAME_ANGLE: f64 = 1e-5;

/// A border that comes this near to a band touches it.
const TOUCHING: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub angles: Interval,
    /// The half-beam on its other side, unless the node has only one.
    pub neighbour: Option<usize>,
    pub band: usize,
}

/// A half-beam in its place. Its frame's z is its axis, and x leads to its seam.
#[derive(Clone, Debug)]
pub struct Arm {
    pub frame: Frame,
    /// In order from the seam.
    pub arcs: Vec<Arc>,
}

/// The neighbour, our band and its band.
type Key = (Option<usize>, usize, usize);

impl Node {
    /// The parameter at which a half-beam parts from another, in the unit direction `out` from its axis.
    pub fn parting(&self, own: usize, other: Option<usize>, out: DVec3) -> f64 {
        let Some(other) = other.map(|other| &self.spokes[other]) else { return 0.0 };
        let (own, axis) =
            (&self.spokes[own].profile, DVec2::new(other.way.dot(out), other.way.dot(self.spokes[own].way)));
        let planar = own.at_slope(axis.x / own.lead(&other.profile, axis.y));
        if planar <= 1.0 || own.fillet == other.profile.fillet {
            return planar;
        }
        let (depth, end) = (|v: f64| own.depth_in(v, &other.profile, axis), own.bands() as f64);
        match (depth(1.0), depth(end)) {
            (low, high) if low > 0.0 && high < 0.0 => bracketed_root(depth, (1.0, low), (end, high)),
            (low, _) if low <= 0.0 => 1.0,
            _ => end,
        }
    }

    /// The neighbour that reaches highest on a half-beam, and the parameter there.
    fn highest(&self, own: usize, out: DVec3) -> (Option<usize>, f64) {
        let all = (0..self.spokes.len()).filter(|&i| i != own).map(|i| (Some(i), self.parting(own, Some(i), out)));
        least_by(all, |own| -own.1).unwrap_or((None, 0.0))
    }

    fn key(&self, own: usize, out: DVec3) -> Key {
        let ((neighbour, v), profile) = (self.highest(own, out), &self.spokes[own].profile);
        let band = (v + TOUCHING) as usize;
        let unlike =
            neighbour.map(|i| &self.spokes[i].profile).filter(|other| band > 0 && other.fillet != profile.fillet);
        (neighbour, band, unlike.map_or(band, |other| other.level_with(profile, v.max(1.0)) as usize))
    }

    /// The point of a half-beam at a parameter, in the unit direction `out` from its axis.
    pub fn point(&self, own: usize, out: DVec3, v: f64) -> DVec3 {
        let point = self.spokes[own].profile.point(v);
        self.centre + point.x * out + point.y * self.spokes[own].way
    }
}

/// Pushes the angles between two at which the key changes.
fn bisect(key: &dyn Fn(f64) -> Key, from: (f64, Key), to: (f64, Key), corners: &mut Vec<f64>) {
    let middle = 0.5 * (from.0 + to.0);
    if from.1 != to.1 && to.0 - from.0 < 1e-11 {
        corners.push(middle);
    } else if from.1 != to.1 {
        let middle = (middle, key(middle));
        bisect(key, from, middle, corners);
        bisect(key, middle, to, corners);
    }
}

/// The rising angles in a frame at which a half-beam's border has corners.
fn corners(node: &Node, own: usize, frame: &Frame) -> Vec<f64> {
    let key = |angle: f64| node.key(own, frame.radial(angle).0);
    // An arc is highest towards its neighbour and lowest away from it, and may only just reach a band there.
    let ways = node.spokes.iter().flat_map(|spoke| [spoke.way, -spoke.way]).map(|way| frame.local_vector(way));
    let mut angles: Vec<f64> =
        ways.map(|way| way.y.atan2(way.x).rem_euclid(TAU)).chain(Interval::TURN.steps(SAMPLES)).collect();
    angles.sort_by(f64::total_cmp);
    let (mut samples, mut found) =
        (angles.into_iter().map(|angle| (angle, key(angle))).collect::<Vec<_>>(), Vec::new());
    samples.push((TAU, samples[0].1));
    samples.windows(2).for_each(|pair| bisect(&key, pair[0], pair[1], &mut found));
    while found.len() > 1 && found[found.len() - 1] - TAU >= found[0] - SAME_ANGLE {
        found.rotate_right(1);
        found[0] -= TAU;
    }
    found.chunk_by(|a, b| b - a <= SAME_ANGLE).map(|run| 0.5 * (run[0] + run[run.len() - 1])).collect()
}

fn arm(node: &Node, own: usize) -> Arm {
    let way = node.spokes[own].way;
    let frame = Frame::around(node.centre, way);
    let mut corners = corners(node, own, &frame);
    let seam = least_by(corners.iter().copied(), |&angle| -node.highest(own, frame.radial(angle).0).1);
    // The one border of two half-beams starts at the same point for both.
    let common = || match &node.spokes[..] {
        [a, b] if a.way.cross(b.way).length() > 1e-9 => a.way.cross(b.way).normalize(),
        all => Frame::around(node.centre, all[0].way).x,
    };
    let x = seam.map_or_else(common, |angle| frame.radial(angle).0);
    let frame = Frame { origin: node.centre, x, y: way.cross(x), z: way };
    corners.iter_mut().for_each(|angle| *angle = (*angle - seam.unwrap_or(0.0)).rem_euclid(TAU));
    corners.extend([0.0, TAU]);
    corners.sort_by(f64::total_cmp);
    corners.dedup();
    let arc = |ends: &[f64]| {
        let angles = Interval::new(ends[0], ends[1]);
        let (neighbour, band, _) = node.key(own, frame.radial(angles.at(0.43)).0);
        Arc { angles, neighbour, band }
    };
    Arm { frame, arcs: corners.windows(2).map(arc).collect() }
}

/// The half-beams of a node. It fails if their borders do not agree, as when a thin beam leaves a thick one twice.
pub fn arms(node: &Node) -> Result<Vec<Arm>> {
    let all: Vec<Arm> = (0..node.spokes.len()).map(|own| arm(node, own)).collect();
    for (own, arm) in all.iter().enumerate() {
        for (arc, other) in arm.arcs.iter().filter_map(|arc| Some((arc, arc.neighbour?))) {
            let out = arm.frame.radial(arc.angles.mid()).0;
            let point = node.point(own, out, node.parting(own, Some(other), out));
            let back = (point - node.centre).reject_from_normalized(node.spokes[other].way).normalize();
            let gap = node.point(other, back, node.highest(other, back).1).distance(point);
            let agrees = gap <= 1e-6 * node.radius && arc.band < node.spokes[own].profile.bands();
            ensure!(agrees, Construction, "beams of such different sizes meet at too small an angle");
        }
    }
    Ok(all)
}
