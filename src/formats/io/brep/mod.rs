//! OpenCASCADE's text format for shapes. Versions 1 to 3 are read, and version 1 is written.

mod assemble;
mod geometry;
mod joints;
mod locations;
mod records;
mod write;

pub use assemble::Bodies;
pub use write::{export, write};

use super::limits::EFFORT_PER_BYTE;
use super::text::Tokens;
use kernel::error::Result;
use kernel::math::effort;

const HEADERS: [&str; 3] = [
    "CASCADE Topology V1, (c) Matra-Datavision",
    "CASCADE Topology V2, (c) Matra-Datavision",
    "CASCADE Topology V3, (c) Open Cascade",
];

/// The bodies of a text, as they stand: wires, face bodies, sheets and solids, each in the order of the file.
pub fn read(tokens: &mut Tokens) -> Result<Bodies> {
    let is_binary = |line: &[u8]| line.starts_with(b"Open CASCADE Topology V");
    let mut start = tokens.clone();
    if std::iter::from_fn(|| start.line()).take(2).any(is_binary) {
        bail!(Read, "the file is in OpenCASCADE's binary format, which is not read: save it as text");
    }
    let version = std::iter::from_fn(|| tokens.line())
        .find_map(|line| HEADERS.iter().position(|header| header.as_bytes().eq_ignore_ascii_case(line)));
    let Some(version) = version else { bail!(Read, "no line is a header such as {:?}", HEADERS[0]) };
    let file = records::File::read(tokens, version + 1)?;
    // Each instance is built and checked by itself, as if the file had held it.
    effort::grant((file.repeats()? - 1).saturating_mul(tokens.size() * EFFORT_PER_BYTE));
    assemble::bodies(file)
}
