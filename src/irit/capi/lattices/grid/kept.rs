//! What stands behind the struct of a grid that callers see.
//!
//! Points and cells live where callers can read them, with tables beside them that find each by its id. Small changes
//! are made there. An operation on a whole grid reads it as a value, and gives a new one.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::prelude::*;
use super::types::*;
use crate::toolkit::lattices::grid::{self, Cell, Grid, Point};

/// The addresses of the live grids, those by their ids, and the last id.
static GRIDS: Mutex<(BTreeSet<usize>, BTreeMap<c_int, usize>, c_int)> =
    Mutex::new((BTreeSet::new(), BTreeMap::new(), 0));

pub(super) struct KeptCell {
    pub id: c_int,
    pub points: Vec<c_int>,
    pub object: *mut IPObjectStruct,
}

/// cbindgen:ignore
#[repr(C)]
pub(super) struct Kept {
    pub shown: UserTopoUnstrctGeomStruct,
    id: c_int,
    pub points: Vec<UserTopoUnstrctGeomPtStruct>,
    pub point_places: FxHashMap<c_int, usize>,
    pub cells: Vec<KeptCell>,
    pub cell_places: FxHashMap<c_int, usize>,
    /// The id of the cell that each handle is.
    pub handles: FxHashMap<*const IPObjectStruct, c_int>,
    /// The places of the cells that have each point.
    pub users: FxHashMap<c_int, Vec<usize>>,
    /// Found when it is first asked for.
    adjacency: OnceLock<Vec<Vec<c_int>>>,
    list: Owned<IPObjectStruct>,
    pub field: Owned<IPObjectStruct>,
    tolerance: f64,
    /// The greatest id of a point, and of a cell.
    greatest: [c_int; 2],
}

fn checked(pointer: *const UserTopoUnstrctGeomStruct) -> Result<*mut Kept> {
    ensure!(GRIDS.lock().0.contains(&pointer.addr()), NotObject, "{pointer:p} is not a grid, or has been freed");
    Ok(pointer.cast_mut().cast())
}

pub(super) unsafe fn kept<'a>(pointer: *const UserTopoUnstrctGeomStruct) -> Result<&'a Kept> {
    checked(pointer).map(|own| &*own)
}

pub(super) unsafe fn kept_mut<'a>(pointer: *mut UserTopoUnstrctGeomStruct) -> Result<&'a mut Kept> {
    checked(pointer).map(|own| &mut *own)
}

pub(super) unsafe fn value(pointer: *const UserTopoUnstrctGeomStruct) -> Result<Grid> {
    kept(pointer)?.value()
}

pub(super) fn by_id(id: c_int) -> Result<*mut UserTopoUnstrctGeomStruct> {
    let address =
        GRIDS.lock().1.get(&id).copied().ok_or_else(|| error!(NotFound, "there is no grid with the id {id}"))?;
    Ok(std::ptr::with_exposed_provenance_mut(address))
}

pub(super) unsafe fn free_grid(pointer: *mut UserTopoUnstrctGeomStruct) -> Result<()> {
    let own = Box::from_raw(checked(pointer)?);
    let mut grids = GRIDS.lock();
    grids.0.remove(&pointer.addr());
    grids.1.remove(&own.id);
    Ok(())
}

pub(super) fn give_grid(grid: Grid) -> Result<*mut UserTopoUnstrctGeomStruct> {
    let (list, Attr) = (Owned::new(give(Object::list([]))?)?, give_attributes(&grid.attributes)?);
    let (none, CellList) = (null_mut(), list.lend());
    let mut made = Box::new(Kept {
        shown: UserTopoUnstrctGeomStruct {
            Pnext: none,
            Attr,
            PnextRetUd: none,
            PtsVec: null_mut(),
            NumPts: 0,
            UnstrctGeomID: 0,
            CellList,
        },
        id: 0,
        points: Vec::new(),
        point_places: FxHashMap::default(),
        cells: Vec::new(),
        cell_places: FxHashMap::default(),
        handles: FxHashMap::default(),
        users: FxHashMap::default(),
        adjacency: OnceLock::new(),
        list,
        field: Owned::new(give(Object::list(grid.field))?)?,
        tolerance: grid.tolerance,
        greatest: [0; 2],
    });
    grid.points.iter().try_for_each(|point| made.push_point(point))?;
    grid.cells.into_iter().try_for_each(|cell| made.push_cell(cell.id, give(cell.labelled())?, cell.points))?;
    let mut grids = GRIDS.lock();
    let id = grid::next_id(grids.2)?;
    (grids.2, made.id, made.shown.UnstrctGeomID) = (id, id, id);
    let pointer = Box::into_raw(made);
    grids.0.insert(pointer.expose_provenance());
    grids.1.insert(id, pointer.addr());
    Ok(pointer.cast())
}

fn read_point(own: &UserTopoUnstrctGeomPtStruct) -> Result<Point> {
    own.Pt.iter().try_for_each(|&value| raw::real(value, "a point").map(drop))?;
    Ok(Point { id: own.ID, at: own.Pt.into(), attributes: read_attributes(own.Attr)? })
}

pub(super) unsafe fn read_points(pointer: *const UserTopoUnstrctGeomPtStruct, count: c_int) -> Result<Vec<Point>> {
    raw::slice(pointer, raw::count(count, "points")?, "the array of points")?.iter().map(read_point).collect()
}

impl Drop for Kept {
    fn drop(&mut self) {
        for attributes in self.points.iter().map(|point| point.Attr).chain([self.shown.Attr]) {
            // SAFETY: they were lent for as long as the grid lasts.
            drop(unsafe { free_attributes(attributes) });
        }
    }
}

impl Kept {
    pub fn value(&self) -> Result<Grid> {
        let cell = |own: &KeptCell| Ok(Cell { id: own.id, points: own.points.clone(), object: own.object.value()? });
        let made = Grid {
            points: self.points.iter().map(read_point).collect::<Result<_>>()?,
            cells: self.cells.iter().map(cell).collect::<Result<_>>()?,
            field: self.field.lend().value()?.members()?.to_vec(),
            attributes: read_attributes(self.shown.Attr)?,
            tolerance: self.tolerance,
        };
        made.check().map(|()| made)
    }

    pub fn point_place(&self, id: c_int) -> Result<usize> {
        self.point_places.get(&id).copied().ok_or_else(|| error!(NotFound, "the grid has no point {id}"))
    }

    pub fn cell_place(&self, id: c_int) -> Result<usize> {
        self.cell_places.get(&id).copied().ok_or_else(|| error!(NotFound, "the grid has no cell {id}"))
    }

    /// The ids of the cells that share a side with one.
    pub fn adjacent(&self, place: usize) -> Result<&[c_int]> {
        let found = if self.adjacency.get().is_none() { self.value()?.adjacency() } else { Vec::new() };
        Ok(&self.adjacency.get_or_init(|| found)[place])
    }

    pub fn set_tolerance(&mut self, tolerance: f64) -> Result<()> {
        (self.tolerance, self.adjacency) = (raw::size(tolerance, "the tolerance")?, OnceLock::new());
        Ok(())
    }

    fn push_point(&mut self, point: &Point) -> Result<()> {
        let own = UserTopoUnstrctGeomPtStruct {
            Attr: give_attributes(&point.attributes)?,
            Pt: point.at.to_array(),
            ID: point.id,
        };
        self.point_places.insert(point.id, self.points.len());
        self.points.push(own);
        self.greatest[0] = self.greatest[0].max(point.id);
        (self.shown.PtsVec, self.shown.NumPts) = (self.points.as_mut_ptr(), self.points.len() as c_int);
        Ok(())
    }

    fn push_cell(&mut self, id: c_int, object: *mut IPObjectStruct, points: Vec<c_int>) -> Result<()> {
        self.list.lend().node()?.push_part(Some(object.node()?))?;
        let place = self.cells.len();
        for &point in &points {
            let users = self.users.entry(point).or_default();
            users.extend((users.last() != Some(&place)).then_some(place));
        }
        self.cell_places.insert(id, place);
        self.handles.insert(object, id);
        self.cells.push(KeptCell { id, points, object });
        (self.greatest[1], self.adjacency) = (self.greatest[1].max(id), OnceLock::new());
        Ok(())
    }

    /// An object moved to the points with the given ids.
    fn placed(&self, mut object: Object, ids: &[c_int]) -> Result<Object> {
        let at = |&id: &c_int| self.point_place(id).map(|place| DVec3::from(self.points[place].Pt));
        grid::set_points(&mut object, &ids.iter().map(at).collect::<Result<Vec<_>>>()?).map(|()| object)
    }

    /// Moves some cells to where their points are now.
    unsafe fn follow(&mut self, places: &[usize]) -> Result<()> {
        self.adjacency = OnceLock::new();
        places
            .iter()
            .map(|&place| &self.cells[place])
            .try_for_each(|own| own.object.assign(self.placed(own.object.value()?, &own.points)?))
    }

    /// Replaces the points, unless two have one id.
    pub unsafe fn set_points(&mut self, points: &[Point]) -> Result<bool> {
        let ids: BTreeSet<c_int> = points.iter().map(|point| point.id).collect();
        if ids.len() < points.len() {
            return Ok(false);
        }
        if let Some(id) = self.users.keys().filter(|id| !ids.contains(id)).min() {
            bail!(NotFound, "a cell has the point {id}, which is not among the new ones");
        }
        self.point_places.clear();
        (self.shown.PtsVec, self.shown.NumPts) = (null_mut(), 0);
        self.points.drain(..).try_for_each(|point| free_attributes(point.Attr))?;
        points.iter().try_for_each(|point| self.push_point(point))?;
        self.follow(&(0..self.cells.len()).collect::<Vec<_>>()).map(|()| true)
    }

    /// Moves a point and its cells, if there is such a point.
    pub unsafe fn move_point(&mut self, id: c_int, to: DVec3) -> Result<bool> {
        let Some(&place) = self.point_places.get(&id) else { return Ok(false) };
        self.points[place].Pt = to.to_array();
        self.follow(&self.users.get(&id).cloned().unwrap_or_default()).map(|()| true)
    }

    /// Takes over an object as a cell on some of the points, and gives its id.
    pub unsafe fn add_cell(&mut self, object: *mut IPObjectStruct, ids: &[c_int]) -> Result<c_int> {
        Node::require_loose(&[object.node()?])?;
        let cell = Cell {
            id: grid::next_id(self.greatest[1])?,
            points: ids.to_vec(),
            object: self.placed(object.value()?, ids)?,
        };
        object.assign(cell.labelled())?;
        self.push_cell(cell.id, object, cell.points).map(|()| cell.id)
    }

    /// Adds a cell with points of its own, and gives its id.
    pub fn add_new_cell(&mut self, object: Object) -> Result<c_int> {
        let (id, mut points) = (grid::next_id(self.greatest[1])?, Vec::new());
        for at in grid::points_of(&object)? {
            let point = Point { id: grid::next_id(self.greatest[0])?, at, attributes: Attributes::default() };
            points.push(point.id);
            self.push_point(&point)?;
        }
        let cell = Cell { id, points, object };
        self.push_cell(id, give(cell.labelled())?, cell.points).map(|()| id)
    }

    pub fn add_to_field(&self, object: *const IPObjectStruct) -> Result<()> {
        self.field.lend().node()?.push_part(Some(give::<IPObjectStruct>(object.value()?)?.node()?))
    }
}
