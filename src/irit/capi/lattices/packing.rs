//! Packings of circles and spheres.

use std::ffi::CStr;
use std::sync::Arc;

use super::prelude::*;
use crate::toolkit::lattices::container::Container;
use crate::toolkit::lattices::packing::{Process, Settings};

pub struct UserSpkBorderStruct {}
pub type UserSpkBorderStructPtr = *mut UserSpkBorderStruct;
pub struct UserSpkSolvingProcessStruct {}
pub type UserSpkSolvingProcessStructPtr = *mut UserSpkSolvingProcessStruct;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserSpkSolvingSettingsStruct {
    pub SphereRadius: IrtRType,
    /// The overlap that is allowed, between spheres and with the border.
    pub PenetrationTolerance: IrtRType,
    /// The gap that counts as contact.
    pub ConnectivityTolerance: IrtRType,
    pub MaxIterationsPerAttempt: c_int,
    /// An iteration that lowers the sum of the squared overlaps by less than this share is a stall.
    pub MinCostDecrease: IrtRType,
    /// The stalls in a row that an attempt survives.
    pub CostDecreaseGracePeriod: c_int,
    /// The most spheres to start with; 0 for as many as a lattice fits.
    pub StartSphereCount: c_int,
    /// Has no effect, since random numbers are made as they are needed.
    pub RandomNumberPoolCapacity: c_int,
    pub SingleThreadedRepulsion: IrtBType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserSpkVectorStruct {
    pub V: [IrtRType; 3],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserSpkConnectivityPairStruct {
    pub SphereIndices: [c_int; 2],
}

/// Its arrays are the process's, and last until its next attempt.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserSpkSphereConfigurationStruct {
    pub NumSpheres: c_int,
    pub SphereCenters: *mut UserSpkVectorStruct,
    pub NumConnectivityPairs: c_int,
    pub ConnectivityPairs: *mut UserSpkConnectivityPairStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserSpkSolvingStatus {
    pub LatestSuccess: UserSpkSphereConfigurationStruct,
    pub AttemptsSinceLatestSuccess: c_int,
    pub SecondsSinceLatestSuccess: IrtRType,
    pub AttemptsForLatestSuccess: c_int,
    pub SecondsForLatestSuccess: IrtRType,
    pub AttemptsTotal: c_int,
    pub SecondsTotal: IrtRType,
}

pub type UserSpkSolvingStatusStruct = UserSpkSolvingStatus;

impl Opaque for UserSpkBorderStruct {
    const NAME: &'static CStr = c"UserSpkBorderStruct";
    type State = Arc<Container>;
}

impl Opaque for UserSpkSolvingProcessStruct {
    const NAME: &'static CStr = c"UserSpkSolvingProcessStruct";
    /// With the pairs that were last lent.
    type State = (Process, Vec<[c_int; 2]>);
}

/// Runs an attempt, if its kind is given, and writes the status unless that is NULL.
unsafe fn advance(
    handle: UserSpkSolvingProcessStructPtr,
    has_gravity: Option<bool>,
    status: *mut UserSpkSolvingStatus,
) -> Result<()> {
    let (process, pairs) = handle.state_mut()?;
    if has_gravity.map_or(Ok(true), |own| process.attempt(own))? {
        *pairs = process.contacts().iter().map(|pair| pair.map(|own| own as c_int)).collect();
    }
    let own = UserSpkSolvingStatus {
        LatestSuccess: UserSpkSphereConfigurationStruct {
            NumSpheres: process.centres.len() as c_int,
            SphereCenters: raw::lent::<_, UserSpkVectorStruct>(&process.centres).cast_mut(),
            NumConnectivityPairs: pairs.len() as c_int,
            ConnectivityPairs: raw::lent::<_, UserSpkConnectivityPairStruct>(pairs).cast_mut(),
        },
        AttemptsSinceLatestSuccess: process.since_success.0 as c_int,
        SecondsSinceLatestSuccess: process.since_success.1,
        AttemptsForLatestSuccess: process.for_success.0 as c_int,
        SecondsForLatestSuccess: process.for_success.1,
        AttemptsTotal: process.total.0 as c_int,
        SecondsTotal: process.total.1,
    };
    raw::offer(status, own);
    Ok(())
}

fn border(object: *const IPObjectStruct, sizes: [f64; 2]) -> Result<UserSpkBorderStructPtr> {
    sizes.into_iter().try_for_each(|own| raw::real(own, "a size or a tolerance").map(drop))?;
    give_state(Arc::new(Container::solid(&object.value()?)?))
}

/// Returns the border of a closed polygonal object. It serves any radius and needs no grid, so the sizes have no
/// effect.
#[unsafe(no_mangle)]
pub extern "C" fn UserSpkPolyObjBorderNew(
    PObj: *const IPObjectStruct,
    GridCellSize: IrtRType,
    MaxSphereRadius: IrtRType,
) -> UserSpkBorderStructPtr {
    call("UserSpkPolyObjBorderNew", || border(PObj, [GridCellSize, MaxSphereRadius]))
}

/// Returns the border of surfaces that close. Distances are found to rounding, whatever the tolerances are.
#[unsafe(no_mangle)]
pub extern "C" fn UserSpkSurfObjBorderNew(
    PObj: *const IPObjectStruct,
    SubdivTol: IrtRType,
    NumerTol: IrtRType,
) -> UserSpkBorderStructPtr {
    call("UserSpkSurfObjBorderNew", || border(PObj, [SubdivTol, NumerTol]))
}

/// Frees a border. The processes that use it may go on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSpkPolyObjBorderDelete(Border: UserSpkBorderStructPtr) {
    call("UserSpkPolyObjBorderDelete", || Border.free())
}

/// Frees a border. The processes that use it may go on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSpkSurfObjBorderDelete(Border: UserSpkBorderStructPtr) {
    call("UserSpkSurfObjBorderDelete", || Border.free())
}

/// Returns settings that allow an overlap of 1e-9 radii, and count a gap of 0.05 radii as contact.
#[unsafe(no_mangle)]
pub extern "C" fn UserSpkSolvingSettingsGetDefault(SphereRadius: IrtRType) -> UserSpkSolvingSettingsStruct {
    let own = Settings::new(SphereRadius);
    let made = UserSpkSolvingSettingsStruct {
        SphereRadius,
        PenetrationTolerance: own.overlap,
        ConnectivityTolerance: own.contact,
        MaxIterationsPerAttempt: own.most_steps as c_int,
        MinCostDecrease: own.least_gain,
        CostDecreaseGracePeriod: own.patience as c_int,
        StartSphereCount: 0,
        RandomNumberPoolCapacity: 0,
        SingleThreadedRepulsion: 0,
    };
    call_or("UserSpkSolvingSettingsGetDefault", made, || raw::size(SphereRadius, "the radius").map(|_| made))
}

/// Returns a process whose first success is the best of some lattices. `Status` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSpkSolvingProcessNew(
    Settings: *const UserSpkSolvingSettingsStruct,
    Border: UserSpkBorderStructPtr,
    Status: *mut UserSpkSolvingStatus,
) -> UserSpkSolvingProcessStructPtr {
    call("UserSpkSolvingProcessNew", || {
        let own = read_struct(Settings, "the settings")?;
        let settings = Settings {
            radius: raw::size(own.SphereRadius, "SphereRadius")?,
            overlap: raw::size(own.PenetrationTolerance, "PenetrationTolerance")?,
            contact: raw::size(own.ConnectivityTolerance, "ConnectivityTolerance")?,
            most_steps: raw::count(own.MaxIterationsPerAttempt, "iterations")?,
            least_gain: raw::size(own.MinCostDecrease, "MinCostDecrease")?,
            patience: raw::count(own.CostDecreaseGracePeriod, "stalled iterations")?,
            start: Some(raw::count(own.StartSphereCount, "spheres to start with")?).filter(|&count| count > 0),
            is_parallel: own.SingleThreadedRepulsion == 0,
        };
        let handle = give_state((Process::new(Border.state()?.clone(), settings)?, Vec::new()))?;
        advance(handle, None, Status).map(|()| handle)
    })
}

/// Returns a copy of a process that has random numbers of its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSpkSolvingProcessFork(
    Parent: UserSpkSolvingProcessStructPtr,
) -> UserSpkSolvingProcessStructPtr {
    call("UserSpkSolvingProcessFork", || {
        Parent.state_mut().and_then(|(process, pairs)| give_state((process.fork(), pairs.clone())))
    })
}

/// Tries to fit one more sphere in the largest hole, after letting the others sink along a random direction.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSpkSolvingProcessRunGravityAttempt(
    Process: UserSpkSolvingProcessStructPtr,
    Status: *mut UserSpkSolvingStatus,
) {
    call("UserSpkSolvingProcessRunGravityAttempt", || advance(Process, Some(true), Status))
}

/// Tries to fit one more sphere by shaking all of them and letting them push each other apart.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSpkSolvingProcessRunRepulsionsAttempt(
    Process: UserSpkSolvingProcessStructPtr,
    Status: *mut UserSpkSolvingStatus,
) {
    call("UserSpkSolvingProcessRunRepulsionsAttempt", || advance(Process, Some(false), Status))
}

/// Frees a process, with the arrays of its status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSpkSolvingProcessDelete(Process: UserSpkSolvingProcessStructPtr) {
    call("UserSpkSolvingProcessDelete", || Process.free())
}

/// Returns a chain of circles inside a chain of closed curves in a plane of constant z; NULL if none fits. It starts
/// from a lattice, and makes `NumIter` attempts to add one, but stops after 500 failures in a row. Distances are found
/// to rounding, whatever the tolerances are.
#[unsafe(no_mangle)]
pub extern "C" fn UserPkPackCircles(
    Bndry: *mut CagdCrvStruct,
    Radius: CagdRType,
    NumIter: c_int,
    NumericTol: CagdRType,
    SubdivTol: CagdRType,
) -> *mut CagdCrvStruct {
    const MOST_FAILURES: usize = 500;
    call("UserPkPackCircles", || {
        raw::real(NumericTol, "NumericTol").and(raw::real(SubdivTol, "SubdivTol"))?;
        let container = Container::planar(&Bndry.chain()?).coded(USER_ERR_INVALID_CURVE)?;
        let mut process = Process::new(Arc::new(container), Settings::new(raw::size(Radius, "the radius")?))?;
        for round in 0..raw::count(NumIter, "iterations")? {
            if !process.attempt(round % 5 == 4)? && process.since_success.0 >= MOST_FAILURES {
                break;
            }
        }
        give_chain(
            process
                .centres
                .iter()
                .map(|&centre| formats::object::circle(centre, Radius, Interval::TURN))
                .collect::<Result<Vec<_>>>()?,
        )
    })
}
