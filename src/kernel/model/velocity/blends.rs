//! The velocities of a body with fillets and chamfers: which size each new face has, and what it rests on.

use std::f64::consts::PI;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ball::{self, Radius, Support};
use super::chamfer::{Chamfer, Second};
use super::fan::Spokes;
use super::inherit::{Descent, unknown};
use super::meeting::{Meeting, TANGENT};
use super::planar::plane_through;
use super::stops::SectionMotion;
use super::varying::Course;
use super::{Field, Size, Velocities, inner_point};
use crate::error::Result;
use crate::math::{DVec3, angle_between, least_by};
use crate::model::dress::{Origin, Record, StopSite};
use crate::topo::{Class, Edge, Face, Index};

/// The sizes of the blend of one edge. A chamfer's first side is on the face at the place `face`.
#[derive(Clone, PartialEq)]
pub enum BlendRates {
    /// Each station is a fraction of the edge's length and the radius there.
    Round(Vec<[Size; 2]>),
    Bevel {
        face: usize,
        distances: [Size; 2],
    },
    Slope {
        face: usize,
        distance: Size,
        angle: Size,
    },
}

impl BlendRates {
    pub fn round(radius: Size) -> Self {
        Self::Round(vec![[radius.scaled(0.0), radius]])
    }

    /// The radius, if it is the same all along and stays so.
    fn radius(&self) -> Option<&Size> {
        let Self::Round(stations) = self else { return None };
        stations.iter().all(|own| own[1] == stations[0][1]).then(|| &stations[0][1])
    }
}

/// The radius that all of some blends have throughout, if they do.
fn only_radius<'a>(mut all: impl Iterator<Item = &'a BlendRates>) -> Option<Size> {
    all.next()?.radius().filter(|&radius| all.all(|own| own.radius() == Some(radius))).cloned()
}

/// An edge of a chain, by its place, and whether it runs against the chain.
#[derive(Clone, Copy)]
pub struct Link {
    pub edge: usize,
    pub is_backwards: bool,
}

/// Whether a sharp edge starts where another ends, and in its direction.
fn runs_on(index: &Index, before: Link, next: Link) -> bool {
    /// The most that a blend turns at a node and carries on, in radians.
    const KINK: f64 = 0.05;
    let leaving = |edge: &Edge, end: usize| {
        let t = edge.range().grown(-1e-9 * edge.range().length()).ends()[end];
        Some([1.0, -1.0][end] * edge.curve()?.jet::<2>(t)[1])
    };
    let is_sharp =
        |edge: &Edge| index.winding_angle(edge, edge.range().mid()).is_ok_and(|angle| (angle - PI).abs() > TANGENT);
    let (last, end) = (&index.edges[before.edge], usize::from(!before.is_backwards));
    let (own, start) = (&index.edges[next.edge], usize::from(next.is_backwards));
    own.nodes()[start] == last.nodes()[end]
        && leaving(own, start).zip(leaving(last, end)).is_some_and(|(a, b)| angle_between(a, -b) < KINK)
        && is_sharp(own)
}

/// The edges that an edge runs on into, itself among them, in order.
fn chain(index: &Index, first: usize) -> Vec<Link> {
    let mut links = vec![Link { edge: first, is_backwards: false }];
    // The chain grows at its end, and is then turned round, twice.
    for _ in 0..2 {
        while let Some(&last) = links.last()
            && let node = &index.edges[last.edge].nodes()[usize::from(!last.is_backwards)]
            && let Some(next) = (index.above(Class::Node, index.place(node.id()), Class::Edge).into_iter())
                .filter(|&edge| links.iter().all(|link| link.edge != edge))
                .flat_map(|edge| [false, true].map(|is_backwards| Link { edge, is_backwards }))
                .find(|&next| runs_on(index, last, next))
        {
            links.push(next);
        }
        links = links.iter().rev().map(|link| Link { is_backwards: !link.is_backwards, ..*link }).collect();
    }
    links
}

/// The source of a blending, and what was asked of its edges.
struct Blending<'a> {
    inputs: &'a Velocities,
    source: &'a Index,
    chosen: FxHashMap<usize, &'a BlendRates>,
    /// The first of the chosen edges in each chain whose radius varies, and that chain.
    courses: FxHashMap<usize, Arc<Course>>,
    /// The places of the chosen edges, as they were listed.
    order: Vec<usize>,
    supports: Vec<Support>,
}

impl Blending<'_> {
    /// The links of an edge's chain that were chosen, with their sizes; its own first.
    fn named(&self, edge: usize) -> Vec<(Link, &BlendRates)> {
        let mut links = chain(self.source, edge);
        links.sort_by_key(|link| link.edge != edge);
        links.into_iter().filter_map(|link| Some((link, *self.chosen.get(&link.edge)?))).collect()
    }

    /// The radius that all of an edge's chain has.
    fn radius(&self, edge: usize) -> Option<Size> {
        let named = self.named(edge);
        // A blend may run on over another's end, along an edge that the source does not have.
        match named.is_empty() {
            true => only_radius(self.chosen.values().copied()),
            false => only_radius(named.iter().map(|own| own.1)),
        }
    }

    /// The radius along an edge's chain, if it has one or is a whole chain with a law.
    fn round(&mut self, edge: usize) -> Result<Option<Radius>> {
        if let Some(radius) = self.radius(edge) {
            return Ok(Some(Radius::Constant(radius)));
        }
        // A closed chain starts with the first of its edges that was listed, and its law is level there.
        let links = chain(self.source, edge);
        let Some(&first) = self.order.iter().find(|&&own| links.iter().any(|link| link.edge == own)) else {
            return Ok(None);
        };
        if !self.courses.contains_key(&first) {
            let links: Vec<_> = chain(self.source, first)
                .into_iter()
                .map(|link| (link, self.chosen.get(&link.edge).copied()))
                .collect();
            let is_closed = runs_on(self.source, links[links.len() - 1].0, links[0].0);
            self.courses.insert(first, Arc::new(Course::new(self.inputs, self.source, &links, is_closed)?));
        }
        Ok(Some(Radius::Varying(self.courses[&first].clone())))
    }

    /// The faces on the left and on the right of an edge.
    fn flanks(&self, place: usize) -> Option<[usize; 2]> {
        let (edge, faces) = (&self.source.edges[place], self.source.faces_at(place));
        let has = |face: &Face, is_left: bool| face.uses(edge).any(|coedge| face.runs_forward(coedge) == is_left);
        let [left, right] =
            [true, false].map(|is_left| faces.iter().find(|&&face| has(&self.source.faces[face], is_left)));
        Some([*left?, *right?])
    }

    /// The chamfer of the edge at a place that passes through some points, within a tolerance.
    fn chamfer(&self, place: usize, points: &[DVec3], tolerance: f64) -> Option<Chamfer> {
        let &(link, sizes) = self.named(place).first()?;
        let (given, first, second) = match sizes {
            BlendRates::Bevel { face, distances: [first, second] } => (face, first, Second::Distance(second.clone())),
            BlendRates::Slope { face, distance, angle } => (face, distance, Second::Angle(angle.clone())),
            BlendRates::Round(_) => return None,
        };
        let is_left = (self.flanks(link.edge)?[0] == *given) != link.is_backwards;
        let (edge, mut faces, mut probe) = (&self.source.edges[place], self.flanks(place)?, self.inputs.probe());
        faces.rotate_left(usize::from(!is_left));
        let flanks = faces.map(|face| self.inputs.of_face(&self.source.faces[face]));
        let mut chamfer = Chamfer {
            landings: flanks.clone(),
            flanks,
            first: first.clone(),
            second,
            edge: self.inputs.of_edge(edge),
            senses: [1.0; 2],
        };
        // A face is to the left of the edge that runs forward in it.
        let t = edge.range().mid();
        let (normals, tangent) = (chamfer.crease(edge.point(t), &mut probe).1, edge.curve()?.jet::<2>(t)[1]);
        for (side, own) in faces.map(|face| &self.source.faces[face]).into_iter().enumerate() {
            let outward = own.normal(own.uses(edge).next()?.pcurve().uv(t))?;
            let inward = outward.cross(tangent) * if (side == 0) == is_left { 1.0 } else { -1.0 };
            chamfer.senses[side] = normals[0].cross(normals[1]).cross(normals[side]).dot(inward).signum();
        }
        // An end that is past the border of its flank has landed on the face beyond, or else on the flank's extension.
        let ends = chamfer.section(*points.first()?, &mut probe).ends;
        let landings = [0, 1].map(|side| {
            let nearest = least_by(&self.supports, |own| match own.is_near(ends[side], first.value) {
                true => own.overshoot(ends[side], first.value),
                false => f64::INFINITY,
            });
            [chamfer.flanks[side].clone(), nearest.map_or(&chamfer.flanks[side], |own| &own.field).clone()]
        });
        let mut trials = [[0, 0], [0, 1], [1, 0], [1, 1]]
            .into_iter()
            .map(|[a, b]| Chamfer { landings: [landings[0][a].clone(), landings[1][b].clone()], ..chamfer.clone() });
        let allowed = 1e-5 * first.value + (10.0 * tolerance).min(1e-3 * first.value);
        trials.find(|own| points.iter().all(|&point| own.miss(point, &mut probe) <= allowed))
    }

    /// The field of a flat face that stops the blend of the edge at a place short. One that an earlier stage of the blends
    /// has made has no place. `known` has the velocities of the body of the site.
    fn stop(&self, face: &Face, site: &StopSite, edge: Option<usize>, known: &Velocities) -> Result<Field> {
        let (middle, mut probe) = (site.ends[0].midpoint(site.ends[1]), self.inputs.probe());
        let not_plain = || error!(NoData, "the blend that it stops is not the plain track of one ball or of a line");
        let motion = if site.is_round {
            let radius = edge.map_or_else(|| only_radius(self.chosen.values().copied()), |edge| self.radius(edge));
            let (radius, towards) = (radius.ok_or_else(not_plain)?, (middle - site.centre).normalize());
            let supports = ball::touched(&self.supports, site.centre, radius.value, towards).ok_or_else(not_plain)?;
            SectionMotion::of_ball(site, &supports, &radius, &mut probe)?
        } else {
            let chamfer = edge.and_then(|edge| self.chamfer(edge, &[middle], face.loosest()));
            chamfer.ok_or_else(not_plain)?.motion(site.ends, &mut probe)?
        };
        known.stop(face, site, &motion)
    }
}

/// The field of the flat face that cuts off the point in which chamfers would meet. It goes through the corners at
/// which the other faces meet.
fn facet(index: &Index, place: usize, fields: &[Field], inputs: &Velocities) -> Result<Field> {
    let face = &index.faces[place];
    let corner = |node: &crate::topo::Node| {
        let others =
            index.above(Class::Node, index.place(node.id()), Class::Face).into_iter().filter(|&own| own != place);
        let parts: Vec<Field> = others.map(|other| fields[other].clone()).collect();
        (parts.len() >= 3).then(|| (node.point(), Meeting::of(parts).field(node)))
    };
    let corners: Vec<_> = face.coedges().filter_map(|coedge| corner(coedge.start())).collect();
    ensure!(corners.len() >= 3, NoData, "it cuts off a corner, and has fewer than three of its own");
    plane_through(face, &corners, &mut inputs.probe())
}

fn is_blend(record: &Record, face: &Face) -> bool {
    matches!(record.origin(face), Origin::Edge(_) | Origin::Node(_))
}

impl Velocities {
    /// Those of a body in which edges, by their places in the source, have been blended.
    pub fn blended(&self, index: &Index, record: &Record, edges: &[(usize, BlendRates)]) -> Result<Self> {
        let descent = Descent { inputs: self, history: &record.history, cutters: &Index::default() };
        let source = record.source().index();
        let faces = source.faces.iter().map(|face| Support::face(face, self.of_face(face)));
        let cliffs = source.edges.iter().filter(|edge| !edge.is_degenerate());
        let supports: Vec<Support> = faces.chain(cliffs.map(|edge| Support::edge(edge, self.of_edge(edge)))).collect();
        let chosen = edges.iter().map(|(edge, sizes)| (*edge, sizes)).collect();
        let order = edges.iter().map(|own| own.0).collect();
        let mut blending = Blending { inputs: self, source, chosen, courses: FxHashMap::default(), order, supports };
        let (mut fields, mut rounds, mut facets, mut fans) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let is_round = matches!(edges[0].1, BlendRates::Round(_));
        for (place, face) in index.faces.iter().enumerate() {
            let origin = record.origin(face);
            let around = match origin {
                Origin::Edge(edge) => vec![edge],
                Origin::Node(node) => source.above(Class::Node, node, Class::Edge),
                _ => {
                    fields.push(descent.face(face)?);
                    continue;
                }
            };
            let found = match origin {
                _ if record.stop(face).is_some() => None,
                _ if is_round => {
                    let edge = around.iter().find(|&&edge| !blending.named(edge).is_empty()).unwrap_or(&around[0]);
                    rounds.extend(blending.round(*edge)?.map(|radius| (place, radius)));
                    None
                }
                Origin::Edge(edge) => match Spokes::of(face) {
                    Some(spokes) => {
                        let ends: Vec<DVec3> = face.rect().u.parts(3).map(|part| spokes.end(part.mid())).collect();
                        fans.push((place, blending.chamfer(edge, &ends, face.loosest()), spokes));
                        None
                    }
                    None => {
                        let further =
                            face.inner_points().into_iter().skip(1).take(2).map(|uv| face.surface().point(uv));
                        let points: Vec<DVec3> = [inner_point(face).0].into_iter().chain(further).collect();
                        blending.chamfer(edge, &points, face.loosest()).map(|own| Field::new(face, own))
                    }
                },
                _ => {
                    facets.push(place);
                    None
                }
            };
            let why =
                format!("it blends {origin}, and is not the plain track of a ball or of a line between two faces");
            fields.push(found.unwrap_or_else(|| unknown(face, &why)));
        }
        ball::roll(index, &mut fields, rounds, &mut blending.supports);
        let fan_places: Vec<usize> = fans.iter().map(|fan| fan.0).collect();
        for (place, chamfer, spokes) in fans {
            let found = chamfer.and_then(|own| spokes.field(own, index, &fields, |face| fan_places.contains(&face)));
            fields[place] = found.unwrap_or_else(|| fields[place].clone());
        }
        for (place, face) in index.faces.iter().enumerate() {
            let Some(site) = record.stop(face) else { continue };
            let edge = source.find(record.history.first_source(site.edge));
            let known = self.of_stage(site.body.index(), record, index, &fields)?;
            fields[place] = blending.stop(face, site, edge, &known).unwrap_or_else(|why| unknown(face, &why.message));
        }
        for place in facets {
            let face = &index.faces[place];
            fields[place] = facet(index, place, &fields, self).unwrap_or_else(|why| unknown(face, &why.message));
        }
        descent.joined(index, &fields, |place| is_blend(record, &index.faces[place]))
    }

    /// Those of the body that a `stage` of the blends has gone into, from the `fields` of the faces of the `result`.
    fn of_stage(&self, stage: &Index, record: &Record, result: &Index, fields: &[Field]) -> Result<Self> {
        let descent = Descent { inputs: self, history: &record.history, cutters: &Index::default() };
        let first = |face: &Face| record.history.first_source(face.id());
        let field = |face: &Face| match result.faces.iter().position(|own| first(own) == first(face)) {
            _ if !is_blend(record, face) => descent.face(face),
            Some(place) => Ok(fields[place].clone()),
            None => Ok(unknown(face, "it is a blend that a later one has used up")),
        };
        let faces = stage.faces.iter().map(field).collect::<Result<Vec<_>>>()?;
        descent.joined(stage, &faces, |place| is_blend(record, &stage.faces[place]))
    }
}
