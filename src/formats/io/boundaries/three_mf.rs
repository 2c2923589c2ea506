//! 3MF: an object for each body, and a named base material for each group.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Boundaries;
use crate::io::meshes::Item;
use crate::io::outgoing;
use crate::io::text::Writer;
use crate::io::units::Unit;
use kernel::error::Result;
use kernel::mesh::render;

const CONTENT_TYPES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
"#;

const RELATIONSHIPS: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/3D/3dmodel.model" Id="rel0" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
"#;

/// Whether XML cannot hold a letter, or would not give it back from an attribute.
fn is_barred(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

fn escaped(text: &str) -> String {
    text.replace(is_barred, "_").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub fn encode(all: &Boundaries, items: &[Item]) -> Result<Vec<u8>> {
    let model = model(all, items);
    let packed = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
        let parts = [
            ("[Content_Types].xml", CONTENT_TYPES.as_bytes()),
            ("_rels/.rels", RELATIONSHIPS.as_bytes()),
            ("3D/3dmodel.model", &model),
        ];
        for (name, bytes) in parts {
            archive.start_file(name, options.large_file(bytes.len() >= u32::MAX as usize))?;
            archive.write_all(bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    packed().map_err(|error| error!(Write, "the archive cannot be made: {error}"))
}

/// The model is in millimetres. The coordinates are the bodies' own, and each item of the build scales them.
fn model(all: &Boundaries, items: &[Item]) -> Vec<u8> {
    let mut out = Writer::default();
    out.word("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.word("<model unit=\"millimeter\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n");
    out.word(format!("<metadata name=\"Application\">{}</metadata>\n", outgoing::SYSTEM));
    out.word("<resources>\n<basematerials id=\"1\">\n");
    let mut firsts = vec![None; all.names.len()];
    all.patches.iter().for_each(|patch| _ = firsts[patch.group].get_or_insert(patch));
    for (name, patch) in all.names_without(is_barred, usize::MAX).iter().zip(firsts.into_iter().flatten()) {
        let (mesh, labels) = items[patch.body];
        let colour = render::colour(labels, patch.id).unwrap_or(render::body_colour(labels, &mesh.body, patch.body));
        let [red, green, blue] = colour.to_array().map(|part| (255.0 * part).round() as u8);
        out.word(format!("<base name=\"{}\" displaycolor=\"#{red:02X}{green:02X}{blue:02X}\"/>\n", escaped(name)));
    }
    out.word("</basematerials>\n");
    let mut build = String::new();
    for patches in all.patches.chunk_by(|a, b| a.body == b.body) {
        let (body, id) = (patches[0].body, patches[0].body + 2);
        let ((mesh, labels), first) = (items[body], body.checked_sub(1).map_or(0, |before| all.point_ends[before]));
        let name = escaped(&outgoing::name(labels, &[mesh.body.id()]));
        let kind = if mesh.body.is_solid() { "model" } else { "surface" };
        out.word(format!(
            "<object id=\"{id}\" type=\"{kind}\" name=\"{name}\" pid=\"1\" pindex=\"{}\">\n",
            patches[0].group
        ));
        out.word("<mesh>\n<vertices>\n");
        for point in &all.points[first..all.point_ends[body]] {
            out.word(format!("<vertex x=\"{:?}\" y=\"{:?}\" z=\"{:?}\"/>\n", point.x, point.y, point.z));
        }
        out.word("</vertices>\n<triangles>\n");
        for (group, cell) in patches.iter().flat_map(|patch| patch.cells.iter().map(|cell| (patch.group, cell))) {
            let [a, b, c] = [0, 1, 2].map(|k| cell[k] - first);
            out.word(format!("<triangle v1=\"{a}\" v2=\"{b}\" v3=\"{c}\" pid=\"1\" p1=\"{group}\"/>\n"));
        }
        out.word("</triangles>\n</mesh>\n</object>\n");
        let scale = labels.get(&mesh.body.id()).and_then(Unit::declared).map_or(1.0, |unit| unit.millimetres());
        build += &format!("<item objectid=\"{id}\" transform=\"{scale} 0 0 0 {scale} 0 0 0 {scale} 0 0 0\"/>\n");
    }
    out.word(format!("</resources>\n<build>\n{build}</build>\n</model>\n"));
    out.0
}
