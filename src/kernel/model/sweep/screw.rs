//! Screw motions and their helices.
//!
//! No spline is a helix, so tracks are fitted, far within the tolerance. The motion itself is known exactly, which
//! lets an edge that keeps its distance from the axis make a true cylinder: the root of a thread is then the very
//! surface of its core.

use std::f64::consts::{PI, TAU};

use glam::{DAffine3, DMat3};

use super::leg::{Glide, Leg};
use crate::error::Result;
use crate::geom::{Break, Curve, fit};
use crate::math::quadrature::gauss3;
use crate::math::tolerance::{ANGULAR, FIT, LINEAR};
use crate::math::{DVec3, Interval, direction};
use crate::model::stretch::Stretch;
use crate::topo::{Edge, Node};

/// The error allowed to a helix. It leaves most of the tolerance to the surfaces that are built on it.
const HELIX_FIT: f64 = 0.1 * FIT;

/// More turns would need more spans than a fit may have.
const MOST_TURNS: f64 = 200.0;

/// A turn by `angle` radians, right-handed about a unit axis, with an advance of `rise` along it. Either may be negative.
#[derive(Clone, Copy, Debug)]
pub struct Screw {
    pub(super) origin: DVec3,
    pub(super) axis: DVec3,
    pub(super) angle: f64,
    pub(super) rise: f64,
}

impl Screw {
    pub fn new(origin: DVec3, axis: DVec3, angle: f64, rise: f64) -> Result<Self> {
        ensure!(angle.abs() > ANGULAR, Geometry, "the angle is zero");
        ensure!(angle.abs() <= MOST_TURNS * TAU, Range, "there are more than {MOST_TURNS} turns");
        ensure!(rise.abs() > LINEAR, Geometry, "the rise, {rise}, is within the tolerance of {LINEAR:e}");
        Ok(Self { origin, axis: direction(axis)?, angle, rise })
    }

    /// The range of s, which is the length of a track in the (u, v) of its cylinder.
    pub(super) fn range(&self) -> Interval {
        Interval::new(0.0, self.angle.hypot(self.rise))
    }

    fn pose(&self, fraction: f64) -> DAffine3 {
        let turn = DMat3::from_axis_angle(self.axis, fraction * self.angle);
        DAffine3::from_mat3_translation(turn, self.origin + fraction * self.rise * self.axis - turn * self.origin)
    }

    /// From the axis to a point, at right angles.
    pub(super) fn arm(&self, point: DVec3) -> DVec3 {
        (point - self.origin).reject_from_normalized(self.axis)
    }

    /// Knots that keep a fit from taking whole turns for a straight line.
    fn breaks(&self, range: Interval) -> Vec<Break> {
        let spans = (self.angle.abs() / (0.25 * PI)).ceil() as usize;
        range.parts(spans).skip(1).map(|part| Break { at: part.lo, continuity: 4 }).collect()
    }

    /// The track of a point, whose t is the angle turned through.
    pub fn helix(&self, start: DVec3) -> Result<Edge> {
        ensure!(self.arm(start).length() > LINEAR, Geometry, "the start, {start}, is on the axis");
        let range = Interval::new(0.0, self.angle.abs());
        let point = |t: f64| self.pose(range.fraction(t)).transform_point3(start);
        let curve: Curve = fit::curve(range, &self.breaks(range), HELIX_FIT, point)?;
        Ok(Edge::new(curve, range, range.ends().map(|t| Node::new(point(t)))))
    }

    /// The whole motion as one leg, for a profile that is within a ball.
    pub(super) fn leg(self, ball: (DVec3, f64)) -> Result<Leg> {
        let range = self.range();
        let mut glide = Glide::fit(ball, (range, &self.breaks(range)), HELIX_FIT, |s| self.pose(range.fraction(s)))?;
        glide.screw = Some(self);
        Ok(Leg::Glide(Box::new(glide)))
    }

    /// The motion in half turns, and what is left. Each turn is cut at the same angles as the one before it.
    pub(super) fn half_turns(self) -> Vec<Self> {
        /// A last part of less than this share of a half turn goes with the one before it.
        const LEAST_PART: f64 = 0.25;
        let halves = self.angle.abs() / PI;
        let whole = (halves - LEAST_PART).floor().max(0.0);
        let part = |size: f64| Self { angle: self.angle * size / halves, rise: self.rise * size / halves, ..self };
        std::iter::repeat_n(part(1.0), whole as usize).chain([part(halves - whole)]).collect()
    }

    /// The screw that carries the start of a curve along it, if that is a helix with a steady parameter.
    ///
    /// On such a curve P' = ω × P + v, and so P = ω × ∫P + v t + P₀, which is linear in the unknowns. The integral
    /// smooths the ripple of a fitted curve, which derivatives would magnify.
    pub(super) fn along(piece: &Stretch) -> Option<Self> {
        let (start, ts) = (piece.at(0.0), piece.samples(8));
        let points: Vec<DVec3> = ts.iter().map(|&t| piece.curve.point(t) - start).collect();
        let mut integrals = vec![DVec3::ZERO];
        for pair in ts.windows(2) {
            let step = gauss3(Interval::new(pair[0], pair[1]), |t| (piece.curve.point(t) - start).to_array());
            integrals.push(integrals[integrals.len() - 1] + DVec3::from(step));
        }
        let (point_rate, point_rests) = trend(&ts, &points);
        let (integral_rate, integral_rests) = trend(&ts, &integrals);
        let (mut matrix, mut moment) = (DMat3::ZERO, DVec3::ZERO);
        for (&point, &sum) in point_rests.iter().zip(&integral_rests) {
            let outer = DMat3::from_cols(sum * sum.x, sum * sum.y, sum * sum.z);
            matrix += DMat3::IDENTITY * sum.length_squared() - outer;
            moment += sum.cross(point);
        }
        let spin = matrix.inverse() * moment;
        let (axis, velocity) = (spin.try_normalize()?, point_rate - spin.cross(integral_rate));
        let origin = start + axis.cross(velocity) / spin.length();

        // The ends of a fitted curve are exact, so they give the angle and the rise more closely than the rates do.
        let rough =
            Self::new(origin, axis, spin.length() * piece.range.length(), (piece.at(1.0) - start).dot(axis)).ok()?;
        let [reached, wanted] = [rough.pose(1.0).transform_point3(start), piece.at(1.0)].map(|end| rough.arm(end));
        let screw = Self { angle: rough.angle + reached.cross(wanted).dot(axis).atan2(reached.dot(wanted)), ..rough };
        let place = |t: f64| screw.pose(piece.range.fraction(t)).transform_point3(start);
        ts.iter().all(|&t| place(t).distance(piece.curve.point(t)) <= LINEAR).then_some(screw)
    }
}

/// The slope of the least-squares line through values, and what is left of each.
fn trend(ts: &[f64], values: &[DVec3]) -> (DVec3, Vec<DVec3>) {
    let middle = ts.iter().sum::<f64>() / ts.len() as f64;
    let mean = values.iter().sum::<DVec3>() / ts.len() as f64;
    let spread: f64 = ts.iter().map(|t| (t - middle).powi(2)).sum();
    let slope = ts.iter().zip(values).map(|(t, value)| (t - middle) * (value - mean)).sum::<DVec3>() / spread;
    (slope, ts.iter().zip(values).map(|(t, value)| value - mean - (t - middle) * slope).collect())
}
