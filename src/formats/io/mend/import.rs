//! From what a reader has made of a file to a document.

use std::path::Path;

use super::assembly::{Group, Held, Member};
use super::finish::finished;
use super::{Found, cover_gaps, turned};
use crate::io::appearance;
use crate::io::document::references::Reference;
use crate::io::document::{Document, Occurrence, Product};
use crate::io::{LoadOptions, Part, limits, units};
use kernel::error::Result;
use kernel::math::{Transform, effort, parallel};
use kernel::topo::{Attributes, Body, Value};

#[derive(Default)]
pub struct Import {
    /// The bodies of each shape that the file defines.
    pub shapes: Vec<Vec<Found>>,
    /// As [`super::assembly::gather`] gives them.
    pub groups: Vec<Group>,
    /// The name of the unit of length, if the format has one.
    pub unit: Option<String>,
    /// The distance within which the file takes points to be the same, in that unit.
    pub precision: f64,
    pub warnings: Vec<String>,
}

impl Import {
    /// For shapes that stand where they belong.
    pub fn unplaced(shapes: Vec<Vec<Found>>) -> Self {
        let members = (0..shapes.len()).map(|place| Member::new(Held::Shape(place), Transform::IDENTITY));
        Self { groups: vec![Group::of(members.collect())], shapes, ..Self::default() }
    }

    /// For bodies that also have their pcurves and seams, and the reasons why others could not be made.
    pub fn of(bodies: Vec<Body>, losses: Vec<kernel::error::Error>) -> Self {
        let found = |(place, body): (usize, Body)| {
            cover_gaps(&body, |_| true);
            Found::whole(format!("body {}", place + 1), turned(&body), "")
        };
        let warnings = losses.iter().map(|loss| format!("{loss}; it is left out")).collect();
        Self { warnings, ..Self::unplaced(vec![bodies.into_iter().enumerate().map(found).collect()]) }
    }

    /// Makes a shape of each of a file's items. Loose edges are left out, unless they are asked for or all there is.
    pub fn convert<T: Sync>(
        &mut self,
        items: &[T],
        options: LoadOptions,
        is_loose: impl Fn(&T) -> bool + Sync,
        convert: impl Fn(&T) -> Result<Vec<Found>> + Sync,
    ) -> Result<()> {
        let pass = |loose: bool| {
            let own = |item: &T| if is_loose(item) == loose { convert(item) } else { Ok(Vec::new()) };
            parallel::map(items, own).into_iter().collect::<Result<Vec<_>>>()
        };
        self.shapes = pass(false)?;
        let is_elsewhere = self.groups.iter().any(|group| group.reference.is_some());
        if options.keep_loose || !is_elsewhere && self.shapes.iter().flatten().all(|found| found.body.is_none()) {
            self.shapes.iter_mut().zip(pass(true)?).for_each(|(shape, loose)| shape.extend(loose));
        }
        Ok(())
    }

    /// The document, and those of its products that are in other files. Each shape is split and checked once.
    pub fn into_document(mut self, path: &Path, options: LoadOptions) -> Result<(Document, Vec<Reference>)> {
        let members = || self.groups.iter().flat_map(|group| &group.members);
        members().try_for_each(|member| limits::require_usable(&member.placement))?;
        if let Some(tolerance) = options.sew {
            self.sew(Some(tolerance).filter(|&own| own > 0.0))?;
        }
        let shapes = self.finished_shapes(path, options);
        let references: Vec<Reference> = (self.groups.iter().enumerate())
            .filter_map(|(product, group)| Some(Reference { product, name: group.reference.clone()? }))
            .collect();
        if let (true, Some(first)) = (references.is_empty() && shapes.iter().all(Vec::is_empty), self.warnings.first())
        {
            bail!(Load, "nothing in the file could be converted: {first}");
        }
        let mut attributes = Attributes::default();
        self.unit.inspect(|unit| attributes.put(units::ATTRIBUTE, Value::text(unit.as_bytes())));
        let products = products(&self.groups, &shapes)?;
        // A top that only holds one product, as it is, adds nothing to it.
        let root = match &products[self.groups.len() - 1] {
            Product { parts, occurrences, .. }
                if parts.is_empty() && occurrences.len() == 1 && occurrences[0].is_plain() =>
            {
                occurrences[0].product
            }
            _ => self.groups.len() - 1,
        };
        let warnings = self.warnings.iter().map(|warning| format!("{}: {warning}", path.display())).collect();
        Ok((Document { products, root, attributes, warnings }, references))
    }

    fn finished_shapes(&mut self, path: &Path, options: LoadOptions) -> Vec<Vec<Part>> {
        let all: Vec<&Found> = self.shapes.iter().flatten().collect();
        // The bodies of one shape may share nodes, whose tolerances must grow in one order.
        let mut finished =
            parallel::map_if(self.shapes.len() > 1, &all, |found| finished(found, path, options)).into_iter();
        let mut shapes = Vec::new();
        for shape in &self.shapes {
            let mut parts = Vec::new();
            for (found, (part, warnings)) in shape.iter().zip(&mut finished) {
                self.warnings.extend(found.warnings.iter().cloned().chain(warnings));
                parts.extend(part);
            }
            for (part, unit) in parts.iter_mut().filter_map(|part| Some((part, self.unit.as_ref()?))) {
                part.labels.entry(part.body.id()).or_default().put(units::ATTRIBUTE, Value::text(unit.as_bytes()));
            }
            shapes.push(parts);
        }
        shapes
    }
}

/// A shape's part as a member of a group has it. It is a copy unless it is unmoved and `may_share` is set.
pub(super) fn in_product(part: &Part, member: &Member, may_share: bool) -> Result<Part> {
    let is_kept = may_share && member.placement.is_identity();
    let mut part = if is_kept { part.clone() } else { part.transformed(&member.placement)? };
    if let (Some(colour), None) = (member.colour, appearance::colour(&part.labels, part.body.id())) {
        appearance::paint(part.labels.entry(part.body.id()).or_default(), colour);
    }
    Ok(part)
}

/// A product for each group, in the same places, and then those that keep the file's order.
fn products(groups: &[Group], shapes: &[Vec<Part>]) -> Result<Vec<Product>> {
    let mut products: Vec<Product> = groups.iter().map(|group| Product::new(group.name.clone(), Vec::new())).collect();
    // Each shape that a group has, with the product that gets its parts.
    let mut jobs = Vec::new();
    for (place, group) in groups.iter().enumerate() {
        let mut holder = Some(place);
        for member in &group.members {
            match member.held {
                Held::Group(inner) => {
                    let Member { placement, name, colour, .. } = member.clone();
                    products[place].occurrences.push(Occurrence { product: inner as usize, placement, name, colour });
                    holder = None;
                }
                Held::Shape(shape) if shapes[shape].is_empty() => {}
                Held::Shape(shape) => {
                    // A product's bodies come before its occurrences, so those that follow one are a product too.
                    let holder = *holder.get_or_insert_with(|| {
                        let run = products.len();
                        products.push(Product::new(String::new(), Vec::new()));
                        products[place].occurrences.push(Occurrence::plain(run));
                        run
                    });
                    jobs.extend(shapes[shape].iter().map(|part| (holder, part, member)));
                }
            }
        }
    }
    let moved = jobs.iter().filter(|(_, _, member)| !member.placement.is_identity());
    limits::require_room_for(moved.map(|(_, part, _)| &part.body))?;
    let place = |&(_, part, member): &(usize, &Part, &Member)| in_product(part, member, true);
    let parts: Vec<Part> = effort::limited(usize::MAX, || parallel::map(&jobs, place).into_iter().collect())?;
    jobs.iter().zip(parts).for_each(|(&(holder, ..), part)| products[holder].parts.push(part));
    Ok(products)
}
