//! The three types of value, and their forms as text. None depends on the locale.

use std::fmt::{self, Display, Formatter};
use std::sync::Arc;

use super::limits::LONGEST_STRING;
use kernel::error::{Error, Result};
use kernel::math::DVec3;
use kernel::math::tolerance::LARGEST;

/// The numbers are those that `decl` gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number = 1,
    Point = 2,
    Text = 3,
}

impl Type {
    /// What a variable holds when it has only been declared.
    pub fn zero(self) -> Value {
        match self {
            Self::Number => Value::Number(0.0),
            Self::Point => Value::Point(DVec3::ZERO),
            Self::Text => Value::from(""),
        }
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(["a number", "a point", "a string"][*self as usize - 1])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Point(DVec3),
    Text(Arc<str>),
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Value {
    pub fn kind(&self) -> Type {
        match self {
            Self::Number(_) => Type::Number,
            Self::Point(_) => Type::Point,
            Self::Text(_) => Type::Text,
        }
    }

    pub fn text_len(&self) -> usize {
        if let Self::Text(text) = self { text.len() } else { 0 }
    }

    /// The error for a value that stands where another type is needed.
    pub fn is_not(&self, wanted: Type) -> Error {
        let advice = match (self, wanted) {
            (Self::Number(_), Type::Text) => "; <n> makes a string of a number",
            (Self::Text(_), Type::Number) => "; ^s gives the value that a string spells",
            _ => "",
        };
        error!(Attribute, "{wanted} is needed, but this is {}{advice}", self.kind())
    }

    pub fn number(&self) -> Result<f64> {
        if let Self::Number(number) = self { Ok(*number) } else { Err(self.is_not(Type::Number)) }
    }

    pub fn point(&self) -> Result<DVec3> {
        if let Self::Point(point) = self { Ok(*point) } else { Err(self.is_not(Type::Point)) }
    }

    pub fn text(&self) -> Result<&str> {
        if let Self::Text(text) = self { Ok(text) } else { Err(self.is_not(Type::Text)) }
    }

    pub fn require_valid(&self) -> Result<()> {
        match self {
            Self::Number(number) => ensure!(number.is_finite(), Range, "the value is not a finite number"),
            Self::Point(point) => ensure!(
                point.abs().cmple(DVec3::splat(LARGEST)).all(),
                Range,
                "a coordinate is not a number within ±{LARGEST:e}"
            ),
            Self::Text(text) => require_short(text.len())?,
        }
        Ok(())
    }

    /// The value as it is written in a script, to be read back exactly.
    pub fn literal(&self) -> String {
        self.spelled(shortest)
    }

    /// As [`Value::literal`], without the digits that are only rounding.
    pub fn shown(&self) -> String {
        self.spelled(tidy)
    }

    fn spelled(&self, spell: fn(f64) -> String) -> String {
        match self {
            Self::Number(number) => spell(*number),
            Self::Point(point) => format!("({})", point.to_array().map(spell).join(",")),
            Self::Text(text) => format!("'{}'", text.replace('\'', "''")),
        }
    }
}

/// The value in character form, as `<n>` and `tell` give it.
impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if let Self::Text(text) = self { out.write_str(text) } else { out.write_str(&self.shown()) }
    }
}

pub fn require_short(bytes: usize) -> Result<()> {
    ensure!(bytes <= LONGEST_STRING, Range, "the string is longer than {LONGEST_STRING} bytes");
    Ok(())
}

/// The integer that a number is.
pub fn whole(number: f64) -> Result<i64> {
    /// What arithmetic such as 0.1 * 30 leaves.
    const SLACK: f64 = 1e-9;
    let is_whole = (number - number.round()).abs() <= SLACK && number.abs() <= f64::from(i32::MAX);
    ensure!(is_whole, Range, "{} is not a whole number within ±{}", tidy(number), i32::MAX);
    Ok(number.round() as i64)
}

/// The fewest digits that tell a number from all others. Only the very large and small have an exponent.
fn shortest(number: f64) -> String {
    match number.abs() {
        0.0 => "0".into(),
        1e-7..1e21 => format!("{number}"),
        _ => format!("{number:e}"),
    }
}

/// A number to the 15 digits that every double holds.
fn significant(number: f64) -> f64 {
    format!("{number:.14e}").parse().ok().filter(|rounded: &f64| rounded.is_finite()).unwrap_or(number)
}

pub fn tidy(number: f64) -> String {
    shortest(significant(number))
}

/// A number with exactly `places` decimals. It is rounded as it is written, halves away from zero: 1.005 gives 1.01.
pub fn fixed(number: f64, places: usize) -> String {
    let written = format!("{}", number.abs());
    let (units, fraction) = written.split_once('.').unwrap_or((&written, ""));
    let decimals = fraction.bytes().chain(std::iter::repeat(b'0')).take(places);
    let mut digits: Vec<u8> = [b'0'].into_iter().chain(units.bytes()).chain(decimals).collect();
    if fraction.as_bytes().get(places).is_some_and(|&next| next >= b'5') {
        let last = digits.iter().rposition(|&digit| digit != b'9').unwrap_or(0);
        digits[last] += 1;
        digits[last + 1..].fill(b'0');
    }
    let sign = if number < 0.0 && digits.iter().any(|&digit| digit != b'0') { "-" } else { "" };
    let digits: String = digits.iter().skip(usize::from(digits[0] == b'0')).map(|&digit| char::from(digit)).collect();
    let (units, decimals) = digits.split_at(digits.len() - places);
    format!("{sign}{units}{}{decimals}", if places > 0 { "." } else { "" })
}
