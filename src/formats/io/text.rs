//! Text as tokens separated by white space: reading them with errors that name their line, and writing them.

use super::limits::MOST_ENTITIES;
use kernel::error::{Error, Result};
use kernel::math::tolerance::LARGEST;
use kernel::math::{DVec2, DVec3, Interval, effort};

/// The number of the line that a place in a text is on.
pub fn line_at(text: &[u8], at: usize) -> usize {
    effort::spend(text.len() / 1024);
    let end = if text.contains(&b'\n') { b'\n' } else { b'\r' };
    1 + memchr::memchr_iter(end, &text[..at]).count()
}

/// The number that a text starts with, and its length. The exponent may be marked by Fortran's `D`.
#[inline]
pub fn parse_real(text: &[u8]) -> Option<(f64, usize)> {
    let (value, length) = fast_float2::parse_partial(text).ok()?;
    if !matches!(text.get(length), Some(b'D' | b'd')) {
        return Some((value, length));
    }
    let exponent = text[length + 1..].iter().take_while(|byte| byte.is_ascii_digit() || b"+-".contains(byte)).count();
    fast_float2::parse_partial([&text[..length], b"E", &text[length + 1..][..exponent]].concat()).ok()
}

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// The length of the whole text.
    pub fn size(&self) -> usize {
        self.text.len()
    }

    /// The error with the line that reading has reached.
    pub fn locate(&self, error: Error) -> Error {
        error.within(format_args!("line {}", line_at(self.text, self.at)))
    }

    pub fn unexpected(&self, wanted: &str, found: &[u8]) -> Error {
        self.locate(match found {
            [] => error!(Read, "the file ends where {wanted} should be"),
            _ => error!(Read, "expected {wanted}, found {:?}", String::from_utf8_lossy(&found[..found.len().min(40)])),
        })
    }

    fn skip_space(&mut self) {
        self.at = self.text.len() - self.text[self.at..].trim_ascii_start().len();
    }

    /// The next token; empty at the end of the text.
    pub fn word(&mut self) -> &'a [u8] {
        self.skip_space();
        let rest = &self.text[self.at..];
        let length = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Takes the next token if it is the given one.
    pub fn accept(&mut self, wanted: &str) -> bool {
        let mut ahead = self.clone();
        let found = ahead.word().eq_ignore_ascii_case(wanted.as_bytes());
        self.at = if found { ahead.at } else { self.at };
        found
    }

    pub fn expect(&mut self, wanted: &str) -> Result<()> {
        let found = self.word();
        let is_right = found.eq_ignore_ascii_case(wanted.as_bytes());
        if is_right { Ok(()) } else { Err(self.unexpected(&format!("{wanted:?}"), found)) }
    }

    /// The next line that is not blank, trimmed.
    pub fn line(&mut self) -> Option<&'a [u8]> {
        self.skip_space();
        let rest = &self.text[self.at..];
        let length = rest.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(rest.len());
        self.at += length;
        (length > 0).then(|| rest[..length].trim_ascii_end())
    }

    /// Exactly `length` bytes that follow the next token's first, which must be `mark`, and end their line.
    pub fn marked_bytes(&mut self, mark: u8, length: usize) -> Result<&'a [u8]> {
        self.skip_space();
        match self.text[self.at..].split_first() {
            Some((&first, rest)) if first == mark && rest.len() >= length => {
                self.at += 1 + length;
                match rest[length..].iter().find(|byte| !b" \t".contains(byte)) {
                    None | Some(b'\n' | b'\r') => Ok(&rest[..length]),
                    Some(_) => Err(self.locate(error!(
                        Read,
                        "a string is not the {length} bytes that it should be: the file was edited or recoded"
                    ))),
                }
            }
            _ => Err(self.unexpected(&format!("{} and {length} bytes", char::from(mark)), self.clone().word())),
        }
    }

    /// An integer, which may have letters glued to its end. They are left as the next token.
    pub fn leading_integer(&mut self) -> Result<i64> {
        self.skip_space();
        let (start, word) = (self.at, self.word());
        let length =
            word.iter().skip(1).position(|byte| !byte.is_ascii_digit()).map_or(word.len(), |digits| digits + 1);
        self.at = start + length;
        parse_integer(&word[..length]).ok_or_else(|| self.unexpected("an integer", word))
    }

    pub fn integer(&mut self) -> Result<i64> {
        let word = self.word();
        parse_integer(word).ok_or_else(|| self.unexpected("an integer", word))
    }

    pub fn flag(&mut self) -> Result<bool> {
        Ok(self.integer()? != 0)
    }

    /// A number from 0 to `most`.
    pub fn up_to(&mut self, most: usize, what: &str) -> Result<usize> {
        let value = self.integer()?;
        let fits = usize::try_from(value).ok().filter(|&value| value <= most);
        fits.ok_or_else(|| self.locate(error!(Read, "{what} is {value}, which is not between 0 and {most}")))
    }

    /// The place in a table of `count` entries that a number from 1 gives.
    pub fn place(&mut self, count: usize, what: &str) -> Result<usize> {
        let number = self.up_to(count, what)?;
        number.checked_sub(1).ok_or_else(|| self.locate(error!(Read, "{what} is 0, but they count from 1")))
    }

    /// A number of items to come, which the rest of the text must be able to hold.
    pub fn count(&mut self) -> Result<usize> {
        self.up_to(self.text.len() - self.at, "a count, given the length of the rest of the file,")
    }

    /// As [`Tokens::count`], for the entries of a table.
    pub fn entities(&mut self) -> Result<usize> {
        let count = self.count()?;
        let too_many = || self.locate(error!(Read, "a table has {count} entries; the most is {MOST_ENTITIES}"));
        (count <= MOST_ENTITIES).then_some(count).ok_or_else(too_many)
    }

    /// Any real, finite or not.
    pub fn any_real(&mut self) -> Result<f64> {
        let word = self.word();
        fast_float2::parse(word).map_err(|_| self.unexpected("a number", word))
    }

    /// A finite real. It may stand for infinity, as the ends of an unbounded range do.
    pub fn limit(&mut self) -> Result<f64> {
        let value = self.any_real()?;
        if value.is_finite() { Ok(value) } else { Err(self.locate(error!(Read, "the number {value} is not finite"))) }
    }

    pub fn real(&mut self) -> Result<f64> {
        let value = self.limit()?;
        if value.abs() <= LARGEST {
            Ok(value)
        } else {
            Err(self.locate(error!(Read, "the number {value:e} is too large")))
        }
    }

    pub fn interval(&mut self) -> Result<Interval> {
        Ok(Interval::from_finite_ends([self.limit()?, self.limit()?]))
    }

    pub fn uv(&mut self) -> Result<DVec2> {
        Ok(DVec2::new(self.real()?, self.real()?))
    }

    pub fn point(&mut self) -> Result<DVec3> {
        Ok(self.uv()?.extend(self.real()?))
    }

    pub fn skip(&mut self, count: usize) -> Result<()> {
        if (0..count).any(|_| self.word().is_empty()) { Err(self.unexpected("more data", &[])) } else { Ok(()) }
    }

    /// `count` items, each read by `read`.
    pub fn list<T>(&mut self, count: usize, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..count).map(|_| read(self)).collect()
    }
}

pub fn parse_integer(word: &[u8]) -> Option<i64> {
    std::str::from_utf8(word).ok()?.parse().ok()
}

/// Text that is being written. Reals get the fewest digits that read back exactly.
#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn word(&mut self, word: impl AsRef<[u8]>) -> &mut Self {
        if self.0.last().is_some_and(|&last| last != b'\n') {
            self.append(b" ");
        }
        self.append(word.as_ref())
    }

    /// Adds bytes as they are.
    pub fn append(&mut self, bytes: &[u8]) -> &mut Self {
        effort::watch_output(self.0.len(), self.0.len() + bytes.len());
        self.0.extend_from_slice(bytes);
        self
    }

    pub fn blanks(&mut self, count: usize) -> &mut Self {
        (0..count).fold(self, |out, _| out.append(b" "))
    }

    pub fn integers<T: ToString>(&mut self, values: impl IntoIterator<Item = T>) -> &mut Self {
        values.into_iter().fold(self, |out, value| out.word(value.to_string()))
    }

    pub fn reals(&mut self, values: impl IntoIterator<Item = f64>) -> &mut Self {
        let mut buffer = zmij::Buffer::new();
        values.into_iter().fold(self, |out, value| {
            let text = buffer.format(value);
            out.word(text.strip_suffix(".0").unwrap_or(text))
        })
    }

    pub fn end_line(&mut self) -> &mut Self {
        self.append(b"\n")
    }
}
