//! Finite elements on plane spline sheets: stiffness and contact. Arrays and lists are freed with `IritFree`.

use super::prelude::*;
use crate::toolkit::analysis::contact::{Sheet, mortar, overlaps, residual};
use crate::toolkit::analysis::elements::stiffness;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserFEKElementStruct {
    /// The force along x and y, by the displacement along x and y.
    pub k: [[IrtRType; 2]; 2],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserFECElementStruct {
    pub c: [IrtRType; 2],
}

/// Where one curve has sunk into the sheet of another.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserFEInterIntervalStruct {
    pub Pnext: *mut UserFEInterIntervalStruct,
    pub T1Min: CagdRType,
    pub T1Max: CagdRType,
    pub T2Min: CagdRType,
    pub T2Max: CagdRType,
    /// The parameters of the deepest point of the first curve, and of the nearest to that of the second.
    pub Antipodal1: CagdRType,
    pub Antipodal2: CagdRType,
    /// The unit direction from the one to the other.
    pub ProjNrml: CagdVType,
}

/// The spline on even knots from 0 to 1, given a length and an order for each parameter.
unsafe fn spline(points: *mut CagdPType, sizes: &[[c_int; 2]], ends: CagdEndConditionType) -> Result<Tensor> {
    if !matches!(ends, CAGD_END_COND_OPEN | CAGD_END_COND_FLOAT) {
        // A plane sheet that is periodic both ways lies on itself.
        return Err(error!(Range, "the end condition {ends} is neither open nor floating"))
            .coded(USER_ERR_INVALID_KV_END_COND);
    }
    let (mut bases, mut lengths) = (Vec::new(), Vec::new());
    for &[length, order] in sizes {
        let (count, order) = (raw::count(length, "control points")?, super::at_least_one(order, "the order")?);
        let open = Tensor::open_basis(count, order)?;
        let knots = (0..count + order).map(|i| (i as f64 + 1.0 - order as f64) / (count + 1 - order) as f64);
        bases.push(if ends == CAGD_END_COND_OPEN { open } else { Tensor::checked_basis(order, knots.collect())? });
        lengths.push(count);
    }
    // A caller need not have set z.
    let given = raw::slice(points, Tensor::checked_count(&lengths)?, "the array of points")?;
    let net = given.iter().flat_map(|own| &own[..2]).map(|&own| raw::real(own, "a point")).collect::<Result<_>>()?;
    Ok(Tensor::new(bases, 2, false, net))
}

unsafe fn give_stiffness(
    surface: &Tensor,
    points: c_int,
    [young, poisson]: [f64; 2],
    size: *mut c_int,
) -> Result<*mut UserFEKElementStruct> {
    let matrix =
        stiffness(surface, raw::count(points, "Gauss points")?, raw::real(young, "Young's modulus")?, poisson)?;
    raw::offer(size, matrix.len().isqrt() as c_int);
    raw::block(&matrix).map(|own| own.cast())
}

/// `shapes` are the first curve, its sheet, the second curve and its sheet.
fn give_mortar(shapes: [&Tensor; 4], column: usize, points: c_int) -> Result<*mut UserFECElementStruct> {
    raw::block(&mortar([shapes[0], shapes[2]], shapes[3], column, raw::count(points, "Gauss points")?)?)
        .map(|own| own.cast())
}

/// Returns the stiffness of a sheet in plane stress, row after row, with `IntegRes` Gauss points along each span.
/// `Size` gets the number of control points, which are counted with u running fastest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFEBuildKMat(
    Srf: *mut CagdSrfStruct,
    IntegRes: c_int,
    E: IrtRType,
    Nu: IrtRType,
    Size: *mut c_int,
) -> *mut UserFEKElementStruct {
    call("UserFEBuildKMat", || give_stiffness(&*Srf.value()?, IntegRes, [E, Nu], Size))
}

/// As `UserFEBuildKMat`, for control points on even knots, with open or floating ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFEBuildKMat2(
    Points: *mut CagdPType,
    ULength: c_int,
    VLength: c_int,
    UOrder: c_int,
    VOrder: c_int,
    EndCond: CagdEndConditionType,
    IntegRes: c_int,
    E: IrtRType,
    Nu: IrtRType,
    Size: *mut c_int,
) -> *mut UserFEKElementStruct {
    call("UserFEBuildKMat2", || {
        give_stiffness(&spline(Points, &[[ULength, UOrder], [VLength, VOrder]], EndCond)?, IntegRes, [E, Nu], Size)
    })
}

/// Returns whether the x and y of a point are inside a sheet or on its border.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFEPointInsideSrf(Srf: *mut CagdSrfStruct, Pt: CagdPTypeArg) -> CagdBType {
    call("UserFEPointInsideSrf", || {
        Ok((Sheet::new(&*Srf.value()?).side(raw::uv(Pt, "the point")?.extend(0.0)) >= 0).into())
    })
}

/// Returns the stretches of the first curve that are inside the second sheet; NULL if there are none.
/// `Srf1` is only a hint.
#[unsafe(no_mangle)]
pub extern "C" fn UserFEGetInterInterval(
    Crv1: *mut CagdCrvStruct,
    Srf1: *mut CagdSrfStruct,
    Crv2: *mut CagdCrvStruct,
    Srf2: *mut CagdSrfStruct,
) -> *mut UserFEInterIntervalStruct {
    call("UserFEGetInterInterval", || {
        Srf1.node()?;
        let found = overlaps([&*Crv1.value()?, &*Crv2.value()?], &*Srf2.value()?)?.into_iter().map(|own| {
            let ([T1Min, T1Max], [T2Min, T2Max], [Antipodal1, Antipodal2]) =
                (own.ranges[0].ends(), own.ranges[1].ends(), own.deepest);
            UserFEInterIntervalStruct {
                Pnext: null_mut(),
                T1Min,
                T1Max,
                T2Min,
                T2Max,
                Antipodal1,
                Antipodal2,
                ProjNrml: own.direction.into(),
            }
        });
        linked(&found.collect::<Vec<_>>())
    })
}

/// Returns, row after row, the integrals by length over those stretches of `ProjNrml` times two basis functions of the
/// first curve. They are zero where there is no contact.
#[unsafe(no_mangle)]
pub extern "C" fn UserFEBuildC1Mat(
    Crv1: *mut CagdCrvStruct,
    Srf1: *mut CagdSrfStruct,
    Crv2: *mut CagdCrvStruct,
    Srf2: *mut CagdSrfStruct,
    IntegRes: c_int,
) -> *mut UserFECElementStruct {
    call("UserFEBuildC1Mat", || {
        give_mortar([&*Crv1.value()?, &*Srf1.value()?, &*Crv2.value()?, &*Srf2.value()?], 0, IntegRes)
    })
}

/// As `UserFEBuildC1Mat`, with a column for each function of the second curve, taken where `ProjNrml` leads.
#[unsafe(no_mangle)]
pub extern "C" fn UserFEBuildC2Mat(
    Crv1: *mut CagdCrvStruct,
    Srf1: *mut CagdSrfStruct,
    Crv2: *mut CagdCrvStruct,
    Srf2: *mut CagdSrfStruct,
    IntegRes: c_int,
) -> *mut UserFECElementStruct {
    call("UserFEBuildC2Mat", || {
        give_mortar([&*Crv1.value()?, &*Srf1.value()?, &*Crv2.value()?, &*Srf2.value()?], 1, IntegRes)
    })
}

/// As `UserFEBuildC1Mat`, for control points on even knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFEBuildC1Mat2(
    Crv1Pts: *mut CagdPType,
    Crv1Length: c_int,
    Crv1Order: c_int,
    Srf1Pts: *mut CagdPType,
    Srf1ULength: c_int,
    Srf1VLength: c_int,
    Srf1UOrder: c_int,
    Srf1VOrder: c_int,
    Crv2Pts: *mut CagdPType,
    Crv2Length: c_int,
    Crv2Order: c_int,
    Srf2Pts: *mut CagdPType,
    Srf2ULength: c_int,
    Srf2VLength: c_int,
    Srf2UOrder: c_int,
    Srf2VOrder: c_int,
    EndCond: CagdEndConditionType,
    IntegRes: c_int,
) -> *mut UserFECElementStruct {
    call("UserFEBuildC1Mat2", || {
        let first =
            side(Crv1Pts, Srf1Pts, [Crv1Length, Crv1Order, Srf1ULength, Srf1UOrder, Srf1VLength, Srf1VOrder], EndCond)?;
        let second =
            side(Crv2Pts, Srf2Pts, [Crv2Length, Crv2Order, Srf2ULength, Srf2UOrder, Srf2VLength, Srf2VOrder], EndCond)?;
        give_mortar([&first[0], &first[1], &second[0], &second[1]], 0, IntegRes)
    })
}

/// As `UserFEBuildC2Mat`, for control points on even knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFEBuildC2Mat2(
    Crv1Pts: *mut CagdPType,
    Crv1Length: c_int,
    Crv1Order: c_int,
    Srf1Pts: *mut CagdPType,
    Srf1ULength: c_int,
    Srf1VLength: c_int,
    Srf1UOrder: c_int,
    Srf1VOrder: c_int,
    Crv2Pts: *mut CagdPType,
    Crv2Length: c_int,
    Crv2Order: c_int,
    Srf2Pts: *mut CagdPType,
    Srf2ULength: c_int,
    Srf2VLength: c_int,
    Srf2UOrder: c_int,
    Srf2VOrder: c_int,
    EndCond: CagdEndConditionType,
    IntegRes: c_int,
) -> *mut UserFECElementStruct {
    call("UserFEBuildC2Mat2", || {
        let first =
            side(Crv1Pts, Srf1Pts, [Crv1Length, Crv1Order, Srf1ULength, Srf1UOrder, Srf1VLength, Srf1VOrder], EndCond)?;
        let second =
            side(Crv2Pts, Srf2Pts, [Crv2Length, Crv2Order, Srf2ULength, Srf2UOrder, Srf2VLength, Srf2VOrder], EndCond)?;
        give_mortar([&first[0], &first[1], &second[0], &second[1]], 1, IntegRes)
    })
}

/// A curve and its sheet, given the length and order of the curve, and those along u and v.
unsafe fn side(
    curve: *mut CagdPType,
    sheet: *mut CagdPType,
    sizes: [c_int; 6],
    ends: CagdEndConditionType,
) -> Result<[Tensor; 2]> {
    let (own, theirs) = sizes.as_chunks::<2>().0.split_at(1);
    Ok([spline(curve, own, ends)?, spline(sheet, theirs, ends)?])
}

/// Returns one row of the first matrix applied to the gap from the second curve to the first: 0 where they touch, and
/// negative where the first has sunk in.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFEEvalRHSC(
    C: *mut UserFECElementStruct,
    Crv1: *mut CagdCrvStruct,
    Crv2: *mut CagdCrvStruct,
) -> IrtRType {
    call("UserFEEvalRHSC", || {
        let (first, second) = (Crv1.value()?, Crv2.value()?);
        residual(raw::reals(C.cast(), 2 * first.given_len(0), "the row")?.as_chunks().0, [&first, &second])
    })
}
