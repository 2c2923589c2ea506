//! Solving a mechanism, and reading its motions.

use std::f64::consts::FRAC_PI_2;
use std::ffi::CStr;

use super::mechanism_types::*;
use super::prelude::*;
use crate::toolkit::analysis::constraints::{Bar, Constraint};
use crate::toolkit::analysis::mechanism::{Joint, Mechanism};
use kernel::math::Aabb;

/// The links of a mechanism are short beside its box, so its cells must be too.
const COARSEST: f64 = 1e-3;

/// A solved mechanism.
pub struct UserKnmtcsGenInfoStruct {}

impl Opaque for UserKnmtcsGenInfoStruct {
    const NAME: &'static CStr = c"UserKnmtcsGenInfoStruct";
    /// The caller's points, and for each motion their positions along it.
    type State = (Vec<*mut UserKnmtcsPtStruct>, Vec<Vec<Vec<DVec3>>>);
}

struct Reader {
    points: Vec<*mut UserKnmtcsPtStruct>,
    mechanism: Mechanism,
}

impl Reader {
    unsafe fn new(system: &UserKnmtcsStruct) -> Result<Self> {
        let (min, max) = ([system.XMin, system.YMin, system.ZMin], [system.XMax, system.YMax, system.ZMax]);
        let bounds = Aabb { min: raw::point(min.as_ptr(), "the box")?, max: raw::point(max.as_ptr(), "the box")? };
        let mut made = Self {
            points: structs(system.Pts)?,
            mechanism: Mechanism { bounds, joints: Vec::new(), constraints: Vec::new() },
        };
        made.mechanism.joints = made.points.iter().map(|&own| made.joint(&*own)).collect::<Result<_>>()?;
        for own in structs(system.Constraints)? {
            let constraint = made.constraint(&*own)?;
            made.mechanism.constraints.extend(constraint);
        }
        Ok(made)
    }

    unsafe fn joint(&self, own: &UserKnmtcsPtStruct) -> Result<Joint> {
        let free = |axes: [bool; 3]| Ok(Joint::Free(raw::point(own.Pt.as_ptr(), "a point")?, axes));
        match own.Type {
            USER_KNMTCS_PT_FIXED => free([false; 3]),
            USER_KNMTCS_PT_XY_PLANE => free([true, true, false]),
            USER_KNMTCS_PT_X_DIRECTION => free([true, false, false]),
            USER_KNMTCS_PT_Y_DIRECTION => free([false, true, false]),
            USER_KNMTCS_PT_Z_DIRECTION => free([false, false, true]),
            USER_KNMTCS_PT_MOVES_ALONG_CURVE => Ok(Joint::Guided(Tensor::clone(&*own.U.Crv.value()?))),
            USER_KNMTCS_PT_MOVES_ALONG_SURFACE => Ok(Joint::Guided(Tensor::clone(&*own.U.Srf.value()?))),
            USER_KNMTCS_PT_MOVES_ALONG_ROT_CURVE => {
                Ok(Joint::Turning(Tensor::clone(&*own.U.Crv.value()?), own.Center.read()?, own.U.Crv.addr()))
            }
            other => bail!(Construction, "{other} is not a way for a point to move"),
        }
    }

    /// The place of a point of the list, or of a copy of one.
    unsafe fn point(&self, own: *mut UserKnmtcsPtStruct) -> Result<usize> {
        let index = read_struct(own, "a constraint's point")?.Idx;
        let listed = self.points.iter().position(|&other| other == own);
        listed
            .or(self.points.iter().position(|&other| (*other).Idx == index))
            .ok_or_else(|| error!(Index, "point {index} is not in the list"))
    }

    unsafe fn bar(&self, own: *mut UserKnmtcsBarStruct) -> Result<Bar> {
        let own = read_struct(own, "a constraint's bar")?;
        Ok([self.point(own.P1)?, self.point(own.P2)?])
    }

    /// A further joint, on a guide that a constraint names.
    fn foot(&mut self, guide: &Tensor) -> usize {
        self.mechanism.joints.push(Joint::Guided(guide.clone()));
        self.mechanism.joints.len() - 1
    }

    unsafe fn constraint(&mut self, own: &UserKnmtcsConstrStruct) -> Result<Option<Constraint>> {
        let (parts, distance) = (&own.C, || raw::size(own.V.distance, "a distance"));
        let pair = || Ok([self.point(parts.DstPtPt.Pt1)?, self.point(parts.DstPtPt.Pt2)?]) as Result<Bar>;
        let (first, second) = (parts.Par.Bar1, parts.Par.Bar2);
        Ok(Some(match own.Type {
            USER_KNMTCS_CONSTR_DIST_PT_PT => Constraint::Apart(pair()?, distance()?),
            USER_KNMTCS_CONSTR_MIN_DIST_PT_PT => Constraint::AtLeast(pair()?, distance()?),
            USER_KNMTCS_CONSTR_MAX_DIST_PT_PT => Constraint::AtMost(pair()?, distance()?),
            USER_KNMTCS_CONSTR_XDIFF_POS..=USER_KNMTCS_CONSTR_ZDIFF_POS => {
                Constraint::Beyond(pair()?, (own.Type - USER_KNMTCS_CONSTR_XDIFF_POS) as usize)
            }
            USER_KNMTCS_CONSTR_DIST_PT_CRV | USER_KNMTCS_CONSTR_DIST_PT_SRF => {
                Constraint::OffGuide(pair()?, distance()?)
            }
            USER_KNMTCS_CONSTR_DIST_PT_BAR => {
                Constraint::OffLine(self.point(parts.DstPtBar.Pt)?, self.bar(parts.DstPtBar.Bar)?, distance()?)
            }
            USER_KNMTCS_CONSTR_DIST_BAR_BAR => Constraint::Skew(self.bar(first)?, self.bar(second)?, distance()?),
            USER_KNMTCS_CONSTR_DIST_BAR_CRV => {
                Constraint::Clears(self.bar(first)?, self.foot(&*parts.DstBarCrv.Crv.value()?), distance()?)
            }
            USER_KNMTCS_CONSTR_DIST_BAR_SRF => {
                Constraint::Clears(self.bar(first)?, self.foot(&*parts.TanSrf.Srf.value()?), distance()?)
            }
            USER_KNMTCS_CONSTR_ANGLE => {
                Constraint::Angle(self.bar(first)?, self.bar(second)?, raw::real(own.V.angle, "an angle")?.to_radians())
            }
            USER_KNMTCS_CONSTR_ORTHOGONALITY => Constraint::Angle(self.bar(first)?, self.bar(second)?, FRAC_PI_2),
            USER_KNMTCS_CONSTR_PARALLEL => Constraint::Parallel(self.bar(first)?, self.bar(second)?),
            USER_KNMTCS_CONSTR_TANGENCY if Node::find(parts.TanSrf.Srf.cast()).is_some() => {
                let (point, mut foot) = (self.point(parts.TanSrf.Pt)?, None);
                if (*self.points[point]).Type != USER_KNMTCS_PT_MOVES_ALONG_SURFACE {
                    foot = Some(self.foot(&*parts.TanSrf.Srf.value()?));
                }
                self.mechanism.constraints.extend(foot.map(|foot| Constraint::Apart([point, foot], 0.0)));
                Constraint::Touches(self.bar(first)?, foot.unwrap_or(point))
            }
            USER_KNMTCS_CONSTR_TANGENCY => Constraint::Touches(self.bar(first)?, self.point(parts.Tan.Pt)?),
            // The turn of a curve is an unknown of its own, and needs no equation to keep it rigid.
            USER_KNMTCS_CONSTR_ROT_CRV => return Ok(None),
            other => bail!(Construction, "{other} is not a type of constraint"),
        }))
    }
}

fn item<'a, T>(all: &'a [T], index: c_int, what: &str) -> Result<&'a T> {
    all.get(index as usize)
        .ok_or_else(|| error!(Index, "there is no {what} {index} among {}, counted from 0", all.len()))
}

/// Finds all motions of a mechanism with one freedom, or all assemblies of a rigid one, and returns their number, or
/// -1. `GI` gets a handle for `UserKnmtcsSolveDone` to free, and `SolDim` the freedoms. Positions are at most `Step`
/// apart in each unknown. They always meet the constraints to rounding, whatever `NumTol` and `FilterSols` are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserKnmtcsSolveMotion(
    GI: *mut *mut UserKnmtcsGenInfoStruct,
    System: *const UserKnmtcsStruct,
    NumTol: CagdRType,
    SubTol: CagdRType,
    Step: CagdRType,
    SolDim: *mut c_int,
    FilterSols: CagdBType,
) -> c_int {
    call_or("UserKnmtcsSolveMotion", -1, || {
        raw::put(GI, null_mut())?;
        let (Reader { points, mechanism }, _) =
            (Reader::new(read_struct(System, "the mechanism")?)?, (NumTol, FilterSols));
        raw::offer(SolDim, mechanism.freedoms()? as c_int);
        let motions = mechanism.motions(super::stepping(Step, raw::real(SubTol, "the tolerance")?.min(COARSEST))?)?;
        if motions.iter().any(|motion| motion.len() > 1) {
            raw::offer(SolDim, 1);
        }
        let count = motions.len() as c_int;
        raw::put(GI, give_state((points, motions))?).map(|()| count)
    })
}

/// Returns the number of positions of a motion, counted from 0.
#[unsafe(no_mangle)]
pub extern "C" fn UserKnmtcsNumOfSolPts(GI: *mut UserKnmtcsGenInfoStruct, PolyIdx: c_int) -> c_int {
    call("UserKnmtcsNumOfSolPts", || Ok(item(&GI.state()?.1, PolyIdx, "motion")?.len() as c_int))
}

/// Writes one position of a motion into the `Pt` of each of the mechanism's points, which must still be there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserKnmtcsEvalAtParams(GI: *mut UserKnmtcsGenInfoStruct, PolyIdx: c_int, PtIdx: c_int) {
    call("UserKnmtcsEvalAtParams", || {
        let (points, motions) = GI.state()?;
        let position = item(item(motions, PolyIdx, "motion")?, PtIdx, "position")?;
        points.iter().zip(position).for_each(|(&own, point)| (*own).Pt = point.to_array());
        Ok(())
    })
}

/// Returns for each motion, and within it for each point, the curve of degree 1 through its positions.
#[unsafe(no_mangle)]
pub extern "C" fn UserKnmtcsEvalCrvTraces(GI: *mut UserKnmtcsGenInfoStruct) -> *mut CagdCrvStruct {
    call("UserKnmtcsEvalCrvTraces", || {
        let ((points, motions), mut traces) = (GI.state()?, Vec::new());
        for (motion, i) in motions.iter().flat_map(|motion| (0..points.len()).map(move |i| (motion, i))) {
            let positions = motion.iter().cycle().take(motion.len().max(2));
            traces.push(Tensor::polyline(&positions.map(|own| own[i]).collect::<Vec<_>>())?);
        }
        give_chain(traces)
    })
}

/// Frees the motions. The handle stays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserKnmtcsFreeSol(GI: *mut UserKnmtcsGenInfoStruct) {
    call("UserKnmtcsFreeSol", || GI.state_mut().map(|own| own.1 = Vec::new()))
}

/// Frees the handle, with any motions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserKnmtcsSolveDone(GI: *mut UserKnmtcsGenInfoStruct) {
    call("UserKnmtcsSolveDone", || GI.free())
}
