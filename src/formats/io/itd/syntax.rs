//! The tokens of IRIT's text: brackets, words and quoted strings.

use crate::io::text::line_at;
use crate::io::unicode;
use kernel::error::{Error, Result};
use kernel::math::DVec3;
use kernel::math::tolerance::LARGEST;

#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a [u8],
    at: usize,
}

pub fn ends_word(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'[' | b']' | b'"')
}

/// A finite number, whose decimal mark may be a comma.
pub fn parse_real(word: &[u8]) -> Option<f64> {
    let pointed =
        || fast_float2::parse(word.iter().map(|&own| if own == b',' { b'.' } else { own }).collect::<Vec<_>>());
    fast_float2::parse(word).or_else(|_| pointed()).ok().filter(|value: &f64| value.is_finite())
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// The error with the line that reading has reached.
    pub fn locate(&self, error: Error) -> Error {
        error.with_kind(kernel::error::Kind::Read).within(format_args!("line {}", line_at(self.text, self.at)))
    }

    /// An error about the next token.
    pub fn unexpected(&mut self, wanted: &str) -> Error {
        let Some(first) = self.peek() else { return error!(Read, "the file ends where {wanted} should be") };
        let word = self.clone().word();
        let found = if word.is_empty() { &[first][..] } else { &word[..word.len().min(40)] };
        error!(Read, "expected {wanted}, found {:?}", unicode(found))
    }

    /// The first byte of the next token.
    pub fn peek(&mut self) -> Option<u8> {
        self.at = self.text.len() - self.text[self.at..].trim_ascii_start().len();
        self.text.get(self.at).copied()
    }

    /// Takes a bracket if it is next.
    pub fn accept(&mut self, bracket: u8) -> bool {
        let found = self.peek() == Some(bracket);
        // A branch, as in the STEP reader: optimised builds have lost `+= usize::from(found)` there.
        if found {
            self.at += 1;
        }
        found
    }

    pub fn expect(&mut self, bracket: u8) -> Result<()> {
        if self.accept(bracket) { Ok(()) } else { Err(self.unexpected(&format!("\"{}\"", char::from(bracket)))) }
    }

    /// Goes on to the next bracket.
    pub fn skip_comment(&mut self) {
        self.at += memchr::memchr2(b'[', b']', &self.text[self.at..]).unwrap_or(self.text.len() - self.at);
    }

    /// The next word; empty if something else is next.
    pub fn word(&mut self) -> &'a [u8] {
        self.peek();
        let rest = &self.text[self.at..];
        let length = rest.iter().position(|&byte| ends_word(byte)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Takes the next word if it is one of `choices`, in any case, and gives its place among them.
    pub fn keyword(&mut self, choices: &[&str]) -> Option<usize> {
        self.parsed(|word| choices.iter().position(|choice| word.eq_ignore_ascii_case(choice.as_bytes())))
    }

    /// Takes a bracket and a keyword if they are next.
    pub fn opens(&mut self, keyword: &str) -> bool {
        let mut ahead = self.clone();
        let found = ahead.accept(b'[') && ahead.keyword(&[keyword]).is_some();
        self.at = if found { ahead.at } else { self.at };
        found
    }

    pub fn open(&mut self, keyword: &str) -> Result<()> {
        self.expect(b'[')?;
        self.keyword(&[keyword]).map(drop).ok_or_else(|| self.unexpected(keyword))
    }

    /// Takes the next word if `parse` makes something of it.
    pub fn parsed<T>(&mut self, parse: impl FnOnce(&[u8]) -> Option<T>) -> Option<T> {
        let mut ahead = self.clone();
        parse(ahead.word()).inspect(|_| self.at = ahead.at)
    }

    /// A word, or a string in quotes, in which a backslash protects the next character.
    pub fn string(&mut self, what: &str) -> Result<String> {
        if !self.accept(b'"') {
            let word = self.parsed(|word| (!word.is_empty()).then(|| unicode(word).into_owned()));
            return word.ok_or_else(|| self.unexpected(what));
        }
        let (mut bytes, mut rest) = (Vec::new(), self.text[self.at..].iter());
        while let Some(&byte) = rest.next() {
            match byte {
                b'"' => {
                    self.at = self.text.len() - rest.len();
                    return Ok(unicode(&bytes).into_owned());
                }
                b'\\' => bytes.extend(rest.next()),
                _ => bytes.push(byte),
            }
        }
        bail!(Read, "a string has no closing quote")
    }

    pub fn real(&mut self) -> Result<f64> {
        self.parsed(|word| parse_real(word).filter(|value| value.abs() <= LARGEST))
            .ok_or_else(|| self.unexpected("a number"))
    }

    pub fn reals(&mut self, count: usize) -> Result<Vec<f64>> {
        (0..count).map(|_| self.real()).collect()
    }

    pub fn point(&mut self) -> Result<DVec3> {
        Ok(DVec3::new(self.real()?, self.real()?, self.real()?))
    }

    pub fn integer(&mut self) -> Result<i64> {
        self.parsed(crate::io::text::parse_integer).ok_or_else(|| self.unexpected("an integer"))
    }

    /// A number of items to come, which the rest of the text must be able to hold.
    pub fn count(&mut self) -> Result<usize> {
        let value = self.integer()?;
        let fits = usize::try_from(value).ok().filter(|&count| count <= self.text.len() - self.at);
        fits.ok_or_else(|| error!(Read, "the count {value} is negative, or more than the rest of the file can hold"))
    }
}
