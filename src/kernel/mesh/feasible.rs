//! Refusing, before any work is done, limits that no mesh of a tolerable size would meet.

use super::controls::MOST_VERTICES;
use super::metric::Sizing;
use super::{BodyMesh, Controls, Limits};
use crate::error::Result;
use crate::math::{Aabb, DVec2, memory};
use crate::topo::{Edge, Face, mass};

/// The most vertices of a body. Its triangles can then still be numbered by a C `int`.
const MOST_ON_A_BODY: usize = 200_000_000;

/// A sag below this share of an edge's length is lost in the rounding of its points.
const FINEST_SAG: f64 = 1e-13;

/// About what a vertex takes in memory while a face is meshed: one inside it, and one on an edge.
const BYTES_INSIDE: f64 = 600.0;
const BYTES_ON_AN_EDGE: f64 = 1000.0;

/// An error if the sag that is asked of an edge could not be measured.
pub fn require_sag(edge: &Edge, limits: Limits) -> Result<()> {
    // Measuring every edge would slow down the usual case.
    const USUAL: f64 = 1e-7;
    let is_lost = limits.sag < USUAL && limits.sag < FINEST_SAG * edge.length();
    ensure!(!is_lost, Range, "the limits ask for a sag of {:e}, which is below the rounding of the points", limits.sag);
    Ok(())
}

/// An error unless there is room for so many points on a body's edges.
pub fn require_edge_points(count: f64) -> Result<()> {
    let is_few = count < MOST_VERTICES as f64;
    ensure!(is_few, Range, "the limits ask for {count:.1e} points on the edges; the most is {MOST_VERTICES}");
    memory::require((count * BYTES_ON_AN_EDGE) as usize, "the mesh")
}

/// An error unless there is room for the vertices of the faces that are not set.
pub fn require_faces(mesh: &BodyMesh, controls: &Controls) -> Result<()> {
    let body = &mesh.body;
    let wanted = body.faces().iter().enumerate().filter(|(place, _)| mesh.faces[*place].is_none());
    let counts = wanted.map(|(place, face)| (place, fewest_vertices(face, controls.face_limits(body, face))));
    require_vertices(counts, controls.vertex_cap(body, 0))
}

/// An error unless there is room for so many vertices in the face at each place, or for the `cap` on them.
pub fn require_vertices(counts: impl Iterator<Item = (usize, f64)>, cap: Option<usize>) -> Result<()> {
    let mut total = 0.0;
    for (place, count) in counts {
        let count = cap.map_or(count, |cap| count.min(cap as f64));
        let is_few = count <= MOST_VERTICES as f64;
        ensure!(is_few, Range, "Face {}: the limits ask for more than {MOST_VERTICES} vertices", place + 1);
        total += count;
    }
    ensure!(total <= MOST_ON_A_BODY as f64, Range, "the limits ask for more than {MOST_ON_A_BODY} vertices in all");
    memory::require((total * BYTES_INSIDE) as usize, "the mesh")
}

/// An error unless a face that has so many vertices can have more. The estimate is far too low for some shapes.
#[inline]
pub fn require_growth(count: usize) -> Result<()> {
    ensure!(count < MOST_VERTICES, Range, "the limits ask for more than {MOST_VERTICES} vertices");
    // Lists grow by doubling.
    if count.is_power_of_two() { memory::require(count * BYTES_INSIDE as usize, "the mesh") } else { Ok(()) }
}

/// A low estimate of the vertices inside a face, from its area and its bending; 0 if they are clearly few.
pub fn fewest_vertices(face: &Face, limits: Limits) -> f64 {
    const STEPS: usize = 8;
    /// Limits that are coarser than these shares of a face's size give it no more than some ten thousand vertices.
    const FINE_SIDE: f64 = 1e-2;
    const FINE_SAG: f64 = 1e-5;
    let size = Aabb::around(face.coedges().map(|coedge| coedge.edge.bounds())).diagonal();
    let by_side = if limits.side < FINE_SIDE * size { mass::area(face) / limits.side / limits.side } else { 0.0 };
    if limits.sag >= FINE_SAG * size || face.surface().is_straight(crate::math::Dir::V) {
        return by_side;
    }
    // Entries of the metric would overflow for a sag that the edges are about to refuse.
    let (rect, limits) = (face.rect(), Limits { sag: limits.sag.max(FINEST_SAG * size), ..limits });
    let sizing = Sizing::new(limits, face.surface(), f64::INFINITY, size);
    let cells = rect.u.parts(STEPS).flat_map(|u| rect.v.parts(STEPS).map(move |v| DVec2::new(u.mid(), v.mid())));
    let density = |uv: DVec2| {
        let jet = face.surface().jet(uv);
        let [uu, uv, vv] = sizing.metric(&jet, jet.normal()).0.to_array();
        (uu * vv - uv * uv).max(0.0).sqrt()
    };
    let mean = cells.filter(|&uv| face.encloses(uv)).map(density).sum::<f64>() / (STEPS * STEPS) as f64;
    by_side.max(mean * rect.size().element_product())
}

/// An error unless there is room for a quality mesh whose sizes are known to ask for so many vertices.
pub fn require_points(count: usize) -> Result<()> {
    ensure!(count < MOST_VERTICES, Range, "the sizes ask for more than {MOST_VERTICES} vertices");
    memory::require(count * BYTES_INSIDE as usize / 4, "the mesh")
}
