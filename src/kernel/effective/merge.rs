//! Starting an effective body from a tessellation, and merging its faces.

use std::f64::consts::PI;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::flatten::flatten;
use super::{Effective, EffectiveEdge, EffectiveFace, EffectiveLoop, Flat, Patch, Rims, Use};
use crate::error::Result;
use crate::math::{DVec3, DisjointSets, least_by};
use crate::mesh::{BodyMesh, FaceMesh};
use crate::topo::{Attributes, Id, Labels, Value};

/// The attributes of the real and the effective parts. Those of new parts are added to them.
pub(super) struct Sources<'a> {
    pub labels: &'a mut Labels,
    /// Whether a new part takes the attributes on which its sources differ too.
    pub takes_all: bool,
}

impl Sources<'_> {
    pub fn keeps(&self, id: Id) -> bool {
        self.labels.get(&id).is_some_and(|own| own.get(".Keep").is_some())
    }
}

/// The attributes on which some parts agree; or, if `takes_all`, those of any.
pub(super) fn common(labels: &Labels, ids: impl IntoIterator<Item = Id>, takes_all: bool) -> Attributes {
    let none = Attributes::default();
    let all: Vec<&Attributes> = ids.into_iter().map(|id| labels.get(&id).unwrap_or(&none)).collect();
    let mut made = Attributes::default();
    if takes_all {
        all.iter().for_each(|own| made.merge(own));
        return made;
    }
    for (name, value) in all.iter().take(1).flat_map(|first| first.iter()) {
        if all.iter().all(|own| own.get(name.to_bytes()) == Some(value)) {
            let mut one = Attributes::default();
            one.put(name.to_bytes(), value.clone());
            made.merge(&one);
        }
    }
    made
}

/// Walks the border of a face's mesh, which runs as the face's loops do.
fn rims(mesh: &BodyMesh, place: usize, own: &FaceMesh, ts: &[Vec<f64>]) -> Result<Rims> {
    let (index, mut rims) = (mesh.body.index(), Rims::default());
    let face = &index.faces[place];
    ensure!(
        own.loop_ends.len() == face.loops().len(),
        Topology,
        "the tessellation leaves out loops of Face {}",
        place + 1
    );
    for (ring, &first) in face.loops().iter().zip([0].iter().chain(&own.loop_ends)) {
        let mut vertex = first;
        for coedge in ring.coedges() {
            let edge = index.place(coedge.edge.id());
            let is_in_step = coedge.edge.is_degenerate() || own.border[vertex].1 == edge;
            ensure!(is_in_step, Topology, "the mesh of Face {} does not follow Edge {}", place + 1, edge + 1);
            let mut rim = vec![vertex as u32];
            for _ in 1..ts[edge].len() {
                vertex = if coedge.edge.is_degenerate() { vertex } else { own.following(vertex) };
                rim.push(vertex as u32);
            }
            if !coedge.forward {
                rim.reverse();
            }
            rims.insert(Use { edge, forward: face.runs_forward(coedge) }, rim);
        }
    }
    Ok(rims)
}

/// The triangles of several faces, with one vertex wherever they meet at an edge that goes.
struct Stitched {
    points: Vec<DVec3>,
    triangles: Vec<[u32; 3]>,
    rims: Rims,
}

impl Stitched {
    fn new(faces: &[&EffectiveFace], gone: &[Use], staying: &[Use]) -> Self {
        let (mut sources, mut triangles, mut rims) = (Vec::new(), Vec::new(), FxHashMap::default());
        for face in faces {
            let (patch, offset) = (&face.patches[0], sources.len() as u32);
            sources.extend((0..patch.uvs.len()).map(|vertex| (patch, vertex)));
            triangles.extend(patch.triangles.iter().map(|corners| corners.map(|vertex| vertex + offset)));
            for (&used, rim) in face.rims.iter() {
                rims.insert(used, rim.iter().map(|vertex| (vertex + offset) as usize).collect::<Vec<_>>());
            }
        }
        let mut sets = DisjointSets::new(sources.len());
        for used in gone {
            rims[used].iter().zip(&rims[&used.reversed()]).for_each(|(&a, &b)| sets.join(a, b));
        }
        let (mut numbers, mut points) = (vec![0; sources.len()], Vec::new());
        for group in sets.groups() {
            group.iter().for_each(|&member| numbers[member] = points.len() as u32);
            points.push(sources[group[0]].0.point(sources[group[0]].1));
        }
        triangles.as_flattened_mut().iter_mut().for_each(|vertex| *vertex = numbers[*vertex as usize]);
        let rim = |used: &Use| (*used, rims[used].iter().map(|&vertex| numbers[vertex]).collect());
        Self { points, triangles, rims: staying.iter().map(rim).collect() }
    }
}

impl Effective {
    /// The view that has a part for each of the body's, but for the nodes that may go at once.
    pub fn mirror(mesh: &BodyMesh, angle: f64, labels: &mut Labels, takes_all: bool) -> Result<Self> {
        let (body, index) = (&mesh.body, mesh.body.index());
        ensure!(!body.shells().is_empty(), Topology, "only a sheet or a solid can have an effective body");
        ensure!((0.0..=90.0).contains(&angle), Topology, "the angle {angle} is not between 0 and 90 degrees");
        ensure!(mesh.is_complete(), NoData, "the tessellation has no triangles");
        let ts: Vec<Vec<f64>> = mesh.edges.iter().flatten().map(|edge| edge.ts.clone()).collect();
        let mut inherit = |made: Id, real: Id| {
            if let Some(own) = labels.get(&real).cloned() {
                labels.insert(made, own);
            }
            made
        };
        let (mut edges, mut faces) = (Vec::new(), Vec::new());
        for (edge, real) in index.edges.iter().enumerate() {
            edges.push(EffectiveEdge::new(body, &[Use { edge, forward: true }], real.range().lo));
            inherit(edges[edge].id, real.id());
        }
        for (place, (face, own)) in index.faces.iter().zip(mesh.faces.iter().flatten()).enumerate() {
            let gaps = (0..own.border.len()).map(|i| own.points[i] - face.surface().point(own.uvs[i])).collect();
            let loops = face.oriented_loops().map(|ring| {
                let uses =
                    ring.coedges().iter().map(|own| Use { edge: index.place(own.edge.id()), forward: own.forward });
                EffectiveLoop { id: inherit(Id::fresh(), ring.id()), uses: uses.collect() }
            });
            faces.push(EffectiveFace {
                loops: loops.collect(),
                id: inherit(Id::fresh(), face.id()),
                patches: vec![Arc::new(Patch::new(body, place, own.uvs.clone(), own.triangles.clone(), gaps))],
                flat: None,
                outer: face.outer(),
                rims: Arc::new(rims(mesh, place, own, &ts)?),
            });
        }
        let mut made = Self::new(body.clone(), angle, ts, edges, faces);
        for (&id, real) in made.shells.iter().zip(body.shells()) {
            inherit(id, real.id());
        }
        inherit(made.id, body.id());
        made.join_edges(&mut Sources { labels, takes_all });
        Ok(made)
    }

    /// This view with the real faces at `places` made one, and the id of that face.
    pub fn merged(&self, places: &[usize], labels: &mut Labels, takes_all: bool) -> Result<(Self, Id)> {
        let (mut sources, owners) = (Sources { labels, takes_all }, places.iter().map(|&place| self.owner(place)));
        let owners: Vec<usize> = owners.collect();
        let faces: Vec<&EffectiveFace> = owners.iter().map(|&owner| &self.faces[owner]).collect();
        if let Some(i) = faces.iter().position(|face| face.flat.is_some()) {
            bail!(Topology, "Face {} is part of a merged face already", places[i] + 1);
        }
        let goes = self.vanishing_edges(&faces, &sources)?;
        let uses = faces.iter().flat_map(|face| face.uses()).filter(|used| !self.edges[used.edge].is_degenerate());
        let (gone, staying): (Vec<Use>, Vec<Use>) = uses.partition(|used| goes[used.edge]);
        let stitched = Stitched::new(&faces, &self.real_uses(&gone), &self.real_uses(&staying));
        let (loops, rings): (Vec<_>, Vec<_>) = self.chained(&staying, &stitched.rims)?.into_iter().unzip();
        let length = |ring: &EffectiveLoop| -> f64 {
            ring.uses.iter().map(|used| self.edges[used.edge].length(self.edges[used.edge].range())).sum()
        };
        let Some(outer) = least_by(0..loops.len(), |&i| -length(&loops[i])) else {
            bail!(UvMap, "the faces close up, and so cannot be laid flat");
        };
        let uvs = flatten(&stitched.points, &stitched.triangles, &rings, outer)?;
        let patches: Vec<_> = faces.iter().map(|face| face.patches[0].clone()).collect();
        let flat = Some(Arc::new(Flat::new(uvs, stitched.triangles, &patches)));
        let (id, own) = (Id::fresh(), common(sources.labels, faces.iter().map(|face| face.id), takes_all));
        sources.labels.insert(id, own);
        let mut made = self.draft();
        made.faces[owners.iter().copied().min().unwrap_or(0)] =
            EffectiveFace { id, patches, flat, loops, outer, rims: Arc::new(stitched.rims) };
        made.faces.retain(|face| !faces.iter().any(|old| old.id == face.id));
        made.join_edges(&mut sources);
        Ok((made, id))
    }

    /// For each effective edge, whether it goes when the faces merge. An error unless those that go hold them together.
    fn vanishing_edges(&self, faces: &[&EffectiveFace], sources: &Sources) -> Result<Vec<bool>> {
        let (index, mut users) = (self.body.index(), vec![Vec::new(); self.edges.len()]);
        for (i, face) in faces.iter().enumerate() {
            face.uses().for_each(|used| users[used.edge].push((i, used.forward)));
        }
        let (mut touching, mut merging) = (DisjointSets::new(faces.len()), DisjointSets::new(faces.len()));
        let mut goes = vec![false; self.edges.len()];
        for (place, edge) in self.edges.iter().enumerate().filter(|(_, edge)| !edge.is_degenerate()) {
            let [(a, forward), (b, other_forward)] = users[place][..] else { continue };
            if a == b || edge.uses().any(|used| index.faces_at(used.edge).len() != 2) {
                continue;
            }
            touching.join(a, b);
            goes[place] = forward != other_forward
                && edge.segments.iter().all(|segment| {
                    // There is no angle at a pole, where a face has no normal.
                    let ts = segment.edge.samples().into_iter().chain(self.ts[segment.used.edge].iter().copied());
                    let mut angles = ts.filter_map(|t| index.winding_angle(&segment.edge, t).ok());
                    !sources.keeps(segment.edge.id()) && angles.all(|angle| self.is_smooth((angle - PI).abs()))
                });
            if goes[place] {
                merging.join(a, b);
            }
        }
        let apart = |sets: &mut DisjointSets| sets.groups().get(1).map(|group| faces[group[0]].patches[0].place + 1);
        ensure!(faces.len() > 1, TopologyCount, "it takes two Faces or more to merge");
        if let Some(face) = apart(&mut touching) {
            bail!(TopologyCount, "Face {face} is not joined to the first by Edges between the Faces");
        }
        if let Some(face) = apart(&mut merging) {
            bail!(
                Topology,
                "the Edges between Face {face} and the rest have .Keep or bend by over {} degrees",
                self.angle
            );
        }
        Ok(goes)
    }

    /// The loops that uses of edges make, each with its vertices.
    fn chained(&self, uses: &[Use], rims: &Rims) -> Result<Vec<(EffectiveLoop, Vec<u32>)>> {
        let path = |used: Use| -> Vec<u32> {
            let along = |real: Use| {
                let (rim, last) = (&rims[&real], rims[&real].len() - 1);
                (0..last).map(move |i| rim[if real.forward { i } else { last - i }])
            };
            self.real_uses(&[used]).into_iter().flat_map(along).collect()
        };
        let start = |used: Use| path(used)[0];
        let end = |used: Use| {
            let real = self.edges[used.edge].run(!used.forward)[0].reversed();
            rims[&real][if real.forward { rims[&real].len() - 1 } else { 0 }]
        };
        let mut leaving: FxHashMap<u32, Use> = uses.iter().map(|&used| (start(used), used)).collect();
        ensure!(leaving.len() == uses.len(), UvMap, "the border of the faces branches");
        let mut loops = Vec::new();
        for &first in uses {
            let own: Vec<Use> =
                std::iter::successors(leaving.remove(&start(first)), |&used| leaving.remove(&end(used))).collect();
            if let Some(&last) = own.last() {
                ensure!(end(last) == start(first), UvMap, "the border of the faces does not close");
                let vertices = own.iter().flat_map(|&used| path(used)).collect();
                loops.push((EffectiveLoop { id: Id::fresh(), uses: own }, vertices));
            }
        }
        Ok(loops)
    }

    /// The sets of two or more unmerged real faces that have equal values of an attribute.
    pub fn faces_alike(&self, name: &[u8], labels: &Labels) -> Vec<Vec<usize>> {
        let mut sets: Vec<(&Value, Vec<usize>)> = Vec::new();
        for patch in self.faces.iter().filter(|face| face.flat.is_none()).map(|face| &face.patches[0]) {
            let Some(value) = labels.get(&patch.face.id()).and_then(|own| own.get(name)) else { continue };
            match sets.iter_mut().find(|(own, _)| *own == value) {
                Some((_, places)) => places.push(patch.place),
                None => sets.push((value, vec![patch.place])),
            }
        }
        sets.into_iter().map(|(_, places)| places).filter(|places| places.len() > 1).collect()
    }
}
