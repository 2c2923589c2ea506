//! Attributes. Pointers that are handed out last until the object's attributes next change.

use std::sync::atomic::Ordering::Relaxed;

use handles::codes::{EGADS_NOTFOUND, EGADS_NULLOBJ};
use handles::entry::expecting;
use handles::prelude::*;
use kernel::topo::{self, Anchor, Attributes, Shape};

/// With 1, operations carry the attributes of edges and nodes too, and merge them as sequences. Returns the old value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setFullAttrs(context: ego, on: c_int) -> c_int {
    entry("EG_setFullAttrs", context, || {
        let settings = Handle::get(context)?.context()?.settings();
        ensure!(on == 0 || on == 1, Range, "the setting {on} is not 0 or 1");
        Ok(c_int::from(settings.full_attributes.swap(on == 1, Relaxed)))
    })
}

fn anchor(handle: Handle) -> Anchor<'static> {
    match &handle.object().value {
        Value::Curve(curve) => Anchor::Curve(curve),
        Value::Surface(surface) => Anchor::Surface(surface, 1.0),
        Value::Shape(Shape::Node(node)) => Anchor::Point(node.point()),
        Value::Shape(Shape::Edge(edge)) => edge.curve().map_or(Anchor::None, Anchor::Curve),
        Value::Shape(Shape::Face(face)) => Anchor::Surface(face.surface(), face.sign()),
        _ => Anchor::None,
    }
}

/// Reads a name and a value from the caller, and has `store` put them among the object's attributes.
unsafe fn add<T>(
    object: ego,
    name: *const c_char,
    (atype, length): (c_int, c_int),
    (ints, reals, text): (*const c_int, *const f64, *const c_char),
    store: impl FnOnce(&mut Attributes, &[u8], topo::Value) -> Result<T>,
) -> Result<T> {
    let handle = Handle::get(object)?;
    handle.workplace([])?;
    // The name may be one that this object lent out.
    let name = raw::name(name)?.to_vec();
    let count = || {
        usize::try_from(length)
            .ok()
            .filter(|&count| count > 0)
            .ok_or_else(|| error!(Index, "the length {length} is not positive"))
    };
    let value = match atype {
        ATTRINT => topo::Value::Ints(raw::slice(ints, count()?, "the list of integers")?.to_vec()),
        ATTRREAL => topo::Value::Reals(raw::slice(reals, count()?, "the list of reals")?.to_vec()),
        ATTRCSYS => topo::Value::system(raw::reals(reals, count()?, "the list of reals")?, anchor(handle))?,
        ATTRSTRING => topo::Value::text(raw::name(text).map_err(|_| error!(NoData, "the string is NULL"))?),
        ATTRPTR => topo::Value::Pointer(text as usize),
        _ => bail!(Index, "{atype} is not a type of attribute"),
    };
    store(&mut handle.attributes_mut(), &name, value)
}

/// Sets an attribute. A name has no spaces. Of `ints`, `reals` and `text`, only the one that suits `atype` is read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeAdd(
    object: ego,
    name: *const c_char,
    atype: c_int,
    length: c_int,
    ints: *const c_int,
    reals: *const f64,
    text: *const c_char,
) -> c_int {
    entry("EG_attributeAdd", object, || add(object, name, (atype, length), (ints, reals, text), Attributes::set))
}

/// Adds a value under a name unless it is there already. Returns its number if that makes a sequence, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeAddSeq(
    object: ego,
    name: *const c_char,
    atype: c_int,
    length: c_int,
    ints: *const c_int,
    reals: *const f64,
    text: *const c_char,
) -> c_int {
    entry("EG_attributeAddSeq", object, || {
        Ok(add(object, name, (atype, length), (ints, reals, text), Attributes::append)? as c_int)
    })
}

fn absent(name: &[u8]) -> kernel::error::Error {
    error!(NotFound, "the object has no attribute {:?}", String::from_utf8_lossy(name))
}

/// Deletes an attribute, a sequence or one of its members; or all attributes, if `name` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeDel(object: ego, name: *const c_char) -> c_int {
    lookup("EG_attributeDel", object, || {
        let handle = Handle::get(object)?;
        handle.workplace([])?;
        let (name, mut attributes) = (raw::name(name).map(<[u8]>::to_vec), handle.attributes_mut());
        match name {
            Ok(name) if !attributes.is_empty() && !attributes.remove(&name) => return Err(absent(&name)),
            Ok(_) => {}
            Err(_) => *attributes = Attributes::default(),
        }
        Ok(())
    })
}

/// Gives the number of an object's attributes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeNum(object: ego, count: *mut c_int) -> c_int {
    entry("EG_attributeNum", object, || raw::put(count, Handle::get(object)?.attributes.read().len() as c_int))
}

/// Gives the number of members of a sequence; 0 for a plain attribute or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeNumSeq(object: ego, root: *const c_char, count: *mut c_int) -> c_int {
    entry("EG_attributeNumSeq", object, || {
        raw::put(count, Handle::get(object)?.attributes.read().sequence_len(raw::name(root)?)? as c_int)
    })
}

/// Where a value goes: its type, its length, and its integers, reals or text.
type Outputs = (*mut c_int, *mut c_int, *mut *const c_int, *mut *const f64, *mut *const c_char);

/// Lends a value out, or clears the outputs if there is none.
unsafe fn lend(found: Result<&topo::Value>, (atype, length, ints, reals, text): Outputs) -> Result<()> {
    raw::offer(ints, null());
    raw::offer(reals, null());
    raw::offer(text, null());
    raw::offer(atype, 0);
    raw::offer(length, found.as_ref().map_or(0, |value| value.given_len().map_or(-1, |length| length as c_int)));
    let (code, ()) = match found? {
        topo::Value::Ints(values) => (ATTRINT, raw::offer(ints, values.as_ptr())),
        topo::Value::Reals(values) => (ATTRREAL, raw::offer(reals, values.as_ptr())),
        topo::Value::System(values) => (ATTRCSYS, raw::offer(reals, values.as_ptr())),
        topo::Value::Text(value) => (ATTRSTRING, raw::offer(text, value.as_ptr())),
        topo::Value::Pointer(address) => (ATTRPTR, raw::offer(text, *address as *const c_char)),
    };
    raw::offer(atype, code);
    Ok(())
}

/// Gives the name and value of the attribute at an index. A coordinate system has 12 reals after its `length`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeGet(
    object: ego,
    index: c_int,
    name: *mut *const c_char,
    atype: *mut c_int,
    length: *mut c_int,
    ints: *mut *const c_int,
    reals: *mut *const f64,
    text: *mut *const c_char,
) -> c_int {
    entry("EG_attributeGet", object, || {
        let attributes = Handle::get(object)?.object().attributes.read();
        let found = raw::place(index, attributes.len(), "attribute").map(|place| attributes.at(place));
        raw::offer(name, found.as_ref().map_or(null(), |(name, _)| name.as_ptr()));
        lend(found.map(|(_, value)| value), (atype, length, ints, reals, text))
    })
}

/// Gives the value of the attribute of a name, or returns `EGADS_NOTFOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeRet(
    object: ego,
    name: *const c_char,
    atype: *mut c_int,
    length: *mut c_int,
    ints: *mut *const c_int,
    reals: *mut *const f64,
    text: *mut *const c_char,
) -> c_int {
    // OpenCSM asks entities that it has not made, and expects no message.
    let routine = if object.is_null() { EGADS_NULLOBJ } else { EGADS_NOTFOUND };
    expecting("EG_attributeRet", object, routine, || {
        let (attributes, name) = (Handle::get(object)?.object().attributes.read(), raw::name(name)?);
        lend(attributes.get(name).ok_or_else(|| absent(name)), (atype, length, ints, reals, text))
    })
}

/// Gives one member of a sequence. Index 1 also finds a plain attribute.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeRetSeq(
    object: ego,
    root: *const c_char,
    index: c_int,
    atype: *mut c_int,
    length: *mut c_int,
    ints: *mut *const c_int,
    reals: *mut *const f64,
    text: *mut *const c_char,
) -> c_int {
    lookup("EG_attributeRetSeq", object, || {
        let (attributes, root) = (Handle::get(object)?.object().attributes.read(), raw::name(root)?);
        let members = attributes.members(root)?;
        let place = if members.is_empty() && index == 1 {
            Err(absent(root))
        } else {
            raw::place(index, members.len(), "member")
        };
        lend(place.map(|place| members[place]), (atype, length, ints, reals, text))
    })
}

/// Replaces the attributes of `to` with those of `from`; under `EG_setFullAttrs`, adds them as sequences.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_attributeDup(from: ego, to: ego) -> c_int {
    entry("EG_attributeDup", to, || {
        let (from, to) = (Handle::get(from)?, Handle::get(to)?);
        to.workplace([])?;
        let given = from.attributes.read().portable();
        match (from == to, to.settings().has_full_attributes()) {
            (true, _) => {}
            (false, true) => to.attributes_mut().merge(&given),
            (false, false) => *to.attributes_mut() = given,
        }
        Ok(())
    })
}
