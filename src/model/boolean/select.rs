//! One operation on two operands: which pieces it keeps, and what kind of bodies they make.

use super::arrangement::{Meeting, Solid, Standing, apart_from, standings};
use super::scene::{SOURCE, Scene, TOOL};
use super::{Operation, assemble, dimension};
use crate::error::Result;
use crate::topo::{Body, BodyKind, Coedge, Face, History, Place, Shell, orient};

/// The result of an operation. The bodies of each operand are of one dimension, and do not overlap each other.
pub fn apply(
    sources: &[Body],
    tools: &[Body],
    operation: Operation,
    fuzz: f64,
    history: &mut History,
) -> Result<Vec<Body>> {
    let dimensions = [dimension(&sources[0]), dimension(&tools[0])];
    if operation == Operation::Common && dimensions[TOOL] < dimensions[SOURCE] {
        return tools
            .iter()
            .map(|tool| apply(std::slice::from_ref(tool), sources, operation, fuzz, history))
            .collect::<Result<Vec<_>>>()
            .map(|all| all.concat());
    }
    let tools = apart_from(sources, tools, history)?;
    let operands = [sources, &tools];
    let mut meeting = Meeting::new(Scene::new(operands, fuzz), std::mem::take(history), true, |_, _, _| true)?;
    let shells = operands.map(|bodies| {
        bodies.iter().filter(|body| body.is_solid()).flat_map(Body::shells).cloned().collect::<Vec<Shell>>()
    });
    let made = match dimensions[SOURCE] {
        0 | 1 => wires(&mut meeting, operands, &shells[TOOL], operation)?,
        _ => faces(&mut meeting, operands, &shells, operation, dimensions)?,
    };
    *history = meeting.editor.history;
    made.into_iter().map(|body| assemble::checked(body, operands, history)).collect()
}

fn faces(
    meeting: &mut Meeting,
    operands: [&[Body]; 2],
    shells: &[Vec<Shell>; 2],
    operation: Operation,
    dimensions: [usize; 2],
) -> Result<Vec<Body>> {
    // Sheets are joined even along an edge that ends inside a face.
    if dimensions != [2, 2] || operation != Operation::Fuse {
        let dropped = meeting.prune()?;
        if dimensions == [3, 3] {
            meeting.require_closed(&dropped)?;
        }
    }
    let mut pieces = meeting.split_faces()?;
    if dimensions[SOURCE] == 2 && operation != Operation::Fuse && dimensions[TOOL] == 3 {
        let shared = meeting.shared_edges();
        pieces[TOOL].retain(|piece| {
            piece.coedges().all(|coedge| coedge.edge.is_degenerate() || shared.contains(&coedge.edge.id()))
        });
    }
    let standings = standings(&pieces, shells, &meeting.shared_edges(), meeting.scene.fuzz)?;
    let (is_solid, mut kept, mut walls) = (dimensions[SOURCE] == 3, Vec::new(), Vec::new());
    for (piece, &standing) in pieces[SOURCE].iter().zip(&standings[SOURCE]) {
        use Operation::*;
        let keeps = match (standing, operation) {
            (_, Split) | (Standing::Outside, Cut | Fuse) | (Standing::Inside, Common) => true,
            (Standing::On { agrees, .. }, Cut) => is_solid && !agrees,
            (Standing::On { agrees, .. }, _) => !is_solid || agrees,
            _ => false,
        };
        match standing {
            // Where faces overlap, the tool's stands for both, on the source's side.
            Standing::On { partner, agrees } if keeps && (is_solid || dimensions[TOOL] == 2) => {
                kept.push(pieces[TOOL][partner].flipped_if(!agrees));
                meeting.editor.history.record_also(pieces[TOOL][partner].id(), piece.id());
            }
            _ => kept.extend(keeps.then(|| piece.clone())),
        }
    }
    for (piece, standing) in pieces[TOOL].iter().zip(&standings[TOOL]) {
        match (standing, operation) {
            (Standing::Outside, Operation::Fuse) | (Standing::Inside, Operation::Common) => kept.push(piece.clone()),
            (Standing::Inside, Operation::Cut) => kept.push(piece.flipped()),
            (Standing::Inside, Operation::Split) => walls.push(piece.clone()),
            _ => {}
        }
    }
    if is_solid {
        return assemble::solids(kept, walls);
    }
    let counted = if operation == Operation::Fuse { &operands[..] } else { &operands[..1] };
    Ok(match counted.iter().all(|bodies| bodies.iter().all(|body| matches!(body.kind(), BodyKind::Face(_)))) {
        true => kept.into_iter().map(|face: Face| BodyKind::Face(face).into()).collect(),
        false => orient::connected(&kept).into_iter().map(Body::sheet).collect(),
    })
}

fn wires(meeting: &mut Meeting, operands: [&[Body]; 2], shells: &[Shell], operation: Operation) -> Result<Vec<Body>> {
    let (shared, solid, mut kept) = (meeting.shared_edges(), Solid::new(shells), Vec::<Coedge>::new());
    let bodies = operands[SOURCE].iter().chain(operands[TOOL].iter().filter(|_| operation == Operation::Fuse));
    for coedge in bodies.flat_map(|body| &body.index().loops).flat_map(|ring| ring.coedges()) {
        for piece in meeting.editor.coedges(coedge, None)? {
            let places = || [0.4871, 0.21, 0.79].into_iter().map(|share| solid.place(piece.point(share)));
            // A lone point is on the other operand if it has met anything there.
            let is_on = shared.contains(&piece.edge.id()) || piece.edge.is_degenerate() && piece.edge != coedge.edge;
            let is_outside = || {
                Ok(!is_on
                    && places().find(|place| !matches!(place, Ok(Place::On))).transpose()? == Some(Place::Outside))
            };
            let keeps = match operation {
                Operation::Cut => is_outside()?,
                Operation::Common => !is_outside()?,
                Operation::Fuse | Operation::Split => !(is_on && kept.iter().any(|other| other.edge == piece.edge)),
            };
            kept.extend(keeps.then_some(piece));
        }
    }
    Ok(assemble::wires(kept))
}
