//! Implicit microstructures. Their material is where the tiling's function is positive.

use std::ffi::CStr;

use super::counts;
use super::micro::closures;
use super::micro_types::*;
use super::prelude::*;
use crate::toolkit::lattices::micro::implicit::{Layout, Settings, Tiling, Values};

impl Opaque for UserMicro2TilingStruct {
    const NAME: &'static CStr = c"UserMicro2TilingStruct";
    /// Nothing while its callback is being asked for values.
    type State = Option<Tiling>;
}

pub(super) fn finished<'a>(tiling: UserMicro2TilingStructPtr) -> Result<&'a Tiling> {
    tiling.state()?.as_ref().ok_or_else(|| error!(Sequence, "the tiling is still being made"))
}

/// The number of a tiling's parameters.
fn parameters(map: Option<&Tensor>) -> Result<usize> {
    let count = map.map_or(3, Tensor::parameters);
    ensure!((1..=3).contains(&count), Geometry, "an implicit tiling needs a map of 1 to 3 parameters, not of {count}");
    Ok(count)
}

/// A count for each of some parameters, and 1 for the rest.
unsafe fn padded(pointer: *const c_int, parameters: usize, what: &str) -> Result<[usize; 3]> {
    let mut all = [1; 3];
    all[..parameters].copy_from_slice(raw::slice(pointer, parameters, &format!("the array of the numbers of {what}"))?);
    counts(all.as_ptr(), what)
}

/// A point of which only some coordinates are given.
unsafe fn short_point(pointer: *const f64, count: usize) -> Result<DVec3> {
    let mut all = [0.0; 3];
    all[..count].copy_from_slice(raw::reals(pointer, count, "the point")?);
    Ok(all.into())
}

/// A tiling of a callback's values, or of random ones. `closing` is the bits of its sides and the depth of its border.
pub(super) unsafe fn tiling(
    map: Option<&Tensor>,
    own: &UserMicroImplicitParamStruct,
    closing: (c_int, f64),
    is_connected: CagdBType,
    callback: UserMicroFunctionalTileCBFuncType,
) -> Result<UserMicro2TilingStructPtr> {
    let parameters = parameters(map)?;
    let read = |array: &[c_int; 3], what: &str| padded(array.as_ptr(), parameters, what);
    let (cells, lengths) = (read(&own.NumCells, "tiles")?, read(&own.NumCPInTile, "control points")?);
    let settings = Settings {
        layout: Layout { parameters, cells, orders: read(&own.Orders, "orders")?, lengths, is_smooth: own.IsC1 != 0 },
        limits: Interval::new(
            raw::real(own.MinCPValue, "the least value")?,
            raw::real(own.MaxCPValue, "the greatest value")?,
        ),
        closures: closures(closing.0)?,
        border: raw::real(closing.1, "the depth of the border")?,
        is_connected: is_connected != 0,
    };
    let handle: UserMicro2TilingStructPtr = give_state(None)?;
    let mut values = callback.map(|callback| {
        move |indices: [[usize; 3]; 3]| {
            let [tile, global, local] = indices.map(|own| own.map(|index| index as c_int));
            raw::real(callback(handle, tile.as_ptr(), global.as_ptr(), local.as_ptr()), "a control point")
        }
    });
    let made =
        Tiling::new(map, &settings, values.as_mut().map(|own| own as Values)).inspect_err(|_| drop(handle.free()))?;
    *handle.state_mut()? = Some(made);
    Ok(handle)
}

pub(super) unsafe fn forking(
    map: &Tensor,
    own: &UserMicroRandomBiFurcationParamStruct,
    bits: c_int,
    outside: f64,
) -> Result<UserMicro2TilingStructPtr> {
    let (orders, lengths) =
        (counts(own.Orders.as_ptr(), "orders")?, counts(own.NumCPInTile.as_ptr(), "control points")?);
    let layout = Layout { parameters: 3, cells: [1; 3], orders, lengths, is_smooth: false };
    let (threshold, closing) =
        (raw::size(own.SubdThreshold, "the threshold")?, (closures(bits)?, raw::real(outside, "the capping value")?));
    give_state(Some(Tiling::branching(map, layout, threshold, own.RandomFactor, closing)?))
}

/// The map, if there is one, and the parameters. The arrays have an entry for each of the map's parameters.
unsafe fn given(
    map: *const MvarMVStruct,
    arrays: [*const c_int; 3],
    limits: [f64; 2],
    IsC1: CagdBType,
) -> Result<(Option<Spline>, UserMicroImplicitParamStruct)> {
    let (map, [MinCPValue, MaxCPValue]) = (map.optional()?, limits);
    let count = parameters(map.as_deref())?;
    let three = |array: *const c_int, what: &str| padded(array, count, what).map(|own| own.map(|count| count as c_int));
    let (NumCells, Orders, NumCPInTile) =
        (three(arrays[0], "tiles")?, three(arrays[1], "orders")?, three(arrays[2], "control points")?);
    Ok((map, UserMicroImplicitParamStruct { NumCells, Orders, NumCPInTile, MinCPValue, MaxCPValue, IsC1 }))
}

unsafe fn answer(value: Option<f64>, result: *mut f64) -> Result<CagdBType> {
    value.map_or(Ok(0), |value| raw::put(result, value).map(|()| 1))
}

/// Returns a tiling of the unit cube, which the map, if there is one, takes into space. With a map of one or two
/// parameters it is a tiling of the unit interval or square, and arrays and points have as many entries. The values of
/// `CPValueFunc` are kept within the limits. With `IsC1`, a control point on a face between tiles is not asked for, and
/// is the mean of its neighbours. A capped side is `MinCPValue` as deep as `Capping` in the unit cube; a shelled one is
/// that on its face, and `MaxCPValue` so deep behind it. The graph raises values until the material is one piece.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroFunctionalTiling(
    DeformMV: *const MvarMVStruct,
    NumCells: *const c_int,
    Orders: *const c_int,
    NumCPInTile: *const c_int,
    MinCPValue: CagdRType,
    MaxCPValue: CagdRType,
    Capping: CagdRType,
    CappingBits: c_int,
    IsC1: CagdBType,
    UseConnectivityGraph: CagdBType,
    CPValueFunc: UserMicroFunctionalTileCBFuncType,
) -> UserMicro2TilingStructPtr {
    call("UserMicroFunctionalTiling", || {
        ensure!(CPValueFunc.is_some(), NoData, "the function of the values is NULL");
        let (map, own) = given(DeformMV, [NumCells, Orders, NumCPInTile], [MinCPValue, MaxCPValue], IsC1)?;
        tiling(map.as_deref(), &own, (CappingBits, Capping), UseConnectivityGraph, CPValueFunc)
    })
}

/// As `UserMicroFunctionalTiling`, with random values. They are the same on every run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroFunctionalRandomTiling(
    DeformMV: *const MvarMVStruct,
    NumCells: *const c_int,
    Orders: *const c_int,
    NumCPInTile: *const c_int,
    MinCPValue: CagdRType,
    MaxCPValue: CagdRType,
    Capping: CagdRType,
    CappingBits: c_int,
    IsC1: CagdBType,
    UseConnectivityGraph: CagdBType,
) -> UserMicro2TilingStructPtr {
    call("UserMicroFunctionalRandomTiling", || {
        let (map, own) = given(DeformMV, [NumCells, Orders, NumCPInTile], [MinCPValue, MaxCPValue], IsC1)?;
        tiling(map.as_deref(), &own, (CappingBits, Capping), UseConnectivityGraph, None)
    })
}

/// Returns a tiling of struts that fork along w wherever a cell would be longer than `SubdivTol` in space. Its values
/// run from -1 to 1, and the finest cells have `NumCPInTile` control points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroRandomBifurcationTiling(
    DeformMV: *const MvarMVStruct,
    Orders: *const c_int,
    NumCPInTile: *const c_int,
    SubdivTol: CagdRType,
    RandomFactor: CagdRType,
    CapBits: c_int,
    CappingValue: CagdRType,
) -> UserMicro2TilingStructPtr {
    call("UserMicroRandomBifurcationTiling", || {
        let (map, (_, own)) = (DeformMV.value()?, given(DeformMV, [Orders, Orders, NumCPInTile], [0.0; 2], 0)?);
        let own = UserMicroRandomBiFurcationParamStruct {
            Orders: own.Orders,
            NumCPInTile: own.NumCPInTile,
            SubdThreshold: SubdivTol,
            RandomFactor,
        };
        forking(&map, &own, CapBits, CappingValue)
    })
}

/// Frees a tiling.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroFunctionalFreeTiling(Tiling: UserMicro2TilingStructPtr) {
    call("UserMicroFunctionalFreeTiling", || Tiling.free())
}

/// Writes the value at a point of the unit cube. A point outside it gives FALSE, and is no error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroFunctionalEvaluateUV(
    Tiling: UserMicro2TilingStructPtr,
    UVPnt: *const CagdRType,
    ResValue: *mut CagdRType,
) -> CagdBType {
    call("UserMicroFunctionalEvaluateUV", || {
        let own = finished(Tiling)?;
        answer(own.value(short_point(UVPnt, own.parameters)?), ResValue)
    })
}

/// Writes the value at a point in space. A point outside the map gives FALSE, and is no error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroFunctionalEvaluateEucl(
    Tiling: UserMicro2TilingStructPtr,
    EuclideanPnt: *const CagdRType,
    ResValue: *mut CagdRType,
) -> CagdBType {
    call("UserMicroFunctionalEvaluateEucl", || {
        let own = finished(Tiling)?;
        answer(own.value_in_space(short_point(EuclideanPnt, own.dimension())?), ResValue)
    })
}

/// Returns the zero set as triangles, from `SamplingFactor` steps between each two control points. Their vertices are
/// on it, and their normals point to the positive side. For two parameters it is polylines with that side on their
/// left, and for one it is points.
#[unsafe(no_mangle)]
pub extern "C" fn UserMicroFunctionalTilingIsoSurface(
    Tiling: UserMicro2TilingStructPtr,
    SamplingFactor: c_int,
) -> *mut IPObjectStruct {
    call("UserMicroFunctionalTilingIsoSurface", || {
        give(finished(Tiling)?.surface(raw::count(SamplingFactor, "samples")?)?)
    })
}

/// Returns the volume in space of the positive or the other part, or for fewer parameters its area or length.
/// `CubeSize` is measured in the unit cube.
#[unsafe(no_mangle)]
pub extern "C" fn UserMicroFunctionalTilingVolume(
    Tiling: UserMicro2TilingStructPtr,
    CubeSize: CagdRType,
    PositiveVol: CagdBType,
) -> CagdRType {
    call("UserMicroFunctionalTilingVolume", || {
        finished(Tiling)?.volume(raw::size(CubeSize, "the size of the cubes")?, PositiveVol != 0)
    })
}
