//! The named values on an object, a polygon, a vertex or a spline. Names ignore case, and keep their order.

use std::sync::Arc;

use super::Object;

#[derive(Clone, Debug)]
pub enum Attribute {
    Integer(i32),
    Real(f64),
    Text(String),
    Object(Arc<Object>),
}

impl From<i32> for Attribute {
    fn from(value: i32) -> Self {
        Self::Integer(value)
    }
}

impl From<f64> for Attribute {
    fn from(value: f64) -> Self {
        Self::Real(value)
    }
}

impl From<&str> for Attribute {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Object> for Attribute {
    fn from(object: Object) -> Self {
        Self::Object(Arc::new(object))
    }
}

impl Attribute {
    /// A number, or a text that is one.
    pub fn real(&self) -> Option<f64> {
        match self {
            Self::Integer(value) => Some(f64::from(*value)),
            Self::Real(value) => Some(*value),
            Self::Text(text) => text.trim().parse().ok().filter(|value: &f64| value.is_finite()),
            Self::Object(_) => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Attributes(Vec<(String, Attribute)>);

impl Attributes {
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Attribute)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, name: &str) -> Option<&Attribute> {
        self.0.iter().find(|own| own.0.eq_ignore_ascii_case(name)).map(|own| &own.1)
    }

    pub fn set(&mut self, name: &str, value: impl Into<Attribute>) {
        match self.0.iter_mut().find(|own| own.0.eq_ignore_ascii_case(name)) {
            Some(own) => own.1 = value.into(),
            None => self.0.push((name.into(), value.into())),
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|own| !own.0.eq_ignore_ascii_case(name));
    }

    pub fn real(&self, name: &str) -> Option<f64> {
        self.get(name)?.real()
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        if let Attribute::Text(text) = self.get(name)? { Some(text) } else { None }
    }

    pub fn object(&self, name: &str) -> Option<&Object> {
        if let Attribute::Object(object) = self.get(name)? { Some(object) } else { None }
    }

    /// The numbers in a text, as in `rgb` and `uvvals`, which commas or blanks separate.
    pub fn reals<const N: usize>(&self, name: &str) -> Option<[f64; N]> {
        let words = self.text(name)?.split([',', ' ']).filter(|word| !word.is_empty());
        words.map(|word| word.parse().ok()).collect::<Option<Vec<f64>>>()?.try_into().ok()
    }

    /// Red, green and blue from 0 to 255: those of `rgb`, or else of the number in `color`.
    pub fn colour(&self) -> Option<[f64; 3]> {
        let numbered = || match self.real("color")? as i32 {
            6 => Some([128.0, 128.0, 0.0]),
            7 => Some([128.0; 3]),
            number @ 0..16 => {
                let dark = if number < 8 { 0.0 } else { 64.0 };
                Some([4, 2, 1].map(|bit| if number & bit == 0 { dark } else { 255.0 }))
            }
            _ => None,
        };
        self.reals("rgb").filter(|parts| parts.iter().all(|part| part.is_finite())).or_else(numbered)
    }
}
