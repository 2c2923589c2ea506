//! The edges that are to be blended, as chains: runs of one convexity, along which the faces pass smoothly into each other.

use rustc_hash::FxHashMap;

use super::fade::Fade;
use super::profile::{Law, Profile};
use crate::error::Result;
use crate::math::tolerance::LINEAR;
use crate::math::{DVec2, DVec3, Interval, angle_between, parallel};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::crease::Crease;
use crate::topo::{Class, Edge, Id, Index, Node};

/// A blend runs on into an edge that carries on from its own within this angle, in radians.
pub const KINK: f64 = 0.05;

/// An edge, by its place in the body, and its blend.
#[derive(Clone, Debug)]
pub struct Choice {
    pub edge: usize,
    pub profile: Profile,
    /// Whether it was asked for, and not only run on into.
    pub is_named: bool,
}

/// A stretch of an edge that has one convexity.
#[derive(Clone)]
pub struct Leg {
    pub crease: Crease,
    /// The edge's parameters at the start and at the end. It falls if the leg runs against the edge.
    pub way: Interval,
    /// 1 if it is convex, and -1 if it is concave.
    pub sign: f64,
    /// As seen along the leg.
    profile: Profile,
    pub is_named: bool,
}

impl Leg {
    fn is_forward(&self) -> bool {
        self.way.lo < self.way.hi
    }

    fn reversed(&self) -> Self {
        Self { way: Interval::new(self.way.hi, self.way.lo), profile: self.profile.turned_if(true), ..self.clone() }
    }

    pub fn range(&self) -> Interval {
        Interval::between(self.way.lo, self.way.hi)
    }

    /// The flanks' own, put in the order of left and right along the leg.
    fn sided<T>(&self, [first, second]: [T; 2]) -> [T; 2] {
        if self.is_forward() { [first, second] } else { [second, first] }
    }

    pub fn faces(&self) -> [usize; 2] {
        self.sided(self.crease.flanks.each_ref().map(|flank| flank.place))
    }

    pub fn uvs(&self, share: f64) -> [DVec2; 2] {
        self.sided(self.crease.uvs(self.way.at(share)))
    }

    pub fn normals(&self, share: f64) -> [DVec3; 2] {
        self.sided(self.crease.normals(self.way.at(share)))
    }

    pub fn point(&self, share: f64) -> DVec3 {
        self.crease.edge.point(self.way.at(share))
    }

    pub fn tangent(&self, share: f64) -> DVec3 {
        self.crease.tangent(self.way.at(share)) * self.way.length().signum()
    }

    /// The node at an end, unless the leg ends within its edge.
    pub fn node(&self, end: usize) -> Option<&Node> {
        let edge = &self.crease.edge;
        edge.range().ends().iter().position(|&t| t == self.way.ends()[end]).map(|own| &edge.nodes()[own])
    }

    /// Whether its faces are tangent at an end.
    pub fn fades_at(&self, end: usize) -> bool {
        self.crease.is_smooth_at(self.way.ends()[end])
    }

    fn length_to(&self, share: f64) -> f64 {
        self.crease.edge.curve().map_or(0.0, |curve| curve.length(Interval::between(self.way.lo, self.way.at(share))))
    }

    /// Whether another leg starts where this one ends, with the faces and the heading that this one has there.
    fn passes_into(&self, next: &Self) -> bool {
        let (own, theirs) = (self.normals(1.0), next.normals(0.0));
        self.node(1).is_some_and(|node| Some(node) == next.node(0))
            && self.sign == next.sign
            && !self.fades_at(1)
            && self.tangent(1.0).dot(next.tangent(0.0)) > 0.9
            && (0..2).all(|side| angle_between(own[side], theirs[side]) <= SMOOTH)
            && (matches!(self.profile, Profile::Round(_)) || self.profile == next.profile)
    }
}

fn legs(crease: Crease, choice: &Choice) -> Vec<Leg> {
    let leg = |(way, sign)| Leg {
        crease: crease.clone(),
        way,
        sign,
        profile: choice.profile.clone(),
        is_named: choice.is_named,
    };
    crease.stretches().into_iter().map(leg).collect()
}

/// The choices, and the edges that they run on into among those that `may_join`. Smooth edges are left out.
pub fn spread(index: &Index, named: &[Choice], may_join: impl Fn(&Edge) -> bool) -> Result<Vec<Choice>> {
    let (mut choices, mut is_taken) = (Vec::new(), vec![false; index.edges.len()]);
    let creases = parallel::map_if(named.len() > 40, named, |choice| {
        Crease::new(index, choice.edge).map(|crease| (crease.is_smooth(), crease))
    });
    for (choice, crease) in named.iter().zip(creases).filter(|(choice, _)| !index.edges[choice.edge].is_degenerate()) {
        match crease {
            Some((false, crease)) if !std::mem::replace(&mut is_taken[choice.edge], true) => {
                choices.push((choice.clone(), crease));
            }
            None if index.faces_at(choice.edge).len() > 1 => {
                bail!(Topology, "Edge {} has more than two faces, or they point to opposite sides", choice.edge + 1)
            }
            _ => {}
        }
    }
    let mut next = 0;
    while let Some((choice, crease)) = choices.get(next).cloned() {
        next += 1;
        for (end, node) in crease.edge.nodes().iter().enumerate() {
            let others = index.above(Class::Node, index.place(node.id()), Class::Edge).into_iter();
            let others = others.filter(|&other| !is_taken[other] && may_join(&index.edges[other]));
            let onward: Vec<Crease> = others.filter_map(|other| Crease::new(index, other)).collect();
            for other in onward {
                if let Some(other_end) = (0..2).find(|&other_end| runs_on(&crease, end, &other, other_end)) {
                    is_taken[other.place] = true;
                    let profile = choice.profile.beyond(end).turned_if(other_end == end);
                    choices.push((Choice { edge: other.place, profile, is_named: false }, other));
                }
            }
        }
    }
    Ok(choices.into_iter().map(|own| own.0).collect())
}

/// Whether an edge carries on from the end of another, with the same convexity.
fn runs_on(crease: &Crease, end: usize, other: &Crease, other_end: usize) -> bool {
    /// Convexity is read so far inside each edge, since it may fade out at the node.
    const INSIDE: f64 = 0.1;
    let leaving = |own: &Crease, end: usize| [1.0, -1.0][end] * own.tangent(own.edge.range().ends()[end]);
    let turn = |own: &Crease, end: usize| own.turn(own.edge.range().at([INSIDE, 1.0 - INSIDE][end]));
    crease.edge.nodes()[end] == other.edge.nodes()[other_end]
        && angle_between(leaving(crease, end), -leaving(other, other_end)) < KINK
        && turn(crease, end) * turn(other, other_end) > 0.0
        && !other.is_smooth()
}

pub struct Chain {
    pub legs: Vec<Leg>,
    pub is_closed: bool,
    /// For each end, whether the blend is to go straight on there, and not round the bend that its edge makes.
    pub is_cut_short: [bool; 2],
    /// The length of the chain up to each leg, and to its end.
    starts: Vec<f64>,
    law: Option<Law>,
    fades: [Option<Fade>; 2],
}

/// The chains that the chosen edges make.
pub fn chains(index: &Index, choices: &[Choice]) -> Result<Vec<Chain>> {
    let of_choice = |choice: &Choice| Crease::new(index, choice.edge).map_or(Vec::new(), |crease| legs(crease, choice));
    let all: Vec<Leg> = choices.iter().flat_map(of_choice).collect();
    let mut at_node: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    for (i, leg) in all.iter().enumerate() {
        (0..2).filter_map(|end| leg.node(end)).for_each(|node| at_node.entry(node.id()).or_default().push(i));
    }
    let (mut is_taken, mut made) = (vec![false; all.len()], Vec::new());
    for first in 0..all.len() {
        if std::mem::replace(&mut is_taken[first], true) {
            continue;
        }
        let mut legs = vec![all[first].clone()];
        // The chain grows at its end, and is then turned round, twice.
        for _ in 0..2 {
            while let Some(last) = legs.last()
                && let Some(node) = last.node(1)
                && let Some((i, next)) = (at_node[&node.id()].iter().filter(|&&i| !is_taken[i]))
                    .flat_map(|&i| [(i, all[i].clone()), (i, all[i].reversed())])
                    .find(|(_, next)| last.passes_into(next))
            {
                is_taken[i] = true;
                legs.push(next);
            }
            legs = legs.iter().rev().map(Leg::reversed).collect();
        }
        made.push(Chain::new(legs)?);
    }
    Ok(made)
}

/// Whether an edge that is not among the choices carries on from an end of a leg.
fn is_cut_short(index: &Index, leg: &Leg, end: usize, choices: &[Choice]) -> bool {
    let Some(node) = leg.node(end) else { return false };
    let own_end = if leg.is_forward() { end } else { 1 - end };
    let edges = index.above(Class::Node, index.place(node.id()), Class::Edge).into_iter();
    let others = edges.filter(|&edge| choices.iter().all(|choice| choice.edge != edge));
    let mut creases = others.filter_map(|edge| Crease::new(index, edge));
    creases.any(|other| (0..2).any(|other_end| runs_on(&leg.crease, own_end, &other, other_end)))
}

impl Chain {
    fn new(legs: Vec<Leg>) -> Result<Self> {
        let is_closed = legs[legs.len() - 1].passes_into(&legs[0]);
        let mut starts = vec![0.0];
        legs.iter().for_each(|leg| starts.push(starts[starts.len() - 1] + leg.length_to(1.0)));
        let mut chain = Self { legs, is_closed, is_cut_short: [false; 2], starts, law: None, fades: [None; 2] };
        chain.fades = [0, 1].map(|end| Fade::at_end(&chain, end));
        let radius = chain.profile().radius();
        if matches!(chain.profile(), Profile::Round(_))
            && chain.legs.iter().any(|leg| radius.is_none() || leg.profile.radius() != radius)
        {
            chain.law = Some(chain.law_of_stations()?);
        }
        Ok(chain)
    }

    /// The law through the stations of the named legs. Those that were only run on into lead from one to the next.
    fn law_of_stations(&self) -> Result<Law> {
        let (total, has_named) = (self.starts[self.legs.len()], self.legs.iter().any(|leg| leg.is_named));
        let mut stations: Vec<(f64, f64)> = Vec::new();
        for (i, leg) in self.legs.iter().enumerate().filter(|(_, leg)| leg.is_named || !has_named) {
            let Profile::Round(own) = &leg.profile else { continue };
            let span = Interval::new(self.starts[i], self.starts[i + 1]);
            let ends = [(0.0, own[0].radius), (1.0, own[own.len() - 1].radius)];
            let inner = own.iter().map(|own| (own.fraction, own.radius)).filter(|own| 0.0 < own.0 && own.0 < 1.0);
            for (fraction, radius) in [ends[0]].into_iter().chain(inner).chain([ends[1]]) {
                match stations.last() {
                    Some(&(length, before)) if length >= span.at(fraction) => require_same(before, radius, leg)?,
                    _ => stations.push((span.at(fraction), radius)),
                }
            }
        }
        let [first, last] = [stations[0], stations[stations.len() - 1]];
        let unnamed = first.0 + total - last.0;
        let (start, end) = match self.is_closed {
            true if unnamed == 0.0 => require_same(last.1, first.1, &self.legs[0]).map(|()| (first.1, first.1))?,
            true => [first.1 + (last.1 - first.1) * first.0 / unnamed; 2].into(),
            false => (first.1, last.1),
        };
        stations.splice(..0, (first.0 > 0.0).then_some((0.0, start)));
        stations.extend((last.0 < total).then_some((total, end)));
        let (lengths, radii) = stations.into_iter().unzip();
        Ok(Law::new(lengths, radii, self.is_closed))
    }

    /// Has it go straight on at the ends from which edges carry on that are not among the choices.
    pub fn cut_short(&mut self, index: &Index, choices: &[Choice]) {
        self.is_cut_short = [0, 1].map(|end| is_cut_short(index, self.end_leg(end), end, choices));
    }

    pub fn sign(&self) -> f64 {
        self.legs[0].sign
    }

    /// That of the first leg, which only in its radius may differ from the others'.
    pub fn profile(&self) -> &Profile {
        &self.legs[0].profile
    }

    pub fn is_round(&self) -> bool {
        matches!(self.profile(), Profile::Round(_))
    }

    pub fn size(&self) -> f64 {
        self.legs.iter().map(|leg| leg.profile.size()).fold(0.0, f64::max)
    }

    /// The radius, if it is a round with only one.
    pub fn constant_radius(&self) -> Option<f64> {
        self.profile().radius().filter(|_| self.law.is_none())
    }

    /// The share of their size that a chamfer's setbacks have at a position, where the faces meet at an angle.
    pub fn narrowing(&self, position: f64, angle: f64) -> f64 {
        self.fades.iter().flatten().map(|fade| fade.share(position, angle)).fold(1.0, f64::min)
    }

    /// The number of legs, which is the position of the end. A position is a leg's place plus a share of the way along it.
    pub fn end(&self) -> f64 {
        self.legs.len() as f64
    }

    pub fn end_leg(&self, end: usize) -> &Leg {
        &self.legs[end * (self.legs.len() - 1)]
    }

    /// The place of the leg at a position, and the share along it. That is beyond 0 or 1 past an end of the chain.
    fn split(&self, position: f64) -> (usize, f64) {
        let position = if self.is_closed { position.rem_euclid(self.end()) } else { position };
        let place = (position.max(0.0) as usize).min(self.legs.len() - 1);
        (place, position - place as f64)
    }

    /// The leg at a position, and the nearest share along it.
    pub fn leg_at(&self, position: f64) -> (&Leg, f64) {
        let (place, share) = self.split(position);
        (&self.legs[place], share.clamp(0.0, 1.0))
    }

    pub fn leg_length(&self, position: f64) -> f64 {
        let place = self.split(position).0;
        self.starts[place + 1] - self.starts[place]
    }

    pub fn radius(&self, position: f64) -> f64 {
        let Some(law) = &self.law else { return self.profile().size() };
        let (place, share) = self.split(position);
        let within = share.clamp(0.0, 1.0);
        law.at(self.starts[place] + self.legs[place].length_to(within) + (share - within) * self.leg_length(position))
    }

    /// The position that is abreast of a point, found from one nearby. It counts on round a closed chain.
    pub fn locate(&self, point: DVec3, from: f64) -> f64 {
        let (place, share) = self.split(from);
        let (mut start, mut share, mut way) = ((from - share).round(), share.clamp(0.0, 1.0), 0.0);
        let mut leg = &self.legs[place];
        for _ in 0..self.legs.len() + 1 {
            let Some(curve) = leg.crease.edge.curve() else { break };
            share = leg.way.fraction(curve.nearest_from(leg.range(), point, leg.way.at(share))).clamp(0.0, 1.0);
            let beyond = (point - leg.point(share)).dot(leg.tangent(share));
            let onward = beyond.signum();
            if leg.point(share).distance(leg.point(onward.max(0.0))) > 0.01 * LINEAR
                || (share - 0.5) * onward < 0.0 && self.leg_length(start + 0.5) > LINEAR
                || onward == -way
            {
                break;
            }
            if !self.is_closed && !(0.0..self.end()).contains(&(start + onward)) {
                return start + share + beyond / self.leg_length(start + 0.5);
            }
            (start, share, way) = (start + onward, (-onward).max(0.0), onward);
            leg = self.leg_at(start + 0.5).0;
        }
        start + share
    }
}

fn require_same(before: f64, radius: f64, leg: &Leg) -> Result<()> {
    ensure!(
        (before - radius).abs() <= 1e-9 * radius,
        Geometry,
        "the radius would jump from {before} to {radius} where Edge {} carries on from another",
        leg.crease.place + 1
    );
    Ok(())
}
