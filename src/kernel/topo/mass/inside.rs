//! The integral over a face whose surface may be singular just outside it.
//!
//! Green's regions reach from the side of a strip to the loops, and cancel outside the face. An offset may fold there, or its
//! base may: the integrand then leaps, and no rule settles. So the regions of each strip are first summed into the bands
//! between their borders, and only those that are left are integrated.

use super::{FaceIntegral, Moments, Region};
use crate::math::quadrature::{add_scaled, integrate_by};
use crate::math::tolerance::ROUNDING;
use crate::math::{Interval, Order, bracketed_root};
use crate::topo::trim::Arc;

/// The border of a region that is away from the side of its strip.
struct Border<'a> {
    /// The range of the outer parameter that it spans.
    range: Interval,
    /// How many times the region counts.
    times: f64,
    course: Course<'a>,
}

enum Course<'a> {
    /// At one value of the inner parameter.
    Straight(f64),
    Along(&'a Arc, Interval),
}

impl<'a> FaceIntegral<'a> {
    /// The sum of the integrals over some regions.
    pub(super) fn over_inside(&self, regions: Vec<Region<'a>>) -> Moments {
        let mut borders: Vec<(f64, Border)> = regions.into_iter().map(|region| self.border(region)).collect();
        borders.order_by(|own| own.0);
        let least = ROUNDING * self.face.rect().along(self.inner.other()).length();
        let mut sum = [0.0; 11];
        for strip in borders.chunk_by(|a, b| a.0 == b.0) {
            let mut stops: Vec<f64> = strip.iter().flat_map(|own| own.1.range.ends()).collect();
            stops.order_by(|&stop| stop);
            for band in stops.windows(2).map(|pair| Interval::new(pair[0], pair[1])).filter(|own| own.length() > least)
            {
                let mut across: Vec<&Border> =
                    strip.iter().map(|own| &own.1).filter(|own| own.range.contains(band.mid())).collect();
                across.order_by(|own| -self.inner_at(&own.course, band.mid()));
                let (side, mut times) = (Course::Straight(strip[0].0), 0.0);
                for (i, border) in across.iter().enumerate() {
                    times += border.times;
                    if times != 0.0 {
                        let next = across.get(i + 1).map_or(&side, |own| &own.course);
                        add_scaled(&mut sum, &self.between([next, &border.course], band), times);
                    }
                }
            }
        }
        sum
    }

    /// The side of a region's strip, and its other border.
    fn border(&self, region: Region<'a>) -> (f64, Border<'a>) {
        match region {
            Region::Cell { strip, range, times } => {
                (strip.lo, Border { range, times, course: Course::Straight(strip.hi) })
            }
            Region::Beside { arc, piece, side } => {
                let [from, to] = piece.ends().map(|t| self.inner.other().of(arc.pcurve.uv(t)));
                let (range, times) = (Interval::between(from, to), (to - from).signum());
                (side, Border { range, times, course: Course::Along(arc, piece) })
            }
        }
    }

    fn inner_at(&self, course: &Course, outer: f64) -> f64 {
        match *course {
            Course::Straight(inner) => inner,
            Course::Along(arc, piece) => {
                let miss = |t: f64| self.inner.other().of(arc.pcurve.uv(t)) - outer;
                let [low, high] = Interval::between(piece.lo, piece.hi).ends().map(|t| (t, miss(t)));
                // Rounding may put a band's end just beyond the arc's.
                let t = match low.1 * high.1 < 0.0 {
                    true => bracketed_root(miss, low, high),
                    false => {
                        if low.1.abs() < high.1.abs() {
                            low.0
                        } else {
                            high.0
                        }
                    }
                };
                self.inner.of(arc.pcurve.uv(t))
            }
        }
    }

    /// The integral from one course to another, over a band of the outer parameter.
    fn between(&self, courses: [&Course; 2], band: Interval) -> Moments {
        let width = |outer: f64| Interval::new(self.inner_at(courses[0], outer), self.inner_at(courses[1], outer));
        let slight = ROUNDING * self.face.rect().along(self.inner).length();
        if [0.2, 0.5, 0.8].iter().all(|&share| width(band.at(share)).length() <= slight) {
            return [0.0; 11];
        }
        // An arc that turns back at an end of the band leaves it like a square root, which this easing makes smooth.
        let is_steep = |course: &&Course| {
            let [start, near_start, middle, near_end, end] =
                [1e-9, 0.01, 0.5, 0.99, 1.0 - 1e-9].map(|share| self.inner_at(course, band.at(share)));
            let mean = (middle - start).abs() + (end - middle).abs();
            (near_start - start).abs().max((end - near_end).abs()) > 0.04 * mean + slight
        };
        let is_eased = courses.iter().any(is_steep);
        let integrand = |share: f64| {
            let (share, pace) = match is_eased {
                true => (share * share * (3.0 - 2.0 * share), 6.0 * share * (1.0 - share)),
                false => (share, 1.0),
            };
            self.across(width(band.at(share)), band.at(share)).map(|moment| moment * pace * band.length())
        };
        let is_short = !is_eased && self.is_short(self.inner.other(), band);
        integrate_by(Interval::UNIT, (self.accuracy, self.floor()), is_short, |rule, part| rule.apply(part, integrand))
    }
}
