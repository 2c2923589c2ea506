//! File formats, and the choice among them by a file's name.

pub mod appearance;
mod boundaries;
mod brep;
pub mod document;
pub mod effective;
mod egads;
mod encoding;
pub mod eto;
pub mod file;
pub mod gltf;
mod iges;
pub mod itd;
pub mod limits;
pub mod mend;
pub mod meshes;
pub mod nff;
mod outgoing;
pub mod picture;
pub mod raster;
mod step;
mod text;
pub mod units;

#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::path::Path;

pub use document::Document;
pub use encoding::{decoded, encoded_like, unicode};

use document::references::{self, Reference};
use kernel::effective::Effective;
use kernel::error::{Kind, Result};
use kernel::mesh::BodyMesh;
use kernel::topo::{Attributes, Body, Labels};

/// A body with the attributes of itself and its parts.
#[derive(Clone, Debug)]
pub struct Part {
    pub body: Body,
    pub labels: Labels,
}

/// A tessellation that is stored with the body or effective body at `parent` among a model's children.
#[derive(Clone, Debug)]
pub struct StoredMesh {
    pub parent: usize,
    pub mesh: BodyMesh,
    pub attributes: Attributes,
}

/// An effective body that is stored with the body at `parent`, and the attributes of it and its parts.
#[derive(Clone, Debug)]
pub struct StoredEffective {
    pub parent: usize,
    pub view: Effective,
    pub labels: Labels,
}

/// A child of a model that follows its bodies. Its parent is an earlier child.
#[derive(Clone, Debug)]
pub enum Extra {
    Mesh(StoredMesh),
    Effective(Box<StoredEffective>),
}

/// Bodies that stand where they belong, and what is stored with them.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub parts: Vec<Part>,
    pub extras: Vec<Extra>,
    pub attributes: Attributes,
    /// What the reader had to leave out or found wrong, for the user to be told.
    pub warnings: Vec<String>,
}

impl Model {
    pub fn mesh_count(&self) -> usize {
        self.extras.iter().filter(|extra| matches!(extra, Extra::Mesh(_))).count()
    }

    /// The body whose edges and faces a tessellation of one of the children has.
    pub fn meshed_body(&self, child: usize) -> Result<&Body> {
        match child.checked_sub(self.parts.len()).map(|place| &self.extras[place]) {
            None => Ok(&self.parts[child].body),
            Some(Extra::Effective(own)) => own.view.stand_in(),
            Some(Extra::Mesh(_)) => bail!(NotBody, "child {} is a tessellation, and so can have none", child + 1),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct LoadOptions {
    /// Leaves closed faces and edges whole.
    pub keep_closed: bool,
    /// What cuts them in two otherwise, if that is to be other than [`kernel::topo::divide::halve_closed`].
    pub halve_closed: Option<Step>,
    /// Cuts edges and faces where their splines are only C0.
    pub cut_creases: bool,
    /// Converts STEP and IGES to millimetres, whatever their unit.
    pub in_millimetres: bool,
    /// Merges the faces of STEP and IGES that lie on one surface, and the edges that lie on one curve.
    pub unify: bool,
    /// Makes wires of the loose edges in STEP and IGES even beside other bodies, and neither splits nor checks.
    pub keep_loose: bool,
    /// Sews the face bodies and sheets of each product within this distance; or, if it is 0, within the file's precision.
    pub sew: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Step,
    Iges,
    Brep,
    Egads,
    Irit,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match file::extension(path).as_str() {
            "step" | "stp" | "stpz" => Ok(Self::Step),
            "iges" | "igs" => Ok(Self::Iges),
            "brep" => Ok(Self::Brep),
            "egads" => Ok(Self::Egads),
            "itd" | "dat" => Ok(Self::Irit),
            _ => bail!(
                NoData,
                "{}: the name does not end in .step, .stp, .stpZ, .iges, .igs, .brep, .egads, .itd or .dat",
                path.display()
            ),
        }
    }

    /// What the bytes of the file at `path` hold, and the products that they leave to other files.
    fn read(self, bytes: Vec<u8>, path: &Path, options: LoadOptions) -> Result<(Document, Vec<Reference>)> {
        let plain = LoadOptions { in_millimetres: false, unify: false, keep_loose: false, ..options };
        self.reading(bytes, |text| match self {
            Self::Step => step::read(text, options)?.into_document(path, options),
            Self::Iges => iges::read(text, options)?.into_document(path, options),
            Self::Brep => {
                let brep::Bodies { made, losses } = brep::read(&mut text::Tokens::new(text))?;
                mend::Import::of(made, losses).into_document(path, plain)
            }
            Self::Egads => Ok((Document::of(&egads::read(&encoding::with_line_feeds(text))?)?, Vec::new())),
            Self::Irit => itd::import(&itd::read(text)?, options)?.into_document(path, options),
        })
    }

    /// Runs a reader on the text of a file, within the work that this accounts for.
    fn reading<T>(self, mut bytes: Vec<u8>, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        ensure!(!bytes.is_empty(), Read, "the file is empty");
        if self == Self::Step
            && let Cow::Owned(unpacked) = encoding::unpacked(&bytes)?
        {
            bytes = unpacked;
        }
        // Only a text that differs from the bytes is copied, since new memory takes as long to get as a text takes to scan.
        let mut text = match encoding::decoded(&bytes)? {
            Cow::Borrowed(same) if same.len() == bytes.len() => bytes,
            other => other.into_owned(),
        };
        if self == Self::Step {
            step::join_tokens(&mut text);
        }
        limits::reading(text.len(), || read(&text))
    }

    fn decode_document(self, bytes: Vec<u8>, path: &Path, options: LoadOptions) -> Result<Document> {
        let (mut document, elsewhere) = self.read(bytes, path, options)?;
        references::follow(&mut document, elsewhere, path, options);
        if let (0, Some(first)) = (document.body_counts()?[document.root], document.warnings.first()) {
            bail!(Load, "nothing in the file could be converted: {first}");
        }
        Ok(document.pruned())
    }

    fn decode(self, bytes: Vec<u8>, path: &Path, options: LoadOptions) -> Result<Model> {
        match self {
            // It is a model as it stands, whose tessellations and order of bodies are no part of a document.
            Self::Egads => self.reading(bytes, |text| egads::read(&encoding::with_line_feeds(text))),
            _ => self.decode_document(bytes, path, options)?.flatten(),
        }
    }

    /// The bytes of a file that is to be at `path`.
    pub fn encode(self, model: &Model, path: &Path) -> Result<Vec<u8>> {
        let parts = || units::unified(model).map(|(parts, _)| parts);
        let bytes = match self {
            Self::Step => return self.encode_document(&Document::of(model)?, path),
            Self::Iges => units::unified(model).and_then(|(parts, unit)| iges::write(&parts, unit, &name_of(path))),
            Self::Brep => parts().map(|parts| brep::export(parts.iter().map(|part| &part.body))),
            Self::Egads => Ok(egads::write(model)),
            Self::Irit => parts().and_then(|parts| itd::encode(&Model { parts, ..Model::default() })),
        };
        bytes.map_err(|error| error.with_kind(Kind::Write).within(path.display()))
    }

    /// The same of a document whose bodies are in its unit. Only STEP keeps its structure.
    pub fn encode_document(self, document: &Document, path: &Path) -> Result<Vec<u8>> {
        if self != Self::Step {
            return self.encode(&document.flatten()?, path);
        }
        let text = step::write(document, &name_of(path));
        let bytes = if file::extension(path) == "stpz" { text.and_then(|text| encoding::packed(&text)) } else { text };
        bytes.map_err(|error| error.with_kind(Kind::Write).within(path.display()))
    }
}

fn name_of(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}

pub fn load(path: &Path, options: LoadOptions) -> Result<Model> {
    ensure!(path.exists(), NotFound, "{}: there is no such file", path.display());
    kernel::math::progress::checkpoint();
    let model = load_as(path, Format::of(path)?, options)?;
    ensure!(!model.parts.is_empty(), NoData, "{}: the file holds no edges", path.display());
    Ok(model)
}

/// What a file of a given format holds, whatever its name, and even if that is nothing.
pub fn load_as(path: &Path, format: Format, options: LoadOptions) -> Result<Model> {
    ensure!(path.exists(), NotFound, "{}: there is no such file", path.display());
    let model = file::read(path).and_then(|bytes| format.decode(bytes, path, options));
    model.map_err(|error| error.with_kind(Kind::Load).within(path.display()))
}

/// What [`load`] gives before it is flattened.
pub fn load_document(path: &Path, options: LoadOptions) -> Result<Document> {
    ensure!(path.exists(), NotFound, "{}: there is no such file", path.display());
    kernel::math::progress::checkpoint();
    let format = Format::of(path)?;
    let document = file::read(path).and_then(|bytes| format.decode_document(bytes, path, options));
    let document = document.map_err(|error| error.with_kind(Kind::Load).within(path.display()))?;
    ensure!(document.parts().next().is_some(), NoData, "{}: the file holds no edges", path.display());
    Ok(document)
}

/// Writes a new file, whole or not at all.
pub fn save(path: &Path, model: &Model) -> Result<()> {
    file::require_absent(path)?;
    file::create(path, &Format::of(path)?.encode(model, path)?)
}

/// A change that is made to each body that is read.
pub type Step = fn(&Body, &mut kernel::topo::History) -> Result<Body>;
