//! Clearing a pocket: rows across an inset of it, linked along that inset's border, and then a pass around the walls.

use super::{rows, tolerance};
use crate::toolkit::shop::loops;
use crate::toolkit::shop::regions::{self, FillRule, Ring};
use formats::object::Object;
use kernel::error::Result;
use kernel::math::{Aabb, DVec2, DVec3};

const MOST_PASSES: f64 = 1000.0;

pub struct Pocket {
    pub radius: f64,
    /// What the rows leave on the walls.
    pub allowance: f64,
    /// The distance between rows; 0 for none.
    pub space: f64,
    /// The greatest distance between two rows' ends that are linked.
    pub join: f64,
    pub resolution: f64,
    /// Whether the pass along the walls leaves out the places in which the tool does not fit.
    pub is_trimmed: bool,
}

/// An end of a row, with the ring and the side of it on which it lies.
#[derive(Clone, Copy)]
struct End {
    point: DVec2,
    ring: usize,
    side: usize,
}

impl Pocket {
    /// The paths of the tool's centre, in the order of cutting, at the level of the top of the outline.
    pub fn paths(&self, outline: &Object) -> Result<Vec<Vec<DVec3>>> {
        let curves = loops::curves_of(outline)?;
        let bounds = loops::bounds(&curves);
        ensure!(!curves.is_empty() && bounds.diagonal() > 0.0, NotGeometry, "the object has no curves or polylines");
        let sag = 0.5 * tolerance(self.resolution, 1e-4 * bounds.diagonal(), bounds.diagonal());
        let rings = loops::closed(&curves)?.iter().map(|own| loops::ring(own, sag)).collect::<Result<Vec<_>>>()?;
        let walls = regions::untangled(&rings, FillRule::EvenOdd).concat();
        ensure!(!walls.is_empty(), Geometry, "the outline encloses nothing, as seen from above");
        // Chords cut the corners of an island, so the tool keeps clear by as much.
        let radius = self.radius + if curves.iter().any(|own| own.bases()[0].degree() > 1) { sag } else { 0.0 };
        let finish = regions::inset(&walls, radius, sag);
        ensure!(!finish.is_empty(), Range, "a tool of the radius {} does not fit in the pocket", self.radius);
        let around = |ring: &Ring| [&ring[..], &ring[..1]].concat();
        let mut paths = Vec::new();
        if self.space > 0.0 {
            paths = self.zigzags(&regions::inset(&walls, radius + self.allowance, sag))?;
            // If the pass around the walls cannot reach all that the rows leave, passes a radius apart lead up to it.
            if self.allowance > (self.radius - 0.5 * self.space).max(0.0) {
                let allowance = self.allowance.min(bounds.diagonal());
                let count = (allowance / if self.radius > 0.0 { self.radius } else { self.space }).ceil();
                ensure!(count <= MOST_PASSES, Range, "the offset for roughing needs more than {MOST_PASSES} passes");
                for pass in (1..=count as usize).rev() {
                    paths.extend(
                        regions::inset(&walls, radius + allowance * pass as f64 / count, sag).iter().map(around),
                    );
                }
            }
        }
        let finish = if self.is_trimmed { finish } else { walls.iter().map(|own| beside(own, radius, sag)).collect() };
        paths.extend(finish.iter().map(around));
        Ok(paths.iter().map(|path| path.iter().map(|point| point.extend(bounds.max.z)).collect()).collect())
    }

    fn zigzags(&self, rings: &[Ring]) -> Result<Vec<Vec<DVec2>>> {
        if rings.is_empty() {
            return Ok(Vec::new());
        }
        let across = Aabb::of(rings.iter().flatten().map(|point| point.extend(0.0))).rect().v;
        let mut left: Vec<Vec<[End; 2]>> = Vec::new();
        for y in rows(across, self.space, (across.length() / self.space - 1e-6).ceil())? {
            let end = |(x, ring, side)| End { point: DVec2::new(x, y), ring, side };
            left.push(regions::crossings(rings, y).chunks_exact(2).map(|own| [end(own[0]), end(own[1])]).collect());
        }
        let mut paths = Vec::new();
        for first in 0..left.len() {
            while !left[first].is_empty() {
                let [start, mut at] = left[first].remove(0);
                let mut path = vec![start.point, at.point];
                for row in &mut left[first + 1..] {
                    let link = |tip: usize| Some((tip, self.link(rings, at, row[tip / 2][tip % 2])?));
                    let links = (0..2 * row.len()).filter_map(link);
                    let Some((tip, link)) = kernel::math::least_by(links, |own| length(&own.1)) else { break };
                    at = row.remove(tip / 2)[1 - tip % 2];
                    path.extend(link[1..].iter().chain([&at.point]));
                }
                path.dedup();
                paths.extend((path.len() > 1).then_some(path));
            }
        }
        Ok(paths)
    }

    /// The way along the border from the end of one row to an end of the next, if it stays between the two.
    fn link(&self, rings: &[Ring], from: End, to: End) -> Option<Vec<DVec2>> {
        if from.ring != to.ring || from.point.distance(to.point) > self.join * (1.0 + 1e-9) {
            return None;
        }
        let (ring, mut side, mut points) = (&rings[from.ring], from.side, vec![from.point]);
        let rises = ring[(side + 1) % ring.len()].y > ring[side].y;
        while side != to.side {
            let next = (side + if rises { 1 } else { ring.len() - 1 }) % ring.len();
            let corner = ring[if rises { next } else { side }];
            (from.point.y < corner.y && corner.y <= to.point.y).then_some(())?;
            points.push(corner);
            side = next;
        }
        points.push(to.point);
        Some(points)
    }
}

fn length(points: &[DVec2]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The offset of a ring to its left, which crosses itself wherever the region is narrower than twice the distance. It goes
/// round a corner that sticks into the region on an arc, within `sag`, and into any other as far as both sides allow.
fn beside(ring: &Ring, distance: f64, sag: f64) -> Ring {
    let (mut made, count) = (Vec::new(), ring.len());
    for (place, &corner) in ring.iter().enumerate() {
        let [before, after] = [corner - ring[(place + count - 1) % count], ring[(place + 1) % count] - corner]
            .map(|side| side.normalize_or_zero().perp());
        let turn = before.angle_to(after);
        // The corners of tangents to the arc, so that the path never cuts into it.
        let steps = if turn < 0.0 { (-turn / (8.0 * sag / distance).sqrt().min(1.0)).ceil().max(1.0) } else { 1.0 };
        let reach = distance / (0.5 * turn / steps).cos();
        let way = |step: usize| DVec2::from_angle(turn * (step as f64 + 0.5) / steps).rotate(before);
        made.extend((0..steps as usize).map(|step| corner + reach * way(step)));
    }
    made
}
