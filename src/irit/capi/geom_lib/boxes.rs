//! Bounding boxes.

use std::cell::Cell;

use crate::capi::prelude::*;
use formats::object::resolved;
use kernel::math::Aabb;

/// A box. Each thread has one that the `BB` functions fill and return. An empty one has `IRIT_INFNTY` for `Min`, and
/// its negative for `Max`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct BBBboxStruct {
    pub Min: [RealType; 3],
    pub Max: [RealType; 3],
}

thread_local! {
    static BOX: Cell<BBBboxStruct> = const { Cell::new(BBBboxStruct { Min: [0.0; 3], Max: [0.0; 3] }) };
}

fn lend(bounds: Aabb) -> Result<*mut BBBboxStruct> {
    let [Min, Max] = [bounds.min, bounds.max]
        .map(|own| own.to_array().map(|x| if x.is_finite() { x } else { IRIT_INFNTY.copysign(x) }));
    BOX.set(BBBboxStruct { Min, Max });
    Ok(BOX.with(Cell::as_ptr))
}

fn around(objects: Vec<Object>) -> Result<*mut BBBboxStruct> {
    let has_instances = objects.iter().flat_map(Object::leaves).any(|own| matches!(own.content, Content::Instance(..)));
    lend(Aabb::around(if has_instances { resolved(&objects)? } else { objects }.iter().map(Object::bounds)))
}

/// Returns the box of an object's vertices and control points. The originals of its instances must be in it.
#[unsafe(no_mangle)]
pub extern "C" fn BBComputeBboxObject(PObj: *mut IPObjectStruct) -> *mut BBBboxStruct {
    call("BBComputeBboxObject", || around(vec![PObj.value()?]))
}

/// As `BBComputeBboxObject`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn BBComputeBboxObjectList(PObj: *mut IPObjectStruct) -> *mut BBBboxStruct {
    call("BBComputeBboxObjectList", || around(PObj.chain()?))
}

/// As `BBComputeBboxObject`, for one polygon.
#[unsafe(no_mangle)]
pub extern "C" fn BBComputeOnePolyBbox(PPoly: *mut IPPolygonStruct) -> *mut BBBboxStruct {
    call("BBComputeOnePolyBbox", || lend(PPoly.value()?.bounds()))
}

/// As `BBComputeBboxObject`, for a chain of polygons.
#[unsafe(no_mangle)]
pub extern "C" fn BBComputePolyListBbox(PPoly: *mut IPPolygonStruct) -> *mut BBBboxStruct {
    call("BBComputePolyListBbox", || lend(Aabb::around(PPoly.chain()?.iter().map(Polygon::bounds))))
}

/// As `BBComputeBboxObject`, for a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn BBComputePointBbox(Pt: *mut RealType) -> *mut BBBboxStruct {
    call("BBComputePointBbox", || lend(Aabb::point(raw::point(Pt, "the point")?)))
}

/// Returns the box around two, either of which may be the thread's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn BBMergeBbox(Bbox1: *mut BBBboxStruct, Bbox2: *mut BBBboxStruct) -> *mut BBBboxStruct {
    call("BBMergeBbox", || {
        let read = |own| {
            let BBBboxStruct { Min, Max } = read_struct(own, "a box")?;
            ensure!(!Min.iter().chain(Max).any(|own| own.is_nan()), Range, "a box holds NaN");
            Ok(Aabb { min: (*Min).into(), max: (*Max).into() })
        };
        lend(read(Bbox1)?.join(read(Bbox2)?))
    })
}
