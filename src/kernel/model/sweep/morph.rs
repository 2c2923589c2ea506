//! A sweep whose section changes on the way, from one given curve into another.
//!
//! The last section is carried back to the start of the spine. There the two are blended point for point, and each
//! blend is carried as far along the spine as it is towards the last section. The faces are fitted to that.
//!
//! Sections of as many edges are blended edge for edge. Others are first cut, each where the other has a node, by their
//! lengths. A closed spine is two open ones: from the first section to the last, and on to the first.

use super::leg::Leg;
use super::outline::{self, Outline};
use super::{Profile, Steering, spine};
use crate::error::Result;
use crate::geom::{Break, Surface, fit};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Interval, Rect, Transform, least_by};
use crate::model::stretch::Stretch;
use crate::topo::sew::Sewing;
use crate::topo::{Body, Coedge, Edge, Face, History, Loop, Node, Shape, build, check, orient};

const UNIT: Interval = Interval::new(0.0, 1.0);

/// The points on each edge by which sections are compared and folds are looked for.
const SAMPLES: usize = 16;

type Section = Vec<Stretch>;

fn section(ring: &Loop) -> Section {
    ring.coedges().iter().filter_map(Stretch::along).collect()
}

fn moved(section: &[Stretch], by: &Transform) -> Section {
    section.iter().map(|own| Stretch { curve: own.curve.transformed(by), range: own.range }).collect()
}

fn samples(section: &[Stretch]) -> Vec<DVec3> {
    section.iter().flat_map(|own| UNIT.parts(SAMPLES).map(|part| own.at(part.mid()))).collect()
}

fn centre(section: &[Stretch]) -> DVec3 {
    samples(section).into_iter().sum::<DVec3>() / (SAMPLES * section.len()) as f64
}

/// The sheet from one section to another, and if the spine is closed on to the first. It may run either way between them.
pub fn morph(ends: [&Loop; 2], spine: &Loop) -> Result<Body> {
    ensure!(ends[0].is_closed() == ends[1].is_closed(), Topology, "one section is closed and the other is not");
    let centres = ends.map(|own| centre(&section(own)));
    let faces = if spine.is_closed() {
        let ways = parted(&section(spine), centres)?;
        let along = |(way, order): (&Loop, [&Loop; 2])| walls(order, way);
        ways.iter().zip([ends, [ends[1], ends[0]]]).map(along).collect::<Result<Vec<_>>>()?.concat()
    } else {
        let coedges = spine.coedges();
        let heading = coedges[coedges.len() - 1].end().point() - coedges[0].start().point();
        walls(ends, &if heading.dot(centres[1] - centres[0]) < 0.0 { spine.reversed() } else { spine.clone() })?
    };
    let body = Body::sheet(orient::agreeing(&Sewing::within(LINEAR).faces(&faces, &mut History::default())?));
    check::require_valid(&body).map(|()| body)
}

/// A closed spine as open ones: from where it is nearest to one point to where it is nearest to another, and on to the
/// start. If those places are the same, it is one that goes all the way round.
fn parted(spine: &[Stretch], points: [DVec3; 2]) -> Result<Vec<Loop>> {
    let outline = Outline::new(spine);
    let (start, middle) = (outline.nearest(points[0])?, outline.nearest(points[1])?);
    let ahead = (middle - start).rem_euclid(1.0);
    let is_one_place = ahead.min(1.0 - ahead) * outline.length <= LINEAR;
    let stops = if is_one_place { vec![0.0, 1.0] } else { vec![0.0, ahead, 1.0] };
    let way = |stop: &[f64]| {
        let pieces = outline.between(start + stop[0], start + stop[1]);
        let ends = pieces.iter().map(|own| own.at(0.0)).chain(pieces.last().map(|own| own.at(1.0)));
        let nodes: Vec<Node> = ends.map(Node::new).collect();
        let edge = |(own, ends): (&Stretch, &[Node])| {
            Coedge::new(Edge::new(own.curve.clone(), own.range, [ends[0].clone(), ends[1].clone()]), true)
        };
        Loop::new(pieces.iter().zip(nodes.windows(2)).map(edge).collect())
    };
    Ok(stops.windows(2).map(way).collect())
}

/// The faces along an open spine that runs from the first section to the last.
fn walls(ends: [&Loop; 2], spine: &Loop) -> Result<Vec<Face>> {
    let ([first, last], is_closed) = (ends.map(section), ends[0].is_closed());
    let legs = spine::path(spine, Steering::Untwisted, &Profile::new(&Shape::Loop(ends[0].clone()))?)?.legs;
    let whole = legs.iter().fold(Transform::IDENTITY, |pose, leg| pose.then(&leg.end()));
    let last = moved(&last, &whole.inverse());
    let [first, last] = match first.len() == last.len() {
        true => [first.clone(), aligned(&first, last, is_closed)?],
        false => outline::matched([&first, &last], is_closed),
    };

    let (mut pose, mut done, mut faces) = (Transform::IDENTITY, 0.0, Vec::new());
    let start = spine.coedges()[0].start().point();
    let lengths = lengths(&legs, start);
    let total: f64 = lengths.iter().sum();
    for (leg, length) in legs.iter().zip(lengths) {
        let shares = Interval::new(done / total, (done + length) / total);
        for (a, b) in moved(&first, &pose).iter().zip(&moved(&last, &pose)) {
            faces.push(wall([a, b], leg, shares, pose.point(start))?);
        }
        (pose, done) = (pose.then(&leg.end()), done + length);
    }
    Ok(faces)
}

/// How far each leg takes a point.
fn lengths(legs: &[Leg], mut point: DVec3) -> Vec<f64> {
    let length = |leg: &Leg| {
        let length = leg.track(point).length(leg.range());
        point = leg.end().point(point);
        length
    };
    legs.iter().map(length).collect()
}

/// `last`, run the way and from the start that give the least twist against `first`.
fn aligned(first: &[Stretch], mut last: Section, is_closed: bool) -> Result<Section> {
    let (targets, shift) = (samples(first), centre(&last) - centre(first));
    if let ([only], true) = (&mut last[..], is_closed)
        && only.curve.period().is_some()
    {
        let start = only.curve.nearest(only.range, first[0].at(0.0) + shift)?;
        only.range = Interval::new(start, start + only.range.length());
    }
    let backwards: Section = last.iter().rev().map(Stretch::reversed).collect();
    let (ways, starts) = ([last, backwards], if is_closed { first.len() } else { 1 });
    let points = ways.each_ref().map(|way| samples(way));
    let twist = |&(way, start): &(usize, usize)| {
        let own = points[way].iter().cycle().skip(SAMPLES * start);
        own.zip(&targets).map(|(point, target)| (point - shift).distance_squared(*target)).sum()
    };
    let choices = (0..2).flat_map(|way| (0..starts).map(move |start| (way, start)));
    let (way, start) = least_by(choices, twist).unwrap_or_default();
    Ok([&ways[way][start..], &ways[way][..start]].concat())
}

/// The face that one edge covers on one leg, over which it goes through `shares` of its change. `start` is the
/// point of the spine at which the leg starts.
fn wall(edges: [&Stretch; 2], leg: &Leg, shares: Interval, start: DVec3) -> Result<Face> {
    let blend = |uv: DVec2| edges[0].at(uv.x).lerp(edges[1].at(uv.x), shares.at(leg.range().fraction(uv.y)));
    let point = |uv: DVec2| leg.maps(uv.y)[0].transform_point3(blend(uv));
    require_unfolded(leg, start, point)?;
    let in_unit = |edge: &Stretch| {
        let range = edge.range;
        edge.breaks().into_iter().map(move |own| Break { at: range.fraction(own.at), ..own })
    };
    let mut across: Vec<Break> = edges.into_iter().flat_map(in_unit).collect();
    Break::merge(&mut across, 1.0);
    let (rect, along) = (Rect::new(UNIT, leg.range()), leg.track(edges[0].at(0.0)).breaks(leg.range()));
    build::patch(&Surface::from(fit::surface(rect, [&across, &along], FIT, point)?), rect, false)
}

/// Refuses a wall that goes both with the spine and against it, as it does where the spine bends more tightly than the
/// section is wide; and one that has no width.
fn require_unfolded(leg: &Leg, start: DVec3, point: impl Fn(DVec2) -> DVec3) -> Result<()> {
    let (stations, spine, mut way) = (leg.stations(), leg.track(start), None);
    for step in stations.windows(2).flat_map(|pair| Interval::new(pair[0], pair[1]).parts(SAMPLES / 4)) {
        let heading = spine.point(step.hi) - spine.point(step.lo);
        let ends = |u: f64| step.ends().map(|v| point(DVec2::new(u, v)));
        let moves: Vec<(DVec3, DVec3)> = UNIT.steps(SAMPLES).map(ends).map(|[from, to]| (from, to - from)).collect();
        let mut ways = moves.iter().map(|(_, chord)| chord.dot(heading) > 0.0);
        let is_one_way = ways.all(|own| own == *way.get_or_insert(own));
        ensure!(is_one_way, Geometry, "the surface folds over: the path bends too tightly for the sections");
        let spreads = |pair: &[(DVec3, DVec3)]| (pair[1].0 - pair[0].0).reject_from(pair[0].1).length() > LINEAR;
        ensure!(moves.windows(2).any(spreads), Degenerate, "a section runs along the path, and covers no area");
    }
    Ok(())
}
