//! STEP (ISO 10303). The shapes of AP203, AP214 and AP242 are read, and AP214 is written.

mod context;
mod geometry;
mod products;
mod shapes;
mod strings;
mod syntax;
mod write;

#[cfg(test)]
mod tests;

use shapes::Role;
pub use write::write;

use super::LoadOptions;
use super::mend::Import;
use kernel::error::Result;

pub fn read(text: &[u8], options: LoadOptions) -> Result<Import> {
    let capitals;
    let file = match syntax::File::read(text)? {
        mixed if mixed.has_small_letters => {
            capitals = mixed.in_capitals();
            mixed.over(&capitals)
        }
        plain => plain,
    };
    let products::Products { items, instances, target, warnings } = products::read(&file, options.in_millimetres)?;
    let mut import = Import { instances, unit: target.name, warnings, ..Import::default() };
    let convert = |item: &products::Item| {
        let geometry = geometry::Geometry::new(&file, item.context.radians, item.context.precision);
        shapes::convert(geometry, &item.entity, item.role)
    };
    import.convert(&items, options, |item| item.role == Role::Loose, convert)?;
    Ok(import)
}
