//! What a client needs to move a mesh: a frame to spread the velocities of a face's border over, and the rates of the
//! mass properties.

use glam::DMat3;

use super::delaunay::{self, Extras};
use super::{BodyMesh, FaceMesh, Numbering};
use crate::math::{Aabb, DVec3, Dual, Dual3, Vector};
use crate::topo::mass::Mass;

impl FaceMesh {
    /// Triangles of the border's vertices alone, counterclockwise in (u, v). `None` if its loops cross.
    pub fn frame(&self) -> Option<Vec<[u32; 3]>> {
        let starts = [0].into_iter().chain(self.loop_ends.iter().copied());
        let rings: Vec<Vec<u32>> =
            starts.zip(&self.loop_ends).map(|(from, &to)| (from as u32..to as u32).collect()).collect();
        let uvs = &self.uvs[..self.border.len()];
        let size = Aabb::of(uvs.iter().map(|uv| uv.extend(0.0))).rect().size();
        delaunay::conflicts(uvs, &rings)
            .is_empty()
            .then(|| delaunay::triangulate(uvs, &rings, &Extras::default(), size.recip()))?
    }
}

/// The integrals of 1, of r and of the products of r's coordinates.
#[derive(Default)]
struct Moments {
    amount: Dual,
    first: Dual3,
    second: [Dual3; 3],
}

impl Moments {
    /// Adds a segment, a triangle or a tetrahedron of the given size.
    fn add(&mut self, size: Dual, corners: &[Dual3]) {
        let (count, sum) = (corners.len() as f64, corners.iter().copied().sum::<Dual3>());
        (self.amount, self.first) = (self.amount + size, self.first + sum * size / count);
        for (k, row) in self.second.iter_mut().enumerate() {
            let products: Dual3 = corners.iter().chain([&sum]).map(|&own| own * own.parts()[k]).sum();
            *row = *row + products * size / (count * (count + 1.0));
        }
    }
}

impl BodyMesh {
    /// The rates of [`BodyMesh::mass`], given the velocity of each numbered vertex.
    pub fn mass_rates(&self, numbering: &Numbering, velocities: &[DVec3]) -> Mass {
        let centre = Aabb::of(numbering.vertices.iter().map(|own| own.1)).centre();
        let arm = |number: u32| Dual3::new(numbering.vertices[number as usize].1 - centre, velocities[number as usize]);
        let (mut moments, mut extent) = (Moments::default(), Dual::default());
        for ends in numbering.edges.iter().filter(|_| self.body.is_wire()).flat_map(|own| own.windows(2)) {
            let [a, b] = [arm(ends[0]), arm(ends[1])];
            extent = extent + (b - a).length();
            moments.add((b - a).length(), &[a, b]);
        }
        for (face, numbers) in self.faces.iter().zip(&numbering.faces) {
            for triangle in face.iter().flat_map(|own| &own.triangles) {
                let [a, b, c] = triangle.map(|vertex| arm(numbers[vertex as usize]));
                let area = (b - a).cross(c - a) * 0.5;
                extent = extent + area.length();
                match self.body.is_solid() {
                    true => moments.add(a.dot(area) / 3.0, &[a, b, c, Dual3::ZERO]),
                    false => moments.add(area.length(), &[a, b, c]),
                }
            }
        }
        let mean = moments.first / moments.amount;
        let [x, y, z] = [0, 1, 2].map(|k| (moments.second[k] - moments.first * mean.parts()[k]).rate);
        Mass {
            volume: if self.body.is_solid() { moments.amount.rate } else { 0.0 },
            extent: extent.rate,
            centroid: mean.rate,
            inertia: (x.x + y.y + z.z) * DMat3::IDENTITY - DMat3::from_cols(x, y, z),
        }
    }
}
