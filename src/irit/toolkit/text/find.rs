//! Finding a font among the system's, by its name and style.

use std::path::{Path, PathBuf};

use ttf_parser::{Face, name_id};

use super::Font;
use formats::io::file;
use kernel::error::Result;

/// Folders of fonts are searched this deep, which also ends a circle of links.
const DEEPEST: usize = 6;

/// The most faces that are looked at in one collection.
const MOST_FACES: u32 = 256;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Style {
    pub is_bold: bool,
    pub is_italic: bool,
}

/// A name without its case, blanks and hyphens.
fn plain(name: &str) -> String {
    name.chars().filter(|own| own.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn names(face: &Face, ids: &[u16]) -> Vec<String> {
    let all = face.names().into_iter().filter(|own| ids.contains(&own.name_id));
    all.map(|own| plain(&own.to_string().unwrap_or_else(|| String::from_utf8_lossy(own.name).into()))).collect()
}

fn style_of(face: &Face) -> Style {
    Style {
        is_bold: face.is_bold() || face.weight().to_number() >= 600,
        is_italic: face.is_italic() || face.is_oblique(),
    }
}

fn gather(folder: &Path, depth: usize, found: &mut Vec<PathBuf>) {
    for path in std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        if matches!(&*file::extension(&path), "ttf" | "otf" | "ttc" | "otc") {
            found.push(path);
        } else if depth < DEEPEST && path.is_dir() {
            gather(&path, depth + 1, found);
        }
    }
}

fn stem(path: &Path) -> String {
    plain(&path.file_stem().unwrap_or_default().to_string_lossy())
}

/// The font files of the user and of the system, and those in one more folder. Those named most like `name` come first.
fn candidates(name: &str, beside: Option<&Path>) -> Vec<PathBuf> {
    let (variable, mut found) =
        (|key: &str| std::env::var_os(key).filter(|own| !own.is_empty()).map(PathBuf::from), Vec::new());
    let data = variable("XDG_DATA_HOME").or_else(|| Some(variable("HOME")?.join(".local/share")));
    let own = [data.map(|data| data.join("fonts")), variable("HOME").map(|home| home.join(".fonts"))];
    for folder in own.into_iter().flatten().chain(["/usr/local/share/fonts", "/usr/share/fonts"].map(PathBuf::from)) {
        gather(&folder, 0, &mut found);
    }
    if let Some(folder) = beside {
        gather(&Path::new(".").join(folder), DEEPEST, &mut found);
    }
    found.sort_by_cached_key(|path| (!stem(path).starts_with(name), stem(path).len(), path.clone()));
    found
}

/// The first font that `rank` puts at 0, or else the one that it puts lowest.
fn search(paths: &[PathBuf], rank: &dyn Fn(&Path, &Face) -> Option<u32>) -> Option<Font> {
    let mut best: Option<(u32, Font)> = None;
    for path in paths {
        let Ok(bytes) = file::read(path) else { continue };
        for index in 0..ttf_parser::fonts_in_collection(&bytes).unwrap_or(1).min(MOST_FACES) {
            let own = Face::parse(&bytes, index).ok().and_then(|face| rank(path, &face));
            if let Some(own) = own.filter(|own| best.as_ref().is_none_or(|best| *own < best.0)) {
                best = Some((own, Font { bytes: bytes.clone(), index, is_slanted: false }));
            }
        }
        if best.as_ref().is_some_and(|best| best.0 == 0) {
            break;
        }
    }
    best.map(|best| best.1)
}

impl Font {
    /// The font in a file; or else the installed one with this family name, full name or file name. If that is not of
    /// the style, another of its family is taken. Italics that the family lacks are made by slanting.
    pub fn find(name: &str, style: Style) -> Result<Self> {
        let (path, wanted) = (Path::new(name), plain(name));
        let named = if path.exists() || name.contains('/') {
            Self { bytes: file::read(path).map_err(|error| error.within(name))?, index: 0, is_slanted: false }
        } else {
            let rank = |path: &Path, face: &Face| {
                let file_name = plain(&path.file_name()?.to_string_lossy());
                let is_own = names(face, &[name_id::FULL_NAME, name_id::POST_SCRIPT_NAME]).contains(&wanted);
                let is_family = names(face, &[name_id::FAMILY, name_id::TYPOGRAPHIC_FAMILY]).contains(&wanted);
                let oddness =
                    u32::from(style_of(face) != Style::default()) + u32::from(face.weight().to_number().abs_diff(400));
                if is_own || stem(path) == wanted || file_name == wanted {
                    Some(0)
                } else {
                    is_family.then_some(oddness)
                }
            };
            let found = search(&candidates(&wanted, None), &rank).filter(|_| !wanted.is_empty());
            found.ok_or_else(|| error!(NotFound, "no file and no installed font is named {name:?}"))?
        };
        let face = named.face().map_err(|error| error.within(name))?;
        let (own, families) = (style_of(&face), names(&face, &[name_id::FAMILY]));
        let style = Style { is_bold: style.is_bold || own.is_bold, is_italic: style.is_italic || own.is_italic };
        if style == own {
            return Ok(named);
        }
        let rank = |_: &Path, face: &Face| {
            let (other, is_kin) =
                (style_of(face), names(face, &[name_id::FAMILY]).iter().any(|own| families.contains(own)));
            (is_kin && other.is_bold == style.is_bold && other.is_italic <= style.is_italic)
                .then_some(u32::from(other != style))
        };
        let found = search(
            &candidates(families.first().map_or("", String::as_str), path.parent().filter(|_| path.exists())),
            &rank,
        );
        let found = found.ok_or_else(|| error!(NotFound, "the font {name:?} has no bold style installed"))?;
        Ok(Self { is_slanted: style_of(&found.face()?) != style, ..found })
    }
}
