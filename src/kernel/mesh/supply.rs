//! Meshes of edges and faces that a client or a file supplies, checked and put in the kernel's order.

use super::outline::Outline;
use super::triangulation::{BORDER, UNMATCHED, link_sides};
use super::{BodyMesh, EdgeMesh, FaceMesh};
use crate::error::Result;
use crate::math::polygon::orient;
use crate::math::{Aabb, BoxTree, DVec2, DVec3, least_by};

/// How many tolerances a supplied point may be from the one that it stands for. Files round their numbers.
const MOST_TOLERANCES: f64 = 10.0;

impl BodyMesh {
    /// Sets the points of an edge none of whose faces is set. Its ends are moved onto its nodes exactly.
    pub fn set_edge(&mut self, place: usize, ts: &[f64], points: &[DVec3]) -> Result<()> {
        let index = self.body.index();
        let edge = &index.edges[place];
        ensure!(ts.len() >= 2, NoData, "an edge needs two points or more");
        if edge.is_degenerate() {
            return Ok(());
        }
        if let Some(i) = ts.windows(2).position(|pair| pair[0] >= pair[1]) {
            bail!(Range, "t does not rise from point {} to point {}", i + 1, i + 2);
        }
        if let Some(face) = index.faces_at(place).into_iter().find(|&face| self.faces[face].is_some()) {
            bail!(Exists, "Face {} is already set on this edge", face + 1);
        }
        let mut points = points.to_vec();
        for (node, end) in edge.nodes().iter().zip([0, ts.len() - 1]) {
            let distance = node.point().distance(points[end]);
            ensure!(
                distance <= MOST_TOLERANCES * node.tolerance(),
                Range,
                "point {} is {distance:.3e} from the edge's node",
                end + 1
            );
            points[end] = node.point();
        }
        self.edges[place] = Some(EdgeMesh { ts: ts.to_vec(), points });
        Ok(())
    }

    /// Sets the triangles of a face whose edges are set. The border is found by its coordinates and moved to the front.
    /// The holes may all be left out.
    pub fn set_face(&mut self, place: usize, points: &[DVec3], uvs: &[DVec2], triangles: &[[u32; 3]]) -> Result<()> {
        let face = &self.body.faces()[place];
        ensure!(points.len() >= 3 && !triangles.is_empty(), NoData, "a face needs three vertices and a triangle");
        if let Some(i) = triangles
            .iter()
            .position(|&[a, b, c]| a.max(b).max(c) as usize >= points.len() || a == b || b == c || c == a)
        {
            bail!(Index, "triangle {} names a vertex twice, or one that is not among the {}", i + 1, points.len());
        }
        let attempt = |with_holes: bool| {
            adopt(&Outline::new(self.body.index(), face, &self.edges, with_holes)?, face, points, uvs, triangles)
        };
        let made = attempt(true)
            .or_else(|error| if face.loops().len() > 1 { attempt(false).map_err(|_| error) } else { Err(error) })?;
        self.faces[place] = Some(made);
        Ok(())
    }
}

fn adopt(
    outline: &Outline,
    face: &crate::topo::Face,
    points: &[DVec3],
    uvs: &[DVec2],
    triangles: &[[u32; 3]],
) -> Result<FaceMesh> {
    let (mut mesh, mut numbers) = (outline.to_mesh(), vec![UNMATCHED; points.len()]);
    let tree = BoxTree::new(points.iter().map(|&point| Aabb::point(point)));
    for (place, corner) in outline.corners.iter().enumerate() {
        let coedge = outline.runs[corner.run].coedge;
        let reach = MOST_TOLERANCES * coedge.edge.tolerance().max(coedge.start().tolerance());
        let near: Vec<usize> =
            tree.overlapping(Aabb::point(corner.point).grown(reach)).filter(|&i| numbers[i] == UNMATCHED).collect();
        // Of the vertices that are nearest in space, as the two on a seam are, the one that is nearest in (u, v).
        let least = near.iter().map(|&i| points[i].distance(corner.point)).fold(f64::INFINITY, f64::min);
        let nearest = near.into_iter().filter(|&i| points[i].distance(corner.point) <= least + 1e-3 * reach);
        let Some(found) = least_by(nearest, |&i| uvs[i].distance(corner.uv)) else {
            bail!(NotFound, "no vertex is at {}, on Edge {}", corner.point, corner.edge + 1);
        };
        (numbers[found], mesh.uvs[place]) = (place as u32, uvs[found]);
    }
    for (i, number) in numbers.iter_mut().enumerate().filter(|(_, number)| **number == UNMATCHED) {
        *number = mesh.points.len() as u32;
        mesh.points.push(points[i]);
        mesh.uvs.push(uvs[i]);
    }
    mesh.triangles = triangles.iter().map(|triangle| triangle.map(|vertex| numbers[vertex as usize])).collect();
    let area: f64 = mesh
        .triangles
        .iter()
        .map(|triangle| triangle.map(|vertex| mesh.uvs[vertex as usize]))
        .map(|[a, b, c]| orient(a, b, c))
        .sum();
    let mut flat = mesh.clone();
    if area < 0.0 {
        flat.turn_over();
    }
    let on_border = |from: u32, to: u32| {
        ((from as usize) < mesh.border.len() && mesh.following(from as usize) == to as usize).then_some(from)
    };
    // Linking searches the sides at a vertex once for each of them.
    let mut valences = vec![0_usize; mesh.points.len()];
    flat.triangles.as_flattened().iter().for_each(|&vertex| valences[vertex as usize] += 1);
    crate::math::effort::spend(valences.iter().map(|count| count * count / 16).sum());
    let twins = link_sides(flat.triangles.as_flattened(), mesh.points.len(), on_border);
    if let Some(side) = twins.iter().position(|&twin| twin == UNMATCHED) {
        bail!(Topology, "a side of triangle {} has no neighbour and is on no edge", side / 3 + 1);
    }
    let covered = twins.iter().filter(|&&twin| twin & BORDER != 0).count();
    ensure!(
        covered == mesh.border.len(),
        Topology,
        "the triangles have {covered} sides on the edges, which have {} segments",
        mesh.border.len()
    );
    if (area < 0.0) != face.is_reversed() {
        mesh.turn_over();
    }
    Ok(mesh)
}
