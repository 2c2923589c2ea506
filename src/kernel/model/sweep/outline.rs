//! A chain of curves that is measured by shares of its length, and the cutting of two such into pieces that correspond.

use crate::error::Result;
use crate::math::tolerance::LINEAR;
use crate::math::{DVec3, Interval, Order, least_by, shares};
use crate::model::stretch::Stretch;

pub struct Outline<'a> {
    edges: &'a [Stretch],
    /// The share of the length that is before each edge, and then 1.
    joints: Vec<f64>,
    pub length: f64,
}

impl<'a> Outline<'a> {
    pub fn new(edges: &'a [Stretch]) -> Self {
        let lengths: Vec<f64> = edges.iter().map(Stretch::length).collect();
        Self { edges, length: lengths.iter().sum(), joints: shares(lengths.into_iter()) }
    }

    fn span(&self, edge: usize) -> Interval {
        Interval::new(self.joints[edge], self.joints[edge + 1])
    }

    /// The parameter of one edge at a share of the whole. It is exactly an end, if it is within the tolerance of one.
    fn parameter(&self, edge: usize, share: f64) -> f64 {
        let (own, span, slack) = (&self.edges[edge], self.span(edge), LINEAR / self.length);
        match (share <= span.lo + slack, share >= span.hi - slack) {
            (true, _) => own.range.lo,
            (_, true) => own.range.hi,
            _ => own.curve.at_length_shares(own.range, &[span.fraction(share)])[0],
        }
    }

    fn point(&self, share: f64) -> DVec3 {
        let edge = self.joints[1..self.edges.len()].partition_point(|&joint| joint <= share);
        self.edges[edge].curve.point(self.parameter(edge, share))
    }

    /// The share at which it is nearest to a point.
    pub fn nearest(&self, point: DVec3) -> Result<f64> {
        let foot = |(edge, own): (usize, &Stretch)| Ok((edge, own.curve.nearest(own.range, point)?));
        let feet = self.edges.iter().enumerate().map(foot).collect::<Result<Vec<_>>>()?;
        let nearest = least_by(feet, |&(edge, t)| self.edges[edge].curve.point(t).distance(point));
        let (edge, t) = nearest.ok_or_else(|| error!(Degenerate, "the path has no length"))?;
        let own = &self.edges[edge];
        Ok(self.joints[edge] + own.curve.length(Interval::new(own.range.lo, t)) / self.length)
    }

    /// Its parts from one share to a greater. Beyond 0 and 1 it goes round again.
    pub fn between(&self, from: f64, to: f64) -> Vec<Stretch> {
        let turns = (from.floor() as i32..=to.floor() as i32).map(f64::from);
        let part = |turn: f64, edge: usize| {
            let [lo, hi] = [from, to].map(|share| self.parameter(edge, share - turn));
            (lo < hi).then(|| self.edges[edge].part(Interval::new(lo, hi)))
        };
        turns.flat_map(|turn| (0..self.edges.len()).filter_map(move |edge| part(turn, edge))).collect()
    }

    /// Points at even steps of its length, seen from their mean.
    fn stations(&self, count: usize) -> Vec<DVec3> {
        let points: Vec<DVec3> = Interval::UNIT.parts(count).map(|step| self.point(step.mid())).collect();
        let mean = points.iter().sum::<DVec3>() / count as f64;
        points.into_iter().map(|point| point - mean).collect()
    }
}

/// Two sections, cut into as many pieces. The second is run the way, and from the start, that give the least twist.
pub fn matched([first, last]: [&[Stretch]; 2], is_closed: bool) -> [Vec<Stretch>; 2] {
    /// The starts that are tried. Many numbers of corners go into it evenly.
    const STATIONS: usize = 360;
    /// Nodes of the two whose shares differ by less than this are joined, so that no face is a sliver.
    const ABREAST: f64 = 0.02;
    let backwards: Vec<Stretch> = last.iter().rev().map(Stretch::reversed).collect();
    let (first, ways) = (Outline::new(first), [Outline::new(last), Outline::new(&backwards)]);
    let (targets, points) = (first.stations(STATIONS), ways.each_ref().map(|way| way.stations(STATIONS)));
    let twist = |&(way, start): &(usize, usize)| {
        points[way].iter().cycle().skip(start).zip(&targets).map(|(own, target)| own.distance_squared(*target)).sum()
    };
    let choices = (0..2).flat_map(|way| (0..if is_closed { STATIONS } else { 1 }).map(move |start| (way, start)));
    let (way, start) = least_by(choices, twist).unwrap_or_default();
    let (last, shift) = (&ways[way], start as f64 / STATIONS as f64);

    let shortest =
        [&first, last].iter().flat_map(|own| own.joints.windows(2)).map(|own| own[1] - own[0]).fold(1.0, f64::min);
    let reach = ABREAST.min(0.25 * shortest);
    // The nodes of the last, as shares from its new start. One that is just before that start is abreast of it too.
    let mut theirs: Vec<f64> =
        last.joints[..last.edges.len()].iter().map(|joint| (joint - shift + reach).rem_euclid(1.0) - reach).collect();
    let mut partner = |own: f64| match theirs.iter().position(|other| (other - own).abs() <= reach) {
        Some(place) => theirs.swap_remove(place),
        None => own,
    };
    let mut cuts: Vec<[f64; 2]> = first.joints[..first.edges.len()].iter().map(|&own| [own, partner(own)]).collect();
    cuts.extend(theirs.into_iter().map(|own| [own; 2]));
    cuts.order_by(|cut| cut[0]);
    cuts.push(cuts[0].map(|share| share + 1.0));
    let pieces = |outline: &Outline, side: usize, shift: f64| {
        cuts.windows(2).flat_map(|ends| outline.between(shift + ends[0][side], shift + ends[1][side])).collect()
    };
    [pieces(&first, 0, 0.0), pieces(last, 1, shift)]
}
