//! Small dense systems of any shape and rank, by Gauss-Jordan elimination with full pivoting.

use crate::math::tolerance::ROUNDING;

/// A combination of the rows that is 1 in its own column, and 0 in those of the other pivots.
pub struct Pivot {
    pub column: usize,
    /// Its entries, and then its factor for each row.
    pub row: Vec<f64>,
}

/// At most `most` pivots, the largest first. What is only rounding beside the first is not taken.
pub fn pivots(matrix: &[Vec<f64>], most: usize) -> Vec<Pivot> {
    let width = matrix.first().map_or(0, Vec::len);
    let mut rows = Vec::with_capacity(matrix.len());
    for (i, given) in matrix.iter().enumerate() {
        let mut row = vec![0.0; width + matrix.len()];
        row[..width].copy_from_slice(given);
        row[width + i] = 1.0;
        rows.push(row);
    }
    let (mut found, mut least) = (Vec::<Pivot>::new(), 0.0_f64);
    while found.len() < most {
        let mut best = (least, None);
        for (i, row) in rows.iter().enumerate() {
            for (j, entry) in row[..width].iter().enumerate() {
                if entry.abs() > best.0 {
                    best = (entry.abs(), Some((i, j)));
                }
            }
        }
        let (size, Some((i, column))) = best else { break };
        least = least.max(ROUNDING * size);
        let mut row = rows.swap_remove(i);
        let divisor = row[column];
        row.iter_mut().for_each(|entry| *entry /= divisor);
        for other in rows.iter_mut().chain(found.iter_mut().map(|pivot| &mut pivot.row)) {
            let factor = other[column];
            other.iter_mut().zip(&row).for_each(|(entry, own)| *entry -= factor * own);
        }
        found.push(Pivot { column, row });
    }
    found
}

/// A solution of the `most` best equations. Unknowns that they leave free are 0.
pub fn solved(matrix: &[Vec<f64>], values: &[f64], unknowns: usize, most: usize) -> Vec<f64> {
    let mut solution = vec![0.0; unknowns];
    for pivot in pivots(matrix, most) {
        solution[pivot.column] = pivot.row[unknowns..].iter().zip(values).map(|(a, b)| a * b).sum();
    }
    solution
}
