//! The units and the precision that a representation's context gives its numbers.

use super::syntax::{Entity, File, Ref};
use kernel::error::Result;
use kernel::math::tolerance::LINEAR;

#[derive(Clone)]
pub struct Context {
    /// The name of the unit of length, if there is one.
    pub name: Option<String>,
    pub millimetres: f64,
    pub radians: f64,
    /// In the unit of length.
    pub precision: f64,
}

const PREFIXES: [(&str, f64); 11] = [
    ("", 1.0),
    ("MEGA", 1e6),
    ("KILO", 1e3),
    ("HECTO", 1e2),
    ("DECA", 1e1),
    ("DECI", 1e-1),
    ("CENTI", 1e-2),
    ("MILLI", 1e-3),
    ("MICRO", 1e-6),
    ("NANO", 1e-9),
    ("PICO", 1e-12),
];

/// A unit, as a multiple of an SI one.
struct Measure<'a> {
    name: String,
    size: f64,
    of: &'a [u8],
}

/// The number and the unit of a MEASURE_WITH_UNIT of any subtype.
fn measure(entity: &Entity) -> Result<(f64, Ref)> {
    let mut args = entity.part("MEASURE_WITH_UNIT")?.map_or_else(|| entity.args(), Ok)?;
    Ok((args.real()?, args.reference()?))
}

fn unit<'a>(file: &File<'a>, id: Ref, depth: usize) -> Result<Option<Measure<'a>>> {
    const DEEPEST: usize = 8;
    let entity = file.get(id)?;
    // A simple entity has the dimensions that it inherits in front.
    let inherited = usize::from(!entity.kind.is_empty());
    if let Some(mut args) = entity.part("SI_UNIT")? {
        args.skip(inherited)?;
        let (prefix, of) = (args.word()?, args.word()?);
        // OpenVSP spells out that there is no prefix.
        let prefix = if prefix == b"UNSET" { &[] } else { prefix };
        let Some((prefix, size)) = PREFIXES.into_iter().find(|known| known.0.as_bytes() == prefix) else {
            ensure!(of != b"METRE", Range, "{entity} has a prefix that is not supported");
            return Ok(None);
        };
        return Ok(Some(Measure { name: (prefix.to_owned() + &String::from_utf8_lossy(of)).to_lowercase(), size, of }));
    }
    let Some(mut args) = entity.part("CONVERSION_BASED_UNIT")? else { return Ok(None) };
    ensure!(depth < DEEPEST, Range, "{entity} is a unit that is defined by itself");
    args.skip(inherited)?;
    let (name, (factor, base)) = (args.text()?, measure(&file.get(args.reference()?)?)?);
    ensure!(factor > 0.0, Range, "{entity} is a unit of size {factor}");
    Ok(unit(file, base, depth + 1)?.map(|base| Measure { name, size: factor * base.size, of: base.of }))
}

impl Context {
    /// What a context does not say is taken to be millimetres and radians.
    pub fn read(file: &File, id: Ref) -> Result<Self> {
        let entity = file.get(id)?;
        let list = |kind: &str| -> Result<Vec<Ref>> {
            let Some(mut args) = entity.part(kind)? else { return Ok(Vec::new()) };
            args.skip(if entity.kind.is_empty() { 0 } else { 2 })?;
            args.references()
        };
        let mut context = Self { name: None, millimetres: 1.0, radians: 1.0, precision: 0.0 };
        for id in list("GLOBAL_UNIT_ASSIGNED_CONTEXT")?.into_iter().rev() {
            match unit(file, id, 0)? {
                Some(Measure { name, size, of: b"METRE" }) => {
                    (context.name, context.millimetres) = (Some(name), 1e3 * size)
                }
                Some(Measure { size, of: b"RADIAN", .. }) => {
                    // Files round the size of a degree, which would open a gap at the end of every arc.
                    let degree = 1_f64.to_radians();
                    context.radians = if (size / degree - 1.0).abs() < 1e-3 { degree } else { size };
                }
                _ => {}
            }
        }
        for id in list("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT")? {
            let Ok((value, of)) = file.get(id).and_then(|entity| measure(&entity)) else { continue };
            if let Ok(Some(Measure { size, of: b"METRE", .. })) = unit(file, of, 0) {
                context.precision = value * 1e3 * size / context.millimetres;
            }
        }
        // Some exporters claim far more precision than they have, and some hardly any.
        context.precision = context.precision.min(0.1 / context.millimetres).max(10.0 * LINEAR);
        Ok(context)
    }
}
