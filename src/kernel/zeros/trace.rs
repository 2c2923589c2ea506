//! The arcs of zeros within one piece.
//!
//! In a regular cell the zeros are a graph over the one free unknown. The points on the cell's faces, and those at
//! which a condition starts to fail, cut that unknown into ranges, each of which is wholly an arc or wholly not.

use std::cmp::Reverse;

use super::cell::{Cell, SLACK, centre, pinned, regular_zero, singular_zero};
use super::link::{Cloud, Knot, SPACING};
use super::{Accuracy, COARSEST, CROWD, FILLED, Piece, Point, distance, shares};
use crate::error::Result;
use crate::math::{Interval, Order};

/// A face that holds a whole arc is divided no further than into about so many cells.
const FACE_CROWD: usize = 24;
/// More knots than curves of multiple zeros leave in one piece at the finest tolerance.
const MOST_KNOTS: usize = 20_000;
/// How often a step may be halved.
const MOST_HALVINGS: usize = 18;

/// The arcs of the regular cells, and a zero from each cell that stayed undecided.
pub fn traced(piece: &Piece, domain: &[Interval], accuracy: Accuracy) -> Result<(Vec<Vec<Point>>, Vec<Knot>)> {
    let rank = domain.len() - 1;
    let Some(piece) = piece.prepared() else { return Ok(Default::default()) };
    let found = Cell::whole(&piece).isolated(rank, accuracy.tolerance.min(COARSEST), CROWD)?;
    let tracer = Tracer { piece: &piece, domain, accuracy };
    let mut arcs = Vec::new();
    for (cell, settled) in &found.regular {
        let free = (0..domain.len()).find(|axis| !settled.contains(axis)).unwrap_or(0);
        arcs.extend(tracer.arcs(cell, free)?);
    }
    Ok((arcs, tracer.knots(&found.undecided)?))
}

struct Tracer<'a> {
    piece: &'a Piece,
    domain: &'a [Interval],
    accuracy: Accuracy,
}

impl Tracer<'_> {
    fn arcs(&self, cell: &Cell, free: usize) -> Result<Vec<Vec<Point>>> {
        let mut arcs = Vec::new();
        for pair in self.stops(cell, free)?.windows(2) {
            let middle = self.between(&cell.sides, free, &pair[0], &pair[1]);
            if middle
                .is_some_and(|middle| self.piece.admits(&middle) && !self.is_neighbours([&pair[0], &middle, &pair[1]]))
            {
                let mut arc = vec![self.piece.global(&pair[0])];
                self.follow(&cell.sides, free, [&pair[0], &pair[1]], 0, &mut arc);
                arcs.push(arc);
            }
        }
        Ok(arcs)
    }

    /// The points at which an arc may end, in order.
    fn stops(&self, cell: &Cell, free: usize) -> Result<Vec<Point>> {
        let (mut stops, tolerance) = (Vec::new(), 0.25 * cell.widest().1);
        for face in (0..2 * cell.sides.len()).filter_map(|k| cell.face(k / 2, k % 2)) {
            stops.extend(face.zeros(self.piece, tolerance, FACE_CROWD)?.into_iter().map(|zero| zero.0));
        }
        for (i, condition) in self.piece.conditions.iter().enumerate() {
            let limit = Piece::new(Vec::new(), [&self.piece.equations[..], std::slice::from_ref(condition)].concat());
            stops.extend(cell.at_limit(i).zeros(&limit, tolerance, FACE_CROWD)?.into_iter().map(|zero| zero.0));
        }
        stops.retain(|stop| stop.iter().zip(&cell.sides).all(|(&own, side)| side.grown(SLACK).contains(own)));
        stops.order_by(|own| own[free]);
        stops.dedup_by(|a, b| a[free] - b[free] <= SLACK);
        Ok(stops)
    }

    /// Whether an arc lies in a face that the next piece has too, which then gives it.
    fn is_neighbours(&self, arc: [&Point; 3]) -> bool {
        let is_shared = |axis: usize| self.piece.ranges[axis].hi < self.domain[axis].hi;
        (0..self.domain.len()).any(|axis| is_shared(axis) && arc.iter().all(|point| point[axis] >= 1.0 - SLACK))
    }

    fn between(&self, sides: &[Interval], free: usize, a: &[f64], b: &[f64]) -> Option<Point> {
        let start: Point = a.iter().zip(b).map(|(a, b)| 0.5 * (a + b)).collect();
        regular_zero(self.piece, &pinned(sides, free, start[free]), &start)
    }

    /// Pushes the points after the first of `ends`, up to the second.
    fn follow(&self, sides: &[Interval], free: usize, ends: [&Point; 2], depth: usize, arc: &mut Vec<Point>) {
        let middle = (depth < MOST_HALVINGS).then(|| self.between(sides, free, ends[0], ends[1])).flatten();
        let is_coarse = |middle: &Point| {
            // An arc that bends both ways has its middle on its chord, so the first halves are tested too.
            let bends = |end: &&Point| {
                self.between(sides, free, end, middle).is_some_and(|own| self.is_coarse(end, &own, middle))
            };
            self.is_coarse(ends[0], middle, ends[1]) || (depth == 0 && ends.iter().any(bends))
        };
        match middle.filter(is_coarse) {
            Some(middle) => {
                self.follow(sides, free, [ends[0], &middle], depth + 1, arc);
                self.follow(sides, free, [&middle, ends[1]], depth + 1, arc);
            }
            None => arc.push(self.piece.global(ends[1])),
        }
    }

    fn is_coarse(&self, a: &[f64], middle: &[f64], b: &[f64]) -> bool {
        let (mut length, mut chord, mut offset, mut along) = (0.0, 0.0, 0.0, 0.0);
        for (axis, range) in self.piece.ranges.iter().enumerate() {
            let (whole, step) = (self.domain[axis].length(), (b[axis] - a[axis]) * range.length());
            let off = (middle[axis] - 0.5 * (a[axis] + b[axis])) * range.length() / whole;
            length += (step / whole.min(1.0)).powi(2);
            chord += (step / whole).powi(2);
            offset += off * off;
            along += off * step / whole;
        }
        length > self.accuracy.step.powi(2) || offset - along * along / chord > self.accuracy.sag.powi(2)
    }

    /// Zeros of the undecided cells, those on most of the domain's borders first: a curve along one ends at another.
    /// A cell beside a known one is passed over.
    fn knots(&self, cells: &[Cell]) -> Result<Vec<Knot>> {
        let (count, mut knots) = (self.domain.len(), Vec::new());
        let mut all: Vec<_> =
            cells.iter().flat_map(|cell| self.borders(cell).into_iter().map(move |own| (cell, own))).collect();
        all.sort_by_key(|(_, (_, borders))| Reverse(*borders));
        let (widths, middles): (Vec<f64>, Vec<Point>) =
            all.iter().map(|(cell, (sides, _))| (cell.widest().1, centre(sides))).unzip();
        let (cloud, reach) = (Cloud::new(&middles), SPACING * widths.iter().copied().fold(0.0, f64::max));
        let mut is_covered = vec![false; all.len()];
        for (i, (_, (sides, borders))) in all.into_iter().enumerate() {
            if is_covered[i] {
                continue;
            }
            let zero = singular_zero(self.piece, &sides, count - 1).filter(|own| self.piece.admits(&own.0));
            let Some((local, _)) = zero else { continue };
            let [low, high] = [0.0, widths[i]].map(|own| shares(&self.piece.global(&vec![own; count]), self.domain));
            knots.push(Knot { point: self.piece.global(&local), size: distance(&low, &high), borders });
            for near in cloud.near(&local, reach) {
                is_covered[near] |= distance(&local, &middles[near]) <= SPACING * widths[near];
            }
            ensure!(knots.len() <= MOST_KNOTS, Degenerate, "{FILLED}");
        }
        Ok(knots)
    }

    /// The sides of a cell, and of each of its faces, edges and so on in the domain's border; with how many are pinned.
    fn borders(&self, cell: &Cell) -> Vec<(Vec<Interval>, usize)> {
        let mut all = vec![(cell.sides.clone(), 0)];
        for (axis, end) in (0..2 * self.domain.len()).map(|face| (face / 2, face % 2)) {
            let at = cell.sides[axis].ends()[end];
            if at == end as f64 && self.piece.ranges[axis].ends()[end] == self.domain[axis].ends()[end] {
                let free = all.iter().filter(|(sides, _)| sides[axis].length() > 0.0);
                all.extend(free.map(|(sides, count)| (pinned(sides, axis, at), count + 1)).collect::<Vec<_>>());
            }
        }
        all
    }
}
