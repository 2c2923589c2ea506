//! Objects of polygons, and lists of such: their measures, convex parts, triangles, points and decimation.

use parking_lot::Mutex;

use crate::capi::prelude::*;
use crate::toolkit::basics::decimate::Decimation;
use crate::toolkit::basics::measures::{self, faces};
use crate::toolkit::basics::{convex, cover, frames};

static DECIMATION: Mutex<Decimation> = Mutex::new(Decimation::USUAL);

/// Returns the area of an object of polygons, or of a list of such.
#[unsafe(no_mangle)]
pub extern "C" fn PolyObjectArea(PObj: *mut IPObjectStruct) -> f64 {
    call("PolyObjectArea", || Ok(measures::area(&faces(&PObj.value()?)?)))
}

/// Returns the volume that polygons enclose, which is positive if their planes' normals point into it.
#[unsafe(no_mangle)]
pub extern "C" fn PolyObjectVolume(PObj: *mut IPObjectStruct) -> f64 {
    call("PolyObjectVolume", || Ok(measures::volume(&faces(&PObj.value()?)?)))
}

/// Returns the number of polygons, polylines, lists of points or strips in an object or a list.
#[unsafe(no_mangle)]
pub extern "C" fn PolyCountPolys(PObj: *mut IPObjectStruct) -> f64 {
    call("PolyCountPolys", || PObj.value()?.leaves().map(|own| Ok(own.polygons()?.1.len() as f64)).sum())
}

/// Returns a copy of an object or a list in which each polygon is split as by `SplitNonConvexPoly`.
#[unsafe(no_mangle)]
pub extern "C" fn ConvexPolyObjectN(PObj: *mut IPObjectStruct) -> *mut IPObjectStruct {
    call("ConvexPolyObjectN", || give(convex::split(&PObj.value()?, convex::parts)?))
}

/// As `ConvexPolyObjectN`, in place. Handles of the polygons of an object that changes are freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ConvexPolyObject(PObj: *mut IPObjectStruct) {
    call("ConvexPolyObject", || {
        let before = PObj.value()?;
        let after = convex::split(&before, convex::parts)?;
        let mut pending = vec![PObj.node()?];
        for (old, new) in before.descendants().zip(after.descendants()) {
            let Some(node) = pending.pop() else { break };
            match (old.polygons(), new.polygons()) {
                (Ok(old), Ok((kind, all)))
                    if (old.0, old.1.len()) == (kind, all.len()) && old.1.iter().all(Polygon::is_convex) => {}
                (Ok((PolyKind::Polygon | PolyKind::Strip, _)), _) => {
                    node.pointer::<IPObjectStruct>().assign(new.clone())?
                }
                (Ok(_), _) => {}
                (Err(_), _) => pending.extend(node.parts().into_iter().rev().flatten()),
            }
        }
        Ok(())
    })
}

/// Returns a copy of an object or a list with triangles for its polygons. Those of no area are left out.
#[unsafe(no_mangle)]
pub extern "C" fn CGConvertPolysToTriangles(PolyObj: *mut IPObjectStruct) -> *mut IPObjectStruct {
    call("CGConvertPolysToTriangles", || give(convex::split(&PolyObj.value()?, Polygon::triangles)?))
}

/// Returns a list of `n` points spread evenly over polygons. Unless `Dir` is NULL, there are fewer: only on the polygons
/// whose outside is seen when looking along it, and even in that view.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGPointCoverOfPolyObj(
    PolyObj: *mut IPObjectStruct,
    n: c_int,
    Dir: *mut RealType,
) -> *mut IPObjectStruct {
    call("CGPointCoverOfPolyObj", || {
        let polygons = faces(&PolyObj.value()?)?;
        let view = (!Dir.is_null()).then(|| frames::unit(raw::point(Dir, "the direction")?)).transpose()?;
        give(Object::from_points(cover::on_polygons(&polygons, raw::count(n, "points")?, view)?))
    })
}

/// Returns a list of points on the unit sphere above the XY plane: a honeycomb, whose points are `HoneyCombSize`
/// apart at the pole, and no nearer than 0.6 of that at the equator.
#[unsafe(no_mangle)]
pub extern "C" fn CGPointCoverOfUnitHemiSphere(HoneyCombSize: RealType) -> *mut IPObjectStruct {
    call("CGPointCoverOfUnitHemiSphere", || {
        give(Object::from_points(cover::on_hemisphere(raw::size(HoneyCombSize, "the size")?)?))
    })
}

/// Sets how far a removed vertex may be from the mean plane of its neighbours; 0.01 at first. As every setting of this
/// header, it holds for all threads.
#[unsafe(no_mangle)]
pub extern "C" fn DecimateObjSetDistParam(Dist: RealType) {
    call("DecimateObjSetDistParam", || raw::size(Dist, "the distance").map(|own| DECIMATION.lock().distance = own))
}

/// Sets the most passes over the vertices; 4 at first.
#[unsafe(no_mangle)]
pub extern "C" fn DecimateObjSetPassNumParam(PassNum: c_int) {
    call("DecimateObjSetPassNumParam", || raw::count(PassNum, "passes").map(|own| DECIMATION.lock().passes = own))
}

/// Sets how many neighbours a vertex may lose in one pass; 3 at first.
#[unsafe(no_mangle)]
pub extern "C" fn DecimateObjSetDcmRatioParam(DcmRatio: c_int) {
    call("DecimateObjSetDcmRatioParam", || {
        raw::count(DcmRatio, "neighbours").map(|own| DECIMATION.lock().most_uses = own)
    })
}

/// Sets the least ratio of a hole's clearance from a new side to the length of that; 0.05 at first.
#[unsafe(no_mangle)]
pub extern "C" fn DecimateObjSetMinAspRatioParam(MinAspRatio: RealType) {
    call("DecimateObjSetMinAspRatioParam", || {
        raw::size(MinAspRatio, "the ratio").map(|own| DECIMATION.lock().least_aspect = own)
    })
}

/// Returns fewer triangles for the polygons of an object. Borders, creases and corners are kept.
#[unsafe(no_mangle)]
pub extern "C" fn DecimateObject(IPObj: *mut IPObjectStruct) -> *mut IPObjectStruct {
    call("DecimateObject", || {
        let (object, rules) = (IPObj.value()?, *DECIMATION.lock());
        give(object.holding(Content::Polygons(PolyKind::Polygon, rules.apply(&faces(&object)?))))
    })
}
