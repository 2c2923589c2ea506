//! The general structs whose fields callers see, and lists of either those or handles.

use super::prelude::*;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct CagdPtStruct {
    pub Pnext: *mut CagdPtStruct,
    pub Attr: *mut IPAttributeStruct,
    pub Pt: [f64; 19],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct CagdVecStruct {
    pub Pnext: *mut CagdVecStruct,
    pub Attr: *mut IPAttributeStruct,
    pub Vec: [f64; 19],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct CagdCtlPtStruct {
    pub Pnext: *mut CagdCtlPtStruct,
    pub Attr: *mut IPAttributeStruct,
    /// The weight, and then the coordinates multiplied by it.
    pub Coords: [f64; 19],
    pub PtType: CagdPointType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct CagdPolylnStruct {
    pub Pt: [f64; 6],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct CagdPolylineStruct {
    pub Pnext: *mut CagdPolylineStruct,
    pub Attr: *mut IPAttributeStruct,
    /// An array of `Length` points, each with `PtDim` coordinates.
    pub Polyline: *mut CagdPolylnStruct,
    pub Length: c_int,
    pub PtDim: c_int,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct MvarPtStruct {
    pub Pnext: *mut MvarPtStruct,
    pub Attr: *mut IPAttributeStruct,
    pub Dim: c_int,
    pub Pt: *mut f64,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct MvarPolylineStruct {
    pub Pnext: *mut MvarPolylineStruct,
    pub Attr: *mut IPAttributeStruct,
    pub Pl: *mut MvarPtStruct,
    /// The caller's.
    pub PAux: *mut c_void,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct GMBBBboxStruct {
    pub Min: [f64; 19],
    pub Max: [f64; 19],
    /// The number of coordinates in use.
    pub Dim: c_int,
}

/// The head of a chain of handles; `None` for a list of structs, which cannot be checked.
fn as_handle(list: *const c_void) -> Result<Option<Node>> {
    handles::slab::holds(list.cast()).then(|| Node::any(list)).transpose()
}

/// Returns the length of a chain of handles, or of a list of structs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdListLength(List: *const c_void) -> c_int {
    call("CagdListLength", || {
        let count = as_handle(List)?
            .map_or_else(|| structs(List).map(|all| all.len()), |head| head.chain().map(|all| all.len()));
        Ok(count? as c_int)
    })
}

/// Puts a chain or a list after another of its type, and returns the head. Either may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdListAppend(List1: *mut c_void, List2: *mut c_void) -> *mut c_void {
    call("CagdListAppend", || {
        match (as_handle(List1)?, as_handle(List2)?) {
            _ if List1.is_null() => return Ok(List2),
            _ if List2.is_null() => {}
            (Some(head), _) => {
                let (all, tail) = (head.chain()?, Node::of_kind(List2, head.kind)?);
                ensure!(tail.chain()?.last() != all.last(), Reference, "the two chains are one already");
                all[all.len() - 1].set_next(Some(tail))?;
            }
            (None, Some(_)) => bail!(NotObject, "a handle cannot follow a struct"),
            (None, None) => {
                let all = structs(List1)?;
                ensure!(structs(List2)?.last() != all.last(), Reference, "the two lists are one already");
                *all[all.len() - 1].cast() = List2;
            }
        }
        Ok(List1)
    })
}

/// Frees a chain of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdPtFreeList(PtList: *mut CagdPtStruct) {
    call("CagdPtFreeList", || free_list(PtList))
}

/// Frees a chain of polylines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CagdPolylineFreeList(PolyList: *mut CagdPolylineStruct) {
    call("CagdPolylineFreeList", || free_list(PolyList))
}

/// Frees a chain of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MvarPtFreeList(PtList: *mut MvarPtStruct) {
    call("MvarPtFreeList", || free_list(PtList))
}

/// Frees a chain of polylines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MvarPolylineFreeList(PolyList: *mut MvarPolylineStruct) {
    call("MvarPolylineFreeList", || free_list(PolyList))
}

/// Frees an array that a function returned. It is `free`, but refuses a handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IritFree(p: *mut c_void) {
    call("IritFree", || {
        ensure!(!handles::slab::holds(p.cast()), NotObject, "a handle is freed by the function for its type");
        libc::free(p);
        Ok(())
    })
}
