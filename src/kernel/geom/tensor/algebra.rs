//! Exact sums, products and derivatives of [`Tensor`]s.
//!
//! Two operands have the same number of parameters, and the second is taken over the ranges of the first. A product is
//! made span by span in Bézier form, and the spans then joined as smoothly as its factors allow.

use glam::DVec3;

use super::evaluate::lowered;
use super::refine::{Joint, broken, clamped, common_joints};
use super::{Blend, Tensor, binomial, spatial};

/// Weighted coordinates, and their weight.
type Control<'a> = (&'a [f64], f64);

/// Along one parameter, the offsets in two nets and in their product's of points that multiply, and their factor.
type Term = ([usize; 3], f64);

fn each_term(terms: &[Vec<Term>], (places, factor): Term, visit: &mut dyn FnMut(Term)) {
    let Some((last, inner)) = terms.split_last() else { return visit((places, factor)) };
    for (steps, own) in last {
        each_term(inner, (std::array::from_fn(|i| places[i] + steps[i]), factor * own), visit);
    }
}

impl Tensor {
    /// One coordinate, with the weights.
    pub fn coordinate(&self, index: usize) -> Self {
        self.mapped(1, self.rational, &|point, weight, net| {
            net.push(point.get(index).copied().unwrap_or(0.0));
            net.extend(self.rational.then_some(weight));
        })
    }

    /// The weighted coordinates as a polynomial spline. It has the same zeros.
    pub fn numerator(&self) -> Self {
        self.mapped(self.dimension, false, &|point, _, net| net.extend(point))
    }

    pub fn denominator(&self) -> Self {
        self.mapped(1, false, &|_, weight, net| net.push(weight))
    }

    /// `scale` times it, plus a constant. Coordinates that `shift` lacks are not shifted.
    pub fn scaled(&self, scale: f64, shift: &[f64]) -> Self {
        self.mapped(self.dimension, self.rational, &|point, weight, net| {
            net.extend(
                point.iter().enumerate().map(|(i, value)| scale * value + weight * shift.get(i).unwrap_or(&0.0)),
            );
            net.extend(self.rational.then_some(weight));
        })
    }

    /// It plus `factor` times another. The one with fewer coordinates has zeros for the rest.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let dimension = self.dimension.max(other.dimension);
        let [a, b] = [self, other].map(|own| own.coerced(dimension, false));
        if self.rational || other.rational {
            return a.bilinear(&b, dimension, &|(a, wa), (b, wb), i| a[i] * wb + factor * b[i] * wa);
        }
        let [mut a, b] = a.matched(&b);
        a.net.iter_mut().zip(&b.net).for_each(|(own, other)| *own += factor * other);
        Self { periodic: a.periodic & b.periodic, ..a }
    }

    /// Each coordinate times the first coordinate of `scalar`.
    pub fn times(&self, scalar: &Self) -> Self {
        self.bilinear(scalar, self.dimension, &|(a, _), (b, _), i| a[i] * b[0])
    }

    pub fn dot(&self, other: &Self) -> Self {
        self.bilinear(other, 1, &|(a, _), (b, _), _| a.iter().zip(b).map(|(a, b)| a * b).sum())
    }

    pub fn cross(&self, other: &Self) -> Self {
        self.bilinear(other, 3, &|(a, _), (b, _), i| DVec3::cross(spatial(a), spatial(b))[i])
    }

    /// Our coordinates, and then those of another.
    pub fn joined(&self, other: &Self) -> Self {
        let (own, dimension) = (self.dimension, self.dimension + other.dimension);
        let moved = other.mapped(dimension, other.rational, &|point, weight, net| {
            net.extend(std::iter::repeat_n(&0.0, own).chain(point).chain(other.rational.then_some(&weight)));
        });
        self.plus(1.0, &moved)
    }

    /// The spline whose weighted coordinate `i` is `form` of the two splines, and whose weight is the product of theirs.
    fn bilinear(&self, other: &Self, dimension: usize, form: &dyn Fn(Control, Control, usize) -> f64) -> Self {
        assert_eq!(self.parameters(), other.parameters());
        let rational = self.rational || other.rational;
        let (mut a, mut b) = (self.clone(), other.clone());
        let mut steps = [a.stride(), b.stride(), dimension + usize::from(rational)];
        let (mut terms, mut bases, mut all_joints) = (Vec::new(), Vec::new(), Vec::<Vec<Joint>>::new());
        for (axis, range) in self.ranges().into_iter().enumerate() {
            b = b.reparametrized(axis, range);
            let joints = common_joints(&a.bases[axis], &b.bases[axis]);
            let (p, q) = (a.bases[axis].degree(), b.bases[axis].degree());
            (a, b) = (a.on_basis(axis, broken(p, range, &joints)), b.on_basis(axis, broken(q, range, &joints)));
            let term = |span: usize, i: usize, j: usize| {
                let places = [span * (p + 1) + i, span * (q + 1) + j, span * (p + q + 1) + i + j];
                (
                    std::array::from_fn(|k| places[k] * steps[k]),
                    binomial(p, i) * binomial(q, j) / binomial(p + q, i + j),
                )
            };
            let pairs = |span| (0..(p + 1) * (q + 1)).map(move |k| (span, k / (q + 1), k % (q + 1)));
            terms.push((0..=joints.len()).flat_map(pairs).map(|(span, i, j)| term(span, i, j)).collect());
            bases.push(broken(p + q, range, &joints));
            steps = [steps[0] * a.bases[axis].len(), steps[1] * b.bases[axis].len(), steps[2] * bases[axis].len()];
            all_joints.push(joints);
        }
        let mut net = vec![0.0; steps[2]];
        each_term(&terms, ([0; 3], 1.0), &mut |([i, j, k], factor)| {
            let (a, b) = (a.parted(&a.net[i..]), b.parted(&b.net[j..]));
            (0..dimension).for_each(|coordinate| net[k + coordinate] += factor * form(a, b, coordinate));
            if rational {
                net[k + dimension] += factor * a.1 * b.1;
            }
        });
        let inner = all_joints.iter().enumerate().filter(|(_, joints)| !joints.is_empty());
        inner.fold(Self::new(bases, dimension, rational, net), |own, (axis, joints)| {
            own.on_basis(axis, clamped(own.bases[axis].degree(), own.range(axis), joints))
        })
    }

    /// The derivative by one parameter. That of a rational spline has twice its degrees.
    pub fn derivative(&self, axis: usize) -> Self {
        if !self.rational {
            return self.differenced(axis);
        }
        let rates = self.differenced(axis).raised(axis, self.bases[axis].degree());
        // The quotient rule, with the weight's rate in the place of the weight, and the square of the weight apart.
        let top = rates
            .bilinear(self, self.dimension, &|(rate, growth), (point, weight), i| rate[i] * weight - point[i] * growth);
        let (weight, dimension) = (self.denominator(), self.dimension);
        let all = top.numerator().joined(&weight.times(&weight));
        Self { dimension, rational: true, ..all }
    }

    /// The derivative of the weighted coordinates and of the weight.
    fn differenced(&self, axis: usize) -> Self {
        let (basis, degree) = (&self.bases[axis], self.bases[axis].degree());
        if degree == 0 {
            return Self { net: vec![0.0; self.net.len()], ..self.clone() };
        }
        let blend = |knots: &[f64]| {
            let rate = if knots[degree] > knots[0] { degree as f64 / (knots[degree] - knots[0]) } else { 0.0 };
            vec![-rate, rate]
        };
        let supports = basis.given_knots()[1..].windows(degree + 1).take(basis.len() - 1);
        let blends: Vec<Blend> = supports.map(blend).enumerate().collect();
        Self { periodic: self.periodic, ..self.blended(axis, lowered(basis), &blends) }
    }
}
