//! Writing AP214: the products of a document, their occurrences, and their colours and layers.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::strings::encoded;
use super::write::{BodyWriter, Ref, Shown, Writer, entity, list};
use crate::io::Part;
use crate::io::appearance::Colour;
use crate::io::document::{Document, Occurrence, Product};
use crate::io::outgoing::{self, SYSTEM, real};
use crate::io::units::Unit;
use kernel::error::Result;
use kernel::math::Frame;

/// A product that has been written.
#[derive(Clone, Copy)]
struct Written {
    definition: Ref,
    representation: Ref,
    /// The placement that its occurrences move.
    origin: Ref,
    /// One of the bodies in it, at any depth, for the colour of an occurrence to refer to.
    item: Option<Ref>,
}

struct ProductWriter {
    out: Writer,
    discipline: Ref,
    stage: Ref,
    /// The units and the precision, as each context lists them.
    measures: String,
    /// The context of pcurves.
    plane: Ref,
    /// The style of each colour: for curves or for surfaces.
    styles: FxHashMap<([u64; 3], bool), Ref>,
    styled: Vec<Ref>,
    layers: BTreeMap<String, Vec<Ref>>,
    bodies: usize,
    occurrences: usize,
}

pub fn write(document: &Document, file_name: &str) -> Result<Vec<u8>> {
    let document = document.with_rigid_placements()?;
    let [year, month, day, hour, minute, second] = outgoing::now();
    let mut out = Writer::after(format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('B-rep model'),'2;1');\n\
         FILE_NAME({},'{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z',(''),(''),'{SYSTEM}','{SYSTEM}','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n",
        encoded(file_name)
    ));
    let application = entity!(out, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
    entity!(out, "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})");
    let discipline = entity!(out, "PRODUCT_CONTEXT('',{application},'mechanical')");
    let stage = entity!(out, "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')");
    let precision = outgoing::precision_and_reach(document.parts()).x;
    let measures = out.measures(document.unit().unwrap_or(Unit::Millimetre), precision);
    let plane = entity!(
        out,
        "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('2D SPACE',''))"
    );
    let (styles, styled, layers) = Default::default();
    let mut writer =
        ProductWriter { out, discipline, stage, measures, plane, styles, styled, layers, bodies: 0, occurrences: 0 };
    let mut written = Vec::new();
    for (place, product) in document.products.iter().enumerate() {
        if place == document.root && is_only_a_list(&document) {
            for part in &product.parts {
                let own = Some(outgoing::name(&part.labels, &[part.body.id()])).filter(|name| !name.is_empty());
                let name = own.unwrap_or_else(|| format!("Body {}", writer.bodies + 1));
                writer.product(&Product::new(name, vec![part.clone()]), &written)?;
            }
        } else {
            written.push(writer.product(product, &written)?);
        }
    }
    Ok(writer.finish())
}

/// Whether the root says nothing but what is at the top of the file. Each of its bodies is then a product.
fn is_only_a_list(document: &Document) -> bool {
    let (root, mut seen) = (&document.products[document.root], FxHashSet::default());
    let others = document.products.iter().enumerate().filter(|(place, _)| *place != document.root);
    seen.extend(others.flat_map(|(_, product)| &product.occurrences).map(|own| own.product));
    root.name.is_empty() && root.occurrences.iter().all(|own| own.is_plain() && seen.insert(own.product))
}

impl ProductWriter {
    /// Each representation has a context of its own, since each is a space of its own.
    fn context(&mut self) -> Ref {
        entity!(self.out, "(GEOMETRIC_REPRESENTATION_CONTEXT(3){}REPRESENTATION_CONTEXT('','3D'))", self.measures)
    }

    /// `written` has the products that occur in this one.
    fn product(&mut self, product: &Product, written: &[Written]) -> Result<Written> {
        let mut kinds: Vec<(&str, Vec<Ref>)> = Vec::new();
        for part in &product.parts {
            let (kind, item) = self.body(part)?;
            match kinds.iter_mut().find(|own| own.0 == kind) {
                Some((_, items)) => items.push(item),
                None => kinds.push((kind, vec![item])),
            }
        }
        let (context, origin) = (self.context(), self.out.frame(&Frame::WORLD));
        let out = &mut self.out;
        let frames: Vec<Ref> =
            product.occurrences.iter().map(|own| out.frame(&own.placement.frame(&Frame::WORLD))).collect();
        let mut represent = |kind: &str, items: &[Ref]| {
            entity!(out, "{kind}SHAPE_REPRESENTATION('',{},{context})", list([&origin].into_iter().chain(items)))
        };
        // A representation holds bodies of one kind, or else placements. Several are tied to one that is the product's.
        let own: Vec<Ref> = kinds.iter().map(|(kind, items)| represent(&format!("{kind}_"), items)).collect();
        let representation = if own.len() == 1 && frames.is_empty() { own[0] } else { represent("", &frames) };
        for tied in own.into_iter().filter(|&own| own != representation) {
            entity!(out, "SHAPE_REPRESENTATION_RELATIONSHIP('','',{representation},{tied})");
        }
        let name = encoded(&product.name);
        let id = entity!(out, "PRODUCT({name},{name},'',({}))", self.discipline);
        entity!(out, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({id}))");
        let formation = entity!(out, "PRODUCT_DEFINITION_FORMATION('','',{id})");
        let definition = entity!(out, "PRODUCT_DEFINITION('design','',{formation},{})", self.stage);
        let shape = entity!(out, "PRODUCT_DEFINITION_SHAPE('','',{definition})");
        entity!(out, "SHAPE_DEFINITION_REPRESENTATION({shape},{representation})");
        let below = product.occurrences.iter().find_map(|own| written[own.product].item);
        let made = Written { definition, representation, origin, item: kinds.first().map(|own| own.1[0]).or(below) };
        for (occurrence, frame) in product.occurrences.iter().zip(frames) {
            self.occurrence(occurrence, frame, &written[occurrence.product], &made, context);
        }
        Ok(made)
    }

    fn body(&mut self, part: &Part) -> Result<(&'static str, Ref)> {
        self.bodies += 1;
        let (kind, item, shown) = BodyWriter::write(&mut self.out, part, self.plane)
            .map_err(|error| error.within(format_args!("body {}", self.bodies)))?;
        for Shown { item, appearance } in shown {
            if let Some(colour) = appearance.colour {
                let style = self.style(colour, part.body.is_wire());
                let assignment = entity!(self.out, "PRESENTATION_STYLE_ASSIGNMENT(({style}))");
                self.styled.push(entity!(self.out, "STYLED_ITEM('color',({assignment}),{item})"));
            }
            appearance.layers.into_iter().for_each(|layer| self.layers.entry(layer).or_default().push(item));
        }
        Ok((kind, item))
    }

    /// `frame` is where the occurrence puts the origin of `part`, in the `context` of `assembly`.
    fn occurrence(&mut self, occurrence: &Occurrence, frame: Ref, part: &Written, assembly: &Written, context: Ref) {
        self.occurrences += 1;
        let out = &mut self.out;
        let motion = entity!(out, "ITEM_DEFINED_TRANSFORMATION('','',{},{frame})", part.origin);
        let relationship = entity!(
            out,
            "(REPRESENTATION_RELATIONSHIP('','',{},{})\n  \
             REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion})SHAPE_REPRESENTATION_RELATIONSHIP())",
            part.representation,
            assembly.representation
        );
        let usage = entity!(
            out,
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{}',{},'',{},{},$)",
            self.occurrences,
            encoded(&occurrence.name),
            assembly.definition,
            part.definition
        );
        let shape = entity!(out, "PRODUCT_DEFINITION_SHAPE('Placement','',{usage})");
        entity!(out, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relationship},{shape})");
        if let Some((colour, item)) = occurrence.colour.zip(part.item) {
            let own = entity!(out, "SHAPE_REPRESENTATION('',({frame}),{context})");
            entity!(out, "SHAPE_DEFINITION_REPRESENTATION({shape},{own})");
            let style = self.style(colour, false);
            let assignment = entity!(self.out, "PRESENTATION_STYLE_BY_CONTEXT(({style}),{own})");
            self.styled.push(entity!(self.out, "STYLED_ITEM('color',({assignment}),{item})"));
        }
    }

    fn style(&mut self, colour: Colour, is_for_curves: bool) -> Ref {
        let (parts, out) = (colour.to_array(), &mut self.out);
        *self.styles.entry((parts.map(f64::to_bits), is_for_curves)).or_insert_with(|| {
            let colour = entity!(out, "COLOUR_RGB('',{})", parts.map(real).join(","));
            if is_for_curves {
                let font = entity!(out, "DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')");
                return entity!(out, "CURVE_STYLE('',{font},POSITIVE_LENGTH_MEASURE(0.1),{colour})");
            }
            let paint = entity!(out, "FILL_AREA_STYLE_COLOUR('',{colour})");
            let fill = entity!(out, "FILL_AREA_STYLE('',({paint}))");
            let area = entity!(out, "SURFACE_STYLE_FILL_AREA({fill})");
            let side = entity!(out, "SURFACE_SIDE_STYLE('',({area}))");
            entity!(out, "SURFACE_STYLE_USAGE(.BOTH.,{side})")
        })
    }

    fn finish(mut self) -> Vec<u8> {
        if !self.styled.is_empty() {
            let (context, styled) = (self.context(), list(&self.styled));
            entity!(self.out, "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{styled},{context})");
        }
        for (name, items) in &self.layers {
            entity!(self.out, "PRESENTATION_LAYER_ASSIGNMENT({},'',{})", encoded(name), list(items));
        }
        self.out.followed_by("ENDSEC;\nEND-ISO-10303-21;\n")
    }
}
