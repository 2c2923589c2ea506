//! Nastran's bulk data: grid points, and elements whose property is their group. The properties are for the user to add.

use super::Boundaries;
use crate::io::outgoing;
use crate::io::text::Writer;
use kernel::error::Result;

/// A real in a large field, of 16 columns.
fn real(value: f64) -> String {
    let texts = (8..=10).rev().map(|digits| format!("{value:.digits$E}"));
    texts.into_iter().find(|text| text.len() <= 16).unwrap_or_default()
}

pub fn encode(all: &Boundaries) -> Result<Vec<u8>> {
    /// What a small field, of 8 columns, holds.
    const GREATEST_ID: usize = 99_999_999;
    /// What is left of a line of 80 columns.
    const LONGEST_NAME: usize = 54;
    let cells = all.patches.iter().flat_map(|patch| patch.cells.iter().map(move |cell| (patch.group, cell)));
    ensure!(all.points.len().max(cells.clone().count()) <= GREATEST_ID, Write, "the mesh is too large for the format");
    let mut out = Writer::default();
    out.word(format!("$ {}\nBEGIN BULK\n", outgoing::SYSTEM));
    // Nastran has no names, so they are comments, in the form that HyperMesh gives them.
    for (group, name) in (1..).zip(all.names_without(|letter| letter.is_control() || letter == '"', LONGEST_NAME)) {
        out.word(format!("$HMNAME PROP    {group:>8}\"{name}\"\n"));
    }
    for (number, point) in (1..).zip(&all.points) {
        let [x, y, z] = point.to_array().map(real);
        out.word(format!("GRID*   {number:<16}{:16}{x:>16}{y:>16}\n*       {z:>16}\n", ""));
    }
    for (number, (group, cell)) in (1..).zip(cells) {
        let card = ["CROD", "CTRIA3", "CQUAD4"][cell.len() - 2];
        let vertices: String = cell.iter().map(|vertex| format!("{:>8}", vertex + 1)).collect();
        out.word(format!("{card:8}{number:>8}{:>8}{vertices}\n", group + 1));
    }
    out.word("ENDDATA\n");
    Ok(out.0)
}
