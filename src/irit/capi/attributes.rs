//! Attributes, on objects and on any `Attr` field. Names ignore case. Setting one replaces any of its name.

use super::prelude::*;
use super::support::values::{Stored, c_text};
use formats::object::Attribute;

/// The place of an attribute in a set that may be NULL.
unsafe fn place(all: *const IPAttributeStruct, name: *const c_char) -> Result<Option<usize>> {
    let name = read_text(name, "the name")?;
    Ok(if all.is_null() { None } else { all.state()?.iter().position(|own| own.0.eq_ignore_ascii_case(&name)) })
}

unsafe fn get<'a>(all: *const IPAttributeStruct, name: *const c_char) -> Result<Option<&'a Stored>> {
    place(all, name)?.map(|place| Ok(&all.state()?[place].1)).transpose()
}

unsafe fn held(all: *const IPAttributeStruct, name: *const c_char) -> Result<*mut IPObjectStruct> {
    place(all, name)?.map_or(Ok(null_mut()), |place| Ok(Node::pointer_or_null(all.node()?.part(place))))
}

/// Sets an attribute in the set that `field` holds, and makes that set if there is none.
pub(super) unsafe fn set(
    field: *mut *mut IPAttributeStruct,
    name: *const c_char,
    value: Stored,
    object: Option<Node>,
) -> Result<()> {
    let field = edit_struct(field, "the address of the attributes")?;
    let (known, name) = (place(*field, name)?, read_text(name, "the name")?);
    if field.is_null() {
        *field = give_state(Vec::new())?;
    }
    let all = field.state_mut()?;
    let old = field.node()?.swap_part(known.unwrap_or(all.len()), object)?;
    match known {
        Some(place) => all[place].1 = value,
        None => all.push((name, value)),
    }
    Node::free(old.into_iter().collect())
}

pub(super) unsafe fn set_on(
    object: *mut IPObjectStruct,
    name: *const c_char,
    value: Stored,
    held: Option<Node>,
) -> Result<()> {
    let node = object.node()?;
    if node.attributes.get().is_null() {
        node.attributes.set(give_state(Vec::new())?);
    }
    Node::hold(node.attribute_node().as_slice(), Some(node));
    set(node.attributes.as_ptr(), name, value, held)
}

fn of(object: *const IPObjectStruct) -> Result<*mut IPAttributeStruct> {
    Ok(object.node()?.attributes.get())
}

pub(super) unsafe fn number(all: *const IPAttributeStruct, name: *const c_char) -> Result<Option<f64>> {
    Ok(match get(all, name)? {
        Some(Stored::Integer(value)) => Some(f64::from(*value)),
        Some(Stored::Real(value)) => Some(*value),
        Some(Stored::Text(text)) => Attribute::from(&*text.to_string_lossy()).real(),
        _ => None,
    })
}

pub(super) unsafe fn string(all: *const IPAttributeStruct, name: *const c_char) -> Result<*const c_char> {
    Ok(if let Some(Stored::Text(text)) = get(all, name)? { text.as_ptr() } else { null() })
}

fn real(value: f64) -> Result<Stored> {
    raw::real(value, "the value").map(Stored::Real)
}

unsafe fn text(value: *const c_char) -> Result<Stored> {
    read_text(value, "the value").map(|text| Stored::Text(c_text(&text)))
}

/// Sets an attribute of an `Attr` field to an integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetIntAttrib(Attrs: *mut *mut IPAttributeStruct, Name: *const c_char, Data: c_int) {
    call("AttrSetIntAttrib", || set(Attrs, Name, Stored::Integer(Data), None))
}

/// Sets an attribute of an `Attr` field to a real.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetRealAttrib(Attrs: *mut *mut IPAttributeStruct, Name: *const c_char, Data: IrtRType) {
    call("AttrSetRealAttrib", || set(Attrs, Name, real(Data)?, None))
}

/// Sets an attribute of an `Attr` field to a copy of a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetStrAttrib(
    Attrs: *mut *mut IPAttributeStruct,
    Name: *const c_char,
    Data: *const c_char,
) {
    call("AttrSetStrAttrib", || set(Attrs, Name, text(Data)?, None))
}

/// Returns an attribute that is a number, or a string that is one, without its fraction; or else `IP_ATTR_BAD_INT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetIntAttrib(Attrs: *const IPAttributeStruct, Name: *const c_char) -> c_int {
    call_or(
        "AttrGetIntAttrib",
        IP_ATTR_BAD_INT,
        || Ok(number(Attrs, Name)?.map_or(IP_ATTR_BAD_INT, |own| own as c_int)),
    )
}

/// Returns an attribute that is a number, or a string that is one; or else `IP_ATTR_BAD_REAL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetRealAttrib(Attrs: *const IPAttributeStruct, Name: *const c_char) -> IrtRType {
    call_or("AttrGetRealAttrib", IP_ATTR_BAD_REAL, || Ok(number(Attrs, Name)?.unwrap_or(IP_ATTR_BAD_REAL)))
}

/// Lends an attribute that is a string, or else returns NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetStrAttrib(Attrs: *const IPAttributeStruct, Name: *const c_char) -> *const c_char {
    call("AttrGetStrAttrib", || string(Attrs, Name))
}

/// Frees all the attributes of an `Attr` field, and sets it to NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrFreeAttributes(Attrs: *mut *mut IPAttributeStruct) {
    call("AttrFreeAttributes", || {
        let field = edit_struct(Attrs, "the address of the attributes")?;
        free_attributes(*field).map(|()| *field = null_mut())
    })
}

/// Sets an object's attribute to an integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetObjectIntAttrib(PObj: *mut IPObjectStruct, Name: *const c_char, Data: c_int) {
    call("AttrSetObjectIntAttrib", || set_on(PObj, Name, Stored::Integer(Data), None))
}

/// Sets an object's attribute to a real.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetObjectRealAttrib(PObj: *mut IPObjectStruct, Name: *const c_char, Data: IrtRType) {
    call("AttrSetObjectRealAttrib", || set_on(PObj, Name, real(Data)?, None))
}

/// Sets an object's attribute to a copy of a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetObjectStrAttrib(PObj: *mut IPObjectStruct, Name: *const c_char, Data: *const c_char) {
    call("AttrSetObjectStrAttrib", || set_on(PObj, Name, text(Data)?, None))
}

/// Sets an attribute to a copy of an object, or without `CopyData` takes the object over.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetObjectObjAttrib(
    PObj: *mut IPObjectStruct,
    Name: *const c_char,
    Data: *mut IPObjectStruct,
    CopyData: c_int,
) {
    call("AttrSetObjectObjAttrib", || {
        place(of(PObj)?, Name)?;
        let object = if CopyData == 0 { Data.node()? } else { IPObjectStruct::make(Data.value()?)? };
        set_on(PObj, Name, Stored::Object, Some(object))
    })
}

/// As `AttrGetIntAttrib`, for an object's attributes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetObjectIntAttrib(PObj: *const IPObjectStruct, Name: *const c_char) -> c_int {
    call_or("AttrGetObjectIntAttrib", IP_ATTR_BAD_INT, || {
        Ok(number(of(PObj)?, Name)?.map_or(IP_ATTR_BAD_INT, |own| own as c_int))
    })
}

/// As `AttrGetRealAttrib`, for an object's attributes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetObjectRealAttrib(PObj: *const IPObjectStruct, Name: *const c_char) -> IrtRType {
    call_or("AttrGetObjectRealAttrib", IP_ATTR_BAD_REAL, || Ok(number(of(PObj)?, Name)?.unwrap_or(IP_ATTR_BAD_REAL)))
}

/// As `AttrGetStrAttrib`, for an object's attributes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetObjectStrAttrib(PObj: *const IPObjectStruct, Name: *const c_char) -> *const c_char {
    call("AttrGetObjectStrAttrib", || string(of(PObj)?, Name))
}

/// Lends an attribute that is an object, or else returns NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetObjectObjAttrib(
    PObj: *const IPObjectStruct,
    Name: *const c_char,
) -> *mut IPObjectStruct {
    call("AttrGetObjectObjAttrib", || held(of(PObj)?, Name))
}

/// As `AttrGetObjectObjAttrib`, for any `Attr` field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetObjAttrib(Attrs: *const IPAttributeStruct, Name: *const c_char) -> *mut IPObjectStruct {
    call("AttrGetObjAttrib", || held(Attrs, Name))
}

/// Sets the integer attribute `color`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetObjectColor(PObj: *mut IPObjectStruct, Color: c_int) {
    call("AttrSetObjectColor", || set_on(PObj, c"color".as_ptr(), Stored::Integer(Color), None))
}

/// Returns the attribute `color`, or `IP_ATTR_NO_COLOR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetObjectColor(PObj: *const IPObjectStruct) -> c_int {
    call_or("AttrGetObjectColor", IP_ATTR_NO_COLOR, || {
        Ok(number(of(PObj)?, c"color".as_ptr())?.map_or(IP_ATTR_NO_COLOR, |own| own as c_int))
    })
}

/// Sets the string attribute `rgb`. Each part is from 0 to 255.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrSetObjectRGBColor(PObj: *mut IPObjectStruct, Red: c_int, Green: c_int, Blue: c_int) {
    call("AttrSetObjectRGBColor", || {
        set_on(PObj, c"rgb".as_ptr(), Stored::Text(c_text(&format!("{Red},{Green},{Blue}"))), None)
    })
}

/// Gives the parts of the attribute `rgb`, or returns FALSE if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrGetObjectRGBColor(
    PObj: *const IPObjectStruct,
    Red: *mut c_int,
    Green: *mut c_int,
    Blue: *mut c_int,
) -> c_int {
    call("AttrGetObjectRGBColor", || {
        let Some(parts) = read_attributes(of(PObj)?)?.reals::<3>("rgb") else { return Ok(0) };
        [Red, Green, Blue].into_iter().zip(parts).try_for_each(|(out, part)| raw::put(out, part as c_int)).map(|()| 1)
    })
}

/// Removes an attribute from an object, if it has it; or with NULL for the name, all of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AttrFreeObjectAttribute(PObj: *mut IPObjectStruct, Name: *const c_char) {
    call("AttrFreeObjectAttribute", || {
        let all = of(PObj)?;
        if Name.is_null() {
            return free_attributes(PObj.node()?.attributes.replace(null_mut()));
        }
        let Some(place) = place(all, Name)? else { return Ok(()) };
        all.state_mut()?.remove(place);
        Node::free(all.node()?.remove_part(place)?.into_iter().collect())
    })
}
