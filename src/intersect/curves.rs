//! Where a curve meets another curve, or a sheet.
//!
//! Contacts are reported as they are found, several for one place if it lies on the border of two pieces or the contact
//! is a long one. The caller knows which places it has already, and decides what is new.

use super::Sheet;
use super::scan::{profile, zero_between};
use crate::geom::{Curve, Patch, Segment, Segments};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Aabb, DVec2, DVec3, Interval, bracketed_root};

/// The steps in which a piece of a curve is read.
const STEPS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Manner {
    /// The curve turns back within the tolerance. This marks a place better than the crossings around it do.
    Touches,
    Crosses,
    /// A whole piece of the curve is within the tolerance.
    Follows,
}

#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub t: f64,
    pub uv: DVec2,
    pub manner: Manner,
    /// The piece of the curve in which it was found.
    pub piece: Interval,
}

/// The part of a segment's range that can be inside a box, given the segment's hull in the box's coordinates.
fn clipped(segment: &Segment, hull: [DVec3; 4], bounds: Aabb) -> Option<Interval> {
    // The curve keeps this close to the point that runs evenly along its chord.
    let off = |k: usize| (hull[k] - hull[0].lerp(hull[3], k as f64 / 3.0)).abs();
    let (margin, chord) = (0.75 * off(1).max(off(2)) + segment.slack, hull[3] - hull[0]);
    let mut shares = Interval::UNIT;
    for axis in 0..3 {
        let room =
            Interval::new(bounds.min[axis] - margin[axis], bounds.max[axis] + margin[axis]).mapped(1.0, -hull[0][axis]);
        match chord[axis] == 0.0 {
            true => room.contains(0.0).then_some(())?,
            false => shares = shares.meet(room.mapped(1.0 / chord[axis], 0.0)),
        }
    }
    let shares = (shares.length() >= 0.0).then(|| shares.grown(0.05 * shares.length() + 1e-6).meet(Interval::UNIT))?;
    Some(Interval::new(segment.range.at(shares.lo), segment.range.at(shares.hi)))
}

/// `t`, kept just short of a segment's end so that it takes that segment's derivatives.
fn within(segment: &Segment, t: f64) -> f64 {
    t.min(segment.range.hi - 0.01 * PARAMETRIC * segment.range.length())
}

/// The contacts within `tolerance` of a curve with a sheet, inside the box `region`.
pub fn with_sheet((curve, segments): (&Curve, &Segments), sheet: &Sheet, region: Aabb, tolerance: f64) -> Vec<Contact> {
    let (mut contacts, region) = (Vec::new(), region.grown(2.0 * tolerance));
    for segment in segments.tree.overlapping(region).map(|i| &segments.list[i]) {
        let mut search = |range: Option<Interval>, patch: Option<&Patch>| {
            let Some(range) = range else { return };
            let probe = |t: f64| {
                let [point, velocity] = curve.jet(within(segment, t));
                (
                    sheet.probe(
                        point,
                        patch.map_or(sheet.rect.mid(), |patch| patch.start(|corner| corner.distance_squared(point))),
                    ),
                    point,
                    velocity,
                )
            };
            let mut height = |t: f64| {
                Some(probe(t))
                    .map(|(found, _, velocity)| (found.height, found.normal.dot(velocity)))
                    .unwrap_or_default()
            };
            let readings = profile(range, STEPS, tolerance, &mut height);
            let mut add = |t: f64, manner: Manner| {
                let (found, point, _) = probe(t);
                contacts.extend((found.foot.distance(point) <= tolerance).then_some(Contact {
                    t,
                    uv: found.uv,
                    manner,
                    piece: range,
                }));
            };
            if readings.iter().all(|reading| reading.value.abs() <= tolerance) {
                readings.iter().for_each(|reading| add(reading.at, Manner::Follows));
            }
            // The first and last readings count as turns, since the true one may be just beyond them.
            let is_level = |i: usize| {
                readings[i].is_turn
                    || i.is_multiple_of(readings.len() - 1)
                        && readings[i].slope.abs() * range.length() <= 0.01 * tolerance
            };
            (0..readings.len())
                .filter(|&i| is_level(i) && readings[i].value.abs() <= tolerance)
                .for_each(|i| add(readings[i].at, Manner::Touches));
            if readings.iter().any(|reading| reading.value.abs() > tolerance) {
                for pair in readings.windows(2).filter(|pair| (pair[0].value > 0.0) != (pair[1].value > 0.0)) {
                    add(zero_between(&pair[0], &pair[1], &mut height), Manner::Crosses);
                }
                [readings[0], readings[readings.len() - 1]]
                    .iter()
                    .filter(|end| end.value.abs() <= 0.01 * tolerance)
                    .for_each(|end| add(end.at, Manner::Crosses));
            }
        };
        if sheet.is_quadric() {
            search(clipped(segment, segment.hull, region), None);
            continue;
        }
        let patches = sheet.patches();
        for patch in patches.tree.overlapping(segment.bounds().grown(tolerance)).map(|i| &patches.list[i]) {
            search(
                clipped(
                    segment,
                    segment.hull.map(|point| patch.frame.local(point)),
                    patch.local_bounds.grown(2.0 * tolerance),
                ),
                Some(patch),
            );
        }
    }
    contacts
}

/// The parameters on two curves at which they come within `tolerance`, at a minimum of their distance.
/// A piece that is within it all along gives nothing.
pub fn with_curve(
    (curve, segments): (&Curve, &Segments),
    (other, others): (&Curve, &Segments),
    tolerance: f64,
) -> Vec<[f64; 2]> {
    let mut found = Vec::new();
    for segment in segments.tree.overlapping(others.tree.bounds().grown(tolerance)).map(|i| &segments.list[i]) {
        for theirs in others.tree.overlapping(segment.bounds().grown(tolerance)).map(|i| &others.list[i]) {
            let along = (theirs.hull[3] - theirs.hull[0]).try_normalize().unwrap_or(DVec3::Z);
            let frame = crate::math::Frame::around(theirs.hull[0], along);
            let bounds = Aabb::of(theirs.hull.map(|point| frame.local(point))).grown(theirs.slack + 2.0 * tolerance);
            let Some(range) = clipped(segment, segment.hull.map(|point| frame.local(point)), bounds) else { continue };
            let limits = Interval::new(theirs.range.lo, within(theirs, theirs.range.hi));
            // The other's parameter, the distance, and the slope of half its square.
            let read = |t: f64| {
                let [point, velocity] = curve.jet(within(segment, t));
                let guess =
                    || limits.at((frame.local(point).z / theirs.hull[0].distance(theirs.hull[3])).clamp(0.0, 1.0));
                let s =
                    other.exact_nearest(limits, point).unwrap_or_else(|| other.nearest_from(limits, point, guess()));
                let [foot, tangent] = other.jet(s);
                // Leaving out the part along the other curve keeps rounding from hiding a tangency.
                let across = if limits.ends().contains(&s) {
                    velocity
                } else {
                    velocity.reject_from_normalized(tangent.normalize_or_zero())
                };
                (s, point.distance(foot), (point - foot).dot(across))
            };
            let readings: Vec<_> = range.steps(2 * STEPS).map(|t| (t, read(t))).collect();
            let is_beside = |reading: &&(f64, (f64, f64, f64))| !limits.ends().contains(&reading.1.0);
            let beside: Vec<f64> = readings.iter().filter(is_beside).map(|reading| reading.1.1).collect();
            let length = curve.point(range.lo).distance(curve.point(range.hi));
            if beside.len() >= STEPS
                && beside.iter().all(|&distance| distance <= tolerance)
                && length > 100.0 * tolerance
            {
                continue;
            }
            let falls = readings.windows(2).filter(|pair| pair[0].1.2 < 0.0 && pair[1].1.2 >= 0.0);
            let minima =
                falls.map(|pair| bracketed_root(|t| read(t).2, (pair[0].0, pair[0].1.2), (pair[1].0, pair[1].1.2)));
            let (first, last) = (readings[0], readings[readings.len() - 1]);
            let ends = [(first.1.2 >= 0.0).then_some(first.0), (last.1.2 < 0.0).then_some(last.0)];
            found.extend(
                minima
                    .chain(ends.into_iter().flatten())
                    .map(|t| (t, read(t)))
                    .filter(|(_, own)| own.1 <= tolerance)
                    .map(|(t, own)| (own.1, [t, own.0])),
            );
        }
    }
    // The closest come first, so that they are the ones that are kept.
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.into_iter().map(|(_, ts)| ts).collect()
}
