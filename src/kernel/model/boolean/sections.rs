//! The edges along which faces of different operands cross.

use rustc_hash::FxHashMap;

use super::bridges::Network;
use super::scene::Scene;
use super::strands::{Strand, pcurve_inside};
use super::triple;
use super::vertices::Vertices;
use crate::error::{Error, Result};
use crate::intersect::section::{self, Borders, Known, Path, Sections, Side};
use crate::math::tolerance::LINEAR;
use crate::math::{DVec2, DVec3, parallel};
use crate::topo::sew::distance_between;
use crate::topo::{Coedge, Edge, Face, Gap, Node};

/// A new edge, and the two faces of the scene that it lies on, that of the earlier operand first.
pub struct Crossing {
    pub edge: Edge,
    pub faces: [usize; 2],
}

/// A point at which the intersection of two faces of the scene crosses an edge of one, and no vertex is.
///
/// A vertex is where the edge's own curve meets the other face. If the edge is loose and the faces cross at a small angle,
/// their intersection reaches the edge far from there.
#[derive(Clone, Copy)]
pub struct Exit {
    pub faces: [usize; 2],
    pub point: DVec3,
}

impl Exit {
    pub fn refusal(&self, scene: &Scene) -> Error {
        blame(
            scene,
            self.faces,
            error!(Geometry, "their intersection leaves them near {}, where no edge was found to meet it", self.point),
        )
    }
}

pub enum Outcome {
    /// With the errors of the pairs of faces that were passed over. Only an arrangement of sheets passes over any.
    Complete(Vec<Crossing>, Vec<Error>),
    /// These must be vertices first.
    Missing(Vec<Exit>),
}

/// The sections of two faces of the scene.
pub struct Found {
    pub faces: [usize; 2],
    /// The vertices that are on both, which the ends of the sections count first.
    pub shared: Vec<usize>,
    pub sections: Sections,
    /// Why there are none, if they could not be found.
    pub failure: Option<Error>,
}

/// The widest gap that a section's tolerance may grow to cover, as a share of its smaller face's size, unless the
/// operands are that loose themselves.
pub const WIDEST_GAP: f64 = 1e-5;

/// Finds the sections, and adds them to the cuts of their faces.
pub fn find(
    scene: &Scene,
    vertices: &Vertices,
    nodes: &[Node],
    strands: &[Strand],
    cuts: &mut [Vec<Coedge>],
    is_last_round: bool,
) -> Result<Outcome> {
    let (mut nodes, mut on_face) = (nodes.to_vec(), vertices.on_face.clone());
    let mut strands_on: Vec<Vec<&Strand>> = vec![Vec::new(); scene.faces.len()];
    strands.iter().for_each(|strand| strand.faces.iter().for_each(|&face| strands_on[face].push(strand)));
    let mut pairs = Vec::new();
    for (place, near) in scene.faces.iter().enumerate() {
        let others = scene.face_tree.overlapping(near.face.hull().grown(near.face.tolerance()));
        pairs.extend(others.filter(|&other| scene.faces[other].operand > near.operand).map(|other| [place, other]));
    }
    pairs.retain(|&[a, b]| scene.may_cross(a, b));
    pairs.sort_unstable();
    let mut found = intersect(scene, &pairs, &on_face, &strands_on, &nodes)?;
    if is_last_round {
        pass_over_exits(scene, &mut found);
    }
    let exits: Vec<Exit> = found
        .iter()
        .flat_map(|own| own.sections.missing_points.iter().map(|&point| Exit { faces: own.faces, point }))
        .collect();
    if !exits.is_empty() {
        return Ok(Outcome::Missing(exits));
    }
    if scene.counts[0] + scene.counts[1] > 2 {
        let known = nodes.len();
        for point in triple::find(scene, &found, &on_face, &nodes) {
            point.faces.iter().for_each(|&face| on_face[face].push(nodes.len()));
            nodes.push(point.node);
        }
        let gains_vertex = |own: &Found| {
            !own.sections.list.is_empty()
                && shared_vertices(&on_face, own.faces).last().is_some_and(|&last| last >= known)
        };
        let again: Vec<[usize; 2]> = found.extract_if(.., |own| gains_vertex(own)).map(|own| own.faces).collect();
        found.extend(intersect(scene, &again, &on_face, &strands_on, &nodes)?);
        found.sort_by_key(|own| own.faces);
    }
    let network = Network {
        scene,
        nodes: &nodes,
        on_face: &on_face,
        inside: vertices.inside_faces(scene),
        strands_on: &strands_on,
    };
    // The sections of a sheet end on its border, wherever that is. Only those of closed bodies must lead on.
    if scene.tangencies.is_none() {
        found.extend(network.bridges(&found));
    }
    pass_over_exits(scene, &mut found);
    let failures = found.iter_mut().filter_map(|own| own.failure.take()).collect();
    Ok(Outcome::Complete(edges_of(scene, found, &nodes, &strands_on, cuts)?, failures))
}

/// In an arrangement of sheets, gives up on the pairs whose sections still lack vertices.
fn pass_over_exits(scene: &Scene, found: &mut [Found]) {
    for own in found.iter_mut().filter(|_| scene.tangencies.is_some()) {
        if let Some(&point) = own.sections.missing_points.first() {
            (own.sections, own.failure) = (Sections::default(), Some(Exit { faces: own.faces, point }.refusal(scene)));
        }
    }
}

/// A face may meet thousands of others, so the lists of the one that has fewer vertices are the ones to go through.
fn few_and_many(on_face: &[Vec<usize>], [a, b]: [usize; 2]) -> [usize; 2] {
    if on_face[a].len() <= on_face[b].len() { [a, b] } else { [b, a] }
}

pub fn shared_vertices(on_face: &[Vec<usize>], faces: [usize; 2]) -> Vec<usize> {
    let [few, many] = few_and_many(on_face, faces);
    on_face[few].iter().copied().filter(|vertex| on_face[many].binary_search(vertex).is_ok()).collect()
}

fn blame(scene: &Scene, faces: [usize; 2], error: Error) -> Error {
    error.within(format_args!("{} and {}", scene.name(faces[0]), scene.name(faces[1])))
}

/// The sections of pairs of faces, given the vertices and the strands that are on each face.
fn intersect(
    scene: &Scene,
    pairs: &[[usize; 2]],
    on_face: &[Vec<usize>],
    strands_on: &[Vec<&Strand>],
    nodes: &[Node],
) -> Result<Vec<Found>> {
    let is_curved = |&face: &usize| scene.faces[face].face.surface().as_plane().is_none();
    let is_traced = |faces: &&[usize; 2]| {
        faces.iter().all(is_curved) || faces.iter().any(|&face| !scene.faces[face].face.surface().is_analytic())
    };
    let is_heavy = pairs.len() > 40 || pairs.iter().filter(is_traced).count() > 1;
    let found = parallel::map_if(is_heavy, pairs, |&faces| {
        let (shared, [few, many]) = (shared_vertices(on_face, faces), few_and_many(on_face, faces));
        let common = strands_on[few].iter().copied().filter(|strand| strand.faces.contains(&many));
        let (sections, failure) = match between(scene, faces, &shared, nodes, common) {
            Ok(sections) => (sections, None),
            Err(error) if scene.tangencies.is_some() => (Sections::default(), Some(blame(scene, faces, error))),
            Err(error) => return Err(blame(scene, faces, error)),
        };
        // The splitting of faces, which is on one thread, will need these.
        for Path { pcurves, range, .. } in sections.list.iter().map(|section| &section.path) {
            for pcurve in pcurves.iter().filter(|pcurve| pcurve.range() == *range && pcurve.period().is_none()) {
                pcurve.segments(*range).planar_stops(pcurve);
            }
        }
        Ok(Found { faces, shared, sections, failure })
    });
    found.into_iter().collect()
}

/// Makes an edge of each section, and one of those that coincide.
fn edges_of(
    scene: &Scene,
    found: Vec<Found>,
    nodes: &[Node],
    strands_on: &[Vec<&Strand>],
    cuts: &mut [Vec<Coedge>],
) -> Result<Vec<Crossing>> {
    let (mut crossings, mut at_vertex) = (Vec::<Crossing>::new(), FxHashMap::<_, Vec<usize>>::default());
    for Found { faces, shared, sections: Sections { list, added_points, missing_points }, .. } in found {
        if let Some(&point) = missing_points.first() {
            return Err(Exit { faces, point }.refusal(scene));
        }
        let blame = |error: Error| blame(scene, faces, error);
        let ends: Vec<Node> =
            shared.iter().map(|&vertex| nodes[vertex].clone()).chain(added_points.into_iter().map(Node::new)).collect();
        for section in list {
            let own = faces.map(|face| &scene.faces[face].face);
            let loosest = section.ends.iter().map(|&end| ends[end].tolerance()).fold(scene.fuzz, f64::max);
            let edge = Edge::new(section.path.curve, section.path.range, section.ends.map(|end| ends[end].clone()));
            // Two faces may touch along a curve that is no edge, or coincide. A third that crosses there meets both in it.
            let reach = 2.0 * loosest.max(LINEAR);
            let others = at_vertex.entry(ends[section.ends[0].min(section.ends[1])].id()).or_default();
            let mut same = others.iter().map(|&other| &crossings[other]);
            let same = same.find(|other| other.faces != faces && is_same(&other.edge, &edge, reach));
            // A sheet's edge is not laid on a sheet that it is taken only to touch, and may be where that crosses another.
            let strands = faces.iter().flat_map(|&face| &strands_on[face]).filter(|_| scene.tangencies.is_some());
            let along = strands.into_iter().find(|strand| is_same(&strand.edge, &edge, reach));
            let known = along.map(|strand| &strand.edge).or(same.map(|other| &other.edge));
            let (edge, is_new) = known.map_or((edge, true), |known| (known.clone(), false));
            others.push(crossings.len());
            for (k, pcurve) in section.path.pcurves.into_iter().enumerate() {
                let has_strand = along.is_some_and(|strand| strand.faces.contains(&faces[k]));
                if has_strand || !is_new && cuts[faces[k]].iter().any(|cut| cut.edge == edge) {
                    continue;
                }
                let pcurve =
                    if is_new { Some(pcurve) } else { pcurve_inside(own[k], &edge, 2.0 * reach).map_err(blame)? };
                let Some(cut) = pcurve.map(|pcurve| Coedge::on(edge.clone(), true, pcurve)) else { continue };
                let Gap { width: gap, t } = cut.gap(own[k].surface());
                if gap.is_nan() || gap > (4.0 * loosest).max(WIDEST_GAP * own[0].rough_size().min(own[1].rough_size()))
                {
                    return Err(blame(error!(
                        Geometry,
                        "their intersection could be fitted no closer than {gap:.1e}, at {}",
                        edge.point(t)
                    )));
                }
                edge.cover(gap);
                cuts[faces[k]].push(cut);
            }
            crossings.push(Crossing { edge, faces });
        }
    }
    Ok(crossings)
}

fn is_same(a: &Edge, b: &Edge, reach: f64) -> bool {
    a.nodes().iter().all(|node| b.nodes().contains(node))
        && a.is_closed() == b.is_closed()
        && distance_between(a, b, reach).is_some()
}

/// The sections of two faces that share the given vertices and strands.
fn between<'a>(
    scene: &Scene,
    places: [usize; 2],
    shared: &[usize],
    nodes: &[Node],
    common: impl Iterator<Item = &'a Strand>,
) -> Result<Sections> {
    let faces = places.map(|place| &scene.faces[place].face);
    let tolerance = scene.reach(faces[0].tolerance(), faces[1].tolerance());
    let pair = Face::pair(faces, tolerance);
    let points: Vec<(DVec3, f64)> =
        shared.iter().map(|&vertex| (nodes[vertex].point(), nodes[vertex].tolerance())).collect();
    let known = |strand: &'a Strand| {
        let [start, end] = strand.ends.map(|end| shared.binary_search(&end).ok());
        Some(Known { curve: strand.edge.curve()?, range: strand.edge.range(), ends: [start?, end?] })
    };
    let known: Vec<Known> = common.filter_map(known).collect();
    let loosest = places.map(|place| scene.faces[place].loosest.max(tolerance));
    let side = |k: usize, uv: DVec2, point: DVec3| {
        /// A point is near the border within this many tolerances of an edge.
        const NEAR: f64 = 4.0;
        let mut edges = faces[k].coedges_near(point, NEAR * loosest[k]).map(|coedge| &coedge.edge);
        match (
            faces[k].encloses(uv),
            edges.any(|edge| edge.nearest(point, NEAR * edge.tolerance().max(tolerance)).is_some()),
        ) {
            (true, false) => Side::Inside,
            (true, true) => Side::JustInside,
            (false, true) => Side::JustOutside,
            (false, false) => Side::Outside,
        }
    };
    section::sections(&pair, &Borders { points: &points, known: &known, side: &side })
}
