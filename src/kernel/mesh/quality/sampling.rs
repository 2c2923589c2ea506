//! Finding sources, by halving cells of the edges or faces until each is a few of its own sizes across.
//!
//! All cells of one depth are probed together. The caller's function is therefore asked for many points at once, in an
//! order that is always the same, and on the caller's own thread.

use super::field::{Source, Survey};
use crate::error::Result;
use crate::math::{DVec3, parallel};
use crate::mesh::feasible;

/// Gives the size that is wanted at each of some points. An infinite one asks for nothing.
pub type SizeFunction<'a> = &'a dyn Fn(&[DVec3]) -> Vec<f64>;

/// A cell is halved until its radius is at most so many times its size.
const WIDEST: f64 = 1.5;

/// What is found in the middle of a cell.
pub struct Probe<Cell> {
    pub source: Source,
    /// Whether the middle is a point of the body, and so makes a source.
    pub is_on_body: bool,
    /// Whether the cell is too large for its middle to speak for it, whatever the size there.
    pub is_doubtful: bool,
    pub halves: [Cell; 2],
}

/// The sources within some cells. `probe` gives `None` for a cell that has nothing more to tell.
pub fn sources<Cell: Copy + Send + Sync>(
    survey: &Survey,
    mut cells: Vec<Cell>,
    probe: impl Fn(&Cell) -> Option<Probe<Cell>> + Sync + Send,
    function: Option<SizeFunction>,
) -> Result<Vec<Source>> {
    /// The cells of one task for the worker threads.
    const BATCH: usize = 64;
    /// After so many halvings a cell is lost in the rounding of its parameters.
    const DEEPEST: usize = 60;
    let mut found = Vec::new();
    for _ in 0..DEEPEST {
        let batches: Vec<&[Cell]> = cells.chunks(BATCH).collect();
        let probes = parallel::map(&batches, |batch| batch.iter().filter_map(&probe).collect::<Vec<_>>());
        let mut probes: Vec<Probe<Cell>> = probes.into_iter().flatten().collect();
        if probes.is_empty() {
            break;
        }
        if let Some(function) = function {
            let points: Vec<DVec3> = probes.iter().map(|probe| probe.source.centre).collect();
            for (probe, size) in probes.iter_mut().zip(function(&points)) {
                ensure!(
                    size > 0.0,
                    Range,
                    "the size function gives {size} at {}; it must be over 0",
                    probe.source.centre
                );
                probe.source.size = probe.source.size.min(size);
            }
        }
        cells.clear();
        for Probe { mut source, is_on_body, is_doubtful, halves } in probes {
            source.size = source.size.max(survey.least_size);
            if is_doubtful && source.radius > survey.least_size || source.radius > WIDEST * source.size {
                cells.extend(halves);
            } else if is_on_body && source.size < survey.loosest {
                found.push(source);
            }
        }
        // Each cell will hold a few vertices.
        feasible::require_points(4 * (found.len() + cells.len()))?;
    }
    Ok(found)
}
