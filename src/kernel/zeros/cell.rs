//! Halving a piece into cells that each hold no zero, or only regular ones; and Newton's method within a cell.
//!
//! The coefficients of a polynomial bound its values, and their differences its slopes. With the inverse of the middle
//! of those slopes, a cell is empty if a Newton step from its centre must leave it, and regular if that step contracts.

use super::linear::{Pivot, pivots, solved};
use super::{FILLED, Piece, Point, Poly};
use crate::error::Result;
use crate::math::tolerance::ROUNDING;
use crate::math::{Interval, Order, effort, forecast};

/// Where a cell is cut. It is off the middle, where the zeros of symmetric shapes lie.
const CUT: f64 = 0.487_123_7;
/// The narrowest cell. About a singular zero, the values in a narrower one are mostly rounding.
const NARROWEST: f64 = 1e-5;
/// A cell is regular if Newton's step shrinks distances in it by this factor.
const CONTRACTION: f64 = 0.8;
/// The most coefficients, and the most cells, that may be undecided at once.
const MOST_TERMS: usize = 20_000_000;
const MOST_CELLS: usize = 200_000;
/// So many undecided cells repay a forecast of how many they will become.
const MANY_CELLS: usize = 2_000;
/// Enough Newton steps for a multiple zero, to which each only takes a part of the way.
const MOST_STEPS: usize = 80;
/// A regular zero that is this near to a cell, as a share of the piece, is in it.
pub const SLACK: f64 = 1e-9;

#[derive(Clone)]
pub struct Cell {
    /// Its part of the piece's cube. An unknown whose range has no length is fixed.
    pub sides: Vec<Interval>,
    equations: Vec<Poly>,
    conditions: Vec<Poly>,
}

enum Verdict {
    Empty,
    /// The equations settle these unknowns, given the others.
    Regular(Vec<usize>),
    Undecided,
}

#[derive(Default)]
pub struct Isolated {
    /// Each with the unknowns that the equations settle in it.
    pub regular: Vec<(Cell, Vec<usize>)>,
    pub undecided: Vec<Cell>,
}

impl Cell {
    pub fn whole(piece: &Piece) -> Self {
        let sides = vec![Interval::UNIT; piece.ranges.len()];
        Self { sides, equations: piece.equations.clone(), conditions: piece.conditions.clone() }
    }

    /// One of its faces, unless that plainly holds no zero.
    pub fn face(&self, axis: usize, end: usize) -> Option<Self> {
        let on_face = |own: &Poly| Some(own.face(axis, end)).filter(Poly::may_be_zero);
        let equations = self.equations.iter().map(on_face).collect::<Option<_>>()?;
        Some(Self { sides: pinned(&self.sides, axis, self.sides[axis].ends()[end]), equations, conditions: Vec::new() })
    }

    /// The cell with one of its conditions as a further equation.
    pub fn at_limit(&self, condition: usize) -> Self {
        let equations = [&self.equations[..], &self.conditions[condition..=condition]].concat();
        Self { sides: self.sides.clone(), equations, conditions: Vec::new() }
    }

    /// The widest of the unknowns on which an equation depends, and its width.
    pub fn widest(&self) -> (usize, f64) {
        let matters = |axis: &usize| self.equations.iter().any(|own| own.order(*axis) > 1);
        let widths = (0..self.sides.len()).filter(matters).map(|axis| (axis, self.sides[axis].length()));
        widths.fold((0, 0.0), |best, own| if own.1 > best.1 { own } else { best })
    }

    fn halves(&self) -> [Self; 2] {
        let axis = self.widest().0;
        let (side, mut halves) = (self.sides[axis], [self.sides.clone(), self.sides.clone()]);
        (halves[0][axis].hi, halves[1][axis].lo) = (side.at(CUT), side.at(CUT));
        let parts = |all: &[Poly]| all.iter().map(|own| own.split(axis, CUT).into()).unzip();
        let (equations, conditions): ((Vec<Poly>, Vec<Poly>), _) = (parts(&self.equations), parts(&self.conditions));
        let [low, high] = halves;
        [
            Self { sides: low, equations: equations.0, conditions: conditions.0 },
            Self { sides: high, equations: equations.1, conditions: conditions.1 },
        ]
    }

    fn verdict(&self, rank: usize) -> Verdict {
        if !self.equations.iter().all(Poly::may_be_zero) || self.conditions.iter().any(|c| c.hull().hi < -c.noise()) {
            return Verdict::Empty;
        }
        let count = self.sides.len();
        let slopes: Vec<Vec<Interval>> =
            self.equations.iter().map(|own| (0..count).map(|axis| own.slopes(axis)).collect()).collect();
        let middle: Vec<Vec<f64>> = slopes.iter().map(|row| row.iter().map(|own| own.mid()).collect()).collect();
        let (found, centre) = (pivots(&middle, rank), vec![0.5; count]);
        let values: Vec<f64> = self.equations.iter().map(|own| own.value(&centre)).collect();
        let mut spreads = Vec::new();
        for pivot in &found {
            let (mut spread, mut step, mut noise) = (vec![0.0; count], 0.0, 0.0);
            for (i, factor) in pivot.row[count..].iter().enumerate() {
                spread.iter_mut().zip(&slopes[i]).for_each(|(sum, own)| *sum += 0.5 * factor.abs() * own.length());
                step += factor * values[i];
                noise += factor.abs() * self.equations[i].noise();
            }
            let reach: f64 = spread.iter().zip(&pivot.row).map(|(spread, entry)| spread + entry.abs()).sum();
            if step.abs() > 0.5 * reach + noise + SLACK {
                return Verdict::Empty;
            }
            spreads.push(spread);
        }
        match found.len() == rank && contracts(&found, &spreads) {
            true => Verdict::Regular(found.iter().map(|pivot| pivot.column).collect()),
            false => Verdict::Undecided,
        }
    }

    /// Divides it until the equations settle `rank` unknowns in every cell that may hold a zero. Cells are left
    /// undecided once they are narrower than `tolerance` and more than a `crowd`.
    pub fn isolated(self, rank: usize, tolerance: f64, crowd: usize) -> Result<Isolated> {
        let terms: usize = self.equations.iter().map(Poly::terms).sum();
        let require_room = |count: f64| {
            ensure!(count <= MOST_CELLS.min(MOST_TERMS / terms.max(1)) as f64, Degenerate, "{FILLED}");
            Ok(())
        };
        let undecided_halves = |cell: &Self| {
            let halves = || cell.halves().into_iter().filter(|half| matches!(half.verdict(rank), Verdict::Undecided));
            (cell.widest().1 > tolerance.max(NARROWEST)).then(|| halves().collect())
        };
        let (mut found, mut live, mut is_forecast) = (Isolated::default(), vec![self], false);
        loop {
            let mut open = Vec::new();
            for cell in live {
                match cell.verdict(rank) {
                    Verdict::Empty => {}
                    Verdict::Regular(settled) => found.regular.push((cell, settled)),
                    Verdict::Undecided => open.push(cell),
                }
            }
            let width = open.iter().map(|cell| cell.widest().1).fold(0.0, f64::max);
            if width <= NARROWEST || (width <= tolerance && open.len() > crowd) {
                return Ok(Isolated { undecided: open, ..found });
            }
            require_room(open.len() as f64)?;
            if open.len() > MANY_CELLS && !std::mem::replace(&mut is_forecast, true) {
                // The limit does not hold for the cells of the last round, which are up to twice as many.
                forecast::parts(&open, undecided_halves, |count| require_room(count / forecast::SLACK))?;
            }
            effort::spend(open.len() * (8 + terms / 4));
            live = open.into_iter().flat_map(|cell| cell.halves()).collect();
        }
    }

    /// The points at which the piece's equations hold, the regular ones first, each with how far off it may be.
    pub fn zeros(self, piece: &Piece, tolerance: f64, crowd: usize) -> Result<Vec<(Point, f64)>> {
        let rank = self.sides.iter().filter(|side| side.length() > 0.0).count();
        let found = self.isolated(rank, tolerance, crowd)?;
        let regular =
            found.regular.iter().filter_map(|(cell, _)| regular_zero(piece, &cell.sides, &centre(&cell.sides)));
        let mut zeros: Vec<(Point, f64)> = regular.map(|point| (point, 0.0)).collect();
        let mut doubtful = Vec::new();
        for cell in &found.undecided {
            doubtful.extend(singular_zero(piece, &cell.sides, rank).map(|own| (own, 2.0 * cell.widest().1)));
        }
        doubtful.order_by(|own| own.0.1);
        zeros.extend(doubtful.into_iter().map(|((point, _), doubt)| (point, doubt)));
        Ok(zeros)
    }
}

/// Whether the spreads of the pivots' columns have a small spectral radius. Any positive vector gives a bound on it.
fn contracts(pivots: &[Pivot], spreads: &[Vec<f64>]) -> bool {
    const ROUNDS: usize = 3;
    let mut weights = vec![1.0; pivots.len()];
    for _ in 0..ROUNDS {
        let image = |row: &Vec<f64>| pivots.iter().zip(&weights).map(|(own, weight)| row[own.column] * weight).sum();
        let images: Vec<f64> = spreads.iter().map(image).collect();
        if images.iter().zip(&weights).all(|(image, weight)| *image < CONTRACTION * weight) {
            return true;
        }
        weights.iter_mut().zip(images).for_each(|(weight, image)| *weight = 0.1 * *weight + image);
    }
    false
}

pub fn pinned(sides: &[Interval], axis: usize, value: f64) -> Vec<Interval> {
    let mut sides = sides.to_vec();
    sides[axis] = Interval::new(value, value);
    sides
}

pub fn centre(sides: &[Interval]) -> Point {
    sides.iter().map(|side| side.mid()).collect()
}

/// Where Newton's method, held within a box, comes to rest.
struct Rest {
    point: Point,
    /// The last step that it wanted.
    step: f64,
    /// For each equation, the size of its value and of its gradient.
    residuals: Vec<[f64; 2]>,
}

fn newton(piece: &Piece, sides: &[Interval], start: &[f64], rank: usize) -> Rest {
    const STILL: f64 = 1e-13;
    let point = sides.iter().zip(start).map(|(side, &own)| side.clamp(own)).collect();
    let mut rest = Rest { point, step: 0.0, residuals: Vec::new() };
    for _ in 0..MOST_STEPS {
        let (values, mut matrix): (Vec<f64>, Vec<Vec<f64>>) =
            piece.equations.iter().map(|own| own.jet(&rest.point)).unzip();
        let sizes = |(value, row): (&f64, &Vec<f64>)| [value.abs(), row.iter().map(|own| own.abs()).sum()];
        rest.residuals = values.iter().zip(&matrix).map(sizes).collect();
        for axis in (0..sides.len()).filter(|&axis| sides[axis].length() == 0.0) {
            matrix.iter_mut().for_each(|row| row[axis] = 0.0);
        }
        let mut moved = 0.0_f64;
        rest.step = 0.0;
        for (axis, step) in solved(&matrix, &values, sides.len(), rank).into_iter().enumerate() {
            let next = sides[axis].clamp(rest.point[axis] - step);
            (moved, rest.step) = (moved.max((next - rest.point[axis]).abs()), rest.step.max(step.abs()));
            rest.point[axis] = next;
        }
        if moved <= STILL {
            break;
        }
    }
    rest
}

/// The one zero in a box in which the equations settle all free unknowns.
pub fn regular_zero(piece: &Piece, sides: &[Interval], start: &[f64]) -> Option<Point> {
    let rest = newton(piece, sides, start, sides.len());
    let holds = |([value, slope], own): (&[f64; 2], &Poly)| *value <= SLACK * slope + own.noise();
    (rest.step <= SLACK && rest.residuals.iter().zip(&piece.equations).all(holds)).then_some(rest.point)
}

/// A point in or beside a box at which the equations hold but for rounding, and the sum of their values.
pub fn singular_zero(piece: &Piece, sides: &[Interval], rank: usize) -> Option<(Point, f64)> {
    let around: Vec<Interval> = sides.iter().map(|side| side.grown(side.length()).meet(Interval::UNIT)).collect();
    // Along a curve of zeros the last pivot is all but nothing, and its step leads nowhere.
    [rank, rank.saturating_sub(1)].into_iter().find_map(|rank| {
        let rest = newton(piece, &around, &centre(sides), rank);
        let values: Vec<f64> = piece.equations.iter().map(|own| own.value(&rest.point).abs()).collect();
        let holds = values.iter().zip(&piece.equations).all(|(value, own)| *value <= own.noise().max(ROUNDING));
        holds.then(|| (rest.point, values.iter().sum()))
    })
}
