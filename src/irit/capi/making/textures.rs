//! Displacement textures.

use super::prelude::*;
use super::shape;
use crate::toolkit::texture::Tiling;
use formats::object::{Facets, Fineness};

fn tiling(tile: &Object, u: f64, v: f64, has_local_uvs: c_int, is_random: c_int) -> Tiling<'_> {
    Tiling { tile, counts: DVec2::new(u, v), has_local_uvs: has_local_uvs != 0, is_random: is_random != 0 }
}

/// Returns copies of a tile, bent over a surface. The tile's x and y, from 0 to 1, go to a cell of the domain, and its
/// z goes along the unit dS/du x dS/dv. A fraction of a tile is cut off. Vertices get "uvvals". The result is one
/// object of polygons, or a list with one for each leaf of a list. `Random` scatters as many tiles, alike in each run.
#[unsafe(no_mangle)]
pub extern "C" fn UserDDMPolysOverSrf(
    Srf: *const CagdSrfStruct,
    Texture: *const IPObjectStruct,
    UDup: IrtRType,
    VDup: IrtRType,
    LclUV: c_int,
    Random: c_int,
) -> *mut IPObjectStruct {
    call("UserDDMPolysOverSrf", || {
        give(tiling(&shape(Texture)?, UDup, VDup, LclUV, Random).over_surface(&*Srf.value()?)?)
    })
}

/// As `UserDDMPolysOverSrf`, with only the tiles whose cells are wholly on a trimmed surface.
#[unsafe(no_mangle)]
pub extern "C" fn UserDDMPolysOverTrimmedSrf(
    TSrf: *const TrimSrfStruct,
    Texture: *const IPObjectStruct,
    UDup: IrtRType,
    VDup: IrtRType,
    LclUV: c_int,
    Random: c_int,
) -> *mut IPObjectStruct {
    call("UserDDMPolysOverTrimmedSrf", || {
        give(tiling(&shape(Texture)?, UDup, VDup, LclUV, Random).over_trimmed(&TSrf.value()?)?)
    })
}

/// As `UserDDMPolysOverSrf`, over polygons whose vertices have "uvvals". The tile's z goes along their normals, to the
/// side of dS/du x dS/dv. A tile with a vertex that is not over the mesh is left out.
#[unsafe(no_mangle)]
pub extern "C" fn UserDDMPolysOverPolys(
    PlSrf: *const IPObjectStruct,
    Texture: *const IPObjectStruct,
    UDup: IrtRType,
    VDup: IrtRType,
    LclUV: c_int,
) -> *mut IPObjectStruct {
    call("UserDDMPolysOverPolys", || {
        let mesh = Facets { with_uvs: true, ..Facets::new(Fineness::Even(20.0))? }.object(&shape(PlSrf)?)?;
        let has_uvs = mesh.iter().flat_map(|own| &own.vertices).all(|own| own.attributes.get("uvvals").is_some());
        has_uvs
            .then_some(())
            .ok_or_else(|| error!(Attribute, "a vertex of the mesh has no uvvals"))
            .coded(USER_ERR_EXPCT_VRTX_UVS)?;
        give(tiling(&shape(Texture)?, UDup, VDup, LclUV, 0).over_mesh(&mesh)?)
    })
}
