//! The B-spline basis along one parameter.
//!
//! A periodic basis is kept unrolled, as an unclamped one whose last functions repeat the first, so that only the
//! wrapping of the parameter tells the two apart.

use std::cmp::Ordering::Less;
use std::sync::OnceLock;

use glam::DVec4;

use crate::error::Result;
use crate::math::tolerance::{KNOT, PARAMETRIC};
use crate::math::{Interval, Order, ROUNDER, effort, memory};

pub const MAX_DEGREE: usize = 32;

/// An error if a curve or a surface that is given would have too many control points.
pub fn require_few_points(count: usize) -> Result<()> {
    const MOST: usize = 10_000_000;
    ensure!(count <= MOST, Range, "a spline may have at most {MOST} control points, not {count}");
    Ok(())
}

/// A parameter at which a curve or surface is less than perfectly smooth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Break {
    pub at: f64,
    /// The number of derivatives that are certain to be continuous there.
    pub continuity: usize,
}

impl Break {
    /// Sorts breaks from a range of the given length, and keeps the roughest of those that fall together.
    pub fn merge(breaks: &mut Vec<Self>, length: f64) {
        breaks.order_by(|own| own.at);
        breaks.dedup_by(|later, kept| {
            let same = later.at - kept.at <= PARAMETRIC * length;
            kept.continuity = if same { kept.continuity.min(later.continuity) } else { kept.continuity };
            same
        });
    }

    /// The pieces into which `breaks` cut `range`.
    pub fn pieces(breaks: &[Self], range: Interval) -> Vec<Interval> {
        let inner = || breaks.iter().map(|knot| knot.at);
        [range.lo].into_iter().chain(inner()).zip(inner().chain([range.hi])).map(|(a, b)| Interval::new(a, b)).collect()
    }
}

/// The basis functions of every span as polynomials, four functions to a vector.
#[derive(Clone, Debug, Default)]
struct Table {
    /// Where each span but the first starts.
    starts: Vec<f64>,
    /// The range is cut into even cells. For each, this is the place of its first span and of its last.
    passed: Vec<[u32; 2]>,
    /// The scale and the shift that take a parameter to the place of its cell, plus [`ROUNDER`].
    cells: (f64, f64),
    /// Each span's middle, the reciprocal of its half length, and the index of its first function.
    spans: Vec<(f64, f64, usize)>,
    /// By span, then by group of four functions, then by falling power.
    coefficients: Vec<[f64; 4]>,
}

impl Table {
    /// The place of the cell that holds `t`, among so many.
    #[inline(always)]
    fn cell(&self, t: f64, count: usize) -> usize {
        let rounded = t * self.cells.0 + self.cells.1;
        let place = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
        if place < count as u64 {
            return place as usize;
        }
        std::hint::cold_path();
        if rounded < ROUNDER { 0 } else { count - 1 }
    }

    /// The place of the span that holds `t`. Its cell leaves few to choose from, and most often one.
    #[inline(always)]
    fn find(&self, t: f64) -> usize {
        let [first, last] = self.passed[self.cell(t, self.passed.len())];
        let (first, last) = (first as usize, last as usize);
        if first == last { first } else { first + self.starts[first..last].partition_point(|&start| start <= t) }
    }

    fn index(&mut self, range: Interval) {
        const CELLS_TO_A_SPAN: usize = 16;
        let count = 1 + CELLS_TO_A_SPAN * self.starts.len();
        let scale = (count - 1) as f64 / range.length();
        self.cells = (scale, ROUNDER - range.lo * scale);
        let (mut cells, mut passed) = (self.starts.iter().map(|&start| self.cell(start, count)).peekable(), 0);
        let spans_in = |cell: usize| {
            let first = passed;
            while cells.next_if(|&own| own <= cell).is_some() {
                passed += 1;
            }
            [first, passed]
        };
        self.passed = (0..count).map(spans_in).collect();
    }
}

/// The functions that are alive at one parameter.
pub(super) struct Span<'a> {
    /// The index of the first of them.
    pub first: usize,
    /// The parameter, running from -1 to 1 over the span. Powers of it stay well conditioned at every degree.
    pub x: f64,
    /// The derivative of `x` by the parameter.
    pub rate: f64,
    /// Starts with this span's part of [`Table::coefficients`].
    pub coefficients: &'a [[f64; 4]],
}

impl Span<'_> {
    /// The same functions, a step further along the parameter.
    #[inline(always)]
    pub fn moved(&self, step: f64) -> Self {
        Self { x: self.x + step * self.rate, ..*self }
    }
}

#[derive(Clone, Debug)]
pub struct Basis {
    degree: usize,
    knots: Vec<f64>,
    /// For a periodic basis, the number of functions before they repeat.
    cycle: Option<usize>,
    table: OnceLock<Box<Table>>,
}

impl Basis {
    /// A basis of `count` functions from knots listed with repeats. A periodic one lists one period.
    pub fn new(degree: usize, count: usize, knots: &[f64], periodic: bool) -> Result<Self> {
        ensure!((1..=MAX_DEGREE).contains(&degree), Geometry, "the degree {degree} is not between 1 and {MAX_DEGREE}");
        require_few_points(count)?;
        memory::require(count * (degree + 1) * (degree + 4) * size_of::<f64>(), "the spline")?;
        let mut knots = knots.to_vec();
        for i in 1..knots.len() {
            let step = knots[i] - knots[i - 1];
            ensure!(step >= -KNOT, Geometry, "knot {} ({}) is below the one before it", i + 1, knots[i]);
            if step <= KNOT {
                knots[i] = knots[i - 1];
            }
        }
        let runs: Vec<usize> = knots.chunk_by(|a, b| a == b).map(<[f64]>::len).collect();
        let [first, inner @ .., last] = runs.as_slice() else { bail!(Geometry, "the knots span no range") };
        let fits = inner.iter().all(|&run| run <= degree) && *first.max(last) <= degree + usize::from(!periodic);
        ensure!(fits, Geometry, "a knot is repeated too often for degree {degree}");
        let wanted = if periodic { count + first } else { count + degree + 1 };
        ensure!(knots.len() == wanted, Geometry, "{count} control points need {wanted} knots, not {}", knots.len());
        if periodic {
            ensure!(first == last && count >= 2, Geometry, "the end knots of a periodic spline must repeat equally");
            return Ok(Self::unrolled(degree, count, &knots));
        }
        ensure!(count > degree && knots[degree] < knots[count], Geometry, "too few control points for degree {degree}");
        Ok(Self::from_knots(degree, knots))
    }

    /// A basis that is not periodic, from knots that are known to be valid.
    pub fn from_knots(degree: usize, knots: Vec<f64>) -> Self {
        Self { degree, knots, cycle: None, table: OnceLock::new() }
    }

    fn unrolled(degree: usize, count: usize, knots: &[f64]) -> Self {
        let (lead, period) = ((degree + 1 + count - knots.len()) as isize, knots[count] - knots[0]);
        let knot = |i: isize| match usize::try_from(i).ok().and_then(|i| knots.get(i)) {
            Some(&given) => given,
            None => knots[i.rem_euclid(count as isize) as usize] + i.div_euclid(count as isize) as f64 * period,
        };
        let all = (-lead..knots.len() as isize + lead).map(knot).collect();
        Self { cycle: Some(count), ..Self::from_knots(degree, all) }
    }

    /// The clamped basis over `range` that has the given continuity at each break, or as much as its degree allows.
    pub fn clamped(degree: usize, range: Interval, breaks: &[Break]) -> Self {
        let mut knots = vec![range.lo; degree + 1];
        for knot in breaks {
            knots.extend(std::iter::repeat_n(knot.at, degree - knot.continuity.min(degree - 1)));
        }
        knots.extend(std::iter::repeat_n(range.hi, degree + 1));
        Self::from_knots(degree, knots)
    }

    /// The Bernstein basis for `count` control points.
    pub fn bezier(count: usize) -> Result<Self> {
        const MOST: usize = 26;
        ensure!((2..=MOST).contains(&count), Geometry, "a Bézier has 2 to {MOST} control points, not {count}");
        Ok(Self::clamped(count - 1, Interval::UNIT, &[]))
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn is_periodic(&self) -> bool {
        self.cycle.is_some()
    }

    /// The number of functions, repeats of a periodic basis included.
    #[allow(clippy::len_without_is_empty, reason = "no basis is empty")]
    pub fn len(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    /// The number of control points that define a spline on this basis.
    pub fn given_len(&self) -> usize {
        self.cycle.unwrap_or(self.len())
    }

    /// The knots as [`Basis::new`] takes them.
    pub fn given_knots(&self) -> &[f64] {
        let lead = self.len() - self.given_len();
        &self.knots[lead..self.knots.len() - lead]
    }

    pub fn range(&self) -> Interval {
        Interval::new(self.knots[self.degree], self.knots[self.len()])
    }

    pub fn period(&self) -> Option<f64> {
        self.cycle.map(|_| self.range().length())
    }

    /// The distinct knots strictly inside `range`, which may run over several periods.
    pub fn breaks(&self, range: Interval) -> Vec<Break> {
        const MOST_TURNS: i64 = 1000;
        // A break nearer to an end than two knots can be would give a basis that no file can hold.
        let margin = (PARAMETRIC * range.length().min(self.range().length())).max(2.0 * KNOT);
        let (own, inner) = (self.range(), range.grown(-margin));
        let turns = match self.period() {
            Some(_) => own.fraction(range.lo).floor() as i64..=own.fraction(range.hi).floor() as i64,
            None => 0..=0,
        };
        let mut found = Vec::new();
        for turn in turns.take(MOST_TURNS as usize) {
            let shift = turn as f64 * own.length();
            let rest = &self.knots[self.knots.partition_point(|knot| knot + shift < inner.lo)..];
            for run in rest.chunk_by(|a, b| a == b).take_while(|run| run[0] + shift <= inner.hi) {
                effort::spend(1);
                let at = run[0] + shift;
                let counts = run[0] < own.hi && (run[0] > own.lo || run[0] == own.lo && self.is_periodic());
                if counts && inner.contains(at) {
                    found.push(Break { at, continuity: self.degree.saturating_sub(run.len()) });
                }
            }
        }
        found
    }

    /// The same functions over the parameter `scale * t + shift`. A negative scale reverses their order.
    pub fn reparametrized(&self, scale: f64, shift: f64) -> Self {
        let mut knots: Vec<f64> = self.knots.iter().map(|knot| scale * knot + shift).collect();
        if scale < 0.0 {
            knots.reverse();
        }
        Self { cycle: self.cycle, ..Self::from_knots(self.degree, knots) }
    }

    /// For each function, the mean of its inner knots: where it is about greatest.
    pub fn greville(&self) -> Vec<f64> {
        let mean =
            |knots: &[f64]| knots[0] + knots.iter().map(|knot| knot - knots[0]).sum::<f64>() / knots.len() as f64;
        self.knots[1..self.knots.len() - 1].windows(self.degree).map(mean).collect()
    }

    /// The index of the knot at which the span of `t` starts. The end spans reach outward for ever.
    fn span_index(&self, t: f64) -> usize {
        let own = self.range();
        let t = t.max(own.lo);
        self.knots.partition_point(|&knot| knot <= t && knot < own.hi).max(self.degree + 1) - 1
    }

    /// The polar forms of one span's functions. Equal arguments give the functions' values.
    fn blossom(&self, span: usize, arguments: impl Fn(usize) -> f64) -> Vec<f64> {
        effort::spend(1 + self.degree * self.degree / 16);
        let mut values = vec![0.0; self.degree + 1];
        values[0] = 1.0;
        for level in 1..=self.degree {
            let mut carried = 0.0;
            for (i, value) in values.iter_mut().enumerate().take(level) {
                let support = Interval::new(self.knots[span + 1 + i - level], self.knots[span + 1 + i]);
                let rising = *value * support.fraction(arguments(level - 1));
                (*value, carried) = (carried + *value - rising, rising);
            }
            values[level] = carried;
        }
        values
    }

    /// The index of the first function that is alive at `t`, and the values of those that are.
    pub fn values(&self, t: f64) -> (usize, Vec<f64>) {
        let t = self.wrapped(t);
        let span = self.span_index(t);
        (span - self.degree, self.blossom(span, |_| t))
    }

    /// For each function of `target`, its control point as a blend of ours, in the form of [`Basis::values`].
    ///
    /// `target` has the same degree and at least our knots within its range. This one step inserts knots, clamps, cuts
    /// and unrolls a period.
    pub fn transfer(&self, target: &Self) -> Vec<(usize, Vec<f64>)> {
        let blend = |function: usize| {
            let spans = function.max(target.degree)..=(function + target.degree).min(target.len() - 1);
            let pieces = spans.map(|i| Interval::new(target.knots[i], target.knots[i + 1]));
            let inside = crate::math::least_by(pieces, |piece| -piece.length()).map_or(target.knots[0], Interval::mid);
            let shift = self.wrapped(inside) - inside;
            let span = self.span_index(inside + shift);
            (span - self.degree, self.blossom(span, |i| target.knots[function + 1 + i] + shift))
        };
        (0..target.len()).map(blend).collect()
    }

    /// For a range within one span: the index of the span's first function, and the step that turns its control points
    /// into those of the Bézier over the range. They are `stride` apart in the slice that the step is given.
    pub(super) fn bezier_form(&self, range: Interval) -> (usize, impl Fn(&mut [DVec4], usize)) {
        let range = range.mapped(1.0, self.wrapped(range.mid()) - range.mid());
        let (degree, span) = (self.degree, self.span_index(range.mid()));
        let knots = &self.knots[span + 1 - degree..=span + degree];
        // De Boor's algorithm inserts the start of the range as a knot of full multiplicity, and then its end.
        // An end that is such a knot already, as those of a section's spans are, needs nothing.
        let [starts, ends] = [(range.lo, knots[0]), (range.hi, knots[2 * degree - 1])]
            .map(|(end, farthest)| if end == farthest { 0 } else { degree });
        let convert = move |points: &mut [DVec4], stride: usize| {
            for level in 1..=starts {
                for i in 0..=degree - level {
                    let fraction = Interval::new(knots[i + level - 1], knots[i + degree]).fraction(range.lo);
                    points[i * stride] += fraction * (points[(i + 1) * stride] - points[i * stride]);
                }
            }
            for level in 1..=ends {
                for i in (level..=degree).rev() {
                    let rest = knots[degree + i - level] - range.lo;
                    let (before, fraction) =
                        (points[(i - 1) * stride], if rest == 0.0 { 0.0 } else { range.length() / rest });
                    points[i * stride] = before + fraction * (points[i * stride] - before);
                }
            }
        };
        (span - degree, convert)
    }

    /// The sum that a result of [`Basis::values`] makes of control points.
    pub fn blend((first, factors): &(usize, Vec<f64>), point: impl Fn(usize) -> DVec4) -> DVec4 {
        factors.iter().enumerate().map(|(i, &factor)| factor * point(first + i)).sum()
    }

    #[inline(always)]
    fn wrapped(&self, t: f64) -> f64 {
        if self.is_periodic() { self.range().wrap(t, self.range().length()) } else { t }
    }

    #[inline(always)]
    pub(super) fn span(&self, t: f64) -> Span<'_> {
        self.span_of_order(self.degree + 1, t)
    }

    /// The same, for a caller that has the basis' order as a constant.
    #[inline(always)]
    pub(super) fn span_of_order(&self, order: usize, t: f64) -> Span<'_> {
        let (table, t) = (self.table.get_or_init(|| Box::new(self.tabulate())), self.wrapped(t));
        let index = table.find(t);
        let (mid, rate, first) = table.spans[index];
        let size = order * order.div_ceil(4);
        Span { first, x: (t - mid) * rate, rate, coefficients: &table.coefficients[index * size..] }
    }

    /// Runs the Cox–de Boor recurrence on polynomials, once for each span.
    #[cold]
    fn tabulate(&self) -> Table {
        let order = self.degree + 1;
        let mut table = Table::default();
        let (mut functions, mut carried) = (vec![0.0; order * order], vec![0.0; order]);
        effort::spend(self.len() * order.pow(3) / 32);
        // Knots that have all fallen together by rounding still give one span, whose values are not numbers.
        let is_void = self.knots[self.degree..=self.len()].is_sorted_by(|a, b| a.partial_cmp(b) != Some(Less));
        let counts = |&i: &usize| self.knots[i] < self.knots[i + 1] || is_void && i == self.degree;
        let (count, size) = ((self.degree..self.len()).filter(counts).count(), order * order.div_ceil(4));
        table.starts.reserve_exact(count);
        table.spans.reserve_exact(count);
        table.coefficients.reserve_exact(count * size);
        let mut follows_bezier = false;
        for span in (self.degree..self.len()).filter(counts) {
            let piece = Interval::new(self.knots[span], self.knots[span + 1]);
            table.starts.extend((!table.spans.is_empty()).then_some(piece.lo));
            table.spans.push((piece.mid(), 2.0 / piece.length(), span - self.degree));
            // Between knots of full multiplicity the functions are Bernstein's, whatever the length of the span.
            let is_bezier = [self.knots[span + 1 - self.degree], self.knots[span + self.degree]] == piece.ends();
            if std::mem::replace(&mut follows_bezier, is_bezier) && is_bezier {
                table.coefficients.extend_from_within(table.coefficients.len() - size..);
                continue;
            }
            functions.fill(0.0);
            functions[0] = 1.0;
            for level in 1..order {
                carried.fill(0.0);
                for (i, function) in functions.chunks_mut(order).enumerate().take(level) {
                    let support = Interval::new(self.knots[span + 1 + i - level], self.knots[span + 1 + i]);
                    let (constant, slope) = (support.fraction(piece.mid()), 0.5 * piece.length() / support.length());
                    for power in (0..=level).rev() {
                        let rising =
                            constant * function[power] + if power > 0 { slope * function[power - 1] } else { 0.0 };
                        (function[power], carried[power]) = (carried[power] + function[power] - rising, rising);
                    }
                }
                functions[level * order..][..order].copy_from_slice(&carried);
            }
            for group in functions.chunks(4 * order) {
                let lanes = |power| std::array::from_fn(|lane| group.get(lane * order + power).copied().unwrap_or(0.0));
                table.coefficients.extend((0..order).rev().map(lanes));
            }
        }
        table.index(self.range());
        table
    }
}
