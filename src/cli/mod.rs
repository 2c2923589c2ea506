//! The `loftsman` command: its arguments and its exit codes.

mod export;
mod irit2nff;
mod lattice;
mod meshing;
mod progress;
mod report;
mod script;
mod tree;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

use formats::io::{self, Document, LoadOptions, Model};
pub use irit2nff::run_irit2nff;
use kernel::error::{Error, Kind};
use kernel::math::DVec3;
use kernel::math::effort;
use kernel::mesh::render::LARGEST_SIDE;
use progress::Progress;

const EXIT_CODES: &str = "Exit codes:
  0  success
  1  check found faults, or a line of LET failed
  2  the arguments are wrong
  3  the input cannot be read
  4  the output cannot be made or written";

/// Inspects, converts, meshes and draws CAD files: STEP, IGES, .brep, .egads and IRIT's .itd.
#[derive(Parser)]
#[command(name = "loftsman", version, after_help = EXIT_CODES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the products of an assembly, and the bodies with their counts, measures and attributes
    Info {
        #[command(flatten)]
        input: Input,
        /// Report as JSON
        #[arg(long)]
        json: bool,
    },
    /// List what is wrong with the bodies, and what could not be read
    Check {
        #[command(flatten)]
        input: Input,
        /// Report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Write the bodies as .step, .stp, .stpZ, .iges, .igs, .brep, .egads, .itd, .dat or .glb
    Convert {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
    },
    /// Write a mesh as .stl, .obj, .glb, .vtk, .msh, .ugrid, .bdf or .3mf, or draw it as .png
    Mesh {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        options: meshing::Options,
        /// Report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Fill a solid with a lattice, and write it or its mesh in any format of `convert` or `mesh`
    Lattice {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        options: lattice::Options,
    },
    /// Write a shaded picture as .png
    Render {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        camera: Camera,
    },
    /// Run Eagle's LET language, from a script or at a prompt
    Let(script::Options),
}

#[derive(Args)]
struct Input {
    /// The file to read: .step, .stp, .stpZ, .iges, .igs, .brep, .egads, .itd or .dat
    input: PathBuf,
    /// Leave closed faces and edges whole, instead of cutting them in two
    #[arg(long, help_heading = "Reading")]
    keep_closed: bool,
    /// Cut edges and faces where their splines are only C0
    #[arg(long, help_heading = "Reading")]
    split_creases: bool,
    /// Convert STEP and IGES to millimetres
    #[arg(long, help_heading = "Reading")]
    to_mm: bool,
    /// Merge neighbouring faces on one surface and edges on one curve, in STEP and IGES
    #[arg(long, help_heading = "Reading")]
    unify: bool,
    /// Keep the loose edges of STEP and IGES as wires, and cut nothing
    #[arg(long, help_heading = "Reading")]
    loose_edges: bool,
    /// Sew the faces and sheets of each product into solids, within this distance [default: the file's resolution]
    #[arg(long, help_heading = "Reading", value_name = "LENGTH", value_parser = bound)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "0")]
    sew: Option<f64>,
}

#[derive(Args)]
struct Output {
    /// The file to write, in the format that its extension gives
    output: PathBuf,
    /// Replace the output if it is already there
    #[arg(short, long)]
    force: bool,
}

#[derive(Args)]
struct Camera {
    /// The width and the height in pixels
    #[arg(long, value_name = "WxH", value_parser = size, default_value = "1200x900")]
    size: [usize; 2],
    /// The direction from the model to the viewer; z is up [default: 1,-1.3,0.9]
    #[arg(long, value_name = "X,Y,Z", value_parser = eye, allow_hyphen_values = true)]
    eye: Option<DVec3>,
}

fn bound(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value: &f64| value.is_finite() && *value >= 0.0).ok_or("it must be a number, 0 or more")
}

fn size(text: &str) -> Result<[usize; 2], String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=LARGEST_SIDE).contains(side));
    let sides = text.split_once(['x', 'X']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.ok_or_else(|| format!("it must be like 800x600, with sides from 1 to {LARGEST_SIDE}"))
}

fn eye(text: &str) -> Result<DVec3, &'static str> {
    let parts: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    let eye = parts.and_then(|parts| DVec3::from(<[f64; 3]>::try_from(parts).ok()?).try_normalize());
    eye.ok_or("it must be three numbers, not all 0, like 1,-1,0.5")
}

/// Why a command stopped. The number is its exit code.
struct Failure(u8, Error);

impl Failure {
    fn usage(error: Error) -> Self {
        Self(2, error)
    }

    fn output(error: Error) -> Self {
        Self(4, error)
    }
}

/// Text from a file with its control characters spelled out, so that it cannot steer a terminal.
fn printable(text: &str) -> String {
    text.chars()
        .map(|letter| if letter.is_control() { letter.escape_default().collect() } else { String::from(letter) })
        .collect()
}

fn complain(severity: &str, text: &str) {
    // There is nowhere left to report a failure to write to standard error.
    let _ = writeln!(std::io::stderr(), "loftsman: {severity}: {}", printable(text));
}

/// Writes to standard output. A reader that has stopped listening, as `head` does, is no failure.
fn say(text: &str) -> Result<(), Failure> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::output(error!(Write, "the report cannot be written: {error}")))
        }
        _ => Ok(()),
    }
}

impl Input {
    fn options(&self) -> LoadOptions {
        LoadOptions {
            keep_closed: self.keep_closed,
            halve_closed: Some(crate::capi::numbering::halve_closed),
            cut_creases: self.split_creases,
            in_millimetres: self.to_mm,
            unify: self.unify,
            keep_loose: self.loose_edges,
            sew: self.sew,
        }
    }

    /// The model, without a word about its warnings.
    fn load_quietly(&self) -> Result<Model, Failure> {
        let _progress = Progress::spinner("Reading");
        io::load(&self.input, self.options()).map_err(|error| Failure(3, error))
    }

    fn load(&self) -> Result<Model, Failure> {
        self.load_quietly().inspect(|model| model.warnings.iter().for_each(|warning| complain("warning", warning)))
    }

    /// The model with its bodies in one unit, so that they can be shown or meshed side by side.
    fn load_in_one_unit(&self) -> Result<Model, Failure> {
        let model = self.load()?;
        Ok(Model { parts: io::units::unified(&model).map_err(|error| Failure(3, error))?.0, ..model })
    }

    fn load_document(&self) -> Result<Document, Failure> {
        let progress = Progress::spinner("Reading");
        let document = io::load_document(&self.input, self.options()).map_err(|error| Failure(3, error))?;
        drop(progress);
        document.warnings.iter().for_each(|warning| complain("warning", warning));
        Ok(document)
    }
}

impl Output {
    /// Fails before any work is done if the file may not be written.
    fn require_free(&self) -> Result<(), Failure> {
        match io::file::require_absent(&self.output) {
            Err(Error { kind: Kind::Exists, .. }) if !self.force => Err(Failure::output(error!(
                Exists,
                "{}: the file is already there; --force replaces it",
                self.output.display()
            ))),
            _ => Ok(()),
        }
    }

    fn write(&self, bytes: kernel::error::Result<Vec<u8>>) -> Result<(), Failure> {
        let write = if self.force { io::file::replace } else { io::file::create };
        bytes.and_then(|bytes| write(&self.output, &bytes)).map_err(Failure::output)
    }
}

/// Runs the command that the process's arguments give.
pub fn run_command() -> ExitCode {
    let run = || match Arguments::parse().command {
        Command::Info { input, json } => report::info(&input, json).map(|()| true),
        Command::Check { input, json } => report::check(&input, json),
        Command::Convert { input, output } => export::convert(&input, &output).map(|()| true),
        Command::Mesh { input, output, options, json } => meshing::run(&input, &output, &options, json).map(|()| true),
        Command::Lattice { input, output, options } => lattice::run(&input, &output, &options).map(|()| true),
        Command::Render { input, output, camera } => export::render(&input, &output, &camera).map(|()| true),
        Command::Let(options) => script::run(options),
    };
    ExitCode::from(match effort::caught(run).unwrap_or_else(|error| Err(Failure(3, error))) {
        Ok(is_sound) => u8::from(!is_sound),
        Err(Failure(code, error)) => {
            complain("error", &error.message);
            code
        }
    })
}
