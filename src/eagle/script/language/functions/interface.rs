//! The special constants, and the functions that are the host's to answer.

use std::f64::consts::PI;
use std::time::{SystemTime, UNIX_EPOCH};

use super::super::execute::Line;
use super::super::value::{Type, Value};
use super::{Answer, Call, Function, row};
use kernel::error::Result;

pub const ALL: &[Function] = &[
    row("col", "n", numeric),
    row("frag", "n", numeric),
    row("inf", "n", of_any_type),
    row("infi", "n", of_any_type),
    row("infogui", "n", numeric),
    row("infopanel", "n", numeric),
    row("lig", "n", numeric),
    row("mess", "ww", textual),
    row("panel", "nn", numeric),
    row("redo", "s", textual),
    row("stat", "n", numeric),
    row("sys", "n", of_any_type),
    row("weas", "n", numeric),
];

fn numeric(call: &mut Call) -> Answer {
    call.line.demand(call.name, &call.arguments, Some(Type::Number))
}

fn textual(call: &mut Call) -> Answer {
    call.line.demand(call.name, &call.arguments, Some(Type::Text))
}

fn of_any_type(call: &mut Call) -> Answer {
    call.line.demand(call.name, &call.arguments, call.want)
}

/// The value of a name that is no variable's, if it is a special constant's.
pub fn constant(line: &mut Line, name: &str, want: Option<Type>) -> Result<Option<Value>> {
    let current = |line: &Line| line.session.workspace.lock().current;
    Ok(Some(match name {
        "pi" => Value::Number(PI),
        "c" => Value::Point(line.session.control),
        "d" => date_text(now(line)?).as_str().into(),
        "t" if want == Some(Type::Text) => time_text(now(line)?).as_str().into(),
        "t" => Value::Number(current(line).thickness),
        "m" => Value::Number(current(line).pen.into()),
        "$" => Value::Number(current(line).style.into()),
        "%" => Value::Number(100.0 * line.session.workspace.lock().share_used()),
        // Without a user interface there is one view, and nothing has been pressed or typed.
        "v" => asked(line, name, Type::Number)?.unwrap_or(Value::Number(1.0)),
        "vb" => asked(line, name, Type::Number)?.unwrap_or(Value::Number(0.0)),
        "sl" | "st" => asked(line, name, Type::Text)?.unwrap_or("".into()),
        "l" => asked(line, name, Type::Point)?
            .ok_or_else(|| error!(NotFound, "`l` is not defined, and no host callback gives a latched point"))?,
        _ => return Ok(None),
    }))
}

fn asked(line: &mut Line, name: &str, kind: Type) -> Result<Option<Value>> {
    let answer = line.ask(name, &[], Some(kind)).map_err(|error| error.within(name))?;
    Ok(answer.and_then(|values| values.into_iter().next()))
}

fn now(line: &Line) -> Result<[i32; 6]> {
    let seconds = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs() as i64);
    (line.session.calendar)(seconds).ok_or_else(|| error!(Range, "the clock cannot be read"))
}

pub fn date_text([year, month, day, ..]: [i32; 6]) -> String {
    format!("{year:04}-{month:02}-{day:02}")
}

pub fn time_text([.., hour, minute, second]: [i32; 6]) -> String {
    format!("{hour:02}:{minute:02}:{second:02}")
}
