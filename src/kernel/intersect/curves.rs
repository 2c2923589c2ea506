//! Where a curve meets another curve, or a sheet.
//!
//! A piece of a curve is first cut where its height above the other turns, so that it can cross only once between two
//! cuts, however close two crossings are. Roots and turns are then settled on the true geometry.
//!
//! Contacts are reported as they are found, several for one place if it lies on the border of two pieces or the contact
//! is a long one. The caller knows which places it has already, and decides what is new.

use std::cell::RefCell;

use super::height::{Height, turns_of_values};
use super::scan::{profile, zero_between};
use super::{Probe, Sheet};
use crate::geom::{Bezier, Curve, CurveKind, Patch, Segment, Segments};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Aabb, DVec2, DVec3, Dir, Interval, Order, bracketed_root};

/// The steps in which a piece of a curve is read.
const STEPS: usize = 3;

/// A foot is sought from that of an earlier reading, if that is within this share of the piece.
const NEAR: f64 = 0.05;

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

/// The stretches over which a curve follows a sheet, in order.
pub fn runs(contacts: &[Contact]) -> Vec<Interval> {
    let mut runs: Vec<_> = contacts.iter().filter(|own| own.manner == Manner::Follows).map(|own| own.piece).collect();
    runs.order_by(|own| own.lo);
    runs.dedup_by(|later, kept| {
        let runs_on = later.lo <= kept.hi;
        kept.hi = if runs_on { kept.hi.max(later.hi) } else { kept.hi };
        runs_on
    });
    runs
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

fn is_circle(curve: &Curve) -> bool {
    matches!(curve.bare().kind(), CurveKind::Circle { .. })
}

/// The parameters that cut a piece of a curve into stretches that each cross a sheet, or one patch of it, at most once.
/// A single turn may be left out, since the slopes at the ends show it.
fn turns_above(
    curve: &Curve,
    range: Interval,
    sheet: &Sheet,
    patch: Option<&Patch>,
    tolerance: f64,
    height: &mut impl FnMut(f64) -> f64,
) -> Vec<f64> {
    if curve.is_line() && sheet.is_quadric() || is_circle(curve) && sheet.surface.as_plane().is_some() {
        return Vec::new();
    }
    let piece = Bezier::of_curve(curve, range);
    if let Some(exact) = Height::exact(&piece, sheet.surface) {
        return exact.turns(tolerance).into_iter().map(|fraction| piece.parameter(fraction)).collect();
    }
    // Between two crossings, a curve is somewhere parallel to the patch.
    let is_transversal =
        patch.is_some_and(|patch| piece.directions(Dir::U).is_oblique_to(&patch.normals(sheet.surface)));
    if is_transversal { Vec::new() } else { turns_of_values(range, tolerance, height) }
}

/// The contacts within `tolerance` of a curve with a sheet, inside the box `region`.
pub fn with_sheet((curve, segments): (&Curve, &Segments), sheet: &Sheet, region: Aabb, tolerance: f64) -> Vec<Contact> {
    let (mut contacts, region) = (Vec::new(), region.grown(2.0 * tolerance));
    for segment in segments.tree.overlapping(region).map(|i| &segments.list[i]) {
        let mut search = |range: Option<Interval>, patch: Option<&Patch>| {
            let Some(range) = range else { return };
            let known = RefCell::new(Vec::<(f64, Probe)>::new());
            let probe = |t: f64| {
                let [point, velocity] = curve.jet(within(segment, t));
                let Some(patch) = patch else { return (sheet.probe(point, sheet.rect.mid()), point, velocity) };
                let near = known.borrow().iter().rev().copied().find(|own| (own.0 - t).abs() <= NEAR * range.length());
                let found = match near {
                    Some((at, found)) if at == t => return (found, point, velocity),
                    Some((_, found)) => sheet.probe(point, found.uv),
                    None => sheet.probe(point, patch.start(sheet.surface, point)),
                };
                known.borrow_mut().push((t, found));
                (found, point, velocity)
            };
            let mut height = |t: f64| {
                let (found, _, velocity) = probe(t);
                (found.height, found.normal.dot(velocity))
            };
            let cuts = turns_above(curve, range, sheet, patch, tolerance, &mut |t| height(t).0);
            let readings = profile(range, STEPS, &cuts, tolerance, &mut height);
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

/// How one curve at `t` lies to the nearest point of another, at `s`.
#[derive(Clone, Copy)]
struct Gap {
    t: f64,
    s: f64,
    /// Whether `s` is short of the other's ends.
    is_beside: bool,
    /// From the point at `s`.
    offset: DVec3,
    distance: f64,
    /// Of half the distance's square.
    slope: f64,
    /// The velocity away from the other curve.
    across: DVec3,
}

/// Readings on both sides of the place between two others at which a curve turns back towards another, if that is
/// beyond the tolerance. It parts two crossings, however close they are.
fn crest([from, to]: [Gap; 2], read: impl Fn(f64) -> Gap, tolerance: f64) -> Option<[Gap; 2]> {
    const BESIDE: f64 = 1e-6;
    let [slower, faster] = if from.across.length() < to.across.length() { [from, to] } else { [to, from] };
    let (step, drift) = (to.t - from.t, |gap: Gap| gap.across.dot(faster.across));
    let swing = step * faster.across.length();
    if drift(slower) > BESIDE * drift(faster) || swing <= tolerance || from.distance.min(to.distance) > swing {
        return None;
    }
    let turn = match drift(slower) < 0.0 {
        true => bracketed_root(|t| drift(read(t)), (from.t, drift(from)), (to.t, drift(to))),
        false => slower.t,
    };
    let sides = [-BESIDE, BESIDE].map(|share| read((turn + share * step).max(from.t).min(to.t)));
    (sides[0].distance > tolerance).then_some(sides)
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
            let read = |t: f64| {
                let [point, velocity] = curve.jet(within(segment, t));
                let guess =
                    || limits.at((frame.local(point).z / theirs.hull[0].distance(theirs.hull[3])).clamp(0.0, 1.0));
                let s =
                    other.exact_nearest(limits, point).unwrap_or_else(|| other.nearest_from(limits, point, guess()));
                let [foot, tangent] = other.jet(s);
                // Leaving out the part along the other curve keeps rounding from hiding a tangency.
                let across = velocity.reject_from_normalized(tangent.normalize_or_zero());
                let is_beside = !limits.ends().contains(&s);
                let slope = (point - foot).dot(if is_beside { across } else { velocity });
                Gap { t, s, is_beside, offset: point - foot, distance: point.distance(foot), slope, across }
            };
            let mut readings: Vec<Gap> = range.steps(2 * STEPS).map(read).collect();
            // Lines and circles meet at most twice, and `crest` parts those. So do pieces with no tangent in common, once.
            let is_plain = |curve: &Curve| curve.is_line() || is_circle(curve);
            let directions = |curve: &Curve, range: Interval| Bezier::of_curve(curve, range).directions(Dir::U);
            if !(is_plain(curve) && is_plain(other)
                || directions(curve, range).is_apart_from(&directions(other, theirs.range)))
            {
                let [from, to] =
                    [theirs.hull[0], theirs.hull[3]].map(|end| curve.nearest_from(range, end, range.mid()));
                // The curves meet where the offset between them is zero along both axes across the other's chord.
                for axis in [frame.y, frame.z].into_iter().filter(|_| from != to) {
                    let turns =
                        turns_of_values(Interval::between(from, to), tolerance, &mut |t| read(t).offset.dot(axis));
                    readings.extend(turns.into_iter().map(read));
                }
                readings.order_by(|own| own.t);
                readings.dedup_by_key(|own| own.t);
            }
            let beside = || readings.iter().filter(|gap| gap.is_beside);
            let length = curve.point(range.lo).distance(curve.point(range.hi));
            if beside().count() >= STEPS && beside().all(|gap| gap.distance <= tolerance) && length > 100.0 * tolerance
            {
                continue;
            }
            // A step that runs past the other's end counts as far as that end.
            let abreast = |pair: &[Gap]| {
                let step = Interval::new(pair[0].t, pair[1].t);
                let at_end = |gap: Gap| read(curve.nearest_from(step, other.point(gap.s), step.mid()));
                [pair[0], pair[1]].map(|gap| if gap.is_beside { gap } else { at_end(gap) })
            };
            let steps = readings.windows(2).filter(|pair| pair.iter().any(|gap| gap.is_beside)).map(abreast);
            let crests: Vec<Gap> = steps.filter_map(|pair| crest(pair, read, tolerance)).flatten().collect();
            readings.extend(crests);
            readings.order_by(|own| own.t);
            let falls = readings.windows(2).filter(|pair| pair[0].slope < 0.0 && pair[1].slope >= 0.0);
            let minima = falls.map(|pair| {
                read(bracketed_root(|t| read(t).slope, (pair[0].t, pair[0].slope), (pair[1].t, pair[1].slope)))
            });
            let (first, last) = (readings[0], readings[readings.len() - 1]);
            let ends = [(first.slope >= 0.0).then_some(first), (last.slope < 0.0).then_some(last)];
            found.extend(minima.chain(ends.into_iter().flatten()).filter(|gap| gap.distance <= tolerance));
        }
    }
    // The closest come first, so that they are the ones that are kept.
    found.order_by(|own| own.distance);
    found.into_iter().map(|gap| [gap.t, gap.s]).collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::geom::CurveKind;
    use crate::math::Frame;

    #[test]
    fn two_close_crossings_are_both_found() {
        let circle =
            |centre: DVec3, radius: f64| Curve::from(CurveKind::Circle { frame: Frame::WORLD.at(centre), radius });
        let angles =
            (0..40).map(|step| 0.1 + 0.137 * f64::from(step)).chain((1..32).map(|step| PI / 16.0 * f64::from(step)));
        for (angle, overlap) in angles.zip([1e-6, 1e-5, 1e-4].into_iter().cycle()) {
            let curves =
                [circle(DVec3::ZERO, 1.0), circle(DVec2::from_angle(angle).extend(0.0) * (0.1 + overlap), 0.9)];
            let [a, b] = curves.each_ref().map(|curve| curve.segments(Interval::TURN));
            let found = with_curve((&curves[0], &a), (&curves[1], &b), 1e-7);
            assert!(found.iter().any(|ts| ts[0] < angle) && found.iter().any(|ts| ts[0] > angle), "{angle}: {found:?}");
        }
    }
}
