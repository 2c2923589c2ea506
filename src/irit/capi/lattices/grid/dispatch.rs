//! All operations on grids through one function, which knows grids by their ids.

use super::attributes::{Column, Holder, ids, marked};
use super::edits::{self, FILTER, offer_ids};
use super::kept::*;
use super::prelude::*;
use super::types::*;
use crate::toolkit::lattices::grid::Grid;

/// The operations that make a grid. The result is `None` for any other.
unsafe fn new_grid(
    operation: c_int,
    given: &UserTopoUnstrctGeomParamStruct,
    made: &mut UserTopoUnstrctGeomReturnStruct,
) -> Result<Option<Grid>> {
    let source = || value(by_id(given.UdId)?);
    Ok(Some(match operation {
        USER_UG_CREATE => Grid::default(),
        USER_UG_READ_GRID_FROM_FILE => edits::read(file_name(given)?)?,
        USER_UG_ADD_POINTS => {
            let mut grid = source()?;
            made.Length = offer_ids(&mut made.RealIDMap, &grid.add_points(points(given)?)?)?;
            grid
        }
        USER_UG_APPEND_UG => {
            let mut grid = Grid { tolerance: raw::size(given.Eps, "Eps")?, ..source()? };
            made.Length = offer_ids(&mut made.RealIDMap, &grid.append(value(by_id(given.UdId2)?)?)?)?;
            grid
        }
        USER_UG_MERGE_POINTS => {
            let (grid, flags) = (source()?, ids(given.IDSet.IdVec, given.IDSet.IdVecLen)?);
            ensure!(
                flags.is_empty() || flags.len() == grid.points.len(),
                Range,
                "IDSet does not have a flag for each point"
            );
            let (grid, pairs) = edits::merged(grid, given.Eps, given.IdentifyPtsNoMerge, raw::lent(flags))?;
            made.Length = offer_ids(&mut made.CloneMap, &pairs)?;
            grid
        }
        USER_UG_PURGE_UNUSED => source()?.purged(),
        USER_UG_FILTER_GRID => edits::filtered(by_id(given.UdId)?, given.Idx1 != 0)?,
        USER_UG_CRV_BNDRY_FILTER => source()?.curve_ends()?,
        USER_UG_SEQ_POINT_IDS => source()?.with_points_in_sequence(),
        USER_UG_SEQ_CELL_IDS => source()?.with_cells_in_sequence(),
        USER_UG_GET_BEZIER_PATCHES | USER_UG_GET_LINEAR_PATCHES => {
            source()?.patches(operation == USER_UG_GET_LINEAR_PATCHES)?
        }
        USER_UG_REFINE_CELLS => {
            let knots =
                raw::reals(given.AttrParamStruct.AttrValVec.cast(), raw::count(given.Idx3, "knots")?, "the knots")?;
            source()?.with_knots(kept(by_id(given.UdId)?)?.cell_place(given.Idx1)?, given.Idx2 as usize, knots)?
        }
        USER_UG_REFINE_CELLS_AT_PT => {
            let counts: Vec<usize> = [given.Idx1, given.Idx2, given.Idx3]
                .into_iter()
                .take_while(|&own| own > 0)
                .map(|own| own as usize)
                .collect();
            let (ratio, size) = (
                raw::size(given.RefineEdgeRatio, "RefineEdgeRatio")?,
                raw::real(given.RefineDfltLength, "RefineDfltLength")?,
            );
            source()?.refined_near(raw::point(given.Pt.as_ptr(), "Pt")?, &counts, ratio, size)?
        }
        USER_UG_REFINE_UNREF_CELLS => source()?.refined_to(raw::real(given.RefineDfltLength, "RefineDfltLength")?)?,
        _ => return Ok(None),
    }))
}

fn file_name(given: &UserTopoUnstrctGeomParamStruct) -> Result<*const c_char> {
    ensure!(given.FileName.contains(&0), Range, "FileName has no end");
    Ok(given.FileName.as_ptr())
}

/// The points of `PointSet`, with the ids of `IDSet` if that has any.
unsafe fn points(given: &UserTopoUnstrctGeomParamStruct) -> Result<Vec<crate::toolkit::lattices::grid::Point>> {
    let (mut all, ids) =
        (read_points(given.PointSet.PtVec, given.PointSet.PtVecLen)?, ids(given.IDSet.IdVec, given.IDSet.IdVecLen)?);
    ensure!(ids.is_empty() || ids.len() == all.len(), Range, "there are {} ids for {} points", ids.len(), all.len());
    all.iter_mut().zip(ids).for_each(|(point, &id)| point.id = id);
    Ok(all)
}

/// Sets the attribute that a list of a name and a value describes.
unsafe fn mark(cell: *mut IPObjectStruct, attribute: &Object) -> Result<()> {
    let [Object { content: Content::Text(name), .. }, value] = attribute.members()? else {
        bail!(Attribute, "AttrMark is not a list of a name and a value")
    };
    let own = cell.value()?;
    cell.assign(match &value.content {
        Content::Number(number) => own.with(name, *number),
        Content::Text(text) => own.with(name, text.as_str()),
        _ => own.with(name, value.clone()),
    })
}

/// The operations on the attributes of points and cells.
unsafe fn on_attributes(
    operation: c_int,
    given: &UserTopoUnstrctGeomParamStruct,
    made: &mut UserTopoUnstrctGeomReturnStruct,
) -> Result<c_int> {
    let (own, ids) = (&given.AttrParamStruct, ids(given.IDSet.IdVec, given.IDSet.IdVecLen)?);
    let holder = if operation <= USER_UG_GET_POINT_ATTR { Holder::Point } else { Holder::Cell };
    let column = Column(by_id(given.UdId)?, holder, *read_struct(own.AttrNames, "AttrNames")?);
    (made.Length, made.Type) = (ids.len() as c_int, own.AttrType);
    match operation {
        USER_UG_GET_POINT_ATTR | USER_UG_GET_CELL_ATTR => {
            column.read(ids, own.AttrType, (&raw mut made.AttrValVec).cast())
        }
        _ => column.write(
            ids,
            own.AttrType,
            own.AttrValVec,
            own.AttrValVecLen.as_ref().map_or(made.Length, |count| *count),
        ),
    }
}

/// The operations that ask about a grid.
unsafe fn ask(
    operation: c_int,
    own: &Kept,
    given: &UserTopoUnstrctGeomParamStruct,
    made: &mut UserTopoUnstrctGeomReturnStruct,
) -> Result<()> {
    let point = || raw::point(given.Pt.as_ptr(), "Pt");
    match operation {
        USER_UG_ID_TO_CELL => {
            (made.Cell, made.Success) = (own.object(given.Idx1), (!own.object(given.Idx1).is_null()).into())
        }
        USER_UG_CELL_TO_ID => (made.Id, made.Success) = own.id_of(given.Cell).map(|id| (id, (id != -1).into()))?,
        USER_UG_DATA => own.describe(made)?,
        USER_UG_GET_FIELD => made.Cell = own.field.lend(),
        USER_UG_GET_ADJACENCY_LIST => {
            made.Length = offer_ids(&mut made.CellIDVec, own.adjacent(own.cell_place(given.Idx1)?)?)?
        }
        USER_UG_POLY_CELL_SELECTOR => {
            made.Length = offer_ids(&mut made.CellIDVec, &own.covered(given.Poly, point()?)?)?
        }
        USER_UG_GET_PTID_CELLID_LIST => {
            offer_ids(&mut made.RealIDMap, &own.points.iter().map(|point| point.ID).collect::<Vec<_>>())?;
            made.Length = offer_ids(&mut made.CellIDVec, &own.cells.iter().map(|cell| cell.id).collect::<Vec<_>>())?;
        }
        USER_UG_GET_CELL_PTID_LIST => {
            let cell = &own.cells[own.cell_place(given.Idx1)?];
            (made.Id, made.Type) = (cell.id, crate::capi::access::LF_iritObjectType(cell.object));
            made.Length = offer_ids(&mut made.RealIDMap, &cell.points)?;
        }
        USER_UG_GET_UG_POINT_LIST => {
            made.PointSet = UserTopoPointSetStruct { PtVec: own.shown.PtsVec, PtVecLen: own.shown.NumPts }
        }
        USER_UG_PT_CELL_SELECTOR => {
            (made.Id, [made.FaceIdx, made.EdgeIdx, made.CrnrIdx], made.UVWMax) =
                own.closest(point()?, given.ClosestEntity)?;
            given.AttrMark.optional()?.map_or(Ok(()), |attribute| mark(own.object(made.Id), &attribute))?;
        }
        _ => bail!(Range, "{operation} is not an operation on grids"),
    }
    Ok(())
}

unsafe fn run(
    operation: c_int,
    given: &UserTopoUnstrctGeomParamStruct,
    made: &mut UserTopoUnstrctGeomReturnStruct,
) -> Result<()> {
    made.Success = 1;
    if operation == USER_UG_SET_FILTER_CB_FUNC {
        made.FilterCBFunc = std::mem::replace(&mut *FILTER.lock(), given.FilterCBFunc);
        return Ok(());
    }
    let mut grid = new_grid(operation, given, made)?.map(give_grid).transpose()?;
    let source = grid.map_or_else(|| by_id(given.UdId), Ok)?;
    match operation {
        _ if grid.is_some() => {}
        USER_UG_FREE => return free_grid(source),
        USER_UG_SET_POINTS => {
            let points = points(given)?;
            made.Success = kept_mut(source)?.set_points(&points)?.into();
            made.Length = offer_ids(&mut made.RealIDMap, &points.iter().map(|point| point.id).collect::<Vec<_>>())?;
        }
        USER_UG_EXTRACT_POINTS => {
            made.Length = offer_ids(&mut made.CloneMap, &marked(source, &given.AttrParamStruct)?)?
        }
        USER_UG_MODIFY_POINT => {
            let to = given.PointSet.PtVec.as_ref().map_or(given.Pt, |own| own.Pt);
            made.Success = kept_mut(source)?.move_point(given.Idx1, raw::point(to.as_ptr(), "the point")?)?.into();
        }
        USER_UG_ADD_CELL => {
            made.Id = kept_mut(source)?.add_cell(given.Cell, ids(given.IDSet.IdVec, given.IDSet.IdVecLen)?)?
        }
        USER_UG_ADD_NEW_CELL => made.Id = kept_mut(source)?.add_new_cell(given.Cell.value()?)?,
        USER_UG_ADD_OBJECT_TO_FIELD => kept(source)?.add_to_field(given.Cell)?,
        USER_UG_UPDATE => kept_mut(source)?.set_tolerance(given.Eps)?,
        USER_UG_WRITE_GRID_TO_FILE => edits::write(source, file_name(given)?)?,
        USER_UG_SET_POINT_ATTR..=USER_UG_GET_CELL_ATTR => made.Success = on_attributes(operation, given, made)?,
        USER_UG_SRF_BNDRY_FILTER | USER_UG_TRIV_BNDRY_FILTER => {
            let outer =
                grid.insert(edits::boundaries(source, if operation == USER_UG_SRF_BNDRY_FILTER { 2 } else { 3 })?);
            let inner = *(**outer).PnextRetUd;
            (made.UdId2, made.UdId3) = (inner.UnstrctGeomID, (*inner.PnextRetUd).UnstrctGeomID);
        }
        _ => ask(operation, kept(source)?, given, made)?,
    }
    let own = *grid.unwrap_or(source);
    (made.UdId, made.NumPts) = (own.UnstrctGeomID, own.NumPts);
    Ok(())
}

/// Runs an operation on the grid `Params->UdId`. The result and its arrays of ids and values are the caller's to free,
/// and its `Cell` and `PointSet` stay the grid's. After a failure, `Success` is FALSE. `UdId` and `NumPts` are those of
/// the new grid, or else of the given one. The manual of the lattices lists the fields of each operation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoUnstrctGeomMain(
    OperationID: UserTopoUnstructGridOpType,
    Params: *mut UserTopoUnstrctGeomParamStruct,
) -> *mut UserTopoUnstrctGeomReturnStruct {
    let mut made: UserTopoUnstrctGeomReturnStruct = std::mem::zeroed();
    made.Success = call("UserTopoUnstrctGeomMain", || {
        let given = if Params.is_null() && OperationID == USER_UG_CREATE {
            std::mem::zeroed()
        } else {
            *read_struct(Params, "the parameters")?
        };
        run(OperationID, &given, &mut made).map(|()| made.Success)
    });
    raw::block(&[made]).unwrap_or(null_mut())
}
