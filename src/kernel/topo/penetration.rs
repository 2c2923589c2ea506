//! Faces that pass through each other, or through themselves.
//!
//! The intersector gives a point of every stretch of the faces' intersection. Such a point is a fault if it is inside
//! both faces, and so far from their borders that the faces go on past it until they are clear of each other. What only
//! touches is none, and nor are neighbours that overshoot their common edge within its tolerance.

use super::Face;
use crate::error::Result;
use crate::geom::{SplineSurface, SurfaceKind};
use crate::intersect::samples::{samples, self_samples};
use crate::intersect::{Pair, Station, curves};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{DVec3, Dir, least_by};

/// How many of their tolerances faces must pass through each other by.
const DEPTH: f64 = 2.0;

/// A point at which two faces pass through each other, if they do.
pub fn between(faces: [&Face; 2]) -> Result<Option<DVec3>> {
    let tolerance = faces[0].loosest() + faces[1].loosest();
    let [a, b] = faces.map(Face::hull);
    if a.max.cmple(b.min + tolerance).any() || b.max.cmple(a.min + tolerance).any() {
        return Ok(None);
    }
    let pair = Face::pair(faces, tolerance);
    let stations = samples(&pair, || border_points(faces, &pair))?;
    let wrapped = |station: &Station| Station { uvs: [0, 1].map(|k| faces[k].wrap(station.uvs[k])), ..*station };
    let is_fault = |station: &Station| {
        is_inside(faces, station, tolerance, DEPTH * tolerance / station.cross.length())
            && [1.0, -1.0].into_iter().all(|side| comes_clear(faces, &pair, station, side))
    };
    Ok(stations.iter().map(wrapped).find(is_fault).map(|station| station.point))
}

/// A point at which a face passes through itself or lies on itself, if it does.
pub fn within(face: &Face) -> Result<Option<DVec3>> {
    /// Two sets of parameters are different points of the face if the way between them leaves by so many tolerances.
    const APART: f64 = 100.0;
    let surface = face.surface();
    let laps = |dir: Dir| {
        surface.period(dir).is_some_and(|period| face.rect().along(dir).length() > (1.0 + 1e4 * PARAMETRIC) * period)
    };
    if surface.is_analytic() && !Dir::BOTH.into_iter().any(laps) {
        return Ok(None);
    }
    if let SurfaceKind::Spline(spline) = surface.bare().kind()
        && Dir::BOTH.into_iter().any(|dir| is_one_to_one(spline, dir))
    {
        return Ok(None);
    }
    let tolerance = 2.0 * face.loosest();
    let is_fault = |station: &Station| {
        let strays = |share: &f64| {
            surface.point(station.uvs[0].lerp(station.uvs[1], *share)).distance(station.point) > APART * tolerance
        };
        // Where it lies on itself there is no angle to pass through at.
        let clearance = (DEPTH * tolerance / station.cross.length()).min(APART * tolerance);
        [0.5, 0.25].iter().any(strays) && is_inside([face; 2], station, tolerance, clearance)
    };
    Ok(self_samples(&Face::pair([face; 2], tolerance))?.into_iter().find(is_fault).map(|station| station.point))
}

/// A proof that a polynomial spline does not meet itself, which suits a skin whose sections run along `dir`.
///
/// The chord between two of its points is a multiple of a mean derivative along the sections, plus a multiple of one
/// across them. Each mean is a positive sum of the legs of the control net in its direction. The chord cannot vanish if,
/// measured along two directions, any two such sums make a matrix with a dominant diagonal.
fn is_one_to_one(spline: &SplineSurface, dir: Dir) -> bool {
    const LEAST_DETERMINANT: f64 = 1e-3;
    let legs = |dir: Dir| -> Option<Vec<DVec3>> {
        let [di, dj] = Dir::BOTH.map(|own| usize::from(own == dir));
        let [width, height] = Dir::BOTH.map(|own| spline.basis(own).len());
        let places = (di..width).flat_map(|i| (dj..height).map(move |j| (i, j)));
        places
            .map(|(i, j)| (spline.control(i, j) - spline.control(i - di, j - dj)).truncate().try_normalize())
            .collect()
    };
    let is_plain = !spline.is_rational() && !Dir::BOTH.iter().any(|&own| spline.basis(own).is_periodic());
    let Some((along, across)) = is_plain.then(|| legs(dir).zip(legs(dir.other()))).flatten() else { return false };
    // The first direction is midway between the sections' extreme legs, and the second is square to both.
    let furthest = |from: DVec3| least_by(along.iter().copied(), |leg| leg.dot(from)).unwrap_or(from);
    let extremes = [furthest(along[0]), furthest(furthest(along[0]))];
    let first = (extremes[0] + extremes[1]).normalize_or_zero();
    let normal = extremes[0].cross(extremes[1]).normalize_or_zero();
    let second = normal * normal.dot(across[0]).signum();
    let least = |legs: &[DVec3], on: DVec3| legs.iter().map(|leg| leg.dot(on)).fold(1.0, f64::min).max(0.0);
    let most = |legs: &[DVec3], on: DVec3| legs.iter().map(|leg| leg.dot(on).abs()).fold(0.0, f64::max);
    least(&along, first) * least(&across, second) - most(&along, second) * most(&across, first) > LEAST_DETERMINANT
}

/// Whether a station is on both faces, and further than `clearance` from their borders and the balls of their nodes.
fn is_inside(faces: [&Face; 2], station: &Station, tolerance: f64, clearance: f64) -> bool {
    let is_clear = |face: &Face| {
        let mut nodes = face.coedges().map(|coedge| coedge.start());
        face.nearest_on_border(station.point, clearance).is_none()
            && nodes.all(|node| node.point().distance(station.point) > DEPTH * node.tolerance())
    };
    station.gap <= tolerance
        && clearance < faces[0].hull().diagonal()
        && (0..2).all(|k| faces[k].encloses(station.uvs[k]))
        && faces.into_iter().all(is_clear)
}

/// Whether the faces draw clear of each other on one side of a crossing. They may bend back first, as a rod does that
/// sinks into a wall by no more than the tolerance.
fn comes_clear(faces: [&Face; 2], pair: &Pair, station: &Station, side: f64) -> bool {
    /// The distances that are tried, in those at which flat faces would be clear.
    const STEPS: [f64; 4] = [1.0, 1.5, 3.0, 10.0];
    let (along, sine) = station.cross.normalize_and_length();
    let across = side * along.cross(pair.sheets[0].probe(station.point, station.uvs[0]).normal);
    let height = |step: f64| {
        let own = pair.sheets[0].probe(station.point + step * DEPTH * pair.tolerance / sine * across, station.uvs[0]);
        let theirs = pair.sheets[1].probe(own.foot, station.uvs[1]);
        let is_on = |face: &Face, uv| face.encloses(face.wrap(uv));
        (is_on(faces[0], own.uv) && is_on(faces[1], theirs.uv)).then_some(theirs.height.abs())
    };
    STEPS.into_iter().map_while(height).any(|height| height >= 0.9 * DEPTH * pair.tolerance)
}

/// The points at which the border of either face meets the other's surface. An edge that they share gives its ends.
fn border_points(faces: [&Face; 2], pair: &Pair) -> Vec<DVec3> {
    let mut points = Vec::new();
    for (face, other) in [(faces[0], faces[1]), (faces[1], faces[0])] {
        let sheet = other.sheet();
        for edge in face.coedges_where(|bounds| bounds.overlaps(&pair.region)).map(|coedge| &coedge.edge) {
            let mut beside = other.coedges_near(edge.point(edge.range().lo), pair.tolerance);
            match edge.segments().filter(|_| !beside.any(|coedge| coedge.edge == *edge)) {
                Some(segments) => {
                    let contacts = curves::with_sheet(segments, &sheet, pair.region, pair.tolerance);
                    let places = contacts
                        .iter()
                        .filter(|contact| contact.manner != curves::Manner::Follows)
                        .map(|contact| contact.t);
                    let runs = curves::runs(&contacts).into_iter().flat_map(|run| run.ends());
                    points.extend(places.chain(runs).map(|t| edge.point(t)));
                }
                None => points.extend(edge.nodes().iter().map(|node| node.point())),
            }
        }
    }
    let mut distinct: Vec<DVec3> = Vec::new();
    for point in points {
        distinct.extend(distinct.iter().all(|known| known.distance(point) > pair.tolerance).then_some(point));
    }
    distinct
}
