//! Meshes for other programs: the choice of a format; binary STL, OBJ, and VTK with the face and body of every cell.

use std::path::{Path, PathBuf};

use super::boundaries::{Boundaries, gmsh, is_break, nastran, text_stl, three_mf, ugrid};
use super::text::Writer;
use super::{file, gltf, outgoing};
use kernel::error::Result;
use kernel::math::{DVec3, memory};
use kernel::mesh::BodyMesh;
use kernel::topo::Labels;

/// A complete mesh, and the attributes of its body.
pub type Item<'a> = (&'a BodyMesh, &'a Labels);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Stl,
    Obj,
    Glb,
    Vtk,
    TextStl,
    Gmsh,
    Ugrid(ugrid::Form),
    Nastran,
    ThreeMf,
}

/// How meshes are written.
#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// The attribute that names the boundaries.
    pub attribute: &'a [u8],
    /// The places of the meshes that are of quadrilaterals, and not of triangles that may pair up.
    pub quadded: &'a [usize],
}

impl Options<'_> {
    pub const USUAL: Self = Self { attribute: b"Name", quadded: &[] };
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match file::extension(path).as_str() {
            "stl" => Ok(Self::Stl),
            "obj" => Ok(Self::Obj),
            "glb" => Ok(Self::Glb),
            "vtk" => Ok(Self::Vtk),
            "msh" => Ok(Self::Gmsh),
            "ugrid" => Ok(Self::Ugrid(ugrid::Form::of(path)?)),
            "bdf" => Ok(Self::Nastran),
            "3mf" => Ok(Self::ThreeMf),
            _ => bail!(
                NoData,
                "{}: the name does not end in .stl, .obj, .glb, .vtk, .msh, .ugrid, .bdf or .3mf",
                path.display()
            ),
        }
    }

    /// This format, as text if it has both forms and that is wanted.
    pub fn as_text_if(self, is_wanted: bool) -> Self {
        if is_wanted && self == Self::Stl { Self::TextStl } else { self }
    }

    /// Its name, if it has no lines.
    fn without_lines(self) -> Option<&'static str> {
        match self {
            Self::Stl | Self::TextStl => Some("STL"),
            Self::Ugrid(_) => Some("UGRID"),
            Self::ThreeMf => Some("3MF"),
            _ => None,
        }
    }

    pub(super) fn has_lines(self) -> bool {
        self.without_lines().is_none()
    }

    pub(super) fn has_quads(self) -> bool {
        matches!(self, Self::Gmsh | Self::Ugrid(_) | Self::Nastran)
    }

    /// What the format cannot hold of these meshes, for the user to be told.
    pub fn omission(self, items: &[Item]) -> Option<String> {
        let (name, wires) = (self.without_lines()?, items.iter().filter(|item| item.0.body.is_wire()).count());
        (wires > 0)
            .then(|| format!("{name} has no lines, so it leaves out the wires: {wires} of the {} bodies", items.len()))
    }

    /// The file that goes with the one at `path`, if the format has such.
    pub fn companion(self, path: &Path) -> Option<PathBuf> {
        if let Self::Ugrid(form) = self { Some(form.map_path(path)) } else { None }
    }

    /// Writes the file at `path` with `write`, and then its companion. Nothing is written unless both can be encoded.
    pub fn save(
        self,
        items: &[Item],
        options: &Options,
        path: &Path,
        write: fn(&Path, &[u8]) -> Result<()>,
    ) -> Result<()> {
        let within = |error: kernel::error::Error| error.within(path.display());
        let bytes = self.encode(items, options).map_err(within)?;
        let Some(companion) = self.companion(path) else { return write(path, &bytes) };
        let map = ugrid::map(&Boundaries::new(items, options, self), items).map_err(within)?;
        let is_new = file::require_absent(path).is_ok();
        write(path, &bytes)?;
        // A grid is of no use without its names. If it cannot be removed either, the first error says enough.
        write(&companion, &map).inspect_err(|_| _ = is_new.then(|| std::fs::remove_file(path)))
    }

    /// The bytes of a file.
    fn encode(self, items: &[Item], options: &Options) -> Result<Vec<u8>> {
        /// For the numbered cells, or for a binary file and its copy. Text is watched as it grows.
        const BYTES_PER_TRIANGLE: usize = 256;
        memory::require(triangle_count(items) * BYTES_PER_TRIANGLE, "writing")?;
        if let Some(name) = self.without_lines() {
            ensure!(triangle_count(items) > 0, NoData, "there are no triangles, and {name} has no lines");
        }
        let named = || Boundaries::new(items, options, self);
        match self {
            Self::Stl => stl(items),
            Self::Obj => Ok(obj(&named(), items)),
            Self::Glb => gltf::of_meshes(items),
            Self::Vtk => Ok(vtk(&named())),
            Self::TextStl => Ok(text_stl::encode(&named())),
            Self::Gmsh => Ok(gmsh::encode(&named())),
            Self::Ugrid(form) => ugrid::encode(&named(), form),
            Self::Nastran => nastran::encode(&named()),
            Self::ThreeMf => three_mf::encode(&named(), items),
        }
    }
}

fn triangle_count(items: &[Item]) -> usize {
    items.iter().map(|item| item.0.triangle_count()).sum()
}

/// Coordinates in single precision, as the binary formats have them.
pub(super) fn singles(points: impl IntoIterator<Item = DVec3>) -> Result<Vec<u8>> {
    let values: Vec<f32> = points.into_iter().flat_map(|point| point.as_vec3().to_array()).collect();
    ensure!(values.iter().all(|value| value.is_finite()), Range, "a coordinate is too large for single precision");
    Ok(values.into_iter().flat_map(f32::to_le_bytes).collect())
}

/// A length or a count as the binary formats have it.
pub(super) fn word(count: usize) -> Result<[u8; 4]> {
    u32::try_from(count).map(u32::to_le_bytes).map_err(|_| error!(Write, "the mesh is too large for the format"))
}

fn stl(items: &[Item]) -> Result<Vec<u8>> {
    let faces = items.iter().flat_map(|item| item.0.faces.iter().flatten());
    let count = triangle_count(items);
    let mut bytes = format!("{:80}", format!("Binary STL from {}", outgoing::SYSTEM)).into_bytes();
    bytes.extend(word(count)?);
    for [a, b, c] in faces.flat_map(|face| (0..face.triangles.len()).map(|i| face.corners(i))) {
        bytes.extend(singles([(b - a).cross(c - a).normalize_or_zero(), a, b, c])?);
        bytes.extend([0; 2]);
    }
    Ok(bytes)
}

pub(super) fn name((mesh, labels): &Item, place: usize) -> String {
    Some(outgoing::name(labels, &[mesh.body.id()]))
        .filter(|own| !own.is_empty())
        .unwrap_or(format!("body{}", place + 1))
}

fn obj(all: &Boundaries, items: &[Item]) -> Vec<u8> {
    // A name is one word, and must neither start a comment nor continue its line.
    let is_barred = |letter: char| is_break(letter) || "#\\".contains(letter);
    let (mut out, names, mut first) = (Writer::default(), all.names_without(is_barred, usize::MAX), 0);
    out.word("#").word(outgoing::SYSTEM).end_line();
    let mut patches = all.patches.iter().peekable();
    for (place, (item, &end)) in items.iter().zip(&all.point_ends).enumerate() {
        out.word("o").word(name(item, place).replace(is_barred, "_")).end_line();
        all.points[first..end].iter().fold(&mut out, |out, point| out.word("v").reals(point.to_array()).end_line());
        while let Some(patch) = patches.next_if(|patch| patch.body == place) {
            let [part, cell] = if patch.is_line { ["edge", "l"] } else { ["face", "f"] };
            match patch.is_named {
                true => out.word("g").word(&names[patch.group]).end_line(),
                false => out.word(format!("g body{}_{part}{}", place + 1, patch.place + 1)).end_line(),
            };
            patch.cells.iter().fold(&mut out, |out, own| out.word(cell).integers(own.iter().map(|i| i + 1)).end_line());
        }
        first = end;
    }
    out.0
}

fn vtk(all: &Boundaries) -> Vec<u8> {
    const LINE: usize = 3;
    const TRIANGLE: usize = 5;
    /// VTK reads names of up to 255 bytes, and a byte may take three.
    const LONGEST_NAME: usize = 85;
    let cells = || all.patches.iter().flat_map(|patch| patch.cells.iter().map(move |cell| (patch, cell)));
    let (mut out, count) = (Writer::default(), cells().count());
    out.word(format!("# vtk DataFile Version 3.0\n{}\nASCII\nDATASET UNSTRUCTURED_GRID\n", outgoing::SYSTEM));
    // Each name is that of an array which holds the number of its group. VTK spells bytes as URLs do.
    out.word(format!("FIELD groups {}\n", all.names.len()));
    for (number, name) in (1..).zip(all.names_without(|_| false, LONGEST_NAME)) {
        // A reader takes these words, at the start of a line, for its own.
        let is_keyword = ["METADATA", "NULL_ARRAY"].iter().any(|word| name.to_ascii_uppercase().starts_with(word));
        let spelled = |(place, byte): (usize, u8)| match byte.is_ascii_graphic()
            && !b"%\"".contains(&byte)
            && !(is_keyword && place == 0)
        {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        out.word(name.bytes().enumerate().map(spelled).collect::<String>()).word(format!("1 1 int\n{number}\n"));
    }
    out.word(format!("POINTS {} double\n", all.points.len()));
    all.points.iter().fold(&mut out, |out, point| out.reals(point.to_array()).end_line());
    out.word(format!("CELLS {count} {}\n", cells().map(|(_, cell)| 1 + cell.len()).sum::<usize>()));
    cells().fold(&mut out, |out, (_, cell)| out.integers([cell.len()]).integers(cell).end_line());
    let headings = [
        format!("CELL_TYPES {count}\n"),
        format!("CELL_DATA {count}\nSCALARS face_id int 1\nLOOKUP_TABLE default\n"),
        format!("FIELD FieldData 2\nbody_id 1 {count} int\n"),
        format!("group_id 1 {count} int\n"),
    ];
    for (k, heading) in headings.into_iter().enumerate() {
        cells().fold(out.word(heading), |out, (patch, _)| {
            let [kind, face] = if patch.is_line { [LINE, 0] } else { [TRIANGLE, patch.place + 1] };
            out.integers([[kind, face, patch.body + 1, patch.group + 1][k]]).end_line()
        });
    }
    out.0
}
