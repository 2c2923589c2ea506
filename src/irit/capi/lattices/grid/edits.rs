//! Making and changing grids. A function that returns a grid leaves its argument as it is.

use std::io::Write;

use parking_lot::Mutex;

use super::kept::*;
use super::prelude::*;
use super::types::*;
use crate::toolkit::lattices::grid::Grid;
use formats::io::{file, itd};

pub(super) static FILTER: Mutex<UserTopoFilterGridCBFuncType> = Mutex::new(None);

/// A grid with its points merged, and the pairs of ids. `chosen` holds a flag for each point, or is NULL.
pub(super) unsafe fn merged(
    mut grid: Grid,
    tolerance: f64,
    only_finds: CagdBType,
    chosen: *const c_int,
) -> Result<(Grid, Vec<c_int>)> {
    let flags = raw::slice(chosen, if chosen.is_null() { 0 } else { grid.points.len() }, "the flags")?;
    let pairs = grid.doubles(raw::size(tolerance, "the tolerance")?, &|place| flags.get(place) != Some(&0));
    grid.merge(if only_finds == 0 { &pairs } else { &[] })?;
    Ok((grid, pairs.concat()))
}

pub(super) unsafe fn filtered(Ud: *const UserTopoUnstrctGeomStruct, purges: bool) -> Result<Grid> {
    let (grid, filter) = (value(Ud)?, *FILTER.lock());
    let flags = filter.ok_or_else(|| error!(Sequence, "no filter has been set"))?(Ud);
    let flags: Vec<bool> =
        raw::slice(flags, grid.points.len(), "the filter's result")?.iter().map(|&own| own != 0).collect();
    let made = grid.filtered(&flags);
    Ok(if purges { made.purged() } else { made })
}

/// The three grids of sides, linked by `PnextRetUd`.
pub(super) unsafe fn boundaries(
    Ud: *const UserTopoUnstrctGeomStruct,
    parameters: usize,
) -> Result<*mut UserTopoUnstrctGeomStruct> {
    value(Ud)?
        .boundaries(parameters)?
        .into_iter()
        .rev()
        .try_fold(null_mut(), |next, grid| give_grid(grid).inspect(|&own| (*own).PnextRetUd = next))
}

pub(super) unsafe fn write(Ud: *const UserTopoUnstrctGeomStruct, name: *const c_char) -> Result<()> {
    let text = itd::write(&[value(Ud)?.to_object()], 0)?;
    if name.is_null() || *name == 0 {
        let mut out = std::io::stdout();
        return out
            .write_all(&text)
            .and_then(|()| out.flush())
            .map_err(|error| error!(Write, "standard output: {error}"));
    }
    itd::require_text(raw::path(name)?)?;
    file::replace(raw::path(name)?, &text)
}

pub(super) unsafe fn read(name: *const c_char) -> Result<Grid> {
    let path = raw::path(name)?;
    Grid::from_objects(&itd::load(path)?).map_err(|error| error.within(path.display()))
}

/// Gives the caller an array, unless that is declined with NULL.
pub(super) unsafe fn offer_ids(output: *mut *mut c_int, ids: &[c_int]) -> Result<c_int> {
    if output.is_null() { Ok(()) } else { raw::put_block(output, ids) }.map(|()| ids.len() as c_int)
}

/// Returns an empty grid with a new id.
#[unsafe(no_mangle)]
pub extern "C" fn UserTopoUnstrctGeomNew() -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoUnstrctGeomNew", || give_grid(Grid::default()))
}

/// Frees one grid with its points, cells and field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoUnstrctGeomFree(Ud: *mut UserTopoUnstrctGeomStruct) {
    call("UserTopoUnstrctGeomFree", || if Ud.is_null() { Ok(()) } else { free_grid(Ud) })
}

/// Copies the place, the id and the attributes. What `Dest` held is not freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoUnstrctGeomPtCopyData(
    Dest: *mut UserTopoUnstrctGeomPtStruct,
    Src: *const UserTopoUnstrctGeomPtStruct,
) {
    call("UserTopoUnstrctGeomPtCopyData", || {
        let (source, target) = (*read_struct(Src, "the source")?, edit_struct(Dest, "the destination")?);
        *target = UserTopoUnstrctGeomPtStruct { Attr: give_attributes(&read_attributes(source.Attr)?)?, ..source };
        Ok(())
    })
}

/// Replaces the points by copies of the given ones, whose array stays the caller's. The cells move with their points.
/// Two points of one id give FALSE, and are no error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSetPoints(
    Ud: *mut UserTopoUnstrctGeomStruct,
    Pts: *mut UserTopoUnstrctGeomPtStruct,
    NumPt: c_int,
) -> CagdBType {
    call("UserTopoSetPoints", || {
        let points = read_points(Pts, NumPt)?;
        kept_mut(Ud)?.set_points(&points).map(CagdBType::from)
    })
}

/// Returns a grid with more points, and their ids for the caller to free. A point whose id is taken gets a new one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAddPoints(
    Ud: *const UserTopoUnstrctGeomStruct,
    Pts: *const UserTopoUnstrctGeomPtStruct,
    NumPt: c_int,
    RealIDMap: *mut *mut c_int,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoAddPoints", || {
        let mut grid = value(Ud)?;
        offer_ids(RealIDMap, &grid.add_points(read_points(Pts, NumPt)?)?)?;
        give_grid(grid)
    })
}

/// Moves a point, and its cells with it. Its id and attributes stay.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoModifyPoint(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtId: c_int,
    Pt: *const UserTopoUnstrctGeomPtStruct,
) -> c_int {
    call("UserTopoModifyPoint", || {
        let to = raw::point(read_struct(Pt, "the point")?.Pt.as_ptr(), "the point")?;
        kept_mut(Ud)?.move_point(PtId, to).map(c_int::from)
    })
}

/// Takes over one curve, surface, trivariate, polygon or point as a cell, and moves its points to those of the given
/// ids. Its attribute `UGPointIDs` lists them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAddCell(
    Ud: *mut UserTopoUnstrctGeomStruct,
    PtIdVec: *const c_int,
    PtIdVecLen: c_int,
    Cell: *mut IPObjectStruct,
    CellID: *mut c_int,
) -> CagdBType {
    call("UserTopoAddCell", || {
        let ids = raw::slice(PtIdVec, raw::count(PtIdVecLen, "points")?, "the ids")?;
        raw::offer(CellID, kept_mut(Ud)?.add_cell(Cell, ids)?);
        Ok(1)
    })
}

/// Adds a copy of a cell, with new points. Adjacency is found when it is asked for, so it is up to date whatever
/// `UpdateGeom` is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAddNewCell(
    Ud: *mut UserTopoUnstrctGeomStruct,
    Cell: *const IPObjectStruct,
    UpdateGeom: c_int,
    CellID: *mut c_int,
) -> CagdBType {
    call("UserTopoAddNewCell", || {
        let _ = UpdateGeom;
        raw::offer(CellID, kept_mut(Ud)?.add_new_cell(Cell.value()?)?);
        Ok(1)
    })
}

/// The same as `UserTopoAddNewCell`, whose time does not grow with the grid either.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAddNewCell2(
    Ud: *mut UserTopoUnstrctGeomStruct,
    Cell: *const IPObjectStruct,
    UpdateGeom: c_int,
    CellID: *mut c_int,
) -> CagdBType {
    call("UserTopoAddNewCell2", || {
        let _ = UpdateGeom;
        raw::offer(CellID, kept_mut(Ud)?.add_new_cell(Cell.value()?)?);
        Ok(1)
    })
}

/// Adds a copy of an object to the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAddObjectToField(
    Ud: *mut UserTopoUnstrctGeomStruct,
    IPObj: *mut IPObjectStruct,
) -> CagdBType {
    call("UserTopoAddObjectToField", || kept(Ud)?.add_to_field(IPObj).map(|()| 1))
}

/// Sets the distance within which the sides of cells are the same, which is 1e-5 at first. The grid stays in its place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoUnstrctGeomUpdate(Ud: *mut *mut UserTopoUnstrctGeomStruct, Eps: CagdRType) {
    call("UserTopoUnstrctGeomUpdate", || kept_mut(*read_struct(Ud, "the address of the grid")?)?.set_tolerance(Eps))
}

/// Returns a grid of the points and cells of two, and the ids that the second's points have in it, for the caller to
/// free. Cells whose sides are within `Eps` are adjacent; `UserTopoMergePoints` makes their points the same too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAppendUnstrctGeoms(
    UdA: *const UserTopoUnstrctGeomStruct,
    UdB: *const UserTopoUnstrctGeomStruct,
    Eps: CagdRType,
    RealIDMap: *mut *mut c_int,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoAppendUnstrctGeoms", || {
        let mut grid = Grid { tolerance: raw::size(Eps, "the tolerance")?, ..value(UdA)? };
        offer_ids(RealIDMap, &grid.append(value(UdB)?)?)?;
        give_grid(grid)
    })
}

/// Returns a grid in which points within `Eps` are the first of them. The map, for the caller to free, has a pair of
/// ids for each point that goes: its own, and that of the one that stays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoMergePoints(
    Ud: *const UserTopoUnstrctGeomStruct,
    Eps: CagdRType,
    IdentifyNoMerge: CagdBType,
    MergePtIndices: *const CagdBType,
    MergedIDMap: *mut *mut c_int,
    MergeIDMapLen: *mut c_int,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoMergePoints", || {
        let (grid, pairs) = merged(value(Ud)?, Eps, IdentifyNoMerge, MergePtIndices)?;
        raw::offer(MergeIDMapLen, offer_ids(MergedIDMap, &pairs)?);
        give_grid(grid)
    })
}

/// Returns a grid without the points that no cell has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoPurgeUnusedPts(
    Ud: *const UserTopoUnstrctGeomStruct,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoPurgeUnusedPts", || give_grid(value(Ud)?.purged()))
}

/// Returns a grid whose points have the ids from 1, in their order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAssignSequentialPointIDs(
    Ud: *const UserTopoUnstrctGeomStruct,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoAssignSequentialPointIDs", || give_grid(value(Ud)?.with_points_in_sequence()))
}

/// Returns a grid whose cells have the ids from 1, in their order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAssignSequentialCellIDs(
    Ud: *const UserTopoUnstrctGeomStruct,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoAssignSequentialCellIDs", || give_grid(value(Ud)?.with_cells_in_sequence()))
}

/// Sets the filter of all grids, and returns the one before.
#[unsafe(no_mangle)]
pub extern "C" fn UserTopoSetFilterGridCallBackFunc(
    NewFunc: UserTopoFilterGridCBFuncType,
) -> UserTopoFilterGridCBFuncType {
    call_or("UserTopoSetFilterGridCallBackFunc", None, || Ok(std::mem::replace(&mut *FILTER.lock(), NewFunc)))
}

/// Returns a grid of the cells whose points all pass the filter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoApplyFilterToGrid(
    Ud: *const UserTopoUnstrctGeomStruct,
    PurgeUnusedPts: CagdBType,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoApplyFilterToGrid", || give_grid(filtered(Ud, PurgeUnusedPts != 0)?))
}

/// Returns a grid, without cells, of the points at the ends of the curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoCrvBndryFilter(
    Ud: *const UserTopoUnstrctGeomStruct,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoCrvBndryFilter", || give_grid(value(Ud)?.curve_ends()?))
}

/// Returns a grid of the edges that only one surface has. Its `PnextRetUd` is a grid of those that surfaces share, and
/// that one's is of those that they share with different orders or lengths. Each of the three is the caller's to free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoSrfBndryFilter(
    Ud: *const UserTopoUnstrctGeomStruct,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoSrfBndryFilter", || boundaries(Ud, 2))
}

/// As `UserTopoSrfBndryFilter`, for the faces of trivariates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoTrivBndryFilter(
    Ud: *const UserTopoUnstrctGeomStruct,
) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoTrivBndryFilter", || boundaries(Ud, 3))
}

/// Writes a grid in IRIT's text format, in the place of any file of that name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoWriteGridToFile(
    Ud: *const UserTopoUnstrctGeomStruct,
    FileName: *const c_char,
) -> CagdBType {
    call("UserTopoWriteGridToFile", || write(Ud, FileName).map(|()| 1))
}

/// Reads what `UserTopoWriteGridToFile` wrote.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoReadGridFromFile(FileName: *const c_char) -> *mut UserTopoUnstrctGeomStruct {
    call("UserTopoReadGridFromFile", || give_grid(read(FileName)?))
}
