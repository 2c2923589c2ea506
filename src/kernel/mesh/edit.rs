//! Changing the points of an edge in a mesh whose faces are set, and meshing parts of a body again.
//!
//! After a change, each face beside the edge is triangulated on its new outline with its old sides as constraints. So
//! it keeps every triangle that is still valid, and none can turn over.

use rustc_hash::FxHashSet;

use super::delaunay::{self, Extras};
use super::{BodyMesh, Controls, EdgeMesh, FaceMesh, generate};
use crate::error::Result;
use crate::math::polygon::orient;
use crate::math::{DVec2, DVec3};

/// A change to the inner points of an edge. Points are given by their places on it.
#[derive(Clone, Debug)]
pub enum EdgeEdit {
    Move {
        point: usize,
        t: f64,
    },
    Insert {
        after: usize,
        ts: Vec<f64>,
    },
    /// The sides that end at the point go to the next point, or else to the one before.
    Delete {
        point: usize,
        towards_next: bool,
    },
}

impl EdgeEdit {
    fn apply(&self, mesh: &mut EdgeMesh, point_at: impl Fn(f64) -> DVec3) -> Result<()> {
        let count = mesh.ts.len();
        let (replaced, ts) = match *self {
            Self::Move { point, t } => (point..point + 1, vec![t]),
            Self::Insert { after, ref ts } => (after + 1..after + 1, ts.clone()),
            Self::Delete { point, .. } => (point..point + 1, Vec::new()),
        };
        ensure!(replaced.start > 0 && replaced.end < count, Index, "only points between its two Nodes can change");
        let (lo, hi) = (mesh.ts[replaced.start - 1], mesh.ts[replaced.end]);
        let rises = [&[lo], &ts[..], &[hi]].concat().is_sorted_by(|a, b| a < b);
        ensure!(rises, Range, "t must rise from {lo} to {hi}, which are those of the points on either side");
        mesh.points.splice(replaced.clone(), ts.iter().map(|&t| point_at(t)));
        mesh.ts.splice(replaced, ts);
        Ok(())
    }

    /// The place that an old point has after the change; for one that is deleted, that of its heir.
    fn moved(&self, old: usize) -> usize {
        match *self {
            Self::Insert { after, ref ts } if old > after => old + ts.len(),
            Self::Delete { point, towards_next } if old > point || old == point && !towards_next => old - 1,
            _ => old,
        }
    }
}

impl BodyMesh {
    /// This mesh after a change to the edge at `place`.
    pub fn edited(&self, place: usize, edit: &EdgeEdit) -> Result<Self> {
        let (index, mut made) = (self.body.index(), self.clone());
        let (edge, number) = (&index.edges[place], place + 1);
        ensure!(!edge.is_degenerate(), Degenerate, "Edge {number} is degenerate");
        let Some(own) = &mut made.edges[place] else { bail!(NoData, "Edge {number} has no points") };
        edit.apply(own, |t| edge.point(t)).map_err(|error| error.within(format_args!("Edge {number}")))?;
        for face in index.faces_at(place) {
            let Some(old) = &self.faces[face] else { continue };
            let Some(refilled) = made.refilled(face, (self, old), (place, edit))? else {
                bail!(
                    Geometry,
                    "with this change to Edge {number}, the points on the Edges do not bound Face {}",
                    face + 1
                )
            };
            made.faces[face] = Some(refilled);
        }
        Ok(made)
    }

    /// The mesh of a face on our edges that is most like the one that it had before an edit.
    fn refilled(
        &self,
        place: usize,
        (before, old): (&Self, &FaceMesh),
        (edited, edit): (usize, &EdgeEdit),
    ) -> Result<Option<FaceMesh>> {
        let (outline, is_reversed) = (self.outline(place, old)?, self.body.faces()[place].is_reversed());
        let mut mesh = outline.to_mesh();
        let (starts, on_border) = (self.segment_starts(&mesh), mesh.points.len());
        let heir = |(edge, [from, to]): (usize, [usize; 2])| {
            let point = if edge == edited { edit.moved(from) } else { from };
            let [ahead, behind] = if to > from { [1, -1] } else { [-1, 1] }.map(|step| point.wrapping_add_signed(step));
            let arriving = || starts.get(&(edge, [behind, point])).map(|&start| mesh.following(start));
            starts.get(&(edge, [point, ahead])).copied().or_else(arriving)
        };
        let Some(mut numbers) = before.segments(old).into_iter().map(heir).collect::<Option<Vec<usize>>>() else {
            return Ok(None);
        };
        numbers.extend(on_border..on_border + old.points.len() - old.border.len());
        mesh.points.extend(&old.points[old.border.len()..]);
        mesh.uvs.extend(&old.uvs[old.border.len()..]);
        let renumbered = |triangle: &[u32; 3]| triangle.map(|vertex| numbers[vertex as usize] as u32);
        let sides = inner_sides(old, &numbers, &mesh);
        let (rings, extras) = (outline.rings(), Extras { vertices: clear_vertices(old, &numbers, &mesh), sides });
        let [_, du, dv] = self.body.faces()[place].surface().tangents(self.body.faces()[place].rect().mid());
        let is_open = delaunay::conflicts(&mesh.uvs, &rings).is_empty() && rings.iter().all(|ring| ring.len() > 2);
        let scale = DVec2::new(du.length(), dv.length());
        let Some(triangles) = is_open.then(|| delaunay::triangulate(&mesh.uvs, &rings, &extras, scale)).flatten()
        else {
            return Ok(None);
        };
        mesh.triangles = triangles;
        if is_reversed {
            mesh.turn_over();
        }
        let (singles, pairs) = old.singles_and_pairs();
        let [singles, pairs] = [singles, pairs].map(|list| list.iter().map(renumbered).collect::<Vec<_>>());
        restore_order(&mut mesh, &singles, &pairs);
        drop_unused(&mut mesh);
        Ok(Some(mesh))
    }

    /// This mesh with some edges meshed anew, and then some faces and those beside those edges.
    pub fn remade(&self, edges: &[usize], faces: &[usize], controls: &Controls) -> Result<Self> {
        let (index, mut made) = (self.body.index(), self.clone());
        for &edge in edges.iter().filter(|&&edge| !index.edges[edge].is_degenerate()) {
            made.edges[edge] = None;
            index.faces_at(edge).into_iter().for_each(|face| made.faces[face] = None);
        }
        faces.iter().for_each(|&face| made.faces[face] = None);
        match faces.is_empty() && self.faces.iter().all(Option::is_none) {
            true => drop(generate::complete_edges(&mut made, controls)?),
            false => generate::complete(&mut made, controls)?,
        }
        Ok(made)
    }
}

/// The inner vertices of `mesh`, but for those that a side which `old` did not have on its border now runs through.
fn clear_vertices(old: &FaceMesh, numbers: &[usize], mesh: &FaceMesh) -> Vec<u32> {
    /// A vertex is on a side if it is within this share of the side's length from it.
    const NEAR: f64 = 1e-6;
    let side = |mesh: &FaceMesh, vertex: usize| [mesh.uvs[vertex], mesh.uvs[mesh.following(vertex)]];
    let mut sides: Vec<_> = (0..mesh.border.len()).map(|vertex| Some(side(mesh, vertex))).collect();
    for vertex in 0..old.border.len() {
        sides[numbers[vertex]].take_if(|own| *own == side(old, vertex));
    }
    let new: Vec<[DVec2; 2]> = sides.into_iter().flatten().collect();
    let is_clear = |&vertex: &usize| {
        let uv = mesh.uvs[vertex];
        !new.iter().any(|&[a, b]| (uv - a).dot(uv - b) <= 0.0 && orient(a, b, uv).abs() <= NEAR * a.distance_squared(b))
    };
    (mesh.border.len()..mesh.points.len()).filter(is_clear).map(|vertex| vertex as u32).collect()
}

/// The sides inside `old` whose triangles are still valid in `mesh`, by the `numbers` that their vertices have there.
fn inner_sides(old: &FaceMesh, numbers: &[usize], mesh: &FaceMesh) -> Vec<[u32; 2]> {
    /// A triangle that is left with less than this share of its area has been flattened.
    const LEAST_SHARE: f64 = 0.01;
    let key =
        |from: usize, to: usize| [numbers[from].min(numbers[to]), numbers[from].max(numbers[to])].map(|own| own as u32);
    let mut lost: FxHashSet<[u32; 2]> =
        (0..old.border.len()).map(|vertex| key(vertex, old.following(vertex))).collect();
    let mut sides = Vec::new();
    for [a, b, c] in old.triangles.iter().map(|triangle| triangle.map(|vertex| vertex as usize)) {
        let (own, [p, q, r]) = ([key(a, b), key(b, c), key(c, a)], [a, b, c].map(|vertex| mesh.uvs[numbers[vertex]]));
        let is_collapsed = own.iter().any(|[from, to]| from == to);
        if is_collapsed || orient(p, q, r) / orient(old.uvs[a], old.uvs[b], old.uvs[c]) > LEAST_SHARE {
            sides.extend(own);
        } else {
            lost.extend(own);
        }
    }
    sides.retain(|&side| lost.insert(side));
    sides
}

/// Puts the triangles that the mesh had before back in their order and form, and pairs those that were paired.
fn restore_order(mesh: &mut FaceMesh, singles: &[[u32; 3]], pairs: &[[u32; 3]]) {
    let key = |&[a, b, c]: &[u32; 3]| [a, b, c].min([b, c, a]).min([c, a, b]);
    let mut left: FxHashSet<[u32; 3]> = mesh.triangles.iter().map(key).collect();
    let kept = pairs.chunks_exact(2).filter(|pair| pair.iter().all(|own| left.contains(&key(own))));
    let kept: Vec<[u32; 3]> = kept.flatten().copied().collect();
    for own in &kept {
        left.remove(&key(own));
    }
    let loose = singles.iter().chain(&mesh.triangles).filter(|own| left.remove(&key(own)));
    (mesh.triangles, mesh.quads) = (loose.chain(&kept).copied().collect(), kept.len() / 2);
}

/// Removes the inner vertices that the border has passed over.
fn drop_unused(mesh: &mut FaceMesh) {
    let mut is_used = vec![false; mesh.points.len()];
    mesh.triangles.as_flattened().iter().for_each(|&vertex| is_used[vertex as usize] = true);
    let kept: Vec<usize> = (0..is_used.len()).filter(|&vertex| is_used[vertex] || vertex < mesh.border.len()).collect();
    let number = |vertex: u32| kept.partition_point(|&own| own < vertex as usize) as u32;
    mesh.triangles.iter_mut().for_each(|triangle| *triangle = triangle.map(number));
    (mesh.points, mesh.uvs) = kept.iter().map(|&vertex| (mesh.points[vertex], mesh.uvs[vertex])).unzip();
}
