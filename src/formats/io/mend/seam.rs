//! Seams for faces that go right round a surface, where the file bounds them by separate rings.
//!
//! The rings are cut where they cross a line of the periodic parameter, and each piece is moved into the one period
//! that starts at that line. Going up the line, rings then cross it forwards and backwards in turn, and a seam edge
//! joins each such pair. A pole counts as a ring of one degenerate edge.

use super::chart::Chart;
use super::lay::{Ring, along_pole, shifted};
use kernel::error::Result;
use kernel::geom::pcurve;
use kernel::math::{DVec2, Dir, Interval, Order, bracketed_root};
use kernel::topo::{Coedge, Edge, Id, Node};

/// Parameters within this share of a period of the seam are on it.
const ON_SEAM: f64 = 1e-6;

/// The line on which the periodic parameter `dir` has `value`, or that plus whole periods.
#[derive(Clone, Copy)]
pub struct Seam {
    pub dir: Dir,
    pub value: f64,
    period: f64,
}

/// The parameter across `dir`, signed to rise to the left of it.
pub fn height(dir: Dir, uv: DVec2) -> f64 {
    if dir == Dir::U { uv.y } else { -uv.x }
}

/// The t and the value of `dir` at enough points of a coedge to find where it crosses a line.
fn trace(coedge: &Coedge, dir: Dir) -> Vec<(f64, f64)> {
    let range = coedge.edge.range();
    let ts = if coedge.edge.is_degenerate() { range.steps(4).collect() } else { coedge.edge.samples() };
    ts.into_iter().map(|t| (t, dir.of(coedge.pcurve().uv(t)))).collect()
}

impl Seam {
    /// The seam that cuts the fewest edges and passes the fewest holes, with the cuts that it needs.
    pub fn choose(chart: &Chart, rings: &[Ring], dir: Dir, period: f64) -> (Self, Vec<(Edge, f64)>) {
        const MOST_NODES: usize = 24;
        const HOLE_COST: usize = 8;
        let traces: Vec<Vec<_>> =
            rings.iter().map(|ring| ring.coedges.iter().map(|coedge| trace(coedge, dir)).collect()).collect();
        let own = chart.range.along(dir).lo;
        let nodes = rings.iter().filter(|ring| ring.goes_round()).flat_map(|ring| &ring.coedges);
        let others = nodes.map(|coedge| dir.of(coedge.uv(0.0))).take(MOST_NODES);
        let others = others.chain(Interval::new(own, own + period).steps(29));
        // A spline that is only closed may have a crease there, which belongs on an edge.
        let is_fixed = chart.given.period(dir).is_none();
        let mut best: Option<(usize, Self, Vec<_>)> = None;
        for value in [own].into_iter().chain(others.filter(|_| !is_fixed)) {
            let seam = Self { dir, value: value - period * ((value - own) / period + ON_SEAM).floor(), period };
            kernel::math::effort::spend(traces.iter().flatten().map(|trace| trace.len() / 4).sum());
            let (mut cost, mut cuts) = (0, Vec::new());
            for (ring, traces) in rings.iter().zip(&traces) {
                let turns = || traces.iter().flatten().map(|&(_, at)| seam.turns(at));
                let (least, most) = (turns().fold(f64::INFINITY, f64::min), turns().fold(f64::NEG_INFINITY, f64::max));
                let is_passed = (least - 0.002).floor() != (most + 0.002).floor();
                cost += if is_passed && !ring.goes_round() { HOLE_COST } else { 0 };
                for (coedge, trace) in ring.coedges.iter().zip(traces) {
                    match trace.iter().all(|&(_, at)| seam.holds(at)) && seam.is_level(trace) {
                        true => cost += 2,
                        false => cuts.extend(seam.crossings(coedge, trace).map(|t| (coedge.edge.clone(), t))),
                    }
                }
            }
            cost += cuts.len();
            if best.as_ref().is_none_or(|best| cost < best.0) {
                best = Some((cost, seam, cuts));
            }
            if cost == 0 {
                break;
            }
        }
        best.map_or((Self { dir, value: own, period }, Vec::new()), |(_, seam, cuts)| (seam, cuts))
    }

    fn turns(&self, at: f64) -> f64 {
        (at - self.value) / self.period
    }

    fn holds(&self, at: f64) -> bool {
        (self.turns(at) - self.turns(at).round()).abs() <= ON_SEAM
    }

    fn is_level(&self, trace: &[(f64, f64)]) -> bool {
        (trace[0].1 - trace[trace.len() - 1].1).abs() < 0.5 * self.period
    }

    /// The parameters at which a coedge crosses the seam away from its nodes.
    fn crossings(&self, coedge: &Coedge, trace: &[(f64, f64)]) -> impl Iterator<Item = f64> {
        let root = move |pair: &[(f64, f64)]| {
            let [a, b] = [0, 1].map(|i| self.turns(pair[i].1).floor());
            let line = self.value + self.period * a.max(b);
            let off = |t: f64| self.dir.of(coedge.pcurve().uv(t)) - line;
            let t =
                (a != b).then(|| bracketed_root(off, (pair[0].0, pair[0].1 - line), (pair[1].0, pair[1].1 - line)))?;
            let (edge, share) = (&coedge.edge, coedge.edge.range().fraction(t));
            let end = usize::from(share > 0.5);
            let node = &edge.nodes()[end];
            let is_at_node = off(edge.range().ends()[end]).abs() <= ON_SEAM * self.period
                && share.min(1.0 - share) < 0.05
                || !edge.is_degenerate() && edge.point(t).distance(node.point()) <= 2.0 * node.tolerance();
            (!is_at_node).then_some(t)
        };
        trace.windows(2).filter_map(root)
    }

    /// The ring of one degenerate edge round the pole that is left of a path with `dir` rising or falling.
    pub fn pole_ring(&self, chart: &Chart, rising: bool, apexes: &[Node]) -> Option<Ring> {
        let pole = chart.pole_beside(self.dir, rising)?;
        let node = apexes.iter().find(|node| pole.holds(node)).cloned().unwrap_or_else(|| Node::new(pole.point));
        let [from, to] = if rising { [self.period, 0.0] } else { [0.0, self.period] };
        let coedges = vec![along_pole(pole, &node, self.value + from, self.value + to)];
        Some(Ring { id: Id::fresh(), coedges, advance: self.dir.pair(to - from, 0.0) })
    }

    /// The coedge moved into the period after the seam. One along the seam goes to the side that its face is on.
    fn placed(&self, coedge: &Coedge) -> Coedge {
        let ats = [0.2113, 0.5, 0.7887].map(|share| self.dir.of(coedge.uv(share)));
        let turns = self.turns(ats.iter().sum::<f64>() / 3.0);
        let rises = || height(self.dir, coedge.uv(0.7)) > height(self.dir, coedge.uv(0.3));
        let periods = match ats.iter().all(|&at| self.holds(at)) {
            true => turns.round() - f64::from(u8::from(rises())),
            false => turns.floor(),
        };
        shifted(coedge, self.dir.pair(-periods * self.period, 0.0))
    }

    /// The paths, closed in (u, v), that the rings and the seam make. The rings have been cut at the seam.
    pub fn join(&self, chart: &Chart, rings: &[Ring]) -> Result<Vec<Ring>> {
        let (dir, free) = (self.dir, self.dir.other());
        let (mut sides, mut next, mut ids) = (Vec::new(), Vec::new(), Vec::new());
        for ring in rings {
            let (first, count) = (sides.len(), ring.coedges.len());
            sides.extend(ring.coedges.iter().map(|coedge| self.placed(coedge)));
            next.extend((1..=count).map(|i| Some(first + i % count)));
            ids.extend(std::iter::repeat_n(ring.id, count));
        }
        // Each crossing is the side that arrives, the side that leaves, and whether they go forwards.
        let mut crossings: Vec<(usize, usize, bool)> = (0..sides.len())
            .filter_map(|i| {
                let jump = dir.of(sides[i].uv(1.0) - sides[next[i]?].uv(0.0));
                (jump.abs() > 0.5 * self.period).then_some((i, next[i]?, jump > 0.0))
            })
            .collect();
        let level = |crossing: &(usize, usize, bool)| height(dir, sides[crossing.0].uv(1.0));
        crossings.order_by(level);
        for pair in crossings.chunks(2) {
            let &[(low_in, low_out, true), (high_in, high_out, false)] = pair else {
                bail!(Topology, "the boundaries that go round the surface do not enclose a band of it")
            };
            let mut ends = [low_in, high_in].map(|i| (free.of(sides[i].uv(1.0)), sides[i].end().clone()));
            let middle = chart.surface.point(dir.pair(self.value, ends[0].0.midpoint(ends[1].0)));
            if ends[0].1 == ends[1].1 && middle.distance(ends[0].1.point()) <= 2.0 * ends[0].1.tolerance() {
                (next[low_in], next[high_in]) = (Some(high_out), Some(low_out));
                continue;
            }
            ends.order_by(|own| own.0);
            let range = Interval::new(ends[0].0, ends[1].0);
            ensure!(range.length() > 0.0, Topology, "two boundaries meet at {middle} without a common vertex");
            let edge = Edge::from_parts(
                Some(chart.surface.iso(dir, self.value, range)?),
                range,
                ends.map(|(_, node)| node),
                kernel::math::tolerance::LINEAR,
                false,
            );
            (next[low_in], next[high_in]) = (Some(sides.len()), Some(sides.len() + 1));
            sides.push(Coedge::on(edge.clone(), dir == Dir::U, pcurve::iso_line(dir, self.value + self.period)));
            sides.push(Coedge::on(edge, dir != Dir::U, pcurve::iso_line(dir, self.value)));
            next.extend([Some(high_out), Some(low_out)]);
        }
        let mut joined: Vec<Ring> = Vec::new();
        for (first, &id) in ids.iter().enumerate() {
            let (mut coedges, mut at) = (Vec::new(), first);
            while let Some(following) = next[at].take() {
                coedges.push(sides[at].clone());
                at = following;
            }
            if !coedges.is_empty() {
                let id = if joined.iter().any(|ring| ring.id == id) { Id::fresh() } else { id };
                joined.push(Ring { id, coedges, advance: DVec2::ZERO });
            }
        }
        Ok(joined)
    }
}
