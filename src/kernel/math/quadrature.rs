//! Gauss rules, and adaptive integration of several functions at once.

use super::Interval;

/// The values of `N` functions, or their integrals.
pub type Values<const N: usize> = [f64; N];

/// The positive nodes of the 15-point Kronrod rule, each with its weight and its weight in the 7-point Gauss rule.
const KRONROD: [(f64, f64, f64); 7] = [
    (0.991_455_371_120_812_6, 0.022_935_322_010_529_224, 0.0),
    (0.949_107_912_342_758_5, 0.063_092_092_629_978_56, 0.129_484_966_168_869_7),
    (0.864_864_423_359_769_1, 0.104_790_010_322_250_19, 0.0),
    (0.741_531_185_599_394_5, 0.140_653_259_715_525_92, 0.279_705_391_489_276_64),
    (0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0),
    (0.405_845_151_377_397_2, 0.190_350_578_064_785_42, 0.381_830_050_505_118_9),
    (0.207_784_955_007_898_48, 0.204_432_940_075_298_89, 0.0),
];
const KRONROD_CENTRE: (f64, f64) = (0.209_482_141_084_727_82, 0.417_959_183_673_469_4);

/// The nodes of that rule from -1 to 1, its weights, and how far those of the Gauss rule fall short of them. There is a
/// sixteenth with no weight, so that each list fills four vectors.
pub const KRONROD_LANES: [[f64; 16]; 3] = {
    let (mut lanes, mut i) = ([[0.0; 16]; 3], 0);
    while i < 15 {
        let (node, fine, coarse) = if i == 14 { (0.0, KRONROD_CENTRE.0, KRONROD_CENTRE.1) } else { KRONROD[i / 2] };
        (lanes[0][i], lanes[1][i], lanes[2][i]) = (if i % 2 == 0 { node } else { -node }, fine, fine - coarse);
        i += 1;
    }
    lanes
};

/// Halvings after which a piece is accepted as it is: it then holds a jump, and is too short to matter.
const DEEPEST: u32 = 30;

/// The most pieces for one integral. Only an integrand that is all rounding noise asks for more.
const MOST_PIECES: u32 = 400;

pub fn add_scaled<const N: usize>(sum: &mut Values<N>, values: &Values<N>, factor: f64) {
    sum.iter_mut().zip(values).for_each(|(total, value)| *total += factor * value);
}

/// The three-point Gauss rule, which is exact up to degree five.
pub fn gauss3<const N: usize>(range: Interval, mut f: impl FnMut(f64) -> Values<N>) -> Values<N> {
    let reach = 0.5 * range.length() * 0.6f64.sqrt();
    let [before, middle, after] = [-reach, 0.0, reach].map(|step| f(range.mid() + step));
    // The weights are 5/18, 8/18 and 5/18. In this form the integral of a constant takes one rounding.
    std::array::from_fn(|i| {
        range.length() * (middle[i] + 5.0 / 18.0 * ((before[i] - middle[i]) + (after[i] - middle[i])))
    })
}

/// The Kronrod rule's result, and the largest distance to that of the Gauss rule within it.
fn kronrod<const N: usize>(range: Interval, f: &mut impl FnMut(f64) -> Values<N>) -> (Values<N>, f64) {
    super::effort::spend(15);
    let (half, mut fine, mut coarse) = (0.5 * range.length(), [0.0; N], [0.0; N]);
    let mut take = |x: f64, (fine_weight, coarse_weight): (f64, f64)| {
        let values = f(range.mid() + half * x);
        add_scaled(&mut fine, &values, fine_weight * half);
        add_scaled(&mut coarse, &values, coarse_weight * half);
    };
    take(0.0, KRONROD_CENTRE);
    for (x, fine_weight, coarse_weight) in KRONROD {
        take(-x, (fine_weight, coarse_weight));
        take(x, (fine_weight, coarse_weight));
    }
    (fine, fine.iter().zip(&coarse).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max))
}

/// Integrates functions of like size over `range`, halving it until two rules agree.
///
/// They must agree to `relative` times the largest integral, or to `absolute`. That bounds the error of the coarser
/// rule; the finer one, whose result is returned, is several digits better where the functions are smooth.
pub fn integrate<const N: usize>(
    range: Interval,
    accuracy: (f64, f64),
    mut f: impl FnMut(f64) -> Values<N>,
) -> Values<N> {
    integrate_by(range, accuracy, |piece| kronrod(piece, &mut f))
}

/// As [`integrate`], with a rule that gives the integrals over a piece and their error.
pub fn integrate_by<const N: usize>(
    range: Interval,
    (relative, absolute): (f64, f64),
    mut rule: impl FnMut(Interval) -> (Values<N>, f64),
) -> Values<N> {
    let (whole, error) = rule(range);
    let allowed = absolute.max(relative * whole.iter().fold(0.0, |most: f64, value| most.max(value.abs())));
    if error <= allowed || !error.is_finite() {
        return whole;
    }
    let (mut sum, mut pieces) = ([0.0; N], 0);
    let mut pending: std::collections::VecDeque<_> = range.halves().map(|half| (half, 1)).into();
    while let Some((piece, depth)) = pending.pop_front() {
        let (part, error) = rule(piece);
        pieces += 1;
        if error > 0.5 * allowed && depth < DEEPEST && pieces < MOST_PIECES {
            pending.extend(piece.halves().map(|half| (half, depth + 1)));
        } else {
            add_scaled(&mut sum, &part, 1.0);
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integrates_polynomials_and_a_singular_slope() {
        let [power, root] = integrate(Interval::UNIT, (1e-11, 0.0), |t| [t.powi(21), t.sqrt()]);
        assert!((power - 1.0 / 22.0).abs() < 1e-15 && (root - 2.0 / 3.0).abs() < 1e-11);
        assert!((gauss3(Interval::new(1.0, 2.0), |t| [t.powi(5)])[0] - 10.5).abs() < 1e-14);
    }
}
