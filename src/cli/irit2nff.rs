//! The `irit2nff` command. Its flags are IRIT's, which no argument parser's conventions fit.

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::{Failure, printable};
use formats::io::file;
use formats::io::itd::{self, seamless};
use formats::io::nff::Nff;
use formats::object::{Attributes, Content, DMat4, Facets, Fineness, Object, Polygon};
use irit::toolkit::basics::animation::{self, FIXED_TIME, Pose};
use kernel::error::{Error, Result};
use kernel::math::parallel;

const USAGE: &str = "Usage: irit2nff [-l] [-4] [-c] [-F PolyOpti FineNess] [-o OutName] [-T] [-t Time] [-g] [-z] DFiles
  -l          one polygon along each span of a linear direction [off]
  -4          four triangles for each cell of a surface, and not two [off]
  -c          for cpp: the triangles go in OutName.geom, which OutName.nff includes [off]
  -F 0 N      about N/10 samples for each control point [-F 0 20]
  -F 1 D      samples that stay within D of the surface, after the view is applied
  -o OutName  writes OutName.nff [the first file's name, less its extension]
  -T          names each file and object as it is done
  -t Time     poses animated objects at this time
  -g          with -c, writes only OutName.geom
  -z          prints this";

/// The view without a `VIEW_MAT`: isometric, with z up.
#[expect(clippy::approx_constant, reason = "the digits are IRIT's")]
const USUAL_VIEW: DMat4 = DMat4::from_cols_array_2d(&[
    [-0.707107, -0.408248, 0.577350, 0.0],
    [0.707107, -0.408248, 0.577350, 0.0],
    [0.0, 0.816496, 0.577350, 0.0],
    [0.0, 0.0, 0.0, 1.0],
]);

struct Options {
    facets: Facets,
    is_for_cpp: bool,
    is_geometry_only: bool,
    is_talkative: bool,
    time: Option<f64>,
    output: Option<PathBuf>,
    inputs: Vec<PathBuf>,
}

fn tell(text: &str) {
    // There is nowhere left to report a failure to write to standard error.
    let _ = writeln!(std::io::stderr(), "{}", text.lines().map(printable).collect::<Vec<_>>().join("\n"));
}

/// Triangles of faces that are sewn; or none and a warning if they cannot be, so that each face is sampled by itself.
fn unless_unsewn<T: Default>(made: Result<T>) -> Result<T> {
    match made {
        Err(error) if error.kind != kernel::error::Kind::Memory => {
            tell(&format!("Warning: trimmed surfaces could not be joined, and may have cracks between them: {error}"));
            Ok(T::default())
        }
        other => other,
    }
}

fn number(flag: &str, word: Option<OsString>) -> Result<f64> {
    let value = word.and_then(|word| word.to_str()?.parse().ok()).filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| error!(Range, "{flag} lacks a number"))
}

impl Options {
    /// `None` if only the usage is asked for.
    fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Option<Self>> {
        let (is_for_cpp, is_geometry_only, is_talkative, time, output, inputs) = Default::default();
        let facets = Facets::new(Fineness::Even(20.0))?;
        let mut own = Self { facets, is_for_cpp, is_geometry_only, is_talkative, time, output, inputs };
        while let Some(word) = words.next() {
            let text = word.to_string_lossy();
            // As in IRIT, a trailing minus turns a flag off.
            let (flag, is_on) =
                text.strip_suffix('-').filter(|flag| flag.len() == 2).map_or((&*text, true), |flag| (flag, false));
            match flag {
                "-l" => own.facets.is_linear = is_on,
                "-4" => own.facets.four_per_cell = is_on,
                "-c" => own.is_for_cpp = is_on,
                "-g" => own.is_geometry_only = is_on,
                "-T" => own.is_talkative = is_on,
                "-t" => own.time = Some(number(flag, words.next())?),
                "-o" => own.output = Some(words.next().ok_or_else(|| error!(NoName, "-o lacks a name"))?.into()),
                "-F" => {
                    let (method, value) = (number(flag, words.next())?, number(flag, words.next())?);
                    let fineness = if method == 0.0 { Fineness::Even(value) } else { Fineness::Sag(value) };
                    own.facets.fineness = Facets::new(fineness)?.fineness;
                }
                "-z" | "-h" | "--help" | "--version" => return Ok(None),
                _ if text.starts_with('-') && text != "-" => bail!(Range, "there is no option {text}"),
                _ => own.inputs.push(word.into()),
            }
        }
        ensure!(!own.inputs.is_empty(), NoName, "no data file is named");
        ensure!(own.is_for_cpp || !own.is_geometry_only, Range, "-g needs -c");
        ensure!(own.output.is_some() || own.inputs[0] != Path::new("-"), NoName, "standard input needs -o");
        Ok(Some(own))
    }

    fn path(&self, extension: &str) -> PathBuf {
        self.output
            .as_ref()
            .map_or_else(|| self.inputs[0].with_extension(extension), |own| own.with_added_extension(extension))
    }

    /// The leaves to draw, and the matrix that takes them before the camera.
    fn scene(&self) -> Result<(Vec<Object>, DMat4)> {
        let mut objects = Vec::new();
        for path in &self.inputs {
            self.is_talkative.then(|| tell(&format!("Reading {}", path.display())));
            objects.extend(itd::load(path)?);
        }
        ensure!(!objects.is_empty(), NoData, "the files hold no objects");
        let last = |prefix: &str| {
            let named = objects.iter().flat_map(Object::leaves).filter(|own| own.name.starts_with(prefix));
            named
                .filter_map(|own| if let Content::Matrix(matrix) = &own.content { Some(**matrix) } else { None })
                .last()
        };
        let pose = |own: &Attributes| own.real(FIXED_TIME).or(self.time).map_or(Ok(None), |time| Pose::of(own, time));
        let view = last("PRSP_MAT").unwrap_or_default() * last("VIEW_MAT").unwrap_or(USUAL_VIEW);
        Ok((animation::scene(&objects, &pose)?, view))
    }

    fn converted(&self) -> Result<Nff> {
        let ((leaves, view), mut nff) = (self.scene()?, Nff::new(self.is_for_cpp));
        let leaves: Vec<Object> = leaves.into_iter().map(|leaf| leaf.transformed(&view)).collect();
        let seamless = unless_unsewn(seamless::of_trimmed(&leaves, self.facets.fineness))?;
        let polygons = |&(place, leaf): &(usize, &Object)| match seamless.get(&place) {
            Some(own) => Ok(own.clone()),
            None => unless_unsewn(seamless::of_models(leaf, self.facets.fineness))?
                .map_or_else(|| self.facets.object(leaf), Ok),
        };
        // A few at a time, so that the polygons of the other leaves are never all held at once.
        for batch in leaves.iter().enumerate().collect::<Vec<_>>().chunks(4 * parallel::thread_count()) {
            for (&(_, leaf), polygons) in batch.iter().zip(parallel::map(batch, polygons)) {
                let name = format!("object {}", if leaf.name.is_empty() { "NONE" } else { &leaf.name });
                let polygons = match polygons {
                    Err(error) if error.kind == kernel::error::Kind::Range => return Err(error.within(name)),
                    other => other
                        .inspect_err(|error| tell(&format!("Warning: {name} is left out: {error}")))
                        .unwrap_or_default(),
                };
                if !polygons.iter().all(|own| own.vertices.len() <= 3 || own.is_convex()) {
                    tell(&format!("Warning: {name} has polygons that are not convex; they are split"));
                }
                let triangles: Vec<Polygon> = polygons.iter().flat_map(Polygon::triangles).collect();
                self.is_talkative.then(|| tell(&format!("Converted {name}: {} triangles", triangles.len())));
                nff.add(leaf, &triangles);
            }
        }
        Ok(nff)
    }

    fn write(&self, nff: &Nff) -> Result<()> {
        let (scene, geometry) = (self.path("nff"), self.path("geom"));
        for output in [&scene, &geometry].into_iter().filter_map(|own| own.canonicalize().ok()) {
            let is_input = self.inputs.iter().any(|own| own.canonicalize().is_ok_and(|own| own == output));
            ensure!(!is_input, Exists, "{}: it is an input, and is not replaced", output.display());
        }
        // The preprocessor looks for a relative name beside the file that includes it.
        let included =
            if geometry.is_absolute() { geometry.as_os_str() } else { geometry.file_name().unwrap_or_default() };
        let included = included.to_string_lossy();
        if self.is_for_cpp {
            ensure!(!included.contains(['"', '\n']), Write, "the preprocessor cannot include the name {included:?}");
            file::replace(&geometry, nff.geometry().as_bytes())?;
        }
        if self.is_geometry_only { Ok(()) } else { file::replace(&scene, nff.scene(&included).as_bytes()) }
    }
}

fn run() -> std::result::Result<(), Failure> {
    let usage = |error: Error| Failure(1, Error { message: format!("{error}\n{USAGE}"), ..error });
    let Some(options) = Options::parse(std::env::args_os().skip(1)).map_err(usage)? else {
        tell(&format!("irit2nff, of Loftsman {}\n{USAGE}", env!("CARGO_PKG_VERSION")));
        return Ok(());
    };
    let nff = kernel::math::effort::caught(|| options.converted()).flatten().map_err(|error| Failure(1, error))?;
    options.write(&nff).map_err(|error| Failure(2, error))?;
    tell(&format!("Total number of polygons - {}", nff.triangles));
    Ok(())
}

/// Runs `irit2nff` on the process's arguments.
pub fn run_irit2nff() -> ExitCode {
    run().map_or_else(
        |Failure(code, error)| {
            tell(&format!("irit2nff: {error}"));
            ExitCode::from(code)
        },
        |()| ExitCode::SUCCESS,
    )
}
