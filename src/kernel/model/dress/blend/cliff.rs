//! Fillets that are too large for a face all along, and roll on its far edge instead.
//!
//! That edge is a *cliff* if its convexity is opposite to the fillet's, as the top edge of a low step is to the fillet at its
//! foot. A fillet that overflows only here and there keeps to the face's surface, and is trimmed.

use super::section::{Contact, Section, Solver};
use crate::math::{DVec2, angle_between};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::crease::Crease;
use crate::topo::Class;

/// The contact on the cliff that one side of a section has gone beyond, if there is one that runs along it.
pub fn beyond(solver: Solver, section: &Section, side: usize) -> Option<Contact> {
    /// The least cosine between the cliff and the blend.
    const ALONG: f64 = 0.95;
    let (contact, index) = (section.contacts[side], solver.supports.body.index());
    let face = solver.supports.face(contact.face);
    (section.is_round && !face.encloses(face.wrap(contact.uv))).then_some(())?;
    let (coedge, t, distance) = face.nearest_on_border(contact.point, f64::INFINITY)?;
    let crease = Crease::new(index, index.place(coedge.edge.id()))?;
    let is_cliff = distance > 1e-3 * solver.chain.size()
        && solver.chain.sign() * crease.turn(t) < -SMOOTH
        && crease.tangent(t).dot(section.heading).abs() > ALONG;
    is_cliff.then(|| Contact { cliff: Some(crease.place), uv: t * DVec2::X, point: crease.edge.point(t), ..contact })
}

/// The contact on the edge that carries a cliff on, if it has gone past the end of its own.
pub fn onward(solver: Solver, contact: &Contact) -> Option<Contact> {
    let index = solver.supports.body.index();
    let crease = Crease::new(index, contact.cliff?)?;
    let range = crease.edge.range();
    let heading = |own: &Crease, end: usize| own.tangent(own.edge.range().ends()[end]) * [-1.0, 1.0][end];
    let end = usize::from(contact.uv.x > range.mid());
    let node = &crease.edge.nodes()[end];
    let is_past = !range.grown(-1e-9 * range.length()).contains(contact.uv.x)
        && (contact.point - node.point()).dot(heading(&crease, end)) > 0.0;
    let others = index
        .above(Class::Node, index.place(node.id()), Class::Edge)
        .into_iter()
        .filter(|&other| is_past && other != crease.place);
    others.filter_map(|other| Crease::new(index, other)).find_map(|other| {
        let start = (0..2).find(|&own| {
            other.edge.nodes()[own] == *node
                && angle_between(heading(&other, own), -heading(&crease, end)) < 2.0 * SMOOTH
        })?;
        let t = other.edge.range().ends()[start];
        // The face on the ball's side is the one that is most like the one before.
        let before = crease.normals(range.ends()[end])[usize::from(crease.flanks[1].place == contact.face)];
        let side = usize::from(other.normals(t)[1].dot(before) > other.normals(t)[0].dot(before));
        Some(Contact { face: other.flanks[side].place, cliff: Some(other.place), uv: t * DVec2::X, ..*contact })
    })
}
