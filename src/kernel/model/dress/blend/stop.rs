//! Where a flat face may stop a blend that the faces of the body do not close.

use super::march::{PROBE, Run};
use super::section::{Contact, Section, Solver};
use crate::math::{DVec3, bracketed_root, least_by};
use crate::topo::{Body, Id, Node};

/// A flat face across a blend, through the ends of a section.
pub struct Stop {
    pub section: Section,
    /// The node that it leans over to, unless it is square to the blend.
    pub apex: Option<DVec3>,
    pub placement: Placement,
}

/// What has placed a stop along its blend.
#[derive(Clone, Copy)]
pub enum Placement {
    /// The middle of its section is abreast of the node, on the chain's last edge.
    Abreast { edge: Id },
    /// The contact on one side is clear of an edge of its face by a share of the section's width.
    Leaning { side: usize, border: Id, clearance: f64 },
    /// It is where the march has left off.
    Free,
}

/// A stop that has been made, for its velocities.
#[derive(Clone)]
pub struct StopSite {
    /// The body that its stage of the blends has gone into, which has the nodes and edges that are named here.
    pub body: Body,
    /// The node at that end of the chain.
    pub node: Node,
    pub ends: [DVec3; 2],
    pub centre: DVec3,
    pub is_round: bool,
    /// The edge whose blend it cuts there.
    pub edge: Id,
    pub placement: Placement,
}

/// A contact's distance from the border of its face, which is negative outside that; and the nearest edge.
fn depth_in_face(solver: Solver, contact: &Contact) -> Option<(f64, Id)> {
    let face = solver.supports.face(contact.face);
    let (coedge, _, distance) =
        face.nearest_on_border(contact.point, f64::INFINITY).filter(|_| contact.cliff.is_none())?;
    let is_inside = face.nearest_inside(contact.point, PROBE * solver.chain.size()).is_some();
    Some((if is_inside { distance } else { -distance }, coedge.edge.id()))
}

/// The lesser depth of a section's contacts in their faces.
fn least_depth(solver: Solver, section: &Section) -> f64 {
    section.contacts.iter().filter_map(|own| Some(depth_in_face(solver, own)?.0)).fold(f64::MAX, f64::min)
}

impl Run {
    /// The places at an end where a flat face may be needed.
    ///
    /// Unless the march `is_sure` to have judged that end rightly, there are all that there could be.
    pub fn stops(&self, solver: Solver, end: usize, is_sure: bool) -> Vec<Stop> {
        let (chain, is_doubted) = (solver.chain, !is_sure && !self.is_closed);
        let is_glancing = is_doubted || self.doubts[end].is_glancing;
        let at_node = is_glancing.then(|| self.at(solver, end as f64 * chain.end())).flatten().map(|section| {
            let placement = Placement::Abreast { edge: chain.end_leg(end).crease.edge.id() };
            // A contact often comes to its border just there, and rounding must not decide whether it has left.
            let has_left = least_depth(solver, &section) < -PROBE * chain.size();
            let leaning = has_left.then(|| self.leaning(solver, end, &section));
            leaning.flatten().unwrap_or(Stop { section, apex: None, placement })
        });
        let at_end = Stop { section: *self.end(end), apex: None, placement: Placement::Free };
        at_node.into_iter().chain((is_doubted || self.doubts[end].is_open).then_some(at_end)).collect()
    }

    /// For a blend that has a contact off its face by the time it is `abreast` of its node: a face that leans from the node
    /// back to where both are still on theirs. That place is solved for, so that it moves smoothly with the body.
    fn leaning(&self, solver: Solver, end: usize, abreast: &Section) -> Option<Stop> {
        /// How far inside its face the contact then is, in widths of the blend.
        const CLEARANCE: f64 = 0.02;
        let clearance = |section: &Section| CLEARANCE * section.ends()[0].distance(section.ends()[1]);
        let spare = |section: &Section| least_depth(solver, section) - clearance(section);
        let back = |section: &Section| (section.position - abreast.position) * [1.0, -1.0][end];
        let on_faces = self.sections().filter(|section| back(section) > 0.0 && spare(section) > 0.0);
        let last = *least_by(on_faces, |section| back(section))?;
        let onward = self.sections().chain([abreast]).filter(|section| (0.0..back(&last)).contains(&back(section)));
        let next = least_by(onward, |section| -back(section))?;
        let spare_at = |position: f64| self.at(solver, position).map_or(0.0, |section| spare(&section));
        let position = bracketed_root(spare_at, (last.position, spare(&last)), (next.position, spare(next)));
        let apex = Some(solver.chain.end_leg(end).point(end as f64));
        // A contact that rolls onto another face may never be at that distance from a border.
        let Some(section) = self.at(solver, position).filter(|own| spare(own).abs() <= PROBE * clearance(own)) else {
            return Some(Stop { section: last, apex, placement: Placement::Free });
        };
        let depths = (0..2).filter_map(|side| Some((side, depth_in_face(solver, &section.contacts[side])?)));
        let (side, (_, border)) = least_by(depths, |&(_, (depth, _))| depth)?;
        Some(Stop { section, apex, placement: Placement::Leaning { side, border, clearance: CLEARANCE } })
    }
}
