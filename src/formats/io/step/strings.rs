//! STEP's strings, which spell all but printable ASCII with escapes.

use std::fmt::Write;

use encoding_rs::Encoding;

use crate::io::unicode;

/// The text of what stands between a string's quotes. An escape that is malformed stands for itself.
pub fn decoded(written: &[u8]) -> String {
    if written.is_empty() {
        return String::new();
    }
    let whole = unicode(written).replace(['\r', '\n'], "").replace("''", "'");
    let (mut text, mut rest, mut page) = (String::new(), whole.as_str(), None);
    while let Some((plain, after)) = rest.split_once('\\') {
        text.push_str(plain);
        let (own, after) = escape(after, &mut page).unwrap_or_else(|| ("\\".into(), after));
        text.push_str(&own);
        rest = after;
    }
    text + rest
}

/// The digits of an escape of wide characters, and the text after its end.
fn wide_digits(text: &str) -> Option<(&str, &str)> {
    let (digits, rest) = text.split_once('\\')?;
    Some((digits, rest.strip_prefix("X0\\")?))
}

/// What the escape after a backslash stands for, and the text after it.
///
/// `page` is the part of ISO 8859 that an earlier escape chose, unless that is the first.
fn escape<'t>(text: &'t str, page: &mut Option<&'static Encoding>) -> Option<(String, &'t str)> {
    let codes = |digits: &str, width: usize| -> Option<Vec<u32>> {
        let code = |i: usize| u32::from_str_radix(digits.get(i..i + width)?, 16).ok();
        (0..digits.len()).step_by(width).map(code).collect()
    };
    match text.split_once('\\')? {
        ("", rest) => Some(("\\".into(), rest)),
        ("S", rest) => {
            let byte = rest.bytes().next().filter(u8::is_ascii)? + 128;
            let letter = page.map(|page| page.decode_without_bom_handling(&[byte]).0.into_owned());
            Some((letter.unwrap_or_else(|| char::from(byte).into()), &rest[1..]))
        }
        ("X", rest) => Some((char::from_u32(codes(rest.get(..2)?, 2)?[0])?.into(), &rest[2..])),
        ("X2", rest) => {
            let (digits, rest) = wide_digits(rest)?;
            let units: Vec<u16> = codes(digits, 4)?.into_iter().map(|code| code as u16).collect();
            Some((String::from_utf16_lossy(&units), rest))
        }
        ("X4", rest) => {
            let (digits, rest) = wide_digits(rest)?;
            Some((codes(digits, 8)?.into_iter().map(char::from_u32).collect::<Option<_>>()?, rest))
        }
        // These only direct a printer.
        ("N" | "F", rest) => Some((String::new(), rest)),
        (name, rest) => {
            let [b'P', letter @ b'A'..=b'I'] = *name.as_bytes() else { return None };
            *page =
                Encoding::for_label(format!("iso-8859-{}", letter - b'A' + 1).as_bytes()).filter(|_| letter != b'A');
            Some((String::new(), rest))
        }
    }
}

/// The string, with its quotes, that stands for a text.
pub fn encoded(text: &str) -> String {
    let mut written = String::from('\'');
    for letter in text.chars() {
        // Writing to a string cannot fail.
        let _ = match letter {
            '\'' | '\\' => write!(written, "{letter}{letter}"),
            ' '..='~' => write!(written, "{letter}"),
            ..='\u{FFFF}' => write!(written, "\\X2\\{:04X}\\X0\\", u32::from(letter)),
            _ => write!(written, "\\X4\\{:08X}\\X0\\", u32::from(letter)),
        };
    }
    written + "'"
}
