//! A field of velocities on a point, a curve or a surface.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::carrier::{Carrier, Spot};
use super::{Size, Sparse};
use crate::error::{Error, Result};
use crate::geom::moving::Definition;
use crate::math::{DVec2, DVec3};

/// How the velocities of a field are worked out.
pub(super) trait Law: Send + Sync {
    /// For each parameter, a velocity with which a point of the field's carrier would stay on it. Only the part that
    /// is square to the carrier has a meaning.
    fn velocities(&self, own: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>>;

    /// The rates of the numbers of the carrier, if they are known.
    fn definitions(&self) -> Option<Sparse<Definition>> {
        None
    }

    /// The radius of the ball that has left the carrier, if one has.
    fn radius(&self) -> Option<Size> {
        None
    }

    /// Why there are no velocities, if that is so everywhere.
    fn why_unknown(&self) -> Option<Error> {
        None
    }
}

struct Data {
    carrier: Carrier,
    /// None if it is at rest.
    law: Option<Box<dyn Law>>,
}

/// How a point, a curve or a surface moves with each parameter. It is immutable and shared.
#[derive(Clone)]
pub struct Field(Arc<Data>);

/// One thread's run of questions to fields. Each search starts where the last on the same field ended.
pub struct Probe {
    /// The number of parameters.
    pub count: usize,
    last: FxHashMap<usize, DVec2>,
}

impl Probe {
    pub fn new(count: usize) -> Self {
        Self { count, last: FxHashMap::default() }
    }

    pub(super) fn zeros(&self) -> Vec<DVec3> {
        vec![DVec3::ZERO; self.count]
    }

    /// The place for the start of the next search that belongs to `owner`.
    pub(super) fn memory<T>(&mut self, owner: &T) -> std::collections::hash_map::Entry<'_, usize, DVec2> {
        self.last.entry(std::ptr::from_ref(owner).addr())
    }

    pub(super) fn recall<T>(&self, owner: &T) -> Option<DVec2> {
        self.last.get(&std::ptr::from_ref(owner).addr()).copied()
    }
}

/// The law of an entity whose derivative is not known. It does no harm until it is asked for.
struct Unknown(Error);

impl Law for Unknown {
    fn velocities(&self, _: &Field, _: DVec3, _: &mut Probe) -> Result<Vec<DVec3>> {
        Err(self.0.clone())
    }

    fn why_unknown(&self) -> Option<Error> {
        Some(self.0.clone())
    }
}

impl Field {
    pub(super) fn new(carrier: impl Into<Carrier>, law: impl Law + 'static) -> Self {
        Self(Arc::new(Data { carrier: carrier.into(), law: Some(Box::new(law)) }))
    }

    pub fn still(carrier: impl Into<Carrier>) -> Self {
        Self(Arc::new(Data { carrier: carrier.into(), law: None }))
    }

    pub(super) fn unknown(carrier: impl Into<Carrier>, why: Error) -> Self {
        Self::new(carrier, Unknown(why))
    }

    pub fn is_still(&self) -> bool {
        self.0.law.is_none()
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn carrier(&self) -> &Carrier {
        &self.0.carrier
    }

    /// As [`Law::velocities`].
    pub fn velocities(&self, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        match &self.0.law {
            Some(law) => law.velocities(self, point, probe),
            None => Ok(probe.zeros()),
        }
    }

    /// The parts of the velocities along a direction.
    pub(super) fn speeds(&self, point: DVec3, along: DVec3, probe: &mut Probe) -> Result<Vec<f64>> {
        Ok(self.velocities(point, probe)?.iter().map(|velocity| velocity.dot(along)).collect())
    }

    /// As [`Law::definitions`].
    pub(super) fn definitions(&self) -> Option<Sparse<Definition>> {
        self.0.law.as_ref().map_or(Some(Vec::new()), |law| law.definitions())
    }

    pub(super) fn why_unknown(&self) -> Option<Error> {
        self.0.law.as_ref()?.why_unknown()
    }

    pub(super) fn radius(&self) -> Option<Size> {
        self.0.law.as_ref()?.radius()
    }

    /// The foot on the carrier of a point that should be at the distance `height` from it.
    pub(super) fn locate(&self, point: DVec3, height: f64, probe: &mut Probe) -> Spot {
        let spot = self.carrier().locate(point, height, probe.recall(&*self.0));
        self.suggest(spot.uv, probe);
        spot
    }

    /// Says where the next search should start. A wrong suggestion only costs time.
    pub(super) fn suggest(&self, uv: DVec2, probe: &mut Probe) {
        probe.memory(&*self.0).insert_entry(uv);
    }

    /// How far a point is from being at the distance `height` from the carrier.
    pub(super) fn miss(&self, point: DVec3, height: f64) -> f64 {
        (self.carrier().locate(point, height, None).point.distance(point) - height).abs()
    }
}
