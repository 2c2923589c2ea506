//! STEP (ISO 10303). The shapes of AP203, AP214 and AP242 are read, and AP214 is written.

mod assembly;
mod context;
mod geometry;
mod links;
mod products;
mod shapes;
mod strings;
mod styles;
mod syntax;
mod write;

#[cfg(test)]
mod tests;

pub use assembly::write;
use shapes::Role;
pub use syntax::join_tokens;

use super::LoadOptions;
use super::mend::Import;
use kernel::error::Result;

/// The text has been through [`join_tokens`].
pub fn read(text: &[u8], options: LoadOptions) -> Result<Import> {
    let capitals = std::cell::OnceCell::new();
    let file = match syntax::File::read(text)? {
        mixed if mixed.has_small_letters => {
            let capitals = capitals.get_or_init(|| mixed.in_capitals());
            mixed.over(capitals)
        }
        plain => plain,
    };
    let products::Products { items, groups, styles, target, warnings } = products::read(&file, options.in_millimetres)?;
    let precisions = items.iter().map(|item| item.context.precision * target.scale(item.context.millimetres));
    let precision = precisions.fold(0.0, f64::max);
    let mut import = Import { groups, unit: Some(target.name), precision, warnings, ..Import::default() };
    let convert = |item: &products::Item| {
        let geometry = geometry::Geometry::new(&file, item.context.radians, item.context.precision);
        shapes::convert(geometry, &styles, item)
    };
    import.convert(&items, options, |item| item.role == Role::Loose, convert)?;
    Ok(import)
}
