//! Giving every occurrence bodies of its own.

use rustc_hash::FxHashSet;

use super::Document;
use crate::io::appearance::{self, Colour, NAME};
use crate::io::{Model, Part, limits, units};
use kernel::error::Result;
use kernel::math::{Order, Transform, effort, parallel};
use kernel::topo::Value;

/// A body of a product, where one chain of occurrences puts it.
pub struct Instance<'a> {
    pub part: &'a Part,
    pub placement: Transform,
    /// That of the outermost occurrence that has one.
    colour: Option<Colour>,
    /// That of its product, which stands in for the body's own.
    name: &'a str,
    /// Whether it can be the product's very body: it is not moved, and no other instance is that body.
    is_original: bool,
}

impl std::borrow::Borrow<Part> for Instance<'_> {
    fn borrow(&self) -> &Part {
        self.part
    }
}

impl Instance<'_> {
    /// The body in its place, with its name and its colour.
    pub fn placed(&self) -> Result<Part> {
        let mut part = if self.is_original { self.part.clone() } else { self.part.transformed(&self.placement)? };
        let id = part.body.id();
        if let Some(colour) = self.colour {
            appearance::paint(part.labels.entry(id).or_default(), colour);
        }
        if !is_stand_in(self.name) && part.labels.get(&id).is_none_or(|own| own.get(NAME).is_none()) {
            part.labels.entry(id).or_default().put(NAME, Value::text(self.name.as_bytes()));
        }
        Ok(part)
    }
}

/// Whether a product's name is none, or only the number that a writer gave a body without one.
fn is_stand_in(name: &str) -> bool {
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || b". ".contains(&byte));
    let numbered = ["Body ", "Open CASCADE STEP translator "].into_iter().find_map(|start| name.strip_prefix(start));
    name.is_empty() || numbered.is_some_and(is_number)
}

impl Document {
    /// The wires, the face bodies, the sheets and the solids. Of each, a product's own come before its occurrences'.
    pub fn instances(&self) -> Result<Vec<Instance<'_>>> {
        let counts = self.body_counts()?;
        let (mut instances, mut originals) = (Vec::with_capacity(counts[self.root]), FxHashSet::default());
        let mut pending = vec![(self.root, Transform::IDENTITY, None)];
        while let Some((place, placement, colour)) = pending.pop() {
            limits::require_usable(&placement)?;
            let product = &self.products[place];
            for part in &product.parts {
                let is_original = placement.is_identity() && originals.insert(part.body.id());
                instances.push(Instance { part, placement, colour, name: &product.name, is_original });
            }
            let filled = product.occurrences.iter().rev().filter(|own| counts[own.product] > 0);
            pending.extend(filled.map(|own| (own.product, own.placement.then(&placement), colour.or(own.colour))));
        }
        instances.order_by(|instance| instance.part.body.rank());
        Ok(instances)
    }

    pub fn flatten(&self) -> Result<Model> {
        let instances = self.instances()?;
        limits::require_room_for(instances.iter().map(|instance| &instance.part.body))?;
        // The size of the copies has been checked, and may well be more than that of a file accounts for.
        let parts = effort::limited(usize::MAX, || parallel::map(&instances, Instance::placed).into_iter().collect())?;
        // Each body names its unit, and goes on doing so when it is taken out of the model.
        let mut attributes = self.attributes.clone();
        attributes.remove(units::ATTRIBUTE);
        Ok(Model { parts, extras: Vec::new(), attributes, warnings: self.warnings.clone() })
    }
}
