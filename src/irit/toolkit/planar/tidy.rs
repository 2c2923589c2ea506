//! The steps that tidy an [`Arrangement`]'s curves: dropping doubles, parting tangents, cutting, merging and fitting.

use super::arrangement::Arrangement;
use super::curvature::{inflections, sharpest};
use super::curves::{heading, headings, is_linear, joined, with_ends};
use super::graph::{Graph, directed};
use super::overlay::originals;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Banded, DVec2, DVec3, angle_between};

/// The kinds of point at which curves are cut.
#[derive(Clone, Copy)]
pub struct Special {
    pub inflections: bool,
    pub sharpest: bool,
    /// Where the knots allow a corner.
    pub creases: bool,
    /// Where there is one.
    pub corners: bool,
}

/// The least turn, in radians, that is a corner and not rounding.
const LEAST_TURN: f64 = 1e-7;

/// The inner knots at which a curve turns by more than an angle.
pub fn corners(curve: &Tensor, angle: f64) -> Vec<f64> {
    let turn = |t: f64| angle_between(heading(curve, t, false), heading(curve, t, true));
    curve.spans(0, 2)[1..].iter().map(|span| span.lo).filter(|&t| turn(t) > angle.max(LEAST_TURN)).collect()
}

impl Arrangement {
    /// Keeps one of all parts that are within `same` of each other. If ends are `moved`, those that meet become equal.
    pub fn drop_doubles(&mut self, moved: bool, reach: f64, same: f64) {
        self.cut_at_overlaps(same.max(self.tolerance));
        let graph = Graph::unordered(&self.curves, reach.max(same).max(self.tolerance));
        let firsts = originals(&self.curves, &graph, same.max(self.tolerance));
        let kept = (0..firsts.len()).filter(|&place| firsts[place] == place);
        let curve = |i: usize| if moved { with_ends(&self.curves[i], graph.ends(i)) } else { self.curves[i].clone() };
        self.replace(kept.map(curve).collect());
    }

    /// Cuts the curves at both ends of each stretch along which two run together.
    fn cut_at_overlaps(&mut self, same: f64) {
        /// How far to each side of a knot the curves are compared, in tolerances.
        const PROBE: f64 = 50.0;
        let strokes = super::Strokes::new(&self.curves);
        let mut points = Vec::new();
        for (place, curve) in self.curves.iter().enumerate() {
            let company = |t: f64| {
                let mut others: Vec<usize> =
                    strokes.near(curve.point(&[t]), same).iter().map(|own| own.curve).collect();
                others.retain(|&other| other != place);
                others.sort_unstable();
                others.dedup();
                others
            };
            // Splines can only part at a knot of one of them.
            let mut before = Vec::new();
            for span in curve.spans(0, usize::MAX) {
                let speed = curve.point(&[span.lo]).distance(curve.point(&[span.mid()])) / (0.5 * span.length());
                let step = (PROBE * same / speed).min(0.25 * span.length());
                points.extend((company(span.lo + step) != before).then(|| curve.point(&[span.lo])));
                before = company(span.hi - step);
            }
            points.extend((!before.is_empty()).then(|| curve.point(&[curve.range(0).hi])));
        }
        self.cut_near(Some(points), same);
    }

    /// Turns the ends of curves that leave a node within `angle` of each other apart, keeping their order about it.
    pub fn part_tangents(&mut self, angle: f64) {
        let (graph, mut curves) = (Graph::new(&self.curves, self.tolerance), self.curves.clone());
        for halves in graph.around.iter().filter(|halves| halves.len() > 1) {
            let leaving = |half: usize| headings(&directed(&self.curves, half))[0].truncate();
            let chord = |half: usize| {
                let own = directed(&self.curves, half);
                (own.point(&[own.range(0).at(0.05)]) - own.point(&[own.range(0).lo])).truncate()
            };
            let mut order = halves.clone();
            let is_tangent = |a: &usize, b: &usize| leaving(*a).angle_to(leaving(*b)).abs() <= angle.max(LEAST_TURN);
            if order.len() == 2 && chord(order[0]).perp_dot(chord(order[1])) < 0.0 {
                order.reverse();
            }
            let first = (0..order.len()).find(|&i| !is_tangent(&order[(i + order.len() - 1) % order.len()], &order[i]));
            order.rotate_left(first.unwrap_or(0));
            for bundle in order.chunk_by(is_tangent).filter(|bundle| bundle.len() > 1) {
                let middle = bundle.iter().map(|&half| leaving(half)).sum::<DVec2>();
                for (i, &half) in bundle.iter().enumerate() {
                    let wanted = 2.0 * angle.max(LEAST_TURN) * (i as f64 - 0.5 * (bundle.len() - 1) as f64);
                    let own = turned_start(&directed(&curves, half), wanted - middle.angle_to(leaving(half)));
                    curves[half / 2] = if half % 2 == 0 { own } else { own.reversed(0) };
                }
            }
        }
        self.replace(curves);
    }

    pub fn cut_at_special(&mut self, kinds: Special, tolerance: f64) {
        let cuts = |curve: &Tensor| {
            let mut cuts = Vec::new();
            cuts.extend(if kinds.inflections { inflections(curve) } else { Vec::new() });
            cuts.extend(if kinds.sharpest { sharpest(curve) } else { Vec::new() });
            cuts.extend(curve.spans(0, 2).iter().map(|span| span.lo).filter(|_| kinds.creases));
            cuts.extend(if kinds.corners { corners(curve, tolerance) } else { Vec::new() });
            cuts
        };
        self.cut_at(self.curves.iter().map(cuts).collect());
    }

    /// Cuts the curves of degree 1 where they turn by more than an angle.
    pub fn cut_polylines(&mut self, angle: f64) {
        let cuts = |curve: &Tensor| if is_linear(curve) { corners(curve, angle) } else { Vec::new() };
        self.cut_at(self.curves.iter().map(cuts).collect());
    }

    /// Joins two curves wherever they alone end within `reach`, and turn by at most an angle.
    pub fn merge(&mut self, angle: f64, reach: f64) {
        let graph = Graph::unordered(&self.curves, reach.max(self.tolerance));
        let leaving = |half: usize| headings(&self.curves[half / 2])[half % 2] * [1.0, -1.0][half % 2];
        let follows = |half: usize| match graph.around[graph.starts[half ^ 1]][..] {
            [a, b] if angle_between(leaving(a), -leaving(b)) <= angle.max(LEAST_TURN) => Some(a + b - (half ^ 1)),
            _ => None,
        };
        let curve = |chain: &Vec<usize>| joined(&chain.iter().map(|&h| directed(&self.curves, h)).collect::<Vec<_>>());
        self.replace(graph.chains(&|_| true, &follows).iter().map(curve).collect());
    }

    /// Replaces each curve of degree 1 by a smooth quadratic with the number of control points that `size` gives for
    /// its own, unless it has too few.
    pub fn fit_polylines(&mut self, size: &dyn Fn(usize) -> usize) -> Result<()> {
        let fit = |curve: &Tensor| {
            let (count, wanted) = (curve.controls().len(), size(curve.controls().len()).max(3));
            if is_linear(curve) && count >= wanted { quadratic_fit(curve, wanted) } else { Ok(curve.clone()) }
        };
        self.replace(self.curves.iter().map(fit).collect::<Result<_>>()?);
        Ok(())
    }
}

/// The curve with a short stretch at its start turned about its first point.
fn turned_start(curve: &Tensor, angle: f64) -> Tensor {
    let own = curve.refined(0, &[curve.spans(0, usize::MAX)[0].at(0.1)]);
    let points: Vec<DVec2> = own.points().map(|point| point.truncate()).collect();
    let moved = points.iter().position(|&point| point != points[0]).unwrap_or(1);
    let weight = own.controls().nth(moved).map_or(1.0, |control| control.1);
    let (mut net, point) = (own.net().to_vec(), points[0] + DVec2::from_angle(angle).rotate(points[moved] - points[0]));
    (weight * point).write_to_slice(&mut net[moved * own.stride()..]);
    Tensor::new(own.bases().to_vec(), 2, own.is_rational(), net)
}

/// The fit of least squares to a polyline by its length, with the same ends.
fn quadratic_fit(polyline: &Tensor, count: usize) -> Result<Tensor> {
    let (points, basis): (Vec<DVec3>, _) = (polyline.points().collect(), Tensor::open_basis(count, 3)?);
    let total: f64 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let (mut equations, mut sums, mut covered) = (Banded::<f64>::zeros(count, 2), vec![DVec3::ZERO; count], 0.0);
    let mut add = |t: f64, point: DVec3, weight: f64| {
        let (first, values) = basis.values(t);
        for (i, a) in values.iter().enumerate() {
            values.iter().enumerate().for_each(|(j, b)| equations.add(first + i, first + j, weight * a * b));
            sums[first + i] += weight * a * point;
        }
    };
    for pair in points.windows(2) {
        let share = pair[0].distance(pair[1]) / total;
        let samples = (4.0 * share * count as f64).ceil();
        for along in (0..samples as usize).map(|k| (k as f64 + 0.5) / samples) {
            add(covered + along * share, pair[0].lerp(pair[1], along), share / samples);
        }
        covered += share;
    }
    // So heavy a weight pins the ends, and lets the other points take that into account.
    let ends = [points[0], points[points.len() - 1]];
    [0.0, 1.0].into_iter().zip(ends).for_each(|(t, end)| add(t, end, 1e6));
    equations.factor()?.solve(&mut sums);
    Ok(with_ends(&Tensor::from_points(vec![basis], sums).coerced(2, false), ends))
}
