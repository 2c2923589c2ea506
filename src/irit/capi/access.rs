//! What IRIT's callers reach through the fields of any handle, or of an object. `spline_access` has those of splines.

use super::prelude::*;
use super::support::values::{c_text, item_kind};

/// Returns the `Pnext` of any handle.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritNext(Handle: *const c_void) -> *mut c_void {
    call("LF_iritNext", || Node::any(Handle)?.next().map(Node::pointer_or_null))
}

/// Sets the `Pnext` of any handle to one of its type, or to NULL. If the handle is part of another, that one takes over
/// the new followers, and the old ones become the caller's. Returns TRUE if it succeeds, as every setter does.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritSetNext(Handle: *mut c_void, Next: *mut c_void) -> c_int {
    call("LF_iritSetNext", || {
        let node = Node::any(Handle)?;
        node.set_next((!Next.is_null()).then(|| Node::of_kind(Next, node.kind)).transpose()?).map(|()| 1)
    })
}

/// Returns the address of the `Attr` of any handle.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritAttributes(Handle: *const c_void) -> *mut *mut IPAttributeStruct {
    call("LF_iritAttributes", || Ok(Node::any(Handle)?.attributes.as_ptr()))
}

/// Lends a part of a handle, or returns NULL if it has none at that index. The parts of a list are its members. Any
/// other object has one: the chain of its polygons, curves or other items. A polygon has its chain of vertices. A
/// trimmed surface has its surface, and then a chain of curves for each loop. A volumetric model has for each cell a
/// trivariate, and a model or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritPart(Handle: *const c_void, Index: c_int) -> *mut c_void {
    call("LF_iritPart", || Ok(Node::pointer_or_null(Node::any(Handle)?.part(Index as usize))))
}

/// Takes over `Part` in the place of one that `LF_iritPart` gives, or just after the last, and returns the old one,
/// which is then the caller's. With NULL, a member, a loop or a chain is only taken out.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritSwapPart(Handle: *mut c_void, Index: c_int, Part: *mut c_void) -> *mut c_void {
    call("LF_iritSwapPart", || {
        let (node, index) = (Node::any(Handle)?, Index as usize);
        let (kind, count) = part_kind(node, index)?;
        ensure!(index < count, Index, "the handle has no place for a part at {Index}");
        let part = (!Part.is_null()).then(|| Node::of_kind(Part, kind)).transpose()?;
        let is_needed = [TrivTVStruct::NAME, CagdSrfStruct::NAME].contains(&kind) && !node.is::<IPObjectStruct>();
        ensure!(part.is_some() || !is_needed, NullObject, "the handle cannot be without this part");
        let closes = part.is_none() && (kind == IPObjectStruct::NAME || node.is::<TrimSrfStruct>());
        let is_idle = part.is_none() && index == node.part_count();
        if is_idle {
            Ok(None)
        } else if closes {
            node.remove_part(index)
        } else {
            node.swap_part(index, part)
        }
        .map(Node::pointer_or_null)
    })
}

/// The type of a part, and the number of places for parts.
fn part_kind(node: Node, index: usize) -> Result<(&'static std::ffi::CStr, usize)> {
    let growing = node.part_count() + 1;
    let found = if node.is::<IPObjectStruct>() {
        let content = &node.pointer::<IPObjectStruct>().state()?.content;
        item_kind(content).map(|kind| (kind, if matches!(content, Content::List(_)) { growing } else { 1 }))
    } else if node.is::<TrimSrfStruct>() {
        Some((if index == 0 { CagdSrfStruct::NAME } else { CagdCrvStruct::NAME }, growing))
    } else if node.is::<VMdlVModelStruct>() {
        Some(([TrivTVStruct::NAME, MdlModelStruct::NAME][index % 2], growing))
    } else {
        node.is::<IPPolygonStruct>().then_some((IPVertexStruct::NAME, 1))
    };
    found.ok_or_else(|| error!(NotObject, "the handle has no parts"))
}

/// Returns what an object holds, or `IP_OBJ_ERROR`.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritObjectType(PObj: *const IPObjectStruct) -> IPObjStructType {
    call_or("LF_iritObjectType", IP_OBJ_ERROR, || {
        Ok(match &PObj.state()?.content {
            Content::Empty => IP_OBJ_UNDEF,
            Content::Number(_) => IP_OBJ_NUMERIC,
            Content::Text(_) => IP_OBJ_STRING,
            Content::Point(_) => IP_OBJ_POINT,
            Content::Vector(_) => IP_OBJ_VECTOR,
            Content::Plane(_) => IP_OBJ_PLANE,
            Content::Matrix(_) => IP_OBJ_MATRIX,
            Content::ControlPoint(..) => IP_OBJ_CTLPT,
            Content::Instance(..) => IP_OBJ_INSTANCE,
            Content::List(_) => IP_OBJ_LIST_OBJ,
            Content::Polygons(..) => IP_OBJ_POLY,
            Content::Splines(kind, _) => [IP_OBJ_CURVE, IP_OBJ_SURFACE, IP_OBJ_TRIVAR, IP_OBJ_MULTIVAR][*kind as usize],
            Content::Trimmed(_) => IP_OBJ_TRIMSRF,
            Content::Triangles(_) => IP_OBJ_TRISRF,
            Content::Models(_) => IP_OBJ_MODEL,
            Content::Volumes(_) => IP_OBJ_VMODEL,
        })
    })
}

/// Returns what the rows of vertices of an `IP_OBJ_POLY` are, or -1.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritPolyType(PObj: *const IPObjectStruct) -> LF_IritPolyType {
    call_or("LF_iritPolyType", -1, || Ok(Object::from(PObj.state()?.content.clone()).polygons()?.0 as c_int))
}

/// Lends an object's name, which is empty if it has none.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritName(PObj: *const IPObjectStruct) -> *const c_char {
    call("LF_iritName", || Ok(PObj.state()?.name.as_ptr()))
}

/// Sets an object's name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritSetName(PObj: *mut IPObjectStruct, Name: *const c_char) -> c_int {
    call("LF_iritSetName", || {
        PObj.state_mut()?.name = c_text(&read_text(Name, "the name")?);
        Ok(1)
    })
}

/// Lends the text of a string, or the name that an instance refers to.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritString(PObj: *const IPObjectStruct) -> *const c_char {
    call("LF_iritString", || match &PObj.state()?.content {
        Content::Text(_) | Content::Instance(..) => Ok(PObj.state()?.text.as_ptr()),
        other => Err(Object::from(other.clone()).is_not("a string or an instance")),
    })
}

/// Gives the reals of an object, and returns their number: 1 for a number, 3 for a point or a vector, 4 for a plane, 16
/// for a matrix or an instance. A control point gives its weight, or 1, and then its coordinates, so 19 always suffice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritGetReals(PObj: *const IPObjectStruct, Reals: *mut f64) -> c_int {
    call("LF_iritGetReals", || {
        let values = match &PObj.state()?.content {
            Content::Number(value) => vec![*value],
            Content::Point(own) | Content::Vector(own) => own.to_array().into(),
            Content::Plane(own) => own.to_array().into(),
            Content::Matrix(own) | Content::Instance(_, own) => own.to_cols_array().into(),
            Content::ControlPoint(weight, own) => [&[weight.unwrap_or(1.0)], &own[..]].concat(),
            other => return Err(Object::from(other.clone()).is_not("reals")),
        };
        raw::put_all(Reals, &values).map(|()| values.len() as c_int)
    })
}

/// Returns the name of a handle's type, or NULL if the pointer is no live handle. `Serial` gets a number that no other
/// handle ever has, and `IsHeld` whether it is the part or the follower of another. Either may be NULL.
/// This never fails, and leaves `LF_iritStatus` as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritIdentify(
    Handle: *const c_void,
    Serial: *mut usize,
    IsHeld: *mut c_int,
) -> *const c_char {
    let node = Node::find(Handle);
    raw::offer(Serial, node.map_or(0, |node| node.serial as usize));
    raw::offer(IsHeld, node.is_some_and(|node| !node.is_root()).into());
    node.map_or(null(), |node| node.kind.as_ptr())
}

/// For garbage collectors: frees a handle of any type and its followers, unless it has been freed already, or has
/// become the part or the follower of another. This never fails, and leaves `LF_iritStatus` as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritRelease(Handle: *mut c_void, Serial: usize) {
    if let Some(node) = Node::find(Handle).filter(|node| node.serial as usize == Serial && node.is_root()) {
        let _ = node.chain().and_then(|all| Node::free(all)).or_else(|_| Node::free(vec![node]));
    }
}
