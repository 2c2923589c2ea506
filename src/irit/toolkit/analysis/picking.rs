//! What a line passes nearest to, and how far a box can be lowered onto a shape.

use crate::toolkit::surfaces::kernel::clipped_ring;
use formats::object::{Facets, Fineness, Object, Polygon};
use kernel::error::Result;
use kernel::math::{Aabb, DVec3, least_by};

/// An endless line. Depths along it are counted in its direction's length.
pub struct Line {
    origin: DVec3,
    direction: DVec3,
}

#[derive(Clone, Copy)]
pub struct Pick {
    pub distance: f64,
    /// The place of the polygon.
    pub polygon: usize,
    pub point: DVec3,
    pub depth: f64,
    /// The place of the side, and the share of it.
    pub place: f64,
}

impl Line {
    pub fn new(origin: DVec3, direction: DVec3) -> Result<Self> {
        kernel::math::direction(direction).map(|_| Self { origin, direction })
    }

    fn depth(&self, point: DVec3) -> f64 {
        (point - self.origin).dot(self.direction) / self.direction.length_squared()
    }

    fn pick_side(&self, polygon: usize, side: usize, [a, b]: [DVec3; 2]) -> Pick {
        let [from, to] = [a, b].map(|end| (end - self.origin).reject_from(self.direction));
        let share = (from.dot(from - to) / from.distance_squared(to).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let (distance, point) = (from.lerp(to, share).length(), a.lerp(b, share));
        Pick { distance, polygon, point, depth: self.depth(point), place: side as f64 + share }
    }

    pub fn distance_to_box(&self, bounds: Aabb) -> f64 {
        let slab = |axis: usize| match self.direction[axis] == 0.0 {
            true if (bounds.min[axis]..=bounds.max[axis]).contains(&self.origin[axis]) => [f64::MIN, f64::MAX],
            true => [f64::MAX, f64::MIN],
            false => {
                let [a, b] = [bounds.min, bounds.max].map(|end| (end - self.origin)[axis] / self.direction[axis]);
                [a.min(b), a.max(b)]
            }
        };
        let [enters, leaves] = (0..3).map(slab).fold([f64::MIN, f64::MAX], |a, b| [a[0].max(b[0]), a[1].min(b[1])]);
        let corner = |k: usize| DVec3::select([1, 2, 4].map(|bit| k & bit != 0).into(), bounds.max, bounds.min);
        let edges = (0..8).flat_map(|k| [1, 2, 4].map(|bit| [corner(k), corner(k | bit)]));
        if enters <= leaves {
            0.0
        } else {
            edges.map(|own| self.pick_side(0, 0, own).distance).fold(f64::MAX, f64::min)
        }
    }

    pub fn pick_polylines(&self, polylines: &[Polygon], is_closed: bool) -> Option<Pick> {
        let mut picks = Vec::new();
        for (i, own) in polylines.iter().enumerate() {
            let sides = own.sides().take(own.vertices.len().saturating_sub(usize::from(!is_closed)).max(1));
            picks.extend(least_by(sides.enumerate().map(|(k, side)| self.pick_side(i, k, side)), |own| own.distance));
        }
        least_by(picks, |own| own.distance)
    }

    /// The hit of least depth, or else the nearest side.
    pub fn pick_polygons(&self, polygons: &[Polygon]) -> Option<Pick> {
        let hit = |(polygon, own): (usize, &Polygon)| {
            let normal = own.area_vector();
            let depth = (own.vertices.first()?.point - self.origin).dot(normal) / self.direction.dot(normal);
            let point = self.origin + depth * self.direction;
            let turn = |[a, b]: [DVec3; 2]| {
                (a - point).cross(b - point).dot(normal.normalize()).atan2((a - point).dot(b - point))
            };
            let is_inside = own.sides().map(turn).sum::<f64>().abs() > 3.0;
            is_inside.then_some(Pick { distance: 0.0, polygon, point, depth, place: 0.0 })
        };
        least_by(polygons.iter().enumerate().filter_map(hit), |own| own.depth)
            .or_else(|| self.pick_polylines(polygons, true))
    }
}

/// The rise of a box that rests it on the facets of a shape that are not wholly above it; `None` if none is below.
pub fn resting_rise(shape: &Object, bounds: Aabb, fineness: f64) -> Result<Option<f64>> {
    let mut highest = None::<f64>;
    for triangle in Facets::new(Fineness::Even(fineness))?.object(shape)?.iter().flat_map(Polygon::triangles) {
        let within = (0..2).fold(triangle.points().collect::<Vec<_>>(), |ring, axis| {
            let ring = clipped_ring(&ring, &|point| point[axis] - bounds.min[axis]);
            clipped_ring(&ring, &|point| bounds.max[axis] - point[axis])
        });
        if within.iter().any(|point| point.z <= bounds.max.z) {
            highest = within.iter().map(|point| point.z).chain(highest).reduce(f64::max);
        }
    }
    Ok(highest.map(|z| z - bounds.min.z))
}
