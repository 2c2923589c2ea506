//! The entry points that differ from their C functions in more than how arguments are passed.

use super::{Address, argument, read_text, write_text};
use crate::capi::egads::{attributes, construct, lofts, memory, objects, topology};
use handles::codes::{EGADS_MALLOC, EGADS_SUCCESS};
use handles::prelude::*;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_revision_(major: *mut c_int, minor: *mut c_int, kernel: Address, length: c_int) {
    let mut text = null();
    objects::EG_revision(major, minor, &mut text);
    write_text(text, kernel, length);
}

/// Stores a new block's address. After a failure the pointer stays as it was.
unsafe fn allocated(block: Address, pointer: *mut Address) -> c_int {
    if block.is_null() {
        return EGADS_MALLOC;
    }
    pointer.write(block);
    EGADS_SUCCESS
}

/// A size that the C heap refuses if it was negative.
unsafe fn size(value: *const c_int) -> usize {
    usize::try_from(*value).map_or(usize::MAX, |size| size.max(1))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_alloc_(bytes: *const c_int, pointer: *mut Address) -> c_int {
    pointer.write(null_mut());
    allocated(memory::EG_alloc(size(bytes)), pointer)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_calloc_(count: *const c_int, bytes: *const c_int, pointer: *mut Address) -> c_int {
    pointer.write(null_mut());
    allocated(memory::EG_calloc(size(count), size(bytes)), pointer)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_reall_(pointer: *mut Address, bytes: *const c_int) -> c_int {
    allocated(memory::EG_reall(*pointer, size(bytes)), pointer)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_free_(pointer: *mut Address) {
    memory::EG_free(pointer.replace(null_mut()));
}

/// The children are a copy, which the caller frees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_gettopology_(
    object: *const ego,
    geometry: *mut ego,
    oclass: *mut c_int,
    mtype: *mut c_int,
    limits: *mut f64,
    count: *mut c_int,
    children: *mut *mut ego,
    senses: *mut *mut c_int,
) -> c_int {
    let object = *object;
    geometry.write(null_mut());
    children.write(null_mut());
    match topology::EG_getTopology(object, geometry, oclass, mtype, limits, count, null_mut(), senses) {
        EGADS_SUCCESS => {
            entry("IG_getTopology", object, || raw::put_block(children.cast(), &Handle::get(object)?.links().children))
        }
        failure => failure,
    }
}

/// A Face of one Loop needs no senses, so what is passed for them may be any dummy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_maketopology_(
    context: *const ego,
    geometry: *const ego,
    oclass: *const c_int,
    mtype: *const c_int,
    limits: *mut f64,
    count: *const c_int,
    children: *mut ego,
    senses: *mut c_int,
    made: *mut ego,
) -> c_int {
    let senses = if *oclass == FACE && *count == 1 { null_mut() } else { senses };
    construct::EG_makeTopology(*context, *geometry, *oclass, *mtype, limits, *count, children, senses, made)
}

/// A pointer attribute holds the address of the argument itself, and the string is read only for a string attribute.
macro_rules! adder {
    ($symbol:ident, $function:ident) => {
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $symbol(
            object: *const ego,
            name: Address,
            atype: *const c_int,
            length: *const c_int,
            ints: *const c_int,
            reals: *const f64,
            text: Address,
            name_length: c_int,
            text_length: c_int,
        ) -> c_int {
            let copy = (*atype == ATTRSTRING).then(|| read_text(text, text_length));
            let text = copy.as_ref().map_or(argument(text), |copy| copy.as_ptr());
            attributes::$function(*object, read_text(name, name_length).as_ptr(), *atype, *length, ints, reals, text)
        }
    };
}

adder!(ig_attributeadd_, EG_attributeAdd);
adder!(ig_attributeaddseq_, EG_attributeAddSeq);

/// A blank name deletes all attributes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_attributedel_(object: *const ego, name: Address, length: c_int) -> c_int {
    let name = read_text(name, length);
    attributes::EG_attributeDel(*object, if name.is_empty() { null() } else { name.as_ptr() })
}

/// Runs a query for an attribute, and copies out its string if it has one.
unsafe fn with_text(
    atype: *const c_int,
    text: Address,
    length: c_int,
    query: impl FnOnce(*mut *const c_char) -> c_int,
) -> c_int {
    let mut found = null();
    let code = query(&mut found);
    if code == EGADS_SUCCESS && *atype == ATTRSTRING {
        write_text(found, text, length);
    }
    code
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_attributeget_(
    object: *const ego,
    index: *const c_int,
    name: Address,
    atype: *mut c_int,
    length: *mut c_int,
    ints: *mut *const c_int,
    reals: *mut *const f64,
    text: Address,
    name_length: c_int,
    text_length: c_int,
) -> c_int {
    let mut own = null();
    let code = with_text(atype, text, text_length, |found| {
        attributes::EG_attributeGet(*object, *index, &mut own, atype, length, ints, reals, found)
    });
    write_text(own, name, name_length);
    code
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_attributeret_(
    object: *const ego,
    name: Address,
    atype: *mut c_int,
    length: *mut c_int,
    ints: *mut *const c_int,
    reals: *mut *const f64,
    text: Address,
    name_length: c_int,
    text_length: c_int,
) -> c_int {
    let name = read_text(name, name_length);
    with_text(atype, text, text_length, |found| {
        attributes::EG_attributeRet(*object, name.as_ptr(), atype, length, ints, reals, found)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_attributeretseq_(
    object: *const ego,
    root: Address,
    index: *const c_int,
    atype: *mut c_int,
    length: *mut c_int,
    ints: *mut *const c_int,
    reals: *mut *const f64,
    text: Address,
    root_length: c_int,
    text_length: c_int,
) -> c_int {
    let root = read_text(root, root_length);
    with_text(atype, text, text_length, |found| {
        attributes::EG_attributeRetSeq(*object, root.as_ptr(), *index, atype, length, ints, reals, found)
    })
}

/// A treatment whose first value is not positive stands for none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ig_blend_(
    count: *const c_int,
    sections: *const ego,
    first: *mut f64,
    last: *mut f64,
    result: *mut ego,
) -> c_int {
    let [first, last] = [first, last].map(|values| if *values > 0.0 { values } else { null_mut() });
    lofts::EG_blend(*count, sections, first, last, result)
}
