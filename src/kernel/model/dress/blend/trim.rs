//! Putting blends of one convexity into a body.
//!
//! The blend faces are too long, and take no notice of holes, bosses or each other. They are arranged with the body, and
//! the cells between them and their edges, the *spandrels*, are then emptied or filled. Where a spandrel is open, because an
//! edge of the other convexity runs into it, the face beyond that edge is extended to close it.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::chain::{Chain, Leg};
use super::corner::{self, Rolled};
use super::crotch::{self, Piece};
use super::march::{self, PROBE};
use super::section::{Section, Solver, Supports};
use super::stop::StopSite;
use super::surface;
use crate::error::{Error, Result};
use crate::math::{Aabb, DVec2, DVec3, Interval, parallel};
use crate::model::boolean::{Cells, Demand, Layer};
use crate::model::dress::crease::Crease;
use crate::model::dress::extension::{Passage, Spot, extension};
use crate::model::dress::{Origin, Record, rebuild, verify};
use crate::topo::{Body, BodyKind, Face, History, Id, mass};

/// A new face, before it is trimmed.
struct Blend {
    face: Face,
    origin: Origin,
    sections: Vec<Section>,
    /// The faces of the body, and the other blends, that it is tangent to.
    supports: Vec<usize>,
    neighbours: Vec<usize>,
    /// How far its spandrel may reach from it.
    depth: f64,
    mark: Option<DVec3>,
    /// Whether it is a flat face across an end, for use only if the faces of the body leave that open.
    is_stop: bool,
}

impl Blend {
    /// Whether a point may be in its spandrel, or within `margin` of that. `sign` is 1 if the blend is convex.
    fn may_hold(&self, point: DVec3, sign: f64, margin: f64) -> bool {
        let reach = self.depth + margin;
        self.face.hull().distance_squared(point) <= reach * reach
            && self.foot(point).is_some_and(|(foot, uv)| {
                let height = self.face.normal(uv).map_or(0.0, |normal| sign * (point - foot).dot(normal));
                foot.distance(point) <= reach && height >= -margin
            })
    }

    /// A point's foot on it, and the parameters of that. On a spline it is only the foot that is reached from the nearest
    /// control point: all of an arc is equally near to its centre, and to prove one foot the nearest takes long.
    fn foot(&self, point: DVec3) -> Option<(DVec3, DVec2)> {
        if self.face.surface().is_analytic() {
            return self.face.nearest(point).ok().map(|foot| (foot.point, foot.uv));
        }
        let sheet = self.face.sheet();
        let patch = crate::math::least_by(&sheet.patches().list, |patch| patch.least_distance(point))?;
        let found = sheet.probe(point, patch.start(sheet.surface, point));
        if self.face.encloses(found.uv) {
            return Some((found.foot, found.uv));
        }
        let (coedge, t, _) = self.face.nearest_on_border(point, f64::INFINITY)?;
        Some((coedge.edge.point(t), coedge.pcurve().uv(t)))
    }

    fn setback(&self) -> f64 {
        self.sections.iter().map(Section::setback).fold(0.0, f64::max)
    }
}

pub fn blended(body: &Body, chains: &[&Chain], record: &mut Record) -> Result<Body> {
    // A flat face may stop a blend only where nothing else closes it. So one is offered at first only at doubtful ends.
    match trimmed(body, chains, true, record)? {
        Trimmed::Made(made) => Ok(made),
        Trimmed::Open(error) => match trimmed(body, chains, false, record) {
            Ok(Trimmed::Made(made)) => Ok(made),
            _ => Err(error),
        },
    }
}

enum Trimmed {
    Made(Body),
    /// No choice of cells closes the blends.
    Open(Error),
}

/// `is_sure` trusts the march to have said which ends may be open.
fn trimmed(body: &Body, chains: &[&Chain], is_sure: bool, record: &mut Record) -> Result<Trimmed> {
    let (supports, sign) = (Supports::new(body, chains), chains[0].sign());
    let (blends, legs) = blends(&supports, chains, is_sure, record)?;
    ensure!(
        !legs.is_empty(),
        Geometry,
        "the faces at Edge {} leave no room for the blend",
        chains[0].legs[0].crease.place + 1
    );
    let mut sheets = Sheets::new(body, &blends);
    let mut history = History::default();
    let touched: FxHashSet<usize> = blends.iter().flat_map(|blend| blend.supports.iter().copied()).collect();
    for (place, spots) in open_spots(&supports, &blends, sign) {
        sheets.extend(place, &spots, &touched, &mut history)?;
    }
    let Sheets { faces, kins, tangent, beyond, .. } = sheets;
    let bodies: Vec<Body> = faces.iter().map(|face| BodyKind::Face(face.clone()).into()).collect();
    let own_kins = kins.clone();
    let are_tangent = move |a: usize, b: usize| {
        let [a, b] = [own_kins[a], own_kins[b]];
        a == b || tangent.contains(&[a.min(b), a.max(b)])
    };
    let first = chains[0].legs[0].crease.place + 1;
    let mut cells = Cells::new(Some(body), &bodies, Box::new(are_tangent), &mut history)
        .map_err(|error| error.within(format_args!("trimming the blend of Edge {first}")))?;
    let demands = demands(body, &legs, &blends, &cells, &history);
    // Where a blend runs on into something beyond the face that it ends on, that face's surface closes it from the far side.
    cells.offer_flipped(|parent| parent >= body.faces().len() + blends.len());
    let size = chains.iter().map(|chain| chain.size()).fold(0.0, f64::max);
    let decided: FxHashSet<usize> = demands.iter().map(|demand| demand.0).collect();
    let is_anchored = demands.iter().any(|demand| (demand.1 == Demand::Full) == (sign > 0.0));
    // Of the ways to close a spandrel, the one to take extends the least, and spares what only stands in its way.
    let price = |layer: &Layer| {
        let slight = 1e-6 * size * size;
        match layer.parent {
            _ if decided.contains(&layer.behind)
                && decided.contains(&layer.ahead)
                && layer.parent < body.faces().len() =>
            {
                -slight
            }
            _ if layer.is_flipped => 2.0 * slight + 100.0 * mass::area(&layer.face),
            parent if beyond.contains(&parent) => 2.0 * slight + 10.0 * mass::area(&layer.face),
            parent if parent >= body.faces().len() + blends.len() => 2.0 * slight + mass::area(&layer.face),
            parent if parent >= body.faces().len() && blends[parent - body.faces().len()].is_stop => 1e3 * size * size,
            // If the blends use up all the old faces, they alone bound what is left.
            parent if parent >= body.faces().len() => slight * if is_anchored { 2.0 } else { -1e3 },
            parent if touched.contains(&parent) => -slight,
            _ => -slight - mass::area(&layer.face),
        }
    };
    let Some(kept) = cells.surface(&demands, price) else {
        let is_open = |leg: &&Leg| {
            cells.surface(&self::demands(body, std::slice::from_ref(leg), &blends, &cells, &history), |_| 0.0).is_none()
        };
        let edge = legs.iter().find(is_open).map_or(first, |leg| leg.crease.place + 1);
        let error = error!(Geometry, "the blend of Edge {edge} does not come to an end on the faces around it");
        return Ok(Trimmed::Open(cells.cause(error)));
    };
    let mut made = rebuild::bodies(body, body.is_solid(), &cells, &kept, |parent| kins[parent], &mut history)?;
    ensure!(made.len() == 1, Geometry, "the blend of Edge {first} would leave the body in {} parts", made.len());
    verify::require_splines_untangled(&made[0], body)
        .map_err(|error| error.within(format_args!("the blend of Edge {first}")))?;
    record.history.append(history);
    record.origins.extend(blends.iter().map(|blend| (blend.face.id(), blend.origin)));
    record.adopt_new_edges(&made[0]);
    Ok(Trimmed::Made(made.remove(0)))
}

/// The faces of the stretches, and then those of the stops and the corners; and the legs that they run along. A leg that
/// the ball leaps is left to the blends on either side.
fn blends(
    supports: &Supports,
    chains: &[&Chain],
    is_sure: bool,
    record: &mut Record,
) -> Result<(Vec<Blend>, Vec<Leg>)> {
    let solvers: Vec<Solver> = chains.iter().map(|chain| Solver::new(supports, chain)).collect();
    let mut runs = Vec::new();
    for (&solver, found) in
        solvers.iter().zip(parallel::map_if(solvers.len() > 1, &solvers, |&solver| march::runs(solver)))
    {
        runs.extend(found?.into_iter().map(|run| Rolled { solver, run }));
    }
    let mut legs = Vec::new();
    for Rolled { solver, run } in &runs {
        let middles = (0..solver.chain.legs.len()).map(|leg| leg as f64 + 0.5);
        legs.extend(
            middles
                .filter(|&middle| run.passes(solver.chain, middle))
                .map(|middle| solver.chain.leg_at(middle).0.clone()),
        );
    }
    let corners = corner::corners(&mut runs)?;
    let (mut stretches, mut of_run) = (Vec::new(), Vec::new());
    for Rolled { solver, run } in &runs {
        let start = stretches.len();
        let pieces = crotch::pieces(*solver, surface::pieces(*solver, run), run.is_closed);
        stretches.extend(pieces.into_iter().map(|piece| (*solver, piece)));
        of_run.push(start..stretches.len());
    }
    let made =
        parallel::map_if(stretches.len() > 1, &stretches, |(solver, stretch)| stretch_blend(*solver, stretch, record));
    let mut blends = made.into_iter().collect::<Result<Vec<_>>>()?;
    for (places, own) in of_run.iter().zip(&runs) {
        let closing = own.run.is_closed.then(|| [places.end - 1, places.start]);
        places.clone().skip(1).map(|next| [next - 1, next]).chain(closing).for_each(|pair| join(&mut blends, pair));
    }
    for (places, Rolled { solver, run }) in of_run.iter().zip(&runs).filter(|(places, _)| !places.is_empty()) {
        for (end, stop) in
            (0..2).flat_map(|end| run.stops(*solver, end, is_sure).into_iter().map(move |stop| (end, stop)))
        {
            let leg = solver.chain.end_leg(end);
            let last = (stop.section.position == run.end(end).position).then_some([places.start, places.end - 1][end]);
            let origin = record.origin_of(leg.node(end).map_or(leg.crease.edge.id(), |node| node.id()));
            // A tip has no width to stop.
            let Ok(face) = surface::stop(&stop, end, solver.chain.sign()) else { continue };
            if let Some(node) = leg.node(end) {
                let section = &stop.section;
                let site = StopSite {
                    body: supports.body.clone(),
                    node: node.clone(),
                    ends: section.ends(),
                    centre: section.centre,
                    is_round: section.is_round,
                    edge: solver.chain.leg_at(section.position).0.crease.edge.id(),
                    placement: stop.placement,
                };
                record.stops.insert(face.id(), site);
            }
            let (sections, supports) = (Vec::new(), Vec::new());
            blends.push(Blend {
                face,
                origin,
                sections,
                supports,
                neighbours: Vec::from_iter(last),
                depth: 0.0,
                mark: None,
                is_stop: true,
            });
        }
    }
    for corner in corners {
        let ends = corner.arms.iter().filter_map(|arm| {
            let mut places = of_run[arm.run].clone();
            Some((if arm.end == 0 { places.next()? } else { places.next_back()? }, *runs[arm.run].run.end(arm.end)))
        });
        let (neighbours, sections): (Vec<usize>, Vec<Section>) = ends.unzip();
        let depth = corner.face.nearest(corner.node.point())?.distance;
        for (&place, section) in neighbours.iter().zip(&sections) {
            let gap = section
                .points()
                .map(|point| corner.face.nearest_on_border(point, f64::INFINITY).map_or(0.0, |found| found.2));
            cover_joint([&blends[place].face, &corner.face], section, gap.into_iter().fold(0.0, f64::max));
        }
        blends.push(Blend {
            face: corner.face,
            origin: record.origin_of(corner.node.id()),
            supports: sections.iter().flat_map(Section::faces).collect(),
            depth: neighbours.iter().map(|&place| blends[place].depth).fold(1.2 * depth, f64::max),
            sections,
            neighbours,
            mark: corner.mark,
            is_stop: false,
        });
    }
    Ok((blends, legs))
}

fn stretch_blend(solver: Solver, piece: &Piece, record: &Record) -> Result<Blend> {
    let stretch = piece.sections.as_slice();
    let (chain, last) = (solver.chain, &stretch[stretch.len() - 1]);
    let crease = &chain.leg_at(stretch[0].position.midpoint(last.position)).0.crease;
    let face = piece
        .face
        .clone()
        .map_or_else(|| surface::face(solver, stretch), Ok)
        .map_err(|error| error.within(format_args!("the blend of Edge {}", crease.place + 1)))?;
    let depth = |section: &Section| {
        let (leg, share) = chain.leg_at(section.position);
        let is_abreast = chain.is_closed || (0.0..=chain.end()).contains(&section.position);
        let to_edge = if is_abreast { leg.point(share).distance(section.middle()) } else { 0.0 };
        to_edge.max(if section.is_round { section.depth() } else { section.setback() })
    };
    let mut supports = stretch[0].contacts.map(|contact| contact.face).to_vec();
    // Half of a crotch may roll from one face onto the next.
    supports.extend(piece.face.iter().flat_map(|_| last.contacts.map(|contact| contact.face)));
    supports.retain(|&place| !last.is_carried || solver.supports.face(place).surface().as_plane().is_some());
    cover_contacts(solver, stretch, &face);
    // A border that was crossed together with another may be a little way from the corner of the face.
    for node in face.coedges().map(|coedge| coedge.start()) {
        let borders = supports.iter().map(|&place| solver.supports.face(place));
        let gaps = borders.filter_map(|own| own.nearest_on_border(node.point(), 2.0 * PROBE * chain.size()));
        gaps.for_each(|(_, _, gap)| node.set_tolerance(node.tolerance().max(1.2 * gap)));
    }
    Ok(Blend {
        face,
        origin: record.origin_of(crease.edge.id()),
        sections: stretch.to_vec(),
        supports,
        neighbours: Vec::new(),
        depth: 1.2 * stretch.iter().map(depth).fold(0.0, f64::max),
        mark: None,
        is_stop: false,
    })
}

/// Gives a fitted blend's contact edges the gaps that they have to free-form faces. Its fit was judged at a few places only.
fn cover_contacts(solver: Solver, stretch: &[Section], face: &Face) {
    const STEPS: usize = 48;
    for side in (0..2).filter(|_| !face.surface().is_analytic() && !stretch[0].is_carried) {
        let middle = stretch[stretch.len() / 2].contacts[side];
        let support = solver.supports.face(middle.face);
        if support.surface().is_analytic() || middle.cliff.is_some() || stretch.len() < 3 {
            continue;
        }
        let Some((coedge, ..)) = face.nearest_on_border(middle.point, f64::INFINITY) else { continue };
        let gap = |point: DVec3| {
            let start = crate::math::least_by(stretch, |section| section.contacts[side].point.distance(point))?;
            let foot = support.sheet().probe(point, start.contacts[side].uv);
            Some(foot.height.abs()).filter(|_| foot.foot.distance(point) <= 1e-3 * solver.chain.size())
        };
        let gaps = Interval::UNIT.steps(STEPS).filter_map(|share| gap(coedge.point(share)));
        coedge.edge.cover(1.5 * gaps.fold(0.0, f64::max));
    }
}

/// Notes that one stretch runs on into another.
fn join(blends: &mut [Blend], [before, after]: [usize; 2]) {
    let (end, start) = (blends[before].sections[blends[before].sections.len() - 1], blends[after].sections[0]);
    cover_joint([&blends[before].face, &blends[after].face], &end, end.distance(&start));
    blends[before].neighbours.push(after);
}

/// Loosens the edges that two faces have along a section, so that the arrangement makes them one across a gap.
fn cover_joint(faces: [&Face; 2], section: &Section, gap: f64) {
    for face in faces {
        face.nearest_on_border(section.middle(), f64::INFINITY)
            .into_iter()
            .for_each(|(coedge, ..)| coedge.edge.cover(gap));
    }
}

/// For each face that may have to be extended, the places where.
fn open_spots(supports: &Supports, blends: &[Blend], sign: f64) -> BTreeMap<usize, Vec<Spot>> {
    let (index, mut spots) = (supports.body.index(), BTreeMap::<usize, Vec<Spot>>::new());
    for blend in blends.iter().filter(|blend| !blend.sections.is_empty()) {
        let (setback, region) = (blend.setback(), blend.face.hull().grown(blend.depth));
        let near = index.faces.iter().filter(|face| face.hull().overlaps(&region));
        let coedges = near.flat_map(|face| face.coedges_where(|bounds| bounds.overlaps(&region)));
        let mut places: Vec<usize> = coedges.map(|coedge| index.place(coedge.edge.id())).collect();
        places.sort_unstable();
        places.dedup();
        for crease in places.into_iter().filter_map(|place| Crease::new(index, place)) {
            let is_in = |&t: &f64| {
                sign * crease.turn(t) < -crate::model::dress::course::SMOOTH
                    && blend.may_hold(crease.edge.point(t), sign, 0.01 * setback)
            };
            let inside: Vec<f64> = trials(&crease, blend, region).into_iter().filter(is_in).collect();
            for flank in
                crease.flanks.iter().filter(|flank| !inside.is_empty() && !blend.supports.contains(&flank.place))
            {
                let spot = |&t: &f64| Spot {
                    point: crease.edge.point(t),
                    uv: flank.pcurve.uv(t),
                    radius: 1.1 * setback.max(blend.depth),
                };
                let own: Vec<Spot> = inside.iter().map(spot).collect();
                let piercings = piercings(supports, blend, flank.place, &own);
                spots.entry(flank.place).or_default().extend(own.into_iter().chain(piercings));
            }
        }
    }
    spots
}

/// Parameters of an edge that are dense enough, within a region, to show whether it enters a blend's spandrel.
fn trials(crease: &Crease, blend: &Blend, region: Aabb) -> Vec<f64> {
    let (edge, setback) = (&crease.edge, blend.setback());
    let even = edge.range().steps(((3.0 * edge.bounds().diagonal() / setback) as usize).clamp(4, 200));
    let targets = blend.sections.iter().flat_map(Section::points);
    let abreast = targets.filter_map(|point| edge.nearest(point, setback + blend.depth)).map(|found| found.0);
    even.chain(abreast).filter(|&t| region.contains(edge.point(t))).collect()
}

/// The places, near some spots, at which the middle and the ends of a blend's sections pass through a face's surface.
/// Where they do so at a small angle, that is far from the edge.
fn piercings(supports: &Supports, blend: &Blend, face: usize, near: &[Spot]) -> Vec<Spot> {
    /// In the spots' radii.
    const FURTHEST: f64 = 30.0;
    let mut found = Vec::new();
    for k in 0..3 {
        let reading = |section: &Section| {
            let point = section.points()[k];
            let spot = crate::math::least_by(near, |spot| spot.point.distance(point))?;
            let contact = supports
                .contact(face, point, spot.uv)
                .filter(|_| spot.point.distance(point) < FURTHEST * spot.radius)?;
            Some((contact, (point - contact.point).dot(contact.normal)))
        };
        let readings: Vec<_> = blend.sections.iter().map(reading).collect();
        for pair in readings.windows(2) {
            if let [Some((before, above)), Some((after, below))] = *pair
                && above * below <= 0.0
                && before.normal.dot(after.normal) > 0.0
            {
                let share = Interval::new(above, below).fraction(0.0);
                let (point, uv) = (before.point.lerp(after.point, share), before.uv.lerp(after.uv, share));
                found.extend(share.is_finite().then_some(Spot { point, uv, radius: 0.5 * near[0].radius }));
            }
        }
    }
    found
}

/// The faces that are arranged with the body: the blends, and then the extensions.
struct Sheets<'a> {
    body: &'a Body,
    faces: Vec<Face>,
    /// For each face of the body and then each of these, its own place; but for an extension, that of its face.
    kins: Vec<usize>,
    /// The pairs of kins that only touch, the lower first.
    tangent: FxHashSet<[usize; 2]>,
    /// The extensions that are beyond a smooth edge of their face.
    beyond: FxHashSet<usize>,
}

impl<'a> Sheets<'a> {
    fn new(body: &'a Body, blends: &[Blend]) -> Self {
        let (olds, mut tangent) = (body.faces(), FxHashSet::default());
        for (own, blend) in (olds.len()..).zip(blends) {
            let is_support = |&place: &usize| {
                olds[place].hull().overlaps(&blend.face.hull().grown(olds[place].tolerance()))
                    && blend.supports.iter().any(|&support| olds[support].surface().is_same(olds[place].surface()))
            };
            // A chamfer crosses its faces, and may cross a curved one twice.
            // One that fades out is kept clear of that, and is tangent to them at its tip.
            let is_round = blend.sections.iter().any(|section| section.is_round || section.setback() == 0.0);
            let touching = (0..olds.len()).filter(is_support).chain(blend.supports.iter().copied());
            tangent.extend(touching.filter(|_| is_round).map(|place| [place, own]));
            tangent.extend(
                blend.neighbours.iter().map(|other| olds.len() + other).map(|other| [own.min(other), own.max(other)]),
            );
        }
        let faces = blends.iter().map(|blend| blend.face.clone()).collect();
        Self { body, faces, kins: (0..olds.len() + blends.len()).collect(), tangent, beyond: FxHashSet::default() }
    }

    fn extend(
        &mut self,
        place: usize,
        spots: &[Spot],
        touched: &FxHashSet<usize>,
        history: &mut History,
    ) -> Result<()> {
        let made = extension(self.body.index(), place, self.body.faces()[place].surface(), spots, |other| {
            if touched.contains(&other) { Passage::Cut } else { Passage::Stops }
        });
        let made = made.map_err(|error| error.within(format_args!("extending Face {}", place + 1)))?;
        let beside = made.ribs.iter().flat_map(|rib| rib.flanks.each_ref().map(|flank| flank.place));
        self.tangent.extend(beside.map(|other| [place.min(other), place.max(other)]));
        for leaf in made.leaves {
            history.record(leaf.face.id(), self.body.faces()[place].id());
            self.beyond.extend(leaf.is_beyond.then_some(self.kins.len()));
            self.faces.push(leaf.face);
            self.kins.push(place);
        }
        Ok(())
    }
}

/// What must hold of the cells: those at the chains' edges change, and those that reach beyond all spandrels do not.
fn demands(body: &Body, chosen: &[Leg], blends: &[Blend], cells: &Cells, history: &History) -> Vec<(usize, Demand)> {
    let sign = chosen[0].sign;
    let (changed, unchanged) = if sign > 0.0 { (Demand::Empty, Demand::Full) } else { (Demand::Full, Demand::Empty) };
    let mut legs: FxHashMap<Id, Vec<&Leg>> = FxHashMap::default();
    chosen.iter().for_each(|leg| legs.entry(leg.crease.edge.id()).or_default().push(leg));
    let (mut demands, mut is_anchored) = (Vec::new(), vec![false; cells.count]);
    for layer in cells.layers() {
        // A convex blend only empties cells, and a concave one only fills them.
        let (near, far) = if sign > 0.0 { (layer.behind, layer.ahead) } else { (layer.ahead, layer.behind) };
        if let Some(blend) = layer.parent.checked_sub(body.faces().len()) {
            let is_marked = blends.get(blend).and_then(|blend| blend.mark).is_some_and(|mark| layer.face.touches(mark));
            demands.extend(is_marked.then_some((far, changed)));
            continue;
        }
        demands.push((far, changed));
        let edges = || layer.face.coedges().map(|coedge| &coedge.edge);
        let is_chosen = edges().any(|edge| {
            let own = history.sources(edge.id()).into_iter().filter_map(|source| legs.get(&source)).flatten();
            own.into_iter().any(|leg| {
                let foot = leg.crease.edge.nearest(edge.point(edge.range().mid()), f64::INFINITY);
                foot.is_some_and(|(t, _)| leg.range().contains(t))
            })
        });
        demands.extend(is_chosen.then_some((near, changed)));
        let is_clear = |point: DVec3| {
            let margin = |blend: &Blend| 0.05 * blend.depth + 10.0 * blend.face.loosest();
            !blends.iter().any(|blend| blend.may_hold(point, sign, margin(blend)))
        };
        let on_border = layer.face.coedges().flat_map(|coedge| [coedge.point(0.0), coedge.point(0.5)]);
        let inside = || layer.face.clear_point().is_some_and(|uv| is_clear(layer.face.surface().point(uv)));
        if !is_anchored[near] && (on_border.into_iter().any(is_clear) || inside()) {
            is_anchored[near] = true;
            demands.push((near, unchanged));
        }
    }
    demands
}
