//! A rigid motion of the plane as splines of time: it takes p to R p + T.

use std::f64::consts::{PI, TAU};

use glam::DMat2;

use crate::toolkit::shop::positive;
use crate::toolkit::shop::sweeps::{creases, fitted};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, Interval, bracketed_root};

/// Even turning is no spline. It is fitted within this, and the shift within this share of its size.
const ACCURACY: f64 = 1e-10;

pub struct Motion {
    /// The rows of R.
    pub rows: [Tensor; 2],
    pub shift: Tensor,
}

/// A motion at one time.
pub struct Instant {
    pub turn: DMat2,
    pub shift: DVec2,
    /// The velocity of the moving plane's point p is `rate * p + drift`, in that plane's own axes.
    pub rate: DMat2,
    pub drift: DVec2,
}

/// A matrix of two rows times a vector, exactly.
pub fn product(rows: &[Tensor; 2], vector: &Tensor) -> Result<Tensor> {
    let is_alike = rows.iter().all(|row| row.parameters() == vector.parameters());
    ensure!(is_alike, Geometry, "the matrix and the vector differ in their numbers of parameters");
    let [x, y] = rows.each_ref().map(|row| row.coerced(2, false).dot(&vector.coerced(2, false)));
    Ok(x.joined(&y))
}

impl Motion {
    pub fn new(rows: [Tensor; 2], shift: Tensor) -> Result<Self> {
        let all = [&rows[0], &rows[1], &shift];
        ensure!(all.iter().all(|own| own.parameters() == 1), Geometry, "a motion has one parameter");
        ensure!(all.iter().all(|own| own.dimension() >= 2), Geometry, "each part of a motion needs two coordinates");
        let range = rows[0].range(0);
        let [first, second, shift] = all.map(|own| own.coerced(2, false).reparametrized(0, range));
        Ok(Self { rows: [first, second], shift })
    }

    /// From the angle and the shift at each time from 0 to 1.
    fn fitted(creases: &[f64], size: f64, pose: &dyn Fn(f64) -> (f64, DVec2)) -> Result<Self> {
        let values = |t: f64| {
            let (angle, shift) = pose(t);
            vec![angle.cos(), angle.sin(), shift.x / size, shift.y / size]
        };
        let all = fitted(Interval::UNIT, creases, ACCURACY, &values)?;
        let part = |pick: &dyn Fn(&[f64]) -> [f64; 2]| all.mapped(2, false, &|own, _, net| net.extend(pick(own)));
        let rows = [part(&|own| [own[0], -own[1]]), part(&|own| [own[1], own[0]])];
        Ok(Self { rows, shift: part(&|own| [size * own[2], size * own[3]]) })
    }

    /// A gear that turns once, evenly, as seen from its mate, whose centre is the origin. The mate turns the other
    /// way, by the angle that `profile` gives, or else evenly too.
    pub fn meshing(distance: f64, profile: Option<&Tensor>) -> Result<Self> {
        let (distance, profile) = (
            positive(distance, "the distance between the gears")?,
            profile.map(|own| own.reparametrized(0, Interval::UNIT)),
        );
        let orbit = |t: f64| profile.as_ref().map_or(TAU * t, |own| own.values(&[t])[0]);
        let ([start, end], slack) = ([0.0, 1.0].map(orbit), 1e-3);
        ensure!(
            start.abs() <= slack && (end - TAU).abs() <= slack,
            Range,
            "the profile runs from {start} to {end}, not from 0 to 2π"
        );
        let knots = profile.as_ref().map_or(Vec::new(), |own| creases(own, 3));
        Self::fitted(&knots, distance, &|t| (TAU * t + orbit(t), distance * DVec2::from_angle(orbit(t))))
    }

    /// A circle that rolls once around an oblong, from its end on the x axis. The lengths are those of the circle, of
    /// both round ends together, and of both straight sides together.
    pub fn around_oblong(circle: f64, round: f64, straight: f64) -> Result<Self> {
        let (radius, ends) =
            (positive(circle, "the length of the gear")? / TAU, positive(round, "the length of the round part")? / TAU);
        let (total, side) = (round + straight, 0.5 * straight);
        let starts = [0.25 * round, 0.75 * round + side];
        let pose = |t: f64| {
            let [top, bottom] = starts.map(|start| (t * total - start).clamp(0.0, side));
            let around = (t * total - top - bottom) / ends;
            let centre = DVec2::new(0.5 * side - top + bottom, 0.0) + (ends + radius) * DVec2::from_angle(around);
            (around + t * total / radius, centre)
        };
        let joints = starts.iter().flat_map(|start| [start / total, (start + side) / total]);
        Self::fitted(&joints.filter(|_| side > 0.0).collect::<Vec<_>>(), total / PI + radius, &pose)
    }

    pub fn inverse(&self) -> Result<Self> {
        let rows = [0, 1].map(|i| self.rows[0].coordinate(i).joined(&self.rows[1].coordinate(i)));
        Ok(Self { shift: product(&rows, &self.shift)?.scaled(-1.0, &[]), rows })
    }

    pub fn range(&self) -> Interval {
        self.shift.range(0)
    }

    /// The times at which `smooth` of its value and derivatives may not be continuous.
    pub fn creases(&self, smooth: usize) -> Vec<f64> {
        let mut all: Vec<f64> = self.rows.iter().chain([&self.shift]).flat_map(|own| creases(own, smooth)).collect();
        all.sort_by(f64::total_cmp);
        all.dedup_by(|a, b| *a - *b <= 1e-9 * self.range().length());
        all
    }

    pub fn at(&self, t: f64) -> Instant {
        let [first, second, shift] = [&self.rows[0], &self.rows[1], &self.shift].map(|own| {
            let (point, [rate]) = own.tangents([t]);
            [point.truncate(), rate.truncate()]
        });
        let [turn, rate] = [0, 1].map(|i| DMat2::from_cols(first[i], second[i]).transpose());
        Instant { turn, shift: shift[0], rate: turn.transpose() * rate, drift: turn.transpose() * shift[1] }
    }

    /// The points of the moving plane that stand still in turn, where they are on a flat `window`. `step` is the share
    /// of the time between those that are tried.
    pub fn centrode(&self, window: &Tensor, step: f64) -> Result<Vec<Tensor>> {
        let level = window.coerced(2, false).to_surface()?;
        let (size, count) = (window.bounds().diagonal(), positive(step, "the step")?.recip().clamp(256.0, 16384.0));
        let still = |t: f64| {
            let own = self.at(t);
            own.drift.perp() / own.rate.x_axis.y
        };
        let outside = |t: f64| {
            let point = still(t).extend(0.0);
            let foot = window.bounds().grown(size).rect().contains(point.truncate()).then(|| level.nearest(point).ok());
            if foot.flatten().is_some_and(|foot| foot.distance <= 1e-8 * size) { -1.0 } else { 1.0 }
        };
        let values: Vec<(f64, f64)> = self.range().steps(count as usize).map(|t| (t, outside(t))).collect();
        let changes = values.windows(2).filter(|pair| pair[0].1 != pair[1].1);
        let mut limits: Vec<f64> = changes.map(|pair| bracketed_root(outside, pair[0], pair[1])).collect();
        limits.splice(0..0, (values[0].1 < 0.0).then_some(self.range().lo));
        limits.push(self.range().hi);
        let runs = limits.chunks_exact(2).filter(|pair| pair[1] - pair[0] > 1e-9 * self.range().length());
        let creases = self.creases(3);
        let fit = |pair: &[f64]| {
            fitted(Interval::new(pair[0], pair[1]), &creases, 1e-7 * size, &|t| still(t).extend(0.0).to_array().into())
        };
        runs.map(fit).collect()
    }
}
