//! Gauss rules, and adaptive integration of several functions at once.

use super::Interval;

/// The values of `N` functions, or their integrals.
pub type Values<const N: usize> = [f64; N];

/// A rule of Kronrod's from -1 to 1, with the rule of Gauss's that it extends. Its lists are padded with nodes of no weight,
/// so that they fill vectors of four.
pub struct Rule {
    pub count: usize,
    pub nodes: [f64; 16],
    pub weights: [f64; 16],
    /// How far Gauss's weights fall short of those.
    pub shortfalls: [f64; 16],
}

impl Rule {
    /// From the nodes that are not negative, in falling order, each with its weights in the two rules.
    const fn symmetric(half: &[(f64, f64, f64)]) -> Self {
        let count = 2 * half.len() - 1;
        let (mut rule, mut i) = (Self { count, nodes: [0.0; 16], weights: [0.0; 16], shortfalls: [0.0; 16] }, 0);
        while i < count {
            let (node, fine, coarse) = half[i / 2];
            (rule.nodes[i], rule.weights[i], rule.shortfalls[i]) =
                (if i % 2 == 0 { node } else { -node }, fine, fine - coarse);
            i += 1;
        }
        rule
    }

    /// The integrals over a range, and their largest distance from those by Gauss's rule.
    pub fn apply<const N: usize>(&self, range: Interval, mut f: impl FnMut(f64) -> Values<N>) -> (Values<N>, f64) {
        super::effort::spend(self.count);
        let (half, mut sums, mut errors) = (0.5 * range.length(), [0.0; N], [0.0; N]);
        for i in 0..self.count {
            let values = f(range.mid() + half * self.nodes[i]);
            add_scaled(&mut sums, &values, self.weights[i] * half);
            add_scaled(&mut errors, &values, self.shortfalls[i] * half);
        }
        (sums, largest(&errors))
    }
}

pub const KRONROD_15: Rule = Rule::symmetric(&[
    (0.991_455_371_120_812_6, 0.022_935_322_010_529_224, 0.0),
    (0.949_107_912_342_758_5, 0.063_092_092_629_978_56, 0.129_484_966_168_869_7),
    (0.864_864_423_359_769_1, 0.104_790_010_322_250_19, 0.0),
    (0.741_531_185_599_394_5, 0.140_653_259_715_525_92, 0.279_705_391_489_276_64),
    (0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0),
    (0.405_845_151_377_397_2, 0.190_350_578_064_785_42, 0.381_830_050_505_118_9),
    (0.207_784_955_007_898_48, 0.204_432_940_075_298_89, 0.0),
    (0.0, 0.209_482_141_084_727_82, 0.417_959_183_673_469_4),
]);

pub const KRONROD_7: Rule = Rule::symmetric(&[
    (0.960_491_268_708_020_3, 0.104_656_226_026_467_26, 0.0),
    (0.774_596_669_241_483_4, 0.268_488_089_868_333_45, 5.0 / 9.0),
    (0.434_243_749_346_802_54, 0.401_397_414_775_962_2, 0.0),
    (0.0, 0.450_916_538_658_474_14, 8.0 / 9.0),
]);

fn largest<const N: usize>(values: &Values<N>) -> f64 {
    values.iter().fold(0.0, |most, value| most.max(value.abs()))
}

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

/// Integrates functions of like size over `range`, halving it until two rules agree.
///
/// They must agree to `relative` times the largest integral, or to `absolute`. That bounds the error of the coarser
/// rule; the finer one, whose result is returned, is several digits better where the functions are smooth.
pub fn integrate<const N: usize>(
    range: Interval,
    accuracy: (f64, f64),
    mut f: impl FnMut(f64) -> Values<N>,
) -> Values<N> {
    integrate_by(range, accuracy, false, |rule, piece| rule.apply(piece, &mut f))
}

/// As [`integrate`], where the caller applies a rule to a piece. If the range `is_short` beside the functions' features, a
/// rule of half the nodes is tried first.
pub fn integrate_by<const N: usize>(
    range: Interval,
    (relative, absolute): (f64, f64),
    is_short: bool,
    mut apply: impl FnMut(&Rule, Interval) -> (Values<N>, f64),
) -> Values<N> {
    let allowed = |whole: &Values<N>| absolute.max(relative * largest(whole));
    if let Some((whole, error)) = is_short.then(|| apply(&KRONROD_7, range))
        && error <= allowed(&whole)
    {
        return whole;
    }
    let (whole, error) = apply(&KRONROD_15, range);
    let allowed = allowed(&whole);
    if error <= allowed || !error.is_finite() {
        return whole;
    }
    let (mut sum, mut pieces) = ([0.0; N], 0);
    let mut pending: std::collections::VecDeque<_> = range.halves().map(|half| (half, 1)).into();
    while let Some((piece, depth)) = pending.pop_front() {
        let (part, error) = apply(&KRONROD_15, piece);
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
        assert!((KRONROD_7.apply(Interval::UNIT, |t| [t.powi(11)]).0[0] - 1.0 / 12.0).abs() < 1e-15);
        assert!((gauss3(Interval::new(1.0, 2.0), |t| [t.powi(5)])[0] - 10.5).abs() < 1e-14);
    }
}
