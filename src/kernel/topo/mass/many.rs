//! Integrals of many functions at once, over the same strips and by the same rules as the mass properties.

use super::{FaceIntegral, Gauge, Measure, Region};
use crate::error::Result;
use crate::math::quadrature::{KRONROD_7, KRONROD_15, Rule};
use crate::math::{Aabb, DVec2, DVec3, Dir, Interval};
use crate::topo::Face;

/// The agreement that is asked of the two rules of 7 points and of 15. The finer of each pair is digits better.
const AGREEMENT: [f64; 2] = [3e-6, 1e-7];

/// The most halvings of one range. More would only chase the noise of fitted surfaces.
const MOST_HALVINGS: usize = 12;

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
    fn over(self, range: Interval, integrand: Integrand<f64>) -> Result<Vec<f64>> {
        let rough = self.estimate(&KRONROD_7, range, integrand)?;
        let sizes: Vec<f64> = rough.sums.chunks_exact(self.width).map(|list| list[self.width - 1].abs()).collect();
        let error =
            |own: &Estimate| own.errors.iter().zip(&sizes).map(|(error, size)| error / size).fold(0.0, f64::max);
        if error(&rough) <= AGREEMENT[0] {
            return Ok(rough.sums);
        }
        let mut pieces = vec![self.estimate(&KRONROD_15, range, integrand)?];
        while pieces.len() <= MOST_HALVINGS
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

    /// The integrals over some spans, in each of which the functions are smooth.
    pub fn along(self, spans: &[Interval], integrand: Integrand<f64>) -> Result<Vec<f64>> {
        let mut sum = self.zeros();
        for &span in spans {
            Self::add(&mut sum, &self.over(span, integrand)?, 1.0);
        }
        Ok(sum)
    }

    /// The integrals by u and v over a face. The integrand is also asked about points of the face's rectangle that are
    /// outside its loops, and should be smooth there too.
    pub fn over_face(self, face: &Face, integrand: Integrand<DVec2>) -> Result<Vec<f64>> {
        let gauge = Gauge::new(Aabb::point(DVec3::ZERO), Measure::Area);
        let (strips, mut sum) = (FaceIntegral::new(face, &gauge, 0.0), self.zeros());
        let (inner, outer) = (strips.inner, strips.inner.other());
        let mut across = |range: Interval, at: f64| self.over(range, &mut |own: f64| integrand(inner.pair(own, at)));
        for region in strips.regions() {
            let (part, times) = match region {
                Region::Beside { arc, side, .. } if strips.is_sliver(arc, side) => continue,
                Region::Beside { arc, piece, side } => {
                    let mut beside = |t: f64| {
                        let [uv, velocity] = arc.pcurve.jet(t).map(DVec3::truncate);
                        let mut values = across(Interval::new(side, inner.of(uv)), outer.of(uv))?;
                        values.iter_mut().for_each(|value| *value *= outer.of(velocity));
                        Ok(values)
                    };
                    (self.over(piece, &mut beside)?, 1.0)
                }
                Region::Cell { strip, range, times } => (self.over(range, &mut |at: f64| across(strip, at))?, times),
            };
            Self::add(&mut sum, &part, if inner == Dir::U { times } else { -times });
        }
        Ok(sum)
    }
}
