//! A region of a surface, as something that a point has a signed height above.

use crate::geom::{Patches, Surface, SurfaceKind};
use crate::math::{DVec2, DVec3, Interval, Rect};

/// A point's foot on a sheet.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub uv: DVec2,
    pub foot: DVec3,
    /// A unit normal. It keeps to one side of the sheet, which need not be the surface's own.
    pub normal: DVec3,
    /// Along the normal. Past the border of a spline, it is the height above the tangent plane there.
    pub height: f64,
}

/// What has patches for a sheet. They are asked for only if they are needed.
pub trait Covered: Sync {
    fn patches(&self) -> &Patches;
}

#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub surface: &'a Surface,
    pub rect: Rect,
    cover: &'a dyn Covered,
    limits: Rect,
    /// Whether the region is on the part of a cone or torus that lies across its axis.
    is_across_axis: bool,
}

impl<'a> Sheet<'a> {
    /// The patches of `cover` take in all of `rect`.

    pub fn new(surface: &'a Surface, rect: Rect, cover: &'a dyn Covered) -> Self {
        let surface = surface.bare();
        let is_across_axis = match *surface.kind() {
            SurfaceKind::Cone { angle, radius, .. } => radius + rect.v.mid() * angle.sin() < 0.0,
            SurfaceKind::Torus { major, minor, .. } => major + minor * rect.v.mid().cos() < 0.0,
            _ => false,
        };
        Self { surface, rect, cover, limits: surface.search_range(), is_across_axis }
    }

    pub fn patches(&self) -> &'a Patches {
        self.cover.patches()
    }

    /// Whether the height along a straight line has at most one turn, so that no patches are needed to find its zeros.
    pub fn is_quadric(&self) -> bool {
        self.surface.is_analytic() && !matches!(self.surface.kind(), SurfaceKind::Torus { .. })
    }

    /// The foot that is reached from the parameters `guess`, and is in the same period as they are.
    pub fn probe(&self, point: DVec3, guess: DVec2) -> Probe {
        use SurfaceKind::*;
        let Some(uv) = self.surface.exact_feet(point).and_then(|mut feet| feet.nth(self.is_across_axis.into())) else {
            let found = self.surface.nearest_from(self.limits, point, guess);
            let normal = self.surface.normal(found.uv, self.rect.mid()).unwrap_or(DVec3::NAN);
            return Probe { uv: found.uv, foot: found.point, normal, height: (point - found.point).dot(normal) };
        };
        // In the plane of a meridian: the normal, and a point that it is measured from at a given distance.
        let (frame, normal, centre, distance) = match *self.surface.kind() {
            Sphere { ref frame, radius } => (frame, DVec2::from_angle(uv.y), DVec2::ZERO, radius),
            Cylinder { ref frame, radius } => (frame, DVec2::X, DVec2::ZERO, radius),
            Cone { ref frame, angle, radius } => (frame, DVec2::from_angle(-angle), radius * DVec2::X, 0.0),
            Torus { ref frame, major, minor } => (frame, DVec2::from_angle(uv.y), major * DVec2::X, minor),
            Plane(ref frame) => {
                let height = frame.local(point).z;
                return Probe { uv, foot: point - height * frame.z, normal: frame.z, height };
            }
            _ => unreachable!("only analytic surfaces have exact feet"),
        };
        let outward = frame.radial(uv.x).0;
        let normal = normal.x * outward + normal.y * frame.z;
        let height = (point - frame.origin - centre.x * outward).dot(normal) - distance;
        let around = Rect::new(Interval::new(guess.x, guess.x), Interval::new(guess.y, guess.y));
        Probe { uv: self.surface.wrap(uv, around), foot: point - height * normal, normal, height }
    }

    /// The nearest foot, with its parameters in or near the region.
    pub fn locate(&self, point: DVec3) -> Probe {
        let nearest = || self.patches().nearest(self.surface, point, f64::INFINITY, |_| true);
        let guess = if self.surface.is_analytic() { None } else { nearest() };
        self.probe(point, guess.map_or(self.rect.mid(), |foot| foot.uv))
    }

    /// The parameter that moves the point no further than `tolerance` at `uv`, if that is a pole.
    pub fn idle_at(&self, uv: DVec2, tolerance: f64) -> Option<crate::math::Dir> {
        let [_, du, dv] = self.surface.tangents(uv);
        let reaches = DVec2::new(du.length(), dv.length()) * self.rect.size();
        let idle = crate::math::Dir::BOTH[reaches.min_position()];
        let is_collapsed = || {
            let [start, end] =
                self.rect.along(idle).ends().map(|own| self.surface.point(idle.pair(own, idle.other().of(uv))));
            start.distance(end) <= 4.0 * tolerance
        };
        (reaches.min_element() <= 4.0 * tolerance && is_collapsed()).then_some(idle)
    }
}
