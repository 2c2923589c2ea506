//! Removing the nodes at which just two edges meet.

use super::merge::{Sources, common};
use super::{Effective, EffectiveEdge, Use};
use crate::math::angle_between;

impl Effective {
    /// Joins the edges at every node that may go, and drops the edges that no face uses.
    pub(super) fn join_edges(&mut self, sources: &mut Sources) {
        let mut faces_at = vec![Vec::new(); self.edges.len()];
        for (place, face) in self.faces.iter().enumerate() {
            face.uses().for_each(|used| faces_at[used.edge].push(place));
        }
        let mut edges_at = vec![Vec::new(); self.body.index().nodes.len()];
        for (place, edge) in self.edges.iter().enumerate().filter(|(place, _)| !faces_at[*place].is_empty()) {
            edge.nodes.iter().for_each(|&node| edges_at[node].push(place));
        }
        for node in 0..edges_at.len() {
            let [a, b] = edges_at[node][..] else { continue };
            let (first, second) = (a.min(b), a.max(b));
            if first == second || faces_at[first] != faces_at[second] {
                continue;
            }
            // The joined edge runs as the first does.
            let is_onward = self.edges[first].nodes[1] == node;
            let kept = Use { edge: first, forward: true };
            let gone = Use { edge: second, forward: (self.edges[second].nodes[0] == node) == is_onward };
            let pair = if is_onward { [kept, gone] } else { [gone, kept] };
            if self.may_go(node, pair, &faces_at[first], sources) {
                for other in self.edges[second].nodes {
                    edges_at[other].iter_mut().filter(|edge| **edge == second).for_each(|edge| *edge = first);
                }
                for face in std::mem::take(&mut faces_at[second]) {
                    self.faces[face].loops.iter_mut().for_each(|ring| ring.uses.retain(|used| used.edge != second));
                }
                let uses = self.real_uses(&pair);
                let joined = EffectiveEdge::new(&self.body, &uses, self.body.index().edges[uses[0].edge].range().lo);
                let own = common(sources.labels, pair.map(|used| self.edges[used.edge].id), sources.takes_all);
                sources.labels.insert(joined.id, own);
                self.edges[first] = joined;
            }
        }
        let places: Vec<usize> = faces_at
            .iter()
            .scan(0, |sum, own| Some(std::mem::replace(sum, *sum + usize::from(!own.is_empty()))))
            .collect();
        let mut is_used = faces_at.iter().map(|own| !own.is_empty());
        self.edges.retain(|_| is_used.next() == Some(true));
        for used in self.faces.iter_mut().flat_map(|face| &mut face.loops).flat_map(|ring| &mut ring.uses) {
            used.edge = places[used.edge];
        }
    }

    /// Whether the node between the edge that arrives and the one that leaves may go. `faces` has one for each use.
    fn may_go(&self, node: usize, [arriving, leaving]: [Use; 2], faces: &[usize], sources: &Sources) -> bool {
        let edges = [arriving, leaving].map(|used| &self.edges[used.edge]);
        let real = edges.iter().flat_map(|edge| &edge.segments).map(|segment| segment.edge.id());
        let mut ids = real.chain([self.body.index().nodes[node].id()]);
        let tangent = |used: Use| {
            let edge = &self.edges[used.edge];
            edge.jet(edge.range().ends()[usize::from(used.forward)])[1] * if used.forward { 1.0 } else { -1.0 }
        };
        let passes_through = |&face: &usize| {
            self.faces[face].loops.iter().all(|ring| {
                ring.uses.iter().zip(ring.uses.iter().cycle().skip(1)).all(|(&before, &after)| {
                    (before == arriving) == (after == leaving)
                        && (before == leaving.reversed()) == (after == arriving.reversed())
                })
            })
        };
        !edges.iter().any(|edge| edge.is_closed())
            && !ids.any(|id| sources.keeps(id))
            && faces.iter().all(passes_through)
            && (faces.len() > 1 || self.is_smooth(angle_between(tangent(arriving), -tangent(leaving.reversed()))))
    }

    /// Whether a bend, in radians, may vanish.
    pub(super) fn is_smooth(&self, bend: f64) -> bool {
        /// What rounding makes of no bend, so that an angle of 0 still lets smooth joints go.
        const NOISE: f64 = 1e-7;
        bend <= self.angle.to_radians() + NOISE
    }
}
