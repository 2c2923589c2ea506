//! Matching closed sections by the directions in which their points are seen from their centres.
//!
//! A direction is carried from each section's plane to the next by the least rotation between their normals. Angles
//! are in turns, from the start of the first section.

use std::f64::consts::TAU;

use glam::DQuat;

use super::align::SNAP;
use super::section::{Slot, normal};
use crate::math::{DVec3, Frame, Interval, Order, bracketed_root, least_by};

/// The steps of a slot over which the direction is followed. Each must turn by less than half a turn.
const STEPS: usize = 16;

/// A section as it is seen from its centre.
struct View<'a> {
    slots: &'a [Slot],
    frame: Frame,
    /// For each slot, the rising angles at its steps.
    angles: Vec<Vec<f64>>,
}

/// An angle, moved by whole turns to be as near as it can to `near`.
fn unwrapped(angle: f64, near: f64) -> f64 {
    angle + (near - angle).round()
}

impl<'a> View<'a> {
    /// `None` unless the direction turns forwards all the way round.
    fn new(slots: &'a [Slot], before: Option<&Frame>) -> Option<Self> {
        let points: Vec<DVec3> =
            slots.iter().flat_map(|slot| Interval::UNIT.steps(STEPS).map(|at| slot.at(at))).collect();
        let lengths = || points.windows(2).map(|pair| pair[0].distance(pair[1]));
        let moment: DVec3 =
            points.windows(2).zip(lengths()).map(|(pair, length)| pair[0].midpoint(pair[1]) * length).sum();
        let (centre, z) = (moment / lengths().sum::<f64>(), normal(&points).try_normalize()?);
        let x = before.map_or(points[0] - centre, |before| DQuat::from_rotation_arc(before.z, z) * before.x);
        let y = z.cross(x).try_normalize()?;
        let mut view = Self { slots, frame: Frame { origin: centre, x: y.cross(z), y, z }, angles: Vec::new() };
        let mut last = view.angle(points[0]);
        for slot in points.chunks(STEPS + 1) {
            let follow = |&point: &DVec3| {
                last = unwrapped(view.angle(point), last);
                last
            };
            let angles = slot.iter().map(follow).collect();
            view.angles.push(angles);
        }
        let turns_once = (last - view.angles[0][0] - 1.0).abs() < SNAP;
        (turns_once && view.angles.iter().all(|own| own.is_sorted_by(|a, b| a < b))).then_some(view)
    }

    fn angle(&self, point: DVec3) -> f64 {
        self.frame.local(point).truncate().to_angle() / TAU
    }

    /// The fraction of a slot's range at which it is seen at an angle.
    fn fraction(&self, slot: usize, angle: f64) -> f64 {
        let angles = &self.angles[slot];
        let step = angles.partition_point(|&own| own <= angle).clamp(1, STEPS) - 1;
        let [low, high] = [step, step + 1].map(|i| (i as f64 / STEPS as f64, angles[i] - angle));
        bracketed_root(|at| unwrapped(self.angle(self.slots[slot].at(at)), angle) - angle, low, high)
    }
}

/// Each section cut wherever any has a node, and started where the first one starts.
pub fn cut_alike(sections: &[&[Slot]]) -> Option<Vec<Vec<Slot>>> {
    let mut views: Vec<View> = Vec::new();
    for slots in sections {
        views.push(View::new(slots, views.last().map(|view| &view.frame))?);
    }
    // The directions of all the nodes, and for each section the ones that its own nodes stand for.
    let (mut rays, mut own_rays) = (Vec::<f64>::new(), Vec::<Vec<usize>>::new());
    for view in &views {
        let (known, mut own) = (rays.len(), Vec::new());
        for start in view.angles.iter().map(|angles| angles[0]) {
            let apart = |&ray: &usize| (unwrapped(rays[ray], start) - start).abs();
            let near = least_by((0..known).filter(|ray| !own.contains(ray)), apart).filter(|ray| apart(ray) <= SNAP);
            own.push(near.unwrap_or_else(|| {
                rays.push(start);
                rays.len() - 1
            }));
        }
        own_rays.push(own);
    }
    let mut order: Vec<usize> = (0..rays.len()).collect();
    order.order_by(|&ray| (rays[ray] - rays[0]).rem_euclid(1.0));
    let cut = |(view, own): (&View, &Vec<usize>)| {
        let first = order.iter().position(|&ray| ray == own[0])?;
        let mut round = order.iter().cycle().skip(first + 1).take(order.len()).copied();
        let mut parts = Vec::new();
        for (place, slot) in view.slots.iter().enumerate() {
            let (end, span) =
                (own[(place + 1) % own.len()], Interval::new(view.angles[place][0], view.angles[place][STEPS]));
            let mut stops = vec![0.0];
            for ray in round.by_ref().take_while(|&ray| ray != end) {
                let angle =
                    Some(unwrapped(rays[ray], span.mid())).filter(|&angle| span.lo < angle && angle < span.hi)?;
                stops.push(view.fraction(place, angle));
            }
            stops.push(1.0);
            parts.extend(stops.windows(2).map(|pair| slot.part(Interval::new(pair[0], pair[1]))));
        }
        (parts.len() == order.len()).then_some(())?;
        parts.rotate_right(first);
        Some(parts)
    };
    views.iter().zip(&own_rays).map(cut).collect()
}
