//! Writing a model as a stream.

use rustc_hash::FxHashMap;

use super::bytes::Output;
use super::{MAJOR, MINOR, geometry};
use formats::io::Extra;
use formats::io::effective::{self, Sink};
use handles::prelude::*;
use kernel::math::Aabb;
use kernel::mesh::BodyMesh;
use kernel::topo::{Class, Shape};

pub fn export(model: Handle) -> Result<Vec<u8>> {
    let Value::Model(count) = model.value else { return Err(model.is_not(Kind::NotModel, "a Model")) };
    let (mut out, stored) = (Output::default(), model.to_model()?);
    out.put_ints([MAGIC, MAJOR, MINOR]);
    put_box(&mut out, Aabb::around(model.shapes()?.into_iter().map(Shape::bounds)));
    out.put_ints([count as i32]);
    out.put_attributes(&stored.attributes);
    model.links().children[..count].iter().try_for_each(|&body| write_body(&mut out, body))?;
    out.put_ints([model.header().mtype.into()]);
    for extra in &stored.extras {
        match extra {
            Extra::Mesh(own) => {
                out.put_ints([TESSELLATION, own.parent as i32 + 1]);
                write_mesh(&mut out, &own.mesh);
                out.put_attributes(&own.attributes);
            }
            Extra::Effective(own) => {
                out.put_ints([EBODY, own.parent as i32 + 1]);
                effective::write(&mut out, &own.view, &own.labels);
            }
        }
    }
    Ok(out.0)
}

fn put_box(out: &mut Output, Aabb { min, max }: Aabb) {
    out.put_reals([min.to_array(), max.to_array()].concat());
}

/// The pcurves, curves and surfaces of a body, and the number of each handle within its class.
#[derive(Default)]
struct Tables {
    geometry: [Vec<Handle>; 3],
    numbers: FxHashMap<Handle, i32>,
}

impl Tables {
    fn of(body: Handle) -> Self {
        let mut tables = Self::default();
        for parts in &body.links().parts {
            tables.numbers.extend(parts.iter().copied().zip(1..));
            let below = parts.iter().flat_map(|part| part.links().reference.iter().chain(&part.links().children));
            below.for_each(|&handle| tables.add(handle));
        }
        tables
    }

    fn add(&mut self, handle: Handle) {
        if (PCURVE..=SURFACE).contains(&handle.class()) && !self.numbers.contains_key(&handle) {
            handle.links().reference.into_iter().for_each(|base| self.add(base));
            let table = &mut self.geometry[(handle.class() - PCURVE) as usize];
            table.push(handle);
            self.numbers.insert(handle, table.len() as i32);
        }
    }

    fn reference(&self, handle: Handle) -> i32 {
        handle.links().reference.map_or(0, |reference| self.numbers[&reference])
    }
}

fn write_body(out: &mut Output, handle: Handle) -> Result<()> {
    let (body, links, tables) = (handle.body()?, handle.links(), Tables::of(handle));
    out.put_ints([handle.header().mtype.into()]);
    out.put_ints(tables.geometry.iter().chain(&links.parts).map(|table| table.len() as i32));
    for &own in tables.geometry.iter().flatten() {
        let is_profile = own.links().reference.is_some_and(|base| base.class() != own.class());
        geometry::write(out, own, tables.reference(own) * if is_profile { -1 } else { 1 })?;
    }
    links.parts.iter().flatten().try_for_each(|&part| write_part(out, part, &tables))?;
    out.put_ints((0..body.index().count(Class::Shell)).map(|place| links.senses.get(place).copied().unwrap_or(SOUTER)));
    put_box(out, handle.shape()?.bounds());
    out.put_attributes(&handle.attributes.read());
    Ok(())
}

fn write_part(out: &mut Output, part: Handle, tables: &Tables) -> Result<()> {
    let (shape, Links { children, senses, .. }) = (part.shape()?, part.links());
    let (mtype, reference) = (part.header().mtype.into(), tables.reference(part));
    let numbers: Vec<i32> = children.iter().map(|child| tables.numbers[child]).collect();
    match shape {
        Shape::Node(node) => out.put_reals(node.point().extend(node.tolerance()).to_array()),
        Shape::Edge(edge) => {
            out.put_ints([mtype, reference, numbers[0], numbers[numbers.len() - 1]]);
            out.put_reals(edge.range().ends());
        }
        Shape::Loop(_) => out.put_ints([mtype, senses.len() as i32, reference]),
        Shape::Face(face) => {
            out.put_ints([mtype, senses.len() as i32, reference]);
            out.put_reals([face.rect().u.ends(), face.rect().v.ends()].concat());
        }
        Shape::Shell(_) | Shape::Body(_) => out.put_ints([mtype, numbers.len() as i32]),
    }
    if shape.class() > Class::Node {
        put_box(out, shape.bounds());
    }
    if matches!(shape.class(), Class::Edge | Class::Face) {
        out.put_reals([shape.own_tolerance()]);
    }
    if shape.class() > Class::Edge {
        out.put_ints(senses.iter().copied().chain(numbers));
    }
    out.put_attributes(&part.attributes.read());
    Ok(())
}

fn write_mesh(out: &mut Output, mesh: &BodyMesh) {
    out.put_ints([mesh.edges.len() as i32, mesh.faces.len() as i32]);
    for edge in &mesh.edges {
        out.put_ints([edge.as_ref().map_or(0, |edge| edge.ts.len() as i32)]);
        out.put_reals(edge.iter().flat_map(|edge| &edge.points).flat_map(|point| point.to_array()));
        out.put_reals(edge.iter().flat_map(|edge| &edge.ts).copied());
    }
    for face in &mesh.faces {
        out.put_ints(face.as_ref().map_or([0; 2], |face| [face.points.len() as i32, face.triangles.len() as i32]));
        out.put_reals(face.iter().flat_map(|face| &face.points).flat_map(|point| point.to_array()));
        out.put_reals(face.iter().flat_map(|face| &face.uvs).flat_map(|uv| uv.to_array()));
        out.put_ints(face.iter().flat_map(|face| face.triangles.as_flattened()).map(|&vertex| vertex as i32 + 1));
    }
}
