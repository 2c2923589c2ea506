//! One operation on its operands: which pieces it keeps, and what kind of bodies they make.

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrangement::{Meeting, prepared};
use super::classify::{self, Piece, Solids, Verdict};
use super::scene::{SOURCE, TOOL};
use super::{Operation, assemble, dimension};
use crate::error::Result;
use crate::topo::{Body, BodyKind, Coedge, Cutting, Division, Face, History, Id, Place, Shell, Standing, orient};

/// The result of an operation. The bodies of each side are of one dimension, and count as their union.
pub fn apply(
    sources: &[Body],
    tools: &[Body],
    operation: Operation,
    fuzz: f64,
    history: &mut History,
) -> Result<Vec<Body>> {
    if operation == Operation::Common && dimension(&tools[0]) < dimension(&sources[0]) {
        // What is left is of the tools' kind, so they are trimmed by the sources.
        let (made, mut cutting) = cut_and_select([tools, sources], None, operation, fuzz, history)?;
        cutting.iter_mut().for_each(Cutting::exchange_operands);
        cutting.into_iter().for_each(|cutting| history.record_cutting(cutting));
        return Ok(made);
    }
    let (made, cutting) = cut_and_select([sources, tools], None, operation, fuzz, history)?;
    cutting.into_iter().for_each(|cutting| history.record_cutting(cutting));
    Ok(made)
}

/// The result, and how the faces were cut unless the source is a wire. The source may be an excerpt of a `whole` solid.
pub fn cut_and_select(
    [sources, tools]: [&[Body]; 2],
    whole: Option<&Body>,
    operation: Operation,
    fuzz: f64,
    history: &mut History,
) -> Result<(Vec<Body>, Option<Cutting>)> {
    let dimensions = [dimension(&sources[0]), dimension(&tools[0])];
    let ([sources, tools], scene) = prepared([sources, tools], fuzz, history)?;
    let (operands, loosest) = ([&sources[..], &tools[..]], scene.loosest().max(scene.fuzz));
    let mut meeting = Meeting::new(scene, std::mem::take(history), true, |_, _, _| true)?;
    let solids = Solids::new([whole.map_or(operands[SOURCE], std::slice::from_ref), operands[TOOL]]);
    let (made, cutting) = match dimensions[SOURCE] {
        0 | 1 => (wires(&mut meeting, operands, &solids, operation)?, None),
        _ => {
            let (chosen, cutting) = faces(&mut meeting, operands, &solids, operation, dimensions)?;
            let made = match whole {
                Some(_) if !chosen.kept.is_empty() => vec![Body::solid(Shell::new(chosen.kept))],
                Some(_) => bail!(Empty, "nothing of the excerpt is left"),
                None => chosen.bodies(operands, operation, dimensions[SOURCE] == 3)?,
            };
            (made, Some(cutting))
        }
    };
    meeting.require_tight(loosest)?;
    *history = meeting.editor.history;
    let sections = meeting.crossings.iter().map(|crossing| crossing.edge.id()).collect();
    let made = made.into_iter().map(|body| assemble::checked(body, operands, &sections, history));
    let made = made.collect::<Result<Vec<_>>>()?;
    let cutting = cutting.map(|cutting| Cutting { made: made.iter().map(Body::id).collect(), ..cutting });
    Ok((made, cutting))
}

/// The pieces that bound the union of each side, and how each stands to the union of the other.
struct Bounding {
    pieces: [Vec<Face>; 2],
    standings: [Vec<Standing>; 2],
}

/// Classifies the pieces, and takes those that bound nothing out of their divisions.
fn bounding(
    meeting: &mut Meeting,
    operands: [&[Body]; 2],
    solids: &Solids,
    divisions: &mut [Vec<Division>; 2],
    operation: Operation,
    dimensions: [usize; 2],
) -> Result<Bounding> {
    let (shared, mut all) = (meeting.shared_edges(false), Vec::new());
    let owners = operands
        .into_iter()
        .flatten()
        .enumerate()
        .flat_map(|(operand, body)| body.faces().iter().map(move |_| operand));
    for (division, operand) in divisions.iter().flatten().zip(owners) {
        let side = meeting.scene.side_of(operand);
        all.extend(division.pieces.iter().map(|face| Piece { face: face.clone(), operand, side }));
    }
    // A solid only trims a sheet, so its pieces matter only where they may lie on that.
    if dimensions == [2, 3] && operation != Operation::Fuse {
        let is_shared = |coedge: &Coedge| coedge.edge.is_degenerate() || shared.contains(&coedge.edge.id());
        all.retain(|piece| piece.side == SOURCE || piece.face.coedges().all(is_shared));
    }
    let verdicts = classify::verdicts(&all, solids, &shared, meeting.scene.fuzz)?;
    let (mut made, mut hidden) =
        (Bounding { pieces: Default::default(), standings: Default::default() }, FxHashSet::default());
    for (Piece { face, side, .. }, verdict) in all.into_iter().zip(verdicts) {
        if let Verdict::Repeats(later) = verdict {
            meeting.editor.history.record_also(later, face.id());
        }
        if let Verdict::Bounds(standing) = verdict {
            made.pieces[side].push(face);
            made.standings[side].push(standing);
        } else {
            hidden.insert(face.id());
        }
    }
    for division in divisions.iter_mut().flatten().filter(|_| !hidden.is_empty()) {
        division.pieces.retain(|piece| !hidden.contains(&piece.id()));
    }
    Ok(made)
}

/// The pieces that an operation keeps.
struct Chosen {
    kept: Vec<Face>,
    /// Those of a split that have material on both sides.
    walls: Vec<Face>,
}

impl Chosen {
    fn bodies(self, operands: [&[Body]; 2], operation: Operation, is_solid: bool) -> Result<Vec<Body>> {
        let counted = if operation == Operation::Fuse { &operands[..] } else { &operands[..1] };
        let are_faces = counted.iter().copied().flatten().all(|body| matches!(body.kind(), BodyKind::Face(_)));
        Ok(match are_faces {
            _ if is_solid => assemble::solids(self.kept, self.walls)?,
            true => self.kept.into_iter().map(|face| BodyKind::Face(face).into()).collect(),
            false => orient::connected(&self.kept).into_iter().map(Body::sheet).collect(),
        })
    }
}

fn faces(
    meeting: &mut Meeting,
    operands: [&[Body]; 2],
    solids: &Solids,
    operation: Operation,
    dimensions: [usize; 2],
) -> Result<(Chosen, Cutting)> {
    // Sheets are joined even along an edge that ends inside a face.
    if dimensions != [2, 2] || operation != Operation::Fuse {
        let dropped = meeting.prune()?;
        if dimensions == [3, 3] {
            meeting.require_closed(&dropped)?;
        }
    }
    let mut divisions = meeting.split_faces()?;
    let Bounding { pieces, standings } = bounding(meeting, operands, solids, &mut divisions, operation, dimensions)?;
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
    Ok((Chosen { kept, walls }, cutting))
}

fn wires(meeting: &mut Meeting, operands: [&[Body]; 2], solids: &Solids, operation: Operation) -> Result<Vec<Body>> {
    let (shared, mut kept, mut seen) = (meeting.shared_edges(true), Vec::<Coedge>::new(), FxHashSet::default());
    let repeated = meeting.shared_edges(false);
    let bodies = operands[SOURCE].iter().chain(operands[TOOL].iter().filter(|_| operation == Operation::Fuse));
    for coedge in bodies.flat_map(|body| &body.index().loops).flat_map(|ring| ring.coedges()) {
        for piece in meeting.editor.coedges(coedge, None)? {
            let places = || [0.4871, 0.21, 0.79].into_iter().map(|share| solids.place(piece.point(share), TOOL));
            // A lone point is on the other operand if it has met anything there.
            let is_on = shared.contains(&piece.edge.id()) || piece.edge.is_degenerate() && piece.edge != coedge.edge;
            let is_outside = || {
                Ok(!is_on
                    && places().find(|place| !matches!(place, Ok(Place::On))).transpose()? == Some(Place::Outside))
            };
            let keeps = match operation {
                Operation::Cut => is_outside()?,
                Operation::Common => !is_outside()?,
                Operation::Fuse | Operation::Split => true,
            };
            let is_repeat = (is_on || repeated.contains(&piece.edge.id())) && !seen.insert(piece.edge.id());
            kept.extend((keeps && !is_repeat).then_some(piece));
        }
    }
    Ok(assemble::wires(kept))
}
