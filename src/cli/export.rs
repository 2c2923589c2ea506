//! The commands that write a file: `convert`, `mesh` and `render`.

use serde_json::json;

use super::progress::Progress;
use super::{Bounds, Camera, Failure, Input, Output, complain, say};
use formats::io::{self, Model, Part, file, gltf, meshes, picture};
use kernel::mesh::render::{self, View};
use kernel::mesh::{BodyMesh, Controls, Limits, Numbering, generate};
use kernel::topo::Shape;

pub fn convert(input: &Input, output: &Output) -> Result<(), Failure> {
    if file::extension(&output.output) == "glb" {
        return scene(input, output, gltf::usual_mesh).map(drop);
    }
    let format = io::Format::of(&output.output).map_err(Failure::usage)?;
    output.require_free()?;
    let _progress;
    output.write(if format == io::Format::Step {
        let document = input.load_document()?;
        _progress = Progress::spinner("Writing");
        format.encode_document(&document, &output.output)
    } else {
        let model = input.load()?;
        _progress = Progress::spinner("Writing");
        format.encode(&model, &output.output)
    })
}

/// Writes glTF with the input's tree. Gives the mesh of each product's bodies, and the reader's warnings.
fn scene(
    input: &Input,
    output: &Output,
    mesh: impl Fn(&Part) -> kernel::error::Result<BodyMesh> + Sync + Send,
) -> Result<(Vec<BodyMesh>, Vec<String>), Failure> {
    output.require_free()?;
    let document = input.load_document()?;
    let parts = document.products.iter().flat_map(|product| product.parts.clone()).collect();
    let made = meshed(&Model { parts, ..Model::default() }, mesh)?;
    output.write(gltf::of_document(&document, &made))?;
    Ok((made, document.warnings))
}

/// The mesh of each body.
fn meshed(
    model: &Model,
    mesh: impl Fn(&Part) -> kernel::error::Result<BodyMesh> + Sync + Send,
) -> Result<Vec<BodyMesh>, Failure> {
    let numbered = (1..).zip(Progress::over("Meshing", &model.parts, mesh));
    numbered
        .map(|(number, made)| made.map_err(|error| Failure::output(error.within(format_args!("body {number}")))))
        .collect()
}

fn items<'a>(meshes: &'a [BodyMesh], model: &'a Model) -> Vec<meshes::Item<'a>> {
    meshes.iter().zip(model.parts.iter().map(|part| &part.labels)).collect()
}

pub fn mesh(input: &Input, output: &Output, bounds: &Bounds, as_json: bool) -> Result<(), Failure> {
    /// The sag that is allowed unless another is asked for, as a share of a body's diagonal.
    const USUAL_SAG: f64 = 1e-3;
    let format = meshes::Format::of(&output.output).map_err(Failure::usage)?;
    output.require_free()?;
    let mesh = |part: &Part| {
        let sag = bounds.max_sag.unwrap_or_else(|| USUAL_SAG * Shape::Body(part.body.clone()).bounds().diagonal());
        let limits = Limits::new([bounds.max_length.unwrap_or(0.0), sag, bounds.max_angle]);
        let mut mesh = BodyMesh::empty(&part.body);
        generate::complete(&mut mesh, &Controls { labels: part.labels.clone(), ..Controls::new(limits) })?;
        Ok(mesh)
    };
    let (made, warnings) = if format == meshes::Format::Glb {
        scene(input, output, mesh)?
    } else {
        let model = input.load_in_one_unit()?;
        let made = meshed(&model, mesh)?;
        let items = items(&made, &model);
        output.write(format.encode(&items))?;
        let omission = format.omission(&items).inspect(|text| complain("warning", text));
        (made, model.warnings.into_iter().chain(omission).collect())
    };
    let vertices: usize = made.iter().map(|mesh| Numbering::new(mesh).vertices.len()).sum();
    let triangles: usize =
        made.iter().flat_map(|mesh| mesh.faces.iter().flatten()).map(|face| face.triangles.len()).sum();
    say(&match as_json {
        true => format!(
            "{:#}",
            json!({"bodies": made.len(), "vertices": vertices, "triangles": triangles, "warnings": warnings})
        ),
        false => format!("{}: {vertices} vertices, {triangles} triangles", output.output.display()),
    })
}

pub fn render(input: &Input, output: &Output, camera: &Camera) -> Result<(), Failure> {
    if file::extension(&output.output) != "png" {
        return Err(Failure::usage(error!(NoData, "{}: the name does not end in .png", output.output.display())));
    }
    let view = View::new(camera.size, camera.eye.unwrap_or(View::USUAL)).map_err(Failure::usage)?;
    output.require_free()?;
    let model = input.load_in_one_unit()?;
    let diagonal = render::rough_diagonal(model.parts.iter().map(|part| &part.body));
    let made = meshed(&model, |part| view.mesh(&part.body, diagonal))?;
    let _progress = Progress::spinner("Drawing");
    output.write(picture::png(&render::picture(&items(&made, &model), &view)))
}
