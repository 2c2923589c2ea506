//! A mesh of quadrilaterals alone, made by cutting each triangle into three and each quadrilateral into four.

use rustc_hash::FxHashMap;

use super::{BodyMesh, EdgeMesh, FaceMesh, smooth};
use crate::error::Result;
use crate::math::{DVec2, DVec3, parallel};
use crate::topo::Face;

impl BodyMesh {
    /// This complete mesh with every side halved. If `improves`, the new inner vertices move to square the corners.
    pub fn quadded(&self, improves: bool) -> Result<Self> {
        self.require_memory(1024, "making the quadrilaterals");
        let mut made = Self::empty(&self.body);
        for ((new, own), edge) in made.edges.iter_mut().zip(self.edges.iter().flatten()).zip(&self.body.index().edges) {
            if !edge.is_degenerate() {
                let mut halved = EdgeMesh { ts: vec![own.ts[0]], points: vec![own.points[0]] };
                for (pair, &end) in own.ts.windows(2).zip(&own.points[1..]) {
                    halved.ts.extend([pair[0].midpoint(pair[1]), pair[1]]);
                    halved.points.extend([edge.point(pair[0].midpoint(pair[1])), end]);
                }
                *new = Some(halved);
            }
        }
        let faces: Vec<(usize, &FaceMesh)> = self.faces.iter().flatten().enumerate().collect();
        let faces = parallel::map(&faces, |&(place, own)| self.quadded_face(place, own, &made, improves).map(Some));
        made.faces = faces.into_iter().collect::<Result<_>>()?;
        Ok(made)
    }

    /// The quadrilaterals of one face on the edges of `halved`.
    fn quadded_face(&self, place: usize, own: &FaceMesh, halved: &Self, improves: bool) -> Result<FaceMesh> {
        let (face, outline) = (&self.body.faces()[place], halved.outline(place, own)?);
        let mut mesh = outline.to_mesh();
        let starts = halved.segment_starts(&mesh);
        let start = |(edge, [from, to]): (usize, [usize; 2])| Some(*starts.get(&(edge, [2 * from, from + to]))? as u32);
        let Some(mut numbers) = self.segments(own).into_iter().map(start).collect::<Option<Vec<u32>>>() else {
            bail!(Degenerate, "Face {} has a closed Edge of fewer than three segments", place + 1)
        };
        let key = |a: u32, b: u32| [a.min(b), a.max(b)];
        let on_border = |vertex: usize| {
            (key(numbers[vertex], numbers[own.following(vertex)]), mesh.following(numbers[vertex] as usize) as u32)
        };
        let mut middles: FxHashMap<[u32; 2], u32> = (0..own.border.len()).map(on_border).collect();
        numbers.extend((mesh.points.len() as u32..).take(own.points.len() - own.border.len()));
        mesh.points.extend(&own.points[own.border.len()..]);
        mesh.uvs.extend(&own.uvs[own.border.len()..]);
        let first_new = mesh.points.len();
        let pole = |vertex: u32| outline.corners.get(vertex as usize).and_then(|corner| corner.pole);
        let mut amid = |vertices: &[u32]| {
            let uv = mean_uv(&mesh.uvs, vertices, pole);
            mesh.uvs.push(uv);
            mesh.points.push(face.surface().point(uv));
            mesh.uvs.len() as u32 - 1
        };
        let (singles, pairs) = own.singles_and_pairs();
        let pairs = pairs.chunks_exact(2).map(|pair| vec![pair[0][0], pair[0][1], pair[0][2], pair[1][2]]);
        let mut cells: Vec<[u32; 4]> = Vec::new();
        for mut corners in singles.iter().map(|triangle| triangle.to_vec()).chain(pairs) {
            corners.iter_mut().for_each(|vertex| *vertex = numbers[*vertex as usize]);
            let (count, centre) = (corners.len(), amid(&corners));
            let sides = (0..count).map(|k| key(corners[k], corners[(k + 1) % count]));
            let halves: Vec<u32> = sides.map(|side| *middles.entry(side).or_insert_with(|| amid(&side))).collect();
            cells.extend((0..count).map(|k| [corners[k], halves[k], centre, halves[(k + count - 1) % count]]));
        }
        let around = smooth::cells_at(mesh.points.len(), &cells);
        // Where an edge bulges into a thin triangle, a cell is folded until its vertices move.
        let least_sine = if improves { SQUARE_ENOUGH } else { 0.0 };
        let mut is_due = vec![true; around.len()];
        for vertex in (0..ROUNDS).flat_map(|_| first_new..around.len()) {
            let neighbours = || around[vertex].iter().flat_map(|&cell| cells[cell]);
            if std::mem::take(&mut is_due[vertex])
                && neighbours().all(|corner| pole(corner).is_none())
                && improve(face, &mut mesh, (&cells, &around[vertex]), vertex, least_sine)
            {
                neighbours().for_each(|corner| is_due[corner as usize] = true);
            }
        }
        (mesh.triangles, mesh.quads) =
            (cells.iter().flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]]).collect(), cells.len());
        Ok(mesh)
    }
}

/// The passes over the new vertices, and the sine of the corners around one at which it is left alone.
const ROUNDS: usize = 3;
const SQUARE_ENOUGH: f64 = 0.7;

/// The mean parameters of vertices. A pole counts as the point of its line that is level with the others.
fn mean_uv(uvs: &[DVec2], vertices: &[u32], pole: impl Fn(u32) -> Option<[DVec2; 2]>) -> DVec2 {
    let plain = || vertices.iter().filter(|&&vertex| pole(vertex).is_none()).map(|&vertex| uvs[vertex as usize]);
    let others = plain().sum::<DVec2>() / plain().count() as f64;
    let uv = |&vertex: &u32| match pole(vertex).filter(|_| others.is_finite()) {
        Some([from, to]) => from.lerp(to, ((others - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0)),
        None => uvs[vertex as usize],
    };
    vertices.iter().map(uv).sum::<DVec2>() / vertices.len() as f64
}

/// The least sine of a quadrilateral's corners about a normal, times its own size. That keeps their order, and needs no root.
fn least_squared_sine([a, b, c, d]: [DVec3; 4], normal: DVec3) -> f64 {
    let sides = [b - a, c - b, d - c, a - d];
    let mut least: f64 = 1.0;
    for k in 0..4 {
        let (before, after) = (sides[k], sides[(k + 1) % 4]);
        let area = before.cross(after).dot(normal);
        least =
            least.min(area * area.abs() / (before.length_squared() * after.length_squared()).max(f64::MIN_POSITIVE));
    }
    least
}

/// Moves a vertex towards its neighbours, if a corner around it has a sine below `least_sine` and that raises it.
/// Says whether it has.
fn improve(
    face: &Face,
    mesh: &mut FaceMesh,
    (cells, around): (&[[u32; 4]], &[usize]),
    vertex: usize,
    least_sine: f64,
) -> bool {
    let flat = face.surface().as_plane().map(|plane| face.sign() * plane.x.cross(plane.y));
    let Some(normal) = flat.or_else(|| face.normal(mesh.uvs[vertex])) else { return false };
    let quality = |cell: usize, at: DVec3| {
        let point =
            |k: usize| if cells[cell][k] as usize == vertex { at } else { mesh.points[cells[cell][k] as usize] };
        least_squared_sine([point(0), point(1), point(2), point(3)], normal)
    };
    let now = around.iter().map(|&cell| quality(cell, mesh.points[vertex])).fold(1.0, f64::min);
    if now >= least_sine * least_sine {
        return false;
    }
    let middle = smooth::middle(&mesh.uvs, cells, vertex, around);
    let tries = [1.0, 0.5].into_iter().map(|share| mesh.uvs[vertex].lerp(middle, share));
    let is_better = |&(_, at): &(DVec2, DVec3)| around.iter().all(|&cell| quality(cell, at) > now);
    let Some(better) = tries.map(|uv| (uv, face.surface().point(uv))).find(is_better) else { return false };
    (mesh.uvs[vertex], mesh.points[vertex]) = better;
    true
}
