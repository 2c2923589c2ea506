//! Tool paths for three-axis milling from above: over a shape with a ball-ended tool, and in a pocket.

mod contour;
mod gcode;
mod pocket;

pub use contour::contour;
pub use gcode::Machining;
pub use pocket::Pocket;

use kernel::error::Result;
use kernel::math::Interval;

/// The most rows of one path.
const MOST_ROWS: f64 = 100_000.0;

/// How far a path may be from the ideal one. It is what a machine can hold, which is `resolution`; or less if the
/// work is fine; but never so little, for the size of the part, that the part's polygons are too many.
fn tolerance(resolution: f64, fine: f64, size: f64) -> f64 {
    const LEAST_SHARE: f64 = 2e-5;
    resolution.min(fine).max(LEAST_SHARE * size)
}

fn require_rows(space: f64, count: f64) -> Result<()> {
    ensure!(count <= MOST_ROWS, Range, "a space of {space:e} between paths makes more than {MOST_ROWS} of them");
    Ok(())
}

/// `count` rows that are `space` apart, about the middle of a range.
fn rows(range: Interval, space: f64, count: f64) -> Result<Vec<f64>> {
    require_rows(space, count)?;
    Ok((0..count as usize).map(|i| range.mid() + space * (i as f64 - 0.5 * (count - 1.0))).collect())
}
