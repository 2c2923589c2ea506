//! IGES 5.3. Curves, surfaces and B-reps are read, and B-reps are written.

mod curves;
mod solids;
mod strings;
mod structure;
mod surfaces;
mod syntax;
mod trimmed;
mod write;

#[cfg(test)]
mod tests;

use curves::Geometry;
use structure::{Role, Structure};
use syntax::{Entry, File};
pub use write::write;

use super::LoadOptions;
use super::mend::{self, Found, Import};
use super::units::{Target, Unit};
use kernel::error::Result;
use kernel::math::tolerance::LINEAR;

/// The flag, the name and the size in millimetres of each unit.
const UNITS: [(i64, &str, f64); 10] = [
    (1, "INCH", 25.4),
    (2, "MM", 1.0),
    (4, "FT", 304.8),
    (5, "MI", 1_609_344.0),
    (6, "M", 1e3),
    (7, "KM", 1e6),
    (8, "MIL", 0.0254),
    (9, "UM", 1e-3),
    (10, "CM", 10.0),
    (11, "UIN", 2.54e-5),
];

pub fn read(text: &[u8], options: LoadOptions) -> Result<Import> {
    let file = File::read(text)?;
    let mut global = file.global();
    global.skip(13)?;
    let (flag, name) = (global.integer()?, global.text()?);
    let by_flag = UNITS.iter().find(|unit| unit.0 == flag);
    let listed = by_flag.or(UNITS.iter().find(|unit| unit.1.eq_ignore_ascii_case(name.trim())));
    let millimetres = listed.map(|unit| unit.2).or(Unit::named(name.as_bytes()).map(Unit::millimetres));
    ensure!(millimetres.is_some() || name.is_empty(), Read, "the unit {name:?}, with the flag {flag}, is not known");
    let millimetres = millimetres.unwrap_or(UNITS[0].2);
    let target =
        Target::new(if name.is_empty() { listed.unwrap_or(&UNITS[0]).1 } else { &name }, options.in_millimetres);
    let resolution = global.skip(3).and_then(|()| global.real()).unwrap_or(0.0);
    let geometry = Geometry::new(&file, resolution.min(0.1 / millimetres).max(10.0 * LINEAR));

    let Structure { items, groups, warnings, .. } =
        Structure::read(geometry, target.scale(millimetres), options.sew.is_none())?;
    let precision = geometry.precision * target.scale(millimetres);
    let mut import = Import { groups, unit: Some(target.name), precision, warnings, ..Import::default() };
    let convert = |&(entry, role): &(_, Role)| {
        let made = mend::unless_damaged(bodies(geometry, entry, role))?;
        let mut made = made.unwrap_or_else(|error| vec![Found::lost(entry.to_string(), &error)]);
        made.iter_mut().for_each(|found| found.show(&file.appearance(entry)));
        Ok(made)
    };
    import.convert(&items, options, |item| item.1 == Role::Loose, convert)?;
    Ok(import)
}

fn bodies<'a>(geometry: Geometry<'a>, entry: &'a Entry<'a>, role: Role) -> Result<Vec<Found>> {
    Ok(match role {
        Role::Brep => vec![solids::sketch(geometry, entry)?.build()],
        Role::Surface => Vec::from_iter(geometry.free_face(entry)?),
        Role::Wire | Role::Loose => {
            let (wires, name) =
                (mend::wires(&geometry.stretches(entry.id)?, geometry.precision)?, geometry.file.name(entry)?);
            wires.into_iter().map(|wire| Found::whole(entry.to_string(), wire, &name)).collect()
        }
    })
}
