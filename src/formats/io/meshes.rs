//! Meshes for other programs: binary STL, OBJ, binary glTF, and VTK with the face and body of every cell.

use std::path::Path;

use super::text::Writer;
use super::{file, gltf, outgoing};
use kernel::error::Result;
use kernel::math::{DVec3, memory};
use kernel::mesh::{BodyMesh, Numbering};
use kernel::topo::Labels;

/// A complete mesh, and the attributes of its body.
pub type Item<'a> = (&'a BodyMesh, &'a Labels);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Stl,
    Obj,
    Glb,
    Vtk,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match file::extension(path).as_str() {
            "stl" => Ok(Self::Stl),
            "obj" => Ok(Self::Obj),
            "glb" => Ok(Self::Glb),
            "vtk" => Ok(Self::Vtk),
            _ => bail!(NoData, "{}: the name does not end in .stl, .obj, .glb or .vtk", path.display()),
        }
    }

    /// What the format cannot hold of these meshes, for the user to be told.
    pub fn omission(self, items: &[Item]) -> Option<String> {
        let wires = items.iter().filter(|item| self == Self::Stl && item.0.body.is_wire()).count();
        (wires > 0)
            .then(|| format!("STL has no lines, so it leaves out the wires: {wires} of the {} bodies", items.len()))
    }

    /// The bytes of a file.
    pub fn encode(self, items: &[Item]) -> Result<Vec<u8>> {
        /// For the numbered cells, or for a binary file and its copy. Text is watched as it grows.
        const BYTES_PER_TRIANGLE: usize = 256;
        memory::require(triangle_count(items) * BYTES_PER_TRIANGLE, "writing")?;
        match self {
            Self::Stl => stl(items),
            Self::Obj => Ok(obj(items)),
            Self::Glb => gltf::of_meshes(items),
            Self::Vtk => Ok(vtk(items)),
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
    ensure!(count > 0, NoData, "there are no triangles, and STL has no lines");
    let mut bytes = format!("{:80}", format!("Binary STL from {}", outgoing::SYSTEM)).into_bytes();
    bytes.extend(word(count)?);
    for [a, b, c] in faces.flat_map(|face| (0..face.triangles.len()).map(|i| face.corners(i))) {
        bytes.extend(singles([(b - a).cross(c - a).normalize_or_zero(), a, b, c])?);
        bytes.extend([0; 2]);
    }
    Ok(bytes)
}

/// The cells of a mesh by the numbers of their vertices: for each face its triangles, or for each edge of a wire its
/// segments.
fn cells(mesh: &BodyMesh, numbering: &Numbering) -> Vec<Vec<Vec<usize>>> {
    if mesh.body.is_wire() {
        let segments =
            |edge: &Vec<u32>| edge.windows(2).map(|pair| pair.iter().map(|&i| i as usize).collect()).collect();
        return numbering.edges.iter().map(segments).collect();
    }
    let triangles = |(face, numbers): (&kernel::mesh::FaceMesh, &Vec<u32>)| {
        face.triangles.iter().map(|own| own.iter().map(|&i| numbers[i as usize] as usize).collect()).collect()
    };
    mesh.faces.iter().flatten().zip(&numbering.faces).map(triangles).collect()
}

pub(super) fn name((mesh, labels): &Item, place: usize) -> String {
    Some(outgoing::name(labels, &[mesh.body.id()]))
        .filter(|own| !own.is_empty())
        .unwrap_or(format!("body{}", place + 1))
}

fn obj(items: &[Item]) -> Vec<u8> {
    let (mut out, mut first) = (Writer::default(), 1);
    out.word("#").word(outgoing::SYSTEM).end_line();
    for (place, item) in items.iter().enumerate() {
        // A name is one word, and must neither start a comment nor continue its line.
        let own = name(item, place)
            .replace(|letter: char| letter.is_whitespace() || letter.is_control() || "#\\".contains(letter), "_");
        let (numbering, [group, cell]) =
            (Numbering::new(item.0), if item.0.body.is_wire() { ["edge", "l"] } else { ["face", "f"] });
        out.word("o").word(own).end_line();
        numbering.vertices.iter().fold(&mut out, |out, vertex| out.word("v").reals(vertex.1.to_array()).end_line());
        for (number, cells) in (1..).zip(cells(item.0, &numbering)) {
            out.word(format!("g body{}_{group}{number}", place + 1)).end_line();
            cells.iter().fold(&mut out, |out, own| out.word(cell).integers(own.iter().map(|i| first + i)).end_line());
        }
        first += numbering.vertices.len();
    }
    out.0
}

fn vtk(items: &[Item]) -> Vec<u8> {
    const LINE: usize = 3;
    const TRIANGLE: usize = 5;
    // Each cell with its type, its face and its body.
    let (mut points, mut all) = (Vec::new(), Vec::<(Vec<usize>, [usize; 3])>::new());
    for (body, (mesh, _)) in (1..).zip(items) {
        let numbering = Numbering::new(mesh);
        for (face, cells) in (1..).zip(cells(mesh, &numbering)) {
            let data = if mesh.body.is_wire() { [LINE, 0, body] } else { [TRIANGLE, face, body] };
            all.extend(cells.into_iter().map(|own| (own.into_iter().map(|i| points.len() + i).collect(), data)));
        }
        points.extend(numbering.vertices.iter().map(|vertex| vertex.1));
    }
    let (mut out, count) = (Writer::default(), all.len());
    out.word(format!("# vtk DataFile Version 3.0\n{}\nASCII\nDATASET UNSTRUCTURED_GRID\n", outgoing::SYSTEM));
    out.word(format!("POINTS {} double\n", points.len()));
    points.iter().fold(&mut out, |out, point| out.reals(point.to_array()).end_line());
    out.word(format!("CELLS {count} {}\n", all.iter().map(|cell| 1 + cell.0.len()).sum::<usize>()));
    all.iter().fold(&mut out, |out, cell| out.integers([cell.0.len()]).integers(&cell.0).end_line());
    let headings = [
        format!("CELL_TYPES {count}\n"),
        format!("CELL_DATA {count}\nSCALARS face_id int 1\nLOOKUP_TABLE default\n"),
        format!("FIELD FieldData 1\nbody_id 1 {count} int\n"),
    ];
    for (k, heading) in headings.into_iter().enumerate() {
        all.iter().fold(out.word(heading), |out, cell| out.integers([cell.1[k]]).end_line());
    }
    out.0
}
