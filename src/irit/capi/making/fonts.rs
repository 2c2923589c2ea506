//! Text as curves, faces and solids. A font's name is a file's, or that of an installed font. Text is UTF-8, or else
//! Latin-1. At the size 1 an em is 1 long, and spacings are in ems.

use std::sync::Arc;

use parking_lot::Mutex;

use super::prelude::*;
use super::{chosen, optional_text};
use crate::toolkit::shop::sweeps::Corner;
use crate::toolkit::shop::{loops, positive};
use crate::toolkit::text::{self, Font, Form, Lettering, Relief, Setting, Style, Warp};

pub type UserFontText = *mut c_char;
pub type UserFontName = *mut c_char;

pub type UserFontStyleType = c_int;
pub const USER_FONT_STYLE_REGULAR: UserFontStyleType = 0;
pub const USER_FONT_STYLE_ITALICS: UserFontStyleType = 1;
pub const USER_FONT_STYLE_BOLD: UserFontStyleType = 2;
pub const USER_FONT_STYLE_BOLD_ITALICS: UserFontStyleType = 3;

pub type UserFont3DEdgeType = c_int;
pub const USER_FONT_3D_EDGE_NORMAL: UserFont3DEdgeType = 0;
pub const USER_FONT_3D_EDGE_CHAMFER: UserFont3DEdgeType = 1;
pub const USER_FONT_3D_EDGE_ROUND: UserFont3DEdgeType = 2;

pub type UserFontGeomOutputType = c_int;
pub const USER_FONT_OUTPUT_BEZIER_CRVS: UserFontGeomOutputType = 0;
pub const USER_FONT_OUTPUT_BSPLINE_CRVS: UserFontGeomOutputType = 1;
pub const USER_FONT_OUTPUT_FILLED2D_POLYS: UserFontGeomOutputType = 2;
pub const USER_FONT_OUTPUT_OUTLINE_FILLED2D_POLYS: UserFontGeomOutputType = 3;
pub const USER_FONT_OUTPUT_SOLID3D_POLYS: UserFontGeomOutputType = 4;
pub const USER_FONT_OUTPUT_FILLED2D_TSRFS: UserFontGeomOutputType = 5;
pub const USER_FONT_OUTPUT_SOLID3D_TSRFS: UserFontGeomOutputType = 6;
pub const USER_FONT_OUTPUT_SWEPT_TUBES: UserFontGeomOutputType = 7;

/// What `UserText2OutlineCurves2DInit` loaded last.
static LOADED: Mutex<Option<Arc<Lettering>>> = Mutex::new(None);

fn lettering() -> Result<Arc<Lettering>> {
    let mut loaded = LOADED.lock();
    let own = loaded.clone().map_or_else(|| Lettering::usual().map(Arc::new), Ok).coded(USER_ERR_INVALID_FONT)?;
    Ok(loaded.insert(own).clone())
}

pub(super) unsafe fn read_font(name: *const c_char, style: UserFontStyleType) -> Result<Font> {
    let bits = chosen(&[0, 1, 2, 3], style, "the font's style")?;
    let style = Style { is_italic: bits & 1 == 1, is_bold: bits & 2 == 2 };
    read_text(name, "the font's name").and_then(|name| Font::find(&name, style)).coded(USER_ERR_INVALID_FONT)
}

pub(super) unsafe fn read_words(text: *const c_char) -> Result<String> {
    read_text(text, "the text").coded(USER_ERR_INVALID_TEXT)
}

fn read_corner(edge: UserFont3DEdgeType) -> Result<Corner> {
    chosen(&[Corner::Sharp, Corner::Chamfered, Corner::Round], edge, "the type of edge")
}

/// `setup` may be NULL for a flat form.
pub(super) unsafe fn read_setting(
    size: f64,
    spacing: f64,
    edge: c_int,
    setup: *const f64,
    tolerance: f64,
    output: c_int,
) -> Result<Setting> {
    use Form::*;
    let forms = [Beziers, Loops, Polygons, PolygonsAndLoops, PolygonSolid, Faces, FaceSolid, Tubes];
    let form = chosen(&forms, output, "the type of output")?;
    let tolerance = raw::real(tolerance, "the tolerance")?;
    let is_flat = !matches!(form, PolygonSolid | FaceSolid | Tubes);
    let [offset, height] =
        if is_flat && setup.is_null() { [0.0; 2] } else { raw::array(setup, "the setup for solids")? };
    let (size, spacing) =
        (positive(raw::real(size, "the font's size")?, "the font's size")?, raw::real(spacing, "the spacing")?);
    Ok(Setting {
        size,
        spacing,
        form,
        relief: Relief { corner: read_corner(edge)?, offset, height },
        tolerance,
        is_compact: false,
    })
}

/// As `call`, for a function that also points `message` to its failure's, until the thread's next failure.
pub(super) unsafe fn explained<T>(
    name: &str,
    message: *mut *const c_char,
    failed: T,
    work: impl FnOnce() -> Result<T>,
) -> T {
    let mut is_done = false;
    raw::offer(message, null());
    let result = call_or(name, failed, || work().inspect(|_| is_done = true));
    raw::offer(message, if is_done { null() } else { handles::entry::last_error() });
    result
}

unsafe fn outlines(
    text: *const c_char,
    font: &Font,
    spacing: f64,
    merges: c_int,
    name: *const c_char,
) -> Result<*mut IPObjectStruct> {
    let setting = Setting::outlines(raw::real(spacing, "the spacing")?, merges != 0);
    give(setting.set(font, &read_words(text)?, &optional_text(name)?).coded(USER_ERR_INVALID_TEXT)?)
}

fn read_outline(object: *const IPObjectStruct) -> Result<Vec<Tensor>> {
    text::outline_of(&object.value()?).coded(USER_ERR_NON_CRV_OBJ_IN_FONT)
}

unsafe fn give_named(made: Result<Object>, name: *const c_char) -> Result<*mut IPObjectStruct> {
    give(made?.named(&optional_text(name)?))
}

/// Returns a list with a list of curves for each character that has an outline: the font's own Bézier curves, or one
/// B-spline for each loop.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontFTStringOutline2BezierCurves(
    Text: UserFontText,
    FontName: UserFontName,
    Spacing: IrtRType,
    MergeToBsp: c_int,
    RootObjName: *const c_char,
    ErrStr: *mut *const c_char,
) -> *mut IPObjectStruct {
    explained("UserFontFTStringOutline2BezierCurves", ErrStr, null_mut(), || {
        outlines(Text, &read_font(FontName, USER_FONT_STYLE_REGULAR)?, Spacing, MergeToBsp, RootObjName)
    })
}

/// As `UserFontFTStringOutline2BezierCurves`, in a style. Italics that the font's family lacks are made by slanting;
/// a bold that it lacks is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontConvertFontToBezier(
    Text: UserFontText,
    FontName: UserFontName,
    FontStyle: UserFontStyleType,
    SpaceWidth: IrtRType,
    MergeToBsp: c_int,
    RootObjName: *const c_char,
) -> *mut IPObjectStruct {
    call("UserFontConvertFontToBezier", || {
        outlines(Text, &read_font(FontName, FontStyle)?, SpaceWidth, MergeToBsp, RootObjName)
    })
}

/// Gives a list with an object for each character that has an outline, or with `CompactOutput` one for all polygons
/// or trimmed surfaces. `Text3DSetup` is the edge's offset, or the tubes' radius, and the height. Like `Tolerance`,
/// they are not scaled by the size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontConvertTextToGeom(
    Text: UserFontText,
    FontName: UserFontName,
    FontStyle: UserFontStyleType,
    FontSize: IrtRType,
    TextSpace: IrtRType,
    Text3DEdgeType: UserFont3DEdgeType,
    Text3DSetup: *const IrtRType,
    Tolerance: IrtRType,
    OutputType: UserFontGeomOutputType,
    CompactOutput: IrtBType,
    PlacedTextBaseName: *const c_char,
    PlacedTextGeom: *mut *mut IPObjectStruct,
    ErrorStr: *mut *mut c_char,
) -> c_int {
    explained("UserFontConvertTextToGeom", ErrorStr.cast(), 0, || {
        raw::put(PlacedTextGeom, null_mut())?;
        let setting = read_setting(FontSize, TextSpace, Text3DEdgeType, Text3DSetup, Tolerance, OutputType)?;
        let (font, name) = (read_font(FontName, FontStyle)?, optional_text(PlacedTextBaseName)?);
        let made = Setting { is_compact: CompactOutput != 0, ..setting }.set(&font, &read_words(Text)?, &name)?;
        raw::put(PlacedTextGeom, give(made)?).map(|()| 1)
    })
}

/// Returns a chain with one closed B-spline for each loop that an object's curves make.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontBzrList2BspList(
    BzrListObj: *mut IPObjectStruct,
    HaveHoles: *mut IrtBType,
) -> *mut CagdCrvStruct {
    call("UserFontBzrList2BspList", || {
        let curves = read_outline(BzrListObj)?;
        raw::offer(HaveHoles, u8::from(text::has_holes(&curves)?));
        give_chain(text::merged(&curves)?.into_iter().map(|own| Spline { is_bezier: false, ..own.into() }))
    })
}

/// Returns a polygon within `Tolerance` of a closed curve.
#[unsafe(no_mangle)]
pub extern "C" fn UserFontBspCrv2Poly(BspCrv: *mut CagdCrvStruct, Tolerance: IrtRType) -> *mut IPPolygonStruct {
    call("UserFontBspCrv2Poly", || {
        let curve = BspCrv.value()?;
        loops::closed(std::slice::from_ref(&*curve)).coded(USER_ERR_INVALID_CURVE)?;
        let mut points = crate::toolkit::shop::flattened(&curve, positive(Tolerance, "the tolerance")?)?;
        points.dedup();
        points.pop();
        give(Polygon::through(points))
    })
}

/// Returns triangles that fill closed curves, counterclockwise from above. Loops that keep apart fill by nesting; if
/// any cross or touch, all fill what they wind around.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontBspList2Plgns(
    BspListObj: *mut IPObjectStruct,
    Tol: IrtRType,
    Name: *const c_char,
) -> *mut IPObjectStruct {
    call("UserFontBspList2Plgns", || give_named(text::polygons(&read_outline(BspListObj)?, Tol), Name))
}

/// Returns a list with a trimmed plane for each connected part of what closed curves fill. The curves themselves trim
/// the planes, so every `Tol` is met.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontBspList2TrimSrfs(
    BspListObj: *mut IPObjectStruct,
    Tol: IrtRType,
    Name: *const c_char,
) -> *mut IPObjectStruct {
    call("UserFontBspList2TrimSrfs", || {
        give_named(raw::size(Tol, "the tolerance").and_then(|_| text::faces(&read_outline(BspListObj)?)), Name)
    })
}

/// Returns what closed curves fill, raised along z, as closed polygons or trimmed surfaces. A chamfer or a rounding
/// cuts the top edge back by `ExtOffset`, inward and downward.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontBspList2Solids(
    BspListObj: *mut IPObjectStruct,
    ExtStyle: UserFont3DEdgeType,
    ExtOffset: IrtRType,
    ExtHeight: IrtRType,
    Tol: IrtRType,
    GenTrimSrfs: CagdBType,
    Name: *const c_char,
) -> *mut IPObjectStruct {
    call("UserFontBspList2Solids", || {
        let (relief, curves) = (
            Relief {
                corner: read_corner(ExtStyle)?,
                offset: raw::real(ExtOffset, "the offset")?,
                height: raw::real(ExtHeight, "the height")?,
            },
            read_outline(BspListObj)?,
        );
        give_named(if GenTrimSrfs != 0 { relief.faces(&curves, Tol) } else { relief.polygons(&curves, Tol) }, Name)
    })
}

/// Returns a list of the surfaces that a section sweeps along closed curves, with its x to their left and its y along
/// z. Corners are mitred, cut straight across, or rounded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserFontBspList2SweptTubes(
    BspListObj: *const IPObjectStruct,
    CornerStyle: UserFont3DEdgeType,
    CrossSection: *const CagdCrvStruct,
    Tol: IrtRType,
    Name: *const c_char,
) -> *mut IPObjectStruct {
    call("UserFontBspList2SweptTubes", || {
        give_named(
            text::tubes(&read_outline(BspListObj)?, &*CrossSection.value()?, read_corner(CornerStyle)?, Tol),
            Name,
        )
    })
}

/// Loads the font of `UserText2OutlineCurves2D` and `UserWarpTextOnSurface`: a data file with an object for each ASCII
/// character from the space on, or a TrueType or OpenType file. Returns a copy of its list. Until one is loaded, an
/// installed sans-serif font is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserText2OutlineCurves2DInit(FName: *const c_char) -> *mut IPObjectStruct {
    call("UserText2OutlineCurves2DInit", || {
        let font = Arc::new(Lettering::load(raw::path(FName)?).coded(USER_ERR_INVALID_FONT)?);
        *LOADED.lock() = Some(font.clone());
        give(Object::list(font.0.iter().cloned()))
    })
}

/// Returns a list with an object for each character but the spaces, from x = 0 on. Their boxes are `Space` apart
/// before all is scaled. `Height` gets that of the whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserText2OutlineCurves2D(
    Str: *const c_char,
    Space: IrtRType,
    ScaleFactor: IrtRType,
    Height: *mut IrtRType,
) -> *mut IPObjectStruct {
    call("UserText2OutlineCurves2D", || {
        let (space, scale) = (raw::real(Space, "the space")?, positive(ScaleFactor, "the scale")?);
        let made = lettering()?.set(&read_words(Str)?, space, scale).coded(USER_ERR_INVALID_TEXT)?;
        raw::offer(Height, made.bounds().rect().v.length().max(0.0));
        give(made)
    })
}

/// Returns a list with a list of Bézier curves on a surface for each character that fits along u. The loaded font is
/// scaled alike in u and v, and `HSpace` is in u. `Ligatures` is the share that is taken up of the room that the
/// shapes of two neighbours leave between them when their boxes touch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserWarpTextOnSurface(
    Srf: *mut CagdSrfStruct,
    Txt: *const c_char,
    HSpace: IrtRType,
    VBase: IrtRType,
    VTop: IrtRType,
    Ligatures: IrtRType,
) -> *mut IPObjectStruct {
    call("UserWarpTextOnSurface", || {
        let heights = raw::interval([VBase, VTop].as_ptr(), "the text's base or top")?;
        let warp = Warp {
            space: raw::real(HSpace, "the space")?,
            heights,
            contraction: raw::real(Ligatures, "the ligatures")?,
        };
        give(warp.apply(&*lettering()?, &read_words(Txt)?, &*Srf.value()?)?)
    })
}
