//! The parameters at which a spline is sampled: evenly between its creases, or closely enough for a given sag.

use super::{Facets, Fineness, Polygon, Spline};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3, Interval, Order, Random, forecast, memory};

/// The most points of one grid or one curve.
pub(super) const MOST_SAMPLES: usize = 4_000_000;

/// From so many points on, each round of halving begins with a forecast.
const MANY_SAMPLES: usize = 20_000;

/// The share of the allowed sag that is allowed at the points where it is measured.
const MEASURED: f64 = 0.8;

fn require_room(count: f64) -> Result<()> {
    ensure!(count <= MOST_SAMPLES as f64, Range, "the fineness asks for more than {MOST_SAMPLES} points on one spline");
    Ok(())
}

/// The ends of equal steps over each span.
fn stepped(spans: &[Interval], steps: impl Fn(Interval) -> f64) -> Result<Vec<f64>> {
    require_room(spans.iter().map(|&span| steps(span)).sum())?;
    let starts = spans.iter().flat_map(|&span| span.parts(steps(span).max(1.0) as usize).map(|part| part.lo));
    let mut all: Vec<f64> = starts.chain(spans.last().map(|span| span.hi)).collect();
    all.dedup();
    Ok(all)
}

/// Between creases, a tenth of `fineness` samples for each control point, and no more than twice `fineness`.
fn even(spline: &Tensor, axis: usize, fineness: f64, is_linear: bool) -> Result<Vec<f64>> {
    let basis = &spline.bases()[axis];
    let (degree, knots) = (basis.degree(), basis.given_knots());
    stepped(&spline.spans(axis, 2), |span| {
        let inner = knots.partition_point(|&knot| knot < span.hi) - knots.partition_point(|&knot| knot <= span.lo);
        let samples = ((inner + degree + 1) as f64 * fineness / 10.0).min(2.0 * fineness).round();
        if degree <= 1 && is_linear { 1.0 } else { (samples - 1.0).max(degree.clamp(1, 2) as f64) }
    })
}

/// Enough samples on each span that no bulge can hide between them and their middles.
fn seeds(spline: &Tensor, axis: usize) -> Result<Vec<f64>> {
    stepped(&spline.spans(axis, usize::MAX), |_| spline.bases()[axis].degree() as f64)
}

fn steps(values: &[f64]) -> Vec<Interval> {
    values.windows(2).map(|pair| Interval::new(pair[0], pair[1])).collect()
}

fn can_halve(step: Interval) -> bool {
    step.lo < step.mid() && step.mid() < step.hi
}

fn halved(values: &[f64], is_split: impl Fn(usize) -> bool) -> Vec<f64> {
    let middle = |i: usize| values.get(i + 1).map(|next| 0.5 * (values[i] + next)).filter(|_| is_split(i));
    let mut all: Vec<f64> = (0..values.len()).flat_map(|i| [Some(values[i]), middle(i)]).flatten().collect();
    all.dedup();
    all
}

/// The start, the middle and the end of a step. The end is just short of the next, beyond which the spline may jump.
fn thirds(step: Interval) -> [f64; 3] {
    [step.lo, step.mid(), step.hi.next_down()]
}

fn bulge([start, middle, end]: [DVec3; 3]) -> f64 {
    let (chord, offset) = (end - start, middle - start);
    offset.distance(chord * (offset.dot(chord) / chord.length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
}

/// A surface, and what is asked of the cells of its grid.
struct Grid<'a> {
    surface: &'a Tensor,
    sag: f64,
    /// Whether the steps of each parameter may be halved.
    is_free: [bool; 2],
}

impl Grid<'_> {
    /// For each step of u and of v, whether one of its cells wants it halved.
    fn splits(&self, steps: &[Vec<Interval>; 2]) -> Result<[Vec<bool>; 2]> {
        let mut splits = steps.each_ref().map(|own| vec![false; own.len()]);
        for (i, &us) in steps[0].iter().enumerate() {
            for (j, &vs) in steps[1].iter().enumerate() {
                let p = thirds(us).map(|u| thirds(vs).map(|v| self.surface.point(&[u, v])));
                let sags = [
                    (0..3).map(|k| bulge(p.map(|own| own[k]))).fold(0.0, f64::max),
                    p.map(bulge).into_iter().fold(0.0, f64::max),
                ];
                let normal = (p[2][2] - p[0][0]).cross(p[0][2] - p[2][0]).normalize_or_zero();
                let twist = 0.25 * (p[0][0] + p[2][2] - p[0][2] - p[2][0]).dot(normal).abs();
                if sags[0] + sags[1] + twist > self.sag {
                    // A sag falls with the square of the step, so a hopeless one is known at once.
                    require_room(((sags[0] + sags[1]) / self.sag).sqrt())?;
                    splits[0][i] |= self.is_free[0] && can_halve(us) && 2.0 * (sags[0] + twist) >= sags[1];
                    splits[1][j] |= self.is_free[1] && can_halve(vs) && 2.0 * (sags[1] + twist) >= sags[0];
                }
            }
        }
        Ok(splits)
    }

    /// About how many points the grid will have, unless that is over `slack` times the limit.
    fn forecast(&self, steps: &[Vec<Interval>; 2], slack: f64) -> Result<f64> {
        /// Of each parameter's steps, so many are followed of those that were just halved, and so many of the rest.
        const FOLLOWED: usize = 24;
        let mut dice = Random::default();
        let all = |own: &Vec<Interval>| own.iter().map(|&step| (step, 1.0)).collect::<Vec<_>>();
        let mut proxies = steps.each_ref().map(|own| forecast::thinned(&all(own), 2 * FOLLOWED, &mut dice));
        loop {
            let count = proxies.iter().map(|own| forecast::total(own) + 1.0).product::<f64>();
            require_room(count / slack)?;
            let splits = self.splits(&proxies.each_ref().map(|own| own.iter().map(|proxy| proxy.0).collect()))?;
            if !splits.iter().flatten().any(|&is_split| is_split) {
                return Ok(count);
            }
            for (own, splits) in proxies.iter_mut().zip(splits) {
                let (mut halves, mut rest) = (Vec::new(), Vec::new());
                for (&(step, count), is_split) in own.iter().zip(splits) {
                    match is_split {
                        true => halves.extend(step.halves().map(|half| (half, count))),
                        false => rest.push((step, count)),
                    }
                }
                let halves =
                    forecast::thinned(&halves, FOLLOWED.max((2 * FOLLOWED).saturating_sub(rest.len())), &mut dice);
                *own = [forecast::thinned(&rest, 2 * FOLLOWED - halves.len(), &mut dice), halves].concat();
                own.order_by(|proxy| proxy.0.lo);
            }
        }
    }
}

impl Facets {
    /// For the triangles of a grid of so many points.
    fn require_memory(&self, points: f64) -> Result<()> {
        let triangles = points as usize * if self.four_per_cell { 4 } else { 2 };
        memory::require(triangles * (Polygon::bytes(3) + self.further_bytes), "making the polygons")
    }

    /// The u and the v of the lines of a surface's grid.
    pub(super) fn lines(&self, surface: &Tensor) -> Result<[Vec<f64>; 2]> {
        let sag = match self.fineness {
            Fineness::Sag(sag) => MEASURED * sag / self.scales[0].max(self.scales[1]),
            Fineness::Even(fineness) => {
                let along = |axis: usize| even(surface, axis, fineness * self.scales[axis], self.is_linear);
                let lines = [along(0)?, along(1)?];
                let count = lines[0].len() as f64 * lines[1].len() as f64;
                return require_room(count).and_then(|()| self.require_memory(count)).map(|()| lines);
            }
        };
        let grid =
            Grid { surface, sag, is_free: [0, 1].map(|axis| !self.is_linear || surface.bases()[axis].degree() > 1) };
        let (mut lines, mut slack) = ([seeds(surface, 0)?, seeds(surface, 1)?], 1.0);
        loop {
            let count = lines[0].len() as f64 * lines[1].len() as f64;
            require_room(count / slack)?;
            let steps = lines.each_ref().map(|own| steps(own));
            if count > MANY_SAMPLES as f64 {
                self.require_memory(grid.forecast(&steps, slack)?)?;
                slack = forecast::SLACK;
            }
            let splits = grid.splits(&steps)?;
            let finer = [0, 1].map(|axis| halved(&lines[axis], |i| splits[axis][i]));
            if finer == lines {
                return Ok(lines);
            }
            lines = finer;
        }
    }

    /// Parameters along a curve. Its sag is measured where `image` takes its points.
    fn parameters(&self, curve: &Tensor, image: &dyn Fn(DVec3) -> DVec3) -> Result<Vec<f64>> {
        let scale = self.scales[0].max(self.scales[1]);
        let sag = match self.fineness {
            Fineness::Sag(sag) => MEASURED * sag / scale,
            Fineness::Even(fineness) => {
                let mut all = [even(curve, 0, fineness * scale, true)?, seeds(curve, 0)?].concat();
                all.sort_by(f64::total_cmp);
                all.dedup_by(|a, b| *a - *b <= kernel::math::tolerance::PARAMETRIC * curve.range(0).length());
                return Ok(all);
            }
        };
        let is_split = |step: Interval| can_halve(step) && bulge(thirds(step).map(|t| image(curve.point(&[t])))) > sag;
        let (mut all, mut slack) = (seeds(curve, 0)?, 1.0);
        loop {
            let steps = steps(&all);
            if all.len() > MANY_SAMPLES {
                let halves = |step: &Interval| is_split(*step).then(|| step.halves().to_vec());
                forecast::parts(&steps, halves, |count| require_room(count / slack))?;
                slack = forecast::SLACK;
            }
            let finer = halved(&all, |i| is_split(steps[i]));
            if finer.len() == all.len() {
                return Ok(all);
            }
            all = finer;
        }
    }

    /// Points along a curve, with one at each of its corners.
    pub fn polyline(&self, curve: &Tensor) -> Result<Vec<DVec3>> {
        Ok(self.parameters(curve, &|point| point)?.into_iter().map(|t| curve.point(&[t])).collect())
    }

    /// Points around a trimming loop, within the surface's domain. Those that differ from its border, or from the
    /// point before, only by rounding are put there.
    pub fn ring(&self, surface: &Spline, curves: &[Spline]) -> Result<Vec<DVec2>> {
        const SAME: f64 = 1e-9;
        let (rect, mut points) = (surface.rect(), Vec::new());
        let snap = |value: f64, range: Interval| {
            range
                .ends()
                .into_iter()
                .find(|end| (value - end).abs() <= SAME * range.length())
                .unwrap_or(range.clamp(value))
        };
        for curve in curves {
            let ts = self.parameters(curve, &|uv| surface.point(&rect.clamp(uv.truncate()).to_array()))?;
            let flat = ts.into_iter().map(|t| curve.point(&[t])).filter(|uv| uv.is_finite());
            points.extend(flat.map(|uv| DVec2::new(snap(uv.x, rect.u), snap(uv.y, rect.v))));
        }
        let is_same = |a: DVec2, b: DVec2| ((a - b) / rect.size()).length() <= SAME;
        points.dedup_by(|a, b| is_same(*a, *b));
        if points.len() > 1 && is_same(points[0], points[points.len() - 1]) {
            points.pop();
        }
        Ok(points)
    }
}
