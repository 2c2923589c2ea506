//! The `_dot` functions of EGADS 1.24. Their doc comments become those of `egads_dot.h`.
//!
//! A rate is the derivative of a value by one design parameter. An object is made by the ordinary call, and the `_dot`
//! call then repeats the inputs with their rates.

pub mod building;
pub mod storing;

use handles::prelude::*;
use kernel::math::{Dual, Dual3};

/// The caller's values with their rates.
pub unsafe fn duals(values: *const f64, rates: *const f64, count: usize, what: &str) -> Result<Vec<Dual>> {
    let values = raw::reals(values, count, what)?;
    let rates = raw::reals(rates, count, "the list of rates").map_err(|error| error.within(what))?;
    Ok(values.iter().zip(rates).map(|(&value, &rate)| Dual::new(value, rate)).collect())
}

pub fn dual(value: f64, rate: f64, what: &str) -> Result<Dual> {
    Ok(Dual::new(raw::real(value, what)?, raw::real(rate, what)?))
}

/// The vector of the first three.
pub fn vector(reals: &[Dual]) -> Dual3 {
    Dual3::from_parts([reals[0], reals[1], reals[2]])
}

pub unsafe fn points(values: *const f64, rates: *const f64, count: usize, what: &str) -> Result<Vec<Dual3>> {
    Ok(duals(values, rates, 3 * count, what)?.chunks_exact(3).map(vector).collect())
}

/// The values, and the rates.
pub fn apart(reals: &[Dual]) -> (Vec<f64>, Vec<f64>) {
    reals.iter().map(|own| (own.value, own.rate)).unzip()
}

/// Gives the caller the values and the rates, each to free.
pub unsafe fn hand_over(reals: &[Dual], values: *mut *mut f64, rates: *mut *mut f64) -> Result<()> {
    ensure!(!values.is_null() && !rates.is_null(), NoData, "an output pointer is NULL");
    let lists = apart(reals);
    raw::put_block(values, &lists.0)?;
    raw::put_block(rates, &lists.1)
}
