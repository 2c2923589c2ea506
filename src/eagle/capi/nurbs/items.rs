//! Listing, selecting and deleting items, and their properties. A call that returns an `int` gives an EGADS code.

use super::super::state::{LOANS, finding, working};
use super::Item;
use crate::script::workspace::{Note, Properties};
use formats::io;
use handles::prelude::*;

/// The kinds of item.
pub const LF_ITEM_LINE: c_int = 1;
pub const LF_ITEM_ARC: c_int = 2;
pub const LF_ITEM_CIRCLE: c_int = 3;
pub const LF_ITEM_CURVE: c_int = 4;
pub const LF_ITEM_PROFILE: c_int = 5;
pub const LF_ITEM_SURFACE: c_int = 6;
pub const LF_ITEM_SHELL: c_int = 7;
pub const LF_ITEM_BODY: c_int = 8;

/// The families of an item's texts, which LET reads with `att`, `ind` and `text`.
pub const LF_TEXT_ATTRIBUTE: c_int = 1;
pub const LF_TEXT_INDEX: c_int = 2;
pub const LF_TEXT_ANNOTATION: c_int = 3;

/// How an item is drawn. The library keeps these, and gives them no meaning.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct lfProperties {
    pub pen: c_int,
    pub layer: c_int,
    pub fragment: c_int,
    /// The dash pattern.
    pub style: c_int,
    pub hatch: c_int,
    pub fill: c_int,
    pub thickness: f64,
}

fn optional(item: Item) -> Option<usize> {
    (!item.is_null()).then_some(item.addr())
}

fn note(family: c_int) -> Result<Note> {
    let families = [LF_TEXT_ATTRIBUTE, LF_TEXT_INDEX, LF_TEXT_ANNOTATION];
    let place = families.iter().position(|&own| own == family);
    place.map(|place| Note::ALL[place]).ok_or_else(|| error!(Range, "{family} is no family of texts"))
}

/// Returns the item that was made next after `item`, which may have been deleted; NULL after the last.
/// Given NULL, it returns the first.
#[unsafe(no_mangle)]
pub extern "C" fn LF_nextItem(item: Item) -> Item {
    finding("LF_nextItem", |workspace| Ok(workspace.next_after(item.addr())))
}

/// Returns the item of a number, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn LF_findItem(id: c_int) -> Item {
    finding("LF_findItem", |workspace| {
        ensure!(id > 0, NotObject, "there is no item {id}");
        workspace.get(id as usize).map(|_| Some(id as usize))
    })
}

/// Gives an item's kind, one of `LF_ITEM_*`, and its number. Either output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getItemInfo(item: Item, kind: *mut c_int, id: *mut c_int) -> c_int {
    const KINDS: [c_int; 8] = [
        LF_ITEM_LINE,
        LF_ITEM_ARC,
        LF_ITEM_CIRCLE,
        LF_ITEM_CURVE,
        LF_ITEM_PROFILE,
        LF_ITEM_SURFACE,
        LF_ITEM_SHELL,
        LF_ITEM_BODY,
    ];
    working("LF_getItemInfo", |workspace| {
        raw::offer(kind, KINDS[workspace.get(item.addr())?.kind as usize - 1]);
        raw::offer(id, item.addr() as c_int);
        Ok(())
    })
}

/// Deletes an item. What was built from it stays.
#[unsafe(no_mangle)]
pub extern "C" fn LF_deleteItem(item: Item) -> c_int {
    working("LF_deleteItem", |workspace| workspace.delete(item.addr()).map(|()| LOANS.lock().recall(item.addr())))
}

/// Selects the item that LET's `upos`, `uvpos`, `derivatives`, `att`, `ind` and `text` ask about; NULL selects none.
#[unsafe(no_mangle)]
pub extern "C" fn LF_selectItem(item: Item) -> c_int {
    working("LF_selectItem", |workspace| workspace.select(optional(item)))
}

/// Returns the selected item, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn LF_selectedItem() -> Item {
    finding("LF_selectedItem", |workspace| Ok(workspace.selected_id()))
}

/// Names the item that LET's `atti`, `indi` and `texi` ask about; NULL names none.
#[unsafe(no_mangle)]
pub extern "C" fn LF_identifyItem(item: Item) -> c_int {
    working("LF_identifyItem", |workspace| workspace.identify(optional(item)))
}

/// Gives an item's properties; or for NULL the current ones, which new items get.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getItemProperties(item: Item, properties: *mut lfProperties) -> c_int {
    working("LF_getItemProperties", |workspace| {
        let own = optional(item).map_or(Ok(workspace.current), |id| workspace.get(id).map(|own| own.properties))?;
        let Properties { pen, layer, fragment, style, hatch, fill, thickness } = own;
        raw::put(properties, lfProperties { pen, layer, fragment, style, hatch, fill, thickness })
    })
}

/// Sets an item's properties; or for NULL the current ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setItemProperties(item: Item, properties: *const lfProperties) -> c_int {
    working("LF_setItemProperties", |workspace| {
        let lfProperties { pen, layer, fragment, style, hatch, fill, thickness } =
            raw::slice(properties, 1, "the properties")?[0];
        let thickness = raw::size(thickness, "the thickness")?;
        let own = if item.is_null() { &mut workspace.current } else { &mut workspace.get_mut(item.addr())?.properties };
        *own = Properties { pen, layer, fragment, style, hatch, fill, thickness };
        Ok(())
    })
}

/// Sets one of an item's texts, or with NULL removes it. `family` is one of `LF_TEXT_*`. `number` is from 1 to 11 for
/// an attribute, where 11 is the location code, and otherwise from 1 to 1000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setItemText(item: Item, family: c_int, number: c_int, text: *const c_char) -> c_int {
    working("LF_setItemText", |workspace| {
        let text = raw::name(text).ok().map(io::unicode);
        workspace.get_mut(item.addr())?.set_note(note(family)?, number.into(), text.as_deref())
    })
}

/// Gives one of an item's texts as LET does, in UTF-8. Free it with `EG_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getItemText(item: Item, family: c_int, number: c_int, text: *mut *mut c_char) -> c_int {
    raw::offer(text, null_mut());
    working("LF_getItemText", |workspace| {
        let own = workspace.get(item.addr())?.note(note(family)?, number.into())?;
        raw::put_block(text.cast(), &[own.as_bytes(), b"\0"].concat())
    })
}
