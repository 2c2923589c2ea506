//! The sheets from which an offset is cut: the raw offset of each face, and what closes the gaps between those.
//!
//! Where two faces move apart, a round join is a pipe about their edge, and a patch of a ball about a node at which all do.
//! A sharp join, and any between faces that move by different distances, extends both faces instead. If such faces are
//! tangent, they never meet, and a step joins them; so it does at the border of a sheet.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_2;

use rustc_hash::FxHashSet;

use super::manner::{Cut, Manner};
use super::nose;
use crate::error::{Error, Result};
use crate::geom::Break;
use crate::math::{DVec3, Frame, Interval, Order, angle_between, parallel, range_of};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::crease::{Crease, Flank};
use crate::model::dress::extension::{Passage, Spot, cover, extension_over, turn_back};
use crate::model::dress::folds::Folds;
use crate::model::dress::mitre::Mitre;
use crate::model::dress::raw::Seams;
use crate::model::dress::ribbon::{self, Accuracy, Rung};
use crate::model::dress::{Join, raw, sphere};
use crate::topo::{Body, Class, Edge, Face, Index};

/// What a sheet is, with the place in the source of what it comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Raw(usize),
    Extension(usize),
    /// One side of a [`nose`], with the face that it is mostly from.
    Nose(usize),
    /// What fills a hole that a fold has left, with the face that it is mostly from.
    Patch(usize),
    Pipe(usize),
    Step(usize),
    Ball(usize),
    /// The pipe about an edge of an opening, and the ball about a node of it. They keep the wall's thickness round its rim,
    /// where no extension or step comes to close it.
    Lip(usize),
    LipBall(usize),
    /// A face of a sheet that is thickened, where it is.
    Source(usize),
}

impl Role {
    /// The role of the sheet that this one is a face with.
    pub fn kin(self) -> Self {
        if let Self::Extension(face) = self { Self::Raw(face) } else { self }
    }

    /// What it comes from, as users know that.
    pub fn name(self) -> String {
        match self {
            Self::Raw(place)
            | Self::Extension(place)
            | Self::Nose(place)
            | Self::Patch(place)
            | Self::Source(place) => {
                format!("Face {}", place + 1)
            }
            Self::Pipe(place) | Self::Step(place) | Self::Lip(place) => format!("Edge {}", place + 1),
            Self::Ball(place) | Self::LipBall(place) => format!("Node {}", place + 1),
        }
    }
}

pub struct Sheets {
    pub list: Vec<(Face, Role)>,
    /// The pairs that only touch, both ways round. An extension counts as its raw face.
    pub tangent: FxHashSet<[Role; 2]>,
    /// Why some joins are missing. Many are buried whole, and are not missed.
    pub failures: Vec<Error>,
}

struct Joiner<'a> {
    index: &'a Index,
    distances: &'a [f64],
    join: Join,
    has_lips: bool,
    /// The angle within which directions at a node count as one. The node is then as loose as they are apart.
    agreement: f64,
    /// For each edge, its wedges on the side that the faces move to.
    creases: Vec<Vec<Crease>>,
    /// For each face, what is left out of its raw offset.
    folds: Vec<Folds>,
    seams: Seams,
    size: f64,
}

/// `distances` are along the normals of the faces. They have one sign, or are 0.
pub fn sheets(body: &Body, distances: &[f64], join: Join, manner: Manner) -> Result<Sheets> {
    let Manner { slack, has_lips, cut } = manner;
    let (index, inward) = (body.index(), distances.iter().any(|&distance| distance < 0.0));
    let creases = (0..index.edges.len())
        .map(|edge| Crease::wedges(index, edge, inward).into_iter().map(|own| slackened(own, slack, inward)).collect())
        .collect();
    let size = super::largest(distances);
    let places = |count: usize| (0..count).collect::<Vec<_>>();
    let mut folds =
        parallel::map(&places(index.faces.len()), |&place| Folds::of(&index.faces[place], distances[place]));
    let noses = nose::sheets(index, distances, &mut folds);
    for (place, (own, face)) in folds.iter_mut().zip(&index.faces).enumerate() {
        let has_nose = noses.iter().flatten().any(|nose| nose.places.contains(&place));
        match cut {
            _ if has_nose || !own.ends_within(face) => {}
            Cut::Strips if own.is_faint(face) => own.widen(face, distances[place]),
            Cut::Strips => {}
            Cut::Shortened => own.shorten(face, distances[place]),
            Cut::Widened => own.widen(face, distances[place]),
        }
    }
    let agreement = slack.max(2.0 * SMOOTH);
    let mut joiner =
        Joiner { index, distances, join, has_lips, agreement, creases, folds, seams: Seams::default(), size };
    joiner.seams = joiner.seams();
    let of_face = |&place: &usize| {
        joiner.of_face(place).map_err(|error| error.within(format_args!("offsetting Face {}", place + 1)))
    };
    let of_edge = |&place: &usize| {
        joiner.of_edge(place).map_err(|error| error.within(format_args!("the join at Edge {}", place + 1)))
    };
    let mut list = parallel::map(&places(index.faces.len()), of_face).into_iter().collect::<Result<Vec<_>>>()?.concat();
    let mut joins = parallel::map(&places(index.edges.len()), of_edge);
    joins.extend((0..index.nodes.len()).map(|node| joiner.of_node(node)));
    let extended = |(place, spots): (usize, Vec<Spot>)| {
        let surface = raw::surface(&index.faces[place], distances[place])?;
        let whole = cover(&surface, &spots);
        let rects = if surface.is_analytic() { vec![whole] } else { joiner.folds[place].rects_outside(whole) };
        let made = extension_over(index, place, &surface, &spots, (&rects, slack), |_| Passage::Stops);
        let leaves = made.map_err(|error| error.within(format_args!("extending Face {}", place + 1)))?.leaves;
        Ok(leaves.into_iter().map(|leaf| (leaf.face, Role::Extension(place))).collect())
    };
    let has_raw = |(place, _): &(usize, Vec<Spot>)| list.iter().any(|own| own.1 == Role::Raw(*place));
    joins.extend(joiner.open_spots().into_iter().filter(has_raw).map(extended));
    let sides = |nose: &nose::Nose| nose.sides.iter().map(|(face, place)| (face.clone(), Role::Nose(*place))).collect();
    joins.extend(noses.iter().map(|nose| nose.as_ref().map(sides).map_err(Error::clone)));
    let mut failures = Vec::new();
    for join in joins {
        match join {
            Ok(faces) => list.extend(faces),
            Err(error) => failures.push(error),
        }
    }
    let mut tangent = joiner.tangent_pairs(&list);
    for nose in noses.iter().flatten() {
        // A nose only touches its own faces, and whatever is tangent to one of those.
        let faces = nose.places.iter().map(|&place| Role::Raw(place));
        let beside = tangent.iter().filter(|pair| faces.clone().any(|face| face == pair[0])).map(|pair| pair[1]);
        let others: Vec<Role> = beside.chain(faces.clone()).collect();
        let sides = nose.sides.each_ref().map(|side| Role::Nose(side.1));
        let pairs = sides.into_iter().flat_map(|side| others.iter().chain(&sides).map(move |&other| [side, other]));
        tangent.extend(pairs.flat_map(|[a, b]| [[a, b], [b, a]]).collect::<Vec<_>>());
    }
    Ok(Sheets { list, tangent, failures })
}

/// A crease whose faces count as tangent up to an angle of `slack`. Where offsets cross, a mitre is exact; so a kink that
/// fades to within the slack may be much wider elsewhere, if they do.
pub fn slackened(crease: Crease, slack: f64, inward: bool) -> Crease {
    const WIDEST_CROSSING: f64 = 0.25;
    let openings = || range_of(crease.edge.range().steps(8).map(|t| crease.turn(t) * if inward { -1.0 } else { 1.0 }));
    let fades = slack > SMOOTH && openings().hi.abs() <= slack;
    Crease { slack: if fades { WIDEST_CROSSING } else { slack }, ..crease }
}

/// At an edge of an opening, the side of the face that moves inward, unless its offset meets the opening as it is.
pub fn lipped(crease: &Crease, distances: &[f64]) -> Option<usize> {
    let heights = crease.flanks.each_ref().map(|flank| distances[flank.place]);
    let side = (0..2).find(|&side| heights[side] < 0.0 && heights[1 - side] == 0.0)?;
    crease.edge.range().steps(8).any(|t| crease.turn(t) < FRAC_PI_2 - 1e-6).then_some(side)
}

impl Joiner<'_> {
    fn heights(&self, crease: &Crease) -> [f64; 2] {
        crease.flanks.each_ref().map(|flank| self.distances[flank.place])
    }

    /// The stretches of an edge at which its faces move apart and are joined by a pipe.
    fn piped(&self, crease: &Crease) -> Vec<Interval> {
        let [left, right] = self.heights(crease);
        let is_piped = self.join == Join::Round && left == right && !crease.is_smooth();
        let stretches = if is_piped { crease.stretches() } else { Vec::new() };
        stretches.into_iter().filter(|(_, sign)| sign * left > 0.0).map(|own| own.0).collect()
    }

    /// The range of a piped edge without any tiny hook at an end, where one of its faces curls round and so folds. The
    /// pipe would whirl about there, all within what is then the tolerance of the node.
    fn unhooked(&self, crease: &Crease) -> Interval {
        /// In distances.
        const LONGEST: f64 = 0.3;
        let (edge, range) = (&crease.edge, crease.edge.range());
        let is_folded = |t: f64| crease.flanks.iter().any(|own| self.folds[own.place].contains(own.pcurve.uv(t)));
        let end = |end: usize| {
            let inward = Interval::new(range.ends()[end], range.ends()[1 - end]);
            let is_near = |t: &f64| edge.point(*t).distance(edge.point(inward.lo)) <= LONGEST * self.size;
            let stops = (0..128).map(|step| inward.at(1e-6 * 1.1f64.powi(step))).take_while(is_near);
            let whirls = |&t: &f64| angle_between(crease.tangent(t), crease.tangent(inward.lo)) > FRAC_PI_2;
            stops.filter(|_| is_folded(inward.lo)).find(|&t| !is_folded(t)).filter(whirls).unwrap_or(inward.lo)
        };
        let is_free_form = crease.flanks.iter().any(|flank| !flank.face.surface().is_analytic());
        if is_free_form && !self.piped(crease).is_empty() { Interval::new(end(0), end(1)) } else { range }
    }

    /// The side of a crease that has a lip, if one does.
    fn lipped(&self, crease: &Crease) -> Option<usize> {
        let side = lipped(crease, self.distances).filter(|_| self.has_lips)?;
        // Where the face folds along the edge, so would the lip. A small round folds only across it.
        let Flank { place, face, pcurve } = &crease.flanks[side];
        let border = |t: f64| crease.edge.point(t) + self.distances[*place] * crease.normals(t)[side];
        let is_folded = |part: Interval| {
            self.folds[*place].contains(pcurve.uv(part.mid())) && {
                let chord = crease.edge.point(part.hi) - crease.edge.point(part.lo);
                (border(part.hi) - border(part.lo)).dot(chord) < 0.1 * chord.length_squared()
            }
        };
        (face.surface().is_analytic() || !crease.edge.range().parts(64).any(is_folded)).then_some(side)
    }

    fn seams(&self) -> Seams {
        const WIDEST_KINK: f64 = 0.15;
        let mut seams = Seams::default();
        for (place, edge) in self.index.edges.iter().enumerate() {
            let mitre = match &self.creases[place][..] {
                [crease] if crease.is_smooth() && self.heights(crease)[0] == self.heights(crease)[1] => {
                    Mitre::new(crease, self.heights(crease)[0])
                }
                _ => None,
            };
            let kink = |crease: &Crease, t: f64| {
                // The faces at a smooth edge may part further near its ends, as fitted rounds do.
                let most = if crease.is_smooth() { WIDEST_KINK } else { 2.0 * SMOOTH };
                Some(crease.turn(t).abs()).filter(|&turn| turn <= most).unwrap_or(0.0) * self.size
            };
            let smooth = self.creases[place].iter().filter(|crease| crease.is_smooth());
            let along =
                smooth.flat_map(|crease| edge.range().steps(8).map(move |t| kink(crease, t))).fold(0.0, f64::max);
            let along = mitre.as_ref().map_or(along, |own| own.gap);
            seams.looseness.insert(edge.id(), along + if edge.tolerance() > 1.5e-7 { edge.tolerance() } else { 0.0 });
            for (end, (node, t)) in edge.nodes().iter().zip(edge.range().ends()).enumerate() {
                let hook = |crease: &Crease| edge.point(self.unhooked(crease).ends()[end]).distance(edge.point(t));
                let hook = 1.2 * self.creases[place].iter().map(hook).fold(0.0, f64::max);
                let at_end = self.creases[place].iter().map(|crease| kink(crease, t)).fold(0.0, f64::max);
                // Pipes and lips end where they are, whatever the faces beside them do.
                let is_joined =
                    |spoke: &(&Crease, usize)| !self.piped(spoke.0).is_empty() || self.lipped(spoke.0).is_some();
                let mitre = mitre.as_ref().filter(|_| !self.spokes(self.index.place(node.id())).iter().any(is_joined));
                *seams.looseness.entry(node.id()).or_insert(node.tolerance()) +=
                    hook + mitre.map_or(at_end, |own| own.gap);
            }
            seams.mitres.extend(mitre.map(|own| (edge.id(), own)));
        }
        seams
    }

    fn of_face(&self, place: usize) -> Result<Vec<(Face, Role)>> {
        let faces = raw::faces(&self.index.faces[place], self.distances[place], &self.folds[place], &self.seams)?;
        Ok(faces.into_iter().map(|face| (face, Role::Raw(place))).collect())
    }

    fn of_edge(&self, place: usize) -> Result<Vec<(Face, Role)>> {
        let (edge, mut made) = (&self.index.edges[place], Vec::new());
        for crease in &self.creases[place] {
            let heights = self.heights(crease);
            for range in self.piped(crease) {
                let unhooked = range.meet(self.unhooked(crease));
                let rung = |t: f64| {
                    let t = if unhooked == range { t } else { unhooked.at(range.fraction(t)) };
                    let ([left, right], centre) = (crease.normals(t), edge.point(t));
                    // In a cusp the normals are opposite, and the pipe is half of a tube.
                    let normal = (left + right).try_normalize().filter(|_| left.dot(right) > -0.999);
                    let normal = normal.unwrap_or_else(|| {
                        heights[0].signum() * (crease.tangent(t).cross(left - right)).normalize_or_zero()
                    });
                    let ends = [left, right].map(|own| centre + heights[0] * own);
                    Rung { centre, ends, middle: centre + heights[0] * normal, normal, is_round: true }
                };
                made.extend(
                    self.ribbons(edge, &crease.flanks, range, &rung)?.into_iter().map(|face| (face, Role::Pipe(place))),
                );
            }
            if let Some(side) = self.lipped(crease) {
                made.extend(self.lip(crease, side)?.into_iter().map(|face| (face, Role::Lip(place))));
            }
            if heights[0] != heights[1] && crease.is_smooth() {
                made.extend(self.step(edge, &crease.flanks[0], true, heights)?);
            }
        }
        if self.creases[place].is_empty() {
            for (side, flanks) in Crease::flanks(self.index, place).iter().enumerate() {
                for flank in flanks {
                    let distance = self.distances[flank.place];
                    made.extend(self.step(edge, flank, side == 0, [distance.max(0.0), distance.min(0.0)])?);
                }
            }
        }
        Ok(made)
    }

    /// The pipe about an edge of an opening, from the face on a side round to somewhat beyond the opening.
    fn lip(&self, crease: &Crease, side: usize) -> Result<Vec<Face>> {
        /// In radians: how far it goes beyond, and the most that the arc of one ribbon spans.
        const BEYOND: f64 = 0.3;
        const WIDEST: f64 = 2.8;
        let (edge, thickness) = (&crease.edge, -self.heights(crease)[side]);
        let sweep = |t: f64| (FRAC_PI_2 - crease.turn(t)).max(0.0) + BEYOND;
        let count = (edge.range().steps(8).map(sweep).fold(0.0, f64::max) / WIDEST).ceil() as usize;
        let ribbons = |shares: Interval| {
            let rung = |t: f64| {
                let (centre, inward) = (edge.point(t), -crease.normals(t)[side]);
                let onward = inward.cross(crease.tangent(t)).normalize_or_zero() * [1.0, -1.0][side];
                let at = |share: f64| {
                    let (sine, cosine) = (share * sweep(t)).sin_cos();
                    centre + thickness * (cosine * inward + sine * onward)
                };
                let middle = at(shares.mid());
                Rung {
                    centre,
                    ends: shares.ends().map(at),
                    middle,
                    normal: (centre - middle).normalize(),
                    is_round: true,
                }
            };
            self.ribbons(edge, &crease.flanks, edge.range(), &rung)
        };
        Ok(Interval::UNIT.parts(count).map(ribbons).collect::<Result<Vec<_>>>()?.concat())
    }

    /// The wall along an edge from the height of a face that `is_left` of it, or is not, to that of what is beyond.
    fn step(&self, edge: &Edge, flank: &Flank, is_left: bool, heights: [f64; 2]) -> Result<Vec<(Face, Role)>> {
        let rung = |t: f64| {
            let [centre, velocity] = edge.curve().map_or([DVec3::ZERO; 2], |curve| curve.jet(t));
            let up = flank.face.normal(flank.pcurve.uv(t)).unwrap_or_default();
            let away = velocity.cross(up).normalize_or_zero() * if is_left { 1.0 } else { -1.0 };
            let ends = heights.map(|height| centre + height * up);
            Rung {
                centre,
                ends,
                middle: ends[0].midpoint(ends[1]),
                normal: away * (heights[0] - heights[1]).signum(),
                is_round: false,
            }
        };
        let faces = self.ribbons(edge, std::slice::from_ref(flank), edge.range(), &rung)?;
        Ok(faces.into_iter().map(|face| (face, Role::Step(self.index.place(edge.id())))).collect())
    }

    /// The faces of rungs along a range of an edge: two if it is closed, so that none meets itself.
    fn ribbons(&self, edge: &Edge, flanks: &[Flank], range: Interval, rung: &dyn Fn(f64) -> Rung) -> Result<Vec<Face>> {
        let is_whole = edge.curve().is_some_and(|curve| curve.is_line() || curve.period().is_some());
        let is_analytic = flanks.iter().all(|flank| flank.face.surface().is_analytic());
        let mut accuracy = Accuracy::new(self.size, edge.tolerance(), is_analytic && is_whole);
        (accuracy.wanted, accuracy.worst) =
            (accuracy.wanted.max(0.1 * edge.tolerance()), (SMOOTH * self.size).max(edge.tolerance()));
        let face = |part: Interval| {
            let knots = edge.curve().map_or(Vec::new(), |curve| curve.breaks(part.grown(-1e-4 * part.length())));
            let rough = knots.iter().filter(|knot| knot.continuity < 3 && knots.len() < 50);
            let breaks: Vec<Break> =
                rough.map(|knot| Break { at: part.fraction(knot.at), continuity: knot.continuity.max(1) }).collect();
            let made = ribbon::face(&|share| Some(rung(part.at(share))), &breaks, accuracy)?;
            made.coedges().for_each(|coedge| coedge.edge.cover(self.seams.looseness[&edge.id()]));
            for (node, t) in edge.nodes().iter().zip(edge.range().ends()).filter(|(_, t)| part.contains(*t)) {
                let end = made
                    .nearest_on_border(rung(t).middle, f64::INFINITY)
                    .filter(|_| self.seams.looseness[&node.id()] > 1.5e-7);
                end.into_iter().for_each(|(coedge, ..)| coedge.edge.cover(self.seams.looseness[&node.id()]));
            }
            Ok(made)
        };
        range.parts(if edge.is_closed() && range == edge.range() { 2 } else { 1 }).map(face).collect()
    }

    /// The sharp edges at a node, each with its parameter there.
    fn spokes(&self, place: usize) -> Vec<(&Crease, usize)> {
        let (node, edges) = (&self.index.nodes[place], self.index.above(Class::Node, place, Class::Edge));
        let ends = edges.into_iter().flat_map(|edge| &self.creases[edge]).flat_map(|crease| [(crease, 0), (crease, 1)]);
        ends.filter(|&(crease, end)| crease.edge.nodes()[end] == *node).collect()
    }

    /// The patch of a ball at a node from which all the faces move apart, or the cap on the tip of a cone.
    fn of_node(&self, place: usize) -> Result<Vec<(Face, Role)>> {
        let (node, spokes) = (&self.index.nodes[place], self.spokes(place));
        let t = |&(crease, end): &(&Crease, usize)| crease.edge.range().ends()[end];
        let lips: Vec<_> = spokes.iter().filter_map(|spoke| Some((spoke, self.lipped(spoke.0)?))).collect();
        let normal = |&(spoke, side): &(&(&Crease, usize), usize)| spoke.0.normals(t(spoke))[side];
        let heading = |spoke: &(&Crease, usize)| spoke.0.tangent(t(spoke)) * [1.0, -1.0][spoke.1];
        let runs_on = matches!(&lips[..], [a, b] if angle_between(normal(a), normal(b)) <= SMOOTH && angle_between(heading(a.0), -heading(b.0)) <= SMOOTH);
        if let Some(&(spoke, side)) = lips.first().filter(|_| !runs_on) {
            // Its poles and its seam are put where no designed shape has an edge.
            let frame = Frame::around(node.point(), DVec3::new(0.531, 0.607, 0.571).normalize());
            let ball = crate::geom::SurfaceKind::Sphere { frame, radius: -self.heights(spoke.0)[side] };
            let rect = crate::math::Rect::new(Interval::TURN, Interval::new(-FRAC_PI_2, FRAC_PI_2));
            return Ok(vec![(
                crate::topo::build::patch(&crate::geom::Surface::checked(ball)?, rect, true)?,
                Role::LipBall(place),
            )]);
        }
        let Some(distance) = spokes.first().map(|own| self.heights(own.0)[0]).filter(|_| self.join == Join::Round)
        else {
            return Ok(Vec::new());
        };
        let opens = |spoke: &(&Crease, usize)| spoke.0.turn(t(spoke)) * distance.signum() >= -SMOOTH;
        if distance == 0.0 || spokes.iter().any(|spoke| self.heights(spoke.0) != [distance; 2]) {
            return Ok(Vec::new());
        }
        if !spokes.iter().all(opens) {
            return self.ball(place, self.peak(place, distance), distance);
        }
        if let Some(caps) = self.tip(place, distance)? {
            return Ok(caps);
        }
        self.ball(place, spokes.iter().flat_map(|spoke| spoke.0.normals(t(spoke))).collect(), distance)
    }

    /// At a node with edges of both convexities, the normals of the planes that touch it from the side of the offset and
    /// bridge its valleys. There are none unless it is a peak, with all its edges behind one plane.
    fn peak(&self, place: usize, distance: f64) -> Vec<DVec3> {
        const SLACK: f64 = 1e-7;
        let spokes = self.spokes(place);
        let leaving =
            |&(crease, end): &(&Crease, usize)| crease.tangent(crease.edge.range().ends()[end]) * [1.0, -1.0][end];
        let ways: Vec<DVec3> = spokes.iter().map(leaving).collect();
        let crosses =
            ways.iter().flat_map(|a| ways.iter().map(|b| a.cross(*b))).filter(|cross| cross.length() > SMOOTH);
        let outward: Vec<DVec3> =
            crosses.map(DVec3::normalize).filter(|normal| ways.iter().all(|way| way.dot(*normal) <= SLACK)).collect();
        // The peak may point the other way.
        let middle = outward.iter().sum::<DVec3>();
        let normals = spokes.iter().flat_map(|&(crease, end)| crease.normals(crease.edge.range().ends()[end]));
        let is_on_side = normals.sum::<DVec3>().dot(middle) * distance > 0.0;
        outward.into_iter().filter(|_| is_on_side).map(|way| way * distance.signum()).collect()
    }

    /// The patch of a ball about a node that has its corners at a distance along some normals, unless it has no area.
    fn ball(&self, place: usize, all: Vec<DVec3>, distance: f64) -> Result<Vec<(Face, Role)>> {
        let (node, mut normals) = (&self.index.nodes[place], Vec::<DVec3>::new());
        for normal in all {
            normals
                .extend(normals.iter().all(|known| angle_between(*known, normal) > self.agreement).then_some(normal));
        }
        let frame = Frame::around(DVec3::ZERO, normals.iter().sum::<DVec3>().normalize_or(DVec3::Z));
        normals.order_by(|normal| frame.local_vector(*normal).truncate().to_angle());
        let is_flat = normals.len() < 3
            || normals.iter().all(|own| own.dot(normals[0].cross(normals[1]).normalize_or_zero()).abs() < 1e-9);
        // A face that reaches round the node, as a plane does round the apex of half a cone, is nearer than it.
        let step = 1e-2 * distance;
        let is_nearer = |face: usize| {
            let (face, point, reach) = (&self.index.faces[face], node.point() + step * frame.z, 0.99 * step.abs());
            face.nearest_inside(point, reach).is_some() || face.nearest_on_border(point, reach).is_some()
        };
        if is_flat || self.index.above(Class::Node, place, Class::Face).into_iter().any(is_nearer) {
            return Ok(Vec::new());
        }
        let corners: Vec<DVec3> = normals.iter().map(|normal| node.point() + distance * normal).collect();
        let face = sphere::polygon(node.point(), &corners, distance > 0.0)?;
        face.coedges()
            .filter(|_| self.seams.looseness[&node.id()] > 1.5e-7)
            .for_each(|coedge| coedge.edge.cover(self.seams.looseness[&node.id()]));
        Ok(vec![(face, Role::Ball(place))])
    }

    /// If only cones meet at a node, in their apex, the cap of a ball that their offsets leave open, if they do.
    fn tip(&self, place: usize, distance: f64) -> Result<Option<Vec<(Face, Role)>>> {
        let node = &self.index.nodes[place];
        let apex = |face: usize| match *self.index.faces[face].surface().bare().kind() {
            crate::geom::SurfaceKind::Cone { frame, angle, radius } => {
                let is_apex =
                    node.point().distance(frame.origin - radius / angle.tan() * frame.z) <= 4.0 * node.tolerance();
                let own = &self.index.faces[face];
                let axis = frame.z * (node.point() - own.surface().point(own.rect().mid())).dot(frame.z).signum();
                is_apex.then(|| {
                    (axis, own.normal(own.rect().mid()).map_or(0.0, |normal| normal.dot(axis) * distance.signum()))
                })
            }
            _ => None,
        };
        let cones: Option<Vec<(DVec3, f64)>> =
            self.index.above(Class::Node, place, Class::Face).into_iter().map(apex).collect();
        let Some(&(axis, sine)) = cones.as_ref().and_then(|cones| cones.first()) else { return Ok(None) };
        if sine <= 0.0 {
            return Ok(Some(Vec::new()));
        }
        let ball =
            crate::geom::SurfaceKind::Sphere { frame: Frame::around(node.point(), axis), radius: distance.abs() };
        let rect = crate::math::Rect::new(Interval::TURN, Interval::new(sine.asin(), FRAC_PI_2));
        let face = crate::topo::build::patch(&crate::geom::Surface::checked(ball)?, rect, distance < 0.0)?;
        Ok(Some(vec![(face, Role::Ball(place))]))
    }

    /// For each face that must be extended to meet a neighbour, the places where.
    fn open_spots(&self) -> BTreeMap<usize, Vec<Spot>> {
        /// In offsets. Faces that all but fold back on each other would be carried on without end.
        const FURTHEST: f64 = 30.0;
        let mut spots = BTreeMap::<usize, Vec<Spot>>::new();
        for crease in self.creases.iter().flatten().filter(|crease| !crease.is_smooth()) {
            let heights = self.heights(crease);
            let is_sharp = self.join == Join::Sharp || heights[0] != heights[1];
            for (side, flank) in crease.flanks.iter().enumerate().filter(|_| is_sharp && heights != [0.0; 2]) {
                // How far beyond the edge, in its own tangent plane, a face meets the other.
                let reach = |t: f64| {
                    let turn = crease.turn(t);
                    let reach = (heights[1 - side] - heights[side] * turn.cos()) / turn.sin();
                    if turn.abs() > SMOOTH { reach.min(FURTHEST * self.size) } else { 0.0 }
                };
                let ts: Vec<f64> = crease.edge.range().steps(8).collect();
                let most = ts.iter().map(|&t| reach(t)).fold(f64::MIN, f64::max);
                if most > 1e-9 * self.size {
                    let spot = |&t: &f64| Spot {
                        point: crease.edge.point(t),
                        uv: flank.pcurve.uv(t),
                        radius: 1.5 * most + self.size,
                    };
                    spots.entry(flank.place).or_default().extend(ts.iter().map(spot));
                }
            }
        }
        // The offset of a cone stops short of its apex, where a round join has a cap.
        for (place, face) in self.index.faces.iter().enumerate().filter(|_| self.join == Join::Sharp) {
            if let crate::geom::SurfaceKind::Cone { angle, .. } = face.surface().bare().kind() {
                let radius = 1.5 * self.size / angle.sin().abs();
                let poles = face.coedges().filter(|coedge| coedge.edge.is_degenerate());
                poles.for_each(|pole| {
                    spots.entry(place).or_default().push(Spot { point: pole.start().point(), uv: pole.uv(0.5), radius })
                });
            }
        }
        spots
    }

    /// The pairs of sheets that are tangent at a node and do not cross there. Two that have only a normal in common may
    /// well cross, in a curve that starts from that point.
    fn tangent_at(&self, node: usize, has_ball: bool) -> Vec<[Role; 2]> {
        struct Spoke {
            edge: usize,
            faces: [usize; 2],
            normals: [DVec3; 2],
            leaving: DVec3,
            is_smooth: bool,
            is_piped: bool,
            lip: Option<usize>,
        }
        let spoke = |(crease, end): (&Crease, usize)| {
            let t = crease.edge.range().ends()[end];
            Spoke {
                edge: crease.place,
                faces: crease.flanks.each_ref().map(|flank| flank.place),
                normals: crease.normals(t),
                leaving: crease.tangent(t) * [1.0, -1.0][end],
                is_smooth: crease.is_smooth(),
                is_piped: self.piped(crease).iter().any(|range| range.contains(t)),
                lip: self.lipped(crease),
            }
        };
        let spokes: Vec<Spoke> = self.spokes(node).into_iter().map(spoke).collect();
        let agree = |a: DVec3, b: DVec3| angle_between(a, b) <= self.agreement;
        let all_smooth = spokes.iter().all(|spoke| spoke.is_smooth);
        let mut pairs = Vec::new();
        for (own, other) in spokes.iter().flat_map(|own| spokes.iter().map(move |other| (own, other))) {
            let shared = own.normals.iter().filter(|a| other.normals.iter().any(|b| agree(**a, *b))).count();
            let carries_on = own.edge == other.edge || agree(own.leaving, -other.leaving);
            let pipe_carries_on = own.edge == other.edge || carries_on && shared == 2 && other.is_piped;
            if has_ball && shared > 0 || pipe_carries_on {
                pairs.push([Role::Pipe(own.edge), Role::Pipe(other.edge)]);
            }
            for side in 0..2 {
                let (face, normal) = (Role::Raw(other.faces[side]), other.normals[side]);
                let is_beside = |k: usize| agree(own.normals[k], normal);
                if (0..2).any(is_beside) && (has_ball || pipe_carries_on) {
                    pairs.push([Role::Pipe(own.edge), face]);
                }
                if own.lip.is_some_and(is_beside) && carries_on && other.lip == Some(side) {
                    pairs.push([Role::Lip(own.edge), face]);
                    pairs.push([Role::Lip(own.edge), Role::Lip(other.edge)]);
                }
                let raws = (0..2).filter(|&k| is_beside(k) && (all_smooth || has_ball || carries_on));
                pairs.extend(raws.map(|k| [Role::Raw(own.faces[k]), face]));
                pairs.push([face, Role::Ball(node)]);
                pairs.extend((self.distances[other.faces[side]] != 0.0).then_some([face, Role::LipBall(node)]));
            }
            let [pipe, lip] = [Role::Pipe(own.edge), Role::Lip(own.edge)];
            pairs.extend([[pipe, Role::Ball(node)], [pipe, Role::LipBall(node)], [lip, Role::LipBall(node)]]);
        }
        pairs
    }

    /// The sheets that are tangent where they meet, and do not bend so far as to cross elsewhere.
    fn tangent_pairs(&self, list: &[(Face, Role)]) -> FxHashSet<[Role; 2]> {
        let mut pairs = FxHashSet::default();
        for node in 0..self.index.nodes.len() {
            let has_ball = list.iter().any(|own| own.1 == Role::Ball(node));
            pairs.extend(self.tangent_at(node, has_ball).into_iter().flat_map(|[a, b]| [[a, b], [b, a]]));
        }
        for crease in self.creases.iter().flatten() {
            let [left, right] = crease.flanks.each_ref().map(|flank| Role::Raw(flank.place));
            if !crease.is_smooth() || self.heights(crease)[0] != self.heights(crease)[1] {
                pairs.retain(|pair| *pair != [left, right] && *pair != [right, left]);
            }
        }
        let faces = |role: Role| list.iter().filter(move |own| own.1 == role).map(|own| &own.0);
        let is_free_form =
            |role: &Role| matches!(*role, Role::Raw(face) if !self.index.faces[face].surface().is_analytic());
        pairs.retain(|pair| !(pair.iter().all(is_free_form) && turn_back(faces(pair[0]), faces(pair[1]))));
        pairs
    }
}
