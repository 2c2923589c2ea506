//! The face that fills a hole in an offset.
//!
//! Beside a fold, the parameters of a raw offset are all but singular, but the set of points at the distance is not. So it
//! is given other parameters: those of a Coons patch over the hole, each point of which is moved until it is at the
//! distance from the body, unless all are near enough to that as they are. A spline is fitted to those, and its error is the
//! tolerance of the face.

use std::cell::RefCell;
use std::ops::{Add, Mul, Sub};

use rustc_hash::FxHashMap;

use super::clearance::Clearance;
use super::holes::Brink;
use crate::error::Result;
use crate::geom::{Break, Curve, Surface, coons, fit};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Interval, Order, Rect, angle_between, bracketed_root, least_by};
use crate::topo::{Coedge, Edge, Face, Loop, Node};

/// In distances: the error that is aimed at, that with which no other layout is tried, and the most that is borne where a
/// faint crease runs through the hole.
const WANTED: f64 = 1e-4;
const GOOD: f64 = 1e-3;
const WORST: f64 = 5e-3;
const MOST_CONTROL_POINTS: usize = 600;

/// The corners of the unit square, counterclockwise. Each side starts at the corner of its number.
const SQUARE: [DVec2; 4] = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y];

/// The face within a ring, on its edges.
pub fn fill(ring: &[Brink], clearance: &Clearance) -> Result<Face> {
    let loosest = ring.iter().map(|brink| brink.coedge.edge.tolerance()).fold(0.0, f64::max);
    let mut made = Vec::new();
    let patches: Vec<Patch> =
        layouts(ring).into_iter().filter_map(|own| Patch::new(ring, own, clearance, loosest).ok()).collect();
    for (is_moved, patch) in [false, true].into_iter().flat_map(|own| patches.iter().map(move |patch| (own, patch))) {
        let Some((surface, error)) = patch.fitted(is_moved) else { continue };
        made.push((patch, surface, error));
        if error <= (0.2 * loosest).max(GOOD * clearance.size) {
            break;
        }
    }
    match least_by(made, |own| own.2).filter(|own| own.2 <= loosest.max(WORST * clearance.size)) {
        Some((patch, surface, error)) => Ok(patch.face(&surface, error)),
        None => bail!(Geometry, "no spline follows the offset across its fold near {}", ring[0].coedge.point(0.5)),
    }
}

/// The ways to lay a square over a ring: for each corner, the place in the ring of the edge that starts there. A side
/// between two that are the same is a pole.
fn layouts(ring: &[Brink]) -> Vec<[usize; 4]> {
    /// In radians: the least turn at a corner.
    const LEAST_TURN: f64 = 0.2;
    let heading = |brink: &Brink, end: usize| {
        let (edge, shares) = (&brink.coedge.edge, [[0.0, 0.02], [0.98, 1.0]][brink.end(end)]);
        let [from, to] = shares.map(|share| edge.point(edge.range().at(share)));
        if brink.is_forward() { to - from } else { from - to }
    };
    let turn = |place: usize| {
        angle_between(heading(&ring[(place + ring.len() - 1) % ring.len()], 1), heading(&ring[place], 0))
    };
    let mut sharpest: Vec<usize> = (0..ring.len()).filter(|&place| turn(place) > LEAST_TURN).collect();
    sharpest.order_by(|&place| -turn(place));
    let with_poles = |count: usize, poles: &[usize]| {
        let mut corners = sharpest.get(..count)?.to_vec();
        corners.extend(poles.iter().map(|&pole| sharpest[pole]));
        corners.sort_unstable();
        corners.try_into().ok()
    };
    let ways: [(usize, &[usize]); 5] = [(4, &[]), (3, &[0]), (3, &[1]), (3, &[2]), (2, &[0, 1])];
    ways.into_iter().filter_map(|(count, poles)| with_poles(count, poles)).collect()
}

/// An edge of the hole, on a side of the square.
struct Leg {
    coedge: Coedge,
    /// The shares of the side that it covers.
    shares: Interval,
}

struct Side {
    /// The node and the parameters at which it starts, and those at which it ends.
    node: Node,
    ends: [DVec2; 2],
    /// There are none at a pole.
    legs: Vec<Leg>,
}

impl Side {
    /// The edges are laid along it by their lengths, so that opposite sides of a narrow hole keep abreast.
    fn new(brinks: &[Brink], node: Node, ends: [DVec2; 2]) -> Result<Self> {
        /// As a share of a leg. Its pcurve defines the patch, so it need not be close.
        const EVENNESS: f64 = 1e-3;
        let (whole, mut passed): (f64, f64) = (brinks.iter().map(|brink| brink.coedge.edge.length()).sum(), 0.0);
        let mut leg = |brink: &Brink| {
            let (edge, length) = (&brink.coedge.edge, brink.coedge.edge.length());
            let shares = Interval::new(passed / whole, (passed + length) / whole);
            passed += length;
            let uv = |t: f64| {
                let covered =
                    edge.curve().map_or(0.0, |curve| curve.length(Interval::new(edge.range().lo, t))) / length;
                ends[0].lerp(ends[1], shares.at(if brink.is_forward() { covered } else { 1.0 - covered })).extend(0.0)
            };
            let (pcurve, _) = fit::best_curve(edge.range(), &[], EVENNESS * shares.length(), uv, DVec3::distance)?;
            Ok(Leg { coedge: Coedge::on(edge.clone(), brink.is_forward(), pcurve.into()), shares })
        };
        Ok(Self { node, ends, legs: brinks.iter().map(&mut leg).collect::<Result<_>>()? })
    }

    fn share(&self, uv: DVec2) -> f64 {
        (uv - self.ends[0]).dot(self.ends[1] - self.ends[0])
    }

    /// The ends of the edges are drawn to their nodes, so that it does not leap.
    fn point(&self, share: f64) -> DVec3 {
        let leg = self.legs.iter().find(|leg| share <= leg.shares.hi).or(self.legs.last());
        let Some(Leg { coedge, shares }) = leg else { return self.node.point() };
        let (miss, along) = (|at: f64| self.share(coedge.uv(at)) - share, shares.fraction(share));
        let at = match miss(0.0) * miss(1.0) < 0.0 {
            true => bracketed_root(miss, (0.0, miss(0.0)), (1.0, miss(1.0))),
            false => along.round(),
        };
        coedge.point(at)
            + (coedge.start().point() - coedge.point(0.0)).lerp(coedge.end().point() - coedge.point(1.0), along)
    }

    fn coedges(&self) -> Vec<Coedge> {
        if self.legs.is_empty() {
            let pcurve = Curve::straight(Interval::UNIT, self.ends.map(|end| end.extend(0.0)));
            return vec![Coedge::on(Edge::degenerate(self.node.clone(), Interval::UNIT), true, pcurve)];
        }
        self.legs.iter().map(|leg| leg.coedge.clone()).collect()
    }
}

struct Patch<'a> {
    sides: Vec<Side>,
    /// At each corner, the way in which points are moved: about along the normal.
    ways: [DVec3; 4],
    clearance: &'a Clearance<'a>,
    /// The largest tolerance of the edges.
    loosest: f64,
    /// The points of the sides and their heights, by side and share. A fit asks for each often.
    points: RefCell<FxHashMap<(usize, u64), DVec3>>,
    heights: RefCell<FxHashMap<(usize, u64), f64>>,
}

impl<'a> Patch<'a> {
    fn new(ring: &[Brink], corners: [usize; 4], clearance: &'a Clearance<'a>, loosest: f64) -> Result<Self> {
        let twice = [ring, ring].concat();
        let side = |k: usize| {
            let (first, end) = (&ring[corners[k]], if k == 3 { corners[0] + ring.len() } else { corners[k + 1] });
            let node = first.coedge.edge.nodes()[first.end(0)].clone();
            Side::new(&twice[corners[k]..end], node, [SQUARE[k], SQUARE[(k + 1) % 4]])
        };
        let ways = corners.map(|place| twice[place + ring.len() - 1].normal(1) + ring[place].normal(0));
        let sides = (0..4).map(side).collect::<Result<_>>()?;
        Ok(Self {
            sides,
            ways: ways.map(DVec3::normalize_or_zero),
            clearance,
            loosest,
            points: RefCell::default(),
            heights: RefCell::default(),
        })
    }

    fn way(&self, uv: DVec2) -> DVec3 {
        let [south_west, south_east, north_east, north_west] = self.ways;
        south_west.lerp(south_east, uv.x).lerp(north_west.lerp(north_east, uv.x), uv.y).normalize()
    }

    /// How far a point must move along a way to be at the distance. It is not a number if the offset is not across the way.
    fn height(&self, point: DVec3, way: DVec3) -> f64 {
        const MOST_STEPS: usize = 10;
        const LEAST_COSINE: f64 = 0.1;
        let mut height = 0.0;
        for _ in 0..MOST_STEPS {
            let Some(nearest) = self.clearance.nearest(point + height * way) else { break };
            let slope = (point + height * way - nearest.foot).normalize().dot(way);
            if slope * self.clearance.sign() < LEAST_COSINE {
                break;
            }
            height -= nearest.excess / slope;
            // What is left after a step is of the order of its square.
            if nearest.excess.abs() <= 10.0 * WANTED * self.clearance.size {
                return height;
            }
        }
        f64::NAN
    }

    fn on_side(&self, place: usize, share: f64) -> DVec3 {
        *self.points.borrow_mut().entry((place, share.to_bits())).or_insert_with(|| self.sides[place].point(share))
    }

    fn height_on_side(&self, place: usize, share: f64) -> f64 {
        *self.heights.borrow_mut().entry((place, share.to_bits())).or_insert_with(|| {
            let [start, end] = self.sides[place].ends;
            let height = self.height(self.on_side(place, share), self.way(start.lerp(end, share)));
            let is_on_offset = height.abs() <= 4.0 * self.loosest + WORST * self.clearance.size;
            if is_on_offset { height } else { f64::NAN }
        })
    }

    /// Coons' blend of what is known along the sides.
    fn blended<T>(&self, uv: DVec2, on_side: impl Fn(usize, f64) -> T) -> T
    where
        T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
    {
        let sides = [0, 2, 3, 1].map(|place| on_side(place, self.sides[place].share(uv)));
        coons::blend(sides, [0, 1, 3, 2].map(|place| on_side(place, 0.0)), uv, |share| 1.0 - share)
    }

    /// If it `is_moved` to the distance, the heights of the sides are taken off, so that it meets the edges where they are.
    fn point(&self, uv: DVec2, is_moved: bool) -> DVec3 {
        let (point, way) = (self.blended(uv, |place, share| self.on_side(place, share)), self.way(uv));
        let lift = || self.height(point, way) - self.blended(uv, |place, share| self.height_on_side(place, share));
        if is_moved { point + lift() * way } else { point }
    }

    /// The spline and its error, unless it folds or faces the wrong way.
    fn fitted(&self, is_moved: bool) -> Option<(Surface, f64)> {
        const TRIALS: usize = 10;
        let breaks = [0, 1].map(|axis| {
            let joints = [axis, axis + 2].into_iter().flat_map(|place| self.sides[place].legs.iter().skip(1));
            let mut breaks = joints.map(|leg| Break { at: leg.coedge.uv(0.0)[axis], continuity: 0 }).collect();
            Break::merge(&mut breaks, 1.0);
            breaks
        });
        let limits = (FIT.max(WANTED * self.clearance.size).max(0.1 * self.loosest), MOST_CONTROL_POINTS);
        let point = |uv: DVec2| self.point(uv, is_moved);
        let (spline, mut error) = fit::best_surface(Rect::UNIT, [&breaks[0], &breaks[1]], limits, point).ok()?;
        let surface = error.is_finite().then(|| Surface::from(spline))?;
        let middles = || Interval::UNIT.parts(TRIALS).map(|part| part.mid());
        for uv in middles().flat_map(|u| middles().map(move |v| DVec2::new(u, v))) {
            let [point, du, dv] = surface.tangents(uv);
            let nearest = self.clearance.nearest(point)?;
            (du.cross(dv).dot(point - nearest.foot) * self.clearance.sign() > 0.0).then_some(())?;
            error = error.max(nearest.excess.abs());
        }
        Some((surface, error))
    }

    fn face(&self, surface: &Surface, error: f64) -> Face {
        let coedges: Vec<Coedge> = self.sides.iter().flat_map(Side::coedges).collect();
        coedges.iter().for_each(|coedge| coedge.edge.cover(coedge.gap(surface).width.max(error)));
        Face::from_parts(surface.clone(), vec![Loop::on(surface, coedges)], 0, false, error.max(LINEAR))
    }
}
