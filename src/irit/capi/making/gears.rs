//! Gears in the plane. A motion takes p to (Rot[0]·p, Rot[1]·p) + Trans; each of the three is a multivariate with one
//! parameter and two coordinates.

use super::prelude::*;
use crate::toolkit::gears::{self, Motion};
use crate::toolkit::shop::{listed, loops, positive};

pub type UserGr2DSwpFunctionType = c_int;
pub const USER_GEAR2D_SWEEP_CONJUGATE: UserGr2DSwpFunctionType = 1;
pub const USER_GEAR2D_SWEEP_ARRANGE_TEETH: UserGr2DSwpFunctionType = 2;
pub const USER_GEAR2D_SWEEP_CENTRODE: UserGr2DSwpFunctionType = 3;
pub const USER_GEAR2D_SWEEP_UNIFORM_MOTION: UserGr2DSwpFunctionType = 4;
pub const USER_GEAR2D_SWEEP_NON_UNIFORM_MOTION: UserGr2DSwpFunctionType = 5;
pub const USER_GEAR2D_SWEEP_OBLONG_MOTION: UserGr2DSwpFunctionType = 6;
pub const USER_GEAR2D_SWEEP_INVERSE_MOTION: UserGr2DSwpFunctionType = 7;

/// The arguments and the results of `UserGr2DSwpMain`. All are the caller's to free.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserGr2DSwpParamStruct {
    pub FunctionSelect: UserGr2DSwpFunctionType,
    /// Gives the gear, the curve for teeth or the profile of a motion; gets the centrode.
    pub Crv1: *mut IPObjectStruct,
    /// Gives the tooth; gets the conjugate.
    pub Crv2: *mut IPObjectStruct,
    /// Gives the plane of the centrode; gets the teeth.
    pub CrvSrf: *mut IPObjectStruct,
    pub Rot: [*mut MvarMVStruct; 2],
    pub Trans: *mut MvarMVStruct,
    pub RotInv: [*mut MvarMVStruct; 2],
    pub TransInv: *mut MvarMVStruct,
    pub SolverStepSize: CagdRType,
    pub ToothLen: CagdRType,
    pub GearDist: CagdRType,
    pub NumTeeth: c_int,
    pub NumTeethCirc: c_int,
    pub NumTeethLin: c_int,
    pub InverseMotion: CagdBType,
}

unsafe fn read_rows(rows: *const *const MvarMVStruct) -> Result<[Tensor; 2]> {
    let rows = raw::slice(rows, 2, "the matrix")?;
    Ok([Tensor::clone(&*rows[0].value()?), Tensor::clone(&*rows[1].value()?)])
}

unsafe fn read_motion(rows: *const *const MvarMVStruct, shift: *const MvarMVStruct) -> Result<Motion> {
    Motion::new(read_rows(rows)?, Tensor::clone(&*shift.value()?))
}

unsafe fn put_motion(motion: Motion, rows: *mut *mut MvarMVStruct, shift: *mut *mut MvarMVStruct) -> Result<()> {
    ensure!(!rows.is_null() && !shift.is_null(), NoData, "an output pointer is NULL");
    let [first, second] = motion.rows;
    raw::put_all(rows, &[give(first)?, give(second)?])?;
    raw::put(shift, give(motion.shift)?)
}

fn oblong(pitch: f64, teeth: [c_int; 3], is_inverse: bool) -> Result<Motion> {
    let pitch = positive(pitch, "the length of a tooth")?;
    let length = |index: usize| raw::count(teeth[index], "teeth").map(|count| pitch * count as f64);
    let motion = Motion::around_oblong(length(0)?, length(1)?, length(2)?)?;
    if is_inverse { motion.inverse() } else { Ok(motion) }
}

fn teeth(along: &Tensor, tooth: &Tensor, pitch: f64, count: c_int) -> Result<*mut IPObjectStruct> {
    give(listed(SplineKind::Curve, gears::teeth(along, tooth, pitch, raw::count(count, "teeth")?)?))
}

fn conjugate(gear: *const IPObjectStruct, motion: &Motion, step: f64) -> Result<*mut IPObjectStruct> {
    let outline = loops::curves_of(&gear.value()?).coded(USER_ERR_EXPCT_CRV_OBJ)?;
    give(listed(SplineKind::Curve, gears::conjugate(&outline, motion, step)?))
}

/// The curve of an object, or the one that its curves make in their order.
fn curve_of(object: *const IPObjectStruct) -> Result<Tensor> {
    match &loops::curves_of(&object.value()?).coded(USER_ERR_EXPCT_CRV_OBJ)?[..] {
        [] => Err(error!(NotGeometry, "the object has no curve")).coded(USER_ERR_EXPCT_CRV_OBJ),
        [only] => Ok(only.clone()),
        all => {
            let reach = 1e-5 * loops::bounds(all).diagonal();
            let ends = crate::toolkit::shop::ends;
            let is_chain = all.windows(2).all(|pair| ends(&pair[0])[1].distance(ends(&pair[1])[0]) <= reach);
            ensure!(is_chain, Topology, "the object's curves do not follow each other");
            loops::joined(all)
        }
    }
}

/// Gives the motion of a gear as its mate of the same size sees it, over the time from 0 to 1. The gear's centre goes
/// once around the origin, counterclockwise from (`GearDist`, 0), while the gear turns once more about that centre.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpGenUniformMotion(
    Rot: *mut *mut MvarMVStruct,
    Trans: *mut *mut MvarMVStruct,
    GearDist: CagdRType,
) {
    call("UserGr2DSwpGenUniformMotion", || put_motion(Motion::meshing(GearDist, None)?, Rot, Trans))
}

/// As `UserGr2DSwpGenUniformMotion`, but the centre is at the angle that the scalar curve gives, from 0 to 2π.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpGenNonUniformMotion(
    Rot: *mut *mut MvarMVStruct,
    Trans: *mut *mut MvarMVStruct,
    GearDist: CagdRType,
    RelVeloFn: *const CagdCrvStruct,
) {
    call("UserGr2DSwpGenNonUniformMotion", || {
        put_motion(Motion::meshing(GearDist, Some(&*RelVeloFn.value()?))?, Rot, Trans)
    })
}

/// Gives the motion of a round gear that rolls once around an oblong, which lies along x about the origin. Both round
/// ends together have `NumTeethCirc` teeth, and both straight sides together `NumTeethLin`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpGenMotionOblong(
    ToothLen: CagdRType,
    NumTeethSrc: c_int,
    NumTeethCirc: c_int,
    NumTeethLin: c_int,
    InverseMotion: CagdBType,
    Rot: *mut *mut MvarMVStruct,
    Trans: *mut *mut MvarMVStruct,
) {
    call("UserGr2DSwpGenMotionOblong", || {
        put_motion(oblong(ToothLen, [NumTeethSrc, NumTeethCirc, NumTeethLin], InverseMotion != 0)?, Rot, Trans)
    })
}

/// Gives the inverse of a rigid motion.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpGenInverseMotion(
    Rot: *mut *const MvarMVStruct,
    Trans: *const MvarMVStruct,
    InvRot: *mut *mut MvarMVStruct,
    InvTrans: *mut *mut MvarMVStruct,
) {
    call("UserGr2DSwpGenInverseMotion", || put_motion(read_motion(Rot, Trans)?.inverse()?, InvRot, InvTrans))
}

/// Returns the exact product of a matrix of two rows and a vector, which have the same number of parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpMatVecMult(
    Mat: *mut *const MvarMVStruct,
    Vec: *const MvarMVStruct,
) -> *mut MvarMVStruct {
    call("UserGr2DSwpMatVecMult", || give(gears::product(&read_rows(Mat)?, &*Vec.value()?)?))
}

/// Returns the pitch curve of the moving gear, in its own plane: the points that stand still in turn. It is a chain if
/// it leaves `Plane` and comes back, and NULL if it is never there. `SolverStepSize` is a share of the time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpComputeCentrode(
    Rot: *mut *const MvarMVStruct,
    Trans: *const MvarMVStruct,
    Plane: *const CagdSrfStruct,
    SolverStepSize: CagdRType,
) -> *mut CagdCrvStruct {
    call("UserGr2DSwpComputeCentrode", || {
        give_chain(read_motion(Rot, Trans)?.centrode(&*Plane.value()?, SolverStepSize)?)
    })
}

/// Returns a list of copies of a tooth, `ToothLen` apart along a curve. The tooth runs along x with y up. Each copy is
/// turned and scaled so that its ends are on the curve, and points outward, or to the left of an open curve.
#[unsafe(no_mangle)]
pub extern "C" fn UserGr2DSwpArrangeTeeth(
    Centrode: *const CagdCrvStruct,
    Tooth: *const CagdCrvStruct,
    ToothLen: CagdRType,
    NTeeth: c_int,
) -> *mut IPObjectStruct {
    call("UserGr2DSwpArrangeTeeth", || teeth(&*Centrode.value()?, &*Tooth.value()?, ToothLen, NTeeth))
}

/// Returns the border of the largest region that a moving shape surrounds and never enters: a list of curves of
/// degree 1 from corner to corner, counterclockwise. `SolverStepSize` is the length of the steps that trace it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpConjugateShape(
    CrvSegList: *const IPObjectStruct,
    Rot: *mut *const MvarMVStruct,
    Trans: *const MvarMVStruct,
    SolverStepSize: CagdRType,
) -> *mut IPObjectStruct {
    call("UserGr2DSwpConjugateShape", || conjugate(CrvSegList, &read_motion(Rot, Trans)?, SolverStepSize))
}

/// Returns a list of the curves in a data file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpReadCrvFromFile(Filename: *mut c_char) -> *mut IPObjectStruct {
    call("UserGr2DSwpReadCrvFromFile", || {
        let path = raw::path(Filename)?;
        let curves = loops::curves_of(&Object::list(formats::object::resolved(&formats::io::itd::load(path)?)?));
        let curves = curves.map_err(|error| error.within(path.display())).coded(USER_ERR_EXPCT_CRV_OBJ)?;
        ensure!(!curves.is_empty(), Read, "{}: the file has no curves", path.display());
        give(listed(SplineKind::Curve, curves))
    })
}

/// Does what the function that `FunctionSelect` names does, with the fields as its arguments.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserGr2DSwpMain(Params: *mut UserGr2DSwpParamStruct) {
    call("UserGr2DSwpMain", || {
        let own = edit_struct(Params, "the parameters")?;
        let given = *own;
        let motion = || read_motion(given.Rot.as_ptr().cast(), given.Trans);
        let made = match given.FunctionSelect {
            USER_GEAR2D_SWEEP_CONJUGATE => {
                return conjugate(given.Crv1, &motion()?, given.SolverStepSize).map(|made| own.Crv2 = made);
            }
            USER_GEAR2D_SWEEP_ARRANGE_TEETH => {
                return teeth(&curve_of(given.Crv1)?, &curve_of(given.Crv2)?, given.ToothLen, given.NumTeeth)
                    .map(|made| own.CrvSrf = made);
            }
            USER_GEAR2D_SWEEP_CENTRODE => {
                let object = given.CrvSrf.value()?;
                let plane = object.splines(SplineKind::Surface)?.first().ok_or_else(|| object.is_not("a surface"))?;
                return give(Object::from_splines(SplineKind::Curve, motion()?.centrode(plane, given.SolverStepSize)?))
                    .map(|made| own.Crv1 = made);
            }
            USER_GEAR2D_SWEEP_INVERSE_MOTION => {
                return put_motion(motion()?.inverse()?, own.RotInv.as_mut_ptr(), &mut own.TransInv);
            }
            USER_GEAR2D_SWEEP_UNIFORM_MOTION => Motion::meshing(given.GearDist, None)?,
            USER_GEAR2D_SWEEP_NON_UNIFORM_MOTION => Motion::meshing(given.GearDist, Some(&curve_of(given.Crv1)?))?,
            USER_GEAR2D_SWEEP_OBLONG_MOTION => oblong(
                given.ToothLen,
                [given.NumTeeth, given.NumTeethCirc, given.NumTeethLin],
                given.InverseMotion != 0,
            )?,
            other => bail!(NoData, "{other} is none of the USER_GEAR2D_SWEEP functions"),
        };
        put_motion(made, own.Rot.as_mut_ptr(), &mut own.Trans)
    })
}
