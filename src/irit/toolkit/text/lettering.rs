//! A font as IRIT keeps one: an object for each ASCII character from the space on, placed by its box.

use std::path::Path;

use super::{Font, Setting, Style};
use formats::io::{file, itd};
use formats::object::{DMat4, Object, resolved};
use kernel::error::Result;
use kernel::math::{Aabb, DVec3};

/// The printable characters of ASCII, the first of which is the space.
const PRINTABLE: std::ops::RangeInclusive<char> = ' '..='~';

/// The installed fonts that are tried when none has been loaded.
const USUAL: [&str; 4] = ["DejaVu Sans", "Liberation Sans", "Noto Sans", "FreeSans"];

pub struct Lettering(pub Vec<Object>);

impl Lettering {
    /// From a data file that holds such a list, or from a TrueType or OpenType file.
    pub fn load(path: &Path) -> Result<Self> {
        if matches!(&*file::extension(path), "ttf" | "otf" | "ttc" | "otc") {
            return Self::of(&Font::find(&path.to_string_lossy(), Style::default())?);
        }
        let mut all = resolved(&itd::load(path)?)?;
        if let [only] = &all[..] {
            all = only.members()?.to_vec();
        }
        ensure!(!all.is_empty(), Read, "{}: the file has no characters", path.display());
        // A file does not keep an empty object, as the space is.
        if all.len() + 1 == PRINTABLE.count() {
            all.insert(0, Object::list([]));
        }
        Ok(Self(all))
    }

    pub fn usual() -> Result<Self> {
        let font = USUAL.iter().find_map(|name| Font::find(name, Style::default()).ok());
        Self::of(&font.ok_or_else(|| error!(NotFound, "no font has been loaded, and none of {USUAL:?} is installed"))?)
    }

    fn of(font: &Font) -> Result<Self> {
        let letter = |letter: char| Setting::outlines(0.0, true).set(font, &letter.to_string(), "");
        PRINTABLE.map(letter).collect::<Result<_>>().map(Self)
    }

    /// A character and its box. That of a blank is flat, and half as wide as an A, or as the first character there is.
    pub fn letter(&self, letter: char) -> Result<(&Object, Aabb)> {
        let own = (letter as usize).checked_sub(' ' as usize).and_then(|index| self.0.get(index));
        let own = own.ok_or_else(|| error!(NotFound, "the font has no character {letter:?}"))?;
        let has_width = |bounds: &Aabb| bounds.max.x > bounds.min.x;
        if letter != ' ' && own.bounds().min.is_finite() || has_width(&own.bounds()) {
            return Ok((own, own.bounds()));
        }
        let typical =
            self.0.get('A' as usize - ' ' as usize).into_iter().chain(&self.0).map(Object::bounds).find(has_width);
        Ok((own, Aabb::of([DVec3::ZERO, DVec3::X * typical.map_or(0.0, |own| 0.5 * (own.max.x - own.min.x))])))
    }

    /// A list with an object for each character but the spaces, from x = 0 on, with `space` between their boxes
    /// before all is scaled.
    pub fn set(&self, text: &str, space: f64, scale: f64) -> Result<Object> {
        let (mut x, mut all) = (0.0, Vec::new());
        for letter in text.chars() {
            let (own, bounds) = self.letter(letter)?;
            let placement =
                DMat4::from_scale(DVec3::splat(scale)) * DMat4::from_translation(DVec3::X * (x - bounds.min.x));
            all.extend((letter != ' ').then(|| own.clone().transformed(&placement)));
            x += bounds.max.x - bounds.min.x + space;
        }
        Ok(Object::list(all))
    }
}
