//! The rates that handles keep, and the passage between those and the kernel's [`Motion`].
//!
//! They are on the handle, not on the value, because a copy shares its geometry with the original but not its rates.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::object::{Handle, Value};
use super::tree::{Key, key_of};
use kernel::error::{Kind, Result};
use kernel::geom::moving::Definition;
use kernel::math::tolerance::LINEAR;
use kernel::math::{Dual, Dual3};
use kernel::topo::{EdgeMotion, History, Motion, Shape};

#[derive(Clone)]
pub enum Rates {
    Node(Dual3),
    /// An edge's.
    Range([Dual; 2]),
    /// Without its base, whose rates are on the base's handle.
    Geometry(Arc<Definition>),
}

impl Rates {
    fn reals(&self) -> Vec<Dual> {
        match self {
            Self::Node(point) => point.parts().to_vec(),
            Self::Range(range) => range.to_vec(),
            Self::Geometry(own) => own.reals(),
        }
    }

    /// Whether two sets of rates for one object are the same but for rounding.
    fn agrees(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(Self::reals);
        let size = own.iter().map(|own| own.rate.abs()).fold(1.0, f64::max);
        own.len() == other.len() && own.iter().zip(other).all(|(a, b)| (a.rate - b.rate).abs() <= 1e-9 * size)
    }
}

/// Rates that are to be stored together, or not at all.
#[derive(Default)]
pub struct Update(FxHashMap<Handle, Option<Rates>>);

impl Update {
    pub fn put(&mut self, handle: Handle, rates: Rates) -> Result<()> {
        let is_finite = rates.reals().iter().all(|own| own.rate.is_finite());
        ensure!(is_finite, Degenerate, "the shape has no derivative at these values");
        if let Some(Some(other)) = self.0.insert(handle, Some(rates.clone())) {
            ensure!(rates.agrees(&other), Geometry, "two parts share their geometry, but move in different ways");
        }
        Ok(())
    }

    /// Adds a curve or a surface, and its bases.
    pub fn put_geometry(&mut self, handle: Handle, mut own: Definition) -> Result<()> {
        ensure!(own.fits(&handle.plain_definition()?), Geometry, "the geometry was not made of these inputs");
        if let Some((base, definition)) = handle.links().reference.zip(own.base.take()) {
            self.put_geometry(base, *definition)?;
        }
        self.put(handle, Rates::Geometry(Arc::new(own)))
    }

    pub fn store(self) {
        self.0.into_iter().for_each(|(handle, rates)| *handle.rates.lock() = rates);
    }
}

impl Handle {
    /// This object and all below it that can have rates, each once. If `parts_only`, geometry is left out.
    fn movers(self, parts_only: bool) -> Vec<Self> {
        let (mut found, mut seen, mut next) = (vec![self], FxHashSet::default(), 0);
        while let Some(handle) = found.get(next) {
            let links = handle.links();
            let counts = |below: &Self| match below.value {
                Value::Curve(_) | Value::Surface(_) => !parts_only,
                _ => below.shape().is_ok(),
            };
            found.extend(links.children.iter().chain(&links.reference).filter(|&own| counts(own) && seen.insert(*own)));
            next += 1;
        }
        found
    }

    /// The handles of the topology at and below this object.
    pub fn moving_parts(self) -> Vec<Self> {
        self.movers(true)
    }

    pub fn require_movable(self) -> Result<()> {
        match self.value {
            Value::Pcurve(_) | Value::Curve(_) | Value::Surface(_) | Value::Shape(_) => Ok(()),
            _ => Err(self.is_not(Kind::NotGeometry, "geometry, or topology from a Node to a Body")),
        }
    }

    pub fn has_rates(self) -> bool {
        let needs_none = |own: &Self| own.shape().is_ok_and(|shape| !matches!(shape, Shape::Node(_) | Shape::Edge(_)));
        self.movers(false).iter().all(|own| needs_none(own) || own.rates.lock().is_some())
    }

    pub fn clear_rates(self) {
        self.movers(false).into_iter().for_each(|own| *own.rates.lock() = None);
    }

    /// Gives the parts of a new body the rates of the handles that it was made of. Geometry that several of those
    /// share, with different rates, gets none.
    pub fn inherit_rates(self, children: &[Self], history: &History) {
        let mut known = FxHashMap::default();
        for handle in children.iter().flat_map(|child| child.movers(false)) {
            let (Some(key), own) = (key_of(&handle.value), handle.rates.lock().clone()) else { continue };
            match known.entry(key) {
                Entry::Vacant(slot) => drop(slot.insert(own)),
                Entry::Occupied(mut slot) => {
                    drop(slot.get_mut().take_if(|other| !own.is_some_and(|own| own.agrees(other))))
                }
            }
        }
        if known.values().any(Option::is_some) {
            let source =
                |key: Key| if let Key::Topology(id) = key { Key::Topology(history.sources(id)[0]) } else { key };
            for handle in self.movers(false) {
                *handle.rates.lock() = key_of(&handle.value).and_then(|key| known.get(&source(key)).cloned().flatten());
            }
        }
    }

    pub fn node_rates(self) -> Result<Dual3> {
        match *self.rates.lock() {
            Some(Rates::Node(point)) => Ok(point),
            _ => bail!(NoData, "a Node has no rates"),
        }
    }

    pub fn range_rates(self) -> Result<[Dual; 2]> {
        match *self.rates.lock() {
            Some(Rates::Range(range)) => Ok(range),
            _ => bail!(NoData, "the range of an Edge has no rates"),
        }
    }

    /// The definition of a curve or a surface at rest.
    pub fn plain_definition(self) -> Result<Definition> {
        match &self.value {
            Value::Curve(curve) => Ok(Definition::of_curve(curve)),
            Value::Surface(surface) => Ok(Definition::of_surface(surface)),
            _ => Err(self.is_not(Kind::Geometry, "a curve or a surface")),
        }
    }

    /// The moving definition of a curve or a surface, with its base's.
    pub fn definition(self) -> Result<Arc<Definition>> {
        let Some(Rates::Geometry(own)) = self.rates.lock().clone() else {
            bail!(NoData, "a curve or a surface has no rates")
        };
        let Some(base) = self.links().reference else { return Ok(own) };
        Ok(Arc::new(Arc::unwrap_or_clone(own).on(Some(Arc::unwrap_or_clone(base.definition()?)))))
    }

    /// The motion of topology; an error unless all of it has rates.
    pub fn motion(self) -> Result<Motion> {
        let mut motion = Motion::default();
        for handle in self.moving_parts() {
            let links = handle.links();
            let geometry = links.reference.map(|own| own.definition().map(Arc::unwrap_or_clone)).transpose()?;
            match handle.shape()? {
                Shape::Node(node) => drop(motion.nodes.insert(node.id(), handle.node_rates()?)),
                Shape::Edge(edge) => {
                    let ends =
                        [links.children[0].node_rates()?, links.children[links.children.len() - 1].node_rates()?];
                    motion.edges.insert(edge.id(), EdgeMotion { curve: geometry, range: handle.range_rates()?, ends });
                }
                other => motion.surfaces.extend(geometry.map(|own| (other.id(), own))),
            }
        }
        Ok(motion)
    }

    /// Stores the motion of topology, if it has that topology's values. A face that it leaves out loses its rates.
    pub fn set_motion(self, motion: &Motion) -> Result<()> {
        let mut update = Update::default();
        for handle in self.moving_parts() {
            let (shape, reference) = (handle.shape()?, handle.links().reference);
            let geometry = match shape {
                Shape::Node(node) => {
                    let own = motion.nodes.get(&node.id());
                    let own = own.filter(|own| own.value.distance(node.point()) <= node.tolerance().max(LINEAR));
                    let own = own
                        .ok_or_else(|| error!(Geometry, "the Node at {} was not made of these inputs", node.point()))?;
                    update.put(handle, Rates::Node(Dual3::new(node.point(), own.rate)))?;
                    None
                }
                Shape::Edge(edge) => {
                    let own = motion.edges.get(&edge.id()).filter(|own| own.fits(edge));
                    let own = own.ok_or_else(|| error!(Geometry, "an Edge was not made of these inputs"))?;
                    update.put(
                        handle,
                        Rates::Range([0, 1].map(|end| Dual::new(edge.range().ends()[end], own.range[end].rate))),
                    )?;
                    own.curve.as_ref()
                }
                _ => motion.surfaces.get(&shape.id()),
            };
            match (reference, geometry, shape) {
                (Some(reference), Some(own), _) => update.put_geometry(reference, own.clone())?,
                (Some(reference), None, Shape::Face(_)) => drop(update.0.entry(reference).or_default()),
                _ => {}
            }
        }
        update.store();
        Ok(())
    }
}
