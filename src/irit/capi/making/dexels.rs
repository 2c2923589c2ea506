//! Dexel grids.

use super::prelude::*;
use crate::toolkit::dexels::{CUT, Grid};
use formats::io::file;
use kernel::math::Rect;

/// A solid as spans on parallel lines. Its rectangle is divided into equal cells, with a line in the middle of each.
pub struct UserDexelDxGridStruct {}

impl Opaque for UserDexelDxGridStruct {
    const NAME: &'static std::ffi::CStr = c"UserDexelDxGridStruct";
    type State = Grid;
}

pub(super) fn new_grid(axis: c_int, [origin, end]: [DVec2; 2], counts: [c_int; 2]) -> Result<Grid> {
    let rect = Rect::new(Interval::new(origin.x, end.x), Interval::new(origin.y, end.y));
    let axis = super::chosen(&[0, 1, 2], axis, "the type of the grid").coded(USER_ERR_INVALID_DIR)?;
    Grid::new(axis, rect, [raw::count(counts[0], "dexels")?, raw::count(counts[1], "dexels")?])
}

pub(super) fn read_heights(top: f64, bottom: f64) -> Result<Interval> {
    Ok(Interval::new(raw::real(bottom, "the bottom")?, raw::real(top, "the top")?))
}

unsafe fn combine(
    target: *mut UserDexelDxGridStruct,
    other: *const UserDexelDxGridStruct,
    subtracts: bool,
) -> Result<()> {
    // One grid may be given as both.
    let copy = std::ptr::eq(target, other).then(|| other.state().cloned()).transpose()?;
    let other = match &copy {
        Some(own) => own,
        None => other.state()?,
    };
    target.state_mut()?.combine(other, subtracts)
}

unsafe fn cut(stock: *mut UserDexelDxGridStruct, envelope: Grid) -> Result<*mut UserDexelDxGridStruct> {
    stock.state_mut()?.combine(&envelope, true)?;
    give_state(envelope)
}

fn paired(points: Vec<DVec3>, normals: Vec<DVec3>) -> Result<Vec<(DVec3, DVec3)>> {
    ensure!(points.len() == normals.len(), Range, "{} points have {} normals", points.len(), normals.len());
    Ok(points.into_iter().zip(normals).collect())
}

/// Returns an empty grid whose dexels run along x, y or z, for a `GridType` of 0, 1 or 2. Its two directions are the
/// other axes, in their order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelGridNew(
    GridType: c_int,
    Ori0: CagdRType,
    End0: CagdRType,
    Ori1: CagdRType,
    End1: CagdRType,
    NumDx0: c_int,
    NumDx1: c_int,
) -> *mut UserDexelDxGridStruct {
    call("UserDexelGridNew", || {
        let corners = [raw::uv([Ori0, Ori1].as_ptr(), "the origin")?, raw::uv([End0, End1].as_ptr(), "the end")?];
        give_state(new_grid(GridType, corners, [NumDx0, NumDx1])?)
    })
}

/// Frees a grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelDxGridFree(DxGrid: *mut UserDexelDxGridStruct) {
    call("UserDexelDxGridFree", || DxGrid.free())
}

/// Empties a grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelDxClearGrid(DxGrid: *mut UserDexelDxGridStruct) {
    call("UserDexelDxClearGrid", || {
        let empty = DxGrid.state()?.emptied();
        DxGrid.state_mut().map(|own| *own = empty)
    })
}

/// Makes `Dest` the same as `Src`, in its layout and in all its spans.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelDxGridCopy(Dest: *mut UserDexelDxGridStruct, Src: *const UserDexelDxGridStruct) {
    call("UserDexelDxGridCopy", || {
        let copy = Src.state()?.clone();
        Dest.state_mut().map(|own| *own = copy)
    })
}

/// Takes `GridB` from `GridA`, which must have the same layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelDxGridSubtract(
    GridA: *mut UserDexelDxGridStruct,
    GridB: *const UserDexelDxGridStruct,
) {
    call("UserDexelDxGridSubtract", || combine(GridA, GridB, true))
}

/// Adds `GridB` to `GridA`, which must have the same layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelDxGridUnion(GridA: *mut UserDexelDxGridStruct, GridB: *const UserDexelDxGridStruct) {
    call("UserDexelDxGridUnion", || combine(GridA, GridB, false))
}

/// Returns a new grid, laid out as `Stock`, of what lies inside an envelope, and takes that from `Stock`. Each point
/// is where the dexel of its cell enters or leaves, as its normal tells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelGetDexelGridEnvelope0D(
    EnvlPts: *mut CagdPtStruct,
    EnvlNrmls: *mut CagdPtStruct,
    Stock: *mut UserDexelDxGridStruct,
) -> *mut UserDexelDxGridStruct {
    call("UserDexelGetDexelGridEnvelope0D", || {
        let envelope = Stock.state()?.of_points(&paired(read_list(EnvlPts)?, read_list(EnvlNrmls)?)?)?;
        cut(Stock, envelope)
    })
}

/// As `UserDexelGetDexelGridEnvelope0D`, from the envelope's sections by planes along the dexels. Each polyline counts
/// for the row of cells that it is in.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelGetDexelGridEnvelope1D(
    PlaneEnvelope: *mut CagdPolylineStruct,
    EnvlNrmls: *mut CagdPolylineStruct,
    Stock: *mut UserDexelDxGridStruct,
) -> *mut UserDexelDxGridStruct {
    call("UserDexelGetDexelGridEnvelope1D", || {
        let (points, normals) = (read_list(PlaneEnvelope)?, read_list(EnvlNrmls)?);
        ensure!(
            points.len() == normals.len(),
            Range,
            "{} polylines have {} lists of normals",
            points.len(),
            normals.len()
        );
        let sections = points.into_iter().zip(normals).map(|(a, b)| paired(a, b)).collect::<Result<Vec<_>>>()?;
        let envelope = Stock.state()?.of_sections(&sections)?;
        cut(Stock, envelope)
    })
}

/// Makes a grid a block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelInitStock(DxGrid: *mut UserDexelDxGridStruct, Top: CagdRType, Btm: CagdRType) {
    call("UserDexelInitStock", || DxGrid.state_mut()?.fill_block(read_heights(Top, Btm)?))
}

/// Makes a grid what a surface encloses, together with any that follow it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelInitStockSrf(DxGrid: *mut UserDexelDxGridStruct, Srf: *const CagdSrfStruct) {
    call("UserDexelInitStockSrf", || {
        DxGrid.state_mut()?.fill_surfaces(&Srf.chain()?, None).coded(USER_ERR_INVALID_SURFACE)
    })
}

/// Makes a grid what lies under a chain of surfaces and above `BtmLevel`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelInitStockSrf2(
    DxGrid: *mut UserDexelDxGridStruct,
    SrfList: *mut CagdSrfStruct,
    BtmLevel: CagdRType,
) {
    call("UserDexelInitStockSrf2", || {
        let bottom = raw::real(BtmLevel, "the bottom")?;
        DxGrid.state_mut()?.fill_surfaces(&SrfList.chain()?, Some(bottom)).coded(USER_ERR_INVALID_SURFACE)
    })
}

/// Returns the grid in a file that `UserDexelWriteDexelGridToFile` wrote.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelReadDexelGridFromFile(FileName: *mut c_char) -> *mut UserDexelDxGridStruct {
    call("UserDexelReadDexelGridFromFile", || {
        let path = raw::path(FileName)?;
        let grid = file::read(path).and_then(|bytes| Grid::parse(&String::from_utf8_lossy(&bytes)));
        give_state(grid.map_err(|error| error.within(path.display()))?)
    })
}

/// Writes a grid as text, with all its digits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserDexelWriteDexelGridToFile(FileName: *mut c_char, DxGrid: *mut UserDexelDxGridStruct) {
    call("UserDexelWriteDexelGridToFile", || file::replace(raw::path(FileName)?, DxGrid.state()?.text().as_bytes()))
}

/// Returns closed triangles around a grid's material; NULL if it has none. Their attribute "Cut" is 1 where a
/// subtraction exposed them.
#[unsafe(no_mangle)]
pub extern "C" fn UserDexelTriangulateDxGrid(DxGrid: *mut UserDexelDxGridStruct) -> *mut IPPolygonStruct {
    call("UserDexelTriangulateDxGrid", || give_chain(DxGrid.state()?.skin()))
}

/// Returns a list of two objects: copies of the triangles that were cut, in red, and of the others, in gray.
#[unsafe(no_mangle)]
pub extern "C" fn UserDexelColorTriangles(PolyList: *mut IPPolygonStruct) -> *mut IPObjectStruct {
    call("UserDexelColorTriangles", || {
        let (cut, uncut) = PolyList.chain()?.into_iter().partition(|own| own.attributes.real(CUT) == Some(1.0));
        let coloured = |polygons, name, colour: i32| Object::from_polygons(polygons).named(name).with("color", colour);
        give(Object::list([coloured(cut, "CUT", 4), coloured(uncut, "UNCUT", 7)]))
    })
}
