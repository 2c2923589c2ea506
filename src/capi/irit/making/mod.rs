//! The part of the user library that serves manufacturing: machining, printing, gears, text and images.

mod access;
mod cutters;
mod dexels;
mod fibres;
mod fonts;
mod gears;
mod images;
mod layout;
mod milling;
mod textures;
mod wires;

use std::f64::consts::FRAC_PI_2;

use super::prelude::{self, *};

/// The item that an enum's value counts to.
fn chosen<T: Copy>(items: &[T], value: c_int, what: &str) -> Result<T> {
    let own = usize::try_from(value).ok().and_then(|index| items.get(index));
    own.copied().ok_or_else(|| error!(Range, "{what}, {value}, is not between 0 and {}", items.len() - 1))
}

/// An angle in radians, or in degrees if it is too large for that.
fn read_angle(value: f64, most: f64, what: &str) -> Result<f64> {
    raw::size(value, what).map(|own| if own > most { own.to_radians() } else { own }).coded(USER_ERR_WRONG_ANGLE)
}

/// As [`read_angle`], for one that is below a quarter turn.
fn read_acute(value: f64, what: &str) -> Result<f64> {
    let angle = read_angle(value, FRAC_PI_2, what)?;
    let is_acute = (angle < FRAC_PI_2).then_some(angle);
    is_acute.ok_or_else(|| error!(Range, "{what}, {value}, is not below a quarter turn")).coded(USER_ERR_WRONG_ANGLE)
}

/// A string for which NULL stands for the empty one.
unsafe fn optional_text(text: *const c_char) -> Result<String> {
    if text.is_null() { Ok(String::new()) } else { read_text(text, "a name") }
}

/// An object with its instances resolved.
fn shape(object: *const IPObjectStruct) -> Result<Object> {
    Ok(crate::object::resolved(&[object.value()?])?.pop().unwrap_or_default())
}
