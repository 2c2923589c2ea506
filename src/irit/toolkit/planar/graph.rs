//! Curves that meet only at their ends, as a graph whose cycles are the borders of regions.
//!
//! Curve `i` has the two halves `2 i`, which runs forwards, and `2 i + 1`. The halves that leave a node are ordered by
//! where they first cross a circle about it, so curves that are tangent there need no special care.

use super::curves::ends;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Order, bracketed_root};
use kernel::zeros::welded;

#[derive(Clone, Debug)]
pub struct Graph {
    pub nodes: Vec<DVec3>,
    /// The node that each half leaves.
    pub starts: Vec<usize>,
    /// The halves that leave each node, counterclockwise.
    pub around: Vec<Vec<usize>>,
}

/// A curve as one of its halves runs.
pub fn directed(curves: &[Tensor], half: usize) -> Tensor {
    if half.is_multiple_of(2) { curves[half / 2].clone() } else { curves[half / 2].reversed(0) }
}

/// Parameters along a half, from its start, with the distances of their points from there.
fn walk(curves: &[Tensor], half: usize, from: DVec3) -> Vec<(f64, f64)> {
    let curve = &curves[half / 2];
    let steps = 2 * curve.bases()[0].degree().max(1);
    let along = curve.spans(0, usize::MAX).into_iter().flat_map(|span| span.steps(steps));
    let mut samples: Vec<(f64, f64)> = along.map(|t| (t, curve.point(&[t]).distance(from))).collect();
    if half % 2 == 1 {
        samples.reverse();
    }
    samples
}

impl Graph {
    /// Ends within `tolerance` are one node. The halves at a node are not yet in order.
    pub fn unordered(curves: &[Tensor], tolerance: f64) -> Self {
        let tips: Vec<DVec3> = curves.iter().flat_map(ends).collect();
        let firsts = welded(&tips.iter().map(|tip| tip.to_array().to_vec()).collect::<Vec<_>>(), tolerance);
        let mut made = Self { nodes: Vec::new(), starts: Vec::new(), around: Vec::new() };
        for (half, first) in firsts.into_iter().enumerate() {
            if first == half {
                made.nodes.push(tips[half]);
                made.around.push(Vec::new());
            }
            made.starts.push(if first == half { made.nodes.len() - 1 } else { made.starts[first] });
            made.around[made.starts[half]].push(half);
        }
        made
    }

    pub fn new(curves: &[Tensor], tolerance: f64) -> Self {
        let mut made = Self::unordered(curves, tolerance);
        for (&node, halves) in made.nodes.iter().zip(&mut made.around).filter(|own| own.1.len() > 2) {
            let walks: Vec<_> = halves.iter().map(|&half| walk(curves, half, node)).collect();
            let reach = |walk: &Vec<(f64, f64)>| walk.iter().map(|own| own.1).fold(0.0, f64::max);
            let radius = 0.5 * walks.iter().map(reach).fold(f64::INFINITY, f64::min);
            let exit = |(&half, walk): (&usize, &Vec<(f64, f64)>)| {
                let offset = |t: f64| curves[half / 2].point(&[t]) - node;
                let beyond = walk.iter().position(|own| own.1 > radius).unwrap_or(1).max(1);
                let [inside, outside] = [walk[beyond - 1], walk[beyond]].map(|(t, far)| (t, far - radius));
                let crosses = inside.1 * outside.1 < 0.0;
                let t =
                    if crosses { bracketed_root(|t| offset(t).length() - radius, inside, outside) } else { inside.0 };
                (offset(t).truncate().to_angle(), half)
            };
            let mut exits: Vec<(f64, usize)> = halves.iter().zip(&walks).map(exit).collect();
            exits.order_by(|own| own.0);
            *halves = exits.into_iter().map(|own| own.1).collect();
        }
        made
    }

    /// The ends of a curve, at its nodes.
    pub fn ends(&self, curve: usize) -> [DVec3; 2] {
        [0, 1].map(|end| self.nodes[self.starts[2 * curve + end]])
    }

    /// The cycles of the halves that are `used`, each with its region on the left.
    pub fn cycles(&self, used: &dyn Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let next = |half: usize| {
            let around = &self.around[self.starts[half ^ 1]];
            let (before, after) = around.split_at(around.iter().position(|&own| own == half ^ 1).unwrap_or(0));
            before.iter().rev().chain(after.iter().rev()).copied().find(|&own| used(own)).unwrap_or(half)
        };
        let (mut is_seen, mut cycles) = (vec![false; self.starts.len()], Vec::new());
        for mut half in (0..self.starts.len()).filter(|&half| used(half)) {
            let mut cycle = Vec::new();
            while !std::mem::replace(&mut is_seen[half], true) {
                cycle.push(half);
                half = next(half);
            }
            cycles.extend((!cycle.is_empty()).then_some(cycle));
        }
        cycles
    }

    /// For each curve, whether it has the same region on both sides.
    pub fn hanging(&self) -> Vec<bool> {
        let mut owners = vec![0; self.starts.len()];
        for (place, cycle) in self.cycles(&|_| true).iter().enumerate() {
            cycle.iter().for_each(|&half| owners[half] = place);
        }
        owners.chunks(2).map(|pair| pair[0] == pair[1]).collect()
    }

    /// The `wanted` curves in chains. `follows` gives the half that goes on from a half, and must do so both ways.
    pub fn chains(&self, wanted: &dyn Fn(usize) -> bool, follows: &dyn Fn(usize) -> Option<usize>) -> Vec<Vec<usize>> {
        let mut is_seen: Vec<bool> = (0..self.starts.len() / 2).map(|curve| !wanted(curve)).collect();
        let halves = 0..self.starts.len();
        let mut chains = Vec::new();
        for first in halves.clone().filter(|&half| follows(half ^ 1).is_none()).chain(halves) {
            let (mut chain, mut next) = (Vec::new(), Some(first));
            while let Some(half) = next.filter(|half| !std::mem::replace(&mut is_seen[half / 2], true)) {
                chain.push(half);
                next = follows(half);
            }
            chains.extend((!chain.is_empty()).then_some(chain));
        }
        chains
    }
}
