//! Words set in lines inside a shape.

pub use super::font::Measures;
use crate::toolkit::shop::regions::{self, Ring};
use kernel::error::Result;
use kernel::math::{Aabb, DVec2, Interval};

const MOST_LINES: f64 = 1e6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Centre,
    Right,
    /// To both sides, but for the last line of a paragraph.
    Wide,
}

/// The words of a text, each with whether a line ends after it. An empty line is an empty word.
pub fn words(text: &str) -> Vec<(&str, bool)> {
    let mut all = Vec::new();
    for line in text.split_inclusive('\n') {
        let count = all.len();
        all.extend(line.split_ascii_whitespace().map(|word| (word, false)));
        if line.ends_with('\n') {
            let last = if all.len() > count { all.pop() } else { None };
            all.push((last.map_or("", |own| own.0), true));
        }
    }
    all
}

pub struct Word {
    /// What it covers along x, before it is moved.
    pub extent: Interval,
    pub ends_line: bool,
}

pub struct Place {
    /// Where the word's origin goes.
    pub origin: DVec2,
    /// The line, and the place in that, both from 0.
    pub line: usize,
    pub rank: usize,
    /// On the last word of a line, the width that the words do not need.
    pub left_over: f64,
}

pub struct Page {
    pub shape: Ring,
    pub alignment: Alignment,
    /// From the top of the shape to the first baseline, from one baseline to the next, and between words.
    pub ascent: f64,
    pub pitch: f64,
    pub gap: f64,
}

impl Page {
    /// The places of as many words as fit. Each stretch of a baseline that is inside the shape is filled in turn.
    pub fn places(&self, words: &[Word]) -> Result<Vec<Place>> {
        ensure!(self.shape.len() >= 3, Geometry, "the bounding shape has fewer than 3 corners");
        let heights = Aabb::of(self.shape.iter().map(|point| point.extend(0.0))).rect().v;
        let count = ((heights.length() - self.ascent) / self.pitch).floor() + 1.0;
        ensure!(self.pitch > 0.0 && count <= MOST_LINES, Range, "lines {} apart are too many", self.pitch);
        let (mut places, mut line) = (Vec::new(), 0);
        for y in (0..count as usize).map(|i| heights.hi - self.ascent - self.pitch * i as f64) {
            let first = places.len();
            for stretch in regions::crossings(std::slice::from_ref(&self.shape), y).chunks_exact(2) {
                let (done, room) = (places.len(), Interval::new(stretch[0].0, stretch[1].0));
                let (xs, left_over) = self.filled(&words[done..], room);
                for (i, &x) in xs.iter().enumerate() {
                    let left_over = if i + 1 == xs.len() { left_over } else { 0.0 };
                    places.push(Place { origin: DVec2::new(x, y), line, rank: done + i - first, left_over });
                }
                if !xs.is_empty() && words[places.len() - 1].ends_line {
                    break;
                }
            }
            line += usize::from(places.len() > first);
            if places.len() == words.len() {
                break;
            }
        }
        Ok(places)
    }

    /// The x of the origin of each of the first words that fit in a stretch, and the width that is left.
    fn filled(&self, words: &[Word], room: Interval) -> (Vec<f64>, f64) {
        let (mut count, mut spare) = (0, room.length() + self.gap);
        while count < words.len()
            && words[count].extent.length() + self.gap <= spare
            && (count == 0 || !words[count - 1].ends_line)
        {
            spare -= words[count].extent.length() + self.gap;
            count += 1;
        }
        let goes_on = count > 1 && count < words.len() && !words[count - 1].ends_line;
        let (mut x, gap) = match self.alignment {
            Alignment::Centre => (room.lo + 0.5 * spare, self.gap),
            Alignment::Right => (room.lo + spare, self.gap),
            Alignment::Wide if goes_on => (room.lo, self.gap + spare / (count - 1) as f64),
            _ => (room.lo, self.gap),
        };
        let place = |word: &Word| {
            x += word.extent.length() + gap;
            x - gap - word.extent.hi
        };
        (words[..count].iter().map(place).collect(), spare)
    }
}
