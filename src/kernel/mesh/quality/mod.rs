//! Quality meshes: nearly equilateral triangles, whose sizes change at a bounded rate.
//!
//! One [`SizeField`] is decided for the whole body before anything is meshed. Edges are divided by it, and each face is
//! then filled from its border by itself, so the mesh is watertight and does not depend on the number of threads.

mod edge_sources;
mod face_sources;
mod field;
mod front;
mod gaps;
mod polish;
mod sampling;
mod spacing;

pub use field::{SizeField, Subject};
pub(super) use front::open_fan;
pub use sampling::SizeFunction;
pub(super) use spacing::Spacing;

use super::triangulation::Triangulation;
use super::{FaceMesh, Ground, Limits};
use crate::error::Result;
use crate::math::DVec3;

/// What is asked of a quality mesh beside the limits.
#[derive(Clone, Copy, Debug)]
pub struct Quality {
    /// The least angle of a triangle, in radians.
    least_angle: f64,
    /// The most that the size changes over a unit of distance.
    slope: f64,
    /// The number of sides that span the gap between two faces; 0 if gaps are ignored.
    proximity: f64,
}

impl Quality {
    pub const USUAL_GROWTH: f64 = 1.2;
    pub const USUAL_PROXIMITY: f64 = 0.5;

    /// From the least angle in degrees, the ratio of the sizes of neighbouring triangles, and the sides across a gap.
    pub fn new(degrees: f64, growth: f64, proximity: f64) -> Result<Self> {
        ensure!(
            degrees > 0.0 && degrees <= 30.0,
            Range,
            "the least angle is {degrees}; it must be over 0 and at most 30"
        );
        ensure!(growth > 1.0 && growth <= 2.0, Range, "the growth is {growth}; it must be over 1 and at most 2");
        ensure!((0.0..=100.0).contains(&proximity), Range, "the proximity is {proximity}; it must be from 0 to 100");
        Ok(Self { least_angle: degrees.to_radians(), slope: growth - 1.0, proximity })
    }

    /// How many times as long as a narrow strip is wide its sides may be. At worst the points on its two borders are
    /// abreast, and the triangles are halves of rectangles.
    fn slenderness(self) -> f64 {
        (0.8 / self.least_angle.tan()).min(2.0)
    }
}

/// What the triangles of one face are to meet.
pub struct Goal<'a> {
    field: &'a SizeField,
    /// The greatest size on this face.
    ceiling: f64,
    pub limits: Limits,
    least_side: f64,
    most_vertices: usize,
}

impl Goal<'_> {
    fn size(&self, point: DVec3) -> f64 {
        self.field.size(point, self.ceiling)
    }
}

/// Fills a triangulation of a border alone. Each of `poles` is the apex of a frozen triangle.
pub(super) fn fill(mesh: &mut Triangulation, ground: &dyn Ground, goal: &Goal, poles: &[u32]) -> Result<()> {
    for sample in &mut mesh.samples {
        *sample = ground.vertex(sample.uv).unwrap_or(*sample);
    }
    mesh.relax();
    let sizes = front::advance(mesh, ground, goal, poles)?;
    polish::polish(mesh, ground, goal, sizes)
}

/// As [`fill`], for a face's mesh whose triangles run counterclockwise in (u, v).
pub fn fill_mesh(mut mesh: FaceMesh, ground: &dyn Ground, goal: &Goal) -> Result<FaceMesh> {
    let Some(mut triangulation) = Triangulation::of_mesh(&mesh, |uv| ground.vertex(uv)) else {
        bail!(Geometry, "its loops do not bound a region of its surface")
    };
    fill(&mut triangulation, ground, goal, &[])?;
    triangulation.write_into(&mut mesh);
    Ok(mesh)
}
