//! A tensor-product spline of any number of parameters and coordinates, rational or not.
//!
//! Its bases may do what those of a [`Curve`](super::Curve) may not: have degree 0, or jump at a knot. Its weights may
//! have any sign. Every operation along a parameter is one step, [`Tensor::blended`], with blends from [`Basis`].

mod algebra;
mod convert;
mod evaluate;
mod refine;

#[cfg(test)]
mod tests;

use glam::{DMat4, DVec3, DVec4};

use super::Basis;
use crate::error::Result;
use crate::math::tolerance::LARGEST;
use crate::math::{Aabb, Interval};

/// A control point as a sum of others: the index of the first of them, and a factor for each.
type Blend = (usize, Vec<f64>);

type PointMap<'a> = &'a dyn Fn(&[f64], f64, &mut Vec<f64>);

#[derive(Clone, Debug)]
pub struct Tensor {
    /// None wraps its parameter. A periodic one is unrolled.
    bases: Vec<Basis>,
    /// A bit for each parameter along which the last `degree` control points repeat the first.
    periodic: u32,
    dimension: usize,
    rational: bool,
    /// The first parameter runs fastest. A rational point is its coordinates times its weight, and then the weight.
    net: Vec<f64>,
}

impl Tensor {
    pub const MOST_PARAMETERS: usize = 19;
    /// The highest order that is taken from outside. Products may go beyond it.
    pub const MOST_ORDER: usize = 256;
    /// The most control points that are taken from outside.
    pub const MOST_POINTS: usize = 50_000_000;

    /// A basis from all its knots, clamped or not, and repeated any number of times.
    pub fn checked_basis(order: usize, knots: Vec<f64>) -> Result<Basis> {
        let most = Self::MOST_ORDER;
        ensure!((1..=most).contains(&order), Geometry, "the order {order} is not between 1 and {most}");
        ensure!(knots.len() >= 2 * order, Geometry, "there are fewer control points than the order, {order}");
        ensure!(knots.iter().all(|knot| knot.abs() <= LARGEST), Geometry, "a knot is not a finite number");
        if let Some(i) = knots.windows(2).position(|pair| pair[1] < pair[0]) {
            bail!(Geometry, "knot {} ({}) is below the one before it", i + 2, knots[i + 1]);
        }
        ensure!(knots[order - 1] < knots[knots.len() - order], Geometry, "the knots span no range");
        Ok(Basis::from_knots(order - 1, knots))
    }

    /// The clamped basis of `count` functions with even knots from 0 to 1. With `order` of them it is Bézier's.
    pub fn open_basis(count: usize, order: usize) -> Result<Basis> {
        ensure!(count >= order, Geometry, "{count} control points are fewer than the order, {order}");
        ensure!(count <= Self::MOST_POINTS, Range, "{count} control points are too many");
        let knot = |i: usize| ((i as f64 + 1.0 - order as f64) / (count + 1 - order) as f64).clamp(0.0, 1.0);
        Self::checked_basis(order, (0..count + order).map(knot).collect())
    }

    /// The number of control points on a grid of these lengths, if a spline may have it.
    pub fn checked_count(lengths: &[usize]) -> Result<usize> {
        let most = Self::MOST_PARAMETERS;
        ensure!((1..=most).contains(&lengths.len()), Range, "a spline has 1 to {most} parameters");
        let count = lengths.iter().try_fold(1usize, |count, &length| count.checked_mul(length));
        count.filter(|count| (1..=Self::MOST_POINTS).contains(count)).ok_or_else(|| {
            error!(Range, "the lengths {lengths:?} do not make 1 to {} control points", Self::MOST_POINTS)
        })
    }

    /// From bases that are not periodic, and a net that fits them.
    pub fn new(bases: Vec<Basis>, dimension: usize, rational: bool, net: Vec<f64>) -> Self {
        crate::math::effort::spend(8 + net.len() / 4);
        let made = Self { bases, periodic: 0, dimension, rational, net };
        assert_eq!(made.net.len(), made.stride() * made.bases.iter().map(Basis::len).product::<usize>());
        made
    }

    /// A polynomial spline in space.
    pub fn from_points(bases: Vec<Basis>, points: impl IntoIterator<Item = DVec3>) -> Self {
        Self::new(bases, 3, false, points.into_iter().flat_map(|point| point.to_array()).collect())
    }

    /// The curve of degree 1 through two or more points, from 0 to 1.
    pub fn polyline(points: &[DVec3]) -> Result<Self> {
        Ok(Self::from_points(vec![Self::open_basis(points.len(), 2)?], points.iter().copied()))
    }

    /// As [`Tensor::new`], but along each periodic parameter `net` lacks the last `degree` points, which repeat.
    pub fn wrapping(bases: Vec<Basis>, periodic: &[bool], dimension: usize, rational: bool, net: Vec<f64>) -> Self {
        let mut made = Self { bases, periodic: 0, dimension, rational, net };
        let mut row = made.stride();
        for (axis, basis) in made.bases.iter().enumerate() {
            if periodic[axis] {
                crate::math::effort::spend(made.net.len() / 2);
                let rows = made.net.chunks(row * (basis.len() - basis.degree()));
                made.net = rows.flat_map(|given| given.iter().cycle().take(row * basis.len())).copied().collect();
                made.periodic |= 1 << axis;
            }
            row *= basis.len();
        }
        made
    }

    /// The net as [`Tensor::wrapping`] takes it.
    pub fn given_net(&self) -> Vec<f64> {
        let (mut net, mut row) = (self.net.clone(), self.stride());
        for (axis, basis) in self.bases.iter().enumerate() {
            if self.is_periodic(axis) {
                let kept = row * self.given_len(axis);
                net = net.chunks(row * basis.len()).flat_map(|all| &all[..kept]).copied().collect();
            }
            row *= self.given_len(axis);
        }
        net
    }

    /// The number of distinct control points along a parameter.
    pub fn given_len(&self, axis: usize) -> usize {
        self.bases[axis].len() - if self.is_periodic(axis) { self.bases[axis].degree() } else { 0 }
    }

    pub fn is_periodic(&self, axis: usize) -> bool {
        self.periodic >> axis & 1 == 1
    }

    pub fn parameters(&self) -> usize {
        self.bases.len()
    }

    pub fn bases(&self) -> &[Basis] {
        &self.bases
    }

    pub fn range(&self, axis: usize) -> Interval {
        self.bases[axis].range()
    }

    pub fn ranges(&self) -> Vec<Interval> {
        self.bases.iter().map(Basis::range).collect()
    }

    /// The number of coordinates, without the weight.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn is_rational(&self) -> bool {
        self.rational
    }

    /// Whether it is one polynomial piece, clamped, from 0 to 1 in every parameter.
    pub fn is_bezier(&self) -> bool {
        let is_single = |basis: &Basis| {
            let (low, high) = basis.given_knots().split_at(basis.degree() + 1);
            high.len() == low.len() && low.iter().all(|&knot| knot == 0.0) && high.iter().all(|&knot| knot == 1.0)
        };
        self.periodic == 0 && self.bases.iter().all(is_single)
    }

    /// The reals in one control point.
    pub fn stride(&self) -> usize {
        self.dimension + usize::from(self.rational)
    }

    pub fn net(&self) -> &[f64] {
        &self.net
    }

    /// Each control point's weighted coordinates, and its weight.
    pub fn controls(&self) -> impl ExactSizeIterator<Item = (&[f64], f64)> + DoubleEndedIterator + Clone {
        self.net.chunks(self.stride()).map(|point| self.parted(point))
    }

    fn parted<'a>(&self, point: &'a [f64]) -> (&'a [f64], f64) {
        (&point[..self.dimension], if self.rational { point[self.dimension] } else { 1.0 })
    }

    /// The control points in space. Missing coordinates are 0.
    pub fn points(&self) -> impl ExactSizeIterator<Item = DVec3> + DoubleEndedIterator + Clone {
        self.controls().map(|(point, weight)| spatial(point) / weight)
    }

    /// The box of the control points. It holds the spline if the weights have one sign.
    pub fn bounds(&self) -> Aabb {
        Aabb::of(self.points().filter(|point| point.is_finite()))
    }

    /// The range of one coordinate of the control points.
    pub fn hull(&self, coordinate: usize) -> Interval {
        let values = self.controls().map(|(point, weight)| point[coordinate] / weight);
        values.fold(Interval::new(f64::INFINITY, f64::NEG_INFINITY), |own, value| {
            Interval::new(own.lo.min(value), own.hi.max(value))
        })
    }

    /// The spline on the same bases whose control points `map` pushes, given each one's coordinates and weight.
    pub fn mapped(&self, dimension: usize, rational: bool, map: PointMap) -> Self {
        let mut net = Vec::with_capacity(self.controls().len() * (dimension + 1));
        self.controls().for_each(|(point, weight)| map(point, weight, &mut net));
        Self { periodic: self.periodic, ..Self::new(self.bases.clone(), dimension, rational, net) }
    }

    /// With coordinates dropped or added as zeros, and with weights added. Weights that it has are kept.
    pub fn coerced(&self, dimension: usize, rational: bool) -> Self {
        let rational = rational || self.rational;
        self.mapped(dimension, rational, &|point, weight, net| {
            net.extend(point.iter().copied().chain(std::iter::repeat(0.0)).take(dimension));
            net.extend(rational.then_some(weight));
        })
    }

    /// The image of the first three coordinates under an affine or projective map.
    pub fn transformed(&self, by: &DMat4) -> Self {
        let rational = self.rational || by.row(3) != DVec4::W;
        self.mapped(self.dimension.max(3), rational, &|point, weight, net| {
            let image = *by * spatial(point).extend(weight);
            net.extend(image.truncate().to_array());
            net.extend(point.iter().skip(3).map(|value| value * if weight == 0.0 { 1.0 } else { image.w / weight }));
            net.extend(rational.then_some(image.w));
        })
    }

    /// The spline with `basis` along one parameter, each of whose control points is a blend of ours.
    fn blended(&self, axis: usize, basis: Basis, blends: &[Blend]) -> Self {
        let row = self.stride() * self.bases[..axis].iter().map(Basis::len).product::<usize>();
        let slabs = self.net.chunks(row * self.bases[axis].len());
        let mut net = vec![0.0; slabs.len() * row * blends.len()];
        for (slab, made) in slabs.zip(net.chunks_mut(row * blends.len())) {
            for ((first, factors), sums) in blends.iter().zip(made.chunks_mut(row)) {
                for (factor, values) in factors.iter().zip(slab[first * row..].chunks(row)) {
                    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
                }
            }
        }
        // Cloning the basis that is replaced would make each piece of a long spline cost as much as the whole.
        let (before, after) = (self.bases[..axis].iter().cloned(), self.bases[axis + 1..].iter().cloned());
        let bases = before.chain([basis]).chain(after).collect();
        Self { bases, periodic: self.periodic & !(1 << axis), net, ..*self }
    }
}

/// The first three of some coordinates, with zeros for those that are missing.
fn spatial(point: &[f64]) -> DVec3 {
    DVec3::from(std::array::from_fn(|i| point.get(i).copied().unwrap_or(0.0)))
}

/// The binomial coefficient, for arguments too large for integers.
fn binomial(n: usize, k: usize) -> f64 {
    (0..k.min(n - k)).fold(1.0, |value, i| value * (n - i) as f64 / (i + 1) as f64)
}
