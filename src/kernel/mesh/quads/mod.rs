//! Meshes of quadrilaterals alone, on the halved segments of another mesh's edges.
//!
//! Halving gives every face an even number of segments, so each can be filled by itself, and faces conform however many
//! meet at an edge. A face tries several layouts, the most regular first, and keeps the best that is as true to its
//! surface as the given triangles are.

mod pairing;
mod paving;
mod squaring;
mod subdivide;

use super::judge::{Judge, estimated_sag};
use super::triangulation::Sample;
use super::{BodyMesh, EdgeMesh, FaceMesh, Ground, Limits, Outline, Patching};
use crate::error::Result;
use crate::math::{DVec2, DVec3, parallel};

/// The true shapes of the faces of a stand-in that are planes in it.
pub trait Merged: Sync {
    /// `None` if the face at `place` has its true shape.
    fn ground(&self, place: usize) -> Option<&dyn Ground>;

    /// The border of such a face's mesh, at its true parameters.
    fn border(&self, place: usize, outline: &Outline) -> Result<FaceMesh>;
}

/// Cells that run counterclockwise in (u, v). The first vertices are those of a border.
#[derive(Clone, Default)]
struct Cells {
    vertices: Vec<Sample>,
    triangles: Vec<[u32; 3]>,
    quads: Vec<[u32; 4]>,
}

impl Cells {
    fn halves(&self) -> impl Iterator<Item = [u32; 3]> {
        self.triangles.iter().copied().chain(self.quads.iter().flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]]))
    }

    fn corners<const N: usize>(&self, cell: [u32; N]) -> [&Sample; N] {
        cell.map(|vertex| &self.vertices[vertex as usize])
    }

    /// The least limits that the cells meet, with the angle as that between the normals at the ends of a side.
    fn limits(&self) -> Limits {
        let mut met = Limits { side: 0.0, sag: 0.0, angle: 0.0 };
        let mut least_cosine: f64 = 1.0;
        for [a, b, c] in self.halves().map(|triangle| self.corners(triangle)) {
            let sides = [[a, b], [b, c], [c, a]];
            met.side = sides.iter().map(|[from, to]| from.point.distance(to.point)).fold(met.side, f64::max);
            if [a, b, c].iter().all(|corner| corner.normal != DVec3::ZERO && corner.on_crease == 0) {
                met.sag = met.sag.max(estimated_sag(sides));
                least_cosine = sides.iter().map(|[from, to]| from.normal.dot(to.normal)).fold(least_cosine, f64::min);
            }
        }
        Limits { angle: least_cosine.max(-1.0).acos(), ..met }
    }
}

/// One face that is being filled.
struct Job<'a> {
    ground: &'a dyn Ground,
    given: Cells,
    /// What the given cells meet.
    limits: Limits,
    /// The given border; and the halved one, with its vertices.
    outline: Outline<'a>,
    halved: Outline<'a>,
    halved_vertices: Vec<Sample>,
    /// For each vertex of the given border, its place on the halved one, and the vertex that follows it on each.
    joints: Vec<Joint>,
}

/// A way to fill a face.
struct Layout<'a> {
    make: &'a dyn Fn() -> Option<Cells>,
    /// The blemishes of the best layout so far, above which this one is likely to be better.
    tried_above: f64,
}

#[derive(Clone, Copy)]
struct Joint {
    halved: u32,
    following: u32,
    middle: u32,
}

impl BodyMesh {
    /// This complete mesh with every segment of its edges halved, and its faces filled with quadrilaterals. Unless it
    /// `improves`, those are the given triangles cut in three and the given quadrilaterals in four.
    pub fn quadded(&self, improves: bool, merged: Option<&dyn Merged>) -> Result<Self> {
        self.require_memory(2048, "making the quadrilaterals");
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
        let faces = parallel::map(&faces, |&(place, own)| {
            let face = self.quadded_face(place, own, &made, improves, merged);
            face.map(Some).map_err(|error| error.within(format_args!("Face {}", place + 1)))
        });
        made.faces = faces.into_iter().collect::<Result<_>>()?;
        Ok(made)
    }

    /// The quadrilaterals of one face on the edges of `halved`.
    fn quadded_face(
        &self,
        place: usize,
        own: &FaceMesh,
        halved: &Self,
        improves: bool,
        merged: Option<&dyn Merged>,
    ) -> Result<FaceMesh> {
        let (face, outline) = (&self.body.faces()[place], halved.outline(place, own)?);
        let surface = Judge::new(face, Limits::new([0.0; 3]));
        let (ground, mut mesh) = match merged.and_then(|merged| Some((merged, merged.ground(place)?))) {
            Some((merged, ground)) => (ground, merged.border(place, &outline)?),
            None => (&surface as &dyn Ground, outline.to_mesh()),
        };
        let starts = halved.segment_starts(&mesh);
        let joint = |(vertex, (edge, [from, to])): (usize, (usize, [usize; 2]))| {
            let start = *starts.get(&(edge, [2 * from, from + to]))?;
            Some(Joint {
                halved: start as u32,
                following: own.following(vertex) as u32,
                middle: mesh.following(start) as u32,
            })
        };
        let Some(joints) = self.segments(own).into_iter().enumerate().map(joint).collect() else {
            bail!(Degenerate, "it has a closed Edge of fewer than three segments")
        };
        let mut upright = own.clone();
        if face.is_reversed() {
            upright.turn_over();
        }
        let (singles, pairs) = upright.singles_and_pairs();
        let quads = pairs.chunks_exact(2).map(|pair| [pair[0][0], pair[0][1], pair[0][2], pair[1][2]]).collect();
        let given = Cells { vertices: vertices_at(ground, &own.uvs)?, triangles: singles.to_vec(), quads };
        let job = Job {
            ground,
            limits: given.limits(),
            given,
            outline: self.outline(place, own)?,
            halved: outline,
            halved_vertices: vertices_at(ground, &mesh.uvs)?,
            joints,
        };
        let cells = match improves {
            true => job.best(|| halved.blocks(place, &Patching::new([0.0; 3])).ok(), face.is_reversed())?,
            false => job.squared(job.subdivided(&job.given, false)?, 0.0),
        };
        let inner = &cells.vertices[mesh.border.len()..];
        mesh.points.extend(inner.iter().map(|vertex| vertex.point));
        mesh.uvs.extend(inner.iter().map(|vertex| vertex.uv));
        (mesh.triangles, mesh.quads) = (cells.halves().collect(), cells.quads.len());
        if face.is_reversed() {
            mesh.turn_over();
        }
        Ok(mesh)
    }
}

/// The cosine between a triangle and the mean normal of its corners.
fn facing([a, b, c]: [&Sample; 3]) -> f64 {
    (b.point - a.point)
        .cross(c.point - a.point)
        .normalize_or_zero()
        .dot((a.normal + b.normal + c.normal).normalize_or_zero())
}

fn vertices_at(ground: &dyn Ground, uvs: &[DVec2]) -> Result<Vec<Sample>> {
    let vertices = uvs.iter().map(|&uv| ground.vertex(uv)).collect::<Option<_>>();
    vertices.ok_or_else(|| error!(Geometry, "its surface is undefined at a vertex"))
}

impl Job<'_> {
    /// The best of the layouts. `blocks` gives the structured patches of the halved border, if it has four sides.
    fn best(&self, blocks: impl Fn() -> Option<super::Blocks>, is_reversed: bool) -> Result<Cells> {
        /// The sine of the corners around a vertex at which it is left alone.
        const SQUARE_ENOUGH: f64 = 0.85;
        let patched = || {
            let made = blocks()?;
            let upright = |[a, b, c, d]: [u32; 4]| if is_reversed { [a, d, c, b] } else { [a, b, c, d] };
            let quads = made.blocks.iter().flat_map(|(block, _)| block.cells()).map(upright).collect();
            let inner = vertices_at(self.ground, &made.mesh.uvs[made.mesh.border.len()..]).ok()?;
            // Patches know only the border, and so miss sizes that were asked for inside the face.
            let is_fine = inner.len() + self.halved_vertices.len() >= self.given.vertices.len();
            let has_border = made.mesh.border.len() == self.halved_vertices.len();
            (is_fine && has_border).then(|| Cells {
                vertices: [&self.halved_vertices[..], &inner].concat(),
                quads,
                triangles: Vec::new(),
            })
        };
        let paved = |scale: f64| self.subdivided(&pairing::paired(&self.paved(scale)?), true).ok();
        let as_given = || self.subdivided(&self.given, true).ok().filter(|_| self.given.triangles.is_empty());
        let paired = || self.subdivided(&pairing::paired(&self.triangulation()?), true).ok();
        // The lines of a patch would not lie along a crease.
        let is_smooth = self.given.vertices.iter().all(|vertex| vertex.on_crease == 0);
        let mut best: Option<(f64, Cells)> = None;
        let layouts = [
            Layout { make: &as_given, tried_above: 0.0 },
            Layout { make: &|| is_smooth.then(patched).flatten(), tried_above: 0.02 },
            Layout { make: &|| paved(1.0), tried_above: 0.04 },
            Layout { make: &|| paved(0.75), tried_above: UNSOUND },
            Layout { make: &paired, tried_above: 0.15 },
        ];
        for Layout { make, tried_above } in layouts {
            let least = best.as_ref().map_or(f64::INFINITY, |(blemishes, _)| *blemishes);
            if let Some(cells) = (least > tried_above).then(make).flatten() {
                let cells = self.squared(cells, SQUARE_ENOUGH);
                best = Some((self.blemishes(&cells), cells)).filter(|(blemishes, _)| *blemishes < least).or(best);
            }
        }
        match best {
            Some((blemishes, cells)) if blemishes < UNSOUND => Ok(cells),
            _ => {
                let plain = self.squared(self.subdivided(&self.given, false)?, SQUARE_ENOUGH);
                Ok(best.filter(|(blemishes, _)| *blemishes < self.blemishes(&plain)).map_or(plain, |(_, cells)| cells))
            }
        }
    }

    /// The share of cells with a corner outside 45 to 135 degrees, plus that of inner vertices without four cells.
    /// Each folded cell adds [`UNSOUND`], and so does being further from the surface than the given cells.
    fn blemishes(&self, cells: &Cells) -> f64 {
        /// Sags are estimates, and one that is only this much greater may be no greater.
        const SAG_MARGIN: f64 = 1.2;
        let is_skewed = |quad: &&[u32; 4]| {
            let points = cells.corners(**quad).map(|corner| corner.point);
            let sides: [DVec3; 4] = std::array::from_fn(|k| points[(k + 1) % 4] - points[k]);
            let area = (points[2] - points[0]).cross(points[3] - points[1]);
            // Between those angles the sine exceeds the cosine, and the corner turns as the cell does.
            (0..4)
                .map(|k| (sides[k].cross(sides[(k + 1) % 4]), sides[k].dot(sides[(k + 1) % 4])))
                .any(|(turn, along)| turn.length_squared() <= along * along || turn.dot(area) < 0.0)
        };
        let is_folded = |corners: &[&Sample; 3]| facing(*corners) <= 0.0;
        let mut valences = vec![0_u32; cells.vertices.len()];
        cells.quads.as_flattened().iter().for_each(|&vertex| valences[vertex as usize] += 1);
        let irregular = valences[self.halved_vertices.len()..].iter().filter(|&&valence| valence != 4).count();
        let folded = cells.halves().map(|half| cells.corners(half)).filter(is_folded).count();
        let (met, rounding) = (cells.limits(), 1e-9 * self.limits.side);
        let is_coarser = met.sag > SAG_MARGIN * self.limits.sag + rounding || met.side > self.limits.side + rounding;
        (cells.quads.iter().filter(is_skewed).count() + irregular) as f64 / cells.quads.len() as f64
            + UNSOUND * (folded + usize::from(is_coarser)) as f64
    }
}

/// More than all the blemishes of a sound layout.
const UNSOUND: f64 = 10.0;
