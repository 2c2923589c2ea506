//! A grid as text. After `DEXELS 1`, its axis, its ranges and its counts, each dexel has a line: whether it is cut,
//! the number of its tips, and for each tip its height and whether it is cut.

use std::fmt::Write;

use super::{Grid, Tip};
use kernel::error::Result;
use kernel::math::tolerance::LARGEST;
use kernel::math::{Interval, Rect, effort};

const HEADING: &str = "DEXELS 1";

impl Grid {
    pub fn text(&self) -> String {
        let (Rect { u, v }, [width, height]) = (self.rect, self.counts);
        let mut text = format!("{HEADING}\n{} {:?} {:?} {:?} {:?} {width} {height}", self.axis, u.lo, u.hi, v.lo, v.hi);
        for dexel in &self.dexels {
            let before = text.len();
            let _ = write!(text, "\n{} {}", u8::from(dexel.is_cut), dexel.tips.len());
            for tip in &dexel.tips {
                let _ = write!(text, " {:?} {}", tip.at, u8::from(tip.is_cut));
            }
            effort::watch_output(before, text.len());
        }
        text + "\n"
    }

    pub fn parse(text: &str) -> Result<Self> {
        let rest = text.strip_prefix(HEADING).filter(|rest| rest.starts_with(char::is_whitespace));
        let mut words = rest.ok_or_else(|| error!(Read, "the file does not start with {HEADING}"))?.split_whitespace();
        let mut next = || {
            let word = words.next().ok_or_else(|| error!(Read, "the file ends before its last dexel"))?;
            let value = word.parse::<f64>().ok().filter(|value| value.abs() <= LARGEST);
            value.ok_or_else(|| error!(Read, "the file has {word:.20} in place of a number"))
        };
        let (axis, u, v) = (next()? as usize, Interval::new(next()?, next()?), Interval::new(next()?, next()?));
        let counts = [next()? as usize, next()? as usize];
        ensure!(counts[0].saturating_mul(counts[1]) < text.len(), Read, "the file ends before its last dexel");
        let mut grid = Self::new(axis, Rect::new(u, v), counts)?;
        for (index, dexel) in grid.dexels.iter_mut().enumerate() {
            dexel.is_cut = next()? != 0.0;
            for _ in 0..next()? as usize {
                dexel.tips.push(Tip { at: next()?, is_cut: next()? != 0.0 });
            }
            let is_sound = dexel.tips.len() % 2 == 0 && dexel.tips.is_sorted_by(|a, b| a.at < b.at);
            ensure!(is_sound, Read, "the tips of dexel {index} are not pairs in rising order");
        }
        Ok(grid)
    }
}
