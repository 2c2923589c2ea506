//! The rounds that follow a face which moves. They are removed first, and rolled again afterwards.

use super::features::{self, Round, smooth_neighbours};
use crate::error::Result;
use crate::math::{DisjointSets, least_by};
use crate::model::dress::crease::Crease;
use crate::model::dress::{Origin, Profile, Record, blend};
use crate::topo::{Body, Class, Edge, Index};

/// Radii that were read off fitted faces differ by up to this share, and are those of one ball all the same.
const ALIKE: f64 = 1e-3;

/// One blending that has put rounds back.
#[derive(Clone)]
pub struct Rolling {
    /// Its own record, whose source is the body before it.
    pub record: Record,
    pub edges: Vec<RolledEdge>,
}

#[derive(Clone, Copy)]
pub struct RolledEdge {
    /// Its place in the body before the blending.
    pub edge: usize,
    /// The place of the round that it had, in the body that is edited.
    pub round: usize,
    pub radius: f64,
}

/// The places of the rounds that the face at a place meets at a sharp edge, and that rest on one of its `supports` too.
fn mitred_with(index: &Index, place: usize, supports: &[usize]) -> Vec<usize> {
    let edges = index.faces[place].coedges().filter(|_| !supports.is_empty());
    let beside = edges.flat_map(|coedge| index.faces_at(index.place(coedge.edge.id())));
    let shares_support = |round: Round| round.supports.iter().any(|own| supports.contains(own));
    beside.filter(|&other| other != place && features::round(index, other).is_some_and(shares_support)).collect()
}

/// The rounds that are tangent to some faces; and those that are tangent to these or mitred with them, and so on. A mitre is
/// only made of two rounds that go in together.
pub struct Followers<'a> {
    index: &'a Index,
    /// Each with its place.
    rounds: Vec<(usize, Round)>,
    /// The places of the patches at their corners, and of their pieces that have only one support.
    patches: Vec<usize>,
}

impl<'a> Followers<'a> {
    pub fn of(index: &'a Index, faces: &[usize]) -> Self {
        let (mut reached, mut next) = (faces.to_vec(), 0);
        let (mut rounds, mut patches) = (Vec::<(usize, Round)>::new(), Vec::new());
        while let Some(&place) = reached.get(next) {
            next += 1;
            let supports = rounds.iter().find(|own| own.0 == place).map_or(&[][..], |own| &own.1.supports);
            let (supports, mitred) = (supports.to_vec(), mitred_with(index, place, supports));
            for other in smooth_neighbours(index, place).into_iter().map(|own| own.1).chain(mitred) {
                // What a ball has rolled on can stay, unless it is reached otherwise.
                if reached.contains(&other) || supports.contains(&other) {
                    continue;
                }
                if let Some(round) = features::round(index, other) {
                    let mut radii = rounds.iter().map(|own| own.1.radius);
                    let radius = radii.find(|own| (own / round.radius - 1.0).abs() < ALIKE).unwrap_or(round.radius);
                    rounds.push((other, Round { radius, ..round }));
                } else if features::rounds_ending_on(index, other).is_some()
                    || !faces.contains(&place) && index.faces[other].surface().is_same(index.faces[place].surface())
                {
                    patches.push(other);
                } else {
                    continue;
                }
                reached.push(other);
            }
        }
        Self { index, rounds, patches }
    }

    pub fn places(&self) -> Vec<usize> {
        self.rounds.iter().map(|own| own.0).chain(self.patches.iter().copied()).collect()
    }

    /// For each round, the blending in which it goes back. One comes after a round of another radius that its ball has rolled
    /// on, and after a smaller one that it has cut through. So do all of its radius that it runs on into or is mitred with.
    /// Otherwise they would meet on a patch that the body did not have.
    fn stages(&self) -> Vec<usize> {
        let (count, mut runs) = (self.rounds.len(), DisjointSets::new(self.rounds.len()));
        let mut rests_on = Vec::new();
        for (own, (place, round)) in self.rounds.iter().enumerate() {
            let position = |place: usize| self.rounds.iter().position(|other| other.0 == place);
            for other in mitred_with(self.index, *place, &round.supports).into_iter().filter_map(position) {
                if self.rounds[other].1.radius == round.radius {
                    runs.join(own, other);
                } else if self.rounds[other].1.radius < round.radius {
                    rests_on.push([own, other]);
                }
            }
            for (_, beside) in smooth_neighbours(self.index, *place) {
                let Some(other) = position(beside) else { continue };
                if self.rounds[other].1.radius == round.radius {
                    runs.join(own, other);
                } else if round.supports.contains(&beside) {
                    rests_on.push([own, other]);
                }
            }
        }
        let (runs, mut stages) = (runs.groups(), vec![0; count]);
        for _ in 0..runs.len() {
            rests_on.iter().for_each(|&[upper, lower]| stages[upper] = stages[upper].max(stages[lower] + 1));
            for run in &runs {
                let last = run.iter().map(|&own| stages[own]).max().unwrap_or(0);
                run.iter().for_each(|&own| stages[own] = last);
            }
        }
        stages
    }

    /// Puts the rounds back on a body that has been made of theirs, as `record` says.
    pub fn rolled_on(&self, mut body: Body, record: &mut Record) -> Result<Body> {
        let stages = self.stages();
        let mut order = stages.clone();
        order.sort_unstable();
        order.dedup();
        for stage in order {
            let rounds: Vec<_> =
                self.rounds.iter().zip(&stages).filter(|own| *own.1 == stage).map(|own| own.0).collect();
            let rolled = |edge: usize| {
                let (round, Round { radius, .. }) = self.round_of(body.index(), edge, &rounds, record)?;
                Some(RolledEdge { edge, round: *round, radius: *radius })
            };
            let edges: Vec<RolledEdge> = (0..body.index().edges.len()).filter_map(rolled).collect();
            if !edges.is_empty() {
                body = self.blended(&body, edges, record).map_err(|error| error.within("rolling the rounds again"))?;
            }
        }
        Ok(body)
    }

    /// For each face at a sharp edge of a later body, the places of the old faces that it comes from.
    fn old_flanks(&self, later: &Index, edge: usize, record: &Record) -> Option<[Vec<usize>; 2]> {
        let crease = Crease::new(later, edge).filter(|crease| !crease.is_smooth())?;
        let olds = |id| record.history.sources(id).into_iter().filter_map(|old| self.index.find(old)).collect();
        Some(crease.flanks.map(|flank| olds(flank.face.id())))
    }

    /// The places of the old nodes or edges that are on both flanks.
    fn shared(&self, class: Class, flanks: &[Vec<usize>; 2]) -> Vec<usize> {
        let edges = flanks[0].iter().flat_map(|&face| self.index.faces[face].coedges());
        let ids = edges.map(|coedge| if class == Class::Node { coedge.start().id() } else { coedge.edge.id() });
        let is_on_other =
            |&place: &usize| self.index.above(class, place, Class::Face).iter().any(|face| flanks[1].contains(face));
        ids.map(|id| self.index.place(id)).filter(is_on_other).collect()
    }

    /// Which of some rounds an edge of a later body has come in the place of.
    fn round_of<'r>(
        &self,
        later: &Index,
        edge: usize,
        rounds: &[&'r (usize, Round)],
        record: &Record,
    ) -> Option<&'r (usize, Round)> {
        let flanks = self.old_flanks(later, edge, record)?;
        let joins_flanks = |(_, round): &&(usize, Round)| {
            flanks.iter().all(|olds| olds.iter().any(|old| round.supports.contains(old)))
        };
        // Two faces may meet along several edges, each with a round of its own or with none.
        let middle = later.edges[edge].point(later.edges[edge].range().mid());
        let distance = |place: usize| self.index.faces[place].nearest(middle).map_or(f64::MAX, |foot| foot.distance);
        let nearest = least_by(rounds.iter().copied().filter(joins_flanks), |own| distance(own.0))?;
        let is_nearer = |old: usize| self.index.edges[old].nearest(middle, distance(nearest.0)).is_some();
        (!self.shared(Class::Edge, &flanks).into_iter().any(is_nearer)).then_some(nearest)
    }

    fn blended(&self, body: &Body, edges: Vec<RolledEdge>, record: &mut Record) -> Result<Body> {
        let (index, mut own) = (body.index(), Record { mitres_at_bends: true, ..Record::new(body) });
        let profiles: Vec<_> = edges.iter().map(|rolled| (rolled.edge, Profile::round(rolled.radius))).collect();
        // An edge may now carry on into one that was left sharp, across the end of a round that stays.
        let may_join = |edge: &Edge| {
            let flanks = self.old_flanks(index, index.place(edge.id()), record);
            flanks.is_some_and(|flanks| self.shared(Class::Node, &flanks).is_empty())
        };
        let is_named = |edge: &Edge| edges.iter().any(|rolled| index.edges[rolled.edge] == *edge);
        let choice = |(edge, profile): &(usize, Profile)| blend::Choice {
            edge: *edge,
            profile: profile.clone(),
            is_named: true,
        };
        let named: Vec<blend::Choice> = profiles.iter().map(choice).collect();
        let allowed = blend::spread(index, &named, |edge| is_named(edge) || may_join(edge))?;
        let made = match blend::spread(index, &named, |_| true)?.len() == allowed.len() {
            true => blend(body, &profiles, &mut own)?,
            false => blend::blended(body, &allowed, &mut own)?,
        };
        record.history.append(own.history.clone());
        // A round that is rolled again counts as the old one, and so do the patches at its corners.
        for face in made.faces() {
            let place = match own.origin(face) {
                Origin::Edge(edge) => index.edges[edge].point(index.edges[edge].range().mid()),
                Origin::Node(node) => index.nodes[node].point(),
                _ => continue,
            };
            let distance = |rolled: &&RolledEdge| {
                index.edges[rolled.edge].nearest(place, f64::INFINITY).map_or(f64::MAX, |foot| foot.1)
            };
            let nearest = least_by(&edges, distance).unwrap_or(&edges[0]);
            record.history.reassign(face.id(), self.index.faces[nearest.round].id());
        }
        record.rollings.push(Rolling { record: own, edges });
        Ok(made)
    }
}
