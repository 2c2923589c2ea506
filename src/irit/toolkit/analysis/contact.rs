//! Contact of two plane sheets: where a side of one has sunk into the other, and the mortar matrices there.
//!
//! With n the direction of deepest penetration, and the sides paired along it, row i of the two matrices weighs the
//! sides' control points so that their difference is the integral of n · (first - second) against function i.

use super::elements::{MOST_FUNCTIONS, gauss_rule, samples, shapes};
use crate::toolkit::planar::Strokes;
use crate::toolkit::planar::curves::{flat, ranges_between};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::PARAMETRIC;
use kernel::math::{DVec2, DVec3, Interval, least_by};

/// The samples of a range among which the deepest point is sought, and how often that range is narrowed.
const DEPTH_SAMPLES: usize = 32;
const NARROWINGS: usize = 7;

pub struct Overlap {
    pub ranges: [Interval; 2],
    /// The parameters of the deepest point of the first side, and of the nearest point to it of the second.
    pub deepest: [f64; 2],
    /// From the one to the other.
    pub direction: DVec3,
}

/// The shadow of a sheet on the plane z = 0.
pub struct Sheet(Strokes);

impl Sheet {
    pub fn new(surface: &Tensor) -> Self {
        let side = |axis: usize, end: usize| surface.slice(axis, surface.range(axis).ends()[end]);
        Self(Strokes::new(&[side(1, 0), side(0, 1), side(1, 1).reversed(0), side(0, 0).reversed(0)]))
    }

    /// 1 inside, 0 on the border and -1 outside. A seam is inside.
    pub fn side(&self, point: DVec3) -> i32 {
        let slack = 10.0 * PARAMETRIC * self.0.bounds().magnitude();
        let around = [0.3, 1.9, 3.4, 5.0].map(|angle| point + slack * DVec2::from_angle(angle).extend(0.0));
        let count = around.iter().filter(|&&own| self.0.winding(own) != 0).count();
        i32::from(count == around.len()) - i32::from(count == 0)
    }
}

/// The stretches of the first side that are inside the sheet of the second.
pub fn overlaps(sides: [&Tensor; 2], sheet: &Tensor) -> Result<Vec<Overlap>> {
    let (both, sheet) = (sides.map(flat), Sheet::new(sheet));
    let (own, other, slack) = (&both[0], Strokes::new(&both[1..]), PARAMETRIC * both[0].bounds().magnitude());
    // The side may also leave the sheet through one of its other sides.
    let all = [&both[..1], &sheet.0.pieces()].concat();
    let cuts = Strokes::new(&all).cuts(&all, slack)?.swap_remove(0);
    let mut sunk = ranges_between(own, cuts, 100.0 * slack);
    sunk.retain(|range| sheet.side(own.point(&[range.mid()])) > 0);
    let foot = |t: f64| other.nearest(own.point(&[t]));
    let overlap = |range: Interval| {
        let narrowed = |near: Interval, _| {
            let best = least_by(near.steps(DEPTH_SAMPLES), |&t| -foot(t).1).unwrap_or(near.lo);
            Interval::new(best, best).grown(near.length() / DEPTH_SAMPLES as f64).meet(range)
        };
        let t = (0..NARROWINGS).fold(range, narrowed).mid();
        Overlap {
            ranges: [range, Interval::between(foot(range.lo).0.t, foot(range.hi).0.t)],
            deepest: [t, foot(t).0.t],
            direction: (foot(t).0.point - own.point(&[t])).normalize_or_zero(),
        }
    };
    Ok(sunk.into_iter().map(overlap).collect())
}

/// The integrals over the overlaps, by length, of n times each function of the first side times each of side `column`.
pub fn mortar(sides: [&Tensor; 2], sheet: &Tensor, column: usize, points: usize) -> Result<Vec<[f64; 2]>> {
    let (rule, [rows, width]) = (gauss_rule(points)?, [0, column].map(|side| sides[side].given_len(0)));
    ensure!(rows.max(width) <= MOST_FUNCTIONS, Range, "a side has more than {MOST_FUNCTIONS} control points");
    let (mut matrix, strokes) =
        (vec![DVec2::ZERO; rows * width], sides.map(|own| Strokes::new(std::slice::from_ref(own))));
    for overlap in overlaps(sides, sheet)? {
        let across = |from: usize, t: f64| {
            let (point, to) = (sides[from].point(&[t]).with_z(0.0), &strokes[1 - from]);
            let hit = least_by(to.on_line(point, overlap.direction), |spot| spot.point.distance(point));
            hit.unwrap_or_else(|| to.nearest(point).0).t
        };
        let knots = |side: usize| {
            let all = sides[side].spans(0, usize::MAX).into_iter().map(|span| span.lo);
            all.filter(|&t| overlap.ranges[side].contains(t)).collect::<Vec<_>>()
        };
        let cuts = knots(1).into_iter().map(|t| across(1, t)).chain(knots(0)).collect();
        for (t, weight) in samples(&ranges_between(&sides[0].part(0, overlap.ranges[0]), cuts, 0.0), &rule) {
            let push = overlap.direction.truncate() * weight * sides[0].tangents([t]).1[0].truncate().length();
            let theirs = shapes(sides[column], &[if column == 0 { t } else { across(0, t) }]);
            for (i, a, _) in shapes(sides[0], &[t]) {
                theirs.iter().for_each(|(j, b, _)| matrix[i * width + j] += a * b * push);
            }
        }
    }
    Ok(matrix.iter().map(DVec2::to_array).collect())
}

/// A row of the first matrix, applied to the gap from the second side to the first in the first's basis.
pub fn residual(row: &[[f64; 2]], sides: [&Tensor; 2]) -> Result<f64> {
    let (own, other) = (sides[0], Strokes::new(std::slice::from_ref(sides[1])));
    let weight = own.denominator();
    let mut weighted_gap = |t: &[f64]| {
        let point = own.point(t);
        (weight.values(t)[0] * (point - other.nearest(point).0.point)).truncate().to_array().to_vec()
    };
    let gap = Tensor::interpolating(own.clamped().bases().to_vec(), 2, &mut weighted_gap)?;
    let gap = gap.on_basis(0, own.bases()[0].clone());
    let terms = row.iter().zip(gap.points()).zip(own.controls());
    Ok(terms.map(|((&push, gap), (_, weight))| DVec2::from(push).dot(gap.truncate()) / weight).sum())
}
