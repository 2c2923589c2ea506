//! The one entry point to all steps on an arrangement.

use super::arrangements::*;
use super::prelude::*;
use crate::toolkit::planar::arrangement::Arrangement;

pub type UserCAOpType = c_int;
pub const USER_CA_OPER_NONE: UserCAOpType = 0;
pub const USER_CA_OPER_CREATE: UserCAOpType = 1;
pub const USER_CA_OPER_COPY: UserCAOpType = 2;
pub const USER_CA_OPER_FILTER_DUP: UserCAOpType = 3;
pub const USER_CA_OPER_FILTER_TAN: UserCAOpType = 4;
pub const USER_CA_OPER_SPLIT_CRV: UserCAOpType = 5;
pub const USER_CA_OPER_BREAK_LIN: UserCAOpType = 6;
pub const USER_CA_OPER_BREAK_INTER: UserCAOpType = 7;
pub const USER_CA_OPER_BREAK_NEAR_PTS: UserCAOpType = 8;
pub const USER_CA_OPER_UNION_CRV: UserCAOpType = 9;
pub const USER_CA_OPER_LSTSQR_CRV: UserCAOpType = 10;
pub const USER_CA_OPER_EVAL_CA: UserCAOpType = 11;
pub const USER_CA_OPER_CLASSIFY: UserCAOpType = 12;
pub const USER_CA_OPER_REPORT: UserCAOpType = 13;
pub const USER_CA_OPER_OUTPUT: UserCAOpType = 14;
pub const USER_CA_OPER_FREE: UserCAOpType = 15;

/// Does one step on an arrangement. `Params` points to its arguments: objects as they are, and every number, flags and
/// masks too, as a `const double *`.
///
/// CREATE takes the arguments of `UserCrvArngmntCreate`. These leave `CA` as it is, and return a new arrangement: COPY;
/// FILTER_DUP (tolerance, whether ends are moved); FILTER_TAN, BREAK_LIN and UNION_CRV (degrees); SPLIT_CRV (mask,
/// tolerance); BREAK_INTER (tolerance); BREAK_NEAR_PTS (points, tolerance, with or without their count in front);
/// LSTSQR_CRV (size). These change `CA`, and return a new copy of it: EVAL_CA (whether loops leave out hanging curves);
/// OUTPUT (style, tolerance, offset). CLASSIFY and REPORT (mask) return `CA` itself, and FREE returns NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserCrvArngmnt(
    Operation: UserCAOpType,
    CA: *const UserCrvArngmntStruct,
    Params: *mut *const c_void,
) -> *mut UserCrvArngmntStruct {
    call("UserCrvArngmnt", || {
        let given = |i: usize| raw::slice(Params, i + 1, "the array of parameters").map(|all| all[i]);
        let number = |i: usize| read_real(given(i)?.cast(), "a parameter");
        let whole = |i: usize| number(i).map(|own| own as c_int);
        let size = |i: usize| raw::size(number(i)?, "a parameter");
        match Operation {
            USER_CA_OPER_CREATE => {
                return give_arrangement(
                    create(given(0)?.cast(), [number(1)?, number(2)?], number(3)? != 0.0, whole(4)?)?,
                    None,
                );
            }
            USER_CA_OPER_EVAL_CA => {
                let ignores = number(0)? != 0.0;
                change(CA, &|own| (own.ignores_hanging, _) = (ignores, own.evaluate()))?;
                return copied(CA);
            }
            USER_CA_OPER_OUTPUT => return put_output(CA, format_of(whole(0)?, number(2)?)?).and_then(|_| copied(CA)),
            USER_CA_OPER_CLASSIFY => return change(CA, &Arrangement::classify).map(|_| CA.cast_mut()),
            USER_CA_OPER_REPORT => {
                let mask = whole(0)?;
                return with(CA, |own| report(own, (mask & 3).min(2), mask & 4 != 0, mask & 8 != 0, false))
                    .map(|()| CA.cast_mut());
            }
            USER_CA_OPER_FREE => return release(CA).map(|_| null_mut()),
            USER_CA_OPER_COPY => return copied(CA),
            _ => {}
        }
        let mut own = with(CA, |own| Ok(own.clone()))?;
        match Operation {
            USER_CA_OPER_FILTER_DUP => own.drop_doubles(number(1)? != 0.0, 0.0, size(0)?),
            USER_CA_OPER_FILTER_TAN => own.part_tangents(radians(number(0)?)?),
            USER_CA_OPER_SPLIT_CRV => split(&mut own, whole(0)?, number(1)?)?,
            USER_CA_OPER_BREAK_LIN => own.cut_polylines(radians(number(0)?)?),
            USER_CA_OPER_BREAK_INTER => drop(own.cut_at_meetings(size(0)?)?),
            USER_CA_OPER_BREAK_NEAR_PTS if given(0)?.is_null() || handles::slab::holds(given(0)?.cast()) => {
                split_near(&mut own, given(0)?.cast(), usize::MAX, number(1)?)?;
            }
            USER_CA_OPER_BREAK_NEAR_PTS => split_near(&mut own, given(1)?.cast(), size(0)? as usize, number(2)?)?,
            USER_CA_OPER_UNION_CRV => own.merge(radians(number(0)?)?, 0.0),
            USER_CA_OPER_LSTSQR_CRV => fit(&mut own, whole(0)?)?,
            _ => bail!(Range, "{Operation} is not an operation"),
        }
        give_arrangement(own, None)
    })
}
