//! The eight semi-regular tilings and their duals.

use super::prelude::*;
use crate::toolkit::lattices::tiling::semiregular::{self, Figure, Form};

/// Each polygon of one period is a closed curve, a surface, or a trivariate as high as an edge is long. The tile is a
/// list of them with its vectors, for `UserPackTileCreateTileObject`.
pub type UserTileSemiRegType = c_int;
pub const USER_TILE_SEM_REG_UNIVARIATE: UserTileSemiRegType = 0;
pub const USER_TILE_SEM_REG_BIVARIATE: UserTileSemiRegType = 1;
pub const USER_TILE_SEM_REG_TRIVARIATE: UserTileSemiRegType = 2;

/// A dual has a cell about each vertex: a closed curve, an open curve across each polygon, a surface or a trivariate.
/// `Indent` is the share of each edge that is left between two cells, and `CrvAmt` the share of their sides that curves
/// around their corners. With both 0 the cells are the dual tiling's polygons.
pub type UserTileSemiRegDualType = c_int;
pub const USER_TILE_SEM_REG_UNIVARIATE_CLOSED: UserTileSemiRegDualType = 0;
pub const USER_TILE_SEM_REG_UNIVARIATE_OPEN: UserTileSemiRegDualType = 1;
pub const USER_TILE_SEM_REG_BIVARIATE_SURF: UserTileSemiRegDualType = 2;
pub const USER_TILE_SEM_REG_TRVARIATE_EXTRUDE: UserTileSemiRegDualType = 3;

fn form(forms: &[Form], code: c_int) -> Result<Form> {
    forms.get(code as usize).copied().ok_or_else(|| error!(Range, "{code} is not a type of tile"))
}

fn primal(figure: Figure, code: c_int, size: f64) -> Result<*mut IPObjectStruct> {
    let form = form(&[Form::Outlines, Form::Surfaces, Form::Prisms], code)?;
    give(semiregular::primal(figure, form, raw::size(size, "the size")?)?)
}

fn dual(figure: Figure, code: c_int, [size, indent, rounding]: [f64; 3]) -> Result<*mut IPObjectStruct> {
    let form = form(&[Form::Outlines, Form::Arcs, Form::Surfaces, Form::Prisms], code)?;
    give(semiregular::dual(figure, form, raw::size(size, "the size")?, indent, rounding)?)
}

/// Returns one period of the tiling 3.12.12.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi12312(TileType: UserTileSemiRegType, TileSize: CagdRType) -> *mut IPObjectStruct {
    call("UserTile2DSemi12312", || primal(Figure::T3_12_12, TileType, TileSize))
}

/// Returns one period of the dual of the tiling 3.12.12.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi12312D(
    TileType: UserTileSemiRegDualType,
    TileSize: CagdRType,
    Indent: CagdRType,
    CrvAmt: CagdRType,
) -> *mut IPObjectStruct {
    call("UserTile2DSemi12312D", || dual(Figure::T3_12_12, TileType, [TileSize, Indent, CrvAmt]))
}

/// Returns one period of the tiling 4.6.12.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi1246(TileType: UserTileSemiRegType, TileSize: CagdRType) -> *mut IPObjectStruct {
    call("UserTile2DSemi1246", || primal(Figure::T4_6_12, TileType, TileSize))
}

/// Returns one period of the dual of the tiling 4.6.12.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi1246D(
    TileType: UserTileSemiRegDualType,
    TileSize: CagdRType,
    Indent: CagdRType,
    CrvAmt: CagdRType,
) -> *mut IPObjectStruct {
    call("UserTile2DSemi1246D", || dual(Figure::T4_6_12, TileType, [TileSize, Indent, CrvAmt]))
}

/// Returns one period of the tiling 3.3.3.3.6.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi33336(TileType: UserTileSemiRegType, TileSize: CagdRType) -> *mut IPObjectStruct {
    call("UserTile2DSemi33336", || primal(Figure::T3_3_3_3_6, TileType, TileSize))
}

/// Returns one period of the dual of the tiling 3.3.3.3.6.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi33336D(
    TileType: UserTileSemiRegDualType,
    TileSize: CagdRType,
    Indent: CagdRType,
    CrvAmt: CagdRType,
) -> *mut IPObjectStruct {
    call("UserTile2DSemi33336D", || dual(Figure::T3_3_3_3_6, TileType, [TileSize, Indent, CrvAmt]))
}

/// Returns one period of the tiling 3.3.4.3.4.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi43433(TileType: UserTileSemiRegType, TileSize: CagdRType) -> *mut IPObjectStruct {
    call("UserTile2DSemi43433", || primal(Figure::T3_3_4_3_4, TileType, TileSize))
}

/// Returns one period of the dual of the tiling 3.3.4.3.4.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi43433D(
    TileType: UserTileSemiRegDualType,
    TileSize: CagdRType,
    Indent: CagdRType,
    CrvAmt: CagdRType,
) -> *mut IPObjectStruct {
    call("UserTile2DSemi43433D", || dual(Figure::T3_3_4_3_4, TileType, [TileSize, Indent, CrvAmt]))
}

/// Returns one period of the tiling 3.4.6.4.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi4346(TileType: UserTileSemiRegType, TileSize: CagdRType) -> *mut IPObjectStruct {
    call("UserTile2DSemi4346", || primal(Figure::T3_4_6_4, TileType, TileSize))
}

/// Returns one period of the dual of the tiling 3.4.6.4.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi4346D(
    TileType: UserTileSemiRegDualType,
    TileSize: CagdRType,
    Indent: CagdRType,
    CrvAmt: CagdRType,
) -> *mut IPObjectStruct {
    call("UserTile2DSemi4346D", || dual(Figure::T3_4_6_4, TileType, [TileSize, Indent, CrvAmt]))
}

/// Returns one period of the tiling 3.3.3.4.4.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi44333(TileType: UserTileSemiRegType, TileSize: CagdRType) -> *mut IPObjectStruct {
    call("UserTile2DSemi44333", || primal(Figure::T3_3_3_4_4, TileType, TileSize))
}

/// Returns one period of the dual of the tiling 3.3.3.4.4.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi44333D(
    TileType: UserTileSemiRegDualType,
    TileSize: CagdRType,
    Indent: CagdRType,
    CrvAmt: CagdRType,
) -> *mut IPObjectStruct {
    call("UserTile2DSemi44333D", || dual(Figure::T3_3_3_4_4, TileType, [TileSize, Indent, CrvAmt]))
}

/// Returns one period of the tiling 3.6.3.6.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi6363(TileType: UserTileSemiRegType, TileSize: CagdRType) -> *mut IPObjectStruct {
    call("UserTile2DSemi6363", || primal(Figure::T3_6_3_6, TileType, TileSize))
}

/// Returns one period of the dual of the tiling 3.6.3.6.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi6363D(
    TileType: UserTileSemiRegDualType,
    TileSize: CagdRType,
    Indent: CagdRType,
    CrvAmt: CagdRType,
) -> *mut IPObjectStruct {
    call("UserTile2DSemi6363D", || dual(Figure::T3_6_3_6, TileType, [TileSize, Indent, CrvAmt]))
}

/// Returns one period of the tiling 4.8.8.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi848(TileType: UserTileSemiRegType, TileSize: CagdRType) -> *mut IPObjectStruct {
    call("UserTile2DSemi848", || primal(Figure::T4_8_8, TileType, TileSize))
}

/// Returns one period of the dual of the tiling 4.8.8.
#[unsafe(no_mangle)]
pub extern "C" fn UserTile2DSemi848D(
    TileType: UserTileSemiRegDualType,
    TileSize: CagdRType,
    Indent: CagdRType,
    CrvAmt: CagdRType,
) -> *mut IPObjectStruct {
    call("UserTile2DSemi848D", || dual(Figure::T4_8_8, TileType, [TileSize, Indent, CrvAmt]))
}
