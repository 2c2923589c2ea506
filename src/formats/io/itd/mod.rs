//! IRIT's text format, and its objects as bodies and back.

mod bodies;
mod models;
mod read;
mod records;
pub mod seamless;
mod syntax;
mod trimmed;
mod write;

use std::io::Read;
use std::path::Path;

pub use bodies::bodies;
pub use models::{from_body, from_faces, from_part};
pub use trimmed::faces;
pub use write::write;

use super::mend::Import;
use super::{LoadOptions, Model, encoding, file, limits};
use crate::object::{Content, Object, PolyKind, SplineKind, flattened, resolved};
use kernel::error::Result;

/// The objects at the top of a text, with the attributes of lists passed down to their members.
pub fn read(bytes: &[u8]) -> Result<Vec<Object>> {
    let text = encoding::decoded(bytes)?;
    limits::reading(text.len(), || read::objects(&encoding::with_line_feeds(&text)))
}

/// Refuses the names of IRIT's other formats.
pub fn require_text(path: &Path) -> Result<()> {
    let is_binary = matches!(file::extension(path).as_str(), "ibd" | "icd");
    ensure!(!is_binary, NoData, "{}: IRIT's binary and compressed formats are not supported", path.display());
    Ok(())
}

/// The bytes of a file, or of standard input for the name `-`.
pub fn text_of(path: &Path) -> Result<Vec<u8>> {
    require_text(path)?;
    if path != Path::new("-") {
        return file::read(path).map_err(|error| error.within(path.display()));
    }
    let mut bytes = Vec::new();
    let read = std::io::stdin().take(limits::LARGEST_FILE + 1).read_to_end(&mut bytes);
    let size = read.map_err(|error| error!(Read, "standard input cannot be read: {error}"))?;
    ensure!(size as u64 <= limits::LARGEST_FILE, Read, "standard input is over {} GiB", limits::LARGEST_FILE >> 30);
    Ok(bytes)
}

pub fn load(path: &Path) -> Result<Vec<Object>> {
    read(&text_of(path)?).map_err(|error| error.within(path.display()))
}

/// The bodies of the visible objects. Curves count only if they are asked for, or are all there is.
pub(super) fn import(objects: &[Object], options: LoadOptions) -> Result<Import> {
    let mut leaves = flattened(&resolved(objects)?)?;
    leaves.retain(Object::is_visible);
    let numbered: Vec<(usize, &Object)> = (1..).zip(&leaves).collect();
    let is_loose = |own: &(usize, &Object)| {
        matches!(own.1.content, Content::Polygons(PolyKind::Polyline, _) | Content::Splines(SplineKind::Curve, _))
    };
    let mut made = Import::default();
    made.convert(&numbered, options, is_loose, |&(number, leaf)| Ok(bodies::found(number, leaf)))?;
    bodies::close_across(&leaves, &mut made.shapes)?;
    Ok(Import::unplaced(made.shapes))
}

/// The model of objects, as if they had been read from a file.
pub fn to_model(objects: &[Object], options: LoadOptions) -> Result<Model> {
    import(objects, options)?.into_document(Path::new("IRIT"), options)?.0.flatten()
}

/// The text of a model's bodies.
pub fn encode(model: &Model) -> Result<Vec<u8>> {
    write(&model.parts.iter().map(from_part).collect::<Result<Vec<_>>>()?, 0)
}
