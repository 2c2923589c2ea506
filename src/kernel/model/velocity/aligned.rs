//! Lofts whose sections were turned, started and cut to match.
//!
//! A cut keeps its share of its section's length, which is that of another section's node. A start that is no node stays
//! where the section lies most like the one before it, which is the root of an equation, and is differentiated as one.

use super::inherit::{Descent, is_on, unknown};
use super::lofted::SectionMotions;
use super::meeting::Meeting;
use super::planar::plane_through;
use super::{Field, Velocities, inner_point};
use crate::error::Result;
use crate::geom::Surface;
use crate::math::{Dual, Dual3, Interval, Vector, least_by, parallel, polygon};
use crate::model::loft::SAMPLES;
use crate::model::loft::moving::{Lofting, Part};
use crate::topo::{Edge, EdgeMotion, Face, History, Index, Motion};

/// The whole edges of a section in the order of its parts, as they move with one parameter.
struct Walk<'a> {
    /// Each with its motion, and whether it runs forward.
    edges: Vec<(&'a Edge, &'a EdgeMotion, bool)>,
    /// The length up to each edge, and to the end.
    stops: Vec<Dual>,
    /// The length up to the start of the first part.
    start: Dual,
}

fn way(motion: &EdgeMotion, forward: bool) -> [Dual; 2] {
    if forward { motion.range } else { [motion.range[1], motion.range[0]] }
}

/// The length of an edge from the start of a use of it up to `t`.
fn length_to(edge: &Edge, motion: &EdgeMotion, forward: bool, t: Dual) -> Dual {
    motion.length(edge, [way(motion, forward)[0], t]) * if forward { 1.0 } else { -1.0 }
}

impl<'a> Walk<'a> {
    fn new(parts: &'a [Part], motion: &'a Motion) -> Self {
        let firsts = parts.iter().enumerate().filter(|(place, part)| *place == 0 || part.starts_at_node);
        let mut edges: Vec<_> =
            firsts.map(|(_, own)| (&own.whole, &motion.edges[&own.whole.id()], own.coedge.forward)).collect();
        // A section that starts inside an edge ends on the rest of it.
        edges.truncate(edges.len() - usize::from(!parts[0].starts_at_node && edges.len() > 1));
        let mut stops = vec![Dual::default()];
        for &(edge, own, forward) in &edges {
            stops.push(stops[stops.len() - 1] + length_to(edge, own, forward, way(own, forward)[1]));
        }
        let (edge, own, forward) = edges[0];
        let start = match parts[0].starts_at_node {
            true => Dual::default(),
            false => length_to(edge, own, forward, parts[0].coedge.parameter(0.0).into()).value.into(),
        };
        Self { edges, stops, start }
    }

    fn total(&self) -> Dual {
        self.stops[self.edges.len()]
    }

    /// The t of an edge at a length along the section. Its value is known.
    fn parameter(&self, place: usize, t: f64, length: Dual) -> Dual {
        let (edge, own, forward) = self.edges[place];
        let pace = edge.curve().map_or(1.0, |curve| curve.jet::<2>(t)[1].length()) * if forward { 1.0 } else { -1.0 };
        Dual::new(t, (length - self.stops[place] - length_to(edge, own, forward, t.into())).rate / pace)
    }

    /// The length along the section of what is a share of it on from `start`, and the place of the edge there.
    fn locate(&self, start: Dual, share: Dual) -> (Dual, usize) {
        let length = start + self.total() * share;
        let length = length - self.total() * (length.value / self.total().value).floor();
        (length, self.stops.partition_point(|stop| stop.value <= length.value).clamp(1, self.edges.len()) - 1)
    }

    /// Points at even steps of length, from `start` on.
    fn samples(&self, start: Dual) -> Vec<Dual3> {
        let sample = |part: Interval| {
            let (length, place) = self.locate(start, part.mid().into());
            let (edge, own, forward) = self.edges[place];
            let share = Interval::new(self.stops[place].value, self.stops[place + 1].value).fraction(length.value);
            let share = if forward { share } else { 1.0 - share };
            let t = edge.curve().map_or(0.0, |curve| curve.at_length_shares(edge.range(), &[share])[0]);
            own.points(edge, &[self.parameter(place, t, length)])[0]
        };
        Interval::UNIT.parts(SAMPLES).map(sample).collect()
    }

    /// The rate of what is zero where the section lies most like the one whose samples are `target`.
    fn mismatch_rate(&self, start: Dual, target: &[Dual3]) -> f64 {
        let (centre, area) = polygon::centre_and_area(target);
        let points = self.samples(start);
        let own = polygon::centre_and_area(&points).1.unit();
        let (axis, cosine) = (own.cross(area.unit()), own.dot(area.unit()));
        let turned = |arm: Dual3| arm + axis.cross(arm) + axis.cross(axis.cross(arm)) / (cosine + 1.0.into());
        // The samples a step ahead and a step behind are the same points, so they have the same centre and size.
        let step = |i: usize| points[(i + 1) % SAMPLES] - points[(i + SAMPLES - 1) % SAMPLES];
        (0..SAMPLES).map(|i| (target[i] - centre).dot(turned(step(i)))).sum::<Dual>().rate
    }

    /// Gives the start its rate, if it is no node.
    fn follow(&mut self, before: &Self) {
        let (target, value) = (before.samples(before.start), self.start.value);
        let [held, pushed] = [0.0, 1.0].map(|rate| self.mismatch_rate(Dual::new(value, rate), &target));
        self.start = Dual::new(value, held / (held - pushed));
    }
}

/// Adds the motions of the parts of the sections to those of their whole edges.
fn with_parts(sections: &[Vec<Part>], whole: &Motion) -> Motion {
    let sections: Vec<&Vec<Part>> = sections.iter().filter(|parts| !parts.is_empty()).collect();
    let (mut made, mut walks) = (whole.clone(), Vec::<Walk>::new());
    let is_cut = sections.iter().any(|parts| parts.iter().any(|part| !part.starts_at_node));
    for parts in sections.iter().filter(|_| is_cut) {
        let mut walk = Walk::new(parts, whole);
        if let Some(before) = walks.last().filter(|_| !parts[0].starts_at_node) {
            walk.follow(before);
        }
        walks.push(walk);
    }
    // The share at which each part starts is that of the first section that has a node there.
    let share = |place: usize| {
        let Some((parts, walk)) = sections
            .iter()
            .zip(&walks)
            .find(|own| place > 0 && own.0.get(place).is_some_and(|part| part.starts_at_node))
        else {
            return Dual::from(f64::from(place > 0));
        };
        (walk.stops[parts[1..=place].iter().filter(|part| part.starts_at_node).count()] - walk.start) / walk.total()
    };
    for (section, parts) in sections.iter().enumerate() {
        let is_own = |place: usize| place == 0 || parts.get(place).is_none_or(|part| part.starts_at_node);
        // The length along its section at which a part starts. Between the section's own nodes, shares are stretched.
        let length = |place: usize| {
            let walk = &walks[section];
            let own = |place: usize| match place {
                0 => walk.start,
                _ if place == parts.len() => walk.start + walk.total(),
                _ => walk.stops[parts[1..=place].iter().filter(|part| part.starts_at_node).count()],
            };
            let from = (0..=place).rev().find(|&place| is_own(place)).unwrap_or(0);
            let to = (place..=parts.len()).find(|&place| is_own(place)).unwrap_or(place);
            if from == to {
                return own(place);
            }
            own(from) + (own(to) - own(from)) * ((share(place) - share(from)) / (share(to) - share(from)))
        };
        for (place, part) in parts.iter().enumerate() {
            let (own, forward) = (&whole.edges[&part.whole.id()], part.coedge.forward);
            let end = |end: usize| {
                if parts[(place + end) % parts.len()].starts_at_node {
                    return way(own, forward)[end];
                }
                let walk = &walks[section];
                let (length, edge) = walk.locate(length(place + end), Dual::default());
                walk.parameter(edge, part.coedge.parameter(end as f64), length)
            };
            let range = if forward { [end(0), end(1)] } else { [end(1), end(0)] };
            let points = own.points(&part.whole, &range);
            made.put(&part.coedge.edge, EdgeMotion { curve: own.curve.clone(), range, ends: [points[0], points[1]] });
        }
    }
    made
}

impl Velocities {
    /// The field of a face that closes a loft, which is on its section's face or is flat.
    fn cap(&self, face: &Face, ends: [&Index; 2]) -> Result<Field> {
        let point = inner_point(face).0;
        if let Some(own) = ends.iter().flat_map(|end| &end.faces).find(|own| own.touches(point)) {
            return Ok(self.of_face(own));
        }
        let corner = face.coedges().next().map_or(point, |coedge| coedge.point(0.5));
        let end = ends.into_iter().find(|end| end.edges.iter().any(|edge| edge.touches(corner)));
        let edges = end.iter().flat_map(|end| &end.edges).filter(|edge| !edge.is_degenerate());
        let points: Vec<_> = edges
            .flat_map(|edge| edge.range().parts(4).map(|part| (edge.point(part.mid()), self.of_edge(edge))))
            .collect();
        match face.surface().as_plane().is_some() && !points.is_empty() {
            true => plane_through(face, &points, &mut self.probe()),
            false => Ok(unknown(face, "it was fitted to the end of a loft")),
        }
    }

    /// Those of a loft that matched its sections. It has a `strand` through their outlines, and one through each hole.
    /// `sections` has the parts of each.
    pub fn lofted_freely(&self, index: &Index, strands: &[Lofting], sections: &[Index]) -> Result<Self> {
        let (motions, mut sides) = (self.section_motions(sections, |_| false)?, Vec::new());
        for strand in strands {
            let nets = |own: &SectionMotions| strand.nets(&own.with(with_parts(strand.parts(), own.motion())));
            let moving = parallel::map(&motions, nets).into_iter().collect::<Result<Vec<_>>>()?;
            for (place, (plain, _)) in moving.first().into_iter().flatten().enumerate() {
                let definitions = motions.iter().zip(&moving).map(|(own, nets)| (own.parameter, nets[place].1.clone()));
                sides.push(Field::defined(&Surface::from(plain.clone()), definitions.collect()));
            }
        }
        let field = |face: &Face| {
            let point = inner_point(face).0;
            match least_by(&sides, |side| side.miss(point, 0.0)).filter(|side| is_on(side, point, face.loosest())) {
                Some(side) => Ok(side.clone()),
                None if motions.is_empty() => Ok(Field::still(face)),
                None => self.cap(face, [&sections[0], &sections[sections.len() - 1]]),
            }
        };
        let faces = index.faces.iter().map(field).collect::<Result<Vec<_>>>()?;
        let mut known = Self::new(self.count);
        // The edges of a side are on the border of its surface, and so move as that does at fixed parameters.
        for (face, side) in index.faces.iter().zip(&faces).filter(|own| sides.iter().any(|side| side.is(own.1))) {
            let riding = || Meeting { own: Some(side.clone()), ..Meeting::default() };
            for coedge in face.coedges() {
                known.insert(coedge.edge.id(), riding().field(&coedge.edge));
                known.insert(coedge.start().id(), riding().field(coedge.start()));
            }
        }
        Descent { inputs: &known, history: &History::default(), cutters: &Index::default() }.joined(
            index,
            &faces,
            |_| false,
        )
    }
}
