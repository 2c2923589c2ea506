//! Spheres that push each other, and are pushed by the wall, in proportion to their overlaps.
//!
//! The descent has momentum, which is dropped whenever it runs uphill. A centre never moves as far as the wall in one
//! step, so it stays inside without being classified again.

use super::super::close_pairs;
use super::super::container::Container;
use super::{ROUNDED, Settings};
use kernel::math::{DVec3, parallel};

/// The share by which spheres act as if they were larger, so that the descent ends with gaps, and does not creep.
const SWELL: f64 = 5e-4;

/// The share of an overlap that one step takes back, and the share of the last step that it repeats.
const RATE: f64 = 0.15;
const MOMENTUM: f64 = 0.9;

struct Crowd<'a> {
    container: &'a Container,
    settings: &'a Settings,
    centres: &'a mut [DVec3],
    speeds: Vec<DVec3>,
    /// No more than each centre's distance from the wall.
    clearances: Vec<f64>,
    /// The pairs that were within three radii, and how far any centre may have moved since.
    pairs: Vec<[usize; 2]>,
    drift: f64,
}

impl<'a> Crowd<'a> {
    fn new(container: &'a Container, settings: &'a Settings, centres: &'a mut [DVec3]) -> Self {
        let (speeds, clearances) = (vec![DVec3::ZERO; centres.len()], vec![0.0; centres.len()]);
        Self { container, settings, centres, speeds, clearances, pairs: Vec::new(), drift: f64::INFINITY }
    }

    /// The push on each sphere, the sum of the squared overlaps, and the worst overlap of the true spheres.
    fn pushes(&mut self) -> (Vec<DVec3>, f64, f64) {
        let radius = self.settings.radius;
        let swollen = radius * (1.0 + SWELL);
        if self.drift > 0.45 * radius {
            (self.pairs, self.drift) = (close_pairs(self.centres, 3.0 * radius), 0.0);
        }
        let (mut pushes, mut cost, mut worst) = (vec![DVec3::ZERO; self.centres.len()], 0.0, 0.0f64);
        let mut push = |gap: DVec3, radii: f64| {
            let overlap = (radii * swollen - gap.length()).max(0.0);
            (cost, worst) = (cost + overlap * overlap, worst.max(radii * radius - gap.length()));
            overlap * gap.normalize_or(DVec3::X)
        };
        for &[a, b] in &self.pairs {
            let own = push(self.centres[a] - self.centres[b], 2.0);
            (pushes[a], pushes[b]) = (pushes[a] + own, pushes[b] - own);
        }
        let near: Vec<usize> = (0..self.centres.len()).filter(|&i| self.clearances[i] < swollen).collect();
        let is_heavy = self.settings.is_parallel && near.len() > 64;
        let feet = parallel::map_if(is_heavy, &near, |&i| self.container.nearest(self.centres[i], 2.0 * radius));
        for (i, foot) in near.into_iter().zip(feet) {
            self.clearances[i] = foot.map_or(2.0 * radius, |foot| foot.distance(self.centres[i]));
            pushes[i] += foot.map_or(DVec3::ZERO, |foot| push(self.centres[i] - foot, 1.0));
        }
        (pushes, cost, worst)
    }

    fn step(&mut self, pushes: &[DVec3], weight: DVec3) {
        let power: f64 = self.speeds.iter().zip(pushes).map(|(speed, &push)| speed.dot(push + weight)).sum();
        let (kept, mut furthest) = (if power < 0.0 { 0.0 } else { MOMENTUM }, 0.0f64);
        for (i, push) in pushes.iter().enumerate() {
            let longest = 0.3 * self.clearances[i].min(self.settings.radius);
            self.speeds[i] = (kept * self.speeds[i] + RATE * (push + weight)).clamp_length_max(longest);
            self.centres[i] += self.speeds[i];
            self.clearances[i] -= self.speeds[i].length();
            furthest = furthest.max(self.speeds[i].length());
        }
        self.drift += furthest;
    }
}

/// Moves the spheres apart, and says whether they then fit.
pub fn separate(container: &Container, settings: &Settings, centres: &mut [DVec3]) -> bool {
    let (mut crowd, mut least, mut stalls) = (Crowd::new(container, settings, centres), f64::INFINITY, 0);
    for _ in 0..settings.most_steps {
        let (pushes, cost, worst) = crowd.pushes();
        if worst <= settings.overlap.max(ROUNDED * settings.radius) {
            return true;
        }
        stalls = if cost < least * (1.0 - settings.least_gain) { 0 } else { stalls + 1 };
        if stalls > settings.patience {
            break;
        }
        least = least.min(cost);
        crowd.step(&pushes, DVec3::ZERO);
    }
    false
}

/// Lets the spheres sink along a unit direction, which gathers the free room on the other side.
pub fn settle(container: &Container, settings: &Settings, centres: &mut [DVec3], down: DVec3) {
    /// The overlap, in radii, of the spheres at the bottom of a full container.
    const LOAD: f64 = 0.3;
    let weight = down * settings.radius * (LOAD * 2.0 * settings.radius / container.bounds.diagonal()).min(0.05);
    let mut crowd = Crowd::new(container, settings, centres);
    for _ in 0..settings.most_steps / 6 {
        let (pushes, ..) = crowd.pushes();
        crowd.step(&pushes, weight);
    }
}
