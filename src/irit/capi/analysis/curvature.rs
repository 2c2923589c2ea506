//! The curvature of surfaces and what follows from it. Zeros are found to rounding, whatever the numeric tolerance.

use super::prelude::*;
use super::{accuracy, at_least_one, give_polylines, polylines, stepping};
use crate::toolkit::surfaces::contours::placed;
use crate::toolkit::surfaces::curvature::{
    curvature_lines, flat_directions, gaussian_field, parabolic_lines, umbilics,
};
use crate::toolkit::surfaces::regions::by_sign;
use crate::toolkit::surfaces::{kernel, ruled};

/// Returns the (u, v) of the points at which both principal curvatures are equal, once each in space. A curve of them
/// is sampled. Parts of a sphere or a plane give none.
/// `NumTol` is only a hint.
#[unsafe(no_mangle)]
pub extern "C" fn UserSrfUmbilicalPts(
    Srf: *const CagdSrfStruct,
    SubTol: CagdRType,
    NumTol: CagdRType,
) -> *mut MvarPtStruct {
    call("UserSrfUmbilicalPts", || {
        raw::real(NumTol, "the numeric tolerance")?;
        give_list(umbilics(&*Srf.value()?, accuracy(SubTol)?.tolerance)?.iter().map(|uv| uv.to_array().to_vec()))
    })
}

/// Returns the curves of degree 1 on which a principal curvature is `k1` or `-k1`: in space, or as (u, v, 0). NULL if
/// there are none. A part on which it is so throughout gives none.
/// `NumericTol` is only a hint.
#[unsafe(no_mangle)]
pub extern "C" fn UserSrfFixedCurvatureLines(
    Srf: *const CagdSrfStruct,
    k1: CagdRType,
    Step: CagdRType,
    SubdivTol: CagdRType,
    NumericTol: CagdRType,
    Euclidean: c_int,
) -> *mut IPObjectStruct {
    call("UserSrfFixedCurvatureLines", || {
        let (surface, _) = (Srf.value()?, raw::real(NumericTol, "the numeric tolerance")?);
        let found = curvature_lines(&surface, raw::real(k1, "the curvature")?, stepping(Step, SubdivTol)?)?;
        let curves = placed(&surface, &found, Euclidean != 0)
            .iter()
            .map(|line| Tensor::polyline(line))
            .collect::<Result<Vec<_>>>()?;
        give_chain((!curves.is_empty()).then(|| Object::from_splines(SplineKind::Curve, curves)))
    })
}

/// Returns the polylines on which the Gaussian curvature is zero or jumps across it: in space, or as (u, v, 0). NULL if
/// there are none. With `DecompSrfs`, returns a list of the trimmed surfaces between them, each with the sign of that
/// curvature in its attribute "GaussianSign".
/// `NumericTol` is only a hint.
#[unsafe(no_mangle)]
pub extern "C" fn UserSrfParabolicLines(
    Srf: *const CagdSrfStruct,
    Step: CagdRType,
    SubdivTol: CagdRType,
    NumericTol: CagdRType,
    Euclidean: c_int,
    DecompSrfs: c_int,
) -> *mut IPObjectStruct {
    call("UserSrfParabolicLines", || {
        let (surface, fine, _) =
            (Srf.value()?, stepping(Step, SubdivTol)?, raw::real(NumericTol, "the numeric tolerance")?);
        if DecompSrfs == 0 {
            return give_polylines(placed(&surface, &parabolic_lines(&surface, fine)?, Euclidean != 0));
        }
        let field = gaussian_field(&surface);
        let regions = by_sign(&surface, &field, fine)?.into_iter();
        give(Object::list(regions.map(|(face, uv)| {
            Object::from(Content::Trimmed(vec![face])).with("GaussianSign", field.sign(uv) as c_int)
        })))
    })
}

/// Returns a ruled surface along each parabolic line, which reaches `SheetExtent` to both sides in the direction in
/// which the surface does not bend. NULL if there are none.
/// `NumericTol` is only a hint.
#[unsafe(no_mangle)]
pub extern "C" fn UserSrfParabolicSheets(
    Srf: *const CagdSrfStruct,
    Step: CagdRType,
    SubdivTol: CagdRType,
    NumericTol: CagdRType,
    SheetExtent: CagdRType,
) -> *mut IPObjectStruct {
    call("UserSrfParabolicSheets", || {
        let (extent, _) = (raw::real(SheetExtent, "the extent")?, raw::real(NumericTol, "the numeric tolerance")?);
        let mut sheets = Vec::new();
        for line in flat_directions(&*Srf.value()?, stepping(Step, SubdivTol)?)? {
            let rail =
                |by: f64| Tensor::polyline(&line.iter().map(|&[point, way]| point + by * way).collect::<Vec<_>>());
            sheets.push(rail(-extent)?.ruled(&rail(extent)?));
        }
        give_chain((!sheets.is_empty()).then(|| Object::from_splines(SplineKind::Surface, sheets)))
    })
}

/// Returns the polylines of the unit sphere across which the number of silhouettes changes: for each parabolic line,
/// its flat directions and their opposites.
#[unsafe(no_mangle)]
pub extern "C" fn UserSrfTopoAspectGraph(PSrf: *mut CagdSrfStruct, SubdivTol: CagdRType) -> *mut IPPolygonStruct {
    call("UserSrfTopoAspectGraph", || {
        let lines = flat_directions(&*PSrf.value()?, accuracy(SubdivTol)?)?;
        let both = lines.iter().flat_map(|line| [1.0, -1.0].map(|sign| line.iter().map(|own| sign * own[1]).collect()));
        give_chain(polylines(both.collect()))
    })
}

/// Returns a convex polyhedron about the points from which all of a closed surface is seen; NULL if there are none. Its
/// faces are tangent at every `SkipRate`th parabolic point, and at a grid of others.
#[unsafe(no_mangle)]
pub extern "C" fn UserSrfKernel(
    Srf: *const CagdSrfStruct,
    SubdivTol: CagdRType,
    SkipRate: c_int,
) -> *mut IPObjectStruct {
    call("UserSrfKernel", || {
        let (surface, fine, skip) = (Srf.value()?, accuracy(SubdivTol)?, at_least_one(SkipRate, "the skip rate")?);
        let faces = kernel::kernel(&surface, fine, skip).coded(USER_ERR_WRONG_SRF)?;
        give_chain((!faces.is_empty()).then(|| Object::from_polygons(faces)))
    })
}

/// Returns the ruled surface between the two sides of constant u, or of constant v, that lies nearest to a surface,
/// with the root of the mean square of its distance, and the greatest. `Samples` is 3 to 2000, and `ExtndDmn` must be
/// 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserRuledSrfFit(
    Srf: *const CagdSrfStruct,
    RulingDir: CagdSrfDirType,
    ExtndDmn: CagdRType,
    Samples: c_int,
    Error: *mut CagdRType,
    MaxError: *mut CagdRType,
) -> *mut CagdSrfStruct {
    call("UserRuledSrfFit", || {
        ensure!(ExtndDmn == 0.0, Construction, "extending the sides, by ExtndDmn, is not supported");
        let fit = ruled::fit(&*Srf.value()?, read_direction(RulingDir)?, raw::count(Samples, "samples")?)?;
        raw::offer(Error, fit.errors[0]);
        raw::offer(MaxError, fit.errors[1]);
        give(fit.surface)
    })
}
