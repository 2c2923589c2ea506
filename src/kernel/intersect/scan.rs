//! The zeros and the turns of a function of one parameter, found from its values and slopes.

use crate::math::{Interval, Order, bracketed_root};

/// Halvings of a step in search of two turns that hide between its ends.
const DEEPEST: u32 = 5;

#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub at: f64,
    pub value: f64,
    pub slope: f64,
    pub is_turn: bool,
}

/// Readings of `f`, which gives a value and a slope, at even steps, at the `cuts`, and at each turn between those that
/// may come within `tolerance` of zero. If `f` is monotone from cut to cut, it has at most one zero between two readings.
pub fn profile(
    range: Interval,
    steps: usize,
    cuts: &[f64],
    tolerance: f64,
    f: &mut impl FnMut(f64) -> (f64, f64),
) -> Vec<Reading> {
    /// A cut that is within this share of the range of an even step adds nothing to it.
    const SAME: f64 = 1e-9;
    let is_new = |cut: &f64| range.steps(steps).all(|step| (step - cut).abs() > SAME * range.length());
    let mut even: Vec<Reading> =
        range.steps(steps).chain(cuts.iter().copied().filter(is_new)).map(|at| read(f, at)).collect();
    even.order_by(|reading| reading.at);
    let mut readings = vec![even[0]];
    if even.iter().all(|reading| {
        reading.value.abs() <= tolerance && reading.slope.abs() * range.length() <= 4.0 * steps as f64 * tolerance
    }) {
        return even;
    }
    even.windows(2).for_each(|pair| fill(f, [pair[0], pair[1]], (tolerance, 0), &mut readings));
    readings
}

fn read(f: &mut impl FnMut(f64) -> (f64, f64), at: f64) -> Reading {
    let (value, slope) = f(at);
    Reading { at, value, slope, is_turn: false }
}

/// Adds the readings after `from`, up to and including `to`.
fn fill(
    f: &mut impl FnMut(f64) -> (f64, f64),
    [from, to]: [Reading; 2],
    (tolerance, depth): (f64, u32),
    readings: &mut Vec<Reading>,
) {
    let step = to.at - from.at;
    let (rise, leaving, arriving) = (to.value - from.value, from.slope * step, to.slope * step);
    let swing = leaving.abs().max(arriving.abs()).max(rise.abs());
    if from.value.abs().min(to.value.abs()) <= swing + tolerance && swing > 1e-3 * tolerance {
        // The cubic with these ends is monotone if its slopes agree and the rise is at least a third of each.
        let is_monotone = leaving * rise >= 0.0 && arriving * rise >= 0.0 && 3.0 * rise.abs() >= swing;
        if (leaving > 0.0) != (arriving > 0.0) {
            let at = bracketed_root(|at| f(at).1, (from.at, from.slope), (to.at, to.slope));
            readings.push(Reading { is_turn: true, ..read(f, at) });
        } else if !is_monotone && depth < DEEPEST && swing > tolerance {
            let middle = read(f, from.at.midpoint(to.at));
            fill(f, [from, middle], (tolerance, depth + 1), readings);
            return fill(f, [middle, to], (tolerance, depth + 1), readings);
        }
    }
    readings.push(to);
}

/// The zero of `f` between two readings of opposite sign.
pub fn zero_between(from: &Reading, to: &Reading, f: &mut impl FnMut(f64) -> (f64, f64)) -> f64 {
    bracketed_root(|at| f(at).0, (from.at, from.value), (to.at, to.value))
}
