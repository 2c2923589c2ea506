//! The outlines and the measures of a TrueType or OpenType font. At the size 1 its em is 1.

use ttf_parser::{Face, OutlineBuilder};

use crate::toolkit::shop::loops;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, DVec2, DVec3};

/// The shear of italics that are made from upright letters: about 12°.
const SLANT: f64 = 0.21;

/// The spaces in a tab.
const TAB: f64 = 4.0;

const MOST_CHARACTERS: usize = 1_000_000;

pub struct Font {
    pub(super) bytes: Vec<u8>,
    /// Which face of a collection.
    pub(super) index: u32,
    pub(super) is_slanted: bool,
}

/// Heights are from the baseline.
#[derive(Clone, Copy)]
pub struct Measures {
    pub descent: f64,
    /// The top of an x.
    pub mean: f64,
    pub ascent: f64,
    pub space: f64,
    /// Around an A.
    pub letter: Aabb,
}

/// Gathers the control points of each Bézier curve of a glyph.
#[derive(Default)]
struct Pen {
    start: DVec2,
    at: DVec2,
    curves: Vec<Vec<DVec2>>,
}

impl Pen {
    fn draw(&mut self, points: &[[f32; 2]]) {
        let points = points.iter().map(|own| DVec2::from(own.map(f64::from)));
        let curve: Vec<DVec2> = [self.at].into_iter().chain(points).collect();
        self.at = curve[curve.len() - 1];
        self.curves.extend(curve.iter().any(|&point| point != curve[0]).then_some(curve));
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.close();
        self.start = DVec2::new(x.into(), y.into());
        self.at = self.start;
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.draw(&[[x, y]]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.draw(&[[x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.draw(&[[x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {
        self.line_to(self.start.x as f32, self.start.y as f32);
    }
}

fn advance(face: &Face, letter: char) -> Option<f64> {
    face.glyph_hor_advance(face.glyph_index(letter)?).map(f64::from)
}

fn space(face: &Face) -> f64 {
    advance(face, ' ').unwrap_or(0.25 * f64::from(face.units_per_em()))
}

impl Font {
    pub(super) fn face(&self) -> Result<Face<'_>> {
        Face::parse(&self.bytes, self.index)
            .map_err(|error| error!(Read, "it is no TrueType or OpenType font: {error}"))
    }

    /// Each character that has an outline, with its Bézier curves in their place. The text starts at the origin, and
    /// `spacing` ems are added after each character.
    pub fn outlines(&self, text: &str, size: f64, spacing: f64) -> Result<Vec<(char, Vec<Tensor>)>> {
        ensure!(text.len() <= MOST_CHARACTERS, Range, "the text has more than {MOST_CHARACTERS} bytes");
        let face = self.face()?;
        let tables = face.tables();
        ensure!(tables.glyf.is_some() || tables.cff.is_some(), Read, "the font has no TrueType or CFF outlines");
        let (em, slant) = (f64::from(face.units_per_em()), if self.is_slanted { SLANT } else { 0.0 });
        let (mut origin, mut all) = (DVec2::ZERO, Vec::new());
        for letter in text.chars().filter(|&letter| letter != '\r') {
            if letter == '\n' {
                let height = f64::from(face.ascender()) - f64::from(face.descender()) + f64::from(face.line_gap());
                origin = DVec2::new(0.0, origin.y - height);
            } else if letter == '\t' || letter == ' ' {
                origin.x += spacing * em + space(&face) * if letter == '\t' { TAB } else { 1.0 };
            } else {
                let (glyph, mut pen) = (face.glyph_index(letter), Pen::default());
                face.outline_glyph(
                    glyph.ok_or_else(|| error!(NotFound, "the font has no character {letter:?}"))?,
                    &mut pen,
                );
                pen.close();
                let placed = |point: &DVec2| ((origin + *point + DVec2::X * slant * point.y) * size / em).extend(0.0);
                let curve = |points: &Vec<DVec2>| {
                    Ok(Tensor::from_points(
                        vec![Tensor::open_basis(points.len(), points.len())?],
                        points.iter().map(placed),
                    ))
                };
                let curves = pen.curves.iter().map(curve).collect::<Result<Vec<_>>>()?;
                all.extend((!curves.is_empty()).then_some((letter, curves)));
                origin.x += spacing * em + advance(&face, letter).unwrap_or(0.0);
            }
        }
        Ok(all)
    }

    pub fn measures(&self, size: f64) -> Result<Measures> {
        let face = self.face()?;
        let scale = size / f64::from(face.units_per_em());
        let (ascent, descent) = (scale * f64::from(face.ascender()), scale * f64::from(face.descender()));
        let around = |text: &str| Some(loops::bounds(&self.outlines(text, size, 0.0).ok()?.first()?.1));
        let letter = around("A").unwrap_or(Aabb::of([DVec3::ZERO, DVec3::new(0.5 * size, ascent, 0.0)]));
        Ok(Measures {
            descent,
            mean: around("x").map_or(0.5 * size, |own| own.max.y),
            ascent,
            space: scale * space(&face),
            letter,
        })
    }
}
