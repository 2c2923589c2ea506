//! The widest gap between an edge and its pcurve's image on a surface, which the edge's tolerance must cover.
//!
//! The gap is the error of a fit, and so swings a few times between the knots of the edge, of the pcurve and of the
//! surface. Samples must be dense enough to show every swing, and each high one is then climbed to its top: the largest
//! sample alone is always too small.

use std::f64::consts::FRAC_PI_4;

use super::Coedge;
use crate::geom::{Curve, CurveKind, Surface};
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, Dir, Interval, least_by};

/// The most that the gap is taken to rise between the first, sparse samples, as a factor.
const SPARSE_RISE: f64 = 4.0;

/// The same between the dense ones, which put several on each swing.
const DENSE_RISE: f64 = 1.5;

#[derive(Clone, Copy, Debug, Default)]
pub struct Gap {
    pub width: f64,
    /// The edge's parameter there.
    pub t: f64,
}

/// One that is not a number counts as the widest.
fn widest(gaps: impl IntoIterator<Item = Gap>) -> Gap {
    least_by(gaps, |gap| -gap.width.abs()).unwrap_or_default()
}

impl Coedge {
    /// The widest gap. One that is well within the least tolerance is only sampled.
    pub fn gap(&self, surface: &Surface) -> Gap {
        self.gap_against(surface, LINEAR)
    }

    /// The widest gap if it may exceed `allowed`; otherwise one that is as wide as was seen.
    pub fn gap_against(&self, surface: &Surface, allowed: f64) -> Gap {
        let at = |t: f64| Gap { width: surface.point(self.pcurve().uv(t)).distance(self.edge.point(t)), t };
        let sparse = match self.steps_if_plain(surface) {
            // The length of a linear function is greatest at an end.
            Some(1) => return widest(self.edge.range().ends().map(at)),
            Some(steps) => widest(self.edge.range().steps(steps).map(at)),
            None => widest(self.sparse_samples().into_iter().map(at)),
        };
        if sparse.width.is_nan() || SPARSE_RISE * sparse.width <= allowed {
            return sparse;
        }
        let mut samples: Vec<Gap> = self.dense_samples(surface).into_iter().map(at).collect();
        samples.insert(samples.partition_point(|sample| sample.t < sparse.t), sparse);
        samples.dedup_by_key(|sample| sample.t);
        let mut best = widest(samples.iter().copied());
        for (i, &sample) in samples.iter().enumerate() {
            let [before, after] = [i.saturating_sub(1), (i + 1).min(samples.len() - 1)].map(|i| samples[i]);
            // A peak rises above its highest sample by less than that does above the lower of its neighbours.
            let most = (2.0 * sample.width - before.width.min(after.width)).min(DENSE_RISE * sample.width);
            let is_peak = sample.width >= before.width.max(after.width);
            if is_peak && most > allowed.max((1.0 + 1e-6) * best.width) {
                best = widest([best, climbed([before, sample, after], at)]);
            }
        }
        best
    }

    fn sparse_samples(&self) -> Vec<f64> {
        let (mut samples, spans) = (self.edge.samples(), self.pcurve().spans(self.edge.range()));
        if 2 * spans.len() > samples.len() {
            samples.extend(spans.iter().flat_map(|span| [span.at(0.3), span.at(0.7)]));
        }
        samples
    }

    /// Parameters in rising order: some between any two knots of the edge, the pcurve or the surface.
    fn dense_samples(&self, surface: &Surface) -> Vec<f64> {
        /// The steps over a span of a cubic, whose error has up to four swings; and the fewest over the whole edge.
        const STEPS: usize = 6;
        const FEWEST: usize = 24;
        let (range, curves) = (self.edge.range(), self.edge.curve().into_iter().chain([self.pcurve()]));
        let mut cuts: Vec<f64> =
            curves.flat_map(|curve| curve.spans(range)).map(|span| span.lo).chain([range.hi]).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|later, kept| *later - *kept <= 1e-9 * range.length() && *later < range.hi);
        let steps = |piece: Interval| {
            let passed = Aabb::of(piece.steps(2).map(|t| self.pcurve().point(t))).rect();
            let knots: usize = Dir::BOTH.iter().map(|&dir| surface.breaks(dir, passed.along(dir)).len()).sum();
            (STEPS * (1 + knots)).max((FEWEST as f64 * piece.length() / range.length()) as usize)
        };
        let pieces = cuts.windows(2).map(|ends| Interval::new(ends[0], ends[1]));
        pieces.flat_map(|piece| piece.parts(steps(piece))).map(|part| part.lo).chain([range.hi]).collect()
    }

    /// The few steps that show the gap of lines and circles on an analytic surface: it is linear, or a slow sinusoid.
    fn steps_if_plain(&self, surface: &Surface) -> Option<usize> {
        const MOST: usize = 16;
        let (curve, pcurve) = (self.edge.curve()?, self.pcurve());
        let is_plain = |own: &Curve| matches!(own.bare().kind(), CurveKind::Line { .. } | CurveKind::Circle { .. });
        let is_flat = surface.as_plane().is_some();
        if !is_plain(curve) || !(is_flat && is_plain(pcurve) || surface.is_analytic() && pcurve.is_line()) {
            return None;
        }
        let is_ruling = || surface.is_straight(Dir::V) && pcurve.jet::<2>(0.0)[1].x == 0.0;
        let is_linear = curve.is_line() && pcurve.is_line() && (is_flat || is_ruling());
        Some(if is_linear { 1 } else { ((self.edge.range().length() / FRAC_PI_4).ceil() as usize).clamp(3, MOST) })
    }
}

/// The top of a peak, given three samples of which the middle is the highest. It is a golden-section search, which needs
/// no slope, since a peak may be a corner.
fn climbed([mut before, mut top, mut after]: [Gap; 3], at: impl Fn(f64) -> Gap) -> Gap {
    const GOLDEN: f64 = 0.381_966;
    const MOST_STEPS: usize = 40;
    /// The search ends when the three differ by this share. The top is then nearer still.
    const LEVEL: f64 = 1e-6;
    for _ in 0..MOST_STEPS {
        if before.width.min(after.width) >= (1.0 - LEVEL) * top.width {
            break;
        }
        let is_after = after.t - top.t > top.t - before.t;
        let (near, far) = if is_after { (&mut after, &mut before) } else { (&mut before, &mut after) };
        let trial = at(top.t + GOLDEN * (near.t - top.t));
        if trial.width > top.width {
            *far = std::mem::replace(&mut top, trial);
        } else {
            *near = trial;
        }
    }
    top
}
