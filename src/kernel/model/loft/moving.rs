//! The motion of a ruled or blended body, from those of its sections.
//!
//! The plain construction chooses the bases. The fits are then run again on duals, with knots that follow the sections'
//! own, and each face and edge of the body finds its surface or curve among the results.

use super::across::NEAR;
use super::along::{Lead, Plan, track_sites};
use super::section::{self, Section};
use super::tip::{self, Tip, Wing};
use super::{Finish, Leniency, Outline};
use crate::error::Result;
use crate::geom::interpolate::transposed;
use crate::geom::moving::{Definition, Knots, Net, Remainder};
use crate::geom::{SplineCurve, SplineSurface, SurfaceKind};
use crate::math::{DVec3, Dir, Dual, Dual3, Interval, Vector, least_by};
use crate::model::moving::following_plane;
use crate::topo::{Body, Coedge, Edge, EdgeMotion, Loop, Motion, Node};

/// Where the velocities of the sections come from. Each question names a section by its [`Section::number`].
pub trait Velocities {
    /// A node of one of its edges; or, with `None`, the point that the section is.
    fn node(&self, number: usize, of: Option<(&Node, &Edge)>) -> Result<Dual3>;
    /// As [`EdgeMotion::stops`]; or only the ends of the range, if the knots' rates are unknown or do not say all.
    fn stops(&self, number: usize, edge: &Edge) -> Result<Vec<Dual>>;
    /// The points of an edge at parameters that run from end to end, in the direction of the loop.
    fn points(&self, number: usize, edge: &Edge, ts: &[Dual]) -> Result<Vec<Dual3>>;
    /// The surface of a section that is a face, if its motion is known.
    fn surface(&self, number: usize) -> Option<Definition>;
}

/// A [`section::Slot`] that moves.
#[derive(Clone)]
struct Slot<'a> {
    number: usize,
    /// The edge, and its parameters at the start and the end of the slot.
    edge: Option<(&'a Edge, [Dual; 2])>,
    ends: [Dual3; 2],
    /// The fractions at which its curve has breaks.
    stops: Vec<Dual>,
}

impl<'a> Slot<'a> {
    fn point(number: usize, point: Dual3) -> Self {
        Self { number, edge: None, ends: [point; 2], stops: Vec::new() }
    }

    fn along(number: usize, coedge: &'a Coedge, given: &dyn Velocities) -> Result<Self> {
        let [start, end] = [coedge.start(), coedge.end()].map(|node| given.node(number, Some((node, &coedge.edge))));
        let mut stops = given.stops(number, &coedge.edge)?;
        if !coedge.forward {
            stops.reverse();
        }
        let (from, to) = (stops[0], stops[stops.len() - 1]);
        let stops = stops.into_iter().map(|t| (t - from) / (to - from)).collect();
        Ok(Self { number, edge: Some((&coedge.edge, [from, to])), ends: [start?, end?], stops })
    }

    fn all(section: &'a Section, given: &dyn Velocities) -> Result<Vec<Self>> {
        let Some(ring) = &section.ring else {
            return Ok(vec![Self::point(section.number, given.node(section.number, None)?); section.slots.len()]);
        };
        let coedges = ring.coedges().iter().filter(|coedge| !coedge.edge.is_degenerate());
        let mut slots = coedges.map(|coedge| Self::along(section.number, coedge, given)).collect::<Result<Vec<_>>>()?;
        for place in (0..section.slots.len()).filter(|&place| section.slots[place].stretch.is_none()) {
            let point = slots.get(place).map_or_else(|| slots[place - 1].ends[1], |next| next.ends[0]);
            slots.insert(place, Self::point(section.number, point));
        }
        Ok(slots)
    }

    /// Whether its curve has knots that may move in ways that its stops do not show.
    fn is_blind(&self) -> bool {
        let has_breaks = |edge: &Edge| edge.curve().is_some_and(|curve| !curve.breaks(edge.range()).is_empty());
        self.stops.len() == 2 && self.edge.is_some_and(|(edge, _)| has_breaks(edge))
    }

    /// The points at rising fractions, of which the first is 0 and the last is 1.
    fn at(&self, fractions: &[Dual], given: &dyn Velocities) -> Result<Vec<Dual3>> {
        let Some((edge, [from, to])) = self.edge else { return Ok(vec![self.ends[0]; fractions.len()]) };
        let ts: Vec<Dual> = fractions.iter().map(|&own| from + (to - from) * own).collect();
        let mut points = given.points(self.number, edge, &ts)?;
        // A client that knows no rates for the range has the nodes slide along the curve. All its points then slide too.
        let tangent = |t: Dual| edge.curve().map_or(DVec3::ZERO, |curve| curve.jet::<2>(t.value)[1]);
        let slide = |node: Dual3, i: usize| {
            let (along, gap) = (tangent(ts[i]), node.rate - points[i].rate);
            if along.length_squared().is_normal() { gap.dot(along) / along.length_squared() } else { 0.0 }
        };
        let slides = Interval::new(slide(self.ends[0], 0), slide(self.ends[1], ts.len() - 1));
        for ((point, &t), fraction) in points.iter_mut().zip(&ts).zip(fractions) {
            point.rate += tangent(t) * slides.at(fraction.value);
        }
        let gaps = [self.ends[0] - points[0], self.ends[1] - points[points.len() - 1]];
        Ok(points.into_iter().zip(fractions).map(|(point, &own)| point + gaps[0] + (gaps[1] - gaps[0]) * own).collect())
    }
}

/// What is fitted. A [`Remainder`] is the difference between the two fits on doubled knots.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// The sections, on the body's own knots.
    Own,
    /// The sections, on doubled knots.
    Whole,
    /// The first fit, on doubled knots.
    Held,
}

/// A surface that a face may have, and the curves that may bound it.
type Candidate = (Net, Vec<Definition>);

/// The moving sections, slot by slot.
struct Skeleton<'a> {
    outline: &'a Outline,
    slots: Vec<Vec<Slot<'a>>>,
    given: &'a dyn Velocities,
}

/// What the plain construction of a body has chosen. It is the same for every parameter.
pub struct Lofting {
    outline: Outline,
    /// For a loft that has matched its sections: the parts of each, and whether straight lines join them.
    parts: Vec<Vec<Part>>,
    is_ruled: bool,
}

/// What a matched section gives to one strip: all of an edge, or a part of it.
pub struct Part {
    /// The use of an edge that is that part alone.
    pub coedge: Coedge,
    pub whole: Edge,
    pub starts_at_node: bool,
}

/// The parts of a section that has been matched with others.
fn parts_of(section: &Section) -> Result<Vec<Part>> {
    let Some(ring) = &section.ring else { return Ok(Vec::new()) };
    let mut nodes: Vec<Node> = section.slots.iter().map(|slot| Node::new(slot.ends[0])).collect();
    let last = section.slots[section.slots.len() - 1].ends[1];
    nodes.push(if section.is_closed() { nodes[0].clone() } else { Node::new(last) });
    let part = |(place, slot): (usize, &section::Slot)| {
        let edges = ring.coedges().iter().map(|coedge| &coedge.edge).filter(|edge| !edge.is_degenerate());
        let feet = edges.filter_map(|edge| Some((edge, edge.nearest(slot.at(0.4), f64::INFINITY)?)));
        let Some((whole, (t, _))) = least_by(feet, |own| own.1.1).filter(|_| slot.stretch.is_some()) else {
            bail!(NoData, "section {} has a point among its edges", section.number)
        };
        let forward = whole.nearest(slot.at(0.6), f64::INFINITY).is_some_and(|later| later.0 > t);
        let side = |end: usize| if forward { end } else { 1 - end };
        let is_node = |end: usize| whole.nodes()[side(end)].point().distance(slot.ends[end]) <= section.tolerance;
        let [from, to] = [0, 1].map(|end| match whole.nearest(slot.ends[end], f64::INFINITY) {
            Some((t, _)) if !is_node(end) => t,
            _ => whole.range().ends()[side(end)],
        });
        let edge = whole.part(Interval::between(from, to), [0, 1].map(|end| nodes[place + side(end)].clone()));
        Ok(Part { coedge: Coedge::new(edge, forward), whole: whole.clone(), starts_at_node: is_node(0) })
    };
    section.slots.iter().enumerate().map(part).collect()
}

impl Lofting {
    fn of(outline: Outline) -> Self {
        Self { outline, parts: Vec::new(), is_ruled: false }
    }

    /// For [`super::loft`]. Each section is given a loop that has an edge for each strip.
    pub fn loft(sections: &[Section], is_ruled: bool, leniency: Leniency) -> Result<Self> {
        ensure!(!leniency.matches_by_angle, NoData, "it carries rates only after LF_setNative");
        let (mut sections, _) = section::distinct(sections)?;
        super::align::align(&mut sections, false)?;
        let repeats = vec![1; sections.len()];
        let mut outline = Outline::new(sections, repeats, 1)?;
        let parts = outline.sections.iter().map(parts_of).collect::<Result<Vec<_>>>()?;
        for (section, parts) in outline.sections.iter_mut().zip(&parts).filter(|own| !own.1.is_empty()) {
            section.ring = Some(Loop::new(parts.iter().map(|part| part.coedge.clone()).collect()));
        }
        Ok(Self { outline, parts, is_ruled })
    }

    pub fn parts(&self) -> &[Vec<Part>] {
        &self.parts
    }

    /// The surfaces of the sides of such a loft, each with its definition, given the motions of the parts.
    pub fn nets(&self, given: &dyn Velocities) -> Result<Vec<(SplineSurface, Definition)>> {
        let (Outline { sections, repeats, .. }, skeleton) = (&self.outline, Skeleton::new(&self.outline, given)?);
        let plan = match self.is_ruled {
            true => Plan::ruled(sections.len()),
            false => Plan::smooth(sections, &skeleton.guides()?, repeats, [Lead::Cubic; 2], false)?,
        };
        let plain = skeleton.candidates(&plan, [None; 2], Pass::Own)?.into_iter().map(|own| own.0.plain());
        Ok(plain.zip(skeleton.faces(&plan, [None; 2])?).map(|(plain, own)| (plain, own.0)).collect())
    }

    pub fn ruled(sections: &[Section]) -> Result<Self> {
        Outline::ruled(sections).map(Self::of)
    }

    pub fn blend(sections: &[Section], finishes: &[Finish<Dual3>; 2], leniency: Leniency) -> Result<Self> {
        Outline::blend(sections, finishes, leniency).map(Self::of)
    }

    /// The motion of the body that [`super::ruled`] made.
    pub fn ruled_motion(&self, body: &Body, given: &dyn Velocities) -> Result<Motion> {
        Skeleton::new(&self.outline, given)?.motion(body, &Plan::ruled(self.outline.sections.len()), [None; 2])
    }

    /// The motion of the body that [`super::blend`] made.
    pub fn blend_motion(
        &self,
        body: &Body,
        finishes: [Finish<Dual3>; 2],
        cuts_creases: bool,
        given: &dyn Velocities,
    ) -> Result<Motion> {
        let (outline, skeleton) = (&self.outline, Skeleton::new(&self.outline, given)?);
        let tracks = skeleton.guides()?;
        let plan = Plan::smooth(&outline.sections, &tracks, &outline.repeats, Finish::leads(finishes), cuts_creases)?;
        skeleton.motion(body, &plan, finishes.map(Finish::ratio))
    }
}

impl<'a> Skeleton<'a> {
    fn new(outline: &'a Outline, given: &'a dyn Velocities) -> Result<Self> {
        let named = |own: &'a Section| {
            Slot::all(own, given).map_err(|error| error.within(format_args!("section {}", own.number)))
        };
        let mut slots = outline.sections.iter().map(named).collect::<Result<Vec<_>>>()?;
        if section::is_ring(&outline.sections) {
            slots[outline.sections.len() - 1] = slots[0].clone();
        }
        Ok(Self { outline, slots, given })
    }

    /// For each fraction, the point of one strip in every section.
    fn tracks(&self, strip: usize, fractions: &[Dual]) -> Result<Vec<Vec<Dual3>>> {
        let rows = self.slots.iter().map(|own| own[strip].at(fractions, self.given));
        Ok(transposed(&rows.collect::<Result<Vec<_>>>()?))
    }

    /// The tracks from which the levels of the sections are found.
    fn guides(&self) -> Result<Vec<Vec<Dual3>>> {
        let thirds = [0.0, 1.0, 2.0, 3.0].map(|third| Dual::from(third / 3.0));
        let strips = (0..self.slots[0].len()).map(|strip| self.tracks(strip, &thirds)).collect::<Result<Vec<_>>>()?;
        Ok(track_sites(&self.outline.sections).map(|(strip, third)| strips[strip][third].clone()).collect())
    }

    /// The stops of a strip. The two sides of a wing with a tip have the same ones, mirrored.
    fn stops(&self, strip: usize) -> Vec<Dual> {
        let of = |strip: usize| self.slots.iter().flat_map(move |own| own[strip].stops.iter().copied());
        let sides = self.outline.wing.map(|wing| [wing.upper, wing.lower]).filter(|sides| sides.contains(&strip));
        let facing =
            sides.into_iter().flat_map(|[upper, lower]| of(upper + lower - strip)).map(|own| Dual::from(1.0) - own);
        of(strip).chain(facing).chain([0.0, 1.0].map(Dual::from)).collect()
    }

    fn knots(&self, strip: usize) -> Knots {
        Knots::following(self.outline.samplings[strip].basis.clone(), &self.stops(strip), NEAR)
    }

    /// The surface of each bay of a strip.
    fn strip(&self, strip: usize, plan: &Plan<Dual3>, pass: Pass) -> Result<Vec<Net>> {
        let own = self.knots(strip);
        let knots = if pass == Pass::Own { own.clone() } else { own.doubled() };
        let sites = knots.greville();
        let tracks = if pass == Pass::Held {
            let own_sites = own.greville();
            let (mut rows, fit) = (transposed(&self.tracks(strip, &own_sites)?), own.collocation(&own_sites)?);
            rows.iter_mut().for_each(|row| fit.solve(row));
            transposed(&rows.into_iter().map(|row| own.points(row, &sites)).collect::<Vec<_>>())
        } else {
            self.tracks(strip, &sites)?
        };
        let factors = knots.collocation(&sites)?;
        let net = |bay: usize| {
            let columns = tracks.iter().map(|track| plan.surface_control(bay, track)).collect::<Result<Vec<_>>>()?;
            let mut rows = transposed(&columns);
            rows.iter_mut().for_each(|row| factors.solve(row));
            Ok(Net { knots: [knots.clone(), bay_knots(plan, bay)], rows })
        };
        (0..plan.bay_count()).map(net).collect()
    }

    fn motion(&self, body: &Body, plan: &Plan<Dual3>, ratios: [Option<Dual>; 2]) -> Result<Motion> {
        let mut motion = Motion::default();
        if self.outline.is_wire() {
            let points: Vec<Dual3> = self.slots.iter().map(|own| own[0].ends[0]).collect();
            for bay in 0..plan.bay_count() {
                let curve = Definition::spline(&bay_knots(plan, bay), plan.control(bay, &points)?);
                motion.choose(&body.index().edges, &[EdgeMotion::of_spline(curve)]);
            }
            return motion.complete(body.index());
        }
        let (candidates, mut caps) = (self.faces(plan, ratios)?, Vec::new());
        for face in body.faces() {
            let plain = Definition::of_surface(face.surface());
            match candidates.iter().find(|(surface, _)| surface.fits(&plain)) {
                Some((surface, edges)) => motion.put_face(face, surface.clone(), edges),
                None => caps.push(face),
            }
        }
        let mut motion = motion.complete(body.index())?;
        let sections = &self.outline.sections;
        let ends = [&sections[0], &sections[sections.len() - 1]].into_iter().zip(ratios);
        let ends: Vec<&Section> =
            ends.filter(|(own, ratio)| own.face.is_some() && ratio.is_none()).map(|own| own.0).collect();
        let is_capped = caps.len() == if section::is_ring(sections) { 0 } else { ends.len() };
        ensure!(is_capped, Geometry, "the Faces of the Body were not made of these inputs");
        for (cap, section) in caps.into_iter().zip(ends) {
            let following = || match cap.surface().kind() {
                SurfaceKind::Plane(frame) => {
                    Some(Definition::new(&following_plane(frame, &cap.loops()[0], &motion).flat(), &[]))
                }
                _ => None,
            };
            if let Some(surface) = self.given.surface(section.number).or_else(following) {
                motion.surfaces.insert(cap.id(), surface);
            }
        }
        Ok(motion)
    }

    /// The motions that the sides and the tips may have, each with those of the edges that may bound it.
    fn faces(&self, plan: &Plan<Dual3>, ratios: [Option<Dual>; 2]) -> Result<Vec<(Definition, Vec<EdgeMotion>)>> {
        let own = self.candidates(plan, ratios, Pass::Own)?;
        let mut faces: Vec<_> = own.into_iter().map(|(net, curves)| (net.definition(), curves)).collect();
        let mut has_remainder = self.slots.iter().flatten().any(Slot::is_blind);
        for strip in 0..self.slots[0].len() {
            has_remainder |= self.knots(strip).is_torn(&self.stops(strip), NEAR)?;
        }
        if has_remainder {
            let [whole, held] = [Pass::Whole, Pass::Held].map(|pass| self.candidates(plan, ratios, pass));
            for ((surface, curves), (whole, held)) in faces.iter_mut().zip(whole?.iter().zip(&held?)) {
                surface.remainder = Remainder::of_nets(&whole.0, &held.0);
                for (curve, (whole, held)) in curves.iter_mut().zip(whole.1.iter().zip(&held.1)) {
                    curve.remainder = Remainder::of_cubics(whole, held);
                }
            }
        }
        Ok(faces
            .into_iter()
            .map(|(own, curves)| (own, curves.into_iter().map(EdgeMotion::of_spline).collect()))
            .collect())
    }

    fn candidates(&self, plan: &Plan<Dual3>, ratios: [Option<Dual>; 2], pass: Pass) -> Result<Vec<Candidate>> {
        let strips = (0..self.slots[0].len()).map(|strip| self.strip(strip, plan, pass)).collect::<Result<Vec<_>>>()?;
        let (last, mut tips) = (plan.bay_count() - 1, [None, None]);
        for (end, (wing, ratio)) in
            [0, 1].into_iter().filter_map(|end| Some((end, self.outline.wing.zip(ratios[end])?)))
        {
            tips[end] = Some(tip_net([wing.upper, wing.lower].map(|strip| &strips[strip][end * last]), end, ratio)?);
        }
        let mut faces: Vec<_> = tips.iter().flatten().map(|tip| (tip.clone(), Vec::new())).collect();
        for (strip, bay) in (0..strips.len()).flat_map(|strip| (0..=last).map(move |bay| (strip, bay))) {
            let (net, wing) = (&strips[strip][bay], self.outline.wing.filter(|wing| wing.trailing == Some(strip)));
            let mut curves: Vec<Definition> =
                Dir::BOTH.into_iter().flat_map(|held| [0, 1].map(|end| net.border(held, end))).collect();
            let arches = [0, 1].map(|end| tips[end].as_ref().filter(|_| wing.is_some() && bay == end * last));
            curves.extend(
                arches.iter().flatten().flat_map(|tip| [0, 1].map(|half| arch_part(tip, |arch| tip::half(arch, half)))),
            );
            let surface = wing.filter(|_| arches.iter().any(Option::is_some)).map(|wing| filled(wing, net, arches));
            faces.push((surface.unwrap_or_else(|| net.clone()), curves));
        }
        Ok(faces)
    }
}

fn bay_knots(plan: &Plan<Dual3>, bay: usize) -> Knots {
    Knots::between(plan.basis(bay), &plan.levels(bay))
}

/// As [`Tip::new`].
fn tip_net(sides: [&Net; 2], end: usize, ratio: Dual) -> Result<Net> {
    let (along, one) = (&sides[0].knots[0], Dual::from(1.0));
    let sites = along.greville();
    let arch = |&w: &Dual| tip::arch([sides[0].leaving(end, w), sides[1].leaving(end, one - w)], end, ratio);
    let (mut columns, factors) =
        (transposed(&sites.iter().map(arch).collect::<Result<Vec<_>>>()?), along.collocation(&sites)?);
    columns.iter_mut().for_each(|column| factors.solve(column));
    Ok(Net { knots: [Knots::new(&tip::arch_basis(), &[]), along.clone()], rows: transposed(&columns) })
}

/// A part of the open arch of a tip. Its knots are fixed, so the rates are the same part of the arch of rates.
fn arch_part(tip: &Net, part: impl Fn(&SplineCurve) -> SplineCurve) -> Definition {
    let of =
        |read: fn(&Dual3) -> DVec3| part(&SplineCurve::polynomial(tip::arch_basis(), tip.rows[0].iter().map(read)));
    let (values, rates) = (of(|own| own.value), of(|own| own.rate));
    let control = values.given_points().zip(rates.given_points()).map(|(value, rate)| Dual3::new(value.0, rate.0));
    Definition::spline(&Knots::new(values.basis(), &[]), control.collect())
}

/// As [`tip::filled`], which gives the basis.
fn filled(wing: Wing, strip: &Net, tips: [Option<&Net>; 2]) -> Net {
    let (mut rows, mut stops) = (strip.rows.clone(), strip.knots[1].given.clone());
    stops.dedup_by(|a, b| a.value == b.value);
    for (end, tip) in tips.into_iter().enumerate().filter_map(|(end, tip)| Some((end, tip?))) {
        let halves = [0, 1].map(|side| arch_part(tip, |arch| tip::rising_half(arch, side)).vectors);
        let share =
            tip::fill(&mut rows, end, &halves, &strip.knots[0].greville(), strip.leaving(end, 0.5.into())[1].length());
        stops.insert(end * stops.len(), if end == 0 { -share } else { share + 1.0.into() });
    }
    let (lo, hi) = (stops[0], stops[stops.len() - 1]);
    let stops: Vec<Dual> = stops.into_iter().map(|own| (own - lo) / (hi - lo)).collect();
    let plain = tips.map(|tip| tip.map(|tip| Tip { wing, surface: tip.plain() }));
    let (surface, _) = tip::filled(&strip.plain(), plain.each_ref().map(Option::as_ref));
    Net { knots: [strip.knots[0].clone(), Knots::between(surface.basis(Dir::V).clone(), &stops)], rows }
}
