//! The `.eto` file of one tessellation, and the 1-based tables in which EGADS gives a face's mesh.

use super::egads::{read_attributes, write_attributes};
use super::text::{Tokens, Writer};
use kernel::error::{Kind, Result};
use kernel::math::tolerance::LARGEST;
use kernel::math::{DVec2, DVec3};
use kernel::mesh::{Across, BodyMesh, FaceMesh, Site};
use kernel::topo::{Attributes, Body};

/// A vertex on the border as EGADS' pair of a type and an index.
pub fn site_code(site: Site) -> [i32; 2] {
    match site {
        Site::Node(node) => [0, node as i32 + 1],
        Site::Edge { edge, point } => [point as i32 + 1, edge as i32 + 1],
    }
}

/// The types and the indices of `count` vertices, of which those on the border come first.
pub fn site_codes(border: &[(Site, usize)], count: usize) -> (Vec<i32>, Vec<i32>) {
    (0..count)
        .map(|i| border.get(i).map_or([-1, -1], |&(site, _)| site_code(site)))
        .map(|[kind, index]| (kind, index))
        .unzip()
}

#[derive(Debug)]
pub struct FaceTables {
    pub types: Vec<i32>,
    pub indices: Vec<i32>,
    pub triangles: Vec<[i32; 3]>,
    /// Across from each vertex: a triangle, or minus an edge.
    pub neighbours: Vec<[i32; 3]>,
    pub loop_ends: Vec<i32>,
}

impl FaceTables {
    pub fn new(mesh: &FaceMesh, is_reversed: bool) -> Self {
        let code = |across: Across| match across {
            Across::Triangle(triangle) => triangle as i32 + 1,
            Across::Edge(edge) => -(edge as i32 + 1),
        };
        let neighbours = mesh.neighbours(is_reversed).into_iter().map(|sides| sides.map(code)).collect();
        let (types, indices) = site_codes(&mesh.border, mesh.points.len());
        Self {
            types,
            indices,
            triangles: mesh.triangles.iter().map(|triangle| triangle.map(|vertex| vertex as i32 + 1)).collect(),
            neighbours,
            loop_ends: mesh.loop_ends.iter().map(|&end| end as i32).collect(),
        }
    }
}

/// The numbers of nodes, edges and faces.
pub(super) fn counts(mesh: &BodyMesh) -> [i64; 3] {
    [mesh.body.index().nodes.len(), mesh.edges.len(), mesh.faces.len()].map(|count| count as i64)
}

pub(super) fn require_counts(mesh: &BodyMesh, stored: &[i64]) -> Result<()> {
    ensure!(
        stored == counts(mesh),
        Index,
        "the tessellation is of {stored:?} nodes, edges and faces, but the body has {:?}",
        counts(mesh)
    );
    Ok(())
}

pub fn write(mesh: &BodyMesh, attributes: &Attributes) -> Vec<u8> {
    fn ints(bytes: &mut Writer, values: &[i32]) {
        values.iter().fold(bytes, |out, value| out.append(&value.to_ne_bytes()));
    }
    fn reals(bytes: &mut Writer, values: impl Iterator<Item = f64>) {
        values.fold(bytes, |out, value| out.append(&value.to_ne_bytes()));
    }
    let mut bytes = Writer::default();
    ints(&mut bytes, &counts(mesh).map(|count| count as i32));
    for edge in &mesh.edges {
        ints(&mut bytes, &[edge.as_ref().map_or(0, |edge| edge.ts.len() as i32)]);
        reals(
            &mut bytes,
            edge.iter().flat_map(|edge| edge.points.iter().flat_map(DVec3::to_array).chain(edge.ts.iter().copied())),
        );
    }
    for (own, face) in mesh.faces.iter().zip(mesh.body.faces()) {
        ints(&mut bytes, &own.as_ref().map_or([0; 2], |own| [own.points.len() as i32, own.triangles.len() as i32]));
        if let Some(own) = own {
            let tables = FaceTables::new(own, face.is_reversed());
            reals(
                &mut bytes,
                own.points.iter().flat_map(DVec3::to_array).chain(own.uvs.iter().flat_map(DVec2::to_array)),
            );
            for table in
                [&tables.types, &tables.indices, tables.triangles.as_flattened(), tables.neighbours.as_flattened()]
            {
                ints(&mut bytes, table);
            }
        }
    }
    let mut text = Writer::default();
    write_attributes(&mut text, attributes);
    bytes.append(&text.0);
    bytes.0
}

/// The bytes that are left of a file.
struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    fn items<const N: usize>(&mut self, count: usize) -> Result<&'a [[u8; N]]> {
        let Some((taken, rest)) = self.0.split_at_checked(N * count) else { bail!(Read, "the file ends too soon") };
        self.0 = rest;
        Ok(taken.as_chunks().0)
    }

    fn ints(&mut self, count: usize) -> Result<Vec<i32>> {
        Ok(self.items(count)?.iter().map(|&bytes| i32::from_ne_bytes(bytes)).collect())
    }

    fn count(&mut self) -> Result<usize> {
        usize::try_from(self.ints(1)?[0]).map_err(|_| error!(Read, "a count is negative"))
    }

    fn reals(&mut self, count: usize) -> Result<Vec<f64>> {
        let values: Vec<f64> = self.items(count)?.iter().map(|&bytes| f64::from_ne_bytes(bytes)).collect();
        ensure!(values.iter().all(|value| value.abs() <= LARGEST), Read, "a number is not finite, or is too large");
        Ok(values)
    }

    fn points(&mut self, count: usize) -> Result<Vec<DVec3>> {
        Ok(self.reals(3 * count)?.chunks_exact(3).map(DVec3::from_slice).collect())
    }
}

pub fn read(bytes: &[u8], body: &Body) -> Result<(BodyMesh, Attributes)> {
    super::limits::reading(bytes.len(), || read_mesh(bytes, body))
}

fn read_mesh(bytes: &[u8], body: &Body) -> Result<(BodyMesh, Attributes)> {
    let (mut input, mut mesh) = (Input(bytes), BodyMesh::empty(body));
    require_counts(&mesh, &input.ints(3)?.into_iter().map(i64::from).collect::<Vec<_>>())?;
    for place in 0..mesh.edges.len() {
        let count = input.count()?;
        let (points, ts) = (input.points(count)?, input.reals(count)?);
        if count > 0 {
            mesh.set_edge(place, &ts, &points)
                .map_err(|error| error.with_kind(Kind::Read).within(format_args!("Edge {}", place + 1)))?;
        }
    }
    for place in 0..mesh.faces.len() {
        let (count, triangles) = (input.count()?, input.count()?);
        if count > 0 && triangles > 0 {
            let (points, uvs) = (input.points(count)?, input.reals(2 * count)?);
            let uvs: Vec<DVec2> = uvs.chunks_exact(2).map(DVec2::from_slice).collect();
            let numbers = input.ints(2 * count + 6 * triangles)?;
            let corners = numbers[2 * count..].as_chunks::<3>().0[..triangles]
                .iter()
                .map(|corners| corners.map(|vertex| (vertex as u32).wrapping_sub(1)));
            mesh.set_face(place, &points, &uvs, &corners.collect::<Vec<_>>())
                .map_err(|error| error.with_kind(Kind::Read).within(format_args!("Face {}", place + 1)))?;
        }
    }
    Ok((mesh, read_attributes(&mut Tokens::new(input.0))?))
}
