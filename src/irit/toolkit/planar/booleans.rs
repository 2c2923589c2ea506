//! Booleans of regions of the plane, each of which is what an odd number of its loops surround.

use super::curves::bounds_of;
use super::graph::{Graph, directed};
use super::{Overlay, Strokes};
use kernel::error::Result;
use kernel::geom::Tensor;

/// How the two regions lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Their borders meet, or each has parts both inside and outside the other.
    Crossing,
    Apart,
    FirstInside,
    SecondInside,
}

pub struct Outcome {
    /// Clockwise about the result. Each curve has a bit for each operand whose border it is part of.
    pub loops: Vec<Vec<(Tensor, i32)>>,
    pub relation: Relation,
}

/// The curves of closed loops, each turned to follow the one before.
pub fn closed_loops(curves: &[Tensor], tolerance: f64) -> Result<Vec<Tensor>> {
    let graph = Graph::unordered(curves, tolerance);
    if let Some(node) = graph.around.iter().position(|halves| halves.len() % 2 == 1) {
        bail!(Geometry, "the curves are not closed: one ends at {}", graph.nodes[node]);
    }
    let follows = |half: usize| {
        let around = &graph.around[graph.starts[half ^ 1]];
        around.iter().position(|&own| own == half ^ 1).map(|place| around[place ^ 1])
    };
    Ok(graph.chains(&|_| true, &follows).concat().into_iter().map(|half| directed(curves, half)).collect())
}

/// `keeps` says whether the result holds a point, given which operands do.
pub fn boolean(operands: [&[Tensor]; 2], keeps: &dyn Fn([bool; 2]) -> bool, tolerance: f64) -> Result<Outcome> {
    let regions =
        [closed_loops(operands[0], tolerance)?, closed_loops(operands[1], tolerance)?].map(|own| Strokes::new(&own));
    let all = operands.concat();
    let overlay = Overlay::new(&all, tolerance.min(1e-3 * bounds_of(&all).diagonal()))?;
    let (mut is_kept, mut occurs) = (vec![false; 2 * overlay.curves.len()], [false; 4]);
    for face in &overlay.faces {
        let within = regions.each_ref().map(|region| region.surrounds(face.inside));
        occurs[usize::from(within[0]) + 2 * usize::from(within[1])] = true;
        face.loops.iter().flatten().for_each(|&half| is_kept[half] = keeps(within));
    }
    let bits = |half: usize| {
        overlay.sources[half / 2].iter().fold(0, |bits, &source| bits | if source < operands[0].len() { 1 } else { 2 })
    };
    let meet = overlay.graph.around.iter().any(|halves| halves.iter().fold(0, |all, &half| all | bits(half)) == 3);
    let relation = match occurs {
        _ if meet => Relation::Crossing,
        [_, _, _, false] => Relation::Apart,
        [_, false, _, _] => Relation::FirstInside,
        [_, _, false, _] => Relation::SecondInside,
        _ => Relation::Crossing,
    };
    let clockwise = |cycle: &Vec<usize>| -> Vec<(Tensor, i32)> {
        cycle.iter().rev().map(|&half| (directed(&overlay.curves, half ^ 1), bits(half))).collect()
    };
    let cycles = overlay.graph.cycles(&|half| is_kept[half] && !is_kept[half ^ 1]);
    Ok(Outcome { loops: cycles.iter().map(clockwise).collect(), relation })
}
