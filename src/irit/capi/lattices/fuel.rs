//! Rocket fuel of graded material.

use super::prelude::*;
use crate::toolkit::lattices::fuel::{Chemistry, Design, Patch};

pub type UserRocketFuelThrustProfileFuncType =
    Option<unsafe extern "C" fn(CBData: *mut c_void, t: CagdRType) -> CagdRType>;

/// The surfaces are lent. `Indices` and `NumElements` have three entries, of which the last counts layers.
pub type UserRocketFuelEvalLclFuelThrustFuncType = Option<
    unsafe extern "C" fn(
        CBData: *mut c_void,
        LclElement: *mut CagdSrfStruct,
        LclDepth: CagdRType,
        GlblFront: *mut CagdSrfStruct,
        Indices: *const c_int,
        NumElements: *const c_int,
        GlblFrontArea: CagdRType,
    ) -> CagdRType,
>;

pub type UserRocketFuelAccelerantRatioFuncType =
    Option<unsafe extern "C" fn(CBData: *mut c_void, DesiredBoost: CagdRType) -> CagdRType>;

/// May change the boosts, and change the trivariate or free it and put another in its place. Its result is not used.
pub type UserRocketFuelDeformElementFuncType = Option<
    unsafe extern "C" fn(
        CBData: *mut c_void,
        MElemTV: *mut *mut TrivTVStruct,
        Layer1Boost: *mut CagdRType,
        Layer2Boost: *mut CagdRType,
    ) -> c_int,
>;

/// `PatchDensity` is the element's mean accelerant.
pub type UserRocketFuelElementCBFuncType = Option<
    unsafe extern "C" fn(
        LayerNum: c_int,
        NumElements: *const c_int,
        x: c_int,
        y: c_int,
        LayerArea: CagdRType,
        PatchArea: CagdRType,
        PatchDensity: CagdRType,
    ),
>;

struct Callbacks {
    thrust: UserRocketFuelThrustProfileFuncType,
    plain: UserRocketFuelEvalLclFuelThrustFuncType,
    accelerant: UserRocketFuelAccelerantRatioFuncType,
    deform: UserRocketFuelDeformElementFuncType,
    report: UserRocketFuelElementCBFuncType,
    data: *mut c_void,
    counts: [c_int; 3],
}

impl Chemistry for Callbacks {
    fn thrust(&self, time: f64) -> Result<f64> {
        // SAFETY: the callback and its data are the caller's, for this purpose.
        raw::real(self.thrust.map_or(1.0, |f| unsafe { f(self.data, time) }), "the thrust")
    }

    fn plain_thrust(&self, patch: &Patch, front: &Tensor, area: f64) -> Result<f64> {
        let Some(f) = self.plain else { return Ok(patch.area / area) };
        let (own, whole) = (Owned::new(give(patch.surface.clone())?)?, Owned::new(give(front.clone())?)?);
        let index = patch.index.map(|own| own as c_int);
        // SAFETY: as for the thrust, and what is lent outlives the call.
        let thrust =
            unsafe { f(self.data, own.lend(), patch.depth, whole.lend(), index.as_ptr(), self.counts.as_ptr(), area) };
        raw::real(thrust, "the thrust of an element")
    }

    fn accelerant(&self, boost: f64) -> Result<f64> {
        // SAFETY: as for the thrust.
        raw::real(self.accelerant.map_or(boost, |f| unsafe { f(self.data, boost) }), "the accelerant")
    }

    fn deform(&self, element: Tensor, [front, back]: &mut [f64; 2]) -> Result<Tensor> {
        let Some(f) = self.deform else { return Ok(element) };
        let mut handle = give(element)?;
        // SAFETY: as for the thrust.
        unsafe { f(self.data, &mut handle, front, back) };
        let made = handle.value()?;
        // SAFETY: the handle is ours, and `made` is a copy of what it held.
        unsafe { handle.free() }.map(|()| Tensor::clone(&made))
    }

    fn report(&self, patch: &Patch, area: f64, accelerant: f64) {
        let [x, y, layer] = patch.index.map(|own| own as c_int);
        // SAFETY: as for the thrust.
        self.report.inspect(|f| unsafe { f(layer, self.counts.as_ptr(), x, y, area, patch.area, accelerant) });
    }
}

/// Returns the list of the elements of a fuel, layer after layer with u running fastest, or of their outer faces. Each
/// has the attributes `AccelerantCorners`, with eight values, and `Accelerant`, their mean. `SliceThrough` leaves out
/// the first quarter along u. Unless `ApplyRGB` is NULL or points to 0, accelerant is red and retardant blue; a
/// positive value there is the difference from plain fuel that gets the full colour.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserRocketFuelDesign3D(
    FuelTV: *const TrivTVStruct,
    NumLayers: c_int,
    NumElements: *const c_int,
    SliceThrough: c_int,
    BndrySrfs: c_int,
    ApplyRGB: *const CagdRType,
    ThrustProfileFunc: UserRocketFuelThrustProfileFuncType,
    EvalLclFuelThrustFunc: UserRocketFuelEvalLclFuelThrustFuncType,
    AccelerantRatioFunc: UserRocketFuelAccelerantRatioFuncType,
    DeformElementFunc: UserRocketFuelDeformElementFuncType,
    ElementCBFunc: UserRocketFuelElementCBFuncType,
    CBData: *mut c_void,
) -> *mut IPObjectStruct {
    call("UserRocketFuelDesign3D", || {
        let (fuel, across) = (FuelTV.value()?, raw::slice(NumElements, 2, "the numbers of elements")?);
        let counts = [across[0], across[1], NumLayers];
        let colouring = ApplyRGB.as_ref().map(|&own| raw::real(own, "ApplyRGB")).transpose()?.filter(|&own| own != 0.0);
        let design = Design {
            counts: super::counts(counts.as_ptr(), "elements")?,
            is_cut_open: SliceThrough != 0,
            is_skin: BndrySrfs != 0,
            colouring,
        };
        let callbacks = Callbacks {
            thrust: ThrustProfileFunc,
            plain: EvalLclFuelThrustFunc,
            accelerant: AccelerantRatioFunc,
            deform: DeformElementFunc,
            report: ElementCBFunc,
            data: CBData,
            counts,
        };
        give(Object::list(design.build(&fuel, &callbacks)?))
    })
}
