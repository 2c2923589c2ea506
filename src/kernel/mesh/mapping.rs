//! The same mesh on another body of the same topology.
//!
//! Points keep their shares of the lengths of edges. Inside a face they keep their weights in a frame: the
//! triangulation of the face's border alone.

use super::delaunay::{self, Extras};
use super::locate::Locator;
use super::{BodyMesh, EdgeMesh, FaceMesh, smooth};
use crate::error::Result;
use crate::geom::Curve;
use crate::math::polygon::orient;
use crate::math::{Aabb, DVec2, Interval, shares};
use crate::topo::matching::Mapping;
use crate::topo::{Body, Edge};

impl BodyMesh {
    /// This complete mesh on `target`, whose parts `mapping` pairs with those of our body.
    ///
    /// A face's vertices keep their numbers, unless its parameters are mirrored: its loops must then run the other way.
    pub fn mapped(&self, target: &Body, mapping: &Mapping) -> Result<Self> {
        let (mut made, mut backwards) = (Self::empty(target), Vec::new());
        for (place, own) in self.edges.iter().enumerate() {
            let (edge, other) = (&self.body.index().edges[place], &target.index().edges[mapping.edges[place]]);
            backwards.push(self.runs_against(place, target, mapping)?);
            if let Some(own) = own.as_ref().filter(|_| !edge.is_degenerate()) {
                made.edges[mapping.edges[place]] = Some(mapped_edge(own, [edge, other], backwards[place]));
            }
        }
        for (place, own) in self.faces.iter().enumerate().filter_map(|(place, own)| Some((place, own.as_ref()?))) {
            let face = self.mapped_face(own, [place, mapping.faces[place]], &made, (mapping, &backwards));
            made.faces[mapping.faces[place]] =
                Some(face.map_err(|error| error.within(format_args!("Face {}", place + 1)))?);
        }
        Ok(made)
    }

    /// Whether the partner of an edge runs the other way; an error if it is not connected alike.
    fn runs_against(&self, place: usize, target: &Body, mapping: &Mapping) -> Result<bool> {
        let (from, to) = (self.body.index(), target.index());
        let (edge, other) = (&from.edges[place], &to.edges[mapping.edges[place]]);
        let own = edge.nodes().each_ref().map(|node| mapping.nodes[from.place(node.id())]);
        let [start, end] = other.nodes().each_ref().map(|node| to.place(node.id()));
        let is_alike = (own == [start, end] || own == [end, start]) && edge.is_degenerate() == other.is_degenerate();
        ensure!(is_alike, Topology, "Edge {} and its partner do not have the same Nodes", place + 1);
        if start != end {
            return Ok(own[0] != start);
        }
        // A closed edge runs the same way about the normals of a face and its partner.
        let against = |face: usize| {
            let (face, partner) = (&from.faces[face], &to.faces[mapping.faces[face]]);
            let (own, theirs): (Vec<_>, Vec<_>) = (face.uses(edge).collect(), partner.uses(other).collect());
            let ([own], [theirs]) = (&own[..], &theirs[..]) else { return None };
            Some(face.runs_forward(own) != partner.runs_forward(theirs))
        };
        Ok(from.faces_at(place).into_iter().find_map(against).unwrap_or(false))
    }

    /// The mesh of the face at `to` in `made`, whose edges are set, that is like ours at `from`.
    fn mapped_face(
        &self,
        own: &FaceMesh,
        [from, to]: [usize; 2],
        made: &Self,
        (mapping, backwards): (&Mapping, &[bool]),
    ) -> Result<FaceMesh> {
        let (face, partner) = (&self.body.faces()[from], &made.body.faces()[to]);
        let outline = made.outline(to, own)?.to_mesh();
        let (starts, segments) = (made.segment_starts(&outline), self.segments(own));
        // For each of our vertices on the border, the one in the outline that starts the partner of its segment.
        let partners = |is_mirrored: bool| {
            let start = |&(edge, points): &(usize, [usize; 2])| {
                let last = self.edges[edge].as_ref()?.ts.len() - 1;
                let [a, b] = points.map(|point| if backwards[edge] { last - point } else { point });
                starts.get(&(mapping.edges[edge], if is_mirrored { [b, a] } else { [a, b] })).copied()
            };
            let found: Vec<usize> = segments.iter().map(start).collect::<Option<_>>()?;
            let is_joined = (0..found.len()).all(|i| match is_mirrored {
                true => outline.following(found[own.following(i)]) == found[i],
                false => outline.following(found[i]) == found[own.following(i)],
            });
            (is_joined && found.len() == outline.border.len()).then_some((is_mirrored, found))
        };
        let expected = face.is_reversed() != partner.is_reversed();
        let Some((is_mirrored, found)) = partners(expected).or_else(|| partners(!expected)) else {
            bail!(Topology, "it and its partner are not bounded alike")
        };
        let mut mesh = own.clone();
        for (vertex, &start) in found.iter().enumerate() {
            let corner = if is_mirrored { outline.following(start) } else { start };
            (mesh.points[vertex], mesh.uvs[vertex]) = (outline.points[corner], outline.uvs[corner]);
            mesh.border[vertex] = outline.border[corner];
        }
        carry_inside(own, &mut mesh, is_mirrored)?;
        for vertex in mesh.border.len()..mesh.points.len() {
            mesh.points[vertex] = partner.surface().point(mesh.uvs[vertex]);
        }
        if is_mirrored {
            reverse_loops(&mut mesh);
        }
        if is_mirrored != expected {
            mesh.turn_over();
        }
        Ok(mesh)
    }
}

fn mapped_edge(own: &EdgeMesh, [edge, other]: [&Edge; 2], is_backwards: bool) -> EdgeMesh {
    /// The change in a segment's share of its edge that is let pass.
    const SLIGHT: f64 = 1e-7;
    let Some((curve, onto)) = edge.curve().zip(other.curve()) else { return EdgeMesh::through(other, &[]) };
    let mut shares = length_shares(curve, &own.ts);
    let mut fractions: Vec<f64> = own.ts.iter().map(|&t| edge.range().fraction(t)).collect();
    if is_backwards {
        [shares, fractions] = [shares, fractions].map(|list| list.iter().rev().map(|share| 1.0 - share).collect());
    }
    // On a body that has barely changed the points keep their shares of the range, as finite differences expect.
    let (ts, inner) = (fractions.iter().map(|&share| other.range().at(share)).collect::<Vec<_>>(), 1..shares.len() - 1);
    let drifts: Vec<f64> = length_shares(onto, &ts).iter().zip(&shares).map(|(new, old)| new - old).collect();
    match drifts.windows(2).all(|pair| (pair[1] - pair[0]).abs() <= SLIGHT) {
        true => EdgeMesh::through(other, &ts[inner]),
        false => EdgeMesh::through(other, &onto.at_length_shares(other.range(), &shares[inner])),
    }
}

/// The share of the length of a curve, between the first and the last of `ts`, that lies before each.
fn length_shares(curve: &Curve, ts: &[f64]) -> Vec<f64> {
    shares(ts.windows(2).map(|pair| curve.length(Interval::new(pair[0], pair[1]))))
}

/// Gives the inner vertices of `mesh`, a copy of `own` whose border has moved, their new parameters.
fn carry_inside(own: &FaceMesh, mesh: &mut FaceMesh, is_mirrored: bool) -> Result<()> {
    let starts = [0].into_iter().chain(own.loop_ends.iter().copied());
    let rings: Vec<Vec<u32>> =
        starts.zip(&own.loop_ends).map(|(start, &end)| (start as u32..end as u32).collect()).collect();
    if own.points.len() > own.border.len() {
        let size = Aabb::of(own.uvs.iter().map(|uv| uv.extend(0.0))).rect().size();
        let frame = delaunay::triangulate(&own.uvs, &rings, &Extras::default(), size.recip());
        let Some(frame) = frame else { bail!(Geometry, "the points on its Edges do not bound it") };
        let locator = Locator::new(&own.uvs, &frame);
        for vertex in own.border.len()..own.points.len() {
            let Some((place, weights)) = locator.find(&own.uvs, &frame, own.uvs[vertex]) else { continue };
            mesh.uvs[vertex] = (0..3).map(|k| weights[k] * mesh.uvs[frame[place][k] as usize]).sum();
        }
    }
    let area = |uvs: &[DVec2], place: usize| {
        let [a, b, c] = own.triangles[place].map(|vertex| uvs[vertex as usize]);
        orient(a, b, c)
    };
    let sense = if is_mirrored { -1.0 } else { 1.0 };
    let is_folded = |uvs: &[DVec2], place: usize| sense * area(uvs, place) * area(&own.uvs, place) < 0.0;
    let is_flat = smooth::unfold(&mut mesh.uvs, own.border.len(), &own.triangles, is_folded);
    ensure!(is_flat, Geometry, "its partner differs so much in shape that triangles would turn over");
    Ok(())
}

/// Numbers each loop the other way round from its first vertex.
fn reverse_loops(mesh: &mut FaceMesh) {
    let mut numbers: Vec<u32> = (0..mesh.points.len() as u32).collect();
    for (start, &end) in [0].iter().chain(&mesh.loop_ends).map(|start| start + 1).zip(&mesh.loop_ends) {
        numbers[start..end].reverse();
        mesh.points[start..end].reverse();
        mesh.uvs[start..end].reverse();
        mesh.border[start..end].reverse();
    }
    mesh.triangles.as_flattened_mut().iter_mut().for_each(|vertex| *vertex = numbers[*vertex as usize]);
}
