//! The pieces into which the vertices cut the edges: which of them coincide, and which lie on faces.
//!
//! Only a piece between two contacts can do either, so no overlap is ever searched for. It is enough to look between
//! vertices that two entities share.

use std::iter::repeat;

use rustc_hash::FxHashMap;

use super::scene::Scene;
use super::vertices::Vertices;
use crate::error::Result;
use crate::geom::{Curve, CurveKind, pcurve};
use crate::math::tolerance::{FIT, MARGIN};
use crate::math::{DisjointSets, Interval, least_by};
use crate::topo::sew::{distance_between, runs_against};
use crate::topo::{Coedge, Edge, Editor, Face, Node, Piece};

/// An edge of the result that runs between two contacts.
pub struct Strand {
    pub edge: Edge,
    pub ends: [usize; 2],
    /// The edges of the scene that it stands for a piece of.
    pub origins: Vec<usize>,
    /// The faces of the scene that it bounds, or lies on.
    pub faces: Vec<usize>,
}

/// The node of each vertex. A contact gets a new one, so that the operands' own tolerances never grow.
pub fn make_nodes(scene: &Scene, vertices: &Vertices, editor: &mut Editor) -> Vec<Node> {
    let mut make = |vertex: &super::vertices::Vertex| {
        if !vertex.is_contact() {
            return scene.nodes[vertex.nodes[0]].0.clone();
        }
        let node = Node::with_tolerance(vertex.point, vertex.tolerance);
        if let [only] = vertex.nodes[..] {
            editor.history.keep(node.id(), scene.nodes[only].0.id());
        }
        vertex.nodes.iter().for_each(|&old| editor.replace_node(&scene.nodes[old].0, &node));
        node
    };
    vertices.list.iter().map(&mut make).collect()
}

/// Cuts the edges in `editor`, with one edge for pieces that coincide. Returns those that run between contacts.
pub fn cut_edges(scene: &Scene, vertices: &Vertices, nodes: &[Node], editor: &mut Editor) -> Vec<Strand> {
    let mut pieces: Vec<(usize, [usize; 2], Piece)> = Vec::new();
    let touched = |place: &usize| vertices.along[*place].iter().any(|entry| vertices.list[entry.1].is_contact());
    let touched: Vec<usize> = (0..scene.edges.len()).filter(touched).collect();
    for &place in &touched {
        let (old, along) = (&scene.edges[place].edge, &vertices.along[place]);
        for pair in along.windows(2) {
            let (covers, ends) = (Interval::new(pair[0].0, pair[1].0), [pair[0].1, pair[1].1]);
            let edge = if along.len() == 2 {
                old.between(ends.map(|end| nodes[end].clone()))
            } else {
                old.part(covers, ends.map(|end| nodes[end].clone()))
            };
            let has_shrunk = ends[0] == ends[1]
                && covers
                    .steps(4)
                    .all(|t| old.point(t).distance(nodes[ends[0]].point()) <= 4.0 * nodes[ends[0]].tolerance());
            pieces.extend((!has_shrunk).then_some((place, ends, Piece { edge, covers, backwards: false })));
        }
    }
    let is_strand = |ends: &[usize; 2]| ends.iter().all(|&end| vertices.list[end].is_contact());
    let (mut sets, mut between) = (DisjointSets::new(pieces.len()), FxHashMap::<[usize; 2], Vec<usize>>::default());
    for (i, (place, ends, piece)) in pieces.iter().enumerate().filter(|(_, piece)| is_strand(&piece.1)) {
        let others = between.entry([ends[0].min(ends[1]), ends[0].max(ends[1])]).or_default();
        for &j in others.iter().filter(|&&j| pieces[j].0 != *place) {
            let loosest = nodes[ends[0]].tolerance().max(nodes[ends[1]].tolerance());
            let reach = MARGIN * scene.reach(piece.edge.tolerance(), pieces[j].2.edge.tolerance()).max(2.0 * loosest);
            if distance_between(&piece.edge, &pieces[j].2.edge, reach).is_some() {
                sets.join(i, j);
            }
        }
        others.push(i);
    }
    let (mut strands, mut is_shared) = (Vec::new(), vec![false; scene.edges.len()]);
    for group in sets.groups().into_iter().filter(|group| is_strand(&pieces[group[0]].1)).collect::<Vec<_>>() {
        let best = least_by(group.iter().copied(), |&i| preference(&pieces[i].2.edge)).unwrap_or(group[0]);
        let (edge, ends) = (pieces[best].2.edge.clone(), pieces[best].1);
        for &i in group.iter().filter(|_| group.len() > 1) {
            (pieces[i].2.backwards, pieces[i].2.edge) =
                (i != best && runs_against(&pieces[i].2.edge, &edge), edge.clone());
            is_shared[pieces[i].0] = true;
        }
        let origins: Vec<usize> = group.iter().map(|&i| pieces[i].0).collect();
        strands.push(Strand {
            edge,
            ends,
            faces: origins.iter().flat_map(|&origin| scene.edges[origin].faces.clone()).collect(),
            origins,
        });
    }
    let mut pieces = pieces.into_iter().peekable();
    for place in touched {
        let (old, own) = (
            &scene.edges[place].edge,
            std::iter::from_fn(|| pieces.next_if(|piece| piece.0 == place)).map(|piece| piece.2).collect::<Vec<_>>(),
        );
        if let (&[Piece { ref edge, .. }], 2, false) = (&own[..], vertices.along[place].len(), is_shared[place]) {
            editor.history.keep(edge.id(), old.id());
        }
        editor.replace_edge(old, own);
    }
    strands
}

/// Of edges that coincide, the one with the least of this is kept: an analytic one, and then the tightest.
fn preference(edge: &Edge) -> f64 {
    let is_spline = edge
        .curve()
        .is_some_and(|curve| matches!(curve.bare().kind(), CurveKind::Spline(_) | CurveKind::Offset { .. }));
    edge.tolerance() * if is_spline { 2.0 } else { 1.0 }
}

/// Finds the faces that each strand lies inside, among those that `may_cut` allows, and adds it to their cuts.
pub fn lay_on_faces(
    scene: &Scene,
    vertices: &Vertices,
    strands: &mut [Strand],
    cuts: &mut [Vec<Coedge>],
    may_cut: impl Fn(&Strand, usize) -> bool,
) -> Result<()> {
    let mut faces_at: Vec<Vec<usize>> = vec![Vec::new(); vertices.list.len()];
    vertices
        .on_face
        .iter()
        .enumerate()
        .for_each(|(face, list)| list.iter().for_each(|&vertex| faces_at[vertex].push(face)));
    for strand in strands {
        let shared = faces_at[strand.ends[0]].iter().filter(|face| faces_at[strand.ends[1]].contains(face));
        let is_foreign = |&&place: &&usize| {
            strand.origins.iter().any(|&origin| scene.edges[origin].operand != scene.faces[place].operand)
        };
        let (foreign, own): (Vec<&usize>, Vec<&usize>) = shared.partition(is_foreign);
        for (&place, is_own) in foreign.into_iter().zip(repeat(false)).chain(own.into_iter().zip(repeat(true))) {
            let (near, edge) = (&scene.faces[place], &strand.edge);
            // An edge that touches a face of its own operand must cut it if the other operand passes there.
            let touches = || {
                strand.faces.iter().any(|&face| scene.faces[face].operand != near.operand)
                    && scene.is_well_inside(place, edge.point(edge.range().mid()), edge.tolerance())
            };
            if strand.faces.contains(&place) || is_own && !touches() || !may_cut(strand, place) {
                continue;
            }
            let loosest = edge.nodes().iter().map(Node::tolerance).fold(0.0, f64::max);
            let reach = MARGIN * scene.reach(edge.tolerance(), near.face.tolerance()).max(2.0 * loosest);
            if let Some(pcurve) =
                pcurve_inside(&near.face, edge, reach).map_err(|error| error.within(scene.name(place)))?
            {
                let cut = Coedge::on(edge.clone(), true, pcurve);
                edge.cover(cut.gap(near.face.surface()).width);
                cuts[place].push(cut);
                strand.faces.push(place);
            }
        }
    }
    Ok(())
}

/// The pcurve of an edge, if it lies within `reach` of a face's surface and inside its loops.
pub fn pcurve_inside(face: &Face, edge: &Edge, reach: f64) -> Result<Option<Curve>> {
    let (Some(curve), range, sheet) = (edge.curve(), edge.range(), face.sheet()) else { return Ok(None) };
    let foot = |t: f64| Some(sheet.locate(curve.point(t))).filter(|found| found.foot.distance(curve.point(t)) <= reach);
    let middle = range.at(0.4871);
    let seed = foot(middle).map(|found| face.wrap(found.uv)).filter(|&uv| face.encloses(uv));
    match seed.filter(|_| edge.samples().into_iter().all(|t| foot(t).is_some())) {
        Some(uv) => pcurve::project_through(
            face.surface(),
            curve,
            range,
            (middle, uv),
            FIT.min(1e-8 * face.rough_size()).max(0.05 * edge.tolerance()),
        )
        .map(Some),
        None => Ok(None),
    }
}
