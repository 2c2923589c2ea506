//! The ways in which an intersection leaves a point.
//!
//! Where the sheets cross at an angle there are two, along the cross product of the normals. Where they are tangent, or
//! one has a pole, there may be any number. They are then found as the zeros of the height of one sheet above the other
//! around a small circle, which asks for no derivatives and so holds for contact of any order.

use std::f64::consts::TAU;

use super::pair::{Pair, Station};
use super::scan::{Reading, profile, zero_between};
use crate::geom::SurfaceKind;
use crate::math::{DVec3, Frame, Interval};

/// Below this sine of the angle between the sheets, the cross product is not trusted to show all the ways out.
pub const LEAST_SINE: f64 = 0.01;

/// The first circle's radius and the last one's, as shares of the pair's size, and the factor from one to the next.
const RADII: (f64, f64, f64) = (1e-4, 0.06, 3.0);

const STEPS_AROUND: usize = 24;

#[derive(Clone, Copy, Debug)]
pub struct Exit {
    /// A point of the branch at which it is regular: the stop itself, or where the branch crosses the circle.
    pub station: Station,
    /// The unit tangent there, pointing away from the stop.
    pub heading: DVec3,
    pub is_used: bool,
}

/// A point at which section curves end.
#[derive(Clone, Debug)]
pub struct Stop {
    pub station: Station,
    /// The radius of the circle on which the exits lie; 0 at a regular point.
    pub radius: f64,
    pub exits: Vec<Exit>,
    /// How far it may be from the sheets.
    pub reach: f64,
    /// Whether the branch [passes it by](is_aside). It then has no exits.
    pub is_aside: bool,
}

/// Whether a point that is within `reach` of both sheets is too far from their intersection to be an end of it.
///
/// Sheets that cross at a small angle are in contact over a band, and an edge that runs in the band has one vertex for
/// all that stretch. Ending a section there would take a tolerance as wide as the band. So the section is followed to
/// where it truly crosses the edge, and asks for a vertex of its own.
pub fn is_aside(pair: &Pair, distance: f64, reach: f64) -> bool {
    /// The growth of a tolerance that is not worth a vertex: as a factor, and as a share of the pair's size.
    const FEW: f64 = 5.0;
    const SLIGHT: f64 = 1e-6;
    distance > (FEW * reach.max(pair.tolerance)).max(SLIGHT * pair.size)
}

impl Stop {
    pub fn regular(station: Station, reach: f64) -> Self {
        let exits = [1.0, -1.0].map(|sign| Exit { station, heading: sign * station.cross.normalize(), is_used: false });
        Self { station, radius: 0.0, exits: exits.to_vec(), reach, is_aside: false }
    }

    /// Marks as used the exit that leads to `point`, if one does.
    pub fn close_towards(&mut self, point: DVec3) {
        let towards = (point - self.station.point).normalize_or_zero();
        self.exits.iter_mut().for_each(|exit| exit.is_used |= exit.heading.dot(towards) > 0.9);
    }

    /// The stop at a point that is on both sheets within `reach`. No other stop is nearer than `room`.
    pub fn new(pair: &Pair, point: DVec3, reach: f64, room: f64) -> Self {
        let found = pair.locate(point);
        // A sphere is smooth at its poles, though its parameters are not.
        let is_pointed = |k: &usize| {
            !matches!(pair.sheets[*k].surface.kind(), SurfaceKind::Sphere { .. })
                && pair.sheets[*k].idle_at(found.uvs[*k], reach).is_some()
        };
        let (pointed, sine) = ((0..2).find(is_pointed), found.cross.length());
        if pointed.is_none()
            && (sine >= LEAST_SINE || keeps_its_angle(pair, &found))
            && let Some(station) = pair.solve(point, found.uvs, None, 4.0 * reach / sine)
        {
            return match is_aside(pair, station.point.distance(point), reach) {
                true => Self { station: found, radius: 0.0, exits: Vec::new(), reach, is_aside: true },
                false => Self::regular(station, reach),
            };
        }
        let station = if pointed.is_some() { found } else { pair.amid(point, found.uvs) };
        let circle = Circle { pair, station, reach, pointed };
        let (mut radius, largest) = ((RADII.0 * pair.size).max(20.0 * reach), (RADII.1 * pair.size).min(0.4 * room));
        loop {
            radius = radius.min(largest);
            let (exits, is_clear) = circle.exits(radius);
            if is_clear || radius == largest {
                return Self { station, radius, exits, reach, is_aside: false };
            }
            radius *= RADII.2;
        }
    }
}

/// Whether sheets that cross at a small angle keep that angle until they are clear of each other, as a surface and a copy
/// that is slightly displaced do. There is then no tangency near, and the branch is as regular as any.
fn keeps_its_angle(pair: &Pair, station: &Station) -> bool {
    /// The height that counts as clear, in tolerances; and the share by which the cross product may change on the way.
    const CLEAR: f64 = 1.5;
    const MOST_CHANGE: f64 = 0.5;
    let (along, sine) = station.cross.normalize_and_length();
    let radius = CLEAR * pair.tolerance / sine;
    let across = along.cross(pair.sheets[0].probe(station.point, station.uvs[0]).normal);
    // The other sheet's normal is read at a point of the first. Past a border there is nothing to read.
    let keeps = |way: DVec3| {
        let own = pair.sheets[0].probe(station.point + radius * way, station.uvs[0]);
        let theirs = pair.sheets[1].probe(own.foot, station.uvs[1]);
        let own = pair.sheets[0].probe(theirs.foot, own.uv);
        own.normal.cross(theirs.normal).distance(station.cross) <= MOST_CHANGE * sine
    };
    radius <= RADII.1 * pair.size && [along, -along, across, -across].into_iter().all(keeps)
}

/// The circles around a station on one of the sheets: the one that has a pole there, if either has.
struct Circle<'a> {
    pair: &'a Pair<'a>,
    station: Station,
    reach: f64,
    pointed: Option<usize>,
}

impl Circle<'_> {
    /// The exits at a radius, and whether the heights around it were all clear enough of zero to be sure of them.
    fn exits(&self, radius: f64) -> (Vec<Exit>, bool) {
        let own = self.pointed.unwrap_or(0);
        let (sheet, other, centre) = (&self.pair.sheets[own], &self.pair.sheets[1 - own], self.station.uvs[own]);
        let idle = self.pointed.and_then(|_| sheet.idle_at(centre, self.reach));
        let frame = Frame::around(self.station.point, sheet.probe(self.station.point, centre).normal);
        // A point of the circle, its velocity, and its parameters.
        let around = |at: f64| {
            let Some(idle) = idle else {
                let (outward, onward) = frame.radial(at);
                let found = sheet.locate_from(frame.origin + radius * outward, centre);
                let point = frame.origin + radius * outward - found.height * found.normal;
                return (point, radius * onward.reject_from_normalized(found.normal), found.uv);
            };
            let (across, pole) = (idle.other(), idle.other().of(centre));
            let inward = sheet.rect.along(across).mid() - pole;
            let excess = |share: f64| {
                sheet
                    .surface
                    .point(idle.pair(sheet.rect.along(idle).mid(), pole + share * inward))
                    .distance(frame.origin)
                    - radius
            };
            let share = if excess(1.0) > 0.0 {
                crate::math::bracketed_root(excess, (0.0, -radius), (1.0, excess(1.0)))
            } else {
                1.0
            };
            let uv = idle.pair(at, pole + share * inward);
            let tangents = sheet.surface.tangents(uv);
            (tangents[0], tangents[1 + idle as usize], uv)
        };
        // From a pole, no search knows which way to go.
        let guess = Some(self.station.uvs[1 - own]).filter(|&uv| other.idle_at(uv, self.reach).is_none());
        let foot = |point: DVec3| guess.map_or_else(|| other.locate(point), |guess| other.locate_from(point, guess));
        let mut height = |at: f64| {
            let (point, velocity, _) = around(at);
            let found = foot(point);
            (found.height, found.normal.dot(velocity))
        };
        // The start is an odd angle, which no designed shape has a branch at.
        let range = idle.map_or(Interval::new(0.123, 0.123 + TAU), |idle| sheet.rect.along(idle));
        let floor = (0.5 * self.pair.tolerance).max(3.0 * self.station.gap);
        let mut readings = profile(range, STEPS_AROUND, &[], floor, &mut height);
        let is_clear = |reading: &Reading| reading.value.abs() > 10.0 * floor;
        let all_clear =
            readings.iter().any(is_clear) && readings.iter().filter(|reading| reading.is_turn).all(is_clear);
        readings.retain(|reading| reading.value.abs() > floor);
        if let Some(&first) = readings.first().filter(|_| idle.is_none()) {
            readings.push(Reading { at: first.at + TAU, ..first });
        }
        let zeros: Vec<f64> = readings
            .windows(2)
            .filter(|pair| pair[0].value * pair[1].value < 0.0)
            .map(|pair| zero_between(&pair[0], &pair[1], &mut height))
            .collect();
        let exit = |at: f64| {
            let (point, _, uv) = around(at);
            let mut uvs = [foot(point).uv; 2];
            uvs[own] = uv;
            let (station, outward) = (self.pair.at(point, uvs), (point - frame.origin).normalize());
            let heading = station.cross.try_normalize().map_or(outward, |along| along * along.dot(outward).signum());
            (station.gap <= self.pair.tolerance.max(self.reach)).then_some(Exit { station, heading, is_used: false })
        };
        (zeros.into_iter().filter_map(exit).collect(), all_clear)
    }
}
