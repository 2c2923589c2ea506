//! Whether a moving profile passes through its own track. Touching is allowed.
//!
//! Near by, that happens where part of a face moves backwards while the rest moves on. Far apart, it shows as the track
//! of a point that pierces a wall. Those are looked for on a grid and confirmed on the true geometry, so an error is
//! never false; an overlap that is narrower than the grid can be missed.

use std::f64::consts::{PI, TAU};

use glam::{DAffine3, DMat3};

use super::leg::Leg;
use super::{Path, Profile};
use crate::error::Result;
use crate::geom::Curve;
use crate::math::tolerance::ANGULAR;
use crate::math::{Aabb, BoxTree, DVec2, DVec3, Frame, Interval, Transform};
use crate::model::stretch::Stretch;
use crate::topo::{Coedge, Face, build};

/// A point of the profile with the normal there, and the number of the edge that it is on, if any.
struct Probe {
    point: DVec3,
    normal: DVec3,
    edge: Option<usize>,
}

/// Points round a flat profile, among them those that lie furthest either way across `axis`.
fn flat_probes(profile: &Profile, normal: DVec3, axis: Option<DVec3>) -> Vec<Probe> {
    let (across, mut probes) = (axis.and_then(|axis| normal.cross(axis).try_normalize()), Vec::new());
    for Coedge { edge, .. } in &profile.sides {
        let is_line = edge.curve().is_some_and(Curve::is_line);
        let mut ts = if is_line { edge.range().ends().to_vec() } else { edge.samples() };
        if let Some(across) = across.filter(|_| !is_line) {
            ts.extend(edge.segments().into_iter().flat_map(|(curve, segments)| segments.turns(curve, across)));
        }
        probes.extend(ts.into_iter().map(|t| Probe { point: edge.point(t), normal, edge: Some(profile.number(edge)) }));
    }
    probes
}

/// Points all over a curved face.
fn curved_probes(profile: &Profile, face: &Face) -> Vec<Probe> {
    const STEPS: usize = 12;
    let (surface, rect) = (face.surface(), face.rect());
    let on_edges = profile.sides.iter().flat_map(|side| {
        side.edge.samples().into_iter().map(|t| (side.pcurve().uv(t), Some(profile.number(&side.edge))))
    });
    let grid = rect.u.steps(STEPS).flat_map(|u| rect.v.steps(STEPS).map(move |v| DVec2::new(u, v)));
    let probe = |(uv, edge)| Some(Probe { point: surface.point(uv), normal: surface.normal(uv, rect.mid())?, edge });
    on_edges.chain(grid.filter(|&uv| face.encloses(uv)).map(|uv| (uv, None))).filter_map(probe).collect()
}

/// The plane of a flat face, or of a flat closed loop whose sheet must be a plain tube along this path.
fn plane(profile: &Profile, path: &Path) -> Option<Frame> {
    match (&profile.face, &path.legs[..]) {
        (Some(face), _) => face.surface().as_plane().copied(),
        // A loop with nodes on the axis may lie on both sides of it, if the two halves do not catch up with each other.
        (None, [Leg::Turn { angle, .. }]) if *angle <= PI + ANGULAR => None,
        (None, _) => build::plane_of(&profile.index.loops[0]).ok(),
    }
}

/// Whether the profile's face moves to the side of its surface's normal; an error unless all of it keeps to one side.
/// `poses` has the profile's place at the start of each leg.
pub fn require_one_way(profile: &Profile, path: &Path, poses: &[Transform]) -> Result<bool> {
    /// The share of the greatest advance by which that of a fitted motion or of a curved face is uncertain.
    const UNCERTAIN: f64 = 1e-6;
    let (plane, mut sense) = (plane(profile, path), 0.0);
    for (leg, pose) in path.legs.iter().zip(poses) {
        let axis = if let Leg::Turn { axis, .. } = leg { Some(pose.inverse().direction(*axis)) } else { None };
        let probes = match (plane, &profile.face) {
            (Some(plane), _) => flat_probes(profile, plane.x.cross(plane.y), axis),
            (None, Some(face)) => curved_probes(profile, face),
            (None, None) => return Ok(true),
        };
        // The least and the greatest distance that a point would advance over the leg at its present rate.
        let mut extremes = [(f64::INFINITY, None, DVec3::ZERO), (f64::NEG_INFINITY, None, DVec3::ZERO)];
        for s in if matches!(leg, Leg::Glide(_)) { leg.stations() } else { vec![0.0] } {
            let [place, rate] = leg.maps(s);
            for probe in &probes {
                let (point, normal) = (pose.point(probe.point), place.transform_vector3(pose.direction(probe.normal)));
                let advance = rate.transform_point3(point).dot(normal) * leg.range().length();
                let found = (advance, probe.edge, place.transform_point3(point));
                extremes[0] = if advance < extremes[0].0 { found } else { extremes[0] };
                extremes[1] = if advance > extremes[1].0 { found } else { extremes[1] };
            }
        }
        let most = extremes[1].0.max(-extremes[0].0);
        ensure!(most > profile.tolerance, Geometry, "the profile moves within its own surface, and covers no volume");
        if sense == 0.0 {
            sense = (extremes[0].0 + extremes[1].0).signum();
        }
        let (advance, edge, at) = extremes[usize::from(sense < 0.0)];
        if sense * advance < -(TAU * profile.tolerance + UNCERTAIN * most) {
            let part = edge.map_or("the inside".into(), |number| format!("Edge {number}"));
            ensure!(
                axis.is_none() || path.legs.len() > 1,
                Geometry,
                "the profile crosses the axis: {part} reaches beyond it, at {at}"
            );
            bail!(Geometry, "the sweep runs through itself: {part} of the profile moves backwards at {at}");
        }
    }
    Ok(sense > 0.0)
}

/// A step along the path: its leg, its values of s, and the profile's place at the start of the leg and at both ends.
struct Step<'a> {
    leg: &'a Leg,
    range: Interval,
    pose: &'a Transform,
    maps: [DAffine3; 2],
}

impl Step<'_> {
    fn place(&self, end: usize, point: DVec3) -> DVec3 {
        self.maps[end].transform_point3(self.pose.point(point))
    }
}

/// A short part of one of the profile's edges.
struct Chord {
    edge: usize,
    whole: Stretch,
    range: Interval,
    ends: [DVec3; 2],
}

fn chords(profile: &Profile) -> Vec<Chord> {
    /// The parts of a line, or of a curve that turns by half a radian.
    const PARTS: usize = 4;
    let mut chords = Vec::new();
    for side in &profile.sides {
        let (Some(whole), Some((_, segments))) = (Stretch::of(&side.edge), side.edge.segments()) else { continue };
        let parts = if segments.list.len() > 8 * PARTS { 1 } else { PARTS };
        for range in segments.list.iter().flat_map(|segment| segment.range.parts(parts)) {
            let ends = range.ends().map(|t| whole.curve.point(t));
            chords.push(Chord { edge: profile.number(&side.edge), whole: whole.clone(), range, ends });
        }
    }
    chords
}

/// An error if the track of a point of the profile pierces a wall elsewhere on the path.
pub fn require_apart(profile: &Profile, path: &Path, poses: &[Transform]) -> Result<()> {
    if matches!(path.legs[..], [Leg::Shift { .. } | Leg::Turn { .. }]) {
        return Ok(());
    }
    let mut steps = Vec::new();
    for (leg, pose) in path.legs.iter().zip(poses) {
        let stations = leg.stations();
        let ranges = stations.windows(2).map(|pair| Interval::new(pair[0], pair[1]));
        steps.extend(ranges.map(|range| Step { leg, range, pose, maps: range.ends().map(|s| leg.maps(s)[0]) }));
    }
    let chords = chords(profile);
    let cell = |k: usize| (k / chords.len(), &steps[k / chords.len()], &chords[k % chords.len()]);
    let corners = |step: &Step, chord: &Chord| [0, 1].map(|end| chord.ends.map(|point| step.place(end, point)));
    let cells: Vec<[[DVec3; 2]; 2]> =
        (0..steps.len() * chords.len()).map(cell).map(|own| corners(own.1, own.2)).collect();
    let tree = BoxTree::new(cells.iter().map(|corners| Aabb::of(corners.as_flattened().iter().copied())));
    for (k, own) in cells.iter().enumerate() {
        let ((i, step, chord), track) = (cell(k), [own[0][0], own[1][0]]);
        for l in tree.overlapping(Aabb::of(track)) {
            let (j, other_step, other) = cell(l);
            let apart = if path.is_closed { i.abs_diff(j).min(steps.len() - i.abs_diff(j)) } else { i.abs_diff(j) };
            if apart > 1
                && may_pierce(track, &cells[l])
                && let Some(at) = piercing((step, chord.ends[0]), (other_step, other), profile.tolerance)
            {
                let edges = format!("Edges {} and {} of the profile", chord.edge, other.edge);
                bail!(Geometry, "the sweep runs through itself: the tracks of {edges} cross at {at}");
            }
        }
    }
    Ok(())
}

/// Whether a segment comes to the plane of a cell, allowing for the bend of both.
fn may_pierce(track: [DVec3; 2], [[a, b], [c, d]]: &[[DVec3; 2]; 2]) -> bool {
    let normal = (d - a).cross(c - b).normalize_or_zero();
    let [from, to] = track.map(|point| (point - a.midpoint(*d)).dot(normal));
    from * to <= 0.0 || from.abs().min(to.abs()) <= (from - to).abs()
}

/// Where the track of a point over one step passes through the wall of a part of an edge over another.
fn piercing((step, point): (&Step, DVec3), (other, part): (&Step, &Chord), tolerance: f64) -> Option<DVec3> {
    /// A track that meets a wall at a smaller sine than this only grazes it.
    const LEAST_SINE: f64 = 1e-3;
    let (point, ranges) = (step.pose.point(point), [step.range, other.range, part.range]);
    let mut at = DVec3::from(ranges.map(Interval::mid));
    for _ in 0..20 {
        let ([place, rate], [wall_place, wall_rate]) = (step.leg.maps(at.x), other.leg.maps(at.y));
        let [on_edge, tangent] = part.whole.curve.jet(at.z);
        let (on_edge, tangent) =
            (other.pose.point(on_edge), wall_place.transform_vector3(other.pose.direction(tangent)));
        let columns = [-rate.transform_point3(point), wall_rate.transform_point3(on_edge), tangent];
        let matrix = DMat3::from_cols(columns[0], columns[1], columns[2]);
        let sizes: [f64; 3] = std::array::from_fn(|k| columns[k].length() * ranges[k].length());
        let scale: f64 = columns.iter().map(|column| column.length()).product();
        (sizes.iter().all(|&size| size > 10.0 * tolerance) && matrix.determinant().abs() > LEAST_SINE * scale)
            .then_some(())?;
        let miss = place.transform_point3(point) - wall_place.transform_point3(on_edge);
        if miss.length() <= 0.1 * tolerance {
            // At the end of a leg or of an edge the two may only touch.
            let ends = [step.leg.range(), other.leg.range(), part.whole.range];
            let is_inside = |k: usize| ends[k].grown(-10.0 * tolerance / columns[k].length()).contains(at[k]);
            return (0..3).all(is_inside).then(|| place.transform_point3(point));
        }
        at += matrix.inverse() * miss;
        (0..3).all(|k| ranges[k].grown(0.4 * ranges[k].length()).contains(at[k])).then_some(())?;
    }
    None
}
