//! The rigid motion that takes points onto other points or onto a surface, from a start that is near to it.
//!
//! Each round pairs every point with the nearest place on the target, and takes a share of the Gauss-Newton step.

use glam::DQuat;

use formats::object::DMat4;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::ROUNDING;
use kernel::math::{Aabb, BoxTree, DVec3};
use kernel::zeros::solved;

const MOST_ROUNDS: i32 = 100_000;
/// Keeps the step finite along the motions under which the target does not change.
const DAMPING: f64 = 1e-10;

/// The nearest place to a point, and the directions in which a gap from it counts.
type Target<'a> = &'a dyn Fn(DVec3) -> Result<(DVec3, Vec<DVec3>)>;

pub struct Registration<'a> {
    /// The share of each step that is taken.
    pub share: f64,
    /// It ends when no point is further than this from the target.
    pub tolerance: f64,
    /// Or when this says so, given that distance and the round.
    pub is_done: &'a dyn Fn(f64, i32) -> bool,
}

pub struct Registered {
    pub motion: DMat4,
    /// The greatest distance that remains.
    pub error: f64,
    /// Whether it ended in time, and the points are on the whole no further off than they were.
    pub has_converged: bool,
}

impl Registration<'_> {
    /// The smaller set is paired with the larger.
    pub fn onto_points(&self, moving: &[DVec3], fixed: &[DVec3]) -> Result<Registered> {
        if moving.len() > fixed.len() {
            return self.onto_points(fixed, moving).map(|own| Registered { motion: own.motion.inverse(), ..own });
        }
        let tree = BoxTree::new(fixed.iter().map(|&point| Aabb::point(point)));
        self.run(moving, &|point| {
            let mut best = (f64::INFINITY, point);
            tree.nearest(point, best.0, |i| {
                best = if fixed[i].distance(point) < best.0 { (fixed[i].distance(point), fixed[i]) } else { best };
                best.0
            });
            Ok((best.1, DVec3::AXES.into()))
        })
    }

    pub fn onto_surface(&self, moving: &[DVec3], surface: &Tensor) -> Result<Registered> {
        let (kernel, least) = (surface.to_surface()?, 1e-7 * surface.bounds().diagonal());
        self.run(moving, &|point| {
            let foot = kernel.nearest(point)?;
            let way = if foot.distance > least {
                (point - foot.point) / foot.distance
            } else {
                formats::object::normal(surface, foot.uv)
            };
            Ok((foot.point, vec![way]))
        })
    }

    fn run(&self, given: &[DVec3], target: Target) -> Result<Registered> {
        ensure!(!given.is_empty(), Empty, "a set has no points");
        ensure!(self.share > 0.0 && self.share <= 1.0, Range, "the factor {} is not above 0 and up to 1", self.share);
        let bounds = Aabb::of(given.iter().copied());
        let (size, mut motion) = (Some(bounds.diagonal()).filter(|&own| own > 0.0).unwrap_or(1.0), DMat4::IDENTITY);
        let (mut first, mut round) = (None, 0);
        loop {
            let centre = motion.transform_point3(bounds.centre());
            let (mut matrix, mut sums, mut error, mut squares) = (vec![vec![0.0; 6]; 6], [0.0; 6], 0.0_f64, 0.0);
            for point in given.iter().map(|&point| motion.transform_point3(point)) {
                let (place, ways) = target(point)?;
                (error, squares) = (error.max(place.distance(point)), squares + place.distance_squared(point));
                for way in ways {
                    let row = [(point - centre).cross(way) / size, way].map(|own| own.to_array()).concat();
                    for i in 0..6 {
                        (0..6).for_each(|j| matrix[i][j] += row[i] * row[j] + DAMPING * f64::from(i == j));
                        sums[i] += row[i] * (place - point).dot(way);
                    }
                }
            }
            let step = solved(&matrix, &sums, 6, 6);
            let is_still = step.iter().all(|own| own.abs() <= ROUNDING * (size + bounds.magnitude()));
            let has_converged = squares <= *first.get_or_insert(squares) && round < MOST_ROUNDS;
            if (self.is_done)(error, round) || error <= self.tolerance || is_still || round == MOST_ROUNDS {
                return Ok(Registered { motion, error, has_converged });
            }
            let turn = DQuat::from_scaled_axis(self.share * DVec3::from_slice(&step) / size);
            let moved = DMat4::from_rotation_translation(turn, centre + self.share * DVec3::from_slice(&step[3..]));
            (motion, round) = (moved * DMat4::from_translation(-centre) * motion, round + 1);
        }
    }
}
