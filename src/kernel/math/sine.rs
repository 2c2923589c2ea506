//! The sine and cosine of an angle together, which is most of the work of evaluating circles and round surfaces.
//!
//! The C library's are rounded correctly nearly always, and save and restore the rounding mode. These are within one unit
//! in the last place, take less than half as long, and are the same on every system.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use glam::DVec2;

use super::ROUNDER;

/// Up to this angle, the count of right angles has under 20 bits.
const LARGEST: f64 = 1e6;

/// A right angle as a sum. The first two have at most 33 bits, so their products with that count are exact (Cody and Waite,
/// "Software manual for the elementary functions", 1980). The last is what rounding took from [`FRAC_PI_2`].
const RIGHT_ANGLE: [f64; 3] = {
    let head = f64::from_bits(FRAC_PI_2.to_bits() >> 20 << 20);
    [head, FRAC_PI_2 - head, 6.123_233_995_736_766e-17]
};

/// Taylor's coefficients of the sine (x) from the third power, and of the cosine (y) from the fourth. Within half a right
/// angle, the terms that are left out are below 1e-19.
const SERIES: [DVec2; 8] = {
    let (mut series, mut factorial, mut term) = ([DVec2::ZERO; 8], 2.0, 0);
    while term < series.len() {
        let (power, sign) = ((2 * term + 3) as f64, if term % 2 == 0 { -1.0 } else { 1.0 });
        series[term] = DVec2::new(sign / (factorial * power), -sign / (factorial * power * (power + 1.0)));
        factorial *= power * (power + 1.0);
        term += 1;
    }
    series
};

/// The sine and the cosine.
#[inline]
pub fn sin_cos(angle: f64) -> (f64, f64) {
    if angle.abs() > LARGEST {
        return angle.sin_cos();
    }
    let rounded = angle * FRAC_2_PI + ROUNDER;
    let (count, quadrant) = (rounded - ROUNDER, rounded.to_bits());
    let (exact, correction) = (angle - count * RIGHT_ANGLE[0] - count * RIGHT_ANGLE[1], count * RIGHT_ANGLE[2]);
    // What is left of the angle, and what rounding takes from that.
    let rest = exact - correction;
    let lost = exact - rest - correction;
    let square = rest * rest;
    let fourth = square * square;
    // Estrin's scheme, in which few products wait for each other.
    let pair = |term: usize| SERIES[term] + square * SERIES[term + 1];
    let series = pair(0) + fourth * pair(2) + fourth * fourth * (pair(4) + fourth * pair(6));
    let parabola = 1.0 - 0.5 * square;
    let sine = rest + (rest * square * series.x + lost * parabola);
    let cosine = parabola + (1.0 - parabola - 0.5 * square - rest * lost + fourth * series.y);
    // Each right angle swaps the two and negates one. That is done by indices and bits, which need no prediction.
    let turned = |quadrant: u64| {
        f64::from_bits([sine.to_bits(), cosine.to_bits()][(quadrant & 1) as usize] ^ (quadrant & 2) << 62)
    };
    (turned(quadrant), turned(quadrant.wrapping_add(1)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn is_within_one_place_of_the_c_library() {
        let mut dice = Dice::new(1);
        let scattered = (0..100_000).map(|i| dice.between(-1.0, 1.0) * [1e-9, 1.0, 10.0, 1e3, 1e7][i % 5]);
        for angle in scattered.chain((-64..64).map(|i| f64::from(i) * FRAC_PI_2 / 4.0)) {
            let ((sine, cosine), (true_sine, true_cosine)) = (sin_cos(angle), angle.sin_cos());
            assert!(sine.to_bits().abs_diff(true_sine.to_bits()) <= 1, "{angle}");
            assert!(cosine.to_bits().abs_diff(true_cosine.to_bits()) <= 1, "{angle}");
        }
        assert!(sin_cos(f64::NAN).0.is_nan() && sin_cos(f64::INFINITY).1.is_nan());
    }
}
