//! The tiles of microstructures: their lists, and the ready-made ones.

use super::micro_types::*;
use super::prelude::*;
use super::resolved;
use crate::toolkit::lattices::micro::fork::fork;
use crate::toolkit::lattices::micro::regular::Cell;
use crate::toolkit::lattices::micro::tiles::{self, Mouth};

/// The tube at one face of a tile. The face's two directions are the other two axes, in order.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroTileBndryPrmStruct {
    /// Half the width of the tube.
    pub OuterRadius: CagdRType,
    /// That of its bore; 0 for none.
    pub InnerRadius: CagdRType,
    /// A factor on the radii along the second direction; 0 for 1.
    pub YScale: CagdRType,
    pub Circular: CagdBType,
    /// If all are positive, the thickness of a skin over the face at its corners, the first direction running fastest.
    pub Bndry: [CagdRType; 4],
    /// From 0 to 1: how much thicker the skin grows towards the tube.
    pub BndryShape: CagdRType,
    /// The shift of the tube from the middle of the face. Its part across the face is not used.
    pub FaceCenter: CagdPType,
}

/// Crosses whose tubes vary through a microstructure. Each spline has three parameters, and its domain is laid over the
/// grid of tiles. Its first coordinate, at the middle of a tile's face, takes the place of the field of that name in
/// `StaticTileParam`, so neighbours match. Any may be NULL.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserMicroParamTileBndryPrmStruct {
    pub OuterRadius: *const MvarMVStruct,
    pub InnerRadius: *const MvarMVStruct,
    /// A tube is round where this is positive.
    pub Circular: *const MvarMVStruct,
    pub BndryShape: *const MvarMVStruct,
    /// Its skin is put only on the faces at the border of the grid.
    pub StaticTileParam: UserMicroTileBndryPrmStruct,
}

/// What is read from a `UserMicroParamTileBndryPrmStruct`.
pub(super) struct GradedCross {
    usual: Mouth,
    outer: Option<Spline>,
    inner: Option<Spline>,
    roundness: Option<Spline>,
    bulk: Option<Spline>,
}

impl GradedCross {
    pub(super) unsafe fn read(given: *const UserMicroParamTileBndryPrmStruct) -> Result<Self> {
        let own = read_struct(given, "ParamTilePrm")?;
        let field = |pointer: *const MvarMVStruct| {
            let field: Option<Spline> = pointer.optional()?;
            let fits = field.as_ref().is_none_or(|own| own.parameters() == 3);
            ensure!(fits, Geometry, "a spline of ParamTilePrm does not have 3 parameters");
            Ok(field)
        };
        Ok(Self {
            usual: mouth(&own.StaticTileParam)?,
            outer: field(own.OuterRadius)?,
            inner: field(own.InnerRadius)?,
            roundness: field(own.Circular)?,
            bulk: field(own.BndryShape)?,
        })
    }

    /// The cross of one cell, in the unit cube.
    pub(super) fn tile(&self, cell: &Cell) -> Result<Object> {
        let mouth = |side: usize| {
            let middle = |axis: usize| if axis == side / 2 { (side % 2) as f64 } else { 0.5 };
            let share = |axis: usize| (cell.index[axis] as f64 + middle(axis)) / cell.counts[axis] as f64;
            let value = |field: &Option<Spline>| {
                field.as_ref().map(|own| own.values(&[0, 1, 2].map(|axis| own.range(axis).at(share(axis))))[0])
            };
            Some(Mouth {
                outer: value(&self.outer).unwrap_or(self.usual.outer),
                inner: value(&self.inner).unwrap_or(self.usual.inner),
                is_round: value(&self.roundness).map_or(self.usual.is_round, |own| own > 0.0),
                bulk: value(&self.bulk).unwrap_or(self.usual.bulk),
                skin: self.usual.skin.filter(|_| cell.touches(side)),
                ..self.usual
            })
        };
        tiles::cross(&std::array::from_fn(mouth)).map_err(|error| error.within(format!("tile {:?}", cell.index)))
    }
}

impl Listed for UserMicroTileStruct {
    type Value = (Attributes, Option<Object>);

    unsafe fn read(&self) -> Result<Self::Value> {
        Ok((read_attributes(self.Attr)?, self.Geom.optional()?))
    }

    fn make((attributes, object): Self::Value) -> Result<Self> {
        Ok(Self { Pnext: null_mut(), Attr: give_attributes(&attributes)?, Geom: object.map_or(Ok(null_mut()), give)? })
    }

    unsafe fn release(&self) -> Result<()> {
        self.Geom.free().and_then(|()| free_attributes(self.Attr))
    }
}

fn parsed(object: Object) -> Result<*mut UserMicroTileStruct> {
    let tiles = match object.members() {
        Ok([Object { content: Content::Number(count), .. }, rest @ ..]) => {
            ensure!(
                *count == rest.len() as f64 && !rest.is_empty(),
                Range,
                "the list announces {count} tiles, and has {}",
                rest.len()
            );
            rest.to_vec()
        }
        _ => vec![object],
    };
    give_list(tiles.into_iter().map(|own| (Attributes::default(), Some(own))))
}

unsafe fn mouth(given: *const UserMicroTileBndryPrmStruct) -> Result<Mouth> {
    let own = read_struct(given, "the parameters of a face")?;
    let skin = raw::array(own.Bndry.as_ptr(), "Bndry")?;
    let has_skin = skin.iter().any(|&own| own > 0.0);
    ensure!(
        !has_skin || skin.iter().all(|&own| own > 0.0),
        Range,
        "a skin needs a positive thickness at all four corners"
    );
    Ok(Mouth {
        outer: raw::size(own.OuterRadius, "OuterRadius")?,
        inner: raw::size(own.InnerRadius, "InnerRadius")?,
        stretch: if own.YScale == 0.0 { 1.0 } else { raw::size(own.YScale, "YScale")? },
        is_round: own.Circular != 0,
        skin: has_skin.then_some(skin),
        bulk: if has_skin { own.BndryShape } else { 0.0 },
        shift: raw::point(own.FaceCenter.as_ptr(), "FaceCenter")?,
    })
}

/// Returns a tile that takes over an object in the unit cube.
#[unsafe(no_mangle)]
pub extern "C" fn UserMicroTileNew(Geom: *mut IPObjectStruct) -> *mut UserMicroTileStruct {
    call("UserMicroTileNew", || {
        Node::require_loose(&[Geom.node()?])?;
        linked(&[UserMicroTileStruct { Pnext: null_mut(), Attr: null_mut(), Geom }])
    })
}

/// Returns a copy of one tile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroTileCopy(Tile: *const UserMicroTileStruct) -> *mut UserMicroTileStruct {
    call("UserMicroTileCopy", || give_list([read_struct(Tile, "the tile")?.read()?]))
}

/// Returns a copy of a list of tiles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroTileCopyList(Tile: *const UserMicroTileStruct) -> *mut UserMicroTileStruct {
    call("UserMicroTileCopyList", || give_list(read_list(Tile)?))
}

/// Frees one tile with its object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroTileFree(Tile: *mut UserMicroTileStruct) {
    call("UserMicroTileFree", || Tile.as_ref().map_or(Ok(()), |own| own.release()).map(|()| libc::free(Tile.cast())))
}

/// Frees a list of tiles with their objects.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroTileFreeList(Tile: *mut UserMicroTileStruct) {
    call("UserMicroTileFreeList", || free_list(Tile))
}

/// Returns a transformed copy of one tile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroTileTransform(
    Tile: *const UserMicroTileStruct,
    Mat: IrtHmgnMatTypeArg,
) -> *mut UserMicroTileStruct {
    call("UserMicroTileTransform", || {
        let ((attributes, object), matrix) = (read_struct(Tile, "the tile")?.read()?, read_matrix(Mat, "the matrix")?);
        give_list([(attributes, object.map(|own| own.transformed(&matrix)))])
    })
}

/// Returns a tile that holds a copy of an object. A list of a number and of that many objects gives a list of tiles.
#[unsafe(no_mangle)]
pub extern "C" fn UserMicroParseTileFromObj(IPObject: *mut IPObjectStruct) -> *mut UserMicroTileStruct {
    call("UserMicroParseTileFromObj", || parsed(resolved(IPObject)?))
}

/// As `UserMicroParseTileFromObj`, for what a file holds. The two flags are only hints: failures go to the handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroReadTileFromFile(
    FileName: *const c_char,
    Messages: c_int,
    MoreMessages: c_int,
) -> *mut UserMicroTileStruct {
    call("UserMicroReadTileFromFile", || {
        let _ = (Messages, MoreMessages);
        let mut objects = formats::object::resolved(&formats::io::itd::load(raw::path(FileName)?)?)?;
        ensure!(!objects.is_empty(), NoData, "the file holds no object");
        parsed(if objects.len() == 1 { objects.remove(0) } else { Object::list(objects) })
    })
}

/// Returns a list of trivariates: a hub, and a tube to each face whose parameters are not NULL. Round tubes are exact.
/// The skins of neighbouring faces overlap along their common edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicro3DCrossTile(
    UMinPrms: *const UserMicroTileBndryPrmStruct,
    UMaxPrms: *const UserMicroTileBndryPrmStruct,
    VMinPrms: *const UserMicroTileBndryPrmStruct,
    VMaxPrms: *const UserMicroTileBndryPrmStruct,
    WMinPrms: *const UserMicroTileBndryPrmStruct,
    WMaxPrms: *const UserMicroTileBndryPrmStruct,
) -> *mut IPObjectStruct {
    call("UserMicro3DCrossTile", || {
        let mut mouths = [None; 6];
        for (own, given) in mouths.iter_mut().zip([UMinPrms, UMaxPrms, VMinPrms, VMaxPrms, WMinPrms, WMaxPrms]) {
            *own = (!given.is_null()).then(|| mouth(given)).transpose()?;
        }
        give(tiles::cross(&mouths)?)
    })
}

/// Returns a list of trivariates, or of surfaces that are open at the three mouths: a tube from the bottom that forks
/// along x. The mouths are all hollow or all solid. The top has one skin, the mean of those that its two mouths have.
/// As surfaces, a skin is closed at its edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroBifurcate1to2Tile(
    WMinPrms: *const UserMicroTileBndryPrmStruct,
    WMax1Prms: *const UserMicroTileBndryPrmStruct,
    WMax2Prms: *const UserMicroTileBndryPrmStruct,
    SeparationGap: CagdRType,
    SaddleSize: CagdRType,
    Trivars: CagdBType,
) -> *mut IPObjectStruct {
    call("UserMicroBifurcate1to2Tile", || {
        let (gap, saddle) = (raw::size(SeparationGap, "the separation")?, raw::size(SaddleSize, "the saddle")?);
        give(fork([mouth(WMinPrms)?, mouth(WMax1Prms)?, mouth(WMax2Prms)?], gap, saddle, Trivars != 0)?)
    })
}

/// Returns a list of trivariates: four square bars along z, whose middles bow outward by the translation and are
/// scaled, and the crosses on which they stand. `BotTopCrossWidth` holds four widths, or is NULL for no arms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMicroZSpringTile(
    SpringOrder: c_int,
    SpringParams: *const CagdRType,
    BotTopCrossWidth: *const CagdRType,
    BotTopCrossHeight: CagdRType,
) -> *mut IPObjectStruct {
    call("UserMicroZSpringTile", || {
        let arms = if BotTopCrossWidth.is_null() { [0.0; 4] } else { raw::array(BotTopCrossWidth, "the widths")? };
        let (order, height) = (raw::count(SpringOrder, "the order")?, raw::real(BotTopCrossHeight, "the height")?);
        give(tiles::spring(order, raw::array(SpringParams, "the parameters of the springs")?, arms, height)?)
    })
}
