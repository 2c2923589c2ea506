//! The cubic basis along u that all the edges of one strip share.
//!
//! The point at u is each edge's point at that fraction of its range. Lines and cubics are held exactly, unless their
//! knots differ so much that a fit takes fewer; for the rest, spans are cut until every edge is followed closely.

use std::f64::consts::FRAC_PI_2;

use super::section::Slot;
use crate::error::Result;
use crate::geom::interpolate::transposed;
use crate::geom::{Basis, Break, Curve, CurveKind, SplineCurve, SplineSurface, fit};
use crate::math::tolerance::{FIT, PARAMETRIC, ROUNDING};
use crate::math::{Aabb, DVec3, Factored, Interval, Order};

const DEGREE: usize = 3;

/// The error allowed is [`FIT`], held between these shares of an edge's size.
const RELATIVE_FIT: Interval = Interval::new(4e-9, 1e-7);

/// A strip that needs more spans than this has an edge that is not smooth.
const MOST_SPANS: usize = 100_000;

/// Knots closer than this are one, so that those which differ by the sections' own noise leave no tiny spans.
pub const NEAR: f64 = 1e-6;

/// A basis, the fractions at which edges are sampled for it, and the equations from samples to control points.
pub struct Sampling {
    pub basis: Basis,
    pub sites: Vec<f64>,
    factors: Factored,
}

impl Sampling {
    pub fn new(basis: Basis) -> Result<Self> {
        let sites = basis.greville();
        Ok(Self { factors: fit::collocation(&basis, &sites)?, sites, basis })
    }

    pub fn even(spans: usize) -> Result<Self> {
        let breaks = Interval::UNIT.parts(spans).skip(1).map(|part| Break { at: part.lo, continuity: DEGREE - 1 });
        Self::new(Basis::clamped(DEGREE, Interval::UNIT, &breaks.collect::<Vec<_>>()))
    }

    /// The sampling that follows all of `slots`, in at least `fewest_spans`.
    pub fn fit(slots: &[Slot], fewest_spans: usize) -> Result<Self> {
        let allowed = |slot: &Slot| {
            let bounds = Aabb::of(Interval::UNIT.steps(4).map(|at| slot.at(at)));
            RELATIVE_FIT.mapped(bounds.diagonal(), 0.0).clamp(FIT).max(100.0 * ROUNDING * bounds.magnitude())
        };
        let curved = slots.iter().filter(|slot| slot.stretch.as_ref().is_some_and(|own| !own.curve.is_line()));
        let curved: Vec<(&Slot, f64)> = curved.map(|slot| (slot, allowed(slot))).collect();
        let mut breaks = first_breaks(slots, fewest_spans);
        loop {
            let sampling = Self::new(Basis::clamped(DEGREE, Interval::UNIT, &breaks))?;
            let spans = Break::pieces(&breaks, Interval::UNIT);
            // For each span, the greatest error as a multiple of what is allowed.
            let mut excess = vec![0.0f64; spans.len()];
            for (slot, allowed) in &curved {
                let curve = sampling.curve(|at| slot.at(at));
                for (span, most) in spans.iter().zip(&mut excess) {
                    for at in [0.2, 0.5, 0.8].map(|share| span.at(share)) {
                        *most = most.max(curve.jet::<1>(at)[0].distance(slot.at(at)) / allowed);
                    }
                }
            }
            let Some(worst) = excess.iter().position(|&excess| excess > 1.0) else { return Ok(sampling) };
            for (i, span) in spans.iter().enumerate() {
                // Interpolation spreads a span's error over its neighbours, which need no cut for that.
                let neighbours = excess[i.saturating_sub(1)].max(excess[(i + 1).min(spans.len() - 1)]);
                if excess[i] > (0.25 * neighbours).max(1.0) && span.length() > 100.0 * PARAMETRIC {
                    // The error falls with the fourth power of the span; a long span shows too little of that.
                    let parts = (1.1 * excess[i].powf(0.25)).ceil();
                    let parts = if parts > 16.0 { 4 } else { parts as usize };
                    breaks.extend(span.parts(parts).skip(1).map(|part| Break { at: part.lo, continuity: DEGREE - 1 }));
                }
            }
            let can_improve = (spans.len()..MOST_SPANS).contains(&breaks.len());
            ensure!(can_improve, Geometry, "no cubic follows its Edges at {} of their ranges", spans[worst].mid());
            breaks.order_by(|own| own.at);
        }
    }

    /// The sampling for the same edges run backwards.
    pub fn reversed(&self) -> Result<Self> {
        Self::new(self.basis.reparametrized(-1.0, 1.0))
    }

    fn curve(&self, point: impl Fn(f64) -> DVec3) -> SplineCurve {
        let mut control: Vec<DVec3> = self.sites.iter().map(|&at| point(at)).collect();
        self.factors.solve(&mut control);
        SplineCurve::polynomial(self.basis.clone(), control)
    }

    /// Given control points along another parameter at each site, the rows of control points along this one.
    pub fn rows(&self, columns: &[Vec<DVec3>]) -> Vec<Vec<DVec3>> {
        let mut rows = transposed(columns);
        rows.iter_mut().for_each(|row| self.factors.solve(row));
        rows
    }

    /// The surface whose curve at each site has the given control points on `along`.
    pub fn surface(&self, columns: &[Vec<DVec3>], along: Basis) -> SplineSurface {
        let rows = self.rows(columns);
        SplineSurface::from_fn([self.basis.clone(), along], |i, j| rows[j][i].extend(1.0))
    }
}

/// The number of even spans that clients who pick control points by index expect, if every slot is a line or an arc.
///
/// These follow a quarter of a circle to 2e-6 of its radius. The error grows with the fourth power of the angle, so a
/// longer arc is left to be fitted.
pub fn fixed_spans<'a>(slots: impl Iterator<Item = &'a Slot>) -> Option<usize> {
    let spans = |curve: &Curve, range: Interval| match curve.kind() {
        CurveKind::Line { .. } => Some(2),
        CurveKind::Circle { .. } if range.length().abs() <= 1.01 * FRAC_PI_2 => Some(11),
        _ => None,
    };
    slots
        .filter_map(|slot| slot.stretch.as_ref())
        .try_fold(1, |most, own| Some(spans(&own.curve, own.range)?.max(most)))
}

/// The edges' own knots: all of them if that is not many more than one edge has, else that edge's and all rough ones.
fn first_breaks(slots: &[Slot], fewest_spans: usize) -> Vec<Break> {
    const MOST_GROWTH: usize = 4;
    let own = |slot: &Slot| -> Vec<Break> {
        let Some(stretch) = &slot.stretch else { return Vec::new() };
        let scaled = |own: Break| Break { at: stretch.range.fraction(own.at), ..own };
        stretch.breaks().into_iter().map(scaled).filter(|own| Interval::UNIT.grown(-NEAR).contains(own.at)).collect()
    };
    let lists: Vec<Vec<Break>> = slots.iter().map(own).collect();
    let longest = lists.iter().max_by_key(|list| list.len()).cloned().unwrap_or_default();
    let mut breaks = lists.concat();
    Break::merge(&mut breaks, NEAR / PARAMETRIC);
    if breaks.len() > MOST_GROWTH * (longest.len() + 1) {
        breaks.retain(|own| own.continuity < DEGREE - 1);
        breaks.extend(longest);
    }
    if breaks.len() + 1 < fewest_spans {
        breaks.extend(Interval::UNIT.parts(fewest_spans).skip(1).map(|part| Break { at: part.lo, continuity: DEGREE }));
    }
    Break::merge(&mut breaks, NEAR / PARAMETRIC);
    breaks
}
