//! One operation on two operands: which pieces it keeps, and what kind of bodies they make.

use rustc_hash::FxHashMap;

use super::arrangement::{Meeting, Solid, apart_from, standings};
use super::scene::{SOURCE, Scene, TOOL};
use super::{Operation, assemble, dimension};
use crate::error::Result;
use crate::topo::{Body, BodyKind, Coedge, Cutting, Face, History, Id, Place, Shell, Standing, orient};

/// The result of an operation. The bodies of each operand are of one dimension, and do not overlap each other.
pub fn apply(
    sources: &[Body],
    tools: &[Body],
    operation: Operation,
    fuzz: f64,
    history: &mut History,
) -> Result<Vec<Body>> {
    if operation == Operation::Common && dimension(&tools[0]) < dimension(&sources[0]) {
        // What is left is of the tools' kind, so each of them is trimmed by the sources.
        let mut made = Vec::new();
        for tool in tools {
            let (bodies, mut cutting) = cut_and_select(std::slice::from_ref(tool), sources, operation, fuzz, history)?;
            cutting.iter_mut().for_each(Cutting::exchange_operands);
            cutting.into_iter().for_each(|cutting| history.record_cutting(cutting));
            made.extend(bodies);
        }
        return Ok(made);
    }
    let (made, cutting) = cut_and_select(sources, tools, operation, fuzz, history)?;
    cutting.into_iter().for_each(|cutting| history.record_cutting(cutting));
    Ok(made)
}

/// The result, and how the faces were cut unless the source is a wire.
fn cut_and_select(
    sources: &[Body],
    tools: &[Body],
    operation: Operation,
    fuzz: f64,
    history: &mut History,
) -> Result<(Vec<Body>, Option<Cutting>)> {
    let dimensions = [dimension(&sources[0]), dimension(&tools[0])];
    let tools = apart_from(sources, tools, history)?;
    let operands = [sources, &tools];
    let mut meeting = Meeting::new(Scene::new(operands, fuzz), std::mem::take(history), true, |_, _, _| true)?;
    let shells = operands.map(|bodies| {
        bodies.iter().filter(|body| body.is_solid()).flat_map(Body::shells).cloned().collect::<Vec<Shell>>()
    });
    let (made, cutting) = match dimensions[SOURCE] {
        0 | 1 => (wires(&mut meeting, operands, &shells[TOOL], operation)?, None),
        _ => faces(&mut meeting, operands, &shells, operation, dimensions).map(|(made, own)| (made, Some(own)))?,
    };
    *history = meeting.editor.history;
    let made = made.into_iter().map(|body| assemble::checked(body, operands, history)).collect::<Result<Vec<_>>>()?;
    let cutting = cutting.map(|cutting| Cutting { made: made.iter().map(Body::id).collect(), ..cutting });
    Ok((made, cutting))
}

fn faces(
    meeting: &mut Meeting,
    operands: [&[Body]; 2],
    shells: &[Vec<Shell>; 2],
    operation: Operation,
    dimensions: [usize; 2],
) -> Result<(Vec<Body>, Cutting)> {
    // Sheets are joined even along an edge that ends inside a face.
    if dimensions != [2, 2] || operation != Operation::Fuse {
        let dropped = meeting.prune()?;
        if dimensions == [3, 3] {
            meeting.require_closed(&dropped)?;
        }
    }
    let divisions = meeting.split_faces()?;
    let mut pieces = divisions
        .each_ref()
        .map(|divisions| divisions.iter().flat_map(|division| &division.pieces).cloned().collect::<Vec<Face>>());
    if dimensions[SOURCE] == 2 && operation != Operation::Fuse && dimensions[TOOL] == 3 {
        let shared = meeting.shared_edges();
        pieces[TOOL].retain(|piece| {
            piece.coedges().all(|coedge| coedge.edge.is_degenerate() || shared.contains(&coedge.edge.id()))
        });
    }
    let standings = standings(&pieces, shells, &meeting.shared_edges(), meeting.scene.fuzz)?;
    let (is_solid, mut kept, mut walls) = (dimensions[SOURCE] == 3, Vec::new(), Vec::new());
    let tool_pieces: FxHashMap<Id, &Face> = pieces[TOOL].iter().map(|piece| (piece.id(), piece)).collect();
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
                kept.push(tool_pieces[&partner].flipped_if(!agrees));
                meeting.editor.history.record_also(partner, piece.id());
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
    let placed = pieces.iter().flatten().map(Face::id).zip(standings.concat());
    let cutting = Cutting {
        operands: operands.map(<[Body]>::to_vec),
        divisions,
        crossings: meeting.placed_crossings(),
        standings: placed.filter(|(_, standing)| *standing != Standing::Outside).collect(),
        made: Vec::new(),
    };
    let counted = if operation == Operation::Fuse { &operands[..] } else { &operands[..1] };
    let bodies = match counted.iter().all(|bodies| bodies.iter().all(|body| matches!(body.kind(), BodyKind::Face(_)))) {
        _ if is_solid => assemble::solids(kept, walls)?,
        true => kept.into_iter().map(|face: Face| BodyKind::Face(face).into()).collect(),
        false => orient::connected(&kept).into_iter().map(Body::sheet).collect(),
    };
    Ok((bodies, cutting))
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
