//! Finding the rigid motion between a set of points and another, or a surface.

use super::prelude::*;
use crate::toolkit::analysis::registration::{Registered, Registration};

/// Gets the greatest distance and the round, from 0, and returns whether to stop.
pub type UserRegisterTestConverganceFuncType = Option<unsafe extern "C" fn(CrntDist: IrtRType, i: c_int) -> c_int>;

unsafe fn points(set: *mut IrtPtType, count: c_int) -> Result<Vec<DVec3>> {
    raw::points(set.cast(), raw::count(count, "points")?, "a set of points")
}

unsafe fn register(
    share: f64,
    tolerance: f64,
    test: unsafe extern "C" fn(f64, c_int) -> c_int,
    matrix: *mut f64,
    work: &dyn Fn(&Registration) -> Result<Registered>,
) -> Result<Registered> {
    let is_done = &|distance, round| test(distance, round) != 0;
    let found = work(&Registration { share, tolerance: raw::size(tolerance, "the tolerance")?, is_done })?;
    put_matrix(matrix, found.motion).map(|()| found)
}

/// The distance below which a registration is taken to be exact.
const CONVERGED: f64 = 1e-14;

/// Stops once the distance is below 1e-14, or at round 1000.
#[unsafe(no_mangle)]
pub extern "C" fn UserRegisterTestConvergance(Dist: IrtRType, i: c_int) -> c_int {
    call("UserRegisterTestConvergance", || Ok((Dist < CONVERGED || i >= 1000).into()))
}

/// Stops once the distance is below 1e-14, or at round 20.
#[unsafe(no_mangle)]
pub extern "C" fn UserRegisterTestSrfConvergance(Dist: IrtRType, i: c_int) -> c_int {
    call("UserRegisterTestSrfConvergance", || Ok((Dist < CONVERGED || i >= 20).into()))
}

/// Gives the motion that takes the first set onto the second, which must be near it and may be in any order. Returns
/// the greatest distance that remains from a point of the smaller set. The sets stay as they are. The test may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserRegisterTwoPointSets(
    n1: c_int,
    PtsSet1: *mut IrtPtType,
    n2: c_int,
    PtsSet2: *mut IrtPtType,
    AlphaConverge: IrtRType,
    Tolerance: IrtRType,
    RegisterTestConvergance: UserRegisterTestConverganceFuncType,
    RegMat: IrtHmgnMatTypeArg,
) -> IrtRType {
    call_or("UserRegisterTwoPointSets", IRIT_INFNTY, || {
        let (moving, fixed, test) = (
            points(PtsSet1, n1)?,
            points(PtsSet2, n2)?,
            RegisterTestConvergance.unwrap_or(UserRegisterTestConvergance),
        );
        Ok(register(AlphaConverge, Tolerance, test, RegMat, &|own| own.onto_points(&moving, &fixed))?.error)
    })
}

/// As `UserRegisterTwoPointSets`, onto a surface. Returns `IRIT_INFNTY` if the points end further off than they began.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserRegisterPointSetSrf(
    n: c_int,
    PtsSet: *mut IrtPtType,
    Srf: *const CagdSrfStruct,
    AlphaConverge: IrtRType,
    Tolerance: IrtRType,
    RegisterTestConvergance: UserRegisterTestConverganceFuncType,
    RegMat: IrtHmgnMatTypeArg,
) -> IrtRType {
    call_or("UserRegisterPointSetSrf", IRIT_INFNTY, || {
        let (moving, surface, test) =
            (points(PtsSet, n)?, Srf.value()?, RegisterTestConvergance.unwrap_or(UserRegisterTestSrfConvergance));
        let found = register(AlphaConverge, Tolerance, test, RegMat, &|own| own.onto_surface(&moving, &surface))?;
        Ok(if found.has_converged { found.error } else { IRIT_INFNTY })
    })
}
