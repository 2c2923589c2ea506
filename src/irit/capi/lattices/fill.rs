//! Filling a solid with a lattice, and the trivariates for its cells to follow.

use super::prelude::*;
use crate::toolkit::lattices::fill::{self, Cells, Pattern, Request, maps};
use handles::object::Handle;
use handles::types::ego;
use kernel::topo::{Face, Labels};

pub type LF_IritLatticeKind = c_int;
/// Square struts along the axes, which meet in the middle of each cell.
pub const LF_IRIT_LATTICE_CROSS: LF_IritLatticeKind = 0;
/// Round beams along the edges of the cells.
pub const LF_IRIT_LATTICE_CUBIC: LF_IritLatticeKind = 1;
/// Round beams along the diagonals of the cells.
pub const LF_IRIT_LATTICE_BCC: LF_IritLatticeKind = 2;
/// Round beams along the diagonals of the cells' sides, and between the middles of those.
pub const LF_IRIT_LATTICE_OCTET: LF_IritLatticeKind = 3;
/// Round beams along `Beams`.
pub const LF_IRIT_LATTICE_BEAMS: LF_IritLatticeKind = 4;
/// Copies of `Tile`.
pub const LF_IRIT_LATTICE_TILE: LF_IritLatticeKind = 5;

/// Writes the thickness at each of `Count` points, which are three coordinates each. It returns TRUE to go on.
pub type LF_IritThicknessFuncType = Option<
    unsafe extern "C" fn(Count: c_int, Points: *const IrtRType, Thicknesses: *mut IrtRType, Data: *mut c_void) -> c_int,
>;

/// What a solid is filled with. Fields that do not apply may be 0. Lengths are in the solid's unit.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct LF_IritLatticeStruct {
    pub Kind: LF_IritLatticeKind,
    /// Without a `Map`, the sides of a cell along x, y and z.
    pub Cell: [IrtRType; 3],
    /// A trivariate that the cells follow, with `Counts` of them along its parameters.
    pub Map: *const TrivTVStruct,
    pub Counts: [c_int; 3],
    /// The width of a strut or a beam.
    pub Thickness: IrtRType,
    /// Unless it is NULL, it gives the width at each joint instead. It is called once, on the caller's thread, with `Data`.
    pub ThicknessFunc: LF_IritThicknessFuncType,
    pub Data: *mut c_void,
    /// The thickness of the skin; 0 for none.
    pub Skin: IrtRType,
    /// Unless it is NULL, that of the skin on each Face of the solid instead. A Face with 0 is left open.
    pub Skins: *const IrtRType,
    /// Six coordinates for each beam: its ends in the unit cube. Beams that cross are joined.
    pub Beams: *const IrtRType,
    pub NumBeams: c_int,
    /// A solid Body or a Model of them, of which the part in the unit cube counts. Its faces in opposite sides of the cube
    /// must be alike.
    pub Tile: *mut c_void,
}

unsafe fn pattern(own: &LF_IritLatticeStruct) -> Result<Pattern> {
    Ok(match own.Kind {
        LF_IRIT_LATTICE_CROSS => Pattern::Cross,
        LF_IRIT_LATTICE_CUBIC => Pattern::Truss(fill::cubic()),
        LF_IRIT_LATTICE_BCC => Pattern::Truss(fill::BODY_CENTRED.into()),
        LF_IRIT_LATTICE_OCTET => Pattern::Truss(fill::octet()),
        LF_IRIT_LATTICE_BEAMS => {
            let ends = raw::points(own.Beams, 2 * raw::count(own.NumBeams, "beams")?, "Beams")?;
            Pattern::Truss(ends.chunks_exact(2).map(|ends| [ends[0], ends[1]]).collect())
        }
        LF_IRIT_LATTICE_TILE => {
            let model =
                Handle::get(own.Tile.cast()).and_then(Handle::to_model).map_err(|error| error.within("Tile"))?;
            Pattern::Tile(model.parts.into_iter().map(|part| part.body).collect())
        }
        other => bail!(Range, "{other} is not a kind of lattice"),
    })
}

unsafe fn thicknesses(own: &LF_IritLatticeStruct, points: &[DVec3]) -> Result<Vec<f64>> {
    let mut all = vec![own.Thickness; points.len()];
    if let Some(function) = own.ThicknessFunc {
        let coordinates: Vec<f64> = points.iter().flat_map(DVec3::to_array).collect();
        let goes_on = function(points.len() as c_int, coordinates.as_ptr(), all.as_mut_ptr(), own.Data) != 0;
        ensure!(goes_on, NoData, "ThicknessFunc has stopped the call");
    }
    Ok(all)
}

/// Returns a new solid Body: the part of a lattice that is in a solid Body, with its skin. The solid's Faces keep their
/// attributes. For a context in the place of the solid, all of the `Map` is filled. Loose ends that are left out are told by
/// `LF_nextWarning`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritFillLattice(Solid: ego, Lattice: *const LF_IritLatticeStruct) -> ego {
    const NAME: &str = "LF_iritFillLattice";
    let filled = || {
        let (source, own) = (Handle::get(Solid)?, *read_struct(Lattice, "the lattice")?);
        let context = source.workplace([])?;
        let solid = source.context().is_err().then(|| source.body().cloned()).transpose()?;
        let labels = if solid.is_some() { source.labels() } else { Labels::default() };
        let cells = match own.Map.optional()? {
            Some(map) => Cells::Mapped(Tensor::clone(&map), super::counts(own.Counts.as_ptr(), "cells")?),
            None => Cells::Boxes(raw::point(own.Cell.as_ptr(), "Cell")?),
        };
        let skins = match &solid {
            _ if own.Skins.is_null() => &[own.Skin][..],
            Some(solid) => raw::reals(own.Skins, solid.faces().len(), "Skins")?,
            None => bail!(NotBody, "Skins needs a solid, for its Faces"),
        };
        let skins = skins.iter().map(|&skin| raw::size(skin, "the thickness of the skin")).collect::<Result<_>>()?;
        let thickness = |points: &[DVec3]| thicknesses(&own, points);
        let made = fill::fill(&Request {
            solid: solid.as_ref(),
            cells,
            pattern: pattern(&own)?,
            thickness: &thickness,
            skins,
        })?;
        made.warnings.iter().for_each(|warning| handles::entry::print(context.ego(), "Warning", warning));
        let kept = solid.map_or_else(Labels::default, |solid| made.labels(&solid, &labels));
        context.publish_body(made.body, kept)
    };
    call(NAME, || handles::entry::making_elsewhere(NAME, Solid, filled).map(Handle::ego))
}

fn face(handle: ego) -> Result<Face> {
    let faces = Handle::get(handle)?.shape()?.with_index(|index| index.faces.clone());
    ensure!(faces.len() == 1, NotTopology, "an object has {} Faces, and not one", faces.len());
    Ok(faces[0].clone())
}

/// Returns the trivariate whose w runs straight from one Face or face body to another. Its u and v are those of the first,
/// and the second is turned for the least twist. A flat Face has one loop of at most four Edges, and is taken as it is. Any
/// other is taken over the box of its parameters.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritTVBetween(First: ego, Second: ego) -> *mut TrivTVStruct {
    call("LF_iritTVBetween", || give(maps::through(&[face(First)?, face(Second)?])?))
}

/// As `LF_iritTVBetween`, with w running smoothly through two or more sections.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritTVThrough(Sections: *const ego, NumSections: c_int) -> *mut TrivTVStruct {
    call("LF_iritTVThrough", || {
        let sections = raw::slice(Sections, raw::count(NumSections, "sections")?, "the array of sections")?;
        give(maps::through(&sections.iter().map(|&own| face(own)).collect::<Result<Vec<_>>>()?)?)
    })
}

/// Returns the trivariate whose w turns a Face, taken as by `LF_iritTVBetween`, right-handed about an axis, by at most 360
/// degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritTVRevolved(
    Section: ego,
    Origin: ConstIrtPtTypeArg,
    Axis: ConstIrtPtTypeArg,
    Degrees: IrtRType,
) -> *mut TrivTVStruct {
    call("LF_iritTVRevolved", || {
        give(maps::revolved(
            &face(Section)?,
            raw::point(Origin, "the origin")?,
            raw::point(Axis, "the axis")?,
            Degrees,
        )?)
    })
}
