//! Dithering with wires.

use std::ffi::c_uint;

use super::prelude::*;
use crate::toolkit::images::{Ends, Stringing};
use formats::io::raster::Raster;

/// `Data` is red, green, blue and opacity from 0 to 1 for each pixel, row by row from the top. Of an image that the
/// library gives, `Data` and the struct are each for `IritFree`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct IritImgPrcssImgStruct {
    pub Height: c_uint,
    pub Width: c_uint,
    pub Data: *mut f32,
}

unsafe fn read_image(image: *const IritImgPrcssImgStruct) -> Result<Raster> {
    let own = read_struct(image, "the image")?;
    let size = [own.Width as usize, own.Height as usize];
    let values = raw::slice(own.Data, (size[0] * size[1]).saturating_mul(4), "the image's data")?;
    ensure!(values.iter().all(|value| value.is_finite()), Range, "the image holds a value that is not a number");
    Raster::from_samples(size, 4, &|i| f64::from(values[i]).clamp(0.0, 1.0)).coded(USER_ERR_INVALID_IMAGE_SIZE)
}

fn give_image(image: &Raster) -> Result<*mut IritImgPrcssImgStruct> {
    let pixels = image.pixels.chunks(image.size[0]).rev().flatten();
    let values: Vec<f32> = pixels.flat_map(|own| own.extend(1.0).to_array()).map(|own| own as f32).collect();
    raw::block(&[IritImgPrcssImgStruct {
        Height: image.size[1] as c_uint,
        Width: image.size[0] as c_uint,
        Data: raw::block(&values)?,
    }])
}

fn random(trials: c_int, is_free: c_int) -> Result<Ends> {
    Ok(Ends::Random { trials: raw::count(trials, "trials")?, is_free: is_free != 0 })
}

/// `factors` are the intensity, the two fairnesses and the importance of features.
unsafe fn string(
    images: [*mut IritImgPrcssImgStruct; 2],
    shadows: [*mut *mut IritImgPrcssImgStruct; 2],
    [wires, pins]: [c_int; 2],
    factors: [f32; 4],
    ends: Ends,
    is_coloured: bool,
) -> Result<*mut IPObjectStruct> {
    shadows.into_iter().for_each(|own| raw::offer(own, null_mut()));
    let [ink, first, second, edges] = factors.map(|own| raw::size(own.into(), "an intensity or a multiplier"));
    let (wires, pins) = (raw::count(wires, "lines")?, raw::count(pins, "pins")?);
    let own = Stringing { wires, pins, ends, ink: ink?, is_coloured, weights: [first?, second?], edges: edges? };
    let given = images[..1 + usize::from(!images[1].is_null())].iter().map(|&own| read_image(own));
    let (wires, drawn) = own.string(&given.collect::<Result<Vec<_>>>()?)?;
    for (output, image) in shadows.into_iter().zip(&drawn).filter(|own| !own.0.is_null()) {
        *output = give_image(image)?;
    }
    let coloured = |(colour, rgb): (usize, &str)| {
        Object::from_polylines(wires.iter().filter(|own| own.1 == colour).map(|own| Polygon::open(own.0)).collect())
            .with("rgb", rgb)
    };
    let all = ["255,0,0", "0,255,0", "0,0,255"]
        .into_iter()
        .enumerate()
        .filter(|own| wires.iter().any(|wire| wire.1 == own.0));
    give(if is_coloured { Object::list(all.map(coloured)) } else { coloured((0, "0,0,0")) })
}

/// Returns black wires between pins on the edges of the unit cube, whose shadows on the XY and the ZY plane look like
/// two images on white; `Image1` may be NULL. Each wire is the best of all pairs of pins, and darkens its pixels by
/// `LineIntensity`. The fairnesses weigh the images. The projections, which may be NULL, get the shadows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserWDDitherCombiBW(
    Image0: *mut IritImgPrcssImgStruct,
    Image1: *mut IritImgPrcssImgStruct,
    NumberOfLines: c_int,
    NumberOfPins: c_int,
    LineIntensity: f32,
    Projection0: *mut *mut IritImgPrcssImgStruct,
    Projection1: *mut *mut IritImgPrcssImgStruct,
    Fairness0: f32,
    Fairness1: f32,
    FeatureImportance: f32,
) -> *mut IPObjectStruct {
    call("UserWDDitherCombiBW", || {
        let factors = [LineIntensity, Fairness0, Fairness1, FeatureImportance];
        string(
            [Image0, Image1],
            [Projection0, Projection1],
            [NumberOfLines, NumberOfPins],
            factors,
            Ends::AllPins,
            false,
        )
    })
}

/// As `UserWDDitherCombiBW`, with red, green and blue wires whose light adds up on black: a list with an object for
/// each colour that is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserWDDitherCombiRGB(
    Image0: *mut IritImgPrcssImgStruct,
    Image1: *mut IritImgPrcssImgStruct,
    NumberOfLines: c_int,
    NumberOfPins: c_int,
    LineIntensity: f32,
    Projection0: *mut *mut IritImgPrcssImgStruct,
    Projection1: *mut *mut IritImgPrcssImgStruct,
    Fairness0: f32,
    Fairness1: f32,
    FeatureImportance: f32,
) -> *mut IPObjectStruct {
    call("UserWDDitherCombiRGB", || {
        let factors = [LineIntensity, Fairness0, Fairness1, FeatureImportance];
        string(
            [Image0, Image1],
            [Projection0, Projection1],
            [NumberOfLines, NumberOfPins],
            factors,
            Ends::AllPins,
            true,
        )
    })
}

/// As `UserWDDitherCombiBW`, but each wire is the best of some at random. With `BoundWireLength` their ends are
/// anywhere in the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserWDDitherStochasticBW(
    Image0: *mut IritImgPrcssImgStruct,
    Image1: *mut IritImgPrcssImgStruct,
    NumberOfLines: c_int,
    NumberOfPins: c_int,
    NumberOfRandomTrials: c_int,
    LineIntensity: f32,
    Projection0: *mut *mut IritImgPrcssImgStruct,
    Projection1: *mut *mut IritImgPrcssImgStruct,
    Fairness0: f32,
    Fairness1: f32,
    BoundWireLength: c_int,
    FeatureImportance: f32,
) -> *mut IPObjectStruct {
    call("UserWDDitherStochasticBW", || {
        let (factors, ends) =
            ([LineIntensity, Fairness0, Fairness1, FeatureImportance], random(NumberOfRandomTrials, BoundWireLength)?);
        string([Image0, Image1], [Projection0, Projection1], [NumberOfLines, NumberOfPins], factors, ends, false)
    })
}

/// As `UserWDDitherStochasticBW`, with the wires of `UserWDDitherCombiRGB`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserWDDitherStochasticRGB(
    Image0: *mut IritImgPrcssImgStruct,
    Image1: *mut IritImgPrcssImgStruct,
    NumberOfLines: c_int,
    NumberOfPins: c_int,
    NumberOfRandomTrials: c_int,
    LineIntensity: f32,
    Projection0: *mut *mut IritImgPrcssImgStruct,
    Projection1: *mut *mut IritImgPrcssImgStruct,
    Fairness0: f32,
    Fairness1: f32,
    BoundWireLength: c_int,
    FeatureImportance: f32,
) -> *mut IPObjectStruct {
    call("UserWDDitherStochasticRGB", || {
        let (factors, ends) =
            ([LineIntensity, Fairness0, Fairness1, FeatureImportance], random(NumberOfRandomTrials, BoundWireLength)?);
        string([Image0, Image1], [Projection0, Projection1], [NumberOfLines, NumberOfPins], factors, ends, true)
    })
}
