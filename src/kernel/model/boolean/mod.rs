//! Boolean operations, sections and imprints.
//!
//! One pipeline serves them all, for any number of operands. Each operand is a body, and is on the side of the sources or
//! on that of the tools. The pipeline finds where they meet, by rising dimension, and cuts all of them there:
//!
//! 1. [`scene`] gathers the entities that are near another operand. The rest is never looked at. [`near`] decides which
//!    gaps count as contact, and [`overlap`] gives edges to the regions in which faces coincide.
//! 2. [`vertices`] finds every point at which a node or an edge meets another operand, and decides once which of those
//!    points are the same.
//! 3. [`strands`] cuts the edges at the vertices, makes one edge of pieces that coincide, and notes those that lie on
//!    faces.
//! 4. [`sections`] adds the curves along which faces cross, from vertex to vertex, and [`triple`] the vertices at which
//!    those curves cross each other.
//! 5. [`arrangement`] splits each face once, and [`classify`] places each piece against the other operands.
//!
//! An operation then only selects among the pieces, and [`assemble`] makes bodies of them. Features select among the
//! [`cells`] that the pieces bound.

mod arrangement;
mod assemble;
mod branches;
mod bridges;
mod cells;
mod classify;
mod imprint;
mod near;
mod overlap;
mod scene;
mod sections;
mod select;
mod strands;
mod triple;
mod vertices;

#[cfg(test)]
mod tests;

pub(super) use assemble::{checked, solids};
pub use cells::{Cells, Demand, Layer, Ply};
pub use imprint::{crossings, imprint, section};
pub use scene::Tangencies;

use crate::error::Result;
use crate::math::{Aabb, Order};
use crate::topo::{Body, Coedge, Edge, Excerpt, Face, History, Shape, orient};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Cut,
    Common,
    Fuse,
    /// All the pieces into which the tool cuts the source.
    Split,
}

/// 3 for a solid, 2 for a face body or a sheet, 1 for a wire and 0 for a lone point.
fn dimension(body: &Body) -> usize {
    match body.rank() {
        0 => usize::from(!body.index().edges.iter().all(Edge::is_degenerate)),
        1 | 2 => 2,
        _ => 3,
    }
}

/// A box around a body that is quick to find.
fn hull(body: &Body) -> Aabb {
    match body.is_wire() {
        true => Aabb::around(body.index().edges.iter().map(Edge::bounds)),
        false => Aabb::around(body.faces().iter().map(Face::hull)),
    }
}

/// The bodies that an operation leaves of `sources`: wires, then face bodies, sheets and solids. There may be none.
///
/// Gaps below `fuzz` count as contact, as do those within the entities' own tolerances.
pub fn boolean(
    sources: &[Body],
    tools: &[Body],
    operation: Operation,
    fuzz: f64,
    history: &mut History,
) -> Result<Vec<Body>> {
    let (own, theirs) = (sources.iter().map(dimension), tools.iter().map(dimension));
    match operation {
        Operation::Fuse => ensure!(
            own.clone().chain(theirs.clone()).min() == own.chain(theirs).max(),
            Geometry,
            "only bodies of one dimension can be fused"
        ),
        Operation::Cut => ensure!(
            own.max() <= theirs.min(),
            Geometry,
            "the tool has a lower dimension than the source, so it takes nothing away"
        ),
        Operation::Common | Operation::Split => {}
    }
    if operation == Operation::Fuse {
        let mut results = select::apply(sources, tools, operation, fuzz, history)?;
        results.order_by(Body::rank);
        return Ok(results);
    }
    // Each source has a result of its own.
    let (tools, mut results) = (by_dimension(tools), Vec::new());
    for source in sources {
        let mut pieces = vec![source.clone()];
        for tool in &tools {
            match operation {
                Operation::Common => results.extend(select::apply(&pieces, tool, operation, fuzz, history)?),
                _ => {
                    pieces = pieces
                        .into_iter()
                        .map(|piece| select::apply(&[piece], tool, operation, fuzz, history))
                        .collect::<Result<Vec<_>>>()?
                        .concat()
                }
            }
        }
        results.extend(pieces.into_iter().filter(|_| operation != Operation::Common));
    }
    results.order_by(Body::rank);
    Ok(results)
}

/// The part of a large solid that small solid tools can reach, if they are to cut it or be fused to it.
pub fn excerpt(source: &Body, tools: &[Body], operation: Operation, fuzz: f64) -> Option<Excerpt> {
    let tool_faces = tools.iter().map(Body::plain_solid_size).sum::<Option<usize>>()?;
    (matches!(operation, Operation::Cut | Operation::Fuse) && 2 * tool_faces <= source.plain_solid_size()?)
        .then_some(())?;
    let reach = |tool: &Body| fuzz + near::horizon(Shape::Body(tool.clone()).greatest_tolerance());
    let excerpt = Excerpt::new(source, tools.iter().map(|tool| hull(tool).grown(reach(tool))).collect())?;
    let is_shared = |coedge: &Coedge| tools.iter().any(|tool| tool.index().find(coedge.start().id()).is_some());
    let shares_topology = excerpt.shell.faces().iter().flat_map(Face::coedges).any(is_shared);
    (!shares_topology).then_some(excerpt)
}

/// What a Boolean leaves of an [`excerpt`], as a solid that is open where the excerpt is.
pub fn on_excerpt(
    excerpt: &Excerpt,
    tools: &[Body],
    operation: Operation,
    fuzz: f64,
    history: &mut History,
) -> Result<Body> {
    let source = [Body::solid(excerpt.shell.clone())];
    let (mut made, cutting) = select::cut_and_select([&source, tools], Some(&excerpt.whole), operation, fuzz, history)?;
    cutting.into_iter().for_each(|cutting| history.record_cutting(cutting));
    Ok(made.remove(0))
}

/// The bodies of each dimension that there is, the highest first.
fn by_dimension(bodies: &[Body]) -> Vec<Vec<Body>> {
    let of_dimension =
        |wanted: usize| bodies.iter().filter(|body| dimension(body) == wanted).cloned().collect::<Vec<_>>();
    (0..=3).rev().map(of_dimension).filter(|group| !group.is_empty()).collect()
}

/// One sheet of two sheets or face bodies, cut where they meet. It may be non-manifold.
pub fn fuse_sheets(sources: &[Body], tool: &Body, history: &mut History) -> Result<Body> {
    let pieces = boolean(sources, std::slice::from_ref(tool), Operation::Fuse, 0.0, history)?;
    let faces: Vec<Face> = pieces.iter().flat_map(Body::faces).cloned().collect();
    ensure!(orient::connected(&faces).len() == 1, Geometry, "the sheets do not join into one");
    Ok(Body::sheet(faces))
}
