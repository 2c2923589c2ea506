//! File formats, and the choice among them by a file's name.

mod brep;
mod egads;
pub mod eto;
pub mod file;
mod iges;
mod mend;
mod outgoing;
mod step;
mod text;
mod units;

use std::path::Path;

use crate::error::{Kind, Result};
use crate::mesh::BodyMesh;
use crate::topo::{Attributes, Body, Labels};

/// A body with the attributes of itself and its parts.
#[derive(Clone, Debug)]
pub struct Part {
    pub body: Body,
    pub labels: Labels,
}

/// A tessellation that is stored with the body at `parent` among a model's parts.
#[derive(Clone, Debug)]
pub struct StoredMesh {
    pub parent: usize,
    pub mesh: BodyMesh,
    pub attributes: Attributes,
}

/// What a file holds.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub parts: Vec<Part>,
    pub meshes: Vec<StoredMesh>,
    pub attributes: Attributes,
    /// What the reader had to leave out or found wrong, for the user to be told.
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct LoadOptions {
    /// Leaves closed faces and edges whole.
    pub keep_closed: bool,
    /// Cuts edges and faces where their splines are only C0.
    pub cut_creases: bool,
    /// Converts STEP and IGES to millimetres, whatever their unit.
    pub in_millimetres: bool,
    /// Makes wires of the loose edges in STEP and IGES even beside other bodies, and neither splits nor checks.
    pub keep_loose: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Step,
    Iges,
    Brep,
    Egads,
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        match path.extension().map(|extension| extension.to_string_lossy().to_ascii_lowercase()).as_deref() {
            Some("step" | "stp") => Ok(Self::Step),
            Some("iges" | "igs") => Ok(Self::Iges),
            Some("brep") => Ok(Self::Brep),
            Some("egads") => Ok(Self::Egads),
            _ => {
                bail!(NoData, "{}: the name does not end in .step, .stp, .iges, .igs, .brep or .egads", path.display())
            }
        }
    }
}

pub fn load(path: &Path, options: LoadOptions) -> Result<Model> {
    ensure!(path.exists(), NotFound, "{}: there is no such file", path.display());
    let format = Format::of(path)?;
    let read = || {
        let bytes = file::read(path)?;
        let bytes = text::decoded(&bytes);
        match format {
            Format::Step => step::read(&bytes, options)?.into_model(path, options),
            Format::Iges => iges::read(&bytes, options)?.into_model(path, options),
            Format::Brep => {
                let LoadOptions { keep_closed, cut_creases, .. } = options;
                let options = LoadOptions { keep_closed, cut_creases, ..LoadOptions::default() };
                mend::Import::of(brep::read(&mut text::Tokens::new(&bytes))?).into_model(path, options)
            }
            Format::Egads => egads::read(&bytes),
        }
    };
    let model = read().map_err(|error| error.as_kind(Kind::Load).within(path.display()))?;
    ensure!(!model.parts.is_empty(), NoData, "{}: the file holds no edges", path.display());
    Ok(model)
}

/// Writes a new file, whole or not at all.
pub fn save(path: &Path, model: &Model) -> Result<()> {
    file::require_absent(path)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let unwritable = |error: crate::error::Error| error.as_kind(Kind::Write).within(path.display());
    let bytes = match Format::of(path)? {
        Format::Step => step::write(model, &name).map_err(unwritable)?,
        Format::Iges => iges::write(model, &name).map_err(unwritable)?,
        Format::Brep => brep::write(model.parts.iter().map(|part| &part.body)),
        Format::Egads => egads::write(model),
    };
    file::create(path, &bytes)
}
