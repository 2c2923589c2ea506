//! The topology of a body through sections: a face for each bay of each strip, and what closes the two ends.
//!
//! Sections at which bays meet are stations. Nodes, rails and edges that fall together are first gathered into sets, so
//! that poles, shared edges, seams and rings need no case of their own when the faces are made.

use super::along::Plan;
use super::section::{self, Section};
use super::tip::{self, Tip};
use super::{Leniency, Lofted, analytic, lid};
use crate::error::Result;
use crate::geom::{Curve, SplineCurve, SplineSurface, Surface, pcurve};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{Aabb, DVec2, DVec3, Dir, DisjointSets, Interval, Order, Rect};
use crate::model::stretch::Stretch;
use crate::topo::{Body, BodyKind, Coedge, Edge, Face, Id, Loop, Node, Shape, Shell, build, chain, check, orient};

/// What a face is. Ends are 0 for the first and 1 for the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Strip(usize),
    Cap(usize),
    Tip(usize),
}

/// What closes one end.
pub enum Closure {
    Open,
    /// It needs no face: it is a point, or it meets the other end.
    Shut,
    Cap,
    Tip(Box<Tip>),
}

/// Things on a grid of stations or bays by strips, of which those in one set are one. Each is made on first use.
struct Shared<T> {
    width: usize,
    sets: DisjointSets,
    made: Vec<Option<T>>,
}

impl<T: Clone> Shared<T> {
    fn new(height: usize, width: usize) -> Self {
        Self { width, sets: DisjointSets::new(height * width), made: vec![None; height * width] }
    }

    fn join(&mut self, [i, j]: [usize; 2], [k, l]: [usize; 2]) {
        self.sets.join(i * self.width + j, k * self.width + l);
    }

    fn slot(&mut self, [i, j]: [usize; 2]) -> &mut Option<T> {
        &mut self.made[self.sets.find(i * self.width + j)]
    }
}

pub struct Lattice<'a> {
    sections: &'a [Section],
    stations: Vec<&'a Section>,
    /// By strip, then by bay.
    strips: Vec<Vec<SplineSurface>>,
    /// Whether the sections' own curves are kept, and surfaces are analytic where they can be.
    is_analytic: bool,
    tolerance: f64,
    nodes: Shared<Node>,
    rails: Shared<Edge>,
    edges: Shared<Edge>,
    /// The halves of the arch at each blunt tip, from the upper side over the crest to the lower.
    arches: [Option<[Edge; 2]>; 2],
}

fn control_points(curve: &SplineCurve) -> impl Iterator<Item = DVec3> {
    curve.given_points().map(|(point, _)| point)
}

/// The use of an edge whose pcurve runs evenly between two points as its t rises.
fn straight_use(edge: Edge, forward: bool, ends: [DVec2; 2]) -> Coedge {
    let pcurve = Curve::straight(edge.range(), ends.map(|uv| uv.extend(0.0)));
    Coedge::on(edge, forward, pcurve)
}

impl<'a> Lattice<'a> {
    pub fn new(sections: &'a [Section], plan: &Plan, strips: Vec<Vec<SplineSurface>>, is_analytic: bool) -> Self {
        let (bays, count) = (plan.bay_count(), strips.len());
        let mut lattice = Self {
            sections,
            stations: plan.stations().into_iter().map(|place| &sections[place]).collect(),
            strips,
            is_analytic,
            tolerance: sections.iter().map(|own| own.tolerance).fold(LINEAR, f64::max),
            nodes: Shared::new(bays + 1, count + 1),
            rails: Shared::new(bays, count + 1),
            edges: Shared::new(bays + 1, count),
            arches: [None, None],
        };
        lattice.gather(section::is_ring(sections));
        lattice
    }

    /// Joins what falls together.
    fn gather(&mut self, is_ring: bool) {
        let (bays, count) = (self.stations.len() - 1, self.strips.len());
        for (station, place) in (0..=bays).flat_map(|station| (0..=count).map(move |place| (station, place))) {
            let own = [station, place];
            if place == count && self.stations[station].is_closed() {
                self.nodes.join(own, [station, 0]);
            }
            if place < count && self.stations[station].slots[place].stretch.is_none() {
                self.nodes.join(own, [station, place + 1]);
            }
            if station == bays {
                if is_ring {
                    self.nodes.join(own, [0, place]);
                    self.edges.join([station, place.min(count - 1)], [0, place.min(count - 1)]);
                }
                continue;
            }
            if self.corner(own).distance(self.corner([station + 1, place])) <= self.tolerance {
                self.nodes.join(own, [station + 1, place]);
            }
            if place == count {
                let [first, last] = [0, count].map(|place| self.rail_curve([station, place]));
                // Strips that were fitted one by one differ in their knots, so points are compared.
                let mut sites = first.basis().greville().into_iter().chain(last.basis().greville());
                if sites.all(|v| first.jet::<1>(v)[0].distance(last.jet::<1>(v)[0]) <= LINEAR) {
                    self.rails.join(own, [station, 0]);
                }
            } else if self.is_still(own, Dir::U) {
                self.rails.join(own, [station, place + 1]);
            } else if self.is_still(own, Dir::V) {
                self.edges.join(own, [station + 1, place]);
            }
        }
    }

    /// Whether the surface of a bay of a strip does not move with one of its parameters.
    fn is_still(&self, [bay, strip]: [usize; 2], dir: Dir) -> bool {
        let spline = &self.strips[strip][bay];
        let [width, height] = Dir::BOTH.map(|dir| spline.basis(dir).len());
        (0..width * height).map(|k| (k % width, k / width)).all(|(i, j)| {
            let first = if dir == Dir::U { spline.control(0, j) } else { spline.control(i, 0) };
            first.distance(spline.control(i, j)) <= if dir == Dir::U { LINEAR } else { self.tolerance }
        })
    }

    fn corner(&self, [station, place]: [usize; 2]) -> DVec3 {
        let slots = &self.stations[station].slots;
        slots.get(place).map_or(slots[slots.len() - 1].ends[1], |slot| slot.ends[0])
    }

    fn node(&mut self, at: [usize; 2]) -> Node {
        let point = self.corner(at);
        self.nodes.slot(at).get_or_insert_with(|| Node::new(point)).clone()
    }

    fn rail_curve(&self, [bay, place]: [usize; 2]) -> SplineCurve {
        let strip = place.min(self.strips.len() - 1);
        self.strips[strip][bay].iso(Dir::U, (place - strip) as f64)
    }

    /// The rail before a strip, or a degenerate edge of the caller's own.
    fn rail(&mut self, at @ [bay, place]: [usize; 2]) -> Edge {
        if let Some(made) = self.rails.slot(at) {
            return made.clone();
        }
        let (spline, ends) = (self.rail_curve(at), [self.node(at), self.node([bay + 1, place])]);
        let [start, end] = [0.0, 1.0].map(|v| spline.jet::<1>(v)[0]);
        if ends[0] == ends[1] && control_points(&spline).all(|point| point.distance(start) <= self.tolerance) {
            return Edge::degenerate(ends[0].clone(), Interval::UNIT);
        }
        let even = |(v, point): (f64, DVec3)| point.distance(start.lerp(end, v)) <= 0.1 * FIT;
        let made = match self.is_analytic
            && spline.basis().greville().into_iter().zip(control_points(&spline)).all(even)
        {
            true => {
                Edge::new(Curve::line(start, (end - start).normalize()), Interval::new(0.0, start.distance(end)), ends)
            }
            false => Edge::new(spline.into(), Interval::UNIT, ends),
        };
        self.rails.slot(at).insert(made).clone()
    }

    /// The edge of a strip at a station, or a degenerate edge of the caller's own.
    fn edge(&mut self, at @ [station, strip]: [usize; 2]) -> Edge {
        let ends = [self.node(at), self.node([station, strip + 1])];
        let Some(own) = &self.stations[station].slots[strip].stretch else {
            return Edge::degenerate(ends[0].clone(), Interval::UNIT);
        };
        let bay = station.min(self.stations.len() - 2);
        let make = || {
            let fitted = || self.strips[strip][bay].iso(Dir::V, (station - bay) as f64).into();
            let Stretch { curve, range } =
                if self.is_analytic { own.clone() } else { Stretch { curve: fitted(), range: Interval::UNIT } };
            Edge::new(curve, range, ends)
        };
        self.edges.slot(at).get_or_insert_with(make).clone()
    }

    /// The halves of the arch of a blunt tip.
    fn arch(&mut self, end: usize, tip: &Tip) -> [Edge; 2] {
        let station = end * (self.stations.len() - 1);
        let [upper, lower] = [tip.wing.upper, tip.wing.lower + 1].map(|place| self.node([station, place]));
        let make = || {
            let arch = tip.arch();
            let crest = Node::new(arch.jet::<1>(0.5)[0]);
            let [first, second] = [0, 1].map(|half| tip::half(&arch, half).into());
            [
                Edge::new(first, Interval::UNIT, [upper, crest.clone()]),
                Edge::new(second, Interval::UNIT, [crest, lower]),
            ]
        };
        self.arches[end].get_or_insert_with(make).clone()
    }

    /// The surface of a side, and the rectangle of it that lies between its stations.
    fn side_surface(&self, [bay, strip]: [usize; 2], tips: [Option<&Tip>; 2], has_seam: bool) -> (Surface, Rect) {
        let spline = &self.strips[strip][bay];
        if tips.iter().any(Option::is_some) {
            let (filled, own) = tip::filled(spline, tips);
            return (filled.into(), Rect::new(Interval::UNIT, own));
        }
        let slots = [bay, bay + 1].map(|station| &self.stations[station].slots[strip]);
        let plane = || analytic::plane(spline).filter(|_| !has_seam).map(|plane| (plane, Rect::UNIT));
        let analytic = self.is_analytic.then(|| plane().or_else(|| analytic::cone(spline, slots))).flatten();
        analytic.unwrap_or_else(|| (spline.clone().into(), Rect::UNIT))
    }

    /// The face of a bay of a strip. `tips` are those whose arches it fills.
    fn side(&mut self, at @ [bay, strip]: [usize; 2], tips: [Option<&Tip>; 2]) -> Result<Face> {
        let has_area = [0.21, 0.5, 0.83].into_iter().any(|share| {
            let partials = self.strips[strip][bay].partials::<2>(DVec2::new(share, 0.4));
            partials[1][0].cross(partials[0][1]).length()
                > LINEAR * partials[1][0].length().max(partials[0][1].length())
        });
        ensure!(has_area, Degenerate, "its Edges slide along each other, and cover no area");
        let rails = [self.rail(at), self.rail([bay, strip + 1])];
        let edges = [bay, bay + 1].map(|station| self.edge([station, strip]));
        let (surface, rect) = self.side_surface(at, tips, rails[0] == rails[1] || edges[0] == edges[1]);
        let mut coedges = Vec::new();
        for (end, (rail, edge)) in rails.into_iter().zip(edges).enumerate() {
            let (u, v) = (rect.u.ends()[end], rect.v.ends()[end]);
            coedges.push(straight_use(rail, end == 1, rect.v.ends().map(|v| DVec2::new(u, v))));
            let Some(tip) = tips[end] else {
                coedges.push(straight_use(edge, end == 0, rect.u.ends().map(|u| DVec2::new(u, v))));
                continue;
            };
            // The trailing strip starts on the lower side and ends on the upper.
            let ([upper, lower], crest) = (self.arch(end, tip), end as f64);
            let pole = Edge::degenerate(lower.nodes()[0].clone(), Interval::UNIT);
            let mut arch = [
                straight_use(upper, true, [DVec2::new(1.0, v), DVec2::new(1.0, crest)]),
                straight_use(pole, false, [DVec2::new(0.0, crest), DVec2::new(1.0, crest)]),
                straight_use(lower, true, [DVec2::new(0.0, crest), DVec2::new(0.0, v)]),
            ];
            if end == 0 {
                arch.reverse();
                arch = arch.each_ref().map(Coedge::reversed);
            }
            coedges.extend(arch);
        }
        if self.is_analytic {
            // A loft lists the edge on its nearer section first.
            coedges.rotate_left(1);
        }
        if surface.as_plane().is_some() {
            coedges.retain(|coedge| !coedge.edge.is_degenerate());
            for Coedge { edge, pcurve, .. } in &mut coedges {
                *pcurve = edge.curve().map(|curve| pcurve::project(&surface, curve, edge.range(), FIT)).transpose()?;
            }
        }
        if self.is_analytic || self.tolerance > LINEAR {
            // What was joined within the sections' tolerance, or fitted to their curves, leaves gaps of that size.
            coedges.iter().for_each(|coedge| coedge.edge.cover(coedge.gap(&surface).width));
        }
        Ok(Face::new(surface.clone(), vec![Loop::on(&surface, coedges)], false))
    }

    fn tip(&mut self, end: usize, tip: &Tip) -> Face {
        let (station, corner) = (end * (self.stations.len() - 1), DVec2::new);
        let [upper, lower] = [tip.wing.upper, tip.wing.lower].map(|strip| self.edge([station, strip]));
        let [trailing, leading] = upper.nodes().clone().map(|node| Edge::degenerate(node, Interval::UNIT));
        let mut coedges = vec![straight_use(upper, false, [corner(0.0, 0.0), corner(0.0, 1.0)])];
        match tip.wing.trailing.map(|_| self.arch(end, tip)) {
            Some(halves) => coedges.extend(
                halves
                    .into_iter()
                    .zip(Interval::UNIT.halves())
                    .map(|(half, range)| straight_use(half, true, range.ends().map(|s| corner(s, 0.0)))),
            ),
            None => coedges.push(straight_use(trailing, true, [corner(0.0, 0.0), corner(1.0, 0.0)])),
        }
        coedges.push(straight_use(lower, false, [corner(1.0, 1.0), corner(1.0, 0.0)]));
        coedges.push(straight_use(leading, false, [corner(0.0, 1.0), corner(1.0, 1.0)]));
        let listing = std::iter::once(0).chain((1..coedges.len() as u32).rev()).collect();
        let surface = Surface::from(tip.surface.clone());
        Face::new(surface.clone(), vec![Loop::from_parts(Id::fresh(), coedges, listing, Some(surface))], false)
    }

    /// The face within the section at one end, on that section's surface or else on its plane; or else its lid.
    fn cap(&mut self, end: usize) -> Result<Vec<Face>> {
        let station = end * (self.stations.len() - 1);
        let section = self.stations[station];
        let edges = (0..self.strips.len()).map(|strip| self.edge([station, strip]));
        let edges: Vec<Edge> = edges.filter(|edge| !edge.is_degenerate()).collect();
        let in_space = Loop::new(edges.iter().map(|edge| Coedge::new(edge.clone(), true)).collect());
        let Some((face, ring)) = section.face.as_ref().zip(section.ring.as_ref()) else {
            let laid = match section.ring.as_ref().and_then(Loop::surface) {
                _ if build::plane_of(&in_space).is_ok() => in_space,
                Some(surface) => chain::project_loop(&in_space, surface)?,
                None => return lid::faces(&edges),
            };
            return Ok(vec![build::cap(&laid, false)?]);
        };
        if face.surface().as_plane().is_some() {
            return Ok(vec![build::face(face.surface(), &[in_space], 0, false)?]);
        }
        let (mut coedges, mut next) = (Vec::new(), 0);
        for given in ring.coedges() {
            let uses: Vec<&Coedge> = face.uses(&given.edge).collect();
            let [own] = uses[..] else { bail!(Topology, "its Face has a seam") };
            let edge = &edges[next % edges.len()];
            coedges.push(if own.edge.is_degenerate() {
                let pole = Edge::degenerate(edge.nodes()[0].clone(), own.edge.range());
                Coedge::on(pole, given.forward, own.pcurve().clone())
            } else {
                next += 1;
                let pcurve = own.pcurve().reparametrized(own.edge.range(), edge.range(), !given.forward)?;
                Coedge::on(edge.clone(), true, pcurve)
            });
        }
        Ok(vec![build::face(face.surface(), &[Loop::on(face.surface(), coedges)], 0, false)?])
    }

    /// The checked body: a solid if the sections are closed and neither end is open.
    pub fn finish(mut self, closures: [Closure; 2], leniency: Leniency) -> Result<Lofted> {
        if !leniency.builds_tangles {
            section::require_untangled(self.sections)?;
        }
        let (bays, mut faces, mut roles) = (self.stations.len() - 1, Vec::new(), Vec::new());
        let mut places: Vec<_> =
            (0..self.strips.len()).flat_map(|strip| (0..bays).map(move |bay| [bay, strip])).collect();
        if self.is_analytic {
            // A loft's faces go bay by bay, and the others' strip by strip.
            places.sort_unstable();
        }
        for at @ [bay, strip] in places {
            if Dir::BOTH.into_iter().any(|dir| self.is_still(at, dir)) {
                continue;
            }
            let tips = [0, 1].map(|end| match &closures[end] {
                Closure::Tip(tip) if tip.wing.trailing == Some(strip) && bay == end * (bays - 1) => Some(&**tip),
                _ => None,
            });
            let [from, to] = [bay, bay + 1].map(|station| self.stations[station].number);
            let place = format_args!("strip {} from section {from} to section {to}", strip + 1);
            faces.push(self.side(at, tips).map_err(|error| error.within(place))?);
            roles.push(Role::Strip(strip));
        }
        ensure!(!faces.is_empty(), Degenerate, "the sections leave no area between them");
        for (end, closure) in closures.iter().enumerate() {
            let number = self.stations[end * bays].number;
            let (made, role) = match closure {
                Closure::Open | Closure::Shut => continue,
                Closure::Cap => {
                    (self.cap(end).map_err(|error| error.within(format_args!("section {number}")))?, Role::Cap(end))
                }
                Closure::Tip(tip) => (vec![self.tip(end, tip)], Role::Tip(end)),
            };
            roles.extend(made.iter().map(|_| role));
            faces.extend(made);
        }
        let is_shut = !closures.iter().any(|closure| matches!(closure, Closure::Open));
        let body = self.body(orient::agreeing(&faces), is_shut, leniency)?;
        if !leniency.builds_tangles {
            check::require_untangled(&body)?;
        }
        // A sheet in several parts lists its faces part by part.
        let mut placed: Vec<_> = faces.iter().map(|face| body.index().place(face.id())).zip(roles).collect();
        placed.order_by(|own| own.0);
        Ok(Lofted { body, roles: placed.into_iter().map(|own| own.1).collect() })
    }

    fn body(&self, faces: Vec<Face>, is_shut: bool, leniency: Leniency) -> Result<Body> {
        if is_shut && self.sections.iter().all(Section::is_closed) {
            return self.solid(Shell::new(faces), leniency);
        }
        let body = match &faces[..] {
            [face] => BodyKind::Face(face.clone()).into(),
            _ => BodyKind::Sheet(orient::connected(&faces).into_iter().map(Shell::new).collect()).into(),
        };
        check::require_valid(&body).map(|()| body)
    }

    /// The checked solid in a shell. Its volume is taken once, here, so the checker is given the shell alone.
    fn solid(&self, shell: Shell, leniency: Leniency) -> Result<Body> {
        if let Some(finding) = check::local_findings(&Shape::Shell(shell.clone())).first() {
            bail!(Construction, "the result would not be valid: {finding}");
        }
        ensure!(orient::is_watertight(shell.faces()), Construction, "the Faces would not close into a solid");
        let points = self.stations.iter().flat_map(|own| &own.slots).flat_map(|slot| [slot.at(0.0), slot.at(0.5)]);
        let (volume, size) = (orient::rough_volume(shell.faces()), Aabb::of(points).diagonal());
        // The two halves of a tangled body have volumes of opposite signs, which may cancel.
        let is_tangled = || leniency.builds_tangles && section::require_untangled(self.sections).is_err();
        let has_volume = volume.abs() > 0.01 * LINEAR * size * size;
        ensure!(has_volume || is_tangled(), Degenerate, "the sections enclose no volume");
        Ok(Body::solid(if volume > 0.0 { shell } else { shell.flipped() }))
    }
}
