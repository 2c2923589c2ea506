//! The points at which two sheets are tangent, found from the parts that subdivision left in contact.
//!
//! At such a point the height of one sheet above the other is zero and stationary. If the height is a bowl there, the
//! sheets touch at the point alone. If it is a saddle, two branches cross. If it is a valley, they touch along a curve.

use super::isolate::{Extent, Isolated, Seed};
use super::pair::{Pair, Station};
use crate::math::{DVec2, DVec3, Frame};

/// Normals that differ by less than this sine are parallel. It is above the error of the differences that find them.
const PARALLEL: f64 = 1e-5;

/// A principal curvature of the height that is below this share of the other is taken for none.
const FLAT: f64 = 1e-6;

/// The same share, below which the height may be a valley for all that differences can tell.
const VALLEY: f64 = 1e-3;

pub struct Tangency {
    pub station: Station,
    /// Whether branches may meet there, as they cannot in a bowl or inside a region of overlap.
    pub may_branch: bool,
}

/// Each isolated tangency, and a few points of each curve or region of contact.
pub fn tangencies(pair: &Pair, isolated: &Isolated) -> Vec<Tangency> {
    /// The shares of a cell's size within which a tangency stands for all contacts: one on a curve, and any other.
    const ROOMS: [f64; 2] = [0.3, 1e-3];
    let mut found = Vec::new();
    let mut examined: Vec<(DVec3, f64)> = Vec::new();
    for contact in &isolated.contacts {
        let start = contact.nearest;
        let is_known = |examined: &[(DVec3, f64)], point: DVec3| {
            examined.iter().rev().any(|&(centre, room)| centre.distance(point) <= room)
        };
        if contact.extent == Extent::Overlap {
            found.push(Tangency { station: pair.at(start.point, start.uvs), may_branch: false });
        }
        if contact.extent != Extent::Tangency || is_known(&examined, start.point) {
            continue;
        }
        let Some(Stationary { station, curvatures }) = stationary_point(pair, isolated.base, start) else {
            examined.push((start.point, 0.1 * ROOMS[0] * start.scale));
            continue;
        };
        let product = curvatures.element_product() / curvatures.abs().max_element().powi(2).max(f64::MIN_POSITIVE);
        let room = contact.grain * ROOMS[usize::from(product.abs() > VALLEY)];
        if !is_known(&examined, station.point)
            && station.gap <= 0.5 * pair.tolerance
            && station.cross.length() < PARALLEL
        {
            found.push(Tangency { station, may_branch: product < VALLEY * VALLEY });
        }
        examined.extend([(station.point, room), (start.point, room)]);
    }
    found
}

struct Stationary {
    /// Midway between the sheets.
    station: Station,
    /// The principal curvatures of the height.
    curvatures: DVec2,
}

/// The point near a start at which the normals are parallel, by Newton's method on the slope of the height.
///
/// The Hessian is taken by differences, which hold at a pole too. No step is taken along a valley.
fn stationary_point(pair: &Pair, base: usize, start: Seed) -> Option<Stationary> {
    const MOST_STEPS: usize = 40;
    /// The step of the differences, and the step that counts as none, as shares of the cell's size.
    const DIFFERENCE: f64 = 1e-4;
    const SETTLED: f64 = 1e-9;
    let (sheet, other, step) = (&pair.sheets[base], &pair.sheets[1 - base], DIFFERENCE * start.scale);
    let (mut point, mut uvs) = (start.point, start.uvs);
    for attempt in 0..=MOST_STEPS {
        let here = sheet.probe(point, uvs[base]);
        let (frame, there) =
            (Frame::around(here.foot, here.normal.try_normalize()?), other.probe(here.foot, uvs[1 - base]));
        (uvs[base], uvs[1 - base]) = (here.uv, there.uv);
        let slope = |offset: DVec3| {
            let own = sheet.probe(frame.origin + offset, here.uv);
            frame.local_vector(other.probe(own.foot, there.uv).normal.reject_from_normalized(own.normal)).truncate()
        };
        let [by_x, by_y] = [frame.x, frame.y].map(|axis| (slope(step * axis) - slope(-step * axis)) / (2.0 * step));
        // The eigenvalues of a symmetric matrix are its mean, plus and minus the radius of Mohr's circle.
        let (mean, radius) = (0.5 * (by_x.x + by_y.y), 0.5 * DVec2::new(by_x.x - by_y.y, by_x.y + by_y.x));
        let curvatures = mean + radius.length() * DVec2::new(1.0, -1.0);
        let first_axis = DVec2::from_angle(0.5 * radius.to_angle());
        let gradient = frame.local_vector(there.normal).truncate();
        let shift_along = |axis: DVec2, curvature: f64| match curvature.abs() > FLAT * curvatures.abs().max_element() {
            true => -axis * (gradient.dot(axis) / curvature),
            false => DVec2::ZERO,
        };
        let shift = shift_along(first_axis, curvatures.x) + shift_along(first_axis.perp(), curvatures.y);
        if shift.length() <= SETTLED * start.scale || attempt == MOST_STEPS {
            return Some(Stationary { station: pair.amid(frame.origin, uvs), curvatures });
        }
        let shift = shift.clamp_length_max(0.5 * start.scale);
        point = frame.origin + shift.x * frame.x + shift.y * frame.y;
        (point.distance(start.point) <= start.scale).then_some(())?;
    }
    None
}
