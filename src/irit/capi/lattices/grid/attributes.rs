//! The attributes of a grid's points and cells. One that is missing reads as IP_ATTR_BAD_INT, IP_ATTR_BAD_REAL or NULL.

use super::edits::offer_ids;
use super::kept::*;
use super::prelude::*;
use super::types::*;
use crate::capi::attributes::{number, set, set_on, string};
use crate::capi::support::values::{Stored, c_text};

#[derive(Clone, Copy)]
pub(super) enum Holder {
    Point,
    Cell,
}

/// The attributes of one name, on the points or on the cells of a grid.
pub(super) struct Column(pub *const UserTopoUnstrctGeomStruct, pub Holder, pub *const c_char);

/// One of an array of values of a type.
unsafe fn stored(kind: c_int, values: *const c_void, place: usize) -> Result<Stored> {
    ensure!(!values.is_null(), NoData, "the array of values is NULL");
    Ok(match kind {
        USER_UG_ATTR_INT_TYPE => Stored::Integer(*values.cast::<c_int>().add(place)),
        USER_UG_ATTR_REAL_TYPE => Stored::Real(raw::real(*values.cast::<f64>().add(place), "a value")?),
        USER_UG_ATTR_STR_TYPE => {
            Stored::Text(c_text(&read_text(*values.cast::<*const c_char>().add(place), "a value")?))
        }
        _ => bail!(Range, "{kind} is not a type of attribute"),
    })
}

pub(super) unsafe fn ids<'a>(pointer: *const c_int, count: c_int) -> Result<&'a [c_int]> {
    raw::slice(pointer, raw::count(count, "ids")?, "the array of ids")
}

impl Column {
    unsafe fn field(&self, id: c_int) -> Result<*mut IPAttributeStruct> {
        let own = kept(self.0)?;
        Ok(match self.1 {
            Holder::Point => own.points[own.point_place(id)?].Attr,
            Holder::Cell => own.cells[own.cell_place(id)?].object.node()?.attributes.get(),
        })
    }

    pub(super) unsafe fn integer(&self, id: c_int) -> Result<c_int> {
        Ok(number(self.field(id)?, self.2)?.map_or(IP_ATTR_BAD_INT, |value| value as c_int))
    }

    pub(super) unsafe fn real(&self, id: c_int) -> Result<f64> {
        Ok(number(self.field(id)?, self.2)?.unwrap_or(IP_ATTR_BAD_REAL))
    }

    pub(super) unsafe fn text(&self, id: c_int) -> Result<*const c_char> {
        string(self.field(id)?, self.2)
    }

    /// Gives the caller an array of the values of a type.
    pub(super) unsafe fn read(&self, ids: &[c_int], kind: c_int, output: *mut *mut c_void) -> Result<c_int> {
        kept(self.0)?;
        match kind {
            USER_UG_ATTR_INT_TYPE => {
                raw::put_block(output.cast(), &ids.iter().map(|&id| self.integer(id)).collect::<Result<Vec<_>>>()?)
            }
            USER_UG_ATTR_REAL_TYPE => {
                raw::put_block(output.cast(), &ids.iter().map(|&id| self.real(id)).collect::<Result<Vec<_>>>()?)
            }
            USER_UG_ATTR_STR_TYPE => {
                raw::put_block(output.cast(), &ids.iter().map(|&id| self.text(id)).collect::<Result<Vec<_>>>()?)
            }
            _ => bail!(Range, "{kind} is not a type of attribute"),
        }
        .map(|()| 1)
    }

    /// Sets a value for each id, or one for all. Nothing is set unless all can be.
    pub(super) unsafe fn write(
        &self,
        ids: &[c_int],
        kind: c_int,
        values: *const c_void,
        count: c_int,
    ) -> Result<c_int> {
        ensure!(count == 1 || count as usize == ids.len(), Range, "there are {count} values for {} ids", ids.len());
        let value = |(place, &id): (usize, &c_int)| {
            self.field(id).and_then(|_| stored(kind, values, if count == 1 { 0 } else { place }))
        };
        let all = ids.iter().enumerate().map(value).collect::<Result<Vec<_>>>()?;
        let own = kept_mut(self.0.cast_mut())?;
        for (&id, value) in ids.iter().zip(all) {
            match self.1 {
                Holder::Point => {
                    own.point_place(id).and_then(|place| set(&raw mut own.points[place].Attr, self.2, value, None))?
                }
                Holder::Cell => set_on(own.object(id), self.2, value, None)?,
            }
        }
        Ok(1)
    }

    /// Gives the caller the ids of those whose value is within two bounds, and returns their number.
    pub(super) unsafe fn within(&self, [least, most]: [c_int; 2], output: *mut *mut c_int) -> Result<c_int> {
        let (own, mut found) = (kept(self.0)?, Vec::new());
        let all: Vec<c_int> = match self.1 {
            Holder::Point => own.points.iter().map(|point| point.ID).collect(),
            Holder::Cell => own.cells.iter().map(|cell| cell.id).collect(),
        };
        for id in all {
            let value = number(self.field(id)?, self.2)?;
            found.extend(value.filter(|value| (f64::from(least)..=f64::from(most)).contains(value)).map(|_| id));
        }
        offer_ids(output, &found)
    }
}

/// A flag for each point: whether it is in a cell that has one of the given values under one of the given names.
pub(super) unsafe fn marked(
    Ud: *const UserTopoUnstrctGeomStruct,
    given: &UserTopoAttrParamStruct,
) -> Result<Vec<CagdBType>> {
    let (own, count) = (kept(Ud)?, raw::count(given.NumAttr, "attributes")?);
    let (mut flags, mut first) = (vec![0; own.points.len()], 0);
    for (&name, &length) in raw::slice(given.AttrNames, count, "the names")?.iter().zip(raw::slice(
        given.AttrValVecLen,
        count,
        "the counts",
    )?) {
        let places = first..first + raw::count(length, "values")?;
        first = places.end;
        let wanted = places.map(|place| stored(given.AttrType, given.AttrValVec, place)).collect::<Result<Vec<_>>>()?;
        for cell in &own.cells {
            let field = cell.object.node()?.attributes.get();
            let (value, text) = (number(field, name)?, string(field, name)?);
            let is_same = |wanted: &Stored| match wanted {
                Stored::Integer(own) => value == Some(f64::from(*own)),
                Stored::Real(own) => value == Some(*own),
                Stored::Text(own) => !text.is_null() && std::ffi::CStr::from_ptr(text) == own.as_c_str(),
                Stored::Object => false,
            };
            if wanted.iter().any(is_same) {
                cell.points.iter().try_for_each(|&id| own.point_place(id).map(|place| flags[place] = 1))?;
            }
        }
    }
    Ok(flags)
}

/// Flags the points of the cells that have one of some values. `AttrVals` holds those of each name in turn. The flags
/// go into `*PtIndxVec`, or if that is NULL, into a new array that is put there for the caller to free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTopoPtsOfCellsWithAttrib(
    Ud: *const UserTopoUnstrctGeomStruct,
    AttrType: UserTopoUnstrctGridAttrType,
    NumAttr: c_int,
    NumAttrVals: *const c_int,
    AttrNames: *mut *const c_char,
    AttrVals: *const c_void,
    PtIndxVec: *mut *mut CagdBType,
) {
    call("UserTopoPtsOfCellsWithAttrib", || {
        let (AttrValVec, AttrValVecLen) = (AttrVals.cast_mut(), NumAttrVals.cast_mut());
        let flags = marked(
            Ud,
            &UserTopoAttrParamStruct { NumAttr, AttrNames: AttrNames.cast(), AttrValVec, AttrValVecLen, AttrType },
        )?;
        let array = *read_struct(PtIndxVec, "the address of the flags")?;
        if array.is_null() { raw::put_block(PtIndxVec, &flags) } else { raw::put_all(array, &flags) }
    })
}
