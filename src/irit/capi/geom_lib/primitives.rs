//! Primitive solids, and objects from cross sections and from points. The normals of a solid point into it.

use parking_lot::Mutex;

use crate::capi::prelude::*;
use crate::toolkit::basics::primitives::Style;
use crate::toolkit::basics::sweeps;

static STYLE: Mutex<Style> = Mutex::new(Style::USUAL);

fn style() -> Style {
    *STYLE.lock()
}

unsafe fn cone(base: *const f64, axis: *const f64, [low, high]: [f64; 2]) -> Result<*mut IPObjectStruct> {
    let radii = [raw::real(low, "the radius")?, raw::real(high, "the radius")?];
    give(style().cone(raw::point(base, "the base")?, raw::point(axis, "the axis")?, radii)?)
}

/// Sets the number of sides of a polygonal circle: 16 at first, at most 4096, and 4 if it is less.
#[unsafe(no_mangle)]
pub extern "C" fn PrimSetResolution(Resolution: c_int) {
    call("PrimSetResolution", || {
        let (sides, most) = ((Resolution.max(0) as usize).max(Style::LEAST_RESOLUTION), Style::MOST_RESOLUTION);
        ensure!(sides <= most, Range, "the resolution {Resolution} is above {most}");
        STYLE.lock().resolution = sides;
        Ok(())
    })
}

/// Sets whether solids are made of polygons, as at first, or of surfaces. Returns the old setting.
#[unsafe(no_mangle)]
pub extern "C" fn PrimSetPolygonalPrimitives(PolygonalPrimitive: c_int) -> c_int {
    call("PrimSetPolygonalPrimitives", || {
        Ok(std::mem::replace(&mut STYLE.lock().is_polygonal, PolygonalPrimitive != 0).into())
    })
}

/// Sets whether the circles of surfaces are exact, as at first, or cubics within 0.03 %. Returns the old setting.
#[unsafe(no_mangle)]
pub extern "C" fn PrimSetSurfacePrimitiveRational(SurfaceRational: c_int) -> c_int {
    call("PrimSetSurfacePrimitiveRational", || {
        Ok(std::mem::replace(&mut STYLE.lock().is_rational, SurfaceRational != 0).into())
    })
}

/// Returns a box from a corner. A width may be negative, but not 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenBOXObject(
    Pt: VectorTypeArg,
    WidthX: RealType,
    WidthY: RealType,
    WidthZ: RealType,
) -> *mut IPObjectStruct {
    call("PrimGenBOXObject", || {
        let widths = raw::point([WidthX, WidthY, WidthZ].as_ptr(), "the widths")?;
        give(style().block(raw::point(Pt, "the corner")?, DVec3::AXES.map(|axis| axis * widths))?)
    })
}

/// Returns the parallelepiped on three sides from a corner.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenGBOXObject(
    Pt: VectorTypeArg,
    Dir1: VectorTypeArg,
    Dir2: VectorTypeArg,
    Dir3: VectorTypeArg,
) -> *mut IPObjectStruct {
    call("PrimGenGBOXObject", || {
        let sides = [raw::point(Dir1, "a side")?, raw::point(Dir2, "a side")?, raw::point(Dir3, "a side")?];
        give(style().block(raw::point(Pt, "the corner")?, sides)?)
    })
}

/// Returns a capped cone. `Dir` leads from the centre of its base to its apex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenCONEObject(Pt: VectorTypeArg, Dir: VectorTypeArg, R: RealType) -> *mut IPObjectStruct {
    call("PrimGenCONEObject", || cone(Pt, Dir, [R, 0.0]))
}

/// Returns a capped cone with the radius `R1` at `Pt`, and `R2` at the other end of `Dir`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenCONE2Object(
    Pt: VectorTypeArg,
    Dir: VectorTypeArg,
    R1: RealType,
    R2: RealType,
) -> *mut IPObjectStruct {
    call("PrimGenCONE2Object", || cone(Pt, Dir, [R1, R2]))
}

/// Returns a capped cylinder. `Dir` leads from the centre of one end to that of the other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenCYLINObject(Pt: VectorTypeArg, Dir: VectorTypeArg, R: RealType) -> *mut IPObjectStruct {
    call("PrimGenCYLINObject", || cone(Pt, Dir, [R, R]))
}

/// Returns a sphere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenSPHEREObject(Center: VectorTypeArg, R: RealType) -> *mut IPObjectStruct {
    call("PrimGenSPHEREObject", || {
        give(style().sphere(raw::point(Center, "the centre")?, raw::real(R, "the radius")?)?)
    })
}

/// Returns a torus about the axis `Normal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenTORUSObject(
    Center: VectorTypeArg,
    Normal: VectorTypeArg,
    Rmajor: RealType,
    Rminor: RealType,
) -> *mut IPObjectStruct {
    call("PrimGenTORUSObject", || {
        let (major, minor) = (raw::real(Rmajor, "the major radius")?, raw::real(Rminor, "the minor radius")?);
        give(style().torus(raw::point(Center, "the centre")?, raw::point(Normal, "the normal")?, major, minor)?)
    })
}

/// Returns one polygon, with the normal `N` and the centre `T`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenPOLYDISKObject(N: VectorTypeArg, T: VectorTypeArg, R: RealType) -> *mut IPObjectStruct {
    call("PrimGenPOLYDISKObject", || {
        give(style().disk(raw::point(T, "the centre")?, raw::point(N, "the normal")?, raw::real(R, "the radius")?)?)
    })
}

/// Returns the polygon or the polyline through a list of points, vectors or control points.
#[unsafe(no_mangle)]
pub extern "C" fn PrimGenPOLYGONObject(PObjList: *mut IPObjectStruct, IsPolyline: c_int) -> *mut IPObjectStruct {
    call("PrimGenPOLYGONObject", || {
        let points = PObjList.value()?.members()?.iter().map(Object::point).collect::<Result<Vec<_>>>()?;
        if IsPolyline != 0 {
            ensure!(points.len() >= 2, Degenerate, "a polyline needs two points");
            return give(Object::from_polylines(vec![Polygon::open(points)]));
        }
        let polygon = Polygon::through(points);
        ensure!(polygon.plane != DVec4::ZERO, Degenerate, "the points surround no area");
        give(Object::from_polygons(vec![polygon]))
    })
}

/// Returns one object with copies of all the polygons, or all the polylines, of a list of objects.
#[unsafe(no_mangle)]
pub extern "C" fn PrimGenObjectFromPolyList(PObjList: *mut IPObjectStruct) -> *mut IPObjectStruct {
    call("PrimGenObjectFromPolyList", || {
        let list = PObjList.value()?;
        let all = list.members()?.iter().flat_map(Object::leaves).map(Object::polygons).collect::<Result<Vec<_>>>()?;
        let kind = all.first().map_or(PolyKind::Polygon, |own| own.0);
        ensure!(
            all.iter().all(|own| own.0 == kind),
            NotGeometry,
            "the list mixes polygons, polylines, points or strips"
        );
        give(Content::Polygons(kind, all.iter().flat_map(|own| own.1).cloned().collect()))
    })
}

/// Turns polygons or polylines about Z into polygons, or curves into surfaces.
#[unsafe(no_mangle)]
pub extern "C" fn PrimGenSURFREVObject(Cross: *mut IPObjectStruct) -> *mut IPObjectStruct {
    call("PrimGenSURFREVObject", || give(sweeps::revolved(&Cross.value()?, &style())?))
}

/// Extrudes polygons into capped prisms, polylines into polygons, or curves into surfaces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PrimGenEXTRUDEObject(Cross: *mut IPObjectStruct, Dir: VectorTypeArg) -> *mut IPObjectStruct {
    call("PrimGenEXTRUDEObject", || give(sweeps::extruded(&Cross.value()?, raw::point(Dir, "the direction")?)?))
}

/// Returns the polygons between two polylines of equally many sides; one polygon if both are in the XY plane, whatever
/// their sides; or the surface between two curves. A polygon that would be bent is two triangles.
#[unsafe(no_mangle)]
pub extern "C" fn PrimGenRULEDObject(Cross1: *mut IPObjectStruct, Cross2: *mut IPObjectStruct) -> *mut IPObjectStruct {
    call("PrimGenRULEDObject", || give(sweeps::ruled(&Cross1.value()?, &Cross2.value()?)?))
}
