//! Microstructures from their parameters.

use std::rc::Rc;

use super::micro_types::*;
use super::prelude::*;
use super::tiles::GradedCross;
use super::{implicit, resolved};
use crate::toolkit::lattices::compose::Accuracy;
use crate::toolkit::lattices::micro::regular::{self, Cell, Edits, Regular};
use crate::toolkit::lattices::micro::slicer::{KeptEdit, Level};
use crate::toolkit::lattices::micro::{Closure, branching};

/// The bits of a tiling's type that are not flags.
const KIND: c_int = USER_MICRO_TILE_FORCE_POLY - 1;

/// The samples between two control points from which an implicit tiling's surface is made.
const SAMPLING: usize = 3;

pub(super) fn closures(bits: c_int) -> Result<[Closure; 6]> {
    ensure!(
        (0..2 * USER_MICRO_BIT_ALLOW_OPEN_BNDRY).contains(&bits),
        Range,
        "{bits} is not a sum of USER_MICRO_BIT values"
    );
    ensure!(bits & bits >> 6 & USER_MICRO_BIT_SHELL_ALL == 0, Range, "a side cannot have both a shell and a cap");
    Ok(std::array::from_fn(|side| match (bits >> side & 1, bits >> (side + 6) & 1) {
        (1, _) => Closure::Shell,
        (_, 1) => Closure::Cap,
        _ => Closure::Open,
    }))
}

fn accuracy(param: &UserMicroParamStruct, by_controls: c_int) -> Result<Accuracy> {
    let has = |flag: c_int| param.TilingType & flag != 0;
    let order = match param.ApproxLowOrder {
        _ if has(USER_MICRO_TILE_FORCE_QUADRATIC) => Some(3),
        _ if has(USER_MICRO_TILE_FORCE_CUBIC) => Some(4),
        0 => None,
        order @ (3 | 4) => Some(order as usize),
        other => bail!(Range, "ApproxLowOrder is {other}, and not 0, 3 or 4"),
    };
    Ok(Accuracy { is_by_controls: by_controls != 0, order, is_polynomial: has(USER_MICRO_TILE_FORCE_POLY), gap: None })
}

/// How tiles are mapped, and what closes the sides.
fn finish(param: &UserMicroParamStruct, by_controls: c_int) -> Result<Regular> {
    Ok(Regular {
        accuracy: accuracy(param, by_controls)?,
        closures: closures(param.ShellCapBits)?,
        thickness: raw::size(param.ShellThickness, "ShellThickness")?,
        allows_open: param.ShellCapBits & USER_MICRO_BIT_ALLOW_OPEN_BNDRY != 0,
        ..Regular::default()
    })
}

/// Gives a tile to a callback, and takes back what that returns. Whichever of the two is left is freed.
unsafe fn edit(
    data: *mut c_void,
    callback: impl Fn(*mut IPObjectStruct, &mut UserMicroPreProcessTileCBStruct) -> *mut IPObjectStruct + 'static,
) -> KeptEdit {
    Rc::new(move |tile, cell: &Cell| {
        let reals = |own: [f64; 3]| std::array::from_fn(|i| own.get(i).copied().unwrap_or(0.0));
        let whole = |own: [usize; 3]| std::array::from_fn(|i| own.get(i).map_or(0, |&own| own as c_int));
        let mut place = UserMicroPreProcessTileCBStruct {
            TileLclDmnMin: reals(cell.local.map(|own| own.lo)),
            TileLclDmnMax: reals(cell.local.map(|own| own.hi)),
            DefMapDmnMin: reals(cell.piece.map(|own| own.lo)),
            DefMapDmnMax: reals(cell.piece.map(|own| own.hi)),
            TileIdxs: whole(cell.index),
            NumOfTiles: whole(cell.counts),
            NumBranchesUV: [1; 2],
            Mat: cell.matrix().to_cols_array_2d(),
            CBFuncData: data,
        };
        let given: *mut IPObjectStruct = tile.map_or(Ok(null_mut()), give)?;
        let serial = given.optional_node()?.map(|node| node.serial);
        let returned = callback(given, &mut place);
        let made = (!returned.is_null()).then(|| resolved(returned)).transpose();
        Node::free(Node::find(returned.cast()).filter(|node| node.is_root()).into_iter().collect())?;
        Node::free(
            Node::find(given.cast()).filter(|node| Some(node.serial) == serial && node.is_root()).into_iter().collect(),
        )?;
        made
    })
}

/// The settings of a regular tiling for a map of so many parameters.
pub(super) unsafe fn level(param: &UserMicroParamStruct, map: &Tensor) -> Result<Level> {
    ensure!(
        param.TilingType & KIND == USER_MICRO_TILE_REGULAR,
        Range,
        "the tiling's type is not USER_MICRO_TILE_REGULAR"
    );
    let own = param.U.RegularParam;
    let steps = |&array: &*mut f64| {
        let length = read_real(array, "an array of TilingSteps")?;
        ensure!(
            (2.0..=1e6).contains(&length),
            Range,
            "an array of TilingSteps starts with {length}, not with its length"
        );
        Ok(raw::reals(array, length as usize, "an array of TilingSteps")?[1..].to_vec())
    };
    let regular = Regular {
        tiles: structs(own.Tile)?.into_iter().map(|tile| resolved((*tile).Geom)).collect::<Result<_>>()?,
        steps: own.TilingSteps[..map.parameters()].iter().map(steps).collect::<Result<_>>()?,
        is_counted: own.TilingStepMode != 0,
        is_global: own.GlobalPlacement != 0,
        longest_side: Some(raw::real(own.MaxPolyEdgeLen, "MaxPolyEdgeLen")?).filter(|&own| own > 0.0),
        has_polygonal_rims: own.ApprxTrimCrvsInShell != 0,
        jump_scale: Some(raw::size(own.C0DiscontWScale, "C0DiscontWScale")?).filter(|&own| own != 0.0 && own != 1.0),
        ..finish(param, own.FFDeformApprox)?
    };
    let mut before = own.PreProcessCBFunc.map(|f| edit(own.CBFuncData, move |tile, place| f(tile, place)));
    if own.HasParamTilePrm != 0 {
        let (crosses, callback) = (GradedCross::read(own.ParamTilePrm.cast())?, before);
        before = Some(Rc::new(move |_, cell: &Cell| {
            let tile = Some(crosses.tile(cell)?.transformed(&cell.matrix()));
            callback.as_ref().map_or(Ok(tile.clone()), |callback| callback(tile, cell))
        }));
    }
    let after = own
        .PostProcessCBFunc
        .map(|f| edit(own.CBFuncData, move |tile, place| f(tile, std::ptr::from_mut(place).cast())));
    Ok(Level { regular, before, after })
}

unsafe fn forking(param: &UserMicroParamStruct, map: &Tensor) -> Result<Object> {
    let (own, mut tiles) = (param.U.RegularBiFurcationParam, branching::Topologies::default());
    ensure!((0..3).contains(&own.SubdDir), Range, "SubdDir is {}, and not 0, 1 or 2", own.SubdDir);
    for (tile, given) in tiles.iter_mut().zip(own.TileTopologies).filter(|own| !own.1.is_null()) {
        *tile = Some(resolved(given)?);
    }
    let (threshold, finish) = (raw::size(own.SubdThreshold, "SubdThreshold")?, finish(param, own.FFDeformApprox)?);
    branching::regular(map, &tiles, own.SubdDir as usize, threshold, &finish).map(Object::list)
}

unsafe fn structure(param: &UserMicroParamStruct, map: &Tensor) -> Result<Object> {
    let (bits, border) = (param.ShellCapBits, param.ShellThickness);
    let tiling = match param.TilingType & KIND {
        USER_MICRO_TILE_REGULAR => {
            let own = level(param, map)?;
            let edits = Edits { before: own.before.as_deref(), after: own.after.as_deref(), wanted: None };
            return own.regular.build(map, edits).map(Object::list);
        }
        USER_MICRO_TILE_BIFURCATION_REGULAR => return forking(param, map),
        USER_MICRO_TILE_FUNCTIONAL => {
            let own = param.U.FunctionalParam;
            ensure!(own.CBValueFunc.is_some(), NoData, "CBValueFunc is NULL");
            implicit::tiling(Some(map), &own.TilesParams, (bits, border), 0, own.CBValueFunc)?
        }
        USER_MICRO_TILE_RANDOM => {
            let own = param.U.RandomParam;
            implicit::tiling(Some(map), &own.TilesParams, (bits, border), own.UseConnectivityGraph, None)?
        }
        USER_MICRO_TILE_BIFURCATION_RANDOM => implicit::forking(map, &param.U.RandomBiFurcationParam, bits, -1.0)?,
        other => bail!(Range, "{other} is not a type of tiling"),
    };
    let made = implicit::finished(tiling).and_then(|own| own.surface(SAMPLING));
    tiling.free().and(made)
}

unsafe fn structures(param: &UserMicroParamStruct, maps: &Object) -> Result<Object> {
    let all: Result<Vec<Object>> = match &maps.content {
        Content::List(members) => members.iter().map(|own| structures(param, own)).collect(),
        Content::Splines(_, all) if all.len() == 1 => return structure(param, &all[0]),
        Content::Splines(_, all) => all.iter().map(|own| structure(param, own)).collect(),
        _ => Err(maps.is_not("maps")),
    };
    all.map(Object::list)
}

/// Returns a microstructure in `Param->DeformMV`. A regular one is a list of its tiles, with u running fastest, and
/// then of the parts of its shells, which are named SHELL. Each tile has its indices in the attribute `MSIndex`. The
/// image of a spline is exact and keeps its parameters. An implicit one is its zero set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroStructComposition(Param: *mut UserMicroParamStruct) -> *mut IPObjectStruct {
    call("UserMicroStructComposition", || {
        let param = *read_struct(Param, "the parameters")?;
        give(structure(&param, &param.DeformMV.value()?.tensor)?)
    })
}

/// As `UserMicroStructComposition`, in each spline of `DeformMVs`. The result has the same tree of lists. For NULL,
/// `Param->DeformMV` is the map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroStructComposition2(
    Param: *mut UserMicroParamStruct,
    DeformMVs: *const IPObjectStruct,
) -> *mut IPObjectStruct {
    call("UserMicroStructComposition2", || {
        let param = *read_struct(Param, "the parameters")?;
        give(if DeformMVs.is_null() {
            structure(&param, &param.DeformMV.value()?.tensor)?
        } else {
            structures(&param, &resolved(DeformMVs)?)?
        })
    })
}

/// Returns the list of the tiles of `Param->U.RegularBiFurcationParam`, layer after layer, and then of the parts of its
/// shells. The attribute `MSTopology` of a tile is the place of its kind. Tiles of polygons that fork can have a shell
/// only at the two ends of `SubdDir`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroRegularBifurcationTiling(Param: *const UserMicroParamStruct) -> *mut IPObjectStruct {
    call("UserMicroRegularBifurcationTiling", || {
        let param = read_struct(Param, "the parameters")?;
        give(forking(param, &param.DeformMV.value()?.tensor)?)
    })
}

/// Frees the map and the tiles of the parameters, and their arrays of steps, which must come from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroStructParamFree(MSParam: *mut UserMicroParamStruct, FreeSelf: c_int) {
    call("UserMicroStructParamFree", || {
        let Some(param) = MSParam.as_mut() else { return Ok(()) };
        std::mem::take(&mut param.DeformMV).free()?;
        if param.TilingType & KIND == USER_MICRO_TILE_REGULAR {
            let steps = std::mem::take(&mut param.U.RegularParam.TilingSteps);
            (0..steps.len()).filter(|&i| !steps[..i].contains(&steps[i])).for_each(|i| libc::free(steps[i].cast()));
            free_list(std::mem::take(&mut param.U.RegularParam.Tile))?;
        } else if param.TilingType & KIND == USER_MICRO_TILE_BIFURCATION_REGULAR {
            let tiles = std::mem::take(&mut param.U.RegularBiFurcationParam.TileTopologies);
            (0..tiles.len()).filter(|&i| !tiles[..i].contains(&tiles[i])).try_for_each(|i| tiles[i].free())?;
        }
        libc::free(if FreeSelf != 0 { MSParam.cast() } else { null_mut() });
        Ok(())
    })
}

/// Writes the tiles of a regular microstructure that lie beyond the least and the greatest u, v and w of one, or NULL,
/// and returns `Neighbors`. They stay the list's. `DeformMVPeriodic` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroTileFindNeighbors(
    Tile: *const IPObjectStruct,
    TileList: *const IPObjectStruct,
    DeformMV: *const MvarMVStruct,
    DeformMVPeriodic: *const CagdBType,
    Neighbors: *mut *mut IPObjectStruct,
) -> *mut *mut IPObjectStruct {
    call("UserMicroTileFindNeighbors", || {
        let read = |node: Node, name: &str| Ok(read_attributes(node.attributes.get())?.reals::<3>(name));
        let (index, counts) = (read(Tile.node()?, regular::INDEX)?, read(Tile.node()?, regular::COUNTS)?);
        let (index, counts) =
            index.zip(counts).ok_or_else(|| error!(Attribute, "the tile is not from a regular microstructure"))?;
        ensure!(matches!(TileList.state()?.content, Content::List(_)), NotGeometry, "the tiles are not a list");
        let parameters = DeformMV.value()?.parameters();
        let flags = raw::slice(DeformMVPeriodic, if DeformMVPeriodic.is_null() { 0 } else { parameters }, "the flags")?;
        let list = TileList.node()?;
        let mut found = [null_mut(); 6];
        for (own, wanted) in found.iter_mut().zip(regular::neighbours(
            index,
            counts,
            [0, 1, 2].map(|i| flags.get(i).is_some_and(|&flag| flag != 0)),
        )) {
            let Some([i, j, k]) = wanted else { continue };
            // In a list that is as it was made, the place of a tile follows from its indices.
            let likely = (i + counts[0] * (j + counts[1] * k)) as usize;
            let mut members = std::iter::once(likely).chain(0..list.part_count()).filter_map(|place| list.part(place));
            *own = Node::pointer_or_null(members.find(|&node| read(node, regular::INDEX).is_ok_and(|at| at == wanted)));
        }
        raw::put_all(Neighbors, &found).map(|()| Neighbors)
    })
}
