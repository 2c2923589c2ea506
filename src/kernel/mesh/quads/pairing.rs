//! Joining triangles in pairs, the squarest first.

use super::{Cells, Job};
use crate::math::{DVec3, Order};
use crate::mesh::triangulation::{Sample, Triangulation, next, previous};

impl Job<'_> {
    /// That of the given cells.
    pub(super) fn triangulation(&self) -> Option<Triangulation> {
        let following: Vec<u32> = self.joints.iter().map(|joint| joint.following).collect();
        Triangulation::new(self.given.vertices.clone(), &self.given.halves().collect::<Vec<_>>(), &following)
    }
}

/// The least sine of a quadrilateral's corners about the surface's normal, times its own size. That keeps their order,
/// and needs no root.
pub fn squareness(corners: [&Sample; 4]) -> f64 {
    let normal = corners.iter().map(|corner| corner.normal).sum::<DVec3>().normalize_or_zero();
    let sides: [DVec3; 4] = std::array::from_fn(|k| corners[(k + 1) % 4].point - corners[k].point);
    let at_corner = |k: usize| {
        let (before, after) = (sides[k], sides[(k + 1) % 4]);
        let area = before.cross(after).dot(normal);
        area * area.abs() / (before.length_squared() * after.length_squared()).max(f64::MIN_POSITIVE)
    };
    (0..4).map(at_corner).fold(1.0, f64::min)
}

pub(super) fn paired(mesh: &Triangulation) -> Cells {
    /// That of a corner of 25 or 155 degrees. Smoothing opens such a corner once the cell has been cut in four.
    const LEAST_SQUARENESS: f64 = 0.18;
    let quad = |side: usize, twin: usize| [side, previous(twin), twin, previous(side)];
    let candidate = |side: usize| {
        let twin = mesh.twin(side).ok().filter(|&twin| twin < side)?;
        let is_crease = mesh.origin(side).on_crease & mesh.origin(next(side)).on_crease != 0;
        let squareness = squareness(quad(side, twin).map(|own| mesh.origin(own)));
        (squareness > LEAST_SQUARENESS && !is_crease).then_some((squareness, side, twin))
    };
    let mut candidates: Vec<(f64, usize, usize)> = (0..mesh.origins.len()).filter_map(candidate).collect();
    candidates.order_by(|&(squareness, ..)| -squareness);
    let (mut is_paired, mut quads) = (vec![false; mesh.len()], Vec::new());
    for (_, side, twin) in candidates {
        if !is_paired[side / 3] && !is_paired[twin / 3] {
            (is_paired[side / 3], is_paired[twin / 3]) = (true, true);
            quads.push(quad(side, twin).map(|own| mesh.origins[own]));
        }
    }
    let single = mesh.origins.as_chunks().0.iter().zip(is_paired).filter(|(_, is_paired)| !is_paired);
    Cells { vertices: mesh.samples.clone(), triangles: single.map(|(corners, _)| *corners).collect(), quads }
}
