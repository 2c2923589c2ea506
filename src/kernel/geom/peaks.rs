//! The greatest value of a function over a piece of a surface, by branch and bound. Boxes and nearest points rest on it.
//!
//! The function is a quotient of polynomials with a positive denominator, so the quotients of their Bernstein
//! coefficients bound it. A cell is given up once that bound is below the best value so far, or once the function is
//! seen to rise across it, since the peak is then on its far side.

use glam::{DVec2, DVec3, DVec4, Vec3Swizzles};

use super::Bezier;
use crate::math::{Aabb, Bernstein, Dir, Frame, Interval, Rect, least_by, range_of};

/// Halvings after which a cell counts as a point. Its coefficients have then been within rounding of its values for long.
const DEEPEST: u32 = 64;

/// A numerator (x) and a denominator (y).
type Quotient = Bernstein<DVec2>;

impl Bezier {
    /// The height of its points along a direction.
    pub(super) fn heights(&self, axis: DVec3) -> Quotient {
        self.net.map(|point| DVec2::new(point.truncate().dot(axis), point.w))
    }

    /// Minus the square of its points' distance from a target.
    pub(super) fn nearness(&self, target: DVec3) -> Quotient {
        let net = self.net_from(target);
        net.product(&net, |a, b| DVec2::new(-a.truncate().dot(b.truncate()), a.w * b.w))
    }
}

/// Offers the fractions of each peak that is more than `precision` above `best`, to that precision. A point on the
/// border counts if the function rises towards it. `offer` answers with the best value from then on.
pub(super) fn search(function: &Quotient, best: f64, precision: f64, offer: impl FnMut(DVec2) -> f64) {
    Search { best, precision, offer }.visit(function, Rect::UNIT, 0);
}

struct Search<F> {
    best: f64,
    precision: f64,
    offer: F,
}

fn quotient(term: DVec2) -> f64 {
    term.x / term.y
}

/// The end of a variable's range, 0 or 1, towards which a function with the given values rises throughout.
fn rising_end(function: &Quotient, dir: Dir, values: Interval) -> Option<usize> {
    // The derivative of n / w has the sign of n' - (n / w) w'.
    let slopes = range_of(function.slopes(dir).flat_map(|slope| values.ends().map(|value| slope.x - value * slope.y)));
    (function.order(dir) > 1 && !slopes.contains(0.0)).then_some(usize::from(slopes.lo > 0.0))
}

impl<F: FnMut(DVec2) -> f64> Search<F> {
    fn visit(&mut self, function: &Quotient, cell: Rect, depth: u32) {
        let values = range_of(function.terms().iter().copied().map(quotient));
        if values.hi <= self.best + self.precision {
            return;
        }
        for dir in Dir::BOTH {
            if let Some(end) = rising_end(function, dir, values) {
                // A side that is inside the piece belongs to the next cell too.
                let side = cell.along(dir).ends()[end];
                if side == end as f64 {
                    self.visit(&function.side(dir, end), cell.with(dir, Interval::new(side, side)), depth);
                }
                return;
            }
        }
        let Some((corner, highest)) = least_by(function.corners(), |corner| -quotient(corner.1)) else { return };
        if values.hi - quotient(highest) > self.precision && depth < DEEPEST {
            let bend =
                |dir: Dir| function.bends(dir).map(|own| (own.x - values.mid() * own.y).abs()).fold(0.0, f64::max);
            let dir = if bend(Dir::U) > bend(Dir::V) || function.order(Dir::V) == 1 { Dir::U } else { Dir::V };
            for (half, range) in function.halves(dir).iter().zip(cell.along(dir).halves()) {
                self.visit(half, cell.with(dir, range), depth + 1);
            }
        } else {
            self.best = (self.offer)(cell.at(corner));
        }
    }
}

/// How far a point may be from a piece of a surface, above it and below it, and have only one foot on it. The piece lies
/// along the plane of the frame, whose z is up.
///
/// Between two minima of the distance lies a saddle, and at a saddle the point is beyond a centre of curvature. So this
/// is a lower bound on the radii of curvature towards each side: the second fundamental form is bounded above, and the
/// first below. Both come from boxes around the derivatives.
pub(super) fn focal_distances(net: &Bernstein<DVec4>, frame: &Frame) -> [f64; 2] {
    let origin = super::bezier::cartesian(net.corners().iter().map(|corner| corner.1).sum());
    let net = net.map(|point| frame.local_vector(point.truncate() - point.w * origin).extend(point.w));
    let weights = range_of(net.terms().iter().map(|point| point.w));
    let extent = net.terms().iter().fold(DVec3::ZERO, |most, point| most.max(point.truncate().abs())) / weights.lo;
    // A first derivative of P / w is (P' - w' P / w) / w. So is a second one, but for terms that lie along the surface.
    let bounds = |terms: &mut dyn Iterator<Item = DVec4>| {
        let around = |term: DVec4| {
            let spread = term.w.abs() * extent;
            Aabb { min: term.truncate() - spread, max: term.truncate() + spread }
        };
        let Aabb { min, max } = Aabb::around(terms.map(around));
        let Aabb { min, max } = if min.x <= max.x { Aabb { min, max } } else { Aabb::point(DVec3::ZERO) };
        Aabb { min: (min / weights.lo).min(min / weights.hi), max: (max / weights.lo).max(max / weights.hi) }
    };
    let [by_u, by_v] = Dir::BOTH.map(|dir| net.derivative(dir));
    let [u, v] = [&by_u, &by_v].map(|rates| bounds(&mut rates.terms().iter().copied()));
    let [uu, uv, vv] =
        [(&by_u, Dir::U), (&by_u, Dir::V), (&by_v, Dir::V)].map(|(rates, dir)| bounds(&mut rates.slopes(dir)));
    let largest = |range: Aabb| range.min.abs().max(range.max.abs());
    let least = |range: Aabb| range.min.max(-range.max).max(DVec3::ZERO);
    // The cross product of two boxes is that of their centres, give or take what their half widths can add.
    let most_cross = |a: DVec3, b: DVec3| a.yzx() * b.zxy() + a.zxy() * b.yzx();
    let (middle, doubt) = (
        u.centre().cross(v.centre()),
        most_cross(largest(u), 0.5 * (v.max - v.min)) + most_cross(0.5 * (u.max - u.min), v.centre().abs()),
    );
    let normals = Aabb { min: middle - doubt, max: middle + doubt };
    let (slowest_u, slowest_v) = (least(u).length(), least(v).length());
    if least(normals).z == 0.0 {
        return [0.0; 2];
    }
    let lean = (largest(normals) / least(normals).z).truncate();
    let skew = (u.centre().dot(v.centre()).abs()
        + largest(u).dot(0.5 * (v.max - v.min))
        + (0.5 * (u.max - u.min)).dot(v.centre().abs()))
        / (slowest_u * slowest_v);
    let sine = least(normals).length() / (largest(u).length() * largest(v).length());
    let cosine = skew.min((1.0 - sine * sine).max(0.0).sqrt());
    // The most that a second derivative has along a unit normal that points to one side.
    let most = |second: Aabb, side: f64| {
        (side * second.min.z).max(side * second.max.z).max(0.0) + lean.dot(largest(second).truncate())
    };
    let twist = most(uv, 1.0).max(most(uv, -1.0)) / (slowest_u * slowest_v);
    [1.0, -1.0].map(|side| {
        let (along_u, along_v) = (most(uu, side) / slowest_u.powi(2), most(vv, side) / slowest_v.powi(2));
        let curvature = 0.5 * (along_u + along_v) + (0.25 * (along_u - along_v).powi(2) + twist * twist).sqrt();
        (1.0 - cosine) / curvature
    })
}
