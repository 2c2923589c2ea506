//! Fibre paths for three-axis printing. A list of parameters rises, and has both ends of its curve's domain.

use super::prelude::*;
use crate::toolkit::fibres::{self, Nozzle};
use crate::toolkit::shop::positive;
use formats::io::{file, itd};
use kernel::math::Order;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserAMFiber3AxisTValListStruct {
    pub Pnext: *mut UserAMFiber3AxisTValListStruct,
    pub TVal: IrtRType,
}

/// A curve, which stays the caller's, and the `Num` parameters that bound its `Num` - 1 fragments.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserAMFiber3AxisFragStruct {
    pub Crv: *const CagdCrvStruct,
    pub Num: c_int,
    pub TVals: *mut IrtRType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserAMFiber3AxisCrvOrderStruct {
    pub Crv: *mut CagdCrvStruct,
    /// Where the order is free, the curve with the least is printed first.
    pub Val: IrtRType,
}

impl Listed for UserAMFiber3AxisTValListStruct {
    type Value = f64;

    unsafe fn read(&self) -> Result<f64> {
        raw::real(self.TVal, "a parameter")
    }

    fn make(TVal: f64) -> Result<Self> {
        Ok(Self { Pnext: null_mut(), TVal })
    }

    unsafe fn release(&self) -> Result<()> {
        Ok(())
    }
}

/// Returns the distinct knots of a curve.
#[unsafe(no_mangle)]
pub extern "C" fn UserAMFiber3AxisGetKnotsTVals(Crv: *const CagdCrvStruct) -> *mut UserAMFiber3AxisTValListStruct {
    call("UserAMFiber3AxisGetKnotsTVals", || give_list(fibres::knots(&*Crv.value()?)))
}

/// Returns the parameters between which none of a curve's x, y and z turns back.
#[unsafe(no_mangle)]
pub extern "C" fn UserAMFiber3AxisGetMonotoneTVals(Crv: *const CagdCrvStruct) -> *mut UserAMFiber3AxisTValListStruct {
    call("UserAMFiber3AxisGetMonotoneTVals", || give_list(fibres::monotone(&*Crv.value()?)?))
}

/// Returns parameters between which a curve's box is no larger than `Size` along any axis.
#[unsafe(no_mangle)]
pub extern "C" fn UserAMFiber3AxisGetBBoxMaxTVals(
    Crv: *const CagdCrvStruct,
    Size: IrtRType,
) -> *mut UserAMFiber3AxisTValListStruct {
    call("UserAMFiber3AxisGetBBoxMaxTVals", || give_list(fibres::small(&*Crv.value()?, Size)?))
}

/// Returns a new list with each parameter of two lists once. Those stay the caller's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserAMFiber3AxisMergeTValLists(
    List1: *mut UserAMFiber3AxisTValListStruct,
    List2: *mut UserAMFiber3AxisTValListStruct,
) -> *mut UserAMFiber3AxisTValListStruct {
    call("UserAMFiber3AxisMergeTValLists", || {
        let mut all = [read_list(List1)?, read_list(List2)?].concat();
        all.sort_by(f64::total_cmp);
        all.dedup();
        give_list(all)
    })
}

/// Frees a list of parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserAMFiber3AxisFreeTValList(List: *mut UserAMFiber3AxisTValListStruct) {
    call("UserAMFiber3AxisFreeTValList", || free_list(List))
}

/// Returns the fragments of a curve between some parameters, to which the ends of its domain are added.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserAMFiber3AxisGetTValFragments(
    Crv: *const CagdCrvStruct,
    List: *const UserAMFiber3AxisTValListStruct,
) -> *mut UserAMFiber3AxisFragStruct {
    call("UserAMFiber3AxisGetTValFragments", || {
        let places = fibres::with_ends(&*Crv.value()?, &read_list(List)?)?;
        raw::block(&[UserAMFiber3AxisFragStruct { Crv, Num: places.len() as c_int, TVals: raw::block(&places)? }])
    })
}

/// Frees fragments, but not their curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserAMFiber3AxisFreeFragments(Fragments: *mut UserAMFiber3AxisFragStruct) {
    call("UserAMFiber3AxisFreeFragments", || {
        if let Some(own) = Fragments.as_ref() {
            libc::free(own.TVals.cast());
        }
        libc::free(Fragments.cast());
        Ok(())
    })
}

/// Returns a chain with a curve for each fragment.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserAMFiber3AxisGetFragmentCrvs(
    Fragments: *const UserAMFiber3AxisFragStruct,
) -> *mut CagdCrvStruct {
    call("UserAMFiber3AxisGetFragmentCrvs", || {
        let own = read_struct(Fragments, "the fragments")?;
        give_chain(fibres::parts(
            &own.Crv.value()?,
            raw::reals(own.TVals, raw::count(own.Num, "parameters")?, "the parameters")?,
        )?)
    })
}

/// Sets `CrvArray[i]` to the part of a curve from `TVals[i]` to `TVals[i + 1]`, for i from `First` to `Last` - 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserAMFiber3AxisGetCrvsFromTValArray(
    Crv: *const CagdCrvStruct,
    CrvArray: *mut *mut CagdCrvStruct,
    TVals: *mut IrtRType,
    First: c_int,
    Last: c_int,
) {
    call("UserAMFiber3AxisGetCrvsFromTValArray", || {
        ensure!(0 <= First && First <= Last, Range, "the places {First} to {Last} are not in order from 0");
        ensure!(!CrvArray.is_null() && !TVals.is_null(), NoData, "an array is NULL");
        let places = raw::reals(TVals.add(First as usize), (Last - First) as usize + 1, "the parameters")?;
        let parts = fibres::parts(&Crv.value()?, places)?.into_iter().map(give).collect::<Result<Vec<_>>>()?;
        raw::put_all(CrvArray.add(First as usize), &parts)
    })
}

/// Returns the parts of the chain `FromCrvs` that are farther than `Dist` from the chain `SubCrvs`; with `Invert`, the
/// others. The cuts are exact, but a gap that is shorter than `Accuracy` may be missed.
#[unsafe(no_mangle)]
pub extern "C" fn UserAMFiber3AxisSubCrvs(
    SubCrvs: *const CagdCrvStruct,
    FromCrvs: *const CagdCrvStruct,
    Dist: IrtRType,
    Accuracy: IrtRType,
    Invert: IrtBType,
) -> *mut CagdCrvStruct {
    call("UserAMFiber3AxisSubCrvs", || {
        let (distance, accuracy) = (raw::size(Dist, "the distance")?, positive(Accuracy, "the accuracy")?);
        give_chain(fibres::apart(&FromCrvs.chain()?, &SubCrvs.chain()?, distance, accuracy, Invert != 0)?)
    })
}

/// Returns parts of curves, some reversed, in an order in which none is printed on nothing that is still to come, and
/// the extruder hits none that is there. The extruder is a frustum with a bottom of `XYRadius`, `ZOffs` above the
/// point that it prints, whose side leans out by `Angle`: in radians, or in degrees if that is above 2π. Each part
/// has the attribute "Radius".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserAMFiber3AxisOrderCrvs(
    Crvs: *const UserAMFiber3AxisCrvOrderStruct,
    Num: c_int,
    Radius: IrtRType,
    XYRadius: IrtRType,
    Angle: IrtRType,
    ZOffs: IrtRType,
    Accuracy: IrtRType,
) -> *mut CagdCrvStruct {
    call("UserAMFiber3AxisOrderCrvs", || {
        let mut given = raw::slice(Crvs, raw::count(Num, "curves")?, "the array of curves")?.to_vec();
        given.order_by(|own| own.Val);
        let nozzle = Nozzle {
            radius: raw::size(Radius, "the radius")?,
            width: raw::size(XYRadius, "the extruder's width")?,
            height: raw::size(ZOffs, "the extruder's offset")?,
            angle: super::read_acute(Angle, "the extruder's angle")?,
            accuracy: positive(Accuracy, "the accuracy")?,
        };
        give_chain(nozzle.ordered(&given.iter().map(|own| own.Crv.value()).collect::<Result<Vec<_>>>()?)?)
    })
}

/// Writes a data file with a tube around each curve of a chain. Its radius is the curve's attribute "Radius", or else
/// a hundredth of the size of them all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserAMFiber3AxisSaveCrvsAsSweeps(Crvs: *const CagdCrvStruct, FileName: *const c_char) {
    call("UserAMFiber3AxisSaveCrvsAsSweeps", || {
        let path = raw::path(FileName)?;
        itd::require_text(path)?;
        file::replace(path, &itd::write(&[fibres::tubes(&Crvs.chain()?)?], 0)?)
    })
}
