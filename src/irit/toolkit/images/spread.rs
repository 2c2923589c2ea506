//! How blobs are spread in depth, so that none hides another along any axis.

use kernel::math::{Order, Random};

#[derive(Clone, Copy)]
pub enum Spread {
    Random,
    /// Along a diagonal, started a share of the way along it: 0 for none, or the denominator.
    Diagonal {
        is_falling: bool,
        start: usize,
    },
    /// Dealt in turn among so many parallel planes.
    Planes(usize),
}

impl Spread {
    /// The numbers below `count` in some order. The second order is not shifted or dealt, and has other dice.
    pub fn permutation(self, count: usize, is_first: bool) -> Vec<usize> {
        let mut all: Vec<usize> = (0..count).collect();
        match self {
            Self::Random => {
                let mut dice = Random(u64::from(is_first));
                (1..count).rev().for_each(|i| all.swap(i, dice.below(i + 1)));
            }
            Self::Diagonal { is_falling, start } => {
                if is_falling {
                    all.reverse();
                }
                all.rotate_left(count.checked_div(start).filter(|_| is_first).unwrap_or(0));
            }
            Self::Planes(planes) if is_first => {
                let mut dealt = all.clone();
                dealt.order_by(|i| i % planes);
                dealt.iter().enumerate().for_each(|(place, &i)| all[i] = place);
            }
            Self::Planes(_) => {}
        }
        all
    }

    /// A square in which no row and no column has a number twice.
    pub fn square(self, count: usize) -> Vec<Vec<usize>> {
        let [first, second] = [true, false].map(|is_first| self.permutation(count, is_first));
        first.iter().map(|a| second.iter().map(|b| (a + b) % count).collect()).collect()
    }

    /// The y for each x and z. For two images an orderly spread is upright planes, the same in each layer.
    pub(super) fn depths(self, count: usize, images: usize) -> Vec<Vec<usize>> {
        match self {
            Self::Diagonal { .. } | Self::Planes(_) if images == 2 => {
                self.permutation(count, true).iter().map(|&y| vec![y; count]).collect()
            }
            _ => self.square(count),
        }
    }
}
