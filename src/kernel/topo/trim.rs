//! A loop's path in the parameters of its surface, as arcs that are monotone in both.
//!
//! The box of such an arc is that of its ends, and a line of constant u or v meets it at most once. So whether the path
//! encloses a point is decided on the true pcurves, and seldom needs more than a box.

use std::sync::OnceLock;

use super::Coedge;
use crate::geom::Curve;
use crate::math::quadrature::gauss3;
use crate::math::tolerance::ROUNDING;
use crate::math::{Aabb, BoxTree, DVec2, Dir, Interval, bracketed_root};

#[derive(Debug)]
pub struct Arc {
    pub pcurve: Curve,
    /// The parameters and the points of the two ends, in the loop's direction.
    pub ts: [f64; 2],
    pub ends: [DVec2; 2],
    /// The place of its coedge in the loop; `None` if it bridges a gap between two pcurves.
    pub coedge: Option<usize>,
}

impl Arc {
    pub fn bounds(&self) -> Aabb {
        let [start, end] = self.ends;
        Aabb { min: start.min(end).extend(0.0), max: start.max(end).extend(0.0) }
    }

    /// The t at which a parameter has a value that lies between those at the ends.
    pub fn reach(&self, dir: Dir, value: f64) -> f64 {
        let [from, to] = [0, 1].map(|end| (self.ts[end], dir.of(self.ends[end]) - value));
        bracketed_root(|t| dir.of(self.pcurve.uv(t)) - value, from, to)
    }

    /// Whether the arc passes a value of a parameter. An end counts as above it, so a joint is passed once.
    pub fn passes(&self, dir: Dir, value: f64) -> bool {
        (dir.of(self.ends[0]) >= value) != (dir.of(self.ends[1]) >= value)
    }
}

#[derive(Debug)]
pub struct Trim {
    pub arcs: Vec<Arc>,
    pub tree: BoxTree,
    area: OnceLock<f64>,
}

/// The parameters and the points that cut a pcurve into smooth, nearly straight arcs that are monotone in u and in v.
fn stops(pcurve: &Curve, range: Interval) -> Vec<(f64, DVec2)> {
    let stop = |t: f64| (t, pcurve.uv(t));
    if pcurve.is_line() {
        return vec![stop(range.lo), stop(range.hi)];
    }
    match pcurve.eighths(range) {
        Some(eighths) => eighths.into_iter().map(stop).collect(),
        None => pcurve.segments(range).planar_stops(pcurve).to_vec(),
    }
}

impl Trim {
    pub(super) fn new(coedges: &[Coedge]) -> Self {
        let mut arcs =
            Vec::with_capacity(coedges.iter().map(|own| if own.pcurve().is_line() { 1 } else { 4 }).sum::<usize>() + 1);
        for (place, coedge) in coedges.iter().enumerate() {
            let pcurve = coedge.pcurve();
            let mut stops = stops(pcurve, coedge.edge.range());
            if !coedge.forward {
                stops.reverse();
            }
            // A gap that is all rounding is closed, rather than bridged.
            let (last, next) = (stops.len() - 1, coedges[(place + 1) % coedges.len()].uv(0.0));
            if stops[last].1.distance(next) <= 0.1 * ROUNDING * next.abs().max(stops[0].1.abs()).max_element() {
                stops[last].1 = next;
            }
            let arc = |pair: &[(f64, DVec2)]| Arc {
                pcurve: pcurve.clone(),
                ts: [pair[0].0, pair[1].0],
                ends: [pair[0].1, pair[1].1],
                coedge: Some(place),
            };
            arcs.extend(stops.windows(2).map(arc));
            let ends = [stops[last].1, next];
            if let Some(along) = (ends[1] - ends[0]).try_normalize() {
                let pcurve = Curve::line(ends[0].extend(0.0), along.extend(0.0));
                arcs.push(Arc { pcurve, ts: [0.0, ends[0].distance(ends[1])], ends, coedge: None });
            }
        }
        Self { tree: BoxTree::new(arcs.iter().map(Arc::bounds)), arcs, area: OnceLock::new() }
    }

    pub fn bounds(&self) -> Aabb {
        self.tree.bounds()
    }

    /// The area that the path encloses, positive if it runs counterclockwise. It is good to about six digits.
    pub fn area(&self) -> f64 {
        let centre = self.bounds().centre();
        let swept = |arc: &Arc| {
            gauss3(Interval::new(arc.ts[0], arc.ts[1]), |t| {
                let [point, velocity] = arc.pcurve.jet(t);
                [0.5 * (point - centre).cross(velocity).z]
            })[0]
        };
        *self.area.get_or_init(|| self.arcs.iter().map(swept).sum())
    }

    /// The arcs that pass a value of a parameter.
    pub fn passing(&self, dir: Dir, value: f64) -> impl Iterator<Item = &Arc> {
        let near = self.tree.search(move |bounds| bounds.rect().along(dir).contains(value));
        near.map(|i| &self.arcs[i]).filter(move |arc| arc.passes(dir, value))
    }

    /// Whether a ray from `uv` crosses the path an odd number of times.
    pub fn encloses(&self, uv: DVec2) -> bool {
        let is_beyond = |arc: &&Arc| match arc.ends.map(|end| end.x > uv.x) {
            [first, last] if first == last => first,
            _ => arc.pcurve.uv(arc.reach(Dir::V, uv.y)).x > uv.x,
        };
        self.bounds().rect().contains(uv) && self.passing(Dir::V, uv.y).filter(is_beyond).count() % 2 == 1
    }
}
