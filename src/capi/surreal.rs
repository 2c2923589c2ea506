//! The overloads for C++, which take a value and its rate as one number. `Surreal/egadsSurreal.h` declares them.
//!
//! They are exported under the names that the Itanium C++ ABI gives them, so a plug-in that was built on EGADS loads.

use super::dot::storing::{EG_evaluate_dot, EG_setGeometry_dot, EG_setRange_dot};
use super::egads::evaluate::Parametric;
use super::egads::geometry::{Data, RATIONAL};
use super::extras::splines::{EG_spline1dFit, fit_with_rates};
use handles::codes::EGADS_SUCCESS;
use handles::prelude::*;

/// `SurrealS<1>`.
#[repr(C)]
#[derive(Clone, Copy)]
struct Surreal {
    rate: f64,
    value: f64,
}

/// Values and rates in lists of their own, as the C functions take them.
struct Lists(Option<[Vec<f64>; 2]>);

impl Lists {
    unsafe fn read(numbers: *const Surreal, count: usize) -> Result<Self> {
        let numbers = (!numbers.is_null()).then(|| raw::slice(numbers, count, "the list of numbers")).transpose()?;
        Ok(Self(
            numbers.map(|all| [all.iter().map(|own| own.value).collect(), all.iter().map(|own| own.rate).collect()]),
        ))
    }

    /// The values and the rates; both NULL if the numbers were.
    fn pointers(&self) -> [*const f64; 2] {
        self.0.as_ref().map_or([null(); 2], |lists| lists.each_ref().map(|own| own.as_ptr()))
    }
}

#[unsafe(export_name = "_Z11EG_evaluatePK8egObjectPK8SurrealSILi1EdEPS3_")]
unsafe extern "C" fn evaluate(object: ego, params: *const Surreal, results: *mut Surreal) -> c_int {
    entry("EG_evaluate", object, || {
        let handle = Handle::get(object)?;
        let parameters = if handle.class() == NODE { 0 } else { Parametric::of(handle)?.sizes().0 };
        let params = Lists::read(params, parameters)?;
        let ([at, speed], mut values, mut rates) = (params.pointers(), [0.0; 18], [0.0; 18]);
        let code = EG_evaluate_dot(object, at, speed, values.as_mut_ptr(), rates.as_mut_ptr());
        if code == EGADS_SUCCESS {
            let all: [Surreal; 18] = std::array::from_fn(|i| Surreal { value: values[i], rate: rates[i] });
            raw::put_all(results, &all[..[3, 9, 18][parameters]])?;
        }
        Ok(code)
    })
}

#[unsafe(export_name = "_Z15EG_setRange_dotP8egObjectiPK8SurrealSILi1EdE")]
unsafe extern "C" fn set_range(edge: ego, oclass: c_int, range: *const Surreal) -> c_int {
    entry("EG_setRange_dot", edge, || {
        let range = Lists::read(range, 2)?;
        let [values, rates] = range.pointers();
        Ok(EG_setRange_dot(edge, oclass, values, rates))
    })
}

#[unsafe(export_name = "_Z18EG_setGeometry_dotP8egObjectiiPKiP8SurrealSILi1EdE")]
unsafe extern "C" fn set_geometry(
    object: ego,
    oclass: c_int,
    mtype: c_int,
    ivec: *const c_int,
    rvec: *const Surreal,
) -> c_int {
    entry("EG_setGeometry_dot", object, || {
        let handle = Handle::get(object)?;
        let count = match Data::of_value(&handle.value) {
            None if handle.class() == NODE => 3,
            None => 0,
            Some(own) if own.ints.is_empty() || rvec.is_null() => own.reals.len(),
            Some(own) => {
                // The numbers are read by the geometry's own sizes, so those must be the caller's.
                let given = raw::slice(ivec, own.ints.len(), "the list of integers")?;
                let is_same = mtype == c_int::from(handle.header().mtype) && given[1..] == own.ints[1..];
                ensure!(is_same, Geometry, "the values are not those of the geometry");
                // Weights that are all the same are not kept with the geometry.
                let has_dropped_weights = given[0] & RATIONAL > own.ints[0] & RATIONAL;
                own.reals.len() + if has_dropped_weights { handle.plain_definition()?.vectors.len() } else { 0 }
            }
        };
        let reals = Lists::read(rvec, count)?;
        let [values, rates] = reals.pointers();
        Ok(EG_setGeometry_dot(object, oclass, mtype, ivec, values, rates))
    })
}

#[unsafe(export_name = "_Z14EG_spline1dFitIdEiiiPKT_S2_dPiPPS0_")]
unsafe extern "C" fn fit_values(
    mode: c_int,
    count: c_int,
    xyz: *const f64,
    knots: *const f64,
    tolerance: f64,
    sizes: *mut c_int,
    rvec: *mut *mut f64,
) -> c_int {
    EG_spline1dFit(mode, count, xyz, knots, tolerance, sizes, rvec)
}

#[unsafe(export_name = "_Z14EG_spline1dFitI8SurrealSILi1EdEEiiiPKT_S4_dPiPPS2_")]
unsafe extern "C" fn fit(
    mode: c_int,
    count: c_int,
    xyz: *const Surreal,
    knots: *const Surreal,
    tolerance: f64,
    sizes: *mut c_int,
    rvec: *mut *mut Surreal,
) -> c_int {
    entry("EG_spline1dFit", null_mut(), || {
        raw::offer(rvec, null_mut());
        let points = raw::count(count.saturating_abs(), "points")?;
        let (xyz, knots) = (Lists::read(xyz, 3 * points)?, Lists::read(knots, points)?);
        let reals = fit_with_rates(mode, count, xyz.pointers(), knots.pointers(), tolerance, sizes)?;
        raw::put_block(rvec, &reals.iter().map(|own| Surreal { value: own.value, rate: own.rate }).collect::<Vec<_>>())
    })
}
