//! The points at which faces of three or more operands meet.
//!
//! Where an edge has a part in such a point, it is a vertex already. The rest show once the faces have been intersected
//! two by two: two sections on one face cross there, or a section has an end of its own, such as a tangency, on a third
//! face. They become vertices too, and the pairs of faces that they lie on are intersected again.

use super::scene::Scene;
use super::sections::Found;
use super::vertices::stays;
use crate::geom::{Curve, Segments};
use crate::intersect::curves;
use crate::math::tolerance::{LINEAR, MARGIN};
use crate::math::{Aabb, BoxTree, DVec3, DisjointSets, Interval, parallel};
use crate::topo::Node;

/// A new vertex, and the faces of the scene that it is inside.
pub struct TriplePoint {
    pub node: Node,
    pub faces: Vec<usize>,
}

/// A section, as it lies on one of its two faces.
struct Trace<'a> {
    found: &'a Found,
    curve: &'a Curve,
    range: Interval,
    segments: std::sync::Arc<Segments>,
}

/// `found` has the sections of each pair of faces, and `on_face` the vertices on each face, as places in `nodes`.
pub fn find(scene: &Scene, found: &[Found], on_face: &[Vec<usize>], nodes: &[Node]) -> Vec<TriplePoint> {
    let reach = scene.reach(LINEAR, LINEAR);
    let mut pairs_on: Vec<Vec<&Found>> = vec![Vec::new(); scene.faces.len()];
    for own in found.iter().filter(|own| !own.sections.list.is_empty()) {
        own.faces.iter().for_each(|&face| pairs_on[face].push(own));
    }
    let places: Vec<usize> = (0..scene.faces.len()).filter(|&face| pairs_on[face].len() > 1).collect();
    let of_faces = parallel::map(&places, |&face| crossings_on(scene, face, &pairs_on[face], &on_face[face], nodes));
    let added = found.iter().flat_map(|own| own_ends(own).map(|point| (point, own.faces.to_vec())));
    let spots: Vec<(DVec3, Vec<usize>)> = added.chain(of_faces.into_iter().flatten()).collect();
    let ball = |point: DVec3| Aabb::point(point).grown(2.0 * reach);
    let (tree, mut sets) = (BoxTree::new(spots.iter().map(|spot| ball(spot.0))), DisjointSets::new(spots.len()));
    spots.iter().enumerate().for_each(|(i, spot)| tree.overlapping(ball(spot.0)).for_each(|j| sets.join(i, j)));
    let vertex = |group: Vec<usize>| {
        let node = Node::new(spots[group[0]].0);
        group.iter().for_each(|&i| node.cover(spots[i].0));
        let mut faces: Vec<usize> = group.iter().flat_map(|&i| spots[i].1.clone()).collect();
        let near = scene.face_tree.overlapping(ball(node.point()));
        faces.extend(near.filter(|&face| scene.is_well_inside(face, node.point(), node.tolerance())));
        faces.sort_unstable();
        faces.dedup();
        let mut operands: Vec<usize> = faces.iter().map(|&face| scene.faces[face].operand).collect();
        operands.dedup();
        (operands.len() > 2).then_some(TriplePoint { node, faces })
    };
    sets.groups().into_iter().filter_map(vertex).collect()
}

/// The ends that the sections of two faces have added for themselves.
fn own_ends(found: &Found) -> impl Iterator<Item = DVec3> {
    let ends = found.sections.list.iter().flat_map(|section| section.ends);
    ends.filter_map(|end| Some(found.sections.added_points[end.checked_sub(found.shared.len())?]))
}

/// The points, other than its vertices, at which a face's sections with two other operands meet. Each has its three faces.
fn crossings_on(
    scene: &Scene,
    face: usize,
    pairs: &[&Found],
    vertices: &[usize],
    nodes: &[Node],
) -> Vec<(DVec3, Vec<usize>)> {
    let other = |found: &Found| found.faces[usize::from(found.faces[0] == face)];
    let hulls = BoxTree::new(pairs.iter().map(|found| scene.faces[other(found)].face.hull().grown(LINEAR)));
    let are_rivals = |a: &Found, b: &Found| scene.faces[other(a)].operand != scene.faces[other(b)].operand;
    let has_rival =
        |found: &&&Found| hulls.overlapping(scene.faces[other(found)].face.hull()).any(|i| are_rivals(found, pairs[i]));
    let mut traces = Vec::new();
    for &found in pairs.iter().filter(has_rival) {
        for path in found.sections.list.iter().map(|section| &section.path) {
            traces.push(Trace {
                found,
                curve: &path.curve,
                range: path.range,
                segments: path.curve.segments(path.range),
            });
        }
    }
    let reach = scene.reach(LINEAR, LINEAR);
    let tree = BoxTree::new(traces.iter().map(|trace| trace.segments.tree.bounds().grown(reach)));
    let mut crossings = Vec::new();
    for (i, own) in traces.iter().enumerate() {
        for theirs in tree.overlapping(own.segments.tree.bounds()).filter(|&j| j < i).map(|j| &traces[j]) {
            if !are_rivals(own.found, theirs.found) {
                continue;
            }
            let is_on_theirs =
                |point: DVec3| theirs.segments.nearest(theirs.curve, point, MARGIN * 2.0 * reach).is_some();
            let mut known = own.range.ends().to_vec();
            for [t, s] in curves::with_curve((own.curve, &own.segments), (theirs.curve, &theirs.segments), reach) {
                // Sections that run together meet at their ends, or at the one point that stands for the stretch.
                let point = own.curve.point(t).midpoint(theirs.curve.point(s));
                let is_vertex = |&vertex: &usize| {
                    nodes[vertex].point().distance(point) <= 2.0 * (nodes[vertex].tolerance() + reach)
                };
                if !vertices.iter().any(is_vertex)
                    && !known.iter().any(|&there| stays(|t| own.curve.point(t), t, there, is_on_theirs))
                {
                    known.push(t);
                    crossings.push((point, vec![face, other(own.found), other(theirs.found)]));
                }
            }
        }
    }
    crossings
}
