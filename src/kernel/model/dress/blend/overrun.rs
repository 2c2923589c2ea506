//! How far a blend is carried on past the end of its chain: until it has gone through the faces that it may end on.

use super::section::{Contact, Section, Solver, Supports};
use crate::math::DVec3;
use crate::topo::Class;

/// A face at the node where a chain ends.
struct Cap {
    contact: Contact,
    /// 1 if the chain is in front of it, and -1 if behind.
    side: f64,
    /// The greatest height of the last section above it, on the chain's side.
    height: f64,
    /// The least that this has been.
    lowest: f64,
}

pub struct Overrun {
    /// Those that the blend has yet to pass.
    caps: Vec<Cap>,
    last: DVec3,
    pub length: f64,
    setback: f64,
    /// How far it goes at least, and how far through each cap.
    least: f64,
    depth: f64,
    /// The number of sections since the last that was of any use.
    pub idle: usize,
    has_caps: bool,
    is_glancing: bool,
}

/// The furthest that a blend is carried on, in setbacks. That is enough for a cap at two degrees to the edge.
const MOST: f64 = 30.0;

/// The sine of the angle between a cap and the edge below which it is glancing.
const GLANCING: f64 = 0.5;

impl Overrun {
    pub fn at_end(solver: Solver, here: &Section, end: usize) -> Self {
        let (leg, index) = (solver.chain.end_leg(end), solver.supports.body.index());
        let setback = here.setback().max(0.1 * solver.chain.size());
        // The side that the chain is on is read a little way back, since it may come in along a tangent.
        let back = (0.3 * setback / solver.chain.leg_length(end as f64 * solver.chain.end())).min(0.3);
        let inside = leg.point([back, 1.0 - back][end]);
        let cap = |node: &crate::topo::Node, place: usize| {
            let coedge = index.faces[place].coedges().find(|coedge| coedge.start() == node)?;
            let contact = solver.supports.contact(place, inside, coedge.uv(0.0))?;
            Some(Cap {
                contact,
                side: (inside - contact.point).dot(contact.normal).signum(),
                height: f64::INFINITY,
                lowest: f64::INFINITY,
            })
        };
        let caps = leg.node(end).into_iter().flat_map(|node| {
            let faces = index.above(Class::Node, index.place(node.id()), Class::Face).into_iter();
            faces.filter(|face| !leg.faces().contains(face)).filter_map(move |face| cap(node, face))
        });
        let depth = solver.supports.depth_at(leg.node(end)).max(0.15 * setback);
        let caps: Vec<Cap> = caps.collect();
        let has_caps = !caps.is_empty();
        let is_glancing = caps.iter().any(|cap| cap.contact.normal.dot(leg.tangent(end as f64)).abs() < GLANCING);
        Self {
            caps,
            last: here.middle(),
            length: 0.0,
            setback,
            least: 0.3 * setback,
            depth,
            idle: 0,
            has_caps,
            is_glancing,
        }
    }

    /// For a ball that is too large for a round. It keeps to its faces, to meet the blend that comes from the other side.
    pub fn at_round(here: &Section, size: f64) -> Self {
        let (setback, last) = (here.setback().max(size), here.middle());
        Self {
            caps: Vec::new(),
            last,
            length: 0.0,
            setback,
            least: 1.5 * setback,
            depth: 0.0,
            idle: 0,
            has_caps: true,
            is_glancing: false,
        }
    }

    /// Takes in the next section, and says whether that is far enough, or going on is of no use.
    pub fn is_complete(&mut self, supports: &Supports, section: &Section) -> bool {
        /// In setbacks. A cap that the blend comes in tangent to is slow to part from it.
        const PATIENCE: f64 = 3.0;
        let step = std::mem::replace(&mut self.last, section.middle()).distance(self.last);
        let (mut is_of_use, mut is_gaining, depth) = (self.length < self.least, false, self.depth);
        self.length += step;
        self.caps.retain_mut(|cap| {
            let mut height = f64::NEG_INFINITY;
            for point in section.points() {
                let Some(contact) = supports.contact(cap.contact.face, point, cap.contact.uv) else { return true };
                (height, cap.contact) = (height.max(cap.side * (point - contact.point).dot(contact.normal)), contact);
            }
            is_gaining |= std::mem::replace(&mut cap.height, height) - height >= 0.3 * step / MOST;
            is_of_use |= cap.lowest - height >= 0.3 * step / MOST;
            cap.lowest = cap.lowest.min(height);
            height > -depth
        });
        self.idle = if is_of_use { 0 } else { self.idle + 1 };
        let reach = self.setback.max(depth) * if is_gaining { MOST } else { PATIENCE };
        self.length >= self.least && (self.caps.is_empty() || self.length >= reach)
    }

    pub fn doubts(&self) -> Doubts {
        let is_open = !self.has_caps || self.caps.iter().any(|cap| cap.lowest > -0.01 * self.setback);
        Doubts { is_open, is_glancing: self.is_glancing }
    }
}

/// The ways in which the faces at a node may fail to close the end of a blend.
#[derive(Clone, Copy, Default)]
pub struct Doubts {
    /// It has not gone through them all.
    pub is_open: bool,
    /// One of them is nearly along the edge. If it turns away from the blend, it has to cut that off far back, and a curved
    /// blend may never let it.
    pub is_glancing: bool,
}
