//! What can be asked of a grid. Arrays of ids are the caller's to free, and are NULL if they are empty.

use std::collections::BTreeSet;

use super::edits::offer_ids;
use super::kept::*;
use super::prelude::*;
use super::types::*;
use crate::toolkit::lattices::grid::{Entity, POINT_IDS};

impl Kept {
    pub(super) fn object(&self, id: c_int) -> *mut IPObjectStruct {
        self.cell_places.get(&id).map_or(null_mut(), |&place| self.cells[place].object)
    }

    pub(super) fn id_of(&self, object: *const IPObjectStruct) -> Result<c_int> {
        object.node().map(|_| self.handles.get(&object).copied().unwrap_or(-1))
    }

    fn count(&self, kind: IPObjStructType) -> c_int {
        let is_counted =
            |cell: &&KeptCell| kind == IP_OBJ_ANY || crate::capi::access::LF_iritObjectType(cell.object) == kind;
        self.cells.iter().filter(is_counted).count() as c_int
    }

    /// Writes the counts of its parts.
    pub(super) fn describe(&self, data: &mut UserTopoUnstrctGeomReturnStruct) -> Result<()> {
        let names = |fields: Vec<*mut IPAttributeStruct>| {
            let all = fields.into_iter().map(|own| read_attributes(own)).collect::<Result<Vec<_>>>()?;
            let names = all.iter().flat_map(Attributes::iter).filter(|own| !own.0.eq_ignore_ascii_case(POINT_IDS));
            Ok(names.map(|own| own.0.to_ascii_lowercase()).collect::<BTreeSet<_>>().len() as c_int)
        };
        data.UGDataStruct = UserTopoUGDataStruct {
            NumCells: self.cells.len() as c_int,
            NumCells123D: [IP_OBJ_CURVE, IP_OBJ_SURFACE, IP_OBJ_TRIVAR].map(|kind| self.count(kind)),
            NumPtAttr: names(self.points.iter().map(|point| point.Attr).collect())?,
            NumCellAttr: names(
                self.cells.iter().map(|cell| Ok(cell.object.node()?.attributes.get())).collect::<Result<_>>()?,
            )?,
        };
        (data.Success, data.UdId, data.NumPts) = (1, self.shown.UnstrctGeomID, self.points.len() as c_int);
        Ok(())
    }

    /// The id of the nearest cell; its face, edge and corner, counted from 1; and at which ends that corner is.
    pub(super) fn closest(&self, point: DVec3, code: c_int) -> Result<(c_int, [c_int; 3], [c_int; 3])> {
        let entity = [Entity::Whole, Entity::Face, Entity::Edge, Entity::Corner].get(code as usize).copied();
        let own =
            self.value()?.closest(point, entity.ok_or_else(|| error!(Range, "{code} is not a kind of entity"))?)?;
        let parts = [own.face, own.edge, Some(own.corner)].map(|part| part.map_or(0, |own| own as c_int + 1));
        Ok((self.cells[own.place].id, parts, own.is_high().map(|own| own as c_int)))
    }

    pub(super) fn covered(&self, outline: *const IPPolygonStruct, way: DVec3) -> Result<Vec<c_int>> {
        self.value()?.covered(&outline.value()?.points().collect::<Vec<_>>(), way)
    }
}

/// Returns a cell, which stays the grid's, or NULL if there is none of that id.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoIdToObject(Ud: *const UserTopoUnstrctGeomStruct, Id: c_int) -> *mut IPObjectStruct {
    call("UserTopoIdToObject", || Ok(kept(Ud)?.object(Id)))
}

/// Returns the id of one of the grid's own cells, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoObjectToId(
    Ud: *const UserTopoUnstrctGeomStruct,
    Cell: *const IPObjectStruct,
) -> c_int {
    call_or("UserTopoObjectToId", -1, || kept(Ud)?.id_of(Cell))
}

/// Returns the field as a list, which stays the grid's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoGetField(Ud: *mut UserTopoUnstrctGeomStruct) -> *mut IPObjectStruct {
    call("UserTopoGetField", || Ok(kept(Ud)?.field.lend()))
}

/// Returns the number of the cells of a type. `IP_OBJ_ANY` counts all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoNumOfEntOfType(Ud: *const UserTopoUnstrctGeomStruct, Type: IPObjStructType) -> c_int {
    call("UserTopoNumOfEntOfType", || Ok(kept(Ud)?.count(Type)))
}

/// Writes `Success`, `UdId`, `NumPts` and `UGDataStruct`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoUDData(
    Ud: *const UserTopoUnstrctGeomStruct,
    Data: *mut UserTopoUnstrctGeomReturnStruct,
) {
    call("UserTopoUDData", || kept(Ud)?.describe(edit_struct(Data, "the place for the data")?))
}

/// Returns the number of points of a cell, or -1 if there is none of that id.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoPtsOfCell(
    Ud: *const UserTopoUnstrctGeomStruct,
    EntId: c_int,
    PtIds: *mut *mut c_int,
) -> c_int {
    call_or("UserTopoPtsOfCell", -1, || {
        let own = kept(Ud)?;
        own.cell_places
            .get(&EntId)
            .map_or_else(|| offer_ids(PtIds, &[]).map(|_| -1), |&place| offer_ids(PtIds, &own.cells[place].points))
    })
}

/// Returns the number of the cells that have a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoAllEntitiesWithPoint(
    Ud: *const UserTopoUnstrctGeomStruct,
    PtId: c_int,
    EntIds: *mut *mut c_int,
) -> c_int {
    call("UserTopoAllEntitiesWithPoint", || {
        let own = kept(Ud)?;
        offer_ids(
            EntIds,
            &own.users.get(&PtId).into_iter().flatten().map(|&place| own.cells[place].id).collect::<Vec<_>>(),
        )
    })
}

/// Returns the number of the cells that share a side with one: a face of a trivariate, an edge of a surface or a
/// polygon, or an end of a curve. Sides are the same if their corners and middles are, whatever their points' ids.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoCellsAdjacentToCell(
    Ud: *const UserTopoUnstrctGeomStruct,
    CellID: c_int,
    EntIDs: *mut *mut c_int,
) -> c_int {
    call("UserTopoCellsAdjacentToCell", || {
        let own = kept(Ud)?;
        offer_ids(EntIDs, own.cell_places.get(&CellID).map_or(Ok(&[][..]), |&place| own.adjacent(place))?)
    })
}

/// Returns the id of the cell with the nearest entity of a kind, or -1 on failure. The outputs may be NULL, and are 0
/// for parts that the cell lacks. The edge of a trivariate is counted on its nearest face, corners are counted with u
/// running fastest, and `UVWMax` says at which ends the nearest corner is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoCellClosestToPoint(
    Ud: *const UserTopoUnstrctGeomStruct,
    Pt: ConstCagdPTypeArg,
    ClosestEntity: UserTopoUnstrctGridClosestEntityType,
    FaceIdx: *mut c_int,
    EdgeIdx: *mut c_int,
    CrnrIdx: *mut c_int,
    UVWMax: *mut c_int,
) -> c_int {
    call_or("UserTopoCellClosestToPoint", -1, || {
        let (id, parts, ends) = kept(Ud)?.closest(raw::point(Pt, "the point")?, ClosestEntity)?;
        [FaceIdx, EdgeIdx, CrnrIdx].into_iter().zip(parts).for_each(|(output, part)| raw::offer(output, part));
        raw::offer(UVWMax.cast(), ends);
        Ok(id)
    })
}

/// Returns the number of the cells that meet the endless prism of a polygon along a direction. Curved cells are
/// followed to 0.001 of their size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoPolylineSelector(
    Ud: *const UserTopoUnstrctGeomStruct,
    Poly: *const IPPolygonStruct,
    Dir: ConstCagdPTypeArg,
    CellIDVec: *mut *mut c_int,
) -> c_int {
    call("UserTopoPolylineSelector", || {
        offer_ids(CellIDVec, &kept(Ud)?.covered(Poly, raw::point(Dir, "the direction")?)?)
    })
}
