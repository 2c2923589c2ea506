//! The command `mesh`: its options, and its report.

use std::sync::Arc;

use clap::Args;
use serde_json::{Value as Json, json};

use super::export::{items, meshed, scene};
use super::{Camera, Failure, Input, Output, bound, complain, say};
use formats::io::{Part, file, meshes, picture};
use kernel::error::Result as Outcome;
use kernel::mesh::quality::{Quality, SizeField, Subject};
use kernel::mesh::render::{self, View};
use kernel::mesh::{BodyMesh, CellShape, Controls, Limits, Numbering, generate};
use kernel::topo::Shape;

#[derive(Args)]
pub struct Options {
    /// The longest side of a triangle, in the model's unit [default: no bound]
    #[arg(long, value_name = "LENGTH", value_parser = bound, allow_negative_numbers = true)]
    max_length: Option<f64>,
    /// The greatest distance from the mesh to the surface; 0 for no bound [default: 0.001 of each body's diagonal]
    #[arg(long, value_name = "LENGTH", value_parser = bound, allow_negative_numbers = true)]
    max_sag: Option<f64>,
    /// The greatest angle between neighbouring triangles, from 0.5 to 30; 0 for no bound
    #[arg(long, value_name = "DEGREES", value_parser = bound, allow_negative_numbers = true, default_value = "15")]
    max_angle: f64,
    /// The shortest side that is worth splitting, whatever the bounds
    #[arg(long, value_name = "LENGTH", value_parser = bound, allow_negative_numbers = true, default_value = "0")]
    min_length: f64,
    /// Make nearly equilateral triangles, with no angle under this; at most 30
    #[arg(long, value_name = "DEGREES", value_parser = bound, help_heading = "Quality")]
    min_angle: Option<f64>,
    /// The ratio of the sizes of neighbouring triangles, over 1 and at most 2
    #[arg(long, value_name = "RATIO", requires = "min_angle", default_value_t = Quality::USUAL_GROWTH, help_heading = "Quality")]
    growth: f64,
    /// The number of sides that span a gap between two faces; 0 to ignore gaps
    #[arg(long, value_name = "SIDES", requires = "min_angle", default_value_t = Quality::USUAL_PROXIMITY, help_heading = "Quality")]
    proximity: f64,
    /// Make quadrilaterals, half as long as the triangles would be
    #[arg(long, help_heading = "Quality")]
    quads: bool,
    /// Report the angles and aspects of the cells
    #[arg(long, help_heading = "Quality")]
    report: bool,
    /// The attribute of the faces that names the boundaries
    #[arg(long, value_name = "ATTRIBUTE", default_value = "Name")]
    names: String,
    /// Write .stl as text, with a solid for each name
    #[arg(long)]
    text: bool,
    #[command(flatten, next_help_heading = "Drawing")]
    camera: Camera,
}

impl Options {
    fn mesh(&self, part: &Part, quality: Option<Quality>) -> Outcome<BodyMesh> {
        /// The sag that is allowed unless another is asked for, as a share of a body's diagonal.
        const USUAL_SAG: f64 = 1e-3;
        let sag = self.max_sag.unwrap_or_else(|| USUAL_SAG * Shape::Body(part.body.clone()).bounds().diagonal());
        let limits = Limits::new([self.max_length.unwrap_or(0.0), sag, self.max_angle]);
        let mut controls =
            Controls { labels: part.labels.clone(), least_side: self.min_length, ..Controls::new(limits) };
        if let Some(quality) = quality {
            controls.sizes = Some(Arc::new(SizeField::new(&Subject::plain(&part.body), &controls, quality, None)?));
        }
        let mut mesh = BodyMesh::empty(&part.body);
        generate::complete(&mut mesh, &controls)?;
        if self.quads { mesh.quadded(true, None) } else { Ok(mesh) }
    }
}

pub fn run(input: &Input, output: &Output, options: &Options, as_json: bool) -> Result<(), Failure> {
    let path = &output.output;
    let format =
        (file::extension(path) != "png").then(|| meshes::Format::of(path)).transpose().map_err(Failure::usage)?;
    let quality = options.min_angle.map(|degrees| Quality::new(degrees, options.growth, options.proximity));
    let quality = quality.transpose().map_err(Failure::usage)?;
    let view = View::new(options.camera.size, options.camera.eye.unwrap_or(View::USUAL)).map_err(Failure::usage)?;
    output.require_free()?;
    if let Some(companion) = format.and_then(|format| format.companion(path)) {
        Output { output: companion, force: output.force }.require_free()?;
    }
    let mesh = |part: &Part| options.mesh(part, quality);
    let (made, warnings) = if format == Some(meshes::Format::Glb) {
        scene(input, output, mesh)?
    } else {
        let model = input.load_in_one_unit()?;
        let made = meshed(&model, mesh)?;
        let (items, mut warnings) = (items(&made, &model), model.warnings.clone());
        if let Some(format) = format {
            let quadded: Vec<usize> = (0..items.len()).filter(|_| options.quads).collect();
            let how = meshes::Options { attribute: options.names.as_bytes(), quadded: &quadded };
            let write = if output.force { file::replace } else { file::create };
            format.as_text_if(options.text).save(&items, &how, path, write).map_err(Failure::output)?;
            warnings.extend(format.omission(&items).inspect(|text| complain("warning", text)));
        } else {
            output.write(picture::png(&render::picture(&items, &view.showing_cells(options.quads))))?;
        }
        (made, warnings)
    };
    let vertices: usize = made.iter().map(|mesh| Numbering::new(mesh).vertices.len()).sum();
    let triangles: usize = made.iter().map(BodyMesh::triangle_count).sum();
    let quads = if options.quads { triangles / 2 } else { 0 };
    let summary = options.report.then(|| Summary::of(&made, options.quads)).flatten();
    if as_json {
        let mut report =
            json!({"bodies": made.len(), "vertices": vertices, "triangles": triangles, "warnings": warnings});
        if options.quads {
            report["quadrilaterals"] = quads.into();
        }
        if options.report {
            report["quality"] = summary.map_or(Json::Null, |summary| summary.json());
        }
        return say(&format!("{report:#}"));
    }
    let cells = if options.quads { format!("{quads} quadrilaterals") } else { format!("{triangles} triangles") };
    say(&format!("{}: {vertices} vertices, {cells}{}", path.display(), summary.map_or(String::new(), |own| own.text())))
}

/// The quality of all cells.
struct Summary {
    least_angle: f64,
    greatest_angle: f64,
    /// The angles between which solvers want those of a cell, and the shares of the cells that have one under and over.
    wanted: [f64; 2],
    shares: [f64; 2],
    median_aspect: f64,
    greatest_aspect: f64,
}

impl Summary {
    fn of(meshes: &[BodyMesh], as_quads: bool) -> Option<Self> {
        let faces = meshes.iter().flat_map(|mesh| mesh.faces.iter().flatten());
        let mut shapes: Vec<CellShape> = faces.flat_map(|face| face.shapes(as_quads)).collect();
        shapes.sort_by(|a, b| a.aspect.total_cmp(&b.aspect));
        let wanted = if as_quads { [45.0, 135.0] } else { [20.0, 160.0] };
        let under = shapes.iter().filter(|shape| shape.least_angle < wanted[0]).count();
        let over = shapes.iter().filter(|shape| shape.greatest_angle > wanted[1]).count();
        Some(Self {
            greatest_aspect: shapes.last()?.aspect,
            median_aspect: shapes[(shapes.len() - 1) / 2].aspect.midpoint(shapes[shapes.len() / 2].aspect),
            least_angle: shapes.iter().map(|shape| shape.least_angle).fold(f64::INFINITY, f64::min),
            greatest_angle: shapes.iter().map(|shape| shape.greatest_angle).fold(0.0, f64::max),
            wanted,
            shares: [under, over].map(|count| count as f64 / shapes.len() as f64),
        })
    }

    fn text(&self) -> String {
        let Self { least_angle, greatest_angle, wanted: [low, high], median_aspect, greatest_aspect, .. } = self;
        let [under, over] = self.shares.map(|share| 100.0 * share);
        format!(
            "\n  angles from {least_angle:.1} to {greatest_angle:.1} degrees; {under:.2}% have one under {low}, and \
             {over:.2}% one over {high}\n  aspect {median_aspect:.2} at the median, and {greatest_aspect:.2} at most"
        )
    }

    fn json(&self) -> Json {
        json!({
            "min_angle": self.least_angle,
            "max_angle": self.greatest_angle,
            "wanted_angles": self.wanted,
            "share_under": self.shares[0],
            "share_over": self.shares[1],
            "median_aspect": self.median_aspect,
            "max_aspect": self.greatest_aspect,
        })
    }
}
