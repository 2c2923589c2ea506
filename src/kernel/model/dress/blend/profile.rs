//! What a blend looks like across its edge, and how its radius varies along it.

use crate::error::Result;
use crate::math::Interval;
use crate::math::tolerance::LINEAR;

/// A radius at a fraction of an edge's length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    pub fraction: f64,
    pub radius: f64,
}

/// Sides are counted as the flanks of a crease are: the left face, then the right one.
#[derive(Clone, Debug, PartialEq)]
pub enum Profile {
    /// The arc of a ball, whose radius runs through stations in rising order.
    Round(Vec<Station>),
    /// A line between points that are set back on each face by its distance.
    Bevel([f64; 2]),
    /// A line from a point that is set back on one side, at an angle in radians to the face there.
    Slope { side: usize, distance: f64, angle: f64 },
}

impl Profile {
    pub fn round(radius: f64) -> Self {
        Self::Round(vec![Station { fraction: 0.0, radius }])
    }

    pub fn require_valid(&self) -> Result<()> {
        let require_size = |what: &str, size: f64| {
            ensure!(size > LINEAR, Geometry, "the {what}, {size}, is not above the tolerance of {LINEAR:e}");
            Ok(())
        };
        match *self {
            Self::Round(ref stations) => {
                let is_in_order = stations.iter().all(|own| Interval::UNIT.contains(own.fraction))
                    && stations.windows(2).all(|pair| pair[0].fraction < pair[1].fraction);
                ensure!(!stations.is_empty(), NoData, "an edge has no radius");
                ensure!(is_in_order, Range, "the fractions of an edge's stations do not rise from 0 to 1");
                stations.iter().try_for_each(|own| require_size("radius", own.radius))
            }
            Self::Bevel(setbacks) => setbacks.into_iter().try_for_each(|own| require_size("distance", own)),
            Self::Slope { distance, angle, .. } => {
                let degrees = angle.to_degrees();
                ensure!(0.0 < degrees && degrees < 180.0, Range, "the angle, {degrees}, is not between 0 and 180");
                require_size("distance", distance)
            }
        }
    }

    /// The same profile for an edge that runs the other way, if `turn` is set.
    pub fn turned_if(&self, turn: bool) -> Self {
        match *self {
            _ if !turn => self.clone(),
            Self::Round(ref stations) => {
                Self::Round(stations.iter().rev().map(|own| Station { fraction: 1.0 - own.fraction, ..*own }).collect())
            }
            Self::Bevel([left, right]) => Self::Bevel([right, left]),
            Self::Slope { side, distance, angle } => Self::Slope { side: 1 - side, distance, angle },
        }
    }

    /// What an edge that carries on from one end of this one's has.
    pub fn beyond(&self, end: usize) -> Self {
        match self {
            Self::Round(stations) => Self::round(stations[end * (stations.len() - 1)].radius),
            other => other.clone(),
        }
    }

    /// The radius, if it is a round with only one.
    pub fn radius(&self) -> Option<f64> {
        let Self::Round(stations) = self else { return None };
        stations.iter().all(|own| own.radius == stations[0].radius).then_some(stations[0].radius)
    }

    /// The largest radius or distance.
    pub fn size(&self) -> f64 {
        match *self {
            Self::Round(ref stations) => stations.iter().map(|own| own.radius).fold(0.0, f64::max),
            Self::Bevel([left, right]) => left.max(right),
            Self::Slope { distance, angle, .. } => distance * angle.tan().abs().clamp(1.0, 10.0),
        }
    }

    pub fn scaled(&self, factor: f64) -> Self {
        match *self {
            Self::Round(ref stations) => {
                Self::Round(stations.iter().map(|own| Station { radius: factor * own.radius, ..*own }).collect())
            }
            Self::Bevel(setbacks) => Self::Bevel(setbacks.map(|own| factor * own)),
            Self::Slope { side, distance, angle } => Self::Slope { side, distance: factor * distance, angle },
        }
    }
}

/// A radius as a smooth function of the length along a chain.
///
/// It is the monotone cubic of Fritsch and Butland (1984), which never swings beyond its stations: the radius stays
/// positive, and is exactly constant between equal ones.
#[derive(Clone, Debug)]
pub struct Law {
    lengths: Vec<f64>,
    radii: Vec<f64>,
    slopes: Vec<f64>,
}

impl Law {
    /// Through two or more radii at rising lengths. A law that `is_closed` is level at its ends, which then agree.
    pub fn new(lengths: Vec<f64>, radii: Vec<f64>, is_closed: bool) -> Self {
        let last = lengths.len() - 1;
        let secant = |i: usize| (radii[i + 1] - radii[i]) / (lengths[i + 1] - lengths[i]);
        let slope = |i: usize| match i {
            _ if is_closed && (i == 0 || i == last) => 0.0,
            0 => secant(0),
            _ if i == last => secant(last - 1),
            _ if secant(i - 1) * secant(i) <= 0.0 => 0.0,
            _ => 2.0 / (1.0 / secant(i - 1) + 1.0 / secant(i)),
        };
        let slopes = (0..=last).map(slope).collect();
        Self { lengths, radii, slopes }
    }

    pub fn at(&self, length: f64) -> f64 {
        let last = self.lengths.len() - 1;
        let after = self.lengths.partition_point(|&own| own <= length);
        if after == 0 || after > last {
            // Past an end it sets off at the slope that it has there, and levels out before it has changed by half.
            let end = after.min(last);
            let change = self.slopes[end] * (length - self.lengths[end]) / self.radii[end];
            return self.radii[end] * (1.0 + 0.5 * (2.0 * change).tanh());
        }
        let (before, span) = (after - 1, self.lengths[after] - self.lengths[after - 1]);
        let s = (length - self.lengths[before]) / span;
        let bulge = s * (1.0 - s) * span * ((1.0 - s) * self.slopes[before] - s * self.slopes[after]);
        self.radii[before] + (self.radii[after] - self.radii[before]) * s * s * (3.0 - 2.0 * s) + bulge
    }
}
