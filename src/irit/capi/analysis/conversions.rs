//! Between polylines, their two structs and curves of degree 1; and from splines to Béziers of low order.

use super::prelude::*;
use crate::toolkit::analysis::lowering::low_order;
use crate::toolkit::planar::curves::{distinct, is_linear};

/// Neighbours that are within this share of a polyline's size are the same.
const SAME: f64 = 1e-9;

fn filtered(points: Vec<DVec3>, filters: c_int) -> Vec<DVec3> {
    let size = kernel::math::Aabb::of(points.iter().copied()).diagonal();
    if filters != 0 { distinct(&points, SAME * size) } else { points }
}

fn curve_of(polyline: &Polygon, filters: c_int) -> Result<Spline> {
    let curve = Tensor::polyline(&filtered(polyline.points().collect(), filters)).coded(USER_ERR_INVALID_CURVE)?;
    Ok(Spline { is_bezier: false, attributes: polyline.attributes.clone(), ..curve.into() })
}

fn polyline_of(curve: &Spline, filters: c_int) -> Result<Polygon> {
    if !is_linear(curve) {
        return Err(error!(Geometry, "the curve is not of degree 1")).coded(USER_ERR_INVALID_CURVE);
    }
    Ok(Polygon { attributes: curve.attributes.clone(), ..Polygon::open(filtered(curve.points().collect(), filters)) })
}

/// Returns the B-spline of degree 1 through a polyline, with even knots from 0 to 1. The polyline stays as it is.
#[unsafe(no_mangle)]
pub extern "C" fn UserPolyline2LinBsplineCrv(
    Poly: *const IPPolygonStruct,
    FilterDups: CagdBType,
) -> *mut CagdCrvStruct {
    call("UserPolyline2LinBsplineCrv", || give(curve_of(&Poly.value()?, FilterDups)?))
}

/// As `UserPolyline2LinBsplineCrv`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserPolylines2LinBsplineCrvs(
    Polys: *const IPPolygonStruct,
    FilterDups: CagdBType,
) -> *mut CagdCrvStruct {
    call("UserPolylines2LinBsplineCrvs", || {
        give_chain(Polys.chain()?.iter().map(|own| curve_of(own, FilterDups)).collect::<Result<Vec<_>>>()?)
    })
}

/// Returns the polyline of a curve of degree 1, with or without points that repeat.
#[unsafe(no_mangle)]
pub extern "C" fn UserCnvrtLinBspCrv2IritPolyline(
    Crv: *const CagdCrvStruct,
    FilterIdentical: c_int,
) -> *mut IPPolygonStruct {
    call("UserCnvrtLinBspCrv2IritPolyline", || give(polyline_of(&Crv.value()?, FilterIdentical)?))
}

/// As `UserCnvrtLinBspCrv2IritPolyline`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn UserCnvrtLinBspCrvs2IritPolylines(
    Crvs: *const CagdCrvStruct,
    FilterIdentical: c_int,
) -> *mut IPPolygonStruct {
    call("UserCnvrtLinBspCrvs2IritPolylines", || {
        give_chain(Crvs.chain()?.iter().map(|own| polyline_of(own, FilterIdentical)).collect::<Result<Vec<_>>>()?)
    })
}

/// Returns a polyline with the points of a struct.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCnvrtCagdPolyline2IritPolyline(Poly: *const CagdPolylineStruct) -> *mut IPPolygonStruct {
    call("UserCnvrtCagdPolyline2IritPolyline", || give(Polygon::open(read_struct(Poly, "the polyline")?.read()?)))
}

/// As `UserCnvrtCagdPolyline2IritPolyline`, for a list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCnvrtCagdPolylines2IritPolylines(
    Polys: *const CagdPolylineStruct,
) -> *mut IPPolygonStruct {
    call("UserCnvrtCagdPolylines2IritPolylines", || give_chain(super::polylines(read_list(Polys)?)))
}

/// Returns a struct with the points of a polyline, for `CagdPolylineFreeList` to free.
#[unsafe(no_mangle)]
pub extern "C" fn UserCnvrtIritPolyline2CagdPolyline(Plln: *const IPPolygonStruct) -> *mut CagdPolylineStruct {
    call("UserCnvrtIritPolyline2CagdPolyline", || give_list([Plln.value()?.points().collect()]))
}

/// Replaces the curves, surfaces and trivariates in an object by their Bézier pieces. Those of an order above 3 or 4
/// become polynomials of that order, which keep their corners and still meet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCnvrtObjApproxLowOrderBzr(Obj: *mut IPObjectStruct, ApproxLowOrder: c_int) {
    call("UserCnvrtObjApproxLowOrderBzr", || {
        ensure!(matches!(ApproxLowOrder, 3 | 4), Range, "the order {ApproxLowOrder} is neither 3 nor 4");
        Obj.assign(low_order(&Obj.value()?, ApproxLowOrder as usize)?)
    })
}
