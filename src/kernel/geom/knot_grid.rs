//! Least-squares cubic splines, with evenly spaced knots, of values at scattered points of the unit square.
//!
//! An open end has no second derivative, so that the values at the knots alone determine the spline.

use crate::error::Result;
use crate::math::{Banded, DVec2};

/// The knots along one parameter.
#[derive(Clone, Copy)]
pub struct Axis {
    /// The number of spans; 0 if the values do not depend on this parameter.
    spans: usize,
    is_closed: bool,
}

/// Unknowns, each with its factor in a sum.
type Terms = Vec<(usize, f64)>;

impl Axis {
    pub const NONE: Self = Self { spans: 0, is_closed: false };

    pub fn coarsest(is_closed: bool) -> Self {
        Self { spans: if is_closed { 2 } else { 1 }, is_closed }
    }

    fn unknowns(self) -> usize {
        self.spans + usize::from(!self.is_closed)
    }

    /// The furthest apart that two unknowns of one span are.
    fn reach(self) -> usize {
        (if self.is_closed { 6 } else { 3 }).min(self.unknowns() - 1)
    }

    /// The sum of neighbouring coefficients, from that of knot `first` on, in terms of the unknowns.
    fn combine(self, first: isize, factors: &[f64]) -> Terms {
        let (last, mut terms) = (self.spans as isize, Terms::new());
        for (knot, &factor) in (first..).zip(factors) {
            if self.is_closed {
                // The two halves of the ring are interleaved, which keeps the matrix banded across the joint.
                let knot = knot.rem_euclid(last);
                terms.push(((2 * knot).min(2 * (last - knot) - 1) as usize, factor));
            } else if knot < 0 || knot > last {
                // Beyond an end the coefficients go on in a straight line.
                let end = knot.clamp(0, last);
                terms.extend([(end as usize, 2.0 * factor), ((2 * end - knot) as usize, -factor)]);
            } else {
                terms.push((knot as usize, factor));
            }
        }
        terms
    }

    fn value_at(self, t: f64) -> Terms {
        if self.spans == 0 {
            return vec![(0, 1.0)];
        }
        let span = ((t * self.spans as f64) as usize).min(self.spans - 1);
        let after = t * self.spans as f64 - span as f64;
        let outer = |s: f64| s.powi(3) / 6.0;
        let inner = |s: f64| 2.0 / 3.0 - s * s * (1.0 - 0.5 * s);
        self.combine(span as isize - 1, &[outer(1.0 - after), inner(after), inner(1.0 - after), outer(after)])
    }

    /// The differences of an order, from 0 to 2, between neighbouring coefficients.
    fn differences(self, order: usize) -> Vec<Terms> {
        let factors = [&[1.0][..], &[-1.0, 1.0], &[1.0, -2.0, 1.0]][order];
        let count = if self.is_closed { self.spans } else { self.unknowns().saturating_sub(order) };
        (0..count as isize).map(|first| self.combine(first, factors)).collect()
    }
}

/// The product of a sum along u and one along v.
fn across(axes: [Axis; 2], along_u: &Terms, along_v: &Terms) -> Terms {
    let row = axes[0].unknowns();
    along_v.iter().flat_map(|&(j, b)| along_u.iter().map(move |&(i, a)| (j * row + i, a * b))).collect()
}

fn value_at(axes: [Axis; 2], uv: DVec2) -> Terms {
    across(axes, &axes[0].value_at(uv.x), &axes[1].value_at(uv.y))
}

pub struct Samples<'a> {
    uvs: Vec<DVec2>,
    /// So many values at each point in turn.
    values: &'a [f64],
    width: usize,
}

pub struct Fit {
    axes: [Axis; 2],
    /// For each of the values that a point has, the unknowns.
    coefficients: Vec<Vec<f64>>,
    /// Of the distances from the samples.
    pub rms_error: f64,
    pub greatest_error: f64,
}

impl Fit {
    pub fn knot_counts(&self) -> [usize; 2] {
        self.axes.map(|axis| axis.spans + 1)
    }

    pub fn at(&self, uv: DVec2) -> Vec<f64> {
        let terms = value_at(self.axes, uv);
        self.coefficients.iter().map(|own| terms.iter().map(|&(place, factor)| factor * own[place]).sum()).collect()
    }

    /// The values at each knot in turn, with u running fastest.
    pub fn at_knots(&self) -> Vec<f64> {
        let [us, vs] = self.axes.map(|axis| (0..=axis.spans).map(move |i| i as f64 / axis.spans.max(1) as f64));
        vs.flat_map(|v| us.clone().flat_map(move |u| self.at(DVec2::new(u, v)))).collect()
    }
}

impl<'a> Samples<'a> {
    pub fn new(uvs: Vec<DVec2>, values: &'a [f64], width: usize) -> Result<Self> {
        /// How far outside the square rounding may have put a point.
        const SLACK: f64 = 1e-9;
        ensure!(uvs.len() >= 2, Degenerate, "a fit needs two points or more");
        if let Some(i) = uvs.iter().position(|uv| (*uv - 0.5).abs().max_element() > 0.5 + SLACK) {
            bail!(Range, "the parameters of point {} are not from 0 to 1", i + 1);
        }
        Ok(Self { uvs, values, width })
    }

    /// Halves the spans, along whichever parameter gains more by it, until the fit is within `tolerance` or `allows`
    /// refuses the numbers of knots.
    pub fn coarsest(&self, axes: [Axis; 2], tolerance: f64, allows: impl Fn([usize; 2]) -> bool) -> Result<Fit> {
        /// The most entries in the band of the equations, which bounds the time and the memory.
        const MOST_ENTRIES: usize = 20_000_000;
        let mut fit = self.fit(axes)?;
        while fit.greatest_error > tolerance {
            let halved = |k: usize| {
                let mut axes = fit.axes;
                axes[k].spans *= 2;
                let unknowns = axes[0].unknowns() * axes[1].unknowns();
                let is_useful = axes[k].spans > 0 && unknowns <= 16 * self.uvs.len();
                let fits = unknowns * 2 * band(axes) <= MOST_ENTRIES && allows(axes.map(|axis| axis.spans + 1));
                (is_useful && fits).then_some(axes)
            };
            let finer: Vec<Fit> = (0..2).filter_map(halved).map(|axes| self.fit(axes)).collect::<Result<_>>()?;
            // Where neither gains, as when the values are symmetric, the parameters take turns.
            let cost = |own: &Fit| own.rms_error * (1.0 + 1e-4 * own.axes[0].spans.abs_diff(own.axes[1].spans) as f64);
            match finer.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))) {
                Some(better) => fit = better,
                None => break,
            }
        }
        Ok(fit)
    }

    fn fit(&self, axes: [Axis; 2]) -> Result<Fit> {
        /// The weight of bending beside that of a sample. It settles the spans that have no samples.
        const STIFFNESS: f64 = 1e-6;
        /// That of stretching, which settles the tilt if the samples are all on one line.
        const TENSION: f64 = 1e-12;
        let size = axes[0].unknowns() * axes[1].unknowns();
        let mut matrix = Banded::zeros(size, band(axes));
        let mut add_square = |terms: &Terms, weight: f64| {
            terms
                .iter()
                .for_each(|&(row, a)| terms.iter().for_each(|&(column, b)| matrix.add(row, column, weight * a * b)));
        };
        let rows: Vec<Terms> = self.uvs.iter().map(|&uv| value_at(axes, uv)).collect();
        rows.iter().for_each(|terms| add_square(terms, 1.0));
        let penalties =
            [([2, 0], STIFFNESS), ([1, 1], 2.0 * STIFFNESS), ([0, 2], STIFFNESS), ([1, 0], TENSION), ([0, 1], TENSION)];
        for ([u_order, v_order], weight) in penalties {
            let along_u = axes[0].differences(u_order);
            for along_v in axes[1].differences(v_order) {
                along_u.iter().for_each(|along_u| add_square(&across(axes, along_u, &along_v), weight));
            }
        }
        let factors = matrix.factor()?;
        let (mut coefficients, mut squares) = (vec![vec![0.0; size]; self.width], vec![0.0; rows.len()]);
        for (k, own) in coefficients.iter_mut().enumerate() {
            let mut residuals: Vec<f64> = self.values.iter().skip(k).step_by(self.width).copied().collect();
            // A second pass over what the first has left takes out the bias of the penalties where samples decide.
            for _ in 0..2 {
                let mut change = vec![0.0; size];
                for (terms, residual) in rows.iter().zip(&residuals) {
                    terms.iter().for_each(|&(place, factor)| change[place] += factor * residual);
                }
                factors.solve(&mut change);
                for (terms, residual) in rows.iter().zip(&mut residuals) {
                    *residual -= terms.iter().map(|&(place, factor)| factor * change[place]).sum::<f64>();
                }
                own.iter_mut().zip(change).for_each(|(own, change)| *own += change);
            }
            squares.iter_mut().zip(residuals).for_each(|(square, residual)| *square += residual * residual);
        }
        Ok(Fit {
            axes,
            coefficients,
            rms_error: (squares.iter().sum::<f64>() / squares.len() as f64).sqrt(),
            greatest_error: squares.into_iter().fold(0.0, f64::max).sqrt(),
        })
    }
}

/// The furthest apart that two unknowns of one cell are.
fn band(axes: [Axis; 2]) -> usize {
    axes[1].reach() * axes[0].unknowns() + axes[0].reach()
}
