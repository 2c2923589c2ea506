//! Which region of a surface a face's rings bound, and the faces that result.

use super::chart::Chart;
use super::lay::Ring;
use super::seam::{Seam, height};
use super::sketch::Draft;
use kernel::error::Result;
use kernel::geom::{Surface, pcurve};
use kernel::math::{DVec2, Dir, Interval, Order};
use kernel::topo::{Coedge, Edge, Face, Id, Loop, Node, split};

/// A loop that encloses less than this share of the square on its diagonal in (u, v) encloses only rounding.
const NO_AREA: f64 = 1e-12;

/// A face's rings on their surface, each with the face on its left if the face needs a seam.
pub struct Layout {
    chart: Chart,
    pub rings: Vec<Ring>,
    seam: Option<Seam>,
    /// Where edges must be cut before [`Layout::faces`].
    pub cuts: Vec<(Edge, f64)>,
}

impl Layout {
    /// The directions of the rings are believed only where either would bound a face.
    pub fn new(chart: Chart, mut rings: Vec<Ring>, draft: &Draft) -> Result<Self> {
        let &Draft { ref apexes, is_directed, has_outer, .. } = draft;
        if !chart.wraps() {
            return Ok(Self { chart, rings, seam: None, cuts: Vec::new() });
        }
        for ring in rings.iter_mut().filter(|ring| ring.goes_round() && ring.has_seam()) {
            *ring = unwound(&chart, ring).unwrap_or_else(|| ring.clone());
        }
        for ring in rings.iter_mut().filter(|ring| ring.goes_round() && !is_directed) {
            *ring = Some(ring.reversed(&chart)).filter(|other| !other.goes_round()).unwrap_or_else(|| ring.clone());
        }
        let (mut round, mut holes): (Vec<Ring>, Vec<Ring>) = rings.into_iter().partition(Ring::goes_round);
        let dir = round.first().map(|ring| if ring.advance.x != 0.0 { Dir::U } else { Dir::V });
        if let (Some(dir), [only]) = (dir, &mut round[..]) {
            let rising = dir.of(only.advance) > 0.0;
            let is_named = |rising| chart.pole_beside(dir, rising).map(|pole| apexes.iter().any(|own| pole.holds(own)));
            if is_named(rising) < is_named(!rising) {
                *only = only.reversed(&chart);
            }
            if !only.goes_round() {
                holes.splice(0..0, round.drain(..));
            }
        }
        let area = |ring: &Ring| ring.to_loop(&chart.surface).trim().area();
        // Either side of a loop on a sphere is a disc that it can be the outer bound of. On a torus only one is.
        let may_be_holes = is_directed && !(has_outer && chart.poles.is_empty()) && !holes.iter().any(Ring::has_seam);
        let around_holes =
            || chart.closed_along().filter(|_| may_be_holes && holes.iter().all(|ring| area(ring) < 0.0));
        let Some(dir) = dir.filter(|_| !round.is_empty()).or_else(around_holes) else {
            return Ok(Self { chart, rings: holes, seam: None, cuts: Vec::new() });
        };
        let period = chart.period(dir).unwrap_or_default();
        let goes_once = |ring: &Ring| ring.advance.abs() == dir.pair(period, 0.0);
        ensure!(round.len() <= 2 && round.iter().all(goes_once), Topology, "the boundaries wind round the surface");
        for hole in holes.iter_mut().filter(|hole| area(hole) > 0.0) {
            hole.coedges = super::edges::turned_round(&hole.coedges);
        }
        if round.is_empty() && chart.period(dir.other()).is_some() {
            round = girdle(&chart, &holes, dir, period)?;
        }
        band(&chart, &mut round, &mut holes, dir)?;
        let rising = round.first().map(|ring| dir.of(ring.advance) > 0.0);
        let capped = match round.len() {
            0 => vec![false, true],
            1 => Vec::from_iter(rising),
            _ => Vec::new(),
        };
        let mut rings = [round, holes].concat();
        let (seam, cuts) = Seam::choose(&chart, &rings, dir, period);
        for rising in capped {
            let Some(cap) = seam.pole_ring(&chart, rising, apexes) else {
                bail!(Topology, "one boundary goes round the surface, and nothing bounds the face on its other side")
            };
            rings.push(cap);
        }
        Ok(Self { chart, rings, seam: Some(seam), cuts })
    }

    /// The face, or several if its rings bound regions that are apart.
    pub fn faces(&self, reversed: bool) -> Result<Vec<Face>> {
        let chart = &self.chart;
        let mut rings = self.seam.map_or_else(|| Ok(self.rings.clone()), |seam| seam.join(chart, &self.rings))?;
        if chart.wraps() && self.seam.is_none() {
            let rect = |ring: &Ring| ring.to_loop(&chart.surface).trim().bounds().rect();
            let middle = match &rings[..] {
                [only] => only.centre(),
                _ => kernel::math::least_by(rings.iter().map(rect), |rect| -rect.size().element_product())
                    .map_or(DVec2::ZERO, |rect| rect.mid()),
            };
            let home = chart.surface.wrap(middle, chart.range);
            rings.iter_mut().for_each(|ring| ring.shift(chart.whole_periods(home - ring.centre())));
        }
        let fits = |uv: DVec2| chart.range.widened(1e-6).clamp(uv) == uv;
        let is_within = |coedge: &Coedge| Interval::UNIT.steps(8).all(|share| fits(coedge.uv(share)));
        let needs_period = chart.is_rolled() && !rings.iter().flat_map(|ring| &ring.coedges).all(is_within);
        let surface = if needs_period { &chart.surface } else { &chart.given };
        rings.iter_mut().for_each(|ring| ring.coedges = without_stray_spurs(&ring.coedges, surface));
        let mut loops: Vec<(f64, Loop)> =
            rings.iter().map(|ring| ring.to_loop(surface)).map(|ring| (ring.trim().area(), ring)).collect();
        let Some(largest) = kernel::math::least_by(0..loops.len(), |&i| -loops[i].0.abs()) else {
            bail!(Topology, "the face has no boundary")
        };
        let (area, border) = &loops[largest];
        let has_area = area.abs() > NO_AREA * border.trim().bounds().diagonal().powi(2) && !split::is_slit(border);
        ensure!(has_area, Degenerate, "the face has no area");
        loops[..=largest].rotate_right(1);
        let holds = |outer: &Loop, ring: &Loop| {
            kernel::math::effort::spend(2);
            let count = ring.coedges().len();
            [(0, 0.3119), (count / 2, 0.7243)]
                .iter()
                .any(|&(i, share)| outer.trim().encloses(ring.coedges()[i].uv(share)))
        };
        let is_apart: Vec<bool> = (0..loops.len()).map(|i| i == 0 || !holds(&loops[0].1, &loops[i].1)).collect();
        let (mut strays, mut regions) = (Vec::new(), vec![Vec::new()]);
        let directed = |(area, ring): (f64, Loop), is_outer: bool| match (area > 0.0) == is_outer {
            true => ring,
            false => ring.reversed(),
        };
        for (i, own) in loops.into_iter().enumerate() {
            if i > 0 && is_apart[i] { strays.push(own) } else { regions[0].push(directed(own, i == 0)) }
        }
        strays.order_by(|own| -own.0.abs());
        for stray in strays {
            match regions[1..].iter_mut().find(|region| holds(&region[0], &stray.1)) {
                Some(region) => region.push(directed(stray, false)),
                None => regions.push(vec![directed(stray, true)]),
            }
        }
        Ok(regions.into_iter().map(|loops| Face::new(surface.clone(), loops, reversed)).collect())
    }
}

/// A counterclockwise path without the edges that it follows out of its region and straight back. Some exporters run a
/// seam on past the border of its face.
fn without_stray_spurs(path: &[Coedge], surface: &Surface) -> Vec<Coedge> {
    let is_spur = |out: &Coedge, back: &Coedge| {
        // The two sides of a seam are a period apart.
        let is_retraced = || out.uv(0.5).distance(back.uv(0.5)) < 1e-3 * out.uv(0.0).distance(out.uv(0.5));
        out.edge == back.edge && out.forward != back.forward && is_retraced()
    };
    let mut path = path.to_vec();
    let mut place = 0;
    while place < path.len() && path.len() > 2 {
        let next = (place + 1) % path.len();
        if is_spur(&path[place], &path[next]) {
            let others = (0..path.len()).filter(|&other| other != place && other != next);
            let rest = Loop::from_parts(
                Id::fresh(),
                others.map(|i| path[i].clone()).collect(),
                Vec::new(),
                Some(surface.clone()),
            );
            if rest.trim().area() > 0.0 && !rest.trim().encloses(path[place].uv(0.5)) {
                (path, place) = (rest.coedges().to_vec(), 0);
                continue;
            }
        }
        place += 1;
    }
    path
}

/// A ring that has its own seam and yet goes round, with the one closed edge turned that makes it do so.
/// The nodes of such an edge cannot show that it runs the wrong way.
fn unwound(chart: &Chart, ring: &Ring) -> Option<Ring> {
    let given: Vec<Coedge> = ring.coedges.iter().filter(|coedge| !coedge.edge.is_degenerate()).cloned().collect();
    let turned = |place: usize| {
        let mut coedges = given.clone();
        coedges[place] = given[place].reversed();
        Ring::new(chart, ring.id, &coedges)
    };
    let mut ways = (0..given.len()).filter(|&place| given[place].edge.is_closed()).map(turned);
    ways.find(|way| !way.goes_round() && way.to_loop(&chart.surface).trim().area() > 0.0)
}

/// Turns and moves two rings that go round, so that the first is below the second with the face and its holes between.
fn band(chart: &Chart, round: &mut [Ring], holes: &mut [Ring], dir: Dir) -> Result<()> {
    let level = |ring: &Ring| height(dir, ring.centre());
    let rises = |ring: &Ring| dir.of(ring.advance) > 0.0;
    let [low, high] = round else { return Ok(()) };
    let period = chart.period(dir.other());
    if period.map_or(level(low) > level(high), |_| !rises(low)) {
        std::mem::swap(low, high);
    }
    for (ring, rising) in [(&mut *low, true), (&mut *high, false)] {
        if rises(ring) != rising {
            *ring = ring.reversed(chart);
        }
        ensure!(ring.goes_round(), Topology, "the boundaries that go round the surface do not enclose a band of it");
    }
    if let Some(period) = period {
        let floor = level(low) + 1e-6 * period;
        for ring in holes.iter_mut().chain([high]) {
            let rise = -period * ((level(ring) - floor) / period).floor();
            ring.shift(if dir == Dir::U { DVec2::new(0.0, rise) } else { DVec2::new(-rise, 0.0) });
        }
    }
    Ok(())
}

/// The two sides of a closed edge that goes round a torus along `dir`, clear of its holes.
fn girdle(chart: &Chart, holes: &[Ring], dir: Dir, period: f64) -> Result<Vec<Ring>> {
    let across = dir.other();
    let (seam, cuts) = Seam::choose(chart, holes, across, chart.period(across).unwrap_or_default());
    ensure!(cuts.is_empty(), Topology, "the holes of a face that covers a torus leave no room for a seam");
    let start = Seam::choose(chart, holes, dir, period).0.value;
    let range = Interval::new(start, start + period);
    let curve = chart.surface.iso(across, seam.value, range)?;
    let node = Node::new(curve.point(start));
    let edge = Edge::new(curve, range, [node.clone(), node]);
    let side = |forward| Coedge::on(edge.clone(), forward, pcurve::iso_line(across, seam.value));
    Ok([true, false].map(|forward| Ring::new(chart, Id::fresh(), &[side(forward)])).into())
}
