//! The zeros of spline equations: isolated points, and curves.
//!
//! A system is given as [`Piece`]s, on each of which it is polynomial. A piece is halved until each cell either cannot
//! hold a zero, or has a Jacobian that is regular all over it (`cell`). Such a cell holds at most one point, which
//! Newton's method finds; or its zeros are a graph over one unknown, which is followed between the points on its faces
//! (`trace`). So no branch and no small loop is missed. The cells that remain lie about singular zeros, and `link`
//! joins the arcs across them.

mod cell;
mod field;
mod linear;
mod link;
mod poly;
mod trace;
mod vectors;

pub use field::Field;
pub use linear::solved;
pub use link::{linked, welded};
pub use poly::Poly;
pub use vectors::{Homogeneous, Triple, cross, dot, fixed};

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::error::Result;
use crate::math::tolerance::ROUNDING;
use crate::math::{Interval, parallel};
use cell::Cell;

/// A value for each unknown.
pub type Point = Vec<f64>;

/// Zeros nearer than this share of the domain are one. A double zero is not known much better.
const SAME: f64 = 2e-7;
/// The widest cell, as a share of its piece, that is ever left undecided.
const COARSEST: f64 = 1.0 / 128.0;
/// Below the tolerance a piece is still divided while it has at most so many undecided cells.
const CROWD: usize = 128;
/// So many pieces repay waking the worker threads.
const MANY_PIECES: usize = 16;

const FILLED: &str = "the solutions cannot be told apart: they fill a region, as where shapes overlap, or are too many";

/// Equations over a box, each of whose sides is 0 to 1 for the polynomials. There may be more than are independent.
#[derive(Clone)]
pub struct Piece {
    pub ranges: Vec<Interval>,
    pub equations: Vec<Poly>,
    /// Only zeros at which none of these is negative count.
    pub conditions: Vec<Poly>,
}

impl Piece {
    pub fn new(ranges: Vec<Interval>, equations: Vec<Poly>) -> Self {
        Self { ranges, equations, conditions: Vec::new() }
    }

    /// With equations of one size, and without those that always hold. `None` if one never does.
    fn prepared(&self) -> Option<Self> {
        let telling = self.equations.iter().filter(|own| !own.vanishes());
        self.equations.iter().all(Poly::may_be_zero).then(|| Self {
            ranges: self.ranges.clone(),
            equations: telling.map(|own| own.scaled(1.0 / own.size())).collect(),
            conditions: self.conditions.clone(),
        })
    }

    fn admits(&self, local: &[f64]) -> bool {
        self.conditions.iter().all(|own| own.value(local) >= -own.noise())
    }

    fn global(&self, local: &[f64]) -> Point {
        self.ranges.iter().zip(local).map(|(range, &share)| range.at(share)).collect()
    }

    /// Its isolated zeros, and samples of any curve of them. If all equations always hold there are none.
    pub fn points(&self, tolerance: f64) -> Result<Vec<Point>> {
        let Some(piece) = self.prepared().filter(|own| !own.equations.is_empty()) else { return Ok(Vec::new()) };
        let found = Cell::whole(&piece).zeros(&piece, tolerance.min(COARSEST), CROWD)?;
        let mut kept: Vec<Point> = Vec::new();
        for (point, doubt) in found {
            if piece.admits(&point) && kept.iter().all(|other| distance(other, &point) > doubt.max(SAME)) {
                kept.push(point);
            }
        }
        Ok(kept.iter().map(|local| piece.global(local)).collect())
    }
}

/// How finely curves of zeros are found.
#[derive(Clone, Copy, Debug)]
pub struct Accuracy {
    /// The share of a piece down to which singular zeros are told apart, at the least.
    pub tolerance: f64,
    /// The longest step: in the unknowns' units, or as a share of a range that is shorter than 1.
    pub step: f64,
    /// How far a step may stray from the curve, as a share of the domain.
    pub sag: f64,
}

impl Accuracy {
    /// For callers that have no tolerance to give.
    pub const USUAL: Self = Self { tolerance: 1e-2, step: f64::INFINITY, sag: 2e-6 };
    /// Finer steps would give more points than anyone can use.
    const FINEST: f64 = 1e-4;

    /// Steps of at most `step`, which stray by a tenth of its square.
    pub fn new(step: f64, tolerance: f64) -> Result<Self> {
        ensure!(step > 0.0 && tolerance > 0.0, Range, "the step {step} or the tolerance {tolerance} is not positive");
        let least = step.min(tolerance);
        ensure!(least >= ROUNDING, Range, "a step or a tolerance of {least:e} is lost in rounding, below {ROUNDING:e}");
        let step = step.max(Self::FINEST);
        Ok(Self { tolerance: tolerance.max(Self::FINEST), step, sag: (0.1 * step * step).min(1e-3) })
    }
}

/// What `solve` finds in each piece. A piece fails only after the most work that it may take, and where shapes overlap
/// many would; so once one has, no more are begun.
fn in_each<T: Send>(pieces: &[Piece], solve: impl Fn(&Piece) -> Result<T> + Sync) -> Result<Vec<T>> {
    let has_failed = AtomicBool::new(false);
    let found = parallel::map_if(pieces.len() >= MANY_PIECES, pieces, |piece| {
        (!has_failed.load(Relaxed)).then(|| solve(piece).inspect_err(|_| has_failed.store(true, Relaxed)))
    });
    found.into_iter().flatten().collect()
}

/// The zeros of all pieces. One that pieces share is given once.
pub fn points(pieces: &[Piece], domain: &[Interval], tolerance: f64) -> Result<Vec<Point>> {
    let all = in_each(pieces, |piece| piece.points(tolerance))?.concat();
    let same = welded(&all.iter().map(|point| shares(point, domain)).collect::<Vec<_>>(), SAME);
    Ok(all.into_iter().enumerate().filter(|(i, _)| same[*i] == *i).map(|(_, point)| point).collect())
}

/// The curves of zeros of equations that leave one freedom, as short arcs for [`linked`].
pub fn arcs(pieces: &[Piece], domain: &[Interval], accuracy: Accuracy) -> Result<Vec<Vec<Point>>> {
    let (mut arcs, mut knots) = (Vec::new(), Vec::new());
    for found in in_each(pieces, |piece| trace::traced(piece, domain, accuracy))? {
        arcs.extend(found.0);
        knots.extend(found.1);
    }
    link::bridged(arcs, knots, domain)
}

/// The [`arcs`] as whole curves, which end at the border and where more than two meet. A loop repeats its first point.
pub fn curves(pieces: &[Piece], domain: &[Interval], accuracy: Accuracy) -> Result<Vec<Vec<Point>>> {
    Ok(linked(arcs(pieces, domain, accuracy)?, domain))
}

/// The zeros of a polynomial of one unknown over `range`, in rising order.
pub fn roots(poly: Poly, range: Interval) -> Vec<f64> {
    // One unknown cannot have more cells than the solver allows.
    let found = Piece::new(vec![range], vec![poly]).points(COARSEST).unwrap_or_default();
    let mut roots: Vec<f64> = found.iter().map(|point| point[0]).collect();
    roots.sort_by(f64::total_cmp);
    roots
}

fn shares(point: &[f64], domain: &[Interval]) -> Point {
    point.iter().zip(domain).map(|(&value, range)| range.fraction(value)).collect()
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}
