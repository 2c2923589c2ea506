//! The patches that can be reached from one direction.
//!
//! A ball that touches a triangle anywhere, and leaves along any direction of a cone, fills a convex set. A patch can
//! be reached if it faces the whole cone and no other triangle is in the sets of its own.

use std::cell::RefCell;
use std::f64::consts::FRAC_PI_2;

use super::{Patch, TRIANGLES, clearances};
use crate::toolkit::shop::gap;
use kernel::math::{Aabb, BoxTree, DVec3, Frame, angle_between, parallel};

/// Some surfaces in whatever form, their patches, and for each of those whether it is to be tested and was reached.
pub struct Survey<S> {
    pub surfaces: Vec<S>,
    pub patches: Vec<Patch>,
    /// IRIT's prototype changes it through a `const` pointer.
    pub tested: RefCell<Vec<bool>>,
    pub reached: Vec<bool>,
}

pub struct View {
    /// The unit direction in which the tool leaves.
    pub up: DVec3,
    /// The half angle of the cone, below a quarter turn.
    pub angle: f64,
    pub radius: f64,
}

/// The triangles of all patches, with z up.
struct Scene {
    frame: Frame,
    triangles: Vec<[DVec3; 3]>,
    tree: BoxTree,
}

impl View {
    /// Whether each patch can be reached, from either side. Those that are not `tested` cannot.
    pub fn reached(&self, patches: &[Patch], tested: &[bool]) -> Vec<bool> {
        let frame = Frame::around(DVec3::ZERO, self.up);
        let all = patches.iter().flat_map(|own| (0..TRIANGLES.len()).map(|i| own.triangle(i)));
        let triangles: Vec<_> = all.map(|own| own.map(|corner| frame.local(corner))).collect();
        let scene = Scene { frame, tree: BoxTree::new(triangles.iter().map(|own| Aabb::of(*own))), triangles };
        let cases: Vec<_> = clearances(patches).into_iter().enumerate().collect();
        parallel::map(&cases, |&(i, clearance)| tested[i] && self.reaches(&scene, i, &patches[i], clearance))
    }

    fn reaches(&self, scene: &Scene, index: usize, patch: &Patch, clearance: f64) -> bool {
        let side = patch.axis.dot(self.up).signum();
        if angle_between(side * patch.axis, self.up) + patch.spread + self.angle >= FRAC_PI_2 - 1e-9 {
            return false;
        }
        let rise = self.radius * (2.0 - patch.spread.cos()) + clearance;
        TRIANGLES.iter().all(|corners| {
            let centres = corners.map(|i| scene.frame.local(patch.points[i] + side * rise * patch.normals[i]));
            // Drawn in from its sides, a triangle does not touch a wall that stands on one of them.
            let middle = centres.iter().sum::<DVec3>() / 3.0;
            let drawn = centres.map(|own| own.lerp(middle, (4.0 * clearance / own.distance(middle)).clamp(1e-4, 0.5)));
            !self.is_blocked(scene, index, drawn, scene.frame.local_vector(side * patch.axis))
        })
    }

    fn is_blocked(&self, scene: &Scene, index: usize, start: [DVec3; 3], normal: DVec3) -> bool {
        let (own, all, slope) = (Aabb::of(start), scene.tree.bounds(), self.angle.tan());
        let reach = self.radius.max(1e-12 * all.diagonal());
        let length = (all.max.z - own.min.z + reach).max(0.0);
        let tool = |way: DVec3| {
            let far = (way.truncate().normalize_or_zero() * slope).extend(1.0) * length;
            gap::farthest(&start, way) + if far.dot(way) > 0.0 { far } else { DVec3::ZERO }
        };
        let may_block = |bounds: &Aabb| {
            let height = bounds.max.z - own.min.z + reach;
            let aside = (bounds.min - own.max).max(own.min - bounds.max).max(DVec3::ZERO).truncate().length();
            height >= 0.0 && aside <= reach + height * slope
        };
        let mut others = scene.tree.search(may_block).filter(|i| i / TRIANGLES.len() != index);
        others.any(|i| gap::is_within(&tool, &|way| gap::farthest(&scene.triangles[i], way), normal, reach))
    }
}
