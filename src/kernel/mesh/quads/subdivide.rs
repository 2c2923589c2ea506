//! Cutting each triangle into three quadrilaterals and each quadrilateral into four.

use rustc_hash::FxHashMap;

use super::{Cells, Job};
use crate::error::Result;
use crate::math::{DVec2, DVec3};
use crate::mesh::triangulation::Sample;

impl Job<'_> {
    /// The pieces of cells that fill the given border, which then fill the halved one. New vertices are amid the old ones
    /// in (u, v), or `in_space`.
    pub(super) fn subdivided(&self, coarse: &Cells, in_space: bool) -> Result<Cells> {
        let mut vertices = self.halved_vertices.clone();
        let inner = &coarse.vertices[self.joints.len()..];
        let numbers: Vec<u32> =
            self.joints.iter().map(|joint| joint.halved).chain((vertices.len() as u32..).take(inner.len())).collect();
        vertices.extend(inner);
        let key = |a: u32, b: u32| [a.min(b), a.max(b)];
        let on_border =
            self.joints.iter().map(|joint| (key(joint.halved, numbers[joint.following as usize]), joint.middle));
        let mut middles: FxHashMap<[u32; 2], u32> = on_border.collect();
        let mut amid = |corners: &[u32]| -> Result<u32> {
            let made = self.amid(&vertices, corners, in_space);
            vertices.push(made.ok_or_else(|| error!(Geometry, "its surface is undefined at a vertex"))?);
            Ok(vertices.len() as u32 - 1)
        };
        let mut quads = Vec::with_capacity(3 * coarse.triangles.len() + 4 * coarse.quads.len());
        for cell in coarse.triangles.iter().map(|own| &own[..]).chain(coarse.quads.iter().map(|own| &own[..])) {
            let (count, mut corners, mut halves) = (cell.len(), [0; 4], [0; 4]);
            corners.iter_mut().zip(cell).for_each(|(corner, &vertex)| *corner = numbers[vertex as usize]);
            let centre = amid(&corners[..count])?;
            for (k, half) in halves.iter_mut().enumerate().take(count) {
                let side = key(corners[k], corners[(k + 1) % count]);
                *half = middles.get(&side).map_or_else(|| amid(&side), |&known| Ok(known))?;
                middles.insert(side, *half);
            }
            quads.extend((0..count).map(|k| [corners[k], halves[k], centre, halves[(k + count - 1) % count]]));
        }
        Ok(Cells { vertices, triangles: Vec::new(), quads })
    }

    /// The line in (u, v) that a vertex of the subdivided cells stands for, if it is a pole.
    pub(super) fn pole(&self, vertex: u32) -> Option<[DVec2; 2]> {
        self.halved.corners.get(vertex as usize)?.pole
    }

    /// The vertex amid others. A pole counts as the point of its line that is level with the rest.
    fn amid(&self, vertices: &[Sample], corners: &[u32], in_space: bool) -> Option<Sample> {
        let at = |vertex: &u32| &vertices[*vertex as usize];
        let plain = || corners.iter().filter(|&&vertex| self.pole(vertex).is_none()).map(|vertex| at(vertex).uv);
        let others = plain().sum::<DVec2>() / plain().count() as f64;
        let uv = |vertex: &u32| match self.pole(*vertex).filter(|_| others.is_finite()) {
            Some([from, to]) => {
                from.lerp(to, ((others - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0))
            }
            None => at(vertex).uv,
        };
        let count = corners.len() as f64;
        let mean = corners.iter().map(uv).sum::<DVec2>() / count;
        let is_gentle = corners.iter().all(|vertex| at(vertex).normal.dot(at(&corners[0]).normal) > 0.5);
        let is_on_crease = corners.iter().fold(u8::MAX, |bits, vertex| bits & at(vertex).on_crease) != 0;
        if is_on_crease || !(is_gentle && (in_space || self.ground.is_kinked())) {
            return self.ground.vertex(mean);
        }
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let shortest = sides.map(|(from, to)| at(from).point.distance(at(to).point)).fold(f64::INFINITY, f64::min);
        let target = corners.iter().map(|vertex| at(vertex).point).sum::<DVec3>() / count;
        self.ground.vertex_under(target, mean, 0.05 * shortest)
    }
}
