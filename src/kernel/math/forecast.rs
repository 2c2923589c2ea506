//! How many parts repeated halving will make, told from a sample of them.
//!
//! Making millions of parts only to refuse them takes many seconds. So a few hundred are followed down instead, each of
//! which stands for others beside it. The sample is the same in every run.

use super::Random;
use crate::error::Result;

/// The parts that are followed in each round. The forecast is then good to a few percent.
const FOLLOWED: usize = 512;

/// A limit is held against the forecast. Work that this has let begin may come to so many times as much.
pub const SLACK: f64 = 1.5;

/// A part, and the number of parts that it stands for.
pub type Proxy<T> = (T, f64);

/// At most `most` proxies with the same total, one from each run of neighbours.
pub fn thinned<T: Clone>(proxies: &[Proxy<T>], most: usize, dice: &mut Random) -> Vec<Proxy<T>> {
    let count = most.min(proxies.len());
    let chosen = |place: usize| {
        let run = &proxies[place * proxies.len() / count..(place + 1) * proxies.len() / count];
        let mut rest = dice.share() * total(run);
        let is_drawn = |proxy: &&Proxy<T>| {
            rest -= proxy.1;
            rest < 0.0
        };
        (run.iter().find(is_drawn).unwrap_or(&run[0]).0.clone(), total(run))
    };
    (0..count).map(chosen).collect()
}

pub fn total<T>(proxies: &[Proxy<T>]) -> f64 {
    proxies.iter().map(|proxy| proxy.1).sum()
}

/// About how many final parts `wholes` make, unless `check` refuses the count on the way. `divided` gives what takes the
/// place of a part, or `None` if that is final.
pub fn parts<T: Clone>(
    wholes: &[T],
    divided: impl Fn(&T) -> Option<Vec<T>>,
    check: impl Fn(f64) -> Result<()>,
) -> Result<f64> {
    let (mut dice, mut finished) = (Random::default(), 0.0);
    let all: Vec<Proxy<&T>> = wholes.iter().map(|whole| (whole, 1.0)).collect();
    let mut open: Vec<_> = thinned(&all, FOLLOWED, &mut dice).iter().map(|own| (own.0.clone(), own.1)).collect();
    while !open.is_empty() {
        let mut next = Vec::new();
        for (part, count) in open {
            match divided(&part) {
                Some(parts) => next.extend(parts.into_iter().map(|part| (part, count))),
                None => finished += count,
            }
        }
        check(finished + total(&next))?;
        open = thinned(&next, FOLLOWED, &mut dice);
    }
    Ok(finished)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::math::Interval;

    #[test]
    fn a_forecast_is_near_the_count_for_a_small_part_of_the_work() {
        let calls = Cell::new(0);
        let divided = |own: &Interval| {
            calls.set(calls.get() + 1);
            (own.length() > 1e-6 + 1e-4 * own.lo.powi(2)).then(|| own.halves().to_vec())
        };
        let expected = parts(&[Interval::UNIT], divided, |_| Ok(())).unwrap();
        assert!(calls.get() < 10_000);
        let (mut open, mut count) = (vec![Interval::UNIT], 0.0);
        while let Some(part) = open.pop() {
            divided(&part).map_or_else(|| count += 1.0, |halves| open.extend(halves));
        }
        assert!(count > 100_000.0 && (expected / count - 1.0).abs() < 0.05, "{count} {expected}");
    }
}
