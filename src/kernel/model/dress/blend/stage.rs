//! The order in which chains are blended.
//!
//! Convex and concave blends that meet cannot both keep to the old faces: one has to roll over the other. So they go in by
//! stages of one convexity, each on the body that the one before has left.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chain::{self, Chain, Choice};
use super::profile::{Profile, Station};
use super::trim;
use crate::error::Result;
use crate::math::Interval;
use crate::model::dress::Record;
use crate::model::dress::crease::Crease;
use crate::topo::{Body, Class, Edge, Id, Index};

/// The body with the blends of `choices`, which have been spread along the edges that they run on into.
pub fn blended(source: &Body, choices: &[Choice], record: &mut Record) -> Result<Body> {
    let (mut body, mut choices) = (source.clone(), choices.to_vec());
    let first = |edge: &Edge, record: &Record| record.history.sources(edge.id())[0];
    let chosen: FxHashSet<Id> =
        choices.iter().map(|choice| first(&source.index().edges[choice.edge], record)).collect();
    let olds: FxHashSet<Id> = source.index().edges.iter().map(|edge| first(edge, record)).collect();
    let mut chains = chain::chains(body.index(), &choices)?;
    if record.mitres_at_bends {
        chains.iter_mut().for_each(|chain| chain.cut_short(source.index(), &choices));
    }
    // Each stage takes at least one chain. Only one that fails to remove its edge could go on for ever.
    for _ in 0..=chains.len() {
        let is_now = next_stage(body.index(), &chains);
        let (now, later): (Vec<_>, Vec<_>) = chains.iter().zip(is_now).partition(|own| own.1);
        if now.is_empty() {
            return Ok(body);
        }
        let made = trim::blended(&body, &now.iter().map(|own| own.0).collect::<Vec<_>>(), record)?;
        let waiting: FxHashSet<usize> = later.iter().flat_map(|own| &own.0.legs).map(|leg| leg.crease.place).collect();
        choices.retain(|choice| waiting.contains(&choice.edge));
        // A later blend runs on over the ends of earlier ones, but not into old edges that were not asked for.
        let may_join = |edge: &Edge| chosen.contains(&first(edge, record)) || !olds.contains(&first(edge, record));
        choices = chain::spread(made.index(), &carried(&choices, &body, &made, record), may_join)?;
        chains = chain::chains(made.index(), &choices)?;
        body = made;
    }
    bail!(Geometry, "the blends cannot be put in any order")
}

/// For each chain, whether it goes in next.
///
/// At a corner of three edges, one of which is unlike the others, the ball can roll from one of those others into the
/// next, round the odd one's fillet. So that goes first if all three are blended. If it is blended with just one, that one
/// goes first, and the odd one's ball rolls over its end.
fn next_stage(index: &Index, chains: &[Chain]) -> Vec<bool> {
    let mut at_node: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    for (place, chain) in chains.iter().enumerate().filter(|(_, chain)| !chain.is_closed) {
        (0..2)
            .filter_map(|end| chain.end_leg(end).node(end))
            .for_each(|node| at_node.entry(node.id()).or_default().push(place));
    }
    let mut waits = vec![0; chains.len()];
    for (node, own) in &at_node {
        let convex = own.iter().filter(|&&chain| chains[chain].sign() > 0.0).count();
        if convex == 0 || convex == own.len() {
            continue;
        }
        let creases = index
            .above(Class::Node, index.place(*node), Class::Edge)
            .into_iter()
            .filter_map(|edge| Crease::new(index, edge));
        let signs: Vec<f64> =
            creases.filter(|own| !own.is_smooth()).map(|own| own.turn(own.edge.range().mid()).signum()).collect();
        let common = if signs.iter().sum::<f64>() >= 0.0 { 1.0 } else { -1.0 };
        let rolls_round = signs.len() == own.len() && chains[own[0]].is_round();
        own.iter()
            .filter(|&&chain| (chains[chain].sign() == common) == rolls_round)
            .for_each(|&chain| waits[chain] += 1);
    }
    // Chains that meet with one convexity go in together, since they may need a patch.
    let mut groups = crate::math::DisjointSets::new(chains.len());
    for own in at_node.values() {
        let pairs = own.iter().flat_map(|&a| own.iter().map(move |&b| (a, b)));
        pairs.filter(|&(a, b)| chains[a].sign() == chains[b].sign()).for_each(|(a, b)| groups.join(a, b));
    }
    let mut shares = vec![0.0; chains.len()];
    for group in groups.groups() {
        let share = group.iter().map(|&chain| f64::from(waits[chain])).sum::<f64>() / group.len() as f64;
        group.iter().for_each(|&chain| shares[chain] = share);
    }
    let Some(first) = crate::math::least_by(0..chains.len(), |&chain| shares[chain]) else { return Vec::new() };
    (0..chains.len())
        .map(|chain| shares[chain] == shares[first] && chains[chain].sign() == chains[first].sign())
        .collect()
}

/// The choices of edges of `old`, as choices of the edges of `new` that come from them.
fn carried(choices: &[Choice], old: &Body, new: &Body, record: &Record) -> Vec<Choice> {
    let edge_of = |choice: &Choice| &old.index().edges[choice.edge];
    let mut by_source: FxHashMap<Id, Vec<&Choice>> = FxHashMap::default();
    choices
        .iter()
        .for_each(|choice| by_source.entry(record.history.sources(edge_of(choice).id())[0]).or_default().push(choice));
    let heir = |(place, edge): (usize, &Edge)| {
        let [point, velocity] = edge.curve()?.jet(edge.range().mid());
        let olds = record.history.sources(edge.id()).into_iter().filter_map(|source| by_source.get(&source)).flatten();
        let feet = olds.filter_map(|choice| Some((choice, edge_of(choice).nearest(point, f64::INFINITY)?)));
        let (choice, (t, _)) = crate::math::least_by(feet, |own| own.1.1)?;
        let profile = match &choice.profile {
            Profile::Round(stations) if choice.profile.radius().is_none() => resampled(stations, edge_of(choice), edge),
            profile => profile.turned_if(edge_of(choice).curve()?.jet::<2>(t)[1].dot(velocity) < 0.0),
        };
        Some(Choice { edge: place, profile, is_named: choice.is_named })
    };
    new.index().edges.iter().enumerate().filter_map(heir).collect()
}

/// The stations on an edge that give it the radii that it had as a part of an old one.
fn resampled(stations: &[Station], old: &Edge, new: &Edge) -> Profile {
    let law = super::profile::Law::new(
        stations.iter().map(|own| own.fraction).collect(),
        stations.iter().map(|own| own.radius).collect(),
        false,
    );
    let fraction = |edge: &Edge, t: f64| {
        edge.curve().map_or(0.0, |curve| curve.length(Interval::new(edge.range().lo, t))) / edge.length()
    };
    let station = |t: f64| {
        let there = old.nearest(new.point(t), f64::INFINITY).map_or(old.range().lo, |found| found.0);
        Station { fraction: fraction(new, t), radius: law.at(fraction(old, there)) }
    };
    Profile::Round(new.range().steps(4 * stations.len()).map(station).collect())
}
