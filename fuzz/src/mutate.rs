//! Changes that leave a file well formed, so that it gets past the syntax and into the geometry. One time in four, the
//! change is libFuzzer's own instead.

use std::ops::Range;

use libfuzzer_sys::fuzzer_mutate;

const NUMBERS: [&str; 28] = [
    "0",
    "1",
    "2",
    "3",
    "-1",
    "7",
    "32",
    "100",
    "1000",
    "99999",
    "2147483647",
    "-2147483648",
    "9223372036854775807",
    "0.5",
    "1E-3",
    "1E-7",
    "1E-12",
    "1E-30",
    "1E-300",
    "1E6",
    "1E12",
    "-1E12",
    "1E17",
    "1E49",
    "2E100",
    "NaN",
    "3.141592653589793",
    "6.283185307179586",
];

struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.below(items.len())].clone())
    }

    fn near(&mut self, value: f64) -> f64 {
        [value + 1.0, value - 1.0, value + 2.0, value - 2.0, -value, 2.0 * value, 0.5 * value, value + 1e-6]
            [self.below(8)]
    }
}

/// The numbers and the words of a text.
fn tokens(text: &[u8]) -> Vec<Range<usize>> {
    let is_inner = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.-".contains(byte);
    let runs = text.chunk_by(|a, b| is_inner(a) && is_inner(b));
    let places = runs.scan(0, |at, run| Some(std::mem::replace(at, *at + run.len())..*at));
    places.filter(|place| is_inner(&text[place.start])).collect()
}

fn number(token: &[u8]) -> Option<f64> {
    std::str::from_utf8(token).ok()?.parse().ok()
}

/// A stretch of the text, and what to put there: another number or word, or a line more or less.
fn change(text: &[u8], dice: &mut Dice) -> Option<(Range<usize>, Vec<u8>)> {
    let all = tokens(text);
    let own = dice.pick(&all)?;
    let line = |at: usize| {
        let start = text[..at].iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        start..text[at..].iter().position(|&byte| byte == b'\n').map_or(text.len(), |end| at + end + 1)
    };
    let before = |token: &Range<usize>| text[..token.start].last() == Some(&b'#');
    let kind = |token: &Range<usize>| (before(token), number(&text[token.clone()]).is_some());
    Some(match (dice.below(16), number(&text[own.clone()])) {
        (0, _) => (line(own.start), Vec::new()),
        (1, _) => (line(own.start).start..line(own.start).start, text[line(dice.pick(&all)?.start)].to_vec()),
        (2..7, Some(_)) if !before(&own) => (own, dice.pick(&NUMBERS)?.into()),
        (2..11, Some(value)) => (own, dice.near(value).to_string().into()),
        _ => {
            let other = (0..20).filter_map(|_| dice.pick(&all)).find(|other| kind(other) == kind(&own))?;
            (own, text[other].to_vec())
        }
    })
}

pub fn text(bytes: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    let mut dice = Dice(seed.into());
    match change(&bytes[..size], &mut dice).filter(|_| dice.below(4) > 0) {
        Some((mut place, mut new)) if size - place.len() + new.len() <= most => {
            // A field that is set to the right in its columns keeps its width.
            if bytes[..place.start].ends_with(b"  ") && !new.is_empty() {
                while new.len() > place.len() && bytes[..place.start].ends_with(b" ") {
                    place.start -= 1;
                }
                new.splice(..0, vec![b' '; place.len().saturating_sub(new.len())]);
            }
            bytes.copy_within(place.end..size, place.start + new.len());
            bytes[place.start..][..new.len()].copy_from_slice(&new);
            size - place.len() + new.len()
        }
        _ => fuzzer_mutate(bytes, size, most),
    }
}

/// Changes bytes that look like a real, or like a small integer, into another.
pub fn binary(bytes: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    let mut dice = Dice(seed.into());
    let (choice, odd) = (dice.below(4), dice.pick(&NUMBERS).and_then(|own| own.parse::<f64>().ok()).unwrap_or(0.0));
    for _ in 0..if choice > 0 && size > 8 { 100 } else { 0 } {
        let own = &mut bytes[dice.below(size - 7)..][..8];
        let (real, int) =
            (f64::from_ne_bytes(own.try_into().unwrap()), i32::from_ne_bytes(own[..4].try_into().unwrap()));
        let mut changed = |value: f64| if dice.below(2) == 0 { odd } else { dice.near(value) };
        match choice {
            1 if (1..200).contains(&int.unsigned_abs()) => {
                own[..4].copy_from_slice(&(changed(int.into()) as i32).to_ne_bytes())
            }
            2.. if (1e-8..1e3).contains(&real.abs()) => own.copy_from_slice(&changed(real).to_ne_bytes()),
            _ => continue,
        }
        return size;
    }
    fuzzer_mutate(bytes, size, most)
}
