//! Effective topology: a coarser view of a body, in which runs of edges act as one edge and groups of faces as one face.
//!
//! [`Effective::mirror`] starts with one effective part for each real one, and [`Effective::merged`] coarsens it. Real
//! parts are named by their places in the body. Attributes are kept beside the parts, by id, as those of a body are.

mod edge;
mod face;
pub mod flatten;
mod join;
mod merge;
mod numbering;
mod patch;
mod refine;
pub mod respace;
mod stand_in;
mod tessellate;

use std::sync::{Arc, OnceLock};

pub use edge::{EffectiveEdge, Segment, Use};
pub use face::{EffectiveFace, EffectiveLoop, Flat, Rims};
pub use patch::Patch;

use crate::error::Result;
use crate::math::Transform;
use crate::math::tolerance::ANGULAR;
use crate::topo::{Body, Id};
use numbering::Numbering;

#[derive(Clone, Debug)]
pub struct Effective {
    pub id: Id,
    pub body: Body,
    /// The sharpest bend that may vanish, in degrees.
    pub angle: f64,
    /// For each real edge, the parameters of the tessellation that this was made from.
    pub ts: Arc<Vec<Vec<f64>>>,
    pub edges: Vec<EffectiveEdge>,
    pub faces: Vec<EffectiveFace>,
    /// One for each real shell.
    pub shells: Vec<Id>,
    numbering: OnceLock<Numbering>,
    stand_in: OnceLock<Result<Body>>,
}

impl Effective {
    pub fn new(
        body: Body,
        angle: f64,
        ts: Vec<Vec<f64>>,
        edges: Vec<EffectiveEdge>,
        faces: Vec<EffectiveFace>,
    ) -> Self {
        let shells = body.shells().iter().map(|_| Id::fresh()).collect();
        let (numbering, stand_in) = Default::default();
        Self { id: Id::fresh(), body, angle, ts: Arc::new(ts), edges, faces, shells, numbering, stand_in }
    }

    /// An error unless parts that were read fit together: each loop closes and runs along edges of its own faces.
    pub fn require_consistent(&self) -> Result<()> {
        let mut is_used = vec![false; self.edges.len()];
        let end = |used: Use| self.edges[used.edge].nodes[usize::from(used.forward)];
        for face in &self.faces {
            for uses in face.loops.iter().map(|ring| &ring.uses) {
                let mut joints = uses.iter().zip(uses.iter().cycle().skip(1));
                let is_closed = !uses.is_empty() && joints.all(|(&before, after)| end(before) == end(after.reversed()));
                ensure!(is_closed, Topology, "an effective loop does not close");
                uses.iter().for_each(|used| is_used[used.edge] = true);
                for real in self.real_uses(uses) {
                    face.coedge(&self.body.index().edges[real.edge], real.forward)?;
                }
            }
        }
        ensure!(!is_used.contains(&false), Topology, "an effective edge is in no loop");
        Ok(())
    }

    /// A copy to be changed: it has nothing that is worked out from the parts.
    fn draft(&self) -> Self {
        Self { numbering: OnceLock::new(), stand_in: OnceLock::new(), ..self.clone() }
    }

    /// The same view of `body`, which is the copy of its own that `by` made.
    pub fn moved(&self, body: &Body, by: &Transform) -> Result<Self> {
        let is_rigid = by.hand() > 0.0 && (by.scale() - 1.0).abs() <= ANGULAR;
        ensure!(is_rigid, Effective, "an effective body cannot be scaled or mirrored; make it anew from the copy");
        let mut moved = Self { body: body.clone(), ..self.draft() };
        for edge in &mut moved.edges {
            *edge = EffectiveEdge {
                id: edge.id,
                ..EffectiveEdge::new(body, &edge.uses().collect::<Vec<_>>(), edge.range().lo)
            };
        }
        for patch in moved.faces.iter_mut().flat_map(|face| &mut face.patches) {
            *patch = Arc::new(patch.moved(body, by));
        }
        Ok(moved)
    }
}
