//! The bytes of a text file as editors, mail and other systems leave them: marks, wide characters and line ends.

use std::borrow::Cow;
use std::io::{Read, Write};

use flate2::read::MultiGzDecoder;
use flate2::write::GzEncoder;

use super::limits::LARGEST_FILE;
use kernel::error::Result;
use kernel::math::memory;

/// How files start that are not text, and what each is.
const SIGNATURES: [(&[u8], &str); 4] = [
    (b"\x1F\x8B", "compressed with gzip"),
    (b"PK\x03\x04", "a zip archive"),
    (b"\xFD7zXZ\0", "compressed with xz"),
    (b"\x28\xB5\x2F\xFD", "compressed with zstd"),
];

/// What Windows-1252 has from 0x80, where Latin-1 has only controls. The two agree elsewhere.
const CODE_PAGE: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

const MARK: char = '\u{FEFF}';

/// The bytes in a unit of UTF-16 or UTF-32, and whether the most significant is first.
#[derive(Clone, Copy)]
struct Wide(usize, bool);

impl Wide {
    /// Every format starts with ASCII, so without a byte-order mark the zeros show the width and the order.
    fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => Some(Self(4, false)),
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => Some(Self(4, true)),
            [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(Self(2, false)),
            [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(Self(2, true)),
            _ => None,
        }
    }

    /// Where in a unit's value each of its bytes belongs.
    fn shifts(self) -> impl Iterator<Item = usize> {
        (0..self.0).map(move |i| 8 * if self.1 { self.0 - 1 - i } else { i })
    }

    fn decode(self, bytes: &[u8]) -> String {
        let unit =
            |own: &[u8]| own.iter().zip(self.shifts()).map(|(&byte, shift)| u32::from(byte) << shift).sum::<u32>();
        let (units, known) = (bytes.chunks_exact(self.0).map(unit), |own: Option<char>| own.unwrap_or('\u{FFFD}'));
        match self.0 {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|own| known(own.ok())).collect(),
            _ => units.map(char::from_u32).map(known).collect(),
        }
    }

    fn encode(self, text: &str) -> Vec<u8> {
        let units: Vec<u32> = if self.0 == 2 {
            text.encode_utf16().map(u32::from).collect()
        } else {
            text.chars().map(u32::from).collect()
        };
        units.into_iter().flat_map(|unit| self.shifts().map(move |shift| (unit >> shift) as u8)).collect()
    }
}

/// What bytes hold if they are compressed with gzip, as those of a `.stpZ` file are; or else themselves.
pub fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(SIGNATURES[0].0) {
        return Ok(bytes.into());
    }
    let (mut decoder, mut text) = (MultiGzDecoder::new(bytes), Vec::new());
    // A small file can hold any amount, so room is asked for each time that the text doubles.
    loop {
        let more = text.len().max(1 << 20);
        ensure!(text.len() as u64 <= LARGEST_FILE / 2, Read, "it unpacks to more than {} GiB", LARGEST_FILE >> 31);
        memory::require(text.len() + more, "unpacking it")?;
        let read = decoder.by_ref().take(more as u64).read_to_end(&mut text);
        if read.map_err(|error| error!(Read, "the file is compressed with gzip, and is damaged: {error}"))? < more {
            return Ok(text.into());
        }
    }
}

pub fn packed(text: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(text).and_then(|()| encoder.finish()).map_err(|error| error!(Write, "{error}"))
}

/// The bytes of a text without its byte-order mark, and in UTF-8 if they are in UTF-16 or UTF-32.
pub fn decoded(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        bail!(Read, "the file is {what}: unpack it first");
    }
    let Some(wide) = Wide::of(bytes) else { return Ok(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).into()) };
    memory::require(2 * bytes.len(), "decoding it")?;
    Ok(wide.decode(bytes).trim_start_matches(MARK).as_bytes().to_vec().into())
}

/// A text in the encoding that `old` has, with a byte-order mark if that has one.
pub fn encoded_like(old: &[u8], text: &str) -> Result<Vec<u8>> {
    let narrow = |letter: char| {
        let byte = CODE_PAGE.chars().position(|own| own == letter).map_or(letter as usize, |place| 0x80 + place);
        u8::try_from(byte).map_err(|_| error!(Write, "its code page has no `{letter}`"))
    };
    let marked = |old: &str| if old.starts_with(MARK) { format!("{MARK}{text}") } else { text.into() };
    match (Wide::of(old), std::str::from_utf8(old)) {
        (Some(wide), _) => Ok(wide.encode(&marked(&wide.decode(&old[..wide.0])))),
        (None, Ok(old)) => Ok(marked(old).into()),
        (None, Err(_)) => text.chars().map(narrow).collect(),
    }
}

/// A text that was written with line feeds, with them put back if they have all been converted.
/// It is for formats whose strings may hold line ends of either kind.
pub fn with_line_feeds(text: &[u8]) -> Cow<'_, [u8]> {
    if !memchr::memchr_iter(b'\n', text).all(|at| text[..at].ends_with(b"\r")) || !text.contains(&b'\r') {
        return Cow::Borrowed(text);
    }
    match text.contains(&b'\n') {
        true => (0..text.len()).filter(|&at| !text[at..].starts_with(b"\r\n")).map(|at| text[at]).collect(),
        false => text.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }).collect(),
    }
}

/// Bytes as text: UTF-8 if they are valid as that, and otherwise Windows-1252, which has the letters of Latin-1.
pub fn unicode(bytes: &[u8]) -> Cow<'_, str> {
    let letter = |&byte: &u8| match byte {
        0x80..0xA0 => CODE_PAGE.chars().nth(usize::from(byte - 0x80)).unwrap_or_default(),
        _ => char::from(byte),
    };
    std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(letter).collect(), Cow::Borrowed)
}
