//! Meshing a body: first its edges, then its faces side by side, with rounds in which the faces have edges refined.

use std::cell::OnceCell;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::edges::EdgeSizer;
use super::face::{FaceMesher, Request};
use super::matching::matched_counts;
use super::outline::runs;
use super::quality::Spacing;
use super::{BodyMesh, Controls, EdgeMesh, Limits, feasible};
use crate::error::Result;
use crate::math::{Dir, Order, parallel};
use crate::topo::{Body, Coedge, Face, Id};

/// Rounds after which the faces' wishes for better triangles are no longer met. Only singular places are left by then.
const MOST_ROUNDS: usize = 14;

/// Meshes the edges and the faces that are not set. What is set stays as it is.
pub fn complete(mesh: &mut BodyMesh, controls: &Controls) -> Result<()> {
    feasible::require_faces(mesh, controls)?;
    let freedom = complete_edges(mesh, controls)?;
    complete_faces(mesh, controls, &freedom)
}

/// Meshes the edges that are not set. Returns the limits of those that may be refined further.
pub fn complete_edges(mesh: &mut BodyMesh, controls: &Controls) -> Result<Vec<Option<Limits>>> {
    let (body, index) = (&mesh.body, mesh.body.index());
    let mut uses: Vec<Vec<(&Face, &Coedge)>> = vec![Vec::new(); index.edges.len()];
    let mut poles: Vec<(Id, Id)> = Vec::new();
    for face in &index.faces {
        face.coedges().for_each(|coedge| uses[index.place(coedge.edge.id())].push((face, coedge)));
        let joints =
            face.loops().iter().filter(|_| face.surface().as_plane().is_none()).flat_map(|ring| runs(face, ring));
        poles.extend(joints.filter(|run| run.is_pole).map(|run| (face.id(), run.coedge.start().id())));
    }
    let poles: rustc_hash::FxHashSet<_> = poles.into_iter().collect();
    let sizes: Vec<OnceCell<f64>> = vec![OnceCell::new(); index.faces.len()];
    let size_of = |face: &Face| *sizes[index.place(face.id())].get_or_init(|| face.rough_size());
    let (mut freedom, mut sizers) = (vec![None; index.edges.len()], Vec::new());
    for (place, edge) in index.edges.iter().enumerate() {
        let Some(curve) = edge.curve().filter(|_| mesh.edges[place].is_none()) else { continue };
        if let Some(ts) = controls.fixed_points(edge)? {
            mesh.edges[place] = Some(EdgeMesh::through(edge, &ts));
            continue;
        }
        let limits = controls.edge_limits(body, edge, uses[place].iter().map(|(face, _)| *face));
        feasible::require_sag(edge, limits)?;
        let at_pole = edge
            .nodes()
            .each_ref()
            .map(|node| uses[place].iter().any(|(face, _)| poles.contains(&(face.id(), node.id()))));
        let mut sizer = EdgeSizer::new(edge, curve, &uses[place], at_pole, limits, controls.least_side, size_of);
        sizer.allow_for_grids(body, controls);
        sizers.push((place, sizer));
        freedom[place] = Some(limits);
    }
    if let Some(sizes) = &controls.sizes {
        let spacings = parallel::map(&sizers, |(place, sizer)| {
            Spacing::new(&index.edges[*place], sizes, sizes.edge_ceiling(*place), sizer.fewest_segments())
        });
        let spacings = spacings.into_iter().collect::<Result<Vec<_>>>()?;
        feasible::require_edge_points(spacings.iter().map(Spacing::segments).sum())?;
        for ((place, _), spacing) in sizers.iter().zip(&spacings) {
            mesh.edges[*place] = Some(EdgeMesh::through(&index.edges[*place], &spacing.inner_points()));
        }
        return Ok(freedom);
    }
    let demands = parallel::map(&sizers, |(_, sizer)| sizer.demand());
    feasible::require_edge_points(demands.iter().map(|demand| demand.segments()).sum())?;
    let jobs: Vec<_> = sizers.iter().zip(&demands).collect();
    let made = parallel::map(&jobs, |((_, sizer), demand)| sizer.inner_points(demand, 0));
    let mut made = made.into_iter().collect::<Result<Vec<_>>>()?;
    if freedom.iter().flatten().any(|limits| limits.side.is_finite()) {
        let mut needs = vec![None; index.edges.len()];
        for ((place, _), ts) in sizers.iter().zip(&made) {
            needs[*place] = freedom[*place].map(|limits| (ts.len() + 1, limits));
        }
        let counts = matched_counts(body, controls, &needs);
        let jobs: Vec<_> = jobs.iter().zip(made).collect();
        made = parallel::map(&jobs, |(((place, sizer), demand), ts)| sizer.with_count(demand, ts, counts[*place]));
    }
    let jobs: Vec<_> = sizers.iter().map(|(place, _)| *place).zip(made).collect();
    let made = parallel::map(&jobs, |(place, ts)| EdgeMesh::through(&index.edges[*place], ts));
    jobs.iter().zip(made).for_each(|((place, _), edge)| mesh.edges[*place] = Some(edge));
    Ok(freedom)
}

fn complete_faces(mesh: &mut BodyMesh, controls: &Controls, freedom: &[Option<Limits>]) -> Result<()> {
    let (body, index) = (&mesh.body, mesh.body.index());
    let of_face = |place: usize| move |error: crate::error::Error| error.within(format_args!("Face {}", place + 1));
    let places: Vec<usize> = (0..index.faces.len()).filter(|&place| mesh.faces[place].is_none()).collect();
    let meshers =
        parallel::map(&places, |&place| (place, Mutex::new(FaceMesher::new(body, &index.faces[place], controls))));
    let mut active: Vec<_> = meshers.iter().collect();
    for round in 0.. {
        let cost = |(place, _): &&(usize, _)| rough_cost(&index.faces[*place], mesh);
        let answers = parallel::map_by_cost(&active, cost, |(place, mesher)| {
            mesher.lock().advance(&mesh.edges).map_err(of_face(*place))
        });
        let mut granted = Vec::new();
        for ((place, _), requests) in active.iter().zip(answers) {
            let limits = controls.face_limits(body, &index.faces[*place]);
            // An edge that was given looser limits than its face keeps them.
            let may_have = |request: &Request| {
                freedom[request.edge]
                    .is_some_and(|own| request.is_vital || round < MOST_ROUNDS && own.is_within(limits))
            };
            granted.extend(requests?.into_iter().filter(may_have));
        }
        let mut is_touched = vec![false; index.faces.len()];
        for edge in refine_edges(&mut mesh.edges, body, granted, controls.least_side) {
            index.faces_at(edge).into_iter().for_each(|face| is_touched[face] = true);
        }
        feasible::require_edge_points(mesh.edges.iter().flatten().map(|edge| edge.ts.len() as f64).sum())?;
        active = meshers.iter().filter(|(place, mesher)| is_touched[*place] || !mesher.lock().has_draft()).collect();
        if active.is_empty() {
            break;
        }
    }
    part_shared_chords(&meshers);
    let made = parallel::map(&meshers, |(place, mesher)| mesher.lock().finish(&mesh.edges).map_err(of_face(*place)));
    for (&place, face) in places.iter().zip(made) {
        mesh.faces[place] = Some(face?);
    }
    Ok(())
}

/// About how much work a face is, in vertices: those on its border, and a square of them if it bends both ways.
fn rough_cost(face: &Face, mesh: &BodyMesh) -> usize {
    let edges = face.coedges().filter_map(|coedge| mesh.edges[mesh.body.index().place(coedge.edge.id())].as_ref());
    let on_border: usize = edges.map(|edge| edge.ts.len()).sum();
    on_border + if face.surface().is_straight(Dir::V) { 0 } else { (on_border / 4).pow(2) }
}

/// Two faces with edges in common may both join the same two points of them, most often across a corner. Four triangles
/// would meet in that side, so the face that is curved splits it.
fn part_shared_chords(meshers: &[(usize, Mutex<FaceMesher>)]) {
    let chords = |wanted: bool| {
        let own: Vec<_> = meshers.iter().filter(|(_, mesher)| mesher.lock().may_split_chords() == wanted).collect();
        let found = parallel::map(&own, |(_, mesher)| mesher.lock().chords());
        own.into_iter()
            .zip(found)
            .flat_map(|((_, mesher), found)| found.into_iter().map(move |(chord, _)| (chord, mesher)))
    };
    let (mut of_curved, mut shared) = (FxHashMap::default(), Vec::new());
    for (chord, mesher) in chords(true) {
        shared.extend(of_curved.insert(chord, mesher).map(|earlier| (chord, earlier)));
    }
    if !of_curved.is_empty() {
        shared.extend(chords(false).filter_map(|(chord, _)| Some((chord, of_curved.remove(&chord)?))));
    }
    shared.into_iter().for_each(|(chord, mesher)| mesher.lock().split_chord(chord));
}

/// Halves the segments that were asked for, down to a few tolerances. Returns the edges that changed.
fn refine_edges(
    edges: &mut [Option<EdgeMesh>],
    body: &Body,
    mut requests: Vec<Request>,
    least_side: f64,
) -> Vec<usize> {
    const FEWEST_TOLERANCES: f64 = 4.0;
    requests.retain(|request| {
        let edge = &body.index().edges[request.edge];
        let [start, end] = request.segment.ends().map(|t| edge.point(t));
        start.distance(end)
            > (FEWEST_TOLERANCES * edge.tolerance()).max(if request.is_vital { 0.0 } else { least_side })
    });
    requests.order_by(|request| request.edge);
    let refine = |requests: &[Request]| {
        let place = requests[0].edge;
        let mut ts = edges[place].as_ref().map_or(Vec::new(), |mesh| mesh.inner_ts().to_vec());
        let new = requests.iter().map(|request| (request, request.segment.mid()));
        // Two faces may ask for points abreast of their own in nearly one place, so a segment gets one of those at a time.
        let mut is_taken = vec![false; ts.len() + 1];
        let is_first = |&(request, t): &(&Request, f64)| {
            request.is_vital || !std::mem::replace(&mut is_taken[ts.partition_point(|&own| own < t)], true)
        };
        let new: Vec<f64> = new.filter(is_first).map(|(_, t)| t).collect();
        ts.extend(new);
        ts.sort_by(f64::total_cmp);
        ts.dedup();
        edges[place] = Some(EdgeMesh::through(&body.index().edges[place], &ts));
        place
    };
    requests.chunk_by(|a, b| a.edge == b.edge).map(refine).collect()
}
