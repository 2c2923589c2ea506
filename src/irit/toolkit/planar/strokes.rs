//! Curves of the plane as polynomial pieces in a box tree, for the searches that are made on them.

use std::cell::OnceCell;
use std::f64::consts::TAU;

use super::curves::{ends, flat};
use kernel::geom::{Curve, Tensor};
use kernel::math::tolerance::ROUNDING;
use kernel::math::{Aabb, BoxTree, DVec3};
use kernel::zeros::{Homogeneous, roots};

/// How often a piece is halved to make it run one way, and to tell on which side of it a point is.
const MOST_STRAIGHTENINGS: usize = 8;
const MOST_HALVINGS: usize = 44;

/// A polynomial piece that does not turn back on itself, unless it has a cusp.
pub(super) struct Stroke {
    /// The place of its curve.
    pub curve: usize,
    pub piece: Tensor,
    pub bounds: Aabb,
    pub ends: [DVec3; 2],
    kernel: OnceCell<Option<Curve>>,
}

/// A point of one of the curves.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub curve: usize,
    pub t: f64,
    pub point: DVec3,
}

pub struct Strokes {
    pub(super) list: Vec<Stroke>,
    pub(super) tree: BoxTree,
}

impl Stroke {
    pub fn is_line(&self) -> bool {
        self.piece.bases()[0].degree() <= 1 && !self.piece.is_rational()
    }

    pub fn spot(&self, t: f64) -> Spot {
        Spot { curve: self.curve, t, point: self.piece.point(&[t]) }
    }

    pub fn nearest(&self, target: DVec3) -> Spot {
        let (range, along) = (self.piece.range(0), self.ends[1] - self.ends[0]);
        let share =
            ((target - self.ends[0]).dot(along) / along.length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let curve = self.kernel.get_or_init(|| (!self.is_line()).then(|| self.piece.to_curve().ok()).flatten());
        self.spot(curve.as_ref().and_then(|curve| curve.nearest(range, target).ok()).unwrap_or(range.at(share)))
    }
}

fn is_point(bounds: Aabb) -> bool {
    bounds.diagonal() <= ROUNDING * bounds.magnitude()
}

fn push_straightened(curve: usize, piece: Tensor, depth: usize, list: &mut Vec<Stroke>) {
    let (points, ends): (Vec<DVec3>, _) = (piece.points().collect(), ends(&piece));
    let chord = ends[1] - ends[0];
    let runs_on = |pair: &[DVec3]| (pair[1] - pair[0]).dot(chord) > 0.0 || pair[0] == pair[1];
    let has_one_sign = piece.controls().all(|own| own.1 > 0.0) || piece.controls().all(|own| own.1 < 0.0);
    if depth == MOST_STRAIGHTENINGS || is_point(piece.bounds()) || (has_one_sign && points.windows(2).all(runs_on)) {
        return list.push(Stroke { curve, bounds: piece.bounds(), ends, piece, kernel: OnceCell::new() });
    }
    piece.range(0).halves().into_iter().for_each(|half| push_straightened(curve, piece.part(0, half), depth + 1, list));
}

/// The angle through which the line from a point to a piece turns.
fn turn(piece: &Tensor, bounds: Aabb, [a, b]: [DVec3; 2], point: DVec3, depth: usize) -> f64 {
    if depth == MOST_HALVINGS || piece.bases()[0].degree() <= 1 || !bounds.contains(point) || is_point(bounds) {
        return (a - point).cross(b - point).z.atan2((a - point).dot(b - point));
    }
    let halves = piece.range(0).halves().into_iter().filter(|half| half.length() > 0.0).map(|own| piece.part(0, own));
    halves.map(|half| turn(&half, half.bounds(), ends(&half), point, depth + 1)).sum()
}

impl Strokes {
    /// Only x and y are read.
    pub fn new(curves: &[Tensor]) -> Self {
        let mut list = Vec::new();
        for (place, curve) in curves.iter().enumerate() {
            flat(curve).pieces(usize::MAX).into_iter().for_each(|piece| push_straightened(place, piece, 0, &mut list));
        }
        Self { tree: BoxTree::new(list.iter().map(|stroke| stroke.bounds)), list }
    }

    pub fn bounds(&self) -> Aabb {
        self.tree.bounds()
    }

    pub fn pieces(&self) -> Vec<Tensor> {
        self.list.iter().map(|own| own.piece.clone()).collect()
    }

    /// The nearest point and its distance. There must be a curve.
    pub fn nearest(&self, target: DVec3) -> (Spot, f64) {
        let target = target.with_z(0.0);
        let mut best = (Spot { curve: 0, t: 0.0, point: DVec3::ZERO }, f64::INFINITY);
        self.tree.nearest(target, best.1, |i| {
            let spot = self.list[i].nearest(target);
            best = if spot.point.distance(target) < best.1 { (spot, spot.point.distance(target)) } else { best };
            best.1
        });
        best
    }

    /// The nearest point of each piece that is within `reach`.
    pub fn near(&self, target: DVec3, reach: f64) -> Vec<Spot> {
        let target = target.with_z(0.0);
        let found = self.tree.overlapping(Aabb::point(target).grown(reach)).map(|i| self.list[i].nearest(target));
        found.filter(|spot| spot.point.distance(target) <= reach).collect()
    }

    /// How often closed curves run counterclockwise about a point. Small gaps in them do no harm.
    pub fn winding(&self, point: DVec3) -> i32 {
        let point = point.with_z(0.0);
        if !self.bounds().contains(point) {
            return 0;
        }
        (self.list.iter().map(|own| turn(&own.piece, own.bounds, own.ends, point, 0)).sum::<f64>() / TAU).round() as i32
    }

    /// Whether an odd number of closed curves surround a point.
    pub fn surrounds(&self, point: DVec3) -> bool {
        self.winding(point) % 2 != 0
    }

    /// Where the whole line through `origin` meets the curves. A piece that lies on it gives nothing.
    pub fn on_line(&self, origin: DVec3, direction: DVec3) -> Vec<Spot> {
        let normal = DVec3::Z.cross(direction);
        let straddles = |own: &Aabb| {
            let slack = 100.0 * ROUNDING * own.with(origin).magnitude() * normal.length();
            (own.centre() - origin).dot(normal).abs() <= 0.5 * (own.max - own.min).dot(normal.abs()) + slack
        };
        let mut found = Vec::new();
        for stroke in self.tree.search(straddles).map(|i| &self.list[i]) {
            let height = Homogeneous::of(&stroke.piece).height(origin, normal);
            found.extend(roots(height, stroke.piece.range(0)).into_iter().map(|t| stroke.spot(t)));
        }
        found
    }

    /// A point well inside what closed curves surround: the middle of the widest of a few level chords.
    pub fn inner_point(&self) -> DVec3 {
        const LEVELS: [f64; 5] = [0.513, 0.271, 0.757, 0.093, 0.919];
        let (bounds, mut best) = (self.bounds(), (0.0, self.bounds().centre()));
        for origin in LEVELS.map(|share| bounds.min.lerp(bounds.max, share)) {
            let mut hits: Vec<f64> = self.on_line(origin, DVec3::X).iter().map(|spot| spot.point.x).collect();
            hits.sort_by(f64::total_cmp);
            for pair in hits.windows(2) {
                let middle = origin.with_x(0.5 * (pair[0] + pair[1]));
                let room = self.nearest(middle).1;
                best = if room > best.0 && self.surrounds(middle) { (room, middle) } else { best };
            }
        }
        best.1
    }
}
