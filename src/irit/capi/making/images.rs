//! Models that show images along the axes. Images are PNG, PPM or PGM files. The first is on the XZ plane, the second
//! on the YZ plane and the third on the XY plane, each upright along the second of those axes.

use super::prelude::*;
use super::{chosen, shape};
use crate::toolkit::images::blobs::{Cloud, Sites, Statue, Tint};
use crate::toolkit::images::{Dither, Spread, scaled};
use crate::toolkit::shop::positive;
use formats::io::raster::Raster;
use kernel::math::Random;

pub type User3DSpreadType = c_int;
pub const USER_3D_SPREAD_RANDOM: User3DSpreadType = 0;
pub const USER_3D_SPREAD_DIAG_PLANE: User3DSpreadType = 1;
pub const USER_3D_SPREAD_DIAG_PLANE2: User3DSpreadType = 2;
pub const USER_3D_SPREAD_ANTI_DIAG_PLANE: User3DSpreadType = 3;
pub const USER_3D_SPREAD_ANTI_DIAG_PLANE2: User3DSpreadType = 4;
pub const USER_3D_SPREAD_ANTI_DIAG_PLANE3: User3DSpreadType = 5;
pub const USER_3D_SPREAD_DISCONT2PLANE: User3DSpreadType = 6;
pub const USER_3D_SPREAD_DISCONT4PLANE: User3DSpreadType = 7;

pub type UserImgShd3dBlobColorType = c_int;
pub const USER_IMG_SHD_3D_BLOB_NO_COLOR: UserImgShd3dBlobColorType = 0;
pub const USER_IMG_SHD_3D_BLOB_GRAY_LEVEL: UserImgShd3dBlobColorType = 1;
pub const USER_IMG_SHD_3D_BLOB_COLOR: UserImgShd3dBlobColorType = 2;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct IrtImgPixelStruct {
    pub r: IrtBType,
    pub g: IrtBType,
    pub b: IrtBType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct IrtImgRGBAPxlStruct {
    pub r: IrtBType,
    pub g: IrtBType,
    pub b: IrtBType,
    pub a: IrtBType,
}

fn read_spread(code: User3DSpreadType) -> Result<Spread> {
    let along = |is_falling, start| Spread::Diagonal { is_falling, start };
    let all = [
        Spread::Random,
        along(false, 0),
        along(false, 2),
        along(true, 0),
        along(true, 2),
        along(true, 3),
        Spread::Planes(2),
        Spread::Planes(4),
    ];
    chosen(&all, code, "the method of spreading")
}

/// The first `needed` images, and the others unless their names are NULL or empty.
unsafe fn load(names: &[*const c_char], needed: usize) -> Result<Vec<Raster>> {
    let given = names.iter().enumerate().filter(|&(i, name)| i < needed || !name.is_null() && **name != 0);
    given.map(|(_, &name)| Raster::load(raw::path(name)?)).collect()
}

/// `options` are the size, the width, the negation, the contrast and the spread.
unsafe fn dither(
    images: &[Raster],
    options: [c_int; 5],
    radius: f64,
    penalty: *mut f64,
) -> Result<*mut IPObjectStruct> {
    let [cells, reach, negates, layers, spread] = options;
    ensure!((1..=4).contains(&cells), Range, "the size of dithering, {cells}, is not between 1 and 4");
    let (reach, layers, radius) =
        (reach.max(0) as usize, raw::count(layers, "rounds of contrast")?, raw::size(radius, "the radius")?);
    let own = Dither { cells: cells as usize, reach, is_negative: negates != 0, layers, spread: read_spread(spread)? };
    let (points, lacking) = own.points(images)?;
    raw::offer(penalty, lacking);
    give(if radius > 0.0 { Dither::spheres(&points, radius)? } else { Object::from_points(points) })
}

fn sites(resolution: c_int, spread: User3DSpreadType, is_negative: c_int, intensity: f64, least: f64) -> Result<Sites> {
    Ok(Sites {
        resolution: raw::count(resolution, "blobs in a row")?,
        spread: read_spread(spread)?,
        is_negative: is_negative != 0,
        intensity: raw::size(intensity, "the intensity")?,
        least: raw::size(least, "the least intensity")?,
    })
}

fn statue(
    images: &[Raster],
    sites: Sites,
    blob: *const IPObjectStruct,
    [has_uvs, tint, is_merged]: [c_int; 3],
) -> Result<*mut IPObjectStruct> {
    let blob = (!blob.is_null()).then(|| shape(blob)).transpose()?;
    let tint = chosen(&[Tint::None, Tint::Gray, Tint::Colour], tint, "the method of colouring")?;
    give(Statue { sites, blob: blob.as_ref(), tint, has_uvs: has_uvs != 0, is_merged: is_merged != 0 }.build(images)?)
}

unsafe fn cloud(spacing: *const f64, jitter: *const f64, is_round: bool) -> Result<Cloud> {
    Ok(Cloud {
        spacing: raw::point(spacing, "the spacing")?,
        jitter: raw::point(jitter, "the random factors")?,
        is_round,
    })
}

unsafe fn tile(shares: [f64; 3], cloud: Cloud) -> Result<*mut IPPolygonStruct> {
    let shares = raw::array::<3>(shares.as_ptr(), "an intensity")?.map(|own| (own >= 0.0).then_some(own));
    give(Polygon::open(cloud.points(shares, &mut Random(1))?))
}

fn read_size(size: c_int, most: c_int) -> Result<usize> {
    ensure!((1..=most).contains(&size), Range, "the size, {size}, is not between 1 and {most}");
    Ok(size as usize)
}

fn give_numbers(numbers: &[usize]) -> Result<*mut c_int> {
    raw::block(&numbers.iter().map(|&own| own as c_int).collect::<Vec<_>>())
}

/// Returns a new image of (`OutMaxX` + 1) by (`OutMaxY` + 1) pixels, for `IritFree`. The old pixels are the control
/// points of a B-spline, which is sampled from corner to corner.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IrtImgScaleImage(
    InImage: *mut IrtImgPixelStruct,
    InMaxX: c_int,
    InMaxY: c_int,
    InAlpha: c_int,
    OutMaxX: c_int,
    OutMaxY: c_int,
    Order: c_int,
) -> *mut IrtImgPixelStruct {
    call("IrtImgScaleImage", || {
        let size = |last: [c_int; 2]| {
            let size = last.map(|own| usize::try_from(own).map_or(0, |own| own + 1));
            let own = (1..=raw::MOST_ITEMS / 2).contains(&(size[0] * size[1])).then_some(size);
            own.ok_or_else(|| error!(Range, "an image cannot end at the pixel {last:?}"))
                .coded(USER_ERR_INVALID_IMAGE_SIZE)
        };
        let (given, wanted, channels) =
            (size([InMaxX, InMaxY])?, size([OutMaxX, OutMaxY])?, 3 + usize::from(InAlpha != 0));
        let bytes = raw::slice(InImage.cast::<u8>(), given[0] * given[1] * channels, "the image")?;
        raw::block(&scaled(bytes, given, channels, wanted, Order.max(0) as usize)?).map(<*mut u8>::cast)
    })
}

/// Returns points whose shadows along y and x are two dithered images, in a cube of a unit for each pixel; or a list
/// of icosahedra about them. White is full, or with `Negate` black. A point's x and y differ by fewer than
/// `MatchWidth` pixels, unless that spans a row. `AccumPenalty` gets the sum of the gray that the shadows lack.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn User3DDither2Images(
    Image1Name: *const c_char,
    Image2Name: *const c_char,
    DitherSize: c_int,
    MatchWidth: c_int,
    Negate: c_int,
    AugmentContrast: c_int,
    SpreadMethod: User3DSpreadType,
    SphereRad: IrtRType,
    AccumPenalty: *mut IrtRType,
) -> *mut IPObjectStruct {
    call("User3DDither2Images", || {
        let options = [DitherSize, MatchWidth, Negate, AugmentContrast, SpreadMethod];
        dither(&load(&[Image1Name, Image2Name], 2)?, options, SphereRad, AccumPenalty)
    })
}

/// As `User3DDither2Images`, with a third image if it is named. With three, `MatchWidth` is counted from the pixel
/// whose y is x + z, wrapped around the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn User3DDither3Images(
    Image1Name: *const c_char,
    Image2Name: *const c_char,
    Image3Name: *const c_char,
    DitherSize: c_int,
    MatchWidth: c_int,
    Negate: c_int,
    AugmentContrast: c_int,
    SpreadMethod: User3DSpreadType,
    SphereRad: IrtRType,
    AccumPenalty: *mut IrtRType,
) -> *mut IPObjectStruct {
    call("User3DDither3Images", || {
        let options = [DitherSize, MatchWidth, Negate, AugmentContrast, SpreadMethod];
        dither(&load(&[Image1Name, Image2Name, Image3Name], 2)?, options, SphereRad, AccumPenalty)
    })
}

/// As `User3DDither3Images`, but the third image is needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn User3DDither3Images2(
    Image1Name: *const c_char,
    Image2Name: *const c_char,
    Image3Name: *const c_char,
    DitherSize: c_int,
    MatchWidth: c_int,
    Negate: c_int,
    AugmentContrast: c_int,
    SpreadMethod: User3DSpreadType,
    SphereRad: IrtRType,
    AccumPenalty: *mut IrtRType,
) -> *mut IPObjectStruct {
    call("User3DDither3Images2", || {
        let options = [DitherSize, MatchWidth, Negate, AugmentContrast, SpreadMethod];
        dither(&load(&[Image1Name, Image2Name, Image3Name], 3)?, options, SphereRad, AccumPenalty)
    })
}

/// Moves each vertex of a chain at random along x and y, by less than a tenth of a pixel, and returns the chain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn User3DDitherSetXYTranslations(Vrtcs: *mut IPVertexStruct) -> *mut IPVertexStruct {
    call("User3DDitherSetXYTranslations", || {
        /// It keeps a point in its cell when a pixel has four along each side.
        const MOST_SHIFT: f64 = 0.1;
        let mut dice = Random(1);
        for handle in Vrtcs.nodes()?.into_iter().map(Node::pointer::<IPVertexStruct>) {
            let own = handle.value()?;
            handle.assign(Vertex {
                point: own.point + MOST_SHIFT * DVec3::new(dice.signed(), dice.signed(), 0.0),
                ..own
            })?;
        }
        Ok(Vrtcs)
    })
}

/// Returns the numbers from 0 to `Size` - 1 in the order of a spread, for `IritFree`.
#[unsafe(no_mangle)]
pub extern "C" fn User3DMicroBlobsCreateRandomVector(
    Size: c_int,
    BlobSpreadMethod: User3DSpreadType,
    FirstVec: IrtBType,
) -> *mut c_int {
    call("User3DMicroBlobsCreateRandomVector", || {
        give_numbers(&read_spread(BlobSpreadMethod)?.permutation(read_size(Size, 10_000_000)?, FirstVec != 0))
    })
}

/// Returns rows in which no row and no column has a number twice. Each row, and the array of them, is for `IritFree`.
#[unsafe(no_mangle)]
pub extern "C" fn User3DMicroBlobsCreateRandomMatrix(
    Size: c_int,
    BlobSpreadMethod: User3DSpreadType,
) -> *mut *mut c_int {
    call("User3DMicroBlobsCreateRandomMatrix", || {
        let square = read_spread(BlobSpreadMethod)?.square(read_size(Size, 8192)?);
        raw::block(&square.iter().map(|row| give_numbers(row)).collect::<Result<Vec<_>>>()?)
    })
}

/// Returns the points of a lattice in an ellipsoid, each of whose shadows is that share of the unit sphere's. A
/// negative intensity leaves its shadow free. Each point is then moved at random, but stays within ±1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn User3DMicroBlobsTiling(
    XZIntensity: IrtRType,
    YZIntensity: IrtRType,
    XYIntensity: IrtRType,
    MicroBlobSpacing: ConstIrtVecTypeArg,
    RandomFactors: ConstIrtVecTypeArg,
) -> *mut IPPolygonStruct {
    call("User3DMicroBlobsTiling", || {
        tile([XZIntensity, YZIntensity, XYIntensity], cloud(MicroBlobSpacing, RandomFactors, true)?)
    })
}

/// As `User3DMicroBlobsTiling`, in a box.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn User3DMicroBlobsTiling2(
    XZIntensity: IrtRType,
    YZIntensity: IrtRType,
    XYIntensity: IrtRType,
    MicroBlobSpacing: ConstIrtVecTypeArg,
    RandomFactors: ConstIrtVecTypeArg,
) -> *mut IPPolygonStruct {
    call("User3DMicroBlobsTiling2", || {
        tile([XZIntensity, YZIntensity, XYIntensity], cloud(MicroBlobSpacing, RandomFactors, false)?)
    })
}

/// Returns an object of lists of points: one as `User3DMicroBlobsTiling` makes it for each pixel that is not empty, or
/// one of them all. The third image is optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn User3DMicroBlobsFrom3Images(
    Image1Name: *const c_char,
    Image2Name: *const c_char,
    Image3Name: *const c_char,
    BlobSpreadMethod: User3DSpreadType,
    Intensity: IrtRType,
    MicroBlobSpacing: ConstIrtVecTypeArg,
    RandomFactors: ConstIrtVecTypeArg,
    Resolution: c_int,
    Negative: c_int,
    CubeSize: IrtRType,
    MergePts: c_int,
) -> *mut IPObjectStruct {
    call("User3DMicroBlobsFrom3Images", || {
        let (images, own) =
            (load(&[Image1Name, Image2Name, Image3Name], 2)?, cloud(MicroBlobSpacing, RandomFactors, true)?);
        let clouds = sites(Resolution, BlobSpreadMethod, Negative, Intensity, 0.0)?.clouds(
            &images,
            &own,
            positive(CubeSize, "the cube's size")?,
        )?;
        let clouds = if MergePts != 0 { vec![clouds.concat()] } else { clouds };
        give(Content::Polygons(
            PolyKind::Points,
            clouds.into_iter().filter(|own| !own.is_empty()).map(Polygon::open).collect(),
        ))
    })
}

/// Returns a list of blobs in the unit cube, or one object of their polygons. Each is scaled along x and y so that it
/// covers its pixel of each image by that pixel's gray times `Intensity`. Vertices get "uvvals" in their image, or
/// else "rgb" if a colour is asked for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMake3DStatueFrom2Images(
    Image1Name: *const c_char,
    Image2Name: *const c_char,
    DoTexture: c_int,
    Blob: *const IPObjectStruct,
    BlobSpreadMethod: User3DSpreadType,
    BlobColorMethod: UserImgShd3dBlobColorType,
    Resolution: c_int,
    Negative: c_int,
    Intensity: IrtRType,
    MinIntensity: IrtRType,
    MergePolys: c_int,
) -> *mut IPObjectStruct {
    call("UserMake3DStatueFrom2Images", || {
        let sites = sites(Resolution, BlobSpreadMethod, Negative, Intensity, MinIntensity)?;
        statue(&load(&[Image1Name, Image2Name], 2)?, sites, Blob, [DoTexture, BlobColorMethod, MergePolys])
    })
}

/// As `UserMake3DStatueFrom2Images`, for three images. Each of a blob's three polygons or objects is scaled for the
/// image that it faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMake3DStatueFrom3Images(
    Image1Name: *const c_char,
    Image2Name: *const c_char,
    Image3Name: *const c_char,
    DoTexture: c_int,
    Blob: *const IPObjectStruct,
    BlobSpreadMethod: User3DSpreadType,
    BlobColorMethod: UserImgShd3dBlobColorType,
    Resolution: c_int,
    Negative: c_int,
    Intensity: IrtRType,
    MinIntensity: IrtRType,
    MergePolys: c_int,
) -> *mut IPObjectStruct {
    call("UserMake3DStatueFrom3Images", || {
        let sites = sites(Resolution, BlobSpreadMethod, Negative, Intensity, MinIntensity)?;
        statue(&load(&[Image1Name, Image2Name, Image3Name], 3)?, sites, Blob, [DoTexture, BlobColorMethod, MergePolys])
    })
}
