//! Stable sorting by a number.
//!
//! The standard sorts are compiled anew for each closure, and are large: a hundred of them would make a tenth of the
//! library, and of its build time. Here the keys are sorted apart from the items, so that all uses share one.

/// So many items are sorted without allocating.
const FEW: usize = 16;

/// A number to sort by. Reals are in the order of [`f64::total_cmp`], which negating them reverses.
pub trait Key {
    /// A whole number in the same order.
    fn rank(self) -> u64;
}

impl Key for f64 {
    fn rank(self) -> u64 {
        if self.is_sign_negative() { !self.to_bits() } else { self.to_bits() | 1 << 63 }
    }
}

impl Key for usize {
    fn rank(self) -> u64 {
        self as u64
    }
}

impl Key for bool {
    fn rank(self) -> u64 {
        self.into()
    }
}

pub trait Order<T> {
    /// Sorts by rising key. Items with equal keys keep their order.
    fn order_by<K: Key>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Order<T> for [T] {
    fn order_by<K: Key>(&mut self, key: impl Fn(&T) -> K) {
        if self.len() < 2 {
            return;
        }
        let (mut few, mut many) = ([(0, 0); FEW], Vec::new());
        let entries = few.get_mut(..self.len()).unwrap_or_else(|| {
            many = vec![(0, 0); self.len()];
            &mut many
        });
        for (place, item) in self.iter().enumerate() {
            entries[place] = (key(item).rank(), place);
        }
        plan_swaps(entries);
        for (place, entry) in entries.iter().enumerate() {
            self.swap(place, entry.1);
        }
    }
}

/// Takes each item's rank and place. Leaves, for each place in turn, the one with which it is to be swapped.
#[inline(never)]
fn plan_swaps(entries: &mut [(u64, usize)]) {
    entries.sort_unstable();
    for place in 0..entries.len() {
        // An item from an earlier place has since been swapped to a later one.
        while entries[place].1 < place {
            entries[place].1 = entries[entries[place].1].1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Random;

    #[test]
    fn the_order_is_that_of_the_standard_sort() {
        let mut random = Random::default();
        for count in [0, 1, 2, 3, FEW, FEW + 1, 500] {
            let odd = [0.0, -0.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY];
            let value = |i: usize| (odd.get(i / 2).copied().unwrap_or((20.0 * random.share() - 10.0).round()), i);
            let given: Vec<(f64, usize)> = (0..count).map(value).collect();
            let (mut ours, mut theirs) = (given.clone(), given);
            ours.order_by(|own| -own.0);
            theirs.sort_by(|a, b| b.0.total_cmp(&a.0));
            assert!(ours.iter().map(|own| own.1).eq(theirs.iter().map(|own| own.1)), "{count} items");
        }
    }
}
