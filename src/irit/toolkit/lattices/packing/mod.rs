//! Equal spheres in a container, or circles in a planar one.
//!
//! A packing starts as the best of some lattices. Each attempt then puts one more sphere in the largest hole, and lets
//! all push each other apart. Only an arrangement without overlaps is ever reported.

mod relax;

use std::sync::Arc;
use std::time::Instant;

use super::container::Container;
use super::{MOST_ITEMS, close_pairs, indices};
use kernel::error::Result;
use kernel::math::{Aabb, BoxTree, DVec3, Random, parallel};

/// The share of a radius by which spheres that touch exactly may seem to overlap.
const ROUNDED: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub radius: f64,
    /// The overlap that is allowed.
    pub overlap: f64,
    /// The gap that counts as contact.
    pub contact: f64,
    pub most_steps: usize,
    /// A step that lowers the sum of the squared overlaps by less than this share is a stall.
    pub least_gain: f64,
    /// The stalls in a row that end an attempt.
    pub patience: usize,
    /// The most spheres to start with, if there is a limit.
    pub start: Option<usize>,
    pub is_parallel: bool,
}

impl Settings {
    pub fn new(radius: f64) -> Self {
        let (overlap, contact) = (1e-9 * radius, 0.05 * radius);
        Self {
            radius,
            overlap,
            contact,
            most_steps: 600,
            least_gain: 1e-3,
            patience: 30,
            start: None,
            is_parallel: true,
        }
    }
}

/// A number of attempts, and the seconds that they took.
pub type Effort = (usize, f64);

#[derive(Clone)]
pub struct Process {
    container: Arc<Container>,
    settings: Settings,
    random: Random,
    /// The centres of the best packing so far.
    pub centres: Vec<DVec3>,
    /// An arrangement of one more sphere that still overlaps.
    trial: Option<Vec<DVec3>>,
    pub since_success: Effort,
    pub for_success: Effort,
    pub total: Effort,
}

/// The sizes of a lattice's box in radii, and the centres in it as shares of those.
type Lattice = (DVec3, Vec<DVec3>);

/// The densest lattices in a few poses, and last the square one, which suits some small boxes better.
fn lattices(is_planar: bool) -> Vec<Lattice> {
    let (root3, point) = (3f64.sqrt(), DVec3::new);
    let row = vec![DVec3::ZERO, point(0.5, 0.5, 0.0)];
    let square = (DVec3::splat(2.0), vec![DVec3::ZERO]);
    if is_planar {
        return vec![(point(2.0, 2.0 * root3, 2.0), row.clone()), (point(2.0 * root3, 2.0, 2.0), row), square];
    }
    let stacked = [&row[..], &[point(0.5, 1.0 / 6.0, 0.5), point(0.0, 2.0 / 3.0, 0.5)]].concat();
    let cubic = [&row[..], &[point(0.5, 0.0, 0.5), point(0.0, 0.5, 0.5)]].concat();
    vec![(point(2.0, 2.0 * root3, 4.0 * 2f64.sqrt() / root3), stacked), (DVec3::splat(8f64.sqrt()), cubic), square]
}

/// The most spheres that a lattice puts in a container. Unless `is_dense`, the square lattice is tried too.
pub fn honeycomb(container: &Container, radius: f64, is_dense: bool) -> Result<Vec<DVec3>> {
    ensure!(radius > 0.0, Range, "the radius, {radius}, is not positive");
    let mask = if container.is_planar() { DVec3::new(1.0, 1.0, 0.0) } else { DVec3::ONE };
    let room = Aabb { min: container.bounds.min + radius * mask, max: container.bounds.max - radius * mask };
    let (mut best, mut random) = (Vec::new(), Random::default());
    for (size, shares) in lattices(container.is_planar()).into_iter().take(if is_dense { 2 } else { 3 }) {
        let size = size * radius;
        for anchor in [room.min, room.centre(), room.min + mask * size * random.point()] {
            let first = anchor - mask * size * ((anchor - room.min) / size + 1.0).floor();
            let counts = (mask * ((room.max - first) / size + 1.0)).max(DVec3::ZERO).floor() + 1.0;
            ensure!(
                counts.element_product() <= MOST_ITEMS as f64,
                Range,
                "a radius of {radius} gives too many spheres"
            );
            let boxes = indices(counts.to_array().map(|own| own as usize))
                .map(|index| DVec3::from(index.map(|own| own as f64)));
            let mut sites: Vec<DVec3> =
                boxes.flat_map(|own| shares.iter().map(move |&share| first + (own + share) * size)).collect();
            sites.retain(|&site| room.grown(1e-9 * radius).contains(site));
            if sites.len() > best.len() {
                let fits = |&site: &DVec3| {
                    Ok(container.clearance(site, radius) >= radius * (1.0 - ROUNDED) && container.contains(site)?)
                };
                let fitting = parallel::map(&sites, fits).into_iter().collect::<Result<Vec<bool>>>()?;
                let kept: Vec<DVec3> =
                    sites.into_iter().zip(fitting).filter_map(|(site, fits)| fits.then_some(site)).collect();
                best = if kept.len() > best.len() { kept } else { best };
            }
        }
    }
    Ok(best)
}

impl Process {
    pub fn new(container: Arc<Container>, settings: Settings) -> Result<Self> {
        let mut centres = honeycomb(&container, settings.radius, false)?;
        centres.truncate(settings.start.unwrap_or(usize::MAX));
        let (random, none) = (Random::default(), (0, 0.0));
        Ok(Self {
            container,
            settings,
            random,
            centres,
            trial: None,
            since_success: none,
            for_success: none,
            total: none,
        })
    }

    /// A copy with random numbers of its own.
    pub fn fork(&mut self) -> Self {
        let random = Random(self.random.share().to_bits());
        Self { random, ..self.clone() }
    }

    /// The pairs of spheres that touch.
    pub fn contacts(&self) -> Vec<[usize; 2]> {
        close_pairs(&self.centres, 2.0 * self.settings.radius * (1.0 + ROUNDED) + self.settings.contact)
    }

    /// A random vector of up to `reach` along each axis that spheres move along.
    fn jolt(&mut self, reach: f64) -> DVec3 {
        let own = reach * (2.0 * self.random.point() - 1.0);
        if self.container.is_planar() { own.with_z(0.0) } else { own }
    }

    /// The roomiest of some random points of the container.
    fn hole(&mut self, centres: &[DVec3]) -> Result<Option<DVec3>> {
        let (bounds, radius) = (self.container.bounds, self.settings.radius);
        let (tree, mut best) = (BoxTree::new(centres.iter().map(|&own| Aabb::point(own))), (-radius, None));
        for _ in 0..200 + 4 * centres.len() {
            let (point, mut gap) = (bounds.min + self.random.point() * (bounds.max - bounds.min), 3.0 * radius);
            tree.nearest(point, gap, |i| {
                gap = gap.min(centres[i].distance(point));
                gap
            });
            if gap - radius > best.0 {
                let room = self.container.clearance(point, 2.0 * radius).min(gap - radius);
                best = if room > best.0 && self.container.contains(point)? { (room, Some(point)) } else { best };
            }
        }
        Ok(best.1)
    }

    /// Tries to fit one more sphere, and says whether it did. With `has_gravity` the spheres first settle along a
    /// random direction. Without, the last failure is shaken and carried on.
    pub fn attempt(&mut self, has_gravity: bool) -> Result<bool> {
        /// After so many failures an arrangement is given up.
        const MOST_SHAKES: usize = 4;
        let (start, radius) = (Instant::now(), self.settings.radius);
        let carried = self.trial.take().filter(|_| !has_gravity && !self.since_success.0.is_multiple_of(MOST_SHAKES));
        let mut trial = carried.unwrap_or_else(|| self.centres.clone());
        if has_gravity {
            let down = self.jolt(1.0).normalize_or_zero();
            relax::settle(&self.container, &self.settings, &mut trial, down);
        }
        if trial.len() == self.centres.len() {
            let hole = self.hole(&trial)?;
            trial.extend(hole);
        }
        for centre in &mut trial {
            *centre += self.jolt(0.4 * self.container.clearance(*centre, radius));
        }
        let is_fuller = trial.len() > self.centres.len();
        let fits = is_fuller && relax::separate(&self.container, &self.settings, &mut trial);
        for effort in [&mut self.since_success, &mut self.total] {
            *effort = (effort.0 + 1, effort.1 + start.elapsed().as_secs_f64());
        }
        if fits {
            (self.centres, self.for_success) = (trial, std::mem::take(&mut self.since_success));
        } else {
            self.trial = is_fuller.then_some(trial);
        }
        Ok(fits)
    }
}
