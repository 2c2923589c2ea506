//! STL as text, with a solid for each group, as OpenFOAM takes its patches.

use super::{Boundaries, is_break};
use crate::io::text::Writer;

pub fn encode(all: &Boundaries) -> Vec<u8> {
    const LONGEST_NAME: usize = 200;
    let (mut out, names) = (Writer::default(), all.names_without(is_break, LONGEST_NAME));
    let mut patches: Vec<_> = all.patches.iter().collect();
    patches.sort_by_key(|patch| patch.group);
    for group in patches.chunk_by(|a, b| a.group == b.group) {
        out.word("solid").word(&names[group[0].group]).end_line();
        for cell in group.iter().flat_map(|patch| &patch.cells) {
            let corners @ [a, b, c] = [0, 1, 2].map(|k| all.points[cell[k]]);
            out.word("facet normal").reals((b - a).cross(c - a).normalize_or_zero().to_array()).end_line();
            out.word("outer loop\n");
            corners.iter().fold(&mut out, |out, corner| out.word("vertex").reals(corner.to_array()).end_line());
            out.word("endloop\nendfacet\n");
        }
        out.word("endsolid").word(&names[group[0].group]).end_line();
    }
    out.0
}
