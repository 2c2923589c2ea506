//! Composition: the image of a spline under a spline map, as a spline with the same parameters.
//!
//! A span that lies in one polynomial piece of the map has an exact image. So the spline is first cut wherever one of
//! its parameter lines runs along a knot plane of the map. One that crosses such a plane obliquely has no exact image
//! of this form, and is fitted. Beyond its domain the map's end pieces carry on.

mod bernstein;
mod objects;

use std::borrow::Cow;

pub use objects::{Accuracy, limited_sides};

use super::{indices, place_of};
use kernel::error::Result;
use kernel::geom::{Basis, Break, Tensor};
use kernel::math::tolerance::PARAMETRIC;
use kernel::math::{Interval, bracketed_root};

/// The error of a fitted image, as a share of the size of the map.
const FITTED: f64 = 1e-6;
const FITTED_DEGREE: usize = 5;

/// The most control points of one image.
const MOST_CONTROLS: usize = 2_000_000;

/// The samples along each span at which a spline is compared with the knots of the map.
const SAMPLES: usize = 12;

/// A map of one to three parameters, cut into its polynomial pieces.
#[derive(Clone, Debug)]
pub struct Map {
    pub tensor: Tensor,
    spans: Vec<Vec<Interval>>,
    pieces: Vec<Tensor>,
}

/// A value for each of up to three parameters, and `rest` for the others.
fn padded<T: Copy>(count: usize, rest: T, value: impl Fn(usize) -> T) -> [T; 3] {
    std::array::from_fn(|axis| if axis < count { value(axis) } else { rest })
}

fn all_spans(spline: &Tensor) -> Vec<Vec<Interval>> {
    (0..spline.parameters()).map(|axis| spline.spans(axis, usize::MAX)).collect()
}

fn bezier_pieces(spline: &Tensor) -> Cow<'_, [Tensor]> {
    let is_single = |basis: &Basis| basis.given_knots().iter().all(|knot| basis.range().ends().contains(knot));
    match spline.bases().iter().all(|basis| basis.len() == basis.degree() + 1 && is_single(basis)) {
        true => Cow::Borrowed(std::slice::from_ref(spline)),
        false => Cow::Owned(spline.pieces(usize::MAX)),
    }
}

/// Points of a spline's domain on an even grid, its border included.
pub fn samples(spline: &Tensor, steps: usize) -> Vec<[f64; 3]> {
    let count = spline.parameters();
    let at = |index: [usize; 3]| padded(count, 0.0, |axis| spline.range(axis).at(index[axis] as f64 / steps as f64));
    indices(padded(count, 1, |_| steps + 1)).map(at).collect()
}

impl Map {
    pub fn new(tensor: &Tensor) -> Result<Self> {
        let count = tensor.parameters();
        ensure!(count <= 3, Geometry, "the map has {count} parameters, and at most 3 are supported");
        Ok(Self { tensor: tensor.clone(), spans: all_spans(tensor), pieces: bezier_pieces(tensor).into_owned() })
    }

    /// The image of a spline whose first coordinates are the map's parameters.
    pub fn spline(&self, inner: &Tensor) -> Result<Tensor> {
        let count = inner.parameters();
        ensure!(count <= 3, Geometry, "a spline of {count} parameters cannot be composed; at most 3 are supported");
        let inner = match inner.dimension() < self.spans.len() {
            true => Cow::Owned(inner.coerced(self.spans.len(), false)),
            false => Cow::Borrowed(inner),
        };
        let tolerance = || FITTED * self.tensor.bounds().diagonal();
        self.exact_image(&inner)?
            .map_or_else(|| self.fitted(&self.cut(inner.into_owned()), FITTED_DEGREE, tolerance()), Ok)
    }

    /// The image of a spline that has a coordinate for each parameter of the map, unless it crosses a knot obliquely.
    pub fn exact_image(&self, inner: &Tensor) -> Result<Option<Tensor>> {
        self.exact(inner)?.map_or_else(|| self.exact(&self.cut(inner.clone())), |made| Ok(Some(made)))
    }

    /// A spline with knots wherever one of its parameter lines runs along a knot plane of the map.
    fn cut(&self, inner: Tensor) -> Tensor {
        (0..inner.parameters()).fold(inner, |own, axis| own.refined(axis, &self.cuts(&own, axis)))
    }

    /// The piece of the map that holds a Bézier spline, if one does.
    fn piece_around(&self, inner: &Tensor) -> Option<&Tensor> {
        let mut index = [0; 3];
        for (axis, spans) in self.spans.iter().enumerate().filter(|(_, spans)| spans.len() > 1) {
            let slack = 100.0 * PARAMETRIC * self.tensor.range(axis).length();
            let holding = |reach: Interval| {
                let first = spans[..spans.len() - 1].partition_point(|span| span.hi <= reach.lo + slack);
                let is_last = first + 1 == spans.len() || reach.hi <= spans[first].hi + slack;
                is_last.then_some(first)
            };
            index[axis] = holding(inner.hull(axis)).or_else(|| {
                let values: Vec<f64> = samples(inner, SAMPLES).iter().map(|at| inner.values(at)[axis]).collect();
                holding(Interval::new(values.iter().copied().reduce(f64::min)?, values.into_iter().reduce(f64::max)?))
            })?;
        }
        Some(&self.pieces[place_of(index, padded(self.spans.len(), 1, |axis| self.spans[axis].len()))])
    }

    /// The values of one parameter at which the whole of a spline lies in a knot plane of the map.
    fn cuts(&self, inner: &Tensor, along: usize) -> Vec<f64> {
        let middle = padded(inner.parameters(), 0.0, |axis| inner.range(axis).mid());
        let (own, mut cuts) = (inner.spans(along, usize::MAX), Vec::new());
        let stations: Vec<f64> = own.iter().flat_map(|span| span.steps(SAMPLES)).collect();
        for (axis, spans) in self.spans.iter().enumerate() {
            let (reach, slack) = (inner.hull(axis), PARAMETRIC * self.tensor.range(axis).length());
            for knot in spans[1..].iter().map(|span| span.lo).filter(|&knot| reach.contains(knot)) {
                let height =
                    |t: f64| inner.values(&padded(3, 0.0, |k| if k == along { t } else { middle[k] }))[axis] - knot;
                let heights: Vec<(f64, f64)> = stations.iter().map(|&t| (t, height(t))).collect();
                for pair in heights.windows(2).filter(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0)) {
                    let t = bracketed_root(height, pair[0], pair[1]);
                    let level = inner.slice(along, t).hull(axis);
                    cuts.extend((level.length() <= slack).then_some(t));
                }
            }
        }
        let slack = PARAMETRIC * inner.range(along).length();
        cuts.retain(|&t| own.iter().any(|span| span.grown(-slack).contains(t)));
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|a, b| *a - *b <= slack);
        cuts
    }

    /// The exact image, if each span lies in one piece.
    fn exact(&self, inner: &Tensor) -> Result<Option<Tensor>> {
        let (parts, spans, count) = (bezier_pieces(inner), all_spans(inner), inner.parameters());
        let Some(pieces) = parts.iter().map(|part| self.piece_around(part)).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let plan = bernstein::Plan::new(&self.tensor, inner);
        let jumps = |own: &Tensor| (0..own.parameters()).any(|axis| own.spans(axis, 1).len() > 1);
        let is_broken = parts.len() > 1 && (jumps(inner) || jumps(&self.tensor));
        let steps = plan.degrees.map(|degree| degree + usize::from(is_broken || degree == 0));
        let counts = padded(count, 1, |axis| spans[axis].len());
        let lengths = padded(3, 1, |axis| (counts[axis] - 1) * steps[axis] + plan.degrees[axis] + 1);
        let total = lengths.iter().fold(1usize, |total, &length| total.saturating_mul(length));
        ensure!(total <= MOST_CONTROLS, Range, "an exact image would have the degrees {:?}", &plan.degrees[..count]);
        let stride = self.tensor.dimension() + usize::from(plan.is_rational);
        let mut net = vec![0.0; total * stride];
        for ((span, part), piece) in indices(counts).zip(parts.iter()).zip(pieces) {
            plan.compose(piece, part, &mut |index, coordinate, value| {
                let place = place_of([0, 1, 2].map(|axis| span[axis] * steps[axis] + index[axis]), lengths);
                net[place * stride + coordinate] = value;
            });
        }
        let basis = |axis: usize| {
            let (degree, range) = (plan.degrees[axis], inner.range(axis));
            let inside = spans[axis][1..].iter().flat_map(|span| std::iter::repeat_n(span.lo, steps[axis]));
            let [low, high] = range.ends().map(|end| std::iter::repeat_n(end, degree + 1));
            Basis::from_knots(degree, low.chain(inside).chain(high).collect())
        };
        let made = Tensor::new((0..count).map(basis).collect(), self.tensor.dimension(), plan.is_rational, net);
        Ok(Some((0..count).filter(|&axis| plan.degrees[axis] == 0).fold(made, |own, axis| own.raised(axis, 1))))
    }

    /// The polynomial spline through points of the image, with `parts` spans in each of those of `inner`.
    fn interpolated(&self, inner: &Tensor, degree: usize, parts: usize) -> Result<Tensor> {
        let basis = |spans: &Vec<Interval>| {
            let breaks = spans.iter().flat_map(|span| span.parts(parts).enumerate());
            let breaks = breaks.map(|(i, part)| Break { at: part.lo, continuity: if i == 0 { 0 } else { degree } });
            let range = Interval::new(spans[0].lo, spans[spans.len() - 1].hi);
            Basis::clamped(degree, range, &breaks.skip(1).collect::<Vec<_>>())
        };
        let bases = all_spans(inner).iter().map(basis).collect();
        Tensor::interpolating(bases, self.tensor.dimension(), &mut |at| self.tensor.values(&inner.values(at)))
    }

    fn fitted(&self, inner: &Tensor, degree: usize, tolerance: f64) -> Result<Tensor> {
        /// Each round has twice the spans along every parameter.
        const MOST_BEFORE_DOUBLING: usize = 40_000;
        let mut parts = 1;
        loop {
            let made = self.interpolated(inner, degree, parts)?;
            let steps = 2 * made.bases().iter().map(Basis::len).max().unwrap_or(1) + 1;
            let gap = |at: &[f64; 3]| made.point(at).distance(self.tensor.point(&inner.values(at)));
            let error =
                samples(inner, steps.min([0, 9999, 499, 47][inner.parameters()])).iter().map(gap).fold(0.0, f64::max);
            if error <= 0.5 * tolerance {
                return Ok(made);
            }
            ensure!(
                made.controls().len() <= MOST_BEFORE_DOUBLING,
                Geometry,
                "a spline crosses a crease of the map obliquely, or its image is too curved for the order: it cannot be \
                 fitted closer than {error:.1e}"
            );
            parts *= 2;
        }
    }
}
