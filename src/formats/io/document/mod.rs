//! What a file holds: products, which have bodies, and occurrences, which place one product in another.
//!
//! A product is held once however often it occurs, so a document is a graph without cycles, and its size is that of its
//! products. Every reader gives one. A [`Model`] is what is left when each occurrence has been given bodies of its own.

mod flatten;
pub(super) mod references;
pub(super) mod variants;

pub use flatten::Instance;

use super::appearance::Colour;
use super::limits::{self, DEEPEST_ASSEMBLY, MOST_INSTANCES};
use super::units::{self, Unit};
use super::{Model, Part};
use kernel::error::Result;
use kernel::math::Transform;
use kernel::topo::Attributes;

/// `P` is what stands for a body. The C surface keeps handles there.
#[derive(Clone, Debug)]
pub struct Document<P = Part> {
    pub products: Vec<Product<P>>,
    /// The place of the product that is the whole. If a file has several at its top, it has no name and places each.
    pub root: usize,
    /// `.lengthUnits` among them is the unit of the placements.
    pub attributes: Attributes,
    /// What the reader had to leave out or found wrong, for the user to be told.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Product<P = Part> {
    pub name: String,
    pub parts: Vec<P>,
    pub occurrences: Vec<Occurrence>,
}

#[derive(Clone, Debug)]
pub struct Occurrence {
    /// The place of the product that occurs.
    pub product: usize,
    /// From that product's coordinates to those of the one that has the occurrence.
    pub placement: Transform,
    pub name: String,
    /// It replaces the colours of the bodies below it, but not those of their faces.
    pub colour: Option<Colour>,
}

impl Occurrence {
    /// One that neither moves nor names nor paints its product.
    pub fn plain(product: usize) -> Self {
        Self { product, placement: Transform::IDENTITY, name: String::new(), colour: None }
    }

    pub fn is_plain(&self) -> bool {
        self.placement.is_identity() && self.name.is_empty() && self.colour.is_none()
    }
}

impl<P> Product<P> {
    pub fn new(name: String, parts: Vec<P>) -> Self {
        Self { name, parts, occurrences: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty() && self.occurrences.is_empty()
    }
}

impl<P> Document<P> {
    pub fn new(root: Product<P>) -> Self {
        Self { products: vec![root], root: 0, attributes: Attributes::default(), warnings: Vec::new() }
    }

    /// The same structure, with something else standing for each body.
    pub fn map_parts<'a, Q>(&'a self, mut convert: impl FnMut(&'a P) -> Result<Q>) -> Result<Document<Q>> {
        let product = |own: &'a Product<P>| {
            let parts = own.parts.iter().map(&mut convert).collect::<Result<_>>()?;
            Ok(Product { name: own.name.clone(), parts, occurrences: own.occurrences.clone() })
        };
        let products = self.products.iter().map(product).collect::<Result<_>>()?;
        Ok(Document { products, root: self.root, attributes: self.attributes.clone(), warnings: self.warnings.clone() })
    }

    /// A product and all that occur in it at any depth, each once and after those that occur in it.
    pub fn below(&self, top: usize) -> Vec<usize> {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.products.len()]);
        let mut path = vec![(top, self.products[top].occurrences.iter())];
        while let Some((product, rest)) = path.last_mut() {
            match rest.find(|own| !std::mem::replace(&mut is_seen[own.product], true)) {
                Some(next) => path.push((next.product, self.products[next.product].occurrences.iter())),
                None => {
                    order.push(*product);
                    path.pop();
                }
            }
        }
        order
    }

    /// For each product that the root reaches, the number of bodies in it at all depths. It is an error if the document
    /// is too deep or too large to be walked occurrence by occurrence.
    pub fn body_counts(&self) -> Result<Vec<usize>> {
        let (mut bodies, mut levels) = (vec![0_usize; self.products.len()], vec![0; self.products.len()]);
        for place in self.below(self.root) {
            let Product { parts, occurrences, .. } = &self.products[place];
            bodies[place] = occurrences.iter().map(|own| bodies[own.product]).fold(parts.len(), usize::saturating_add);
            levels[place] = occurrences.iter().map(|own| levels[own.product] + 1).max().unwrap_or(0);
        }
        ensure!(levels[self.root] <= DEEPEST_ASSEMBLY, Range, "assemblies are nested over {DEEPEST_ASSEMBLY} deep");
        ensure!(bodies[self.root] <= MOST_INSTANCES, Range, "the assemblies come to more than {MOST_INSTANCES} shapes");
        Ok(bodies)
    }

    /// An error unless an occurrence can be put into a product.
    pub fn require_fitting(&self, parent: usize, occurrence: &Occurrence) -> Result<()> {
        let is_circular = self.below(occurrence.product).contains(&parent);
        ensure!(!is_circular, Reference, "product {} would be a part of itself", parent + 1);
        limits::require_usable(&occurrence.placement).map_err(|error| error.with_kind(kernel::error::Kind::Range))
    }

    pub fn unit(&self) -> Option<Unit> {
        Unit::declared(&self.attributes)
    }
}

impl Document {
    /// The bodies of a model as one product without a name, all in one unit. Tessellations are not kept.
    pub fn of(model: &Model) -> Result<Self> {
        let (parts, unit) = units::unified(model)?;
        let mut attributes = model.attributes.clone();
        unit.inspect(|unit| unit.declare(&mut attributes));
        Ok(Self { attributes, warnings: model.warnings.clone(), ..Self::new(Product::new(String::new(), parts)) })
    }

    /// The parts of all the products that the root reaches.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.below(self.root).into_iter().flat_map(|place| &self.products[place].parts)
    }

    /// The document with each body in its unit. If it names none, that is the unit of the first body that does.
    pub fn in_one_unit(mut self) -> Result<Self> {
        let Some(unit) = self.unit().or_else(|| self.parts().find_map(Part::unit)) else { return Ok(self) };
        if self.unit().is_none() {
            unit.declare(&mut self.attributes);
        }
        self.map_parts(|part| part.in_unit(unit))
    }

    /// The same shapes in another unit. A document that names none is only given the name.
    pub fn in_unit(self, unit: Unit) -> Result<Self> {
        let whole = self.in_one_unit()?;
        let scaling = whole.unit().unwrap_or(unit).to(unit);
        let mut converted = whole.map_parts(|part| part.in_unit(unit))?;
        for occurrence in converted.products.iter_mut().flat_map(|product| &mut product.occurrences) {
            occurrence.placement = variants::conjugated(&occurrence.placement, &scaling);
        }
        unit.declare(&mut converted.attributes);
        Ok(converted)
    }
}
