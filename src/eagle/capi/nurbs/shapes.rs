//! Items as the kernel's shapes, and questions about their geometry.

use super::super::state::{LOANS, trying, working};
use super::Item;
use crate::script::workspace::{self, Properties};
use handles::prelude::*;
use kernel::topo::Shape;

/// Adds a copy of an Edge, a Loop, a Face, a Shell or a Body as an item, or of each Body of a Model.
/// `fill` points at one colour, or is NULL for the current one. `id` gets the first item's number; see `LF_findItem`.
/// Returns TRUE or FALSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_addShape(
    ptr: ego,
    frag: c_int,
    style: c_int,
    hatch: c_int,
    fill: *const c_int,
    id: *mut c_int,
) -> c_int {
    let fill = fill.as_ref().copied();
    raw::offer(id, 0);
    trying("OCC_addShape", |workspace| {
        let (handle, usual) = (Handle::get(ptr)?, workspace.current);
        let properties = Properties { fragment: frag, style, hatch, fill: fill.unwrap_or(usual.fill), ..usual };
        let labels = handle.labels();
        let items = handle.shapes()?.into_iter().map(|shape| workspace::Item::of_shape(shape, &labels));
        let mut items = items.collect::<Result<Vec<_>>>()?;
        items.iter_mut().for_each(|item| item.properties = properties);
        let first = workspace.extend(items)?.ok_or_else(|| error!(NoData, "the Model has no bodies"))?;
        raw::offer(id, first as c_int);
        Ok(())
    })
}

/// Lends an item's Body until the item is deleted or converted; `ptr` is NULL on failure. Any output may be NULL.
///
/// The Body is where the item is. So `pos` is 3 zeros, `rotmat` the 3 by 3 identity, `rotflag` 0 and `strfac` 3 ones.
/// `max` and `min` are the corners of its box.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_getShape(
    item_ptr: Item,
    ptr: *mut ego,
    pos: *mut f64,
    rotmat: *mut f64,
    max: *mut f64,
    min: *mut f64,
    rotflag: *mut c_int,
    strfac: *mut f64,
    colfill: *mut c_int,
    pen: *mut c_int,
    hatch: *mut c_int,
    layer: *mut c_int,
) {
    raw::offer(ptr, null_mut());
    working("OCC_getShape", |workspace| {
        let item = workspace.get(item_ptr.addr())?;
        if !ptr.is_null() {
            raw::put(ptr, LOANS.lock().lend(item_ptr.addr(), item)?.ego())?;
        }
        if !max.is_null() || !min.is_null() {
            let bounds = Shape::Body(item.part.body.clone()).bounds();
            raw::offer(max.cast(), bounds.max.to_array());
            raw::offer(min.cast(), bounds.min.to_array());
        }
        raw::offer(pos.cast(), [0.0f64; 3]);
        raw::offer(rotmat.cast(), glam::DMat3::IDENTITY.to_cols_array());
        raw::offer(strfac.cast(), [1.0f64; 3]);
        let own = item.properties;
        for (output, value) in
            [(rotflag, 0), (colfill, own.fill), (pen, own.pen), (hatch, own.hatch), (layer, own.layer)]
        {
            raw::offer(output, value);
        }
        Ok(())
    });
}

/// Sets `result` to 0 if the point is on the item. Otherwise it is 1 inside a Body, or on the side of a Surface's
/// normal at its nearest point; and -1 in all other cases. Returns TRUE or FALSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_pointInShape(itemPointer: Item, pt: *const f64, result: *mut c_int) -> c_int {
    trying("OCC_pointInShape", |workspace| {
        raw::put(result, workspace.get(itemPointer.addr())?.side_of(raw::point(pt, "the point")?)?)
    })
}

/// Gives the unit normal of a Surface, a Shell or a Body at its point nearest to `pt`. Returns TRUE or FALSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_calcSurfaceNormal(itemPointer: Item, pt: *const f64, normal: *mut f64) -> c_int {
    trying("OCC_calcSurfaceNormal", |workspace| {
        raw::put_all(normal, &workspace.get(itemPointer.addr())?.normal(raw::point(pt, "the point")?)?.to_array())
    })
}

/// The manual's other spelling of `OCC_calcSurfaceNormal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_CalcSurfaceNormal(itemPointer: Item, pt: *const f64, normal: *mut f64) -> c_int {
    OCC_calcSurfaceNormal(itemPointer, pt, normal)
}
