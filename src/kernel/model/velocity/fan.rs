//! The part of a chamfer that goes round a bend which is tighter than the chamfer is wide.
//!
//! Its lines all start from one hub, where the contacts of the plain parts before and after it cross. Their other ends are
//! those of the plain chamfer.

use super::chamfer::Chamfer;
use super::field::Law;
use super::meeting::Meeting;
use super::{Field, Probe};
use crate::error::Result;
use crate::math::{DVec2, DVec3};
use crate::topo::{Class, Face, Index};

/// The shape of a fan. It is a spline with u along the chamfer, and straight lines in v.
#[derive(Clone)]
pub struct Spokes {
    face: Face,
    hub: DVec3,
    /// The v of the border that is across from the hub.
    rim: f64,
}

impl Spokes {
    /// Those of a chamfer's face, if it is a fan.
    pub fn of(face: &Face) -> Option<Self> {
        let surface = Some(face.surface().bare()).filter(|own| !own.is_analytic())?;
        let (range, point) = (surface.range(), |u: f64, v: f64| surface.point(DVec2::new(u, v)));
        let is_hub = |v: f64| range.u.steps(2).all(|u| point(u, v).distance(point(range.u.lo, v)) <= face.tolerance());
        let side = (0..2).find(|&side| is_hub(range.v.ends()[side]))?;
        Some(Self { face: face.clone(), hub: point(range.u.lo, range.v.ends()[side]), rim: range.v.ends()[1 - side] })
    }

    /// The far end of the line at a value of u.
    pub fn end(&self, u: f64) -> DVec3 {
        let surface = self.face.surface().bare();
        surface.point(DVec2::new(surface.range().u.clamp(u), self.rim))
    }

    /// The field of the fan, given those of the other faces of its body. `is_fan` says which of those are fans too.
    pub fn field(
        self,
        chamfer: Chamfer,
        index: &Index,
        fields: &[Field],
        is_fan: impl Fn(usize) -> bool,
    ) -> Option<Field> {
        let node = index.nodes.iter().position(|node| node.point().distance(self.hub) <= 2.0 * node.tolerance())?;
        let plain = index.above(Class::Node, node, Class::Face).into_iter().filter(|&face| !is_fan(face));
        let parts =
            Some(plain.map(|face| fields[face].clone()).collect::<Vec<_>>()).filter(|parts| parts.len() >= 3)?;
        let hub = Meeting::of(parts).field(&index.nodes[node]);
        Some(Field::new(&self.face.clone(), Fan { chamfer, spokes: self, hub, hub_rates: Default::default() }))
    }
}

struct Fan {
    chamfer: Chamfer,
    spokes: Spokes,
    hub: Field,
    hub_rates: std::sync::OnceLock<Result<Vec<DVec3>>>,
}

impl Law for Fan {
    fn velocities(&self, own: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let (hub, end) = (self.spokes.hub, self.spokes.end(own.locate(point, 0.0, probe).uv.x));
        let at_hub = self.hub_rates.get_or_init(|| self.hub.velocities(hub, &mut Probe::new(probe.count))).clone()?;
        let share = (point - hub).dot(end - hub) / hub.distance_squared(end);
        let at_end = self.chamfer.velocities(own, end, probe)?;
        Ok(at_hub.iter().zip(at_end).map(|(at_hub, at_end)| at_hub.lerp(at_end, share)).collect())
    }
}
