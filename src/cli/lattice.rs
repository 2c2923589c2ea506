//! The command `lattice`: fills a solid, and writes the part or its mesh.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::progress::Progress;
use super::{Failure, Input, Output, bound, complain, say};
use formats::io::{self, LoadOptions, Model, Part, file, itd, meshes};
use formats::object::SplineKind;
use irit::toolkit::lattices::fill::{self, Cells, Pattern, Request, maps};
use kernel::error::Result as Outcome;
use kernel::geom::Tensor;
use kernel::math::{Aabb, DVec3, Interval};
use kernel::mesh::{BodyMesh, Controls, Limits, generate};
use kernel::topo::{Body, Shape};

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// Square struts along the axes
    Cross,
    /// Round beams along the cells' edges
    Cubic,
    /// Round beams along the cells' diagonals
    Bcc,
    /// Round beams along the diagonals of the cells' sides, and between the middles of those
    Octet,
}

#[derive(Clone, Copy, ValueEnum)]
enum Axis {
    X,
    Y,
    Z,
}

#[derive(Args)]
pub struct Options {
    /// The side of a cell, or its three sides, in the model's unit
    #[arg(long, value_name = "LENGTH[,Y,Z]", value_parser = sides, required_unless_present = "counts", conflicts_with = "counts")]
    cell: Option<DVec3>,
    /// What is in each cell
    #[arg(long, value_enum, default_value = "cross")]
    kind: Kind,
    /// A file with solids in the unit cube, to put in each cell instead
    #[arg(long, value_name = "FILE", conflicts_with_all = ["kind", "thickness"])]
    tile: Option<PathBuf>,
    /// The width of the struts; or several widths, at even steps along the solid's box
    #[arg(long, value_name = "LENGTHS", value_parser = bound, value_delimiter = ',', required_unless_present = "tile")]
    thickness: Vec<f64>,
    /// The axis along which several widths follow each other
    #[arg(long, value_enum, default_value = "x")]
    along: Axis,
    /// The thickness of the skin; 0 for none
    #[arg(long, value_name = "LENGTH", value_parser = bound, default_value = "0")]
    skin: f64,
    /// The faces that get no skin, by their numbers from 1
    #[arg(long, value_name = "FACES", value_delimiter = ',')]
    open: Vec<usize>,
    /// The numbers of cells along the parameters of a trivariate that they follow
    #[arg(long, value_name = "U,V,W", value_parser = counts, requires = "trivariate", help_heading = "Following a trivariate")]
    counts: Option<[usize; 3]>,
    /// It runs between two of the solid's faces, or through more, by their numbers from 1
    #[arg(long, value_name = "FACES", value_delimiter = ',', group = "trivariate", requires = "counts")]
    #[arg(help_heading = "Following a trivariate")]
    between: Vec<usize>,
    /// It is the first in this .itd file
    #[arg(
        long,
        value_name = "FILE",
        group = "trivariate",
        requires = "counts",
        help_heading = "Following a trivariate"
    )]
    map: Option<PathBuf>,
    /// The greatest distance from the mesh to the surface [default: 0.02 of the thinnest strut or skin]
    #[arg(long, value_name = "LENGTH", value_parser = bound, help_heading = "Meshing")]
    max_sag: Option<f64>,
    /// The greatest angle between neighbouring triangles, from 0.5 to 30; 0 for no bound
    #[arg(long, value_name = "DEGREES", value_parser = bound, default_value = "30", help_heading = "Meshing")]
    max_angle: f64,
}

fn sides(text: &str) -> Result<DVec3, &'static str> {
    match text.split(',').map(|part| bound(part.trim())).collect::<Result<Vec<_>, _>>().as_deref() {
        Ok(&[side]) if side > 0.0 => Ok(DVec3::splat(side)),
        Ok(&[x, y, z]) if x.min(y).min(z) > 0.0 => Ok(DVec3::new(x, y, z)),
        _ => Err("it must be one positive number or three, like 5 or 5,10,5"),
    }
}

fn counts(text: &str) -> Result<[usize; 3], &'static str> {
    let parts: Option<Vec<usize>> =
        text.split(',').map(|part| part.trim().parse().ok().filter(|&own| own > 0)).collect();
    parts.and_then(|parts| parts.try_into().ok()).ok_or("it must be three positive whole numbers, like 10,20,2")
}

fn face_place(solid: &Body, number: usize) -> Result<usize, Failure> {
    let count = solid.faces().len();
    let place = number.checked_sub(1).filter(|&place| place < count);
    place.ok_or_else(|| Failure::usage(error!(Index, "face {number} is not between 1 and {count}")))
}

fn first_trivariate(path: &std::path::Path) -> Outcome<Tensor> {
    let objects = itd::load(path)?;
    let found =
        objects.iter().flat_map(|own| own.leaves()).find_map(|own| own.splines(SplineKind::Trivariate).ok()?.first());
    found.map(|own| Tensor::clone(own)).ok_or_else(|| error!(NoData, "{}: it has no trivariate", path.display()))
}

impl Options {
    fn cells(&self, solid: &Body) -> Result<Cells, Failure> {
        let Some(counts) = self.counts else { return Ok(Cells::Boxes(self.cell.unwrap_or_default())) };
        let face = |&number: &usize| Ok(solid.faces()[face_place(solid, number)?].clone());
        let map = match &self.map {
            Some(path) => first_trivariate(path).map_err(|error| Failure(3, error))?,
            None => {
                maps::through(&self.between.iter().map(face).collect::<Result<Vec<_>, _>>()?).map_err(Failure::usage)?
            }
        };
        Ok(Cells::Mapped(map, counts))
    }

    fn pattern(&self) -> Result<Pattern, Failure> {
        if let Some(path) = &self.tile {
            let model = io::load(path, LoadOptions::default()).map_err(|error| Failure(3, error))?;
            model.warnings.iter().for_each(|warning| complain("warning", warning));
            return Ok(Pattern::Tile(model.parts.into_iter().map(|part| part.body).collect()));
        }
        Ok(match self.kind {
            Kind::Cross => Pattern::Cross,
            Kind::Cubic => Pattern::Truss(fill::cubic()),
            Kind::Bcc => Pattern::Truss(fill::BODY_CENTRED.into()),
            Kind::Octet => Pattern::Truss(fill::octet()),
        })
    }

    /// The width at a point, between those that are given across a box.
    fn thickness_at(&self, point: DVec3, bounds: Aabb) -> f64 {
        let (axis, last) = (self.along as usize, self.thickness.len() - 1);
        let steps =
            last as f64 * Interval::UNIT.clamp(Interval::new(bounds.min[axis], bounds.max[axis]).fraction(point[axis]));
        let before = steps as usize;
        Interval::new(self.thickness[before], self.thickness[last.min(before + 1)]).at(steps.fract())
    }

    fn filled(&self, part: &Part) -> Result<Part, Failure> {
        let (solid, bounds) = (&part.body, Shape::Body(part.body.clone()).bounds());
        let mut skins = vec![self.skin; solid.faces().len()];
        for &number in &self.open {
            skins[face_place(solid, number)?] = 0.0;
        }
        let thickness = |points: &[DVec3]| Ok(points.iter().map(|&point| self.thickness_at(point, bounds)).collect());
        let request = Request {
            solid: Some(solid),
            cells: self.cells(solid)?,
            pattern: self.pattern()?,
            thickness: &thickness,
            skins,
        };
        let progress = Progress::spinner("Filling");
        let made = fill::fill(&request).map_err(Failure::output)?;
        drop(progress);
        made.warnings.iter().for_each(|warning| complain("warning", warning));
        Ok(Part { labels: made.labels(solid, &part.labels), body: made.body })
    }

    fn mesh(&self, part: &Part) -> Outcome<BodyMesh> {
        /// The sag as a share of the thinnest wall, so that the meshes of its two sides keep well apart; and at most so much of
        /// the diagonal.
        const OF_WALL: f64 = 0.02;
        const OF_DIAGONAL: f64 = 1e-3;
        let walls = self.thickness.iter().chain([&self.skin]).filter(|&&own| own > 0.0).map(|own| OF_WALL * own);
        let sag =
            self.max_sag.unwrap_or_else(|| walls.fold(OF_DIAGONAL * part.body.shells()[0].hull().diagonal(), f64::min));
        let (mut mesh, _progress) = (BodyMesh::empty(&part.body), Progress::spinner("Meshing"));
        generate::complete(&mut mesh, &Controls::new(Limits::new([0.0, sag, self.max_angle]))).map(|()| mesh)
    }
}

pub fn run(input: &Input, output: &Output, options: &Options) -> Result<(), Failure> {
    let path = &output.output;
    let (exact, faceted) = (io::Format::of(path), meshes::Format::of(path));
    if let (Err(_), Err(_)) = (&exact, &faceted) {
        return Err(Failure::usage(error!(
            NoData,
            "{}: neither `convert` nor `mesh` writes such a file",
            path.display()
        )));
    }
    output.require_free()?;
    if let Some(companion) = faceted.as_ref().ok().and_then(|format| format.companion(path)) {
        Output { output: companion, force: output.force }.require_free()?;
    }
    let model = input.load()?;
    let solids: Vec<&Part> = model.parts.iter().filter(|part| part.body.is_solid()).collect();
    let [solid] = solids[..] else {
        return Err(Failure(
            3,
            error!(NotBody, "{}: it has {} solids, and not one", input.input.display(), solids.len()),
        ));
    };
    let part = options.filled(solid)?;
    let mut report = format!("{}: {} faces", path.display(), part.body.faces().len());
    if let Ok(format) = faceted {
        let (mesh, write) =
            (options.mesh(&part).map_err(Failure::output)?, if output.force { file::replace } else { file::create });
        format.save(&[(&mesh, &part.labels)], &meshes::Options::USUAL, path, write).map_err(Failure::output)?;
        report += &format!(", {} triangles", mesh.triangle_count());
    } else {
        let model = Model { parts: vec![part], attributes: model.attributes, ..Model::default() };
        output.write(exact.and_then(|format| format.encode(&model, path)))?;
    }
    say(&report)
}
