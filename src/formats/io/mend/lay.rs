//! Laying a closed path on a surface: a pcurve for each edge, each placed to start where the last one ends, and a
//! degenerate edge wherever the path goes through a pole.

use super::chart::{Chart, Pole};
use super::edges::{rough_bounds, turned_round};
use kernel::error::Result;
use kernel::geom::{Curve, Surface, fit, pcurve};
use kernel::math::tolerance::{FIT, LINEAR};
use kernel::math::{DVec2, DVec3, Dir, Interval, bracketed_root, effort, least_by};
use kernel::topo::{Coedge, Edge, Id, Loop};

/// A gap of this share of an edge's size is as good as none. Files seldom have more digits.
const NEGLIGIBLE: f64 = 1e-8;

/// A pcurve need not be much nearer to its edge than the surface is. But it is always within this share of its size.
const COARSEST: f64 = 1e-4;

/// The most by which a pcurve may miss the feet of its edge, as a share of its face's size.
const LONGEST_LEAP: f64 = 1e-3;

/// An edge that is further from a surface than this share of its face's size does not belong on it.
const ASTRAY: f64 = 0.2;

/// The coedge with a pcurve, and the gap between the two. One that it has is kept if a projection would do little better.
pub fn with_pcurve(chart: &Chart, coedge: &Coedge, precision: f64) -> Result<(Coedge, f64)> {
    let (surface, range) = (&chart.surface, coedge.edge.range());
    let Some(curve) = coedge.edge.curve() else { bail!(Degenerate, "an edge has no curve") };
    let measured = |pcurve: Curve| {
        let laid = Coedge { pcurve: Some(pcurve), ..coedge.clone() };
        let gap = laid.gap(surface).width;
        (laid, gap)
    };
    if surface.as_plane().is_some() {
        return pcurve::project(surface, curve, range, FIT).map(measured);
    }
    let size = rough_bounds([coedge]).diagonal();
    let (fine, limits) = (FIT + NEGLIGIBLE * size, chart.given.bare().search_range());
    let mut best = None;
    if let Some(hint) = &coedge.pcurve {
        let kernel::topo::Gap { width: gap, t } = coedge.gap(surface);
        let off = || surface.nearest_from(surface.search_range(), curve.point(t), hint.uv(t)).distance;
        if gap <= (10.0 * fine).max(precision.min(0.01 * COARSEST * size)) || gap <= 1e-3 * size && gap <= 2.0 * off() {
            return Ok((coedge.clone(), gap));
        }
        best = gap.is_finite().then(|| (coedge.clone(), gap));
    }
    let foot = |t: f64| {
        let target = curve.point(t);
        let near = coedge.pcurve.as_ref().map(|hint| chart.given.nearest_from(limits, target, hint.uv(t)));
        near.filter(|foot| foot.distance <= 100.0 * COARSEST * size).map_or_else(|| chart.given.nearest(target), Ok)
    };
    let middle = range.at(0.5141);
    let seed = foot(middle)?;
    let mut off = seed.distance;
    for share in [0.03, 0.2113, 0.7887, 0.97] {
        off = off.max(foot(range.at(share))?.distance);
    }
    ensure!(off <= precision.max(ASTRAY * chart.size), Geometry, "an edge is {off:.3e} off the surface");
    let tolerance = fine.max((0.3 * off).min(COARSEST * size));
    // On the surface as it is given, an edge along the seam keeps to one side. One that crosses it needs the period.
    let mut failure = None;
    for on in [Some(&chart.given), chart.is_rolled().then_some(surface)].into_iter().flatten() {
        match projected(chart, on, &coedge.edge, (middle, seed.uv), tolerance, size).map(measured) {
            Ok(laid) if laid.1 <= 10.0 * (off + tolerance) => return Ok(laid),
            Ok(laid) => best = least_by(best.into_iter().chain([laid]), |laid| laid.1),
            Err(error) => failure = Some(error),
        }
    }
    best.ok_or_else(|| failure.unwrap_or_else(|| error!(Geometry, "an edge has no image on the surface")))
}

/// The projection of an edge. Beside a pole that the edge just misses, its image swings round; so the last of it is
/// continued from the rest instead.
fn projected(chart: &Chart, on: &Surface, edge: &Edge, seed: (f64, DVec2), tolerance: f64, size: f64) -> Result<Curve> {
    let (range, Some(curve)) = (edge.range(), edge.curve()) else { bail!(Degenerate, "an edge has no curve") };
    let misses = [0, 1].map(|end| {
        let pole = chart.poles.iter().find(|pole| pole.holds(&edge.nodes()[end]));
        pole.map(|pole| pole.point.distance(curve.point(range.ends()[end])))
    });
    if misses == [None; 2] {
        // Where a loose edge passes a tight bend of its surface, its foot leaps. The edge's tolerance will cover that.
        let leeway = pcurve::Leeway { share: 0.0, widest: LONGEST_LEAP * chart.size };
        return pcurve::project_loosely(on, curve, range, seed, tolerance, leeway);
    }
    let [head, tail] = misses.map(|miss| miss.map_or(0.0, |miss| (100.0 * miss / size).clamp(1e-4, 0.02)));
    let inner = Interval::new(range.at(head), range.at(1.0 - tail));
    let tolerance = misses.into_iter().flatten().fold(tolerance, |tolerance, miss| tolerance.max(2.0 * miss));
    let found = pcurve::project_through(on, curve, inner, seed, tolerance)?;
    let continued = |t: f64| {
        let [point, velocity] = found.jet(inner.clamp(t));
        point + (t - inner.clamp(t)) * velocity
    };
    let distance = |a: DVec3, b: DVec3| on.point(a.truncate()).distance(on.point(b.truncate()));
    let straight = Curve::straight(range, range.ends().map(continued));
    if range.steps(7).all(|t| distance(straight.point(t), continued(t)) <= tolerance) {
        return Ok(straight);
    }
    Ok(fit::best_curve(range, &found.breaks(inner), tolerance, continued, distance)?.0.into())
}

pub fn shifted(coedge: &Coedge, by: DVec2) -> Coedge {
    match by == DVec2::ZERO {
        true => coedge.clone(),
        false => Coedge { pcurve: Some(coedge.pcurve().shifted(by.extend(0.0))), ..coedge.clone() },
    }
}

/// A degenerate edge at `node`, along a pole from one value of the other parameter to another.
pub fn along_pole(pole: &Pole, node: &kernel::topo::Node, from: f64, to: f64) -> Coedge {
    let edge = Edge::degenerate(node.clone(), Interval::between(from, to));
    Coedge::on(edge, from < to, pcurve::iso_line(pole.held, pole.value))
}

/// A closed path on a surface, whose pcurves follow on from one another.
#[derive(Clone)]
pub struct Ring {
    pub id: Id,
    pub coedges: Vec<Coedge>,
    /// From its start to its end in (u, v): whole periods, if it goes round the surface.
    pub advance: DVec2,
}

impl Ring {
    /// From coedges that have pcurves, in any periods.
    pub fn new(chart: &Chart, id: Id, given: &[Coedge]) -> Self {
        effort::spend(10 * given.len());
        if chart.poles.is_empty() && !chart.wraps() {
            return Self { id, coedges: given.to_vec(), advance: DVec2::ZERO };
        }
        let in_chart = |coedge: &Coedge| {
            let (uv, wrapped) = (coedge.uv(0.5), chart.surface.wrap(coedge.uv(0.5), chart.range));
            let step = |dir: Dir| if chart.period(dir).is_some() { 0.0 } else { dir.of(wrapped - uv) };
            shifted(coedge, DVec2::from(Dir::BOTH.map(step)))
        };
        let (mut coedges, mut advance) = (vec![in_chart(&given[0])], DVec2::ZERO);
        for i in 1..=given.len() {
            let (before, after) = (coedges[coedges.len() - 1].clone(), in_chart(&given[i % given.len()]));
            let (end, start) = (before.uv(1.0), after.uv(0.0));
            let mut shift = chart.whole_periods(end - start);
            let poles = chart.poles.iter().filter(|pole| pole.holds(before.end()));
            if let Some(pole) = least_by(poles, |pole| (pole.held.of(end) - pole.value).abs()) {
                let free = pole.held.other();
                let (from, step) = (free.of(end), pole_step(chart, pole, &before, &after));
                shift = chart.whole_periods(free.pair(from + step, pole.value) - start);
                if step.abs() > 1e-6 * chart.range.along(free).length() {
                    coedges.push(along_pole(pole, before.end(), from, from + step));
                }
            }
            if i < given.len() { coedges.push(shifted(&after, shift)) } else { advance = shift }
        }
        Self { id, coedges, advance }
    }

    /// The path run the other way. It then passes each pole on the other side.
    pub fn reversed(&self, chart: &Chart) -> Self {
        let mut coedges = turned_round(&self.coedges);
        coedges.retain(|coedge| !coedge.edge.is_degenerate());
        Self::new(chart, self.id, &coedges)
    }

    pub fn shift(&mut self, by: DVec2) {
        if by != DVec2::ZERO {
            self.coedges.iter_mut().for_each(|coedge| *coedge = shifted(coedge, by));
        }
    }

    pub fn goes_round(&self) -> bool {
        self.advance != DVec2::ZERO
    }

    /// Whether the path uses an edge twice.
    pub fn has_seam(&self) -> bool {
        let mut seen = rustc_hash::FxHashSet::default();
        !self.coedges.iter().all(|coedge| seen.insert(coedge.edge.id()))
    }

    /// A rough mean of the path's parameters.
    pub fn centre(&self) -> DVec2 {
        let samples = self.coedges.iter().flat_map(|coedge| [0.17, 0.5, 0.83].map(|share| coedge.uv(share)));
        samples.sum::<DVec2>() / (3 * self.coedges.len()) as f64
    }

    pub fn to_loop(&self, surface: &Surface) -> Loop {
        Loop::from_parts(self.id, self.coedges.clone(), Vec::new(), Some(surface.clone()))
    }
}

/// How far along a pole a path goes between two coedges, keeping the face on its left.
fn pole_step(chart: &Chart, pole: &Pole, before: &Coedge, after: &Coedge) -> f64 {
    /// Directions at a pole are found by continuing pcurves into it, so those within this share of a turn may be in
    /// either order.
    const IN_DOUBT: f64 = 0.02;
    /// A corner of less than this share of a turn is a cusp, which needs no degenerate edge.
    const CUSP: f64 = 1e-4;
    let free = pole.held.other();
    let step = free.of(after.uv(0.0) - before.uv(1.0));
    let Some(period) = chart.period(free) else { return step };
    let on_the_left = |step: f64| pole.heading() * (pole.heading() * step).rem_euclid(period);
    let nearest = step - period * (step / period).round();
    if nearest.abs() > IN_DOUBT * period {
        return on_the_left(step);
    }
    // The face is either the sliver between the two edges or all the rest of the turn. Edges do not cross, so the side
    // that each is on where they have parted is the one that it is on at the pole. The sides of a seam never part.
    let Some(parted) = parted_step(chart, pole, before, after) else { return nearest + pole.heading() * period };
    let corner = step + on_the_left(parted) - parted;
    if corner * pole.heading() < CUSP * period { 0.0 } else { corner }
}

/// The step from a coedge that arrives at a pole to one that leaves it, along the parallel on which they are furthest
/// apart; `None` if they keep together.
fn parted_step(chart: &Chart, pole: &Pole, before: &Coedge, after: &Coedge) -> Option<f64> {
    const STEPS: usize = 16;
    /// The parallels that are tried, as shares of the furthest that both coedges reach.
    const PARALLELS: [f64; 4] = [0.05, 0.3, 0.6, 0.95];
    /// Two edges that stay within this share of their size of each other are one seam.
    const TOGETHER: f64 = 1e-4;
    (before.edge != after.edge || before.forward == after.forward).then_some(())?;
    let spokes = [before.reversed(), after.clone()];
    let depth = |spoke: &Coedge, share: f64| (pole.held.of(spoke.uv(share)) - pole.value).abs();
    let deepest = |spoke: &Coedge| Interval::UNIT.steps(STEPS).map(|share| depth(spoke, share)).fold(0.0, f64::max);
    let first_crossing = |spoke: &Coedge, parallel: f64| {
        let beyond = |share: f64| depth(spoke, share) - parallel;
        let part = Interval::UNIT.parts(STEPS).find(|part| beyond(part.lo) < 0.0 && beyond(part.hi) >= 0.0)?;
        Some(spoke.uv(bracketed_root(beyond, (part.lo, beyond(part.lo)), (part.hi, beyond(part.hi)))))
    };
    let reach = deepest(&spokes[0]).min(deepest(&spokes[1]));
    let crossings = PARALLELS
        .iter()
        .filter_map(|share| first_crossing(&spokes[0], share * reach).zip(first_crossing(&spokes[1], share * reach)));
    let width = |&(from, to): &(DVec2, DVec2)| chart.surface.point(from).distance(chart.surface.point(to));
    let (from, to) = least_by(crossings, |pair| -width(pair))?;
    let size = rough_bounds([before]).diagonal().min(rough_bounds([after]).diagonal());
    (width(&(from, to)) > LINEAR + TOGETHER * size).then(|| pole.held.other().of(to - from))
}
