//! Text laid out in a shape. `FontSpace` is, in ems: what is added between words, what is added between characters,
//! and the distance between baselines, which is never less than the font's own.

use std::ffi::CString;

use super::fonts::*;
use super::prelude::*;
use super::{chosen, optional_text};
use crate::toolkit::shop::loops;
use crate::toolkit::shop::regions::Ring;
use crate::toolkit::text::layout::{Alignment, Measures, Page, Place, Word, words};
use crate::toolkit::text::{Font, Setting};
use kernel::math::Aabb;

pub type UserFontAlignmentType = c_int;
pub const USER_FONT_ALIGN_LEFT: UserFontAlignmentType = 0;
pub const USER_FONT_ALIGN_CENTER: UserFontAlignmentType = 1;
pub const USER_FONT_ALIGN_RIGHT: UserFontAlignmentType = 2;
pub const USER_FONT_ALIGN_WIDE: UserFontAlignmentType = 3;

/// A font's measures at its size. Heights are from the baseline, and `BBox` is around an A.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserFontDimInfoStruct {
    pub DescentLineHeight: IrtRType,
    pub BaseLineHeight: IrtRType,
    pub MeanLineHeight: IrtRType,
    pub AscentLineHeight: IrtRType,
    pub SpaceWidth: IrtRType,
    pub BBox: GMBBBboxStruct,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserFontWordLayoutStruct {
    pub Pnext: *mut UserFontWordLayoutStruct,
    /// Empty for an empty line.
    pub Word: UserFontText,
    pub FontName: UserFontName,
    pub FontStyle: UserFontStyleType,
    pub RelSize: IrtRType,
    pub Font3DEdge: UserFont3DEdgeType,
    pub Font3DOptions: IrtPtType,
    pub FontAlignment: UserFontAlignmentType,
    /// The word at the origin, and its box there.
    pub Geom: *mut IPObjectStruct,
    pub BBox: GMBBBboxStruct,
    /// Where its origin is placed.
    pub X: IrtRType,
    pub Y: IrtRType,
    /// On the last word of a line, the width that the words do not need.
    pub LeftOverSpace: IrtRType,
    /// Whether the text ends a line after it.
    pub NewLine: IrtBType,
}

/// A word's geometry and box, and whether a line ends after it.
type Shaped = (Object, Aabb, bool);

fn shaped(text: &str, font: &Font, setting: &Setting, name: &str) -> Result<Vec<Shaped>> {
    let shape = |(index, (word, ends_line)): (usize, (&str, bool))| {
        let made = setting.set(font, word, &if name.is_empty() { String::new() } else { format!("{name}_{index}") })?;
        let bounds = Some(made.bounds()).filter(|own| own.min.is_finite()).unwrap_or(Aabb::point(DVec3::ZERO));
        Ok((made, bounds, ends_line))
    };
    words(text).into_iter().enumerate().map(shape).collect()
}

unsafe fn page(shape: Ring, measures: Measures, size: f64, spaces: *const f64, alignment: c_int) -> Result<Page> {
    use Alignment::*;
    let (spaces, size) = (raw::point(spaces, "the spacings")?, raw::size(size, "the font's size")?);
    Ok(Page {
        shape,
        alignment: chosen(&[Left, Centre, Right, Wide], alignment, "the alignment")?,
        ascent: measures.ascent,
        pitch: (size * spaces.z).max(measures.ascent + measures.descent.abs()),
        gap: measures.space + size * spaces.x,
    })
}

fn read_shape(polygon: *const IPPolygonStruct) -> Result<Ring> {
    Ok(polygon.value()?.points().map(DVec3::truncate).collect())
}

/// Gives a list of the words that fit, and returns their places.
unsafe fn put_words(page: &Page, all: Vec<Shaped>, output: *mut *mut IPObjectStruct) -> Result<Vec<Place>> {
    let places =
        page.places(&all.iter().map(|own| Word { extent: own.1.rect().u, ends_line: own.2 }).collect::<Vec<_>>())?;
    let placed = all.into_iter().zip(&places).filter(|(own, _)| own.1.diagonal() > 0.0).map(|(own, place)| {
        let moved = own.0.transformed(&DMat4::from_translation(place.origin.extend(0.0)));
        moved.with("TextLineCnt", place.line as i32).with("TextWordCnt", place.rank as i32)
    });
    raw::put(output, give(Object::list(placed))?).map(|()| places)
}

unsafe fn lay_out(
    text: *const c_char,
    font: &Font,
    setting: Setting,
    spaces: *const f64,
    alignment: c_int,
    shape: Ring,
    output: *mut *mut IPObjectStruct,
) -> Result<c_int> {
    let page = page(shape, font.measures(setting.size)?, setting.size, spaces, alignment)?;
    let all = shaped(&read_words(text)?, font, &setting, "")?;
    let count = all.len();
    Ok(c_int::from(put_words(&page, all, output)?.len() == count))
}

unsafe fn spacing(spaces: *const f64) -> Result<f64> {
    raw::point(spaces, "the spacings").map(|own| own.y)
}

fn give_text(text: &str) -> Result<*mut c_char> {
    raw::block(CString::new(text).unwrap_or_default().as_bytes_with_nul()).map(<*mut u8>::cast)
}

/// Sets words, as `UserFontConvertTextToGeom` makes them, on baselines inside a polygon, from its top. Gives those
/// that fit, as `UserFontLayoutOverShapePlaceWords` does, and returns whether all did.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontLayoutOverShape(
    Text: UserFontText,
    FontName: UserFontName,
    FontStyle: UserFontStyleType,
    FontSize: IrtRType,
    FontSpace: *const IrtRType,
    Tolerance: IrtRType,
    Text3DEdge: UserFont3DEdgeType,
    Text3DSetup: *const IrtRType,
    Alignment: UserFontAlignmentType,
    BoundingPoly: *const IPPolygonStruct,
    OutputType: UserFontGeomOutputType,
    PlacedTextGeom: *mut *mut IPObjectStruct,
    ErrorStr: *mut *mut c_char,
) -> c_int {
    explained("UserFontLayoutOverShape", ErrorStr.cast(), 0, || {
        raw::put(PlacedTextGeom, null_mut())?;
        let setting = read_setting(FontSize, spacing(FontSpace)?, Text3DEdge, Text3DSetup, Tolerance, OutputType)?;
        lay_out(
            Text,
            &read_font(FontName, FontStyle)?,
            setting,
            FontSpace,
            Alignment,
            read_shape(BoundingPoly)?,
            PlacedTextGeom,
        )
    })
}

/// As `UserFontLayoutOverShape`, inside a closed curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontLayoutOverShape2(
    Text: UserFontText,
    FontName: UserFontName,
    FontStyle: UserFontStyleType,
    FontSize: IrtRType,
    FontSpace: *const IrtRType,
    Tolerance: IrtRType,
    Text3DEdge: UserFont3DEdgeType,
    Text3DSetup: *const IrtRType,
    Alignment: UserFontAlignmentType,
    BoundingCrv: *const CagdCrvStruct,
    OutputType: UserFontGeomOutputType,
    PlacedTextGeom: *mut *mut IPObjectStruct,
    ErrorStr: *mut *mut c_char,
) -> c_int {
    explained("UserFontLayoutOverShape2", ErrorStr.cast(), 0, || {
        raw::put(PlacedTextGeom, null_mut())?;
        let setting = read_setting(FontSize, spacing(FontSpace)?, Text3DEdge, Text3DSetup, Tolerance, OutputType)?;
        let curve = BoundingCrv.value()?;
        let border = loops::closed(std::slice::from_ref(&*curve)).coded(USER_ERR_INVALID_CURVE)?.concat();
        let shape = loops::ring(&border, 1e-5 * curve.bounds().diagonal())?;
        lay_out(Text, &read_font(FontName, FontStyle)?, setting, FontSpace, Alignment, shape, PlacedTextGeom)
    })
}

/// Returns a list of a text's words, each at the origin, and gives the font's measures. Words do not depend on the
/// shape that they will go in, so `BoundingPoly` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontLayoutOverShapeGenWords(
    Text: UserFontText,
    FontName: UserFontName,
    FontStyle: UserFontStyleType,
    FontSize: IrtRType,
    FontSpace: *const IrtRType,
    Tolerance: IrtRType,
    Text3DEdge: UserFont3DEdgeType,
    Text3DSetup: *const IrtRType,
    Alignment: UserFontAlignmentType,
    BoundingPoly: *const IPPolygonStruct,
    OutputType: UserFontGeomOutputType,
    CompactOutput: IrtBType,
    OutputBaseName: *const c_char,
    FontDims: *mut UserFontDimInfoStruct,
    ErrorStr: *mut *mut c_char,
) -> *mut UserFontWordLayoutStruct {
    explained("UserFontLayoutOverShapeGenWords", ErrorStr.cast(), null_mut(), || {
        BoundingPoly.optional_node()?;
        let setting = read_setting(FontSize, spacing(FontSpace)?, Text3DEdge, Text3DSetup, Tolerance, OutputType)?;
        let (font, text, name) = (read_font(FontName, FontStyle)?, read_words(Text)?, optional_text(FontName)?);
        let all = shaped(
            &text,
            &font,
            &Setting { is_compact: CompactOutput != 0, ..setting },
            &optional_text(OutputBaseName)?,
        )?;
        let own = font.measures(FontSize)?;
        let (DescentLineHeight, MeanLineHeight, AscentLineHeight, SpaceWidth) =
            (own.descent, own.mean, own.ascent, own.space);
        let BBox = own.letter.into();
        raw::offer(
            FontDims,
            UserFontDimInfoStruct {
                DescentLineHeight,
                BaseLineHeight: 0.0,
                MeanLineHeight,
                AscentLineHeight,
                SpaceWidth,
                BBox,
            },
        );
        let word = |((made, bounds, ends_line), (word, _)): (Shaped, (&str, bool))| {
            Ok(UserFontWordLayoutStruct {
                Pnext: null_mut(),
                Word: give_text(word)?,
                FontName: give_text(&name)?,
                FontStyle,
                RelSize: FontSize,
                Font3DEdge: Text3DEdge,
                Font3DOptions: [setting.relief.offset, setting.relief.height, 0.0],
                FontAlignment: Alignment,
                Geom: give(made)?,
                BBox: bounds.into(),
                X: 0.0,
                Y: 0.0,
                LeftOverSpace: 0.0,
                NewLine: ends_line.into(),
            })
        };
        linked(&all.into_iter().zip(words(&text)).map(word).collect::<Result<Vec<_>>>()?)
    })
}

/// Places words in a polygon, and returns whether all fit. Gives a list of copies of those that do, with the
/// attributes "TextLineCnt" and "TextWordCnt", which count from 0, and sets their `X`, `Y` and `LeftOverSpace`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontLayoutOverShapePlaceWords(
    Words: *mut UserFontWordLayoutStruct,
    FontSize: IrtRType,
    FontSpace: *const IrtRType,
    Alignment: UserFontAlignmentType,
    FontDims: *const UserFontDimInfoStruct,
    BoundingPoly: *const IPPolygonStruct,
    PlacedTextGeom: *mut *mut IPObjectStruct,
) -> c_int {
    call("UserFontLayoutOverShapePlaceWords", || {
        raw::put(PlacedTextGeom, null_mut())?;
        let (own, given) = (read_struct(FontDims, "the font's measures")?, structs(Words)?);
        let [descent, mean, ascent, space] = raw::array(
            [own.DescentLineHeight, own.MeanLineHeight, own.AscentLineHeight, own.SpaceWidth].as_ptr(),
            "a measure",
        )?;
        let measures = Measures { descent, mean, ascent, space, letter: Aabb::EMPTY };
        let all = given
            .iter()
            .map(|&own| Ok(((*own).Geom.value()?, (*own).BBox.read()?, (*own).NewLine != 0)))
            .collect::<Result<_>>()?;
        let places = put_words(
            &page(read_shape(BoundingPoly)?, measures, FontSize, FontSpace, Alignment)?,
            all,
            PlacedTextGeom,
        )?;
        for (&word, place) in given.iter().zip(&places) {
            ((*word).X, (*word).Y, (*word).LeftOverSpace) = (place.origin.x, place.origin.y, place.left_over);
        }
        Ok(c_int::from(places.len() == given.len()))
    })
}

/// Frees a list of words, with their strings and their geometry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontLayoutOverShapeFree(Words: *mut UserFontWordLayoutStruct) {
    call("UserFontLayoutOverShapeFree", || {
        for word in structs(Words)? {
            (*word).Geom.free()?;
            [(*word).Word, (*word).FontName, word.cast()].into_iter().for_each(|own| libc::free(own.cast()));
        }
        Ok(())
    })
}
