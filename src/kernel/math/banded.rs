//! Banded linear systems, as spline interpolation and least squares give them.

use std::ops::{Mul, Sub};

use super::Scalar;
use crate::error::Result;

/// A square matrix whose entries lie within `width` of the diagonal.
#[derive(Clone, Debug)]
pub struct Banded<S = f64> {
    size: usize,
    width: usize,
    entries: Vec<S>,
    /// The first row that was given an entry outside the band.
    stray: Option<usize>,
}

impl<S: Scalar> Banded<S> {
    pub fn zeros(size: usize, width: usize) -> Self {
        Self { size, width, entries: vec![0.0.into(); size * (2 * width + 1)], stray: None }
    }

    fn place(&self, row: usize, column: usize) -> usize {
        row * 2 * self.width + self.width + column
    }

    /// Adds to one entry. Outside the band, anything but zero makes [`Banded::factor`] fail. That comes of a site which
    /// rounding has moved to another span.
    pub fn add(&mut self, row: usize, column: usize, value: S) {
        if value == 0.0.into() {
            return;
        }
        if row.abs_diff(column) <= self.width {
            let place = self.place(row, column);
            self.entries[place] = self.entries[place] + value;
        } else {
            self.stray.get_or_insert(row);
        }
    }

    /// Factors without pivoting, which is stable for totally positive and for positive definite matrices.
    pub fn factor(mut self) -> Result<Factored<S>> {
        if let Some(row) = self.stray {
            bail!(Degenerate, "the parameters of a spline are lost in rounding (equation {})", row + 1);
        }
        for k in 0..self.size {
            let (diagonal, reach) = (self.place(k, k), self.width.min(self.size - 1 - k));
            let pivot = self.entries[diagonal];
            ensure!(pivot.value().is_normal(), Degenerate, "the data does not determine a spline (equation {})", k + 1);
            for row in k + 1..=k + reach {
                let start = self.place(row, k);
                let (above, below) = self.entries.split_at_mut(start);
                below[0] = below[0] / pivot;
                let factor = below[0];
                if factor != 0.0.into() {
                    for (entry, source) in below[1..=reach].iter_mut().zip(&above[diagonal + 1..]) {
                        *entry = *entry - factor * *source;
                    }
                }
            }
        }
        Ok(Factored(self))
    }
}

/// The LU factors of a [`Banded`] matrix.
pub struct Factored<S = f64>(Banded<S>);

impl<S: Scalar> Factored<S> {
    /// Replaces the right-hand side with the solution.
    pub fn solve<T: Copy + Sub<Output = T> + Mul<S, Output = T>>(&self, values: &mut [T]) {
        let Self(matrix) = self;
        let entry = |row, column| matrix.entries[matrix.place(row, column)];
        for row in 0..matrix.size {
            let before = row.saturating_sub(matrix.width)..row;
            values[row] = before.fold(values[row], |sum, column| sum - values[column] * entry(row, column));
        }
        for row in (0..matrix.size).rev() {
            let after = row + 1..matrix.size.min(row + matrix.width + 1);
            let rest = after.fold(values[row], |sum, column| sum - values[column] * entry(row, column));
            values[row] = rest * (S::from(1.0) / entry(row, row));
        }
    }
}
