//! Moving the parameters of a mesh that lies flat already, so that their spacing follows the distances between its vertices.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flatten::{STIFFNESS, flat_area};
use crate::error::Result;
use crate::math::springs::{Spring, settle};
use crate::math::{DVec2, shares};

/// The vertices of each border of a mesh, with the triangles on their left.
pub fn borders(triangles: &[[u32; 3]]) -> Result<Vec<Vec<u32>>> {
    let sides = || triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let all: FxHashSet<[u32; 2]> = sides().collect();
    ensure!(all.len() == 3 * triangles.len(), UvMap, "triangles overlap, or do not all face one way");
    let open: Vec<[u32; 2]> = sides().filter(|&[from, to]| !all.contains(&[to, from])).collect();
    let mut following: FxHashMap<u32, u32> = open.iter().map(|&[from, to]| (from, to)).collect();
    ensure!(following.len() == open.len(), UvMap, "the border of the triangles touches itself");
    let ring_from = |&[start, _]: &[u32; 2]| {
        let mut ring: Vec<u32> = std::iter::successors(Some(start), |vertex| following.remove(vertex)).collect();
        ring.pop();
        (!ring.is_empty()).then_some(ring)
    };
    Ok(open.iter().filter_map(ring_from).collect())
}

pub struct Chart<'a> {
    triangles: &'a [[u32; 3]],
    rings: Vec<Vec<u32>>,
    uvs: Vec<DVec2>,
    /// The signed area that each triangle had at first.
    areas: Vec<f64>,
}

impl<'a> Chart<'a> {
    pub fn new(triangles: &'a [[u32; 3]], uvs: Vec<DVec2>) -> Result<Self> {
        let areas = triangles.iter().map(|corners| flat_area(&uvs, corners)).collect();
        Ok(Self { triangles, rings: borders(triangles)?, uvs, areas })
    }

    /// Slides the vertices of the border along it, between its corners, to the shares of its length that `distance` gives.
    pub fn respace_border(&mut self, distance: impl Fn(u32, u32) -> f64) {
        /// The least turn at a corner, in radians.
        const CORNER: f64 = 0.3;
        for ring in &self.rings {
            let old: Vec<DVec2> = ring.iter().map(|&vertex| self.uvs[vertex as usize]).collect();
            let (vertex, uv) = (|i: usize| ring[i % ring.len()], |i: usize| old[i % ring.len()]);
            let turn = |i: usize| (uv(i) - uv(i + ring.len() - 1)).angle_to(uv(i + 1) - uv(i)).abs();
            let mut corners: Vec<usize> = (0..ring.len()).filter(|&i| turn(i) >= CORNER).collect();
            corners.extend(corners.is_empty().then_some(0));
            corners.push(corners[0] + ring.len());
            for ends in corners.windows(2) {
                let (first, last) = (ends[0], ends[1]);
                let flat = shares((first..last).map(|i| uv(i).distance(uv(i + 1))));
                let wanted = shares((first..last).map(|i| distance(vertex(i), vertex(i + 1))));
                for (i, &share) in (first + 1..last).zip(&wanted[1..]).filter(|(_, share)| share.is_finite()) {
                    let side = flat.partition_point(|&own| own <= share).clamp(1, last - first) - 1;
                    let along = (share - flat[side]) / (flat[side + 1] - flat[side]);
                    self.uvs[vertex(i) as usize] = uv(first + side).lerp(uv(first + side + 1), along);
                }
            }
        }
    }

    /// Hangs the other vertices from the border, on the springs that best keep the angles which `distance` gives.
    pub fn respace_inside(&mut self, distance: impl Fn(u32, u32) -> f64) {
        let mut is_fixed = vec![false; self.uvs.len()];
        self.rings.iter().flatten().for_each(|&vertex| is_fixed[vertex as usize] = true);
        let spring = |[apex, a, b]: [u32; 3]| -> Spring {
            let [across, to_a, to_b] = [distance(a, b), distance(apex, a), distance(apex, b)].map(|own| own * own);
            let dot = 0.5 * (to_a + to_b - across);
            let cotangent = dot / (to_a * to_b - dot * dot).max(f64::MIN_POSITIVE).sqrt();
            ([a as usize, b as usize], cotangent.clamp(STIFFNESS[0], STIFFNESS[1]))
        };
        let corners = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]);
        settle(&mut self.uvs, &is_fixed, &corners.map(spring).collect::<Vec<_>>());
    }

    /// The parameters, if every triangle that had an area still runs the way it did.
    pub fn unfolded(self) -> Option<Vec<DVec2>> {
        let is_kept =
            |(corners, &before): (&[u32; 3], &f64)| before == 0.0 || flat_area(&self.uvs, corners) * before > 0.0;
        (self.uvs.iter().all(|uv| uv.is_finite()) && self.triangles.iter().zip(&self.areas).all(is_kept))
            .then_some(self.uvs)
    }
}
