//! From witnesses to solutions.
//!
//! A witness is filed under every pair of elements that holds it. Each pair is then asked, from the highest extent
//! down, whether the solutions spread over a face ([`super::regions`]), along an arc ([`super::runs`]) or along a curve
//! inside a face ([`super::valleys`]). What those do not take up is isolated points.

use std::collections::BTreeMap;

use super::element::{Form, Spot};
use super::{Extent, Goal, Problem, Witness, apart};
use crate::math::tolerance::MARGIN;
use crate::math::{Aabb, BoxTree, DVec3, DisjointSets, least_by, progress};
use crate::topo::Edge;

/// A stretch is only the blur of one tangency if, half its length beyond its ends, the distance is still within this
/// many tolerances. That holds for contact up to the eighth order.
pub const BLUR: f64 = 32.0;

/// A solution, on the operands' elements.
pub struct Found {
    pub extent: Extent,
    /// The start, a place on the way, and the end.
    pub stations: [[Spot; 2]; 3],
    /// The curve that a range follows on one of the operands.
    pub path: Option<Edge>,
}

/// A witness, by its place, as spots of one pair of elements that hold it.
#[derive(Clone, Copy)]
pub struct Filed {
    pub witness: usize,
    pub spots: [Spot; 2],
}

pub struct Gathering<'a> {
    pub problem: &'a Problem<'a>,
    /// The distance that all solutions have.
    pub level: f64,
    pub found: Vec<Found>,
    /// The pairs of elements that have a region.
    pub regions: Vec<[usize; 2]>,
    /// For each witness, whether it is part of a range or a region.
    pub is_taken: Vec<bool>,
    /// The witnesses that stand for one point.
    pub same: DisjointSets,
}

pub fn gather(problem: &Problem, level: f64, witnesses: Vec<Witness>, sections: Vec<Found>) -> Vec<Found> {
    let mut filed: BTreeMap<[usize; 2], Vec<Filed>> = BTreeMap::new();
    for (witness, own) in witnesses.iter().enumerate() {
        let [firsts, seconds] = [0, 1].map(|side| problem.operands[side].holders(own.spots[side]));
        for spots in firsts.iter().flat_map(|&a| seconds.iter().map(move |&b| [a, b])) {
            filed.entry(spots.map(|spot| spot.element)).or_default().push(Filed { witness, spots });
        }
    }
    let (is_taken, same) = (vec![false; witnesses.len()], DisjointSets::new(witnesses.len()));
    let mut all = Gathering { problem, level, found: sections, regions: Vec::new(), is_taken, same };
    let on_sections = all.on_sections(&witnesses);
    for stage in [Gathering::find_region, Gathering::find_runs] {
        // Lower elements come later in an operand, and have the first claim.
        for (&pair, list) in filed.iter().rev() {
            progress::checkpoint();
            stage(&mut all, pair, list);
        }
    }
    on_sections.into_iter().for_each(|witness| all.is_taken[witness] = true);
    all.join_coincident(&witnesses);
    for group in all.same.groups() {
        let is_taken = group.iter().any(|&own| all.is_taken[own]);
        group.into_iter().for_each(|own| all.is_taken[own] = is_taken);
    }
    filed.iter().rev().for_each(|(&pair, list)| all.find_valleys(pair, list));
    for group in all.same.groups().into_iter().filter(|group| group.iter().all(|&own| !all.is_taken[own])) {
        let best = least_by(group.iter().map(|&own| &witnesses[own]), |witness| witness.doubt);
        all.found.extend(best.map(|best| Found { extent: Extent::Point, stations: [best.spots; 3], path: None }));
    }
    all.found
}

impl<'a> Gathering<'a> {
    pub fn forms(&self, pair: [usize; 2]) -> [&'a Form; 2] {
        self.problem.elements(pair).map(|element| &element.form)
    }

    /// How far from the level the distance of a solution on these elements may be.
    pub fn allowance(&self, pair: [usize; 2]) -> f64 {
        MARGIN * if self.problem.goal == Goal::Meet { self.problem.reach(pair) } else { self.problem.tie() }
    }

    pub fn excess(&self, spots: &[Spot; 2]) -> f64 {
        (apart(spots) - self.level).abs()
    }

    /// A spot of one side, with the best answer to it on the other side's element.
    pub fn answered(&self, pair: [usize; 2], side: usize, spot: Spot) -> Option<[Spot; 2]> {
        let mut spots = [spot; 2];
        let at = self.forms(pair)[1 - side].reply(self.problem.goal, spot.point)?;
        spots[1 - side] = self.problem.operands[1 - side].spot(pair[1 - side], at);
        Some(spots)
    }

    /// The foot of a point on the surface of one side's face, whatever its loops.
    pub fn foot(&self, pair: [usize; 2], side: usize, point: DVec3) -> Option<Spot> {
        let Form::Face(face) = self.forms(pair)[side] else { return None };
        let found = face.sheet().locate(point);
        Some(Spot { element: pair[side], at: face.wrap(found.uv), point: found.foot })
    }

    /// Whether the distance is stationary on each face of the pair, as it is inside a region or a valley.
    pub fn is_square(&self, pair: [usize; 2], spots: &[Spot; 2]) -> bool {
        /// Wide enough for a witness anywhere in the blur of a tangency.
        const MOST_SINE: f64 = 1e-2;
        let normals = [0, 1].map(|side| match self.forms(pair)[side] {
            Form::Face(face) => face.normal(spots[side].at),
            _ => None,
        });
        let gap = (spots[1].point - spots[0].point).try_normalize().filter(|_| self.problem.goal != Goal::Meet);
        let directions: Vec<DVec3> = normals.into_iter().chain([gap]).flatten().collect();
        directions.windows(2).all(|two| two[0].cross(two[1]).length() <= MOST_SINE)
    }

    /// The witnesses that lie on the sections.
    fn on_sections(&self, witnesses: &[Witness]) -> Vec<usize> {
        let paths: Vec<&Edge> = self.found.iter().filter_map(|found| found.path.as_ref()).collect();
        let loosest = |path: &Edge| path.nodes().iter().map(|node| node.tolerance()).fold(path.tolerance(), f64::max);
        let tree = BoxTree::new(paths.iter().map(|path| path.bounds().grown(2.0 * loosest(path))));
        let is_on = |&witness: &usize| {
            let spots = witnesses[witness].spots;
            let (point, reach) = (spots[0].point, 4.0 * self.allowance(spots.map(|spot| spot.element)));
            let mut near = tree.overlapping(Aabb::point(point).grown(reach));
            near.any(|i| paths[i].nearest(point, reach + 2.0 * loosest(paths[i])).is_some())
        };
        (0..witnesses.len()).filter(is_on).collect()
    }

    /// Whether two spots are of one arc, which goes further from them in between than they are from each other.
    pub fn are_two_passes(&self, side: usize, [a, b]: [Spot; 2], reach: f64) -> bool {
        let form = &self.problem.operands[side].elements[a.element].form;
        let away = || form.point(a.at.lerp(b.at, 0.4871)).distance(a.point);
        a.element == b.element && form.dimension() == 1 && away() > 4.0 * (reach + a.point.distance(b.point))
    }

    /// Joins the witnesses that are in one place, unless an arc passes through it once for each.
    fn join_coincident(&mut self, witnesses: &[Witness]) {
        let reach = |own: &Witness| 2.0 * self.problem.reach(own.spots.map(|spot| spot.element));
        // Witnesses may share their point on one side, as they do at the centre of a sphere.
        let ball = |own: &Witness| Aabb::point(own.spots[0].point + 0.37 * own.spots[1].point).grown(reach(own));
        let tree = BoxTree::new(witnesses.iter().map(ball));
        for (i, own) in witnesses.iter().enumerate() {
            for j in tree.overlapping(ball(own)).filter(|&j| j < i) {
                let reach = reach(own).max(reach(&witnesses[j]));
                let is_one = |side: usize| {
                    let (a, b) = (own.spots[side], witnesses[j].spots[side]);
                    a.point.distance(b.point) <= reach && !self.are_two_passes(side, [a, b], reach)
                };
                if is_one(0) && is_one(1) {
                    self.same.join(i, j);
                }
            }
        }
    }
}
