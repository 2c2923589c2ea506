//! Offsets across an edge at which faces are nearly tangent.
//!
//! The two raw offsets overlap there, or leave a slit, by the angle times the distance. They cross too flatly to be
//! intersected, and a round in the slit would be a sliver. So the border of each is moved, within its surface, to where their
//! tangent planes meet. What is left between them is of the second order in the angle.

use super::crease::Crease;
use super::raw;
use crate::error::Result;
use crate::geom::{Surface, fit};
use crate::math::tolerance::FIT;
use crate::math::{DVec2, DVec3, Interval, angle_between, solve_symmetric};
use crate::topo::{Coedge, Edge, Face, Loop};

/// The moves are so short that Newton's method needs no more.
const NEWTON_STEPS: usize = 4;

pub struct Mitre {
    crease: Crease,
    distance: f64,
    /// The offsets of the two faces' surfaces.
    offsets: [Surface; 2],
    /// The widest gap that is left between the two borders.
    pub gap: f64,
}

impl Mitre {
    /// For a smooth edge whose faces both move by `distance`. `None` if they are tangent enough to need none.
    pub fn new(crease: &Crease, distance: f64) -> Option<Self> {
        /// In radians.
        const KINKS: Interval = Interval::new(0.01, 0.3);
        let samples = crease.edge.range().steps(16);
        let kink = samples.clone().map(|t| crease.turn(t).abs()).fold(0.0, f64::max);
        (KINKS.contains(kink) && kink * distance.abs() > 2.0 * crease.edge.tolerance()).then_some(())?;
        // In a cusp a face is narrower than the mitre would take off it.
        let is_kinked = |end: &usize| crease.turn(crease.edge.range().ends()[*end]).abs() >= KINKS.lo;
        (!(0..2).filter(is_kinked).any(|end| ends_in_cusp(crease, end))).then_some(())?;
        let [left, right] = crease.flanks.each_ref().map(|flank| raw::carried_on(&flank.face, distance).ok());
        let mut mitre = Self { crease: crease.clone(), distance, offsets: [left?, right?], gap: 0.0 };
        let gap = |t: f64| {
            let [left, right] =
                [0, 1].map(|side| mitre.offsets[side].point(crease.uvs(t)[side] + mitre.shift(side, t)));
            left.distance(right)
        };
        mitre.gap = 1.5 * samples.map(gap).fold(0.0, f64::max);
        (mitre.gap < 0.5 * kink * distance.abs()).then_some(mitre)
    }

    /// How far the border of the face on a side moves in its parameters.
    fn shift(&self, side: usize, t: f64) -> DVec2 {
        let t = self.crease.edge.range().clamp(t);
        let normals = self.crease.normals(t);
        let meeting = (normals[0] + normals[1]) / (1.0 + normals[0].dot(normals[1]));
        let (offset, start) = (&self.offsets[side], self.crease.uvs(t)[side]);
        let target = offset.point(start) + self.distance * (meeting - normals[side]);
        let step = |uv: DVec2, _| {
            let jet = offset.jet(uv);
            uv + solve_symmetric(jet.first_form(), jet.pull(target - jet.point)).unwrap_or_default()
        };
        (0..NEWTON_STEPS).fold(start, step) - start
    }
}

/// Whether another edge of one of its faces leaves an end of a crease in nearly the same direction.
fn ends_in_cusp(crease: &Crease, end: usize) -> bool {
    /// In radians.
    const NARROW: f64 = 0.3;
    let leaving = |edge: &Edge, end: usize| {
        let [from, to] =
            [0.0, 1e-3].map(|share| edge.point(edge.range().at(if end == 0 { share } else { 1.0 - share })));
        to - from
    };
    let (node, own) = (&crease.edge.nodes()[end], leaving(&crease.edge, end));
    let others = crease.flanks.iter().flat_map(|flank| flank.face.coedges()).map(|coedge| &coedge.edge);
    others
        .filter(|&edge| *edge != crease.edge && !edge.is_degenerate())
        .any(|edge| (0..2).any(|end| edge.nodes()[end] == *node && angle_between(own, leaving(edge, end)) < NARROW))
}

/// A coedge of a face, with the mitre that moves it, if one does.
struct Border<'a> {
    coedge: &'a Coedge,
    mitre: Option<(&'a Mitre, usize)>,
}

impl Border<'_> {
    fn uv(&self, t: f64) -> DVec2 {
        self.coedge.pcurve().uv(t) + self.mitre.map_or(DVec2::ZERO, |(mitre, side)| mitre.shift(side, t))
    }

    /// The edge's parameter at the start of the coedge, or at its end.
    fn t(&self, is_end: bool) -> f64 {
        self.coedge.edge.range().ends()[usize::from(is_end == self.coedge.forward)]
    }
}

/// Where two borders that follow each other meet once they have moved: the parameter on each, and the point.
fn corner(before: &Border, after: &Border, surface: &Surface) -> ([f64; 2], DVec2) {
    /// Borders that meet at a flatter angle are not slid along each other.
    const LEAST_SINE: f64 = 0.2;
    const STEPS: usize = 5;
    let (borders, ends) = ([before, after], [before.t(true), after.t(false)]);
    let (jet, mut ts) = (surface.jet(before.coedge.pcurve().uv(ends[0])), ends);
    let lengths = borders.map(|own| own.coedge.edge.range().length());
    for _ in 0..STEPS {
        let [own, other] = [0, 1].map(|k| {
            let step = 1e-6 * lengths[k];
            (borders[k].uv(ts[k] + step) - borders[k].uv(ts[k] - step)) / (2.0 * step)
        });
        let sine = jet.velocity(own).normalize_or_zero().cross(jet.velocity(other).normalize_or_zero()).length();
        let apart = after.uv(ts[1]) - before.uv(ts[0]);
        let next =
            [ts[0] + apart.perp_dot(other) / own.perp_dot(other), ts[1] + apart.perp_dot(own) / own.perp_dot(other)];
        if sine <= LEAST_SINE || (0..2).any(|k| (next[k] - ends[k]).abs() > 0.3 * lengths[k]) {
            break;
        }
        ts = next;
    }
    (ts, before.uv(ts[0]).midpoint(after.uv(ts[1])))
}

/// The coedges of a loop of a face, with their pcurves moved to the mitres that `mitre_at` gives. Each comes with how far it
/// strays, on the face's offset `surface`, from where it belongs.
pub fn moved<'a>(
    face: &Face,
    ring: &Loop,
    surface: &Surface,
    mitre_at: &dyn Fn(&Coedge) -> Option<&'a Mitre>,
) -> Result<Vec<(Coedge, f64)>> {
    let border = |coedge| Border {
        coedge,
        mitre: mitre_at(coedge).map(|mitre| (mitre, usize::from(!face.runs_forward(coedge)))),
    };
    let borders: Vec<Border> = ring.coedges().iter().map(border).collect();
    let moved = |place: usize| {
        let [before, own, after] = [borders.len() - 1, 0, 1].map(|step| &borders[(place + step) % borders.len()]);
        let Some((mitre, _)) = own.mitre.or(before.mitre).or(after.mitre) else { return Ok((own.coedge.clone(), 0.0)) };
        let end = |is_end: bool, pair: [&Border; 2]| match pair.iter().any(|own| own.mitre.is_some()) {
            true => {
                let (ts, uv) = corner(pair[0], pair[1], surface);
                let t = ts[usize::from(!is_end)];
                (t, uv - own.uv(t))
            }
            false => (own.t(is_end), DVec2::ZERO),
        };
        let mut ends = [end(false, [before, own]), end(true, [own, after])];
        ends.rotate_left(usize::from(!own.coedge.forward));
        let range = own.coedge.edge.range();
        let uv = |t: f64| {
            let share = range.fraction(t);
            (own.uv(ends[0].0 + share * (ends[1].0 - ends[0].0)) + ends[0].1.lerp(ends[1].1, share)).extend(0.0)
        };
        let apart = |a: DVec3, b: DVec3| surface.point(a.truncate()).distance(surface.point(b.truncate()));
        let (pcurve, error) = fit::best_curve(range, &[], FIT.max(1e-5 * mitre.distance.abs()), uv, apart)?;
        let strays = ends.map(|(t, rest)| apart(own.uv(t).extend(0.0), (own.uv(t) + rest).extend(0.0)));
        Ok((Coedge::on(own.coedge.edge.clone(), own.coedge.forward, pcurve.into()), error + strays[0].max(strays[1])))
    };
    (0..borders.len()).map(moved).collect()
}
