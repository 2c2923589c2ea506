//! A curve that passes near every point of a convex domain.
//!
//! The domain is sampled so finely that covering the samples with a margin covers all of it. The samples that are
//! farthest from the curve are put into it where they lengthen it least, until none is too far.

use super::Strokes;
use super::booleans::closed_loops;
use super::curves::{flat, swept_area};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval, Order, least_by};

/// The spacing of the samples, as a share of the distance to be kept. No point is further than that from one.
const SPACING: f64 = 0.2;
const MOST_SAMPLES: f64 = 1e6;
const MOST_ROUNDS: usize = 20_000;

/// Each round fits the whole curve again, so it may add one point for every so many that there are.
const POINTS_PER_ADDED: usize = 16;

/// Enough samples to find those points among, since each stands for a few hundred around it.
const FOLLOWED_PER_POINT: usize = 16;

pub struct Covering {
    /// How far from the curve a point of the domain may be.
    pub reach: f64,
    /// The most points that one round adds, while the curve has few.
    pub most: usize,
    /// Beyond the farthest, only points further than this are added.
    pub least_gap: f64,
    /// From 0, where the points are control points, to 1, where the curve passes through them.
    pub interpolation: f64,
    /// Whether a round may add several points between two neighbours.
    pub crowds: bool,
}

impl Covering {
    pub fn curve(&self, border: &Tensor, start: Option<&Tensor>) -> Result<Tensor> {
        let size = border.bounds().diagonal();
        ensure!(swept_area(&flat(border), border.bounds().centre()) != 0.0, Degenerate, "the domain has no area");
        let domain = Strokes::new(&closed_loops(&[flat(border)], 1e-5 * size)?);
        let (samples, allowed) = (self.samples(border, &domain)?, (1.0 - SPACING) * self.reach);
        let far_from = |curve: &Tensor, points: &[DVec3]| {
            let strokes = Strokes::new(std::slice::from_ref(curve));
            let mut far: Vec<(f64, DVec3)> = points.iter().map(|&own| (strokes.nearest(own).1, own)).collect();
            far.retain(|own| own.0 > allowed);
            far.order_by(|own| -own.0);
            far
        };
        let mut points: Vec<DVec3> = match start.map(flat) {
            Some(own) if far_from(&own, &samples).is_empty() => return Ok(own),
            Some(own) => own.range(0).steps(own.controls().len().max(4) - 1).map(|t| own.point(&[t])).collect(),
            None => vec![domain.inner_point(); 2],
        };
        // A cover takes one point for every ten or twenty samples.
        let (mut watched, most_points) = (samples.clone(), points.len() + samples.len() / 2 + 1000);
        for _ in 0..MOST_ROUNDS {
            ensure!(points.len() <= most_points, Construction, "the domain is not covered by {most_points} points");
            let curve = self.through(&points, &domain)?;
            let far = Some(far_from(&curve, &watched)).filter(|far| !far.is_empty());
            let far = far.unwrap_or_else(|| far_from(&curve, &samples));
            if far.is_empty() {
                return Ok(curve);
            }
            self.add(&far, &mut points);
            // Only the farthest are followed from round to round. All are looked at again when those are done.
            let followed = far.partition_point(|own| own.0 >= 0.7 * far[0].0).max(FOLLOWED_PER_POINT * points.len());
            watched = far.iter().take(followed).map(|own| own.1).collect();
        }
        bail!(Construction, "the domain is not covered after {MOST_ROUNDS} rounds")
    }

    fn samples(&self, border: &Tensor, domain: &Strokes) -> Result<Vec<DVec3>> {
        let (rect, step) = (domain.bounds().rect(), SPACING * self.reach);
        let counts = (rect.size() / step).ceil().max(kernel::math::DVec2::ONE);
        ensure!(counts.x * counts.y <= MOST_SAMPLES, Range, "the distance {} is too small for the domain", self.reach);
        let mut samples = Vec::new();
        for y in rect.v.steps(counts.y as usize) {
            samples.extend(
                rect.u.steps(counts.x as usize).map(|x| DVec3::new(x, y, 0.0)).filter(|&p| domain.surrounds(p)),
            );
        }
        let (curve, range) = (flat(border).to_curve()?, border.range(0));
        let shares: Vec<f64> =
            Interval::UNIT.steps((2.0 * curve.length(range) / step).ceil().max(1.0) as usize).collect();
        samples.extend(curve.at_length_shares(range, &shares).into_iter().map(|t| curve.point(t)));
        Ok(samples)
    }

    /// The cubic of some points. Its control points are kept in the domain, and so it is in it too.
    fn through(&self, points: &[DVec3], domain: &Strokes) -> Result<Tensor> {
        let (bases, mut next) = (vec![Tensor::open_basis(points.len(), points.len().min(4))?], points.iter());
        let exact =
            Tensor::interpolating(bases.clone(), 3, &mut |_| next.next().map_or(vec![], |p| p.to_array().into()))?;
        let blended = points.iter().zip(exact.points()).map(|(own, exact)| own.lerp(exact, self.interpolation));
        let inside = blended.map(|own| if domain.surrounds(own) { own } else { domain.nearest(own).0.point });
        Ok(Tensor::from_points(bases, inside).coerced(2, false))
    }

    fn add(&self, far: &[(f64, DVec3)], points: &mut Vec<DVec3>) {
        let (mut added, quota) = (Vec::<DVec3>::new(), (points.len() / POINTS_PER_ADDED).max(1));
        for &(gap, point) in far {
            if added.len() >= quota && (added.len() >= self.most || gap <= self.least_gap) {
                break;
            }
            if added.iter().any(|other| other.distance(point) < gap) {
                continue;
            }
            let beside = |i: usize| [i.wrapping_sub(1), i].map(|k| points.get(k).copied());
            let detour = |&i: &usize| match beside(i) {
                [Some(a), Some(b)] => a.distance(point) + b.distance(point) - a.distance(b),
                [a, b] => a.or(b).map_or(0.0, |end| end.distance(point)),
            };
            let place = least_by(0..=points.len(), detour).unwrap_or(0);
            if self.crowds || !beside(place).iter().flatten().any(|own| added.contains(own)) {
                points.insert(place, point);
                added.push(point);
            }
        }
    }
}
