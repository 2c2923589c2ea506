//! Solutions in the terms of the caller's own entities and parameters.

use super::element::{Form, Spot};
use super::gather::Found;
use super::subject::Bounded;
use super::{Problem, Subject, apart};
use crate::geom::Curve;
use crate::math::{DVec2, DVec3, Interval, Order};
use crate::topo::{Class, Id, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Point,
    /// A curve of solutions.
    Range,
    /// An area of them.
    Region,
}

/// A point of each subject, and its parameters on the solution's entity.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub ats: [DVec2; 2],
    pub points: [DVec3; 2],
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub extent: Extent,
    pub distance: f64,
    /// The node, edge or face of each subject; `None` for a subject that is one thing.
    pub entities: [Option<Id>; 2],
    /// The start, a place on the way, and the end. They differ only in a range.
    pub stations: [Station; 3],
    /// For a range in which neither entity is a curve, the stretch of curve that it follows, if that is known.
    pub path: Option<(Curve, Interval)>,
}

/// The spot on the lowest element that has a name.
fn named(problem: &Problem, side: usize, spot: Spot) -> Spot {
    let operand = problem.operands[side];
    operand.holders(spot).into_iter().find(|own| operand.elements[own.element].name.is_some()).unwrap_or(spot)
}

pub(super) fn solutions(
    problem: &Problem,
    given: [&Subject; 2],
    bounded: [&Bounded; 2],
    found: Vec<Found>,
) -> Vec<Solution> {
    let solution = |found: Found| {
        let stations = found.stations.map(|spots| [0, 1].map(|side| named(problem, side, spots[side])));
        let pair = stations[1].map(|spot| spot.element);
        let elements = problem.elements(pair);
        let has_arc = elements.iter().any(|element| matches!(element.form, Form::Arc(_)));
        let path = found.path.filter(|_| !has_arc).and_then(|edge| Some((edge.curve()?.clone(), edge.range())));
        let own = Solution {
            extent: found.extent,
            distance: apart(&stations[1]),
            entities: [0, 1].map(|side| elements[side].name.filter(|_| bounded[side].lowest == Class::Node)),
            stations: stations
                .map(|spots| Station { ats: spots.map(|spot| spot.at), points: spots.map(|spot| spot.point) }),
            path,
        };
        (elements.map(|element| element.form.dimension()), own)
    };
    let mut all: Vec<([usize; 2], Solution)> = found.into_iter().map(solution).collect();
    for (dimensions, own) in &mut all {
        if dimensions[0] == 1 && own.stations[0].ats[0].x > own.stations[2].ats[0].x {
            own.stations.reverse();
        }
    }
    bounded[0].shape.with_index(|index| {
        let place = |own: &Solution| own.entities[0].and_then(|id| index.find(id));
        all.sort_by(|(a_dimensions, a), (b_dimensions, b)| {
            let [at, other] = [a, b].map(|own| own.stations[0].ats);
            let by_parameters = (0..4).map(|i| at[i / 2][i % 2].total_cmp(&other[i / 2][i % 2]));
            by_parameters.fold((a_dimensions[0], place(a)).cmp(&(b_dimensions[0], place(b))), std::cmp::Ordering::then)
        });
    });
    let mut all = joined(all, problem.tie());
    (0..2).for_each(|side| open_ends(&mut all, side, given[side], &bounded[side].shape));
    all
}

/// Makes one range of those that follow each other along an arc, on the same entities. A crease of a surface, or the
/// seam of a closed curve on the other side, has parted them.
fn joined(mut all: Vec<([usize; 2], Solution)>, reach: f64) -> Vec<Solution> {
    let along = |dimensions: &[usize; 2], own: &Solution| {
        dimensions.iter().position(|&dimension| dimension == 1).filter(|_| own.extent == Extent::Range)
    };
    let mut kept: Vec<([usize; 2], Solution)> = Vec::new();
    let mut ranges: Vec<usize> = Vec::new();
    let start =
        |(dimensions, own): &([usize; 2], Solution)| along(dimensions, own).map(|side| own.stations[0].ats[side].x);
    // Ranges along the second subject are put in its order, in the places that they have among the rest.
    let places: Vec<usize> = (0..all.len()).filter(|&i| along(&all[i].0, &all[i].1) == Some(1)).collect();
    let mut moved: Vec<_> = places.iter().map(|&i| all[i].clone()).collect();
    moved.order_by(|own| start(own).unwrap_or_default());
    places.into_iter().zip(moved).for_each(|(i, own)| all[i] = own);
    for (dimensions, own) in all {
        let Some(side) = along(&dimensions, &own) else {
            kept.push((dimensions, own));
            continue;
        };
        let leads_here = |&&i: &&usize| {
            let (end, start) = (&kept[i].1.stations[2], &own.stations[0]);
            let step = (end.ats[side].x - start.ats[side].x).abs();
            kept[i].1.entities == own.entities
                && step <= 1e-3 * (own.stations[2].ats[side].x - start.ats[side].x).abs()
                && (0..2).all(|k| end.points[k].distance(start.points[k]) <= 4.0 * reach)
        };
        match ranges.iter().rev().take(4).find(leads_here).copied() {
            Some(i) => kept[i].1.stations = [kept[i].1.stations[0], own.stations[0], own.stations[2]],
            None => {
                ranges.push(kept.len());
                kept.push((dimensions, own));
            }
        }
    }
    kept.into_iter().map(|(_, own)| own).collect()
}

/// Gives an infinite parameter to each end of a range that is only the end of an unbounded curve's window.
fn open_ends(all: &mut [Solution], side: usize, given: &Subject, window: &Shape) {
    let (Subject::Curve(_, range), Shape::Edge(edge)) = (given, window) else { return };
    for station in all.iter_mut().filter(|own| own.extent == Extent::Range).flat_map(|own| &mut own.stations) {
        if let Some(end) = edge.range().ends().iter().position(|&end| end == station.ats[side].x) {
            station.ats[side].x = range.ends()[end];
        }
    }
}
