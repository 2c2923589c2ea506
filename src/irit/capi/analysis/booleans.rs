//! Booleans of closed plane curves.

use super::prelude::*;
use crate::toolkit::planar::arrangement::Arrangement;
use crate::toolkit::planar::booleans::{Relation, boolean};
use crate::toolkit::planar::curves::joined;

/// Returns the OR, AND or SUB of two regions as a list of clockwise loops, each one curve or a list of curves with the
/// attribute "CrvSourceID". A region is what an odd number of its loops surround. `ResultState` is 0 if the borders
/// meet, -1 if the regions are apart, 1 if the first is inside the second and 2 for the reverse; the result is right in
/// every case. `Tols` is NULL, or the last four arguments of `UserCrvArngmntCreate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvs2DBooleans(
    Crvs1: *const CagdCrvStruct,
    Crvs2: *const CagdCrvStruct,
    BoolOper: BoolOperType,
    MergeLoops: c_int,
    ResultState: *mut c_int,
    Tols: *const CagdRType,
    ZOffset: CagdRType,
) -> *mut IPObjectStruct {
    call("UserCrvs2DBooleans", || {
        let keeps: fn([bool; 2]) -> bool = match BoolOper {
            BOOL_OPER_OR => |[a, b]| a || b,
            BOOL_OPER_AND => |[a, b]| a && b,
            BOOL_OPER_SUB => |[a, b]| a && !b,
            _ => bail!(Construction, "the operation {BoolOper} is not BOOL_OPER_OR, BOOL_OPER_AND or BOOL_OPER_SUB"),
        };
        let [reach, planarity, projected, mask] =
            if Tols.is_null() { [IRIT_EPS, IRIT_EPS, 1.0, 7.0] } else { raw::array(Tols, "Tols")? };
        ensure!(mask as c_int & 2 != 0, Range, "the mask {mask} leaves out curves");
        let read = |first: *const CagdCrvStruct| {
            first.node().and(first.chain()).map(|all| all.iter().map(|own| Tensor::clone(own)).collect())
        };
        let (given, lift): ([Vec<Tensor>; 2], _) = ([read(Crvs1)?, read(Crvs2)?], raw::real(ZOffset, "the offset")?);
        let plane = Arrangement::new(&given.concat(), raw::size(reach, "the tolerance")?, planarity, projected != 0.0)?;
        let [a, b] = given.map(|all| all.iter().map(|curve| plane.laid(curve)).collect::<Vec<_>>());
        let outcome = boolean([&a, &b], &keeps, plane.tolerance).coded(USER_ERR_INVALID_CURVE)?;
        let mut count = 0.0;
        let mut object = |curve: &Tensor, source: c_int| {
            let mut own = Spline::from(plane.placed(curve, false, count * lift));
            own.attributes.set("CrvSourceID", source);
            count += 1.0;
            Object::from_splines(SplineKind::Curve, [own]).with("CrvSourceID", source)
        };
        let loops = Object::list(outcome.loops.into_iter().map(|ring| {
            let (curves, sources): (Vec<Tensor>, Vec<c_int>) = ring.into_iter().unzip();
            match MergeLoops != 0 {
                true => object(&joined(&curves), sources.iter().fold(0, |all, own| all | own)),
                false => Object::list(curves.iter().zip(sources).map(|(curve, source)| object(curve, source))),
            }
        }));
        raw::offer(
            ResultState,
            match outcome.relation {
                Relation::Crossing => 0,
                Relation::Apart => -1,
                Relation::FirstInside => 1,
                Relation::SecondInside => 2,
            },
        );
        give(loops)
    })
}
