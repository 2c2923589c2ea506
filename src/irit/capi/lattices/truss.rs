//! Truss lattices.

use std::sync::Arc;
use std::time::Instant;

use super::prelude::*;
use super::resolved;
use super::truss_sizes::*;
use crate::toolkit::lattices::container::Container;
use crate::toolkit::lattices::packing::{self, Process, Settings};
use crate::toolkit::lattices::truss::{self, Enclosure, Lattice, NodeFaces};
use formats::io::itd;
use formats::object::Trimmed;

pub type UserSpkAlgorithmType = c_int;
pub const USER_SPK_ALG_HONEYCOMB: UserSpkAlgorithmType = 0;
pub const USER_SPK_ALG_REPULSION: UserSpkAlgorithmType = 1;
pub const USER_SPK_ALG_REPULSION_PARALLEL: UserSpkAlgorithmType = 2;
pub const USER_SPK_ALG_GRAVITY: UserSpkAlgorithmType = 3;
/// Attempts with and without gravity by turns.
pub const USER_SPK_ALG_GRAVITY_LOCALLY_DISTRIBUTED: UserSpkAlgorithmType = 4;

pub type UserTrussOutputType = c_int;
pub const USER_TRUSS_OUTPUT_TRIM_SRFS: UserTrussOutputType = 0;
pub const USER_TRUSS_OUTPUT_TRIVARS: UserTrussOutputType = 1;
pub const USER_TRUSS_OUTPUT_MDLS: UserTrussOutputType = 2;

/// None of these has an effect, and any function takes NULL for them: no surfaces are intersected, and trimming curves
/// are fitted to 1e-8 of their parameters.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTrussTolerancesStruct {
    pub CrvArngmntTol: CagdRType,
    pub CrvArngmntInterTol: CagdRType,
    pub BeamBisectPlnTol: CagdRType,
    pub BeamBisectDbgTol: CagdRType,
    pub CloseLoopTestTol: CagdRType,
    pub CloseLoopOffset: CagdRType,
    pub CrvMergeEps: CagdRType,
    pub ContourSubdivTol: CagdRType,
    pub ContourNumTol: CagdRType,
    pub ContourTraceTol: CagdRType,
    pub ContourFilterTol: CagdRType,
    pub MdlSmallLoopTol: CagdRType,
    pub MdlBackProjSrfSubdivTol: CagdRType,
    pub MdlBackProjSrfNumTol: CagdRType,
    pub MdlBackProjCrvNumTol: CagdRType,
    pub MdlBackProjTestTol: CagdRType,
    pub MdlBackProjCrvEndTol: CagdRType,
    pub MdlBackProjBndryTol: CagdRType,
    pub PtOutsideSrfTol: CagdRType,
    pub ShellPtDistSubdivTol: CagdRType,
    pub ShellPtDistNumTol: CagdRType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTrussLatticeParamsStruct {
    pub ConnectDist: CagdRType,
    /// NULL for the four sizes that follow.
    pub Callbacks: *mut UserTrussNodeDefCallbacksStruct,
    pub SphereRadius: CagdRType,
    pub BeamRadius: CagdRType,
    pub FilletRadius: CagdRType,
    pub FilletHeight: CagdRType,
    /// May be NULL.
    pub ShellObj: *const IPObjectStruct,
    pub ShellPruneOnly: CagdBType,
    pub OutputType: UserTrussOutputType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTrussSpherePackParamsStruct {
    pub SphereRadius: CagdRType,
    /// In seconds. The packing ends sooner after 100 failed attempts in a row.
    pub SpherePackTime: CagdRType,
    pub SubdivTol: CagdRType,
    pub NumericTol: CagdRType,
    pub SpherePackAlg: UserSpkAlgorithmType,
}

/// A shell as it is given: its object, whether it is joined, and the nearest points and their distances, or NULL.
type Shell = (*const IPObjectStruct, bool, *const CagdPType, *const f64);

const NO_SHELL: Shell = (null(), false, null(), null());

unsafe fn points(pointer: *const CagdPType, count: c_int) -> Result<Vec<DVec3>> {
    raw::points(pointer.cast(), raw::count(count, "points")?, "the array of points")
}

unsafe fn lattice(
    points: &[DVec3],
    reach: f64,
    callbacks: *const UserTrussNodeDefCallbacksStruct,
    shell: Shell,
) -> Result<Lattice> {
    let (callbacks, (object, is_joined, feet, distances)) = (*read_struct(callbacks, "the callbacks")?, shell);
    let given = |is_null: bool| if is_null { 0 } else { points.len() };
    let feet = raw::points(feet.cast(), given(feet.is_null()), "the points on the shell")?;
    let distances = raw::reals(distances, given(distances.is_null()), "the distances from the shell")?;
    let (mut enclosure, mut lent) = (None, Owned::<CagdSrfStruct>::new(null_mut())?);
    if !object.is_null() {
        let object = resolved(object)?;
        let surface = object.splines(SplineKind::Surface).ok().filter(|all| all.len() == 1).map(|all| all[0].clone());
        if is_joined && surface.is_none() && object.leaves().any(|own| own.polygons().is_err()) {
            return Err(object.is_not("polygons or one surface")).coded(USER_ERR_EXPECTED_POLY_OR_ONE_SRF);
        }
        lent = Owned::new(give_chain(surface.clone())?)?;
        let (container, feet) = (Container::solid(&object)?, Some(&feet[..]).filter(|own| !own.is_empty()));
        enclosure = Some(Enclosure { container, surface: surface.filter(|_| is_joined), feet });
    }
    Lattice::new(points, raw::size(reach, "the distance to connect")?, enclosure, &|sites| {
        callbacks.sizes(sites, lent.lend(), distances)
    })
}

fn sheet(faces: Vec<Trimmed>) -> Object {
    Content::Trimmed(faces).into()
}

/// The faces of the shell, if it is joined, and those of each node.
fn groups(lattice: &Lattice) -> Result<Vec<Vec<Trimmed>>> {
    Ok(Some(lattice.shell()?)
        .filter(|own| !own.is_empty())
        .into_iter()
        .chain(lattice.faces()?.into_iter().map(NodeFaces::all))
        .collect())
}

fn listed(lattice: &Lattice) -> Result<Object> {
    Ok(counted(Object::list(groups(lattice)?.into_iter().map(sheet)), lattice))
}

/// With the numbers of nodes that could not be joined to the shell and of beams that had no room, if there are any.
fn counted(made: Object, lattice: &Lattice) -> Object {
    let counts = [("UnjoinedNodes", lattice.unjoined()), ("OmittedBeams", lattice.omitted)].into_iter();
    counts.filter(|&(_, count)| count > 0).fold(made, |made, (name, count)| made.with(name, count as c_int))
}

fn solids(lattice: &Lattice) -> Result<Object> {
    let nodes = lattice.trivariates()?.into_iter().map(|own| Object::from_splines(SplineKind::Trivariate, own));
    Ok(counted(Object::list(nodes), lattice))
}

fn models(lattice: &Lattice) -> Result<Object> {
    let bodies = itd::bodies(&sheet(groups(lattice)?.concat()))?;
    ensure!(bodies.iter().all(|body| body.is_solid()), Construction, "the faces of the lattice do not close");
    let models = bodies.iter().map(|body| itd::from_faces(body.faces())).collect::<Result<_>>()?;
    Ok(counted(Content::Models(models).into(), lattice))
}

/// The points of an object, if it holds nothing else.
fn listed_points(object: &Object) -> Option<Vec<DVec3>> {
    let of_leaf = |leaf: &Object| match leaf.polygons() {
        Ok((PolyKind::Points, all)) => Some(all.iter().flat_map(Polygon::points).collect()),
        _ => leaf.point().ok().map(|point| vec![point]),
    };
    object.leaves().map(of_leaf).collect::<Option<Vec<_>>>().map(|all| all.concat())
}

fn packed(object: &Object, own: &UserTrussSpherePackParamsStruct) -> Result<Vec<DVec3>> {
    const MOST_FAILURES: usize = 100;
    let (algorithm, start, seconds) =
        (own.SpherePackAlg, Instant::now(), raw::size(own.SpherePackTime, "SpherePackTime")?);
    ensure!(
        (0..=USER_SPK_ALG_GRAVITY_LOCALLY_DISTRIBUTED).contains(&algorithm),
        Range,
        "{algorithm} is not a packing algorithm"
    );
    let (container, radius) =
        (Container::solid(object)?, raw::size(own.SphereRadius, "the radius of the packed spheres")?);
    if algorithm == USER_SPK_ALG_HONEYCOMB {
        return packing::honeycomb(&container, radius, true);
    }
    let settings = Settings { is_parallel: algorithm != USER_SPK_ALG_REPULSION, ..Settings::new(radius) };
    let mut process = Process::new(Arc::new(container), settings)?;
    while start.elapsed().as_secs_f64() < seconds && process.since_success.0 < MOST_FAILURES {
        let is_turn = algorithm == USER_SPK_ALG_GRAVITY_LOCALLY_DISTRIBUTED && process.total.0.is_multiple_of(2);
        process.attempt(algorithm == USER_SPK_ALG_GRAVITY || is_turn)?;
    }
    Ok(process.centres)
}

/// Writes a set of tolerances. None of them has an effect on a lattice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussDefaultTol(Tol: *mut UserTrussTolerancesStruct) {
    call("UserTrussDefaultTol", || {
        raw::put(
            Tol,
            UserTrussTolerancesStruct {
                CrvArngmntTol: 1e-8,
                CrvArngmntInterTol: 1e-8,
                BeamBisectPlnTol: 1e-8,
                BeamBisectDbgTol: 1e-6,
                CloseLoopTestTol: 1e-6,
                CloseLoopOffset: 1e-3,
                CrvMergeEps: 1e-6,
                ContourSubdivTol: 1e-2,
                ContourNumTol: 1e-10,
                ContourTraceTol: 1e-2,
                ContourFilterTol: 1e-5,
                MdlSmallLoopTol: 1e-5,
                MdlBackProjSrfSubdivTol: 1e-2,
                MdlBackProjSrfNumTol: 1e-10,
                MdlBackProjCrvNumTol: 1e-10,
                MdlBackProjTestTol: 1e-6,
                MdlBackProjCrvEndTol: 1e-6,
                MdlBackProjBndryTol: 1e-6,
                PtOutsideSrfTol: 1e-6,
                ShellPtDistSubdivTol: 1e-2,
                ShellPtDistNumTol: 1e-10,
            },
        )
    })
}

/// Returns a lattice as trimmed surfaces: all in one object, or with `MultiObj` a list of one object for each node.
/// Beams that cross are joined by a further node. The attribute `OmittedBeams` counts those for which there was no room.
/// `PrepForMdl` and `Tol` are only hints: trimming curves always match their neighbours'.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussTrimmedLattice(
    Pts: *const CagdPType,
    NumPts: c_int,
    DistToConnect: CagdRType,
    Callbacks: *mut UserTrussNodeDefCallbacksStruct,
    PrepForMdl: CagdBType,
    MultiObj: CagdBType,
    Tol: *const UserTrussTolerancesStruct,
) -> *mut IPObjectStruct {
    call("UserTrussTrimmedLattice", || {
        let _ = (PrepForMdl, Tol);
        let own = lattice(&points(Pts, NumPts)?, DistToConnect, Callbacks, NO_SHELL)?;
        give(if MultiObj != 0 { listed(&own)? } else { counted(sheet(groups(&own)?.concat()), &own) })
    })
}

/// As `UserTrussTrimmedLattice` with `MultiObj`, without the spheres and beams that are not wholly inside a shell.
/// Unless `PruneOnly`, a shell of one surface is the list's first member, and each node within `DistToConnect` is
/// joined to it. Its seam is moved out of the way of the holes, and a beam leans to miss a pole or a crease. The
/// attribute `UnjoinedNodes` counts the nodes for which there was no room.
/// `ShellPts` and `ShellDists` may be NULL. `PrepForMdl` and `Tol` are only hints.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussTrimmedLatticeWithShell(
    Pts: *const CagdPType,
    ShellPts: *const CagdPType,
    ShellDists: *mut CagdRType,
    NumPts: c_int,
    DistToConnect: CagdRType,
    Callbacks: *mut UserTrussNodeDefCallbacksStruct,
    PruneOnly: CagdBType,
    ShellObj: *const IPObjectStruct,
    PrepForMdl: CagdBType,
    Tol: *const UserTrussTolerancesStruct,
) -> *mut IPObjectStruct {
    call("UserTrussTrimmedLatticeWithShell", || {
        let _ = (PrepForMdl, Tol, ShellObj.node()?);
        give(listed(&lattice(
            &points(Pts, NumPts)?,
            DistToConnect,
            Callbacks,
            (ShellObj, PruneOnly == 0, ShellPts, ShellDists),
        )?)?)
    })
}

/// Returns a list with an object of trivariates for each node. They fill it and its half-beams without overlap, and
/// the least w of each is the node's centre. `Tol` is only a hint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussTrivLattice(
    Pts: *const CagdPType,
    NumPts: c_int,
    DistToConnect: CagdRType,
    Callbacks: *mut UserTrussNodeDefCallbacksStruct,
    Tol: *const UserTrussTolerancesStruct,
) -> *mut IPObjectStruct {
    call("UserTrussTrivLattice", || {
        let _ = Tol;
        give(solids(&lattice(&points(Pts, NumPts)?, DistToConnect, Callbacks, NO_SHELL)?)?)
    })
}

/// As `UserTrussTrivLattice`, without the spheres and beams that are not wholly inside a shell. `Tol` is only a hint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussTrivLatticeWithShell(
    Pts: *const CagdPType,
    ShellPts: *const CagdPType,
    ShellDists: *mut CagdRType,
    NumPts: c_int,
    DistToConnect: CagdRType,
    Callbacks: *mut UserTrussNodeDefCallbacksStruct,
    ShellObj: *const IPObjectStruct,
    Tol: *const UserTrussTolerancesStruct,
) -> *mut IPObjectStruct {
    call("UserTrussTrivLatticeWithShell", || {
        let _ = (Tol, ShellObj.node()?);
        give(solids(&lattice(
            &points(Pts, NumPts)?,
            DistToConnect,
            Callbacks,
            (ShellObj, false, ShellPts, ShellDists),
        )?)?)
    })
}

/// Returns a list of objects of trimmed surfaces: the spheres, and then the beams of each level. The levels rise to 1,
/// and each is a share of the way from the shortest beam's length to the longest's. One without beams is an empty list.
/// `Tol` is only a hint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussLatticeWithQualityInfo(
    Pts: *const CagdPType,
    NumPts: c_int,
    DistToConnect: CagdRType,
    Callbacks: *mut UserTrussNodeDefCallbacksStruct,
    QuantizationVector: *const CagdRType,
    Tol: *const UserTrussTolerancesStruct,
) -> *mut IPObjectStruct {
    call("UserTrussLatticeWithQualityInfo", || {
        let (_, mut ends) = (Tol, vec![read_real(QuantizationVector, "the quantization vector")?]);
        while let Some(&last) = ends.last().filter(|&&last| last != 1.0) {
            let is_rising =
                (0.0..1.0).contains(&last) && ends[..ends.len() - 1].last().is_none_or(|&before| before < last);
            ensure!(is_rising, Range, "the quantization vector does not rise from 0 to 1");
            ends.push(*QuantizationVector.add(ends.len()));
        }
        let own = lattice(&points(Pts, NumPts)?, DistToConnect, Callbacks, NO_SHELL)?;
        let level = |faces: Vec<Trimmed>| if faces.is_empty() { Object::list([]) } else { sheet(faces) };
        give(counted(Object::list(truss::graded(own.faces()?, &ends).into_iter().map(level)), &own))
    })
}

/// Returns the lattice on some points, or on the centres of spheres that are packed into a closed object. It is a list
/// with an object for each node, or an object with a closed model for each connected part. `Tol` is only a hint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussConstructLatticeMain(
    InObj: *const IPObjectStruct,
    SpherePackParams: *mut UserTrussSpherePackParamsStruct,
    TrussParams: *mut UserTrussLatticeParamsStruct,
    Tol: *const UserTrussTolerancesStruct,
) -> *mut IPObjectStruct {
    call("UserTrussConstructLatticeMain", || {
        let (_, object, own) = (Tol, resolved(InObj)?, *read_struct(TrussParams, "the parameters of the lattice")?);
        let makers: [fn(&Lattice) -> Result<Object>; 3] = [listed, solids, models];
        let make = makers
            .get(own.OutputType as usize)
            .ok_or_else(|| error!(Range, "{} is not a type of output", own.OutputType))?;
        let is_joined =
            !own.ShellObj.is_null() && own.ShellPruneOnly == 0 && own.OutputType != USER_TRUSS_OUTPUT_TRIVARS;
        let points = listed_points(&object)
            .map_or_else(|| packed(&object, read_struct(SpherePackParams, "the parameters of the packing")?), Ok)?;
        let mut sizes = UserTrussConstBeamWidthStruct {
            SphereR: own.SphereRadius,
            BeamR: own.BeamRadius,
            FilletR: own.FilletRadius,
            FilletH: own.FilletHeight,
        };
        let callbacks =
            own.Callbacks.as_ref().copied().unwrap_or(UserTrussNodeDefCallbacksStruct::constant(&mut sizes));
        give(make(&lattice(&points, own.ConnectDist, &callbacks, (own.ShellObj, is_joined, null(), null()))?)?)
    })
}
