//! Periodic tilings of a box, and puzzles over surfaces and models.

use std::ffi::CStr;

use super::prelude::*;
use crate::toolkit::lattices::tiling::puzzle::{Form, Puzzle};
use crate::toolkit::lattices::tiling::{Inclusion, Pattern};

pub const USER_PACK_TILE_MAX_SPACE_DIM: c_int = 3;

pub struct UserTilePackInfoStruct {}

impl Opaque for UserTilePackInfoStruct {
    const NAME: &'static CStr = c"UserTilePackInfoStruct";
    type State = Pattern;
}

/// Sets the first `count` of the least and the greatest steps, unless they are NULL.
unsafe fn set_steps(pattern: &mut Pattern, ends: [*const c_int; 2], count: usize) -> Result<()> {
    for (own, given) in pattern.steps.iter_mut().zip(ends).filter(|own| !own.1.is_null()) {
        own[..count].copy_from_slice(raw::slice(given, count, "the steps")?);
        pattern.is_fixed = true;
    }
    Ok(())
}

unsafe fn puzzle(tile: &Object, cell: *const GMBBBboxStruct, info: *const f64) -> Result<Puzzle<'_>> {
    let [thickness, sag, extension] = raw::array(info, "PolyApproxInfo")?;
    let form = match thickness {
        0.0 => Form::Outline,
        -2.0 => Form::Trimmed,
        _ if thickness > 0.0 || thickness == -1.0 => Form::Polygons { sag, thickness },
        _ => bail!(Range, "the thickness, {thickness}, is not positive, 0, -1 or -2"),
    };
    Ok(Puzzle {
        tile,
        cell: cell.as_ref().map_or(Ok(tile.bounds()), GMBBBboxStruct::read)?,
        form,
        extension: extension.clamp(0.0, 1.0),
    })
}

/// Returns a pattern of a copy of a tile. The attributes `vec1` to `vec3` and `SkewDir` are vectors or texts. If
/// members of a list have the attribute `TileBndryType`, they are tiles for the sides that it names, as in "UMin VMax",
/// or counts from 1; one that names none is for the interior. Both ends of the steps are included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPackTileCreateTileObject(
    TileObj: *const IPObjectStruct,
    StepsMin: *const c_int,
    StepsMax: *const c_int,
    Dim: c_int,
) -> *mut UserTilePackInfoStruct {
    call("UserPackTileCreateTileObject", || {
        let mut pattern = Pattern::new(&TileObj.value()?, raw::count(Dim, "dimensions")?)?;
        set_steps(&mut pattern, [StepsMin, StepsMax], Dim as usize)?;
        give_state(pattern)
    })
}

/// Frees a pattern.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPackTileFreeTileObject(Tile: *mut UserTilePackInfoStruct) {
    call("UserPackTileFreeTileObject", || Tile.free())
}

/// Returns the list of the tiles that a box keeps, each judged by its own box: for 0 those inside, for 1 also those
/// partly inside, for 2 those whose unit cube is inside, and for 3 all. Each step along the second vector also moves
/// by `SkewFactor` times `SkewDir`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPackTilesInDomain(
    PackTileInfo: *mut UserTilePackInfoStruct,
    TilingDomain: *const GMBBBboxStruct,
    TileInclusion: c_int,
    SkewFactor: CagdRType,
) -> *mut IPObjectStruct {
    call("UserPackTilesInDomain", || {
        let inclusion = [Inclusion::Inside, Inclusion::Overlapping, Inclusion::UnitInside, Inclusion::All]
            .get(TileInclusion as usize)
            .copied();
        let inclusion = inclusion.ok_or_else(|| error!(Range, "TileInclusion is {TileInclusion}, and not 0 to 3"))?;
        let (domain, skew) = (read_struct(TilingDomain, "the domain")?.read()?, raw::real(SkewFactor, "SkewFactor")?);
        give(Object::list(PackTileInfo.state_mut()?.laid(domain, inclusion, skew)?))
    })
}

/// Writes the three least and greatest steps and the three factors on the vectors, each unless it is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTileGetSteps(
    TilePackInfo: *const UserTilePackInfoStruct,
    StepsMin: *mut c_int,
    StepsMax: *mut c_int,
    RelStepsSize: *mut CagdRType,
) {
    call("UserTileGetSteps", || {
        let pattern = TilePackInfo.state()?;
        [StepsMin, StepsMax].into_iter().zip(pattern.steps).for_each(|(output, own)| raw::offer(output.cast(), own));
        raw::offer(RelStepsSize.cast(), pattern.scales.to_array());
        Ok(())
    })
}

/// Sets the three least and greatest steps and three factors on the tile's own vectors, each unless it is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTileSetSteps(
    TilePackInfo: *mut UserTilePackInfoStruct,
    StepsMin: *const c_int,
    StepsMax: *const c_int,
    RelStepsSize: *const CagdRType,
) {
    call("UserTileSetSteps", || {
        let pattern = TilePackInfo.state_mut()?;
        pattern.scales =
            if RelStepsSize.is_null() { pattern.scales } else { raw::point(RelStepsSize, "the sizes of the steps")? };
        set_steps(pattern, [StepsMin, StepsMax], 3)
    })
}

/// Returns the list of the pieces of a puzzle whose tile is closed curves in z = 0. `TileBBox` is the tile without its
/// joints, or NULL for its own box; the copies of that fill the domain. There are 4 by 4 unless the surface has the
/// attribute `Steps`. Thick pieces grow along the surface's normal, and `PlTolerance` is a distance from it. Where
/// joints leave the domain, `*Srf` is extended in place, by at least `ExtensionScale` of its domain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPuz3DComposeTileOverSrf(
    InputTile: *const IPObjectStruct,
    TileBBox: *const GMBBBboxStruct,
    Srf: *mut *mut CagdSrfStruct,
    MapTo3D: CagdBType,
    PolyApproxInfo: ConstCagdVTypeArg,
    TileXYZScale: *mut IrtRType,
) -> *mut IPObjectStruct {
    call("UserPuz3DComposeTileOverSrf", || {
        let (tile, surface) = (InputTile.value()?, *read_struct(Srf, "the address of the surface")?);
        let (pieces, extended, scale) =
            puzzle(&tile, TileBBox, PolyApproxInfo)?.over_surface(&surface.value()?, MapTo3D != 0)?;
        extended.map_or(Ok(()), |own| surface.assign(own))?;
        raw::offer(TileXYZScale.cast(), scale.to_array());
        give(Object::list(pieces))
    })
}

/// As `UserPuz3DComposeTileOverSrf` on each face of a model, with the pieces cut by its trimming curves. Of `BoolTols`
/// only the second is used, as the gap that counts as contact. Pieces of two faces are merged in pairs where they share
/// more than `MergeStitchedTrimmedTiles` of the diagonal of a tile, if that is positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserPuz3DComposeTileOverModel(
    InputTile: *const IPObjectStruct,
    TileBBox: *const GMBBBboxStruct,
    Mdl: *const MdlModelStruct,
    PolyApproxInfo: ConstCagdVTypeArg,
    BoolTols: *const CagdRType,
    MergeStitchedTrimmedTiles: CagdRType,
) -> *mut IPObjectStruct {
    call("UserPuz3DComposeTileOverModel", || {
        let (tile, merging) = (InputTile.value()?, raw::real(MergeStitchedTrimmedTiles, "the share to merge at")?);
        let fuzz = if BoolTols.is_null() {
            0.0
        } else {
            raw::size(raw::array::<3>(BoolTols, "BoolTols")?[1], "EndPtEndPtTol")?
        };
        give(Object::list(puzzle(&tile, TileBBox, PolyApproxInfo)?.over_model(&Mdl.value()?, fuzz, merging)?))
    })
}
