//! What is seen of a plane curve, and maps of its normals and its curvature.

use super::prelude::*;
use super::{accuracy, at_least_one, give_polylines, polylines};
use crate::toolkit::analysis::isosurface::Grid;
use crate::toolkit::planar::curvature::{by_control_point, folds};
use crate::toolkit::planar::{maps, views};

/// The most columns in which the extremes of a map are sought.
const MOST_COLUMNS: usize = 1_000_000;

fn lifted(curves: &[Vec<DVec2>]) -> Vec<Vec<DVec3>> {
    curves.iter().map(|curve| curve.iter().map(|point| point.extend(0.0)).collect()).collect()
}

/// Returns the parts of a curve that are seen from the point (x, y, 1), or from far away in the direction (x, y, 0).
/// Parts smaller than `Tolerance` go with their neighbours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvVisibleRegions(
    CCrv: *const CagdCrvStruct,
    View: *const CagdRType,
    Tolerance: CagdRType,
) -> *mut CagdCrvStruct {
    call("UserCrvVisibleRegions", || {
        give_chain(views::visible_parts(
            &*CCrv.value()?,
            raw::point(View, "the view")?,
            raw::size(Tolerance, "the tolerance")?,
        )?)
    })
}

/// Returns the polylines of (r, t, 0) at which the normals of a curve are `Angle` degrees apart; for 0, parallel in
/// either sense. With a negative `SubdivTol`, returns a scalar surface that is zero there, and at the supplementary
/// angle.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvAngleMap(
    Crv: *const CagdCrvStruct,
    SubdivTol: CagdRType,
    Angle: CagdRType,
) -> *mut IPObjectStruct {
    call("UserCrvAngleMap", || {
        let (curve, angle) = (Crv.value()?, raw::real(Angle, "the angle").coded(USER_ERR_WRONG_ANGLE)?.to_radians());
        if SubdivTol < 0.0 {
            return give(Object::from_splines(SplineKind::Surface, [maps::angle_function(&curve, angle)]));
        }
        give_polylines(lifted(&maps::angle_map(&curve, angle, accuracy(SubdivTol)?)?))
    })
}

/// Returns two polylines: for `DiagExtRes` even values of r, the point of a map that is nearest above its diagonal, and
/// the one nearest below. A value that has no such point is left out.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvOMDiagExtreme(
    Crv: *const CagdCrvStruct,
    OM: *const IPObjectStruct,
    DiagExtRes: c_int,
) -> *mut IPObjectStruct {
    call("UserCrvOMDiagExtreme", || {
        let (count, mut map) = (at_least_one(DiagExtRes, "the resolution")?, Vec::new());
        ensure!((2..=MOST_COLUMNS).contains(&count), Range, "the resolution {count} is not from 2 to {MOST_COLUMNS}");
        for leaf in OM.value()?.leaves() {
            map.extend(leaf.polygons().coded(USER_ERR_EXPCT_POLY_OBJ)?.1.iter().map(|own| own.points().collect()));
        }
        give(Object::from_polylines(polylines(maps::diagonal_extremes(Crv.value()?.range(0), &map, count).into())))
    })
}

/// Returns the polylines of (theta, t, 0) at which the direction `ViewCrv(theta)` grazes a curve at t, in steps of the
/// size of `SubTol`. `TrimInvisible` keeps what a viewer in that direction sees, as (theta, t, r): r is the point right
/// behind, or t if there is none. A negative `SubTol` then gives the points alone. A negative `NumTol` gives the scalar
/// surface whose zeros the map is.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvViewMap(
    Crv: *const CagdCrvStruct,
    ViewCrv: *const CagdCrvStruct,
    SubTol: CagdRType,
    NumTol: CagdRType,
    TrimInvisible: CagdBType,
) -> *mut IPObjectStruct {
    call("UserCrvViewMap", || {
        let (curve, views) = (Crv.value()?, ViewCrv.value()?);
        if raw::real(NumTol, "the numeric tolerance")? < 0.0 {
            return give(Object::from_splines(SplineKind::Surface, [maps::view_function(&curve, &views)]));
        }
        let is_unused = TrimInvisible == 0 && SubTol == 0.0;
        let map = maps::view_map(&curve, &views, accuracy(if is_unused { 0.01 } else { SubTol.abs() })?)?;
        let lines = if TrimInvisible != 0 { maps::unhidden(&curve, &views, &map) } else { lifted(&map) };
        if TrimInvisible != 0 && SubTol < 0.0 && !lines.is_empty() {
            give(Object::from_points(lines.concat()))
        } else {
            give_polylines(lines)
        }
    })
}

/// Follows the sign of a curve's curvature, seen from +z, as the x and y of one control point run from `Min` to `Max`.
/// Operation 1 returns it as a multivariate of (t, x, y), and z for a curve in space; 2 returns triangles of its zeros;
/// 3 the polylines of (t, x, y) on which inflections appear in pairs; and 4 those as places (x, y, 0) of the point.
/// `NumerTol` is only a hint.
#[unsafe(no_mangle)]
pub extern "C" fn UserCrvCrvtrByOneCtlPt(
    Crv: *const CagdCrvStruct,
    CtlPtIdx: c_int,
    Min: CagdRType,
    Max: CagdRType,
    SubdivTol: CagdRType,
    NumerTol: CagdRType,
    Operation: c_int,
) -> *mut IPObjectStruct {
    call("UserCrvCrvtrByOneCtlPt", || {
        let (curve, places) = (Crv.value()?, Interval::new(raw::real(Min, "Min")?, raw::real(Max, "Max")?));
        ensure!(CtlPtIdx >= 0, Index, "the control point {CtlPtIdx} is negative");
        let (sign, _) =
            (by_control_point(&curve, CtlPtIdx as usize, places)?, raw::real(NumerTol, "the numeric tolerance")?);
        match Operation {
            1 => give(Object::from_splines(
                SplineKind::Multivariate,
                [(3..=curve.dimension()).fold(sign, |own, axis| own.promoted(axis, places))],
            )),
            2 => {
                let triangles = Grid::new(&sign, 2, [1.0; 3], 1).zeros(&|at| sign.values(&at.to_array())[0], None);
                give_chain((!triangles.is_empty()).then(|| Object::from_polygons(triangles)))
            }
            3 | 4 => {
                let point = |own: &Vec<f64>| {
                    if Operation == 3 { DVec3::from_slice(own) } else { DVec3::new(own[1], own[2], 0.0) }
                };
                give_polylines(
                    folds(&sign, accuracy(SubdivTol)?)?.iter().map(|line| line.iter().map(point).collect()).collect(),
                )
            }
            _ => bail!(Construction, "the operation {Operation} is not from 1 to 4"),
        }
    })
}
