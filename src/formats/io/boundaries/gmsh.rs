//! Gmsh's MSH 4.1, as text. Each face is a discrete surface, and each group a physical one.

use super::Boundaries;
use crate::io::text::Writer;
use kernel::math::Aabb;

pub fn encode(all: &Boundaries) -> Vec<u8> {
    /// Gmsh reads a name up to the next quote, and no further than this. Other readers take a backslash for an escape.
    const LONGEST_NAME: usize = 127;
    let dimension = |is_line: bool| if is_line { 1 } else { 2 };
    let mut out = Writer::default();
    out.word("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n").integers([all.names.len()]).end_line();
    let mut dimensions = vec![0; all.names.len()];
    all.patches.iter().for_each(|patch| dimensions[patch.group] = dimension(patch.is_line));
    for (group, name) in
        all.names_without(|letter| letter.is_control() || "\"\\".contains(letter), LONGEST_NAME).iter().enumerate()
    {
        out.integers([dimensions[group], group + 1]).word(format!("\"{name}\"")).end_line();
    }
    // An entity's tag is the number of its patch, and curves are listed before surfaces.
    let mut entities: Vec<_> = (1_usize..).zip(&all.patches).collect();
    entities.sort_by_key(|(_, patch)| !patch.is_line);
    let curves = all.patches.iter().filter(|patch| patch.is_line).count();
    out.word("$EndPhysicalNames\n$Entities\n").integers([0, curves, entities.len() - curves, 0]).end_line();
    for &(tag, patch) in &entities {
        let bounds = Aabb::of(patch.cells.iter().flatten().map(|&vertex| all.points[vertex]));
        out.integers([tag]).reals(bounds.min.to_array()).reals(bounds.max.to_array());
        out.integers([1, patch.group + 1, 0]).end_line();
    }
    out.word("$EndEntities\n$Nodes\n").integers([entities.len(), all.points.len(), 1, all.points.len()]).end_line();
    // A vertex belongs to the first entity that has it.
    let mut is_written = vec![false; all.points.len()];
    for &(tag, patch) in &entities {
        let is_new = |&vertex: &usize| !std::mem::replace(&mut is_written[vertex], true);
        let mut own: Vec<usize> = patch.cells.iter().flatten().copied().filter(is_new).collect();
        own.sort_unstable();
        out.integers([dimension(patch.is_line), tag, 0, own.len()]).end_line();
        own.iter().fold(&mut out, |out, vertex| out.integers([vertex + 1]).end_line());
        own.iter().fold(&mut out, |out, &vertex| out.reals(all.points[vertex].to_array()).end_line());
    }
    let runs = entities
        .iter()
        .flat_map(|&(tag, patch)| patch.cells.chunk_by(|a, b| a.len() == b.len()).map(move |run| (tag, patch, run)));
    let count: usize = all.patches.iter().map(|patch| patch.cells.len()).sum();
    out.word("$EndNodes\n$Elements\n").integers([runs.clone().count(), count, 1, count]).end_line();
    let mut numbers = 1..;
    for (tag, patch, run) in runs {
        // The types of a line, a triangle and a quadrilateral are 1, 2 and 3.
        out.integers([dimension(patch.is_line), tag, run[0].len() - 1, run.len()]).end_line();
        for (cell, number) in run.iter().zip(&mut numbers) {
            out.integers([number]).integers(cell.iter().map(|vertex| vertex + 1)).end_line();
        }
    }
    out.word("$EndElements\n");
    out.0
}
