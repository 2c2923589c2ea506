//! The shape that a moving gear leaves untouched in the middle of its path.
//!
//! A point of the gear's outline advances at a time if its velocity has a part along the outward normal. In the square
//! of places and times, the border of where that holds maps to the envelope. The image winds around each point of the
//! plane once for every time that the gear comes over it, so one pass of the winding rule trims the envelope whole.

use std::collections::BTreeMap;

use super::Motion;
use super::motion::Instant;
use crate::toolkit::shop::regions::{self, FillRule, Ring};
use crate::toolkit::shop::sweeps::{heading, smooth_pieces};
use crate::toolkit::shop::{cycles, loops, positive, square_cuts};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, least_by, polygon};

/// The fewest and the most steps along the outline, and in time.
const STEPS: (f64, f64) = (1024.0, 8192.0);

/// The most that the normal turns in one step along the outline, in radians.
const TURN: f64 = 0.04;

/// The result is cut into curves where it turns by more than this at one point.
const CORNER: f64 = 0.3;

/// A point of the outline, and its outward normal. A corner is there twice.
type Place = [DVec2; 2];

/// A closed, counterclockwise row of curves of degree 1, whose points are about `step` apart or closer.
pub fn conjugate(outline: &[Tensor], motion: &Motion, step: f64) -> Result<Vec<Tensor>> {
    let closed = loops::closed(outline)?;
    ensure!(closed.len() == 1, Topology, "the gear's curves make {} loops, not one", closed.len());
    let places = places(&closed[0], positive(step, "the step")?)?;
    let instants = instants(motion, &places, step)?;
    let mut rings = envelope(&places, &instants);
    for own in [&instants[0], &instants[instants.len() - 1]] {
        rings.push(places.iter().map(|place| own.turn * place[0] + own.shift).collect());
    }
    let (parts, size) = (regions::untangled(&rings, FillRule::Positive), loops::bounds(outline).diagonal());
    let holes = parts.iter().flat_map(|part| &part[1..]).filter(|ring| polygon::area(ring) < -1e-4 * size * size);
    let hole = least_by(holes, |ring| polygon::area(ring));
    let mut ring = hole.ok_or_else(|| error!(Geometry, "the moving gear surrounds no part of the plane"))?.clone();
    ring.reverse();
    ring.dedup_by(|a, b| a.distance(*b) <= 1e-9 * size);
    let count = ring.len();
    let turn = |i: usize| (ring[i] - ring[(i + count - 1) % count]).angle_to(ring[(i + 1) % count] - ring[i]);
    let mut corners: Vec<usize> = (0..count).filter(|&i| turn(i).abs() > CORNER).collect();
    corners.extend(corners.is_empty().then_some(0));
    corners.push(corners[0] + count);
    let points = |pair: &[usize]| (pair[0]..=pair[1]).map(|i| ring[i % count].extend(0.0)).collect::<Vec<_>>();
    corners.windows(2).map(|pair| Tensor::polyline(&points(pair))).collect()
}

/// Counterclockwise around the outline.
fn places(curves: &[Tensor], step: f64) -> Result<Vec<Place>> {
    let pieces: Vec<Tensor> = curves.iter().flat_map(smooth_pieces).flat_map(|own| own.pieces(usize::MAX)).collect();
    let length = |own: &Tensor| own.points().zip(own.points().skip(1)).map(|(a, b)| a.distance(b)).sum::<f64>();
    let total = positive(pieces.iter().map(length).sum(), "the length of the outline")?;
    let (step, mut all) = (step.clamp(total / STEPS.1, total / STEPS.0), Vec::new());
    for piece in &pieces {
        let ways: Vec<DVec2> = piece.range(0).steps(4).map(|t| heading(piece, t).truncate()).collect();
        let turn: f64 = ways.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        let count = (length(piece) / step).max(turn / TURN).ceil().max(1.0) as usize;
        all.extend(
            piece.range(0).steps(count).map(|t| [piece.point(&[t]).truncate(), -heading(piece, t).truncate().perp()]),
        );
    }
    if polygon::area(&all.iter().map(|own| own[0]).collect::<Ring>()) < 0.0 {
        all = all.iter().rev().map(|own| [own[0], -own[1]]).collect();
    }
    Ok(all)
}

/// The motion at times between which no place moves farther than `step`, and on both sides of each crease.
fn instants(motion: &Motion, places: &[Place], step: f64) -> Result<Vec<Instant>> {
    let (range, mut speed) = (motion.range(), 0.0f64);
    for own in range.steps(64).map(|t| motion.at(t)) {
        let is_rigid =
            (own.turn.x_axis.perp() - own.turn.y_axis).length() + (own.turn.x_axis.length() - 1.0).abs() < 0.05;
        ensure!(is_rigid && own.drift.is_finite(), NotOrthogonal, "the motion's matrix is not a rotation");
        speed = places.iter().map(|place| (own.rate * place[0] + own.drift).length()).fold(speed, f64::max);
    }
    let mut times: Vec<f64> = range.steps((speed * range.length() / step).clamp(STEPS.0, STEPS.1) as usize).collect();
    times.extend(motion.creases(2).iter().flat_map(|&t| [t - 1e-9 * range.length(), t]));
    times.sort_by(f64::total_cmp);
    Ok(times.iter().map(|&t| motion.at(t)).collect())
}

/// The images of the borders of where the outline advances, by marching squares.
fn envelope(places: &[Place], instants: &[Instant]) -> Vec<Ring> {
    let (width, last) = (places.len(), instants.len() + 1);
    // Rows 0 and `last` repeat the first and the last time, and nothing advances in them.
    let instant = |row: usize| &instants[row.clamp(1, last - 1) - 1];
    let advance = |column: usize, row: usize| {
        let (own, [point, normal]) = (instant(row), places[column % width]);
        let velocity = own.rate * point + own.drift;
        // An arc that slides along itself must not seem to advance by the rounding of the motion.
        if row == 0 || row == last { -1.0 } else { velocity.dot(normal) - 1e-7 * velocity.abs().element_sum() }
    };
    let (mut next, mut below) = (BTreeMap::new(), vec![false; width + 1]);
    for row in 0..last {
        let above: Vec<bool> = (0..=width).map(|column| advance(column, row + 1) > 0.0).collect();
        for column in 0..width {
            let inside = [below[column], below[column + 1], above[column + 1], above[column]];
            if inside != [inside[0]; 4] {
                // A side is known by its first node, and by whether it runs in time.
                let (node, beside) = (column + row * width, (column + 1) % width + row * width);
                let sides = [2 * node, 2 * beside + 1, 2 * (node + width), 2 * node + 1];
                next.extend(square_cuts(inside).map(|[from, to]| (sides[to], sides[from])));
            }
        }
        below = above;
    }
    let point = |side: &usize| {
        let (column, row) = (side / 2 % width, side / 2 / width);
        let [(from, before), (to, after)] =
            [(column, row), (column + 1 - side % 2, row + side % 2)].map(|(column, row)| {
                (instant(row).turn * places[column % width][0] + instant(row).shift, advance(column, row))
            });
        from.lerp(to, before / (before - after))
    };
    cycles(next).iter().map(|sides| sides.iter().map(point).collect()).collect()
}
