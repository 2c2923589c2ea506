//! Solutions that cover part of a face: coincident or parallel faces, or a sphere about a point.
//!
//! A region shows as a point, clear of the boundaries, around which a ring of points are solutions too.

use super::element::{Form, Spot};
use super::gather::{BLUR, Filed, Found, Gathering};
use super::local::settle;
use super::{Extent, Goal};
use crate::math::{DVec2, DVec3, Dir, Frame, solve_symmetric};
use crate::topo::Node;

/// The points of a ring, and its radius as a share of the faces' grain.
const RING: usize = 16;
const RADIUS: f64 = 0.04;

/// Where two curves of solutions cross, the distance grows with the fourth power of the way from there, and is level all
/// round the ring. On one that is so many times as wide, it is level only along the curves.
const WIDENING: f64 = 6.0;

/// The most witnesses around which the inside of a region is sought.
const MOST_LEADS: usize = 8;

impl Gathering<'_> {
    pub fn find_region(&mut self, pair: [usize; 2], list: &[Filed]) {
        let forms = self.forms(pair);
        let Some(side) = (0..2).find(|&side| forms[side].dimension() == 2) else { return };
        let is_spent = self.problem.goal == Goal::Meet || list.iter().all(|own| self.is_taken[own.witness]);
        if forms[1 - side].dimension() < 2 && is_spent {
            return;
        }
        let square: Vec<&Filed> = list.iter().filter(|own| self.is_square(pair, &own.spots)).collect();
        let leads: Vec<[Spot; 2]> =
            square.iter().step_by(square.len().div_ceil(MOST_LEADS).max(1)).map(|own| own.spots).collect();
        let Some(inside) = self.inside(pair, side, &leads) else { return };
        // Analytic faces that agree anywhere agree everywhere. Splines may also touch somewhere else.
        let is_rigid = forms.iter().all(|form| !matches!(form, Form::Face(face) if !face.surface().is_analytic()));
        for own in list {
            self.is_taken[own.witness] |= is_rigid
                || !(0..2).all(|k| forms[k].is_clear(&own.spots[k], self.allowance(pair)))
                    && self.is_square(pair, &own.spots)
                || self.level_sector(pair, side, &own.spots) > RING / 8;
        }
        self.regions.push(pair);
        self.found.push(Found { extent: Extent::Region, stations: [inside; 3], path: None });
    }

    /// A solution in the middle of a region, sought amid the faces and amid and around the given ones.
    fn inside(&self, pair: [usize; 2], side: usize, leads: &[[Spot; 2]]) -> Option<[Spot; 2]> {
        leads.first()?;
        let (forms, allowance) = (self.forms(pair), self.allowance(pair));
        let middles = [side, 1 - side].into_iter().flat_map(|k| {
            let uvs = if let Form::Face(face) = forms[k] { face.inner_points() } else { Vec::new() };
            let spots = uvs.into_iter().take(2).map(move |uv| self.problem.operands[k].spot(pair[k], uv));
            spots.filter_map(move |spot| if k == side { Some(spot) } else { Some(self.answered(pair, k, spot)?[side]) })
        });
        let points: Vec<DVec3> = leads.iter().map(|spots| spots[side].point).collect();
        let amid = (0..points.len()).flat_map(|i| (0..=i).map(move |j| (i, j)));
        let amid = amid
            .filter_map(|(i, j)| self.foot(pair, side, (points[i] + points[j] + points[(i + 1) % points.len()]) / 3.0));
        let around = leads.iter().flat_map(|spots| self.ring(pair, side, spots, 1.0).into_iter().step_by(2));
        let candidates = middles.chain(leads.iter().map(|spots| spots[side])).chain(amid).chain(around);
        let clear = candidates.filter(|spot| forms[side].is_clear(spot, 4.0 * allowance));
        clear.filter_map(|spot| self.answered(pair, side, spot)).find(|spots| {
            self.excess(spots) <= allowance
                && forms[1 - side].is_clear(&spots[1 - side], 4.0 * allowance)
                && self.level_sector(pair, side, spots) >= RING / 2
                && !self.is_crossing(pair, side, spots)
        })
    }

    /// Points of one side's surface around its spot, whatever the face's loops.
    fn ring(&self, pair: [usize; 2], side: usize, spots: &[Spot; 2], widening: f64) -> Vec<Spot> {
        let (forms, centre) = (self.forms(pair), spots[side]);
        let faces = || (0..2).filter(|&k| forms[k].dimension() == 2);
        let grain = faces().map(|k| forms[k].grain(spots[k].point)).fold(f64::INFINITY, f64::min);
        let size = faces().map(|k| forms[k].hull().diagonal()).fold(f64::INFINITY, f64::min);
        // However fine the knots are, the ring must reach out of the blur of an ordinary tangency.
        let radius = (RADIUS * grain).max((BLUR * (self.allowance(pair) * size).sqrt()).min(0.25 * size));
        let radius = (widening * radius).min(radius.max(0.25 * size));
        let jet = forms[side].jet(centre.at);
        let Some(frame) = jet.normal().map(|normal| Frame::around(centre.point, normal)) else { return Vec::new() };
        let spot = |k: usize| {
            let arm = radius * frame.radial(0.1 + std::f64::consts::TAU * k as f64 / RING as f64).0;
            let at = centre.at + solve_symmetric(jet.first_form(), jet.pull(arm))?;
            forms[side].limits().contains(at).then(|| self.problem.operands[side].spot(pair[side], at))
        };
        (0..RING).filter_map(spot).collect()
    }

    /// For each point of a ring around a solution, whether it is a solution on the untrimmed surfaces. `None` if it is not,
    /// and its answer is on the other surface's border, which shows nothing about the surfaces.
    fn levels(&self, pair: [usize; 2], side: usize, spots: &[Spot; 2], widening: f64) -> Vec<Option<bool>> {
        let other = self.forms(pair)[1 - side];
        let is_level = |spot: Spot| {
            let from = Form::Corner(Node::new(spot.point));
            let start = [DVec2::ZERO, spots[1 - side].at];
            let pose = settle(self.problem.goal, [&from, other], [from.limits(), other.limits()], start);
            let is_level = (pose.distance() - self.level).abs() <= self.allowance(pair);
            let is_at_end = |dir: Dir| other.limits().along(dir).ends().contains(&dir.of(pose.ats[1]));
            (is_level || !Dir::BOTH.into_iter().take(other.dimension()).any(is_at_end)).then_some(is_level)
        };
        self.ring(pair, side, spots, widening).into_iter().map(is_level).collect()
    }

    /// The most points in a row, of the ring around a solution, that are solutions too.
    fn level_sector(&self, pair: [usize; 2], side: usize, spots: &[Spot; 2]) -> usize {
        longest_row(&self.levels(pair, side, spots, 1.0))
    }

    /// Whether what is level around a solution is only the blur of curves of them that cross there.
    fn is_crossing(&self, pair: [usize; 2], side: usize, spots: &[Spot; 2]) -> bool {
        let levels = self.levels(pair, side, spots, WIDENING);
        longest_row(&levels) <= RING / 8 && levels.iter().filter(|&&own| own == Some(false)).count() > RING / 8
    }
}

/// The most neighbours on a ring that are all level.
fn longest_row(levels: &[Option<bool>]) -> usize {
    let rows = levels.repeat(2).split(|&own| own != Some(true)).map(<[_]>::len).max();
    rows.unwrap_or(0).min(levels.len())
}
