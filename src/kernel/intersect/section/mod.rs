//! The curves along which two bounded sheets cross.
//!
//! The caller has already found every point at which the border of one meets the other, and every stretch of a border
//! that lies on the other. A section therefore runs from one such point to another, or to a tangency, or is a closed
//! loop; and between its ends it is wholly inside both regions or wholly not. Sheets that touch without crossing, at a
//! point or along a curve, have no section there, and neither have sheets that coincide.

mod trace;
mod trim;

pub use super::follow::{Path, beside, bridge};
use super::isolate::isolate;
pub use super::pair::Pair;
use super::pair::Station;
use super::tangency::tangencies;
use crate::error::Result;
use crate::geom::Curve;
use crate::math::{DVec2, DVec3, Interval};

/// Where a point is against the loops that bound a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Outside,
    /// Outside, but within a few tolerances of the border.
    JustOutside,
    JustInside,
    Inside,
}

/// A stretch of a border that lies on both sheets, between two of the given points.
pub struct Known<'a> {
    pub curve: &'a Curve,
    pub range: Interval,
    pub ends: [usize; 2],
}

/// What the caller knows of a pair of sheets.
pub struct Borders<'a> {
    /// The points that are on both, each with its tolerance.
    pub points: &'a [(DVec3, f64)],
    pub known: &'a [Known<'a>],
    /// Places a point, given with its parameters, against the loops of the first or the second sheet.
    pub side: &'a dyn Fn(usize, DVec2, DVec3) -> Side,
}

#[derive(Clone, Debug)]
pub struct Section {
    pub path: Path,
    /// Places among the given points; past their end, among the added ones.
    pub ends: [usize; 2],
}

#[derive(Debug, Default)]
pub struct Sections {
    pub list: Vec<Section>,
    /// Tangencies at which branches meet, and one point on each closed loop that has no other.
    pub added_points: Vec<DVec3>,
    /// Points at which a branch crosses a border, with none of the given points there. If there are any, the list is
    /// not complete, and the caller must give them too.
    pub missing_points: Vec<DVec3>,
}

/// The fractions of a stretch at which it is tried against the regions. None is a place that a design would single out.
const TRIALS: [f64; 3] = [0.4871, 0.21, 0.79];

/// The place in a range, which starts inside and ends outside, at which the one gives way to the other.
fn last_inside(mut range: Interval, is_inside: impl Fn(f64) -> Option<bool>) -> Option<f64> {
    /// Enough halvings to bring any step down to a tolerance.
    const HALVINGS: usize = 32;
    for _ in 0..HALVINGS {
        range = range.halves()[usize::from(is_inside(range.mid())?)];
    }
    Some(range.lo)
}

struct Finder<'a> {
    pair: &'a Pair<'a>,
    borders: &'a Borders<'a>,
    /// How far from the sheets a section may be, to reach the loosest point.
    slack: f64,
    found: Sections,
}

pub fn sections(pair: &Pair, borders: &Borders) -> Result<Sections> {
    let slack = borders.points.iter().map(|point| 2.0 * point.1).fold(pair.tolerance, f64::max);
    let mut finder = Finder { pair, borders, slack, found: Sections::default() };
    match pair.closed_form() {
        Some(crossings) => finder.trim(&crossings)?,
        None => finder.trace()?,
    }
    Ok(finder.found)
}

/// Parameters at which two sheets are tangent: each isolated point, and some of each curve or area of contact.
pub fn touches(pair: &Pair) -> Result<Vec<[DVec2; 2]>> {
    Ok(tangencies(pair, &isolate(pair)?).into_iter().map(|tangency| tangency.station.uvs).collect())
}

impl Finder<'_> {
    /// The place of a station against both regions: the further out of the two.
    fn side(&self, station: &Station) -> Side {
        let side = |k: usize| {
            let sheet = &self.pair.sheets[k];
            let uv = sheet.wrap(station.uvs[k]);
            // Past the end of a spline the foot stays on its border, and the point is off to the side of it.
            let is_beyond = station.gap > self.pair.tolerance && {
                let probe = sheet.probe(station.point, uv);
                let offset = station.point - probe.foot;
                offset.length() > self.slack || (offset - probe.height * probe.normal).length() > self.pair.tolerance
            };
            (self.borders.side)(k, if is_beyond { DVec2::NAN } else { uv }, station.point)
        };
        let first = side(0);
        if first == Side::Outside { first } else { first.min(side(1)) }
    }

    /// Whether a stretch is inside both regions, going by the first of some points of it that is clear of the borders.
    fn is_inside(&self, stations: impl Iterator<Item = Station>) -> bool {
        let mut votes = 0;
        for station in stations {
            match self.side(&station) {
                Side::Outside => return false,
                Side::Inside => return true,
                near => votes += if near == Side::JustInside { 1 } else { -1 },
            }
        }
        votes > 0
    }

    /// Whether a station is on a curve, or joined to it across a stretch where the sheets are in contact.
    fn lies_along(&self, station: &Station, curve: &Curve, range: Interval, reach: f64) -> bool {
        let reach = reach.max(10.0 * self.pair.tolerance);
        let nearest = curve
            .exact_nearest(range, station.point)
            .or_else(|| curve.segments(range).nearest(curve, station.point, reach).map(|found| found.0));
        nearest.map(|t| curve.point(t)).is_some_and(|foot| {
            foot.distance(station.point) <= 4.0 * self.pair.tolerance
                || foot.distance(station.point) <= reach && self.pair.are_joined(station, foot, self.slack)
        })
    }

    /// Whether a stretch between two points, with this station in its middle, is a border that is known already.
    fn is_known(&self, ends: [usize; 2], middle: &Station, length: f64) -> bool {
        let mut between =
            self.borders.known.iter().filter(|known| known.ends == ends || known.ends == [ends[1], ends[0]]);
        let slack: f64 = ends.iter().filter_map(|&end| self.borders.points.get(end)).map(|point| 2.0 * point.1).sum();
        between.any(|known| {
            let is_near = known
                .curve
                .nearest(known.range, middle.point)
                .is_ok_and(|t| known.curve.point(t).distance(middle.point) <= slack);
            is_near || self.lies_along(middle, known.curve, known.range, 0.1 * length)
        })
    }

    fn add_point(&mut self, point: DVec3) -> usize {
        self.found.added_points.push(point);
        self.borders.points.len() + self.found.added_points.len() - 1
    }
}
