//! Placements that mirror or scale, for formats whose occurrences can only turn and move.

use rustc_hash::FxHashMap;

use super::{Document, Occurrence, Product};
use kernel::error::Result;
use kernel::math::Transform;

/// What a placement becomes when both of its spaces are transformed `by`.
pub fn conjugated(placement: &Transform, by: &Transform) -> Transform {
    if by.is_identity() { *placement } else { without_rounding(&by.inverse().then(placement).then(by)) }
}

/// The transform, with a scale that differs from 1 only by rounding made exact.
fn without_rounding(transform: &Transform) -> Transform {
    Transform::from_rows(&transform.rows()).unwrap_or(*transform)
}

/// The scale and the mirror, both about the origin, that a transform has besides a rigid motion.
fn deformation(transform: &Transform) -> Result<Transform> {
    /// A scale this near to 1 is the rounding of a matrix.
    const RIGID: f64 = 1e-12;
    let scale = if (transform.scale() - 1.0).abs() < RIGID { 1.0 } else { transform.scale() };
    let x = scale * transform.hand();
    Transform::from_rows(&[x, 0.0, 0.0, 0.0, 0.0, scale, 0.0, 0.0, 0.0, 0.0, scale, 0.0])
}

struct Variants<'a> {
    source: &'a Document,
    /// The number of bodies in each of its products.
    counts: Vec<usize>,
    made: Vec<Product>,
    /// The place of each variant, by its product and its signed scale.
    places: FxHashMap<(usize, u64), usize>,
}

impl Document {
    /// The same shapes with rigid placements: a product has a variant for each way in which it is mirrored or scaled.
    /// Only the products that the root reaches are kept, each after those that occur in it.
    pub fn with_rigid_placements(&self) -> Result<Self> {
        let counts = self.body_counts()?;
        let mut variants = Variants { source: self, counts, made: Vec::new(), places: FxHashMap::default() };
        let root = variants.of(self.root, &Transform::IDENTITY)?;
        Ok(Self { products: variants.made, root, attributes: self.attributes.clone(), warnings: Vec::new() })
    }
}

impl Variants<'_> {
    fn of(&mut self, place: usize, by: &Transform) -> Result<usize> {
        // A product without bodies is the same at any scale.
        let by = if self.counts[place] == 0 { &Transform::IDENTITY } else { by };
        let key = (place, (by.scale() * by.hand()).to_bits());
        if let Some(&known) = self.places.get(&key) {
            return Ok(known);
        }
        let product = &self.source.products[place];
        let parts =
            product.parts.iter().map(|part| if by.is_identity() { Ok(part.clone()) } else { part.transformed(by) });
        let mut variant = Product::new(product.name.clone(), parts.collect::<Result<_>>()?);
        for occurrence in &product.occurrences {
            let whole = occurrence.placement.then(by);
            let inner = deformation(&whole)?;
            let placement = if inner.is_identity() { whole } else { without_rounding(&inner.inverse().then(&whole)) };
            variant.occurrences.push(Occurrence {
                product: self.of(occurrence.product, &inner)?,
                placement,
                ..occurrence.clone()
            });
        }
        self.made.push(variant);
        self.places.insert(key, self.made.len() - 1);
        Ok(self.made.len() - 1)
    }
}
