//! The structs that describe a microstructure.

use super::prelude::*;

pub type UserMicroTilingType = c_int;
pub const USER_MICRO_TILE_REGULAR: UserMicroTilingType = 1;
pub const USER_MICRO_TILE_FUNCTIONAL: UserMicroTilingType = 2;
pub const USER_MICRO_TILE_RANDOM: UserMicroTilingType = 3;
pub const USER_MICRO_TILE_BIFURCATION_RANDOM: UserMicroTilingType = 4;
pub const USER_MICRO_TILE_BIFURCATION_REGULAR: UserMicroTilingType = 5;
/// Added to a tiling's type: rational splines are interpolated by polynomial ones.
pub const USER_MICRO_TILE_FORCE_POLY: UserMicroTilingType = 256;
/// Added to a tiling's type: as an `ApproxLowOrder` of 3.
pub const USER_MICRO_TILE_FORCE_QUADRATIC: UserMicroTilingType = 512;
/// Added to a tiling's type: as an `ApproxLowOrder` of 4.
pub const USER_MICRO_TILE_FORCE_CUBIC: UserMicroTilingType = 1024;

pub const USER_MICRO_BIT_SHELL_UMIN: c_int = 1;
pub const USER_MICRO_BIT_SHELL_UMAX: c_int = 2;
pub const USER_MICRO_BIT_SHELL_VMIN: c_int = 4;
pub const USER_MICRO_BIT_SHELL_VMAX: c_int = 8;
pub const USER_MICRO_BIT_SHELL_WMIN: c_int = 16;
pub const USER_MICRO_BIT_SHELL_WMAX: c_int = 32;
pub const USER_MICRO_BIT_SHELL_ALL: c_int = 63;
pub const USER_MICRO_BIT_CAP_UMIN: c_int = 64;
pub const USER_MICRO_BIT_CAP_UMAX: c_int = 128;
pub const USER_MICRO_BIT_CAP_VMIN: c_int = 256;
pub const USER_MICRO_BIT_CAP_VMAX: c_int = 512;
pub const USER_MICRO_BIT_CAP_WMIN: c_int = 1024;
pub const USER_MICRO_BIT_CAP_WMAX: c_int = 2048;
pub const USER_MICRO_BIT_CAP_ALL: c_int = 4032;
/// A rim of a tile that does not close is left uncovered, and is no error.
pub const USER_MICRO_BIT_ALLOW_OPEN_BNDRY: c_int = 4096;

pub struct UserMicro2TilingStruct {}
pub type UserMicro2TilingStructPtr = *mut UserMicro2TilingStruct;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroTileStruct {
    pub Pnext: *mut UserMicroTileStruct,
    pub Attr: *mut IPAttributeStruct,
    pub Geom: *mut IPObjectStruct,
}

/// Where a tile is. Its piece of the map is a knot span, or the whole domain under `GlobalPlacement`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroPreProcessTileCBStruct {
    /// The tile's cell, in coordinates that run from 0 to 1 over its piece.
    pub TileLclDmnMin: [f64; 19],
    pub TileLclDmnMax: [f64; 19],
    /// The piece, in the map's parameters.
    pub DefMapDmnMin: [f64; 19],
    pub DefMapDmnMax: [f64; 19],
    /// Counted over the whole map.
    pub TileIdxs: [c_int; 19],
    pub NumOfTiles: [c_int; 19],
    pub NumBranchesUV: [c_int; 2],
    /// From the unit cube to the cell.
    pub Mat: IrtHmgnMatType,
    pub CBFuncData: *mut c_void,
}

/// The same fields as before the tile is mapped.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroPostProcessTileCBStruct {
    pub TileLclDmnMin: [f64; 19],
    pub TileLclDmnMax: [f64; 19],
    pub DefMapDmnMin: [f64; 19],
    pub DefMapDmnMax: [f64; 19],
    pub TileIdxs: [c_int; 19],
    pub NumOfTiles: [c_int; 19],
    pub NumBranchesUV: [c_int; 2],
    pub Mat: IrtHmgnMatType,
    pub CBFuncData: *mut c_void,
}

/// Gets a copy of the tile in its cell, or NULL if there is no tile, and returns what is to be mapped, or NULL for
/// nothing. A tile that it makes in the unit cube must be moved by `Mat`. It keeps neither object.
pub type UserMicroPreProcessTileCBFuncType = Option<
    unsafe extern "C" fn(
        Tile: *mut IPObjectStruct,
        CBData: *mut UserMicroPreProcessTileCBStruct,
    ) -> *mut IPObjectStruct,
>;

/// Gets the mapped tile, and returns what takes its place, or NULL for nothing. It keeps neither object.
pub type UserMicroPostProcessTileCBFuncType = Option<
    unsafe extern "C" fn(
        Tile: *mut IPObjectStruct,
        CBData: *mut UserMicroPostProcessTileCBStruct,
    ) -> *mut IPObjectStruct,
>;

/// Returns the value of one control point. One that two tiles share is asked for once, as the first of the later tile.
pub type UserMicroFunctionalTileCBFuncType = Option<
    unsafe extern "C" fn(
        Tiling: UserMicro2TilingStructPtr,
        TileIndex: *const c_int,
        CPGlobalIndex: *const c_int,
        CPIndexInTile: *const c_int,
    ) -> CagdRType,
>;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroRegularParamStruct {
    /// A list of one tile, of one for each layer along w, or of three: for the first layer, the inner ones and the
    /// last.
    pub Tile: *mut UserMicroTileStruct,
    /// Whether only control points are mapped.
    pub FFDeformApprox: CagdBType,
    /// TRUE if the steps are numbers of tiles; FALSE if they are their greatest lengths in the map's parameters.
    pub TilingStepMode: CagdBType,
    /// For each parameter: the length of the array, and then a step for each knot span, used in turn.
    pub TilingSteps: [*mut CagdRType; 19],
    pub ApprxTrimCrvsInShell: CagdBType,
    /// The length along w of the tiles at a jump of the map, over that of the others in their knot span; 0 for 1. They are
    /// those beside a jump along w, and the last layer before the map tears into branches along u or v.
    pub C0DiscontWScale: CagdRType,
    /// The longest side of a polygon, measured in the unit cube; 0 for no limit.
    pub MaxPolyEdgeLen: CagdRType,
    pub GlobalPlacement: CagdBType,
    pub PreProcessCBFunc: UserMicroPreProcessTileCBFuncType,
    pub PostProcessCBFunc: UserMicroPostProcessTileCBFuncType,
    pub CBFuncData: *mut c_void,
    /// With `HasParamTilePrm`, a `UserMicroParamTileBndryPrmStruct`: each cell gets a cross of its own, and `Tile` may be NULL.
    pub ParamTilePrm: *mut c_void,
    pub HasParamTilePrm: c_int,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroImplicitParamStruct {
    pub NumCells: [c_int; 3],
    pub Orders: [c_int; 3],
    pub NumCPInTile: [c_int; 3],
    pub MinCPValue: CagdRType,
    pub MaxCPValue: CagdRType,
    pub IsC1: CagdBType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroRandomParamStruct {
    pub TilesParams: UserMicroImplicitParamStruct,
    pub UseConnectivityGraph: CagdBType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroFunctionalParamStruct {
    pub TilesParams: UserMicroImplicitParamStruct,
    pub CBValueFunc: UserMicroFunctionalTileCBFuncType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroRandomBiFurcationParamStruct {
    pub Orders: [c_int; 3],
    pub NumCPInTile: [c_int; 3],
    pub SubdThreshold: CagdRType,
    pub RandomFactor: CagdRType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroRegularBiFurcationParamStruct {
    /// Tiles that run along z: plain, forking along x at the top, forking into four there, and forking along x at both
    /// ends. Those that the map does not need may be NULL, and so may the last.
    pub TileTopologies: [*mut IPObjectStruct; 4],
    /// The parameter along which the tiles run: 0, 1 or 2.
    pub SubdDir: c_int,
    pub FFDeformApprox: c_int,
    /// The longest side of a cell in space.
    pub SubdThreshold: CagdRType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub union UserMicroParamUnion {
    pub RegularParam: UserMicroRegularParamStruct,
    pub RandomParam: UserMicroRandomParamStruct,
    pub FunctionalParam: UserMicroFunctionalParamStruct,
    pub RandomBiFurcationParam: UserMicroRandomBiFurcationParamStruct,
    pub RegularBiFurcationParam: UserMicroRegularBiFurcationParamStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroParamStruct {
    pub DeformMV: *mut MvarMVStruct,
    pub TilingType: UserMicroTilingType,
    pub ShellCapBits: c_int,
    /// In space for a regular tiling, and in the unit cube for an implicit one.
    pub ShellThickness: CagdRType,
    /// 3 or 4 to interpolate each span of the result at that order; 0 for the exact result.
    pub ApproxLowOrder: c_int,
    pub U: UserMicroParamUnion,
}
