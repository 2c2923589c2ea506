//! A solid as a grid of parallel lines, each of which keeps the spans that are inside it.

mod file;
mod fill;
mod skin;

pub use skin::{CUT, links, patch};

use kernel::error::Result;
use kernel::math::{DVec2, DVec3, Interval, Order, Rect, memory};

/// The most lines of one grid.
const MOST_DEXELS: usize = 25_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Tip {
    pub at: f64,
    /// Whether a subtraction left it.
    pub is_cut: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Dexel {
    /// Where the line enters and leaves, by turns, in rising order.
    pub tips: Vec<Tip>,
    /// Whether a subtraction took anything from it.
    pub is_cut: bool,
}

impl Dexel {
    /// From heights at which a count of coverings changes. The line is inside where that is not 0.
    pub fn covered(mut changes: Vec<(f64, i32)>) -> Self {
        changes.order_by(|own| own.0);
        let (mut made, mut count) = (Self::default(), 0);
        for same in changes.chunk_by(|a, b| a.0 == b.0) {
            count += same.iter().map(|own| own.1).sum::<i32>();
            if (count != 0) != (made.tips.len() % 2 == 1) {
                made.tips.push(Tip { at: same[0].0, is_cut: false });
            }
        }
        made
    }

    pub fn of(spans: impl IntoIterator<Item = Interval>) -> Self {
        Self::covered(spans.into_iter().flat_map(|span| [(span.lo, 1), (span.hi, -1)]).collect())
    }

    /// Adds another to it, or takes another from it.
    pub fn combine(&mut self, other: &Self, subtracts: bool) {
        if other.tips.is_empty() {
            return;
        }
        let mut all: Vec<(Tip, usize)> = self.tips.drain(..).map(|tip| (tip, 0)).collect();
        all.extend(other.tips.iter().map(|tip| (Tip { is_cut: tip.is_cut || subtracts, ..*tip }, 1)));
        all.order_by(|own| own.0.at);
        let mut inside = [false; 2];
        for same in all.chunk_by(|a, b| a.0.at == b.0.at) {
            same.iter().for_each(|own| inside[own.1] ^= true);
            self.is_cut |= subtracts && inside[0] && inside[1];
            let is_kept = if subtracts { inside[0] && !inside[1] } else { inside[0] || inside[1] };
            if is_kept != (self.tips.len() % 2 == 1) {
                self.tips.push(same[0].0);
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Grid {
    /// The axis along which the lines run. The grid's two directions are the other axes, in their order.
    pub axis: usize,
    /// It is divided into equal cells, with a line through the middle of each.
    pub rect: Rect,
    pub counts: [usize; 2],
    /// The first direction runs fastest.
    pub dexels: Vec<Dexel>,
}

/// The two axes other than one.
pub fn across(axis: usize) -> [usize; 2] {
    [[1, 2], [0, 2], [0, 1]][axis]
}

/// The point at a height along an axis, with its other coordinates given.
pub fn lifted(axis: usize, place: DVec2, height: f64) -> DVec3 {
    let ([first, second], mut point) = (across(axis), DVec3::splat(height));
    (point[first], point[second]) = (place.x, place.y);
    point
}

impl Grid {
    pub fn new(axis: usize, rect: Rect, counts: [usize; 2]) -> Result<Self> {
        ensure!(axis < 3, Range, "the dexels' axis, {axis}, is not 0, 1 or 2");
        ensure!(rect.size().cmpgt(DVec2::ZERO).all(), Range, "the grid's ends are not beyond its origins");
        let count = counts[0].saturating_mul(counts[1]);
        ensure!((1..=MOST_DEXELS).contains(&count), Range, "{counts:?} dexels are not 1 to {MOST_DEXELS} in all");
        memory::require(count * size_of::<Dexel>(), "the grid")?;
        Ok(Self { axis, rect, counts, dexels: vec![Dexel::default(); count] })
    }

    pub fn emptied(&self) -> Self {
        Self { dexels: vec![Dexel::default(); self.dexels.len()], ..*self }
    }

    fn range(&self, direction: usize) -> Interval {
        [self.rect.u, self.rect.v][direction]
    }

    /// The coordinate, in one direction, of the lines with a number. Halves give the borders of cells.
    fn coordinate(&self, direction: usize, number: f64) -> f64 {
        self.range(direction).at((number + 0.5) / self.counts[direction] as f64)
    }

    /// Where a line is in the grid's plane.
    pub fn place(&self, index: usize) -> DVec2 {
        DVec2::new(
            self.coordinate(0, (index % self.counts[0]) as f64),
            self.coordinate(1, (index / self.counts[0]) as f64),
        )
    }

    /// The cells along one direction that a range of coordinates reaches.
    pub fn cells(&self, direction: usize, reach: Interval) -> std::ops::Range<usize> {
        let (own, count) = (self.range(direction), self.counts[direction]);
        let [first, last] = reach.ends().map(|end| ((own.fraction(end) * count as f64) as usize).min(count - 1));
        if reach.hi < own.lo || reach.lo > own.hi { 0..0 } else { first..last + 1 }
    }

    /// As [`Dexel::combine`], line by line.
    pub fn combine(&mut self, other: &Self, subtracts: bool) -> Result<()> {
        let is_near = |share: DVec2| ((self.rect.at(share) - other.rect.at(share)) / self.rect.size()).length() < 1e-9;
        let is_alike =
            (self.axis, self.counts) == (other.axis, other.counts) && is_near(DVec2::ZERO) && is_near(DVec2::ONE);
        ensure!(is_alike, Range, "the two grids differ in their axis, their extent or their numbers of dexels");
        self.dexels.iter_mut().zip(&other.dexels).for_each(|(own, other)| own.combine(other, subtracts));
        Ok(())
    }
}
