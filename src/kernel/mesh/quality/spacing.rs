//! The points of an edge in a quality mesh: equal steps of the integral of 1 / size along it.

use super::SizeField;
use crate::error::Result;
use crate::math::Interval;
use crate::mesh::MOST_VERTICES;
use crate::mesh::edges::corners;
use crate::topo::Edge;

/// A part of an edge between corners.
struct Stretch {
    /// Parameters, each with the number of sizes from the start up to it.
    marks: Vec<(f64, f64)>,
    segments: usize,
}

pub struct Spacing(Vec<Stretch>);

impl Spacing {
    /// For an edge that has a curve, with no size over `ceiling`, and at least `fewest` segments.
    pub fn new(edge: &Edge, field: &SizeField, ceiling: f64, fewest: usize) -> Result<Self> {
        /// The longest segment, and the longest step of the integral, in sizes.
        const LONGEST: f64 = 1.15;
        const LONGEST_STEP: f64 = 1.0;
        const FINEST_STEP: f64 = 1e-12;
        let range = edge.range();
        let is_few = edge.length() / ceiling < MOST_VERTICES as f64;
        ensure!(is_few, Range, "the sizes ask for more than {MOST_VERTICES} points");
        let inner = edge.curve().map_or(Vec::new(), |curve| corners(curve, range));
        let stops = [&[range.lo], &inner[..], &[range.hi]].concat();
        let stretch = |ends: &[f64]| {
            let mut marks = vec![(ends[0], 0.0)];
            let mut pending: Vec<Interval> = Interval::new(ends[0], ends[1]).parts(4).rev().collect();
            let mut start = edge.point(ends[0]);
            while let Some(step) = pending.pop() {
                let (middle, end) = (edge.point(step.mid()), edge.point(step.hi));
                let (first, second, size) = (start.distance(middle), middle.distance(end), field.size(middle, ceiling));
                // The parameter must be nearly even within a step, since points are placed by their share of it.
                let is_coarse = first + second > LONGEST_STEP * size || (first - second).abs() > 0.05 * size;
                if is_coarse && step.length() > FINEST_STEP * range.length() {
                    let count = ((first + second) / size).ceil().clamp(2.0, 8.0);
                    pending.extend(step.parts(count as usize).rev());
                } else {
                    marks.push((step.hi, marks[marks.len() - 1].1 + (first + second) / size));
                    start = end;
                }
            }
            let total = marks[marks.len() - 1].1;
            let segments = (total.round().max((total / LONGEST).ceil()) as usize).max(fewest.div_ceil(stops.len() - 1));
            Stretch { marks, segments }
        };
        Ok(Self(stops.windows(2).map(stretch).collect()))
    }

    pub fn segments(&self) -> f64 {
        self.0.iter().map(|stretch| stretch.segments as f64).sum()
    }

    pub fn inner_points(&self) -> Vec<f64> {
        let mut ts = Vec::new();
        for Stretch { marks, segments } in &self.0 {
            let ((start, _), (end, total)) = (marks[0], marks[marks.len() - 1]);
            for share in (1..*segments).map(|step| step as f64 / *segments as f64) {
                let after = marks.partition_point(|mark| mark.1 < share * total).clamp(1, marks.len() - 1);
                let ((from, done), (to, due)) = (marks[after - 1], marks[after]);
                ts.push(match due > done {
                    true => Interval::new(from, to).at((share * total - done) / (due - done)),
                    false => Interval::new(start, end).at(share),
                });
            }
            ts.push(end);
        }
        ts.pop();
        ts
    }
}
