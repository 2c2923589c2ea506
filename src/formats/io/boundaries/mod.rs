//! Meshes with named boundaries, as solvers take them. The faces that have one name are a *group*.

pub mod gmsh;
pub mod nastran;
pub mod text_stl;
pub mod three_mf;
pub mod ugrid;

use rustc_hash::{FxHashMap, FxHashSet};

use super::meshes::{Format, Item, Options};
use super::unicode;
use kernel::math::DVec3;
use kernel::mesh::Numbering;
use kernel::topo::{Edge, Id, Labels, Value};

/// The cells of one face, or the segments of one edge of a wire.
pub struct Patch {
    /// The places of its body, and of the face or edge in that.
    pub body: usize,
    pub place: usize,
    pub id: Id,
    pub is_line: bool,
    pub group: usize,
    /// Whether the name of its group is its own, and not that of its body.
    pub is_named: bool,
    /// By the places of their vertices in the whole file.
    pub cells: Vec<Vec<usize>>,
}

pub struct Boundaries {
    pub points: Vec<DVec3>,
    /// For each body, the number of points up to its last.
    pub point_ends: Vec<usize>,
    pub patches: Vec<Patch>,
    /// Of each group, in the order of their first patches.
    pub names: Vec<String>,
}

/// An attribute as a name: a string that is not blank, or one integer.
fn name(labels: &Labels, id: Id, attribute: &[u8]) -> Option<String> {
    match labels.get(&id)?.get(attribute)? {
        Value::Text(text) => Some(unicode(text.as_bytes()).into_owned()).filter(|text| !text.trim().is_empty()),
        Value::Ints(ints) if ints.len() == 1 => Some(ints[0].to_string()),
        _ => None,
    }
}

/// Whether a letter would end a word or a line.
pub fn is_break(letter: char) -> bool {
    letter.is_whitespace() || letter.is_control()
}

impl Boundaries {
    /// What a format can hold of some meshes.
    pub fn new(items: &[Item], options: &Options, format: Format) -> Self {
        let mut all = Self { points: Vec::new(), point_ends: Vec::new(), patches: Vec::new(), names: Vec::new() };
        let mut groups: FxHashMap<(String, bool), usize> = FxHashMap::default();
        for (body, &(mesh, labels)) in items.iter().enumerate() {
            let (numbering, first, is_line) = (Numbering::new(mesh), all.points.len(), mesh.body.is_wire());
            if is_line && !format.has_lines() {
                all.point_ends.push(first);
                continue;
            }
            let as_quads = format.has_quads() && options.quadded.contains(&body);
            let segments = |(edge, numbers): (&Edge, &Vec<u32>)| -> (Id, Vec<Vec<u32>>) {
                (edge.id(), numbers.windows(2).map(<[u32]>::to_vec).collect())
            };
            let parts: Vec<(Id, Vec<Vec<u32>>)> = if is_line {
                mesh.body.index().edges.iter().zip(&numbering.edges).map(segments).collect()
            } else {
                let faces = mesh.body.faces().iter().zip(mesh.faces.iter().flatten()).zip(&numbering.faces);
                let numbered =
                    |cell: Vec<u32>, numbers: &[u32]| cell.into_iter().map(|own| numbers[own as usize]).collect();
                faces
                    .map(|((face, own), numbers)| {
                        (face.id(), own.cells(as_quads).map(|cell| numbered(cell, numbers)).collect())
                    })
                    .collect()
            };
            let of_body = name(labels, mesh.body.id(), options.attribute).unwrap_or(format!("body{}", body + 1));
            for (place, (id, cells)) in parts.into_iter().enumerate() {
                let own = name(labels, id, options.attribute);
                let (is_named, text) = (own.is_some(), own.unwrap_or_else(|| of_body.clone()));
                let group = *groups.entry((text.clone(), is_line)).or_insert(all.names.len());
                all.names.extend((group == all.names.len()).then_some(text));
                let cells =
                    cells.into_iter().map(|cell| cell.into_iter().map(|own| first + own as usize).collect()).collect();
                all.patches.push(Patch { body, place, id, is_line, group, is_named, cells });
            }
            all.points.extend(numbering.vertices.iter().map(|vertex| vertex.1));
            all.point_ends.push(all.points.len());
        }
        all
    }

    /// The names as a format can hold them: with `_` for each letter that `is_barred`, and cut to `most_bytes`. One that
    /// would then be another's gets a number, so that no two groups become one.
    pub fn names_without(&self, is_barred: impl Fn(char) -> bool, most_bytes: usize) -> Vec<String> {
        const ROOM_FOR_NUMBER: usize = 8;
        let is_fit = |name: &&String| name.len() <= most_bytes && !name.contains(&is_barred);
        let mut taken: FxHashSet<String> = self.names.iter().filter(is_fit).cloned().collect();
        let fitted = |name: &String| {
            if is_fit(&name) {
                return name.clone();
            }
            let mut stem = name.replace(&is_barred, "_");
            if stem.len() > most_bytes - ROOM_FOR_NUMBER {
                stem.truncate(stem.floor_char_boundary(most_bytes - ROOM_FOR_NUMBER));
            }
            let mut choices = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}_{number}")));
            choices.find(|choice| taken.insert(choice.clone())).unwrap_or_default()
        };
        self.names.iter().map(fitted).collect()
    }

    /// Each cell of so many vertices, with its patch.
    pub fn cells(&self, corners: usize) -> impl Iterator<Item = (&Patch, &Vec<usize>)> + Clone {
        let all = self.patches.iter().flat_map(|patch| patch.cells.iter().map(move |cell| (patch, cell)));
        all.filter(move |(_, cell)| cell.len() == corners)
    }
}
