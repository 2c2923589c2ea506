//! The points at which nodes and edges meet another operand, and which of them are one.
//!
//! Nodes are placed first, then edges against edges, then edges against faces. A contact is new only if the edge leaves
//! the tolerance between it and the vertices that the edge has already. So a tangent or shallow contact, however long,
//! has one vertex, and it is the one of the lowest dimension.

use super::branches::branch_points;
use super::scene::{NearEdge, Scene};
use super::sections::Exit;
use crate::intersect::Probe;
use crate::intersect::curves;
use crate::math::tolerance::MARGIN;
use crate::math::{Aabb, BoxTree, DVec3, DisjointSets, Interval, least_by, parallel};
use crate::topo::Node;

#[derive(Clone, Debug, Default)]
pub struct Vertex {
    pub point: DVec3,
    pub tolerance: f64,
    /// Places in the scene: of the nodes that it stands for, the edges that it cuts, and the faces that it is inside.
    pub nodes: Vec<usize>,
    pub cuts: Vec<(usize, f64)>,
    pub inside: Vec<usize>,
}

impl Vertex {
    /// Whether it is more than one node that nothing meets.
    pub fn is_contact(&self) -> bool {
        self.nodes.len() + self.cuts.len() + self.inside.len() > 1
    }
}

pub struct Vertices {
    pub list: Vec<Vertex>,
    /// For each edge of the scene, its vertices in the order of its parameter, from end to end.
    pub along: Vec<Vec<(f64, usize)>>,
    /// For each face of the scene, the vertices on it that are contacts, in rising order.
    pub on_face: Vec<Vec<usize>>,
}

/// `with_faces` is off for an imprint, whose edges lie on their faces and cross no others.
pub fn find(scene: &Scene, with_faces: bool) -> Vertices {
    let node = |(place, (node, _)): (usize, &(Node, usize))| Vertex {
        point: node.point(),
        tolerance: node.tolerance(),
        nodes: vec![place],
        ..Vertex::default()
    };
    let mut vertices = Vertices::merged(scene, scene.nodes.iter().enumerate().map(node).collect());
    vertices.place_nodes(scene);
    let places: Vec<usize> = (0..scene.edges.len()).collect();
    let found = parallel::map_if(places.len() > 40, &places, |&edge| vertices.edge_contacts(scene, edge));
    vertices = Vertices::merged(scene, [vertices.list, found.concat()].concat());
    if with_faces {
        let is_heavy = places.len() > 40 || scene.faces.iter().any(|near| !near.face.surface().is_analytic());
        let found = parallel::map_if(is_heavy, &places, |&edge| vertices.face_contacts(scene, edge));
        vertices = Vertices::merged(scene, [vertices.list, found.concat()].concat());
        if scene.tangencies.is_some() {
            vertices.place_on_edges(scene);
        }
        vertices.place_contacts(scene);
    }
    vertices
}

/// Whether a curve stays in contact, by `holds`, all the way between two parameters.
pub fn stays(point: impl Fn(f64) -> DVec3, from: f64, to: f64, holds: impl Fn(DVec3) -> bool) -> bool {
    [0.5, 0.17, 0.83, 0.33, 0.67].iter().all(|&share| holds(point(Interval::new(from, to).at(share))))
}

/// The entries of a sorted list on either side of `t`.
fn neighbours<T: Copy>(list: &[(f64, T)], t: f64) -> impl Iterator<Item = (f64, T)> {
    let after = list.partition_point(|entry| entry.0 < t);
    list[after.saturating_sub(1)..list.len().min(after + 1)].iter().copied()
}

impl Vertices {
    /// The same vertices, and one on the nearest edge for each exit.
    pub fn with_exits(self, scene: &Scene, exits: &[Exit]) -> Self {
        let vertex = |&Exit { faces, point }: &Exit| {
            let borders = [0, 1].into_iter().filter_map(|k| {
                let (coedge, t, distance) = scene.faces[faces[k]].face.nearest_on_border(point, f64::INFINITY)?;
                Some((
                    scene.place(coedge.edge.id()).filter(|_| !coedge.edge.is_degenerate())?,
                    t,
                    distance,
                    faces[1 - k],
                ))
            });
            let (edge, t, distance, other) = least_by(borders, |&(_, _, distance, _)| distance)?;
            let vertex = on_face_at(scene, edge, t, other);
            Some(Vertex { tolerance: vertex.tolerance.max(MARGIN * distance), ..vertex })
        };
        Self::merged(scene, self.list.into_iter().chain(exits.iter().filter_map(vertex)).collect())
    }

    /// For each face of the scene, the vertices that are on it and on none of its edges.
    pub fn inside_faces(&self, scene: &Scene) -> Vec<Vec<usize>> {
        let mut inside = vec![Vec::new(); scene.faces.len()];
        for (i, vertex) in self.list.iter().enumerate() {
            let is_bordered =
                |face: &usize| vertex.cuts.iter().any(|&(edge, _)| scene.edges[edge].faces.contains(face));
            vertex.inside.iter().filter(|face| !is_bordered(face)).for_each(|&face| inside[face].push(i));
        }
        inside
    }

    /// Makes one vertex of those that are within their tolerances of each other, and files them by edge and face.
    fn merged(scene: &Scene, given: Vec<Vertex>) -> Self {
        let ball = |vertex: &Vertex| Aabb::point(vertex.point).grown(vertex.tolerance.max(0.5 * scene.fuzz));
        let (tree, mut sets) = (BoxTree::new(given.iter().map(ball)), DisjointSets::new(given.len()));
        let lone_operand = |vertex: &Vertex| (!vertex.is_contact()).then(|| scene.nodes[vertex.nodes[0]].1);
        for (i, own) in given.iter().enumerate() {
            for j in tree.overlapping(ball(own).grown(0.5 * scene.fuzz)).filter(|&j| j < i) {
                let may_join = lone_operand(own).zip(lone_operand(&given[j])).is_none_or(|(a, b)| scene.may_meet(a, b));
                if may_join && own.point.distance(given[j].point) <= scene.reach(own.tolerance, given[j].tolerance) {
                    sets.join(i, j);
                }
            }
        }
        let list = sets
            .groups()
            .into_iter()
            .map(|group| combined(&group.iter().map(|&i| &given[i]).collect::<Vec<_>>()))
            .collect();
        let mut all = Self { list, along: Vec::new(), on_face: Vec::new() };
        all.file(scene);
        all
    }

    fn file(&mut self, scene: &Scene) {
        let mut of_node = vec![0; scene.nodes.len()];
        self.list.iter().enumerate().for_each(|(i, vertex)| vertex.nodes.iter().for_each(|&node| of_node[node] = i));
        self.along = scene
            .edges
            .iter()
            .map(|near| near.edge.range().ends().into_iter().zip(near.nodes.map(|node| of_node[node])).collect())
            .collect();
        self.on_face = vec![Vec::new(); scene.faces.len()];
        for (i, vertex) in self.list.iter().enumerate() {
            for &(edge, t) in &vertex.cuts {
                let (along, own) = (&mut self.along[edge], &scene.edges[edge].edge);
                // An edge may come back to a vertex, but only after it has been away from it.
                let is_there = |(other, at): (f64, usize)| {
                    at == i
                        && stays(
                            |t| own.point(t),
                            t,
                            other,
                            |point| point.distance(vertex.point) <= 8.0 * vertex.tolerance.max(scene.fuzz),
                        )
                };
                if own.range().lo < t
                    && t < own.range().hi
                    && !neighbours(along, t).any(|entry| entry.0 == t || is_there(entry))
                {
                    along.insert(along.partition_point(|entry| entry.0 < t), (t, i));
                }
            }
            vertex.inside.iter().for_each(|&face| self.on_face[face].push(i));
        }
        for (near, along) in scene.edges.iter().zip(&self.along) {
            near.faces.iter().for_each(|&face| {
                self.on_face[face].extend(along.iter().map(|entry| entry.1).filter(|&i| self.list[i].is_contact()))
            });
        }
        for list in &mut self.on_face {
            list.sort_unstable();
            list.dedup();
        }
    }

    /// Finds the edges, or else the faces, of another operand that each node is on.
    fn place_nodes(&mut self, scene: &Scene) {
        for (i, vertex) in self.list.iter_mut().enumerate() {
            let meets = |operand: usize| vertex.nodes.iter().any(|&node| scene.may_meet(scene.nodes[node].1, operand));
            let (point, ball) = (vertex.point, Aabb::point(vertex.point).grown(vertex.tolerance));
            let (mut cuts, mut bordered) = (Vec::new(), Vec::new());
            for (place, near) in scene.edge_tree.overlapping(ball).map(|place| (place, &scene.edges[place])) {
                let is_end = self.along[place].iter().any(|entry| entry.1 == i);
                let found = (!is_end && meets(near.operand))
                    .then(|| near.edge.nearest(point, scene.reach(vertex.tolerance, near.edge.tolerance())))
                    .flatten();
                cuts.extend(found.map(|(t, _)| (place, t)));
                bordered.extend(near.faces.iter().copied().filter(|_| is_end || found.is_some()));
            }
            let holds = |place: &usize| {
                let near = &scene.faces[*place];
                meets(near.operand)
                    && !bordered.contains(place)
                    && near.face.nearest_inside(point, scene.reach(vertex.tolerance, near.face.tolerance())).is_some()
            };
            vertex.inside = scene.face_tree.overlapping(ball).filter(holds).collect();
            vertex.cuts = cuts;
        }
        self.file(scene);
    }

    /// Finds the further edges that each contact is on. Of two edges that coincide, one may have been spared the test
    /// against a face that the other has met.
    fn place_on_edges(&mut self, scene: &Scene) {
        for (i, vertex) in self.list.iter_mut().enumerate().filter(|(_, vertex)| vertex.is_contact()) {
            for place in scene.edge_tree.overlapping(Aabb::point(vertex.point).grown(vertex.tolerance)) {
                let edge = &scene.edges[place].edge;
                if self.along[place].iter().all(|entry| entry.1 != i) {
                    let found = edge.nearest(vertex.point, scene.reach(vertex.tolerance, edge.tolerance()));
                    vertex.cuts.extend(found.map(|(t, _)| (place, t)));
                }
            }
        }
        self.file(scene);
    }

    /// Finds the further faces that each contact is well inside. There are some only where an operand touches itself
    /// without an edge, as a bore does that just reaches a wall.
    fn place_contacts(&mut self, scene: &Scene) {
        let mut has_found = false;
        for (i, vertex) in self.list.iter_mut().enumerate().filter(|(_, vertex)| vertex.is_contact()) {
            for place in scene.face_tree.overlapping(Aabb::point(vertex.point).grown(vertex.tolerance)) {
                // A sheet's edge lies on the face that it is tangent to, however near to its border, and is not met with it.
                let is_inside = || {
                    let face = &scene.faces[place].face;
                    match scene.tangencies {
                        Some(_) => {
                            face.nearest_inside(vertex.point, scene.reach(vertex.tolerance, face.tolerance())).is_some()
                        }
                        None => scene.is_well_inside(place, vertex.point, vertex.tolerance),
                    }
                };
                if self.on_face[place].binary_search(&i).is_err() && is_inside() {
                    vertex.inside.push(place);
                    has_found = true;
                }
            }
        }
        if has_found {
            self.file(scene);
        }
    }

    /// The new vertices at which an edge meets later ones of the scene.
    fn edge_contacts(&self, scene: &Scene, place: usize) -> Vec<Vertex> {
        let (own, mut found) = (&scene.edges[place], Vec::new());
        let others = scene.edge_tree.overlapping(own.edge.bounds().grown(own.edge.tolerance()));
        for other in others.filter(|&other| other > place && scene.may_meet(own.operand, scene.edges[other].operand)) {
            let (edge, theirs) = (&own.edge, &scene.edges[other].edge);
            let Some((a, b)) = edge.segments().zip(theirs.segments()) else { continue };
            let reach = scene.reach(edge.tolerance(), theirs.tolerance());
            let is_shared = |entry: &&(f64, usize)| self.along[other].iter().any(|theirs| theirs.1 == entry.1);
            let mut known: Vec<(f64, f64)> = self.along[place]
                .iter()
                .filter(is_shared)
                .map(|&(t, vertex)| (t, self.list[vertex].tolerance))
                .collect();
            for [t, s] in curves::with_curve(a, b, reach) {
                if neighbours(&known, t).any(|(there, loose)| {
                    stays(
                        |t| edge.point(t),
                        t,
                        there,
                        |point| theirs.nearest(point, MARGIN * reach.max(loose)).is_some(),
                    )
                }) {
                    continue;
                }
                known.insert(known.partition_point(|entry| entry.0 < t), (t, reach));
                // The vertex is nearer to the edge that is known more closely.
                let share = edge.tolerance() / (edge.tolerance() + theirs.tolerance());
                let (from, to) = (edge.point(t), theirs.point(s));
                let tolerance =
                    edge.tolerance().max(theirs.tolerance()).max(MARGIN * share.max(1.0 - share) * from.distance(to));
                found.push(Vertex {
                    point: from.lerp(to, share),
                    tolerance,
                    cuts: vec![(place, t), (other, s)],
                    ..Vertex::default()
                });
            }
        }
        found
    }

    /// The new vertices at which an edge meets the faces of another operand.
    fn face_contacts(&self, scene: &Scene, place: usize) -> Vec<Vertex> {
        let (near, mut found) = (&scene.edges[place], Vec::new());
        let (edge, Some(segments)) = (&near.edge, near.edge.segments()) else { return found };
        for other in scene
            .face_tree
            .overlapping(edge.bounds().grown(edge.tolerance()))
            .filter(|&other| scene.faces[other].operand != near.operand)
            // Faces that only touch do so along edges, and those have been met already.
            .filter(|&other| near.faces.iter().all(|&own| scene.may_cross(own, other)))
        {
            let (face, on_face) = (&scene.faces[other].face, &self.on_face[other]);
            let (sheet, reach) = (face.sheet(), scene.reach(edge.tolerance(), face.tolerance()));
            let mut contacts = curves::with_sheet(segments, &sheet, face.hull(), reach);
            let runs = curves::runs(&contacts);
            contacts.retain(|contact| face.encloses(face.wrap(contact.uv)));
            contacts.sort_by_key(|contact| contact.manner);
            let shared = self.along[place].iter().filter(|entry| on_face.binary_search(&entry.1).is_ok());
            let mut known: Vec<(f64, f64)> = shared.map(|&(t, vertex)| (t, self.list[vertex].tolerance)).collect();
            let mut add = |t: f64, known: &mut Vec<(f64, f64)>| {
                known.insert(known.partition_point(|entry| entry.0 < t), (t, reach));
                found.push(on_face_at(scene, place, t, other));
            };
            // One contact stands for all that are in a stretch that follows the face.
            let mut is_met = vec![false; runs.len()];
            contacts.retain(|contact| {
                let run = runs.partition_point(|run| run.hi < contact.t);
                !(runs.get(run).is_some_and(|own| own.contains(contact.t)) && std::mem::replace(&mut is_met[run], true))
            });
            for contact in &contacts {
                let is_on = |loose: f64| {
                    move |point: DVec3| {
                        let is_near = |found: Probe| found.foot.distance(point) <= MARGIN * reach.max(loose);
                        is_near(sheet.probe(point, contact.uv)) || is_near(sheet.locate(point))
                    }
                };
                if !neighbours(&known, contact.t)
                    .any(|(there, loose)| stays(|t| edge.point(t), contact.t, there, is_on(loose)))
                {
                    add(contact.t, &mut known);
                }
            }
            for own in near.faces.iter().map(|&own| &scene.faces[own].face).filter(|_| !runs.is_empty()) {
                let stretches: Vec<Interval> =
                    known.windows(2).map(|pair| Interval::new(pair[0].0, pair[1].0)).collect();
                for t in own.uses(edge).flat_map(|coedge| {
                    stretches.iter().flat_map(move |&stretch| branch_points(own, coedge, face, stretch, reach))
                }) {
                    add(t, &mut known);
                }
            }
        }
        found
    }
}

/// The vertex at which an edge of the scene meets a face of it. It cuts the face's own edges too, if it is on them.
fn on_face_at(scene: &Scene, place: usize, t: f64, face: usize) -> Vertex {
    let edge = &scene.edges[place].edge;
    let (point, tolerance) = (edge.point(t), edge.tolerance());
    let mut vertex = Vertex { point, tolerance, cuts: vec![(place, t)], inside: vec![face], ..Vertex::default() };
    for other in scene.edge_tree.overlapping(Aabb::point(point).grown(tolerance)) {
        let NearEdge { edge: border, faces, .. } = &scene.edges[other];
        if faces.contains(&face)
            && let Some((t, distance)) = border.nearest(point, scene.reach(tolerance, border.tolerance()))
        {
            vertex.cuts.push((other, t));
            vertex.tolerance = vertex.tolerance.max(border.tolerance()).max(MARGIN * distance);
        }
    }
    vertex
}

/// One vertex for several. It is amid their nodes if they have any, and otherwise where the first is.
fn combined(group: &[&Vertex]) -> Vertex {
    let nodes: Vec<DVec3> = group.iter().filter(|vertex| !vertex.nodes.is_empty()).map(|vertex| vertex.point).collect();
    let point = if nodes.is_empty() {
        group[0].point
    } else {
        nodes[0] + nodes.iter().map(|node| node - nodes[0]).sum::<DVec3>() / nodes.len() as f64
    };
    let mut merged = Vertex { point, ..Vertex::default() };
    for vertex in group {
        let apart = vertex.point.distance(point);
        merged.tolerance = merged.tolerance.max(if apart < 0.01 * vertex.tolerance {
            vertex.tolerance
        } else {
            vertex.tolerance + apart
        });
        merged.nodes.extend(&vertex.nodes);
        merged.cuts.extend(&vertex.cuts);
        merged.inside.extend(&vertex.inside);
    }
    merged
}
