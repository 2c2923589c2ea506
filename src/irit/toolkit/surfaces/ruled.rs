//! The ruled surface between two opposite sides of a surface that lies nearest to it.
//!
//! Each side is sampled evenly. Dynamic programming finds the run of rulings between the samples, never going back on
//! either side, whose summed squared distances from the surface are least.

use crate::toolkit::planar::curves::joined;
use kernel::error::Result;
use kernel::geom::{Surface, Tensor};
use kernel::math::{DVec2, Interval, Rect, least_by, parallel};

/// The points at which a ruling is measured while it is a candidate, and once it is chosen.
const PROBES: usize = 3;
const FINAL_PROBES: usize = 15;
/// The candidates are the square of this.
pub const MOST_SAMPLES: usize = 2_000;

pub struct Fit {
    pub surface: Tensor,
    /// The root of the mean square of its distance, and the greatest distance.
    pub errors: [f64; 2],
}

struct Strip {
    /// Its rulings run along v.
    surface: Surface,
    rect: Rect,
}

impl Strip {
    /// The distances of points along the ruling between two shares of the sides.
    fn distances(&self, shares: [f64; 2], count: usize) -> Vec<f64> {
        let ends = [0, 1].map(|side| self.rect.at(DVec2::new(shares[side], side as f64)));
        let points = ends.map(|uv| self.surface.point(uv));
        let distance =
            |t: f64| self.surface.nearest_from(self.rect, points[0].lerp(points[1], t), ends[0].lerp(ends[1], t));
        (1..=count).map(|k| distance(k as f64 / (count + 1) as f64).distance).collect()
    }

    fn best_path(&self, samples: usize, floor: f64) -> Vec<[usize; 2]> {
        let share = |i: usize| i as f64 / (samples - 1) as f64;
        let cost =
            |i: usize, j: usize| self.distances([share(i), share(j)], PROBES).iter().map(|own| own * own).sum::<f64>();
        let mut totals = parallel::map(&(0..samples).collect::<Vec<_>>(), |&i| {
            (0..samples).map(|j| cost(i, j) + floor).collect::<Vec<f64>>()
        });
        let before = |totals: &[Vec<f64>], [i, j]: [usize; 2]| {
            let steps = [[1, 1], [1, 0], [0, 1]].into_iter().filter(|step| i >= step[0] && j >= step[1]);
            least_by(steps.map(|step| [i - step[0], j - step[1]]), |own| totals[own[0]][own[1]])
        };
        for (i, j) in (0..samples * samples).map(|k| (k / samples, k % samples)) {
            let earlier = before(&totals, [i, j]).map_or(0.0, |[i, j]| totals[i][j]);
            totals[i][j] += earlier;
        }
        let mut path: Vec<_> = std::iter::successors(Some([samples - 1; 2]), |&at| before(&totals, at)).collect();
        path.reverse();
        path
    }
}

/// The rulings run along the parameter `axis`. In the result they run along v.
pub fn fit(surface: &Tensor, axis: usize, samples: usize) -> Result<Fit> {
    ensure!((3..=MOST_SAMPLES).contains(&samples), Range, "the samples, {samples}, are not from 3 to {MOST_SAMPLES}");
    let own = if axis == 0 { surface.swapped(0, 1) } else { surface.clone() };
    let strip = Strip { surface: own.to_surface()?, rect: Rect::new(own.range(0), own.range(1)) };
    let path = strip.best_path(samples, (1e-9 * own.bounds().diagonal()).powi(2));
    let shares: Vec<DVec2> = path.iter().map(|&[i, j]| DVec2::new(i as f64, j as f64) / (samples - 1) as f64).collect();
    let step = |k: usize| [0, 1].map(|side| path[k + 1][side] - path[k][side]);
    let turns: Vec<usize> =
        (0..path.len()).filter(|&k| k == 0 || k + 1 == path.len() || step(k - 1) != step(k)).collect();
    let [first, second] = [0, 1].map(|side| {
        let rail = own.slice(1, own.range(1).ends()[side]);
        let part = |pair: &[usize]| {
            let [lo, hi] = [pair[0], pair[1]].map(|k| own.range(0).at(shares[k][side]));
            let range = Interval::new(0.0, (pair[1] - pair[0]) as f64);
            if hi > lo {
                rail.part(0, Interval::new(lo, hi)).reparametrized(0, range)
            } else {
                rail.slice(0, lo).promoted(0, range)
            }
        };
        joined(&turns.windows(2).map(part).collect::<Vec<_>>()).reparametrized(0, Interval::UNIT)
    });
    let rulings = shares.windows(2).flat_map(|pair| [pair[0], pair[0].midpoint(pair[1])]).chain([DVec2::ONE]);
    let distances: Vec<f64> = rulings.flat_map(|own| strip.distances(own.to_array(), FINAL_PROBES)).collect();
    let mean = distances.iter().map(|own| own * own).sum::<f64>() / distances.len() as f64;
    Ok(Fit { surface: first.ruled(&second), errors: [mean.sqrt(), distances.into_iter().fold(0.0, f64::max)] })
}
