//! Making, copying and freeing objects, and lists of them.

use super::prelude::*;
use formats::object::resolved;

/// A new object that takes over a chain, which may be NULL.
unsafe fn wrap(content: Content, items: Result<Option<Node>>) -> Result<*mut IPObjectStruct> {
    let (items, object) = (items?, IPObjectStruct::make(content.into())?);
    object.swap_part(0, items).inspect_err(|_| drop(Node::free(vec![object]))).map(|_| object.pointer())
}

/// Wraps a chain of polygons in an object, which takes it over. So do the other `IPGen` functions that take a handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenPOLYObject(Pl: *mut IPPolygonStruct) -> *mut IPObjectStruct {
    call("IPGenPOLYObject", || wrap(Content::Polygons(PolyKind::Polygon, Vec::new()), Pl.optional_node()))
}

/// As `IPGenPOLYObject`, for polylines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenPOLYLINEObject(Pl: *mut IPPolygonStruct) -> *mut IPObjectStruct {
    call("IPGenPOLYLINEObject", || wrap(Content::Polygons(PolyKind::Polyline, Vec::new()), Pl.optional_node()))
}

/// As `IPGenPOLYObject`, for lists of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenPOINTLISTObject(Pl: *mut IPPolygonStruct) -> *mut IPObjectStruct {
    call("IPGenPOINTLISTObject", || wrap(Content::Polygons(PolyKind::Points, Vec::new()), Pl.optional_node()))
}

/// As `IPGenPOLYObject`, for curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenCRVObject(Crv: *mut CagdCrvStruct) -> *mut IPObjectStruct {
    call("IPGenCRVObject", || wrap(Content::Splines(SplineKind::Curve, Vec::new()), Crv.optional_node()))
}

/// As `IPGenPOLYObject`, for surfaces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenSRFObject(Srf: *mut CagdSrfStruct) -> *mut IPObjectStruct {
    call("IPGenSRFObject", || wrap(Content::Splines(SplineKind::Surface, Vec::new()), Srf.optional_node()))
}

/// As `IPGenPOLYObject`, for trivariates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenTRIVARObject(Triv: *mut TrivTVStruct) -> *mut IPObjectStruct {
    call("IPGenTRIVARObject", || wrap(Content::Splines(SplineKind::Trivariate, Vec::new()), Triv.optional_node()))
}

/// As `IPGenPOLYObject`, for multivariates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenMULTIVARObject(MultiVar: *mut MvarMVStruct) -> *mut IPObjectStruct {
    call("IPGenMULTIVARObject", || {
        wrap(Content::Splines(SplineKind::Multivariate, Vec::new()), MultiVar.optional_node())
    })
}

/// As `IPGenPOLYObject`, for trimmed surfaces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenTRIMSRFObject(TrimSrf: *mut TrimSrfStruct) -> *mut IPObjectStruct {
    call("IPGenTRIMSRFObject", || wrap(Content::Trimmed(Vec::new()), TrimSrf.optional_node()))
}

/// As `IPGenPOLYObject`, for models.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenMODELObject(Model: *mut MdlModelStruct) -> *mut IPObjectStruct {
    call("IPGenMODELObject", || wrap(Content::Models(Vec::new()), Model.optional_node()))
}

/// As `IPGenPOLYObject`, for volumetric models.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenVMODELObject(VModel: *mut VMdlVModelStruct) -> *mut IPObjectStruct {
    call("IPGenVMODELObject", || wrap(Content::Volumes(Vec::new()), VModel.optional_node()))
}

/// Makes a list, with `First` in it unless that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenLISTObject(First: *mut IPObjectStruct) -> *mut IPObjectStruct {
    call("IPGenLISTObject", || {
        if First.is_null() { give(Object::list([])) } else { wrap(Content::List(Vec::new()), First.optional_node()) }
    })
}

/// Makes an object of a matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenMATObject(Mat: IrtHmgnMatTypeArg) -> *mut IPObjectStruct {
    call("IPGenMATObject", || give(Object::matrix(read_matrix(Mat, "the matrix")?)))
}

/// Makes an object of a number.
#[unsafe(no_mangle)]
pub extern "C" fn IPGenNUMValObject(R: IrtRType) -> *mut IPObjectStruct {
    call("IPGenNUMValObject", || give(Content::Number(raw::real(R, "the number")?)))
}

/// Makes an object of a copy of a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenSTRObject(Str: *const c_char) -> *mut IPObjectStruct {
    call("IPGenSTRObject", || give(Content::Text(read_text(Str, "the string")?)))
}

unsafe fn gathered(parts: [*const f64; 3]) -> Result<DVec3> {
    Ok(DVec3::new(read_real(parts[0], "x")?, read_real(parts[1], "y")?, read_real(parts[2], "z")?))
}

/// Makes a point of three coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenPTObject(
    Pt0: *const IrtRType,
    Pt1: *const IrtRType,
    Pt2: *const IrtRType,
) -> *mut IPObjectStruct {
    call("IPGenPTObject", || give(Content::Point(gathered([Pt0, Pt1, Pt2])?)))
}

/// Makes a vector of three coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenVECObject(
    Vec0: *const IrtRType,
    Vec1: *const IrtRType,
    Vec2: *const IrtRType,
) -> *mut IPObjectStruct {
    call("IPGenVECObject", || give(Content::Vector(gathered([Vec0, Vec1, Vec2])?)))
}

/// Makes the plane ax + by + cz + d = 0 of its four coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenPLANEObject(
    Plane0: *const IrtRType,
    Plane1: *const IrtRType,
    Plane2: *const IrtRType,
    Plane3: *const IrtRType,
) -> *mut IPObjectStruct {
    call("IPGenPLANEObject", || {
        give(Content::Plane(gathered([Plane0, Plane1, Plane2])?.extend(read_real(Plane3, "d")?)))
    })
}

/// Makes a control point. `Coords[0]` is the weight, which is not read for a type without one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenCTLPTObject(PtType: CagdPointType, Coords: *const IrtRType) -> *mut IPObjectStruct {
    call("IPGenCTLPTObject", || {
        let (dimension, rational) = read_point_type(PtType)?;
        let all = raw::slice(Coords, dimension + 1, "the coordinates")?;
        let weight = rational.then(|| raw::real(all[0], "the weight")).transpose()?;
        give(Content::ControlPoint(weight, raw::reals(all[1..].as_ptr(), dimension, "the coordinates")?.into()))
    })
}

/// Makes an instance of the object of a name. A NULL matrix is the identity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGenINSTNCObject(
    InstncName: *const c_char,
    Mat: *const IrtHmgnMatType,
) -> *mut IPObjectStruct {
    call("IPGenINSTNCObject", || {
        let matrix = if Mat.is_null() { DMat4::IDENTITY } else { read_matrix(Mat.cast(), "the matrix")? };
        give(Content::Instance(read_text(InstncName, "the name")?, Box::new(matrix)))
    })
}

fn list(object: *const IPObjectStruct) -> Result<Node> {
    Object::from(object.state()?.content.clone()).members()?;
    object.node()
}

/// Puts an object at the end of a list, which takes it over.
#[unsafe(no_mangle)]
pub extern "C" fn IPListObjectAppend(PObjList: *mut IPObjectStruct, PObjItem: *mut IPObjectStruct) {
    call("IPListObjectAppend", || list(PObjList)?.push_part(Some(PObjItem.node()?)))
}

/// Lends a member of a list, counting from 0. Returns NULL beyond the last.
#[unsafe(no_mangle)]
pub extern "C" fn IPListObjectGet(PObj: *const IPObjectStruct, Index: c_int) -> *mut IPObjectStruct {
    call("IPListObjectGet", || Ok(Node::pointer_or_null(list(PObj)?.part(raw::count(Index, "the member")?))))
}

/// Returns the number of members of a list.
#[unsafe(no_mangle)]
pub extern "C" fn IPListObjectLength(PObj: *const IPObjectStruct) -> c_int {
    call("IPListObjectLength", || Ok(list(PObj)?.part_count() as c_int))
}

/// Returns the length of a chain of objects.
#[unsafe(no_mangle)]
pub extern "C" fn IPObjListLen(O: *const IPObjectStruct) -> c_int {
    call("IPObjListLen", || Ok(O.nodes()?.len() as c_int))
}

/// Lends the first object of a name, in any case, from a chain. Unless `TopLevel`, lists are searched too, depth first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGetObjectByName(
    Name: *const c_char,
    PObjList: *mut IPObjectStruct,
    TopLevel: c_int,
) -> *mut IPObjectStruct {
    call("IPGetObjectByName", || {
        let (name, mut pending) = (read_text(Name, "the name")?, PObjList.nodes()?);
        pending.reverse();
        while let Some(node) = pending.pop() {
            if node.pointer::<IPObjectStruct>().state()?.name.as_bytes().eq_ignore_ascii_case(name.as_bytes()) {
                return Ok(node.pointer());
            }
            pending.extend(
                node.parts().into_iter().rev().flatten().filter(|part| TopLevel == 0 && part.is::<IPObjectStruct>()),
            );
        }
        Ok(null_mut())
    })
}

/// Turns each instance in a chain of objects into a transformed copy of its original, in place, and returns the chain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPResolveInstances(PObjects: *mut IPObjectStruct) -> *mut IPObjectStruct {
    call("IPResolveInstances", || {
        let mut pending: Vec<(Node, Object)> =
            PObjects.nodes()?.into_iter().zip(resolved(&PObjects.chain()?)?).collect();
        while let Some((node, made)) = pending.pop() {
            let handle = node.pointer::<IPObjectStruct>();
            match (&handle.state()?.content, made) {
                (Content::Instance(..), made) => handle.assign(made)?,
                (_, Object { content: Content::List(members), .. }) => {
                    pending.extend(node.parts().into_iter().flatten().zip(members))
                }
                _ => {}
            }
        }
        Ok(PObjects)
    })
}

/// Copies an object, with its attributes, into `Dest`, or into a new one if that is NULL. With `CopyAll` it also gets
/// the name; otherwise it keeps its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPCopyObject(
    Dest: *mut IPObjectStruct,
    Src: *const IPObjectStruct,
    CopyAll: c_int,
) -> *mut IPObjectStruct {
    call("IPCopyObject", || {
        let mut copy = Src.value()?;
        if CopyAll == 0 {
            copy.name = if Dest.is_null() { String::new() } else { Dest.state()?.name.to_string_lossy().into() };
        }
        if Dest.is_null() { give(copy) } else { Dest.assign(copy).map(|()| Dest) }
    })
}

/// Frees an object and all that it holds, but not those that follow it. Every function that frees accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPFreeObject(O: *mut IPObjectStruct) {
    call("IPFreeObject", || O.free())
}

/// Frees a chain of objects.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPFreeObjectList(O: *mut IPObjectStruct) {
    call("IPFreeObjectList", || O.free_chain())
}
