//! Units of length, by the names that files and the attribute `.lengthUnits` give them.

use super::Model;
use kernel::topo::{Attributes, Value};

pub const ATTRIBUTE: &str = ".lengthUnits";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Millimetre,
    Centimetre,
    Metre,
    Inch,
    Foot,
}

impl Unit {
    pub fn named(name: &[u8]) -> Option<Self> {
        Some(match name.trim_ascii().to_ascii_lowercase().as_slice() {
            b"millimetre" | b"millimeter" | b"millimetres" | b"millimeters" | b"mm" => Self::Millimetre,
            b"centimetre" | b"centimeter" | b"centimetres" | b"centimeters" | b"cm" => Self::Centimetre,
            b"metre" | b"meter" | b"metres" | b"meters" | b"m" => Self::Metre,
            b"inch" | b"inches" | b"in" => Self::Inch,
            b"foot" | b"feet" | b"ft" => Self::Foot,
            _ => return None,
        })
    }

    pub fn millimetres(self) -> f64 {
        match self {
            Self::Millimetre => 1.0,
            Self::Centimetre => 10.0,
            Self::Metre => 1000.0,
            Self::Inch => 25.4,
            Self::Foot => 304.8,
        }
    }

    /// The unit that attributes name, if it is known.
    pub fn declared(attributes: &Attributes) -> Option<Self> {
        match attributes.get(ATTRIBUTE)? {
            Value::Text(name) => Self::named(name.as_bytes()),
            _ => None,
        }
    }

    /// The unit that the model names, or else the one on which its bodies agree, or else millimetres.
    pub fn of(model: &Model) -> Self {
        let named = |own: &Attributes| own.get(ATTRIBUTE).map(|_| Self::declared(own).unwrap_or(Self::Millimetre));
        let mut own = model.parts.iter().filter_map(|part| named(part.labels.get(&part.body.id())?));
        let agreed = own.next().filter(|&first| own.all(|unit| unit == first));
        named(&model.attributes).or(agreed).unwrap_or(Self::Millimetre)
    }
}

/// The unit in which a file's geometry is handed over.
pub struct Target {
    /// The value of `.lengthUnits`, if it is to be set.
    pub name: Option<String>,
    millimetres: f64,
}

impl Target {
    /// The file's own unit. If its name is not known, or `in_millimetres` is set, millimetres.
    pub fn new(name: &str, in_millimetres: bool) -> Self {
        match Unit::named(name.as_bytes()) {
            _ if in_millimetres => Self { name: None, millimetres: 1.0 },
            Some(unit) => Self { name: Some(name.into()), millimetres: unit.millimetres() },
            None => Self { name: Some("millimetre".into()), millimetres: 1.0 },
        }
    }

    /// The factor for lengths in a unit of the given size. Files round the size of an inch, and still mean an inch.
    pub fn scale(&self, millimetres: f64) -> f64 {
        let scale = millimetres / self.millimetres;
        if (scale - 1.0).abs() < 1e-7 { 1.0 } else { scale }
    }
}
