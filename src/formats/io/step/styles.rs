//! The colours and the layers that a STEP file gives its items.
//!
//! They are no part of any shape, so a style that cannot be read is passed over.

use rustc_hash::FxHashMap;

use super::syntax::{Entity, File, Ref};
use crate::io::appearance::{self, Appearance, Colour};
use kernel::error::Result;

/// The colours that have names of their own.
const NAMED: [(&str, [f64; 3]); 8] = [
    ("black", [0.0, 0.0, 0.0]),
    ("red", [1.0, 0.0, 0.0]),
    ("green", [0.0, 1.0, 0.0]),
    ("blue", [0.0, 0.0, 1.0]),
    ("yellow", [1.0, 1.0, 0.0]),
    ("magenta", [1.0, 0.0, 1.0]),
    ("cyan", [0.0, 1.0, 1.0]),
    ("white", [1.0, 1.0, 1.0]),
];

#[derive(Clone, Copy, Default)]
struct Paint {
    surface: Option<Colour>,
    curve: Option<Colour>,
}

/// A colour that holds only for one occurrence of an item.
pub struct InContext {
    pub item: Ref,
    /// The entities that stand for the occurrence, one for each level of the assembly.
    pub path: Vec<Ref>,
    pub colour: Colour,
}

#[derive(Default)]
pub struct Styles {
    paints: FxHashMap<Ref, Paint>,
    overrides: FxHashMap<Ref, Paint>,
    layers: FxHashMap<Ref, Vec<String>>,
    pub in_context: Vec<InContext>,
}

impl Styles {
    /// Takes note of an entity, if it is a style or a layer.
    pub fn add(&mut self, file: &File, entity: &Entity) {
        let _ = match entity.kind {
            b"STYLED_ITEM" | b"OVER_RIDING_STYLED_ITEM" | b"CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM" => {
                self.add_style(file, entity)
            }
            b"PRESENTATION_LAYER_ASSIGNMENT" => self.add_layer(file, entity),
            _ => Ok(()),
        };
    }

    fn add_style(&mut self, file: &File, entity: &Entity) -> Result<()> {
        let mut args = entity.fields()?;
        let (assignments, item) = (args.references()?, args.reference()?);
        for assignment in assignments {
            let assignment = file.get(assignment)?;
            let (mut own, mut paint) = (assignment.args()?, Paint::default());
            own.each(|style| {
                if !style.is_reference() {
                    return style.skip(1);
                }
                let style = file.get(style.reference()?)?;
                let side = if style.kind == b"CURVE_STYLE" { &mut paint.curve } else { &mut paint.surface };
                *side = side.or(colour(file, &style, 0).ok().flatten());
                Ok(())
            })?;
            let path = match (entity.kind, assignment.kind) {
                (b"CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM", _) => {
                    let mut rest = args;
                    rest.skip(1)?;
                    rest.references()?
                }
                (_, b"PRESENTATION_STYLE_BY_CONTEXT") => vec![own.reference()?],
                _ => {
                    let table = if entity.kind == b"STYLED_ITEM" { &mut self.paints } else { &mut self.overrides };
                    let known = table.entry(item).or_default();
                    *known = Paint { surface: paint.surface.or(known.surface), curve: paint.curve.or(known.curve) };
                    continue;
                }
            };
            self.in_context.extend(paint.surface.map(|colour| InContext { item, path, colour }));
        }
        Ok(())
    }

    fn add_layer(&mut self, file: &File, entity: &Entity) -> Result<()> {
        let (name, mut args) = (entity.name()?, entity.fields()?);
        args.skip(1)?;
        for mut item in args.references()? {
            if file.get(item)?.kind.ends_with(b"STYLED_ITEM") {
                // SolidWorks lists all its styles in a layer without a name, which its users never made.
                if name.is_empty() {
                    continue;
                }
                let mut styled = file.get(item)?.fields()?;
                styled.skip(1)?;
                item = styled.reference()?;
            }
            self.layers.entry(item).or_default().push(name.clone());
        }
        Ok(())
    }

    /// Gives an item a colour wherever it occurs, unless it has one.
    pub fn paint(&mut self, item: Ref, colour: Colour) {
        self.paints.entry(item).or_default().surface.get_or_insert(colour);
    }

    /// How an item looks: as a curve, or else as a surface.
    pub fn of(&self, item: Ref, is_curve: bool) -> Appearance {
        let side = |table: &FxHashMap<Ref, Paint>| {
            table.get(&item).and_then(|own| if is_curve { own.curve } else { own.surface })
        };
        Appearance {
            colour: side(&self.overrides).or_else(|| side(&self.paints)),
            layers: self.layers.get(&item).cloned().unwrap_or_default(),
        }
    }
}

/// The first colour that a style leads to.
fn colour(file: &File, style: &Entity, depth: usize) -> Result<Option<Colour>> {
    const DEEPEST: usize = 8;
    let mut args = style.args()?;
    let inner = match style.kind {
        _ if depth > DEEPEST => return Ok(None),
        b"COLOUR_RGB" => {
            args.skip(1)?;
            return Ok(Some(appearance::clamped(Colour::new(args.real()?, args.real()?, args.real()?))));
        }
        b"DRAUGHTING_PRE_DEFINED_COLOUR" => {
            let name = args.text()?;
            return Ok(NAMED.iter().find(|known| name.eq_ignore_ascii_case(known.0)).map(|known| known.1.into()));
        }
        b"SURFACE_STYLE_FILL_AREA" => vec![args.reference()?],
        b"SURFACE_SIDE_STYLE" | b"FILL_AREA_STYLE" => style.fields()?.references()?,
        b"SURFACE_STYLE_USAGE"
        | b"FILL_AREA_STYLE_COLOUR"
        | b"SURFACE_STYLE_RENDERING"
        | b"SURFACE_STYLE_RENDERING_WITH_PROPERTIES" => vec![style.fields()?.reference()?],
        b"CURVE_STYLE" => vec![args.skip(3).and_then(|()| args.reference())?],
        _ => Vec::new(),
    };
    Ok(inner.into_iter().find_map(|id| colour(file, &file.get(id).ok()?, depth + 1).ok()?))
}
