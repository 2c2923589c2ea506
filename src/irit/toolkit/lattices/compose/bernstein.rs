//! One Bézier spline put into another.
//!
//! With each Bernstein coefficient multiplied by its binomials, a product of polynomials is a plain convolution. The
//! map's basis functions are built that way from the inner coordinates, and then summed one parameter at a time.

use super::super::{indices, place_of};
use super::padded;
use kernel::geom::Tensor;
use kernel::math::tolerance::ROUNDING;

#[derive(Clone)]
struct Polynomial {
    lengths: [usize; 3],
    terms: Vec<f64>,
}

impl Polynomial {
    fn zero(lengths: [usize; 3]) -> Self {
        Self { lengths, terms: vec![0.0; lengths.iter().product()] }
    }

    fn product_lengths(&self, other: &Self) -> [usize; 3] {
        [0, 1, 2].map(|axis| self.lengths[axis] + other.lengths[axis] - 1)
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        let (long, short) = if a.lengths[0] >= b.lengths[0] { (a, b) } else { (b, a) };
        let starts = |own: &Self| {
            let (lengths, [_, rows, layers]) = (self.lengths, own.lengths);
            (0..layers).flat_map(move |k| (0..rows).map(move |j| place_of([0, j, k], lengths)))
        };
        let (long_starts, short_starts) = (starts(long), starts(short));
        for (first, factors) in short_starts.zip(short.terms.chunks_exact(short.lengths[0])) {
            for (second, row) in long_starts.clone().zip(long.terms.chunks_exact(long.lengths[0])) {
                for (i, factor) in factors.iter().enumerate() {
                    let sums = &mut self.terms[first + second + i..];
                    sums.iter_mut().zip(row).for_each(|(sum, term)| *sum += factor * term);
                }
            }
        }
    }

    fn times(&self, other: &Self) -> Self {
        let mut made = Self::zero(self.product_lengths(other));
        made.add_product(self, other);
        made
    }

    /// Its powers from 0 to `degree`.
    fn powers(&self, degree: usize) -> Vec<Self> {
        let one = Self { lengths: [1; 3], terms: vec![1.0] };
        (0..degree).fold(vec![one], |mut all, last| {
            all.push(all[last].times(self));
            all
        })
    }
}

fn binomials(degree: usize) -> Vec<f64> {
    (0..degree).fold(vec![1.0], |mut row, i| {
        row.push(row[i] * (degree - i) as f64 / (i + 1) as f64);
        row
    })
}

/// Each index of a net, with the product of its binomials.
fn scales(lengths: [usize; 3]) -> Vec<([usize; 3], f64)> {
    let [a, b, c] = lengths.map(|length| binomials(length - 1));
    indices(lengths).map(|[i, j, k]| ([i, j, k], a[i] * b[j] * c[k])).collect()
}

/// The shape of a composition, which is the same for all spans.
pub struct Plan {
    /// For each parameter of the map, the length of that inner coordinate's net along each inner parameter. It is 1
    /// where the coordinate does not vary, so a box along the axes does not raise the map's degrees.
    lengths: Vec<[usize; 3]>,
    scales: Vec<([usize; 3], f64)>,
    pub degrees: [usize; 3],
    pub is_rational: bool,
}

impl Plan {
    pub fn new(map: &Tensor, inner: &Tensor) -> Self {
        let (counts, stride) = (padded(inner.parameters(), 1, |axis| inner.bases()[axis].len()), inner.stride());
        let varies = |coordinate: usize, axis: usize| {
            let step = stride * counts[..axis].iter().product::<usize>();
            indices(counts).enumerate().filter(|(_, index)| index[axis] > 0).any(|(place, _)| {
                let [a, b] = [0, step].map(|back| inner.net()[place * stride + coordinate - back]);
                (a - b).abs() > ROUNDING * a.abs().max(b.abs())
            })
        };
        let length = |coordinate: usize, axis: usize| {
            let is_varied = varies(coordinate, axis) || inner.is_rational() && varies(stride - 1, axis);
            if is_varied { inner.bases()[axis].degree() + 1 } else { 1 }
        };
        let lengths: Vec<[usize; 3]> =
            (0..map.parameters()).map(|own| padded(inner.parameters(), 1, |axis| length(own, axis))).collect();
        let degree =
            |axis: usize| lengths.iter().zip(map.bases()).map(|(own, basis)| (own[axis] - 1) * basis.degree()).sum();
        let degrees: [usize; 3] = [0, 1, 2].map(degree);
        let is_bounded =
            degrees.iter().map(|&degree| degree as f64 + 1.0).product::<f64>() <= super::MOST_CONTROLS as f64;
        let scales = if is_bounded { scales(degrees.map(|degree| degree + 1)) } else { Vec::new() };
        Self { lengths, scales, degrees, is_rational: map.is_rational() || inner.is_rational() }
    }

    /// The basis functions of a piece along one of its parameters, as polynomials in the inner parameters.
    fn functions(&self, piece: &Tensor, inner: &Tensor, axis: usize) -> Vec<Polynomial> {
        let (range, degree, lengths) = (piece.range(axis), piece.bases()[axis].degree(), self.lengths[axis]);
        let counts = padded(inner.parameters(), 1, |own| inner.bases()[own].len());
        let (mut above, mut below) = (Polynomial::zero(lengths), Polynomial::zero(lengths));
        for (place, (index, scale)) in scales(lengths).into_iter().enumerate() {
            let control = &inner.net()[place_of(index, counts) * inner.stride()..][..inner.stride()];
            let weight = if inner.is_rational() { control[inner.dimension()] } else { 1.0 };
            above.terms[place] = scale * (control[axis] - range.lo * weight) / range.length();
            below.terms[place] = scale * (range.hi * weight - control[axis]) / range.length();
        }
        let (above, below) = (above.powers(degree), below.powers(degree));
        let function = |(i, binomial): (usize, f64)| {
            let mut made = above[i].times(&below[degree - i]);
            made.terms.iter_mut().for_each(|term| *term *= binomial);
            made
        };
        binomials(degree).into_iter().enumerate().map(function).collect()
    }

    /// Calls `put` with the index, the coordinate and the value of each real of the image's net.
    pub fn compose(&self, piece: &Tensor, inner: &Tensor, put: &mut dyn FnMut([usize; 3], usize, f64)) {
        let functions: Vec<_> = (0..piece.parameters()).map(|axis| self.functions(piece, inner, axis)).collect();
        for coordinate in 0..piece.dimension() + usize::from(self.is_rational) {
            let value = |(point, weight): (&[f64], f64)| point.get(coordinate).copied().unwrap_or(weight);
            let sum = summed(&functions, &piece.controls().map(value).collect::<Vec<_>>());
            self.scales.iter().zip(sum.terms).for_each(|(&(index, scale), term)| put(index, coordinate, term / scale));
        }
    }
}

/// The sum of a net of values, each times its function along every parameter.
fn summed(functions: &[Vec<Polynomial>], values: &[f64]) -> Polynomial {
    let (last, inner) = (&functions[functions.len() - 1], &functions[..functions.len() - 1]);
    if inner.is_empty() {
        let mut sum = Polynomial::zero(last[0].lengths);
        for (function, value) in last.iter().zip(values) {
            sum.terms.iter_mut().zip(&function.terms).for_each(|(sum, term)| *sum += value * term);
        }
        return sum;
    }
    let slabs: Vec<Polynomial> = values.chunks(values.len() / last.len()).map(|slab| summed(inner, slab)).collect();
    let mut sum = Polynomial::zero(last[0].product_lengths(&slabs[0]));
    last.iter().zip(&slabs).for_each(|(function, slab)| sum.add_product(function, slab));
    sum
}
