//! The entities that tie products, representations and other files together, found in one pass.

use rustc_hash::FxHashMap;

use super::syntax::{Args, Entity, File, Ref};
use crate::io::mend::unless_damaged;
use kernel::error::Result;

/// The use of one product definition in another.
#[derive(Clone)]
pub struct Usage {
    pub assembly: Ref,
    pub part: Ref,
    pub name: String,
}

/// A relationship of two representations.
pub struct Relation {
    pub id: Ref,
    pub pair: [Ref; 2],
    pub transformation: Option<Ref>,
}

#[derive(Default)]
pub struct Links {
    /// A product definition, and a representation of its shape.
    pub shapes: Vec<(Ref, Ref)>,
    /// A product definition, and a representation of an aspect of its shape.
    pub aspects: Vec<(Ref, Ref)>,
    pub relations: Vec<Relation>,
    /// In the order of the file.
    pub usages: Vec<(Ref, Usage)>,
    /// The usage that a relationship or a representation stands for.
    pub usage_of: FxHashMap<Ref, Ref>,
    pub representations: Vec<Ref>,
    /// The documents that each product definition refers to.
    documents: FxHashMap<Ref, Vec<Ref>>,
    /// The names under which documents are stored, where they are given apart from the documents' own.
    locations: FxHashMap<Ref, String>,
}

/// What the PRODUCT_DEFINITION_SHAPE or other property at `id` belongs to.
fn owner<'a>(file: &File<'a>, id: Ref) -> Result<Entity<'a>> {
    let mut args = file.open(id, &["PRODUCT_DEFINITION_SHAPE", "PROPERTY_DEFINITION"])?;
    args.skip(1)?;
    file.get(args.reference()?)
}

/// The parameters that an entity has as one of the given type, which it may inherit.
fn inherited<'a>(entity: &Entity<'a>, kind: &str) -> Result<Option<Args<'a>>> {
    if entity.kind.is_empty() { entity.part(kind) } else { entity.args().map(Some) }
}

fn is_usage(entity: &Entity) -> Result<bool> {
    Ok(entity.kind == b"ASSEMBLY_COMPONENT_USAGE"
        || entity.kind.ends_with(b"USAGE_OCCURRENCE")
        || entity.part("NEXT_ASSEMBLY_USAGE_OCCURRENCE")?.is_some())
}

/// The first of some texts that is not blank.
fn first_given<const N: usize>(texts: [String; N]) -> String {
    texts.into_iter().find(|text| !text.trim().is_empty()).unwrap_or_default()
}

impl Links {
    pub fn add(&mut self, file: &File, entity: &Entity) -> Result<()> {
        match entity.kind {
            b"SHAPE_DEFINITION_REPRESENTATION" => {
                let mut args = entity.args()?;
                let (property, representation) = (args.reference()?, args.reference()?);
                if let Ok(owner) = unless_damaged(owner(file, property))? {
                    self.add_shape(file, &owner, representation)?;
                }
            }
            b"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION" => {
                let mut args = entity.args()?;
                self.usage_of.insert(args.reference()?, owner(file, args.reference()?)?.id);
            }
            b"NEXT_ASSEMBLY_USAGE_OCCURRENCE" => self.add_usage(entity)?,
            [] if entity.is_complex_spline() => {}
            [] if is_usage(entity)? => self.add_usage(entity)?,
            b"SHAPE_REPRESENTATION_RELATIONSHIP" | b"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION" | [] => {
                let Some(mut args) = inherited(entity, "REPRESENTATION_RELATIONSHIP")? else { return Ok(()) };
                args.skip(2)?;
                let pair = [args.reference()?, args.reference()?];
                let own = entity.part("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")?;
                let transformation = own.map(|own| if entity.kind.is_empty() { own } else { args }.reference());
                self.relations.push(Relation { id: entity.id, pair, transformation: transformation.transpose()? });
            }
            kind if kind.ends_with(b"SHAPE_REPRESENTATION") => self.representations.push(entity.id),
            // Most documents are drawings and standards, whose faults are no concern of a shape.
            _ => drop(self.add_document(entity)),
        }
        Ok(())
    }

    fn add_shape(&mut self, file: &File, owner: &Entity, representation: Ref) -> Result<()> {
        if is_usage(owner)? {
            self.usage_of.insert(representation, owner.id);
        } else if owner.kind == b"PRODUCT_DEFINITION_SHAPE" {
            self.aspects.extend(self::owner(file, owner.id).ok().map(|whole| (whole.id, representation)));
        } else if owner.kind.starts_with(b"PRODUCT_DEFINITION") || owner.kind.is_empty() {
            self.shapes.push((owner.id, representation));
        } else if owner.kind == b"SHAPE_ASPECT" {
            let mut args = owner.fields()?;
            args.skip(1)?;
            let whole = args.reference().and_then(|shape| self::owner(file, shape));
            self.aspects.extend(whole.ok().map(|whole| (whole.id, representation)));
        }
        Ok(())
    }

    fn add_usage(&mut self, entity: &Entity) -> Result<()> {
        let Some(mut args) = inherited(entity, "PRODUCT_DEFINITION_RELATIONSHIP")? else { return Ok(()) };
        // Exporters put what their users see into any of the three, and a mere number into those before it.
        let (id, name, description) = (args.text()?, args.text()?, args.text()?);
        let (assembly, part) = (args.reference()?, args.reference()?);
        self.usages.push((entity.id, Usage { assembly, part, name: first_given([description, name, id]) }));
        Ok(())
    }

    fn add_document(&mut self, entity: &Entity) -> Result<()> {
        match entity.kind {
            b"APPLIED_DOCUMENT_REFERENCE" => {
                let mut args = entity.args()?;
                let document = args.reference()?;
                args.skip(1)?;
                args.references()?.into_iter().for_each(|item| self.documents.entry(item).or_default().push(document));
            }
            b"PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS" => {
                let mut args = entity.args()?;
                args.skip(4)?;
                self.documents.entry(entity.id).or_default().extend(args.references()?);
            }
            b"APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT" => {
                let (name, mut args) = (entity.name()?, entity.args()?);
                args.skip(3)?;
                self.locations.extend(args.references()?.into_iter().map(|document| (document, name.clone())));
            }
            _ => {}
        }
        Ok(())
    }

    /// The product definitions that refer to documents, in the order of their numbers.
    pub fn with_documents(&self) -> Vec<Ref> {
        let mut ids: Vec<Ref> = self.documents.keys().copied().collect();
        ids.sort_unstable();
        ids
    }

    /// The names of the files that a product definition refers to.
    pub fn files_of(&self, file: &File, definition: Ref) -> Vec<String> {
        let is_associated = file.get(definition).is_ok_and(|own| own.kind.ends_with(b"DOCUMENTS"));
        let name = |id: &Ref| {
            let document = file.get(*id).ok().filter(|own| is_associated || own.kind == b"DOCUMENT_FILE")?;
            let mut args = document.args().ok()?;
            let (own, title) = (args.text().ok()?, args.text().ok()?);
            let names = [self.locations.get(id).cloned().unwrap_or_default(), own, title];
            names.into_iter().find(|name| name.contains('.'))
        };
        self.documents.get(&definition).into_iter().flatten().filter_map(name).collect()
    }
}

/// The name of the product that a definition defines, or else its identifier.
pub fn product_name(file: &File, definition: Ref) -> Result<String> {
    let third = |id: Ref, kind: &str| {
        let mut args = inherited(&file.get(id)?, kind)?.ok_or_else(|| error!(NotFound, "#{id} is no {kind}"))?;
        args.skip(2)?;
        args.reference()
    };
    let product = third(third(definition, "PRODUCT_DEFINITION")?, "PRODUCT_DEFINITION_FORMATION")?;
    let mut args = file.get(product)?.args()?;
    let (id, name) = (args.text()?, args.text()?);
    Ok(first_given([name, id]))
}
