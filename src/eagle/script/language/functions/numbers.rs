//! Functions of numbers. Angles are in degrees, and are reduced as such: the sine of 180 is 0, and of 30 a half.

use super::super::value::tidy;
use super::{Answer, Call, Function, number, row};
use kernel::math::tolerance::ROUNDING;

pub const ALL: &[Function] = &[
    row("abs", "n", |call| number(call.number(0).abs())),
    row("acos", "n", |call| inverse(call, f64::acos, cosine)),
    row("asin", "n", |call| inverse(call, f64::asin, sine)),
    row("atan", "n", |call| number(call.number(0).atan().to_degrees())),
    row("cos", "n", |call| number(cosine(call.number(0)))),
    row("exp", "n", |call| number(call.number(0).exp())),
    row("hint", "n", |call| number(call.number(0).ceil())),
    row("int", "n", |call| number(call.number(0).trunc())),
    row("log", "n", |call| logarithm(call, f64::ln)),
    row("logx", "n", |call| logarithm(call, f64::log10)),
    row("max", "*", |call| extreme(call, f64::max)),
    row("min", "*", |call| extreme(call, f64::min)),
    row("nint", "n", |call| number(call.number(0).round())),
    row("nval", "nn", |call| divided(call, |value, step| (value / step).round() * step)),
    row("rand", "n", random),
    row("rem", "nn", |call| divided(call, |value, divisor| value % divisor)),
    row("sin", "n", |call| number(sine(call.number(0)))),
    row("sqrt", "n", root),
    row("tan", "n", tangent),
];

fn sine(degrees: f64) -> f64 {
    shifted_sine(degrees, 0)
}

fn cosine(degrees: f64) -> f64 {
    shifted_sine(degrees, 1)
}

/// The sine of an angle with some right angles added.
fn shifted_sine(degrees: f64, right_angles: i32) -> f64 {
    let turn = degrees % 360.0;
    let quarters = (turn / 90.0).round();
    let (rest, quarter) = (turn - 90.0 * quarters, (quarters as i32 + right_angles).rem_euclid(4));
    let value = match (quarter % 2, rest.abs()) {
        (0, 30.0) => 0.5f64.copysign(rest),
        (0, 45.0) => rest.to_radians().cos().copysign(rest),
        (0, _) => rest.to_radians().sin(),
        _ => rest.to_radians().cos(),
    };
    if quarter < 2 { value } else { 0.0 - value }
}

fn tangent(call: &mut Call) -> Answer {
    let angle = call.number(0);
    ensure!(cosine(angle) != 0.0, Range, "{} degrees has no tangent", tidy(angle));
    number(sine(angle) / cosine(angle))
}

/// An argument that rounding has taken past 1 is 1, and a whole angle is given as such.
fn inverse(call: &Call, radians: fn(f64) -> f64, forward: fn(f64) -> f64) -> Answer {
    let value = call.number(0);
    ensure!(value.abs() <= 1.0 + ROUNDING, Range, "{} is not between -1 and 1", tidy(value));
    let angle = radians(value.clamp(-1.0, 1.0)).to_degrees();
    number(if forward(angle.round()) == value { angle.round() } else { angle })
}

fn logarithm(call: &Call, of: fn(f64) -> f64) -> Answer {
    ensure!(call.number(0) > 0.0, Range, "{} is not positive", call.arguments[0]);
    number(of(call.number(0)))
}

fn root(call: &mut Call) -> Answer {
    ensure!(call.number(0) >= 0.0, Range, "{} is negative", call.arguments[0]);
    number(call.number(0).sqrt())
}

fn extreme(call: &Call, pick: fn(f64, f64) -> f64) -> Answer {
    number((0..call.arguments.len()).map(|place| call.number(place)).fold(f64::NAN, pick))
}

fn divided(call: &Call, by: fn(f64, f64) -> f64) -> Answer {
    ensure!(call.number(1) != 0.0, Range, "this divides by zero");
    number(by(call.number(0), call.number(1)))
}

fn random(call: &mut Call) -> Answer {
    let share = call.line.session.random.share();
    number(call.number(0) * share)
}
