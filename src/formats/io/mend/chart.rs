//! How a surface's parameters cover it: where they wrap round, and where a whole side is one point.

use std::f64::consts::TAU;

use super::splines::rolled_surface;
use kernel::geom::{Surface, SurfaceKind};
use kernel::math::tolerance::LINEAR;
use kernel::math::{Aabb, DVec2, DVec3, Dir, Interval, Rect, bracketed_root};
use kernel::topo::Node;

/// A side of the chart that is one point in space.
#[derive(Clone, Copy, Debug)]
pub struct Pole {
    pub held: Dir,
    pub value: f64,
    pub is_upper: bool,
    pub point: DVec3,
    /// How far from `point` the side may reach.
    pub reach: f64,
}

impl Pole {
    /// The sign of the other parameter's change along the side, with the chart on the left.
    pub fn heading(&self) -> f64 {
        if self.is_upper == (self.held == Dir::U) { 1.0 } else { -1.0 }
    }

    pub fn holds(&self, node: &Node) -> bool {
        node.point().distance(self.point) <= self.reach + 2.0 * node.tolerance()
    }
}

#[derive(Clone)]
pub struct Chart {
    /// The surface as the file has it.
    pub given: Surface,
    /// The same, made periodic wherever it is closed.
    pub surface: Surface,
    /// Of a surface that crosses its axis, only the part between two crossings.
    pub range: Rect,
    pub poles: Vec<Pole>,
    /// Roughly the size of the face.
    pub size: f64,
}

impl Chart {
    /// The chart of the part of `given` that holds the point `near`.
    pub fn new(given: &Surface, near: DVec3, size: f64, precision: f64) -> Self {
        let surface = rolled_surface(given).unwrap_or_else(|| given.clone());
        let mut chart = Self { given: given.clone(), range: surface.bare().range(), surface, poles: Vec::new(), size };
        if chart.surface.as_plane().is_some() {
            return chart;
        }
        let reach = precision.min(1e-4 * size).max(1e-6 * size).max(LINEAR);
        let crossings = axis_crossings(&chart.surface, reach);
        if let Some(foot) = (!crossings.is_empty()).then(|| chart.surface.nearest(near).ok()).flatten() {
            let (v, own) = (foot.uv.y, chart.surface.search_range().v);
            let lo = crossings.iter().copied().filter(|&at| at <= v).fold(own.lo, f64::max);
            chart.range.v = Interval::new(lo, crossings.iter().copied().filter(|&at| at > v).fold(own.hi, f64::min));
        }
        for held in Dir::BOTH {
            let (own, along) = (chart.range.along(held), chart.range.along(held.other()));
            let is_whole_period = chart.surface.is_periodic(held) && (held == Dir::U || crossings.is_empty());
            for (value, is_upper) in [(own.lo, false), (own.hi, true)] {
                if is_whole_period || !value.is_finite() || !along.is_bounded() {
                    continue;
                }
                let side = Aabb::of(along.steps(7).map(|t| chart.surface.point(held.pair(value, t))));
                if side.diagonal() <= 2.0 * reach {
                    chart.poles.push(Pole { held, value, is_upper, point: side.centre(), reach });
                }
            }
        }
        chart
    }

    pub fn is_rolled(&self) -> bool {
        self.surface.address() != self.given.address()
    }

    /// Whether the given surface meets itself within the kernel's tolerance, wherever it is taken to be closed.
    pub fn is_tight(&self) -> bool {
        Dir::BOTH.into_iter().filter(|&dir| self.given.period(dir) != self.surface.period(dir)).all(|dir| {
            let ends = |across: f64| self.range.along(dir).ends().map(|end| self.given.point(dir.pair(end, across)));
            let across = self.range.along(dir.other());
            if across.is_bounded() { across } else { Interval::UNIT }
                .steps(7)
                .map(ends)
                .all(|[a, b]| a.distance(b) <= LINEAR)
        })
    }

    /// The period of a parameter along which a path can go right round.
    pub fn period(&self, dir: Dir) -> Option<f64> {
        self.surface.period(dir).filter(|_| self.poles.iter().all(|pole| pole.held != dir))
    }

    pub fn wraps(&self) -> bool {
        Dir::BOTH.iter().any(|&dir| self.period(dir).is_some())
    }

    /// The pole that a path has on its left, as it goes round with `dir` rising or falling.
    pub fn pole_beside(&self, dir: Dir, rising: bool) -> Option<&Pole> {
        self.poles.iter().find(|pole| pole.held != dir && (pole.heading() < 0.0) == rising)
    }

    /// A periodic direction, if the surface has no border at all, as a sphere and a torus have none.
    pub fn closed_along(&self) -> Option<Dir> {
        Dir::BOTH.into_iter().find(|&dir| {
            let is_capped = [true, false].iter().all(|&rising| self.pole_beside(dir, rising).is_some());
            self.period(dir).is_some() && (is_capped || self.period(dir.other()).is_some())
        })
    }

    /// The whole periods that come nearest to a step.
    pub fn whole_periods(&self, step: DVec2) -> DVec2 {
        DVec2::from(
            Dir::BOTH.map(|dir| self.period(dir).map_or(0.0, |period| period * (dir.of(step) / period).round())),
        )
    }
}

/// The values of v, over more than a period, at which a surface of revolution passes through its axis.
fn axis_crossings(surface: &Surface, reach: f64) -> Vec<f64> {
    const STEPS: usize = 64;
    match *surface.bare().kind() {
        SurfaceKind::Cone { angle, radius, .. } => vec![-radius / angle.sin()],
        SurfaceKind::Torus { major, minor, .. } if major <= minor + reach => {
            let angle = (-major / minor).max(-1.0).acos();
            vec![-angle, angle, TAU - angle, TAU + angle]
        }
        SurfaceKind::Revolution { ref profile, origin, axis } => {
            let arm = |t: f64| (profile.point(t) - origin).reject_from_normalized(axis);
            let range = profile.range();
            let roots: Vec<f64> = if range.is_bounded() {
                let crosses = |part: &Interval| arm(part.lo).dot(arm(part.hi)) <= 0.0;
                let root = |part: Interval| {
                    let side = |t: f64| arm(t).dot(arm(part.lo) - arm(part.hi));
                    bracketed_root(side, (part.lo, side(part.lo)), (part.hi, side(part.hi)))
                };
                let margin = if profile.is_periodic() { range.length() } else { 0.0 };
                range.grown(margin).parts(STEPS).filter(crosses).map(root).collect()
            } else {
                let slope = arm(1.0) - arm(0.0);
                vec![-arm(0.0).dot(slope) / slope.length_squared()]
            };
            roots.into_iter().filter(|&t| t.is_finite() && arm(t).length() <= reach).collect()
        }
        _ => Vec::new(),
    }
}
