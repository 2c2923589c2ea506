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

use std::f64::consts::{FRAC_PI_2, TAU};

use super::prelude::{self, *};

/// The item that an enum's value counts to.
fn chosen<T: Copy>(items: &[T], value: c_int, what: &str) -> Result<T> {
    let own = usize::try_from(value).ok().and_then(|index| items.get(index));
    own.copied().ok_or_else(|| error!(Range, "{what}, {value}, is not between 0 and {}", items.len() - 1))
}

/// An angle of at most a quarter turn. Up to 2π a value is in radians, so one that is merely too wide is refused and not
/// taken for a few degrees. Beyond that it can only be in degrees.
fn read_angle(value: f64, what: &str) -> Result<f64> {
    let angle = raw::size(value, what).map(|own| if own > TAU { own.to_radians() } else { own });
    let checked = angle.and_then(|own| {
        ensure!(own <= FRAC_PI_2, Range, "{what}, {value}, is over a quarter turn, which is π/2 in radians");
        Ok(own)
    });
    checked.coded(USER_ERR_WRONG_ANGLE)
}

/// As [`read_angle`], for one that is below a quarter turn.
fn read_acute(value: f64, what: &str) -> Result<f64> {
    let is_acute = Some(read_angle(value, what)?).filter(|&angle| angle < FRAC_PI_2);
    is_acute.ok_or_else(|| error!(Range, "{what}, {value}, is not below a quarter turn")).coded(USER_ERR_WRONG_ANGLE)
}

/// A string for which NULL stands for the empty one.
unsafe fn optional_text(text: *const c_char) -> Result<String> {
    if text.is_null() { Ok(String::new()) } else { read_text(text, "a name") }
}

/// An object with its instances resolved.
fn shape(object: *const IPObjectStruct) -> Result<Object> {
    Ok(formats::object::resolved(&[object.value()?])?.pop().unwrap_or_default())
}
