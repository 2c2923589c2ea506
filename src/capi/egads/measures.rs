//! Sizes and tolerances of topology, and whether it holds a point.

use handles::prelude::*;
use kernel::math::Aabb;
use kernel::topo::mass::{self, Mass};
use kernel::topo::{Place, Shape, build};

fn greatest(object: ego, measure: impl Fn(&Shape) -> f64) -> Result<f64> {
    Ok(Handle::get(object)?.shapes()?.into_iter().map(measure).fold(0.0, f64::max))
}

/// Gives the tolerance of a Node, an Edge or a Face; for anything above, the greatest of its Faces', or else its Edges'.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getTolerance(object: ego, tolerance: *mut f64) -> c_int {
    entry("EG_getTolerance", object, || raw::put(tolerance, greatest(object, Shape::own_tolerance)?))
}

/// Gives the greatest tolerance of topology and all below it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_tolerance(object: ego, tolerance: *mut f64) -> c_int {
    entry("EG_tolerance", object, || raw::put(tolerance, greatest(object, Shape::greatest_tolerance)?))
}

/// Sets the tolerance of topology and all below it. In a Body, that changes no other Body. Topology that was made by
/// itself changes wherever it is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setTolerance(object: ego, tolerance: f64) -> c_int {
    entry("EG_setTolerance", object, || {
        let handle = Handle::get(object)?;
        let (count, _) = (handle.shapes()?.len(), handle.workplace([])?);
        ensure!(raw::real(tolerance, "the tolerance")? > 0.0, Range, "the tolerance {tolerance} is not positive");
        let owners = if handle.class() == MODEL { &handle.links().children[..count] } else { &[handle] };
        owners.iter().try_for_each(|owner| owner.unshare())?;
        handle.shapes()?.into_iter().for_each(|shape| shape.set_tolerance(tolerance));
        Ok(())
    })
}

/// Gives the area of a Face, of a surface over four `limits`, or within a closed Loop.
/// That of a Loop which runs clockwise on its surface is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getArea(object: ego, limits: *const f64, area: *mut f64) -> c_int {
    entry("EG_getArea", object, || {
        let handle = Handle::get(object)?;
        let measured = match &handle.value {
            Value::Shape(Shape::Face(face)) => mass::area(face),
            Value::EffectivePart(_) if handle.class() == EFACE => mass::of(handle.real_shape()?).extent,
            Value::Surface(surface) => {
                mass::area(&build::patch(surface, raw::rect(limits, "the list of limits")?, false)?)
            }
            Value::Shape(Shape::Loop(ring)) => {
                // Making a face may grow tolerances, which a query must not do to the caller's edges.
                let ring = kernel::topo::Copier::new(kernel::math::Transform::IDENTITY).ring(ring)?;
                let is_curved = ring.surface().is_some_and(|surface| surface.as_plane().is_none());
                mass::area(&build::cap(&ring, false)?) * if is_curved { ring.trim().area().signum() } else { 1.0 }
            }
            _ => return Err(handle.is_not(Kind::Geometry, "a Loop, a Face or a surface")),
        };
        raw::put(area, measured)
    })
}

/// Gives the tight box around topology: the least x, y and z, then the greatest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getBoundingBox(object: ego, bounds: *mut f64) -> c_int {
    entry("EG_getBoundingBox", object, || {
        let Aabb { min, max } = Aabb::around(Handle::get(object)?.shapes()?.into_iter().map(Shape::bounds));
        raw::put_all(bounds, [min.to_array(), max.to_array()].as_flattened())
    })
}

pub unsafe fn put_mass(values: *mut f64, mass: Mass) -> Result<()> {
    let all = [&[mass.volume, mass.extent][..], &mass.centroid.to_array(), &mass.inertia.to_cols_array()].concat();
    ensure!(all.iter().all(|value| value.is_finite()), Geometry, "the geometry is not defined everywhere");
    raw::put_all(values, &all)
}

/// Gives 14 values, for unit density: the volume; the area, or the length if there are no Faces; the centroid; and the
/// inertia matrix about it. Only a solid has a volume.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getMassProperties(object: ego, values: *mut f64) -> c_int {
    entry("EG_getMassProperties", object, || {
        let shape = Handle::get(object)?.real_shape()?;
        if values.is_null() { Ok(()) } else { put_mass(values, mass::of(shape)) }
    })
}

/// Tells whether a point is on an Edge or a Face, or in or on a closed Shell or a solid, within the tolerances.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_inTopology(object: ego, xyz: *const f64) -> c_int {
    entry("EG_inTopology", object, || {
        let handle = Handle::get(object)?;
        let (shape, point) = (handle.shape()?, raw::point(xyz, "the point")?);
        let shells = match shape {
            Shape::Edge(edge) => return Ok(edge.touches(point)),
            Shape::Face(face) => return Ok(face.touches(point)),
            Shape::Shell(shell) if c_int::from(handle.header().mtype) == CLOSED => std::slice::from_ref(shell),
            Shape::Body(body) if body.is_solid() => body.shells(),
            _ => bail!(NotTopology, "the object is not an Edge, a Face, a closed Shell or a solid"),
        };
        Ok(Place::of(point, shells)? != Place::Outside)
    })
}

/// Tells whether (u, v) is in a Face or on its border.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_inFace(face: ego, uv: *const f64) -> c_int {
    entry("EG_inFace", face, || {
        let (handle, uv) = (Handle::get(face)?, || raw::uv(uv, "the list of parameters"));
        match handle.is_effective().then(|| handle.member()).transpose()?.and_then(|own| own.face()) {
            Some(eface) => eface.contains(uv()?),
            None => Ok(handle.face()?.contains(uv()?)),
        }
    })
}
