//! A region of a surface, as something that a point has a signed height above.

use crate::geom::{Foot, Patches, Surface, SurfaceKind};
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec2, DVec3, Dir, Interval, Rect, least_by};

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

    /// Parameters moved by whole periods onto the region, if it knows better than its rectangle does where that is.
    fn wrap(&self, _: DVec2) -> Option<DVec2> {
        None
    }

    /// Whether some of a rectangle of parameters may belong to the region.
    fn may_cover(&self, _: Rect) -> bool {
        true
    }
}

#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub surface: &'a Surface,
    pub rect: Rect,
    cover: &'a dyn Covered,
    /// Where a search may go.
    pub(super) limits: Rect,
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
        // A profile that runs on across the axis covers the region a second time, where no search may stray.
        let mut limits = surface.search_range();
        if matches!(surface.kind(), SurfaceKind::Revolution { .. }) && surface.period(Dir::V) != Some(rect.v.length()) {
            limits.v = rect.v;
        }
        Self { surface, rect, cover, limits, is_across_axis }
    }

    pub fn patches(&self) -> &'a Patches {
        self.cover.patches()
    }

    /// Parameters moved by whole periods onto the region, or as near to it as they can be.
    pub fn wrap(&self, uv: DVec2) -> DVec2 {
        self.cover.wrap(uv).unwrap_or_else(|| self.surface.wrap(uv, self.rect))
    }

    pub fn may_cover(&self, rect: Rect) -> bool {
        self.cover.may_cover(rect)
    }

    /// Whether the height along a straight line has at most one turn, so that no patches are needed to find its zeros.
    pub fn is_quadric(&self) -> bool {
        self.surface.is_analytic() && !matches!(self.surface.kind(), SurfaceKind::Torus { .. })
    }

    /// The foot that is reached from the parameters `guess`, and is in the same period as they are.
    pub fn probe(&self, point: DVec3, guess: DVec2) -> Probe {
        use SurfaceKind::*;
        let Some(uv) = self.surface.exact_feet(point).and_then(|mut feet| feet.nth(self.is_across_axis.into())) else {
            let (first, jet) = self.surface.nearest_jet_from(self.limits, point, self.bettered(point, guess));
            let found = self.off_pole(point, first);
            let known = jet.normal().filter(|_| found.uv == first.uv);
            let normal = known.or_else(|| self.surface.normal(found.uv, self.rect.mid())).unwrap_or(DVec3::NAN);
            return Probe { uv: found.uv, foot: found.point, normal, height: (point - found.point).dot(normal) };
        };
        // In the plane of a meridian: a point that the normal is measured from, and the surface's distance from it.
        let (frame, centre, distance) = match *self.surface.kind() {
            Sphere { ref frame, radius } | Cylinder { ref frame, radius } => (frame, DVec2::ZERO, radius),
            Cone { ref frame, radius, .. } => (frame, radius * DVec2::X, 0.0),
            Torus { ref frame, major, minor } => (frame, major * DVec2::X, minor),
            Plane(ref frame) => {
                let height = frame.local(point).z;
                return Probe { uv, foot: point - height * frame.z, normal: frame.z, height };
            }
            _ => unreachable!("only analytic surfaces have exact feet"),
        };
        // The directions are the point's own, which is quicker than finding them again from their angles.
        let (local, side) = (frame.local(point), if self.is_across_axis { -1.0 } else { 1.0 });
        let around = (side * local.truncate()).try_normalize().unwrap_or_else(|| DVec2::from_angle(uv.x));
        let normal = match *self.surface.kind() {
            Cylinder { .. } => DVec2::X,
            Cone { angle, .. } => DVec2::from_angle(-angle),
            _ => DVec2::new(around.dot(local.truncate()) - centre.x, local.z).normalize_or(DVec2::X),
        };
        let outward = around.x * frame.x + around.y * frame.y;
        let normal = normal.x * outward + normal.y * frame.z;
        let height = (point - frame.origin - centre.x * outward).dot(normal) - distance;
        let around = Rect::new(Interval::new(guess.x, guess.x), Interval::new(guess.y, guess.y));
        Probe { uv: self.surface.wrap(uv, around), foot: point - height * normal, normal, height }
    }

    /// A better guess at a foot. An offset has the normals of its base, and so its feet; and the base costs far less to
    /// evaluate.
    fn bettered(&self, point: DVec3, guess: DVec2) -> DVec2 {
        let SurfaceKind::Offset { base, .. } = self.surface.kind() else { return guess };
        let (foot, jet) = base.nearest_jet_from(self.limits, point, guess);
        let is_square = jet.normal().is_some_and(|normal| (point - foot.point).cross(normal).length() <= LINEAR);
        // Where the offset is folded, the base's nearest points are its furthest.
        let distance = |uv: DVec2| self.surface.point(uv).distance(point);
        if is_square && distance(foot.uv) <= distance(self.limits.clamp(guess)) { foot.uv } else { guess }
    }

    /// A foot; or, if the search for it has stuck at a pole, the one that is reached down the best meridian.
    fn off_pole(&self, point: DVec3, found: Foot) -> Foot {
        const MERIDIANS: usize = 6;
        let is_at_limit = Dir::BOTH.iter().any(|&dir| self.limits.along(dir).ends().contains(&dir.of(found.uv)));
        let noise = ROUNDING * (point.abs().max_element() + found.distance);
        let Some(idle) = is_at_limit.then(|| self.idle_at(found.uv, 0.01 * LINEAR)).flatten() else { return found };
        let beside = idle.other().of(found.uv.lerp(self.rect.mid(), 1e-3));
        let starts = self.rect.along(idle).parts(MERIDIANS).map(|part| idle.pair(part.mid(), beside));
        let feet = starts.map(|start| self.surface.nearest_from(self.limits, point, start));
        least_by(feet.filter(|foot| foot.distance < found.distance - noise), |foot| foot.distance).unwrap_or(found)
    }

    /// The nearest foot, with its parameters in or near the region.
    pub fn locate(&self, point: DVec3) -> Probe {
        let nearest = || self.patches().nearest(self.surface, point, f64::INFINITY, |_| true);
        let guess = if self.surface.is_analytic() { None } else { nearest() };
        self.probe(point, guess.map_or(self.rect.mid(), |foot| foot.uv))
    }

    /// The foot of a point that is near the one with the parameters `guess`. It may be across a seam from there.
    pub fn locate_from(&self, point: DVec3, guess: DVec2) -> Probe {
        let found = self.probe(point, guess);
        let across = |dir: Dir| {
            let [low, high] = self.limits.along(dir).ends();
            let end = [(low, high), (high, low)].into_iter().find(|ends| ends.0 == dir.of(found.uv))?.1;
            let start = dir.pair(end, dir.other().of(found.uv));
            let is_seam = self.surface.point(start).distance(found.foot) < found.foot.distance(point);
            is_seam.then(|| self.probe(point, start))
        };
        let feet = [found].into_iter().chain(Dir::BOTH.into_iter().filter_map(across));
        least_by(feet, |probe| probe.foot.distance(point)).unwrap_or(found)
    }

    /// The parameters of a foot that is within `reach`, in or near the region, if there is one.
    pub fn nearest_within(&self, point: DVec3, reach: f64) -> Option<DVec2> {
        match self.surface.is_analytic() {
            true => Some(self.probe(point, self.rect.mid()))
                .filter(|probe| probe.height.abs() <= reach)
                .map(|probe| probe.uv),
            false => self.patches().nearest(self.surface, point, reach, |_| true).map(|foot| foot.uv),
        }
    }

    /// The parameter that moves the point no further than `tolerance` at `uv`, if that is a pole.
    pub fn idle_at(&self, uv: DVec2, tolerance: f64) -> Option<Dir> {
        let [_, du, dv] = self.surface.tangents(uv);
        let reaches = DVec2::new(du.length(), dv.length()) * self.rect.size();
        let idle = Dir::BOTH[reaches.min_position()];
        let is_collapsed = || {
            let [start, end] =
                self.rect.along(idle).ends().map(|own| self.surface.point(idle.pair(own, idle.other().of(uv))));
            start.distance(end) <= 4.0 * tolerance
        };
        (reaches.min_element() <= 4.0 * tolerance && is_collapsed()).then_some(idle)
    }
}
