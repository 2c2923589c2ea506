//! The commands that write a file: `convert` and `render`.

use super::progress::Progress;
use super::{Camera, Failure, Input, Output};
use formats::io::{self, Model, Part, file, gltf, meshes, picture};
use kernel::mesh::BodyMesh;
use kernel::mesh::render::{self, View};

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
pub fn scene(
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
pub fn meshed(
    model: &Model,
    mesh: impl Fn(&Part) -> kernel::error::Result<BodyMesh> + Sync + Send,
) -> Result<Vec<BodyMesh>, Failure> {
    let numbered = (1..).zip(Progress::over("Meshing", &model.parts, mesh));
    numbered
        .map(|(number, made)| made.map_err(|error| Failure::output(error.within(format_args!("body {number}")))))
        .collect()
}

pub fn items<'a>(meshes: &'a [BodyMesh], model: &'a Model) -> Vec<meshes::Item<'a>> {
    meshes.iter().zip(model.parts.iter().map(|part| &part.labels)).collect()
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
