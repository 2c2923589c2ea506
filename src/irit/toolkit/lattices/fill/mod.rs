//! Filling a solid with a lattice, as one solid.
//!
//! No cell is fused to another. [`grid`] chooses the cells, and [`cross`], [`tile`] or [`truss`] makes the boundary of
//! all of them at once: what two cells share is found by their indices, and made once. The cells of a map are made as
//! cubes, and then [`bend`] maps them. [`trim`] has the one Boolean, in which only the faces at the wall are cut. So the
//! cost is in proportion to the cells.

mod bend;
mod cross;
mod grid;
pub mod maps;
mod tile;
mod trim;
mod truss;

pub use truss::{BODY_CENTRED, Beam, cubic, octet};

use formats::io::itd;
use formats::object::{Object, SplineKind};
use grid::Grid;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::DVec3;
use kernel::topo::{Body, History, Labels};

/// What is in each cell.
pub enum Pattern {
    /// Square struts along the axes, which meet in its middle.
    Cross,
    /// Round beams in the unit cube, with a ball wherever they meet.
    Truss(Vec<Beam>),
    /// The union of solids in the unit cube.
    Tile(Vec<Body>),
}

pub enum Cells {
    /// Boxes of these sides along the axes, about the middle of the solid's box.
    Boxes(DVec3),
    /// So many along each parameter of a trivariate.
    Mapped(Tensor, [usize; 3]),
}

/// Gives the width of the struts at each of some points.
pub type Thickness<'a> = &'a dyn Fn(&[DVec3]) -> Result<Vec<f64>>;

pub struct Request<'a> {
    /// What is filled. Without it, that is all of the map.
    pub solid: Option<&'a Body>,
    pub cells: Cells,
    pub pattern: Pattern,
    pub thickness: Thickness<'a>,
    /// The thickness of the skin: one for all faces of the solid, or one for each. A face with 0 is open.
    pub skins: Vec<f64>,
}

pub struct Filled {
    pub body: Body,
    pub history: History,
    pub warnings: Vec<String>,
}

impl Filled {
    /// The attributes of the part: those of the solid that was filled, and of its faces.
    pub fn labels(&self, solid: &Body, given: &Labels) -> Labels {
        let mut labels = self.history.inherit(given, &self.body);
        labels.extend(given.get(&solid.id()).map(|own| (self.body.id(), own.clone())));
        labels
    }
}

pub fn fill(request: &Request) -> Result<Filled> {
    let has_skin = request.skins.iter().any(|&own| own > 0.0);
    let solid = match (request.solid, &request.cells) {
        (Some(solid), _) => Some(solid.clone()),
        (None, Cells::Mapped(map, _)) => has_skin.then(|| solid_of(map)).transpose()?,
        (None, Cells::Boxes(_)) => bail!(NullObject, "there is neither a solid nor a map to fill"),
    };
    ensure!(solid.as_ref().is_none_or(Body::is_solid), NotTopology, "the Body is not a solid");
    let rooms = match &solid {
        Some(solid) if has_skin => trim::rooms(solid, &request.skins)?,
        other => other.iter().cloned().collect(),
    };
    let grid = match &request.cells {
        Cells::Boxes(sides) => {
            Grid::over(&rooms, solid.as_slice(), *sides, matches!(request.pattern, Pattern::Truss(_)))?
        }
        Cells::Mapped(map, counts) => Grid::in_map(map, *counts)?,
    };
    let thickness = |points: &[DVec3]| {
        let widths = (request.thickness)(points)?;
        match points.iter().zip(&widths).find(|own| !(own.1.is_finite() && *own.1 >= THINNEST)) {
            Some((point, width)) => bail!(Range, "the thickness at {point} is {width}, and not at least {THINNEST:e}"),
            None => Ok(widths),
        }
    };
    let faces = match &request.pattern {
        Pattern::Cross => cross::faces(&grid, &thickness)?,
        Pattern::Truss(beams) => truss::faces(&grid, beams, &thickness)?,
        Pattern::Tile(solids) => tile::faces(&grid, solids)?,
    };
    let lattice = trim::solids(faces)?;
    match &solid {
        Some(solid) if has_skin => trim::skinned(solid, &rooms, &lattice, request.skins.contains(&0.0)),
        Some(solid) => trim::bare(solid, &lattice),
        None => trim::largest(lattice, History::default()),
    }
}

/// A strut must be far wider than the tolerance of its edges.
const THINNEST: f64 = 1e-5;

fn solid_of(map: &Tensor) -> Result<Body> {
    match &itd::bodies(&Object::from_splines(SplineKind::Trivariate, [map.clone()]))?[..] {
        [only] if only.is_solid() => Ok(only.clone()),
        _ => bail!(Geometry, "the sides of the map do not bound one solid, so it cannot have a skin"),
    }
}
