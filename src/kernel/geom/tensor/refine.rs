//! The same [`Tensor`] on other bases, and its parts: regions, slices and polynomial pieces.
//!
//! Degrees are raised piece by piece in Bézier form, and the pieces then joined as smoothly as they were.

use super::{Basis, Blend, Tensor, binomial};
use crate::math::tolerance::KNOT;
use crate::math::{Interval, Order};

/// An inner knot, and the number of derivatives that are continuous there, counting the value as one.
pub(super) type Joint = (f64, usize);

/// The joints of a basis strictly inside `range`.
pub(super) fn joints(basis: &Basis, range: Interval) -> Vec<Joint> {
    let knots = basis.given_knots();
    let above = &knots[knots.partition_point(|&knot| knot <= range.lo)..];
    let runs = above.chunk_by(|a, b| a == b).take_while(|run| run[0] < range.hi);
    runs.map(|run| (run[0], (basis.degree() + 1).saturating_sub(run.len()))).collect()
}

/// The joints of two bases over one range. Of knots that differ only by rounding, the rougher is kept.
pub(super) fn common_joints(a: &Basis, b: &Basis) -> Vec<Joint> {
    let (range, slack) = (a.range(), KNOT * a.range().length());
    let mut all = [joints(a, range.grown(-slack)), joints(b, range.grown(-slack))].concat();
    all.order_by(|own| own.0);
    all.dedup_by(|later, kept| {
        let same = later.0 - kept.0 <= slack;
        kept.1 = if same { kept.1.min(later.1) } else { kept.1 };
        same
    });
    all
}

pub(super) fn clamped(degree: usize, range: Interval, joints: &[Joint]) -> Basis {
    let ends = |at: f64| std::iter::repeat_n(at, degree + 1);
    let inner = joints.iter().flat_map(|&(at, smooth)| std::iter::repeat_n(at, degree + 1 - smooth.min(degree)));
    Basis::from_knots(degree, ends(range.lo).chain(inner).chain(ends(range.hi)).collect())
}

/// The basis on which each span has control points of its own.
pub(super) fn broken(degree: usize, range: Interval, joints: &[Joint]) -> Basis {
    clamped(degree, range, &joints.iter().map(|joint| (joint.0, 0)).collect::<Vec<_>>())
}

impl Tensor {
    /// On a basis of the same degree along one parameter, which must be able to hold it over that basis's range.
    pub fn on_basis(&self, axis: usize, basis: Basis) -> Self {
        let blends = self.bases[axis].transfer(&basis);
        self.blended(axis, basis, &blends)
    }

    /// Exactly the part over a range of one parameter, clamped.
    pub fn part(&self, axis: usize, range: Interval) -> Self {
        let basis = &self.bases[axis];
        self.on_basis(axis, clamped(basis.degree(), range, &joints(basis, range)))
    }

    /// Exactly the part over a range of each parameter, clamped.
    pub fn region(&self, ranges: &[Interval]) -> Self {
        (1..self.parameters()).fold(self.part(0, ranges[0]), |own, axis| own.part(axis, ranges[axis]))
    }

    /// With the corners of its net on it.
    pub fn clamped(&self) -> Self {
        self.region(&self.ranges())
    }

    /// Clamped along one parameter, and with more knots there. None is repeated beyond the order.
    pub fn refined(&self, axis: usize, knots: &[f64]) -> Self {
        let (basis, range) = (&self.bases[axis], self.range(axis));
        let mut all = [basis.given_knots(), knots].concat();
        all.sort_by(f64::total_cmp);
        self.on_basis(axis, clamped(basis.degree(), range, &joints(&Basis::from_knots(basis.degree(), all), range)))
    }

    /// The pieces into which its knots cut one parameter, where fewer than `smooth` of the value and its derivatives
    /// are sure to be continuous: 1 cuts at jumps, 2 at creases too, and `usize::MAX` at every knot.
    pub fn spans(&self, axis: usize, smooth: usize) -> Vec<Interval> {
        let range = self.range(axis);
        let cuts = joints(&self.bases[axis], range).into_iter().filter(|joint| joint.1 < smooth).map(|joint| joint.0);
        let ends: Vec<f64> = [range.lo].into_iter().chain(cuts).chain([range.hi]).collect();
        ends.windows(2).map(|pair| Interval::new(pair[0], pair[1])).collect()
    }

    /// The parts over [`Tensor::spans`] of all parameters, the first running fastest. They keep their ranges.
    pub fn pieces(&self, smooth: usize) -> Vec<Self> {
        let cut = |own: &Self, axis: usize| {
            let (basis, order) = (&own.bases[axis], own.bases[axis].degree() + 1);
            let rough = |joint: Joint| (joint.0, if joint.1 < smooth { 0 } else { joint.1 });
            let cuts: Vec<Joint> = joints(basis, basis.range()).into_iter().map(rough).collect();
            let apart = own.on_basis(axis, clamped(order - 1, basis.range(), &cuts));
            let knots = apart.bases[axis].given_knots();
            let part = |span: Interval| {
                let first = knots.partition_point(|&knot| knot < span.lo);
                let end = knots.partition_point(|&knot| knot <= span.hi);
                let blends: Vec<Blend> = (first..end - order).map(|i| (i, vec![1.0])).collect();
                apart.blended(axis, Basis::from_knots(order - 1, knots[first..end].to_vec()), &blends)
            };
            own.spans(axis, smooth).into_iter().map(part).collect::<Vec<_>>()
        };
        let axes = (0..self.parameters()).rev();
        axes.fold(vec![self.clone()], |parts, axis| parts.iter().flat_map(|own| cut(own, axis)).collect())
    }

    /// The spline of one parameter fewer on which that parameter has the given value.
    pub fn slice(&self, axis: usize, value: f64) -> Self {
        let mut made = self.blended(axis, clamped(0, Interval::UNIT, &[]), &[self.bases[axis].values(value)]);
        made.bases.remove(axis);
        made.periodic = made.periodic & ((1 << axis) - 1) | made.periodic >> (axis + 1) << axis;
        made
    }

    /// With one more parameter, at `axis`, on which it does not depend.
    pub fn promoted(&self, axis: usize, range: Interval) -> Self {
        let mut bases = self.bases.clone();
        bases.insert(axis, clamped(0, range, &[]));
        Self::new(bases, self.dimension, self.rational, self.net.clone())
    }

    /// The same points with one parameter over another range.
    pub fn reparametrized(&self, axis: usize, range: Interval) -> Self {
        let (own, mut made) = (self.range(axis), self.clone());
        let moved =
            |&knot: &f64| if knot == own.hi { range.hi } else { range.lo + own.fraction(knot) * range.length() };
        let knots = self.bases[axis].given_knots().iter().map(moved).collect();
        made.bases[axis] = Basis::from_knots(self.bases[axis].degree(), knots);
        made
    }

    /// The same points with one parameter running the other way over its range.
    pub fn reversed(&self, axis: usize) -> Self {
        let (basis, range) = (&self.bases[axis], self.range(axis));
        let blends: Vec<Blend> = (0..basis.len()).rev().map(|i| (i, vec![1.0])).collect();
        let made = self.blended(axis, basis.reparametrized(-1.0, 0.0), &blends);
        Self { periodic: self.periodic, ..made.reparametrized(axis, range) }
    }

    /// The same points with two parameters exchanged.
    pub fn swapped(&self, a: usize, b: usize) -> Self {
        let step = |axis: usize| self.stride() * self.bases[..axis].iter().map(Basis::len).product::<usize>();
        let mut order: Vec<usize> = (0..self.parameters()).collect();
        order.swap(a, b);
        let starts = order.iter().fold(vec![0], |starts, &axis| {
            let step = step(axis);
            (0..self.bases[axis].len()).flat_map(|i| starts.iter().map(move |start| start + i * step)).collect()
        });
        Self {
            bases: order.iter().map(|&axis| self.bases[axis].clone()).collect(),
            periodic: order.iter().enumerate().map(|(to, &from)| u32::from(self.is_periodic(from)) << to).sum(),
            net: starts.iter().flat_map(|&start| &self.net[start..][..self.stride()]).copied().collect(),
            ..*self
        }
    }

    /// Of at least the given degree along one parameter, and clamped there.
    pub fn raised(&self, axis: usize, degree: usize) -> Self {
        let basis = &self.bases[axis];
        self.raised_on(axis, degree.max(basis.degree()), &joints(basis, basis.range()))
    }

    /// `joints` include its own, and are nowhere smoother.
    pub(super) fn raised_on(&self, axis: usize, degree: usize, joints: &[Joint]) -> Self {
        let (low, range) = (self.bases[axis].degree(), self.range(axis));
        if degree == low {
            return self.on_basis(axis, clamped(degree, range, joints));
        }
        let blend = |place: usize| {
            let (span, i) = (place / (degree + 1), place % (degree + 1));
            let first = i.saturating_sub(degree - low);
            let factor = |j: usize| binomial(low, j) * binomial(degree - low, i - j) / binomial(degree, i);
            (span * (low + 1) + first, (first..=i.min(low)).map(factor).collect())
        };
        let blends: Vec<Blend> = (0..(joints.len() + 1) * (degree + 1)).map(blend).collect();
        let apart = self.on_basis(axis, broken(low, range, joints));
        apart.blended(axis, broken(degree, range, joints), &blends).on_basis(axis, clamped(degree, range, joints))
    }

    /// Both on the same bases, over our ranges.
    pub fn matched(&self, other: &Self) -> [Self; 2] {
        assert_eq!(self.parameters(), other.parameters());
        let mut both = [self.clone(), other.clone()];
        for axis in 0..self.parameters() {
            if self.bases[axis].given_knots() == other.bases[axis].given_knots()
                && self.bases[axis].degree() == other.bases[axis].degree()
            {
                continue;
            }
            both[1] = both[1].reparametrized(axis, self.range(axis));
            let [a, b] = both.each_ref().map(|own| &own.bases[axis]);
            let (degree, joints) = (a.degree().max(b.degree()), common_joints(a, b));
            both = both.map(|own| own.raised_on(axis, degree, &joints));
        }
        both
    }
}
