//! Whether a point is inside closed shells, by counting the crossings of a ray.
//!
//! A ray that grazes a face or passes near an edge proves nothing, and neither does one whose crossings do not go in
//! and out by turns. The next direction is then tried.

use super::{Face, Shell};
use crate::error::Result;
use crate::intersect::ray;
use crate::math::{Aabb, DVec3, Frame, Order, SharedTree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Inside,
    On,
    Outside,
}

const MOST_RAYS: usize = 24;

/// The least cosine between a ray and a face's normal at which a crossing is trusted.
const LEAST_COSINE: f64 = 1e-3;

/// A crossing is doubted within this many tolerances of an edge.
const CLEARANCE: f64 = 4.0;

/// Directions that spread over the sphere and lie along no axis or diagonal.
fn direction(attempt: usize) -> DVec3 {
    let z = 1.0 - 2.0 * (0.293 + 0.618_034 * attempt as f64).fract();
    let (sin, cos) = (0.911 + 2.603_1 * attempt as f64).sin_cos();
    DVec3::new((1.0 - z * z).sqrt() * cos, (1.0 - z * z).sqrt() * sin, z)
}

/// Adds the ray's crossings of a face, as their distance and whether they lead out. `None` if one is in doubt.
fn add_crossings(face: &Face, ray: &Frame, loosest: f64, crossings: &mut Vec<(f64, bool)>) -> Option<()> {
    let surface = face.surface();
    let hits = ray::exact_hits(surface, ray).or_else(|| ray::patch_hits(surface, face.patches(), ray, loosest))?;
    for hit in hits {
        let (uv, point) = (face.wrap(hit.uv), ray.origin + hit.distance * ray.z);
        let mut near = face.coedges_near(point, CLEARANCE * loosest);
        if near.any(|coedge| coedge.edge.nearest(point, CLEARANCE * coedge.edge.tolerance()).is_some()) {
            return None;
        }
        if face.encloses(uv) {
            let cosine = face.normal(uv)?.dot(ray.z);
            (cosine.abs() >= LEAST_COSINE).then(|| crossings.push((hit.distance, cosine > 0.0)))?;
        }
    }
    Some(())
}

impl Shell {
    /// Whether a point is within the tolerance of a face or an edge.
    pub fn touches(&self, point: DVec3) -> bool {
        self.any_face(|bounds| bounds.contains(point), |face, loosest| face.touches_within(point, loosest))
    }

    /// Whether `holds` for any face whose box passes a test. It is given a face that is right where the test holds, and a
    /// bound on that one's tolerances.
    fn any_face(&self, test: impl Fn(&Aabb) -> bool, mut holds: impl FnMut(&Face, f64) -> bool) -> bool {
        if let Some(shared) = self.shared_if_cheaper() {
            let mut parts = shared.search(&test).into_iter().map(|face| face.part_where(&test));
            return parts.any(|part| holds(&part, part.loosest()));
        }
        let (tree, loosest) = self.tree();
        tree.search(|bounds| test(&bounds.grown(loosest))).any(|i| holds(&self.faces()[i], loosest))
    }

    /// Whether this closed shell surrounds a point that is not on it, whichever way its faces point.
    pub fn surrounds(&self, point: DVec3) -> Result<bool> {
        if !self.shared_if_cheaper().map_or_else(|| self.tree().0.bounds(), SharedTree::bounds).contains(point) {
            return Ok(false);
        }
        let cast = |attempt: usize| {
            let (ray, mut crossings) = (Frame::around(point, direction(attempt)), Vec::new());
            let inverse = ray.z.recip();
            let is_in_doubt = |face: &Face, loosest| add_crossings(face, &ray, loosest, &mut crossings).is_none();
            (!self.any_face(|bounds| bounds.meets_ray(point, inverse), is_in_doubt)).then_some(())?;
            crossings.order_by(|own| own.0);
            crossings.windows(2).all(|pair| pair[0].1 != pair[1].1).then_some(crossings.len() % 2 == 1)
        };
        let found = (0..MOST_RAYS).find_map(cast);
        found.ok_or_else(|| {
            error!(Geometry, "no ray from {point} crosses the shell cleanly; its faces may overlap or disagree")
        })
    }
}

impl Place {
    /// The place of a point against the material that closed shells bound.
    pub fn of(point: DVec3, shells: &[Shell]) -> Result<Self> {
        if shells.iter().any(|shell| shell.touches(point)) {
            return Ok(Self::On);
        }
        let is_inside = shells.iter().try_fold(false, |inside, shell| Ok(inside != shell.surrounds(point)?))?;
        Ok(if is_inside { Self::Inside } else { Self::Outside })
    }
}
