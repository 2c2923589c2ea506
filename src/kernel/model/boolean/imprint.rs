//! The curves in which two bodies meet, and drawing such curves on a body.

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrangement::{Meeting, unshared};
use super::scene::{SOURCE, Scene, TOOL};
use super::{assemble, near};
use crate::error::Result;
use crate::math::Transform;
use crate::math::tolerance::MARGIN;
use crate::topo::split::split_face;
use crate::topo::{Body, BodyKind, Coedge, Copier, Edge, History, Id, Loop};

/// The edges in which two bodies with faces meet.
pub struct Section {
    pub edges: Vec<Edge>,
    /// For each of them, the places of the source's and the tool's face that it lies on.
    pub faces: FxHashMap<Id, [usize; 2]>,
}

/// Where two bodies meet, as they are. Their faces keep their places.
fn meeting(source: &Body, tool: &Body, fuzz: f64) -> Result<Meeting> {
    let [sources, tools] = unshared([source, tool].map(std::slice::from_ref), &mut History::default())?;
    Meeting::new(
        near::widened(Scene::new([&sources, &tools], fuzz), [&sources, &tools]),
        History::default(),
        true,
        |_, _, _| true,
    )
}

pub fn section(source: &Body, tool: &Body) -> Result<Section> {
    let Meeting { scene, strands, crossings, .. } = meeting(source, tool, 0.0)?;
    let on_both = strands.iter().filter_map(|strand| {
        let [own, theirs] = [SOURCE, TOOL]
            .map(|side| strand.faces.iter().copied().filter(|&face| scene.faces[face].side == side).min());
        Some((&strand.edge, [own?, theirs?]))
    });
    let mut edges: Vec<(&Edge, [usize; 2])> =
        crossings.iter().map(|crossing| (&crossing.edge, crossing.faces)).chain(on_both).collect();
    ensure!(!edges.is_empty(), Construction, "the bodies do not meet along any curve");
    edges.sort_by_key(|edge| edge.1);
    let mut seen = FxHashSet::default();
    edges.retain(|edge| seen.insert(edge.0.id()));
    Ok(Section {
        edges: edges.iter().map(|&(edge, _)| edge.clone()).collect(),
        faces: edges.iter().map(|(edge, faces)| (edge.id(), faces.map(|face| scene.faces[face].place))).collect(),
    })
}

/// The curves along which the faces of two bodies cross, each with the places of the source's and the tool's face.
pub fn crossings(source: &Body, tool: &Body, fuzz: f64) -> Result<Vec<(Edge, [usize; 2])>> {
    Ok(meeting(source, tool, fuzz)?.placed_crossings())
}

/// The body with its faces, given by their places, split along edges that lie on them. The edges keep their curves.
/// A chain of them that ends inside a face separates nothing, and is left out.
pub fn imprint(body: &Body, pairs: &[(usize, Edge)], history: &mut History) -> Result<Body> {
    /// The furthest that an edge may be from its face, as a share of the face's size.
    const WIDEST_GAP: f64 = 1e-3;
    let (mut copier, mut allowed, mut coedges) =
        (Copier::new(Transform::IDENTITY), FxHashMap::<Id, Vec<usize>>::default(), Vec::new());
    for (number, (place, edge)) in (1..).zip(pairs).filter(|(_, pair)| !pair.1.is_degenerate()) {
        let (face, edge) = (&body.faces()[*place], copier.edge(edge));
        // An edge may run off the face, so only its points that are over it say how well it fits.
        let widest = (WIDEST_GAP * face.rough_size()).max(edge.tolerance() + face.loosest());
        let gaps: Vec<f64> = edge
            .samples()
            .into_iter()
            .filter_map(|t| {
                // A point on the border may have its only inner foot far off, where the face has bent round.
                let inside = face.nearest_inside(edge.point(t), widest)?.distance;
                Some(face.nearest_on_border(edge.point(t), inside).map_or(inside, |border| border.2))
            })
            .collect();
        let touches = || edge.samples().into_iter().any(|t| face.nearest_on_border(edge.point(t), widest).is_some());
        ensure!(
            !gaps.is_empty() || touches(),
            Geometry,
            "the edge of pair {number} does not lie on Face {}",
            place + 1
        );
        edge.cover(MARGIN * gaps.into_iter().fold(0.0, f64::max));
        let faces = allowed.entry(edge.id()).or_default();
        coedges.extend(faces.is_empty().then(|| Coedge::new(edge, true)));
        faces.push(*place);
    }
    copier.record(history);
    let tools: Vec<Body> =
        (!coedges.is_empty()).then(|| BodyKind::Wire(Loop::new(coedges)).into()).into_iter().collect();
    let sources = std::slice::from_ref(body);
    let mut scene = Scene::new([sources, &tools], 0.0);
    scene.tool_meets_itself = true;
    let mut meeting = Meeting::new(scene, std::mem::take(history), false, |scene, strand, face| {
        strand
            .origins
            .iter()
            .filter_map(|&origin| allowed.get(&scene.edges[origin].edge.id()))
            .any(|faces| faces.contains(&scene.faces[face].place))
    })?;
    meeting.prune()?;
    let cuts: FxHashMap<usize, Vec<Coedge>> =
        meeting.scene.faces.iter().map(|near| near.place).zip(meeting.cuts).collect();
    let made = meeting.editor.body(body, |editor, place, face| {
        let split = split_face(&face, cuts.get(&place).map_or(&[], Vec::as_slice), &mut editor.history);
        split.map_err(|error| error.within(format_args!("Face {}", place + 1)))
    })?;
    *history = meeting.editor.history;
    assemble::checked(made, [sources, &[]], &Default::default(), history)
}
