//! AFLR3's UGRID, with faces and no volume cells, and the `.mapbc` file that names its boundaries for FUN3D.

use std::path::Path;

use super::{Boundaries, is_break};
use crate::io::file;
use crate::io::meshes::Item;
use crate::io::text::Writer;
use kernel::error::Result;
use kernel::topo::Value;

/// How the numbers are written. Readers tell that by what comes before `.ugrid` in the name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Text,
    BigEndian,
    LittleEndian,
}

impl Form {
    pub fn of(path: &Path) -> Result<Self> {
        match file::extension(&path.with_extension("")).as_str() {
            "b8" => Ok(Self::BigEndian),
            "lb8" => Ok(Self::LittleEndian),
            own @ ("b4" | "lb4" | "r4" | "lr4" | "r8" | "lr8" | "b8l" | "lb8l") => {
                bail!(NoData, "{}: .{own}.ugrid is not written; .ugrid, .b8.ugrid and .lb8.ugrid are", path.display())
            }
            _ => Ok(Self::Text),
        }
    }

    /// The name of the `.mapbc` file that goes with a grid.
    pub fn map_path(self, path: &Path) -> std::path::PathBuf {
        if self == Self::Text { path.with_extension("mapbc") } else { path.with_extension("").with_extension("mapbc") }
    }
}

pub fn encode(all: &Boundaries, form: Form) -> Result<Vec<u8>> {
    let cells = all.cells(3).chain(all.cells(4));
    ensure!(
        all.points.len().max(cells.clone().count()) <= i32::MAX as usize,
        Write,
        "the mesh is too large for the format"
    );
    let mut out = Writer::default();
    let integers = |out: &mut Writer, values: &[usize]| match form {
        Form::Text => _ = out.integers(values).end_line(),
        Form::BigEndian => values.iter().for_each(|&value| _ = out.append(&(value as i32).to_be_bytes())),
        Form::LittleEndian => values.iter().for_each(|&value| _ = out.append(&(value as i32).to_le_bytes())),
    };
    integers(&mut out, &[all.points.len(), all.cells(3).count(), all.cells(4).count(), 0, 0, 0, 0]);
    for point in all.points.iter().map(|point| point.to_array()) {
        match form {
            Form::Text => out.reals(point).end_line(),
            Form::BigEndian => out.append(point.map(f64::to_be_bytes).as_flattened()),
            Form::LittleEndian => out.append(point.map(f64::to_le_bytes).as_flattened()),
        };
    }
    cells.clone().for_each(|(_, cell)| integers(&mut out, &cell.iter().map(|vertex| vertex + 1).collect::<Vec<_>>()));
    cells.for_each(|(patch, _)| integers(&mut out, &[patch.group + 1]));
    Ok(out.0)
}

/// The number of groups, and then for each its number, its boundary condition and its name. The condition is the integer
/// `.bcType` of the group's faces or of their body, and 0 if they have none.
pub fn map(all: &Boundaries, items: &[Item]) -> Result<Vec<u8>> {
    const LONGEST_NAME: usize = 80;
    let mut conditions = vec![None; all.names.len()];
    for patch in &all.patches {
        let (mesh, labels) = items[patch.body];
        let given = [patch.id, mesh.body.id()].into_iter().find_map(|id| match labels.get(&id)?.get(".bcType")? {
            Value::Ints(ints) if ints.len() == 1 => Some(ints[0]),
            _ => None,
        });
        if let Some(own) = given {
            let first = *conditions[patch.group].get_or_insert(own);
            ensure!(
                own == first,
                Range,
                "the faces named {:?} have both {first} and {own} as .bcType",
                all.names[patch.group]
            );
        }
    }
    let mut out = Writer::default();
    out.integers([all.names.len()]).end_line();
    // Fortran's list-directed input ends a word at these too.
    let names = all.names_without(|letter| is_break(letter) || ",/;*'\"!".contains(letter), LONGEST_NAME);
    for ((number, name), condition) in (1..).zip(names).zip(conditions) {
        out.integers([number, condition.unwrap_or(0)]).word(name).end_line();
    }
    Ok(out.0)
}
