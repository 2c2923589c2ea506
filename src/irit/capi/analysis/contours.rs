//! Where a surface meets a plane or another surface, and the zeros of trivariates.

use super::prelude::*;
use super::{accuracy, at_least_one, polylines, rewrite};
use crate::toolkit::analysis::isosurface::Grid;
use crate::toolkit::planar::curves::flat_polyline;
use crate::toolkit::surfaces::contours::{Level, contour, graph_of, intersection, placed};
use kernel::zeros::Accuracy;

/// Returns whether a point of a contour is to be kept.
pub type UserCntrIsValidCntrPtFuncType =
    Option<unsafe extern "C" fn(Srf: *const CagdSrfStruct, U: CagdRType, V: CagdRType) -> c_int>;

pub(super) unsafe fn plane_level(plane: *const f64) -> Result<Level> {
    Level::of_plane(read_plane(plane, "the plane")?).coded(USER_ERR_INVALID_PLANE)
}

/// The place of a coordinate that is counted from 1.
pub(super) fn coordinate(axis: c_int, dimension: usize) -> Result<usize> {
    raw::place(axis, dimension.max(3), "axis").coded(USER_ERR_INVALID_DIR)
}

fn aligned(surface: *const CagdSrfStruct, axis: c_int, value: f64) -> Result<Vec<Vec<DVec2>>> {
    let surface = surface.value()?;
    let level = Level::of_coordinate(coordinate(axis, surface.dimension())?, raw::real(value, "the position")?);
    level.field(&surface).contour(Accuracy::USUAL, &|_| true)
}

/// Returns the polylines in which a surface meets a plane: as (u, v, 0) if `UseSSI` is set and `Euclidean` is not, and
/// otherwise in space. A scalar surface stands for the points (value, u, v). Every vertex is on both, either way.
/// Without `UseSSI`, a `SubdivTol` above 1 is a number of steps across the surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCntrSrfWithPlane(
    Srf: *const CagdSrfStruct,
    Plane: ConstIrtPlnTypeArg,
    SubdivTol: IrtRType,
    UseSSI: c_int,
    Euclidean: c_int,
) -> *mut IPPolygonStruct {
    call("UserCntrSrfWithPlane", || {
        let (given, level) = (Srf.value()?, plane_level(Plane)?);
        let surface = if given.dimension() == 1 { graph_of(&given)? } else { Tensor::clone(&given) };
        let (field, in_space) = (level.field(&surface), UseSSI == 0 || Euclidean != 0);
        let fine = accuracy(if UseSSI == 0 && SubdivTol > 1.0 { SubdivTol.recip() } else { SubdivTol })?;
        let curves = if in_space { contour(&surface, &field, fine) } else { field.contour(fine, &|_| true) }?;
        give_chain(polylines(placed(&surface, &curves, in_space)))
    })
}

/// Maps polylines whose y and z are a surface's u and v onto it, in place, and breaks them at points that are not
/// valid. Returns `Cntrs`; or frees them and returns NULL, if nothing is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCntrEvalToE3(
    Srf: *const CagdSrfStruct,
    Cntrs: *mut IPPolygonStruct,
    ValidCntrPtFunc: UserCntrIsValidCntrPtFuncType,
) -> *mut IPPolygonStruct {
    call("UserCntrEvalToE3", || {
        let (surface, mut made) = (Srf.value()?, Vec::new());
        for given in Cntrs.chain()? {
            let image = |own: DVec3| {
                let [u, v] = [surface.range(0).clamp(own.y), surface.range(1).clamp(own.z)];
                ValidCntrPtFunc.is_none_or(|is_valid| is_valid(Srf, u, v) != 0).then(|| surface.point(&[u, v]))
            };
            let points: Vec<Option<DVec3>> = given.points().map(image).collect();
            for run in points.split(Option::is_none).filter(|run| run.len() > 1) {
                made.push(Polygon {
                    attributes: given.attributes.clone(),
                    ..Polygon::open(run.iter().flatten().copied())
                });
            }
        }
        if made.is_empty() { Cntrs.free_chain().map(|()| null_mut()) } else { rewrite(Cntrs, made).map(|()| Cntrs) }
    })
}

/// Returns the curves of (u, v), of degree 1, on which a coordinate of a surface is `t`. The axis x is 1.
#[unsafe(no_mangle)]
pub extern "C" fn UserInterSrfByAlignedHyperPlane(
    Srf: *const CagdSrfStruct,
    Axis: c_int,
    t: CagdRType,
) -> *mut CagdCrvStruct {
    call("UserInterSrfByAlignedHyperPlane", || {
        give_chain(aligned(Srf, Axis, t)?.into_iter().map(flat_polyline).collect::<Result<Vec<_>>>()?)
    })
}

/// As `UserInterSrfByAlignedHyperPlane`, as lists of points.
#[unsafe(no_mangle)]
pub extern "C" fn UserInterSrfByAlignedHyperPlane2(
    Srf: *const CagdSrfStruct,
    Axis: c_int,
    t: CagdRType,
) -> *mut MvarPolylineStruct {
    call("UserInterSrfByAlignedHyperPlane2", || {
        give_list(aligned(Srf, Axis, t)?.iter().map(|curve| curve.iter().map(|uv| uv.to_array().to_vec()).collect()))
    })
}

/// Gives the curves of degree 1 in which two surfaces meet, in space or in the (u, v) of each, and returns whether
/// there are any. The two chains match point for point. The search does not depend on the pose, so `AlignSrfs` changes
/// nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSrfSrfInter(
    CSrf1: *const CagdSrfStruct,
    CSrf2: *const CagdSrfStruct,
    Euclidean: c_int,
    Eps: CagdRType,
    AlignSrfs: c_int,
    Crvs1: *mut *mut CagdCrvStruct,
    Crvs2: *mut *mut CagdCrvStruct,
) -> c_int {
    call("UserSrfSrfInter", || {
        let (surfaces, _) = ([CSrf1.value()?, CSrf2.value()?], AlignSrfs);
        raw::put(Crvs1, null_mut()).and(raw::put(Crvs2, null_mut()))?;
        // `Eps` bounds the error, which a step of its root is well within.
        let fine =
            Accuracy { sag: (0.01 * Eps).clamp(1e-9, 1e-4), ..accuracy(raw::size(Eps, "the tolerance")?.sqrt())? };
        let found = intersection([&surfaces[0], &surfaces[1]], fine)?;
        for (side, out) in [Crvs1, Crvs2].into_iter().enumerate() {
            let curve = |pair: &[Vec<DVec2>; 2]| match Euclidean != 0 {
                true => Tensor::polyline(
                    &pair[side].iter().map(|uv| surfaces[side].point(&uv.to_array())).collect::<Vec<_>>(),
                ),
                false => flat_polyline(pair[side].iter().copied()),
            };
            *out = give_chain(found.iter().map(curve).collect::<Result<Vec<_>>>()?)?;
        }
        Ok((!found.is_empty()).into())
    })
}

unsafe fn grid(trivariate: &Tensor, density: usize, skip: c_int, fineness: *const f64) -> Result<Grid> {
    let fineness = if fineness.is_null() { [0.0; 3] } else { raw::array(fineness, "the fineness")? };
    fineness.iter().try_for_each(|&own| raw::size(own, "the fineness").map(drop))?;
    Ok(Grid::new(trivariate, density, fineness, at_least_one(skip, "the skip rate")?))
}

fn give_triangles(all: Vec<Polygon>) -> Result<*mut IPObjectStruct> {
    if all.is_empty() { Ok(null_mut()) } else { give(Object::from_polygons(all)) }
}

/// Returns triangles on which the first coordinate of a trivariate is zero: in its parameters, or mapped by
/// `TVEuclidean`. NULL if there are none. Along each parameter the grid has 2 cells for each control point, at least
/// 12, times 1 + `Fineness`, at most 128, over `SkipRate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrivarZeros(
    TV: *const TrivTVStruct,
    TVEuclidean: *const TrivTVStruct,
    SkipRate: c_int,
    Fineness: *const CagdRType,
) -> *mut IPObjectStruct {
    call("UserTrivarZeros", || {
        let own = TV.value()?.coordinate(0);
        let matched = |image: Spline| {
            (0..3).fold(Tensor::clone(&image), |image, axis| image.reparametrized(axis, own.range(axis)))
        };
        let image = TVEuclidean.optional()?.map(matched);
        give_triangles(grid(&own, 2, SkipRate, Fineness)?.zeros(&|at| own.values(&at.to_array())[0], image.as_ref()))
    })
}

/// As `UserTrivarZeros`, for the determinant of a trivariate's derivatives, with 3 cells for each control point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTVZeroJacobian(
    TV: *const TrivTVStruct,
    Euclidean: CagdBType,
    SkipRate: c_int,
    Fineness: *const CagdRType,
) -> *mut IPObjectStruct {
    call("UserTVZeroJacobian", || {
        let own = TV.value()?.tensor;
        let jacobian = |at: DVec3| {
            let [u, v, w] = own.tangents(at.to_array()).1;
            u.cross(v).dot(w)
        };
        give_triangles(grid(&own, 3, SkipRate, Fineness)?.zeros(&jacobian, (Euclidean != 0).then_some(&*own)))
    })
}
