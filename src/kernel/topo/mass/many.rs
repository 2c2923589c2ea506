//! Integrals of many functions at once, over the same strips and by the same rules as the mass properties.

use super::{FaceIntegral, Gauge, Measure, Region};
use crate::error::Result;
use crate::geom::SurfaceKind;
use crate::math::quadrature::{KRONROD_7, KRONROD_15, Rule};
use crate::math::{Aabb, DVec2, DVec3, Dir, Interval};
use crate::topo::Face;

/// The agreement that is asked of the two rules of 7 points and of 15. The finer of each pair is digits better.
const AGREEMENT: [f64; 2] = [3e-6, 1e-7];

/// The most halvings of one range. More would only chase the noise of fitted surfaces.
const MOST_HALVINGS: usize = 12;

/// The same for all the ranges of a face or an edge. Those that have many are fitted, and their ranges are short.
const ALL_HALVINGS: usize = 100;

/// What a range that may be a whole turn long is allowed in any case.
const WIDE_HALVINGS: usize = 3;

/// The samples, each way, from which the mean size of an integrand is taken.
const SAMPLES: usize = 3;

/// The layout of an integrand's values: `count` lists of `width`. The last of each list is a size that is never
/// negative, and the errors of the others are judged against it.
#[derive(Clone, Copy)]
pub struct Lists {
    pub count: usize,
    pub width: usize,
}

type Integrand<'a, T> = &'a mut dyn FnMut(T) -> Result<Vec<f64>>;

/// The integrals over a range, and for each list the error of the coarser rule.
struct Estimate {
    range: Interval,
    sums: Vec<f64>,
    errors: Vec<f64>,
}

/// The most halvings of each of so many ranges.
fn halvings(ranges: usize) -> usize {
    (ALL_HALVINGS / ranges.max(1)).min(MOST_HALVINGS)
}

impl Lists {
    pub fn zeros(self) -> Vec<f64> {
        vec![0.0; self.count * self.width]
    }

    pub fn add(sum: &mut [f64], values: &[f64], factor: f64) {
        sum.iter_mut().zip(values).for_each(|(total, value)| *total += factor * value);
    }

    fn estimate(self, rule: &Rule, range: Interval, integrand: Integrand<f64>) -> Result<Estimate> {
        let (half, mut sums, mut gaps) = (0.5 * range.length(), self.zeros(), self.zeros());
        for i in 0..rule.count {
            let values = integrand(range.mid() + half * rule.nodes[i])?;
            Self::add(&mut sums, &values, rule.weights[i] * half);
            Self::add(&mut gaps, &values, rule.shortfalls[i] * half);
        }
        let largest = |list: &[f64]| list[..self.width - 1].iter().fold(0.0, |most: f64, gap| most.max(gap.abs()));
        Ok(Estimate { range, sums, errors: gaps.chunks_exact(self.width).map(largest).collect() })
    }

    /// The integrals over a range. The piece with the largest error is halved until none is too large.
    fn over(self, range: Interval, halvings: usize, integrand: Integrand<f64>) -> Result<Vec<f64>> {
        let rough = self.estimate(&KRONROD_7, range, integrand)?;
        let sizes: Vec<f64> = rough.sums.chunks_exact(self.width).map(|list| list[self.width - 1].abs()).collect();
        let error =
            |own: &Estimate| own.errors.iter().zip(&sizes).map(|(error, size)| error / size).fold(0.0, f64::max);
        if error(&rough) <= AGREEMENT[0] || halvings == 0 {
            return Ok(rough.sums);
        }
        let mut pieces = vec![self.estimate(&KRONROD_15, range, integrand)?];
        while pieces.len() <= halvings
            && let Some(worst) = crate::math::least_by(0..pieces.len(), |&place| -error(&pieces[place]))
            && error(&pieces[worst]) > AGREEMENT[1]
        {
            for half in pieces.swap_remove(worst).range.halves() {
                pieces.push(self.estimate(&KRONROD_15, half, integrand)?);
            }
        }
        let mut sum = self.zeros();
        pieces.iter().for_each(|piece| Self::add(&mut sum, &piece.sums, 1.0));
        Ok(sum)
    }

    /// An integrand whose sizes are raised by their means over some samples, so that no digits are sought where a
    /// function is small beside what it is elsewhere.
    fn levelled<'a, T>(self, integrand: Integrand<'a, T>, samples: Vec<T>) -> impl FnMut(T) -> Result<Vec<f64>> + 'a
    where
        T: 'a,
    {
        let (mut means, share) = (self.zeros(), 1.0 / samples.len() as f64);
        samples.into_iter().flat_map(&mut *integrand).for_each(|values| Self::add(&mut means, &values, share));
        move |at: T| {
            let mut values = integrand(at)?;
            (self.width - 1..values.len()).step_by(self.width).for_each(|size| values[size] += means[size]);
            Ok(values)
        }
    }

    /// The integrals over some spans, in each of which the functions are smooth.
    pub fn along(self, spans: &[Interval], integrand: Integrand<f64>) -> Result<Vec<f64>> {
        let samples = spans.iter().step_by(spans.len().div_ceil(SAMPLES).max(1)).map(|span| span.mid()).collect();
        let (mut integrand, mut sum) = (self.levelled(integrand, samples), self.zeros());
        for &span in spans {
            Self::add(&mut sum, &self.over(span, halvings(spans.len()), &mut integrand)?, 1.0);
        }
        Ok(sum)
    }

    /// The integrals by u and v over a face. The integrand is also asked about points of the face's rectangle that are
    /// outside its loops, and should be smooth there too.
    pub fn over_face(self, face: &Face, integrand: Integrand<DVec2>) -> Result<Vec<f64>> {
        let gauge = Gauge::new(Aabb::point(DVec3::ZERO), Measure::Area);
        let (strips, mut sum) = (FaceIntegral::new(face, &gauge, 0.0), self.zeros());
        let (inner, outer) = (strips.inner, strips.inner.other());
        let middles = |dir: Dir| face.rect().along(dir).parts(SAMPLES).map(Interval::mid);
        let samples = middles(Dir::U).flat_map(|u| middles(Dir::V).map(move |v| DVec2::new(u, v))).collect();
        let mut integrand = self.levelled(integrand, samples);
        let regions = strips.regions();
        let most = halvings(regions.len());
        // Only a spline's strips are cut at its knots. Others may be a whole turn wide, however many ranges the border has.
        let is_spline = matches!(face.surface().bare().kind(), SurfaceKind::Spline(..));
        let most_inside = if is_spline { most } else { most.max(WIDE_HALVINGS) };
        let mut across =
            |range: Interval, at: f64| self.over(range, most_inside, &mut |own: f64| integrand(inner.pair(own, at)));
        for region in regions {
            let (part, times) = match region {
                Region::Beside { arc, side, .. } if strips.is_sliver(arc, side) => continue,
                Region::Beside { arc, piece, side } => {
                    let mut beside = |t: f64| {
                        let [uv, velocity] = arc.pcurve.jet(t).map(DVec3::truncate);
                        let mut values = across(Interval::new(side, inner.of(uv)), outer.of(uv))?;
                        values.iter_mut().for_each(|value| *value *= outer.of(velocity));
                        Ok(values)
                    };
                    (self.over(piece, most, &mut beside)?, 1.0)
                }
                Region::Cell { strip, range, times } => {
                    (self.over(range, most_inside, &mut |at: f64| across(strip, at))?, times)
                }
            };
            Self::add(&mut sum, &part, if inner == Dir::U { times } else { -times });
        }
        Ok(sum)
    }
}
