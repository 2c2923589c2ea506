//! A stretch of any curve as short, nearly straight segments in a box tree.
//!
//! Each segment is enclosed by way of the cubic through four of its points: the cubic lies in the hull of its control
//! points, and the curve within a known distance of the cubic. That is exact for cubic splines, and gives every other kind
//! of curve the same searches. On an offset the distance is estimated; on all other kinds it is a bound.

use std::sync::OnceLock;

use glam::{DVec2, DVec3, DVec4};

use super::{Bezier, Curve, CurveKind};
use crate::math::quadrature::integrate;
use crate::math::tolerance::{PARAMETRIC, ROUNDING};
use crate::math::{Aabb, Bernstein, BoxTree, Dir, Interval, bracketed_root, range_of};

/// The most that a control polygon may turn, in radians, for a distance to have one minimum over it.
pub(super) const MOST_TURN: f64 = 0.6;

/// The most that a piece may stray from its cubic, as a share of its size.
pub(super) const MOST_SLACK: f64 = 0.01;

/// The factor between the largest distance that was sampled and the one that is assumed.
pub(super) const SLACK_FACTOR: f64 = 2.0;

/// A foot that is within this share of a piece's size stands as it is found. Another can be nearer only by less.
pub(super) const CLOSE: f64 = 1e-4;

/// Halvings after which a piece is taken as it is. It then holds a cusp.
pub(super) const DEEPEST: u32 = 10;

/// The Bézier control points of the cubic through four points at even steps.
pub(super) fn cubic_through([a, b, c, d]: [DVec3; 4]) -> [DVec3; 4] {
    let (ab, ac, ad) = (b - a, c - a, d - a);
    [a, a + 3.0 * ab - 1.5 * ac + ad / 3.0, a - 1.5 * ab + 3.0 * ac - ad * (5.0 / 6.0), d]
}

pub(super) fn cubic_point([a, b, c, d]: [DVec3; 4], s: f64) -> DVec3 {
    let r = 1.0 - s;
    r * r * (r * a + 3.0 * s * b) + s * s * (3.0 * r * c + s * d)
}

/// The chord between two directions. Up to [`MOST_TURN`] it is their angle within 2%, and far quicker to find.
pub(super) fn swing(a: DVec3, b: DVec3) -> f64 {
    (2.0 - 2.0 * a.dot(b) / (a.length_squared() * b.length_squared()).sqrt()).max(0.0).sqrt()
}

/// How far a control polygon turns. Legs shorter than `least` have no direction.
pub(super) fn turn(points: [DVec3; 4], least: f64) -> f64 {
    let mut legs = points.windows(2).map(|leg| leg[1] - leg[0]).filter(|leg| leg.length_squared() > least * least);
    let Some(mut previous) = legs.next() else { return 0.0 };
    legs.map(|leg| swing(std::mem::replace(&mut previous, leg), leg)).sum()
}

#[derive(Debug)]
pub struct Segment {
    pub range: Interval,
    pub hull: [DVec3; 4],
    /// The curve is within this distance of the hull.
    pub slack: f64,
    /// The degree of the curve, if it is a polynomial. The slack then bounds the coefficients of its difference from the
    /// cubic, and each derivative multiplies that bound by at most twice the degree.
    degree: Option<u8>,
}

impl Segment {
    /// The one segment over a range that has no break.
    pub fn new(curve: &Curve, range: Interval) -> Self {
        let mut list = Vec::with_capacity(1);
        enclose(curve, range, DEEPEST, &mut list);
        list.remove(0)
    }

    pub fn bounds(&self) -> Aabb {
        Aabb::of(self.hull).grown(self.slack)
    }

    /// The coefficients of the cubic's derivative by the fraction of the range.
    fn rates(&self) -> [DVec3; 3] {
        std::array::from_fn(|i| 3.0 * (self.hull[i + 1] - self.hull[i]))
    }

    /// How far the curve's first or second derivative may be from the cubic's.
    fn derivative_slack(&self, order: i32) -> f64 {
        self.degree.map_or(f64::INFINITY, |degree| (2.0 * f64::from(degree)).powi(order) * self.slack)
    }

    /// Whether the cubic shows that the height along a unit axis does not turn.
    fn is_monotone(&self, axis: DVec3) -> bool {
        !range_of(self.rates().map(|rate| rate.dot(axis))).grown(self.derivative_slack(1)).contains(0.0)
    }

    /// Whether the cubic shows that a point is nearer than every centre of curvature, so that its distance is convex.
    fn has_one_foot(&self, target: DVec3) -> bool {
        let (rates, along) = (self.rates(), (self.hull[3] - self.hull[0]).normalize_or_zero());
        let slowest = range_of(rates.map(|rate| rate.dot(along))).lo - self.derivative_slack(1);
        let bend = 2.0 * rates[0].distance(rates[1]).max(rates[1].distance(rates[2])) + self.derivative_slack(2);
        let farthest = range_of(self.hull.map(|point| point.distance_squared(target))).hi.sqrt() + self.slack;
        slowest > 0.0 && slowest * slowest > farthest * bend
    }

    /// Parameters that include every minimum of the distance from `target`, if there can be more than one.
    fn minima(&self, curve: &Curve, target: DVec3) -> Vec<f64> {
        if self.has_one_foot(target) {
            return Vec::new();
        }
        let piece = Bezier::of_curve(curve, self.range);
        let slope = piece.net_from(target).product(&piece.hodograph(Dir::U), |arm, rate| arm.truncate().dot(rate));
        if slope.terms().windows(2).filter(|pair| pair[0] * pair[1] < 0.0).count() < 2 {
            return Vec::new();
        }
        let noise = 100.0 * ROUNDING * self.hull[0].distance(self.hull[3]) * self.hull[0].distance(target);
        slope.sign_changes(noise).into_iter().map(|fraction| piece.parameter(fraction)).collect()
    }

    /// Even steps over the range, the last just short of its end so that it takes this segment's derivatives.
    fn samples(&self, count: usize) -> impl Iterator<Item = f64> {
        let last = self.range.hi - PARAMETRIC * self.range.length();
        self.range.steps(count).map(move |t| t.min(last))
    }
}

#[derive(Debug)]
pub struct Segments {
    pub list: Vec<Segment>,
    pub tree: BoxTree,
    planar_stops: OnceLock<Vec<(f64, DVec2)>>,
}

impl Segments {
    pub(super) fn bytes(&self) -> usize {
        self.list.capacity() * size_of::<Segment>() + self.tree.bytes()
    }

    pub(super) fn new(curve: &Curve, range: Interval) -> Self {
        let mut list = Vec::new();
        for span in curve.spans(range) {
            enclose(curve, span, 0, &mut list);
        }
        Self { tree: BoxTree::new(list.iter().map(Segment::bounds)), list, planar_stops: OnceLock::new() }
    }

    /// The parameter of the point of `curve` nearest to `target` and its distance, if that is within `reach`.
    pub fn nearest(&self, curve: &Curve, target: DVec3, reach: f64) -> Option<(f64, f64)> {
        let mut best = (f64::NAN, reach);
        self.tree.nearest(target, reach, |i| {
            let segment = &self.list[i];
            let mut consider = |t: f64, point: DVec3| {
                if point.distance(target) <= best.1 {
                    best = (t, point.distance(target));
                }
            };
            let slope = |[point, tangent]: [DVec3; 2]| (point - target).dot(tangent);
            let mut previous = None;
            consider(segment.range.hi, segment.hull[3]);
            for t in segment.samples(3) {
                let jet = curve.jet::<2>(t);
                consider(t, jet[0]);
                if let Some(before) =
                    previous.replace((t, slope(jet))).filter(|before| before.1 < 0.0 && slope(jet) > 0.0)
                {
                    let foot = bracketed_root(|t| slope(curve.jet(t)), before, (t, slope(jet)));
                    consider(foot, curve.point(foot));
                }
            }
            // From beyond a centre of curvature, the distance may have several minima between two samples.
            if best.1 > CLOSE * segment.hull[0].distance(segment.hull[3]) && best.0.is_finite() {
                for t in segment.minima(curve, target) {
                    let distance = curve.point(t).distance(target);
                    best = if distance < (1.0 - 100.0 * ROUNDING) * best.1 { (t, distance) } else { best };
                }
            }
            best.1
        });
        (!best.0.is_nan()).then_some(best)
    }

    /// The parameters inside segments at which the height along `axis` turns, in rising order.
    pub fn turns(&self, curve: &Curve, axis: DVec3) -> Vec<f64> {
        let mut found = Vec::new();
        for segment in self.list.iter().filter(|segment| !segment.is_monotone(axis)) {
            let (piece, noise) =
                (Bezier::of_curve(curve, segment.range), 10.0 * ROUNDING * segment.bounds().magnitude());
            let slope = piece.hodograph(Dir::U).map(|rate| rate.dot(axis) / piece.net.terms()[0].w.powi(2));
            // A slope that is all rounding, as that of a plane curve out of its plane is, has no turns.
            if slope.terms().iter().any(|term| term.abs() > 3.0 * noise) {
                found.extend(slope.sign_changes(noise).into_iter().map(|fraction| piece.parameter(fraction)));
            }
        }
        found
    }

    /// The parameters and the points that cut a pcurve into nearly straight arcs that are monotone in u and in v.
    pub fn planar_stops(&self, pcurve: &Curve) -> &[(f64, DVec2)] {
        self.planar_stops.get_or_init(|| {
            let ends =
                self.list.iter().map(|segment| segment.range.lo).chain(self.list.last().map(|last| last.range.hi));
            let mut cuts: Vec<f64> =
                ends.chain(self.turns(pcurve, DVec3::X)).chain(self.turns(pcurve, DVec3::Y)).collect();
            cuts.sort_by(f64::total_cmp);
            cuts.dedup();
            cuts.into_iter().map(|t| (t, pcurve.uv(t))).collect()
        })
    }

    /// The tight box around `curve`.
    pub fn bounds(&self, curve: &Curve) -> Aabb {
        let ends = self.list.iter().flat_map(|segment| [segment.hull[0], segment.hull[3]]);
        Aabb::of(ends.chain(DVec3::AXES.iter().flat_map(|&axis| self.turns(curve, axis)).map(|t| curve.point(t))))
    }
}

/// How far the control points of a polynomial are from those that its own cubic has at the same degree.
fn distance_from_cubic(points: &[DVec4], [a, b, c, d]: [DVec3; 4]) -> f64 {
    let degree = points.len() as f64 - 1.0;
    // A control point is the blossom at so many ones and so many zeros, which is linear in each of the differences.
    let differences = [3.0 * (b - a), 3.0 * (a - 2.0 * b + c), d - a + 3.0 * (b - c)];
    let off = |(i, point): (usize, &DVec4)| {
        let share = |k: f64| (i as f64 - k) / (degree - k);
        let raised = share(0.0) * (differences[0] + share(1.0) * (differences[1] + share(2.0) * differences[2]));
        (point.truncate() - a).distance_squared(raised)
    };
    if points.len() <= 4 { 0.0 } else { points.iter().enumerate().map(off).fold(0.0, f64::max).sqrt() }
}

fn enclose(curve: &Curve, range: Interval, depth: u32, list: &mut Vec<Segment>) {
    crate::math::effort::spend(10);
    // Samples bound the error on a conic, whose fourth derivative hardly varies over a segment. A spline's may.
    let (hull, slack, degree) = match curve.bare().kind() {
        CurveKind::Spline(spline) => {
            let piece = Bezier::of_curve(curve, range);
            let hull = cubic_through(std::array::from_fn(|i| piece.point(DVec2::new(i as f64 / 3.0, 0.0))));
            match spline.is_rational() {
                true => (hull, piece.distance_from(&Bernstein::univariate(hull.to_vec())), None),
                false => {
                    (hull, distance_from_cubic(piece.net.terms(), hull), Some(spline.basis().degree().max(3) as u8))
                }
            }
        }
        _ => {
            let hull = cubic_through(std::array::from_fn(|i| curve.point(range.at(i as f64 / 3.0))));
            let stray = |s: f64| curve.point(range.at(s)).distance(cubic_point(hull, s));
            (hull, SLACK_FACTOR * stray(0.13).max(stray(0.5)).max(stray(0.87)), None)
        }
    };
    let bounds = Aabb::of(hull);
    let noise = 10.0 * ROUNDING * bounds.magnitude();
    let allowed = MOST_SLACK * bounds.diagonal() + noise;
    if depth < DEEPEST && (slack > SLACK_FACTOR * allowed || turn(hull, allowed) > MOST_TURN) {
        range.halves().into_iter().for_each(|half| enclose(curve, half, depth + 1, list));
    } else {
        list.push(Segment { range, hull, slack: slack + noise, degree });
    }
}

impl Curve {
    /// The length of the curve over `range`.
    pub fn length(&self, range: Interval) -> f64 {
        match self.bare().kind() {
            super::CurveKind::Line { .. } => range.length(),
            super::CurveKind::Circle { radius, .. } => radius * range.length(),
            _ => self.spans(range).into_iter().map(|span| self.span_length(span)).sum(),
        }
    }

    fn span_length(&self, span: Interval) -> f64 {
        integrate(span, (PARAMETRIC, 0.0), |t| [self.jet::<2>(t)[1].length()])[0]
    }

    /// The parameters at the given shares of the length over `range`.
    pub fn at_length_shares(&self, range: Interval, shares: &[f64]) -> Vec<f64> {
        let spans = self.spans(range);
        let mut totals = vec![0.0];
        spans.iter().for_each(|&span| totals.push(totals[totals.len() - 1] + self.span_length(span)));
        let parameter = |share: &f64| {
            let wanted = share * totals[spans.len()];
            let i = totals[1..spans.len()].partition_point(|&total| total < wanted);
            let excess = |t| totals[i] + self.span_length(Interval::new(spans[i].lo, t)) - wanted;
            bracketed_root(excess, (spans[i].lo, totals[i] - wanted), (spans[i].hi, totals[i + 1] - wanted))
        };
        shares.iter().map(parameter).collect()
    }
}
