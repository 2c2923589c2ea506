//! What a mesh is laid on: the surface of a face, or the faces of an effective one under their common (u, v).

use super::metric::Metric;
use super::triangulation::Sample;
use crate::geom::SurfaceJet;
use crate::math::tolerance::PARAMETRIC;
use crate::math::{DVec2, DVec3, Dir, Rect, solve_symmetric};

pub trait Ground {
    fn jet(&self, uv: DVec2) -> Option<SurfaceJet>;

    fn rect(&self) -> Rect;

    /// The values of a parameter at which the normal jumps.
    fn creases(&self, _: Dir) -> &[f64] {
        &[]
    }

    /// Whether (u, v) is so uneven that good triangles may overlap in it. They are then judged in space alone.
    fn is_kinked(&self) -> bool {
        false
    }

    /// The parameters of the nearest point, where they are too kinked for Newton's method to find it.
    fn search(&self, _: DVec3) -> Option<DVec2> {
        None
    }

    /// Bit 0 or 1 is set on a crease of constant u or v.
    fn on_crease(&self, uv: DVec2) -> u8 {
        let is_on = |dir: Dir| {
            let is_at = |&at: &f64| (dir.of(uv) - at).abs() <= 1e3 * PARAMETRIC * self.rect().along(dir).length();
            self.creases(dir).iter().any(is_at)
        };
        u8::from(is_on(Dir::U)) | u8::from(is_on(Dir::V)) << 1
    }
}

impl dyn Ground + '_ {
    /// A vertex whose metric is the first fundamental form, so that it measures true lengths.
    pub(super) fn vertex(&self, uv: DVec2) -> Option<Sample> {
        Some(self.vertex_from(uv, &self.jet(uv)?))
    }

    fn vertex_from(&self, uv: DVec2, jet: &SurfaceJet) -> Sample {
        Sample {
            uv,
            point: jet.point,
            normal: jet.normal().unwrap_or_default(),
            metric: Metric(jet.first_form().into()),
            spans: [0; 2],
            on_crease: self.on_crease(uv),
        }
    }

    /// The vertex that lies under `target` to within `slack`, by damped Newton steps from `start`; or the nearest that
    /// a few steps reach.
    pub(super) fn vertex_under(&self, target: DVec3, start: DVec2, slack: f64) -> Option<Sample> {
        const MOST_STEPS: usize = 6;
        let rect = self.rect();
        let mut uv = rect.clamp(start);
        let (mut jet, mut damping) = (self.jet(uv)?, 1.0);
        for _ in 0..MOST_STEPS {
            let Some(step) = solve_symmetric(jet.first_form(), jet.pull(target - jet.point)) else { break };
            if jet.velocity(step).length_squared() <= slack * slack {
                return Some(self.vertex_from(uv, &jet));
            }
            let tried = rect.clamp(uv + damping * step);
            match self.jet(tried).filter(|new| new.point.distance_squared(target) < jet.point.distance_squared(target))
            {
                Some(nearer) => (uv, jet, damping) = (tried, nearer, 1.0),
                None => damping *= 0.3,
            }
        }
        let found = self.search(target).and_then(|uv| self.vertex(uv));
        let is_nearer = |own: &Sample| own.point.distance_squared(target) < jet.point.distance_squared(target);
        Some(found.filter(is_nearer).unwrap_or_else(|| self.vertex_from(uv, &jet)))
    }
}

/// The square of the length of a side: that of its chord, unless its way over the surface is far longer, as between the
/// two sides of a seam. The vertices' metrics are first fundamental forms.
pub fn squared_length(from: &Sample, to: &Sample) -> f64 {
    const FAR_LONGER: f64 = 1.5;
    let (chord, step) = (from.point.distance_squared(to.point), to.uv - from.uv);
    let over_surface = from.metric.squared(step).min(to.metric.squared(step));
    if over_surface > FAR_LONGER * FAR_LONGER * chord { over_surface } else { chord }
}
