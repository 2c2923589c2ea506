//! Two sheets, and the points that lie on both.

use super::Sheet;
use super::analytic::{self, Crossings};
use super::sheet::Probe;
use crate::geom::SurfaceKind;
use crate::math::Dir;
use crate::math::tolerance::ROUNDING;
use crate::math::{Aabb, DVec2, DVec3, solve_symmetric};

/// A point on both sheets, or as nearly so as they allow.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub point: DVec3,
    pub uvs: [DVec2; 2],
    /// The cross product of the normals: along the curve, and as long as the sine of the angle between the sheets.
    pub cross: DVec3,
    /// The greater distance from the point to a sheet.
    pub gap: f64,
}

pub struct Pair<'a> {
    pub sheets: [Sheet<'a>; 2],
    /// Sheets closer than this are in contact.
    pub tolerance: f64,
    /// A box that holds all of the intersection that matters.
    pub region: Aabb,
    /// The size of the smaller sheet, which sets the scale of steps.
    pub size: f64,
}

impl Pair<'_> {
    /// The rounding error of a point.
    pub fn noise(&self) -> f64 {
        0.4 * ROUNDING * (self.region.magnitude() + self.size)
    }

    /// Whether the curves along which the sheets cross are known in closed form, however small the angle is.
    pub fn has_closed_form(&self) -> bool {
        self.closed_form().is_some()
    }

    /// The whole curves along which the surfaces cross, if they are known without a search.
    pub(super) fn closed_form(&self) -> Option<Crossings> {
        // A surface is taken not to cross itself. But an offset does, wherever its base is thin.
        let [own, other] = &self.sheets;
        let is_apart = |dir: Dir| {
            let ranges = [own.rect.along(dir), other.rect.along(dir)];
            let turns = own
                .surface
                .period(dir)
                .map_or(0.0, |period| period * ((ranges[0].mid() - ranges[1].mid()) / period).round());
            ranges[0].meet(ranges[1].mapped(1.0, turns)).length() <= 1e-6 * ranges[0].length()
        };
        if self.sheets.iter().all(|sheet| matches!(sheet.surface.kind(), SurfaceKind::Offset { .. }))
            && Dir::BOTH.into_iter().any(is_apart)
        {
            return None;
        }
        analytic::crossings([own.surface, other.surface], self.region, self.tolerance)
    }

    fn probes(&self, point: DVec3, uvs: [DVec2; 2]) -> [Probe; 2] {
        [0, 1].map(|k| self.sheets[k].probe(point, uvs[k]))
    }

    fn station(point: DVec3, [a, b]: [Probe; 2]) -> Station {
        Station {
            point,
            uvs: [a.uv, b.uv],
            cross: a.normal.cross(b.normal),
            gap: a.foot.distance(point).max(b.foot.distance(point)),
        }
    }

    /// A point as it is, with the feet that are reached from `uvs`.
    pub fn at(&self, point: DVec3, uvs: [DVec2; 2]) -> Station {
        Self::station(point, self.probes(point, uvs))
    }

    /// A point as it is, with its nearest feet.
    pub fn locate(&self, point: DVec3) -> Station {
        Self::station(point, self.sheets.each_ref().map(|sheet| sheet.locate(point)))
    }

    /// The point midway between a point's feet. Where the sheets are tangent, it is as good as any on both.
    pub fn amid(&self, point: DVec3, uvs: [DVec2; 2]) -> Station {
        let [a, b] = self.probes(point, uvs);
        self.at(point - 0.5 * (a.height * a.normal + b.height * b.normal), [a.uv, b.uv])
    }

    /// Newton's method for a point on both sheets, within `reach` of `start`. It moves in the plane that is normal to
    /// `across`, or else the shortest way.
    pub fn solve(&self, start: DVec3, uvs: [DVec2; 2], across: Option<DVec3>, reach: f64) -> Option<Station> {
        let ((mut point, mut uvs), noise) =
            (self.approach(start, uvs, across, reach).unwrap_or((start, uvs)), self.noise());
        for attempt in 0..24 {
            let probes @ [a, b] = self.probes(point, uvs);
            // A foot that is only nearly settled leaves a floor under the heights, which later attempts allow for.
            if a.height.abs().max(b.height.abs()) <= noise * if attempt < 6 { 1.0 } else { 100.0 } {
                return Some(Self::station(point, probes));
            }
            let held = across.unwrap_or(a.normal.cross(b.normal));
            let (for_a, for_b) = (b.normal.cross(held), held.cross(a.normal));
            point -= (a.height * for_a + b.height * for_b) / a.normal.dot(for_a);
            uvs = [a.uv, b.uv];
            (point.distance(start) <= reach).then_some(())?;
        }
        None
    }

    /// The point that [`Pair::solve`] is to find, and its parameters, all but settled. It takes one step towards each foot
    /// for each step of the point, where a probe takes several. `None` wherever that is not plain sailing.
    fn approach(
        &self,
        start: DVec3,
        mut uvs: [DVec2; 2],
        across: Option<DVec3>,
        reach: f64,
    ) -> Option<(DVec3, [DVec2; 2])> {
        const MOST_STEPS: usize = 5;
        const LEAST_SINE: f64 = 0.05;
        /// After a step of this share of the reach, what is left is its square.
        const SETTLED: f64 = 1e-6;
        self.sheets.iter().all(|sheet| !sheet.surface.is_analytic()).then_some(())?;
        let mut point = start;
        for _ in 0..MOST_STEPS {
            let planes = [self.sheets[0].surface.tangents(uvs[0]), self.sheets[1].surface.tangents(uvs[1])];
            let (a, b) = (planes[0][1].cross(planes[0][2]).normalize(), planes[1][1].cross(planes[1][2]).normalize());
            let held = across.unwrap_or(a.cross(b).normalize());
            let (for_a, for_b) = (b.cross(held), held.cross(a));
            (a.dot(for_a).abs() > LEAST_SINE).then_some(())?;
            point -= ((point - planes[0][0]).dot(a) * for_a + (point - planes[1][0]).dot(b) * for_b) / a.dot(for_a);
            let mut stride: f64 = 0.0;
            for (k, [foot, du, dv]) in planes.into_iter().enumerate() {
                let (form, miss) = ([du.length_squared(), du.dot(dv), dv.length_squared()], point - foot);
                uvs[k] += solve_symmetric(form, DVec2::new(du.dot(miss), dv.dot(miss)))?;
                stride = stride.max(miss.length());
            }
            let is_within = (0..2).all(|k| self.sheets[k].limits.contains(uvs[k]));
            (is_within && point.distance(start) <= reach && stride <= 2.0 * reach).then_some(())?;
            if stride <= SETTLED * reach {
                return Some((point, uvs));
            }
        }
        None
    }

    /// Whether the sheets are within `tolerance` all the way from a station to a point near it, so that both stand for the same
    /// place on the same branch.
    pub fn are_joined(&self, station: &Station, point: DVec3, tolerance: f64) -> bool {
        [0.3, 0.6].iter().all(|&share| self.amid(station.point.lerp(point, share), station.uvs).gap <= tolerance)
    }
}
