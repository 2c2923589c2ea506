//! Gears in the plane: the motion of one about another, teeth along a pitch curve, and the shape that meshes with a gear.

mod conjugate;
mod motion;

pub use conjugate::conjugate;
pub use motion::{Motion, product};

use crate::toolkit::shop::sweeps::heading;
use crate::toolkit::shop::{ends, loops, positive};
use formats::object::{DMat4, DVec4};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3, polygon};

const MOST_TEETH: usize = 100_000;

/// A tooth whose base is at least this share of the pitch is taken to fill it.
const FILLING: f64 = 0.9;

/// Teeth that go round a closed curve but for this share of its length are made to go round it exactly.
const CLOSING: f64 = 1e-3;

/// Copies of a tooth along a curve, `pitch` apart by arc length.
///
/// The tooth stands on its two ends, with y up. Each copy is turned and scaled to have its ends on the curve, and
/// stands outward if that is closed, or else to its left. A tooth that is itself closed stands on its origin.
pub fn teeth(along: &Tensor, tooth: &Tensor, pitch: f64, count: usize) -> Result<Vec<Tensor>> {
    ensure!(
        (1..=MOST_TEETH).contains(&count),
        Range,
        "the number of teeth, {count}, is not between 1 and {MOST_TEETH}"
    );
    let (curve, range, size) = (along.to_curve()?, along.range(0), along.bounds().diagonal());
    let (length, [first, last]) = (positive(curve.length(range), "the length of the curve")?, ends(along));
    let (is_closed, mut share) =
        (first.distance(last) <= 1e-5 * size, positive(pitch, "the length of a tooth")? / length);
    if is_closed && (share * count as f64 - 1.0).abs() <= CLOSING {
        share = (count as f64).recip();
    }
    let fits = share * count as f64 <= 1.0 + CLOSING;
    ensure!(fits, Range, "{count} teeth of the length {pitch} do not fit on a curve of the length {length}");
    let stands_right = is_closed && polygon::area(&loops::ring(std::slice::from_ref(along), 1e-3 * size)?) > 0.0;
    let runs_back = ends(tooth)[1].x < ends(tooth)[0].x;
    let tooth = if runs_back == stands_right { tooth.clone() } else { tooth.reversed(0) };
    let [start, end] = ends(&tooth).map(DVec3::truncate);
    let filled = if start.distance(end) >= FILLING * pitch { 1.0 } else { start.distance(end) / pitch };
    let shares: Vec<f64> =
        (0..count).flat_map(|i| [0.0, filled].map(|own| ((i as f64 + own) * share).min(1.0))).collect();
    let place = |pair: &[f64]| {
        let [from, to] = [pair[0], pair[1]].map(|t| along.point(&[t]));
        let (turn, foot) = if filled > 1e-6 {
            ((to - from).truncate().rotate((end - start) * DVec2::new(1.0, -1.0)) / start.distance_squared(end), start)
        } else {
            (heading(along, pair[0]).truncate() * if stands_right { -1.0 } else { 1.0 }, DVec2::ZERO)
        };
        let [x, y] = [turn, turn.perp()].map(|axis| axis.extend(0.0).extend(0.0));
        tooth.transformed(&DMat4::from_cols(x, y, DVec4::Z, (from - turn.rotate(foot).extend(0.0)).extend(1.0)))
    };
    Ok(curve.at_length_shares(range, &shares).chunks(2).map(place).collect())
}
